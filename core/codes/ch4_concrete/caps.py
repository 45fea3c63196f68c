"""Pile caps and footings as concrete members. Forces in kN per metre of width; stresses in MPa."""

from pierwright.core.citation import Citation, Unread
from pierwright.core.codes.ch4_concrete.materials import ConcreteValues
from pierwright.core.codes.ch4_concrete.shear import size_factor
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition

SERVICE_MARGIN = 1.25  # on the limit shaft resistance, for railways
FLATTEST_STRUT = 2.0  # λ. The clause sets no limit; beyond this one a cap is checked in shear, as a slab
PILE_HOOP_PITCH, PILE_SHEAR_MARGIN = 6.0, 1.3  # in bar diameters, and on the demand: NTC 7.2.5
CORBEL_RULE = Unread(
    "corbel-rule", N_("The corbel formulas for the cap are those of Circolare 2009 as reports quote them.")
)
SERVICE_RULE = Unread(
    "service-rule", N_("RFI: the characteristic load of a pile within its limit shaft resistance over 1.25.")
)
PILE_DETAILS_2008 = Unread(
    "pile-details-2008", N_("NTC 2008: the seismic details of piles, taken to be those of 2018.")
)

CRUSHING_RULE = Unread(
    "crushing-rule", N_("Punching: the crushing limit of 0.4 ν fcd, which a national annex may change.")
)
STRUT_AND_TIE = Citation("Circolare 2009 C4.1.2.1.5", (CORBEL_RULE,))
PUNCHING = Citation("EN 1992-1-1 6.4.4, 6.4.5", (CRUSHING_RULE,))
RAILWAY_SERVICE = Citation("RFI DTC SICS PS MA IFS 001", (SERVICE_RULE,))


def pile_details_clause(edition: Edition) -> Citation:
    return (
        Citation("NTC 2008 7.2.5", (PILE_DETAILS_2008,)) if edition is Edition.NTC2008 else Citation("NTC 2018 7.2.5")
    )


def strut_slope(overhang: float, d: float) -> float:
    """λ = (a + 0.2 d) / (0.9 d): Circolare 2009 C4.1.2.1.5."""
    return (overhang + 0.2 * d) / (0.9 * d)


def tie_resistance(steel_area: float, fyd: float, slope: float) -> float:
    """PRs: Circolare 2009 C4.1.2.1.5."""
    return 1000 * steel_area * fyd / slope


def strut_resistance(d: float, fcd: float, slope: float) -> float:
    """PRc of a slab without stirrups: Circolare 2009 C4.1.2.1.5."""
    return 1000 * 0.4 * d * fcd / (1 + slope**2)


def slab_resistance(steel_area: float, fyd: float, fcd: float, d: float) -> float:
    """MRd with the stress block of NTC 4.1.2.1.2.1. Steel that would not yield is left out."""
    block = min(steel_area * fyd / fcd, 0.8 * 0.6 * d)
    return 1000 * fcd * block * (d - block / 2)


def punching_stress(concrete: ConcreteValues, d: float, ratio: float) -> float:
    """vRd,c at 2 d: EN 1992-1-1 (6.47)."""
    k, fck = float(size_factor(d)), concrete.strength
    return float(
        max(0.18 / concrete.gamma_c * k * (100 * min(ratio, 0.02) * fck) ** (1 / 3), 0.035 * k**1.5 * fck**0.5)
    )


def crushing_stress(concrete: ConcreteValues) -> float:
    """vRd,max at the face: EN 1992-1-1 6.4.5(3)."""
    return 0.4 * 0.6 * (1 - concrete.strength / 250) * concrete.fcd
