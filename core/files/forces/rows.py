"""What each row of a table is: its case, element and station, and whether its forces act together."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import cached_property
from itertools import accumulate

from pierwright.core.files.forces.layouts import MIDAS, TableLayout, joint_label_column
from pierwright.core.files.forces.mapping import GROUPING_ROLES, Mapping
from pierwright.core.files.tables import is_number, name_key, parse_number
from pierwright.core.model.force_import import BlankLabels

_MIDAS_EXTREME = re.compile(r"\s?\((max|min|all)\)$", re.IGNORECASE)
_CSI_EXTREME = re.compile(r" (max|min)$", re.IGNORECASE)  # older ETABS has no column of step types
_MODAL_TYPES = {"linmodal", "linmodeigen", "linmodritz", "modal", "linbuckling", "buckling"}
_SPECTRUM_TYPES = {"linrespspec", "responsespectrum"}
_JOINT_LABELS = {
    TableLayout.ROBOT_BAR_FORCES: re.compile(r"(?P<element>[^/]*)/(?P<station>(?:\([^)]*\)|[^/(])*)/(?P<name>.*)"),
    TableLayout.STRAUS7_BEAM_FORCES: re.compile(
        r"Beam\s*(?P<element>\d+)\s*:?\s*(?:(?P<station>End\s*\d)\s*:?)?(?P<name>.*)", re.IGNORECASE
    ),
}
_YES = {"true", "yes", "1", "x", "si", "vero"}


class RowKind(Enum):
    SIMULTANEOUS = auto()
    MODAL = auto()
    MAX = auto()
    MIN = auto()
    LARGEST = auto()  # Midas (all): the larger in size of the two extremes
    SPECTRUM = auto()  # sizes without signs
    MARKED = auto()  # an envelope by the file's word, with no partner


def station_label(text: str) -> str:
    """0, 0.000 and 0,0 are one station."""
    return f"{parse_number(text):z.7g}" if is_number(text) else text


def _held(last: str, own: str) -> str:
    return own or last


class ForceRows:
    def __init__(self, mapping: Mapping) -> None:
        self.mapping, self.table = mapping, mapping.table

    def written(self, role: str) -> Sequence[str]:
        column = self.mapping.labels.get(role)
        return self.table.labels(column) if column else [""] * len(self.table.rows)

    def labels(self, role: str) -> Sequence[str]:
        """With the blanks of a group filled in, and a joint label taken apart."""
        mapping, labels = self.mapping, self.written(role)
        if role not in GROUPING_ROLES or not (column := mapping.labels.get(role)):
            return labels
        if mapping.blanks is BlankLabels.ABOVE:
            labels = self.table.group_labels(column)
        elif mapping.blanks is BlankLabels.BELOW:
            labels = [*accumulate(labels[::-1], _held)][::-1]
        if column != joint_label_column(self.table, mapping.layout):
            return labels
        whole = (_JOINT_LABELS[mapping.layout].fullmatch(label) or label for label in labels)
        return [
            (each if role == "name" else "") if isinstance(each, str) else (each[role] or "").strip() for each in whole
        ]

    @cached_property
    def cases(self) -> Sequence[str]:
        return self.labels("name")

    @cached_property
    def elements(self) -> Sequence[str]:
        return self.labels("element")

    @cached_property
    def stations(self) -> Sequence[str]:
        texts = self.labels("station")
        stations = {text: station_label(text) for text in set(texts)}
        return [stations[text] for text in texts]

    @cached_property
    def kinds(self) -> Sequence[RowKind]:
        facts = list(zip(self.cases, *map(self.labels, ("case_type", "step", "component", "envelope")), strict=True))
        kinds = {fact: self._kind(*fact) for fact in set(facts)}
        return [kinds[fact] for fact in facts]

    @cached_property
    def _extreme_in_name(self) -> re.Pattern[str] | None:
        if self.mapping.layout in MIDAS:
            return _MIDAS_EXTREME
        return None if self.mapping.layout is TableLayout.GENERIC or "step" in self.mapping.labels else _CSI_EXTREME

    def _kind(self, case: str, case_type: str, step: str, component: str, envelope: str) -> RowKind:
        case_type, step, is_midas = name_key(case_type), name_key(step), self.mapping.layout in MIDAS
        if step == "mode" or case_type in _MODAL_TYPES or (is_midas and re.fullmatch(r"(?i)mode\s*\d+", case)):
            return RowKind.MODAL
        if case_type in _SPECTRUM_TYPES or (is_midas and case.upper().endswith("(RS)")):
            return RowKind.SPECTRUM
        if self.mapping.layout is TableLayout.ROBOT_BAR_FORCES and re.search("CQC|SRSS", case):
            return RowKind.SPECTRUM
        if self.mapping.layout is TableLayout.STRAUS7_BEAM_FORCES and re.search("(?i)envelope|CQC|SRSS", case):
            return RowKind.MARKED
        if self._extreme_in_name and not component and (found := self._extreme_in_name.search(case)):
            step = found[1].lower()
        # "Max P" and its like are not among these: they give the forces that go with that extreme.
        extremes = {"max": RowKind.MAX, "min": RowKind.MIN, "all": RowKind.LARGEST}
        return extremes.get(
            step or name_key(envelope), RowKind.MARKED if name_key(envelope) in _YES else RowKind.SIMULTANEOUS
        )

    @cached_property
    def _places(self) -> Sequence[str]:
        """In the engineer's own table the names stay as they are, unless they need the place to be told apart."""
        if self.mapping.layout is TableLayout.GENERIC and (
            len(set(self.cases)) == len(self.cases) or not any(self.cases)
        ):
            return [""] * len(self.cases)
        places = zip(self.elements, self.stations, strict=True)
        return [
            (f" / {element}" if element else "") + (f" / {station}" if station else "") for element, station in places
        ]

    def names(self, rows: Sequence[int], first_number: int) -> list[str]:
        """Such as `SLU1 Max / 12 / 0`: the case and its step, the element, the station."""
        roles = (
            ["step"] if self.mapping.layout is TableLayout.GENERIC else ["stage", "step", "step_number", "component"]
        )
        details = [self.labels(role) for role in roles if role in self.mapping.labels]
        # A label written once names the rows under it only where something else tells them apart.
        cases = self.cases if self.mapping.labels.keys() & {"element", "station", "step"} else self.written("name")
        places = self._places
        return [
            " ".join([cases[row] or str(first_number + row), *(d[row] for d in details if d[row])]) + places[row]
            for row in rows
        ]

    def envelope_name(self, row: int) -> str:
        """The name that the Max and the Min row of one envelope share."""
        case = self._extreme_in_name.sub("", self.cases[row]) if self._extreme_in_name else self.cases[row]
        return case + self._places[row]
