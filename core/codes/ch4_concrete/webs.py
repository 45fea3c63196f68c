"""Webs with ducts and bent bars: NTC 4.1.2.3.5.2 and 4.1.6.1.1; EN 1992-1-1 6.2.3 and 9.2.2."""

import math

from pierwright.core.citation import Citation, Unread
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition

FLAT_BENT_BARS = Unread(
    "flat-bent-bars", N_("Bent bars flatter than 45°, the least angle of EN 1992-1-1 9.2.2, count with their sine.")
)
HALF_BY_STIRRUPS = Unread("half-by-stirrups", N_("Bent bars carry at most half the shear, as in EN 1992-1-1 9.2.2(4)."))
EC2_LEAST_STIRRUPS = Unread("ec2-least-stirrups", N_("Eurocode 2: the least stirrups of a web, 0.08 √fck / fyk."))


def nominal_width(width: float, ducts: float, grouted: bool) -> float:
    """bw,nom: EN 1992-1-1 (6.16) and (6.17)."""
    if not grouted:
        return width - 1.2 * ducts
    return width - 0.5 * ducts if ducts > width / 8 else width


def least_stirrups(width: float, fck: float, fyk: float, edition: Edition) -> float:
    """In mm²/m, for a width in m: NTC 4.1.6.1.1; EN 1992-1-1 (9.5N)."""
    return 1e6 * width * (0.08 * math.sqrt(fck) / fyk if edition is Edition.EC2 else 0.0015)


def beam_steel_clause(edition: Edition) -> Citation:
    if edition is Edition.EC2:
        return Citation("EN 1992-1-1 9.2", (EC2_LEAST_STIRRUPS,))
    return Citation(f"{edition.label} 4.1.6.1.1")
