"""The clauses behind the checks of steel girders."""

from pierwright.core.citation import Citation, Unread
from pierwright.core.language import N_

_CRITICAL_MOMENT = Unread(
    "critical-moment", N_("Steel girders: the terms of Mcr for unequal flanges, which the codes do not give.")
)
_STIFFENERS = Unread(
    "stiffeners", N_("EN 1993-1-5 9: the least inertia of a stiffener, its axial force, and the limit of 5.3 fy / E.")
)
_SHORT_PANELS = Unread(
    "short-panels", N_("EN 1993-1-5 (A.6): kτ of a short panel with one or two longitudinal stiffeners.")
)
_SECTIONS = Unread(
    "sections", N_("Steel girders: the class limits, Le of continuous spans, fy other than S355, and the NTC numbers.")
)

NORMAL_STRESS = Citation("NTC 4.2.4.1.2; EN 1993-1-5 3.2, 4.4, 4.6", (_SECTIONS,))
VON_MISES = Citation("NTC 4.2.4.1.2; EN 1993-1-1 6.2.1(5)")
PLATE_BUCKLING = Citation("Circolare C4.2.4.1.3.4; EN 1993-1-5 4.5, A.1")
WEB_SHEAR = Citation("Circolare C4.2.4.1.3.4; EN 1993-1-5 5.2, 5.3, A.3")
SHORT_WEB_SHEAR = WEB_SHEAR.noting(_SHORT_PANELS)
BENDING_SHEAR = Citation(
    "EN 1993-1-5 7.1", (Unread("bending-shear", N_("EN 1993-1-5 7.1: the interaction of bending and shear.")),)
)
TORSION = Citation("EN 1993-1-1 6.2.7")
MEMBER_BUCKLING = Citation("EN 1993-1-1 6.3.1.2(4)")
LATERAL_BUCKLING = Citation("NTC 4.2.4.1.3.2; EN 1993-1-1 6.3.2.2", (_CRITICAL_MOMENT,))
GENERAL_METHOD = Citation("EN 1993-1-1 6.3.4")
FLAT_TORSION = Citation("EN 1993-1-5 9.2.1(8)", (_STIFFENERS,))
STIFFENER = Citation("EN 1993-1-5 9.3.3", (_STIFFENERS,))
END_POST = Citation("EN 1993-1-5 9.3.1")
BEARING_POST = Citation("EN 1993-1-5 9.4")
PATCH_LOAD = Citation(
    "EN 1993-1-5 6, 7.2",
    (Unread("patch-load", N_("EN 1993-1-5 6: kF and the loaded length under a concentrated load.")),),
)
FLANGE_INDUCED = Citation(
    "EN 1993-1-5 8", (Unread("flange-induced", N_("EN 1993-1-5 8: k = 0.55 for buckling of the flange into the web.")),)
)
BREATHING = Citation(
    "EN 1993-2 7.4", (Unread("breathing", N_("EN 1993-2 7.4: the limits on b / t against breathing of the web.")),)
)
REDUCED_STRESS = Citation(
    "EN 1993-1-5 4.4, 10",
    (Unread("reduced-stress", N_("EN 1993-1-5 10: the limits on the stresses of a plate model in a slender plate.")),),
)
COURBON = Citation(
    "Courbon", (Unread("courbon", N_("Courbon's method: the least span of twice the width, a rule of practice.")),)
)
DYNAMIC_FACTOR = Citation("NTC 5.2.2.2.3")
DEFLECTION = Citation("NTC 5.1.4.5")
EQUILIBRIUM = Citation("NTC 2.6.1, Tab. 5.1.V")
