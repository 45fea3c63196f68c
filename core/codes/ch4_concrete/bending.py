"""Bending with axial force, its minimum eccentricity and its ductility: NTC 4.1.2.3.4; EN 1992-1-1 6.1."""

from pierwright.core.codes.book import Clause, Formula, Quantity, Unread, ntc2008, ntc2018
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.editions import concrete_clause, eurocode
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition

NTC2008_ECCENTRICITY = Unread(
    "ntc2008-eccentricity", N_("NTC 2008: the minimum eccentricity of a compressed member, 0.05 h and at least 20 mm.")
)

BENDING = concrete_clause(N_("Bending with axial force"), "4.1.2.3.4", "4.1.2.1.2", "6.1")
ECCENTRICITY = Clause(
    N_("Minimum eccentricity"), ntc2018("4.1.2.3.4.2"), ntc2008("4.1.2.1.2.4", NTC2008_ECCENTRICITY), eurocode("6.1(4)")
)
DUCTILITY = Clause(N_("Curvature ductility"), ntc2018("4.1.2.3.4.2"))

e_min = Formula(
    Quantity("e", N_("Minimum eccentricity"), "mm"), "max(l0 / 200; 20 mm)", ECCENTRICITY,
    {Edition.NTC2008: "max(0.05 h; 20 mm)", Edition.EC2: "max(h / 30; 20 mm)"},
    l_0=Quantity("l0", N_("Effective length"), "m"), h=q.h,
)  # fmt: skip

phi_first_yield = Quantity("φ'yd", N_("Curvature at first yield"), "1/km")
M_first_yield = Quantity("M'yd", N_("Moment at first yield"), "kNm")
M_peak = Quantity("MRd", N_("Greatest moment"), "kNm")
phi_u = Quantity("φu", N_("Ultimate curvature"), "1/km")
phi_yd = Formula(
    Quantity("φyd", N_("Conventional yield curvature"), "1/km"), "φ'yd MRd / M'yd",
    DUCTILITY, phi_first_yield=phi_first_yield, M_first_yield=M_first_yield, M_peak=M_peak,
)  # fmt: skip
mu_phi = Formula(Quantity("μφ", N_("Curvature ductility")), "φu / φyd", DUCTILITY, phi_u=phi_u, phi_yd=phi_yd)
