"""The chord rotation of an existing pier: Circolare 2019 C8.8.5.4."""

import numpy as np

from pierwright.core.arrays import Floats, Values
from pierwright.core.codes.book import Formula, Method, Quantity
from pierwright.core.codes.ch8_existing.editions import in_every_edition
from pierwright.core.codes.ch8_existing.jackets import JACKETS, N_c, k_j
from pierwright.core.language import N_

CHORD_ROTATION = in_every_edition(N_("Ductile mechanisms, by chord rotation"), "C8.8.5.4")
ROTATION_CHECK = in_every_edition(
    CHORD_ROTATION.title,
    "C8.8.5.4",
    Method(
        N_(
            "The chord rotation is the drift of the linear analysis, lengthened to the period at the stiffness to "
            "yield. It may not raise the second-order moment above 0.2 My. Its two directions combine on an ellipse."
        )
    ),
)
_SECOND_ORDER = in_every_edition(N_("Second-order moment"), "7.9.4")

ULTIMATE_STEEL_STRAIN = 0.040

L_s = Quantity("Ls", N_("Shear span"), "m")
phi_y = Quantity("φy", N_("Yield curvature"), "1/m")
phi_u = Quantity("φu", N_("Ultimate curvature"), "1/m")
M_y = Quantity("My", N_("Yield moment"), "kNm")

L_p = Formula(Quantity("Lp", N_("Length of the plastic hinge"), "m"), "0.1 Ls", CHORD_ROTATION, L_s=L_s)
theta_y = Formula(
    Quantity("θy", N_("Rotation at yield"), "mrad"),
    "φy Ls / 3",
    CHORD_ROTATION,
    equation="C8.8.5.2",
    phi_y=phi_y,
    L_s=L_s,
)
theta_y_jacketed = Formula(
    Quantity("θy,j", N_("Rotation at yield, with the jacket"), "mrad"),
    "kj θy",
    JACKETS,
    equation="C8.7.4.3",
    k_j=k_j,
    theta_y=theta_y,
)
theta_u = Formula(
    Quantity("θu", N_("Ultimate rotation"), "mrad"),
    "θy + (φu - φy) Lp (1 - 0.5 Lp / Ls)",
    CHORD_ROTATION,
    equation="C8.8.5.3",
    theta_y=theta_y,
    phi_u=phi_u,
    phi_y=phi_y,
    L_p=L_p,
    L_s=L_s,
)
theta_SLC = Formula(
    Quantity("θSLC", N_("Rotation capacity at SLC"), "mrad"),
    "θu / 1.5",
    CHORD_ROTATION,
    equation="C8.8.5.4",
    theta_u=theta_u,
)
theta_SLV = Formula(
    Quantity("θSLV", N_("Rotation capacity at SLV"), "mrad"), "0.75 θSLC", CHORD_ROTATION, theta_SLC=theta_SLC
)
# 0.2 is the greatest second-order share that NTC 7.3.1 leaves to a linear analysis.
theta_R = Formula(
    Quantity("θR", N_("Rotation capacity"), "mrad"),
    "min(θSLV; 0.2 My / (Nc Ls))",
    ROTATION_CHECK,
    theta_SLV=theta_SLV,
    M_y=M_y,
    N_c=N_c,
    L_s=L_s,
)

k_d = Quantity("kd", N_("Growth of the displacement at the stiffness to yield"))
d_Ed = Quantity("dEd", N_("Displacement of the top"), "mm")
H = Quantity("H", N_("Height of the column"), "m")
M_G = Quantity("MG", N_("Moment without the earthquake"), "kNm")
delta_M = Formula(Quantity("ΔM", N_("Second-order moment"), "kNm"), "dEd Nc", _SECOND_ORDER, d_Ed=d_Ed, N_c=N_c)
_theta = Quantity("θ", N_("Chord rotation"), "mrad")
theta = Formula(
    _theta, "kd dEd / H + θy MG / My", ROTATION_CHECK, theta_y=theta_y, k_d=k_d, d_Ed=d_Ed, H=H, M_G=M_G, M_y=M_y
)
theta_jacketed = Formula(
    _theta,
    "kd dEd / H + θy,j MG / My",
    ROTATION_CHECK,
    theta_y=theta_y_jacketed,
    k_d=k_d,
    d_Ed=d_Ed,
    H=H,
    M_G=M_G,
    M_y=M_y,
)


def rotation_at(curvature: Values, yield_curvature: float, shear_span: float) -> Floats:
    """The chord rotation in mrad at a curvature in 1/m: [C8.8.5.2] up to yield, and [C8.8.5.3] beyond it."""
    elastic = np.minimum(curvature, yield_curvature)
    at_yield, hinge = theta_y(phi_y=elastic, L_s=shear_span), L_p(L_s=shear_span)
    return np.asarray(theta_u(theta_y=at_yield, phi_u=curvature, phi_y=elastic, L_p=hinge, L_s=shear_span))
