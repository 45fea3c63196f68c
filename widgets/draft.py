"""What was typed in a form or a grid and is not in the project yet, and the search for the part of it that is valid."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations
from typing import Any, Protocol

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.paths import Path

# Every subset of a row's values is tried, so only its newest are: 63 trials at most.
_MOST_COMBINED = 6


@dataclass(frozen=True)
class TypedValue:
    """An entry in the field at `path`. `text` is how it shows, and `accepted` how the value under it shows.

    `value` is what the text means, unless it is not even readable; `reason` says why it was refused. The document adds
    the `variant` and the `page` on which it was typed.
    """

    path: Path
    label: str
    text: str
    accepted: str
    value: Any = None
    reason: str = ""
    is_readable: bool = True
    variant: str | None = None
    page: Path | None = None

    def read_by(self, read: Callable[[], Any]) -> "TypedValue":
        try:
            return replace(self, value=read())
        except InputError as error:
            return replace(self, reason=str(error), is_readable=False)


Refused = Mapping[Path, TypedValue]


@dataclass(frozen=True)
class Deletion:
    """The rows that an edit takes from the list at `path`. Among equal rows, the result does not tell which went."""

    path: Path
    rows: range


def withdrawal(refusals: Iterable[TypedValue], gone: Sequence[TypedValue]) -> tuple[str, list[TypedValue]]:
    """The name of the step that withdraws `gone` with whatever was typed inside them, and the values that it leaves."""
    left = [
        typed
        for typed in refusals
        if not any((typed.variant, typed.path[: len(each.path)]) == (each.variant, each.path) for each in gone)
    ]
    return tr("Withdraw {name}", name=gone[0].label), left


class Keeper(Protocol):
    """Holds refused values by their place, for any number of forms and grids."""

    @property
    def refused(self) -> Refused: ...

    @property
    def state_to_retry(self) -> object:
        """What refused values are judged against, or None while they must not be tried again."""

    def enter(self, name: str, row: Path, refused: Refused, change: Callable[[], None]) -> None:
        """Makes `change` and keeps `refused` instead of the earlier ones, or raises InputError and does neither."""

    def delete(self, deletion: Deletion, change: Callable[[], None]) -> None:
        """Makes `change`, which deletes those rows."""


class OwnKeeper:
    """The keeper of a form that is no part of the project, such as that of a dialog."""

    state_to_retry = None

    def __init__(self) -> None:
        self.refused: Refused = {}

    def enter(self, name: str, row: Path, refused: Refused, change: Callable[[], None]) -> None:
        before, self.refused = self.refused, refused
        try:
            change()
        except InputError:
            self.refused = before
            raise

    def delete(self, deletion: Deletion, change: Callable[[], None]) -> None:
        change()


class Draft:
    """The refused values of one form or grid. Each new entry is tried together with them.

    `row_of` gives the row or the form that a path lies in, or None for a path that the editor does not show. `store`
    takes values by path and the name of the edit, and raises InputError unless they are valid together.
    """

    def __init__(
        self, editor: QWidget, row_of: Callable[[Path], Path | None], store: Callable[[dict[Path, Any], str], None]
    ) -> None:
        self.keeper: Keeper = OwnKeeper()
        self._editor, self._row_of, self._store = editor, row_of, store
        self._tried: tuple[object, list[Path]] = None, []

    @property
    def refused(self) -> dict[Path, TypedValue]:
        return {path: typed for path, typed in self.keeper.refused.items() if self._row_of(path) is not None}

    def enter(self, entries: Sequence[TypedValue], name: str) -> None:
        """Stores as much as is valid together, and keeps the rest with the reason for each."""
        new = {typed.path: typed for typed in entries}
        waiting = {path: typed for path, typed in self.refused.items() if path not in new} | new
        row = self._row_of(entries[0].path) or ()
        reasons: dict[frozenset[Path], str] = {}
        for trial in self._trials([path for path, typed in waiting.items() if typed.is_readable], new.keys()):
            if trial in reasons:
                continue
            left = {
                path: _explained(typed, trial, reasons, new) for path, typed in waiting.items() if path not in trial
            }
            try:
                self._keep(name, row, left, {path: typed.value for path, typed in waiting.items() if path in trial})
            except InputError as error:
                reasons[trial] = str(error)
            else:
                break
        self._tried = self.keeper.state_to_retry, list(self.refused)

    def _trials(self, readable: list[Path], new: Collection[Path]) -> Iterator[frozenset[Path]]:
        """The largest first, and of equal ones those with the newest entry. The last is empty and cannot fail."""
        rows = {self._row_of(path) for path in new}
        near = [path for path in reversed(readable) if self._row_of(path) in rows]
        yield frozenset(readable)
        yield frozenset(near)
        if len(rows) == 1:
            for size in range(_MOST_COMBINED, 0, -1):
                yield from map(frozenset, combinations(near[:_MOST_COMBINED], size))
        yield frozenset()

    def _keep(self, name: str, row: Path, left: Refused, values: dict[Path, Any]) -> None:
        others = {path: typed for path, typed in self.keeper.refused.items() if self._row_of(path) is None}
        self.keeper.enter(name, row, {**others, **left}, partial(self._store, values, name) if values else lambda: None)

    def withdraw(self, paths: Sequence[Path]) -> None:
        refused = self.refused
        name, left = withdrawal(refused.values(), [refused[path] for path in paths])
        self._keep(name, self._row_of(paths[0]) or (), {typed.path: typed for typed in left}, {})

    def retry_soon(self) -> None:
        """An edit elsewhere may have made the refused values valid. Not at once, since the page is being drawn."""
        if self.refused:
            QTimer.singleShot(0, self._editor, self._retry)

    def _retry(self) -> None:
        state, refused = self.keeper.state_to_retry, self.refused
        values = {path: typed.value for path, typed in refused.items() if typed.is_readable}
        is_tried = state is self._tried[0] and list(refused) == self._tried[1]
        if values and state is not None and self._editor.isVisible() and not is_tried:
            self._tried = state, list(refused)
            first, left = next(iter(values)), {path: typed for path, typed in refused.items() if path not in values}
            with suppress(InputError):
                self._keep(tr("Change {name}", name=refused[first].label), self._row_of(first) or (), left, values)


def _explained(
    typed: TypedValue, stored: frozenset[Path], reasons: Mapping[frozenset[Path], str], new: Collection[Path]
) -> TypedValue:
    """With the reason why it cannot join the `stored` values. One of another row keeps the reason that it had."""
    reason = reasons.get(stored | {typed.path})
    if reason is None and typed.path in new:
        reason = next((text for trial, text in reversed(list(reasons.items())) if typed.path in trial), None)
    return typed if reason is None else replace(typed, reason=reason)
