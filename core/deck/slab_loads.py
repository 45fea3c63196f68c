"""The characteristic forces per metre that each action causes at a cut of a slab, with the wheels at their worst."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations
from typing import NamedTuple

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch4_concrete.materials import CONCRETE_WEIGHT
from pierwright.core.codes.ch5_bridges import barriers, local_loads, road
from pierwright.core.codes.ch5_bridges.local_loads import LANE_WIDTH, Wheel
from pierwright.core.codes.ch5_bridges.road import WHEEL_TRACK
from pierwright.core.deck.impact import post_force
from pierwright.core.deck.slab_strip import StripCut, shared_width, thickness_at
from pierwright.core.model.elements.slab import Cut, Footway, GivenEffect, Slab, SlabAction

PERMANENT = (SlabAction.STRUCTURAL, SlabAction.CARRIED)
_STEP = 0.01
_SENSES = np.array([1.0, -1.0])[:, None, None, None]


class SlabForces(NamedTuple):
    """The moment in kNm/m, and the size of the shear and the tension in kN/m."""

    m: float
    v: float = 0.0
    n: float = 0.0


@dataclass(frozen=True)
class SlabEffect:
    """The forces that go with the greatest moment and with the least, and the x of the wheels that cause each."""

    hogging: SlabForces
    sagging: SlabForces
    wheel: Wheel | None = None
    places: tuple[tuple[float, ...], tuple[float, ...]] = ((), ())
    given: bool = False


def footway_wheel(slab: Slab) -> Wheel | None:
    if not slab.is_overhang or slab.footway is Footway.NONE or not slab.kerb_width:
        return None
    return local_loads.OPEN_FOOTWAY_WHEEL if slab.footway is Footway.OPEN else local_loads.GUARDED_FOOTWAY_WHEEL


def drivable_edge(slab: Slab) -> float:
    """The x up to which the lanes reach. They mount a low, open footway as far as the barrier: NTC 5.1.2.1."""
    if not slab.is_overhang:
        return slab.length
    if slab.footway is Footway.NONE or not road.is_drivable(slab.kerb_above_road, slab.footway is Footway.GUARDED):
        return slab.kerb_line
    return max(slab.length - (slab.barrier.offset if slab.barrier else 0.0), slab.kerb_line)


def outermost(slab: Slab, action: SlabAction, wheel: Wheel) -> float:
    """The x of the wheel of an overhang that comes nearest to the free edge."""
    if action is SlabAction.TANDEM:
        return drivable_edge(slab) - (LANE_WIDTH - WHEEL_TRACK) / 2
    if action is SlabAction.IMPACT_WHEEL and slab.barrier:
        return max(slab.length - slab.barrier.offset, slab.kerb_line) - wheel.across / 2
    return (slab.length if action is SlabAction.FOOTWAY else drivable_edge(slab)) - wheel.across / 2


def _variable(slab: Slab, peaks: Floats) -> tuple[SlabForces, SlabForces]:
    """From the sizes of m and v by sense. On an overhang no shear goes with a load that is left off."""
    shear = float(peaks[:, 1].max())
    return SlabForces(float(peaks[0, 0]), shear), SlabForces(-float(peaks[1, 0]), 0.0 if slab.is_overhang else shear)


def _weights(cuts: Sequence[StripCut]) -> Iterator[tuple[SlabAction, SlabEffect]]:
    slab, own, carried = cuts[0].slab, [], []
    for cut in cuts:
        centres, bands = cut.slices(0, slab.length)
        own.append(bands @ (CONCRETE_WEIGHT * thickness_at(slab, centres)))
        kerb = slab.kerb_line if slab.is_overhang else slab.length
        pressures = np.array([slab.surfacing * slab.surfacing_weight, slab.kerb_height * CONCRETE_WEIGHT])
        on_top = cut.of_band(np.array([0, kerb]), np.array([kerb, slab.length])) @ pressures
        carried.append(on_top + slab.is_overhang * slab.edge_load * np.array([slab.length - cut.x, 1]))
    for action, found in zip(PERMANENT, (np.array(own), np.array(carried)), strict=True):
        shear = float(np.abs(found[:, 1]).max())
        yield (
            action,
            SlabEffect(SlabForces(float(found[:, 0].max()), shear), SlabForces(float(found[:, 0].min()), shear)),
        )


def _pressure(cuts: Sequence[StripCut], pressure: float, low: float, high: float) -> SlabEffect:
    bands = np.array([cut.slices(low, high)[1] for cut in cuts])
    return SlabEffect(*_variable(cuts[0].slab, pressure * np.maximum(_SENSES * bands, 0).sum(axis=3).max(axis=1)))


def _moving(cuts: Sequence[StripCut], action: SlabAction, wheel: Wheel) -> SlabEffect:
    """A tandem is whole and on the axis of its lane; of the single axle either wheel may act alone."""
    slab = cuts[0].slab
    is_tandem = action is SlabAction.TANDEM
    offsets = np.array([0.0] if action is SlabAction.FOOTWAY else [0.0, WHEEL_TRACK])
    if is_tandem:
        offsets = (offsets + LANE_WIDTH * np.arange(3)[:, None]).ravel()
    first = outermost(slab, action, wheel) if slab.is_overhang else slab.length + offsets[-1] + 1
    last = min(slab.kerb_line + wheel.across / 2, first) if action is SlabAction.FOOTWAY else min(-1.0, first)
    places = np.arange(first, last - _STEP / 2, -_STEP)[:, None] - offsets
    # By sense, fixity, force, position and wheel.
    effects = _SENSES[..., None] * np.array([cut.of_wheel(wheel, places) for cut in cuts])
    if is_tandem:
        lanes = np.maximum(effects[..., ::2] + effects[..., 1::2], 0)
        orders = np.array(list(permutations(road.axle_load(n) / road.axle_load(0) for n in range(3))))
        totals, used = (lanes @ orders.T).max(axis=-1), np.repeat(lanes > 0, 2, axis=-1)
    else:
        totals, used = np.maximum(effects, 0).sum(axis=-1), effects > 0
    worst = []
    for sense in range(2):
        fixity, position = np.unravel_index(totals[sense, :, 0].argmax(), totals[sense, :, 0].shape)
        worst.append(tuple(places[position][used[sense, fixity, 0, position]].tolist()))
    return SlabEffect(*_variable(slab, totals.max(axis=(1, 3))), wheel, (worst[0], worst[1]))


def impact_width(cut: StripCut) -> float | None:
    """The width of slab for each post, or None for a cut that the impact does not reach."""
    barrier = cut.slab.barrier
    if barrier is None or (arm := cut.slab.length - barrier.offset - cut.x) < -1e-9:
        return None
    return float(shared_width(cut.widened(barrier.base_width, arm), barrier.posts, barrier.post_spacing))


def _at_the_edge(cut: StripCut, thickness: float) -> Iterator[tuple[SlabAction, SlabEffect]]:
    slab = cut.slab
    to_mid_plane = slab.kerb_height + thickness / 2
    if wheel := footway_wheel(slab):
        yield SlabAction.FOOTWAY, _moving([cut], SlabAction.FOOTWAY, wheel)
        yield SlabAction.CROWD, _pressure([cut], road.CROWD, drivable_edge(slab), slab.length)
    if slab.screen:
        force = slab.screen.pressure * slab.screen.height
        moment = force * (slab.screen.height / 2 + to_mid_plane)
        yield SlabAction.WIND, SlabEffect(SlabForces(moment, n=force), SlabForces(-moment))
    if slab.parapet:
        moment = barriers.HANDRAIL_LOAD * (slab.parapet.height + to_mid_plane)
        yield SlabAction.PARAPET, SlabEffect(SlabForces(moment, n=barriers.HANDRAIL_LOAD), SlabForces(0.0))
    if slab.barrier and (width := impact_width(cut)):
        post = post_force(slab, slab.barrier)
        pull = post.force / width
        yield SlabAction.IMPACT, SlabEffect(SlabForces(pull * (post.arm + to_mid_plane), n=pull), SlabForces(0.0))
        yield SlabAction.IMPACT_WHEEL, _moving([cut], SlabAction.IMPACT_WHEEL, local_loads.AXLE_WHEEL)


def _generated(slab: Slab, place: Cut) -> Iterator[tuple[SlabAction, SlabEffect]]:
    cuts = [StripCut(slab, place.x, fixity) for fixity in ((1.0,) if slab.is_overhang else (1.0, slab.least_fixity))]
    yield from _weights(cuts)
    yield SlabAction.TANDEM, _moving(cuts, SlabAction.TANDEM, local_loads.TANDEM_WHEEL)
    yield SlabAction.LANE, _pressure(cuts, road.lane_pressure(0), 0, drivable_edge(slab))
    yield SlabAction.AXLE, _moving(cuts, SlabAction.AXLE, local_loads.AXLE_WHEEL)
    if slab.is_overhang:
        yield from _at_the_edge(cuts[0], slab.thickness_of(place))


def _given(action: SlabAction, rows: Sequence[GivenEffect]) -> SlabEffect:
    """The rows of a weight add up; those of another action are its positions. Wind blows both ways."""
    forces = np.array([[row.m, abs(row.v), row.n] for row in rows])
    if action in PERMANENT:
        m, v, n = forces.sum(axis=0).tolist()
        return SlabEffect(SlabForces(m, v, n), SlabForces(m, v, n), given=True)
    found = []
    for sign in (1, -1):
        acting = forces if action is SlabAction.WIND else forces[sign * forces[:, 0] >= 0]
        m, v, n = np.abs(acting).max(axis=0, initial=0.0).tolist()
        found.append(SlabForces(sign * m + 0.0, v, n))
    return SlabEffect(found[0], found[1], given=True)


def effects_at(slab: Slab, cut: Cut) -> dict[SlabAction, SlabEffect]:
    found = dict(_generated(slab, cut)) if slab.generated else {}
    for action in SlabAction:
        if rows := [row for row in slab.effect if row.cut == cut.name and row.action is action]:
            found[action] = _given(action, rows)
    return {
        action: found[action]
        for action in SlabAction
        if action in found and any(found[action].hogging + found[action].sagging)
    }
