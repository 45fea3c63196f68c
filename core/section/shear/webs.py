"""What the shear and torsion checks need to know of a section, whichever model it fits. Lengths in m."""

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Indices, Mask
from pierwright.core.section.alignment import axes_at


class Shape(Enum):
    WALLS = auto()
    SOLID = auto()
    ROUND = auto()


@dataclass(frozen=True)
class Webs:
    """The panels of a thin-walled section; or the two webs, along L and T, that stand for a solid or round one.

    `depth` and `rho` have a row for each stretched side: the one that a positive moment stretches comes first.
    Steel is in m² per metre of height; `old_steel` lies under a jacket, and is reduced for its shorter lever arm.
    `share` is the force in each per unit VL and VT at the centroid, and `at_joints` the flows at its two ends, in 1/m.
    `crossing` are the pairs of panels whose runs pass through each other.
    """

    numbers: Indices
    lines: Floats
    directions: Floats
    width: Floats
    side_by_side: Indices
    depth: Floats
    overall_depth: Floats
    rho: Floats
    steel: Floats
    old_steel: Floats
    leg_gap: Floats
    share: Floats
    at_joints: Floats
    crossing: Indices


@dataclass(frozen=True)
class Tube:
    """The truss that resists torsion, with one entry for each of the webs.

    `twist` is the flow per unit torque, in 1/m², and `side` the length over which it acts along the web. A web that
    `has_own_tube` carries it round its own faces, and so too the torque of the shear about the shear centre.
    `flow_length` is Σ q l per unit torque, which is um / 2A for one cell.
    `bar_share` is the share of all the bars that lies in it.
    """

    twist: Floats
    side: Floats
    thickness: Floats
    steel: Floats
    old_steel: Floats
    has_own_tube: Mask
    area: float
    perimeter: float
    flow_length: float
    midlines: list[shapely.Polygon]
    bar_share: float = 1.0


@dataclass(frozen=True)
class Overall:
    """Along the own L and T: bw and the stirrups of all the webs together, d, and how many webs there are."""

    width: Floats
    depth: Floats
    steel: Floats
    count: Floats


@dataclass(frozen=True)
class ShearModel:
    """Vectors are in the section's own axes, turned by `angle`; `lines` and `midlines` are places in the drawing."""

    shape: Shape
    angle: float
    webs: Webs
    tube: Tube | None
    overall: Overall
    shear_centre: Floats

    @property
    def axes(self) -> Floats:
        return axes_at(self.angle)

    def offset_torque(self, shears: Floats) -> Floats:
        """The anticlockwise torque about the shear centre of shears at the centroid. Ours: nil within 0.2 % of d."""
        torque = shears @ (self.shear_centre[::-1] * [1.0, -1.0])
        return np.where(np.abs(torque) > 0.002 * self.overall.depth.max() * np.hypot(*shears.T), torque, 0.0)
