"""Whatever its fields hold, an element gives a result or a plain complaint, and can be drawn and listed."""

import math
import random
import typing

import pytest
from deck.railway_cases import SPAN, viaduct_project

from pierwright.core.checks.elements.result import Context, FaultyElement
from pierwright.core.checks.elements.run import check_element
from pierwright.core.errors import InputError
from pierwright.core.model.base import Choice, Model, fields_of
from pierwright.core.model.elements.kinds import KINDS
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.model.project import Project
from pierwright.core.model.settings import Code, Edition
from pierwright.core.report.elements.views import VIEWS

_DETAIL = {"name": "", "category": 71, "x": 5, "height": 0, "modulus": 5e4, "stress_min": -5, "stress_max": 30}
_KEPT = ("id", "imported", "kind", "hslm", "count")  # the last two only make it slow
_STARTS = {
    "SteelGirder": [{"girders": 2}, {"girders": 1, "box": {"width": 700}}, {"stage": {}}],
    "FatigueDetails": [
        {"method": method, "source": source, "girder": "girder", "detail": [_DETAIL], "repeats": 1e5} | traffic
        for method in ("unlimited", "lambda", "damage")
        for source in ("extremes", "beam", "girder", "influence", "history", "spectrum")
        for traffic in ({}, {"rail": {"determinant_length": 20}})
    ],
    "Slab": [{}, {"strip": "inner"}],
    "RailService": [{}, {"own": SPAN}, {"own": SPAN | {"count": 2, "continuous": True}}],
    "Track": [{"last": "P1", "mesh": 2}, {"own": SPAN, "mesh": 2}],
    "TrainPassage": [{"own": own, "hslm": False, "axle": [{"x": 0, "load": 200}]} for own in (None, SPAN)],
}


def _bounds(model, spec):
    limits = model.model_fields[spec.name].metadata
    low, high = ([getattr(each, key) for each in limits if hasattr(each, key)] for key in ("ge", "le"))
    low += [each.gt + 1e-6 for each in limits if hasattr(each, "gt")]
    return [spec.kind(value) for value in low + high] or [spec.kind(1)]


def changed(model, rng):
    """With one field at or between its bounds, cleared or switched, or one list emptied or lengthened."""
    spec = rng.choice([spec for spec in fields_of(type(model)) if spec.name not in _KEPT])
    old, kind = getattr(model, spec.name), spec.kind
    if typing.get_origin(kind) is tuple:
        row = typing.get_args(kind)[0]
        new = rng.choice([(), *[(*old[: rng.randrange(3)], row.new(), changed(row.new(), rng))] * 4])
    elif spec.optional and old is not None and rng.random() < 0.3:
        new = None
    elif issubclass(kind, Model):
        new = changed(old, rng) if old else kind.new()
    elif issubclass(kind, Choice):
        new = rng.choice(list(kind))
    elif kind in (bool, str):
        new = not old if kind is bool else old
    else:
        bounds = _bounds(type(model), spec)
        new = rng.choice([*bounds, kind(bounds[0] + rng.random() ** 4 * (bounds[-1] - bounds[0]))])
    try:
        return model.edited(**{spec.name: new})
    except InputError:
        return model


def any_project(kind, seed):
    rng = random.Random(seed)
    element = kind.new(id="tried", **rng.choice(_STARTS.get(kind.__name__, [{}])))
    for _ in range(rng.choice([1, 3, 8, 20])):
        element = changed(element, rng)
    around = rng.choice([Project(), viaduct_project(spans=2), viaduct_project(spans=2, radius=900, tracks=2)])
    code = Code(edition=rng.choice(list(Edition)))
    return around.model_copy(update={"code": code, "deck_element": (element, SteelGirder.new(id="girder"))})


def check_and_show(project):
    element = project.deck_element[0]
    result = check_element(element, Context(project))
    assert result.governing_records()
    for record in result.governing_records():
        if record.verdict == "pass":
            assert math.isfinite(record.demand) and 0 <= record.demand <= record.capacity, record
        elif record.verdict != "fail":
            assert record.reason, record
    if not isinstance(result, FaultyElement):
        for picture in VIEWS[element.kind].pictures:
            picture.make(result)
        for listing in VIEWS[element.kind].listings:
            assert len({len(column.values) for column in listing.make(result).columns}) == 1


@pytest.mark.parametrize("kind", KINDS)
def test_any_input_gives_a_result_or_a_complaint(kind):
    for seed in range(6):
        check_and_show(any_project(kind, seed))
