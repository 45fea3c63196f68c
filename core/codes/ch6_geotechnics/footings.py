"""Spread footings: NTC 6.4.2.1 and 7.11.5.3.1. The limit pressure is Brinch Hansen's."""

from pierwright.core.codes.book import Formula, Method, Quantity, Unread
from pierwright.core.codes.ch6_geotechnics import quantities as common
from pierwright.core.codes.ch6_geotechnics.editions import geotechnical, of_the_literature
from pierwright.core.codes.ch6_geotechnics.quantities import CU, PHI, SIDE_L, SIDE_T
from pierwright.core.language import N_

_LAYERS = Method(
    N_(
        "The limit pressure under a footing is Brinch Hansen's on the effective area, without cohesion or depth "
        "factors. Every layer within two widths is tried as if the footing stood on it."
    )
)
_TORQUE = Method(N_("A torque on a footing counts as a couple of horizontal forces half its effective length apart."))
_ANNEX_D = Unread(
    "en1997-footings",
    N_(
        "EN 1997-1, Annex D and 6.5.3: Nγ = 2 (Nq - 1) tan φ'; shape factors 1 + (B'/L') sin φ', 1 - 0.3 B'/L' and "
        "1 + 0.2 B'/L'; the inclination factors; and a sliding resistance on clay of at most 0.4 V."
    ),
)
_AS_A_WALL = Method(
    N_(
        "Overturning of a footing, for which 6.4.2.1 has no factor, takes the γR of 1.15 of retaining "
        "walls (Tab. 6.5.I)."
    )
)
BEARING_AND_SLIDING = geotechnical(N_("Bearing and sliding of footings"), "6.4.2.1")
OVERTURNING = geotechnical(N_("Overturning of footings"), "6.2.4.1", _AS_A_WALL)
PARTIAL_FACTORS = geotechnical(N_("Partial factors of footings"), "Tab. 6.4.I")
_BRINCH_HANSEN = of_the_literature(N_("Limit pressure"), "Brinch Hansen; EN 1997-1 D", _LAYERS, _ANNEX_D)
_ON_CLAY = of_the_literature(N_("Sliding of the footing"), "EN 1997-1 6.5.3", _ANNEX_D)
_WITH_TORQUE = geotechnical(N_("Horizontal load"), "6.4.2.1", _TORQUE)

# Tab. 6.4.I. Tab. 7.11.II has the same for the earthquake, where the inertia of the soil is left out.
GAMMA_R_BEARING, GAMMA_R_SLIDING = 2.3, 1.1
GAMMA_R_OVERTURNING = 1.15  # Tab. 6.5.I
GAMMA_R = Quantity("γR", N_("Partial factor of the resistance"))

V = Formula(
    Quantity("V", N_("Vertical load"), "kN"),
    "-N - U",
    BEARING_AND_SLIDING,
    N=common.AXIAL_FORCE,
    U=Quantity("U", N_("Uplift of the water"), "kN"),
)
B_L = Formula(
    Quantity("B'L", N_("Effective side along L"), "m"),
    "max(BL - 2 |ML| / V; 0) if V > 0 else 0",
    BEARING_AND_SLIDING,
    B_L=SIDE_L,
    M_L=common.MOMENT_L,
    V=V,
)
B_T = Formula(
    Quantity("B'T", N_("Effective side along T"), "m"),
    "max(BT - 2 |MT| / V; 0) if V > 0 else 0",
    BEARING_AND_SLIDING,
    B_T=SIDE_T,
    M_T=common.MOMENT_T,
    V=V,
)
WIDTH, LENGTH = Quantity("B'", N_("Effective width"), "m"), Quantity("L'", N_("Effective length"), "m")
H = Formula(
    Quantity("H", N_("Horizontal load"), "kN"),
    "2 |T| / L' + √(VL² + VT² + (2 T / L')²)",
    _WITH_TORQUE,
    V_L=common.SHEAR_L,
    V_T=common.SHEAR_T,
    T=common.TORQUE,
    L=LENGTH,
)

Q_LIM = Quantity("qlim", N_("Limit pressure"), "kPa")
OVERBURDEN = Quantity("q'", N_("Effective stress beside the base"), "kPa")
_SHAPE, _INCLINATION, _BEARING = N_("Shape factor"), N_("Inclination factor"), N_("Bearing factor")

N_q = Formula(Quantity("Nq", _BEARING), "exp(π tan(φ')) tan(45° + φ' / 2)²", _BRINCH_HANSEN, phi=PHI)
N_gamma = Formula(Quantity("Nγ", _BEARING), "2 (Nq - 1) tan(φ')", _BRINCH_HANSEN, N_q=N_q, phi=PHI)
s_q = Formula(Quantity("sq", _SHAPE), "1 + (B' / L') sin(φ')", _BRINCH_HANSEN, B=WIDTH, L=LENGTH, phi=PHI)
s_gamma = Formula(Quantity("sγ", _SHAPE), "1 - 0.3 B' / L'", _BRINCH_HANSEN, B=WIDTH, L=LENGTH)
# Under a torque alone the worse direction is taken, which is across the width.
m = Formula(
    Quantity("m", N_("Exponent of the inclination factors")),
    "1 + (B'T VL² + B'L VT²) / [(B'L + B'T) (VL² + VT²)] if |VL| + |VT| > 0 else 1 + L' / (B' + L')",
    _BRINCH_HANSEN,
    B_L=B_L,
    B_T=B_T,
    V_L=common.SHEAR_L,
    V_T=common.SHEAR_T,
    B=WIDTH,
    L=LENGTH,
)
i_q = Formula(Quantity("iq", _INCLINATION), "max(1 - H / V; 0)^m", _BRINCH_HANSEN, H=H, V=V, m=m)
i_gamma = Formula(Quantity("iγ", _INCLINATION), "max(1 - H / V; 0)^(m + 1)", _BRINCH_HANSEN, H=H, V=V, m=m)
q_lim_drained = Formula(
    Q_LIM,
    "q' Nq sq iq + 0.5 γ' B' Nγ sγ iγ",
    _BRINCH_HANSEN,
    q=OVERBURDEN,
    gamma=Quantity("γ'", N_("Effective unit weight"), "kN/m³"),
    B=WIDTH,
    N_q=N_q,
    s_q=s_q,
    i_q=i_q,
    N_gamma=N_gamma,
    s_gamma=s_gamma,
    i_gamma=i_gamma,
)

s_c = Formula(Quantity("sc", _SHAPE), "1 + 0.2 B' / L'", _BRINCH_HANSEN, B=WIDTH, L=LENGTH)
i_c = Formula(
    Quantity("ic", _INCLINATION), "0.5 [1 + √max(1 - H / (B' L' cu); 0)]", _BRINCH_HANSEN, H=H, B=WIDTH, L=LENGTH, cu=CU
)
# Net of the pore pressure. Clay that is sheared beyond cu bears nothing.
q_lim_undrained = Formula(
    Q_LIM,
    "(π + 2) cu sc ic + q' if H ≤ B' L' cu else 0",
    _BRINCH_HANSEN,
    cu=CU,
    s_c=s_c,
    i_c=i_c,
    q=OVERBURDEN,
    H=H,
    B=WIDTH,
    L=LENGTH,
)
R_vd = Formula(
    Quantity("Rv,d", N_("Design bearing resistance"), "kN"),
    "qlim B' L' / γR",
    BEARING_AND_SLIDING,
    q_lim=Q_LIM,
    B=WIDTH,
    L=LENGTH,
    gamma_R=GAMMA_R,
)

_SLIDING = Quantity("Rh,d", N_("Design sliding resistance"), "kN")
R_hd_drained = Formula(
    _SLIDING,
    "V tan(δ) / γR",
    BEARING_AND_SLIDING,
    V=V,
    delta=Quantity("δ", N_("Friction angle of the base"), "°"),
    gamma_R=GAMMA_R,
)
R_hd_undrained = Formula(
    _SLIDING, "min(B' L' cu; 0.4 V) / γR", _ON_CLAY, B=WIDTH, L=LENGTH, cu=CU, V=V, gamma_R=GAMMA_R
)

_SIDE = Quantity("B", N_("Side of the base in the plane of the moment"), "m")
# A footing that the water or the pier lifts is overturned by that force too.
M_dst = Formula(
    Quantity("Mdst", N_("Overturning moment about the edge"), "kNm"),
    "|M| + max(-V; 0) B / 2",
    OVERTURNING,
    M=Quantity("M", N_("Acting moment"), "kNm"),
    V=V,
    B=_SIDE,
)
M_stb = Formula(
    Quantity("Mstb", N_("Stabilising moment about the edge"), "kNm"),
    "max(V; 0) B / (2 γR)",
    OVERTURNING,
    V=V,
    B=_SIDE,
    gamma_R=GAMMA_R,
)
