"""Forces from the engineer's own tables and from those of SAP2000, CSiBridge, ETABS, Midas, Robot and Straus7."""

from pierwright.core.files.forces.candidate import Candidate
from pierwright.core.files.forces.layouts import TableLayout
from pierwright.core.files.forces.limit_states import parse_limit_state
from pierwright.core.files.forces.opening import (
    ImportedForces,
    OpenedTables,
    Summary,
    open_tables,
    open_text,
    read_forces,
    summary,
)
from pierwright.core.files.forces.pasting import pasted_forces
from pierwright.core.files.tables import ChoiceNeeded

__all__ = [
    "Candidate",
    "ChoiceNeeded",
    "ImportedForces",
    "OpenedTables",
    "Summary",
    "TableLayout",
    "open_tables",
    "open_text",
    "parse_limit_state",
    "pasted_forces",
    "read_forces",
    "summary",
]
