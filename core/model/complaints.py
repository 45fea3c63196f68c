"""Validation errors in plain words."""

import re
from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from pierwright.core.language import N_, tr

# Pydantic puts the tag of a union into the location; this prefix lets it be left out again.
TAG_PREFIX = "kind:"
# x, y and the bulge of a vertex.
_LONGEST_POINT = 3

_CAUSES = {
    "missing": N_("is missing"),
    "extra_forbidden": N_("is an unknown key"),
    "greater_than": N_("must be greater than {gt}, not {given}"),
    "greater_than_equal": N_("must be at least {ge}, not {given}"),
    "less_than": N_("must be less than {lt}, not {given}"),
    "less_than_equal": N_("must be at most {le}, not {given}"),
    "finite_number": N_("must be a finite number, not {given}"),
    "float_type": N_("must be a number, not {given}"),
    "int_type": N_("must be a whole number, not {given}"),
    "bool_type": N_("must be true or false, not {given}"),
    "bool_parsing": N_("must be true or false, not {given}"),
    "string_type": N_("must be text, not {given}"),
    "string_too_long": N_("may have at most {max_length} characters"),
    "too_long": N_("may have at most {max_length} items"),
    "too_short": N_("needs at least {min_length} items"),
    "tuple_type": N_("must be a list, not {given}"),
    "model_type": N_("must be a table of keys, not {given}"),
    "enum": N_("must be one of {expected}, not {given}"),
    "literal_error": N_("must be one of {expected}, not {given}"),
    "union_tag_invalid": N_("has the unknown kind {tag}; the kinds are {expected_tags}"),
}


def complaint(error: ValidationError, labels: Mapping[str, str]) -> str:
    """One line for the most telling fault: a misspelt key explains the missing one, so it comes first."""
    faults = error.errors(include_url=False)
    fault = next((f for f in faults if f["type"] == "extra_forbidden"), faults[0])
    place = _place(fault["loc"], labels)
    context = fault.get("ctx", {})
    if fault["type"] == "value_error":
        return f"{place}: {context['error']}" if place else str(context["error"])
    values = {name: v.replace(TAG_PREFIX, "") if isinstance(v, str) else v for name, v in context.items()}
    if "expected" in values:
        values["expected"] = values["expected"].replace(" or ", ", ")
    cause = _CAUSES.get(fault["type"], N_("is not valid: {given}"))
    line = f"{place} {tr(cause, given=_shown(fault['input']), **values)}".strip()
    return f"{line}: {cure}" if (cure := _cure(fault["type"], fault["input"], context)) else line


def _cure(kind: str, given: Any, context: Mapping[str, Any]) -> str:
    """What to type, where the fault looks like a slip that is still valid TOML."""
    if kind in ("float_type", "int_type") and isinstance(given, str) and re.match(r"\s*[-+]?[0-9]", given):
        return tr("write it without quotes or unit, and with a decimal point, not a comma")
    is_point = kind == "too_long" and context["max_length"] <= _LONGEST_POINT and isinstance(given, list | tuple)
    if is_point and all(isinstance(item, int | float) for item in given) and int in map(type, given):
        return tr("a decimal comma makes two numbers of one, so write 1.5 for 1,5")
    return ""


def _place(location: tuple[int | str, ...], labels: Mapping[str, str]) -> str:
    place = ""
    for step in location:
        if isinstance(step, int):
            place += f"[{step + 1}]"
        elif not step.startswith(TAG_PREFIX):
            place += f".{step}" if place else labels.get(step, step)
    return place


def _shown(value: Any) -> object:
    if isinstance(value, float) and value == value:
        return value
    if value is None:
        return tr("empty")
    text = repr(value)
    return text if len(text) <= 40 else text[:39] + "…"
