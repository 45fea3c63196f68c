"""The numbers of a project, and their places in the words of the forms."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from pierwright.core.language import tr
from pierwright.core.model.base import FieldSpec, Model, fields_of
from pierwright.core.model.paths import Path, part_at
from pierwright.core.model.project import Project

# Records of where data came from, which no check reads.
_NO_INPUTS = ("force_import", "imported", "node")
_MOST_TABLE_ROWS = 200
_ON_THEIR_OWN = ("section", "deck_element")


@cache
def specs_of(model: type[Model]) -> dict[str, FieldSpec]:
    return {spec.name: spec for spec in fields_of(model)}


def is_number(spec: FieldSpec) -> bool:
    return bool(spec.label) and spec.kind in (int, float)


def parts_under(part: Any, path: Path) -> Iterator[tuple[Path, Model]]:
    """`part` and every model in it, but for the rows of long tables."""
    if isinstance(part, Model):
        yield path, part
        for name, value in vars(part).items():
            if isinstance(value, Model | tuple) and name not in _NO_INPUTS:
                yield from parts_under(value, (*path, name))
    elif isinstance(part, tuple) and part and isinstance(part[0], Model):
        for n, item in enumerate(() if part[0].tabular and len(part) > _MOST_TABLE_ROWS else part):
            yield from parts_under(item, (*path, n))


def place_of(project: Project, path: Path) -> str:
    """Such as "Bored pile › Bars 1 › Cover"."""
    words: list[str] = []
    node: Any = project
    for depth, step in enumerate(path):
        owner, node = node, part_at(node, (step,))
        if isinstance(step, str):
            spec = specs_of(type(owner)).get(step) if isinstance(owner, Model) else None
            words.append(tr(spec.label) if spec else step)
        elif not (name := getattr(node, "name", "") or getattr(node, "id", "") * (depth < 3)):
            words[-1] += f" {step + 1}"
        else:
            caption = "" if path[depth - 1] in _ON_THEIR_OWN else tr(node.caption)
            words[-1] = name if name.startswith(caption) else f"{caption} {name}"
    return " › ".join(words[1:] if words[1:] and path[0] == "viaduct" else words)
