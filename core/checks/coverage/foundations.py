"""The register for NTC chapter 6, 7.2.5 and 7.11, on foundations and abutments, and for caps as concrete members."""

from collections.abc import Callable
from itertools import pairwise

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
from pierwright.core.checks.foundations.foundation import FoundationResult
from pierwright.core.checks.foundations.pile_details import may_hinge
from pierwright.core.checks.foundations.soffit import needs_SLD
from pierwright.core.checks.records import Check, Verdict
from pierwright.core.codes.book import Clause, Unread, ntc2008, ntc2018
from pierwright.core.codes.ch4_concrete.caps import STRUT_AND_TIE
from pierwright.core.codes.ch4_concrete.editions import concrete_clause
from pierwright.core.codes.ch4_concrete.punching import PUNCHING
from pierwright.core.codes.ch6_geotechnics import axial_piles, displacements, footings
from pierwright.core.codes.ch6_geotechnics.editions import geotechnical
from pierwright.core.codes.ch6_geotechnics.lateral_piles import LATERAL_RESISTANCE
from pierwright.core.codes.ch7_seismic import foundations as seismic
from pierwright.core.codes.ch7_seismic.analysis import FOUNDATION_INERTIA
from pierwright.core.codes.ch7_seismic.capacity_design import FOUNDATION_DEMAND
from pierwright.core.foundations.group import distances
from pierwright.core.foundations.settlement import FOOTING_REACH
from pierwright.core.language import N_, number, tr
from pierwright.core.model.forces import LimitState
from pierwright.core.model.frame import Footing
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Soil, UseClass
from pierwright.core.model.soil import SoilKind, SoilLayer

_Test = Callable[[FoundationResult], object]
_Finder = Callable[[Facts], Finding]
_SHARP_CONTRAST = 4.0  # between the moduli of two layers, which about doubles the speed of shear waves


def _names(facts: Facts, test: _Test) -> str:
    """The supports whose foundation meets a test."""
    return listed(facts.viaduct.support[n].name for n, found in facts.result.foundations.items() if test(found))


def _on_piles(found: FoundationResult) -> bool:
    return found.plan.foundation.piles is not None


def _on_footing(found: FoundationResult) -> bool:
    return not _on_piles(found)


def _layers(found: FoundationResult) -> list[SoilLayer]:
    """The layers along the piles and under their toes, or within reach of the footing. None without a profile."""
    plan = found.plan
    if plan.soil is None:
        return []
    reach = FOOTING_REACH * float(plan.cap_size.min())
    if _on_piles(found):
        reach = plan.piles.length + axial_piles.TOE_REACH * plan.diameter
    return [plan.soil.layer[n] for n in plan.ground(False).layers_between(plan.head_depth, plan.head_depth + reach)]


def _may_have_clay(found: FoundationResult) -> bool:
    return found.plan.soil is None or any(layer.kind is SoilKind.CLAY for layer in _layers(found))


def _without_foundation(facts: Facts) -> Finding | None:
    """The finding for the piers whose foundation is not given, or has no result."""
    found = facts.result.foundations
    names = listed(s.name for n, s in enumerate(facts.viaduct.support) if s.pier_type and n not in found)
    return left(tr("No foundation is checked for {names}.", names=names)) if names else None


def _needs(test: _Test, why_not: str) -> Callable[[Facts], Finding | None]:
    """The `as_a_whole` of a topic on one kind of foundation."""

    def finding(facts: Facts) -> Finding | None:
        if without := without_a_viaduct(facts):
            return without
        return None if _names(facts, test) else _without_foundation(facts) or not_applicable(tr(why_not))

    return finding


_NEEDS_A_FOUNDATION = _needs(lambda _: True, N_("The viaduct has no pier."))


def _needs_an_earthquake(facts: Facts) -> Finding | None:
    if whole := _NEEDS_A_FOUNDATION(facts):
        return whole
    if not facts.viaduct.earthquake:
        return left(tr("No earthquake is defined."))
    with_rows = _names(facts, lambda found: len(found.forces.rows_in(LimitState.SEISMIC)))
    return None if with_rows else left(tr("There are no seismic combinations."))


def _line(clause: Clause, finder: _Finder) -> Provision:
    """A paragraph that stays with the designer as long as a pier has no foundation."""

    def finding(facts: Facts) -> Finding:
        own = finder(facts)
        return own if own.status is Status.LEFT else _without_foundation(facts) or own

    return Provision(clause, finding)


def _always_left(text: str) -> _Finder:
    return lambda _: left(tr(text))


def _left_where(test: _Test, text: str, otherwise: _Finder) -> _Finder:
    """Left to the designer for the supports that meet a test, which `text` names."""
    return lambda facts: left(tr(text, names=names)) if (names := _names(facts, test)) else otherwise(facts)


def _never(text: str) -> _Finder:
    return lambda _: not_applicable(tr(text))


def _done(text: str) -> _Finder:
    return lambda _: checked(tr(text))


def _by(*checks: Check, remark: str = "") -> _Finder:
    def finding(facts: Facts) -> Finding:
        none = left(tr("No combination calls for this check."))
        return facts.by_checks(*checks, otherwise=none, remark=tr(remark) if remark else "")

    return finding


def _only_with(test: _Test, why_not: str, finder: _Finder) -> _Finder:
    return lambda facts: finder(facts) if _names(facts, test) else not_applicable(tr(why_not))


def _is_open(found: FoundationResult) -> bool:
    """Whether a check of its piles or of its slab could not be made."""
    in_soil = (Check.PILE_COMPRESSION, Check.PILE_TENSION, Check.PILE_GROUP, Check.PILE_SERVICE, Check.PILE_LATERAL)
    others = (*in_soil, *_OF_FOOTINGS, Check.SETTLEMENT, Check.PILE_DISPLACEMENT)
    return any(r.verdict is Verdict.NOT_CHECKED and r.check not in others for r in found.governing_records())


def _members(otherwise: _Finder) -> _Finder:
    return _left_where(_is_open, N_("Some checks of the piles or the slab could not be made for {names}."), otherwise)


def _single_shafts(otherwise: _Finder) -> _Finder:
    text = N_("The cap under several columns or pieces of shaft remains for {names}.")
    return _left_where(lambda found: found.pier.body.is_bent or found.slab.in_pieces, text, otherwise)


def _long_term(kind: _Test, check: Check) -> _Finder:
    def lacks_angle(found: FoundationResult) -> bool:
        if _on_piles(found) and found.plan.piles.resistance:
            return False
        return any(layer.kind is SoilKind.CLAY and layer.drained_angle is None for layer in _layers(found))

    return _left_where(
        lambda found: kind(found) and lacks_angle(found),
        N_("Clay without a drained φ' is checked only undrained under {names}."),
        _only_with(
            lambda found: kind(found) and _may_have_clay(found),
            N_("There is no clay within reach."),
            _by(check, remark=N_("With the drained φ' of the clay, or in the stated resistances.")),
        ),
    )


def _movement(kind: _Test, check: Check, figure: str, limit: Callable[[FoundationResult], float | None]) -> _Finder:
    """Checked where a limit is stated. Elsewhere the remark gives the greatest of a `figure` in mm, if it is known."""

    def finding(facts: Facts) -> Finding:
        def is_unlimited(found: FoundationResult) -> bool:
            return bool(kind(found)) and limit(found) is None

        if not (names := _names(facts, is_unlimited)):
            return _by(check)(facts)
        values = [found.figures.get(figure) for found in facts.result.foundations.values() if is_unlimited(found)]
        if None in values:
            return left(tr("No limit is stated for {names}.", names=names))
        greatest = number(max(value or 0.0 for value in values), 1)
        return left(tr("No limit is stated for {names}; up to {value} mm is computed.", names=names, value=greatest))

    return finding


def _settlement(kind: _Test) -> _Finder:
    return _movement(kind, Check.SETTLEMENT, "settlement_mm", lambda found: found.plan.foundation.allowed_settlement)


def _least_reinforcement(facts: Facts) -> Finding:
    if facts.viaduct.existing:
        return not_applicable(tr("The structure is an existing one."))
    return checked(tr("In every cage."))


def _dissipative_zones(facts: Facts) -> Finding:
    if facts.edition is Edition.NTC2008 and (
        names := _names(facts, lambda found: found.loads and may_hinge(found.forces, found.loads))
    ):
        return left(tr("The confinement of the hinges in the piles remains for {names}.", names=names))
    return _by(Check.PILE_DUCTILITY)(facts)


def _within_yield(facts: Facts) -> Finding:
    if facts.edition is Edition.NTC2008:
        return not_applicable(tr("Under NTC 2008 foundations are checked against MRd."))
    return _members(_done(N_("Piles, caps and footings, in the seismic combinations.")))(facts)


def _relative_displacements(facts: Facts) -> Finding:
    if any(support.continuous for support in facts.viaduct.support):
        return left(tr("The foundations are not tied: their relative displacements load the continuous deck."))
    return not_applicable(tr("Simply supported spans follow the ground; their bearings and joints take the movement."))


def _inertia(facts: Facts) -> Finding:
    if facts.edition is Edition.NTC2008:
        return checked(tr("Of the caps alone, at ag S."))
    return checked(tr("At ag S."))


def _impedances(facts: Facts) -> Finding:
    frame = facts.viaduct.frame_settings
    on_springs = frame is not None and frame.foundations is not Footing.FIXED
    if on_springs or _names(facts, lambda found: _on_piles(found) and found.plan.piles.flexible):
        return left(tr("The springs are static: confirm them at the frequencies of the bridge."))
    return not_applicable(tr("The piers are fixed at their foundations."))


def _liquefaction(facts: Facts) -> Finding:
    def has_seismic_rows(found: FoundationResult) -> bool:
        analysis = found.forces.seismic
        return analysis is None or analysis.spectrum.ground_acceleration >= seismic.LEAST_LIQUEFYING_ACCELERATION

    def has_wet_sand(found: FoundationResult) -> bool:
        if (soil := found.plan.soil) is None:
            return True
        water = soil.water_depth
        is_deep = water is None or (_on_footing(found) and water > seismic.DEEPEST_LIQUEFYING_WATER)
        return any(layer.liquefiable or (layer.kind is SoilKind.SAND and not is_deep) for layer in soil.layer)

    if not _names(facts, has_seismic_rows):
        return not_applicable(tr("ag S is under 0.1 g."))
    if names := _names(facts, lambda found: has_seismic_rows(found) and has_wet_sand(found)):
        return left(tr("Assess it, and any lateral spreading, for {names}; marked layers carry nothing.", names=names))
    return not_applicable(tr("The profiles have no sand under a shallow water table."))


def _has_sharp_contact(found: FoundationResult) -> bool:
    """Whether two layers along the piles differ greatly in stiffness, or may for want of a profile."""
    pairs = [sorted((upper.modulus, lower.modulus)) for upper, lower in pairwise(_layers(found))]
    return _on_piles(found) and (not found.plan.soil or any(stiff >= _SHARP_CONTRAST * soft for soft, stiff in pairs))


def _needs_kinematic_bending(found: FoundationResult) -> bool:
    """The text lists its conditions without saying whether all must hold, so those on the ground suffice alone."""
    if not (_on_piles(found) and (analysis := found.forces.seismic)):
        return False
    site = analysis.site
    is_exposed = (
        site.use_class in (UseClass.THIRD, UseClass.FOURTH) and analysis.spectrum.hazard.ag > seismic.KINEMATIC_AG
    )
    return is_exposed or (found.pier.pier.support.soil or site.soil) in (Soil.D, Soil.E) or _has_sharp_contact(found)


def _at_SLD(facts: Facts) -> Finding:
    if facts.edition is Edition.NTC2008:
        return left(tr("The permanent displacements of the foundations at SLD remain."))
    if not _names(facts, lambda found: needs_SLD(found.forces)):
        return not_applicable(tr("An existing bridge owes it only in use class IV."))
    if _names(facts, lambda found: found.SLD_share is None):
        return left(tr("The earthquake has no hazard at SLD."))
    return _by(*_IN_THE_SOIL, remark=N_("Under the forces of SLD, where they exceed those of SLV."))(facts)


def _abutments(text: str) -> _Finder:
    def finding(facts: Facts) -> Finding:
        if without := without_a_viaduct(facts):
            return without
        if names := listed(support.name for support in facts.viaduct.support if support.pier_type is None):
            return left(tr(text, names=names))
        return not_applicable(tr("Every support is a pier."))

    return finding


_NUMBERS_2008 = Unread("ntc2008-geotechnical-numbers", N_("NTC 2008: the clause numbers of 7.2.5, 7.9 and 7.11."))


def _seismic(title: str, number_2018: str, number_2008: str = "") -> Clause:
    return Clause(title, ntc2018(number_2018), ntc2008(number_2008 or number_2018, _NUMBERS_2008))


_OF_FOOTINGS = (Check.FOOTING_BEARING, Check.FOOTING_SLIDING, Check.FOOTING_OVERTURNING)
_AXIAL = (Check.PILE_COMPRESSION, Check.PILE_TENSION)
_IN_THE_SOIL = (*_OF_FOOTINGS, *_AXIAL, Check.PILE_GROUP, Check.PILE_LATERAL)
_NO_PILES, _NO_FOOTING = N_("No pier stands on piles."), N_("No pier stands on a spread footing.")
_NO_CLAY, _NO_TRUSS = N_("There is no clay within reach."), N_("No cap is squat enough for a truss.")


def _has_close_piles(found: FoundationResult) -> bool:
    plan = found.plan
    return _on_piles(found) and round(distances(plan.places).min() / plan.diameter, 3) < axial_piles.LEAST_SPACING


def _has_truss(found: FoundationResult) -> bool:
    return any(series.check is Check.CAP_TIE for _, series in found.series)


_CAPS = Topic(
    concrete_clause(N_("Pile caps and footings as concrete members"), "4.1.2", "4.1.2", "9.8"),
    (
        _line(PUNCHING, _single_shafts(_by(Check.CAP_PUNCHING, remark=N_("Caps and footings, without links.")))),
        _line(
            concrete_clause(N_("Punching by pulled piles and head moments"), "4.1.2.3.5.4", "4.1.2.1.3.4", "6.4.3"),
            _only_with(
                _on_piles,
                _NO_PILES,
                _always_left(N_("The head moments, overlapping perimeters and a pile that tears out remain.")),
            ),
        ),
        _line(STRUT_AND_TIE, _single_shafts(_only_with(_has_truss, _NO_TRUSS, _by(Check.CAP_TIE, Check.CAP_STRUT)))),
        _line(
            concrete_clause(N_("Nodes and anchorages of pile caps"), "4.1.2.3.7", "4.1.2.1.5", "6.5.4"),
            _left_where(
                _has_truss,
                N_("Show that they are stronger than the tie for {names}."),
                _single_shafts(_never(_NO_TRUSS)),
            ),
        ),
        _line(
            concrete_clause(
                N_("Service and details of caps and footings"), "4.1.2.2, 4.1.6", "4.1.2.2, 4.1.6", "7, 9.8"
            ),
            _always_left(N_("Stresses, cracks, least steel, cover, anchorage and the joint with the shaft remain.")),
        ),
    ),
    _NEEDS_A_FOUNDATION,
)

_GROUND = Topic(
    geotechnical(N_("Geotechnical design"), "6.2"),
    (
        _line(
            geotechnical(N_("Ground investigation and model"), "6.2.1, 6.2.2"),
            _always_left(N_("The soil profiles and stated resistances are taken as characteristic and design values.")),
        ),
        _line(
            geotechnical(N_("Ultimate limit states of the ground"), "6.2.4.1"),
            _by(*_IN_THE_SOIL, remark=N_("Approach 2, A1+M1+R3, with the load factors of bridges.")),
        ),
        _line(
            Clause(N_("Uplift and piping"), ntc2018("6.2.4.2"), ntc2008("6.2.3.2", _NUMBERS_2008)),
            _left_where(
                lambda found: found.plan.soil is None or found.plan.uplift > 0,
                N_("Water may stand above the base of {names}: the excavation remains."),
                _never(N_("The water table is below every cap.")),
            ),
        ),
        _line(
            geotechnical(N_("Global stability"), "6.4.2.1, 6.4.3.1"),
            _always_left(N_("It is needed on or near a slope, with A2+M2+R2.")),
        ),
        _line(
            geotechnical(N_("Consolidation and creep of clay"), "6.4.2.2, 6.4.3.2"),
            _left_where(_may_have_clay, N_("The settlement of {names} is elastic only."), _never(_NO_CLAY)),
        ),
    ),
    _NEEDS_A_FOUNDATION,
)

_FOOTINGS = Topic(
    geotechnical(N_("Spread footings"), "6.4.2"),
    (
        _line(
            geotechnical(N_("Depth of footings"), "6.4.2"),
            _always_left(N_("The base must lie below topsoil, frost and seasonal changes of moisture.")),
        ),
        _line(footings.BEARING_AND_SLIDING, _by(Check.FOOTING_BEARING, Check.FOOTING_SLIDING)),
        _line(footings.OVERTURNING, _by(Check.FOOTING_OVERTURNING)),
        _line(
            geotechnical(N_("Footings on clay in the long term"), "6.4.2.1"),
            _long_term(_on_footing, Check.FOOTING_BEARING),
        ),
        _line(geotechnical(N_("Structural resistance of footings"), "6.4.2.1"), _members(_by(Check.CAP_BENDING))),
        _line(displacements.FOOTING_SETTLEMENT, _settlement(_on_footing)),
    ),
    _needs(_on_footing, _NO_FOOTING),
)

_PILES = Topic(
    geotechnical(N_("Pile foundations"), "6.4.3"),
    (
        _line(
            axial_piles.SPACING,
            _left_where(
                _has_close_piles,
                N_("The piles of {names} are less than three diameters apart, which needs a specific assessment."),
                _done(N_("At least three diameters between axes.")),
            ),
        ),
        _line(
            geotechnical(N_("Downdrag"), "6.4.3"),
            _left_where(
                lambda found: (
                    _on_piles(found) and (_may_have_clay(found) or any(s.liquefiable for s in _layers(found)))
                ),
                N_("It is an action on the piles of {names} if the soil around them settles."),
                _never(N_("No clay or liquefiable layer lies along the piles.")),
            ),
        ),
        _line(
            geotechnical(N_("Structural resistance of piles and caps"), "6.4.3.1"),
            _members(_by(Check.PILE_COMPRESSION)),
        ),
        _line(
            geotechnical(N_("Piles in clay in the long term"), "6.4.3.1"), _long_term(_on_piles, Check.PILE_COMPRESSION)
        ),
        _line(axial_piles.AXIAL_RESISTANCE, _by(*_AXIAL)),
        _line(
            axial_piles.GROUP_RESISTANCE,
            _left_where(
                lambda found: _on_piles(found) and len(found.plan.places) > 1 and _may_have_clay(found),
                N_("An efficiency is applied; the failure as a block in clay remains for {names}."),
                _by(Check.PILE_GROUP),
            ),
        ),
        _line(LATERAL_RESISTANCE, _by(Check.PILE_LATERAL)),
        _line(displacements.PILE_SETTLEMENT, _settlement(_on_piles)),
        _line(
            displacements.PILE_DISPLACEMENT,
            _movement(
                _on_piles,
                Check.PILE_DISPLACEMENT,
                "lateral_displacement_mm",
                lambda found: found.plan.piles.allowed_displacement,
            ),
        ),
        _line(geotechnical(N_("Piled rafts"), "6.4.3.3, 6.4.3.4"), _never(N_("The piles carry the whole load."))),
        _line(
            geotechnical(N_("Construction and testing of piles"), "6.4.3.5, 6.4.3.6, 6.4.3.7"),
            _always_left(N_("Specify the method, the integrity tests and the load tests.")),
        ),
    ),
    _needs(_on_piles, _NO_PILES),
)

_ABUTMENTS = Topic(
    geotechnical(N_("Retaining structures"), "6.5"),
    (
        Provision(
            geotechnical(N_("Abutments as retaining walls"), "6.5"),
            _abutments(N_("The earth pressure, stability, sections and foundations of {names} remain.")),
        ),
        Provision(
            _seismic(N_("Abutments in an earthquake"), "7.9.5.4, 7.11.4, 7.11.6", "7.9.5.6, 7.11.4, 7.11.6"),
            _abutments(N_("The seismic thrust and inertia of {names}, and their embankments, remain.")),
        ),
    ),
    without_a_viaduct,
)

_IN_AN_EARTHQUAKE = Topic(
    _seismic(N_("Foundations in an earthquake"), "7.2.5, 7.11"),
    (
        _line(
            FOUNDATION_DEMAND,
            _done(N_("Those of the analysis times the overstrength, and no more than with q = 1.")),
        ),
        _line(seismic.ELASTIC_FOUNDATIONS, _within_yield),
        _line(
            _seismic(N_("Least reinforcement of piles"), "7.2.5"),
            _only_with(_on_piles, _NO_PILES, _least_reinforcement),
        ),
        _line(seismic.DISSIPATIVE_ZONES, _only_with(_on_piles, _NO_PILES, _dissipative_zones)),
        _line(_seismic(N_("Ties between foundations"), "7.2.5", "7.2.5.1"), _relative_displacements),
        _line(FOUNDATION_INERTIA, _inertia),
        _line(_seismic(N_("Dynamic impedance of foundations"), "7.9.3.1", "7.9.3"), _impedances),
        _line(
            _seismic(N_("Cyclic loss of strength of the soil"), "7.11.2"),
            _left_where(
                lambda found: _may_have_clay(found) or (found.plan.soil and found.plan.soil.water_depth is not None),
                N_("Clay and saturated sand keep their static strength under {names}."),
                _never(N_("The soil is dry sand.")),
            ),
        ),
        _line(
            _seismic(N_("Site response"), "7.11.3.1, 7.11.3.2, 7.11.3.3"),
            _done(N_("By the categories of soil and topography.")),
        ),
        _line(_seismic(N_("Liquefaction"), "7.11.3.4"), _liquefaction),
        _line(
            _seismic(N_("Slopes in an earthquake"), "7.11.3.5"), _always_left(N_("It is needed on or near a slope."))
        ),
        _line(
            _seismic(N_("Foundations at SLV"), "7.11.1, 7.11.5.3"),
            _by(*_IN_THE_SOIL, remark=N_("With the γR of static loads, and without the inertia of the ground.")),
        ),
        _line(seismic.FOUNDATIONS_AT_SLD, _at_SLD),
        _line(
            _seismic(N_("Kinematic bending of piles"), "7.11.5.3.2"),
            _left_where(
                _needs_kinematic_bending,
                N_("The soil or the hazard calls for it under {names}, with ductile details at deep contacts."),
                _only_with(
                    _on_piles,
                    _NO_PILES,
                    _never(N_("No soil D or E, no sharp contact, and no use class III or IV with ag over 0.25 g.")),
                ),
            ),
        ),
    ),
    _needs_an_earthquake,
)

TOPICS: tuple[Topic, ...] = (_CAPS, _GROUND, _FOOTINGS, _PILES, _ABUTMENTS, _IN_AN_EARTHQUAKE)
