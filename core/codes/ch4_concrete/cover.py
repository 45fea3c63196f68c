"""The least cover: Circolare C4.1.6.1.3; EN 1992-1-1 4.4.1. Lengths are in mm."""

from pierwright.core.codes.book import Formula, Quantity, Working
from pierwright.core.codes.ch4_concrete.editions import concrete_clause
from pierwright.core.codes.ch4_concrete.service import aggressiveness
from pierwright.core.language import N_, message
from pierwright.core.model.settings import Edition, Exposure, Service

COVER = concrete_clause(N_("Cover"), "C4.1.6.1.3", "C4.1.6.1.3", "4.4.1")
USUAL_LIFE, LONG_LIFE = 50.0, 100.0  # years: the tables hold for the first, and the second adds to them
_FOR_A_LONG_LIFE, _FOR_QUALITY_CONTROL = 10.0, 5.0
_CUBE_ROUNDING = 0.15  # MPa; Rck 30 gives fck = 24.9, and is the class C25/30

# EN 1992-1-1 Tables 4.4N and 4.3N: the cover of structural class S4, and the fck that lowers the class by one.
_EC2_COVER = {
    **{"X0": (10, 30), "XC1": (15, 30), "XC2": (25, 35), "XC3": (25, 35), "XC4": (30, 40)},
    **{"XD1": (35, 40), "XS1": (35, 40), "XD2": (40, 40), "XS2": (40, 45), "XD3": (45, 45), "XS3": (45, 45)},
}

_durable = Quantity("cdur", N_("Cover for durability"), "mm")
_for_life = Quantity("ΔcVN", N_("Addition for a nominal life of 100 years"), "mm")
_for_control = Quantity("Δcq", N_("Reduction for quality control"), "mm")
tolerance = Quantity("Δc", N_("Placing tolerance"), "mm")
phi_st = Quantity("Øst", N_("Stirrups outside it"), "mm")

c_min = Formula(
    Quantity("cmin", N_("Least cover for durability"), "mm"), "max(cdur + ΔcVN - Δcq; 10 mm)",
    COVER, c_dur=_durable, for_life=_for_life, for_control=_for_control,
)  # fmt: skip
c_min_b = Formula(
    Quantity("cmin,b", N_("Least cover of that bar for bond"), "mm"), "Ø if dg ≤ 32 mm else Ø + 5 mm", COVER,
    phi=Quantity("Ø", N_("Diameter of the bar or bundle"), "mm"), d_g=Quantity("dg", N_("Largest aggregate"), "mm"),
)  # fmt: skip
c_nom = Formula(
    Quantity("cnom", N_("Least cover of the outermost steel, with the tolerance"), "mm"),
    "max(cmin; cmin,b - Øst) + Δc", COVER, c_min=c_min, c_min_b=c_min_b, phi_st=phi_st, tolerance=tolerance,
)  # fmt: skip


def tabulated_cover(exposure: Exposure, fck: float, edition: Edition) -> float:
    """The cover of a pier or a pile for 50 years: Circolare Tab. C4.1.IV; EN 1992-1-1 Table 4.4N."""
    severity, fck = aggressiveness(exposure), fck + _CUBE_ROUNDING
    if edition is not Edition.EC2:
        lowest_class, good_class = ((25, 35), (30, 40), (35, 45))[severity]
        return 20.0 + 10 * severity + 5 * (fck < good_class) + 5 * (fck < lowest_class)
    if exposure not in _EC2_COVER:  # the table has no column for frost or chemical attack: the NTC group stands in
        return (25.0, 35.0, 45.0)[severity]
    cover, good_class = _EC2_COVER[exposure]
    return cover - 5.0 * (fck >= good_class)


def write_durability(work: Working, service: Service, fck: float, nominal_life: float) -> float:
    """Write down the least cover for durability, without the tolerance, and return it."""
    meaning = message("Cover for exposure class {exposure} and 50 years", exposure=service.exposure.value)
    tabulated = tabulated_cover(service.exposure, fck, work.edition)
    work.given(Quantity(_durable.symbol, meaning, "mm"), tabulated, COVER.under(work.edition))
    is_long = service.long_life or nominal_life >= LONG_LIFE
    return float(
        work.apply(
            c_min, for_life=_FOR_A_LONG_LIFE * is_long, for_control=_FOR_QUALITY_CONTROL * service.quality_control
        )
    )
