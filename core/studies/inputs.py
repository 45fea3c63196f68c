"""The inputs that a sweep can vary, addressed so that a saved sweep finds the same one again or none."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from pierwright.core.codes.ch4_concrete.materials import concrete_values, steel_values
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.base import Model, fields_of
from pierwright.core.model.forces import COMPONENTS, ForceTable
from pierwright.core.model.materials import Concrete, Steel
from pierwright.core.model.paths import Path, part_at, with_part
from pierwright.core.model.project import Project, Section
from pierwright.core.model.project_variants import position_of
from pierwright.core.model.sweep import Sweep
from pierwright.core.studies.places import is_number, parts_under, place_of, specs_of

_ROOTS = ("section", "viaduct", "deck_element")
# The last step of the address of a factor, with the forces that it multiplies.
_SCALED = {"all": COMPONENTS, "but_N": COMPONENTS[1:]} | {name: (name,) for name in COMPONENTS}
_POSITION = re.compile(r"([1-9][0-9]{0,5})(?:/([0-9]{1,6}))?")


@dataclass(frozen=True)
class Input:
    """`present` is NaN for an empty field. A factor on forces has the path of their table, and those it `scales`."""

    at: tuple[str, ...]
    path: Path
    label: str
    unit: str
    present: float
    whole: bool = False
    scales: tuple[str, ...] = ()

    @property
    def key(self) -> str:
        """As it is typed on the command line."""
        return ".".join(found[1] if (found := _POSITION.fullmatch(step)) else step for step in self.at)

    @property
    def grain(self) -> int:
        """Between the ends of a range, counts are whole and bars have the even diameters that are sold."""
        return 2 if self.unit == "mm" and self.at[-1].endswith("diameter") else int(self.whole)

    def has_words(self, text: str) -> bool:
        known = f"{self.label} {self.key}".casefold()
        return all(word in known for word in text.casefold().split())

    def set_in(self, project: Project, value: float) -> Project:
        """Raises InputError where the project refuses that value."""
        part: Any = round(value) if self.whole else float(value)
        if self.scales:
            old: ForceTable = part_at(project, self.path)
            values = old.values * [value if name in self.scales else 1.0 for name in COMPONENTS]
            part = ForceTable(old.names, old.limit_states, values, old.sources, old.envelope)
        changed: Project = with_part(project, self.path, part)
        return changed


def _step_to(items: Sequence[Any], position: int) -> str:
    """Without an id or a name of its own, an item is known only while its list keeps its length."""
    key = getattr(items[position], "id", "") or getattr(items[position], "name", "")
    return key if key and position_of(items, key) == position else f"{position + 1}/{len(items)}"


def _present(project: Project, owner: Model, name: str) -> float:
    if name == "fck" and isinstance(owner, Concrete):
        return concrete_values(owner, project.code.edition).fck
    if name == "fyk" and isinstance(owner, Steel):
        return steel_values(owner, project.code.edition).fyk
    return math.nan if (value := getattr(owner, name)) is None else float(value)


def _inputs_in(project: Project, owner: Model, path: Path, at: tuple[str, ...]) -> Iterator[Input]:
    place = place_of(project, path)
    for spec in filter(is_number, fields_of(type(owner))):
        label, present = f"{place} › {tr(spec.label)}", _present(project, owner, spec.name)
        yield Input((*at, spec.name), (*path, spec.name), label, spec.unit, present, spec.kind is int)
    if isinstance(owner, Section) and len(owner.forces):
        for step, names in _SCALED.items():
            text = tr("Factor on all the forces") if step == "all" else tr("Factor on {names}", names=", ".join(names))
            yield Input((*at, "forces", step), (*path, "forces"), f"{place} › {text}", "", 1.0, scales=names)


def inputs_of(project: Project) -> list[Input]:
    found: list[Input] = []
    addresses: dict[Path, tuple[str, ...]] = {(): ()}
    for root in _ROOTS:
        for path, owner in parts_under(getattr(project, root), (root,)):
            if isinstance(last := path[-1], int):
                addresses[path] = (*addresses[path[:-2]], str(path[-2]), _step_to(part_at(project, path[:-1]), last))
            else:
                addresses[path] = (*addresses[path[:-1]], last)
            found += _inputs_in(project, owner, path, addresses[path])
    return found


def _position_in(items: Sequence[Any], step: str) -> int | None:
    if (position := position_of(items, step)) is not None or not (found := _POSITION.fullmatch(step)):
        return position
    if found[2] and int(found[2]) != len(items):
        raise InputError(tr("The list that held the input has changed its length. Choose the input again."))
    position = int(found[1]) - 1
    # A bare number may have been the name of a support, and must not now stand for the position of another.
    is_known = position < len(items) and (found[2] or _step_to(items, position) == f"{step}/{len(items)}")
    return position if is_known else None


def input_at(project: Project, at: Sequence[str]) -> Input:
    """Raises InputError if it is gone."""
    if not at:
        raise InputError(tr("Choose the input to vary."))
    own = 2 if tuple(at[-2:-1]) == ("forces",) and at[0] == "section" else 1
    path: Path = ()
    node: Any = project if at[0] in _ROOTS else None
    for step in at[:-own]:
        known = step if isinstance(node, Model) and step in specs_of(type(node)) else None
        if (next_step := _position_in(node, step) if isinstance(node, tuple) else known) is None:
            node = None
            break
        path, node = (*path, next_step), part_at(node, (next_step,))
    for found in _inputs_in(project, node, path, tuple(at[:-own])) if isinstance(node, Model) else ():
        if found.at == tuple(at):
            return found
    raise InputError(tr("The input {place} is no longer in the project.", place=".".join(at)))


def input_named(project: Project, text: str) -> Input:
    """By its key, or by words that only one input has."""
    every = inputs_of(project)
    found = [each for each in every if each.key == text] or [each for each in every if each.has_words(text)]
    if len(found) == 1:
        return found[0]
    if not found:
        raise InputError(tr("no input matches {text}; --list shows them all", text=text))
    keys = ", ".join(each.key for each in found[:8]) + ", …" * (len(found) > 8)
    raise InputError(tr("{count} inputs match {text}: {keys}", count=len(found), text=text, keys=keys))


def sweep_of(project: Project, varied: Input) -> Sweep:
    """From half to one and a half times the present value, within the limits of the field."""
    low, high = -math.inf, math.inf
    if not varied.scales:
        for limit in type(part_at(project, varied.path[:-1])).model_fields[str(varied.path[-1])].metadata:
            low = getattr(limit, "ge", getattr(limit, "gt", low - 0.1) + 0.1)
            high = getattr(limit, "le", high)
    if varied.present and math.isfinite(varied.present):
        start, end = sorted((0.5 * varied.present, 1.5 * varied.present))
    else:
        start = min(max(low, 0.0), high)
        end = max(4 * start, start + (6 if varied.whole else 1))
    start, end = (round(start, 9), round(end, 9))
    if grain := varied.grain:
        start, end = grain * math.floor(start / grain), grain * math.ceil(end / grain)
    return Sweep.parse({"at": varied.at, "start": max(start, low), "end": min(end, high)})
