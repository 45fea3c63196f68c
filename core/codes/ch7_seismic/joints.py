"""Bearings and seats in an earthquake: NTC 7.2.1, 7.2.2, 7.9.5.2 and 7.9.5.3."""

from pierwright.core.codes.book import Clause, Formula, Method, Quantity, Stricter, Unread, ntc2008, ntc2018
from pierwright.core.codes.ch3_actions.ground_displacement import D_EG
from pierwright.core.codes.ch5_bridges.restraints import D_c, D_sh, D_t, Delta_s
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition

NTC2008_BEARINGS = Unread(
    "ntc2008-bearings",
    N_(
        "NTC 2008: sliding bearings take √(d1² + d2²) + dEg at SLV, a seat 400 mm more, and fixed bearings the "
        "forces of capacity design; and the numbers of those clauses."
    ),
)
SLOW_MOVEMENTS = Method(
    N_(
        "The seismic travel of bearings and devices is added to the shrinkage and to ψ2 times the design thermal "
        "movement. Joints, gaps and seats take the same movements as the bearings."
    )
)
GROUND_AT_SLC = Method(
    N_("The ground displacement at SLC, where the site has no SLC hazard, is 1.25 times that at SLV, as for the piers.")
)
BOTH_DIRECTIONS = Stricter(
    N_("The forces of capacity design along L and T act together on a bearing; NTC 7.9.5.3.1 allows them one by one.")
)

SLC_OVER_SLV = 1.25  # on displacements: NTC 2018 7.3.3.3


def bearing_clause(title: str, number: str, in_2008: str, *notes: Method) -> Clause:
    """A clause of chapter 7 on bearings, with its number in each edition."""
    return Clause(title, ntc2018(number), ntc2008(in_2008, NTC2008_BEARINGS), notes=notes)


FIXED_BEARINGS = bearing_clause(N_("Seismic forces on the fixed bearings"), "7.9.5.3.1", "7.9.5.4.1")
SLIDING_BEARINGS = bearing_clause(
    N_("Seismic travel of the sliding bearings"), "7.2.2, 7.9.5.3.2", "7.2.2, 7.9.5.4.2", SLOW_MOVEMENTS
)
SEATS = bearing_clause(N_("Seat length"), "7.9.5.3.4", "7.9.5.4")
POUNDING = bearing_clause(N_("Distance between decks against pounding"), "7.9.5.2, 7.2.1", "7.9.5.3, 7.2.2")

d_Es = Formula(
    Quantity("dEs", N_("Relative displacement of the parts"), "mm"),
    "1.25 √(d1² + d2²)",
    SLIDING_BEARINGS,
    {Edition.NTC2008: "√(d1² + d2²)"},
    d_1=Quantity("d1", N_("Displacement of one part"), "mm"),
    d_2=Quantity("d2", N_("Displacement of the other"), "mm"),
)
PSI_2 = Quantity("ψ2", N_("Combination factor of the temperature"))
d_s = Formula(
    Quantity("ds", N_("Slow movement before the earthquake"), "mm"),
    "max(ψ2 Dt; ψ2 Dc + Dsh)",
    SLIDING_BEARINGS,
    psi_2=PSI_2,
    D_t=D_t,
    D_c=D_c,
    D_sh=D_sh,
)
Delta_E = Formula(
    Quantity("ΔE", N_("Seismic displacement"), "mm"), "dEs + dEg + ds", SLIDING_BEARINGS, d_Es=d_Es, d_Eg=D_EG, d_s=d_s
)
Delta_p = Formula(
    Quantity("Δp", N_("Distance against pounding"), "mm"),
    "dV1 + dV2 + dVg + ψ2 Dt",
    POUNDING,
    d_1=Quantity("dV1", N_("Displacement of one part at SLV"), "mm"),
    d_2=Quantity("dV2", N_("Displacement of the other at SLV"), "mm"),
    d_g=Quantity("dVg", N_("Relative displacement of the ground at SLV"), "mm"),
    psi_2=PSI_2,
    D_t=D_t,
)
Delta_min = Formula(
    Quantity("Δmin", N_("Least distance for the height"), "mm"),
    "(z / 100) min(2 ag S / 1 g; 1)",
    POUNDING,
    z=Quantity("z", N_("Height of the top of the deck above the foundation"), "m"),
    a_g=Quantity("ag", N_("Ground acceleration at SLV"), "g"),
    S=Quantity("S", N_("Amplification of the site")),
)
l_m = Formula(
    Quantity("lm", N_("Room for the bearing"), "mm"),
    "max(b; 400 mm)",
    SEATS,
    b=Quantity("b", N_("Side of the bearing plate"), "m"),
)
l_s = Formula(
    Quantity("ls", N_("Seat length"), "mm"), "lm + max(Δs; ΔE)", SEATS, l_m=l_m, Delta_s=Delta_s, Delta_E=Delta_E
)
