"""A slab as a beam across the bridge, on which each wheel bears over a width of its own. In m and kN.

x runs from the root or the first web. A moment is positive where it stretches the top.
"""

from dataclasses import dataclass

import numpy as np

from pierwright.core.arrays import Floats, Values
from pierwright.core.codes.ch5_bridges.local_loads import Wheel
from pierwright.core.codes.ch5_bridges.road import TANDEM_SPACING
from pierwright.core.model.elements.slab import Slab

_GAUSS = (0.5 - 0.5 / 3**0.5, 0.5 + 0.5 / 3**0.5)  # exact for the cubic influence lines
_SLICES = 200


def thickness_at(slab: Slab, x: Values) -> Floats:
    return np.asarray(np.interp(x, [0, slab.length], [slab.thickness, slab.edge_thickness]))


def shared_width(width: Values, count: int, spacing: float) -> Floats:
    """The width for each of `count` equal loads in a row, whose own widths may overlap."""
    return np.asarray(np.minimum(width, (width + (count - 1) * spacing) / count))


@dataclass(frozen=True)
class WheelPatch:
    """Wheels spread to the mid-plane. `low` to `high` is the part that bears on the cut, over a `width` along L."""

    across: Floats
    along: Floats
    low: Floats
    high: Floats
    width: Floats


@dataclass(frozen=True)
class StripCut:
    """The cut at `x`, with that share of the fixed-end moments if the strip lies between two webs."""

    slab: Slab
    x: float
    fixity: float = 1.0

    def influence(self, at: Floats) -> Floats:
        """The moment and the shear, along the first axis, of a unit line load at each place."""
        span, x = self.slab.length, self.x
        beyond = at > x
        if self.slab.is_overhang:
            return np.array([(at - x) * beyond, 1.0 * beyond])
        first, second = (self.fixity * at * (span - at) * arm / span**2 for arm in (span - at, at))
        reaction = (span - at + first - second) / span
        return np.array([first - reaction * x + (x - at) * ~beyond, reaction - ~beyond])

    def of_band(self, low: Floats, high: Floats) -> Floats:
        """As `influence`, for a unit pressure from `low` to `high`."""
        parts = []
        for start, end in ((0.0, self.x), (self.x, self.slab.length)):
            a, b = np.clip(low, start, end), np.clip(high, start, end)
            parts += [self.influence(a + share * (b - a)) * (b - a) / 2 for share in _GAUSS]
        return np.asarray(np.sum(parts, axis=0))

    def slices(self, low: float, high: float) -> tuple[Floats, Floats]:
        """The centres of thin bands between two places, and `of_band` for each."""
        edges = np.unique(np.clip(np.append(np.linspace(low, high, _SLICES + 1), self.x), low, max(low, high)))
        return (edges[1:] + edges[:-1]) / 2, self.of_band(edges[:-1], edges[1:])

    def widened(self, width: Values, arm: Values) -> Floats:
        """After a spread at 45° in plan over `arm`."""
        return np.asarray(width + arm * (1 if self.slab.near_joint else 2))

    def patch(self, wheel: Wheel, centres: Floats) -> WheelPatch:
        slab = self.slab
        spread = 2 * slab.surfacing + thickness_at(slab, centres)
        across = wheel.across + spread
        along = wheel.along + spread / (2 if slab.near_joint else 1)
        if slab.is_overhang:
            # No load spreads past the free edge.
            across = np.clip(2 * (slab.length - centres), wheel.across, across)
        start = self.x if slab.is_overhang else 0.0
        low, high = (np.clip(centres + side * across / 2, start, slab.length) for side in (-1, 1))
        middle = (low + high) / 2
        to_web = np.minimum(np.minimum(middle, slab.length - middle), slab.length / 4)
        return WheelPatch(across, along, low, high, self.widened(along, middle - start if slab.is_overhang else to_web))

    def of_wheel(self, wheel: Wheel, centres: Floats) -> Floats:
        """As `influence`, per metre, for the wheel and those in line with it."""
        patch = self.patch(wheel, centres)
        width = shared_width(patch.width, wheel.in_line, TANDEM_SPACING)
        return self.slab.dynamic_factor * wheel.load / patch.across / width * self.of_band(patch.low, patch.high)
