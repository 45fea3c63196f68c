"""A railway viaduct as its track feels it: decks between joints, on supports that yield."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from pierwright.core.actions.permanent import ballast_weight
from pierwright.core.codes.ch3_actions.wind import pressure_at
from pierwright.core.codes.ch5_bridges.rail import CENTRIFUGAL_HEIGHT, dynamic_factor
from pierwright.core.codes.ch5_bridges.rail_service import beta, characteristic_length
from pierwright.core.errors import InputError
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.language import N_, tr
from pierwright.core.model.deck import Deck, DeckKind
from pierwright.core.model.pier import Bearing, SpanSide
from pierwright.core.model.site import RailTraffic
from pierwright.core.structure.layout import Layout
from pierwright.core.structure.units import Restraint, Span, Unit
from pierwright.core.units import in_unit

MOST_CONTINUOUS_SPANS = 30
_STEEL_MODULUS = 150_000.0  # MPa, above which a deck is taken as steel


@dataclass(frozen=True)
class RailDeck:
    """A deck between two joints. `weights` are in kN/m by span. `takes_beta` is for one of steel without ballast."""

    unit: Unit
    weights: tuple[float, ...]
    takes_beta: bool = False

    @property
    def spans(self) -> tuple[Span, ...]:
        return self.unit.spans

    @cached_property
    def characteristic_length(self) -> float:
        return characteristic_length(self.unit.lengths.tolist())

    @property
    def is_symmetric(self) -> bool:
        spans = [(s.length, s.deck, weight) for s, weight in zip(self.spans, self.weights, strict=True)]
        return spans == spans[::-1]

    def dynamic_factor(self, rail: RailTraffic) -> float:
        return dynamic_factor(self.characteristic_length, rail.maintenance)

    def amplification(self, rail: RailTraffic) -> float:
        """The whole factor on the load models: Φ, times β where that applies."""
        return self.dynamic_factor(rail) * (beta(L_phi=self.characteristic_length) if self.takes_beta else 1.0)


@dataclass(frozen=True)
class LateralSupport:
    """A support across the line. `flexibility` is in m/kN at the rails, for a force at the height of a train.

    A unit moment moves the rails as a force of `tilt` does, and the wind on the shaft as one of `wind`.
    """

    flexibility: float
    tilt: float = 0.0
    wind: float = 0.0


def is_steel(span: Span) -> bool:
    return span.deck.modulus > _STEEL_MODULUS


def torsional_rigidity(span: Span) -> float:
    """The stiffness GJ in kNm². Without a torsion constant the vertical inertia stands for it, as in the frame."""
    ratio = 2.6 if is_steel(span) else 2.4
    return (in_unit(span.deck.modulus, "kPa") * span.deck.torsion if span.deck.torsion else span.rigidity) / ratio


def deck_top(span: Span) -> float:
    deck = span.deck
    return min(deck.surface_height, max(deck.surface_height - deck.ballast_depth, deck.depth))


def deck_axis(span: Span) -> float:
    return 2 / 3 * deck_top(span) if span.deck.axis_height is None else span.deck.axis_height


@lru_cache(maxsize=256)
def _without_scour(below: Substructure, height: float) -> float:
    """Along L: NTC 5.2.2.5."""
    return replace(below, foundation=below.foundation.edited(scour_depth=0.0)).flexibility(height)[0]


def _of_bearings(stiffnesses: Sequence[float]) -> float:
    return 1 / sum(stiffnesses) if stiffnesses and all(stiffnesses) else 0.0


class RailLine:
    """`runs` has the supports of every deck, and `chosen` the numbers of those between `first` and `last`.

    `stated` replaces fields of the decks, and `weights` the permanent load of the span after a support.
    `lacks_ballast` tells the decks on which the track is laid directly.
    """

    def __init__(
        self,
        layout: Layout,
        first: int,
        last: int,
        stated: Mapping[str, float],
        weights: Mapping[int, float],
        lacks_ballast: Callable[[Deck], bool],
    ) -> None:
        assert layout.viaduct.rail is not None
        self.layout, self.rail, self.runs = layout, layout.viaduct.rail, layout.runs
        self.supports, self.edition, self._weights = layout.viaduct.support, layout.edition, weights
        self.chosen = [n for n, run in enumerate(self.runs) if run[0] < last and run[-1] > first]
        self._decks = {deck.id: deck.model_copy(update=stated) for deck in layout.viaduct.deck}
        self._lacks_ballast = lacks_ballast
        self._girders: dict[int, RailDeck] = {}
        self._equal: dict[RailDeck, RailDeck] = {}

    def girder(self, number: int) -> RailDeck:
        """Equal decks are one object, so what it has worked out is kept."""
        if number not in self._girders:
            run = self.runs[number]
            spans = tuple(self._span(position) for position in run[:-1])
            if len(spans) > MOST_CONTINUOUS_SPANS:
                text = N_("The deck from {first} to {last} has more than {limit} continuous spans.")
                raise InputError(tr(text, limit=MOST_CONTINUOUS_SPANS, **self.ends(number)))
            if any(span.hinges for span in spans) or not all(self.supports[n].continuous for n in run[1:-1]):
                text = N_("The deck from {first} to {last} has half joints or link slabs, which are not covered.")
                raise InputError(tr(text, **self.ends(number)))
            weights = tuple(self._weights.get(n) or _weight(span) for n, span in zip(run, spans, strict=False))
            takes_beta = any(s.deck.material is not DeckKind.CONCRETE and self._lacks_ballast(s.deck) for s in spans)
            made = RailDeck(Unit(spans, (Restraint(1.0, 1.0),) * len(run)), weights, takes_beta)
            self._girders[number] = self._equal.setdefault(made, made)
        return self._girders[number]

    def weighed(self, number: int) -> RailDeck:
        if min((girder := self.girder(number)).weights) <= 0:
            raise InputError(tr("The deck from {first} to {last} has no weight.", **self.ends(number)))
        return girder

    def _span(self, position: int) -> Span:
        span = self.layout.span_after(position)
        return replace(span, deck=self._decks[span.deck.id])

    def ends(self, number: int) -> dict[str, str]:
        return {"first": self.supports[self.runs[number][0]].name, "last": self.supports[self.runs[number][-1]].name}

    def is_end(self, position: int) -> bool:
        return position in (0, len(self.supports) - 1)

    def bearings(self, number: int, position: int) -> list[Bearing] | None:
        """Those under one deck, or None at a support without a pier type."""
        run, kind = self.runs[number], self.layout.kind_at(position)
        side = {run[0]: SpanSide.AHEAD, run[-1]: SpanSide.BACK}.get(position)
        return [bearing for bearing in kind.bearing if side in (None, bearing.side)] if kind else None

    def holds(self, number: int, position: int, along: bool) -> bool | None:
        """None if the support is not described."""
        bearings, abutment = self.bearings(number, position), self.layout.abutment_at(position)
        if bearings is None and abutment is None:
            return None
        kinds = [abutment.kind] if bearings is None and abutment else [bearing.kind for bearing in bearings or ()]
        return any(kind.holds_L if along else kind.holds_T for kind in kinds)

    def fixed_points(self, number: int) -> list[int]:
        """The supports that hold a deck along L; failing those, the first that is not described."""
        holds = {position: self.holds(number, position, True) for position in self.runs[number]}
        found = [n for n, held in holds.items() if held] or [n for n, held in holds.items() if held is None][:1]
        if not found:
            raise InputError(tr("No bearing holds the deck from {first} to {last} along L.", **self.ends(number)))
        return found

    def _flexibilities(self, position: int, axis: int) -> tuple[float, float, float]:
        """Of the shaft, the foundation and the bearings, in m/kN at the top. Zero where nothing is stated."""
        if body := self.layout.body_at(position):
            bearings = [
                (b.stiffness_L, b.stiffness_T)[axis]
                for b in body.kind.bearing
                if (b.kind.holds_L, b.kind.holds_T)[axis]
            ]
            ground, below = float(body.ground[axis]), self.layout.substructure_at(position)
            shaft = 1 / float(body.stiffness[axis]) - ground
            if ground and below and axis == 0:
                ground = _without_scour(below, body.height)
            return shaft, ground, _of_bearings(bearings)
        abutment = self.layout.abutment_at(position)
        stiffness = (abutment.stiffness_L, abutment.stiffness_T)[axis] if abutment else None
        return 0.0, 1 / stiffness if stiffness else 0.0, 0.0

    def lacks_foundation(self, position: int, axis: int) -> bool:
        """An end without a pier is taken as a rigid abutment."""
        rigid = self.is_end(position) and not self.supports[position].pier_type
        return not (rigid or self._flexibilities(position, axis)[1])

    def stiffness_along(self, position: int, foundation: float | None) -> float:
        shaft, ground, bearings = self._flexibilities(position, 0)
        flexibility = shaft + bearings + (ground or (1 / foundation if foundation else 0.0))
        return 1 / flexibility if flexibility else math.inf

    def wind_pressure(self, height: float) -> float:
        return pressure_at(self.layout.viaduct.climate, self.edition, height)

    def lateral_support(self, position: int, foundation: float | None) -> LateralSupport:
        """The shaft bends as a uniform cantilever, and the foundation rocks about its foot."""
        shaft, ground, bearings = self._flexibilities(position, 1)
        ground = ground or (1 / foundation if foundation else 0.0)
        if not (body := self.layout.body_at(position)):
            return LateralSupport(ground)
        height = body.height
        rails = self.layout.span_after(min(position, len(self.supports) - 2)).deck.surface_height / height
        force = rails + CENTRIFUGAL_HEIGHT / height
        whole = shaft * (1 + 1.5 * (rails + force) + 3 * rails * force) + ground * (1 + rails) * (1 + force) + bearings
        turning = (shaft * (1.5 + 3 * rails) + ground * (1 + rails)) / height
        width = max(body.kind.head_L, *(body.count * float(piece.built.geometry.size[0]) for piece in body.pieces))
        wind = body.kind.wind_coefficient * self.wind_pressure(height) * width * height
        moved = wind * (shaft * (3 / 8 + rails / 2) + ground * (1 + rails))
        return LateralSupport(whole, turning / whole, moved / whole)


def _weight(span: Span) -> float:
    deck = span.deck
    return deck.area * deck.unit_weight + sum(line.load for line in deck.line_load) + ballast_weight(span)
