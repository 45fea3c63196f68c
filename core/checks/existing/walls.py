"""The resistance of an existing section to shear, and the force that shear and torque put into each of its walls."""

from dataclasses import dataclass

import numpy as np

from pierwright.core.arrays import Floats, Indices, Mask
from pierwright.core.checks.records import Check
from pierwright.core.checks.shear_state import ShearState, ratio
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch4_concrete import shear as truss_rules
from pierwright.core.codes.ch8_existing import shear as rules
from pierwright.core.language import Message, message
from pierwright.core.model.forces import ForceTable, LimitState
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.integration import KN_PER_MN
from pierwright.core.section.shear.model import misfit, weak_webs
from pierwright.core.section.shear.webs import Shape
from pierwright.core.units import in_unit


@dataclass(frozen=True)
class ShearDirection:
    """One check in shear: the webs that `lead` in it, and the directions that load them, 0 for L and 1 for T."""

    check: Check
    lead: Mask
    along: list[int]


class ShearSection:
    """The webs of a section under an earthquake, which reverses, so that each has its lesser depth. Forces are in kN.

    The resistances are those of the monolithic section, before the factor of a jacket. They take either one `web` for
    each row, or a row of webs with the values of the force rows in a column.
    """

    def __init__(self, built: BuiltSection) -> None:
        unloaded, as_one_web = ForceTable([""], [LimitState.SEISMIC], np.zeros(6)), bool(weak_webs(built).any())
        self.state = state = ShearState(built, unloaded, np.arange(1), False, as_one_web=as_one_web)
        self.built, self.model, self.webs = built, state.model, state.webs
        self.depth, self.lever_arm = self.webs.depth.min(axis=0), state.lever_arm(slice(None), state.every_web)[0]
        self.every_web: Indices = np.arange(len(self.depth))[None]
        self.twist, self._stirrups = self._twist(), in_unit(state.steel, "mm²/m")
        across = np.abs(self.webs.directions[:, 1]) > np.abs(self.webs.directions[:, 0]) + 0.01
        if self.model.shape is Shape.ROUND:
            self.directions = [ShearDirection(Check.BRITTLE_SHEAR, np.ones(2, bool), [0, 1])]
        else:
            leads = ((Check.BRITTLE_SHEAR_L, ~across), (Check.BRITTLE_SHEAR_T, across))
            self.directions = [ShearDirection(check, lead, [n]) for n, (check, lead) in enumerate(leads) if lead.any()]

    @property
    def fault(self) -> Message | None:
        if self.built.stirrups is None:
            return message("The assessment in shear needs stirrups.")
        return misfit(self.built, 0) or misfit(self.built, 1)

    def _twist(self) -> Floats:
        """The force in each web per unit torque, in 1/m; NaN where there is no tube.

        Where the torque loads only the outer hoop or the skin, it counts as the shear that would load that as much.
        """
        if (tube := self.model.tube) is None:
            return np.full(len(self.depth), np.nan)
        hoops = self.state.with_old(tube.steel, tube.old_steel)
        parts = np.maximum(ratio(self.state.steel, hoops), ratio(self.webs.width, tube.thickness))
        return tube.twist * tube.side * np.where(tube.has_own_tube, np.minimum(parts, 1e6), 1.0)

    def demands(self, direction: ShearDirection, shears: Floats, torque: Floats) -> tuple[Floats, Floats, Floats]:
        """The force from the shears, the torque, and the whole force, (rows, webs), for shears along L and T.

        A web that does not lead is a flange, and takes the flow at its ends.
        """
        own, webs, tube = shears @ self.model.axes, self.webs, self.model.tube
        forces = np.abs(own @ webs.share.T)
        if self.model.shape is Shape.ROUND:
            forces = np.hypot(*own.T)[:, None] + 0 * forces
        handed_over = (forces / self.lever_arm)[:, direction.lead].max(axis=1, keepdims=True) * (1 - 1e-9)
        at_joints = np.abs(np.einsum("rk,wek->rwe", own, webs.at_joints)).max(axis=2)
        forces = np.where(direction.lead, forces, np.minimum(at_joints, handed_over) * self.lever_arm)
        offset = np.abs(self.model.offset_torque(own))[:, None] * (tube.has_own_tube if tube else 1.0)
        torques = (np.abs(torque)[:, None] + offset) * direction.lead
        return forces, torques, forces + np.where(torques > 0, torques * self.twist, 0.0)

    def struts(self, work: Working, web: Indices, axial: Floats) -> dict[str, Floats | float]:
        """The terms of VRcd but the angle. Compression gives no gain under load reversals, but a great one weakens."""
        concrete, stress = self.state.concrete, -axial / KN_PER_MN / self.built.geometry.properties.area
        alpha_c = work.apply(truss_rules.alpha_c_without_gain, sigma_cp=stress, f_cd=concrete.fcd)
        sizes = {"z": self.lever_arm[web], "b_w": self.webs.width[web]}
        return {**sizes, "alpha_c": alpha_c, "nu": self.state.nu, "f_cd": concrete.fcd}

    def _ties(self, web: Indices) -> dict[str, Floats | float]:
        return {"z": self.lever_arm[web], "Asw_s": self._stirrups[web], "f_yd": self.state.fyd}

    def truss(self, work: Working, web: Indices, axial: Floats, factor: float) -> Floats:
        """The resistance of NTC [4.1.29] at the best angle of the struts, over the extra `factor`."""
        struts, ties = self.struts(work, web, axial), self._ties(web)
        relative = ratio(
            np.asarray(truss_rules.V_Rcd(**struts, cot_theta=1.0)), truss_rules.V_Rsd(**ties, cot_theta=1.0)
        )
        cot_theta = self.state.strut_angle(relative, np.ones(relative.shape), np.zeros(relative.shape))
        by_stirrups = work.apply(truss_rules.V_Rsd, **ties, cot_theta=cot_theta)
        by_struts = work.apply(truss_rules.V_Rcd, **struts, cot_theta=cot_theta)
        least = work.apply(truss_rules.V_Rd, V_Rsd=by_stirrups, V_Rcd=by_struts)
        return np.asarray(work.apply(rules.V_t, V_Rd=least, gamma_b=factor))

    def cyclic(
        self, work: Working, web: Indices, axial: Floats, neutral_axis: Floats, span: float, k: Floats
    ) -> Floats:
        """The resistance of [C8.8.5.5]. A wall has its own concrete and stirrups, and its share of the axial force."""
        built, webs, concrete = self.built, self.webs, self.state.concrete
        depth = webs.overall_depth.min(axis=0)[web]
        # Beyond the axial resistance there is no neutral axis, and no help from N.
        arch = {"N_c": np.maximum(-axial, 0), "h": depth, "x": np.where(np.isnan(neutral_axis), depth, neutral_axis)}
        if self.model.shape is Shape.WALLS:
            core = (np.maximum(webs.width - 2 * float(built.spacing.covers.min()), 0) * self.depth)[web]
            share = np.minimum(np.abs((webs.share * webs.directions).sum(axis=1)), 1.0)[web]
            by_axial = work.apply(rules.V_N_of_wall, eta=share, **arch, L_s=span)
        else:
            core, by_axial = built.core.area, work.apply(rules.V_N, **arch, L_s=span)
        by_concrete = work.apply(rules.V_c, A_c=core, k=k, f_c=concrete.strength / concrete.gamma_c)
        by_stirrups = work.apply(rules.V_s, **self._ties(web))
        total = work.apply(rules.V_u, V_c=by_concrete, V_N=by_axial, V_s=by_stirrups)
        limit = work.apply(truss_rules.V_Rcd, rules.V_max, **self.struts(work, web, axial), cot_theta=1.0)
        return np.asarray(work.apply(rules.V_cyclic, V_u=total, V_max=limit))
