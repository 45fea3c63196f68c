"""Piles under axial load: NTC 6.4.3.1.1. The limit resistances come from the literature."""

from pierwright.core.codes.book import Citation, Clause, Formula, Method, Quantity, Unread
from pierwright.core.codes.ch5_bridges.factors import GAMMA_G1, ROAD, UNFACTORED
from pierwright.core.codes.ch6_geotechnics import quantities as common
from pierwright.core.codes.ch6_geotechnics.editions import geotechnical, of_the_literature
from pierwright.core.codes.ch6_geotechnics.quantities import CU, DIAMETER, PILE_COUNT, XI_3
from pierwright.core.language import N_
from pierwright.core.model.foundation import PileKind

AXIAL_RESISTANCE = geotechnical(N_("Axial resistance of piles"), "6.4.3.1.1")
GROUP_RESISTANCE = geotechnical(N_("Axial resistance of a pile group"), "6.4.3.1.1.1")
SPACING = geotechnical(N_("Spacing of piles"), "C6.4.3")
PARTIAL_FACTORS = geotechnical(N_("Partial factors of piles"), "Tab. 6.4.II")
CORRELATION_FACTORS = geotechnical(
    N_("Correlation factors"),
    "Tab. 6.4.IV",
    Method(N_("One soil profile stands for all the soundings, so ξ3 is applied to it and ξ4 never governs.")),
)
_RFI_SERVICE = Unread(
    "rfi-pile-service",
    N_("RFI manual: the characteristic load of a pile is within its limit shaft resistance over 1.25."),
)
RAILWAY_SERVICE = Clause(N_("Pile load in service"), Citation("RFI DTC SICS PS MA IFS 001", (_RFI_SERVICE,)))

_RIGID_CAP = Method(
    N_(
        "The pile cap is rigid and does not bear on the soil. The head moments, α times the shear, add to the "
        "overturning."
    )
)
_SHAFT = Method(
    N_(
        "Shaft friction, unless stated, is K σ'v tan δ up to 150 kPa in sand, with K of 0.5, 0.7 and 1 for bored, "
        "auger and driven piles. In clay it is 0.7 to 0.35 times cu, or 1 to 0.5 for driven piles, up to 100 kPa."
    )
)
_BASE_IN_SAND = Method(
    N_(
        "The base of a pile in sand takes Berezantsev's factors as tabulated in SP 24.13330, up to 11000 kPa. A cast "
        "base takes the part that a tolerable settlement mobilises, up to 4300 kPa."
    )
)
_BASE_IN_CLAY = Method(N_("The base of a pile in clay bears 9 cu and the overburden."))
_WEAK_LAYER = Method(
    N_("A weaker layer within four diameters of the toe lowers the base resistance in proportion to its nearness.")
)
_EFFICIENCY = Method(
    N_(
        "The efficiency of a pile group is Converse-Labarre's. A free layout counts as a square grid at its "
        "least spacing."
    )
)
_GROUP_FORCES = geotechnical(N_("Forces in the piles"), "6.4.3", _RIGID_CAP)
LIMIT_SHAFT = of_the_literature(N_("Limit shaft resistance"), "Burland; Tomlinson", _SHAFT)
BEREZANTSEV = of_the_literature(N_("Limit base resistance"), "Berezantsev", _BASE_IN_SAND)
_SKEMPTON = of_the_literature(N_("Limit base resistance"), "Skempton", _BASE_IN_CLAY)
_MEYERHOF = of_the_literature(N_("Limit base resistance"), "Meyerhof", _WEAK_LAYER)
_CONVERSE_LABARRE = of_the_literature(N_("Group efficiency"), "Converse, Labarre", _EFFICIENCY)

# Tab. 6.4.II, column R3.
GAMMA_B = {PileKind.DRIVEN: 1.15, PileKind.BORED: 1.35, PileKind.AUGER: 1.30}
GAMMA_S, GAMMA_ST = 1.15, 1.25
_XI_3 = {1: 1.70, 2: 1.65, 3: 1.60, 4: 1.55, 5: 1.50, 7: 1.45, 10: 1.40}  # Tab. 6.4.IV, by the number of soundings
LEAST_SPACING = 3.0  # diameters between axes, without a specific assessment: C6.4.3
TOE_REACH = 4.0  # diameters above and below the toe within which the soil bears on the base


def xi_3(soundings: int) -> float:
    """The correlation factor of Tab. 6.4.IV. Between two of its columns the greater factor holds."""
    return _XI_3[max(count for count in _XI_3 if count <= soundings)]


def weight_factor(seismic: bool) -> float:
    """γG1 on the weight of a foundation where it is unfavourable, the same for roads and railways (7.11.1)."""
    return (UNFACTORED if seismic else ROAD.A1).structure.unfavourable


N_i = Formula(
    Quantity("Ni", N_("Force in the pile"), "kN"),
    "N / n - (ML + α VL) kL - (MT + α VT) kT",
    _GROUP_FORCES,
    N=common.AXIAL_FORCE,
    n=PILE_COUNT,
    V_L=common.SHEAR_L,
    V_T=common.SHEAR_T,
    M_L=Quantity("ML", N_("Moment along the bridge, about the centre of the piles"), "kNm"),
    M_T=Quantity("MT", N_("Moment across the bridge, about the centre of the piles"), "kNm"),
    alpha=Quantity("α", N_("Head moment over shear"), "m"),
    k_L=Quantity("kL", N_("Share of the moment along the bridge, x / Σ x²"), "1/m"),
    k_T=Quantity("kT", N_("Share of the moment across the bridge, y / Σ y²"), "1/m"),
)

LENGTH = Quantity("L", N_("Pile length"), "m")
SIGMA_V = Quantity("σ'v", N_("Effective stress at the toe"), "kPa")
N_Q = Quantity("Nq", N_("Bearing factor"))
Q_B = Quantity("qb", N_("Limit pressure at the toe"), "kPa")
_ALPHA_2, _ALPHA_3 = Quantity("α2", N_("Berezantsev's bearing factor")), Quantity("α3", N_("Arching factor"))

N_q_driven = Formula(N_Q, "α2 α3", BEREZANTSEV, alpha_2=_ALPHA_2, alpha_3=_ALPHA_3)
N_q_cast = Formula(
    N_Q,
    "0.75 α2 α3 α4",
    BEREZANTSEV,
    alpha_2=_ALPHA_2,
    alpha_3=_ALPHA_3,
    alpha_4=Quantity("α4", N_("Share mobilised by a cast base")),
)
q_b_driven = Formula(Q_B, "min(Nq σ'v; 11000 kPa)", BEREZANTSEV, N_q=N_Q, sigma_v=SIGMA_V)
q_b_cast = Formula(Q_B, "min(Nq σ'v; 4300 kPa)", BEREZANTSEV, N_q=N_Q, sigma_v=SIGMA_V)
q_b_stated = Formula(Q_B, "Nq σ'v", AXIAL_RESISTANCE, N_q=N_Q, sigma_v=SIGMA_V)
q_b_clay = Formula(Q_B, "9 cu + σ'v", _SKEMPTON, cu=CU, sigma_v=SIGMA_V)
q_b_reduced = Formula(
    Quantity("qb", N_("Reduced for a weaker layer near the toe"), "kPa"),
    f"qw + (qb - qw) h / ({TOE_REACH:g} D)",
    _MEYERHOF,
    q_b=Q_B,
    q_w=Quantity("qw", N_("Limit pressure in the weaker layer"), "kPa"),
    h=Quantity("h", N_("From the toe to that layer"), "m"),
    D=DIAMETER,
)
R_b = Formula(Quantity("Rb", N_("Limit base resistance"), "kN"), "qb π D² / 4", AXIAL_RESISTANCE, q_b=Q_B, D=DIAMETER)
R_s = Formula(
    Quantity("Rs", N_("Limit shaft resistance"), "kN"),
    "π D L qs",
    LIMIT_SHAFT,
    D=DIAMETER,
    L=LENGTH,
    q_s=Quantity("qs", N_("Mean limit friction along the shaft"), "kPa"),
)
W = Formula(
    Quantity("W", N_("Effective weight of the pile"), "kN"),
    "(γ L - Δu) π D² / 4",
    AXIAL_RESISTANCE,
    gamma=Quantity("γ", N_("Unit weight of the concrete"), "kN/m³"),
    L=LENGTH,
    delta_u=Quantity("Δu", N_("Rise of the water pressure from head to toe"), "kPa"),
    D=DIAMETER,
)
R_cd = Formula(
    Quantity("Rc,d", N_("Design resistance in compression"), "kN"),
    "max((Rb / γb + Rs / γs) / ξ3 - γG1 W; 0)",
    AXIAL_RESISTANCE,
    R_b=R_b,
    R_s=R_s,
    gamma_b=Quantity("γb", N_("Partial factor of the base")),
    gamma_s=Quantity("γs", N_("Partial factor of the shaft")),
    xi_3=XI_3,
    gamma_G1=GAMMA_G1,
    W=W,
)
R_td = Formula(
    Quantity("Rt,d", N_("Design resistance in tension"), "kN"),
    "Rs / (γst ξ3) + W",
    AXIAL_RESISTANCE,
    R_s=R_s,
    gamma_st=Quantity("γst", N_("Partial factor of the shaft in tension")),
    xi_3=XI_3,
    W=W,
)
E = Formula(
    Quantity("E", N_("Group efficiency")),
    "1 - atan(D / s) [(nL - 1) nT + (nT - 1) nL] / (90° nL nT)",
    _CONVERSE_LABARRE,
    D=DIAMETER,
    s=Quantity("s", N_("Least spacing of the piles"), "m"),
    n_L=Quantity("nL", N_("Piles along L")),
    n_T=Quantity("nT", N_("Piles along T")),
)
R_g = Formula(
    Quantity("Rg", N_("Resistance of the group"), "kN"), "E n Rc,d", GROUP_RESISTANCE, E=E, n=PILE_COUNT, R_cd=R_cd
)
Q_lim = Formula(Quantity("Qlim", N_("Limit in service"), "kN"), "Rs / 1.25", RAILWAY_SERVICE, R_s=R_s)
