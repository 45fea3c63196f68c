"""The walls of a thin-walled section: which panels make each one, and how deep it is as a web."""

import math
from collections import defaultdict
from collections.abc import Callable, Sized
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Indices, Mask
from pierwright.core.section.geometry import Geometry, edges_of
from pierwright.core.section.plane import cross, dot, ray_lengths
from pierwright.core.section.shear.flows import flows_of
from pierwright.core.section.shear.midline import Midline, midline_of

_STRAIGHT, _CORNER = math.cos(math.radians(0.6)), math.cos(math.radians(26))
# Ours: the walls must hold most of the concrete, and their bending as plates must be the lesser part of the inertia.
_LEAST_IN_WALLS, _MOST_IN_JOINTS, _MOST_AS_PLATES = 0.6, 0.3, 0.5
_STRAIGHT_WITHIN = 1.2e-3  # m: drawings are rounded to the millimetre
_MANY_VERTICES = 400  # a curve drawn more finely is thinned out
_LEAST_IN_RUNS, _MOST_IN_A_LINK = 0.75, 1.1  # of a shear, and of the greatest flow in a run
_LONGEST_JOINT = 2.5  # thicknesses


@dataclass(frozen=True)
class RunEnd:
    """The end of a straight run, in m: the thickest wall there, and how far the concrete goes past the node."""

    panel: int
    node: Floats
    outwards: Floats
    is_free: bool
    thickness: float
    overhang: float


class Walls:
    """The panels of a midline, measured from the centroid of the section, in m.

    Panels in one straight line make a run, which takes a shear as one web. A wall is a run or a curved chain of runs,
    from corner to corner. `run` and `wall` number them for each panel, the walls anticlockwise from +L.
    """

    def __init__(self, midline: Midline, body: shapely.Polygon) -> None:
        self.midline, self.flows, self._edges = midline, flows_of(midline), edges_of([body], np.zeros(2))
        count = midline.panel_count
        self.directions, self.lengths = midline.directions[:count], midline.lengths[:count]
        self.points = midline.nodes[midline.ends[:count]]
        self._meeting = self._ends_by_joint()
        self.run = self._joined(_STRAIGHT, self._in_line)
        facet = self.run_lengths < np.minimum(4 * midline.greatest, 0.08 * midline.lengths.sum())
        chain = self._joined(
            _CORNER, lambda a, b, met: self.run[a] == self.run[b] or (len(met) == 2 and facet[a] and facet[b])
        )
        middles = np.array([self.points[chain == n].mean(axis=(0, 1)) for n in range(chain.max() + 1)])
        bearings = (np.arctan2(middles[:, 1], middles[:, 0] + 1e-6) + 0.01) % (2 * math.pi)
        self.wall: Indices = np.argsort(np.lexsort((-np.hypot(*middles.T), bearings.round(2))))[chain]

    @property
    def count(self) -> int:
        return int(self.wall.max()) + 1

    def _ends_by_joint(self) -> dict[int, list[tuple[int, int]]]:
        midline = self.midline
        hub = dict(midline.ends[midline.panel_count :].tolist())
        meeting = defaultdict(list)
        for panel, nodes in enumerate(midline.ends[: midline.panel_count].tolist()):
            for end, node in enumerate(nodes):
                meeting[hub.get(node, node)].append((panel, end))
        return meeting

    def _in_line(self, a: int, b: int, _: object) -> bool:
        offset = abs(cross(self.directions[a], self.points[b, 0] - self.points[a, 0]))
        return bool(offset < self.midline.greatest[[a, b]].max() / 2)

    def _joined(self, least_cosine: float, allowed: Callable[[int, int, Sized], bool]) -> Indices:
        """A number for each group of panels that follow one another with a turn of less than that."""
        group, directions = np.arange(len(self.lengths)), self.directions.tolist()
        for met in self._meeting.values():
            for n, (a, end) in enumerate(met):
                for b, other_end in met[:n]:
                    cosine = directions[a][0] * directions[b][0] + directions[a][1] * directions[b][1]
                    if (-cosine if end == other_end else cosine) > least_cosine and allowed(a, b, met):
                        group[group == group[a]] = group[b]
        return np.unique(group, return_inverse=True)[1]

    @cached_property
    def _run_axes(self) -> Floats:
        """The direction of each run, which is that of its first panel."""
        return self.directions[np.unique(self.run, return_index=True)[1]]

    @cached_property
    def senses(self) -> Floats:
        """1 for a panel that points along its run, and -1 for one that points against it."""
        return np.sign(dot(self.directions, self._run_axes[self.run]))

    @cached_property
    def _projections(self) -> Floats:
        """(runs, pieces): the length of each piece along the run that it belongs to. A link may prolong a run."""
        midline, axes = self.midline, self._run_axes
        owned = np.zeros((len(axes), len(midline.ends)))
        owned[self.run, np.arange(len(self.run))] = 1
        for link in range(midline.panel_count, len(midline.ends)):
            runs = self.run[[panel for panel, _ in self._meeting[midline.ends[link, 1]]]]
            cosines = np.abs(axes[runs] @ midline.directions[link])
            owned[runs[cosines.argmax()], link] = cosines.max() > _CORNER
        return owned * (axes @ midline.steps.T)

    def forces(self, flows: Floats) -> Floats:
        """The force along the run of each panel, positive as the panel points, from flows in every piece."""
        return ((self._projections @ flows)[self.run].T * self.senses).T

    @property
    def carry_every_shear(self) -> bool:
        """Whether no shear passes mainly through joints, such as a solid nose, in which nothing is checked."""
        midline, mean = self.midline, self.flows.mean
        of_runs = self._projections @ mean
        carried = self._run_axes.T @ of_runs
        loose = ~(self._projections != 0).any(axis=0) & (midline.lengths > midline.thickness / 2)
        angles = np.linspace(0, math.pi, 36, endpoint=False)
        shears = np.array([np.cos(angles), np.sin(angles)])
        in_runs = np.abs(of_runs[self.run] @ shears) / self.run_lengths[:, None]
        in_links = np.abs(mean[loose] @ shears).max(axis=0, initial=0.0)
        least = np.linalg.eigvalsh(carried + carried.T)[0] / 2
        return bool(least > _LEAST_IN_RUNS and (in_links <= _MOST_IN_A_LINK * in_runs.max(axis=0)).all())

    @cached_property
    def run_lengths(self) -> Floats:
        """For each panel, between the nodes at the ends of its run."""
        stations = (self.midline.nodes[self.midline.ends] @ self._run_axes.T).transpose(1, 2, 0)
        owned = self._projections != 0
        ends = np.where(owned, stations.max(axis=0), -np.inf), np.where(owned, stations.min(axis=0), np.inf)
        return np.asarray((ends[0].max(axis=1) - ends[1].min(axis=1))[self.run])

    @property
    def crossing(self) -> Indices:
        """(pairs, 2): each panel with one of the run that passes through its own."""
        pairs = []
        for met in (met for met in self._meeting.values() if len(met) > 3):
            through = [a for a, _ in met if sum(self.run[a] == self.run[b] for b, _ in met) > 1]
            pairs += [(a, b) for a in through for b in through if self.run[a] != self.run[b]]
        return np.array(pairs, np.intp).reshape(-1, 2)

    @cached_property
    def free_ends(self) -> Mask:
        """(panels, 2)."""
        return self.midline.degrees[self.midline.ends[: len(self.run)]] == 1

    @cached_property
    def run_ends(self) -> list[RunEnd]:
        """Those that are free or at a corner. A run that goes on with only a kink has no end there."""
        midline, found, nodes = self.midline, [], self.midline.nodes
        directions, runs = self.directions.tolist(), self.run.tolist()
        for hub, met in self._meeting.items():
            headings = [complex(*directions[panel]) * (2 * end - 1) for panel, end in met]
            for (panel, end), heading in zip(met, headings, strict=True):
                cosine = max(-(heading.conjugate() * other).real for other in headings)
                if cosine > _CORNER:
                    continue
                cosine *= len(met) == 2
                outwards, thickness = self.directions[panel] * (2 * end - 1), float(midline.least[panel])
                # A link may carry the run past the node, or the run may stop short and leave the corner to a link.
                beyond = ((nodes[midline.ends[self._projections[runs[panel]] != 0]] - nodes[hub]) @ outwards).max()
                if sum(runs[other] == runs[panel] for other, _ in met) > 1 or beyond < -0.05 * thickness:
                    continue
                node = self.points[panel, end] + ((nodes[hub] - self.points[panel, end]) @ outwards + beyond) * outwards
                thickest = midline.greatest[[other for other, _ in met]].max()
                # At an oblique corner the outer face counts, so that two walls do not both claim it.
                slant = thickness / 2 * cosine / max(math.sqrt(max(1 - cosine**2, 0)), 0.5)
                ray = ray_lengths(node[None], outwards[None], *self._edges)[0] if len(met) > 1 else 0.0
                overhang = min(max(ray - slant, 0.0), _LONGEST_JOINT * thickest)
                found.append(RunEnd(panel, node, outwards, len(met) == 1, float(thickest), float(overhang)))
        return found

    def lever_arms(self, bar_depths: Floats) -> Floats:
        """z of each panel, for bars `bar_depths` inside the ends of its run.

        From corner to corner it is the code's 0.9 d. Along a curve it is the length itself, so the flow stays elastic.
        """
        lengths, gains = self.run_lengths, np.zeros(len(self._run_axes))
        for end in self.run_ends:
            gains[self.run[end.panel]] += 0.9 * (end.overhang - bar_depths[end.panel] / 2) - 0.05 * lengths[end.panel]
        return np.maximum(lengths + gains[self.run], 0.9 * np.maximum(lengths - bar_depths, lengths / 2))


@lru_cache(maxsize=64)
def walls_of(geometry: Geometry) -> Walls | None:
    """None for a section that is solid, round or in separate pieces, or that lines do not describe."""
    body, centroid = geometry.body, geometry.properties.centroid
    if not isinstance(body, shapely.Polygon) or geometry.radius or body.area > 0.98 * body.convex_hull.area:
        return None
    body = shapely.transform(body, lambda points: points - centroid).simplify(_STRAIGHT_WITHIN)
    if shapely.get_num_coordinates(body) > _MANY_VERTICES:
        body = body.simplify(body.area / body.length / 200)
    midline = midline_of(body := shapely.orient_polygons(body))
    if midline is None or midline.cell_count != len(body.interiors):
        return None
    in_walls = midline.thickness @ midline.lengths / body.area
    in_joints = midline.lengths[midline.panel_count :].sum() / midline.lengths.sum()
    as_lines = np.linalg.eigvalsh(_MOST_AS_PLATES * midline.inertia - midline.plate_inertia)[0] > 0
    if not (as_lines and in_walls > _LEAST_IN_WALLS and in_joints < _MOST_IN_JOINTS):
        return None
    return walls if (walls := Walls(midline, body)).carry_every_shear else None
