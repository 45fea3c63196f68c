"""The bearing and sliding resistance of a rectangular spread footing on layered soil."""

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch6_geotechnics import footings as rules
from pierwright.core.components import ML, MT, VL, VT, N, T
from pierwright.core.foundations.ground import Ground
from pierwright.core.foundations.settlement import layers_under_footing
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition
from pierwright.core.working import Term


class LoadedBase:
    """The base of a footing under rows of N, VL, VT, T, ML and MT, with total weights and the water's `uplift` in kN.

    `effective_sizes` are the sides along L and T, in m, of the area on which the resultant is centred. Where that
    leaves the base, the row is not `standing`.
    """

    def __init__(self, size_L: float, size_T: float, forces: Floats, uplift: float, edition: Edition) -> None:
        self.sizes, self.forces, self.work = (size_L, size_T), forces, Working(edition)
        self.vertical: Floats = self.work.apply(rules.V, N=forces[:, N], U=uplift)
        self.of_vertical = list(self.work.terms)
        along = self.work.apply(rules.B_L, B_L=size_L, M_L=forces[:, ML])
        self.effective_sizes = np.column_stack([along, self.work.apply(rules.B_T, B_T=size_T, M_T=forces[:, MT])])
        self.standing = self.effective_sizes.all(axis=1)


class FootingResistance:
    """The design resistances in kN of a base whose rows are all standing, each with the lines that lead to it.

    `bearing` has one pair for each layer within reach. Raises InputError where the formulas do not cover the soil.
    """

    def __init__(self, ground: Ground, base: LoadedBase) -> None:
        self._ground, self._base, layers = ground, base, layers_under_footing(ground, *base.sizes)
        self._work = work = Working(base.work.edition, *base.work.terms)
        self._width: Floats = work.derive(rules.WIDTH, "min(B'L; B'T)")
        work.derive(rules.LENGTH, "max(B'L; B'T)")
        self.horizontal: Floats = work.apply(
            rules.H, V_L=base.forces[:, VL], V_T=base.forces[:, VT], T=base.forces[:, T]
        )
        self.bearing = [self._bearing(n) for n in layers]
        self.sliding = self._sliding(layers[0])

    def _bearing(self, n: int) -> tuple[Floats, list[Term]]:
        ground, level = self._ground, self._ground.head_depth
        work = Working(self._work.edition, *self._work.terms)
        work.given(Quantity("j", N_("Number of the layer")), n + 1.0)
        overburden = work.given(rules.OVERBURDEN, float(ground.effective_stress(level)))
        if ground.sandy[n]:
            work.apply(rules.N_q, phi=float(ground.angles[n]))
            for factor in (rules.N_gamma, rules.s_q, rules.s_gamma, rules.m, rules.i_q, rules.i_gamma):
                work.apply(factor)
            # The lesser mean, over the effective width or the whole one, in case water lies between the two.
            depths = self._width, min(self._base.sizes)
            weight = np.minimum(*((ground.effective_stress(level + b) - overburden) / b for b in depths))
            work.apply(rules.q_lim_drained, gamma=weight)
        else:
            work.apply(rules.s_c)
            work.apply(rules.i_c, cu=float(ground.strengths[n]))
            work.apply(rules.q_lim_undrained)
        work.given(rules.GAMMA_R, rules.GAMMA_R_BEARING, rules.PARTIAL_FACTORS.under(work.edition))
        return work.apply(rules.R_vd), work.terms

    def _sliding(self, n: int) -> tuple[Floats, list[Term]]:
        ground, work = self._ground, Working(self._work.edition, *self._work.terms)
        work.given(rules.GAMMA_R, rules.GAMMA_R_SLIDING, rules.PARTIAL_FACTORS.under(work.edition))
        if ground.sandy[n]:
            return work.apply(rules.R_hd_drained, delta=ground.profile.wall_friction * ground.angles[n]), work.terms
        return work.apply(rules.R_hd_undrained, cu=float(ground.strengths[n])), work.terms
