"""The records of one block of a file under the user's choices, and the questions that those leave open."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from pierwright.core.errors import InputError
from pierwright.core.files.motions.choices import (
    ALONG_LINES,
    USUAL_UNITS,
    MotionChoices,
    MotionGuess,
    columns_guess,
    ragged_guess,
    step_guess,
    unit_guess,
    vertical_guess,
)
from pierwright.core.files.motions.columns import SampleSeries, refuse_spectrum
from pierwright.core.files.motions.header import UNITS, other_quantity, parse_unit
from pierwright.core.files.motions.headings import Holds
from pierwright.core.files.motions.layout import BlockLayout
from pierwright.core.files.tables.sheet import shortened
from pierwright.core.language import N_, Message, message, tr
from pierwright.core.limits import MAX_TEXT_LENGTH
from pierwright.core.model.imports import Wording
from pierwright.core.model.motions import Record
from pierwright.core.model.samples import GREATEST_ACCELERATION, Samples
from pierwright.core.motions.components import Component, component_of, is_filler


@dataclass(frozen=True)
class MotionSource:
    """A block of the file at `path`. `part` tells it from the other blocks, and `sheet` is its sheet if it is one."""

    path: Path
    layout: BlockLayout
    part: str = ""
    sheet: str = ""

    @property
    def place(self) -> str:
        return f"{self.path.name} ({self.part})" if self.part else self.path.name

    @property
    def states_step(self) -> bool:
        return bool(self.layout.header.step or any(series.step for series in self._candidates))

    def guesses(self, choices: MotionChoices) -> list[MotionGuess]:
        """The open questions, each as it stands under the readings that are assumed for those before it."""
        return self._assuming(choices)[1]

    def records(self, choices: MotionChoices) -> tuple[list[Record], list[str]]:
        """The records and notes on the reading. A question that is still open takes its assumed reading."""
        choices, notes = self._assuming(choices)[0], list(self.layout.notes)
        try:
            chosen = self._chosen(choices)
            if choices.columns not in (None, (ALONG_LINES,)) and not self.layout.columns:
                notes.append(tr("its samples run along the lines, so it has no column to choose"))
            lacking = set(choices.vertical or ()) - {series.column for series in chosen}
            if lacking and len(chosen) > 1 and not all(map(self._components, chosen)):
                raise InputError(tr("it has no accelerations in column {number}", number=min(lacking)))
            records = [self._record(series, choices, notes) for series in chosen]
        except InputError as error:
            raise InputError(f"{self.place}: {error}") from None
        return records, [f"{self.place}: {note}" for note in dict.fromkeys(notes)]

    def _assuming(self, choices: MotionChoices) -> tuple[MotionChoices, list[MotionGuess]]:
        guesses = []
        try:
            for ask in (self._ask_columns, self._ask_vertical, self._ask_step, self._ask_unit):
                if guess := ask(choices):
                    guesses.append(guess)
                    choices = guess.in_use.settle(choices)
        except InputError as error:
            raise InputError(f"{self.place}: {error}") from None
        return choices, guesses

    @property
    def _candidates(self) -> list[SampleSeries]:
        """The series that may be accelerations."""
        layout = self.layout
        columns = [series for series in layout.columns if series.heading.holds is not Holds.OTHER]
        return columns or ([layout.running] if layout.running else [])

    def _chosen(self, choices: MotionChoices) -> list[SampleSeries]:
        layout = self.layout
        if choices.columns is None or not layout.columns:
            return self._candidates
        if choices.columns == (ALONG_LINES,) and layout.running:
            return [layout.running] if len(layout.columns) > 1 else self._candidates
        by_number = {series.column: series for series in layout.columns}
        for number in choices.columns:
            if number not in by_number:
                raise InputError(tr("it has no accelerations in column {number}", number=number))
            if (heading := by_number[number].heading).holds is Holds.OTHER and heading.text:
                raise other_quantity(heading.text)
        return [by_number[number] for number in choices.columns]

    def _ask_columns(self, choices: MotionChoices) -> MotionGuess | None:
        if self.layout.is_ragged and choices.columns != (ALONG_LINES,):
            return ragged_guess(self.place)
        named, unknown = (self.layout.holding(each) for each in (Holds.ACCELERATION, Holds.UNKNOWN))
        # A lone column is the record, unless its V may stand for the velocity.
        is_lone = not named and len(unknown) == 1 and not unknown[0].heading.component
        # To name the vertical among unheaded columns is to say that they are components.
        if choices.columns is not None or not unknown or is_lone or (choices.vertical is not None and not named):
            return None
        may_run = self.layout.running is not None and len(self.layout.columns) > 1
        return columns_guess(self.place, [s.column for s in named], [s.column for s in unknown], may_run=may_run)

    def _ask_vertical(self, choices: MotionChoices) -> MotionGuess | None:
        chosen = self._chosen(choices)
        if choices.vertical is not None:
            return None
        if len(chosen) == 1:
            said, column = self._components(chosen[0]), chosen[0].column or 1
            if not said or _is_certain(said):
                return None
            return vertical_guess(self.place, [column], [column] * said[0].is_vertical)
        said = [each for series in chosen for each in self._components(series)]
        unnamed = [series.column for series in chosen if not self._components(series)]
        if not unnamed or any(each.is_vertical for each in said):
            return None
        return vertical_guess(self.place, unnamed, unnamed[-1:] * (len(chosen) == 3))

    def _ask_step(self, choices: MotionChoices) -> MotionGuess | None:
        return None if self.states_step or choices.step is not None else step_guess(self.place)

    def _ask_unit(self, choices: MotionChoices) -> MotionGuess | None:
        header = self.layout.header
        bare = [series for series in self._chosen(choices) if not series.heading.unit]
        if choices.unit is not None or header.unit or header.title_unit or not bare:
            return None
        peak = max(np.abs(series.values).max() for series in bare)
        return unit_guess(self.place, next((u for u in USUAL_UNITS if peak * UNITS[u] <= GREATEST_ACCELERATION), "g"))

    def _is_one_of_several(self, series: SampleSeries) -> bool:
        return bool(series.column) and len(self._candidates) > 1

    def _components(self, series: SampleSeries) -> list[Component]:
        """What the heading, the title and the names of the sheet and the file say of a series, the nearest first."""
        header, own = self.layout.header, series.heading.component
        names = [self.part] if self.part else [self.sheet, self.path.stem]
        named = [each for each in map(component_of, names) if each.word]
        if self._is_one_of_several(series):
            # A file such as Sismi_X.csv may hold the same component of several earthquakes.
            is_shared = not any(other.heading.component for other in self._candidates)
            return [own] if own else [c for c in named if is_shared and c.is_sure and not component_of(c.rest).word][:1]
        if header.component:
            return [header.component]
        return [each for each in (own, header.title_component, *named) if each]

    def _event(self, series: SampleSeries) -> str:
        """The text that the components of one earthquake share; empty if nothing ties this series to any other."""
        stem, own = self.path.stem, series.heading.component
        if not self._is_one_of_several(series):
            if self.layout.header.event or not self._components(series):
                return self.layout.header.event
            if self.part:
                return f"{stem} {_telling(component_of(self.part).rest)}".strip()
            return _telling(component_of(stem).rest) or self.path.absolute().parent.name or stem
        if own or not self._components(series):
            return " ".join(filter(None, [stem, self.part, _telling(own.rest) if own else ""]))
        shared = [stem, component_of(self.part).rest] if self.part else [component_of(stem).rest]
        return " ".join(filter(None, [*shared, self._column_name(series)]))

    def _column_name(self, series: SampleSeries) -> str:
        """What tells a series from the others of its block; empty if there are none."""
        if not self._is_one_of_several(series):
            return ""
        name = series.heading.name
        is_distinct = name and sum(other.heading.name == name for other in self._candidates) == 1
        return name if is_distinct else f"{name} {series.column}".strip()

    def _record(self, series: SampleSeries, choices: MotionChoices, notes: list[str]) -> Record:
        header = self.layout.header
        if header.count is not None and header.count != len(series.values):
            text = N_("it announces {count} samples but holds {found}")
            raise InputError(tr(text, count=header.count, found=len(series.values)))
        refuse_spectrum([] if header.count and header.step else [series.values])
        (step, step_origin), (unit, unit_origin) = (
            self._step(series, choices, notes),
            self._unit(series, choices, notes),
        )
        said = self._components(series)
        vertical = bool(said) and said[0].is_vertical
        if choices.vertical is not None:
            is_named = (series.column or 1) in choices.vertical
            if not _is_certain(said):
                vertical = is_named
            elif is_named and not vertical:
                notes.append(tr("{component} is horizontal, and stays so", component=said[0].word))
        fields = {
            "name": " ".join(filter(None, [self.path.stem, self.part, self._column_name(series)])),
            "source": ": ".join(filter(None, [self.path.name, header.title])),
            "event": self._event(series),
            "component": next((each.word for each in said if each.is_vertical == vertical), ""),
        }
        read_as = Wording.of(*self._whence(series), step_origin, unit_origin, *_direction(vertical, said))
        return Record.parse(
            {name: text[:MAX_TEXT_LENGTH] for name, text in fields.items()}
            | {"vertical": vertical, "step": step, "samples": Samples(series.values * UNITS[unit]), "read_as": read_as},
            labels=True,
        )

    def _whence(self, series: SampleSeries) -> Iterator[Message]:
        if self.sheet:
            yield message("Sheet {name}.", name=self.sheet)
        if not series.column:
            yield message("Pairs of time and acceleration.") if series.step else message("Samples along the lines.")
        elif series.heading.text:
            yield message("Column {number}, “{heading}”.", number=series.column, heading=shortened(series.heading.text))
        else:
            yield message("Column {number}.", number=series.column)

    def _step(self, series: SampleSeries, choices: MotionChoices, notes: list[str]) -> tuple[float | None, Message]:
        stated = self.layout.header.step
        if stated and series.step and abs(series.step / stated - 1) > 0.01:
            text = N_("it announces a step of {stated} s but its times are {step} s apart")
            raise InputError(tr(text, stated=stated, step=series.step))
        if (own := stated or series.step) is None:
            return choices.step, message("Step {step} s, not stated in the file.", step=choices.step)
        if choices.step not in (None, own):
            notes.append(tr("its own step is used, {step} s, not {given} s", step=own, given=choices.step))
        return own, message("Step {step} s, from the file.", step=own)

    def _unit(self, series: SampleSeries, choices: MotionChoices, notes: list[str]) -> tuple[str, Message]:
        """The unit that is stated for the samples goes before the user's, and the user's before that of a title."""
        header, given = self.layout.header, parse_unit(choices.unit) if choices.unit else None
        if own := series.heading.unit or header.unit:
            if given not in (None, own):
                notes.append(tr("its own unit is used, {unit}, not {given}", unit=own, given=given))
            return own, message("Unit {unit}, from the file.", unit=own)
        if given is None and header.title_unit:
            return header.title_unit, message("Unit {unit}, from the file.", unit=header.title_unit)
        assert given is not None  # or its guess would have set it
        if header.title_unit not in (None, given):
            notes.append(tr("{given} is used, though its title mentions {unit}", unit=header.title_unit, given=given))
        return given, message("Unit {unit}, not stated in the file.", unit=given)


def _telling(text: str) -> str:
    """`text`, unless it is only a word such as "acc"."""
    return "" if is_filler(text) and not any(map(str.isdigit, text)) else text


def _is_certain(said: Sequence[Component]) -> bool:
    """Whether a file leaves no doubt that a series is vertical, or that it is not."""
    return len({each.is_vertical for each in said}) == 1 and any(each.is_sure for each in said)


def _direction(vertical: bool, said: Sequence[Component]) -> list[Message]:
    """A sentence for a direction that is not the one the file names."""
    if vertical == (bool(said) and said[0].is_vertical):
        return []
    return [message("Taken as vertical.") if vertical else message("Taken as horizontal.")]
