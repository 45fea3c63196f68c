"""The one declaration of a field, from which forms, files and the report's input tables derive."""

import types
import typing
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import Annotated, Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from pierwright.core.errors import InputError
from pierwright.core.language import Message, tr
from pierwright.core.limits import MAX_TEXT_LENGTH
from pierwright.core.model.complaints import complaint

COORDINATE_LIMIT = 1e7
Coordinate = Annotated[float, Field(strict=True, ge=-COORDINATE_LIMIT, le=COORDINATE_LIMIT)]
Point = tuple[Coordinate, Coordinate]


class Choice(StrEnum):
    """One of a fixed set: the value goes into files, the label to people. It is read in any letter case."""

    _label: str

    def __new__(cls, value: str, label: str = "") -> Self:
        member = str.__new__(cls, value)
        member._value_ = value
        member._label = label
        return member

    @property
    def label(self) -> str:
        return tr(self._label) if self._label else self.value

    @property
    def wording(self) -> Message:
        """The label, to be translated when it is shown."""
        return Message(self._label or self.value)

    @classmethod
    def _missing_(cls, value: object) -> Self | None:
        """The one member that `value` spells in other letter case, if there is just one."""
        alike = [member for member in cls if isinstance(value, str) and member._is_spelt(value)]
        return alike[0] if len(alike) == 1 else None

    def _is_spelt(self, text: str) -> bool:
        return text.lower() == self.value.lower()


class UnitChoice(Choice):
    """A unit. KN can only be kN, but the case of a prefix m or M tells milli from mega, and must be right."""

    def _is_spelt(self, text: str) -> bool:
        has_prefix_m = len(self.value) > 1 and self.value[0] in "mM"
        return super()._is_spelt(text) and not (has_prefix_m and text[0] != self.value[0])


def entry(
    label: str,
    default: Any = ...,
    unit: str = "",
    *,
    new: Any = None,
    hint: str = "",
    is_input: bool = True,
    **limits: Any,
) -> Any:
    """Declare a field. Without `default` a file must state it; `new` is its value in a newly added object.

    One that is no input is kept by the program, and is offered in no form or table.
    """
    if limits.keys() & {"gt", "ge", "lt", "le"}:
        limits["strict"] = True  # or `true` would read as 1
    extra: dict[str, Any] = {"unit": unit, "new": new, "is_input": is_input}
    return Field(default, title=label, description=hint, json_schema_extra=extra, **limits)


@dataclass(frozen=True)
class FieldSpec:
    """A declared field. `kinds` are its types without None; `label` and `hint` are still in English."""

    name: str
    label: str
    unit: str
    hint: str
    kinds: tuple[Any, ...]
    optional: bool
    new: Any
    is_input: bool = True

    @property
    def kind(self) -> Any:
        return self.kinds[0]

    @property
    def is_scalar(self) -> bool:
        return isinstance(self.kind, type) and issubclass(self.kind, (str, int, float))


class Model(BaseModel):
    """An immutable piece of input. An unknown key is an error."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, str_max_length=MAX_TEXT_LENGTH, defer_build=True
    )
    caption: ClassVar[str] = ""
    # Fields that say the same thing in different ways: setting one clears the others.
    alternatives: ClassVar[tuple[str, ...]] = ()
    # Rows of a table, with no empty cells: files keep a list of them as columns.
    tabular: ClassVar[bool] = False

    @classmethod
    def parse(cls, data: Mapping[str, Any], *, labels: bool = False) -> Self:
        """Validate `data`. The error names the place by its keys, or by its label in a form."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            names = {spec.name: tr(spec.label) for spec in fields_of(cls)} if labels else {}
            raise InputError(complaint(error, names)) from None

    @classmethod
    def new(cls, **values: Any) -> Self:
        """An object with sensible values, as the window adds it."""
        start = {spec.name: spec.new for spec in fields_of(cls) if spec.new is not None}
        return cls.parse(cls._merged(start, values))

    def edited(self, **changes: Any) -> Self:
        """A validated copy with `changes`."""
        return self.parse(self._merged(dict(self), changes), labels=True)

    @classmethod
    def _merged(cls, values: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
        if any(changes.get(name) is not None for name in cls.alternatives):
            values = values | dict.fromkeys(cls.alternatives)
        return values | changes

    def require_one_alternative(self) -> None:
        if sum(getattr(self, name) is not None for name in self.alternatives) != 1:
            raise InputError(tr("give exactly one of {names}", names=", ".join(self.alternatives)))


@cache
def fields_of(model: type[Model]) -> tuple[FieldSpec, ...]:
    specs = []
    for name, info in model.model_fields.items():
        extra: dict[str, Any] = info.json_schema_extra if isinstance(info.json_schema_extra, dict) else {}
        members = tuple(_union_members(info.annotation))
        kinds = tuple(kind for kind in members if kind is not types.NoneType)
        label, unit, hint = info.title or "", extra.get("unit", ""), info.description or ""
        new, is_input = extra.get("new"), extra.get("is_input", True)
        specs.append(FieldSpec(name, label, unit, hint, kinds, len(kinds) < len(members), new, is_input))
    return tuple(specs)


def _union_members(annotation: Any) -> Iterator[Any]:
    origin = typing.get_origin(annotation)
    if origin is Annotated:
        yield from _union_members(typing.get_args(annotation)[0])
    elif origin in (typing.Union, types.UnionType):
        for member in typing.get_args(annotation):
            yield from _union_members(member)
    else:
        yield annotation


def require_distinct(names: Sequence[str]) -> None:
    if len(set(names)) < len(names):
        raise InputError(tr("the name {name} is used twice", name=next(n for n in names if names.count(n) > 1)))


def free_id(prefix: str, taken: typing.Iterable[str]) -> str:
    used = set(taken)
    return next(f"{prefix}{n}" for n in range(1, len(used) + 2) if f"{prefix}{n}" not in used)


def with_ids(items: tuple[Any, ...], prefix: str) -> tuple[Any, ...]:
    """Give an id to each item that has none, so that files need not state them."""
    taken = [item.id for item in items if item.id]
    if len(set(taken)) < len(taken):
        raise InputError(tr("the id {id} is used twice", id=next(i for i in taken if taken.count(i) > 1)))
    numbered = []
    for item in items:
        if not item.id:
            item = item.model_copy(update={"id": free_id(prefix, taken)})
            taken.append(item.id)
        numbered.append(item)
    return tuple(numbered)
