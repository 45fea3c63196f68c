"""An outline cut into strips, each between two faces that look away from each other, and the joints between them."""

import math
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from pierwright.core.arrays import Floats, Indices, Mask
from pierwright.core.section.plane import dot, left_of, segment_distances, unit
from pierwright.core.section.shear.chords import Chords

# Ours: faces that diverge by more, as at a fillet, bound a joint; so does an outstand of less length over width.
_OPPOSED = math.cos(math.radians(24))
_STUB = 0.6


@dataclass(frozen=True)
class Strip:
    """Concrete between two straight faces: the ends of its midline and its thickness there, in m, and their joints."""

    points: Floats
    thickness: Floats
    joints: tuple[int, int]

    @property
    def length(self) -> float:
        return math.dist(*self.points)


@dataclass
class Joint:
    """Where strips meet or one ends. `ends` are (strip, end); `throat` is the least thickness across it, in m."""

    ends: list[tuple[int, int]] = field(default_factory=list)
    middles: list[Floats] = field(default_factory=list)
    throat: float = math.inf


class _FacePairs:
    """For each chord, the most nearly parallel of the faces at its ends, and the midline between them."""

    def __init__(self, chords: Chords) -> None:
        starts, steps = chords.starts, chords.ends - chords.starts
        first, second = chords.edges[:, 0, [0, 0, 1, 1]], chords.edges[:, 1, [0, 1, 0, 1]]
        a, b, tangents = chords.points[:, :1], chords.points[:, 1:], unit(steps)
        along = unit(tangents[first] - tangents[second])
        low = np.maximum(dot(starts[first], along), dot(chords.ends[second], along))
        high = np.minimum(dot(chords.ends[first], along), dot(starts[second], along))
        facing = (dot(b - a, left_of(tangents[first])) > 0) & (dot(a - b, left_of(tangents[second])) > 0)
        opposition = np.where(facing & (high - low > 1e-4), -dot(tangents[first], tangents[second]), -1.0)
        best = np.arange(len(first)), (opposition + 1e-6 * np.minimum(high - low, 1)).argmax(axis=1)
        self.in_wall: Mask = opposition[best] > _OPPOSED
        self.faces: Indices = np.column_stack([first[best], second[best]])
        self.along, self.overlap = along[best], np.column_stack([low[best], high[best]])
        self.middles = chords.points.mean(axis=1)
        self.widths = np.minimum(
            segment_distances(a, starts[second], steps[second]), segment_distances(b, starts[first], steps[first])
        ).min(axis=1)
        self._chords, self._tangents = chords, tangents

    def strips(self, chains: list[list[int]], joints: list[tuple[int, int]]) -> list[Strip]:
        """Each reaches as far as its two faces overlap, but no farther than its chords."""
        if not chains:
            return []
        firsts, members = [chain[0] for chain in chains], np.concatenate(chains)
        along, faces, reach = self.along[firsts], self.faces[firsts], self._chords.spacing
        stations = dot(self.middles[members], self.along[members])
        bounds = np.cumsum([0, *map(len, chains[:-1])])
        spans = np.column_stack(
            [np.minimum.reduceat(stations, bounds) - reach, np.maximum.reduceat(stations, bounds) + reach]
        )
        spans = np.clip(spans, self.overlap[firsts, :1], self.overlap[firsts, 1:])
        starts, tangents, along = self._chords.starts[faces][:, None], self._tangents[faces][:, None], along[:, None]
        runs = (spans[..., None] - dot(starts, along[:, None])) / dot(tangents, along[:, None])
        sides = starts + runs[..., None] * tangents
        thickness = np.abs(dot(sides[:, :, 1] - sides[:, :, 0], left_of(along)))
        return [Strip(*each) for each in zip(sides.mean(axis=2), thickness, joints, strict=True)]


def strips_of(chords: Chords) -> tuple[list[Strip], dict[int, Joint]]:
    pairs = _FacePairs(chords)
    in_wall, sides = pairs.in_wall.tolist(), chords.triangles.tolist()
    while True:
        joint_of = _joints_of_triangles(sides, in_wall)
        chains = _chains(pairs.faces.tolist(), sides, in_wall, joint_of)
        strips = pairs.strips(chains, [(joint_of[sides[c[0]][0]], joint_of[sides[c[-1]][1]]) for c in chains])
        joints: dict[int, Joint] = defaultdict(Joint)
        for n, strip in enumerate(strips):
            for end, joint in enumerate(strip.joints):
                joints[joint].ends.append((n, end))
        stubs = [n for joint in joints.values() if len(joint.ends) == 1 for n in _stub(joint.ends[0], strips, joints)]
        if not stubs:
            break
        for chord in (chord for n in stubs for chord in chains[n]):
            in_wall[chord] = False
    for chord in _through_joints(sides, in_wall):
        if (joint := joint_of[sides[chord][0]]) in joints:
            joints[joint].middles.append(pairs.middles[chord])
            joints[joint].throat = min(joints[joint].throat, float(pairs.widths[chord]))
    return strips, dict(joints)


def _joints_of_triangles(sides: list[list[int]], in_wall: list[bool]) -> dict[int, int]:
    """Triangles belong to one joint while no chord of a wall parts them."""
    owner = {triangle: triangle for pair in sides for triangle in pair}

    def root(triangle: int) -> int:
        while owner[triangle] != triangle:
            owner[triangle] = owner[owner[triangle]]
            triangle = owner[triangle]
        return triangle

    for (left, right), parted in zip(sides, in_wall, strict=True):
        if not parted:
            owner[root(left)] = root(right)
    return {triangle: root(triangle) for triangle in owner}


def _chains(
    faces: list[list[int]], sides: list[list[int]], in_wall: list[bool], joint_of: dict[int, int]
) -> list[list[int]]:
    """The chords of each strip, in the direction of its first face."""
    meeting = defaultdict(list)
    walled = [chord for chord, parted in enumerate(in_wall) if parted]
    for chord in walled:
        for side, triangle in enumerate(sides[chord]):
            meeting[joint_of[triangle]].append((side, chord))
    following = {}
    for (side, ahead), (other_side, behind) in (sorted(met) for met in meeting.values() if len(met) == 2):
        if side != other_side and faces[ahead] == faces[behind]:
            following[behind] = ahead
    chains = [[chord] for chord in sorted(set(walled) - set(following.values()))]
    for chain in chains:
        while chain[-1] in following:
            chain.append(following[chain[-1]])
    return chains


def _stub(free_end: tuple[int, int], strips: list[Strip], joints: dict[int, Joint]) -> list[int]:
    """The strips from a free end to the next corner or branch, if together they are too short to be a wall."""
    n, end = free_end
    members = [n]
    while len(ends := joints[strips[n].joints[1 - end]].ends) == 2:
        following, its_end = ends[ends[0] == (n, 1 - end)]
        heading, onwards = (
            np.diff(strips[m].points, axis=0)[0] * (1 - 2 * e) for m, e in ((n, end), (following, its_end))
        )
        if unit(heading) @ unit(onwards) < _OPPOSED:
            break
        n, end = following, its_end
        members.append(n)
    length, width = sum(strips[m].length for m in members), max(strips[m].thickness.max() for m in members)
    return members if length < _STUB * width else []


def _through_joints(sides: list[list[int]], in_wall: list[bool]) -> list[int]:
    """The chords that lie between walls: those that lead only into a corner are peeled away."""
    around = defaultdict(set)
    for chord, pair in enumerate(sides):
        for triangle in pair:
            around[triangle].add(chord)
    kept, leaves = {chord for chord, parted in enumerate(in_wall) if not parted}, list(around)
    while leaves:
        own = around[leaves.pop()]
        if len(own) == 1 and (chord := next(iter(own))) in kept:
            kept.remove(chord)
            for triangle in sides[chord]:
                around[triangle].discard(chord)
                leaves.append(triangle)
    return sorted(kept)
