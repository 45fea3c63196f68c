"""The midline of a thin-walled outline, as a graph of straight panels."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Indices
from pierwright.core.section.plane import cross, dot, left_of, norm, ray_lengths, segment_distances, unit
from pierwright.core.section.shear.chords import Chords, chords_of
from pierwright.core.section.shear.strips import Joint, Strip, strips_of

_SAME_NODE = 1e-4
_LEAST_TURN, _GENTLE = math.sin(math.radians(1)), math.cos(math.radians(26))


@dataclass(frozen=True)
class Midline:
    """Straight pieces between nodes, in m. The first are the panels; the rest are links across joints.

    For each panel, `clear` are the ends of the part that lies between its own two faces, `least` is its least
    thickness, the throats of its joints included, and `greatest` its greatest.
    """

    nodes: Floats
    ends: Indices
    thickness: Floats
    clear: Floats
    least: Floats
    greatest: Floats

    @property
    def panel_count(self) -> int:
        return len(self.clear)

    @cached_property
    def steps(self) -> Floats:
        return self.nodes[self.ends[:, 1]] - self.nodes[self.ends[:, 0]]

    @cached_property
    def lengths(self) -> Floats:
        return norm(self.steps)

    @cached_property
    def directions(self) -> Floats:
        return unit(self.steps)

    @cached_property
    def degrees(self) -> Indices:
        """How many pieces meet at each node."""
        return np.bincount(self.ends.ravel(), minlength=len(self.nodes))

    @property
    def cell_count(self) -> int:
        return len(self.ends) - len(self.nodes) + 1

    @cached_property
    def centroid(self) -> Floats:
        return np.average(self.nodes[self.ends].mean(axis=1), axis=0, weights=self.thickness * self.lengths)

    @cached_property
    def inertia(self) -> Floats:
        """The matrix of ∫x², ∫xy, ∫y² about the centroid, in m⁴, with each wall as a line."""
        middles, areas = self.nodes[self.ends].mean(axis=1) - self.centroid, self.thickness * self.lengths
        return (middles.T * areas) @ middles + (self.steps.T * areas / 12) @ self.steps

    @property
    def plate_inertia(self) -> Floats:
        """What the walls add to `inertia` by bending across their own thickness."""
        normals = left_of(self.directions)
        return (normals.T * self.lengths * self.thickness**3 / 12) @ normals


def midline_of(body: shapely.Polygon) -> Midline | None:
    """None for an outline in which no two faces make a wall."""
    if (chords := chords_of(body)) is None or not len(chords.points):
        return None
    strips, joints = strips_of(chords)
    if not strips:
        return None
    clear, thickness = np.array([s.points for s in strips]), np.array([s.thickness for s in strips])
    nodes: list[complex] = []
    ends, links, link_thickness = np.empty((len(strips), 2), np.intp), [], []
    least, ends_of = thickness.min(axis=1), (clear @ [1, 1j]).tolist()
    for joint in joints.values():
        centre, arrivals = _along_a_curve(joint, ends_of, least[joint.ends[0][0]]) or _node_of(
            joint, strips, chords, body
        )
        hub, members = len(nodes), [n for n, _ in joint.ends]
        nodes.append(centre)
        if joint.middles and joint.throat < 0.98 * thickness[members].min():
            least[members] = np.minimum(least[members], joint.throat)
        for (n, end), arrival in zip(joint.ends, arrivals, strict=True):
            ends[n, end] = hub
            if abs(arrival - centre) > _SAME_NODE:
                ends[n, end] = len(nodes)
                links.append((len(nodes), hub))
                link_thickness.append(thickness[n, end])
                nodes.append(arrival)
    pieces = np.vstack([ends, np.array(links, np.intp).reshape(-1, 2)])
    mean = np.append(thickness.mean(axis=1), link_thickness)
    found = Midline(
        np.array([(node.real, node.imag) for node in nodes]), pieces, mean, clear, least, thickness.max(axis=1)
    )
    return found if found.lengths.min() > 1e-7 else None


def _along_a_curve(joint: Joint, ends_of: list[list[complex]], width: float) -> tuple[complex, list[complex]] | None:
    """Two strips whose ends nearly touch, as along a curve, meet where their midlines do or else half way."""
    if len(joint.ends) != 2:
        return None
    (a, from_a), (b, from_b) = ((ends_of[n][end], ends_of[n][end] - ends_of[n][1 - end]) for n, end in joint.ends)
    turn = (from_a.conjugate() * from_b).imag
    if abs(b - a) > width / 4 or (from_a.conjugate() * from_b).real > -_GENTLE * abs(from_a * from_b):
        return None
    meeting = a + from_a * ((b - a).conjugate() * from_b).imag / turn if turn else a
    if turn and abs(meeting - a) + abs(meeting - b) <= 1.1 * abs(b - a) + _SAME_NODE:
        return meeting, [meeting, meeting]
    return (a + b) / 2, [a, b] if abs(b - a) > 0.02 * min(abs(from_a), abs(from_b)) else [(a + b) / 2] * 2


def _node_of(joint: Joint, strips: list[Strip], chords: Chords, body: shapely.Polygon) -> tuple[complex, list[complex]]:
    """The node of a joint, and the point to which each of its strips runs on, as x + i y."""
    centre, arrivals = _meeting(joint, strips, chords, body)
    return complex(*centre), (arrivals @ [1, 1j]).tolist()


def _meeting(joint: Joint, strips: list[Strip], chords: Chords, body: shapely.Polygon) -> tuple[Floats, Floats]:
    tips = np.array([strips[n].points[end] for n, end in joint.ends])
    steps = tips - np.array([strips[n].points[1 - end] for n, end in joint.ends])
    headings, lengths = unit(steps), norm(steps)
    if len(tips) == 1:
        back = 0.5 * lengths[0] * headings
        reach = ray_lengths(tips - back, headings, chords.starts, chords.ends)[:, None] * headings - back
        return (tips + reach)[0], tips + reach
    widths = np.array([strips[n].thickness[end] for n, end in joint.ends])
    span = float(np.ptp(np.vstack([tips, *joint.middles]) @ np.vstack([headings, left_of(headings)]).T, axis=0).max())
    pairs = combinations(range(len(tips)), 2)
    for a, b in sorted(pairs, key=lambda p: -lengths[p[0]] * lengths[p[1]] * abs(cross(*headings[list(p)]))):
        if abs(turn := cross(headings[a], headings[b])) < _LEAST_TURN:
            continue
        meeting = tips[a] + headings[a] * cross(tips[b] - tips[a], headings[b]) / turn
        runs = dot(meeting - tips, headings)
        if (runs < -0.45 * lengths).any() or runs.max() > 2 * span + widths.max() / 2:
            continue
        # Midlines that meet near a face cut a corner that the concrete does not have.
        clearance = segment_distances(meeting, chords.starts, chords.ends - chords.starts).min()
        if clearance > 0.36 * min(widths.min(), joint.throat) and shapely.contains_xy(body, *meeting):
            return meeting, tips + runs[:, None] * headings
    centre = tips.mean(axis=0)
    if joint.middles and span > widths.min():
        centre = min(joint.middles, key=lambda middle: float(np.ptp(norm(tips - middle))))
    return centre, tips
