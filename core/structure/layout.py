"""Splits a viaduct into piers. Each gets all that its result depends on, and no more, so that equal ones are equal."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise

from pierwright.core.errors import InputError
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.language import N_, tr
from pierwright.core.limits import MAX_CONTINUOUS_SPANS
from pierwright.core.model.devices import Devices
from pierwright.core.model.existing import Existing
from pierwright.core.model.foundation import Foundation
from pierwright.core.model.frame import Abutment
from pierwright.core.model.loading import CombinationMatrix, Generated, ImportedCase, ReactionSet
from pierwright.core.model.pier import Bearing, PierType, SpanSide
from pierwright.core.model.project import Project, Section
from pierwright.core.model.regions import Axis
from pierwright.core.model.settings import Code, Edition
from pierwright.core.model.site import Climate, Earthquake, RailTraffic, RoadTraffic
from pierwright.core.model.spectrum_results import SpectrumResult
from pierwright.core.model.viaduct import Crossing, Support, Viaduct
from pierwright.core.structure.body import Body
from pierwright.core.structure.mounting import abutment_with, holding_rows, pier_type_with, rows_at
from pierwright.core.structure.units import Restraint, Seat, Span, Unit

body_of = lru_cache(maxsize=256)(Body)
_WITHOUT_EFFECT = {"name": "", "derogation": False} | dict.fromkeys(
    ("span", "deck", "radius", "crossing", "clearance", "foundation", "devices", "hinge_start", "hinge_end")
)


@dataclass(frozen=True)
class Setting:
    """What all the piers share."""

    code: Code
    road: RoadTraffic | None
    rail: RailTraffic | None
    earthquake: Earthquake | None
    climate: Climate
    generated: Generated
    combinations: CombinationMatrix
    cases: tuple[ImportedCase, ...]
    existing: Existing | None = None


@dataclass(frozen=True)
class Pier:
    """`seats` run from back to ahead: two at a joint, under a link slab or under a hammerhead, otherwise one.

    `roads_below` holds each of its spans that crosses a road, with the headroom there: zero if it is not given.
    """

    setting: Setting
    support: Support
    kind: PierType
    sections: tuple[Section, ...]
    seats: tuple[Seat, ...]
    reactions: ReactionSet | None
    ground: tuple[float, float]
    spectrum_results: tuple[SpectrumResult, ...] = ()
    roads_below: tuple[tuple[SpanSide, float], ...] = ()

    @property
    def edition(self) -> Edition:
        return self.setting.code.edition

    @cached_property
    def body(self) -> Body:
        return body_of(self.kind, self.sections, self.support.height, self.edition, self.ground)


def _in_series(pier: float, bearings: list[float]) -> float:
    """A bearing without a stiffness is rigid."""
    return 1 / (1 / pier + 1 / sum(bearings)) if bearings and all(bearings) else pier


def _rows(bearings: tuple[Bearing, ...]) -> tuple[float, ...]:
    """The x of the bearings, if they stand in just two rows."""
    places = sorted({bearing.x for bearing in bearings})
    return tuple(places) if len(places) == 2 else ()


def _halves(whole: Seat, numbers: list[tuple[int, ...]]) -> list[Seat]:
    """The seats behind and ahead, of one that has all the bearings of its pier."""
    back, ahead = (tuple(whole.bearings[n] for n in half) for half in numbers)
    held_ahead = any(bearing.kind.holds_L for bearing in ahead)
    return [
        Seat(whole.unit, whole.index, numbers[0], back, -1, not held_ahead),
        Seat(whole.unit, whole.index, numbers[1], ahead, 1, held_ahead),
    ]


class Layout:
    """`piers` maps the position of each support with a pier type to its `Pier`, or to why there is none."""

    def __init__(self, project: Project, viaduct: Viaduct) -> None:
        self.viaduct = v = viaduct
        self.edition = project.code.edition
        self._setting = Setting(
            project.viaduct_basis,
            v.road,
            v.rail,
            v.earthquake,
            v.climate,
            v.generated,
            v.combinations,
            v.case,
            v.existing,
        )
        self._kinds = {kind.id: kind for kind in v.pier_type}
        self._devices = {devices.id: devices for devices in v.devices}
        self._decks = {None: v.deck[0]} | {deck.id: deck for deck in v.deck}
        self._reactions = {reactions.id: reactions for reactions in v.reaction_set}
        self._foundations = {foundation.id: foundation for foundation in v.foundation}
        self._soils = {profile.id: profile for profile in v.soil_profile}
        self._substructures: dict[tuple[str, str], Substructure] = {}
        self._sections = {s.id: s.without_forces for s in project.section}
        self.rows = [rows_at(v, n) if support.mounted else [] for n, support in enumerate(v.support)]
        last = len(v.support) - 1
        joints = [
            n for n, support in enumerate(v.support) if n in (0, last) or not (support.continuous or support.link)
        ]
        self.runs = [range(start, end + 1) for start, end in pairwise(joints)]
        self.piers = self._piers()

    def kind_at(self, position: int) -> PierType | None:
        """With the first stiffness of its devices in its bearings."""
        kind = self._kinds.get(self.viaduct.support[position].pier_type or "")
        return kind and pier_type_with(kind, self.rows[position])

    def devices_at(self, position: int) -> Devices | None:
        return self._devices.get(self.viaduct.support[position].devices or "")

    def abutment_at(self, position: int) -> Abutment | None:
        """As `kind_at`."""
        side = SpanSide.BACK if position else SpanSide.AHEAD
        return abutment_with(self.viaduct.support[position].abutment, self.rows[position], side)

    def half_joint_stiffness(self, position: int, direction: Axis) -> float:
        """Of the devices in each half joint of the next span."""
        return sum(row.stiffness for row in holding_rows(self.rows[position], direction, None))

    def span_after(self, position: int) -> Span:
        support = self.viaduct.support[position]
        if support.span is None:
            raise InputError(tr("Support {name} needs the length of its next span.", name=support.name))
        hinges = [support.hinge_start] if support.hinge_start else []
        hinges += [support.span - support.hinge_end] if support.hinge_end else []
        if any(end - start < 0.099 for start, end in pairwise([0.0, *hinges, support.span])):
            raise InputError(tr("The half joints after {name} do not fit in their span.", name=support.name))
        spring = (support.hinge_stiffness or 0.0) / len(hinges) if hinges and not support.hinge_slides else 0.0
        if on_devices := self.half_joint_stiffness(position, Axis.L):
            spring = on_devices / len(hinges)
        return Span(support.span, self._decks[support.deck], support.radius, tuple(hinges), spring)

    def _pier(self, position: int, kind: PierType, seats: tuple[Seat, ...]) -> Pier:
        support, sections = self.viaduct.support[position], tuple(self._sections[s.section] for s in kind.segment)
        reactions = self._reactions.get(support.reactions or "")
        below = self.substructure_at(position)
        ground = below.flexibility(support.height) if below else (0.0, 0.0)
        imported = tuple(row for row in self.viaduct.spectrum_result if row.pier == support.name)
        nameless = support.model_copy(update=_WITHOUT_EFFECT)
        return Pier(self._setting, nameless, kind, sections, seats, reactions, ground, imported, self._roads(position))

    def _roads(self, position: int) -> tuple[tuple[SpanSide, float], ...]:
        starts = dict(enumerate(self.viaduct.support[:-1]))
        spans = ((SpanSide.BACK, starts.get(position - 1)), (SpanSide.AHEAD, starts.get(position)))
        return tuple((side, s.clearance or 0.0) for side, s in spans if s and s.crossing is Crossing.ROAD)

    def substructure(self, foundation: Foundation, kind: PierType) -> Substructure:
        if (foundation.id, kind.id) not in self._substructures:
            sections = tuple(self._sections[cage.section] for cage in foundation.piles.cage) if foundation.piles else ()
            soil, edition = self._soils.get(foundation.soil or ""), self._setting.code.edition
            self._substructures[foundation.id, kind.id] = Substructure(foundation, kind, soil, sections, edition)
        return self._substructures[foundation.id, kind.id]

    def substructure_at(self, position: int) -> Substructure | None:
        foundation, kind = (
            self._foundations.get(self.viaduct.support[position].foundation or ""),
            self.kind_at(position),
        )
        return self.substructure(foundation, kind) if foundation and kind else None

    def body_at(self, position: int) -> Body | None:
        kind = self.kind_at(position)
        return self._pier(position, kind, ()).body if kind else None

    def _piers(self) -> dict[int, Pier | str]:
        seats: dict[int, list[Seat]] = {}
        faults: dict[int, str] = {}
        for run in self.runs:
            try:
                for position, found in self._seats(run).items():
                    seats.setdefault(position, []).extend(found)
            except InputError as error:
                faults |= dict.fromkeys(run, str(error))
        piers: dict[int, Pier | str] = {}
        for position in range(len(self.viaduct.support)):
            try:
                if kind := self.kind_at(position):
                    piers[position] = faults.get(position) or self._pier(position, kind, tuple(seats[position]))
            except InputError as error:
                piers[position] = str(error)
        return piers

    def _bearings(self, position: int, kind: PierType, side: SpanSide | None) -> tuple[int, ...]:
        numbers = tuple(n for n, bearing in enumerate(kind.bearing) if side in (None, bearing.side))
        if side and not numbers:
            name = self.viaduct.support[position].name
            raise InputError(tr("Support {name} has no bearings for the span {side}.", name=name, side=side.label))
        return numbers

    def _is_linked(self, run: range, position: int) -> bool:
        return position in run[1:-1] and not self.viaduct.support[position].continuous

    def _stretches(self, run: range, holding: set[int]) -> list[range]:
        """The supports between sliding half joints, or between elastic ones if each length can stand by itself."""
        spans, supports = {n: self.span_after(n) for n in run[:-1]}, self.viaduct.support
        cuts = [n + 1 for n, span in spans.items() if span.hinges and supports[n].hinge_slides and not span.spring]
        more = sorted([*cuts, *(n + 1 for n, span in spans.items() if span.spring)])
        if all(holding & set(range(*ends)) for ends in pairwise([run.start, *more, run.stop])):
            cuts = more
        return [range(start, stop) for start, stop in pairwise([run.start, *cuts, run.stop])]

    def _seats(self, run: range) -> dict[int, list[Seat]]:
        supports = self.viaduct.support
        ends = {"first": supports[run[0]].name, "last": supports[run[-1]].name}
        if len(run) > MAX_CONTINUOUS_SPANS + 1:
            text = N_("The deck from {first} to {last} has more than {limit} continuous spans.")
            raise InputError(tr(text, limit=MAX_CONTINUOUS_SPANS, **ends))
        sides = {run[0]: SpanSide.AHEAD, run[-1]: SpanSide.BACK}
        kinds = {n: kind for n in run if (kind := self.kind_at(n))}
        numbers = {n: self._bearings(n, kind, sides.get(n)) for n, kind in kinds.items()}
        bearings = {n: tuple(kind.bearing[b] for b in numbers[n]) for n, kind in kinds.items()}
        holds = {n: [bearing.kind for bearing in each] for n, each in bearings.items()}
        holds |= {n: [abutment.kind] for n in run if n not in kinds and (abutment := self.abutment_at(n))}
        across = [n for n in run if n not in holds or any(kind.holds_T for kind in holds[n])]
        holding = {n for n in holds if any(kind.holds_L for kind in holds[n])}
        spans, seats = tuple(self.span_after(n) for n in run[:-1]), {}
        for stretch in self._stretches(run, holding):
            undescribed = [n for n in stretch if n not in kinds and not supports[n].abutment]
            along = [n for n in stretch if n in holding] or undescribed[:1]
            if not along:
                loose = {"first": supports[stretch[0]].name, "last": supports[stretch[-1]].name}
                raise InputError(tr("No bearing holds the deck from {first} to {last} along L.", **loose))
            if len(across) < 2:
                raise InputError(tr("The deck from {first} to {last} must be held along T at two supports.", **ends))
            determinate, restraints = len(run) == 2 and len(along) == 1, []
            for n in run:
                spring = Restraint(float(n in along), 1.0)
                if not determinate:
                    spring = self._restraint(n, n in along, n in across, bearings.get(n, ()))
                if n in bearings:
                    spring = self._with_bearings(spring, run, n, bearings[n], len(along) > 1)
                devices = bearings.get(n) or filter(None, [self.abutment_at(n)])
                elastic = any(device.stiffness_L or device.stiffness_T for device in devices)
                linked = self._is_linked(run, n)
                restraints.append(replace(spring, linked=linked, apart=n not in stretch, elastic=elastic))
            unit = Unit(spans, tuple(restraints))
            if not unit.is_stable:  # unless two rows of bearings clamp it, as under a hammerhead
                for n in run[1:-1]:
                    if not self._is_linked(run, n):
                        restraints[n - run[0]] = replace(restraints[n - run[0]], rows=_rows(bearings.get(n, ())))
                unit = Unit(spans, tuple(restraints))
            if not unit.is_stable:
                raise InputError(tr("The half joints leave the deck from {first} to {last} free to fall.", **ends))
            for n in kinds.keys() & stretch:
                seat = Seat(unit, n - run[0], numbers[n], bearings[n])
                if self._is_linked(run, n):
                    seats[n] = _halves(seat, [self._bearings(n, kinds[n], side) for side in SpanSide])
                elif rows := restraints[seat.index].rows:
                    ahead = [bearing.x > sum(rows) / 2 for bearing in seat.bearings]
                    seats[n] = _halves(seat, [tuple(b for b in seat.numbers if ahead[b] == s) for s in (False, True)])
                else:
                    seats[n] = [seat]
        return seats

    def _with_bearings(
        self, spring: Restraint, run: range, position: int, bearings: tuple[Bearing, ...], among_others: bool
    ) -> Restraint:
        kind, lines = self.kind_at(position), [bearing.y for bearing in bearings if bearing.kind.holds_L]
        at_joint = position in (run[0], run[-1]) and 0 < position < len(self.viaduct.support) - 1
        held_sides = {bearing.side for bearing in kind.bearing if bearing.kind.holds_L} if kind else set()
        return replace(
            spring,
            line=sum(lines) / max(len(lines), 1),
            shared=among_others and at_joint and len(held_sides) == 2,
            rocks=len({bearing.y for bearing in bearings}) == 1,
        )

    def _restraint(self, position: int, along: bool, across: bool, bearings: tuple[Bearing, ...]) -> Restraint:
        support = self.viaduct.support[position]
        try:
            body = self.body_at(position)
        except InputError as error:
            raise InputError(f"{support.name}: {error}") from None
        KL, KT = body.stiffness.tolist() if body else (math.inf, math.inf)
        if body:
            KL = _in_series(KL, [bearing.stiffness_L for bearing in bearings if bearing.kind.holds_L])
            KT = _in_series(KT, [bearing.stiffness_T for bearing in bearings if bearing.kind.holds_T])
        elif abutment := self.abutment_at(position):
            KL, KT = abutment.stiffness_L or KL, abutment.stiffness_T or KT
        weight = body.moving_weight if body else 0.0
        return Restraint(KL if along else 0.0, KT if across else 0.0, weight, support.settlement / 1000)
