"""A deck in cross-section, with +T to the right and the top of the pier at zero. Only its overall sizes are known."""

from collections import defaultdict

import numpy as np

from pierwright.core.actions.lanes import Lanes
from pierwright.core.actions.trains import track_lines
from pierwright.core.codes.ch5_bridges.rail import GAUGE
from pierwright.core.figures.figure import ACCENT, FAINT, INK, WARNING, Area, Figure, Label, Shape
from pierwright.core.figures.sketching import (
    BALLAST_FILL,
    DECK_FILL,
    IN_METRES,
    MUTED,
    box,
    dimension,
    force_arrow,
    metres,
    polyline,
    shortened,
)
from pierwright.core.language import number, tr
from pierwright.core.model.deck import Deck
from pierwright.core.model.site import RailTraffic, RoadTraffic

_MOST_NAMED = 12


def deck_drawing(deck: Deck, road: RoadTraffic | None, rail: RailTraffic | None) -> Figure:
    half, gap, surface = deck.width / 2, 0.04 * max(deck.width, 2 * deck.surface_height), deck.surface_height
    top = slab_level(deck, rail)
    shapes = [
        polyline((-half, 0), (half + gap, 0), colour=FAINT, dashed=True),
        Label((half + gap, 0), tr("top of the pier"), MUTED, (1, 0)),
        *deck_shapes(deck, road, rail),
        *dimension((-half, min(top - deck.depth, 0) - gap), (half, min(top - deck.depth, 0) - gap), (0, -1)),
        *dimension((-half - gap, top - deck.depth), (-half - gap, top), (-1, 0)),
        *dimension((half + gap, 0), (half + gap, surface), (1, 0)),
        Label((-half - gap, surface + gap), "-T", MUTED, (-1, 1)),
        Label((half + gap, surface + gap), "+T", MUTED, (1, 1)),
        *(_lane_names(road, surface, gap) if road else []),
    ]
    if rail and rail.tracks > 1:
        first, second = track_lines(rail, -1)[:2]
        shapes += dimension((first, surface + gap / 2), (second, surface + gap / 2), (0, 1))
    loads = _line_loads(deck, surface + max(deck.barrier_height, 2 * gap) + gap / 3, gap)
    return Figure(tr(IN_METRES), [*shapes, *loads], to_scale=True)


def slab_level(deck: Deck, rail: RailTraffic | None) -> float:
    return deck.surface_height - (deck.ballast_depth if deck.ballast_width else 0.2 if rail else 0.1)


def deck_shapes(deck: Deck, road: RoadTraffic | None, rail: RailTraffic | None) -> list[Shape]:
    """Without any text."""
    half, surface, top = deck.width / 2, deck.surface_height, slab_level(deck, rail)
    slab = min(0.3, deck.depth / 2)
    side = [(half, top), (half, top - slab), (0.62 * half, top - 1.3 * slab), (0.55 * half, top - deck.depth)]
    shapes: list[Shape] = [Area([np.array([*side, *((-y, z) for y, z in reversed(side))])], DECK_FILL)]
    if deck.ballast_width:
        centre, reach = rail.centre if rail else 0.0, deck.ballast_width / 2
        ring = box(centre - reach, centre + reach, top, max(surface - 0.17, top))
        shapes.append(Area([ring], BALLAST_FILL, MUTED, 0.6, tr("Ballast")))
    if deck.barrier_height:
        shapes += [polyline((y, top), (y, surface + deck.barrier_height), width=2.5) for y in (-half, half)]
    for y in track_lines(rail, 1) if rail else ():
        shapes.append(Area([box(y - 1.25, y + 1.25, surface - 0.32, surface - 0.16)], MUTED, None))
        shapes += [polyline((at, surface - 0.17), (at, surface), width=3) for at in (y - GAUGE / 2, y + GAUGE / 2)]
    if road:
        left, right = road.centre - road.carriageway / 2, road.centre + road.carriageway / 2
        shapes.append(Area([box(left, right, top, surface)], MUTED, None))
        middle, kerb = road.centre + road.median_offset, surface + road.footway_height
        for start, end, name in (
            (left - road.footway_minus, left, tr("Footway")),
            (right, right + road.footway_plus, tr("Footway")),
            (middle - road.median / 2, middle + road.median / 2, tr("Central reserve")),
        ):
            if end > start:
                shapes.append(Area([box(start, end, top, kerb)], "#cfe0d5", MUTED, 0.6, name))
    return shapes


def _lane_names(road: RoadTraffic, surface: float, gap: float) -> list[Shape]:
    """Stacked from +T. The actions also stack them from -T."""
    if not road.carriageway:
        return []
    lanes, level = Lanes(road, 1), surface + 0.6 * gap
    shapes: list[Shape] = []
    for n, strip in enumerate(lanes.strips):
        text = tr("Lane {n}", n=n + 1) if lanes.width > 4 * gap else str(n + 1)
        ends = [(lanes.inwards(edge), level) for edge in strip]
        shapes += dimension(
            ends[0], ends[1], (0, 1), f"{text}: {metres(strip[1] - strip[0])}" if lanes.count < 4 else text
        )
    for start, end in lanes.remaining:
        if end - start > 1.5 * gap:
            shapes += dimension((lanes.inwards(end), level), (lanes.inwards(start), level), (0, 1))
    return shapes


def _line_loads(deck: Deck, level: float, gap: float) -> list[Shape]:
    """Each name has a line of its own, and runs away from the taller arrows."""
    at: dict[float, list[str]] = defaultdict(list)
    for load in deck.line_load:
        at[load.y].append(f"{shortened(load.name)}: {number(load.load)} kN/m".removeprefix(": "))
    structural = {load.y for load in deck.line_load if load.structural}
    named = len(deck.line_load) <= _MOST_NAMED
    arrows: list[Shape] = []
    labels: list[Shape] = []
    height = level + 1.2 * gap
    for y in sorted(at):
        for text in at[y] if named else ():
            height += 1.3 * gap
            labels.append(Label((y, height), text, INK, (-1, 0), boxed=True))
        arrows += force_arrow((y, height + gap / 3), (y, level), gap / 2, WARNING if y in structural else ACCENT)
    return [*arrows, *labels]
