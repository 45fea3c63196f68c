"""The forces in equal vertical piles under a rigid cap, for any layout."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch6_geotechnics.axial_piles import N_i
from pierwright.core.components import MOMENTS, SHEARS, N, T
from pierwright.core.model.foundation import PileGrid, Piles

# Piles within about 1 % of a straight line are a row: couples on so short an arm would mean nothing.
_FLAT = 1e-4


def places_of(piles: Piles) -> Floats:
    """A grid is numbered along T first, from the corner at -L, -T."""
    if grid := piles.grid:
        x = grid.spacing_L * (np.arange(grid.count_L) - (grid.count_L - 1) / 2)
        y = grid.spacing_T * (np.arange(grid.count_T) - (grid.count_T - 1) / 2)
        return np.round([(along, across) for along in x for across in y], 9)
    return np.array([(pile.x, pile.y) for pile in piles.pile])


def grid_over(places: Floats) -> PileGrid:
    """The grid of about as many piles that reaches as far."""
    extent, count = np.ptp(places, axis=0), len(places)
    lines = [len(np.unique(along.round(1))) for along in places.T]
    options = [
        (n, max(round(count / n), 1)) for n in range(1, 21) if n <= lines[0] and round(count / n) <= min(lines[1], 20)
    ]
    counts = min(
        options,
        default=(20, 20),
        key=lambda pair: (abs(pair[0] * pair[1] - count), abs(pair[0] * extent[1] - pair[1] * extent[0])),
    )
    L, T = (min(max(round(float(size) / max(n - 1, 1), 2), 0.1), 50.0) for size, n in zip(extent, counts, strict=True))
    return PileGrid(count_L=counts[0], count_T=counts[1], spacing_L=L, spacing_T=T)


def distances(places: Floats) -> Floats:
    """Between every two piles; infinite from a pile to itself."""
    apart = np.linalg.norm(places[:, None] - places, axis=2)
    np.fill_diagonal(apart, np.inf)
    return np.asarray(apart)


def inertia_of(places: Floats) -> Floats:
    """Σ x², Σ x y and Σ y² about the centre of the piles, as a matrix."""
    arms = places - places.mean(axis=0)
    return np.asarray(arms.T @ arms)


def moment_shares(places: Floats) -> Floats:
    """By pile, its compression under a unit moment along L and along T, in 1/m: x / Σ x² in a symmetric group."""
    inertia = inertia_of(places)
    inverse = np.linalg.pinv(inertia, rcond=_FLAT) if np.abs(inertia).max() > 1e-9 else np.zeros((2, 2))
    return np.asarray((places - places.mean(axis=0)) @ inverse)


def moments_about_centre(places: Floats, forces: Floats) -> Floats:
    """ML and MT of rows of forces, moved from the axis of the pier to the centre of the piles."""
    return np.asarray(forces[:, MOMENTS] + forces[:, [N]] * places.mean(axis=0))


def is_one_row(places: Floats) -> bool:
    """Whether the piles stand in a line. A single pile does."""
    least, most = np.linalg.eigvalsh(inertia_of(places))
    return bool(least <= _FLAT * most)


@dataclass(frozen=True, eq=False)
class PileForces:
    """By combination and pile: `axial` is negative in compression and `shear` has components along L and T.

    `bending` and `twist` are the moments, per pile, that the layout cannot turn into couples of forces.
    """

    axial: Floats
    shear: Floats
    bending: Floats
    twist: Floats

    @cached_property
    def greatest_shear(self) -> Floats:
        """The vector, by combination."""
        return self.shear[np.arange(len(self.shear)), np.linalg.norm(self.shear, axis=2).argmax(axis=1)]


def distributed(places: Floats, forces: Floats, head_arms: Floats, with_torque: bool = True) -> PileForces:
    """`forces` are rows of N, VL, VT, T, ML, MT under the pier; `head_arms` their head moment over shear."""
    count, centre = len(places), places.mean(axis=0)
    arms, V, shares = places - centre, forces[:, SHEARS], moment_shares(places)
    moments = moments_about_centre(places, forces)
    by_row = {"N": forces[:, N], "V_L": V[:, 0], "V_T": V[:, 1], "M_L": moments[:, 0], "M_T": moments[:, 1]}
    columns = {key: values[:, None] for key, values in (by_row | {"alpha": head_arms}).items()}
    axial = N_i(n=count, k_L=shares[:, 0], k_T=shares[:, 1], **columns)
    # Even where the torque of the pier is left out, a shear that misses the centre of the piles turns them.
    torque = with_torque * forces[:, T] - (centre[0] * V[:, 1] - centre[1] * V[:, 0])
    polar = float(np.trace(inertia_of(places)))
    turning = np.multiply.outer(torque / polar if count > 1 else 0 * torque, arms[:, ::-1] * [-1, 1])
    left = np.round(moments - moments @ shares.T @ arms, 6) / count
    return PileForces(axial, V[:, None] / count + turning, left, torque * (count == 1))
