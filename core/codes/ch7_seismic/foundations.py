"""Foundations in an earthquake: NTC 7.2.5, 7.9.2 and 7.11.5.3."""

from pierwright.core.codes.book import Clause, Formula, Method, Quantity, Stricter, Unread, ntc2008, ntc2018
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.language import N_

_NTC2008_PILES = Unread(
    "ntc2008-pile-hinges",
    N_(
        "NTC 2008 7.2.5: a pile that may form a hinge has bars of at least 1 % over ten diameters from its head. The "
        "limits of NTC 2018 on its shear, mean compression and elastic moment do not apply, nor does that of Myd."
    ),
)
_WHERE_A_HINGE_MAY_FORM = Method(
    N_(
        "A pile is taken to reach its capacity, and so to need the details of 7.2.5, unless every cage resists the "
        "moment and the axial forces of the analysis with q = 1."
    )
)
_SCALED_FROM_SLV = Method(
    N_(
        "The forces on a foundation at SLD are those of SLV with q = 1, times the greatest ratio of the two elastic "
        "spectra up to 4 s. They are checked where they exceed the design forces of SLV."
    )
)
_ELASTIC_AT_SLD = Stricter(N_("The forces of SLD are taken with q = 1; Tab. 7.3.I would allow up to 1.5."))
NO_DISSIPATION_IN_PILES = Stricter(
    N_("Piles stay within yield even with ductile details; 7.9.2 would let those of class B take q = 1.5.")
)

DISSIPATIVE_ZONES = Clause(
    N_("Dissipative zones of piles"),
    ntc2018("7.2.5"),
    ntc2008("7.2.5", _NTC2008_PILES),
    notes=(_WHERE_A_HINGE_MAY_FORM,),
)
ELASTIC_FOUNDATIONS = Clause(N_("Foundations within yield"), ntc2018("7.9.2, 7.2.5"))
FOUNDATIONS_AT_SLD = Clause(N_("Foundations at SLD"), ntc2018("7.11.5.3"), notes=(_SCALED_FROM_SLV, _ELASTIC_AT_SLD))

DISSIPATIVE_LENGTH = 10  # pile diameters from the head
LONGEST_PERIOD = 4.0  # s, to which the elastic spectrum holds: 3.2.3.2
NEGLIGIBLE_DRIFT = 0.1  # θ, under which the second-order moment of the pier is left out: 7.3.1
LEAST_LIQUEFYING_ACCELERATION = 0.1  # g at the surface: 7.11.3.4.2
DEEPEST_LIQUEFYING_WATER = 15.0  # m, under footings: 7.11.3.4.2
KINEMATIC_AG = 0.25  # g, above which kinematic bending counts: 7.11.5.3.2

A_s_min = Formula(
    Quantity("As,min", N_("Least area of the bars"), "mm²"),
    "0.01 Ac",
    DISSIPATIVE_ZONES,
    A_c=q.A_c,
)
s_max = Formula(
    Quantity("smax", N_("Greatest pitch of the hoops"), "mm"),
    "6 Ø",
    DISSIPATIVE_ZONES,
    diameter=Quantity("Ø", N_("Bar diameter"), "mm"),
)
V_Rd_min = Formula(
    Quantity("VRd,min", N_("Shear resistance required"), "kN"),
    "1.3 VEd",
    DISSIPATIVE_ZONES,
    V_Ed=q.V_Ed,
)
sigma_max = Formula(
    Quantity("σmax", N_("Greatest mean compression"), "MPa"),
    "0.45 fcd",
    DISSIPATIVE_ZONES,
    f_cd=q.f_cd,
)
M_max = Formula(
    Quantity("Mmax", N_("Greatest elastic moment"), "kNm"),
    "1.5 MRd",
    DISSIPATIVE_ZONES,
    M_Rd=q.M_Rd,
)
