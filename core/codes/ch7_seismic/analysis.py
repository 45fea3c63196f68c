"""The model of a bridge and its linear analysis in an earthquake: NTC 7.2.6, 7.3, 7.9.3 and 7.9.4."""

from pierwright.core.codes.book import Clause, Formula, Method, Quantity, ntc2018
from pierwright.core.codes.ch3_actions import earthquake
from pierwright.core.codes.ch7_seismic.editions import NTC2008_ANALYSIS, seismic_clause
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Earthquake

OSCILLATOR_METHOD = Method(
    N_(
        "A pier analysed as a single oscillator takes the greater force of its uncracked and its cracked state. The "
        "whole upper third of its shaft moves with the deck, and the whole pier where it holds no deck."
    )
)
INTERACTION_METHOD = Method(
    N_(
        "The floor of 70 % on flexible foundations is applied to each pier as an oscillator, and on the frame to the "
        "sum of the forces at the bases of the piers, direction by direction."
    )
)

MODELLING = seismic_clause(N_("Seismic model and analysis"), "7.2.6, 7.3", NTC2008_ANALYSIS)
CRACKED_STIFFNESS = seismic_clause(N_("Stiffness of cracked piers"), "7.2.6", NTC2008_ANALYSIS)
SOIL_INTERACTION = Clause(N_("Least forces on flexible foundations"), ntc2018("7.2.6 b", INTERACTION_METHOD))
NON_STRUCTURAL = seismic_clause(N_("Non-structural elements and equipment"), "7.2.3, 7.2.4", NTC2008_ANALYSIS)
DRIFT_SENSITIVITY = seismic_clause(N_("Sensitivity to displacements"), "7.3.1", NTC2008_ANALYSIS)
MODAL_ANALYSIS = seismic_clause(N_("Modal analysis"), "7.3.3.1", NTC2008_ANALYSIS)
DISPLACEMENTS = seismic_clause(N_("Seismic displacements"), "7.3.3.3", NTC2008_ANALYSIS)
COMPONENTS = seismic_clause(N_("Combination of the components of the earthquake"), "7.3.5", NTC2008_ANALYSIS)
STIFFNESS_IN_SERVICE = seismic_clause(N_("Stiffness at SLO and SLD"), "7.3.6.1", NTC2008_ANALYSIS, in_2008="7.3.7")
STRENGTH_AT_SLD = seismic_clause(N_("Strength at SLD"), "7.3.6", NTC2008_ANALYSIS, in_2008="7.3.7.1")
ROTATION_IN_PLAN = seismic_clause(N_("Accidental eccentricity and rotation in plan"), "7.9.3", NTC2008_ANALYSIS)
FOUNDATION_INERTIA = Clause(N_("Inertia of the cap and of the soil on it"), ntc2018("7.9.3.1"))
SECOND_ORDER = seismic_clause(N_("Second-order moments in an earthquake"), "7.9.4", NTC2008_ANALYSIS)
STATIC_ANALYSIS = seismic_clause(N_("Linear static analysis"), "7.9.4.1", NTC2008_ANALYSIS, OSCILLATOR_METHOD)

LEAST_CRACKED_STIFFNESS = 0.5  # of the uncracked one, without a specific analysis: 7.2.6
LEAST_MODAL_MASS, SIGNIFICANT_MODAL_MASS = 0.85, 0.05  # 7.3.3.1
ACCOMPANYING_COMPONENT = 0.3  # [7.3.10]
# θ up to which the analysis may be linear, and beyond which no analysis will do: 7.3.1.
LINEAR_THETA, LARGEST_THETA = 0.2, 0.3
LARGEST_MASS_RATIO, LARGEST_ECCENTRICITY = 0.2, 0.05  # 7.9.4.1

W = Quantity("W", N_("Moving weight"), "kN")
K = Quantity("K", N_("Stiffness"), "kN/m")
H = Quantity("H", N_("Height of the pier"), "m")
N_c = Quantity("Nc", N_("Compression"), "kN")
d_Ee = Quantity("dEe", N_("Displacement under the design forces"), "mm")

T_1 = Formula(earthquake.T, "2 π √(W / (g K))", STATIC_ANALYSIS, equation="7.9.4", W=W, g=earthquake.g, K=K)
F = Formula(Quantity("F", N_("Design force"), "kN"), "Sd W", STATIC_ANALYSIS, S_d=earthquake.S_d, W=W)
mu_d = Formula(
    Quantity("μd", N_("Displacement ductility")),
    "q if T ≥ TC else min(1 + (q - 1) TC / T; 5 q - 4)",
    DISPLACEMENTS,
    equation="7.3.9",
    q=earthquake.q,
    T=earthquake.T,
    T_C=earthquake.T_C,
)
d_E = Formula(
    Quantity("dEd", N_("Displacement of the top"), "mm"),
    "μd dEe",
    DISPLACEMENTS,
    equation="7.3.8",
    mu_d=mu_d,
    d_Ee=d_Ee,
)
k_SSI = Formula(
    Quantity("kSSI", N_("Factor that restores 70 % of the force on a fixed base")),
    "max(0.7 FA / Fs; 1)",
    SOIL_INTERACTION,
    F_A=Quantity("FA", N_("Force with a fixed base on soil A"), "kN"),
    F_s=Quantity("Fs", N_("Force on the flexible foundation"), "kN"),
)
theta = Formula(
    Quantity("θ", N_("Sensitivity to displacements")),
    "P dEd / (V H)",
    DRIFT_SENSITIVITY,
    equation="7.3.3",
    P=Quantity("P", N_("Vertical load at half the height"), "kN"),
    d_E=d_E,
    V=Quantity("V", N_("Shear force"), "kN"),
    H=H,
)
# The moments that the displacement adds, along L and along T.
ADDED_MOMENTS = (
    Quantity("ΔML", N_("Moment added along the bridge"), "kNm"),
    Quantity("ΔMT", N_("Moment added across the bridge"), "kNm"),
)
SHARE_AT_LEVEL = Quantity("cz", N_("Share of the added moment at this level"))
Delta_M = tuple(
    Formula(
        moment,
        f"cz dEd,{axis} Nc",
        SECOND_ORDER,
        equation="7.9.3",
        c_z=SHARE_AT_LEVEL,
        d_E=Quantity(f"dEd,{axis}", N_("Displacement of the top"), "mm"),
        N_c=N_c,
    )
    for axis, moment in zip("LT", ADDED_MOMENTS, strict=True)
)


def shaft_mass_share(edition: Edition) -> float:
    """The upper part of the shaft that moves with the deck: 7.9.4.1."""
    return 1 / 2 if edition is Edition.NTC2008 else 1 / 3


def has_interaction_rules(edition: Edition) -> bool:
    """Whether 7.2.6 b and 7.9.3.1 apply, which came with NTC 2018."""
    return edition is not Edition.NTC2008


def allowed_cracked_stiffness(site: Earthquake) -> float:
    """The stated share of the uncracked stiffness, but no less than 7.2.6 allows without a specific analysis."""
    return site.cracked_stiffness if site.cracking_analysed else max(site.cracked_stiffness, LEAST_CRACKED_STIFFNESS)
