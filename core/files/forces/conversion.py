"""Tables and choices to a table of forces."""

from collections.abc import Sequence

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.errors import InputError
from pierwright.core.files.forces.envelopes import expanded
from pierwright.core.files.forces.mapping import CHOSEN_ROLES, Mapping
from pierwright.core.files.forces.remarks import content_notes, reading_notes
from pierwright.core.files.forces.rows import ForceRows, RowKind
from pierwright.core.files.forces.scaling import unit_factors
from pierwright.core.files.forces.selection import limit_states, selected_rows
from pierwright.core.files.tables import read_numbers
from pierwright.core.files.tables.bad_cells import BadCells
from pierwright.core.files.tables.sheet import check_size
from pierwright.core.language import N_, tr
from pierwright.core.limits import MAX_FORCE, MAX_TEXT_LENGTH
from pierwright.core.model.force_import import ForceImport, ForceSource
from pierwright.core.model.forces import COMPONENTS, ForceTable
from pierwright.core.progress import Progress, part_of


def converted(
    tables: Sequence[ForceRows], choices: ForceImport, notes: list[str], usual_mark: str | None, progress: Progress
) -> tuple[ForceTable, str]:
    """The forces, and the hint that `limit_states` gives."""
    _refuse_unreadable([rows.mapping for rows in tables], notes)
    tables, factors, bad = [rows for rows in tables if rows.table.rows], [], BadCells()
    for rows in tables:
        notes += reading_notes(rows.mapping)
        factors.append(unit_factors(rows.mapping, choices, notes))
    selected = selected_rows(tables, choices, notes)
    progress(0.1)
    states, hint = limit_states(tables, selected, choices, notes, bad)
    parts, done, total = [], 0, sum(len(rows.table.rows) for rows in tables)
    for rows, positions, row_states, units in zip(tables, selected, states, factors, strict=True):
        first_number, done = done + 1, done + len(rows.table.rows)
        stage = part_of(part_of(progress, 0.15, 1), (first_number - 1) / total, done / total)
        if not positions:
            continue
        with bad.gathering():
            values = _forces(rows.mapping, positions, units, choices, usual_mark, notes, part_of(stage, 0, 0.7))
        if bad.count:
            continue
        sources = [f"{rows.table.sheet.name}:{rows.table.row_numbers[row]}" for row in positions]
        envelope = [rows.kinds[row] is not RowKind.SIMULTANEOUS for row in positions]
        part = ForceTable(_names(rows, positions, first_number), row_states, values, sources, envelope)
        notes += content_notes(rows, positions)
        if choices.expand_envelopes and any(envelope):
            part = expanded(part, rows, positions, notes, part_of(stage, 0.8, 1))
        parts.append(part)
    bad.refuse()
    table = _joined(parts)
    if table.envelope.any() and not choices.expand_envelopes:
        note = N_("Envelope rows, whose forces do not act together: {count}. Expand them to check their corners.")
        notes.append(tr(note, count=int(table.envelope.sum())))
    progress(1.0)
    return table, hint


def _refuse_unreadable(mappings: Sequence[Mapping], notes: list[str]) -> None:
    total = sum(len(mapping.table.rows) for mapping in mappings)
    check_size(mappings[0].table.place, total)
    if not total:
        raise InputError(tr("{place} has a header but no rows of forces", place=mappings[0].table.place))
    for mapping in mappings:
        if not mapping.table.rows:
            notes.append(tr("{place} has a header but no rows of forces", place=mapping.table.place) + ".")
        elif mapping.doubt:
            raise mapping.doubt
        elif mapping.table.fault:
            raise InputError(mapping.table.fault)


def _forces(
    mapping: Mapping,
    positions: list[int],
    units: dict[str, float],
    choices: ForceImport,
    usual_mark: str | None,
    notes: list[str],
    progress: Progress,
) -> Floats:
    table, columns = mapping.table, list(mapping.forces.values())
    read = read_numbers(
        table,
        columns,
        notes,
        rows=np.array(positions),
        decimal_mark=choices.decimal_mark,
        usual_mark=usual_mark,
        progress=progress,
    )
    with np.errstate(over="ignore"):
        # Dividing by 100 gives 128.89 where multiplying by 0.01 gives 128.89000000000001.
        read = read * [mapping.factors[c] for c in mapping.forces] / [1 / units[c] for c in mapping.forces]
    for row, index in np.argwhere(np.abs(read) > MAX_FORCE)[:1]:
        raise InputError(
            tr("{place}: the value is too large for a force", place=table.cell_place(positions[row], columns[index]))
        )
    values = np.zeros((len(positions), len(COMPONENTS)))
    values[:, [COMPONENTS.index(component) for component in mapping.forces]] = read
    return values


def _names(rows: ForceRows, positions: list[int], first_number: int) -> list[str]:
    names = rows.names(positions, first_number)
    for row, name in zip(positions, names, strict=True):
        if len(name) > MAX_TEXT_LENGTH:
            problem = N_("{place}, row {row}: the name has more than {limit} characters")
            raise InputError(
                tr(problem, place=rows.table.sheet.place, row=rows.table.row_numbers[row], limit=MAX_TEXT_LENGTH)
            )
    return names


def _joined(parts: list[ForceTable]) -> ForceTable:
    if len(parts) == 1:
        return parts[0]
    return ForceTable(
        [name for part in parts for name in part.names],
        [state for part in parts for state in part.limit_states],
        np.concatenate([part.values for part in parts]),
        [source for part in parts for source in part.sources],
        np.concatenate([part.envelope for part in parts]),
    )


def resolved(mappings: Sequence[Mapping], choices: ForceImport) -> ForceImport:
    """`choices` with the tables, columns and signs that were used, wherever all the tables agree on them.

    Units, encoding and decimal mark that the file itself shows are not pinned: the next export may differ.
    """
    changes: dict[str, object] = {"tables": tuple(mapping.table.name for mapping in mappings)}
    for component in COMPONENTS:
        sources = {
            (m.forces[component].name, m.factors[component]) if component in m.forces else None for m in mappings
        }
        if len(sources) == 1 and (source := sources.pop()):
            changes[component] = ForceSource(column=source[0], factor=source[1])
    for role in CHOSEN_ROLES:
        names = {mapping.labels[role].name if role in mapping.labels else None for mapping in mappings}
        if len(names) == 1 and (name := names.pop()):
            changes[f"{role}_column"] = name
    return choices.edited(**changes)
