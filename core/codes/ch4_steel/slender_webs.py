"""The rules for slender webs and plates that NTC 4.2.4.1.3.4 leaves to EN 1993-1-5 and EN 1993-2."""

from pierwright.core.codes.book import Formula, Quantity, Unread
from pierwright.core.codes.ch4_steel.editions import eurocode_clause, steel_clause
from pierwright.core.codes.ch4_steel.effective_widths import RHO
from pierwright.core.codes.ch4_steel.materials import FY, FYD, GAMMA_M0, GAMMA_M1, E
from pierwright.core.codes.ch4_steel.member_buckling import SIGMA_RD
from pierwright.core.codes.ch4_steel.resistance import M_ED, N_ED, SIGMA_X, TAU
from pierwright.core.codes.ch4_steel.stiffened_plates import BETA_A, A
from pierwright.core.codes.ch4_steel.web_shear import HW, TW, V_W, V_bw_Rd, chi_w
from pierwright.core.language import N_

PANELS = steel_clause(N_("Slender webs: bending with shear, concentrated loads, breathing"), "C4.2.4.1.3.4")
BENDING_WITH_SHEAR = eurocode_clause(
    N_("Bending with shear"),
    "EN 1993-1-5 7.1",
    Unread(
        "bending-shear",
        N_("EN 1993-1-5 7.1: above half the shear resistance, η1 + (1 - Mf,Rd / Mpl,Rd) (2 η3 - 1)² is held to 1."),
    ),
)
PATCH_LOAD = eurocode_clause(
    N_("Web under a concentrated load"),
    "EN 1993-1-5 6, 7.2",
    Unread(
        "patch-load",
        N_(
            "EN 1993-1-5 6 and 7.2: kF is 6 + 2 (hw / a)², or 2 + 6 (ss + c) / hw near an end; the loaded length ly; "
            "χF = 0.5 / λF; and η2 + 0.8 η1 is held to 1.4."
        ),
    ),
)
FLANGE_INDUCED = eurocode_clause(
    N_("Buckling of the flange into the web"),
    "EN 1993-1-5 8",
    Unread("flange-induced", N_("EN 1993-1-5 8: hw / t is held to 0.55 (E / fyf) √(Aw / Afc).")),
)
BREATHING = eurocode_clause(
    N_("Breathing of the web"),
    "EN 1993-2 7.4",
    Unread(
        "breathing",
        N_(
            "EN 1993-2 7.4: hw / t is held to 30 + 4 L and 300 on roads, and to 55 + 3.3 L and 250 on railways, with "
            "L at least 20 m."
        ),
    ),
)
REDUCED_STRESS = eurocode_clause(
    N_("Reduced stresses in slender plates"),
    "EN 1993-1-5 10",
    Unread(
        "reduced-stress",
        N_("EN 1993-1-5 10: the stresses of a plate model are held to ρ fy / γM1 and, in shear, χw fy / (√3 γM1)."),
    ),
)

INTERACTION_FROM = 0.5  # of the shear resistance
ETA_1 = Quantity("η1", N_("Utilisation in bending"))
_INTERACTION = Quantity("η", N_("Their interaction"))
rho_N = Formula(
    Quantity("ρN", N_("Reduction for the axial force")),
    "1 - |NEd| γM0 / Nf,Rk",
    BENDING_WITH_SHEAR,
    N=N_ED,
    gamma_M0=GAMMA_M0,
    Nf=Quantity("Nf,Rk", N_("Axial resistance of the flanges"), "kN"),
)
_M_PL = Quantity("Mpl,Rk", N_("Plastic moment with the effective flanges"), "kNm")
eta_1 = Formula(
    ETA_1, "|MEd| γM0 / (ρN Mpl,Rk)", BENDING_WITH_SHEAR, M=M_ED, gamma_M0=GAMMA_M0, rho_N=rho_N, M_pl=_M_PL
)
eta_3 = Formula(Quantity("η3", N_("Utilisation in shear")), "Vw,Ed / Vbw,Rd", BENDING_WITH_SHEAR, V=V_W, V_Rd=V_bw_Rd)
eta_bending_shear = Formula(
    _INTERACTION,
    "η1 + max(1 - Mf,Rk / Mpl,Rk; 0) (2 η3 - 1)²",
    BENDING_WITH_SHEAR,
    eta_1=ETA_1,
    M_f=Quantity("Mf,Rk", N_("Of the flanges alone"), "kNm"),
    M_pl=_M_PL,
    eta_3=eta_3,
)

_SS = Quantity("ss", N_("Stiff bearing"), "mm")
_C = Quantity("c", N_("Distance from the bearing to the end of the girder"), "mm")
_TF = Quantity("tf", N_("Thickness of the flange"), "mm")
FYF = Quantity("fyf", N_("Yield strength of the flange"), "MPa")
_K_F = Quantity("kF", N_("Buckling factor"))
_LY = Quantity("ly", N_("Loaded length"), "mm")
M2 = Quantity("m2", N_("Term of the web"))
k_F = Formula(_K_F, "6 + 2 (hw / a)²", PATCH_LOAD, hw=HW, a=A)
# It applies where it is under 6.
k_F_at_end = Formula(_K_F, "2 + 6 (ss + c) / hw", PATCH_LOAD, ss=_SS, c=_C, hw=HW)
F_cr = Formula(Quantity("Fcr", N_("Critical load"), "kN"), "0.9 kF E t³ / hw", PATCH_LOAD, k_F=_K_F, E=E, t=TW, hw=HW)
m_1 = Formula(
    Quantity("m1", N_("Term of the flange")),
    "fyf min(bf; 30 √(235 MPa / fyf) tf + t) / (fy t)",
    PATCH_LOAD,
    fyf=FYF,
    bf=Quantity("bf", N_("Width of the flange for one web"), "mm"),
    tf=_TF,
    fy=FY,
    t=TW,
)
# It is zero where λF is at most `STOCKY_UNDER_A_LOAD`.
m_2 = Formula(M2, "0.02 (hw / tf)²", PATCH_LOAD, hw=HW, tf=_TF)
STOCKY_UNDER_A_LOAD = 0.5
_SPREAD = "ss + 2 tf (1 + √(m1 + m2)); a"
l_y = Formula(_LY, f"min({_SPREAD})", PATCH_LOAD, ss=_SS, tf=_TF, m_1=m_1, m_2=M2, a=A)
l_e = Formula(
    Quantity("le", N_("Effective length"), "mm"),
    "min(kF E t² / (2 fy hw); ss + c)",
    PATCH_LOAD,
    k_F=_K_F,
    E=E,
    t=TW,
    fy=FY,
    hw=HW,
    ss=_SS,
    c=_C,
)
l_y_at_end = Formula(
    _LY,
    f"min({_SPREAD}; le + tf √(m2 + min(m1; m1 / 2 + (le / tf)²)))",
    PATCH_LOAD,
    ss=_SS,
    tf=_TF,
    m_1=m_1,
    m_2=M2,
    a=A,
    le=l_e,
)
lambda_F = Formula(Quantity("λF", N_("Slenderness")), "√(ly t fy / Fcr)", PATCH_LOAD, ly=_LY, t=TW, fy=FY, Fcr=F_cr)
F_Rd = Formula(
    Quantity("FRd", N_("Resistance"), "kN"),
    "min(0.5 / λF; 1) ly t fy / γM1",
    PATCH_LOAD,
    lambda_F=lambda_F,
    ly=_LY,
    t=TW,
    fy=FY,
    gamma_M1=GAMMA_M1,
)
eta_1_of_flange = Formula(ETA_1, "max(-σx; 0) γM0 / fyf", PATCH_LOAD, sigma_x=SIGMA_X, gamma_M0=GAMMA_M0, fyf=FYF)
F_Rd_with_bending = Formula(
    Quantity("FM,Rd", N_("Resistance with the bending"), "kN"),
    "FRd min(max(1.4 - 0.8 η1; 0); 1)",
    PATCH_LOAD,
    F_Rd=F_Rd,
    eta_1=ETA_1,
)

_LIMIT = Quantity("(hw/t)lim", N_("Greatest slenderness"))
flange_induced_limit = Formula(
    _LIMIT,
    "0.55 (E / fyf) √(hw t / Afc)",
    FLANGE_INDUCED,
    E=E,
    fyf=FYF,
    hw=HW,
    t=TW,
    Afc=Quantity("Afc", N_("Effective area of the compressed flange"), "cm²"),
)
_SPAN = Quantity("L", N_("Shortest span"), "m")
road_breathing_limit = Formula(_LIMIT, "min(30 + 4 max(L; 20 m) / 1 m; 300)", BREATHING, L=_SPAN)
rail_breathing_limit = Formula(_LIMIT, "min(55 + 3.3 max(L; 20 m) / 1 m; 250)", BREATHING, L=_SPAN)

sigma_Rd_reduced = Formula(SIGMA_RD, "βA fyd", REDUCED_STRESS, beta_A=BETA_A, fyd=FYD)
eta_reduced = Formula(
    _INTERACTION,
    "(min(σx; 0) / (ρ fyd))² + 3 (τ / (χw fyd))²",
    REDUCED_STRESS,
    sigma_x=SIGMA_X,
    rho=RHO,
    tau=TAU,
    chi_w=Quantity(chi_w.result.symbol, N_("Reduction for buckling")),
    fyd=FYD,
)
