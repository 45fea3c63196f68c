"""The plates of one welded girder, in mm: y across from its axis, z up from its underside."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from pierwright.core.codes.ch4_steel.plates import ShearLag, StiffenedPanel, stiffened_panel, yield_strength
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.model.elements.steel_parts import Flats


@dataclass(frozen=True)
class Piece:
    """A rectangle, of whose area the share `weight` counts."""

    left: float
    right: float
    bottom: float
    top: float
    weight: float = 1.0

    @property
    def area(self) -> float:
        return (self.right - self.left) * (self.top - self.bottom) * self.weight

    @property
    def z(self) -> float:
        return (self.top + self.bottom) / 2

    def times(self, factor: float) -> "Piece":
        return Piece(self.left, self.right, self.bottom, self.top, self.weight * factor)


@dataclass(frozen=True)
class Properties:
    area: float
    centroid: float
    inertia: float

    @classmethod
    def of(cls, pieces: Iterable[Piece]) -> "Properties":
        area = first = second = 0.0
        for piece in pieces:
            own, z = piece.area, piece.z
            area, first = area + own, first + own * z
            second += own * (z**2 + (piece.top - piece.bottom) ** 2 / 12)
        return cls(area, first / area, second - first**2 / area)


def halving_height(pieces: list[Piece]) -> float:
    """The height with half of the weighted area below it."""
    levels = sorted({z for piece in pieces for z in (piece.bottom, piece.top)})
    left = sum(piece.area for piece in pieces) / 2
    for low, high in pairwise(levels):
        width = sum((p.right - p.left) * p.weight for p in pieces if p.bottom <= low and p.top >= high)
        if width * (high - low) >= left:
            return low + left / width
        left -= width * (high - low)
    return levels[-1]


@dataclass(frozen=True)
class Wing:
    """A flange on one side of a web, `width` b0 wide. If it is not `free` it is half of a panel between two webs."""

    on_top: bool
    root: float
    sense: int
    width: float
    free: bool
    bottom: float
    thickness: float
    fy: float
    flats: Flats | None

    @cached_property
    def ribs(self) -> list[tuple[float, float]]:
        """The distance of each flat from the web, and the share of it that is this wing's."""
        if self.flats is None:
            return []
        places = [self.flats.pitch * (n + 1) for n in range(int(self.width / self.flats.pitch + 1e-9))]
        return [(at, 0.5 if math.isclose(at, self.width) and not self.free else 1.0) for at in places]

    def strip(self, start: float, end: float) -> Piece:
        left, right = sorted((self.root + self.sense * start, self.root + self.sense * end))
        return Piece(left, right, self.bottom, self.bottom + self.thickness)

    def rib_pieces(self, kept: float = 1.0) -> list[Piece]:
        if self.flats is None:
            return []
        depth, half = kept * self.flats.height, self.flats.thickness / 2
        low = self.bottom - depth if self.on_top else self.bottom + self.thickness
        return [
            replace(self.strip(at - half, at + half), bottom=low, top=low + depth, weight=share)
            for at, share in self.ribs
        ]

    @cached_property
    def pieces(self) -> list[Piece]:
        return [self.strip(0.0, self.width), *self.rib_pieces()]

    @cached_property
    def rib_area(self) -> float:
        return sum(piece.area for piece in self.pieces[1:])

    def shear_lag(self, length: float) -> ShearLag:
        """`length` is Le in m."""
        return ShearLag.of(self.width, self.thickness, self.rib_area, 1000 * length)

    @cached_property
    def panel(self) -> StiffenedPanel | None:
        if not (self.flats and self.ribs):
            return None
        flats, width = self.flats, None if self.free else 2 * self.width
        flat = flats.height, flats.thickness
        return stiffened_panel(width, 1000 * flats.span, self.thickness, flats.pitch, flat, self.fy)


@dataclass(frozen=True, eq=False)
class GirderSection:
    wings: tuple[Wing, ...]
    webs: tuple[Piece, ...]
    web_thickness: float
    web_fy: float

    @property
    def web_depth(self) -> float:
        return self.webs[0].top - self.webs[0].bottom

    def flange(self, on_top: bool) -> list[Wing]:
        return [wing for wing in self.wings if wing.on_top == on_top]

    @property
    def depth(self) -> float:
        return self.webs[0].top + self.flange(True)[0].thickness

    @property
    def lever(self) -> float:
        """Between the middles of the flanges."""
        return (self.depth + self.web_depth) / 2

    @property
    def cell(self) -> float:
        """The area within the walls of a box; zero for an open section."""
        return (self.webs[-1].left - self.webs[0].left) * self.lever

    @cached_property
    def pieces(self) -> list[Piece]:
        return [*self.webs, *(piece for wing in self.wings for piece in wing.pieces)]

    @cached_property
    def gross(self) -> Properties:
        return Properties.of(self.pieces)

    def first_moment(self, z: float) -> float:
        """Of what lies above `z`, about the centroid."""
        above = (replace(piece, bottom=max(piece.bottom, z)) for piece in self.pieces if piece.top > z)
        return abs(sum(piece.area * (piece.z - self.gross.centroid) for piece in above))

    def lateral_inertia(self, on_top: bool) -> float:
        """Of the plate of one flange."""
        wings = self.flange(on_top)
        return wings[0].thickness * sum(wing.width for wing in wings) ** 3 / 12

    @property
    def torsion_constant(self) -> float:
        if self.cell:
            width = self.cell / self.lever
            walls = 2 * self.lever / self.web_thickness + sum(
                width / self.flange(top)[0].thickness for top in (True, False)
            )
            return 4 * self.cell**2 / walls
        return (sum(wing.width * wing.thickness**3 for wing in self.wings) + self.web_depth * self.web_thickness**3) / 3


def section_of(girder: SteelGirder, index: int, count: int, web_depth: float) -> GirderSection:
    """Of the girder `index` from +T, when the first `count` are in place."""
    half, plate = girder.box.width / 2 if girder.box else 0.0, girder.deck_plate
    low, high = girder.bottom_thickness, girder.bottom_thickness + web_depth

    def wing(on_top: bool, side: int, outward: bool, width: float, free: bool, flats: Flats | None) -> Wing:
        thickness = girder.top_thickness if on_top else girder.bottom_thickness
        fy = yield_strength(girder.grade, max(thickness, flats.thickness if flats else 0.0))
        sense = side if outward else -side
        return Wing(on_top, side * half, sense, width, free, high if on_top else 0.0, thickness, fy, flats)

    wings = []
    for side in (1, -1):
        if plate is None:
            wings.append(wing(True, side, True, girder.top_width / 2 - half, True, None))
        elif index == (0 if side > 0 else girder.girders - 1):
            edge = plate.edge_plus if side > 0 else plate.edge_minus
            wings.append(wing(True, side, True, 1000 * edge, True, plate.flats))
        else:
            is_cut = side < 0 and index == count - 1
            wings.append(wing(True, side, True, 500 * girder.spacing - half, is_cut, plate.flats))
        wings.append(wing(False, side, True, girder.bottom_width / 2 - half, True, None))
        if girder.box:
            wings.append(wing(True, side, False, half, False, plate.flats if plate else None))
            wings.append(wing(False, side, False, half, False, girder.box.flats))
    t = girder.web_thickness
    webs = tuple(Piece(y - t / 2, y + t / 2, low, high) for y in sorted({-half, half}))
    return GirderSection(tuple(wings), webs, t, yield_strength(girder.grade, t))
