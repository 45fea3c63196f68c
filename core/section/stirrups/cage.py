"""One set of hoops and ties, as it lies in the section."""

from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Mask
from pierwright.core.model.reinforcement import Stirrups
from pierwright.core.section.alignment import own_axes
from pierwright.core.section.bar_layout import Bars, bar_area
from pierwright.core.section.bar_spacing import BarSpacing
from pierwright.core.section.geometry import Geometry, Problem
from pierwright.core.section.integration import blocks
from pierwright.core.section.plane import cross, dot, nearest_of, unit
from pierwright.core.section.shear.walls import walls_of
from pierwright.core.section.stirrups.drawn import HOOK_REACH, doubled_ties, hoop_round, tie_problem
from pierwright.core.section.stirrups.hoops import Hoop, anchored_shares, face_hoops
from pierwright.core.section.stirrups.tie_rules import HOLDING_COSINE, NO_TIES, even_ties, spaced_ties


class Cage:
    """The hoops along the faces, the hoops that were drawn, and all the ties, (ties, 2 ends, 2) in m.

    A jacket's cage has no hoops round the cells.
    """

    def __init__(
        self, stirrups: Stirrups, geometry: Geometry, bars: Bars, spacing: BarSpacing, of_jacket: bool = False
    ) -> None:
        self.stirrups, self._geometry, self._bars, self._spacing = stirrups, geometry, bars, spacing
        outer, inner = face_hoops(geometry, bars, spacing, stirrups.diameter, not of_jacket)
        has_walls = geometry.cell_count > 0 or walls_of(geometry) is not None
        legs = stirrups.legs_per_wall
        count = min(legs / 2, 1.0) if not has_walls else 1.0 if geometry.cell_count and not inner else legs / 2
        self.outer, self.inner = ([replace(hoop, count=count) for hoop in each] for each in (outer, inner))
        self.face_hoops = self.outer + self.inner
        self._further = 0 if has_walls else max(legs - 2, 0)
        self._tie_diameter = stirrups.tie_diameter or stirrups.diameter

    @cached_property
    def problems(self) -> list[Problem]:
        drawn = enumerate(self.stirrups.drawn, start=1)
        found = (tie_problem(n, tie, self._geometry, self._bars, self.face_hoops) for n, tie in drawn)
        return [problem for problem in found if problem] or doubled_ties(self.stirrups.drawn, self._even_ties[0])

    @cached_property
    def core(self) -> shapely.Geometry:
        """The concrete between the hoops along the faces. Ducts are left out of account."""
        depth = max(self._spacing.covers.min() - self.stirrups.diameter / 2000, 1e-4)
        core = shapely.union_all([shapely.make_valid(shapely.Polygon(hoop.corners)) for hoop in self.outer])
        cells = (shapely.Polygon(ring) for piece in shapely.get_parts(self._geometry.body) for ring in piece.interiors)
        voids = [cell.buffer(depth, join_style="mitre") for cell in cells]
        voids += [shapely.make_valid(shapely.Polygon(hoop.corners)) for hoop in self.inner]
        return core - shapely.union_all(voids) if voids else core

    @cached_property
    def drawn_hoops(self) -> list[Hoop]:
        drawn = (tie for tie in self.stirrups.drawn if len(tie.points) > 2)
        return [hoop for tie in drawn if (hoop := hoop_round(tie, self._bars, tie.diameter or self._tie_diameter))]

    @property
    def hoops(self) -> list[Hoop]:
        return self.face_hoops + self.drawn_hoops

    @cached_property
    def _even_ties(self) -> tuple[Floats, Floats]:
        stirrups, groups = self.stirrups, [(NO_TIES, np.empty(0))]
        for direction, count in zip(own_axes(self._geometry).T, (stirrups.ties_L, stirrups.ties_T), strict=True):
            if count + self._further:
                ends = even_ties(self._geometry, self.core, direction, count + self._further)
                diameters = np.full(len(ends), self._tie_diameter)
                further = np.linspace(-1, len(ends), self._further + 2)[1:-1].round().astype(np.intp)
                diameters[further[(further >= 0) & (further < len(ends))]] = stirrups.diameter
                groups.append((ends, diameters))
        return np.concatenate([ends for ends, _ in groups]), np.concatenate([sizes for _, sizes in groups])

    @cached_property
    def _ties(self) -> tuple[Floats, Floats]:
        stirrups, groups = self.stirrups, [self._even_ties]
        for tie in (tie for tie in stirrups.drawn if len(tie.points) == 2):
            groups.append((np.array([tie.points]), np.array([tie.diameter or self._tie_diameter])))
        if stirrups.tie_spacing:
            held = self._held_by(np.concatenate([ends for ends, _ in groups]))
            ends = spaced_ties(self._geometry, self._bars, self._spacing, held, stirrups.tie_spacing)
            groups.append((ends, np.full(len(ends), self._tie_diameter)))
        return np.concatenate([ends for ends, _ in groups]), np.concatenate([sizes for _, sizes in groups])

    @property
    def ties(self) -> Floats:
        return self._ties[0]

    @property
    def tie_diameters(self) -> Floats:
        """In mm."""
        return self._ties[1]

    @property
    def least_diameter(self) -> float:
        """Of any hoop or tie, in mm."""
        return float(min([self.stirrups.diameter, *(hoop.diameter for hoop in self.drawn_hoops), *self.tie_diameters]))

    @cached_property
    def held(self) -> Mask:
        """The bars in a bend or an outward curve of a hoop, or in the hook of a tie."""
        return self._held_by(self.ties)

    def _held_by(self, ties: Floats) -> Mask:
        bars, held = self._bars, np.zeros(len(self._bars.centres), bool)
        bends = np.concatenate([np.empty((0, 2)), *(hoop.corners[hoop.bends] for hoop in self.hoops)])
        nearest, distances = nearest_of(np.vstack([bends, ties[:, 0], ties[:, 1]]), bars.centres)
        hooked = distances - bars.radii[nearest] <= HOOK_REACH
        if len(ties):
            along = unit(ties[:, 1] - ties[:, 0])
            pull = dot(np.vstack([along, -along]), self._spacing.inwards[nearest[len(bends) :]])
            hooked[len(bends) :] &= pull > HOLDING_COSINE
        held[nearest[hooked]] = True
        curves = np.concatenate([NO_TIES, *(hoop.legs[hoop.curved] for hoop in self.hoops)])
        if len(curves):
            lines = shapely.multilinestrings([shapely.LinearRing(hoop.corners) for hoop in self.hoops])
            gaps = shapely.distance(shapely.multilinestrings(curves), self._spacing.points)
            is_beside = gaps <= shapely.distance(lines, self._spacing.points) + 5e-4
            held |= is_beside & (gaps - bars.radii <= self.stirrups.diameter / 2000 + HOOK_REACH / 3)
        return np.isin(self._spacing.clusters, self._spacing.clusters[held])

    @cached_property
    def _inner_shares(self) -> list[Floats]:
        return [anchored_shares(hoop, self._geometry) for hoop in self.inner]

    @property
    def has_short_hoops(self) -> bool:
        """Whether a hoop round a small void counts only in part."""
        return any(shares.min() < 0.99 for shares in self._inner_shares)

    @cached_property
    def _legs(self) -> tuple[Floats, Floats]:
        hoops = self.hoops
        shares = [np.ones(len(hoop.corners)) for hoop in hoops]
        shares[len(self.outer) : len(self.face_hoops)] = self._inner_shares
        areas = [share[h.present] * h.count * bar_area(h.diameter) for h, share in zip(hoops, shares, strict=True)]
        ends = np.concatenate([*(hoop.legs[hoop.present] for hoop in hoops), self.ties])
        return ends, np.concatenate([*areas, bar_area(self.tie_diameters)]) / self.stirrups.pitch

    @property
    def legs(self) -> Floats:
        """Every straight piece of steel, (legs, 2 ends, 2) in m."""
        return self._legs[0]

    @property
    def loose_legs(self) -> Floats:
        """Those of the ties and the drawn hoops, which may end anywhere."""
        return self.legs[sum(hoop.present.sum() for hoop in self.face_hoops) :]

    @property
    def leg_areas(self) -> Floats:
        """As far as each counts, in m² per metre of height."""
        return self._legs[1]

    def crossings(self, middles: Floats, directions: Floats, reaches: Floats) -> tuple[np.ndarray, ...]:
        """The legs that pass cuts square to `directions`, which go `reaches` to each side of `middles`.

        For each crossing: the cut, the leg, how far to the left of the middle it lies, and the cosine of its slant.
        """
        legs, found = self.legs, []
        for rows in blocks(len(middles), len(legs)):
            levels = dot(middles[rows], directions[rows])[:, None]
            first, second = (directions[rows] @ legs[:, end].T - levels for end in (0, 1))
            cut, leg = np.nonzero((first > 0) != (second > 0))
            share, cut = first[cut, leg] / (first[cut, leg] - second[cut, leg]), cut + rows.start
            steps = legs[leg, 1] - legs[leg, 0]
            offsets = cross(directions[cut], legs[leg, 0] + share[:, None] * steps - middles[cut])
            within = np.abs(offsets) <= reaches[cut]
            slants = np.abs(dot(unit(steps), directions[cut]))
            found.append([values[within] for values in (cut, leg, offsets, slants)])
        return tuple(np.concatenate(each) for each in zip(*found, strict=True))

    def paths(self) -> list[Floats]:
        """For drawings: each whole hoop as one closed path, and the other legs and the ties singly."""
        whole = [np.vstack([h.corners, h.corners[:1]]) for h in self.hoops if h.present.all()]
        return [*whole, *(leg for h in self.hoops if not h.present.all() for leg in h.legs[h.present]), *self.ties]
