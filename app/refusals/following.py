"""Finds a refused value's place again after an edit has inserted, deleted or moved parts."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import Any, cast

from pierwright.core.foundations.group import places_of
from pierwright.core.model.forces import ForceTable
from pierwright.core.model.foundation import Piles
from pierwright.core.model.loading import CombinationMatrix
from pierwright.core.model.paths import Path
from pierwright.core.model.project import Project
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.structure.device_editing import mounting_lines, slab_lines
from pierwright.widgets.draft import Deletion, TypedValue
from pierwright.widgets.number_input import shown_value

# The steps that stand for the tables of mountings and of link slabs, whose rows lie scattered over the supports.
MOUNTINGS, SLABS = "mountings", "slabs"


def _factors_by_case(matrix: CombinationMatrix) -> list[dict[str, Any]]:
    keys = [f"factors {case}" for case in matrix.cases]
    return [dict(row) | dict(zip(keys, row.factors, strict=True)) for row in matrix.combination]


# Tables that the window shows otherwise than the project keeps them.
_AS_SHOWN: dict[tuple[type, str | int], Callable[[Any], Sequence[Any]]] = {
    (Viaduct, MOUNTINGS): mounting_lines,
    (Viaduct, SLABS): slab_lines,
    (Piles, "pile"): lambda piles: [{"x": x, "y": y} for x, y in places_of(piles).tolist()],
    (CombinationMatrix, "combination"): _factors_by_case,
}


def inside(part: Any, step: str | int) -> Any:
    """One step along the path of a refused value; None where there is nothing."""
    if part is None:
        return None
    if (type(part), step) in _AS_SHOWN:
        return _AS_SHOWN[type(part), step](part)
    if isinstance(step, str):
        return part.get(step) if isinstance(part, dict) else getattr(part, step, None)
    if step >= len(part):
        return None
    if isinstance(part, ForceTable):
        return part.names[step], part.limit_states[step], *part.values[step].tolist()
    return part[step]


def _rows(table: Any) -> Sequence[Any]:
    if isinstance(table, ForceTable):
        return list(zip(table.names, table.limit_states, *table.values.T.tolist(), strict=True))
    return cast(Sequence[Any], table)


def _content(row: Any) -> Hashable:
    return row if isinstance(row, tuple) else repr(row)


def _label(row: Any, field: str) -> Hashable:
    return None if isinstance(row, tuple) else inside(row, field) or None


def new_positions(old: Sequence[Any], new: Sequence[Any]) -> dict[int, int]:
    """Where each row has gone, unless it was deleted. The blank row, `len(old)`, goes to a new row if there is one."""
    same_length = len(old) == len(new)
    likenesses: list[Callable[[int, Any], Hashable]] = [
        lambda n, row: id(row),
        lambda n, row: _label(row, "id"),
        lambda n, row: (n, _content(row)) if same_length else None,
        lambda n, row: _content(row),
        lambda n, row: None if same_length else _label(row, "name"),
    ]
    found: dict[int, int] = {}
    lost, free = list(range(len(old))), list(range(len(new)))
    for likeness in likenesses:
        alike: dict[Hashable, list[int]] = {}
        for n in reversed(free):
            if (key := likeness(n, new[n])) is not None:
                alike.setdefault(key, []).append(n)
        for n in lost if alike else ():
            if places := alike.get(likeness(n, old[n])):
                found[n] = places.pop()
        taken = set(found.values())
        lost, free = [n for n in lost if n not in found], [n for n in free if n not in taken]
    # The rest were edited where they stand, unless some are missing or are other parts by their ids.
    if len(free) >= len(lost) and not any(_label(old[n], "id") for n in lost):
        found |= zip([*lost, len(old)], free, strict=False)
    return {len(old): len(new)} | found


class Follower:
    """Follows paths from one project to the next. `typed_row` is the row whose typing made the edit, if any."""

    def __init__(
        self, before: Project, after: Project, typed_row: Path | None = None, deletion: Deletion | None = None
    ) -> None:
        self._typed_row, self._deletion = typed_row, deletion
        self._places: dict[Path, tuple[Any, Any, Path] | None] = {(): (before, after, ())}
        self._positions: dict[Path, dict[int, int]] = {}

    def _place(self, path: Path) -> tuple[Any, Any, Path] | None:
        """The part before and after, and its new path; None if it is gone."""
        if path not in self._places:
            self._places[path] = self._step(path)
        return self._places[path]

    def _new_positions(self, path: Path, old: Any, new: Any) -> dict[int, int]:
        if self._deletion and self._deletion.path == path:
            left = [n for n in range(len(old)) if n not in self._deletion.rows]
            # A variant may have a list of its own there, which has lost nothing.
            if len(left) == len(new):
                return {n: position for position, n in enumerate(left)}
        return new_positions(_rows(old), _rows(new))

    def _step(self, path: Path) -> tuple[Any, Any, Path] | None:
        if (above := self._place(path[:-1])) is None:
            return None
        (old, new, new_path), step = above, path[-1]
        moved: str | int | None = step
        if isinstance(step, int) and old is not new and None not in (old, new):
            if path[:-1] not in self._positions:
                self._positions[path[:-1]] = self._new_positions(path[:-1], old, new)
            # The blank row becomes a new row only by being typed in.
            is_still_blank = step == len(old) and path != self._typed_row
            moved = len(new) if is_still_blank else self._positions[path[:-1]].get(step)
        if moved is None:
            return None
        was, now = inside(old, step), inside(new, moved)
        return None if was is not None and type(was) is not type(now) else (was, now, (*new_path, moved))

    def followed(self, typed: TypedValue) -> TypedValue | None:
        """None once its part is gone, or the value under it has been set in some other way."""
        if (owner := self._place(typed.path[:-1])) is None:
            return None
        (old, new, path), field = owner, typed.path[-1]
        if old is None and new is not None:
            typed = replace(typed, accepted=shown_value(inside(new, field)))
        elif shown_value(inside(old, field)) != shown_value(inside(new, field)):
            return None
        page = self._place(typed.page or ())
        return replace(typed, path=(*path, field), page=page[2] if page else path[:1])
