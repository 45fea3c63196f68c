"""Reads record files for the window, and asks about what each leaves open."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from pierwright.app import dialogs
from pierwright.app.importing.questions import Preview, all_answered
from pierwright.core.errors import Cancelled
from pierwright.core.figures.figure import Figure
from pierwright.core.figures.motion_plots import components_plot
from pierwright.core.files.motions import MotionChoices, MotionSource, open_motions
from pierwright.core.files.motions.choices import OTHER_STEP, OTHER_UNIT
from pierwright.core.files.motions.header import UNITS
from pierwright.core.files.tables import parse_number
from pierwright.core.files.tables.sheet import listed
from pierwright.core.language import N_, number, tr
from pierwright.core.model.motions import Record
from pierwright.core.progress import Progress
from pierwright.widgets.jobs import run_with_progress


def records_from(parent: QWidget, paths: Sequence[Path]) -> tuple[list[Record], list[str]]:
    """The records of all the files, and notes on the reading. Raises Cancelled if a question gets no answer."""
    sources, notes = run_with_progress(parent, tr("Reading…"), partial(_opened, paths))
    questions = [_questions(source) for source in sources]
    shared: dict[tuple[str, ...], MotionChoices] = {}
    records = []
    for n, (source, asked) in enumerate(zip(sources, questions, strict=True)):
        choices = _answers(parent, source, shared.get(asked, MotionChoices()))
        own, own_notes = source.records(choices)
        records += own
        notes += own_notes
        alike = [other.place for other, its in zip(sources[n + 1 :], questions[n + 1 :], strict=True) if its == asked]
        if asked and alike and asked not in shared:
            shared[asked] = choices if _hold_for(parent, alike) else MotionChoices()
    return records, notes


def _opened(paths: Sequence[Path], progress: Progress) -> tuple[list[MotionSource], list[str]]:
    sources, notes = [], []
    for n, path in enumerate(paths):
        progress(n / len(paths))
        own, own_notes = open_motions(path)
        sources += own
        notes += own_notes
    return sources, notes


def _questions(source: MotionSource) -> tuple[str, ...]:
    """What tells that two files leave the same matters open."""
    return tuple(reading.flags for guess in source.guesses(MotionChoices()) for reading in guess.readings)


def _hold_for(parent: QWidget, places: Sequence[str]) -> bool:
    text = tr("These leave the same questions open: {names}.", names=listed(places))
    answer = dialogs.ask(parent, text, tr("Same answers"), tr("Ask for each"), tr("Cancel"))
    if answer is None:
        raise Cancelled
    return answer


def _answers(parent: QWidget, source: MotionSource, choices: MotionChoices) -> MotionChoices:
    """A step or a unit that was not among those shown is asked for at once, so that later plots can use it."""

    def is_untold(given: MotionChoices) -> bool:
        return given.step == OTHER_STEP or given.unit == OTHER_UNIT

    while True:
        choices = all_answered(
            parent, choices, lambda given: [] if is_untold(given) else source.guesses(given), partial(_preview, source)
        )
        if not is_untold(choices):
            return choices
        if choices.step == OTHER_STEP:
            choices = replace(choices, step=parse_number(_typed(parent, f"{tr('Time step')} [s]", [""])) or None)
        else:
            choices = replace(choices, unit=_typed(parent, tr("Unit"), list(UNITS)))


def _typed(parent: QWidget, label: str, options: Sequence[str]) -> str:
    if (text := dialogs.choose(parent, f"{label}:", options, editable=len(options) == 1)) is None:
        raise Cancelled
    return text


def _preview(source: MotionSource, choices: MotionChoices) -> Preview:
    if choices.step == OTHER_STEP:
        return Preview(Figure(""), tr("The step is typed in next."))
    if choices.unit == OTHER_UNIT:
        return Preview(Figure(""), ", ".join(UNITS))
    records, _ = source.records(choices)
    peaks = listed([number(record.samples.peak, digits=3) for record in records], 4).replace(", ", "; ")
    text = N_("{points} points at {step} s\nPGA {peaks} g")
    outcome = tr(text, points=len(records[0].samples), step=records[0].step, peaks=peaks)
    return Preview(components_plot(records), outcome)
