"""The static forces in a link slab: a short beam clamped to two span ends, which turn it as they bend.

Its section has +L up and T across the deck, so a positive ML sags.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from pierwright.core.actions.deck_cut import DeckCut, DeckRun, Effects
from pierwright.core.actions.imposed import per_degree
from pierwright.core.actions.lanes import Lanes
from pierwright.core.actions.permanent import ballast_weight
from pierwright.core.actions.trains import heavy_train, normal_train
from pierwright.core.arrays import Floats
from pierwright.core.codes.ch4_concrete.materials import CONCRETE_WEIGHT
from pierwright.core.codes.ch5_bridges import rail, road
from pierwright.core.codes.ch5_bridges.factors import PSI_DISTRIBUTED, PSI_TANDEM, UNFACTORED, factors_of, psi_of_trains
from pierwright.core.codes.ch5_bridges.local_loads import AXLE_WHEEL
from pierwright.core.components import ML, MT, VL, VT, N
from pierwright.core.language import Message, message
from pierwright.core.model.forces import ForceTable, LimitState
from pierwright.core.model.frame import LinkSlab
from pierwright.core.model.pier import SpanSide
from pierwright.core.section.built import BuiltSection
from pierwright.core.structure.influence import Influence, worst_vehicle
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Span
from pierwright.core.units import scale_of

_STATIONS = {"-L": 0.0, "mid": 0.5, "+L": 1.0}
_TRACK_WIDTH = 3.0  # m


@dataclass(frozen=True)
class _Combination:
    """The ψ on each variable action. `spread` and `axles` are the parts of the vertical traffic."""

    name: str
    state: LimitState
    spread: float = 0.0
    axles: float = 0.0
    horizontal: float = 0.0
    wind: float = 0.0
    temperature: float = 0.0


def _combinations(is_rail: bool) -> Iterator[_Combination]:
    """NTC 2.5.3, before the partial factors. Trains brake with their whole weight; road traffic with the frequent."""
    wind, thermal = factors_of(is_rail).wind, factors_of(is_rail).temperature
    spread, axles = (psi_of_trains(), psi_of_trains()) if is_rail else (PSI_DISTRIBUTED, PSI_TANDEM)
    accompanying, frequent = (spread.psi0, axles.psi0, axles.psi0 * is_rail), (spread.psi1, axles.psi1)
    for prefix, state in (("SLU", LimitState.ULS), ("SLE-C", LimitState.CHARACTERISTIC)):
        yield _Combination(f"{prefix} gr1", state, 1.0, 1.0, float(is_rail), wind.psi0, thermal.psi0)
        if not is_rail:
            yield _Combination(f"{prefix} gr2", state, *frequent, 1.0, wind.psi0, thermal.psi0)
        yield _Combination(f"{prefix} W", state, *accompanying, 1.0, thermal.psi0)
        yield _Combination(f"{prefix} T", state, *accompanying, wind.psi0, 1.0)
    yield _Combination("SLE-F Q", LimitState.FREQUENT, *frequent, axles.psi1 * is_rail, temperature=thermal.psi2)
    # One row stands for the wind leading and for the temperature leading.
    yield _Combination("SLE-F W", LimitState.FREQUENT, wind=wind.psi1, temperature=thermal.psi1)
    yield _Combination("SLE-QP", LimitState.QUASI_PERMANENT, temperature=thermal.psi2)


def cracked_rigidity(built: BuiltSection) -> float:
    """The rigidity of a solid slab in pure bending, the stiffer way up, in kNm²."""
    (thickness, width), concrete = built.geometry.size, built.weakest_concrete().Ecm
    steel = built.bars.areas * [values.Es for values in built.bar_steels] / concrete
    found = []
    for sense in (1, -1):
        depths, area = thickness / 2 - sense * (built.bars.centres - built.centroid)[:, 0], steel.sum()
        axis = (np.sqrt(area**2 + 2 * width * steel @ depths) - area) / width
        found.append(width * axis**3 / 3 + steel @ (depths - axis) ** 2)
    return concrete / scale_of("kPa") * float(max(found))


class SlabLoads:
    """The forces in a link slab of some `rigidity`, as arrays (3, 6): at its back end, its middle and the end ahead."""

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
            for column, name in ((N, "along"), (VT, "across"), (MT, "in_plan"))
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
        if not np.isfinite(list(vars(self._horizontal[N]).values())).all():
            return message("The static model does not tell how the deck moves here.")
        return None

    def _turned(self, back: float, ahead: float) -> Floats:
        """By the end rotations of the two spans, positive as they sag."""
        forces, unit = np.zeros((3, 6)), self._rigidity / self.length
        first, last = -unit * (4 * back - 2 * ahead), -unit * (4 * ahead - 2 * back)
        forces[:, ML], forces[:, VL] = first + (last - first) * self._at, (last - first) / self.length
        lever = max(span.deck.surface_height for span in self._spans) - self._pier.kind.bearing_height
        forces[:, N] = self._tie * lever * (back + ahead)
        return forces

    def _uniform(self, load: float) -> Floats:
        forces, at = np.zeros((3, 6)), self._at
        forces[:, ML] = load * self.length**2 * (at * (1 - at) / 2 - 1 / 12)
        forces[:, VL] = load * self.length * (0.5 - at)
        return forces

    def _wheel(self) -> Floats:
        """Each station with the wheel where it is worst, and every metre of the width loaded as the one under it."""
        setting, length, slab, forces = self._pier.setting, self.length, self._slab, np.zeros((3, 6))
        if trains := setting.rail:
            load = rail.LM71_AXLE * trains.alpha * rail.dynamic_factor(length, trains.maintenance) / _TRACK_WIDTH
        else:
            load = AXLE_WHEEL.load / min(AXLE_WHEEL.across + slab.thickness + length / 2, road.WHEEL_TRACK)
        near = min((AXLE_WHEEL.along + slab.thickness) / 2 / length, 0.5)
        shear = (1 - near) ** 2 * (1 + 2 * near)
        forces[:, ML], forces[:, VL] = length * np.array([-4 / 27, 1 / 8, -4 / 27]), [shear, 0.5, -shear]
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
        tandem = np.array([0, road.TANDEM_SPACING])
        axles = worst_vehicle(line, tandem, sum(load for _, load in lanes.tandems())).on(line)
        if count := setting.road.special_axles:
            offsets = setting.road.special_spacing * np.arange(count, dtype=np.float64)
            beside = PSI_TANDEM.psi1 * sum(load for _, load in lanes.tandems(1))
            special = worst_vehicle(line, offsets, setting.road.special_axle_load).on(line)
            axles = max(axles, special + worst_vehicle(line, tandem, beside).on(line))
        return lanes.distributed_load * line.total, axles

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
        strains = [per_degree(span) * difference for span in self._spans]
        turns = (-e * clear / (2 * s.deck.depth) for e, clear, s in zip(strains, self._clear, self._spans, strict=True))
        forces = self._turned(*turns)
        forces[:, ML] += self._rigidity * max(strains) / self._slab.thickness
        return forces

    def _rows_of(self, f: _Combination, placings: dict[str, tuple[Floats, Floats]]) -> Iterator[tuple[str, Floats]]:
        ultimate = f.state is LimitState.ULS
        own, later = self._weights()
        gamma = factors_of(self._run.is_rail).A1 if ultimate else UNFACTORED
        on_traffic, on_others = gamma.traffic.unfavourable, gamma.variable.unfavourable
        level = np.zeros(6)
        for column, e in self._horizontal.items():
            traffic = f.horizontal * e.traffic + max(f.spread, f.axles) * e.traffic_friction
            others = e.friction + f.wind * e.wind + f.temperature * e.temperature
            level[column] = gamma.imposed.unfavourable * e.shrinkage + on_traffic * traffic + on_others * others
        thermal = on_others * f.temperature * self._gradient()
        # Heavy weights go with a cool top, since both make the slab hog.
        heavy = gamma.structure.unfavourable * own + gamma.carried.unfavourable * later
        light = gamma.structure.favourable * own + gamma.carried.favourable * later
        lasting = {"Gsup": heavy - thermal, "Ginf": light + thermal}
        if not ultimate:
            lasting = {"T-": own + later - thermal, "T+": own + later + thermal}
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
                    key = np.append(values[[N, ML]], np.abs(values)).tobytes()
                    rows.setdefault((factors.state, key), (f"{name} @{station}", values))
        names, values = zip(*rows.values(), strict=True)
        return ForceTable(names, [state for state, _ in rows], values)
