"""A strip of deck slab in section, and beside it in plan with the spread of its loads."""

from collections.abc import Iterator

import numpy as np

from pierwright.core.checks.elements.slab import SlabResult
from pierwright.core.codes.ch5_bridges.road import TANDEM_SPACING
from pierwright.core.deck.impact import post_force
from pierwright.core.deck.slab_combinations import slab_combinations
from pierwright.core.deck.slab_loads import SlabEffect, effects_at, impact_width
from pierwright.core.deck.slab_strip import StripCut, thickness_at
from pierwright.core.figures.figure import (
    ACCENT,
    CONCRETE_FILLS,
    DOMAIN_FILL,
    FAINT,
    INK,
    TENSION,
    Area,
    Figure,
    Label,
    Marks,
    Shape,
)
from pierwright.core.figures.sketching import DECK_FILL, MUTED, box, dimension, force_arrow, polyline, shortened
from pierwright.core.language import number, tr
from pierwright.core.model.elements.slab import Cut, Slab, SlabAction
from pierwright.core.model.forces import LimitState

_WEB, _GAP = 0.3, 1.6


def _section(slab: Slab) -> Iterator[Shape]:
    length, root, kerb = slab.length, slab.thickness, max(slab.kerb_line, 0) if slab.is_overhang else slab.length
    left = -_WEB if slab.is_overhang else -_WEB / 2
    for start in (left,) if slab.is_overhang else (left, length + left):
        yield Area([box(start, start + _WEB, -root - 0.4, 0)], DECK_FILL, FAINT)
    yield Area([np.array([[0, 0], [length, 0], [length, -slab.edge_thickness], [0, -root]])], CONCRETE_FILLS[0])
    yield Area([box(0, kerb, 0, slab.surfacing)], FAINT, None)
    if not slab.is_overhang:
        return
    foot = slab.kerb_height if slab.kerb_width else 0.0
    yield Area([box(kerb, length, 0, foot)], CONCRETE_FILLS[1])
    if slab.barrier:
        x = length - slab.barrier.offset
        yield polyline((x, foot), (x, slab.kerb_height + slab.barrier.arm + 0.1), width=3)
    if slab.parapet:
        top = slab.kerb_height + slab.parapet.height
        yield polyline((length, foot), (length, top), (length - 0.08, top), width=2)
    if slab.screen:
        yield polyline((length, foot), (length, slab.kerb_height + slab.screen.height), colour=MUTED, width=2)


def section_drawing(result: SlabResult) -> Figure:
    slab = result.element
    shapes = list(_section(slab))
    low = -max([slab.thickness + 0.4, *map(slab.thickness_of, slab.cut)])
    for n, cut in enumerate(sorted(slab.cut, key=lambda cut: -cut.x)):
        h, ends = slab.thickness_of(cut), (max(cut.x - 0.25, 0), min(cut.x + 0.25, slab.length))
        for y in (-(cut.cover + cut.top_diameter / 2) / 1000, (cut.cover + cut.bottom_diameter / 2) / 1000 - h):
            shapes.append(polyline((ends[0], y), (ends[1], y), colour=TENSION, width=2, legend=tr("Bars")))
        bars = (f"Ø{number(d)}/{number(1000 * s)}" for d, s in (
            (cut.top_diameter, cut.top_pitch), (cut.bottom_diameter, cut.bottom_pitch)
        ))  # fmt: skip
        text, y = f"{shortened(cut.name)}: h {number(h, 2)}, {' + '.join(bars)}", low - 0.4 - 0.11 * slab.length * n
        shapes += [polyline((cut.x, 0.2), (cut.x, y), colour=ACCENT, dashed=True), Label((cut.x, y), text, side=(1, 0))]
    shapes += dimension((0, low - 0.15), (slab.length, low - 0.15), (0, 0))
    return Figure(tr("Section, in m; top and bottom bars in mm"), shapes, to_scale=True)


def _fan(cut: StripCut, shift: float, x: float, half: float, colour: str) -> Shape:
    """From a load `half` long to either side, towards the support that it bears on."""
    slab = cut.slab
    to = cut.x if slab.is_overhang else 0.0 if x < slab.length / 2 else slab.length
    reach = abs(x - to) if slab.is_overhang else min(abs(x - to), slab.length / 4)
    knee, back = x + np.sign(to - x) * reach, 0.0 if slab.near_joint else reach
    corners = [
        (x, half),
        (knee, half + reach),
        (to, half + reach),
        (to, -half - back),
        (knee, -half - back),
        (x, -half),
    ]
    return polyline(*((a + shift, b) for a, b in corners), colour=colour, dashed=True, legend=tr("Spread at 45°"))


def _wheels(cut: StripCut, effect: SlabEffect, sense: int, shift: float) -> Iterator[Shape]:
    slab, wheel, centres = cut.slab, effect.wheel, np.array(effect.places[sense])
    if wheel is None:
        return
    patch, row = cut.patch(wheel, centres), (wheel.in_line - 1) * TANDEM_SPACING / 2
    for n, x in enumerate(centres.tolist()):
        if patch.high[n] <= patch.low[n]:
            continue
        top, mid, half = slab.surfacing, -float(thickness_at(slab, x)) / 2, patch.across[n] / 2
        if slab.is_overhang and x > slab.kerb_line:
            top = slab.kerb_height
        cone = np.array([[x - wheel.across / 2, top], [x - half, mid], [x + half, mid], [x + wheel.across / 2, top]])
        yield Area([cone], DOMAIN_FILL, ACCENT, 1, tr("Spread to the mid-plane"))
        yield Area([box(x - wheel.across / 2, x + wheel.across / 2, top, top + 0.12)], INK, None, legend=tr("Wheel"))
        yield from force_arrow((x, top + 0.7), (x, top + 0.12), 0.12, INK)
        for y in {-row, row}:
            for across, along, fill in ((2 * half, patch.along[n], DOMAIN_FILL), (wheel.across, wheel.along, INK)):
                ring = box(shift + x - across / 2, shift + x + across / 2, y - along / 2, y + along / 2)
                yield Area([ring], fill, ACCENT, 1)
        yield _fan(cut, shift, (patch.low[n] + patch.high[n]) / 2, row + patch.along[n] / 2, ACCENT)


def _posts(cut: StripCut, shift: float) -> Iterator[Shape]:
    slab, barrier = cut.slab, cut.slab.barrier
    if barrier and impact_width(cut):
        post = post_force(slab, barrier)
        x, y = slab.length - barrier.offset, slab.kerb_height + post.arm
        yield from force_arrow((x - 0.7, y), (x, y), 0.15, TENSION)
        yield Label((x - 0.35, y), f"{number(post.force, 1)} kN", TENSION, (0, 1))
        along = barrier.post_spacing * (np.arange(barrier.posts) - (barrier.posts - 1) / 2)
        yield Marks(np.column_stack([np.full(len(along), x + shift), along]), TENSION, "square", legend=tr("Posts"))
        yield _fan(cut, shift, x, along[-1] + barrier.base_width / 2, TENSION)


def load_drawing(result: SlabResult, action: SlabAction) -> Figure:
    """For the cut at which the action causes the greatest moment."""
    slab = result.element
    found = [
        (abs(forces.m), n, sense)
        for n, cut in enumerate(slab.cut)
        if (effect := result.effects[cut.name].get(action)) and not effect.given
        for sense, forces in enumerate((effect.hogging, effect.sagging))
    ]
    if not found:
        return Figure(tr("No such load is generated on this strip."))
    moment, n, sense = max(found)
    place, shift = slab.cut[n], slab.length + _GAP
    cut, effects = StripCut(slab, place.x), result.effects[place.name]
    is_impact = action is SlabAction.IMPACT
    loads = list(_posts(cut, shift)) if is_impact else []
    if effect := effects.get(SlabAction.IMPACT_WHEEL if is_impact else action):
        loads += _wheels(cut, effect, sense, shift)
    half = float(np.abs(np.array(Figure(shapes=loads).bounds())[:, 1]).max()) + 0.2
    shapes = [*_section(slab), Area([box(shift, shift + slab.length, -half, half)], CONCRETE_FILLS[0], FAINT)]
    if slab.is_overhang and slab.kerb_width:
        shapes.append(Area([box(shift + max(slab.kerb_line, 0), shift + slab.length, -half, half)], CONCRETE_FILLS[1]))
    shapes += [
        *loads,
        polyline((place.x, 0.4), (place.x, -slab.thickness - 0.3), colour=MUTED, width=2, legend=tr("Cut")),
        polyline((shift + place.x, -half), (shift + place.x, half), colour=MUTED, width=2),
        *dimension((shift, -half - 0.3), (shift + slab.length, -half - 0.3), (0, 0)),
    ]
    title = tr("Section and plan, in m. At {cut}: {m} kNm/m", cut=shortened(place.name), m=number(moment, 1))
    return Figure(title, shapes, to_scale=True)


def moment_plot(result: SlabResult) -> Figure:
    """The lines are generated all along the strip; the marks are what is checked, with any given forces."""
    slab, shapes = result.element, list[Shape]()
    places = np.linspace(0, slab.length, 21).tolist() if slab.generated else []
    bare = slab.model_copy(update={"effect": ()})
    along = [slab_combinations(effects_at(bare, Cut.new(x=x))) for x in places]
    for state, colour in ((LimitState.ULS, ACCENT), (LimitState.ACCIDENTAL, TENSION)):
        for pick in (max, min):
            line = [
                (x, pick(moments))
                for x, rows in zip(places, along, strict=True)
                if (moments := [row.m for row in rows if row.state is state])
            ]
            marks = [
                (cut.x, pick(moments))
                for cut in slab.cut
                if (moments := [row.m for row in result.combinations[cut.name] if row.state is state])
            ]
            shapes += [polyline(*line, colour=colour, width=1.6, legend=state.label)] if line else []
            shapes += [Marks(np.array(marks), colour, legend=state.label)] if marks else []
    return Figure(tr("Design moments; positive stretches the top"), shapes, "x [m]", "m [kNm/m]")
