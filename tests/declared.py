"""Random inputs made from the declarations of the fields, so that a new field or model is tried without a new test."""

import contextlib
import os
import types
import typing
from enum import Enum

from pydantic.fields import FieldInfo

from pierwright.core.errors import InputError
from pierwright.core.model.base import Model, fields_of
from pierwright.core.model.forces import COLUMN_KEYS, ForceTable, LimitState
from pierwright.core.model.paths import part_at, with_part
from pierwright.core.model.samples import Samples
from pierwright.core.model.variant_changes import Stated

# PIERWRIGHT_TRIALS=30 runs thirty times as many seeds.
TRIALS = int(os.environ.get("PIERWRIGHT_TRIALS", "1"))
HOSTILE_TEXTS = (
    "=1+1",
    "<b>P1</b> &amp;",
    "{0} {name} %s {",
    "a/b\\c.d",
    "'''\"\"\" # [x]",
    " two\r\nlines\t",
    "\x01\x1b\x7f\x85\u2028\ufeff",
    "nul\0in the middle and at the end\0",
    "già σ 橋 🌉",
    "W" * 500,
    "true",
    "1e3",
    "",
)


def seeds(count):
    return range(count * TRIALS)


def models_under(kind, found=None):
    found = {} if found is None else found
    if not (isinstance(kind, type) and issubclass(kind, Model)):
        for inner in typing.get_args(kind):
            models_under(inner, found)
    elif kind not in found:
        found[kind] = None
        for spec in fields_of(kind):
            for inner in spec.kinds:
                models_under(inner, found)
    return list(found)


def parts_of(node, path=()):
    """Every model under `node`, with its path."""
    if isinstance(node, Model):
        yield path, node
    for step, value in node if isinstance(node, Model) else enumerate(node):
        if isinstance(value, Model) or (isinstance(value, tuple) and value and isinstance(value[0], Model)):
            yield from parts_of(value, (*path, step))


def _limits(metadata):
    found = {}
    for each in metadata:
        names = ("ge", "gt", "le", "lt", "min_length", "max_length")
        own = {name: getattr(each, name) for name in names if getattr(each, name, None) is not None}
        found |= _limits(each.metadata) if isinstance(each, FieldInfo) else own
    return found


class Inventor:
    """`known` is a project whose parts, ids and names are borrowed where chance alone would seldom be valid."""

    def __init__(self, chance, known):
        self.chance, self.known, self._names = chance, {}, {}
        for _, part in parts_of(known):
            self.known.setdefault(type(part), []).append(part)

    def value(self, kind, metadata=()):
        chance, origin, inner = self.chance, typing.get_origin(kind), typing.get_args(kind)
        if origin is typing.Annotated:
            return self.value(inner[0], (*metadata, *inner[1:]))
        if origin in (typing.Union, types.UnionType):
            return self.value(chance.choice(inner), metadata)
        if origin is typing.Literal:
            return chance.choice(inner)
        if origin is tuple:
            least = _limits(metadata).get("min_length", 0)
            kinds = inner[:1] * chance.choice([least, max(least, 1), max(least, 3)]) if ... in inner else inner
            return tuple(self.value(each) for each in kinds)
        if issubclass(kind, Model):
            return self.part(kind)
        if issubclass(kind, Enum):
            return chance.choice(list(kind))
        return self._number(kind, _limits(metadata)) if kind in (int, float) else self._other(kind)

    def _number(self, kind, limits):
        least, most = limits.get("ge", limits.get("gt", -1e3)), limits.get("le", limits.get("lt", 1e3))
        near = max(least, 0) + (most - max(least, 0)) * self.chance.random() ** 6
        if kind is int:
            return int(self.chance.choice([least, most, near, near + 1]))
        return self.chance.choice([least, most, near, near, round(near), self.chance.uniform(least, most)])

    def _other(self, kind):
        chance = self.chance
        if kind is ForceTable:
            return [
                {"combination": self._other(str), "source": self._other(str), "envelope": self._other(bool)}
                | {"limit_state": chance.choice(list(LimitState))}
                | {key: self._number(float, {}) for key in COLUMN_KEYS}
                for _ in range(chance.randrange(4))
            ]
        if kind is Samples:
            return [chance.choice([0, 1, chance.gauss(0, 0.1)]) for _ in range(chance.choice([2, 7, 600]))]
        if kind is Stated:
            return chance.choice([1, 2.0, False, [], {}, [[1, 2.5]], {self._other(str): [{"samples": "x"}]}])
        return chance.choice({str: HOSTILE_TEXTS, bool: (False, True), types.NoneType: (None,)}[kind])

    def _names_for(self, field):
        """The ids or names of the known parts that a field of that name may refer to."""
        if field not in self._names:
            self._names[field] = [
                getattr(part, "id", None) or part.name
                for kind, parts in self.known.items()
                for part in parts[:2]
                if field.replace("_", "")[:6] in kind.__name__.lower() and "name" in kind.model_fields
            ]
        return self._names[field]

    def field(self, model, name):
        info = model.model_fields[name]
        borrowed = [getattr(part, name) for part in self.known.get(model, ())]
        named = self._names_for(name)
        if (borrowed or named) and self.chance.random() < 0.25:
            return self.chance.choice(borrowed + named)
        return self.value(info.annotation, info.metadata)

    def part(self, model):
        """As the window adds it, or with as few fields invented as make it valid."""
        if model in self.known and self.chance.random() < 0.5:
            part = self.chance.choice(self.known[model])
            return part.edited(id="") if "id" in model.model_fields else part
        for attempt in range(40):
            needed = [s.name for s in fields_of(model) if s.new is None and model.model_fields[s.name].is_required()]
            more = [name for name in model.model_fields if self.chance.random() < attempt / 80]
            with contextlib.suppress(InputError):
                return model.new(**{name: self.field(model, name) for name in needed + more})
        return self.known.get(model, [None])[0]

    def edited(self, project, path, name, attempts=4):
        """With another value in one field, if one is found that the project accepts."""
        part = part_at(project, path)
        for _ in range(attempts):
            with contextlib.suppress(InputError):
                return with_part(project, (*path, name), self.field(type(part), name))
        return project

    def scrambled(self, project, path=()):
        """Every field is given a new value, and every list gains an item of each kind that it may hold."""
        # Optional parts come first, while the numbers around them are still sensible.
        for spec in sorted(fields_of(type(part_at(project, path))), key=lambda spec: not _kinds_in(spec.kind)):
            here, kinds = (*path, spec.name), _kinds_in(spec.kind)
            if not kinds:
                if spec.name != "id":
                    project = self.edited(project, path, spec.name)
            elif typing.get_origin(spec.kind) is tuple:
                if part_at(project, here) is None:
                    project = with_part(project, here, ())
                for kind in kinds:
                    project = self._with_one(project, here, kind)
                last = {type(item): n for n, item in enumerate(part_at(project, here))}
                for position in last.values():
                    project = self.scrambled(project, (*here, position))
            else:
                if part_at(project, here) is None:
                    project = self.edited(project, path, spec.name, attempts=25)
                if part_at(project, here) is not None:
                    project = self.scrambled(project, here)
        return project

    def _with_one(self, project, path, kind):
        for _ in range(6):
            with contextlib.suppress(InputError):
                return with_part(project, (*path, len(part_at(project, path))), self.part(kind))
        return project


def _kinds_in(kind):
    if isinstance(kind, type) and issubclass(kind, Model):
        return [kind]
    return [model for inner in typing.get_args(kind) for model in _kinds_in(inner)]
