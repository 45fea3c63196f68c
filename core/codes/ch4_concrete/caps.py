"""Pile caps and footings as concrete members, per metre of width: NTC 4.1.2.3.7; EN 1992-1-1 6.5 and 9.8.1.

Neither NTC 2018 nor its Circolare gives a truss for a cap. Ours has the slopes and the strut of EN 1992-1-1.
"""

from pierwright.core.codes.book import Clause, Formula, Method, Quantity, Unread, ec2, ntc2008, ntc2018
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.bending import BENDING
from pierwright.core.codes.ch4_concrete.editions import eurocode
from pierwright.core.codes.ch5_bridges.factors import GAMMA_G1
from pierwright.core.codes.ch6_geotechnics import footings
from pierwright.core.codes.ch6_geotechnics import quantities as base
from pierwright.core.codes.ch6_geotechnics.editions import geotechnical
from pierwright.core.language import N_

FLATTEST_STRUT = 2.0  # λ, beyond which a cap is checked in shear, as a slab
WIDEST_STRIP = 3  # pile diameters

_TRUSS = Method(
    N_(
        "A squat pile cap is a truss with a lever arm of 0.9 d and its upper node 0.2 d inside the shaft. Its strut "
        "bears fcd on a seat 0.4 d wide, is no steeper than 2.5 to 1 (EN 1992-1-1 6.5.2, J.3), and gives way to a "
        "check in shear when flatter than 1 to 2."
    )
)
_STRIPS = Method(
    N_(
        "A row of piles loads its cap with the greater of its worst pile over a strip, as wide as the spacing and at "
        "most three diameters, and the whole row over the width of the cap."
    )
)
_PRESSURE = Method(
    N_(
        "The slab of a footing is loaded all over by the greater of the uniform pressure on the effective area and "
        "the linear pressure at the corner, with no relief from its own weight."
    )
)
FIRST_YIELD_OF_A_SLAB = Method(
    N_("The yield moment of a cap or footing is that at first yield, which with one mesh of bars is just under Myd.")
)
PUNCHING_OF_A_CAP = Method(
    N_(
        "Punching of a cap or footing takes the greatest pile load or soil pressure all round the perimeter, in "
        "place of β. Perimeters nearer than 2 d gain 2 d / a, as for the column bases of EN 1992-1-1 6.4.4(2)."
    )
)
_CORBELS_2009 = Unread(
    "circolare2009-corbels",
    N_(
        "Circolare 2009 C4.1.2.1.5: the corbel with λ = (a + 0.2 d) / (0.9 d), PRs = As fyd / λ, "
        "PRc = 0.4 d fcd / (1 + λ²) and PRc ≥ PRs, as design reports quote it."
    ),
)

STRUT_AND_TIE = Clause(
    N_("Strut and tie of pile caps"),
    ntc2018("4.1.2.3.7"),
    ntc2008("C4.1.2.1.5", _CORBELS_2009),
    eurocode("6.5, 9.8.1"),
    notes=(_TRUSS,),
)
LOADS_NEAR_THE_FACE = Clause(N_("Loads near a support"), ec2("6.2.2(6)"))
_LOAD_OF_PILES = geotechnical(N_("Load of the piles per metre"), "6.4.3.1", _STRIPS)
_LOAD_OF_SOIL = geotechnical(N_("Pressure of the soil"), "6.4.2.1", _PRESSURE)

A_S = Quantity("As", N_("Area of the bars"), "mm²/m")

P = Formula(
    Quantity("P", N_("Load of the piles per metre"), "kN/m"),
    "max(Fmax / b; ΣF / B)",
    _LOAD_OF_PILES,
    F_max=Quantity("Fmax", N_("Greatest force of a pile in the row"), "kN"),
    b=Quantity("b", N_("Strip of one pile"), "m"),
    sum_F=Quantity("ΣF", N_("Force of the whole row"), "kN"),
    B=Quantity("B", N_("Width of the cap"), "m"),
)
g_d = Formula(
    Quantity("gd", N_("Design weight of the slab and its soil"), "kPa"),
    "γG1 (γ h + ge)",
    BENDING,
    gamma_G1=GAMMA_G1,
    gamma=Quantity("γ", N_("Unit weight of the concrete"), "kN/m³"),
    h=q.h,
    g_e=Quantity("ge", N_("Weight of the soil on the cap"), "kPa"),
)

kappa = Formula(
    Quantity("κ", N_("Eccentricity over that of the kern")),
    "6 (|ML| / BL + |MT| / BT) / V",
    _LOAD_OF_SOIL,
    M_L=base.MOMENT_L,
    M_T=base.MOMENT_T,
    B_L=base.SIDE_L,
    B_T=base.SIDE_T,
    V=footings.V,
)
p_max = Formula(
    Quantity("p", N_("Pressure of the soil"), "kPa"),
    "V max(1 / (B'L B'T); (1 + κ) / (BL BT)) + U / (BL BT)",
    _LOAD_OF_SOIL,
    V=footings.V,
    U=footings.V.terms["U"],
    effective_L=footings.B_L,
    effective_T=footings.B_T,
    kappa=kappa,
    B_L=base.SIDE_L,
    B_T=base.SIDE_T,
)
p_min = Formula(
    Quantity("pmin", N_("Pressure at the lightest corner"), "kPa"),
    "V max(1 - κ; 0) / (BL BT)",
    _LOAD_OF_SOIL,
    V=footings.V,
    kappa=kappa,
    B_L=base.SIDE_L,
    B_T=base.SIDE_T,
)

# Steel that would not yield is left out.
x = Formula(
    Quantity("x", N_("Depth of the neutral axis"), "m"),
    "min(As fyd / (0.8 fcd); 0.6 d)",
    BENDING,
    A_s=A_S,
    f_yd=q.f_yd,
    f_cd=q.f_cd,
    d=q.d,
)
m_Rd = Formula(
    Quantity("mRd", N_("Resisting moment"), "kNm/m"), "0.8 x fcd (d - 0.4 x)", BENDING, x=x, f_cd=q.f_cd, d=q.d
)
m_yd = Formula(
    Quantity("myd", N_("Moment at first yield"), "kNm/m"),
    "As σs z",
    BENDING,
    A_s=A_S,
    sigma_s=Quantity("σs", N_("Stress of the bars at first yield"), "MPa"),
    z=Quantity("z", N_("Lever arm at first yield"), "m"),
)

_DISTANCE = Quantity("a", N_("Piles to the face of the shaft"), "m")
beta = Formula(
    Quantity("β", N_("Share of a load near the face")),
    "min(max((a - D / 2) / (2 d); 0.25); 1)",
    LOADS_NEAR_THE_FACE,
    a=_DISTANCE,
    D=base.DIAMETER,
    d=q.d,
)
slope = Formula(
    Quantity("λ", N_("Slope of the strut")), "max((a + 0.2 d) / (0.9 d); 0.4)", STRUT_AND_TIE, a=_DISTANCE, d=q.d
)
P_Rs = Formula(
    Quantity("PRs", N_("Load at which the tie yields"), "kN/m"),
    "As fyd / λ",
    STRUT_AND_TIE,
    A_s=A_S,
    f_yd=q.f_yd,
    slope=slope,
)
P_Rc = Formula(
    Quantity("PRc", N_("Load at which the strut crushes"), "kN/m"),
    "0.4 d fcd / (1 + λ²)",
    STRUT_AND_TIE,
    d=q.d,
    f_cd=q.f_cd,
    slope=slope,
)
