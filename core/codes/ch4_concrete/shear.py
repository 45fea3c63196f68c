"""Shear: NTC 4.1.2.3.5; EN 1992-1-1 6.2. Stirrups are square to the member's axis."""

import math

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.book import Clause, Formula, Method, Quantity, Stricter, ntc2018
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.editions import concrete_clause, eurocode
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition

WITHOUT_STIRRUPS = concrete_clause(N_("Shear without stirrups"), "4.1.2.3.5.1", "4.1.2.1.3.1", "6.2.2")
WITH_STIRRUPS = concrete_clause(N_("Shear with stirrups"), "4.1.2.3.5.2", "4.1.2.1.3.2", "6.2.3")
SEISMIC_LEVER_ARM = Clause(N_("Lever arm of a pier in an earthquake"), ntc2018("7.9.5.1.1"))
FLANGES = Clause(N_("Shear between web and flanges"), eurocode("6.2.4"))

CIRCULAR_DEPTH = Method(
    N_(
        "A circular section, for which the code gives no sizes in shear, has d = r + 2 rs / π, to the centroid of the "
        "stretched half of its bars. A solid one has the width of the square of equal area."
    )
)
BOTH_SHEARS = Method(
    N_("The two shears of a solid section load the same concrete, so their utilisations combine as √(uL² + uT²).")
)
WALL_BY_WALL = Method(
    N_(
        "A thin-walled section is checked wall by wall under the elastic flows of shear and torque, each wall with its "
        "own strut angle."
    )
)
COMPRESSION_WEAKENS = Stricter(N_("A mean compression above 0.6 fcd weakens the struts, also without prestress."))

FLATTEST_STRUT = 2.5  # cot θ: NTC [4.1.25] and [4.1.38]; EN 1992-1-1 (6.7N)
LEVER_ARM_RATIO = 0.9  # z / d: NTC [4.1.27]; EN 1992-1-1 6.2.3(1)
COT_WITHOUT_STIRRUPS = 2 / LEVER_ARM_RATIO  # gives the shift of d: EN 1992-1-1 9.2.1.3(2)
SLAB_RATIO = 4.0  # a wall this wide over its depth is a slab across its plane: EN 1992-1-1 9.6.1(1)

sigma_cp = Formula(
    Quantity("σcp", N_("Mean compression"), "MPa"), "-NEd / Ac", WITHOUT_STIRRUPS, N_Ed=q.N_Ed, A_c=q.A_c
)
k = Formula(Quantity("k", N_("Size factor")), "min(1 + √(200 mm / d); 2)", WITHOUT_STIRRUPS, d=q.d)
rho_l = Formula(
    Quantity("ρl", N_("Ratio of the tension steel")), "min(Asl / (bw d); 0.02)",
    WITHOUT_STIRRUPS, A_sl=q.A_sl, b_w=q.b_w, d=q.d,
)  # fmt: skip
v_min = Formula(
    Quantity("vmin", N_("Least shear strength"), "MPa"), "0.035 k^1.5 √fck", WITHOUT_STIRRUPS, k=k, f_ck=q.f_ck
)
_STRESS = "max(0.18 k ∛(100 ρl fck) / γc; vmin) + 0.15 min(σcp; 0.2 fcd)"
# The NTC leaves nothing to the concrete of a member in tension.
V_Rd_c = Formula(
    Quantity("VRd,c", N_("Shear resistance without stirrups"), "kN"), f"[{_STRESS}] bw d if σcp ≥ 0 else 0",
    WITHOUT_STIRRUPS, {Edition.EC2: f"max({_STRESS}; 0) bw d"}, equation="4.1.23",
    k=k, rho_l=rho_l, f_ck=q.f_ck, gamma_c=q.gamma_c, v_min=v_min, sigma_cp=sigma_cp, f_cd=q.f_cd, b_w=q.b_w, d=q.d,
)  # fmt: skip

z = Formula(q.z, f"{LEVER_ARM_RATIO} d", WITH_STIRRUPS, d=q.d)
nu = Formula(
    Quantity("ν", N_("Efficiency of the struts")), "0.5",
    WITH_STIRRUPS, {Edition.EC2: "0.5 if fck ≤ 70 MPa else 0.6 (1 - fck / 250 MPa)"}, f_ck=q.f_ck,
)  # fmt: skip
_alpha_c = Quantity("αc", N_("Factor for compression"))
_WITH_GAIN = "max(min(1 + max(σcp; 0) / fcd; 1.25; 2.5 (1 - σcp / fcd)); 0)"
_WITHOUT_GAIN = "max(min(1; 2.5 (1 - σcp / fcd)); 0)"
# The Eurocode gives the gain only to prestressed members.
alpha_c = Formula(_alpha_c, _WITH_GAIN, WITH_STIRRUPS, {Edition.EC2: _WITHOUT_GAIN}, sigma_cp=sigma_cp, f_cd=q.f_cd)
alpha_c_prestressed = Formula(_alpha_c, _WITH_GAIN, WITH_STIRRUPS, sigma_cp=sigma_cp, f_cd=q.f_cd)
alpha_c_without_gain = Formula(_alpha_c, _WITHOUT_GAIN, WITH_STIRRUPS, sigma_cp=sigma_cp, f_cd=q.f_cd)
V_Rsd = Formula(
    Quantity("VRsd", N_("Resistance of the stirrups"), "kN"), "z (Asw/s) fyd cot θ",
    WITH_STIRRUPS, equation="4.1.27", z=q.z, Asw_s=q.Asw_s, f_yd=q.f_yd, cot_theta=q.cot_theta,
)  # fmt: skip
V_Rcd = Formula(
    Quantity("VRcd", N_("Resistance of the struts"), "kN"), "z bw αc ν fcd cot θ / (1 + cot² θ)",
    WITH_STIRRUPS, equation="4.1.28", z=q.z, b_w=q.b_w, alpha_c=alpha_c, nu=nu, f_cd=q.f_cd, cot_theta=q.cot_theta,
)  # fmt: skip
V_Rd = Formula(q.V_Rd, "min(VRsd; VRcd)", WITH_STIRRUPS, equation="4.1.29", V_Rsd=V_Rsd, V_Rcd=V_Rcd)
a_l = Formula(
    Quantity("al", N_("Shift of the moment diagram"), "m"), f"{LEVER_ARM_RATIO} d cot θ / 2",
    WITH_STIRRUPS, equation="4.1.30", d=q.d, cot_theta=q.cot_theta,
)  # fmt: skip


def truss_utilisation(stirrups: Floats, struts: Floats, bars: Floats, cot_theta: Floats) -> Floats:
    """The utilisation of the most used part of the truss at an angle, from those of its three parts at 45°."""
    return np.maximum(np.maximum(stirrups / cot_theta, struts * (cot_theta + 1 / cot_theta) / 2), bars * cot_theta)


def optimal_cot_theta(stirrups: Floats, struts: Floats, bars: Floats) -> Floats:
    """The cot θ within the code's range at which the most used part of the truss is least used.

    The arguments are the utilisations at 45°. They vary as 1 / cot θ, (cot θ + 1 / cot θ) / 2 and cot θ, so the
    optimum is at 45° or where the stirrups first cross one of the others.
    """
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        square = np.fmin(2 * stirrups / struts - 1, stirrups / bars)
    return np.sqrt(np.clip(np.nan_to_num(square, nan=1.0), 1.0, FLATTEST_STRUT**2))


def circular_depth(radius: float, bar_radius: float) -> float:
    """The effective depth of a circular section, by `CIRCULAR_DEPTH`."""
    return radius + 2 * bar_radius / math.pi


def seismic_lever_arm_ratio(circular: bool, hollow: bool) -> float:
    """z / d of a pier in an earthquake, by `SEISMIC_LEVER_ARM`."""
    return (0.60 if hollow else 0.75) if circular else LEVER_ARM_RATIO
