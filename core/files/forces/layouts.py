"""What the headings of each program mean. Headings are compared by their `name_key`."""

import re
from collections.abc import Sequence

from pierwright.core.files.tables import SourceColumn, SourceTable, UnitKind, name_key
from pierwright.core.files.tables.numbers import readings
from pierwright.core.language import N_
from pierwright.core.model.base import Choice


class TableLayout(Choice):
    GENERIC = "generic", N_("Plain table")
    CSI_FRAME_FORCES = "csi-frame-forces", N_("CSI frame forces")
    MIDAS_BEAM_FORCES = "midas-beam-forces", N_("Midas beam forces")
    ROBOT_BAR_FORCES = "robot-bar-forces", N_("Robot bar forces")
    STRAUS7_BEAM_FORCES = "straus7-beam-forces", N_("Straus7 beam forces")
    CSI_REACTIONS = "csi-reactions", N_("CSI reactions")
    MIDAS_REACTIONS = "midas-reactions", N_("Midas reactions")


REACTIONS = (TableLayout.CSI_REACTIONS, TableLayout.MIDAS_REACTIONS)
MIDAS = (TableLayout.MIDAS_BEAM_FORCES, TableLayout.MIDAS_REACTIONS)
# Their tables do not show which local axis of an upright element lies along the bridge.
OF_UNKNOWN_TURN = (TableLayout.MIDAS_BEAM_FORCES, TableLayout.ROBOT_BAR_FORCES, TableLayout.STRAUS7_BEAM_FORCES)

_DESIGN = "(?:ed|sd)?"
_ALONG = "(?:l|long|longitudinale?)"
_ACROSS = "(?:t|trasv|transv?|trasversale|transverse)"


def _directed(symbol: str, word: str, direction: str) -> str:
    return f"(?:{symbol}|{word}){_DESIGN}{direction}{_DESIGN}|{direction}(?:{word})"


_OWN = {
    "N": f"n{_DESIGN}|(?:axial(?:force)?|normalforce|(?:sforzo|forza|azione)(?:normale|assiale))n?",
    "VL": _directed("v|t|h|f", "shear|taglio", _ALONG),
    "VT": _directed("v|t|h|f", "shear|taglio", _ACROSS),
    "T": f"t{_DESIGN}|torsione?|torque|(?:momento)?torcente|mtorc?",
    "ML": _directed("m", "momento?", _ALONG),
    "MT": _directed("m", "momento?", _ACROSS),
}
# The local axes (2, 3, 1) of CSI and (y, z, x) of Midas are our (x, y, z), with the same signs.
_CSI_FRAME = {"N": "p", "VL": "v2", "VT": "v3", "T": "t", "ML": "m3", "MT": "m2"}
_MIDAS_BEAM = {"N": "axial", "VL": "sheary", "VT": "shearz", "T": "torsion", "ML": "momentz", "MT": "momenty"}
_ROBOT_BAR = {"N": "fx", "VL": "fz", "VT": "fy", "T": "mx", "ML": "my", "MT": "mz"}
_STRAUS7_BEAM = {
    "N": "axialforce", "VL": "shear(?:force)?[1x]", "VT": "shear(?:force)?[2y]",
    "T": "torque", "ML": "(?:bending)?moment[1x]", "MT": "(?:bending)?moment[2y]",
}  # fmt: skip
_REACTION = {"N": "f[3z]", "VL": "f[1x]", "VT": "f[2y]", "T": "m[3z]", "ML": "m[2y]", "MT": "m[1x]"}
_COMPONENT_HEADINGS = {
    TableLayout.GENERIC: _OWN,
    TableLayout.CSI_FRAME_FORCES: _CSI_FRAME,
    TableLayout.MIDAS_BEAM_FORCES: _MIDAS_BEAM,
    TableLayout.ROBOT_BAR_FORCES: _ROBOT_BAR,
    TableLayout.STRAUS7_BEAM_FORCES: _STRAUS7_BEAM,
    TableLayout.CSI_REACTIONS: _REACTION,
    TableLayout.MIDAS_REACTIONS: _REACTION,
}
# The headings whose sign is the opposite of ours. A reaction acts on the structure, so the section above the support
# carries its opposite; but MT turns against the x axis, and there the two reversals cancel. Robot gives the forces of
# the first node on the bar, and Straus7 its shears that way too.
_REVERSED = {
    **dict.fromkeys(REACTIONS, "f[123xyz]|m[23yz]"),
    TableLayout.ROBOT_BAR_FORCES: "f[xy]|m[xyz]",
    TableLayout.STRAUS7_BEAM_FORCES: "shear.*",
}
_ROBOT_LABEL = re.compile("(?:bar|barra|member|asta)(?:node|nodo|point|punto).*(?:case|caso|cond).*")

_AXIS = "(?:[xyz123]|xx|yy|zz|11|22|33)"
_SOME_MOMENT = re.compile(f"(?:mf?|momento?(?:flettente)?|bending(?:moment)?){_DESIGN}{_AXIS}?{_DESIGN}")
_SOME_FORCE = re.compile(
    "|".join(
        [
            *_OWN.values(),
            _SOME_MOMENT.pattern,
            "p",
            f"(?:[vtnfhqr]|shear|shearforce|taglio|global[fm]){_DESIGN}{_AXIS}{_DESIGN}",
            f"(?:v|shear|taglio){_DESIGN}",
        ]
    )
)
_QUALIFIER = re.compile(r"[(\[{#].*|(?:max|min)$")

# The headings of the columns that describe a row, the likeliest first.
_LABEL_HEADINGS = {
    "name": (
        "outputcase", "loadcasecombo", "combination", "combinazione", "loadcombination", "combinazionedicarico",
        "combinations", "combinazioni", "combo", "comb", "cmb", "loadcase", "load", "case", "caso", "casodicarico",
        "condizione", "carico", "cdc", "lc", "name", "nome",
    ),
    "limit_state": ("limitstate", "statolimite", "sl", "ls"),
    "element": (
        "uniquename", "frame", "elem", "joint", "jointlabel", "node", "column", "beam", "brace", "link", "element",
        "elemento", "asta", "member", "nodo", "pier", "pila", "label",
    ),
    "station": ("station", "part", "stazione", "ascissa", "location", "posizione", "level", "section", "sezione"),
    "case_type": ("casetype",),
    "step": ("steptype", "extreme"),
    "step_number": ("stepnum", "stepnumber", "step"),
    "stage": ("stage",),
    "component": ("component",),
    "envelope": ("envelope", "inviluppo"),
}  # fmt: skip
LABEL_ROLES = tuple(_LABEL_HEADINGS)


def _names_a_force(key: str) -> bool:
    return bool(_SOME_FORCE.fullmatch(_QUALIFIER.sub("", key)))


def is_force_header(names: Sequence[str]) -> bool:
    return len({key for key in map(name_key, names) if _names_a_force(key)}) >= 2


def looks_like_force(column: SourceColumn) -> bool:
    return _names_a_force(column.key) or (column.unit is not None and column.unit.quantity is not UnitKind.LENGTH)


def quantity_by_heading(column: SourceColumn) -> UnitKind | None:
    """None for a heading that might be either a force or a moment."""
    if column.unit:
        return column.unit.quantity
    if is_moment_of_unknown_axis(column):
        return UnitKind.MOMENT
    return UnitKind.FORCE if _names_a_force(column.key) and not column.key.startswith("t") else None


def may_be_axial(column: SourceColumn) -> bool:
    return bool(re.match("[np]|[fr][z3]|sforzo|assial|axial|vertical|carico", column.key))


def numbers_the_rows(table: SourceTable, column: SourceColumn) -> bool:
    """Whether a column without a unit counts 1, 2, 3 and so on, or starts again for each group."""
    last = greatest = 0.0
    for cell in () if column.unit_text else table.cells(column):
        if (value := readings(cell)[0]) not in (last + 1, 1):
            return False
        last, greatest = value, max(greatest, value)
    return greatest > 1 or (greatest == 1 and column.name == "n")


def is_moment_of_unknown_axis(column: SourceColumn) -> bool:
    key = _QUALIFIER.sub("", column.key)
    return any(re.fullmatch(pattern, key) for pattern in (_SOME_MOMENT.pattern, _OWN["ML"], _OWN["MT"]))


def is_own_heading(column: SourceColumn) -> bool:
    return any(re.fullmatch(pattern, column.key) for pattern in _OWN.values())


def component_columns(table: SourceTable, layout: TableLayout, component: str) -> list[SourceColumn]:
    keys = [column.key for column in table.columns]
    if (
        layout is TableLayout.GENERIC
        and component in ("T", "MT")
        and "ml" not in keys
        and any(map(_SOME_MOMENT.fullmatch, keys))
    ):
        return []  # beside M or Mx, Italians write T for the shear and Mt for the torsion
    found = [column for column in table.columns if re.fullmatch(_COMPONENT_HEADINGS[layout][component], column.key)]
    # Ht in metres is a height.
    found = [c for c in found if not (c.key[0] in "hf" and c.unit and c.unit.quantity is UnitKind.LENGTH)]
    if layout is TableLayout.GENERIC and component == "N":
        forces = [column for column in found if not numbers_the_rows(table, column)]
        return forces or [column for column in table.columns if column.key == "p"]
    return found


def joint_label_column(table: SourceTable, layout: TableLayout) -> SourceColumn | None:
    """The one in which Robot and Straus7 write the element, the station and the case together."""
    if layout is TableLayout.ROBOT_BAR_FORCES:
        return next((column for column in table.columns if _ROBOT_LABEL.fullmatch(column.key)), None)
    first = table.columns[0]
    return first if layout is TableLayout.STRAUS7_BEAM_FORCES and not looks_like_force(first) else None


def label_column(table: SourceTable, role: str) -> SourceColumn | None:
    by_key = {column.key: column for column in reversed(table.columns)}
    return next((by_key[key] for key in _LABEL_HEADINGS[role] if key in by_key), None)


def usual_sign(layout: TableLayout, column: SourceColumn) -> float:
    return -1.0 if layout in _REVERSED and re.fullmatch(_REVERSED[layout], column.key) else 1.0


def layout_of(table: SourceTable) -> TableLayout:
    keys = {column.key for column in table.columns}
    if keys & {"ml", "vl"}:
        return TableLayout.GENERIC
    if "p" in keys and keys & {"m2", "m3"}:
        return TableLayout.CSI_FRAME_FORCES
    if "axial" in keys and keys & {"momenty", "momentz"} and keys & {"elem", "part", "sheary", "shearz"}:
        return TableLayout.MIDAS_BEAM_FORCES
    if "fx" in keys and keys & {"my", "mz"} and any(map(_ROBOT_LABEL.fullmatch, keys)):
        return TableLayout.ROBOT_BAR_FORCES
    if "axialforce" in keys and (keys & {"bendingmoment1", "bendingmoment2"} or {"torque", "bendingmomentx"} <= keys):
        return TableLayout.STRAUS7_BEAM_FORCES
    # Joint loads and the joint forces of elements have the same force headings as reactions.
    may_be_reactions = "reaction" in table.title.lower() if table.title else not keys & _ELEMENT_HEADINGS
    if may_be_reactions and keys & {"f3", "fz"}:
        if keys & {"outputcase", "loadcasecombo"} and keys & {"joint", "jointlabel", "uniquename", "label"}:
            return TableLayout.CSI_REACTIONS
        if {"node", "load"} <= keys:
            return TableLayout.MIDAS_REACTIONS
    return TableLayout.GENERIC


_ELEMENT_HEADINGS = {"frame", "area", "link", "solid", "shellobject", "elem", "element"}
