"""The flags that make the choices of a force import."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from pierwright.core.errors import InputError
from pierwright.core.language import tr

if TYPE_CHECKING:
    from pierwright.core.model.force_import import ForceImport

# The flag of each field of ForceImport.
_FLAGS = {
    "tables": "--sheet",
    "encoding": "--encoding",
    "decimal_mark": "--decimal-mark",
    "force_unit": "--force-unit",
    "length_unit": "--length-unit",
    "name_column": "--name-column",
    "limit_state_column": "--limit-state-column",
    "element_column": "--element-column",
    "station_column": "--station-column",
    "ignored_columns": "--ignore-column",
    "blank_labels": "--blank-labels",
    "unstated_limit_states": "--unstated-limit-states",
    "elements": "--element",
    "stations": "--station",
    "cases": "--case",
}
_REPEATED = ("tables", "ignored_columns", "elements", "stations", "cases")


def add_force_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(tr("how to read the forces"))
    repeatable, patterns = tr("may be repeated"), tr("a name, or a pattern with * and ?; may be repeated")
    hints = {
        "tables": repeatable,
        "ignored_columns": repeatable,
        "blank_labels": "above, below, none",
        "unstated_limit_states": "ULS, hinted",
        "encoding": "utf-8, cp1252, …",
        "decimal_mark": "'.', ','",
        "force_unit": "N, daN, kN, MN, kg, t, lb, kip",
        "length_unit": "mm, cm, m, in, ft",
    } | dict.fromkeys(_REPEATED[2:], patterns)
    for field, flag in _FLAGS.items():
        action = "append" if field in _REPEATED else "store"
        group.add_argument(
            flag, dest=field, action=action, metavar=flag[2:].split("-")[-1].upper(), help=hints.get(field)
        )
    group.add_argument(
        "--map", action="append", default=[], metavar="FORCE=COLUMN", help=tr("such as ML=M2 or MT=-M3; VT= is zero")
    )
    group.add_argument("--turn-axes", type=int, choices=[-90, 0, 90, 180, 270], help=tr("degrees, anticlockwise"))
    group.add_argument(
        "--limit-state", action="append", default=[], metavar="PATTERN=STATE", help=tr("such as SLV*=seismic")
    )
    group.add_argument("--expand-envelopes", action="store_true", help=tr("replace Max and Min rows by their corners"))


def _halves(text: str, flag: str) -> tuple[str, str]:
    if "=" not in text:
        raise InputError(tr("{flag} needs two parts joined by =, not {text}", flag=flag, text=text))
    first, second = text.split("=", 1) if flag == "--map" else text.rsplit("=", 1)
    return first.strip(), second.strip()


def force_choices(options: argparse.Namespace, start: "ForceImport | None" = None) -> "ForceImport":
    """`start` with whatever the flags say."""
    from pierwright.core.files.forces import parse_limit_state
    from pierwright.core.model.force_import import IN_PLANE, ForceImport, ForceSource
    from pierwright.core.model.forces import COMPONENTS

    changes: dict[str, Any] = {field: value for field in _FLAGS if (value := getattr(options, field)) is not None}
    if options.turn_axes is not None:
        changes |= {"axes_turn": options.turn_axes} | dict.fromkeys(IN_PLANE, ForceSource())
    for component, column in (_halves(text, "--map") for text in options.map):
        if component.upper() not in COMPONENTS:
            raise InputError(tr("--map: {name} is not one of {known}", name=component, known=", ".join(COMPONENTS)))
        factor = {"-": -1.0, "+": 1.0}.get(column[:1])
        changes[component.upper()] = {"column": column[1:] if factor else column, "factor": factor}
    if rules := [_halves(text, "--limit-state") for text in options.limit_state]:
        changes["limit_state_rules"] = [
            {"pattern": pattern, "limit_state": parse_limit_state(state)} for pattern, state in rules
        ]
    if options.expand_envelopes:
        changes["expand_envelopes"] = True
    return (start or ForceImport()).edited(**changes)


@contextmanager
def flags_suggested() -> Iterator[None]:
    """Adds to a question of a reader the flag that answers it."""
    from pierwright.core.files.tables import ChoiceNeeded

    try:
        yield
    except ChoiceNeeded as question:
        others = {"unit": "--unit", "force_unit": "--force-unit, --length-unit", "limit_state_rules": "--limit-state"}
        others |= {"step": "--step", "column": "--column"}
        flag = (_FLAGS | others).get(question.choice) or (
            f"--map {question.choice}=…" if question.choice.isupper() else ""
        )
        raise InputError(f"{question} ({flag})" if flag and flag not in str(question) else str(question)) from None
