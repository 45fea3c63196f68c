"""The plates of one welded girder, in mm: y across from its axis, z up from its underside."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from pierwright.core.codes.book import Working
from pierwright.core.codes.ch4_steel.materials import yield_strength
from pierwright.core.codes.ch4_steel.shear_lag import ShearLag, shear_lag
from pierwright.core.deck.girder_panel import StiffenedPanel, stiffened_panel
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.model.elements.steel_parts import Flats
from pierwright.core.model.settings import Edition


@dataclass(frozen=True)
class PlateStrip:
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

    def times(self, factor: float) -> "PlateStrip":
        return PlateStrip(self.left, self.right, self.bottom, self.top, self.weight * factor)


@dataclass(frozen=True)
class ElasticProperties:
    """The area, the height of the centroid and the second moment of a set of strips."""

    area: float
    centroid: float
    inertia: float

    @classmethod
    def of(cls, pieces: Iterable[PlateStrip]) -> "ElasticProperties":
        area = first = second = 0.0
        for piece in pieces:
            own, z = piece.area, piece.z
            area, first = area + own, first + own * z
            second += own * (z**2 + (piece.top - piece.bottom) ** 2 / 12)
        return cls(area, first / area, second - first**2 / area)


def halving_height(pieces: list[PlateStrip]) -> float:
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
class HalfFlange:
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
        """The distance of each flat from the web, and the share of it that is this half's."""
        if self.flats is None:
            return []
        places = [self.flats.pitch * (n + 1) for n in range(int(self.width / self.flats.pitch + 1e-9))]
        return [(at, 0.5 if math.isclose(at, self.width) and not self.free else 1.0) for at in places]

    def strip(self, start: float, end: float) -> PlateStrip:
        left, right = sorted((self.root + self.sense * start, self.root + self.sense * end))
        return PlateStrip(left, right, self.bottom, self.bottom + self.thickness)

    def rib_pieces(self, kept: float = 1.0) -> list[PlateStrip]:
        if self.flats is None:
            return []
        depth, side = kept * self.flats.height, self.flats.thickness / 2
        low = self.bottom - depth if self.on_top else self.bottom + self.thickness
        return [
            replace(self.strip(at - side, at + side), bottom=low, top=low + depth, weight=share)
            for at, share in self.ribs
        ]

    @cached_property
    def pieces(self) -> list[PlateStrip]:
        return [self.strip(0.0, self.width), *self.rib_pieces()]

    @cached_property
    def rib_area(self) -> float:
        return sum(piece.area for piece in self.pieces[1:])

    def shear_lag(self, length: float) -> ShearLag:
        """The factors of shear lag over a length Le in m."""
        return shear_lag(self.width, self.thickness, self.rib_area, length)

    def panel_buckling(self, work: Working) -> StiffenedPanel:
        """Write down the buckling of this plate with its flats."""
        assert self.flats
        return stiffened_panel(work, None if self.free else 2 * self.width, self.thickness, self.flats, self.fy)

    @cached_property
    def panel(self) -> StiffenedPanel | None:
        """The same values, which no edition changes; None for a plate without flats."""
        return self.panel_buckling(Working(Edition.NTC2018)) if self.ribs else None


@dataclass(frozen=True, eq=False)
class GirderSection:
    """The gross section of one girder: the halves of its flanges, and its one or two webs."""

    halves: tuple[HalfFlange, ...]
    webs: tuple[PlateStrip, ...]
    web_thickness: float
    web_fy: float

    @property
    def web_depth(self) -> float:
        return self.webs[0].top - self.webs[0].bottom

    def flange(self, on_top: bool) -> list[HalfFlange]:
        return [half for half in self.halves if half.on_top == on_top]

    @property
    def depth(self) -> float:
        return self.webs[0].top + self.flange(True)[0].thickness

    @property
    def lever(self) -> float:
        """The distance between the middles of the flanges."""
        return (self.depth + self.web_depth) / 2

    @property
    def cell(self) -> float:
        """The area within the walls of a box; zero for an open section."""
        return (self.webs[-1].left - self.webs[0].left) * self.lever

    @cached_property
    def pieces(self) -> list[PlateStrip]:
        return [*self.webs, *(piece for half in self.halves for piece in half.pieces)]

    @cached_property
    def gross(self) -> ElasticProperties:
        return ElasticProperties.of(self.pieces)

    def first_moment(self, z: float) -> float:
        """The first moment of what lies above `z`, about the centroid."""
        above = (replace(piece, bottom=max(piece.bottom, z)) for piece in self.pieces if piece.top > z)
        return abs(sum(piece.area * (piece.z - self.gross.centroid) for piece in above))

    def lateral_inertia(self, on_top: bool) -> float:
        """The inertia of the plate of one flange about the vertical axis."""
        halves = self.flange(on_top)
        return halves[0].thickness * sum(half.width for half in halves) ** 3 / 12

    @property
    def torsion_constant(self) -> float:
        if self.cell:
            width = self.cell / self.lever
            walls = 2 * self.lever / self.web_thickness + sum(
                width / self.flange(top)[0].thickness for top in (True, False)
            )
            return 4 * self.cell**2 / walls
        return (
            sum(half.width * half.thickness**3 for half in self.halves) + self.web_depth * self.web_thickness**3
        ) / 3


def section_of(girder: SteelGirder, index: int, count: int, web_depth: float) -> GirderSection:
    """The section of the girder `index` from +T, when the first `count` are in place."""
    root, plate = girder.box.width / 2 if girder.box else 0.0, girder.deck_plate
    low, high = girder.bottom_thickness, girder.bottom_thickness + web_depth

    def half(on_top: bool, side: int, outward: bool, width: float, free: bool, flats: Flats | None) -> HalfFlange:
        thickness = girder.top_thickness if on_top else girder.bottom_thickness
        fy = yield_strength(girder.grade, max(thickness, flats.thickness if flats else 0.0))
        sense = side if outward else -side
        return HalfFlange(on_top, side * root, sense, width, free, high if on_top else 0.0, thickness, fy, flats)

    halves = []
    for side in (1, -1):
        if plate is None:
            halves.append(half(True, side, True, girder.top_width / 2 - root, True, None))
        elif index == (0 if side > 0 else girder.girders - 1):
            edge = plate.edge_plus if side > 0 else plate.edge_minus
            halves.append(half(True, side, True, 1000 * edge, True, plate.flats))
        else:
            is_cut = side < 0 and index == count - 1
            halves.append(half(True, side, True, 500 * girder.spacing - root, is_cut, plate.flats))
        halves.append(half(False, side, True, girder.bottom_width / 2 - root, True, None))
        if girder.box:
            halves.append(half(True, side, False, root, False, plate.flats if plate else None))
            halves.append(half(False, side, False, root, False, girder.box.flats))
    t = girder.web_thickness
    webs = tuple(PlateStrip(y - t / 2, y + t / 2, low, high) for y in sorted({-root, root}))
    return GirderSection(tuple(halves), webs, t, yield_strength(girder.grade, t))
