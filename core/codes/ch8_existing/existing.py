"""Existing bridges: NTC 2018 chapter 8 and Circolare 2019 C8.7.2 and C8.8.5. Lengths in m, stresses in MPa."""

import numpy as np

from pierwright.core.arrays import Floats, Values
from pierwright.core.citation import Citation, Unread
from pierwright.core.language import N_
from pierwright.core.model.existing import Existing, Knowledge
from pierwright.core.model.settings import Edition

LARGEST_DUCTILE_Q, BRITTLE_Q = 3.0, 1.5  # C8.7.2.2.1
ULTIMATE_STEEL_STRAIN = 0.040  # C8.8.5.4
BRIDGE_SHEAR_FACTOR = 1.25  # γel of C8.8.5.5
LARGEST_SECOND_ORDER = 0.2  # for a linear analysis: NTC 7.3.1
MEAN_OVER_FYK, MEAN_LESS_FCK = 1.15, 8.0  # EN 1998-2 E.2.1; NTC [11.2.2]
_CONFIDENCE = {Knowledge.LC1: 1.35, Knowledge.LC2: 1.20, Knowledge.LC3: 1.00}

NTC2008_EXISTING = Unread(
    "ntc2008-existing", N_("NTC 2008 has no ζE and no rules for existing bridges: those of Circolare 2019 are used.")
)
WALL_BY_WALL = Unread(
    "wall-by-wall",
    N_("Existing piers: the torque adds to the shear of each wall, and its pull on the longitudinal bars is left out."),
)
NO_OVERSTRENGTH = Unread(
    "no-overstrength",
    N_("The shear is limited by MRd with no overstrength; the Circolare asks for mean strengths × FC."),
)
MEAN_STEEL = Unread("mean-steel", N_("The mean yield strength of the bars, taken as 1.15 fyk."))
BRIDGE_SHEAR_READING = Unread(
    "bridge-shear-reading",
    N_(
        "Shear rule for bridges: k is linear in μΔ, Ac of a box is that of its webs, and the struts at 45° are a limit."
    ),
)
ROTATION_READING = Unread(
    "rotation-reading",
    N_("Chord rotation: the two directions combine on an ellipse, and the second-order moment may reach 0.2 My."),
)


def existing_clause(number: str, edition: Edition) -> Citation:
    document = "Circolare 2019" if number.startswith("C") else "NTC 2018"
    return Citation(f"{document} {number}", (NTC2008_EXISTING,) if edition is Edition.NTC2008 else ())


def confidence_factor(settings: Existing) -> float:
    """FC: C8.5.4."""
    return settings.confidence_factor or _CONFIDENCE[settings.knowledge]


def chord_rotation(curvature: Values, yield_curvature: Values, shear_span: Values) -> Floats:
    """θy at φy and θu at φu: [C8.8.5.2] and [C8.8.5.3], with Lp = 0.1 Ls."""
    hinge, elastic = 0.1 * shear_span, np.minimum(curvature, yield_curvature)
    return np.asarray(elastic * shear_span / 3 + (curvature - elastic) * hinge * (1 - 0.5 * hinge / shear_span))


def rotation_capacity(ultimate: Values) -> Values:
    """At SLV, three quarters of θu / γel: [C8.8.5.4]."""
    return 0.75 * ultimate / 1.5


def degradation(ductility: Values) -> Floats:
    """k of [C8.8.5.5]."""
    return np.asarray(np.interp(ductility, [1.0, 4.0], [0.29, 0.10]))


def concrete_shear(core_area: Values, fc: float, ductility: Values) -> Floats:
    """Vc of [C8.8.5.5], in MN."""
    return np.asarray(0.8 * core_area * degradation(ductility) * np.sqrt(fc))


def axial_shear(compression: Floats, depth: Values, neutral_axis: Floats, shear_span: float) -> Floats:
    """VN of [C8.8.5.5]. Tension gives nothing, as in [C8.7.2.8]."""
    return np.asarray(np.maximum(compression, 0) * np.maximum(depth - neutral_axis, 0) / (2 * shear_span))


def cyclic_share(ductility: Values) -> Floats:
    """How far the cyclic resistance has taken the place of the truss: C8.7.2.3.5."""
    return np.asarray(np.clip(ductility - 2.0, 0.0, 1.0))
