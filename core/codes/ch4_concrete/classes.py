"""The materials that a new structure may use: NTC Tab. 4.1.II, 7.4.2 and 11.3.2."""

from pierwright.core.codes.book import Clause, Unread, ntc2008, ntc2018
from pierwright.core.language import N_

_NTC2008_CLASSES = Unread(
    "ntc2008-material-classes",
    N_("NTC 2008: the least concrete, C16/20 and in a seismic structure C20/25, and bars of B450C."),
)


def _clause(title: str, number: str) -> Clause:
    return Clause(title, ntc2018(number), ntc2008(number, _NTC2008_CLASSES))


LEAST_CONCRETE = _clause(N_("Least class of the concrete"), "4.1, Tab. 4.1.II")
SEISMIC_CONCRETE = _clause(N_("Least class of the concrete"), "7.4.2.1")
STEEL_GRADE = _clause(N_("Grade of the steel"), "11.3.2")
SEISMIC_STEEL = _clause(N_("Grade of the steel"), "7.4.2.2")
SEISMIC_MATERIALS = _clause(N_("Materials of a seismic structure"), "7.4.2")

# Strengths in MPa.
LEAST_FCK, LEAST_SEISMIC_FCK = 16.0, 20.0
FCK_NEEDING_TRIALS = 45.0  # a higher class needs tests before the work, and one above C70/85 an authorisation
B450_FYK = 450.0
THICKEST_BAR = 40.0  # mm: NTC 11.3.2.4
