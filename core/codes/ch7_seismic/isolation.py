"""Bridges with isolators, dissipators and other antiseismic devices: NTC 7.10, and 7.2.2 for lock-up devices."""

from pierwright.core.codes.book import Clause, Formula, Method, Quantity, Unread, ntc2008, ntc2018
from pierwright.core.codes.ch7_seismic.joints import d_s
from pierwright.core.language import N_

NTC2008_DEVICES = Unread(
    "ntc2008-antiseismic-devices",
    N_(
        "NTC 2008: antiseismic devices, taken as in NTC 2018. Piers under isolators have q = 1; devices are checked "
        "at ULS and SLC, with end stops left free; a linear isolator gains 2.5 % of the weight; a lock-up device "
        "takes 1.5 times its force at SLV and has a stroke of ±50 mm; a damper takes (1 + td) 1.5^α times its force."
    ),
)
UNDER_STATIC_ACTIONS = Method(
    N_(
        "Antiseismic devices under static actions must stay below their yield force, or within their travel or free "
        "play. Those that follow the deck take the design thermal movement of the bearings, in service too."
    )
)
CUT_OF_THE_DECK = Method(
    N_(
        "The static force on devices at an abutment or a half joint is bounded from a cut of the deck, with each "
        "action in its worse sense."
    )
)

OFFSET_BY_DEVICE = Method(
    N_(
        "The offset left by SLD is that of each nonlinear device alone; the force of a damper is zero at its peak "
        "movement. Rubber and end stops take the greatest offset of the devices beside them."
    )
)

ISOLATED_Q = 1.0  # NTC 7.10.6.2.1. The 1.5 of NTC 2008 is for what stands on the isolators, not for the piers
SHORTEST_DAMPED = 0.8  # of Tis, the period from which isolators lower the spectrum: NTC 7.10.5.3.2


def device_clause(title: str, number: str, in_2008: str = "", *notes: Method) -> Clause:
    """A clause on antiseismic devices, with its number in NTC 2008 where that differs."""
    return Clause(title, ntc2018(number), ntc2008(in_2008 or number, NTC2008_DEVICES), notes=notes)


LOCK_UP_FORCE = device_clause(N_("Force in lock-up devices"), "7.2.2", "7.2.1")
LINEAR_MODEL = device_clause(N_("Restoring force of linear isolators"), "7.10.5.2")
MODAL_ANALYSIS = device_clause(N_("Modal analysis of an isolated bridge"), "7.10.5.3.2")
IN_SERVICE = device_clause(N_("Devices in service"), "7.10.2, C7.10.6.1", "7.10.2", UNDER_STATIC_ACTIONS)
AT_ULS = device_clause(N_("Devices at ULS, under wind and traffic"), "7.10.6.2", "", UNDER_STATIC_ACTIONS)
AT_SLC = device_clause(N_("Travel and force of the devices at SLC"), "7.10.6.2.2")
FREE_OF_STOPS = device_clause(N_("End stops clear of the travel at SLC"), "7.10.6.2.2")

# Condition (d) for a linear model.
Delta_F = Formula(
    Quantity("ΔF", N_("Gain of force from 0.5 ddc to ddc"), "kN"),
    "0.5 Kesi ddc",
    LINEAR_MODEL,
    K_esi=Quantity("Kesi", N_("Stiffness of its isolators"), "kN/m"),
    d_dc=Quantity("ddc", N_("Their displacement at SLV"), "mm"),
)
Delta_F_min = Formula(
    Quantity("ΔFmin", N_("Least gain for a linear model"), "kN"),
    "0.025 W",
    LINEAR_MODEL,
    W=Quantity("W", N_("Weight of the isolated deck"), "kN"),
)

YIELD_FORCE = Quantity("Fy", N_("Yield force Fy"), "kN")
FIRST_SLOPE = Quantity("K1", N_("First slope K1"), "kN/m")
PEAK_MOVEMENT = Quantity("dE", N_("Peak movement"), "mm")
PEAK_FORCE = Quantity("F", N_("Force in a device"), "kN")
DESIGN_FORCE = Quantity("FEd", N_("Design force of a device"), "kN")
_TRAVEL = Quantity("d2", N_("Travel of a device"), "mm")

d_0 = Formula(
    Quantity("d0", N_("Offset left by a weaker earthquake"), "mm"),
    "max(dr; 0.5 (dD - FD / K1))",
    AT_SLC,
    d_r=Quantity("dr", N_("Residual movement"), "mm"),
    d_D=Quantity("dD", N_("Peak movement"), "mm"),
    F_D=Quantity("FD", N_("Force in a device"), "kN"),
    K_1=FIRST_SLOPE,
)
d_0_viscous = Formula(d_0.result, "max(dr; 0.5 dD)", AT_SLC, d_r=d_0.terms["d_r"], d_D=d_0.terms["d_D"])
d_2 = Formula(_TRAVEL, "dE + d0 + ds", AT_SLC, d_E=PEAK_MOVEMENT, d_0=d_0, d_s=d_s)
d_2_linear = Formula(_TRAVEL, "dE + ds", AT_SLC, d_E=PEAK_MOVEMENT, d_s=d_s)

gamma_Rd = Formula(Quantity("γRd", N_("Overstrength factor")), "1.5", LOCK_UP_FORCE)
F_lock_up = Formula(
    DESIGN_FORCE,
    "max(γRd FV; F)",
    LOCK_UP_FORCE,
    gamma_Rd=gamma_Rd,
    F_V=Quantity("FV", N_("Force in a device at SLV"), "kN"),
    F=PEAK_FORCE,
)
