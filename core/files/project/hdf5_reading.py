"""An HDF5 project as plain keys and values. Nothing outside the file is followed, and nothing in it is run."""

import io
import json
import math
from typing import Any

import h5py
import numpy as np

from pierwright.core.errors import InputError
from pierwright.core.files.project.hdf5_writing import COLUMNS, FORCE_TABLE, JSON, LIST, STORED_NUL, unpacked_size
from pierwright.core.files.project.versions import FORMAT_NAME, require_readable
from pierwright.core.language import tr
from pierwright.core.limits import MAX_ROWS, MAX_UNPACKED_BYTES
from pierwright.core.model.forces import COLUMN_KEYS, ForceTable
from pierwright.core.shortage import is_out_of_memory

_DEEPEST = 16
_BUILT_IN_FILTERS = {h5py.h5z.FILTER_DEFLATE, h5py.h5z.FILTER_SHUFFLE, h5py.h5z.FILTER_FLETCHER32}


def hdf5_tree(data: bytes) -> tuple[object, dict[str, Any]]:
    """The format version and the content."""
    try:
        with h5py.File(io.BytesIO(data), "r") as file:
            if _attribute(file, "format") != FORMAT_NAME:
                raise InputError(tr("it is an HDF5 file, but not a Pierwright project"))
            version = _attribute(file, "format_version")
            require_readable(version)
            return version, _Reader().members(file, 0)
    except InputError:
        raise
    except (OSError, LookupError, ValueError, TypeError, RuntimeError, OverflowError, AttributeError) as error:
        if is_out_of_memory(error):
            raise MemoryError from None
        raise InputError(tr("it is damaged and cannot be read")) from None


def _attribute(node: Any, name: str) -> object:
    value = node.attrs[name] if name in node.attrs else None  # noqa: SIM401 - `get` would hide damage
    value = value.item() if isinstance(value, np.generic) else value
    return value.decode() if isinstance(value, bytes) else value if isinstance(value, str | int) else None


class _Reader:
    def __init__(self) -> None:
        self._bytes_left = MAX_UNPACKED_BYTES
        self._seen: set[int] = set()

    def members(self, group: Any, depth: int) -> dict[str, Any]:
        return {name: self._value(self._member(group, name), depth + 1) for name in group}

    def _member(self, group: Any, name: str) -> Any:
        if not isinstance(group.get(name, getlink=True), h5py.HardLink):
            raise InputError(
                tr("{place} is missing, or is a link, which is not followed", place=f"{group.name}/{name}")
            )
        return group[name]

    def _value(self, node: Any, depth: int) -> Any:
        if isinstance(node, h5py.Dataset):
            return self._array(node).tolist()
        # A group reached twice would be a loop, or a small file that unfolds without end.
        if depth > _DEEPEST or hash(node) in self._seen:
            raise ValueError("the groups do not form a tree")
        self._seen.add(hash(node))
        holds = _attribute(node, "holds")
        if holds == FORCE_TABLE:
            return self._forces(node)
        members = self.members(node, depth)
        if holds == JSON:
            return json.loads("".join(members["text"]))
        if holds == COLUMNS:
            return [dict(zip(members, row, strict=True)) for row in zip(*members.values(), strict=True)]
        return (
            [members[name] for name in sorted(members, key=lambda name: int(name.split()[0]))]
            if holds == LIST
            else members
        )

    def _array(self, dataset: Any) -> np.ndarray:
        layout = dataset.id.get_create_plist()
        filters = {layout.get_filter(index)[0] for index in range(layout.get_nfilters())}
        if dataset.is_virtual or dataset.external or not filters <= _BUILT_IN_FILTERS:
            raise InputError(tr("{place} needs another file or a plug-in, which is not loaded", place=dataset.name))
        self._bytes_left -= unpacked_size(dataset)
        if max(dataset.size, math.prod(dataset.chunks or ())) > MAX_ROWS or self._bytes_left < 0:
            raise InputError(tr("{place} is beyond the limits of size", place=dataset.name))
        if h5py.check_string_dtype(dataset.dtype):
            texts = [stored.replace(STORED_NUL, b"\0").decode() for stored in np.ravel(dataset[()]).tolist()]
            return np.array(texts, dtype=object).reshape(dataset.shape)
        if dataset.dtype.kind not in "fiub":
            raise TypeError("neither numbers nor text")
        return np.asarray(dataset[()])

    def _forces(self, group: Any) -> ForceTable:
        def column(name: str) -> np.ndarray:
            return self._array(self._member(group, name))

        names, states, sources = (column(name).tolist() for name in ("combination", "limit_state", "source"))
        return ForceTable(
            names, states, np.column_stack([column(key) for key in COLUMN_KEYS]), sources, column("envelope")
        )
