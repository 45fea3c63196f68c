"""Which column of one table gives which force, from its headings and the user's choices."""

from dataclasses import dataclass, field

from pierwright.core.files.forces import layouts
from pierwright.core.files.forces.axes import before_turn
from pierwright.core.files.forces.layouts import TableLayout
from pierwright.core.files.forces.limit_states import means_a_limit_state
from pierwright.core.files.forces.signs import sign_of_compression
from pierwright.core.files.tables import ChoiceNeeded, SourceColumn, SourceTable, cell_text, is_number
from pierwright.core.files.tables.sheet import listed, shortened
from pierwright.core.language import N_, tr
from pierwright.core.model.force_import import BlankLabels, ForceImport
from pierwright.core.model.forces import COMPONENTS

CHOSEN_ROLES = ("name", "limit_state", "element", "station")
GROUPING_ROLES = ("name", "element", "station")
_SAMPLE_ROWS = 50


@dataclass
class Mapping:
    """`doubt` is what the user must still settle before the forces can be read.

    `sign_of_compression` is what the engineer's own table says of it: see `signs`.
    """

    table: SourceTable
    layout: TableLayout
    forces: dict[str, SourceColumn] = field(default_factory=dict)
    factors: dict[str, float] = field(default_factory=dict)
    labels: dict[str, SourceColumn] = field(default_factory=dict)
    doubt: ChoiceNeeded | None = None
    blanks: BlankLabels = BlankLabels.ABOVE
    sign_of_compression: int | None = None

    @property
    def unused(self) -> list[SourceColumn]:
        used = {*self.forces.values(), *self.labels.values()}
        return [column for column in self.table.columns if column not in used]


def map_columns(table: SourceTable, layout: TableLayout, choices: ForceImport) -> Mapping:
    mapping = Mapping(table, layout, blanks=choices.blank_labels or BlankLabels.ABOVE)
    for component in COMPONENTS:
        _map_force(mapping, component, choices)
    mapping.doubt = mapping.doubt or _column_used_twice(mapping) or _missing_force(mapping, choices)
    for role in layouts.LABEL_ROLES:
        wanted = getattr(choices, f"{role}_column") if role in CHOSEN_ROLES else None
        column = layouts.label_column(table, role) if wanted is None else _chosen(table, wanted, f"{role}_column")
        if column:
            mapping.labels[role] = column
    if layout is TableLayout.GENERIC:
        _find_labels_by_content(mapping, choices)
    elif joint := layouts.joint_label_column(table, layout):
        unchosen = [role for role in GROUPING_ROLES if getattr(choices, f"{role}_column") is None]
        mapping.labels = dict.fromkeys(unchosen, joint) | mapping.labels
    return mapping


def _chosen(table: SourceTable, name: str, choice: str) -> SourceColumn | None:
    if not name:
        return None
    if column := table.column_named(name):
        return column
    problem = N_("{place} has no column {name}; its columns are: {columns}")
    raise ChoiceNeeded(tr(problem, place=table.place, name=shortened(name), columns=_names(table)), choice)


def _names(table: SourceTable) -> str:
    return listed([column.name for column in table.columns], 20)


def _map_force(mapping: Mapping, component: str, choices: ForceImport) -> None:
    table, source, sign = mapping.table, choices.source(component), 1
    if source.column is not None:
        column = _chosen(table, source.column, component)
    else:
        # A column that the user gave to another component is not free for this one.
        taken = {table.column_named(name) for other in COMPONENTS if (name := choices.source(other).column)}
        taken |= {table.column_named(name) for name in choices.ignored_columns}
        former, sign = before_turn(component, choices.axes_turn)
        found = layouts.component_columns(table, mapping.layout, former)
        found = [column for column in found if column not in taken]
        column = found[0] if len(found) == 1 else None
        if len(found) > 1:
            problem = N_("{place}: {component} could be any of the columns {columns}; choose one")
            text = tr(problem, place=table.place, component=component, columns=listed([c.name for c in found]))
            mapping.doubt = mapping.doubt or ChoiceNeeded(text, component)
    if column:
        mapping.forces[component] = column
        if component == "N" and mapping.layout is TableLayout.GENERIC:
            mapping.sign_of_compression = sign_of_compression(table, column)
            sign = -1 if mapping.sign_of_compression == 1 else 1
        mapping.factors[component] = source.factor or sign * layouts.usual_sign(mapping.layout, column)


def _column_used_twice(mapping: Mapping) -> ChoiceNeeded | None:
    users: dict[SourceColumn, str] = {}
    for component, column in mapping.forces.items():
        if users.setdefault(column, component) != component:
            problem = N_("column {column} is chosen for both {first} and {second}")
            return ChoiceNeeded(tr(problem, column=column.name, first=users[column], second=component), component)
    return None


def _missing_force(mapping: Mapping, choices: ForceImport) -> ChoiceNeeded | None:
    """Only the user may say that N, or both moments, are zero."""
    table = mapping.table
    missing = [c for c in ("N", "ML", "MT") if c not in mapping.forces and choices.source(c).column is None]
    moments = [component for component in missing if component != "N"]
    ignored = {table.column_named(name) for name in choices.ignored_columns}
    unplaced = [c.name for c in mapping.unused if layouts.is_moment_of_unknown_axis(c) and c not in ignored]
    if not any(column.has_heading for column in table.columns) and missing:
        problem = N_("{place} has no header row; add one, such as N, ML, MT, or choose the columns")
        return ChoiceNeeded(tr(problem, place=table.place), missing[0])
    if moments and unplaced:
        problem = N_("{place}: the headings {columns} do not tell the axes; choose the column for {components}")
        text = tr(problem, place=table.place, columns=listed(unplaced), components=", ".join(moments))
        return ChoiceNeeded(text, moments[0])
    if "N" in missing or (moments and not mapping.forces.keys() & {"ML", "MT"}):
        problem = N_("{place} has no column known as {components}; choose among: {columns}")
        text = tr(problem, place=table.place, components=", ".join(missing), columns=_names(table))
        return ChoiceNeeded(text, missing[0])
    return None


def _find_labels_by_content(mapping: Mapping, choices: ForceImport) -> None:
    """Limit states under an unusual heading, and names under none."""
    table = mapping.table
    for column in mapping.unused:
        cells = (table.cell(row, column) for row in range(min(len(table.rows), _SAMPLE_ROWS)))
        texts = {cell_text(cell) for cell in cells} - {""}
        if not texts or any(map(is_number, texts)):
            continue
        if choices.limit_state_column is None and all(map(means_a_limit_state, texts)):
            mapping.labels.setdefault("limit_state", column)
        elif choices.name_column is None and column is table.columns[0] and not column.has_heading:
            mapping.labels.setdefault("name", column)
