"""How far the decks on a pier move along L, against the pier and against each other. Lengths in mm."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from weakref import WeakKeyDictionary

from pierwright.core.actions.hazard import site_spectra
from pierwright.core.actions.imposed import free_shifts
from pierwright.core.analysis.oscillator import OscillatorResponse
from pierwright.core.analysis.seismic import SeismicAnalysis
from pierwright.core.checks.bearing_loads import loads_on
from pierwright.core.checks.piers.earthquake import method_records
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.records import Verdict
from pierwright.core.checks.slow_movements import FreeLength, Sway, greatest_sway, one_of_each_material
from pierwright.core.codes.book import Formula
from pierwright.core.codes.ch3_actions import ground_displacement as ground
from pierwright.core.codes.ch3_actions.earthquake import Spectrum
from pierwright.core.codes.ch7_seismic.history import design_value
from pierwright.core.codes.ch7_seismic.joints import SLC_OVER_SLV
from pierwright.core.codes.ch11_products.rubber import K_e
from pierwright.core.history.results import Gauge, HistoryResult
from pierwright.core.language import Message, message
from pierwright.core.model.antiseismic import Dissipator
from pierwright.core.model.devices import Devices, Pad
from pierwright.core.model.pier import SpanSide
from pierwright.core.model.regions import Axis
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Earthquake, SeismicState, Soil
from pierwright.core.structure.layout import Layout
from pierwright.core.structure.mounting import holding_rows
from pierwright.core.structure.units import Seat, Span

_CRACKED = 0.5  # the share of the stiffness, where no earthquake states one
_spectra = lru_cache(maxsize=8)(site_spectra)
_METHOD_HOLDS: WeakKeyDictionary[PierResult, bool] = WeakKeyDictionary()


@dataclass(frozen=True)
class GroundMovement:
    """The ground at two supports: its peak displacements in mm, its soils, and the distance in m and wave speed in m/s.

    `is_stated` if the engineer gave the speed; `from_SLV` if the displacements at SLC are scaled from those at SLV.
    """

    d_g: tuple[float, float]
    soils: tuple[Soil, Soil]
    distance: float
    speed: float
    is_stated: bool = True
    from_SLV: bool = False

    @property
    def formula(self) -> Formula:
        return ground.d_ij_between(*self.soils, self.distance)

    @property
    def relative(self) -> float:
        """dij(x), in mm."""
        at_ends = {"d_gi": self.d_g[0], "d_gj": self.d_g[1]}
        bounds = {"d_ij_max": ground.d_ij_max(**at_ends), "d_ij_0": ground.d_ij_0(**at_ends)}
        return self.formula(**bounds, x=self.distance, v_s=self.speed)


@dataclass(frozen=True)
class SeismicMovement:
    """The displacements of two parts in one earthquake, the ground between their supports, and its greater dg."""

    parts: tuple[float, float] = (0.0, 0.0)
    ground: GroundMovement | None = None
    peak_ground: float = 0.0


@dataclass(frozen=True)
class Movement:
    """All that moves one part against another. `design` is at the code's limit state. With `doubts` it may be more."""

    free: FreeLength
    sways: tuple[Sway, ...]
    SLV: SeismicMovement
    design: SeismicMovement
    doubts: tuple[Message, ...]


@dataclass(frozen=True)
class _Part:
    """A deck or a pier top: its movements here, and the supports that hold it, each with its distance ahead in m."""

    holders: tuple[tuple[int, float], ...]
    length: float = 0.0
    per_degree: float = 0.0
    shrinkage: float = 0.0
    spans: tuple[Span, ...] = ()
    is_deck: bool = False


def stiffness_of(pad: Pad) -> float:
    """The shear stiffness of a pad, in kN/mm."""
    return K_e(G=pad.shear_modulus, A=pad.area, t_e=pad.rubber_thickness)


def cracked_stiffness(pier: PierResult, site: Earthquake | None) -> float:
    """The stiffness of a cracked pier along L, in kN/m."""
    return float(pier.body.stiffness[0]) * (site.cracked_stiffness if site else _CRACKED)


def has_collapse_hazard(site: Earthquake) -> bool:
    return SeismicState.SLC in _spectra(site)


def collapse_ratio(seismic: SeismicAnalysis, direction: int) -> float:
    """The displacement of a pier at SLC over that at SLV."""
    if not has_collapse_hazard(seismic.site):
        return SLC_OVER_SLV
    found = seismic.directions[direction]
    spectrum = replace(seismic.spectrum, hazard=_spectra(seismic.site)[SeismicState.SLC].hazard)
    responses = (
        OscillatorResponse.under(spectrum, found.q, s.weight, s.stiffness, s.period)
        for s in (found.uncracked, found.cracked)
    )
    at_life = (
        OscillatorResponse.under(seismic.spectrum, found.q, s.weight, s.stiffness, s.period)
        for s in (found.uncracked, found.cracked)
    )
    return max(
        max(response.displacement for response in responses) / max(response.displacement for response in at_life), 1.0
    )


def _ground_displacement(site: Earthquake, soil: Soil, at_collapse: bool) -> float:
    spectra = _spectra(site)
    dg = {s: 1000 * Spectrum(spectra[s].hazard, soil, site.topography).ground_displacement for s in spectra}
    at_life = dg[SeismicState.SLV]
    return max(dg.get(SeismicState.SLC, SLC_OVER_SLV * at_life), at_life) if at_collapse else at_life


def _method_holds(pier: PierResult) -> bool:
    if pier not in _METHOD_HOLDS:
        records = method_records(pier.forces.seismic) if pier.forces.seismic else []
        _METHOD_HOLDS[pier] = all(record.verdict is Verdict.PASS for record in records)
    return _METHOD_HOLDS[pier]


def _deck(position: int, seat: Seat) -> _Part:
    unit = seat.unit
    return _Part(
        tuple((position - seat.index + n, float(seat.supports[n])) for n, r in enumerate(unit.restraints) if r.along),
        -float(unit.shares @ seat.supports),
        float(free_shifts(unit, lambda span: span.deck.expansion / 1000)[seat.index]),
        float(free_shifts(unit, lambda span: span.deck.shrinkage)[seat.index]),
        unit.spans,
        is_deck=True,
    )


def _side_of(seat: Seat) -> SpanSide:
    """Under a deck that runs on, both sides move alike."""
    return SpanSide.AHEAD if seat.side > 0 or seat.index == 0 else SpanSide.BACK


class SupportMovements:
    """The relative movements along L at one support.

    `sliding` has each seat that slides here. `joint` is None under a continuous deck or a link slab.
    """

    def __init__(
        self,
        layout: Layout,
        piers: Mapping[int, PierResult],
        position: int,
        devices: Devices,
        history: HistoryResult | None = None,
        doubts: Sequence[Message] = (),
    ) -> None:
        """An abutment needs the pier next to it. A `history` gives the seismic movements themselves.

        `doubts` are those of the analysis of the whole viaduct.
        """
        self.viaduct, self._piers, self._position, self._devices = layout.viaduct, piers, position, devices
        self._layout, self._history, self._of_analysis = layout, history, doubts
        self._own = piers[position if position in piers else position - 1 if position else 1]
        self._pier = self._own.pier
        seats = self._pier.seats if position in piers else (self._seat_on_abutment(),)
        decks = {n: _deck(position, seat) for n, seat in enumerate(seats)}
        sides = {n: _side_of(seat) for n, seat in enumerate(seats)}
        slides = {n: not seat.share or self._on_devices(position, sides[n]) for n, seat in enumerate(seats)}
        # A pier that holds a deck together with others is pushed along as that deck grows.
        held = max((decks[n] for n in decks if not slides[n]), key=lambda deck: abs(deck.length), default=None)
        top = replace(held or _Part(()), holders=((position, 0.0),), is_deck=False)
        self.sliding = [(seat, self._between(decks[n], top, sides[n])) for n, seat in enumerate(seats) if slides[n]]
        # In m above the pile cap. An abutment has no height.
        depth = max(span.deck.depth for seat in seats for span in seat.unit.spans)
        self.deck_height = self.viaduct.support[position].height + depth if position in piers else None
        self.joint: Movement | None = None
        if len(decks) == 2 and not seats[0].side:
            self.joint = self._between(decks[0], decks[1], None)
        elif len(decks) == 1 and len(seats[0].adjacent) == 1:
            found, beyond = self._between(decks[0], top, None), message("What lies beyond this end is unknown.")
            self.joint = replace(found, doubts=(*found.doubts, beyond)) if position in piers else found

    def _seat_on_abutment(self) -> Seat:
        unit = self._pier.seats[-1 if self._position else 0].unit
        return Seat(unit, len(unit.spans) if self._position else 0, (), ())

    def _on_devices(self, position: int, side: SpanSide) -> bool:
        return bool(holding_rows(self._layout.rows[position], Axis.L, side))

    def _yield_movement(self, position: int) -> float | None:
        """That of the dissipators that hold the deck there, if any. They are checked to stay within it at ULS."""
        rows = [row for row in self._layout.rows[position] if row.device.holds and row.direction is Axis.L]
        limits = [1000 * d.yield_force / d.stiffness for row in rows if isinstance(d := row.device, Dissipator)]
        return min(limits, default=None)

    def _pad_at(self, position: int) -> Pad | None:
        """A support that names no bearings is taken to have those of this one."""
        named = self.viaduct.support[position].devices if position != self._position else None
        return next((each for each in self.viaduct.devices if each.id == named), self._devices).pad

    def _is_known(self, position: int) -> bool:
        """An abutment moves with the ground, but the force on its pads is not computed."""
        if position in self._piers:
            # A pier beyond the seismic method already says so among its own checks. An abutment has none.
            said = self._position in self._piers and not _method_holds(self._own)
            return said or _method_holds(self._piers[position])
        at_an_end = position in (0, len(self.viaduct.support) - 1)
        support = self.viaduct.support[position]
        abutment = self._layout.abutment_at(position)
        bounded = self._history and self._yield_movement(position)
        yields = self._pad_at(position) or (abutment and abutment.stiffness_L and not bounded)
        return at_an_end and not support.pier_type and not yields

    def _doubts(self, parts: tuple[_Part, _Part]) -> tuple[Message, ...]:
        unknown = [n for n in sorted({n for part in parts for n, _ in part.holders}) if not self._is_known(n)]
        doubts = [*self._of_analysis] + [
            message("The displacement at {name} is unknown.", name=self.viaduct.support[n].name) for n in unknown
        ]
        if any(self._shares_pads(part) for part in parts):
            doubts.append(
                message("Pads on several fixed piers change how they share the forces, which is not analysed.")
            )
        return tuple(doubts) if self.viaduct.earthquake else (message("No earthquake is defined."), *doubts)

    def _shares_pads(self, part: _Part) -> bool:
        return part.is_deck and len(part.holders) > 1 and any(self._pad_at(n) for n, _ in part.holders)

    def _pad_shear(self, part: _Part, position: int, seismic: bool) -> float:
        """The shear of the pads between a deck and a pier that holds it."""
        pad = self._pad_at(position) if part.is_deck and not self._shares_pads(part) else None
        force = loads_on(self._piers[position]).along[seismic] if pad else 0.0
        return force / stiffness_of(pad) if pad and force > 0 else 0.0

    def _sway(self, part: _Part, position: int) -> Sway:
        if position not in self._piers:
            return Sway(bearings=part.is_deck * (self._yield_movement(position) or 0.0))
        pier = self._piers[position]
        springs = [b.stiffness_L for b in pier.pier.kind.bearing if part.is_deck and b.kind.holds_L and b.stiffness_L]
        in_springs = 1000 * loads_on(pier).along[False] / min(springs) if springs else 0.0
        in_bearings = max(in_springs, self._pad_shear(part, position, False))
        return Sway(loads_on(pier).total_along, cracked_stiffness(pier, self.viaduct.earthquake), in_bearings)

    def _seismic_displacement(self, part: _Part, position: int, at_collapse: bool) -> float:
        if not (seismic := self._piers[position].forces.seismic):
            return 0.0
        in_bearings = max(1000 * seismic.bearing_shift * part.is_deck, self._pad_shear(part, position, True))
        at_life = 1000 * seismic.directions[0].displacement + in_bearings
        return at_life * (collapse_ratio(seismic, 0) if at_collapse else 1.0)

    def _computed(self, part: _Part) -> list[int]:
        return [position for position, _ in part.holders if position in self._piers]

    def _in_earthquake(self, parts: tuple[_Part, _Part], side: SpanSide | None, at_collapse: bool) -> SeismicMovement:
        if not (site := self.viaduct.earthquake):
            return SeismicMovement()
        soils = {n: self.viaduct.support[n].soil or site.soil for part in parts for n, _ in part.holders}
        share = self.viaduct.existing.required_risk_index if self.viaduct.existing else 1.0
        raised = max(share, 1.0)  # a history has its share already
        dg = {soil: raised * _ground_displacement(site, soil, at_collapse) for soil in set(soils.values())}
        stated, from_SLV = self._devices.shear_wave_speed, at_collapse and not has_collapse_hazard(site)
        speed = stated or min(ground.LEAST_WAVE_SPEED[soil] for soil in dg)
        pairs = (
            GroundMovement(
                (dg[soils[i]], dg[soils[j]]), (soils[i], soils[j]), abs(a - b), speed, bool(stated), from_SLV
            )
            for (i, a), (j, b) in product(parts[0].holders, parts[1].holders)
        )
        between = max(pairs, key=lambda pair: pair.relative)
        if self._history:
            return SeismicMovement(
                (self._from_history(self._history, side, at_collapse), 0.0), between, max(dg.values())
            )
        first, second = (
            max((self._seismic_displacement(part, n, at_collapse) for n in self._computed(part)), default=0.0)
            for part in parts
        )
        return SeismicMovement((raised * first, raised * second), between, max(dg.values()))

    def _from_history(self, history: HistoryResult, side: SpanSide | None, at_collapse: bool) -> float:
        gauge, known = Gauge(self._position, Axis.L, side), SeismicState.SLC in history.extremes
        if side and gauge not in history.gauges:  # a deck that runs on has one seat, even on two rows of bearings
            gauge = replace(gauge, side=SpanSide.BACK)
        moved = history.peak_movement(gauge, SeismicState.SLC if at_collapse and known else SeismicState.SLV)
        # The analysis takes pads as rigid.
        in_pads = max((self._pad_shear(_Part((), is_deck=True), n, True) for n in self._piers), default=0.0)
        return (1000 * float(design_value(moved)) + in_pads) * (SLC_OVER_SLV if at_collapse and not known else 1.0)

    def _between(self, first: _Part, second: _Part, side: SpanSide | None) -> Movement:
        parts, edition = (first, second), self._pier.edition
        # Two parts that one pier alone holds move as one, unless pads, springs or devices lie between.
        kind = self._layout.kind_at(self._position)
        springs = kind and any(bearing.kind.holds_L and bearing.stiffness_L for bearing in kind.bearing)
        together = first.holders == second.holders and not (self._devices.pad or springs)
        together = together and not any(self._on_devices(self._position, each) for each in SpanSide)
        at_life = SeismicMovement() if together else self._in_earthquake(parts, side, False)
        free = FreeLength(
            length=abs(first.length - second.length),
            per_degree=abs(first.per_degree - second.per_degree),
            shrinkage=abs(first.shrinkage - second.shrinkage),
            decks=one_of_each_material((*first.spans, *second.spans)),
            stated_change=self._devices.temperature_change,
        )
        return Movement(
            free=free,
            sways=() if together else tuple(greatest_sway(self._sway(p, n) for n, _ in p.holders) for p in parts),
            SLV=at_life,
            design=at_life if together or edition is Edition.NTC2008 else self._in_earthquake(parts, side, True),
            doubts=self._doubts(parts),
        )
