"""Versions of the project format. Raise FORMAT_VERSION whenever a release can write what an earlier one cannot read."""

from typing import Any

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr

FORMAT_NAME = "pierwright-project"
FORMAT_VERSION = 5
RESULTS = "results"
_FORMER_LOADED = 60.0  # kN/m
_DEEPEST_ELEMENT = 5  # levels below `variant`: in the list that a difference gives as its value


def require_readable(version: object) -> None:
    if not isinstance(version, int) or isinstance(version, bool) or version < 1:
        raise InputError(tr("its format version is not valid"))
    if version > FORMAT_VERSION:
        text = N_(
            "it was saved by a newer Pierwright (format {found}; this one reads up to {known}): update the program"
        )
        raise InputError(tr(text, found=version, known=FORMAT_VERSION))


def current_tree(version: object, tree: dict[str, Any]) -> dict[str, Any]:
    """The keys and values of a file of any released version, as the present model reads them.

    Formats 2 to 5 add keys. Those up to 4 wrote a default resistance into every track, which is now left empty.
    """
    require_readable(version)
    if version not in range(1, 5):
        return tree
    return tree | {key: _without_former_defaults(tree[key]) for key in ("deck_element", "variant") if key in tree}


def _without_former_defaults(value: Any, depth: int = _DEEPEST_ELEMENT) -> Any:
    """A part of a tree in which each track that typed no resistance has none."""
    if depth < 0 or not isinstance(value, list | dict):
        return value
    if isinstance(value, list):
        return [_without_former_defaults(item, depth - 1) for item in value]
    if value.get("kind") == "track" and value.get("unloaded") is None and value.get("loaded") == _FORMER_LOADED:
        return {key: item for key, item in value.items() if key != "loaded"}
    return {key: _without_former_defaults(item, depth - 1) for key, item in value.items()}
