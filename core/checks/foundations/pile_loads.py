"""From the forces under the cap to those of each pile, through the lateral analysis or a stated α."""

import math
from dataclasses import replace

import numpy as np

from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.arrays import Floats, Indices, Mask
from pierwright.core.checks.foundations.soffit import scoured_weight
from pierwright.core.components import N
from pierwright.core.errors import InputError
from pierwright.core.foundations.group import distributed
from pierwright.core.foundations.lateral import Deflected, LateralPile
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.language import Message, message, tr
from pierwright.core.model.forces import LimitState

_FREE_HEAD = 3.1  # 1 / β over the greatest moment per unit shear of a long pile
_FIXITY, _CRACKED, _NEGLIGIBLE_SWAY = 4, 0.3, 0.1  # diameters into the soil, share of EI, and N / Ncr


class PileLoads:
    """The forces in the piles under the rows of `soffit`, in kN and kNm.

    `shear` and `moment` are, by combination, the greatest along the most loaded pile.
    `head_shear` leaves out what a leading row attracts. `deflected` is by "is it seismic". `relief` is the tension
    that water and scour may add to each pile; `each` is without it, since they may also be absent.
    """

    def __init__(self, forces: PierForces, plan: Substructure, soffit: Floats) -> None:
        self.plan, self.names, piles = plan, forces.matrix.names, plan.piles
        self.soffit = soffit
        self.is_seismic = np.array([state is LimitState.SEISMIC for state in forces.matrix.limit_states])
        plain = distributed(plan.places, self.soffit, np.zeros(len(self.soffit)), piles.share_torque)
        self.head_shear, bending = np.hypot(*plain.greatest_shear.T), np.hypot(*plain.bending.T)
        self.deflected: dict[bool, Deflected] = {}
        self.head_arms, self.arms, self.lead, self.shear = np.zeros((4, len(self.soffit)))
        for seismic in {bool(flag) for flag in self.is_seismic}:
            rows = self.is_seismic == seismic
            self._analyse(seismic, rows)
            if plan.in_one_row and plan.soil:
                self._analyse_across_row(seismic, rows, bending[rows])
        self.each = distributed(plan.places, self.soffit, self.head_arms, piles.share_torque)
        self.moment = self.arms * self.lead * self.head_shear + bending
        lifted = np.eye(6)[[N]] * (plan.uplift + scoured_weight(plan, forces.body))
        self.relief = np.maximum(distributed(plan.places, lifted, np.zeros(1)).axial[0], 0.0)

    @property
    def lightest(self) -> Floats:
        """The axial forces with the `relief`."""
        return self.each.axial + self.relief

    @property
    def doubts(self) -> list[Message]:
        """Why the forces along the piles may be greater than these."""
        doubts = []
        if self.plan.in_one_row and not self.plan.soil:
            doubts.append(message("One row of piles bends under the moment of the pier: give it a soil profile."))
        if not self.arms.all():
            doubts.append(message("With α = 0 the bending of the piles is unknown."))
        if any(self._sways(seismic) for seismic in (False, True)):
            doubts.append(message("The free length of the piles needs a second-order analysis."))
        return doubts

    def _sways(self, seismic: bool) -> bool:
        """Whether the load on piles that stand free would add more than about a tenth to their moments."""
        plan, free = self.plan, self.plan.free_length(seismic)
        length = (free + _FIXITY * plan.diameter) * (1 if plan.piles.fixed_head and not plan.in_one_row else 2)
        critical = len(plan.places) * math.pi**2 * _CRACKED * plan.rigidity / length**2
        load = -self.soffit[self.is_seismic == seismic, N].min(initial=0.0)
        return bool(free and load > _NEGLIGIBLE_SWAY * critical)

    def raised_by(self, rise: Floats, rows: Indices) -> tuple[Floats, Floats]:
        """The axial forces and the greatest moment of those rows under greater forces, with the same α."""
        each = distributed(
            self.plan.places, self.soffit[rows] + rise, self.head_arms[rows], self.plan.piles.share_torque
        )
        return each.axial, (self.arms * self.lead)[rows] * np.hypot(*each.greatest_shear.T) + np.hypot(*each.bending.T)

    def _analyse(self, seismic: bool, rows: Mask) -> None:
        """The soil softens as the shear grows, so the arms at the greatest shear cover the other combinations."""
        plan, piles, shear = self.plan, self.plan.piles, max(float(self.head_shear[rows].max()), 1.0)
        stated = piles.seismic_alpha if seismic and piles.seismic_alpha is not None else piles.alpha
        if plan.soil is None and stated is None:
            raise InputError(tr("Give the foundation a soil profile, or α."))
        peak = 1.0
        if plan.soil is not None:
            found = self.deflected[seismic] = _solved(plan.lateral_pile(seismic), shear)
            # A short pile that turns is sheared most where the pressure reverses.
            peak = max(float(np.abs(found.shear).max()) / shear, 1.0)
        if stated is not None:
            self.head_arms[rows], self.arms[rows], self.lead[rows] = stated * piles.fixed_head, stated, 1.0
        else:
            moments, (leading, mean) = np.abs(self.deflected[seismic].moment) / shear, plan.multipliers
            self.head_arms[rows], self.arms[rows] = moments[0], moments.max()
            # At one displacement, the shear of a long pile goes as the 3/4 power of the stiffness of its springs.
            self.lead[rows] = (leading / mean) ** 0.75
        self.shear[rows] = peak * (self.lead * self.head_shear)[rows]

    def _analyse_across_row(self, seismic: bool, rows: Mask, bending: Floats) -> None:
        """Across a single row the cap turns with the heads, so the piles are cantilevers under the pier's moment."""
        pile, shears = replace(self.plan.lateral_pile(seismic), fixed_head=False), self.head_shear[rows]
        shear, moment = max(float(shears.max()), 1.0), max(float(bending.max()), 1.0)
        for at_head in (0.0, moment):
            found = self.deflected[seismic] = _solved(pile, shear, at_head)
            self.arms[rows] = np.maximum(self.arms[rows], (np.abs(found.moment).max() - at_head) / shear)
        peaks = np.abs(found.shear).max() * np.maximum(shears / shear, bending / moment)
        self.shear[rows] = np.maximum(self.shear[rows], self.lead[rows] * peaks)

    def head_displacement(self, rows: Indices) -> tuple[float, float, float]:
        """The greatest shear and moment at a head in those static rows, and how far they move the mean pile, in m."""
        pile, shear = self.plan.lateral_pile(False), float(self.head_shear[rows].max())
        moment = float(np.hypot(*self.each.bending[rows].T).max())
        if self.plan.in_one_row:
            pile = replace(pile, fixed_head=False)
        return shear, moment, abs(float(_solved(pile, shear, moment).deflection[0])) if shear or moment else 0.0

    def shares_below(self, depth: float) -> Floats:
        """By combination, the shares of the greatest shear and moment that are still found below `depth`."""
        shares = np.ones((len(self.soffit), 2))
        for seismic in {bool(flag) for flag in self.is_seismic} if depth and not self.plan.in_one_row else ():
            rows = self.is_seismic == seismic
            shares[rows] = self._shares(seismic, depth, float(self.arms[rows].max()))
        return shares

    def _shares(self, seismic: bool, depth: float, arm: float) -> Floats:
        if found := self.deflected.get(seismic):
            curves, start = np.abs([found.shear, found.moment]), max(int(np.searchsorted(found.depths, depth)) - 1, 0)
            return np.asarray(curves[:, start:].max(axis=1) / curves.max(axis=1))
        # The long pile on uniform springs that has this α. Other soils shift its waves, so their envelope is taken.
        fixed, embedded = self.plan.piles.fixed_head, max(depth - self.plan.free_length(seismic), 0.0)
        decay = math.exp(-embedded / (arm * (2.0 if fixed else _FREE_HEAD))) if arm else 1.0
        return np.minimum(decay * np.array([math.sqrt(2), math.sqrt(2) if fixed else _FREE_HEAD]), 1.0)


def _solved(pile: LateralPile, shear: float, moment: float = 0.0) -> Deflected:
    found = pile.solve(shear, moment)
    if found is None:
        raise InputError(tr("The soil finds no equilibrium under a shear of {shear} kN on a pile.", shear=round(shear)))
    return found
