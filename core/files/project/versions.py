"""Versions of the project format. Raise FORMAT_VERSION whenever a release can write what an earlier one cannot read."""

from typing import Any

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr

FORMAT_NAME = "pierwright-project"
FORMAT_VERSION = 5
RESULTS = "results"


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

    Formats 2 to 4 only add keys.
    """
    require_readable(version)
    return tree
