"""Torsion, alone and with shear and bending: NTC 4.1.2.3.6; EN 1992-1-1 6.3."""

from pierwright.core.codes.book import Formula, Method, Quantity
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete import shear
from pierwright.core.codes.ch4_concrete.editions import concrete_clause
from pierwright.core.language import N_

TORSION = concrete_clause(N_("Torsion"), "4.1.2.3.6", "4.1.2.1.4", "6.3.2")
PULL_ON_THE_BARS = concrete_clause(
    N_("Bending with shear and torsion"), "4.1.2.3.5.2, 4.1.2.3.6", "4.1.2.1.3.2, 4.1.2.1.4", "6.2.3(7), 6.3.2(3)"
)
STIRRUP_DEMANDS_ADD = Method(
    N_("The stirrups needed for shear and for torsion are added, as in EN 1992-1-1 6.3.2(2). The NTC is silent.")
)

A = Quantity("A", N_("Area inside the wall midline"), "m²")
u_m = Quantity("um", N_("Length of the wall midline"), "m")
t = Quantity("t", N_("Thickness of the wall"), "m")
As_s = Quantity("As/s", N_("Stirrups of the wall"), "mm²/m")
A_l = Quantity("ΣAl", N_("Longitudinal bars of the tube"), "mm²")

t_solid = Formula(
    t, "max(Ac / u; 2 a)", TORSION, A_c=q.A_c,
    u=Quantity("u", N_("Perimeter"), "m"), a=Quantity("a", N_("Distance from the face to the centre of the bars"), "m"),
)  # fmt: skip
T_Rcd = Formula(
    Quantity("TRcd", N_("Resistance of the struts"), "kNm"), "2 A t ν fcd cot θ / (1 + cot² θ)",
    TORSION, equation="4.1.35", A=A, t=t, nu=shear.nu, f_cd=q.f_cd, cot_theta=q.cot_theta,
)  # fmt: skip
T_Rsd = Formula(
    Quantity("TRsd", N_("Resistance of the stirrups"), "kNm"), "2 A (As/s) fyd cot θ",
    TORSION, equation="4.1.36", A=A, As_s=As_s, f_yd=q.f_yd, cot_theta=q.cot_theta,
)  # fmt: skip
T_Rld = Formula(
    Quantity("TRld", N_("Resistance of the longitudinal bars"), "kNm"), "2 A (ΣAl / um) fyd / cot θ",
    TORSION, equation="4.1.37", A=A, A_l=A_l, u_m=u_m, f_yd=q.f_yd, cot_theta=q.cot_theta,
)  # fmt: skip
T_Rd_c = Formula(Quantity("TRd,c", N_("Cracking torque"), "kNm"), "2 A t fctd", TORSION, A=A, t=t, f_ctd=q.f_ctd)
delta_N = Formula(
    Quantity("ΔN", N_("Pull of the torsion struts"), "kN"), "TEd um cot θ / (2 A)",
    TORSION, T_Ed=q.T_Ed, u_m=u_m, cot_theta=q.cot_theta, A=A,
)  # fmt: skip
