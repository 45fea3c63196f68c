"""The text form of projects and sections."""

import re
import tomllib
from typing import Any

import tomli_w

from pierwright.core.errors import InputError
from pierwright.core.files.project.toml_syntax import syntax_complaint
from pierwright.core.files.project.versions import FORMAT_VERSION
from pierwright.core.files.tables.decoding import decoded
from pierwright.core.language import tr
from pierwright.core.model.base import Model
from pierwright.core.model.variant_changes import plain_data

_ROW_TO_A_LINE = {"forces", "support", "bearing", "reaction", "case", "line_load", "combination", "node", "change"}
_SAMPLES_TO_A_LINE = 5


def toml_tree(data: bytes) -> dict[str, Any]:
    try:
        text = decoded(data, "", None, [])
    except InputError:
        raise InputError(tr("it holds neither a project nor a section")) from None
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(syntax_complaint(text, str(error))) from None


def toml_bytes(content: Model | dict[str, Any]) -> bytes:
    return "".join(_table(plain_tree(content), ())).encode()


def plain_tree(content: Model | dict[str, Any]) -> dict[str, Any]:
    """Only dictionaries, lists, text and numbers."""
    return {"format_version": FORMAT_VERSION, **plain_data(content)}


def _is_list_of_tables(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict)


def _table(table: dict[str, Any], path: tuple[str, ...]) -> list[str]:
    """Laid out for people: a point or a force row to a line, where a general writer puts a number to a line."""
    lines, below = [], []
    for key, value in table.items():
        name = ".".join((*path, key))
        if isinstance(value, dict):
            below += [f"\n[{name}]\n", *_table(value, (*path, key))] if value else [f"\n[{name}]\n"]
        elif _is_list_of_tables(value) and key not in _ROW_TO_A_LINE:
            below += [line for item in value for line in (f"\n[[{name}]]\n", *_table(item, (*path, key)))]
        elif key == "samples":
            rows = (value[n : n + _SAMPLES_TO_A_LINE] for n in range(0, len(value), _SAMPLES_TO_A_LINE))
            lines += [f"{key} = [\n", *(f"  {', '.join(map(repr, row))},\n" for row in rows), "]\n"]
        else:
            lines.append(f"{key} = {_value(value, '')}\n")
    return lines + below


def _key(key: str) -> str:
    """The value of a variant's difference may hold any key."""
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _value(key, "")


def _value(value: Any, indent: str) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_key(key)} = {_value(item, indent)}" for key, item in value.items()) + " }"
    if isinstance(value, list):
        if value and isinstance(value[0], list | dict):
            return "[\n" + "".join(f"{indent}  {_value(item, indent + '  ')},\n" for item in value) + indent + "]"
        return "[" + ", ".join(_value(item, indent) for item in value) + "]"
    return repr(value) if isinstance(value, float) else tomli_w.dumps({"v": value})[4:-1]
