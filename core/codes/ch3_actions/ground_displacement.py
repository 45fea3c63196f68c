"""The relative displacement of the ground between two supports: NTC 3.2.4.2."""

from pierwright.core.codes.book import Clause, Formula, Method, Quantity, Unread, ntc2008, ntc2018
from pierwright.core.language import N_
from pierwright.core.model.site import Soil

NTC2008_GROUND = Unread(
    "ntc2008-ground-displacement",
    N_("NTC 2008 3.2.5: the relative displacement of the ground, taken as in NTC 2018 [3.2.13] to [3.2.16]."),
)
SLOWEST_WAVE = Method(
    N_("The shear wave speed, where none is given, is the least of the soil category, which moves the ground most.")
)

RELATIVE_DISPLACEMENT = Clause(
    N_("Relative displacement of the ground"), ntc2018("3.2.4.2"), ntc2008("3.2.5", NTC2008_GROUND)
)

# NTC Tab. 3.2.II, in m/s.
LEAST_WAVE_SPEED = dict(zip(Soil, (800.0, 360.0, 180.0, 100.0, 100.0), strict=True))
NEAR = 20.0  # m

D_GI = Quantity("dgi", N_("Ground displacement at one support"), "mm")
D_GJ = Quantity("dgj", N_("Ground displacement at the other"), "mm")
DISTANCE = Quantity("x", N_("Distance between them"), "m")
WAVE_SPEED = Quantity("vs", N_("Shear wave speed vs"), "m/s")
D_EG = Quantity("dEg", N_("Relative displacement of the ground"), "mm")

d_ij_max = Formula(
    Quantity("dij,max", N_("Relative displacement of distant points"), "mm"),
    "1.25 √(dgi² + dgj²)",
    RELATIVE_DISPLACEMENT,
    equation="3.2.13",
    d_gi=D_GI,
    d_gj=D_GJ,
)
d_ij_0 = Formula(
    Quantity("dij0", N_("Relative displacement of adjacent points"), "mm"),
    "1.25 |dgi - dgj|",
    RELATIVE_DISPLACEMENT,
    equation="3.2.15",
    d_gi=D_GI,
    d_gj=D_GJ,
)


def _d_ij(text: str, equation: str) -> Formula:
    terms = {"d_ij_max": d_ij_max.result, "d_ij_0": d_ij_0.result, "x": DISTANCE, "v_s": WAVE_SPEED}
    return Formula(D_EG, text, RELATIVE_DISPLACEMENT, None, equation, **terms)


d_ij = _d_ij("dij0 + (dij,max - dij0) [1 - exp(-1.25 (x / vs)^0.7)]", "3.2.14")
d_ij_near_unlike_soils = _d_ij("dij0", "")
d_ij_near_soil_D = _d_ij("2.3 x dij,max / vs", "3.2.16")
d_ij_near = _d_ij("3.0 x dij,max / vs", "3.2.16")


def d_ij_between(first: Soil, second: Soil, distance: float) -> Formula:
    """The formula of dij(x) for two points on these soils, `distance` m apart."""
    if distance >= NEAR:
        return d_ij
    if first is not second:
        return d_ij_near_unlike_soils
    return d_ij_near_soil_D if first is Soil.D else d_ij_near
