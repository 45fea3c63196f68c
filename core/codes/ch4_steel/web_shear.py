"""The resistance of a web to shear and to buckling in shear: Circolare C4.2.4.1.3.4.1."""

from pierwright.core.codes.book import Formula, Method, Quantity
from pierwright.core.codes.ch4_steel.editions import steel_clause
from pierwright.core.codes.ch4_steel.materials import FY, GAMMA_M1
from pierwright.core.codes.ch4_steel.section_classes import epsilon
from pierwright.core.codes.ch4_steel.stiffened_plates import A
from pierwright.core.language import N_

WEB_SHEAR = steel_clause(
    N_("Webs in shear, and their stiffeners"),
    "C4.2.4.1.3.4.1",
    Method(
        N_(
            "The shear resistance of a steel girder is that of its webs, with nothing from the flanges. A web with "
            "longitudinal stiffeners buckles as a whole or between them, whichever comes first."
        )
    ),
)

ETA = 1.2
HW = Quantity("hw", N_("Web depth"), "mm")
TW = Quantity("t", N_("Web thickness"), "mm")
V_W = Quantity("Vw,Ed", N_("Design shear on one web"), "kN")
_ISL = Quantity("Isl", N_("Longitudinal web stiffeners"), "cm⁴")
_K_TAU = Quantity("kτ", N_("Buckling factor"))
_TAU_CR = Quantity("τcr", N_("Critical shear stress"), "MPa")
_PLAIN_PANEL = "5.34 + 4 ({h} / a)² if a ≥ {h} else 4 + 5.34 ({h} / a)²"

k_tau = Formula(_K_TAU, _PLAIN_PANEL.format(h="hw"), WEB_SHEAR, equation="C4.2.51", hw=HW, a=A)
k_tau_l = Formula(
    Quantity("kτl", N_("Term of the longitudinal stiffeners")),
    "max(9 (hw / a)² (Isl / (t³ hw))^0.75; 2.1 ∛(Isl / (t³ hw)))",
    WEB_SHEAR,
    equation="C4.2.55",
    hw=HW,
    a=A,
    Isl=_ISL,
    t=TW,
)
k_tau_stiffened = Formula(
    _K_TAU, f"({_PLAIN_PANEL.format(h='hw')}) + kτl", WEB_SHEAR, equation="C4.2.54", hw=HW, a=A, k_tau_l=k_tau_l
)
# For one or two longitudinal stiffeners in a panel shorter than 3 hw.
k_tau_short = Formula(
    _K_TAU,
    "4.1 + (6.3 + 0.18 Isl / (t³ hw)) (hw / a)² + 2.2 ∛(Isl / (t³ hw))",
    WEB_SHEAR,
    equation="C4.2.56",
    hw=HW,
    a=A,
    Isl=_ISL,
    t=TW,
)
sigma_E = Formula(Quantity("σE", N_("Euler stress"), "MPa"), "190000 MPa (t / hw)²", WEB_SHEAR, t=TW, hw=HW)
tau_cr = Formula(_TAU_CR, "kτ σE", WEB_SHEAR, k_tau=_K_TAU, sigma_E=sigma_E)
_HWI = Quantity("hwi", N_("Depth of a subpanel"), "mm")
k_tau_i = Formula(
    Quantity("kτi", N_("Buckling factor of a subpanel")), _PLAIN_PANEL.format(h="hwi"), WEB_SHEAR, hwi=_HWI, a=A
)
tau_cr_stiffened = Formula(
    _TAU_CR, "min(kτ; kτi (hw / hwi)²) σE", WEB_SHEAR, k_tau=_K_TAU, k_tau_i=k_tau_i, hw=HW, hwi=_HWI, sigma_E=sigma_E
)
lambda_w = Formula(
    Quantity("λw", N_("Slenderness")), "0.76 √(fy / τcr)", WEB_SHEAR, equation="C4.2.50", fy=FY, tau_cr=_TAU_CR
)
# Tab. C4.2.VII.
chi_w = Formula(Quantity("χw", N_("Without a rigid end post")), f"min(0.83 / λw; {ETA})", WEB_SHEAR, lambda_w=lambda_w)
chi_w_rigid = Formula(
    Quantity("χw", N_("With a rigid end post")),
    f"min(0.83 / λw; {ETA}) if λw < 1.08 else 1.37 / (0.7 + λw)",
    WEB_SHEAR,
    lambda_w=lambda_w,
)
V_bw_Rd = Formula(
    Quantity("Vbw,Rd", N_("Resistance"), "kN"),
    "χw fy hw t / (√3 γM1)",
    WEB_SHEAR,
    equation="C4.2.47",
    chi_w=chi_w,
    fy=FY,
    hw=HW,
    t=TW,
    gamma_M1=GAMMA_M1,
)

# A more slender web needs stiffeners at the supports. τcr / σE is the least kτ of the panel.
stocky_web = Formula(
    Quantity("(hw/t)lim", N_("Greatest slenderness without posts")),
    f"31 ε √(τcr / σE) / {ETA}",
    WEB_SHEAR,
    equation="C4.2.44",
    epsilon=epsilon,
    tau_cr=_TAU_CR,
    sigma_E=sigma_E,
)
A_e = Formula(
    Quantity("Ae", N_("Least area of each post"), "mm²"),
    "4 hw t² / e",
    WEB_SHEAR,
    hw=HW,
    t=TW,
    e=Quantity("e", N_("Distance between the posts"), "mm"),
)
e_min = Formula(Quantity("emin", N_("Least distance between the posts"), "mm"), "0.1 hw", WEB_SHEAR, hw=HW)
I_st = Formula(
    Quantity("Ist", N_("Least inertia of a rigid stiffener"), "cm⁴"),
    "1.5 hw³ t³ / a² if a < √2 hw else 0.75 hw t³",
    WEB_SHEAR,
    equation="C4.2.52",
    hw=HW,
    t=TW,
    a=A,
)
N_st = Formula(
    Quantity("Nst,d", N_("Axial force in the stiffener"), "kN"),
    "Vw,Ed - fy hw t / (√3 λw² γM1)",
    WEB_SHEAR,
    equation="C4.2.53",
    V=V_W,
    fy=FY,
    hw=HW,
    t=TW,
    lambda_w=lambda_w,
    gamma_M1=GAMMA_M1,
)
web_strip = Formula(
    Quantity("bw", N_("Web that acts with a stiffener, on each side"), "mm"), "15 ε t", WEB_SHEAR, epsilon=epsilon, t=TW
)
