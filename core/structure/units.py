"""A length of deck between two joints, and the way in which it loads one of its piers."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.model.deck import Deck
from pierwright.core.model.pier import Bearing
from pierwright.core.structure.beam import PARTS, ElasticBeam, stands
from pierwright.core.structure.influence import JUMP, Influence


@dataclass(frozen=True)
class Span:
    """`hinges` are the distances of its half joints from its start; `spring` is their stiffness along L, if any."""

    length: float
    deck: Deck
    radius: float | None
    hinges: tuple[float, ...] = ()
    spring: float = 0.0

    @cached_property
    def hinge_nodes(self) -> list[int]:
        """The nearest inner nodes that are left."""
        nodes: list[int] = []
        for n, hinge in enumerate(self.hinges):
            nearest = min(round(hinge / self.length * PARTS), PARTS - len(self.hinges) + n)
            nodes.append(max(nearest, nodes[-1] + 1 if nodes else 1))
        return nodes

    @cached_property
    def nodes(self) -> Floats:
        """Their distances from the start, with one on each half joint."""
        return np.interp(np.arange(PARTS + 1), [0, *self.hinge_nodes, PARTS], [0.0, *self.hinges, self.length])

    @property
    def _area(self) -> float:
        """A deck whose weight is given as a line load still needs some stiffness."""
        return self.deck.area or self.deck.width / 2

    @property
    def rigidity(self) -> float:
        return 1000 * self.deck.modulus * (self.deck.inertia or self._area * self.deck.depth**2 / 7)

    @property
    def plan_rigidity(self) -> float:
        return 1000 * self.deck.modulus * (self.deck.plan_inertia or self._area * self.deck.width**2 / 12)


@dataclass(frozen=True)
class Restraint:
    """A support as the deck feels it: uncracked stiffnesses (zero where it slides), moving weight, settlement in m.

    `line` is the y at which it holds the deck along L. A `shared` one holds the next unit that way too. One that
    `rocks` has all its bearings at one y. Over a `linked` one, a slab joins two spans. One that is `apart` lies
    beyond a sliding half joint. An `elastic` one holds the deck through springs. `rows` has the x of two rows of
    bearings that clamp a deck with half joints, as under a hammerhead.
    """

    along: float
    across: float
    weight: float = 0.0
    settlement: float = 0.0
    line: float = 0.0
    shared: bool = False
    rocks: bool = False
    linked: bool = False
    apart: bool = False
    elastic: bool = False
    rows: tuple[float, ...] = ()


@dataclass(frozen=True)
class Unit:
    spans: tuple[Span, ...]
    restraints: tuple[Restraint, ...]

    @property
    def continuous(self) -> bool:
        return len(self.spans) > 1

    @cached_property
    def lengths(self) -> Floats:
        return np.array([span.length for span in self.spans])

    @cached_property
    def positions(self) -> Floats:
        return np.concatenate([[0.0], np.cumsum(self.lengths)])

    @property
    def length(self) -> float:
        return float(self.positions[-1])

    @cached_property
    def shares(self) -> Floats:
        """Of a force along the deck, which is rigid that way."""
        stiffness = np.array([restraint.along for restraint in self.restraints])
        weights = np.isinf(stiffness) * 1.0 if np.isinf(stiffness).any() else stiffness
        return weights / weights.sum()

    @cached_property
    def held_line(self) -> float:
        """The y of the resultant of the forces that hold the deck along L."""
        return float(self.shares @ [restraint.line for restraint in self.restraints])

    @property
    def has_half_joints(self) -> bool:
        return any(span.hinges for span in self.spans)

    @cached_property
    def _sizes(self) -> Floats:
        return np.concatenate([np.diff(span.nodes) for span in self.spans])

    @cached_property
    def _half_joints(self) -> list[int]:
        return [PARTS * n + node for n, span in enumerate(self.spans) for node in span.hinge_nodes]

    @cached_property
    def _hinges(self) -> list[int]:
        """A link slab is too thin to carry a moment."""
        return sorted([*self._half_joints, *(PARTS * n for n, r in enumerate(self.restraints) if r.linked)])

    def _stands(self, hinges: list[int], supports: Floats) -> bool:
        return stands(self.length, [float(self._sizes[:node].sum()) for node in hinges], supports)

    @property
    def is_stable(self) -> bool:
        beside = self.positions[self._clamps] + 0.05  # a clamp holds as a second support would
        return not self.has_half_joints or self._stands(self._hinges, np.append(self.positions, beside))

    @property
    def _clamps(self) -> list[int]:
        return [n for n, restraint in enumerate(self.restraints) if restraint.rows]

    @cached_property
    def _in_plan(self) -> tuple[list[int], list[int]]:
        """The half joints, and the clamps that they need. Neither, if the deck would still be free to turn."""
        held = [n for n, restraint in enumerate(self.restraints) if restraint.across > 0]
        for clamps in ([], [n for n in self._clamps if n in held]) if self._half_joints else ():
            if self._stands(self._half_joints, np.append(self.positions[held], self.positions[clamps] + 0.05)):
                return self._half_joints, clamps
        return [], []

    @cached_property
    def beam(self) -> ElasticBeam:
        rigidities = np.array([span.rigidity for span in self.spans])
        return ElasticBeam(self._sizes, rigidities, np.full(len(self.restraints), math.inf), self._hinges, self._clamps)

    def beam_in_plan(self, stiffness_share: float = 1.0) -> ElasticBeam:
        springs = stiffness_share * np.array([restraint.across for restraint in self.restraints])
        return ElasticBeam(self._sizes, self.each(lambda span: span.plan_rigidity), springs, *self._in_plan)

    def each(self, value: Callable[[Span], float]) -> Floats:
        return np.array([value(span) for span in self.spans])


@dataclass(frozen=True)
class Seat:
    """A unit on its support number `index`, through the bearings with these `numbers` in the pier type.

    Under a link slab there are two seats: that of `side` -1 carries the deck behind, that of +1 the deck ahead. The one
    that `leads` takes all the pier's force along L. The two rows of a clamp are two such seats too, but each feels the
    whole deck.
    """

    unit: Unit
    index: int
    numbers: tuple[int, ...]
    bearings: tuple[Bearing, ...]
    side: int = 0
    leads: bool = True

    @property
    def share(self) -> float:
        return float(self.unit.shares[self.index]) * self.leads

    @property
    def rocking(self) -> float:
        """The load on this row of a clamp under a unit moment."""
        rows = self.unit.restraints[self.index].rows
        return self.side / (rows[1] - rows[0]) if rows else 0.0

    @property
    def carried(self) -> slice:
        """The spans whose loads come through these bearings."""
        if self.rocking:
            return slice(None)
        return slice(self.index * (self.side > 0), self.index if self.side < 0 else len(self.unit.spans))

    @property
    def adjacent(self) -> tuple[Span, ...]:
        return self.unit.spans[max(self.index - (self.side <= 0), 0) : self.index + (self.side >= 0)]

    @property
    def surface_height(self) -> float:
        return max(span.deck.surface_height for span in self.adjacent)

    @cached_property
    def supports(self) -> Floats:
        return self.unit.positions - self.unit.positions[self.index]

    @cached_property
    def _x(self) -> Floats:
        steps = np.array([span.nodes for span in self.unit.spans])
        steps[:, -1] -= JUMP
        return np.asarray(np.round(self.supports[:-1, None] + steps, 9).ravel(), dtype=np.float64)

    def _line(self, at_nodes: Floats) -> Influence:
        nodes = PARTS * np.arange(len(self.unit.spans))[:, None] + np.arange(PARTS + 1)
        return Influence(self._x, at_nodes[nodes].ravel())

    def _own_line(self, at_nodes: Floats) -> Influence:
        line = self._line(at_nodes)
        return Influence(*(values.reshape(-1, PARTS + 1)[self.carried].ravel() for values in (line.x, line.y)))

    def _reaction(self, index: int, beam: Callable[[], ElasticBeam]) -> Floats:
        """At the nodes of the beam."""
        return beam().reaction_line(index)[0] if self.unit.continuous else np.linspace(1 - index, index, PARTS + 1)

    @cached_property
    def vertical(self) -> Influence:
        """Of the vertical reaction. It serves for torques too, as Courbon's rule assumes."""
        line = self._reaction(self.index, lambda: self.unit.beam)
        if rows := self.unit.restraints[self.index].rows:
            line = self.rocking * (self.unit.beam.moment_line(self.index) - line * rows[self.side < 0])
        return self._own_line(line)

    @cached_property
    def lateral(self) -> Influence:
        return self._own_line(self._reaction(self.index, self.unit.beam_in_plan) / (2 if self.rocking else 1))

    @cached_property
    def whole(self) -> Influence:
        """Of all the load on the unit."""
        return Influence(self._x, np.ones(len(self._x)))

    @cached_property
    def sliding(self) -> Influence:
        """Of the load whose friction comes here: its own, or a share of that on the longer run of sliding bearings."""
        if not self.share:
            holds = self.unit.restraints[self.index].along and any(bearing.kind.holds_L for bearing in self.bearings)
            return Influence(self.vertical.x, self.vertical.y * (not holds))
        near = [n for n, restraint in enumerate(self.unit.restraints) if not restraint.apart]
        # The support just beyond a sliding half joint stands for the friction in that joint.
        slides = {n for n, span in enumerate(self.unit.spans) if span.hinges and not span.spring}
        first, last = near[0] - (near[0] - 1 in slides), near[-1] + (near[-1] in slides)
        free = [n for n, restraint in enumerate(self.unit.restraints) if not restraint.along and first <= n <= last]
        centre = self.unit.shares @ np.arange(len(self.unit.restraints))
        nothing = np.zeros(PARTS * len(self.unit.spans) + 1)
        runs = [
            self._line(self.share * sum((self._reaction(n, lambda: self.unit.beam) for n in run), nothing))
            for run in ([n for n in free if n < centre], [n for n in free if n >= centre])
        ]
        return max(runs, key=lambda line: line.total)

    def weighted(self, line: Influence, value: Callable[[Span], float]) -> Influence:
        values = np.repeat(self.unit.each(value), PARTS + 1)
        return Influence(line.x, line.y * values[np.searchsorted(self._x, line.x[0]) :][: len(line.x)])

    def under(self, line: Influence, load: Callable[[Span], float]) -> float:
        """The effect of a load per metre on every span."""
        return self.weighted(line, load).total
