"""Punching of slabs without shear reinforcement: NTC 4.1.2.3.5.4, which refers to EN 1992-1-1 6.4."""

from pierwright.core.codes.book import Clause, Formula, Quantity, Unread, Working, ec2, ntc2008, ntc2018
from pierwright.core.codes.ch4_concrete.materials import ConcreteValues
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition

_NTC2008 = Unread(
    "ntc2008-punching",
    N_("NTC 2008: punching is checked at 2 d with the formulas of EN 1992-1-1 6.4, as NTC 2018 allows."),
)
PUNCHING = Clause(
    N_("Punching"),
    ntc2018("4.1.2.3.5.4").with_also(ec2("6.4.4, 6.4.5")),
    ntc2008("4.1.2.1.3.4", _NTC2008).with_also(ec2("6.4.4, 6.4.5")),
    ec2("6.4.4, 6.4.5"),
)
_WITHOUT_LINKS = Clause(N_("Punching"), ec2("6.4.4"))
_AT_THE_FACE = Clause(N_("Punching"), ec2("6.4.5(3)"))

D = Quantity("d", N_("Effective depth"), "m")
FCK = Quantity("fck", N_("Characteristic strength of the concrete"), "MPa")
FCD = Quantity("fcd", N_("Design strength of the concrete"), "MPa")
GAMMA_C = Quantity("γc", N_("Partial factor of the concrete"))
RHO_L = Quantity("ρl", N_("Steel ratio"))

k = Formula(Quantity("k", N_("Size factor")), "min(1 + √(200 mm / d); 2)", _WITHOUT_LINKS, d=D)
v_min = Formula(Quantity("vmin", N_("Least shear strength"), "MPa"), "0.035 k^1.5 √fck", _WITHOUT_LINKS, k=k, fck=FCK)
v_Rdc = Formula(
    Quantity("vRd,c", N_("Punching strength"), "MPa"),
    "max(0.18 k ∛(100 min(ρl; 0.02) fck) / γc; vmin)",
    _WITHOUT_LINKS,
    k=k,
    rho_l=RHO_L,
    fck=FCK,
    gamma_c=GAMMA_C,
    v_min=v_min,
)
# The Italian annex takes ν = 0.5 up to C70/85, as the NTC does in shear.
nu = Formula(
    Quantity("ν", N_("Strength reduction of cracked concrete")),
    "0.5 if fck ≤ 70 MPa else 0.6 (1 - fck / 250 MPa)",
    _AT_THE_FACE,
    {Edition.EC2: "0.6 (1 - fck / 250 MPa)"},
    fck=FCK,
)
v_Rdmax = Formula(Quantity("vRd,max", N_("Crushing at the face"), "MPa"), "0.4 ν fcd", _AT_THE_FACE, nu=nu, fcd=FCD)


def punching_strength(work: Working, concrete: ConcreteValues) -> float:
    """Write down vRd,c at 2 d, in MPa, with its terms. The working must hold d and ρl."""
    work.apply(k)
    work.apply(v_min, fck=concrete.strength)
    return float(work.apply(v_Rdc, gamma_c=concrete.gamma_c))


def crushing_strength(work: Working, concrete: ConcreteValues) -> float:
    """Write down vRd,max at the face of the loaded area, in MPa, with its terms."""
    work.apply(nu, fck=concrete.strength)
    return float(work.apply(v_Rdmax, fcd=concrete.fcd))
