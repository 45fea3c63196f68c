"""Elastomeric bearings: their stiffness, and the shear strain of the rubber. NTC 11.6 and 11.9.7."""

from pierwright.core.codes.book import Citation, Clause, Formula, Method, Quantity, Unread, ntc2008, ntc2018
from pierwright.core.language import N_

NTC2008_RUBBER = Unread(
    "ntc2008-rubber",
    N_("NTC 2008 and Circolare 2009: the stiffness G A / te of a rubber bearing, and its strain of γ*/1.5 ≤ 2."),
)
EN1337_STRAIN = Unread(
    "en1337-3-shear-strain", N_("EN 1337-3: the shear strain of the rubber from movements at ULS is at most 1.0.")
)
PADS_AS_ISOLATORS = Method(
    N_("Elastomeric pads are held in an earthquake to the shear strain that the Circolare allows in isolators.")
)

STIFFNESS = Clause(N_("Stiffness of an elastomeric bearing"), ntc2018("11.9.7"), ntc2008("11.9.7", NTC2008_RUBBER))
STATIC_STRAIN = Clause(N_("Shear strain of the rubber at ULS"), Citation("EN 1337-3 5.3.3.3", (EN1337_STRAIN,)))
SEISMIC_STRAIN = Clause(
    N_("Shear strain of the rubber in an earthquake"),
    ntc2018("C11.9.7"),
    ntc2008("C11.9.7", NTC2008_RUBBER),
    notes=(PADS_AS_ISOLATORS,),
)

THICKNESS = Quantity("te", N_("Rubber thickness"), "mm")
SHEAR_L = Quantity("dL", N_("Design displacement along L"), "mm")
SHEAR_T = Quantity("dT", N_("Design displacement along T"), "mm")
_STRAIN = N_("Shear strain of the rubber")
_LIMIT = N_("Greatest shear strain allowed")

K_e = Formula(
    Quantity("Ke", N_("Stiffness of a pad"), "kN/mm"),
    "G A / te",
    STIFFNESS,
    G=Quantity("G", N_("Shear modulus G"), "MPa"),
    A=Quantity("A", N_("Area of the pad"), "mm²"),
    t_e=THICKNESS,
)
epsilon_q = Formula(
    Quantity("εq", _STRAIN), "√(dL² + dT²) / te", STATIC_STRAIN, d_L=SHEAR_L, d_T=SHEAR_T, t_e=THICKNESS
)
epsilon_q_max = Formula(Quantity("εq,max", _LIMIT), "1.0", STATIC_STRAIN)
gamma_s = Formula(Quantity("γs", _STRAIN), "√(dL² + dT²) / te", SEISMIC_STRAIN, d_L=SHEAR_L, d_T=SHEAR_T, t_e=THICKNESS)
gamma_s_max = Formula(
    Quantity("γs,max", _LIMIT),
    "min(γ* / 1.5; 2)",
    SEISMIC_STRAIN,
    gamma_star=Quantity("γ*", N_("Shear strain reached in the bond tests")),
)
