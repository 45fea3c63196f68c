"""The clause behind each check, and the values that could not be confirmed against the text of the codes."""

from pierwright.core.citation import Citation, Unread
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition

STIRRUP_DEMANDS_ADD = Unread(
    "stirrup-demands-add",
    N_("The stirrups needed for shear and for torsion are added; the NTC does not say so in words."),
)
DM1996_DETAILS = Unread(
    "dm1996-details",
    N_(
        "DM 1996 crack width: the effective depth of 7 Ø, the cap of 14 Ø on the spacing, and the factors for plain bars."
    ),
)
AQ50_STRENGTH = Unread("aq50-strength", N_("The yield strength of Aq50 steel, 270 MPa."))
NTC2008_PILE_STEEL = Unread(
    "ntc2008-pile-steel", N_("NTC 2008: the least steel of a pile, 0.3 %, and its least stirrup, 8 mm.")
)
NTC2008_SECTIONS = Unread(
    "ntc2008-sections",
    N_(
        "NTC 2008: the rules for sections and their clause numbers, known from the 2018 text and from reports, "
        "and the minimum eccentricity of 0.05 h."
    ),
)
EC2_VALUES = Unread(
    "ec2-values",
    N_("Eurocode 2: αcc = 0.85, Es = 200 GPa, αcw = 1, the minimum eccentricity of h/30, and the least steel."),
)
RFI_CRACKS = Unread("rfi-cracks", N_("RFI: the crack widths of 0.2 and 0.3 mm under the characteristic combination."))
CIRCULAR_SHEAR = Unread(
    "circular-shear", N_("Shear of a circular section: the code gives no effective depth, and r + 2 rs / π is taken.")
)
EC2_WALL_SPACING = Unread(
    "ec2-wall-spacing", N_("Eurocode 2: the largest spacing of the bars of a pier, taken as the 400 mm of walls.")
)


# NTC 2018, NTC 2008, EN 1992-1-1. A C marks the Circolare.
_NUMBERS = {
    "bending": ("4.1.2.3.4", "4.1.2.1.2", "6.1"),
    "eccentricity": ("4.1.2.3.4.2", "4.1.2.1.2.4", "6.1(4)"),
    "shear without stirrups": ("4.1.2.3.5.1", "4.1.2.1.3.1", "6.2.2"),
    "shear": ("4.1.2.3.5.2", "4.1.2.1.3.2", "6.2.3"),
    "torsion": ("4.1.2.3.6", "4.1.2.1.4", "6.3.2"),
    "pull": ("4.1.2.3.5.2, 4.1.2.3.6", "4.1.2.1.3.2, 4.1.2.1.4", "6.2.3(7), 6.3.2(3)"),
    "least stirrups": ("4.1.2.3.5.1, 4.1.6.1.1", "4.1.6.1.1", "6.2.1(4), 9.2.2(5)"),
    "leg spacing": (None, None, "9.2.2(8)"),
    "held bars": (None, None, "9.5.3(6)"),
    "concrete stress": ("4.1.2.2.5.1", "4.1.2.2.5", "7.2"),
    "steel stress": ("4.1.2.2.5.2", "4.1.2.2.5", "7.2(5)"),
    "cracks": ("4.1.2.2.4, C4.1.2.2.4.5", "4.1.2.2.4, C4.1.2.2.4.6", "7.3.4"),
    "crack limits": ("4.1.2.2.4", "4.1.2.2.4", "7.3.1"),
    "pier steel": ("4.1.6.1.2", "4.1.6.1.2", "9.5.2"),
    "pier stirrups": ("4.1.6.1.2", "4.1.6.1.2", "9.5.3"),
    "pile steel": ("7.2.5", "7.2.5", "9.8.5"),
    "pile stirrups": ("7.2.5", "7.2.5", "9.5.3"),
    "clear spacing": ("4.1.6.1.3; EN 1992-1-1 8.2", "4.1.6.1.3; EN 1992-1-1 8.2", "8.2"),
    "cover": ("C4.1.6.1.3", "C4.1.6.1.3", "4.4.1"),
    "ductility": ("4.1.2.3.4.2", None, None),
}
_DOCUMENTS = {Edition.NTC2018: "NTC 2018", Edition.NTC2008: "NTC 2008", Edition.EC2: "EN 1992-1-1"}
_CIRCULARS = {Edition.NTC2018: "Circolare 2019", Edition.NTC2008: "Circolare 2009"}
_DOUBTS = {
    Edition.NTC2018: {},
    Edition.NTC2008: dict.fromkeys(_NUMBERS, NTC2008_SECTIONS)
    | dict.fromkeys(("pile steel", "pile stirrups"), NTC2008_PILE_STEEL),
    Edition.EC2: dict.fromkeys(("bending", "eccentricity", "shear", "pier steel", "pile steel"), EC2_VALUES),
}


def clause(topic: str, edition: Edition) -> Citation:
    """A topic that an edition lacks is cited from NTC 2018."""
    number = _NUMBERS[topic][list(_DOCUMENTS).index(edition)]
    if number is None:
        return clause(topic, Edition.NTC2018)
    doubt = _DOUBTS[edition].get(topic)
    document = _CIRCULARS[edition] if number.startswith("C") else _DOCUMENTS[edition]
    return Citation(f"{document} {number}", (doubt,) if doubt else ())
