"""Edits of the stored records."""

from collections.abc import Sequence

from pierwright.core.model.motions import GroundMotions, Record


def _is_read_again(old: Record, new: Record) -> bool:
    """Files of one name, such as X.txt, may hold different earthquakes in different folders."""
    is_same_event = old.event in ("", new.event) or old.samples == new.samples
    return (old.name, old.source) == (new.name, new.source) and is_same_event


def with_records(motions: GroundMotions | None, records: Sequence[Record]) -> GroundMotions:
    """A file that is imported again takes the place of its old record, also in the groups."""
    motions = motions or GroundMotions()
    kept = list(motions.record)
    places = list(range(len(kept)))
    for record in records:
        if (place := next((n for n in places if _is_read_again(kept[n], record)), None)) is None:
            kept.append(record)
        else:
            places.remove(place)
            kept[place] = record.edited(id=kept[place].id)
    return motions.edited(record=kept)


def keeping_records(motions: GroundMotions, records: Sequence[Record]) -> GroundMotions:
    """A group goes with either of its horizontal records."""
    ids = {record.id for record in records}
    groups = [g if g.z in ids else g.edited(z=None) for g in motions.group if {g.x, g.y} <= ids]
    return motions.edited(record=tuple(records), group=groups)
