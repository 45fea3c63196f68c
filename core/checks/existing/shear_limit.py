"""The limit that the yielding of a column puts on its shear: Circolare 2019 C8.7.2.2 and C8.8.5.5."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pierwright.core.arrays import Floats, Mask
from pierwright.core.codes.ch8_existing import shear as rules


@dataclass(frozen=True)
class LimitedShear:
    """The `shears` of an analysis in kN, its `moments` at the base and their `resistances` in kNm, and the `levers`.

    Each is (rows, 2), along L and T.
    """

    shears: Floats
    moments: Floats
    resistances: Floats
    levers: Floats

    @cached_property
    def values(self) -> Floats:
        """The design shears, with their signs. An unknown resistance, as beyond the axial one, sets no limit."""
        limits = np.where(np.isnan(self.resistances), np.inf, np.abs(self.resistances))
        sizes = {"V": np.abs(self.shears), "M": np.abs(self.moments), "M_R": limits}
        return np.copysign(rules.V_Ed(**sizes, L_V=self.levers), self.shears)

    @property
    def is_cut(self) -> Mask:
        return np.abs(self.values) < np.abs(self.shears) * (1 - 1e-12)
