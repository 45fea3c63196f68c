"""Puts together the stored records that are components of one earthquake."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.model.base import free_id
from pierwright.core.model.motions import DIRECTIONS, GroundMotions, MotionGroup, Origin, Record
from pierwright.core.motions.components import component_of

# What ends the names of a series: record_01, record_02, or "Sisma a", "Sisma b". V1 may be a vertical, and is none.
_SERIAL = re.compile(r"(?:(?<![\dv])\d+|(?<![a-z])[a-z])$", re.IGNORECASE)
_MOST_NAMED = 12


@dataclass(frozen=True)
class Triple:
    """The records of a group to be."""

    x: Record
    y: Record
    z: Record | None = None

    @property
    def records(self) -> list[Record]:
        return [record for record in (self.x, self.y, self.z) if record]

    def __str__(self) -> str:
        return " + ".join(record.name or record.id for record in self.records)


def is_vertical(record: Record) -> bool:
    """Before format 4 fewer names were known as vertical, so the name of such a record is read again."""
    if record.vertical or record.read_as:
        return record.vertical
    named = component_of(record.name)
    return named.is_vertical and named.is_sure


def _key(text: str) -> str:
    return " ".join(re.findall(r"\d+|[^\W\d_]+", text.casefold()))


def _named_event(record: Record) -> str:
    """Empty for a record whose name has no component."""
    named = component_of(record.name)
    return f"{_key(named.rest)}:" if named.word else ""


def _event(record: Record) -> str:
    return f"{_key(record.event)}:" if record.event else _named_event(record)


def _series(record: Record) -> str:
    if record.origin is Origin.ARTIFICIAL:
        return ""
    return f"{_key(_SERIAL.sub('', record.name))}:"


def _sorted_by(key: Callable[[Record], str], records: Sequence[Record]) -> dict[str, list[Record]]:
    found: dict[str, list[Record]] = {}
    for record in records:
        found.setdefault(key(record), []).append(record)
    return found


def _split(records: Sequence[Record]) -> tuple[list[Record], list[Record]]:
    """The horizontal records and the vertical ones."""
    return [r for r in records if not is_vertical(r)], [r for r in records if is_vertical(r)]


def _as_triple(records: Sequence[Record]) -> Triple | None:
    """None unless they are two different horizontal components, and at most one vertical."""
    horizontal, vertical = _split(records)
    if len(horizontal) != 2 or len(vertical) > 1:
        return None
    first, second = (component_of(record.component or record.name) for record in horizontal)
    if first.word and (first.word.lower() == second.word.lower() or first.axis == second.axis != "h"):
        return None
    ranks = [({"x": 0, "y": 2}.get(c.axis, 1), r.source) for c, r in zip((first, second), horizontal, strict=True)]
    x, y = horizontal if ranks[0] <= ranks[1] else horizontal[::-1]
    return Triple(x, y, next(iter(vertical), None))


def in_order(records: Sequence[Record]) -> list[Triple]:
    """Two horizontal records and a vertical one at a time. Empty if some would be left over."""
    horizontal, vertical = _split(records)
    if len(horizontal) % 2 or len(vertical) not in (0, len(horizontal) // 2):
        return []
    return [Triple(*horizontal[2 * n : 2 * n + 2], *vertical[n : n + 1]) for n in range(len(horizontal) // 2)]


def _of_one_event(records: Sequence[Record]) -> list[Triple]:
    """Several groups may share an event: the columns of one file, or files with one title."""
    if triple := _as_triple(records):
        return [triple]
    by_name = _sorted_by(_named_event, records)
    if len(by_name) > 1 and "" not in by_name:
        return [triple for named in by_name.values() if (triple := _as_triple(named))]
    are_unnamed = not any(component_of(record.name).word for record in _split(records)[0])
    return in_order(records) if are_unnamed and len({record.source for record in records}) == 1 else []


def _of_series(loose: Sequence[Record], lone_verticals: dict[str, list[Record]]) -> Iterator[Triple]:
    """Records that name no component. A series takes the verticals of its name, or those that have only a number."""
    all_series = _sorted_by(_series, loose)
    numbered = [each for event, own in lone_verticals.items() if not re.search(r"[^\W\d]", event) for each in own]
    for name, series in all_series.items():
        own = [
            r for event, each in lone_verticals.items() if name in (event, re.sub(r" \d+:", ":", event)) for r in each
        ]
        yield from in_order([*series, *(own or numbered * (len(all_series) == 1))])


def ungrouped(records: Sequence[Record], groups: Sequence[MotionGroup]) -> list[Record]:
    used = {getattr(group, direction) for group in groups for direction in DIRECTIONS}
    return [record for record in records if record.id not in used]


def matched(records: Sequence[Record]) -> list[Triple]:
    """The records that belong together by their files or names, in the order of their events."""
    events = _sorted_by(_event, records)
    loose = events.pop("", [])

    def natural(event: str) -> str:
        return re.sub(r"\d+", lambda digits: digits[0].zfill(12), event[:-1])

    triples = [triple for event in sorted(events, key=natural) for triple in _of_one_event(events[event])]
    lone_verticals = {event: own for event, own in events.items() if all(map(is_vertical, own))}
    return [*triples, *_of_series(loose, lone_verticals)]


def _with_triples(groups: Sequence[MotionGroup], triples: Sequence[Triple]) -> list[MotionGroup]:
    groups = list(groups)
    for triple in triples:
        ids = {axis: record.id for axis, record in zip(DIRECTIONS, triple.records, strict=False)}
        groups.append(MotionGroup.parse({"name": free_id("G", (group.name for group in groups)), **ids}))
    return groups


def _with_late_verticals(motions: GroundMotions) -> list[MotionGroup]:
    """A vertical record that is imported after its horizontals joins their group."""
    records, groups = {record.id: record for record in motions.record}, list(motions.group)
    free = _sorted_by(_event, ungrouped(motions.record, groups))
    for n, group in enumerate(groups):
        event = _event(records[group.x])
        own = free.get(event, []) if event and event == _event(records[group.y]) else []
        if group.z is None and len(own) == 1 and is_vertical(own[0]):
            groups[n] = group.edited(z=own.pop().id)
    return groups


def _matched_groups(motions: GroundMotions) -> list[MotionGroup]:
    groups = _with_late_verticals(motions)
    return _with_triples(groups, matched(ungrouped(motions.record, groups)))


def unmatched_records(motions: GroundMotions) -> list[Record]:
    """The records without a group that neither their files nor their names put in one."""
    return ungrouped(motions.record, _matched_groups(motions))


def unmatched_text(records: Sequence[Record]) -> str:
    names = ", ".join(record.name or record.id for record in records[:_MOST_NAMED])
    text = N_("Neither their files nor their names put these records in a group: {names}.")
    return tr(text, names=names + ", …" * (len(records) > _MOST_NAMED))


def with_groups_formed(motions: GroundMotions, *, pair_unmatched: bool = False) -> GroundMotions:
    """With a group for each earthquake. The unmatched records stay without one, or are paired in their order."""
    groups = _matched_groups(motions)
    rest = ungrouped(motions.record, groups)
    triples = in_order(rest) if pair_unmatched else []
    if (pair_unmatched and rest and not triples) or (not triples and tuple(groups) == motions.group):
        horizontal, vertical = map(len, _split(rest))
        text = N_("the records without a group make no pairs or triples: {horizontal} horizontal, {vertical} vertical")
        raise InputError(tr(text, horizontal=horizontal, vertical=vertical))
    return motions.edited(group=_with_triples(groups, triples))


def next_group(records: Sequence[Record], groups: Sequence[MotionGroup]) -> MotionGroup:
    """A row for the user to edit: free records that belong together, or else the first horizontal ones."""
    free = ungrouped(records, groups)
    horizontal = list({record.id: record for record in _split([*free, *records])[0]}.values())
    if len(horizontal) < 2:
        raise InputError(tr("a group needs two horizontal records: import them first"))
    return _with_triples(groups, matched(free)[:1] or [Triple(*horizontal[:2])])[-1]


def group_lines(motions: GroundMotions, groups: Sequence[MotionGroup]) -> list[str]:
    """A line for each of `groups`, with the names of its records along X, Y and Z."""
    records = {record.id: record for record in motions.record}
    return [f"{g.name}: {Triple(records[g.x], records[g.y], records.get(g.z or ''))}" for g in groups]


def group_remarks(motions: GroundMotions) -> list[str]:
    """A line for each stored group that has a record out of its place, or joins different earthquakes."""
    records, remarks = {record.id: record for record in motions.record}, []
    for group in motions.group:
        x, y = records[group.x], records[group.y]
        if misplaced := next(filter(is_vertical, (x, y)), None):
            text = N_("Group {name} has the vertical record {record} along X or Y.")
            remarks.append(tr(text, name=group.name, record=misplaced.name))
        elif x.origin is not Origin.ARTIFICIAL and len({_event(x), _event(y)} - {""}) == 2:
            remarks.append(tr("Group {name} joins components of different earthquakes.", name=group.name))
    return remarks
