"""The classes of the compressed parts of a section: NTC 4.2.3.1."""

import math

from pierwright.core.codes.book import Formula, Quantity
from pierwright.core.codes.ch4_steel.editions import steel_clause
from pierwright.core.codes.ch4_steel.materials import FY
from pierwright.core.language import N_

CLASSES = steel_clause(N_("Classes of steel sections, and elastic analysis"), "4.2.3")

epsilon = Formula(Quantity("ε", N_("Factor for the grade of steel")), "√(235 MPa / fy)", CLASSES, fy=FY)


def outstand_limits(eps: float) -> tuple[float, float, float]:
    """The greatest c / t of classes 1 to 3 for an outstand in uniform compression: Tab. 4.2.IV."""
    return 9 * eps, 10 * eps, 14 * eps


def internal_limits(eps: float, compressed: float = 1.0, psi: float = 1.0) -> tuple[float, float, float]:
    """The same for an internal part: Tab. 4.2.III. `compressed` is α, the share in compression when it is plastic."""
    alpha = max(compressed, 1e-6)
    first, second = (396 / (13 * alpha - 1), 456 / (13 * alpha - 1)) if alpha > 0.5 else (36 / alpha, 41.5 / alpha)
    third = 42 / (0.67 + 0.33 * psi) if psi > -1 else 62 * (1 - psi) * math.sqrt(-psi)
    return min(first, third) * eps, min(second, third) * eps, third * eps
