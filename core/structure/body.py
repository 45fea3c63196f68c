"""One pier as a cantilever: its levels, weights and stiffness. Heights z are measured from the top of the pile cap."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch4_concrete.materials import CONCRETE_WEIGHT
from pierwright.core.codes.ch4_concrete.slenderness import slenderness
from pierwright.core.codes.ch7_seismic.analysis import has_interaction_rules, shaft_mass_share
from pierwright.core.components import MOMENTS, SHEARS
from pierwright.core.language import message
from pierwright.core.model.pier import PierType
from pierwright.core.model.project import Section
from pierwright.core.model.settings import Edition
from pierwright.core.naming import Named
from pierwright.core.structure.pieces import Piece, stacked

__all__ = ["CONCRETE_WEIGHT", "Body", "Level", "Piece"]

_DIAGRAM_STATIONS = 9
_BUCKLING_SLICES = 100
_BESIDE = 0.01


@dataclass(frozen=True)
class Level:
    """Levels with a `piece` have their section checked. In a bent those belong to a `column`, and the others to all."""

    name: Named
    z: float
    piece: Piece | None = None
    column: int = 0


def _top_name(piece: Piece, above: Piece | None) -> Named:
    if above is None or above.number != piece.number:
        label = message("top of segment {n}", n=piece.number) if above else message("top of the shaft")
        return Named(f"segment-{piece.number}-top", label)
    if piece.jacket:
        return Named(f"jacket-{piece.jacket}-top", message("top of jacket {n}", n=piece.jacket))
    return Named(f"jacket-{above.jacket}-below", message("below jacket {n}", n=above.jacket))


def _foot_name(piece: Piece, below: Piece) -> Named:
    if below.number != piece.number:
        return Named(f"segment-{piece.number}-foot", message("foot of segment {n}", n=piece.number))
    if piece.jacket:
        return Named(f"jacket-{piece.jacket}-foot", message("foot of jacket {n}", n=piece.jacket))
    return Named(f"jacket-{below.jacket}-above", message("above jacket {n}", n=below.jacket))


class Body:
    """`stations` are the heights of the `levels`, in their order, then more for the diagrams.

    `pieces` are those of one shaft; a bent has `count` of them. Weights and stiffness are those of the whole pier.
    """

    def __init__(
        self,
        kind: PierType,
        sections: tuple[Section, ...],
        height: float,
        edition: Edition,
        ground: tuple[float, float] = (0.0, 0.0),
    ) -> None:
        """`ground` is the flexibility, along L and T, that the foundation adds at the top."""
        self.kind, self.height, self.edition, self.ground = kind, height, edition, np.array(ground)
        self.shaft_height = height - kind.head_height
        self.places = np.array([(column.x, column.y) for column in kind.column] or [(0.0, 0.0)])
        self.count, self.is_bent = len(self.places), bool(kind.column)
        # Along a direction in which several columns stand, the head clamps their tops.
        self.framed = np.ptp(self.places, axis=0) > 1e-6
        self.pieces = stacked(kind, sections, height, edition)
        self.levels = self._bent_levels() if self.is_bent else self._levels()
        between = np.linspace(0, self.shaft_height, _DIAGRAM_STATIONS + 2)[1:-1]
        self.stations = np.concatenate([[level.z for level in self.levels], between])
        self.base, self.soffit = len(self.levels) - 2, len(self.levels) - 1

    def _levels(self) -> list[Level]:
        """Both ends of every piece, so at each end of a jacket the section is checked with it and without."""
        levels = [Level(Named("top", message("top")), self.height)]
        for above, piece, below in zip([None, *self.pieces], self.pieces, [*self.pieces[1:], None], strict=False):
            levels.append(Level(_top_name(piece, above), piece.top, piece))
            if below:
                levels.append(Level(_foot_name(piece, below), piece.bottom, piece))
        base = Level(Named("base", message("base")), 0.0, self.pieces[-1])
        return [*levels, base, Level(Named("soffit", message("underside of the cap")), -self.kind.cap_depth)]

    def _bent_levels(self) -> list[Level]:
        top, *shaft, soffit = self._levels()
        for n, tie in enumerate(self.kind.tie_beam, start=1):
            # Just off the axis of the beam, where the moments of the columns jump.
            for key, label, z in (
                ("above", message("above tie beam {n}", n=n), tie.height + _BESIDE),
                ("below", message("below tie beam {n}", n=n), tie.height - _BESIDE),
            ):
                holding = (piece for piece in self.pieces if piece.bottom < z < piece.top)
                shaft += [Level(Named(f"tie-{n}-{key}", label), z, piece) for piece in holding]
        shaft.sort(key=lambda level: -level.z)

        def of_column(n: int, level: Level) -> Level:
            label = message("column {n}, {level}", n=n + 1, level=level.name.text)
            return replace(level, name=Named(f"column-{n + 1}-{level.name.value}", label), column=n)

        columns = [of_column(n, level) for n in range(self.count) for level in shaft]
        return [top, *columns, replace(shaft[-1], piece=None), soffit]

    @cached_property
    def columns(self) -> list[list[int]]:
        """The positions of the checked levels of each column, with its base last."""
        return [[n for n, lv in enumerate(self.levels) if lv.piece and lv.column == c] for c in range(self.count)]

    @property
    def shear_spans(self) -> Floats:
        """From the base to where the moment vanishes, along L and T."""
        return np.where(self.framed, self.shaft_height / 2, self.height)

    @cached_property
    def tie_length(self) -> float:
        """Of all the beams at one height, clear of the columns."""
        size, length = self.pieces[-1].built.geometry.size, 0.0
        for axis in range(2):
            for line in np.unique(self.places[:, 1 - axis]):
                gaps = np.diff(np.sort(self.places[self.places[:, 1 - axis] == line, axis]))
                length += float(np.maximum(gaps - size[axis], 0.0).sum())
        return length

    @property
    def head_weight(self) -> float:
        kind = self.kind
        sized = CONCRETE_WEIGHT * kind.head_height * kind.head_L * kind.head_T
        return sized if kind.head_weight is None else kind.head_weight

    @cached_property
    def fill_weight(self) -> float:
        kind = self.kind
        volume = sum(piece.voids * max(min(piece.top, kind.fill_height) - piece.bottom, 0.0) for piece in self.pieces)
        return kind.fill_unit_weight * volume * self.count if kind.fill_weight is None else kind.fill_weight

    @property
    def cap_weight(self) -> float:
        return CONCRETE_WEIGHT * self.kind.cap_L * self.kind.cap_T * self.kind.cap_depth

    @cached_property
    def soil_weight(self) -> float:
        kind, foot = self.kind, self.pieces[-1]
        covered = max(kind.cap_L * kind.cap_T - self.count * foot.area - self.count * foot.voids, 0.0)
        sized = kind.soil_unit_weight * kind.soil_depth * covered
        return sized if kind.soil_weight is None else kind.soil_weight

    @property
    def moving_soil_weight(self) -> float:
        """The soil on the cap, where the edition counts its inertia: NTC 2018 7.9.3.1."""
        return self.soil_weight if has_interaction_rules(self.edition) else 0.0

    def shaft_weight_above(self, z: Floats | float) -> Floats:
        """With its fill and tie beams."""
        filled = min(self.kind.fill_height, self.shaft_height) or self.shaft_height
        concrete = sum(piece.area * (piece.top - np.clip(z, piece.bottom, piece.top)) for piece in self.pieces)
        ties = sum(tie.width * tie.depth * self.tie_length * (z < tie.height) for tie in self.kind.tie_beam)
        return np.asarray(
            CONCRETE_WEIGHT * (self.count * concrete + ties) + self.fill_weight * np.clip(1 - z / filled, 0, 1)
        )

    @cached_property
    def shaft_weight(self) -> float:
        return float(self.shaft_weight_above(0.0))

    @cached_property
    def weights(self) -> Floats:
        """Of all that stands above each station."""
        weights = self.head_weight + self.shaft_weight_above(self.stations)
        weights[0] = 0.0
        weights[self.soffit] += self.cap_weight + self.soil_weight
        return weights

    @cached_property
    def moving_weight(self) -> float:
        """The head and the upper part of the shaft; never less of the shaft than if its weight were uniform."""
        share = shaft_mass_share(self.edition)
        upper = float(self.shaft_weight_above((1 - share) * self.shaft_height))
        return self.head_weight + max(upper, share * self.shaft_weight)

    @cached_property
    def stiffness(self) -> Floats:
        """Uncracked, in kN/m at the top, along L and T. The head bends like the segment below it."""
        flexibility, columns = self.ground.copy(), self.count * np.where(self.framed, 4.0, 1.0)
        for piece in self.pieces:
            top = self.height if piece is self.pieces[0] else piece.top
            reach = ((self.height - piece.bottom) ** 3 - (self.height - top) ** 3) / 3
            flexibility += reach / (1000 * piece.modulus * piece.inertia * columns)
        return 1 / flexibility

    @cached_property
    def gyration_radii(self) -> Floats:
        """The least of the shaft, along L and T, in m."""
        return np.asarray(np.min([np.sqrt(piece.inertia / piece.stiff_area) for piece in self.pieces], axis=0))

    @property
    def slenderness(self) -> Floats:
        """λ along L and T."""
        return slenderness[0](l_0=self.effective_lengths, i=self.gyration_radii)

    @property
    def effective_lengths(self) -> Floats:
        """l0 along L and T, which a flexible foundation lengthens."""
        growth = np.sqrt(self._euler_load_if_fixed / self.euler_load) if self.ground.any() else np.ones(2)
        return np.asarray(growth * self.kind.length_factor * self.height)

    @cached_property
    def euler_load(self) -> Floats:
        """The rigid pier on its foundation buckles at H / flexibility, and the two ways add as Dunkerley's do."""
        return np.asarray(1 / (1 / self._euler_load_if_fixed + self.ground / self.height))

    @cached_property
    def _euler_load_if_fixed(self) -> Floats:
        """Uncracked, by iterating on the buckled shape: a weak upper segment costs more here than in `stiffness`."""
        z = np.unique([*np.linspace(0, self.height, _BUCKLING_SLICES + 1), *(piece.bottom for piece in self.pieces)])
        middles, steps = (z[1:] + z[:-1]) / 2, np.diff(z)[:, None]
        rigidities = np.array([1000 * piece.modulus * piece.inertia for piece in self.pieces])
        rigidity = self.count * rigidities[(middles[:, None] < [piece.bottom for piece in self.pieces]).sum(axis=1)]
        arms = np.ones_like(rigidity)
        for _ in range(12):
            turns = arms / arms[0] / rigidity * steps
            slopes = np.cumsum(turns, axis=0)
            shifts = (slopes - turns / 2) * steps
            arms = np.cumsum(shifts[::-1], axis=0)[::-1] - shifts / 2
        return np.asarray(1 / (arms[0] * (self.kind.length_factor / 2) ** 2))

    def carried(self, at_top: Floats) -> Floats:
        """Forces (..., 6) at the top as they arrive at each station: (..., stations, 6)."""
        forces = np.repeat(at_top[..., None, :], len(self.stations), axis=-2)
        forces[..., MOMENTS] += forces[..., SHEARS] * (self.height - self.stations)[:, None]
        return forces

    def pushed(self, direction: int, force: float, bottom: float, top: float) -> Floats:
        """The forces (stations, 6) of a horizontal load spread from `bottom` to `top`, along L (0) or T (1)."""
        start = np.clip(self.stations, bottom, top)
        shear = force * ((top - start) / (top - bottom) if top > bottom else self.stations < top)
        forces = np.zeros((len(self.stations), 6))
        forces[:, 1 + direction], forces[:, 4 + direction] = shear, shear * ((top + start) / 2 - self.stations)
        return forces
