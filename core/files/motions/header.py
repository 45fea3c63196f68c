"""What the lines above the numbers say about a record, in PEER, ESM and ITACA files or in free text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from pierwright.core.errors import InputError
from pierwright.core.files.tables import parse_number
from pierwright.core.files.tables.sheet import shortened
from pierwright.core.language import tr
from pierwright.core.motions.components import Component, component_of
from pierwright.core.motions.histories import STANDARD_GRAVITY

_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}
# Each in g.
UNITS = {"g": 1.0, "mg": 0.001, "%g": 0.01} | {f"{name}/s2": size / STANDARD_GRAVITY for name, size in _METRES.items()}

_NUMBER = r"(\d*[.,]?\d+(?:e[-+]?\d+)?)"
_SECOND = r"s(?:ec)?"
_PER_SQUARE = rf"(?:\s*[/_]\s*{_SECOND}\s*(?:(?:\^|\*\*)?2|²|/{_SECOND})|[ .*·]?s\^?-2|ps2)"
_METRIC = re.compile(rf"(?<![a-z])(cm|mm|m|in|ft){_PER_SQUARE}|(?<![a-z])gals?\b")
_IN_G = re.compile(r"(?:[(\[_]\s*|\b(?:in|units?|units of|unità)[\s:=]+)(g|mg|%g)(?![a-z0-9/])|[;,\t]\s*(g)[\s;,]*$")
_VALUE_OF_G = re.compile(rf"(?:9[.,]8\d*|98[01](?:[.,]\d*)?)\s*c?m{_PER_SQUARE}")
_STEP = re.compile(
    r"(?<![a-z])(?:dt|delta[ _]?t|sampling[ _]interval|time[ _](?:increment|step)|passo(?: temporale)?)"
    rf"[ _]*[(\[]?(?P<before>ms|{_SECOND})?[)\]]?\s*[:=;,\t ]\s*(?P<value>{_NUMBER})\s*(?P<after>ms\b)?"
)
_COUNT = re.compile(r"(?<![a-z])(?:npts|ndata|number of (?:data|points|samples))\s*[:=]\s*(\d{1,9})")
_OLD_PEER = re.compile(rf"^\s*(\d{{1,9}})\s+{_NUMBER}\s+npts")
_ACCELERATION = re.compile(r"accel|(?<![a-z])acc(?![a-z])")
_OTHER_QUANTITY = re.compile(r"veloc|displac|spostament|(?<![a-z])(?:vel|disp?|spost)[xyz]?(?![a-z])")
_SPECTRUM = re.compile(r"spectr(?:um|a\b)|spettr[oi]\b|(?<![a-z])period")
_RECORD_WORDS = re.compile(r"time|tempo|compatib|match|accelerogram")
_ANY_UNIT = rf"(?:(?:cm|mm|m|in|ft){_PER_SQUARE}|gals?|mg|%?g)"
# A figure that a title quotes, such as "ag [g] = 0.25" or "amax = 2.4 m/s2", has a unit of its own.
_QUOTED_FIGURE = re.compile(
    rf"(?<![a-z])(?<!units of ){_ANY_UNIT}\s*[)\]]?(?:\s*[:=][\s;]*|[\s;,]+(?=[-+]?\d*[.,]\d))"
    rf"[-+]?{_NUMBER}(?:\s*{_ANY_UNIT}(?![a-z]))?"
    rf"|(?:[:=]\s*[-+]?\d+|\d[.,]\d+)[\s;,]*[(\[]?{_ANY_UNIT}(?![a-z])"
    rf"|(?<![a-z])(?:a_?g|a_?max)\s*(?:[(\[]|in )\s*{_ANY_UNIT}"
)
_STATES_UNIT = re.compile(r"(?<![a-z])(?:units?|unit[aà])(?![a-z])|accel[ae]ra[tz]ion[a-z ]* in ")
_NAMED_COMPONENT = re.compile(
    r"(?<![a-z])(?:componente?|comp|direction|direzione|channel|canale)[\s.:=;,]+([\w-]+)"
    r"|(?<![\w-])([\w-]+) component|(?<![a-z])(verticale?)(?![a-z])",
    re.IGNORECASE,
)
_TITLE_KEYS = ("EVENT_NAME", "EVENT DATE & TIME", "STATION_CODE", "STATION CODE / NAME", "STREAM", "ORIENTATION")
_EVENT_KEYS = ("EVENT_NAME", "EVENT_DATE_YYYYMMDD", "EVENT_TIME_HHMMSS", "EVENT DATE & TIME")


class NoRecord(InputError):
    """The numbers are sound, but they are not accelerations against time."""


@dataclass(frozen=True)
class Header:
    """What a file says above its numbers, with the step in s.

    `unit` is stated as that of the samples, while `title_unit` is only mentioned. `event` names the earthquake and the
    station. `component` is from the field that a database has for it, and `title_component` from free text.
    """

    step: float | None = None
    count: int | None = None
    unit: str | None = None
    title_unit: str | None = None
    title: str = ""
    event: str = ""
    component: Component | None = None
    title_component: Component | None = None
    is_motion: bool = False


def units_in(text: str) -> set[str]:
    text = _VALUE_OF_G.sub("", text.lower())
    return {f"{name or 'cm'}/s2" for name in _METRIC.findall(text)} | {a or b for a, b in _IN_G.findall(text)}


def only_unit_in(text: str) -> str | None:
    return units.pop() if len(units := units_in(text)) == 1 else None


def parse_unit(text: str) -> str:
    if (unit := only_unit_in(f"({text.strip()})")) is None:
        raise InputError(tr("{text} is none of: {known}", text=repr(shortened(text)), known=", ".join(UNITS)))
    return unit


def names_acceleration(text: str) -> bool:
    return bool(_ACCELERATION.search(text.lower()))


def names_other_quantity(text: str) -> bool:
    """Whether `text` names a velocity or a displacement, and no acceleration."""
    return bool(_OTHER_QUANTITY.search(text.lower())) and not names_acceleration(text)


def names_spectrum(text: str) -> bool:
    """A record that is said to match a spectrum is none."""
    return bool(_SPECTRUM.search(text.lower())) and not _RECORD_WORDS.search(text.lower())


def other_quantity(text: str) -> NoRecord:
    return NoRecord(tr('it holds "{what}", not accelerations against time', what=shortened(text.strip())))


def _entries(lines: Sequence[str]) -> dict[str, str]:
    return {key.strip().upper(): value.strip() for key, _, value in (line.partition(":") for line in lines)}


def refuse_other_type(lines: Sequence[str]) -> None:
    """Spectra, velocities and displacements come in the same formats as accelerations."""
    stated = _entries(lines).get("DATA_TYPE", "")
    if _SPECTRUM.search(stated.lower()) or names_other_quantity(stated):
        raise other_quantity(stated)


def refuse_other_quantities(titles: Sequence[str]) -> None:
    """The same by the words of the titles, for a file that has no field for its type."""
    if _entries(titles).get("DATA_TYPE"):
        return
    described = [line for line in titles if re.search(r"time (series|history)", line.lower())]
    for text in [*described, *titles[-1:]]:
        if names_spectrum(text) or names_other_quantity(text):
            raise other_quantity(text)


def _step_and_count(text: str) -> tuple[float | None, int | None]:
    step, count = None, None
    if found := next(filter(None, map(_OLD_PEER.match, text.split("\n"))), None):
        count, step = int(found[1]), parse_number(found[2])
    if found := _STEP.search(text):
        step = parse_number(found["value"]) / (1000 if "ms" in (found["before"], found["after"]) else 1)
    if found := _COUNT.search(text):
        count = int(found[1])
    return step, count


def _units(lines: Sequence[str]) -> tuple[str | None, str | None]:
    """The unit that is stated for the samples, and the only one that is mentioned."""
    entries = _entries(lines)
    if entries.get("UNITS") and "NDATA" in entries:
        return parse_unit(entries["UNITS"]), None
    # The unit of a quoted peak need not be that of the samples.
    kept = [_QUOTED_FIGURE.sub(" ", line.lower()) for line in lines if not re.search("pga|peak|picco", line.lower())]
    return only_unit_in("\n".join(filter(_STATES_UNIT.search, kept))), only_unit_in("\n".join(kept))


def _database_component(field: str) -> Component | None:
    """A field that holds only a number gives the azimuth of a horizontal component."""
    if re.fullmatch(r"\d{1,3}|[NS]\d{1,2}[EW]", field):
        return Component("", field, "h")
    return named if (named := component_of(field)).word else None


def title_component(lines: Sequence[str]) -> Component | None:
    """The component that free text names, if it names only one."""
    words = ("".join(groups) for line in lines for groups in _NAMED_COMPONENT.findall(line))
    named = {each.axis: each for each in map(component_of, words) if each.word}
    return named.popitem()[1] if len(named) == 1 else None


def read_header(lines: Sequence[str]) -> Header:
    entries, text = _entries(lines), "\n".join(lines).lower()
    (step, count), (unit, title_unit) = _step_and_count(text), _units(lines)
    is_peer = len(lines) > 1 and lines[0].lstrip().upper().startswith("PEER")
    if is_peer:
        title = lines[1].strip()
        event, _, field = re.sub(r"\(.*?\)", "", title).rpartition(",")
    else:
        title = ", ".join(filter(None, map(entries.get, _TITLE_KEYS)))
        station = entries.get("STATION_CODE") or entries.get("STATION CODE / NAME")
        event = ", ".join(filter(None, [*map(entries.get, _EVENT_KEYS), station])) if station else ""
        field = entries.get("STREAM") or entries.get("ORIENTATION", "")
    return Header(
        step=step,
        count=count,
        unit=unit,
        title_unit=title_unit,
        title=title,
        event=event.strip(),
        component=_database_component(field.strip()),
        title_component=title_component(lines),
        is_motion=is_peer or "NDATA" in entries or bool(step and count) or names_acceleration(text),
    )
