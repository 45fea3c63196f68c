"""From the description of a viaduct to its frame. X runs along the chord, and the tops of the piers are at z = 0."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch4_concrete.materials import CONCRETE_WEIGHT
from pierwright.core.errors import InputError
from pierwright.core.frame.ground import MODULUS_OVER_SHEAR
from pierwright.core.frame.piers import FramePier, rectangle_rigidity
from pierwright.core.frame.structure import GROUND, RIGID, Place, Rigidity, Structure
from pierwright.core.frame.weights import SpanWeight, span_weights
from pierwright.core.language import N_, message, tr
from pierwright.core.model.antiseismic import MountedAt
from pierwright.core.model.deck import Deck
from pierwright.core.model.frame import Abutment, FrameSettings
from pierwright.core.model.pier import Bearing, BearingKind, SpanSide
from pierwright.core.model.regions import Axis
from pierwright.core.structure.layout import Layout
from pierwright.core.structure.mounting import Row, holding_rows
from pierwright.core.structure.units import Span

_ELEMENTS = 10  # in a span
_SHORTEST = 0.05  # m


def _advanced(point: Floats, angle: float, span: Span, distance: float) -> tuple[Floats, float]:
    turn = -distance / span.radius if span.radius else 0.0
    chord, middle = distance * float(np.sinc(turn / (2 * math.pi))), angle + turn / 2
    return point + chord * np.array([math.cos(middle), math.sin(middle), 0.0]), angle + turn


def _axis_height(deck: Deck) -> float:
    return deck.surface_height - deck.depth / 4 if deck.axis_height is None else deck.axis_height


@dataclass(frozen=True)
class PlacedRow:
    """Its `springs` lie in one place and share its force equally. `joint` counts the half joints of a span from 1."""

    row: Row
    springs: tuple[int, ...]
    joint: int = 0

    @property
    def axis(self) -> int:
        return int(self.row.direction is Axis.T)


class ViaductFrame:
    """`shares` are what cracking leaves of the stiffness of some piers; the others keep the share `cracked`.

    `seats` has a spring between each support and each deck end on it, and `links` the beam of each link slab.
    """

    def __init__(self, layout: Layout, settings: FrameSettings, cracked: float, shares: Mapping[int, Floats]) -> None:
        self.layout, self.settings, self.supports = layout, settings, layout.viaduct.support
        self.structure = Structure(message("the ground"))
        self.spans = [layout.span_after(n) for n in range(len(self.supports) - 1)]
        self._route = self._traced(0.0)
        self._route = self._traced(-math.atan2(self._route[-1][0][1], self._route[-1][0][0]))
        self.places = [Place.heading(*point) for point in self._route]
        self.piers: dict[int, FramePier] = {}
        self.devices: list[PlacedRow] = []
        self.seats: dict[tuple[int, SpanSide], int] = {}
        self.half_joints: dict[tuple[int, int], int] = {}
        self.links: dict[int, int] = {}
        for n, support in enumerate(self.supports):
            self.structure.part = message("pier {name}", name=support.name)
            try:
                if body := layout.body_at(n):
                    share = shares.get(n, np.full((len(body.pieces), 2), cracked))
                    below = layout.substructure_at(n)
                    self.piers[n] = FramePier(self.structure, self.places[n], body, below, settings, share)
            except InputError as error:
                raise InputError(f"{support.name}: {error}") from None
        self._anchors = self._anchoring_abutments()
        self._last = GROUND
        for n, weight in enumerate(span_weights(layout)):
            self._add_span(n, weight)

    def _traced(self, angle: float) -> list[tuple[Floats, float]]:
        route = [(np.zeros(3), angle)]
        for span in self.spans:
            route.append(_advanced(*route[-1], span, span.length))
        return route

    def _on_span(self, n: int, distance: float) -> Place:
        point, angle = _advanced(*self._route[n], self.spans[n], distance)
        return Place.heading(point + np.array([0, 0, _axis_height(self.spans[n].deck)]), angle)

    def is_joint(self, n: int) -> bool:
        return n in (0, len(self.spans)) or not self.supports[n].continuous

    def _bearings(self, n: int, side: SpanSide) -> dict[int, Bearing]:
        listed = enumerate(self.piers[n].body.kind.bearing)
        if found := {b: bearing for b, bearing in listed if bearing.side is side or not self.is_joint(n)}:
            return found
        name = self.supports[n].name
        raise InputError(tr("Support {name} has no bearings for the span {side}.", name=name, side=side.label))

    def _anchoring_abutments(self) -> set[tuple[int, SpanSide]]:
        """Where nothing else holds a length of deck along L, its first abutment does, unless it is described."""
        anchors = set()
        for run in self.layout.runs:
            seats = [seat for n in run[:-1] for seat in ((n, SpanSide.AHEAD), (n + 1, SpanSide.BACK))]
            kinds = [b.kind for seat in seats if seat[0] in self.piers for b in self._bearings(*seat).values()]
            plain = [seat for seat in seats if seat[0] not in self.piers]
            kinds += [stated.kind for n, _ in plain if (stated := self.layout.abutment_at(n))]
            if not any(kind.holds_L for kind in kinds):
                anchors.update([seat for seat in plain if not self.supports[seat[0]].abutment][:1])
        return anchors

    def _setback(self, n: int, side: SpanSide) -> float:
        """From the axis of a support to the end of a span, towards that span."""
        if not self.is_joint(n):
            return 0.0
        if n not in self.piers:
            return abutment.setback if (abutment := self.supports[n].abutment) else 0.0
        return float(np.mean([b.x for b in self._bearings(n, side).values()])) * (1 if side is SpanSide.AHEAD else -1)

    def _add_span(self, n: int, weight: SpanWeight) -> None:
        s, support, span, deck = self.structure, self.supports[n], self.spans[n], self.spans[n].deck
        s.part = message("the deck from {first} to {last}", first=support.name, last=self.supports[n + 1].name)
        start, end = self._setback(n, SpanSide.AHEAD), span.length - self._setback(n + 1, SpanSide.BACK)
        cuts = [start, *span.hinges, end]
        if np.diff(cuts).min() < _SHORTEST:
            raise InputError(tr("The bearings and half joints after {name} do not fit in the span.", name=support.name))
        E, area = 1000 * deck.modulus, deck.area or deck.width / 2
        torsion = (E * deck.torsion if deck.torsion else span.rigidity) / MODULUS_OVER_SHEAR
        rigidity = Rigidity(E * area, torsion, (span.plan_rigidity, span.rigidity))

        def load(node: int, place: Place, length: float) -> None:
            s.weigh(node, weight.permanent * length, weight.traffic * length)
            s.loads[node][3:] -= weight.torque * length * place.axes[0]

        place, node = self._on_span(n, start), self._last
        if self.is_joint(n):
            node = s.node(place.origin)
            self._seat(n, SpanSide.AHEAD, node)
            self._link(n, node)
        load(node, place, start)
        for piece, (low, high) in enumerate(pairwise(cuts)):
            if piece:
                before, node = node, s.node(place.origin)
                self._half_joint(n, piece, piece == len(span.hinges), (before, node), place)
            count = max(math.ceil(_ELEMENTS * (high - low) / (end - start) - 1e-9), 2)
            for distance in np.linspace(low, high, count + 1)[1:].tolist():
                load(node, place, (high - low) / count / 2)
                place = self._on_span(n, distance)
                before, node = node, s.node(place.origin)
                s.beam(before, node, rigidity, place.axes[1])
                load(node, place, (high - low) / count / 2)
        load(node, place, span.length - end)
        self._seat(n + 1, SpanSide.BACK, node)
        self._last = node

    def _free(self, n: int, side: SpanSide | None) -> list[bool]:
        """Along L and T, whether no device has taken the place of the restraint."""
        return [not holding_rows(self.layout.rows[n], direction, side) for direction in Axis]

    def _mount(self, row: Row, nodes: tuple[int, int], place: Place, parts: int = 1, joint: int = 0) -> PlacedRow:
        stiffness = np.eye(6)[int(row.direction is Axis.T)] * row.stiffness / parts
        placed = PlacedRow(row, tuple(self.structure.spring(*nodes, place, stiffness) for _ in range(parts)), joint)
        self.devices.append(placed)
        return placed

    def _half_joint(self, n: int, joint: int, last: bool, nodes: tuple[int, int], place: Place) -> None:
        support, (along, across) = self.supports[n], self._free(n, None)
        held, slides = support.hinge_stiffness or RIGID, support.hinge_slides and last
        stiffness = [held * along * (not slides), held * across, RIGID, RIGID, 0, 0]
        self.half_joints[n, joint] = self.structure.spring(*nodes, place, stiffness)
        for row in self.layout.rows[n]:
            if row.at is MountedAt.HALF_JOINTS:
                self._mount(row, nodes, place, joint=joint)

    def _link(self, n: int, node: int) -> None:
        s, slab = self.structure, self.supports[n].link
        if slab and n:
            gap = s.points[node] - s.points[self._last]
            if gap @ self.places[n].axes[0] < _SHORTEST:
                raise InputError(
                    tr("The link slab at {name} needs a gap between the bearings.", name=self.supports[n].name)
                )
            rigidity = rectangle_rigidity(self.spans[n].deck.modulus, slab.width, slab.thickness)
            weight = CONCRETE_WEIGHT * slab.width * slab.thickness * float(np.linalg.norm(gap))
            bending_only = rigidity._replace(shear=(np.inf, np.inf))
            self.links[n] = s.beam(self._last, node, bending_only, self.places[n].axes[1], weight)

    def _seat(self, n: int, side: SpanSide, node: int) -> None:
        if n not in self.piers:
            self._seat_on_abutment(n, side, node)
            return
        pier, place, bearings = self.piers[n], self.places[n], self._bearings(n, side)
        lines = [bearing.y for bearing in bearings.values() if bearing.kind.holds_L]
        own_L, own_T = self._free(n, side)
        for number, b in bearings.items():
            along = own_L * b.kind.holds_L * (b.stiffness_L or RIGID)
            across = own_T * b.kind.holds_T * (b.stiffness_T or RIGID)
            line = b.y if self.settings.plan_fixity or not lines else float(np.mean(lines))
            for y, stiffness in ((b.y, [0, across, RIGID / len(bearings), 0, 0, 0]), (line, [along, 0, 0, 0, 0, 0])):
                at = Place(place.at(b.x, y, pier.body.kind.bearing_height), place.axes)
                pier.bearings.append((number, self.structure.spring(pier.top, node, at, stiffness)))
        x, y = np.mean([(b.x, b.y) for b in bearings.values()], axis=0).tolist()
        middle = Place(place.at(x, y, pier.body.kind.bearing_height), place.axes)
        self.seats[n, side] = self.structure.spring(pier.top, node, middle, [0.0] * 6)
        for row in self.layout.rows[n]:
            if row.serves(side):
                springs = self._mount(row, (pier.top, node), middle, len(bearings)).springs
                pier.bearings += zip(bearings, springs, strict=True)

    def _refuse_unlike_sides(self, n: int) -> None:
        """A support without a pier has one description, which serves the decks on both its sides."""
        if self._free(n, SpanSide.BACK) != self._free(n, SpanSide.AHEAD):
            text = N_("{name} has no pier type, so its dissipators or rubber must be under each deck end.")
            raise InputError(tr(text, name=self.supports[n].name))

    def _seat_on_abutment(self, n: int, side: SpanSide, node: int) -> None:
        """Its bearings are as high as those of the nearest pier, and let the deck turn in plan."""
        s, axes = self.structure, self.places[n].axes
        if 0 < n < len(self.spans):
            self._refuse_unlike_sides(n)
        kind = BearingKind.FIXED if (n, side) in self._anchors else BearingKind.GUIDED
        stated, (own_L, own_T) = self.layout.abutment_at(n) or Abutment.new(kind=kind), self._free(n, side)
        stated = stated.edited(kind=kind) if (n, side) in self._anchors else stated
        nearest = min(self.piers, key=lambda position: abs(position - n), default=None)
        height = 0.0 if nearest is None else self.piers[nearest].body.kind.bearing_height
        along = stated.kind.holds_L * (0.0 if stated.stiffness_L else RIGID)
        across = own_T * stated.kind.holds_T * (stated.stiffness_T or RIGID)
        low, high = Place(np.append(s.points[node][:2], height), axes), Place(s.points[node], axes)
        self.seats[n, side] = s.spring(GROUND, node, low, [along, across, RIGID, RIGID, 0, 0])
        if own_L and stated.kind.holds_L and stated.stiffness_L:
            s.spring(GROUND, node, high, [stated.stiffness_L, 0, 0, 0, 0, 0])
        for row in self.layout.rows[n]:
            if row.serves(side):
                self._mount(row, (GROUND, node), high if row.direction is Axis.L else low)
