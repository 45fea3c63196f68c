"""Vectors, segments and rays in the plane of the section, in m."""

import numpy as np

from pierwright.core.arrays import Floats, Indices

_BLOCK_CELLS = 200_000


def cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def dot(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1]


def norm(vectors: Floats) -> Floats:
    return np.hypot(vectors[..., 0], vectors[..., 1])


def unit(vectors: Floats) -> Floats:
    return vectors / np.maximum(norm(vectors), 1e-300)[..., None]


def left_of(vectors: Floats) -> Floats:
    """The vectors turned a quarter turn anticlockwise."""
    return vectors[..., ::-1] * np.array([-1.0, 1.0])


def nearest_shares(points: Floats, starts: Floats, steps: Floats) -> Floats:
    """How far along each segment, from 0 to 1, lies the point nearest to the given one. The arrays broadcast."""
    return np.clip(dot(points - starts, steps) / np.maximum(dot(steps, steps), 1e-300), 0.0, 1.0)


def segment_distances(points: Floats, starts: Floats, steps: Floats) -> Floats:
    """From each point to its segment. The arrays broadcast."""
    return norm(starts + nearest_shares(points, starts, steps)[..., None] * steps - points)


def ray_lengths(origins: Floats, directions: Floats, starts: Floats, ends: Floats) -> Floats:
    """The distance along each unit direction to the first of the segments; infinite where it meets none."""
    steps, lengths, size = ends - starts, np.empty(len(origins)), max(_BLOCK_CELLS // len(starts), 1)
    for first in range(0, len(origins), size):
        rays = slice(first, first + size)
        offsets, heading = starts - origins[rays, None], directions[rays, None]
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            turn = cross(heading, steps)
            distance, share = cross(offsets, steps) / turn, cross(offsets, heading) / turn
        lengths[rays] = np.where((distance > -1e-7) & (np.abs(share - 0.5) <= 0.5 + 1e-7), distance, np.inf).min(axis=1)
    return np.maximum(lengths, 0.0)


def turns_of(ring: Floats) -> Floats:
    """The angle by which a closed path turns at each corner, in radians, positive to the left."""
    ahead = np.roll(ring, -1, axis=0) - ring
    behind = np.roll(ahead, 1, axis=0)
    return np.arctan2(cross(behind, ahead), dot(behind, ahead))


def nearest_of(places: Floats, centres: Floats) -> tuple[Indices, Floats]:
    """For each place, the nearest of the centres and its distance."""
    nearest, size = np.zeros(len(places), np.intp), max(_BLOCK_CELLS // len(centres), 1)
    for first in range(0, len(places), size):
        x, y = places[first : first + size].T[:, :, None]
        nearest[first : first + size] = ((x - centres[:, 0]) ** 2 + (y - centres[:, 1]) ** 2).argmin(axis=1)
    return nearest, norm(places - centres[nearest])
