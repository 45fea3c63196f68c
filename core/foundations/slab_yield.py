"""The state at first yield of a slab with one mesh of bars in tension, on the design laws of its materials."""

from functools import lru_cache

import numpy as np

from pierwright.core.codes.ch4_concrete.materials import ConcreteValues, SteelValues
from pierwright.core.codes.ch4_concrete.stress_strain import parabola_strains

_HEIGHTS = (np.arange(200) + 0.5) / 200  # above the neutral axis, as shares of its depth


@lru_cache(maxsize=256)
def first_yield(concrete: ConcreteValues, steel: SteelValues, area: float, d: float) -> tuple[float, float]:
    """The stress of the bars in MPa and the lever arm in m, once the bars yield or the concrete reaches εc2.

    `area` is in m² per metre and `d` in m. The concrete follows its parabola: NTC 4.1.2.3.4.2.
    """
    peak, _, exponent = parabola_strains(concrete.fck)
    low, high = 0.0, d
    for _ in range(30):
        x = (low + high) / 2
        curvature = min(steel.eps_yd / (d - x), peak / x)
        stresses = concrete.fcd * (1 - (1 - curvature * x * _HEIGHTS / peak) ** exponent)
        in_bars = steel.Es * curvature * (d - x)
        low, high = (x, high) if stresses.mean() * x < area * in_bars else (low, x)
    return in_bars, d - x + x * float(np.average(_HEIGHTS, weights=stresses))
