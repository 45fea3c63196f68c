"""The details of the plastic hinges of piers: NTC 7.9.6."""

from pierwright.core.codes.book import Formula, Method, Quantity, Stricter
from pierwright.core.codes.ch4_concrete import quantities as concrete
from pierwright.core.codes.ch7_seismic.analysis import H
from pierwright.core.codes.ch7_seismic.behaviour import nu_k
from pierwright.core.codes.ch7_seismic.editions import NTC2008_HINGES, seismic_clause
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Ductility

THIN_WALLED_METHOD = Method(
    N_("A hollow or double-T section counts as thin-walled if its voids are at least 40 % of its outline.")
)
CURVATURE_METHOD = Method(
    N_(
        "The curvature ductility that spares a hinge its confinement is the least of both senses along L and T, under "
        "the greatest seismic compression."
    )
)
WALL_CORES_METHOD = Method(
    N_("Each wall of a hollow or open section is confined as a rectangular core between the hoops of its two faces.")
)
WALLS_METHOD = Method(
    N_(
        'The "internal" walls of 7.9.6.1.3 are read as those held along both edges, the walls of a box among them, and '
        'the "external" ones as those with a free edge.'
    )
)
LENGTH_METHOD = Method(
    N_("The hinge of a pier of class B is taken to reach to where MRd = 1.3 MEd if its base were fully used.")
)
RESTRAINT_NOT_WAIVED = Stricter(
    N_("The legs must hold the bars by [7.9.23] also in a hinge of class B that needs no confinement.")
)
RESTRAINT_OVER_PITCH = Stricter(
    N_("The area of a leg is taken over the pitch, as in EN 1998-2, where that exceeds the distance between legs.")
)

DETAILS = seismic_clause(N_("Seismic details of piers"), "7.9.6.1", NTC2008_HINGES, in_2008="7.9.6.2")
CONFINEMENT = seismic_clause(N_("Confinement of the hinge"), "7.9.6.1.1", NTC2008_HINGES, in_2008="7.9.6.2")
BAR_RESTRAINT = seismic_clause(N_("Restraint of the bars in the hinge"), "7.9.6.1.2", NTC2008_HINGES, in_2008="7.9.6.2")
HINGE_LENGTH = seismic_clause(N_("Length of the hinge"), "7.9.6.1.3", NTC2008_HINGES, in_2008="7.9.6.2")
_LENGTH_IN_CLASS_B = seismic_clause(HINGE_LENGTH.title, "7.9.6.1.3", NTC2008_HINGES, LENGTH_METHOD, in_2008="7.9.6.2")
HOOKS = seismic_clause(N_("Hooks of the hoops and ties in the hinge"), "7.9.6.1.3", NTC2008_HINGES, in_2008="7.9.6.2")
THIN_WALLS = seismic_clause(
    N_("Slenderness of the walls"), "7.9.6.1.3", NTC2008_HINGES, WALLS_METHOD, in_2008="7.9.6.2"
)

# A hinge needs no confinement up to these νk, or if it reaches this μφ within this strain of the concrete: 7.9.6.1.1.
UNCONFINED_NU_K, UNCONFINED_NU_K_THIN_WALLED = 0.08, 0.2
UNCONFINED_DUCTILITY, UNCONFINED_STRAIN = {Ductility.HIGH: 13.0, Ductility.LOW: 7.0}, 0.0035
LEAST_THIN_WALLED_VOID = 0.4
# λ and ωw,min: 7.9.6.1.1.
CONFINEMENT_FACTORS = {Ductility.HIGH: (0.37, 0.18), Ductility.LOW: (0.28, 0.12)}
WIDEST_LEGS = 200.0  # mm: 7.9.6.1.2
LARGEST_WALL_SLENDERNESS, LARGEST_OUTSTAND_SLENDERNESS = 8.0, 4.0  # 7.9.6.1.3

nu_k_limit = Quantity("νk,lim", N_("Greatest νk without confinement"))
mu_phi = Quantity("μφ", N_("Curvature ductility up to a strain of 3.5 ‰"))
mu_phi_min = Quantity("μφ,min", N_("Least ductility without confinement"))
_CORE = Quantity("Acc", N_("Area of the confined core"), "m²")
_LEAST_CORE = Quantity("b*", N_("Least size of the confined core"), "mm")
_BAR = Quantity("dbL", N_("Diameter of the thinnest bar"), "mm")
_HOOP_STRENGTH = Quantity("fywd", N_("Design strength of the stirrups"), "MPa")
_OMEGA_MIN = Quantity("ωw,min", N_("Least confinement"))
_NEEDED, _PROVIDED = Quantity("ωnec", N_("Confinement needed")), Quantity("ωwd", N_("Confinement provided"))
S_L = Quantity("SL", N_("Pitch of the stirrups"), "mm")
S_T = Quantity("ST", N_("Distance between legs"), "mm")

rho_L = Formula(Quantity("ρL", N_("Ratio of the bars")), "As / Ac", CONFINEMENT, A_s=concrete.A_s, A_c=concrete.A_c)
omega_w_req = Formula(
    Quantity("ωw,req", N_("Confinement for the axial force")),
    "(Ac / Acc) λ νk + 0.13 (fyd / fcd) (ρL - 0.01)",
    CONFINEMENT,
    {Edition.NTC2008: "0.33 (Ac / Acc) νk - 0.07"},
    equation="7.9.16",
    A_c=concrete.A_c,
    A_cc=_CORE,
    lam=Quantity("λ", N_("Factor of the ductility class")),
    nu_k=nu_k,
    f_yd=concrete.f_yd,
    f_cd=concrete.f_cd,
    rho_L=rho_L,
)
omega_needed_rectangular = Formula(
    _NEEDED,
    "max(ωw,req; 0.67 ωw,min)",
    CONFINEMENT,
    {Edition.NTC2008: "max(ωw,req; 0.12)"},
    equation="7.9.15",
    omega_w_req=omega_w_req,
    omega_w_min=_OMEGA_MIN,
)
omega_needed_circular = Formula(
    _NEEDED,
    "max(1.4 ωw,req; ωw,min)",
    CONFINEMENT,
    {Edition.NTC2008: "1.4 max(ωw,req; 0.12)"},
    equation="7.9.17",
    omega_w_req=omega_w_req,
    omega_w_min=_OMEGA_MIN,
)
omega_wd_r = Formula(
    _PROVIDED,
    "(Asw/s) fywd / (b fcd)",
    CONFINEMENT,
    equation="7.9.18",
    Asw_s=concrete.Asw_s,
    f_ywd=_HOOP_STRENGTH,
    b=Quantity("b", N_("Size of the core across those legs"), "m"),
    f_cd=concrete.f_cd,
)
omega_wd_c = Formula(
    _PROVIDED,
    "4 (Asp/s) fywd / (Dsp fcd)",
    CONFINEMENT,
    equation="7.9.19",
    Asp_s=Quantity("Asp/s", N_("Hoops or spiral"), "mm²/m"),
    f_ywd=_HOOP_STRENGTH,
    D_sp=Quantity("Dsp", N_("Diameter of the hoops"), "m"),
    f_cd=concrete.f_cd,
)
omega_above_hinge = Formula(
    Quantity("ωnec,2", N_("Confinement needed above the hinge")), "0.5 ωnec", HINGE_LENGTH, omega=_NEEDED
)

_LARGEST_PITCH = Quantity("SL,max", N_("Largest pitch"), "mm")
S_L_confining = Formula(
    _LARGEST_PITCH,
    "min(6 dbL; 1.5 b*)",
    CONFINEMENT,
    {Edition.NTC2008: "min(6 dbL; b* / 5)"},
    equation="7.9.20",
    d_bL=_BAR,
    b_star=_LEAST_CORE,
)
S_L_restraining = Formula(_LARGEST_PITCH, "6 dbL", BAR_RESTRAINT, equation="7.9.22", d_bL=_BAR)
S_T_confining = Formula(
    Quantity("ST,max", N_("Largest distance between legs"), "mm"),
    "min(b* / 3; 200 mm)",
    CONFINEMENT,
    equation="7.9.21",
    b_star=_LEAST_CORE,
)
# The text gives mm² per metre from areas in mm², so its 1.6 is a length in metres.
A_T_needed = Formula(
    Quantity("(AT/ST)min", N_("Least leg area per metre"), "mm²/m"),
    "ΣAs fyk,s / (1.6 m × fyk,t)",
    BAR_RESTRAINT,
    equation="7.9.23",
    A_s=Quantity("ΣAs", N_("Bars that one leg holds"), "mm²"),
    f_yk_s=Quantity("fyk,s", N_("Characteristic strength of the bars"), "MPa"),
    f_yk_t=Quantity("fyk,t", N_("Characteristic strength of the stirrups"), "MPa"),
)
A_T_provided = Formula(
    Quantity("AT/ST", N_("Leg area per metre"), "mm²/m"),
    "AT / max(ST; SL)",
    BAR_RESTRAINT,
    A_T=Quantity("AT", N_("Area of the leg"), "mm²"),
    S_T=S_T,
    S_L=S_L,
)

_LENGTH = Quantity("Lh", N_("Length of the hinge"), "m")
# In a cantilever the moment falls linearly: by 20 % at 0.2 H, and to 1 / 1.3 at (1 - 1 / 1.3) H.
L_h_class_A = Formula(_LENGTH, "max(h; 0.2 H) (1.5 if νk ≥ 0.3 else 1)", HINGE_LENGTH, h=concrete.h, H=H, nu_k=nu_k)
L_h_class_B = Formula(_LENGTH, "(1 - 1 / 1.3) H", _LENGTH_IN_CLASS_B, H=H)
wall_slenderness = Formula(
    Quantity("b/t", N_("Slenderness of the wall")),
    "b / t",
    THIN_WALLS,
    b=Quantity("b", N_("Clear straight length, or inner diameter"), "m"),
    t=Quantity("t", N_("Thickness of that wall"), "m"),
)
