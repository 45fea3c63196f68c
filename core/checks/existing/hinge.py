"""What a section gives in bending along L or T, as the axial force varies."""

import math
from functools import lru_cache

import numpy as np
import scipy

from pierwright.core.arrays import Floats
from pierwright.core.language import Message, message
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.curvature import MomentCurvature, moment_curvature
from pierwright.core.section.integration import extreme_strain

_POINTS = 25
# Curves are traced at axial forces this far apart, as a share of the resistance to compression.
_AXIAL_STEP = 0.04


class UniaxialResistance:
    """MRd and the depth of the neutral axis against N. Results are (rows, 2): along L, then T."""

    def __init__(self, built: BuiltSection) -> None:
        domain = built.domain()
        low, high = 0.98 * np.array(domain.axial_resistance)
        axial = np.linspace(low, high, _POINTS)
        senses = np.array([[1.0, 0], [0, 1], [-1, 0], [0, -1]])
        found = domain.at_constant_axial(np.column_stack([np.repeat(axial, 4), np.tile(senses, (_POINTS, 1))]))
        shortening = -extreme_strain(found.planes, domain.surface.body.hull, -1)
        depths = shortening / np.maximum(np.hypot(found.planes[:, 1], found.planes[:, 2]), 1e-9)
        values = np.stack([found.factors, depths], axis=1).reshape(_POINTS, 8)
        kept = np.isfinite(values).all(axis=1)
        self._curve = (
            scipy.interpolate.PchipInterpolator(axial[kept], values[kept], extrapolate=False)
            if kept.sum() > 1
            else None
        )
        moments = values[kept, ::2]
        self.symmetric = np.isclose(moments[:, :2], moments[:, 2:], rtol=5e-3).all(axis=0)

    def _at(self, axial: Floats) -> Floats:
        """The values by row, sense, direction and quantity; NaN beyond the axial resistance."""
        values = self._curve(axial) if self._curve else np.full((len(axial), 8), np.nan)
        return np.asarray(values).reshape(-1, 2, 2, 2)

    def resistance(self, axial: Floats, moments: Floats) -> Floats:
        """MRd in kNm, in the sense of `moments`."""
        both = self._at(axial)[..., 0]
        return np.where(moments >= 0, both[:, 0], both[:, 1])

    def neutral_axis(self, axial: Floats) -> Floats:
        """The depth of the neutral axis in m, in the sense that has the deeper one."""
        return np.asarray(self._at(axial)[..., 1].max(axis=1))


uniaxial = lru_cache(maxsize=64)(UniaxialResistance)


def hinge_curve(built: BuiltSection, axial: float, direction: int, sense: float) -> MomentCurvature | Message:
    """The moment-curvature curve along L (0) or T (1), which has a yield point, or the reason why there is none."""
    turned = sense < 0 and not uniaxial(built).symmetric[direction]
    curve = moment_curvature(built, axial, direction * math.pi / 2 + (math.pi if turned else 0.0))
    if not isinstance(curve, Message) and curve.first_yield is None:
        return message("The section yields under the axial force alone.")
    return curve


def bilinear(curve: MomentCurvature | Message) -> tuple[float, float, float]:
    """φy and φu in 1/m and My in kNm; NaN without a curve."""
    if isinstance(curve, Message):
        return math.nan, math.nan, math.nan
    return min(curve.yield_curvature, curve.ultimate_curvature), curve.ultimate_curvature, curve.resistance


def bilinears(built: BuiltSection, axial: Floats, moments: Floats, direction: int) -> Floats:
    """φy, φu and My of each row, (3, rows), between curves at a few axial forces as C8.8.5.4 has it."""
    step = -_AXIAL_STEP * built.domain().surface.compression_pole[0]
    below = np.floor(axial / step)
    keys = list(zip(below.tolist(), np.where(moments < 0, -1.0, 1.0).tolist(), strict=True))
    ends = {
        (knot, sense): [bilinear(hinge_curve(built, (knot + n) * step, direction, sense)) for n in (0, 1)]
        for knot, sense in set(keys)
    }
    first, second = np.array([ends[key] for key in keys]).transpose(1, 2, 0)
    return np.asarray(first * (second / first) ** (axial / step - below))
