"""From the differences of a variant to its project, and from an edited project back to differences."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.base import Model
from pierwright.core.model.project import Project
from pierwright.core.model.variant_changes import Action, Change, Variant
from pierwright.core.model.variant_ids import with_free_ids

# What belongs to the whole project, whichever variant is in view.
SHARED = ("name", "design", "sweep", "report", "confirmation", "base_name", "variant")


@dataclass(frozen=True)
class Applied:
    """`faults` has the reason for each difference that could not be applied, by its position."""

    name: str
    project: Project
    changes: tuple[Change, ...]
    faults: dict[int, str]

    def warnings(self) -> list[str]:
        return [
            tr(
                "Variant {name}: the difference at {place} is not applied: {cause}",
                name=self.name,
                place=self.changes[n].place,
                cause=cause,
            )
            for n, cause in self.faults.items()
        ]

    def require_whole(self) -> None:
        """No verdict holds for a variant that lacks some of its differences."""
        if self.faults:
            raise InputError(tr("Some differences are not applied"))


class _Draft(dict[str, Any]):
    """The fields of a model on their way to validation, which waits since differences may need each other."""

    def __init__(self, source: Any) -> None:
        super().__init__(source)
        self.kind: type[Model] | None = type(source) if isinstance(source, Model) else getattr(source, "kind", None)


def _field(item: Any, name: str) -> Any:
    return item.get(name) if isinstance(item, dict) else getattr(item, name, None)


def position_of(items: Sequence[Any], key: str) -> int | None:
    for name in ("id", "name"):
        if len(found := [n for n, item in enumerate(items) if _field(item, name) == key]) == 1:
            return found[0]
    return None


def _missing(name: str) -> InputError:
    return InputError(tr("the base has no {name}", name=name))


def _put(node: Any, at: tuple[str, ...], change: Change) -> Any:
    step, rest, value = at[0], at[1:], change.value.data if change.value else None
    if isinstance(node, tuple | list):
        items, position = list(node), position_of(node, step)
        if not rest and change.action is Action.ADD:
            if position is not None:
                raise InputError(tr("the name {name} is used twice", name=step))
            if (place := position_of(items, change.before) if change.before else len(items)) is None:
                raise _missing(change.before or "")
            if isinstance(value, dict) and step not in (value.get("id"), value.get("name")):
                value["id" if items and _field(items[0], "id") else "name"] = step
            items.insert(place, value)
        elif position is None:
            raise _missing(step)
        elif rest:
            items[position] = _put(items[position], rest, change)
        else:
            items[position : position + 1] = [] if value is None else [value]
        return items
    if not isinstance(node, Model | dict):
        raise _missing(step)
    draft = _Draft(node)
    if (draft.kind and step not in draft) or (rest and draft.get(step) is None):
        raise _missing(step)
    if not rest and value is not None and draft.kind and step in draft.kind.alternatives:
        draft.update(dict.fromkeys(draft.kind.alternatives))
    draft[step] = _put(draft[step], rest, change) if rest else value
    return draft


def _changed(base: Project, changes: Sequence[Change]) -> Project:
    tree: Any = base
    for change in changes:
        if change.at[0] in SHARED:
            raise InputError(tr("{name} is the same in every variant", name=change.at[0]))
        tree = _put(tree, change.at, change)
    return Project.parse(tree) if changes else base


def applied(whole: Project, name: str | None = None) -> Applied:
    """The base if `name` is None or its own. Whatever can be applied is; the rest is in `faults`."""
    if name is None or name == whole.base_name:
        return Applied(whole.base_name, whole, (), {})
    changes = whole.variant_named(name).change
    try:
        return Applied(name, _changed(whole, changes), changes, {})
    except InputError:
        pass
    project, faults = whole, dict.fromkeys(range(len(changes)), "")
    while True:
        left = len(faults)
        # Fields of one object may be valid only together, so they are tried together before singly.
        together: dict[tuple[str, ...], list[int]] = {}
        for n in faults:
            together.setdefault(changes[n].at[:-1], []).append(n)
        for group in (*together.values(), *([n] for n in faults)):
            if all(n in faults for n in group):
                try:
                    project = _changed(project, [changes[n] for n in group])
                    faults = {n: cause for n, cause in faults.items() if n not in group}
                except InputError as error:
                    faults.update(dict.fromkeys(group, str(error)))
        if len(faults) in (0, left):
            return Applied(name, project, changes, faults)


def _keyed(items: tuple[Any, ...]) -> dict[str, Any] | None:
    """None for a list whose items have no ids or names of their own: it can only be replaced whole."""
    found = {_field(item, "id") or _field(item, "name"): item for item in items if isinstance(item, Model)}
    return found if len(found) == len(items) and all(found) else None


def _change(at: tuple[str, ...], action: Action, value: Any = None, before: str | None = None) -> Change:
    return Change.parse({"at": at, "action": action, "value": value, "before": before})


def differences(old: Any, new: Any, at: tuple[str, ...] = ()) -> Iterator[Change]:
    if old is new or old == new:
        return
    if isinstance(old, Model) and type(old) is type(new):
        for name, value in old:
            if at or name not in SHARED:
                yield from differences(value, getattr(new, name), (*at, name))
        return
    were, are = (_keyed(items) if isinstance(items, tuple) else None for items in (old, new))
    if were is None or are is None or [k for k in were if k in are] != [k for k in are if k in were]:
        yield _change(at, Action.REMOVE if new is None else Action.SET, new)
        return
    yield from (_change((*at, key), Action.REMOVE) for key in were if key not in are)
    keys = list(are)
    for n, key in enumerate(keys):
        if key in were:
            yield from differences(were[key], are[key], (*at, key))
        else:
            yield _change((*at, key), Action.ADD, are[key], next((k for k in keys[n:] if k in were), None))


def _is_idle(base: Project, change: Change) -> bool:
    try:
        return _changed(base, [change]) == base
    except InputError:
        return False


def with_edit(whole: Project, name: str | None, edited: Project) -> Project:
    """The whole project after the variant `name` has been edited into `edited`."""
    if name is None or name == whole.base_name:
        return with_free_ids(whole, edited)
    shown = applied(whole, name)
    result = whole.edited(**{field: getattr(edited, field) for field in SHARED})
    if not (edits := list(differences(shown.project, edited))):
        return result
    fresh = list(differences(whole, edited))
    # Those that do not apply, or that the base has caught up with, leave no trace in `edited` but must stay.
    silent = [
        change
        for n, change in enumerate(shown.changes)
        if change not in fresh
        and not any(change.at == edit.at for edit in edits)
        and (n in shown.faults or (_is_idle(whole, change) and _is_idle(edited, change)))
    ]
    variants = (v.edited(change=(*fresh, *silent)) if v.name == name else v for v in result.variant)
    return result.edited(variant=tuple(variants))


def with_variant(whole: Project, name: str, project: Project) -> Project:
    """With one more variant, which is `project`, under `name` or the first free name like it."""
    taken = whole.variant_names
    free = next(text for n in range(1, len(taken) + 2) if (text := name if n == 1 else f"{name} {n}") not in taken)
    added = Variant.parse({"name": free, "change": tuple(differences(whole, project))})
    return whole.edited(variant=(*whole.variant, added))
