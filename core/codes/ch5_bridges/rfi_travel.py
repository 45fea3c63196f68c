"""The travel of the bearings and joints of a railway bridge, by the RFI design manual."""

from pierwright.core.codes.book import Citation, Clause, Formula, Quantity, Unread
from pierwright.core.codes.ch5_bridges.restraints import LENGTH, D_sh, D_t
from pierwright.core.language import N_

RFI_TRAVEL = Unread(
    "rfi-travel",
    N_(
        "RFI manual, known from a design report: EL = 0.45 (2 Dt + 4 × 0.55 dEd + 2 deg), no less than any of its "
        "terms, than 2.3 L + 73 and 100 mm, or from ag = 0.25 g than 3.3 L + 100 and 150 mm; bearings travel "
        "EL/2 + max(EL/8; 15 mm) and joints EL/2 + 10 mm, with a gap of EL/2 + 20 mm. Shrinkage is added to Dt, and "
        "deg is taken as at least dg."
    ),
)
RFI_TEMPERATURE = Unread(
    "rfi-travel-temperature",
    N_("RFI manual: the travel of bearings and joints takes at least 1.5 times the change of temperature of the deck."),
)

_PLACE = "RFI DTC SICS PS MA IFS 001 A 2.5.2.1.5"
RAIL_TRAVEL = Clause(N_("Travel of railway bearings and joints"), Citation(_PLACE, (RFI_TRAVEL,)))
RAIL_TEMPERATURE = Clause(N_("Temperature for the travel on a railway"), Citation(_PLACE, (RFI_TEMPERATURE,)))


def at_least_half_more(design_change: Formula) -> Formula:
    """The design warming or cooling of a railway deck: that of C5.1.4.5, and at least 1.5 times the characteristic."""
    change = next(iter(design_change.terms.values()))
    text = f"max({design_change.text(None)}; 1.5 {change.symbol})"
    return Formula(design_change.result, text, RAIL_TEMPERATURE, None, "", **design_change.terms)


d_eg = Formula(
    Quantity("deg", N_("Ground displacement at SLV"), "mm"),
    "max(dg; dij)",
    RAIL_TRAVEL,
    d_g=Quantity("dg", N_("Peak ground displacement at SLV"), "mm"),
    d_ij=Quantity("dij", N_("Relative displacement of the ground at SLV"), "mm"),
)
E_1 = Formula(Quantity("E1", N_("Travel from temperature"), "mm"), "2 (Dt + Dsh)", RAIL_TRAVEL, D_t=D_t, D_sh=D_sh)
E_2 = Formula(
    Quantity("E2", N_("Travel from the piers"), "mm"),
    "4 × 0.55 dEd",
    RAIL_TRAVEL,
    d_Ed=Quantity("dEd", N_("Greater displacement at SLV"), "mm"),
)
E_3 = Formula(Quantity("E3", N_("Travel from the ground"), "mm"), "2 deg", RAIL_TRAVEL, d_eg=d_eg)
E_min = Formula(
    Quantity("Emin", N_("Least travel"), "mm"),
    "max(3.3 ‰ × L + 100 mm; 150 mm) if ag ≥ 0.25 g else max(2.3 ‰ × L + 73 mm; 100 mm)",
    RAIL_TRAVEL,
    L=LENGTH,
    a_g=Quantity("ag", N_("Ground acceleration at SLV"), "g"),
)
E_L = Formula(
    Quantity("EL", N_("Whole travel"), "mm"),
    "max(0.45 (E1 + E2 + E3); E1; E2; E3; Emin)",
    RAIL_TRAVEL,
    E_1=E_1,
    E_2=E_2,
    E_3=E_3,
    E_min=E_min,
)
bearing_travel = Formula(
    Quantity("Eb", N_("Travel of the bearings by the RFI"), "mm"), "EL / 2 + max(EL / 8; 15 mm)", RAIL_TRAVEL, E_L=E_L
)
joint_travel = Formula(
    Quantity("Ej", N_("Travel of the joint by the RFI"), "mm"), "EL / 2 + 10 mm", RAIL_TRAVEL, E_L=E_L
)
joint_gap = Formula(Quantity("EV", N_("Gap of the joint by the RFI"), "mm"), "EL / 2 + 20 mm", RAIL_TRAVEL, E_L=E_L)
