"""The resistance of an existing section to shear, and the force that shear and torque put into each of its walls."""

from dataclasses import dataclass

import numpy as np

from pierwright.core.arrays import Floats, Indices, Mask
from pierwright.core.checks.records import Check
from pierwright.core.checks.shear_state import ShearState, ratio
from pierwright.core.codes.ch4_concrete import shear as truss_rules
from pierwright.core.codes.ch8_existing import existing as rules
from pierwright.core.language import Message, message
from pierwright.core.model.forces import ForceTable, LimitState
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.integration import KN_PER_MN
from pierwright.core.section.shear.model import misfit, weak_webs
from pierwright.core.section.shear.webs import Shape
from pierwright.core.working import Term


@dataclass(frozen=True)
class Direction:
    """One check: the webs that `lead` in it, and the directions that load them, 0 for L and 1 for T."""

    check: Check
    lead: Mask
    along: list[int]


class ShearSection:
    """Forces are in kN, as arrays (rows, webs). An earthquake reverses, so each web has its lesser depth."""

    def __init__(self, built: BuiltSection) -> None:
        at_rest, as_one_web = ForceTable([""], [LimitState.SEISMIC], np.zeros(6)), bool(weak_webs(built).any())
        self.state = state = ShearState(built, at_rest, np.arange(1), False, as_one_web=as_one_web)
        self.built, self.model, self.webs = built, state.model, state.webs
        self.depth, self.lever_arm = self.webs.depth.min(axis=0), state.lever_arm(slice(None), state.every_web)[0]
        self.twist = self._twist()
        across = np.abs(self.webs.directions[:, 1]) > np.abs(self.webs.directions[:, 0]) + 0.01
        if self.model.shape is Shape.ROUND:
            self.directions = [Direction(Check.BRITTLE_SHEAR, np.ones(2, bool), [0, 1])]
        else:
            leads = ((Check.BRITTLE_SHEAR_L, ~across), (Check.BRITTLE_SHEAR_T, across))
            self.directions = [Direction(check, lead, [n]) for n, (check, lead) in enumerate(leads) if lead.any()]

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

    def demands(self, direction: Direction, shears: Floats, torque: Floats) -> tuple[Floats, Floats, Floats]:
        """The force from the shears, the torque, and the whole force, for shears along the drawing's L and T.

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

    def _strut_stress(self, axial: Floats) -> Floats:
        """Compression gives the struts no gain under load reversals, but a great one still weakens them."""
        concrete, stress = self.state.concrete, -axial / KN_PER_MN / self.built.geometry.properties.area
        alpha_c = truss_rules.compression_factor(stress, concrete.fcd, self.built.edition)
        return (np.minimum(alpha_c, 1) * self.state.nu * concrete.fcd)[:, None]

    def terms(self, web: Indices) -> list[Term]:
        state, webs = self.state, self.webs
        return [
            Term("bw", message("Width of one wall"), webs.width[web], "m"),
            Term("d", message("Effective depth"), self.depth[web], "m"),
            Term("z", message("Lever arm"), self.lever_arm[web], "m"),
            *state.stirrup_terms("Asw/s", message("Its stirrups"), webs.steel[web], webs.old_steel[web]),
            Term("fcd", message("Design strength of the concrete"), state.concrete.fcd, "MPa"),
            Term("fyd", message("Design strength of the stirrups"), state.fyd, "MPa"),
        ]

    def truss(self, axial: Floats, factor: float) -> tuple[Floats, list[Term]]:
        """NTC [4.1.27] and [4.1.28], over the extra factor. The terms too have a column for each web."""
        state, stress = self.state, self._strut_stress(axial)
        ties = np.asarray(truss_rules.stirrup_flow(state.steel, state.fyd, 1.0))
        relative = ratio(np.asarray(truss_rules.strut_flow(self.webs.width, stress, 1.0)), ties)
        cot, to_force = state.strut_angle(relative, 1 + 0 * stress, 0 * stress), KN_PER_MN * self.lever_arm
        stirrups, struts = to_force * ties * cot, to_force * truss_rules.strut_flow(self.webs.width, stress, cot)
        resistance = self.built.reduction * np.minimum(stirrups, struts) / factor
        return resistance, [
            Term("cot θ", message("Strut angle"), cot),
            Term("VRsd", message("Resistance of the stirrups"), stirrups, "kN", "z (Asw/s) fyd cot θ"),
            Term("VRcd", message("Resistance of the struts"), struts, "kN", "z bw ν fcd cot θ / (1 + cot² θ)"),
            Term("γb", message("Extra factor on brittle resistance"), factor),
            Term("VRd", message("Shear resistance"), resistance, "kN", state.reduced("min(VRsd; VRcd) / γb")),
        ]

    def cyclic(self, axial: Floats, neutral_axis: Floats, span: float, ductility: Floats) -> tuple[Floats, list[Term]]:
        """[C8.8.5.5]. A wall has its own concrete and stirrups, and its share of the arch of the axial force."""
        built, state, webs = self.built, self.state, self.webs
        core, share = np.full(len(self.depth), built.core.area), np.abs((webs.share * webs.directions).sum(axis=1))
        if self.model.shape is Shape.WALLS:
            core = np.maximum(webs.width - 2 * float(built.spacing.covers.min()), 0) * self.depth
        fc, depth = state.concrete.strength / state.concrete.gamma_c, webs.overall_depth.min(axis=0)
        axial, neutral_axis, ductility = axial[:, None], neutral_axis[:, None], ductility[:, None]
        concrete = KN_PER_MN * rules.concrete_shear(core, fc, ductility)
        # Beyond the axial resistance there is no neutral axis, and no help from N.
        arch = np.nan_to_num(rules.axial_shear(-axial, depth, neutral_axis, span)) * np.minimum(share, 1.0)
        stirrups = KN_PER_MN * self.lever_arm * state.steel * state.fyd
        struts = KN_PER_MN * self.lever_arm * truss_rules.strut_flow(webs.width, self._strut_stress(axial[:, 0]), 1.0)
        resistance = built.reduction * np.minimum((concrete + arch + stirrups) / rules.BRIDGE_SHEAR_FACTOR, struts)
        formula = state.reduced("min((Vc + VN + Vs) / 1.25; Vmax)")
        return resistance, [
            Term("μΔ", message("Displacement ductility"), ductility),
            Term("k", message("Factor for cyclic loading"), rules.degradation(ductility)),
            Term("Ac", message("Concrete inside the stirrups"), core, "m²"),
            Term("fc", message("Strength of the concrete"), fc, "MPa"),
            Term("x", message("Depth of the neutral axis"), neutral_axis, "m"),
            Term("Vc", message("Share of the concrete"), concrete, "kN", "0.8 Ac k √fc"),
            Term("VN", message("Share of the axial force"), arch, "kN", "N (d - x) / (2 Ls)"),
            Term("Vs", message("Share of the stirrups"), stirrups, "kN", "(Asw/s) fyd z"),
            Term("Vmax", message("Resistance of the struts"), struts, "kN", "z bw ν fcd / 2"),
            Term("VR", message("Cyclic shear resistance"), resistance, "kN", formula),
        ]


def limited_shear(shears: Floats, moments: Floats, resistances: Floats, spans: Floats | float) -> tuple[Floats, Mask]:
    """At most MRd / Ls, but only where the base yields (C8.8.5.5); and where that has cut the shear."""
    limit = np.abs(resistances) / spans
    cut = (np.abs(moments) > np.abs(resistances)) & (np.abs(shears) > limit)
    return np.where(cut, np.copysign(limit, shears), shears), cut
