"""The register for bearings, joints, devices and time histories: NTC 3.2.3.6, 5.1.6, 7.9.5.3, 7.10, 11.9."""

from collections.abc import Callable, Iterable
from types import UnionType

from pierwright.core.checks.coverage.provision import (
    Facts,
    Finding,
    Provision,
    Status,
    Topic,
    checked,
    left,
    listed,
    not_applicable,
    without_a_viaduct,
)
from pierwright.core.checks.device_service import joints_of, row_level
from pierwright.core.checks.records import Check, CheckRecord, Verdict
from pierwright.core.codes.book import Clause, ntc2018
from pierwright.core.codes.ch3_actions import motions
from pierwright.core.codes.ch3_actions.ground_displacement import RELATIVE_DISPLACEMENT
from pierwright.core.codes.ch5_bridges import restraints
from pierwright.core.codes.ch5_bridges.restraints import restraint_clause
from pierwright.core.codes.ch7_seismic import history, isolation, joints
from pierwright.core.codes.ch7_seismic.isolation import device_clause
from pierwright.core.codes.ch7_seismic.joints import bearing_clause
from pierwright.core.codes.ch11_products import devices as products
from pierwright.core.codes.ch11_products import rubber
from pierwright.core.language import N_, tr
from pierwright.core.model.antiseismic import Device, Dissipator, LockUp, Restrainer, Rubber, Viscous
from pierwright.core.model.devices import Pad
from pierwright.core.model.motions import Origin
from pierwright.core.model.settings import Edition

_Rule = Callable[[Facts], Finding]
_LOADS = (Check.BEARING_VERTICAL, Check.BEARING_HORIZONTAL, Check.HOLD_DOWN)
_TRAVELS = (Check.BEARING_TRAVEL, Check.JOINT_TRAVEL, Check.JOINT_GAP)
_ISOLATING = Dissipator | Rubber | Viscous
_NO_PADS = N_("There are no elastomeric pads.")
_NO_RUBBER = N_("There are no rubber isolators.")
_NO_LOCK_UP = N_("There are no lock-up devices.")
_NO_HALF_JOINTS = N_("There are no half joints.")


def _always_left(what: str) -> _Rule:
    return lambda _: left(tr(what))


def _left_if(applies: Callable[[Facts], object], what: str, why_not: str) -> _Rule:
    return lambda facts: left(tr(what)) if applies(facts) else not_applicable(tr(why_not))


def _names(facts: Facts, positions: Iterable[int]) -> str:
    return listed(facts.viaduct.support[n].name for n in positions)


def _by_records(facts: Facts, found: Iterable[tuple[int, CheckRecord]], otherwise: Finding) -> Finding:
    """Checked if each of these records, by support, has a verdict, and `otherwise` if there are none."""
    records = list(found)
    if unknown := [(n, record) for n, record in records if record.verdict is Verdict.NOT_CHECKED]:
        names = _names(facts, (n for n, _ in unknown))
        return left(tr("Not checked for {names}: {reason}", names=names, reason=unknown[0][1].reason))
    return checked() if records else otherwise


def _pads(facts: Facts) -> dict[int, Pad]:
    stated = {n: facts.result.layout.devices_at(n) for n in range(len(facts.viaduct.support))}
    return {n: devices.pad for n, devices in stated.items() if devices and devices.pad}


def _mounted(facts: Facts, kind: type | UnionType = object) -> list[Device]:
    return [row.device for rows in facts.result.layout.rows for row in rows if isinstance(row.device, kind)]


def _has(kind: type | UnionType) -> Callable[[Facts], object]:
    return lambda facts: _mounted(facts, kind)


def _has_half_joints(facts: Facts) -> bool:
    return any(support.hinge_start or support.hinge_end for support in facts.viaduct.support[:-1])


def _of_joints(facts: Facts, positions: Iterable[int], *checks: Check) -> list[tuple[int, CheckRecord]]:
    return [(n, record) for n in positions for record in facts.result.joint_records(n) if record.check in checks]


def _loads_on_piers(facts: Facts) -> Finding:
    piers = facts.result.layout.piers
    if unknown := [n for n in piers if n not in facts.result.joints]:
        return left(tr("The loads on the bearings are not computed at {names}.", names=_names(facts, unknown)))
    if lacking := [n for n in piers if not facts.viaduct.support[n].devices]:
        return left(tr("No capacities of the bearings are given for {names}.", names=_names(facts, lacking)))
    return _by_records(facts, _of_joints(facts, piers, *_LOADS), not_applicable(tr("There are no piers.")))


def _loads_on_abutments(facts: Facts) -> Finding:
    if bare := [n for n, support in enumerate(facts.viaduct.support) if not support.pier_type]:
        return left(tr("The loads on the bearings are not computed at {names}.", names=_names(facts, bare)))
    return not_applicable(tr("Every support is a pier."))


def _lengths(*checks: Check) -> _Rule:
    """Checked only if every support has a result, and each length that it needs is given."""

    def finding(facts: Facts) -> Finding:
        result, supports = facts.result, facts.viaduct.support
        known = {**result.joints, **result.abutments}
        if unknown := [n for n in range(len(supports)) if n not in known]:
            return left(tr("The movements are not computed at {names}.", names=_names(facts, unknown)))
        if lacking := [n for n in sorted(known) if not supports[n].devices and known[n].required.keys() & set(checks)]:
            return left(
                tr("The lengths needed are listed, but none is given at {names}.", names=_names(facts, lacking))
            )
        return _by_records(facts, _of_joints(facts, known, *checks), not_applicable(tr("Nothing slides along L.")))

    return finding


def _shrinkage_on_railways(facts: Facts) -> Finding:
    if not facts.viaduct.rail:
        return not_applicable(tr("The bridge carries no railway."))
    return _lengths(*_TRAVELS)(facts)


def _force_of_pads(facts: Facts) -> Finding:
    if following := [n for n, pad in _pads(facts).items() if not pad.sliding_surface]:
        text = N_("The force of the pads as they follow the deck is not applied at {names}, only friction.")
        return left(tr(text, names=_names(facts, following)))
    return not_applicable(tr("No elastomeric pad takes the travel of the deck."))


def _strain_of_pads(facts: Facts) -> Finding:
    pads = _pads(facts)
    if unknown := [n for n in pads if n not in facts.result.joints]:
        return left(tr("The loads on the bearings are not computed at {names}.", names=_names(facts, unknown)))
    return _by_records(facts, _of_joints(facts, pads, Check.RUBBER_STRAIN), not_applicable(tr(_NO_PADS)))


def _link_slabs(facts: Facts) -> Finding:
    found = [(n, record) for n in facts.result.links for record in facts.result.link_records(n)]
    finding = _by_records(facts, found, not_applicable(tr("There are no link slabs.")))
    if finding.status is Status.CHECKED:
        return left(tr("Their sections are checked; creep of the spans, fatigue and the anchorage of the bars remain."))
    return finding


_RESTRAINTS = Topic(
    restraint_clause(N_("Bearings and joints"), "5.1.6"),
    (
        Provision(restraint_clause(N_("Force of elastomeric bearings on the piers"), "5.1.3.11"), _force_of_pads),
        Provision(restraints.STATIC_TRAVEL, _lengths(*_TRAVELS)),
        Provision(
            restraint_clause(N_("Other movements of the bearings"), "5.1.5.2.2, 5.1.6"),
            _always_left(
                N_(
                    "Travel across the bridge, rotations, the movement of deck ends held by springs, and that from "
                    "the rotation of the deck or the uneven warming of tall piers."
                )
            ),
        ),
        Provision(restraints.RESTRAINTS, _loads_on_piers),
        Provision(restraint_clause(N_("Forces on the bearings of abutments"), "5.1.6"), _loads_on_abutments),
        Provision(
            restraint_clause(N_("Details of bearings and joints"), "5.1.6, 5.1.7.3, 11.6"),
            _always_left(
                N_("Anchors, the moment on a lone bearing, protection, access, drainage and conformity to EN 1337.")
            ),
        ),
        Provision(restraint_clause(N_("Link slabs"), "5.1.7.3"), _link_slabs),
        Provision(restraints.RAIL_SHRINKAGE, _shrinkage_on_railways),
        Provision(rubber.SEISMIC_STRAIN, _strain_of_pads),
        Provision(
            Clause(N_("Other limits of elastomeric bearings"), ntc2018("C11.9.7")),
            _left_if(
                lambda facts: _pads(facts) or _mounted(facts, Rubber),
                N_("Total strain, buckling and steel plates, which the stated capacity and travel must allow for."),
                N_("There are no elastomeric bearings."),
            ),
        ),
    ),
    without_a_viaduct,
)


def _device_records(facts: Facts, kind: type | UnionType, *checks: Check) -> list[tuple[int, CheckRecord]]:
    """The records of these checks for every row of one kind, each with its support."""
    layout = facts.result.layout
    levels = {
        row_level(row, joint).value
        for rows in layout.rows
        for row in rows
        if isinstance(row.device, kind)
        for joint in joints_of(layout, row)
    }
    return [
        (n, record)
        for n in range(len(layout.rows))
        for record in facts.result.device_records(n)
        if record.check in checks and record.level and record.level.value in levels
    ]


def _of_devices(kind: type | UnionType, why_not: str, *checks: Check) -> _Rule:
    """By the records of these checks for every row of one kind. A doubt on the analysis holds for them all."""

    def finding(facts: Facts) -> Finding:
        if not _mounted(facts, kind):
            return not_applicable(tr(why_not))
        found = _device_records(facts, kind, *checks)
        return _by_records(facts, found, left(tr("The devices need the frame analysis.")))

    return finding


def _end_stops(facts: Facts) -> Finding:
    if any(record.demand == 0 for _, record in _device_records(facts, Restrainer, Check.DEVICE_FORCE)):
        return left(tr("A stop that the analysis never reaches has no force from it: size it for 1.5 S ag Q at SLC."))
    seats_hold = all(record.verdict is Verdict.PASS for record in facts.records(Check.SEAT_LENGTH))
    if seats_hold and _lengths(Check.SEAT_LENGTH)(facts).status is not Status.LEFT and not _has_half_joints(facts):
        return _of_devices(Restrainer, N_("The seats are long enough to need none."), Check.DEVICE_FORCE)(facts)
    return left(tr("End stops are needed wherever a seat is too short."))


def _pounding(facts: Facts) -> Finding:
    if facts.edition is Edition.NTC2008:
        return left(tr("The gaps are not compared with the sum of the displacements."))
    if _has_half_joints(facts):
        return left(tr("The gaps of the half joints are not checked."))
    finding = _lengths(Check.JOINT_GAP)(facts)
    if finding.status is Status.CHECKED:
        return checked(tr("Along L. Abutments are taken as too low for their height to govern."))
    return finding


def _without_an_earthquake(facts: Facts) -> Finding | None:
    return without_a_viaduct(facts) or (None if facts.viaduct.earthquake else left(tr("No earthquake is defined.")))


_IN_AN_EARTHQUAKE = Topic(
    bearing_clause(N_("Bearings in an earthquake"), "7.9.5.3", "7.9.5.4"),
    (
        Provision(RELATIVE_DISPLACEMENT, _lengths(*_TRAVELS, Check.SEAT_LENGTH)),
        Provision(joints.SLIDING_BEARINGS, _lengths(Check.BEARING_TRAVEL)),
        Provision(isolation.LOCK_UP_FORCE, _of_devices(LockUp, _NO_LOCK_UP, Check.DEVICE_FORCE)),
        Provision(
            bearing_clause(N_("No reliance on friction"), "7.2.2", "7.2.1"),
            _left_if(_pads, N_("The pads that hold the deck must be anchored, not held by friction."), _NO_PADS),
        ),
        Provision(joints.POUNDING, _pounding),
        Provision(joints.FIXED_BEARINGS, _loads_on_piers),
        Provision(bearing_clause(N_("End stops"), "7.9.5.3.3", "7.9.5.4.3"), _end_stops),
        Provision(joints.SEATS, _lengths(Check.SEAT_LENGTH)),
        Provision(
            bearing_clause(N_("Travel and seats of half joints"), "7.9.5.3.2, 7.9.5.3.4", "7.9.5.4"),
            _left_if(_has_half_joints, N_("The travel and the seat length of each half joint."), _NO_HALF_JOINTS),
        ),
    ),
    _without_an_earthquake,
)


def _analysis(facts: Facts) -> Finding:
    doubts = facts.result.analysis_doubts
    if doubts or not facts.result.frame:
        return left(str(doubts[0]) if doubts else tr("The devices need the frame analysis."))
    return checked()


def _restoring_force(facts: Facts) -> Finding:
    finding = _of_devices(Rubber, _NO_RUBBER, Check.SEISMIC_METHOD)(facts)
    if finding.status is Status.LEFT and facts.result.frame:
        return not_applicable(tr("No length of deck is held by rubber alone."))
    return finding


def _without_isolation(facts: Facts) -> Finding | None:
    if finding := without_a_viaduct(facts):
        return finding
    return None if _mounted(facts, _ISOLATING) else not_applicable(tr("There are no isolators or dissipators."))


_ISOLATION = Topic(
    device_clause(N_("Isolation and dissipation"), "7.10"),
    (
        Provision(isolation.IN_SERVICE, _of_devices(_ISOLATING, "", Check.DEVICE_SERVICE)),
        Provision(
            device_clause(N_("Layout and upkeep of the devices"), "7.10.4, 7.10.7"),
            _always_left(N_("Torsion in plan, tension in the isolators, free space, recentring and replacement.")),
        ),
        Provision(
            device_clause(N_("Bounds of the properties of the devices"), "7.10.5.1"),
            _always_left(N_("Run the bounds for supply, ageing and temperature as variants, if they exceed 20 %.")),
        ),
        Provision(isolation.LINEAR_MODEL, _restoring_force),
        Provision(
            device_clause(N_("Other conditions for linear isolators"), "7.10.5.2"),
            _left_if(
                _has(Rubber),
                N_("The maker must confirm conditions a and c, and a vertical stiffness 800 times the horizontal."),
                _NO_RUBBER,
            ),
        ),
        Provision(device_clause(N_("Analysis of an isolated bridge"), "7.10.5.3"), _analysis),
        Provision(
            device_clause(N_("Residual displacement at SLD"), "7.10.6.1"),
            _left_if(
                _has(Dissipator | Viscous),
                N_("That the bridge can stay in use with the residual displacement of its devices."),
                N_("All the devices are linear."),
            ),
        ),
        Provision(isolation.AT_ULS, _of_devices(_ISOLATING, "", Check.DEVICE_ULS)),
        Provision(device_clause(N_("Elastic piers under isolators"), "7.10.6.2.1"), _analysis),
        Provision(
            device_clause(N_("Connections of the devices"), "7.10.6.2.1"),
            _always_left(
                N_(
                    "The factor of 1.5 on anchors and other parts that must stay elastic, and the moment of the "
                    "weight on the displaced isolators."
                )
            ),
        ),
        Provision(isolation.AT_SLC, _of_devices(_ISOLATING, "", Check.DEVICE_TRAVEL, Check.DEVICE_FORCE)),
        Provision(
            device_clause(N_("Resultant travel of the devices"), "7.10.6.2.2"),
            _always_left(
                N_("Each direction is checked alone: add the other, and the ground's movement, where they apply.")
            ),
        ),
        Provision(isolation.FREE_OF_STOPS, _of_devices(Restrainer, N_("There are no end stops."), Check.DEVICE_TRAVEL)),
    ),
    _without_isolation,
)


def _without_devices(facts: Facts) -> Finding | None:
    if finding := without_a_viaduct(facts):
        return finding
    return None if _mounted(facts) else not_applicable(tr("There are no antiseismic devices."))


_PRODUCTS = Topic(
    device_clause(N_("Antiseismic devices"), "11.9"),
    (
        Provision(
            device_clause(N_("Qualification and acceptance of the devices"), "11.9.2, 11.9.3"),
            _always_left(N_("Conformity to EN 15129, the tests, and the hinges of dampers and lock-up devices.")),
        ),
        Provision(products.VISCOUS, _of_devices(Viscous, N_("There are no viscous dampers."), Check.DEVICE_FORCE)),
        Provision(
            device_clause(N_("Braking on dampers and lock-up devices"), "11.9.6, 11.9.10"),
            _left_if(
                _has(Viscous | LockUp),
                N_("The static model takes them as free, but braking is quick enough to load them and their piers."),
                N_("There are no dampers or lock-up devices."),
            ),
        ),
        Provision(products.LOCK_UP_STROKE, _of_devices(LockUp, _NO_LOCK_UP, Check.DEVICE_TRAVEL)),
        Provision(
            device_clause(N_("Overpressure in lock-up devices"), "11.9.10"),
            _left_if(
                _has(LockUp),
                N_("The maker must provide a factor of 1.5 on the pressure at SLC, or 1.1 with overload protection."),
                _NO_LOCK_UP,
            ),
        ),
    ),
    _without_devices,
)


def _records(*checks: Check) -> _Rule:
    def finding(facts: Facts) -> Finding:
        return facts.by_checks(*checks, otherwise=not_applicable(tr("No record is artificial.")))

    return finding


def _has_real_records(facts: Facts) -> bool:
    groups = facts.result.history.groups if facts.result.history else []
    return any(record and record.origin is not Origin.ARTIFICIAL for group in groups for record in group.records)


def _without_a_history(facts: Facts) -> Finding | None:
    run = facts.whole.viaduct and facts.result.history
    if not run:
        return not_applicable(tr("No time history is run."))
    return None if run.result else left(run.fault)


_TIME_HISTORY = Topic(
    Clause(N_("Time histories"), ntc2018("3.2.3.6")),
    (
        Provision(motions.DURATION, _records(Check.MOTION_DURATION)),
        Provision(motions.COMPATIBILITY, _records(Check.MOTION_SPECTRUM)),
        Provision(
            Clause(N_("Choice of recorded or simulated motions"), ntc2018("3.2.3.6")),
            _left_if(
                _has_real_records,
                N_("That their source, magnitude, distance, soil and scale suit the site."),
                N_("All the records are artificial."),
            ),
        ),
        Provision(
            Clause(N_("Model of the time history"), ntc2018("7.3.4.1")),
            _always_left(
                N_(
                    "Compare it with the modal analysis. It leaves out yielding of the piers, pounding, friction and "
                    "the free play that slow movements take from a stop."
                )
            ),
        ),
        Provision(history.TIME_HISTORIES, _records(Check.MOTION_COUNT)),
    ),
    _without_a_history,
)

TOPICS = (_RESTRAINTS, _IN_AN_EARTHQUAKE, _ISOLATION, _PRODUCTS, _TIME_HISTORY)
