"""Shear in an existing pier under an earthquake: Circolare 2019 C8.7.2.3.5 and C8.8.5.5."""

from pierwright.core.codes.book import Formula, Method, Quantity, Stricter
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch8_existing.editions import in_every_edition
from pierwright.core.codes.ch8_existing.jackets import JACKETS, N_c, k_j
from pierwright.core.codes.ch8_existing.rotation import L_s
from pierwright.core.language import N_

BRITTLE_SHEAR = in_every_edition(N_("Brittle mechanisms: shear"), "C8.8.5.5")
SHEAR_DEMAND = in_every_edition(N_("Shear limited by bending"), "C8.7.2.2, C8.8.5.5")
CYCLIC_LOSS = in_every_edition(
    N_("Loss of shear resistance under cycles"),
    "C8.7.2.3.5",
    Method(
        N_(
            "The truss of an existing pier gives way between μΔ = 2 and 3 to the cyclic resistance, where that is "
            "lower. The formula for bridges, [C8.8.5.5], stands for that of buildings, [C8.7.2.8]."
        )
    ),
)
_CYCLIC_RESISTANCE = in_every_edition(
    BRITTLE_SHEAR.title,
    "C8.8.5.5",
    Method(
        N_(
            "The cyclic shear resistance has k linear in μΔ, strengths over FC and the partial factors, and the struts "
            "at 45° as a limit. In a hollow section each wall has its own core and its share of the axial force."
        )
    ),
)

WALL_BY_WALL = Method(
    N_(
        "The torque on an existing pier adds to the shear of each wall, and the pull of the struts on the longitudinal "
        "bars is left out. The struts gain nothing from compression."
    )
)
DUCTILITY_DEMAND = Method(
    N_(
        "The ductility μΔ of an existing column is the chord rotation of its base over that at yield, under the axial "
        "force without the earthquake. A higher level takes its elastic moment over MRd, if that is more."
    )
)
TRUSS_AS_A_LIMIT = Stricter(
    N_("The truss limits the resistance here; C8.7.2.3.5 and C8.8.5.5 allow the greater one of the rule for bridges.")
)

TRUSS_HOLDS_TO = 2.0  # μΔ: C8.7.2.3.5
LAST_DUCTILITY = 4.0  # μΔ at which k stops falling: C8.8.5.5

mu = Quantity("μΔ", N_("Displacement ductility"))
V = Quantity("V", N_("Shear of the analysis"), "kN")
M = Quantity("M", N_("Moment of the analysis at the base"), "kNm")
M_upper = Quantity("MR", N_("Resisting moment with mean strengths × FC"), "kNm")
L_V = Quantity("LV", N_("Lever of the shear"), "m")
V_Ed = Formula(q.V_Ed, "min(V; MR / LV) if M > MR else V", SHEAR_DEMAND, V=V, M=M, M_R=M_upper, L_V=L_V)

gamma_b = Quantity("γb", N_("Extra factor on brittle resistance"))
V_t = Formula(
    Quantity("Vt", N_("Resistance of the truss"), "kN"), "VRd / γb", BRITTLE_SHEAR, V_Rd=q.V_Rd, gamma_b=gamma_b
)

_k = Quantity("k", N_("Factor for cyclic loading"))
k = Formula(_k, "0.29 - 0.19 (min(max(μΔ; 1); 4) - 1) / 3", _CYCLIC_RESISTANCE, mu=mu)
# Between μΔ = 2 and 3 the resistance runs straight to the cyclic one at μΔ = 3.
k_from_3 = Formula(_k, "0.29 - 0.19 (min(max(μΔ; 3); 4) - 1) / 3", _CYCLIC_RESISTANCE, mu=mu)

A_core = Quantity("Ac", N_("Concrete inside the stirrups"), "m²")
f_c = Quantity("fc", N_("Strength of the concrete over FC and γc"), "MPa")
h = Quantity("h", N_("Effective depth of the whole section"), "m")
x = Quantity("x", N_("Depth of the neutral axis"), "m")
eta = Quantity("η", N_("Share of this wall in the shear"))

V_c = Formula(
    Quantity("Vc", N_("Share of the concrete"), "kN"), "0.8 Ac k √fc", BRITTLE_SHEAR, A_c=A_core, k=k, f_c=f_c
)
_V_N = Quantity("VN", N_("Share of the axial force"), "kN")
V_N = Formula(_V_N, "Nc max(h - x; 0) / (2 Ls)", BRITTLE_SHEAR, N_c=N_c, h=h, x=x, L_s=L_s)
V_N_of_wall = Formula(_V_N, f"η {V_N.text(None)}", BRITTLE_SHEAR, eta=eta, N_c=N_c, h=h, x=x, L_s=L_s)
V_s = Formula(
    Quantity("Vs", N_("Share of the stirrups"), "kN"), "(Asw/s) fyd z", BRITTLE_SHEAR, Asw_s=q.Asw_s, f_yd=q.f_yd, z=q.z
)
V_u = Formula(
    Quantity("Vu", N_("Sum of the three shares"), "kN"),
    "Vc + VN + Vs",
    BRITTLE_SHEAR,
    equation="C8.8.5.5",
    V_c=V_c,
    V_N=V_N,
    V_s=V_s,
)
V_max = Quantity("Vmax", N_("Resistance of the struts at 45°"), "kN")
V_cyclic = Formula(
    Quantity("VR,c", N_("Cyclic shear resistance"), "kN"), "min(Vu / 1.25; Vmax)", BRITTLE_SHEAR, V_u=V_u, V_max=V_max
)
V_R = Formula(
    Quantity("VR", N_("Shear resistance"), "kN"),
    "Vt - min(max(μΔ - 2; 0); 1) max(Vt - VR,c; 0)",
    CYCLIC_LOSS,
    V_t=V_t,
    V_cyclic=V_cyclic,
    mu=mu,
)
V_R_jacketed = Formula(
    Quantity("VR,j", N_("Shear resistance, with the jacket"), "kN"),
    "kj VR",
    JACKETS,
    equation="C8.7.4.1",
    k_j=k_j,
    V_R=V_R,
)
