"""The elastic shear flows in a graph of thin walls (Jourawski for shear, Bredt for the cells), and its shear centre."""

from dataclasses import dataclass

import numpy as np

from pierwright.core.arrays import Floats, Mask
from pierwright.core.section.plane import cross
from pierwright.core.section.shear.midline import Midline


@dataclass(frozen=True)
class Flows:
    """The flows in each piece of a midline, positive from its first node to its second.

    `mean` (pieces, 2) and `at_ends` (pieces, 2 ends, 2) are per unit VL and VT through the shear centre, in 1/m.
    `of_torque` is per unit anticlockwise torque on the cells, in 1/m², and `cell_stiffness` is their J, in m⁴.
    """

    mean: Floats
    at_ends: Floats
    of_torque: Floats
    cell_stiffness: float
    shear_centre: Floats
    in_a_cell: Mask


def flows_of(midline: Midline) -> Flows:
    """The flow is t dw/ds, for the warping w that balances every node. So no cell twists under shear."""
    ends, count = midline.ends, len(midline.ends)
    points, stiffness = midline.nodes[ends] - midline.centroid, midline.thickness / midline.lengths
    incidence = np.zeros((count, len(midline.nodes)))
    incidence[np.arange(count), ends[:, 0]] -= 1
    incidence[np.arange(count), ends[:, 1]] += 1
    # The rate at which the bending stress grows along the member, lumped at the two ends of each piece.
    rates = points @ np.linalg.inv(midline.inertia)
    lumped = (midline.thickness * midline.lengths / 6)[:, None, None] * (2 * rates + rates[:, ::-1])
    swept = cross(points[:, 0], points[:, 1])
    loads = np.zeros((len(midline.nodes), 3))
    np.add.at(loads[:, :2], ends, lumped)
    loads[:, 2] = -incidence.T @ (stiffness * swept)
    free = incidence[:, 1:]
    flows = stiffness[:, None] * (free @ np.linalg.solve((free.T * stiffness) @ free, loads[1:]))
    mean, twisting = flows[:, :2], flows[:, 2] + stiffness * swept
    cell_stiffness = float(twisting @ swept) if midline.cell_count else 0.0
    twisting = twisting / cell_stiffness if cell_stiffness > 0 else np.zeros(count)
    of_VL, of_VT = swept @ mean
    return Flows(
        mean=mean,
        at_ends=mean[:, None] + lumped * np.array([1.0, -1.0])[:, None],
        of_torque=np.where(np.abs(twisting) > 1e-6 * np.abs(twisting).max(), twisting, 0.0),
        cell_stiffness=cell_stiffness,
        shear_centre=midline.centroid + np.array([of_VT, -of_VL]),
        # An open piece is the only path between its ends, so it takes all of a flow that is fed in there.
        in_a_cell=(free * np.linalg.solve(free.T @ free, free.T).T).sum(axis=1) < 1 - 1e-6,
    )
