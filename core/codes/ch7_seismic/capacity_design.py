"""The capacity design of piers: NTC 7.9.5, with the cap of 7.2.2 and the sliding of 7.4.4.5.1.

Formulas that come in pairs are for the earthquake along L, then along T.
"""

from pierwright.core.codes.book import Clause, Formula, Method, Quantity, ntc2008, ntc2018
from pierwright.core.codes.ch4_concrete import quantities as concrete
from pierwright.core.codes.ch7_seismic.analysis import N_c
from pierwright.core.codes.ch7_seismic.behaviour import nu_k
from pierwright.core.codes.ch7_seismic.editions import NTC2008_CAPACITY_DESIGN, seismic_clause
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Ductility

FRICTION_METHOD = Method(
    N_(
        "The friction of sliding bearings is raised by 1.3 in every generated seismic combination, even where the pier "
        "yields and 7.9.5 would let it be neglected."
    )
)
BENT_METHOD = Method(
    N_("The columns of a bent take the forces with q = 1 in capacity design, and are detailed as hinges throughout.")
)
ABOVE_THE_HINGE_METHOD = Method(
    N_(
        "A segment that holds the hinge has its details throughout, so all of it counts as dissipative zone. Above the "
        "base, the moments of capacity design are checked at both ends of each segment."
    )
)
SLIDING_METHOD = Method(
    N_(
        "Sliding of a squat pier is resisted by the dowel action and the friction of the walls of 7.4.4.5.1, with the "
        "compressed zone at MRd and the whole depth as lever arm. The web is the least width in the middle half of the "
        "depth. No inclined bars are counted or asked for."
    )
)

OVERSTRENGTH = seismic_clause(N_("Overstrength of the hinges"), "7.9.5", NTC2008_CAPACITY_DESIGN)
FRICTION = seismic_clause(
    N_("Friction of bearings in an earthquake"), "7.9.5", NTC2008_CAPACITY_DESIGN, FRICTION_METHOD
)
COMPRESSION = Clause(N_("Compression in an earthquake"), ntc2018("7.9.5.1.1"))
BENDING = seismic_clause(
    N_("Bending of piers in an earthquake"),
    "7.9.5.1.1",
    NTC2008_CAPACITY_DESIGN,
    ABOVE_THE_HINGE_METHOD,
    in_2008="7.9.5.2",
)
SHEAR = seismic_clause(N_("Shear of piers by capacity design"), "7.9.5.1.1", NTC2008_CAPACITY_DESIGN, in_2008="7.9.5.2")
SLIDING = Clause(
    N_("Sliding of a squat pier"),
    ntc2018("7.9.5.1.1, 7.4.4.5.1"),
    ntc2008("7.9.5.2", NTC2008_CAPACITY_DESIGN),
    notes=(SLIDING_METHOD,),
)
DUCTILITY = Clause(N_("Ductility of piers"), ntc2018("7.9.5.1.2"))
DECK = seismic_clause(N_("The deck in an earthquake"), "7.9.5.2", NTC2008_CAPACITY_DESIGN, in_2008="7.9.5.3")
FOUNDATION_DEMAND = seismic_clause(N_("Seismic forces on foundations"), "7.2.5", NTC2008_CAPACITY_DESIGN)

FRICTION_FACTOR = 1.3  # 7.9.5
SQUAT = 2.0  # the α under which sliding is checked: 7.9.5.1.1
FOUNDATION_OVERSTRENGTH = {Ductility.NONE: 1.0, Ductility.LOW: 1.1, Ductility.HIGH: 1.3}  # 7.2.5

gamma_Rd_foundation = Quantity("γRd", N_("Overstrength for the foundation"))
gamma_Rd = tuple(
    Formula(
        Quantity(f"γRd,{axis}", N_("Overstrength")),
        f"max(0.7 + 0.2 q{axis}; 1) (1 + 2 max(νk - 0.1; 0)²)",
        OVERSTRENGTH,
        equation="7.9.7",
        q=Quantity(f"q{axis}", N_("Behaviour factor")),
        nu_k=nu_k,
    )
    for axis in "LT"
)
M_Rd = tuple(Quantity(f"M{axis},Rd", N_("Resistance of the hinge"), "kNm") for axis in "LT")
k_elastic = tuple(Quantity(f"ke,{axis}", N_("Forces with q = 1 over the design forces")) for axis in "LT")
# The factor on the design earthquake that brings the hinge to γRd MRd. 7.2.2 caps it at the forces with q = 1.
k_prc = tuple(
    Formula(
        Quantity(f"k{axis}", N_("Factor on the design earthquake")),
        f"max(min((γRd,{axis} M{axis},Rd + M{axis},G) / M{axis},E; ke,{axis}); 1)",
        OVERSTRENGTH,
        gamma_Rd=gamma_Rd[n],
        M_Rd=M_Rd[n],
        M_G=Quantity(f"M{axis},G", N_("Moment at the hinge without the earthquake"), "kNm"),
        M_E=Quantity(f"M{axis},E", N_("Moment of the design earthquake at the hinge"), "kNm"),
        k_e=k_elastic[n],
    )
    for n, axis in enumerate("LT")
)
# [7.9.11] reaches its upper limit of 1.25 whenever Vprc is at least the shear of the analysis.
GAMMA_BD = 1.25
gamma_Bd = Quantity("γBd", N_("Factor against brittle failure"))
k_shear = tuple(
    Formula(
        Quantity(f"kV,{axis}", N_("Factor on the design earthquake, for shear")),
        f"min(γBd k{axis}; ke,{axis})",
        SHEAR,
        {Edition.NTC2008: f"γBd k{axis}"},
        equation="7.9.10",
        gamma_Bd=gamma_Bd,
        k=k_prc[n],
        k_e=k_elastic[n],
    )
    for n, axis in enumerate("LT")
)
# Outside the hinge the moment need not exceed MRd of the hinge.
k_bending = tuple(
    Formula(
        Quantity(f"kM,{axis}", N_("Factor on the design earthquake, for bending")),
        f"max(min(k{axis}; M{axis},Rd / M{axis},E(z)); 1)",
        BENDING,
        k=k_prc[n],
        M_Rd=M_Rd[n],
        M_E=Quantity(f"M{axis},E(z)", N_("Moment of the design earthquake at this level"), "kNm"),
    )
    for n, axis in enumerate("LT")
)
N_lim = {
    ductility: Formula(
        Quantity("Nlim", N_("Greatest compression"), "kN"), text, COMPRESSION, A_c=concrete.A_c, f_cd=concrete.f_cd
    )
    for ductility, text in ((Ductility.HIGH, "0.55 Ac fcd"), (Ductility.LOW, "0.65 Ac fcd"))
}

V_dd = Formula(
    Quantity("Vdd", N_("Resistance of the bars as dowels"), "kN"),
    "As min(1.3 √(fcd fyd); 0.25 fyd)",
    SLIDING,
    equation="7.4.20",
    A_s=concrete.A_s,
    f_cd=concrete.f_cd,
    f_yd=concrete.f_yd,
)
eta = Formula(
    Quantity("η", N_("Efficiency of the concrete")),
    "0.6 (1 - fck / 250 MPa)",
    SLIDING,
    equation="7.4.9",
    f_ck=concrete.f_ck,
)
# The text has ξ lw bwo, so flanges do not count. Of a round or oblique edge, less than that is compressed.
V_fd = Formula(
    Quantity("Vfd", N_("Resistance by friction"), "kN"),
    "max(min(0.6 ((As fyd + Nc) ξ + MEd / h); 0.5 η fcd min(ξ h bw; Acomp)); 0)",
    SLIDING,
    equation="7.4.22",
    A_s=concrete.A_s,
    f_yd=concrete.f_yd,
    N_c=N_c,
    xi=Quantity("ξ", N_("Compressed share of the depth")),
    M_Ed=concrete.M_Ed,
    h=concrete.h,
    eta=eta,
    f_cd=concrete.f_cd,
    b_w=concrete.b_w,
    A_comp=Quantity("Acomp", N_("Compressed area"), "m²"),
)
V_Rd_S = Formula(
    Quantity("VRd,S", N_("Resistance to sliding"), "kN"), "Vdd + Vfd", SLIDING, equation="7.4.19", V_dd=V_dd, V_fd=V_fd
)
