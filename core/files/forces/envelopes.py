"""The corners of envelopes: every combination of the extremes of N, ML and MT."""

from collections import Counter
from collections.abc import Sequence
from itertools import product

from pierwright.core.files.forces.rows import ForceRows, RowKind
from pierwright.core.files.tables.sheet import check_size, watched
from pierwright.core.language import N_, tr
from pierwright.core.model.forces import COMPONENTS, ForceTable
from pierwright.core.progress import Progress

_BENDING = [COMPONENTS.index(component) for component in ("N", "ML", "MT")]
_EXTREMES = (RowKind.MAX, RowKind.MIN, RowKind.LARGEST)


def expanded(
    table: ForceTable, rows: ForceRows, positions: Sequence[int], notes: list[str], progress: Progress
) -> ForceTable:
    """`table` holds the `positions` of `rows`. Corners take the place of the first row of their envelope."""
    forces = table.values.tolist()
    origins, names, values, sources, unexpanded = [], [], [], [], []
    envelopes = corners = lone = 0
    for group in watched(_groups(table, rows, positions), progress):
        if bounds := _bounds({kind: forces[index] for kind, index in group.items()}):
            first = min(group.values())
            name = rows.envelope_name(positions[first])
            numbers = "+".join(str(rows.table.row_numbers[positions[index]]) for index in group.values())
            found = [
                (first, name + suffix, row, f"{rows.table.sheet.name}:{numbers}") for suffix, row in _corners(*bounds)
            ]
            envelopes, corners = envelopes + 1, corners + len(found)
        else:
            found = [(index, table.names[index], forces[index], table.sources[index]) for index in group.values()]
            lone += sum(bool(table.envelope[index]) for index in group.values())
        for origin, name, row, source in found:
            origins.append(origin)
            names.append(name)
            values.append(row)
            sources.append(source)
            unexpanded.append(bounds is None and bool(table.envelope[origin]))
        check_size(tr("the table of corners"), len(names))
    if envelopes:
        note = N_(
            "Envelopes expanded: {count}, into {corners} corners of N, ML and MT with the largest shears and torsion."
        )
        notes.append(tr(note, count=envelopes, corners=corners))
    if lone:
        notes.append(tr("Envelope rows that lack their Max or Min partner and were not expanded: {count}.", count=lone))
    return ForceTable(names, [table.limit_states[index] for index in origins], values, sources, unexpanded)


def _groups(table: ForceTable, rows: ForceRows, positions: Sequence[int]) -> list[dict[RowKind, int]]:
    """A station where two mesh elements meet comes twice, so the nth Max goes with the nth Min."""
    groups: dict[object, dict[RowKind, int]] = {}
    seen: Counter[object] = Counter()
    stages = rows.labels("stage")
    for index, row in enumerate(positions):
        kind = rows.kinds[row]
        if kind in _EXTREMES:
            envelope = (
                rows.envelope_name(row),
                rows.elements[row],
                rows.stations[row],
                stages[row],
                table.limit_states[index],
            )
            seen[envelope, kind] += 1
            groups.setdefault((envelope, seen[envelope, kind]), {})[kind] = index
        else:
            groups[index] = {kind: index}
    return list(groups.values())


def _bounds(group: dict[RowKind, list[float]]) -> tuple[list[float], list[float]] | None:
    if RowKind.MAX in group and RowKind.MIN in group:
        ends = [group[RowKind.MAX], group[RowKind.MIN]]
    elif sizes := group.get(RowKind.SPECTRUM) or group.get(RowKind.LARGEST):
        ends = [sizes, [-size for size in sizes]]
    else:
        return None
    return list(map(min, *ends)), list(map(max, *ends))


def _corners(low: list[float], high: list[float]) -> list[tuple[str, list[float]]]:
    """Shears and torsion govern by their size alone, so every corner takes the largest."""
    largest = [max(top, bottom, key=abs) for top, bottom in zip(high, low, strict=True)]
    varying = [index for index in _BENDING if low[index] != high[index]]
    corners = []
    for ends in product(("min", "max"), repeat=len(varying)):
        row = largest.copy()
        for index, end in zip(varying, ends, strict=True):
            row[index] = low[index] if end == "min" else high[index]
        label = " ".join(f"{COMPONENTS[index]}{end}" for index, end in zip(varying, ends, strict=True))
        corners.append((f" ({label})" if label else "", row))
    return corners
