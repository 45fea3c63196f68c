"""The static forces in a link slab: a short beam clamped to two span ends, which turn it as they bend.

Its section has +L up and T across the deck, so a positive ML sags.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from pierwright.core.actions.deck_cut import PSI0, RAIL_PSI0, DeckCut, DeckRun, Effects
from pierwright.core.actions.lanes import Lanes, resultant
from pierwright.core.actions.permanent import ballast_weight
from pierwright.core.actions.trains import heavy_train, normal_train
from pierwright.core.arrays import Floats
from pierwright.core.codes.ch4_concrete.materials import CONCRETE_WEIGHT
from pierwright.core.codes.ch4_concrete.slabs import AXLE_WHEEL
from pierwright.core.codes.ch5_bridges import rail, road
from pierwright.core.language import Message, message
from pierwright.core.model.forces import ForceTable, LimitState
from pierwright.core.model.frame import LinkSlab
from pierwright.core.model.pier import SpanSide
from pierwright.core.section.built import BuiltSection
from pierwright.core.structure.influence import Influence, worst_vehicle
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Span

_N, _VL, _VT, _ML, _MT = 0, 1, 2, 4, 5
_STATIONS = {"-L": 0.0, "mid": 0.5, "+L": 1.0}
_TRACK_WIDTH = 3.0  # m


@dataclass(frozen=True)
class _Factors:
    """On the lasting actions, and on each variable one. `spread` and `axles` are the parts of the vertical traffic."""

    name: str
    state: LimitState
    spread: float = 0.0
    axles: float = 0.0
    horizontal: float = 0.0
    wind: float = 0.0
    temperature: float = 0.5


def _combinations(is_rail: bool) -> Iterator[_Factors]:
    """NTC 2.5.3, before the partial factors. Trains brake with their whole weight; road traffic with the frequent."""
    spread, axles = (RAIL_PSI0, RAIL_PSI0) if is_rail else (road.FREQUENT_SPREAD, road.FREQUENT_TANDEM)
    beside = RAIL_PSI0 * is_rail
    for prefix, state in (("SLU", LimitState.ULS), ("SLE-C", LimitState.CHARACTERISTIC)):
        yield _Factors(f"{prefix} gr1", state, 1.0, 1.0, float(is_rail), PSI0, PSI0)
        if not is_rail:
            yield _Factors(f"{prefix} gr2", state, spread, axles, 1.0, PSI0, PSI0)
        yield _Factors(f"{prefix} W", state, spread, axles, beside, 1.0, PSI0)
        yield _Factors(f"{prefix} T", state, spread, axles, beside, PSI0, 1.0)
    yield _Factors("SLE-F Q", LimitState.FREQUENT, spread, axles, beside)
    yield _Factors("SLE-F W", LimitState.FREQUENT, wind=0.5 if is_rail else 0.2, temperature=PSI0)
    yield _Factors("SLE-QP", LimitState.QUASI_PERMANENT)


def cracked_rigidity(built: BuiltSection) -> float:
    """Of a solid slab in pure bending, the stiffer way up, in kNm²."""
    (thickness, width), concrete = built.geometry.size, built.weakest_concrete().Ecm
    steel = built.bars.areas * [values.Es for values in built.bar_steels] / concrete
    found = []
    for sense in (1, -1):
        depths, area = thickness / 2 - sense * (built.bars.centres - built.centroid)[:, 0], steel.sum()
        axis = (np.sqrt(area**2 + 2 * width * steel @ depths) - area) / width
        found.append(width * axis**3 / 3 + steel @ (depths - axis) ** 2)
    return 1000 * concrete * float(max(found))


class SlabLoads:
    """Forces are (3 stations, 6): at the back end, the middle and the end ahead. `rigidity` is that of the slab."""

    def __init__(self, pier: Pier, run: DeckRun, position: int, slab: LinkSlab, rigidity: float) -> None:
        self._pier, self._run, self._slab, index = pier, run, slab, position - run.start
        self._spans = run.unit.spans[index - 1 : index + 1]
        self._rows = [[b for b in pier.kind.bearing if b.side is side] for side in (SpanSide.BACK, SpanSide.AHEAD)]
        back, ahead = (float(np.mean([bearing.x for bearing in row])) for row in self._rows)
        self.length = ahead - back
        self._clear = [self._spans[0].length + back, self._spans[1].length - ahead]
        self._rigidity = rigidity
        self._at = np.array(list(_STATIONS.values()))
        # The force of the pier may enter the deck on either side of the slab.
        cuts = [DeckCut(run, float(run.unit.positions[index]), index + n) for n in (0, 1)]
        self._horizontal = {
            column: Effects(*np.max([list(vars(getattr(cut, name)).values()) for cut in cuts], axis=0).tolist())
            for column, name in ((_N, "along"), (_VT, "across"), (_MT, "in_plan"))
        }

    @property
    def _tie(self) -> float:
        """The stiffness along L from one span end to the other through the pier; infinite if both are fixed."""
        sides = [sum(b.stiffness_L or np.inf for b in row if b.kind.holds_L) for row in self._rows]
        flexibility = sum(1 / side for side in sides) if all(sides) else np.inf
        return 1 / flexibility if flexibility else np.inf

    @property
    def fault(self) -> Message | None:
        if self.length < 0.05:
            return message("The link slab needs a gap between the bearings.")
        if np.isinf(self._tie):
            return message("Both spans are fixed to the pier, so they cannot turn without tearing the slab.")
        if any(span.hinges for span in self._spans) or any(r.rows for r in self._run.unit.restraints):
            return message("The rotation of a span with half joints is not computed.")
        if not np.isfinite(list(vars(self._horizontal[_N]).values())).all():
            return message("The static model does not tell how the deck moves here.")
        return None

    def _turned(self, back: float, ahead: float) -> Floats:
        """By the end rotations of the two spans, positive as they sag."""
        forces, unit = np.zeros((3, 6)), self._rigidity / self.length
        first, last = -unit * (4 * back - 2 * ahead), -unit * (4 * ahead - 2 * back)
        forces[:, _ML], forces[:, _VL] = first + (last - first) * self._at, (last - first) / self.length
        lever = max(span.deck.surface_height for span in self._spans) - self._pier.kind.bearing_height
        forces[:, _N] = self._tie * lever * (back + ahead)
        return forces

    def _uniform(self, load: float) -> Floats:
        forces, at = np.zeros((3, 6)), self._at
        forces[:, _ML] = load * self.length**2 * (at * (1 - at) / 2 - 1 / 12)
        forces[:, _VL] = load * self.length * (0.5 - at)
        return forces

    def _wheel(self) -> Floats:
        """Each station with the wheel where it is worst, and every metre of the width loaded as the one under it."""
        setting, length, slab, forces = self._pier.setting, self.length, self._slab, np.zeros((3, 6))
        if trains := setting.rail:
            load = rail.LM71_AXLE * trains.alpha * rail.dynamic_factor(length, trains.maintenance) / _TRACK_WIDTH
        else:
            load = AXLE_WHEEL.load / min(AXLE_WHEEL.across + slab.thickness + length / 2, 2.0)
        near = min((AXLE_WHEEL.along + slab.thickness) / 2 / length, 0.5)
        shear = (1 - near) ** 2 * (1 + 2 * near)
        forces[:, _ML], forces[:, _VL] = length * np.array([-4 / 27, 1 / 8, -4 / 27]), [shear, 0.5, -shear]
        return load * slab.width * forces

    def _rotation_line(self, side: int) -> Influence:
        """Of the end of a simple span, with x from that end."""
        length, x = self._clear[side], np.linspace(0, 1, 41)
        return Influence(length * x, length**2 * x * (1 - x) * (2 - x) / (6 * self._spans[side].rigidity))

    def _traffic(self, side: int) -> tuple[float, float]:
        """The rotation under the spread load, and under the axles."""
        line, setting = self._rotation_line(side), self._pier.setting
        if trains := setting.rail:
            normal = trains.alpha * normal_train(line, trains.alpha, False).loading.on(line)
            first = max(normal, heavy_train(line).loading.on(line) * trains.heavy)
            on_all = rail.MANY_TRACKS_SHARE * trains.tracks * normal * (trains.tracks > 2)
            dynamic = rail.dynamic_factor(self._clear[side], trains.maintenance)
            return dynamic * max(first + normal * (trains.tracks > 1), on_all), 0.0
        assert setting.road
        lanes = Lanes(setting.road, 1)
        spread = resultant(lanes.pressures())[0] + resultant(lanes.crowd())[0] / (2 if lanes.count else 1)
        tandem = np.array([0, road.TANDEM_SPACING])
        axles = worst_vehicle(line, tandem, sum(load for _, load in lanes.tandems())).on(line)
        if count := setting.road.special_axles:
            offsets = setting.road.special_spacing * np.arange(count, dtype=np.float64)
            beside = road.FREQUENT_TANDEM * sum(load for _, load in lanes.tandems(1))
            special = worst_vehicle(line, offsets, setting.road.special_axle_load).on(line)
            axles = max(axles, special + worst_vehicle(line, tandem, beside).on(line))
        return spread * line.total, axles

    def _placings(self) -> dict[str, tuple[Floats, Floats]]:
        """Of the spread load and of the axles. The signs tell the span of each, and 0 is a wheel on the slab."""
        (spread_back, axles_back), (spread_ahead, axles_ahead) = self._traffic(0), self._traffic(1)
        back, ahead = self._turned(spread_back, 0.0), self._turned(0.0, spread_ahead)
        on_back, on_ahead, wheel = self._turned(axles_back, 0.0), self._turned(0.0, axles_ahead), self._wheel()
        return {
            "Q-": (back, on_back),
            "Q+": (ahead, on_ahead),
            "Q±-": (back + ahead, on_back),
            "Q±+": (back + ahead, on_ahead),
            "Q-0": (back, wheel),
            "Q+0": (ahead, wheel),
            "Q±0": (back + ahead, wheel),
            "Q0": (0 * back, wheel),
        }

    def _later_weight(self, span: Span) -> float:
        return ballast_weight(span) + sum(line.load for line in span.deck.line_load if not line.structural)

    def _weights(self) -> tuple[Floats, Floats]:
        """Of the slab, and of what is laid on the deck after it is cast."""
        later = [self._later_weight(span) for span in self._spans]
        turns = [load * self._rotation_line(side).total for side, load in enumerate(later)]
        own = CONCRETE_WEIGHT * self._slab.width * self._slab.thickness
        return self._uniform(own), self._turned(*turns) + self._uniform(max(later))

    def _gradient(self) -> Floats:
        """With the top warmer, in the spans and in the slab itself."""
        difference = self._pier.setting.climate.gradient * self._pier.setting.generated.imposed
        strains = [1e-6 * span.deck.expansion * difference for span in self._spans]
        turns = (-e * clear / (2 * s.deck.depth) for e, clear, s in zip(strains, self._clear, self._spans, strict=True))
        forces = self._turned(*turns)
        forces[:, _ML] += self._rigidity * max(strains) / self._slab.thickness
        return forces

    def _rows_of(self, f: _Factors, placings: dict[str, tuple[Floats, Floats]]) -> Iterator[tuple[str, Floats]]:
        ultimate = f.state is LimitState.ULS
        own, later = self._weights()
        on_traffic, on_others, on_imposed = (1.45 if self._run.is_rail else 1.35, 1.5, 1.2) if ultimate else (1, 1, 1)
        level = np.zeros(6)
        for column, e in self._horizontal.items():
            traffic = f.horizontal * e.traffic + max(f.spread, f.axles) * e.traffic_friction
            others = e.friction + f.wind * e.wind + f.temperature * e.temperature
            level[column] = on_imposed * e.shrinkage + on_traffic * traffic + on_others * others
        heat = on_others * f.temperature * self._gradient()
        # Heavy weights go with a cool top, since both make the slab hog.
        lasting = {"Gsup": 1.35 * own + 1.5 * later - heat, "Ginf": own + heat}
        if not ultimate:
            lasting = {"T-": own + later - heat, "T+": own + later + heat}
        moving = {name: on_traffic * (f.spread * q + f.axles * axles) for name, (q, axles) in placings.items()}
        for (weights, base), (placing, forces), pull in product(
            lasting.items(), moving.items() if f.spread else [("", np.zeros(6))], (1, -1)
        ):
            name = " ".join(filter(None, [f.name, placing, weights, "N+" if pull > 0 else "N-"]))
            yield name, base + forces + level * [pull, 1, 1, 1, 1, 1]

    def table(self, *states: LimitState) -> ForceTable:
        placings, rows = self._placings(), dict[tuple[LimitState, bytes], tuple[str, Floats]]()
        for factors in (each for each in _combinations(self._run.is_rail) if each.state in states):
            for name, forces in self._rows_of(factors, placings):
                for station, values in zip(_STATIONS, forces.round(3) + 0.0, strict=True):
                    # The mirror image of a row tells nothing new.
                    key = np.append(values[[_N, _ML]], np.abs(values)).tobytes()
                    rows.setdefault((factors.state, key), (f"{name} @{station}", values))
        names, values = zip(*rows.values(), strict=True)
        return ForceTable(names, [state for state, _ in rows], values)
