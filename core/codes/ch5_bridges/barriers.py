"""Actions on parapets, and the impact of a vehicle on a safety barrier: NTC 5.1.3.10."""

from pierwright.core.codes.book import Citation, Clause, Formula, Method, Quantity
from pierwright.core.codes.ch5_bridges.editions import in_both_editions
from pierwright.core.language import N_

MEAN_IMPACT_FORCE = Method(
    N_(
        "The mean force of an errant vehicle is the energy of its motion square to the barrier, over the distance in "
        "which that motion stops."
    )
)
PARAPET_WITH_THE_CROWD = Method(
    N_("The load on a parapet acts outwards, together with the crowd, and has the factor of a variable action.")
)

PARAPETS = in_both_editions(N_("Parapets"), "5.1.3.10")
BARRIERS = in_both_editions(N_("Impact on the safety barriers"), "5.1.3.10")
_VEHICLE = Clause(N_("Errant vehicle"), Citation("NTC 2018 5.1.3.10", (MEAN_IMPACT_FORCE,)))

HANDRAIL_LOAD = 1.5  # kN/m, horizontal
LEAST_PARAPET_HEIGHT = 1.10  # m
HIGHEST_IMPACT = 1.0  # m above the road: h2

_ANGLE = Quantity("α", N_("Angle of impact"), "°")
ARM = Quantity("a", N_("Arm of the force"), "m")

E_k = Formula(
    Quantity("Ek", N_("Energy of the impact"), "kJ"),
    "M (v sin(α) / 3.6)² / 2",
    _VEHICLE,
    M=Quantity("M", N_("Mass"), "t"),
    v=Quantity("v", N_("Speed"), "km/h"),
    alpha=_ANGLE,
)
F_across = Formula(
    Quantity("Fi,T", N_("Mean force on the barrier"), "kN"),
    "Ek / u",
    _VEHICLE,
    E_k=E_k,
    u=Quantity("u", N_("Stopped within"), "m"),
)
F_along = Formula(
    Quantity("Fi,L", N_("Force along the barrier"), "kN"), "Fi,T / tan(α)", _VEHICLE, F_across=F_across, alpha=_ANGLE
)
h = Formula(
    Quantity("h", N_("Height of the force above the road"), "m"),
    f"min(hb - 0.1 m; {HIGHEST_IMPACT:g} m)",
    BARRIERS,
    h_b=Quantity("hb", N_("Height of the barrier"), "m"),
)
M_pl = Formula(
    Quantity("Mpl", N_("Plastic moment of a post"), "kNm"),
    "Wpl γov fyk",
    BARRIERS,
    W_pl=Quantity("Wpl", N_("Post: Wpl"), "cm³"),
    gamma_ov=Quantity("γov", N_("Overstrength")),
    f_yk=Quantity("fyk", N_("Post: fyk"), "MPa"),
)
V_pl = Formula(Quantity("Vpl", N_("Shear that goes with it"), "kN"), "Mpl / a", BARRIERS, M_pl=M_pl, a=ARM)
H_d = Formula(
    Quantity("Hd", N_("Force of a post on the deck"), "kN"),
    "k Vpl",
    BARRIERS,
    k=Quantity("k", N_("Factor for the deck")),
    V_pl=V_pl,
)
