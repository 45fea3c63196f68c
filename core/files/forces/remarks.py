"""Notes on how one table was read, and on what in it deserves a second look."""

import re
from collections.abc import Iterator, Sequence

from pierwright.core.files.forces.layouts import REACTIONS, TableLayout, looks_like_force, numbers_the_rows
from pierwright.core.files.forces.mapping import Mapping
from pierwright.core.files.forces.rows import ForceRows
from pierwright.core.files.tables.sheet import column_letter, listed, shortened
from pierwright.core.language import N_, number, tr
from pierwright.core.model.forces import COMPONENTS

_TOTAL = re.compile(r"(?:total[ei]?|sum|somma|average|media)\W*", re.IGNORECASE)


def reading_notes(mapping: Mapping) -> Iterator[str]:
    table = mapping.table
    yield from table.sheet.notes
    yield from table.notes
    if table.text_rows:
        rows = [f'{row} ("{shortened(text, 30)}")' for row, text in table.text_rows.items()]
        yield tr("{place}: rows skipped as titles or remarks: {rows}.", place=table.place, rows=listed(rows, 30))
    yield from _mapping_notes(mapping)
    if forces := [
        column.name for column in mapping.unused if looks_like_force(column) and not numbers_the_rows(table, column)
    ]:
        yield tr("Columns that look like forces but were not read: {columns}.", columns=listed(forces, 100))
    others = [column for column in mapping.unused if not looks_like_force(column)]
    if named := [column.name for column in others if column.has_heading]:
        yield tr("Other columns, not needed: {columns}.", columns=listed(named))
    if loose := [column_letter(column.index) for column in others if not column.has_heading]:
        yield tr(
            "{place}: cells under no heading were ignored, in column {columns}.",
            place=table.place,
            columns=listed(loose),
        )


def _mapping_notes(mapping: Mapping) -> Iterator[str]:
    terms = []
    for component, column in mapping.forces.items():
        factor = mapping.factors[component]
        if factor != 1 or column.key != component.lower():
            times = "" if factor == 1 else "-" if factor == -1 else f"{number(factor)} × "
            terms.append(f"{component} = {times}{column.name}")
    if terms:
        yield f"{mapping.layout.label}: {'; '.join(terms)}."
    if mapping.layout in REACTIONS:
        yield tr(
            "Reactions were turned into forces on the section above the support, with X along the bridge and Z up."
        )
    elif mapping.layout is TableLayout.CSI_FRAME_FORCES:
        yield tr("The forces are in the local axes of the elements; check that these match the x and y of the section.")
    elif mapping.sign_of_compression == 1 and mapping.factors["N"] < 0:
        yield tr("The file says that compression is positive, so N changed sign.")
    if absent := [component for component in COMPONENTS if component not in mapping.forces]:
        yield tr("Not given, so zero: {components}.", components=", ".join(absent))


def content_notes(rows: ForceRows, positions: Sequence[int]) -> Iterator[str]:
    case_types = rows.labels("case_type")
    single = [rows.cases[row] for row in positions if case_types[row].lower() not in ("", "combination")]
    if single:
        yield tr("These are single load cases, not combinations: {cases}.", cases=listed(list(dict.fromkeys(single))))
    if len(elements := {rows.elements[row] for row in positions}) > 1:
        note = N_("{place}: the rows belong to {count} elements, and all go to one section.")
        yield tr(note, place=rows.table.place, count=len(elements))
    # It is kept, since the total of a list of loads is often the very row to check.
    if _TOTAL.fullmatch(last := rows.cases[positions[-1]]):
        yield tr('The last row, "{name}", was read as a combination; remove it if it only sums the others.', name=last)
