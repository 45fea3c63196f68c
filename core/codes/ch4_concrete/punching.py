"""Punching of slabs without shear reinforcement: NTC 4.1.2.3.5.4, which refers to EN 1992-1-1 6.4."""

from pierwright.core.codes.book import Clause, Formula, Quantity, Unread, Working, ec2, ntc2008, ntc2018
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete import shear
from pierwright.core.codes.ch4_concrete.editions import eurocode
from pierwright.core.codes.ch4_concrete.materials import ConcreteValues
from pierwright.core.language import N_

_NTC2008 = Unread(
    "ntc2008-punching",
    N_("NTC 2008: punching is checked at 2 d with the formulas of EN 1992-1-1 6.4, as NTC 2018 allows."),
)
PUNCHING = Clause(
    N_("Punching"),
    ntc2018("4.1.2.3.5.4").with_also(ec2("6.4.4, 6.4.5")),
    ntc2008("4.1.2.1.3.4", _NTC2008).with_also(ec2("6.4.4, 6.4.5")),
    eurocode("6.4.4, 6.4.5"),
)
_WITHOUT_LINKS = Clause(N_("Punching"), ec2("6.4.4"))
_AT_THE_FACE = Clause(N_("Punching"), ec2("6.4.5(3)"))

D, RHO_L = q.d, Quantity("ρl", N_("Ratio of the tension steel"))

v_Rdc = Formula(
    Quantity("vRd,c", N_("Punching strength"), "MPa"),
    "max(0.18 k ∛(100 min(ρl; 0.02) fck) / γc; vmin)",
    _WITHOUT_LINKS,
    k=shear.k,
    rho_l=RHO_L,
    f_ck=q.f_ck,
    gamma_c=q.gamma_c,
    v_min=shear.v_min,
)
v_Rdmax = Formula(
    Quantity("vRd,max", N_("Crushing at the face"), "MPa"), "0.4 ν fcd", _AT_THE_FACE, nu=shear.nu, f_cd=q.f_cd
)
V_Rdc_near = Formula(
    Quantity("VRd", N_("Punching resistance"), "kN"),
    "vRd,c (2 d / a) u d",
    _WITHOUT_LINKS,
    v_Rdc=v_Rdc,
    d=q.d,
    a=Quantity("a", N_("Distance of the control perimeter"), "m"),
    u=Quantity("u", N_("Its length within the cap"), "m"),
)
V_Rdmax = Formula(
    Quantity("VRd,max", N_("Crushing at the face"), "kN"),
    "vRd,max u0 d",
    _AT_THE_FACE,
    v_Rdmax=v_Rdmax,
    u_0=Quantity("u0", N_("Perimeter of the loaded area"), "m"),
    d=q.d,
)


def punching_strength(work: Working, concrete: ConcreteValues) -> float:
    """Write down vRd,c at 2 d, in MPa, with its terms. The working must hold d and ρl."""
    work.apply(shear.k)
    work.apply(shear.v_min, f_ck=concrete.strength)
    return float(work.apply(v_Rdc, gamma_c=concrete.gamma_c))


def crushing_strength(work: Working, concrete: ConcreteValues) -> float:
    """Write down vRd,max at the face of the loaded area, in MPa, with its terms."""
    work.apply(shear.nu, f_ck=concrete.strength)
    return float(work.apply(v_Rdmax, f_cd=concrete.fcd))
