"""The user's word on what a record file leaves open, and the questions that ask for it."""

from collections.abc import Sequence
from dataclasses import dataclass

from pierwright.core.files.guesses import Guess, answer
from pierwright.core.language import message

ALONG_LINES = 0
# The answers of a user whose step or unit is none of those offered. The window then asks for it.
OTHER_STEP, OTHER_UNIT = 0.0, ""
USUAL_STEPS = (0.005, 0.01, 0.02)
USUAL_UNITS = ("g", "m/s2", "cm/s2")
_MOST_SINGLE_COLUMNS = 6


@dataclass(frozen=True)
class MotionChoices:
    """What a file does not state: the step in s, the unit, the columns to read and those that are vertical.

    Columns of numbers count from 1, and ALONG_LINES reads the numbers in their order. None leaves a matter open.
    """

    step: float | None = None
    unit: str | None = None
    columns: tuple[int, ...] | None = None
    vertical: tuple[int, ...] | None = None


MotionGuess = Guess[MotionChoices]


def _listed(numbers: Sequence[int], separator: str = ", ") -> str:
    return separator.join(map(str, numbers))


def step_guess(name: str) -> MotionGuess:
    readings = [answer(message("Step {step} s", step=step), f"--step {step}", step=step) for step in USUAL_STEPS]
    other = answer(message("Another step"), "--step …", step=OTHER_STEP)
    return Guess(message("{name} does not state its time step.", name=name), (*readings, other), 1)


def unit_guess(name: str, assumed: str) -> MotionGuess:
    readings = [answer(message("Unit {unit}", unit=unit), f"--unit {unit}", unit=unit) for unit in USUAL_UNITS]
    other = answer(message("Another unit"), "--unit …", unit=OTHER_UNIT)
    question = message("{name} does not state the unit of its accelerations.", name=name)
    return Guess(question, (*readings, other), USUAL_UNITS.index(assumed))


def columns_guess(name: str, named: Sequence[int], unknown: Sequence[int], *, may_run: bool) -> MotionGuess:
    """`named` are the columns headed as accelerations. `may_run` says that the samples may run along the lines."""
    every = sorted([*named, *unknown])
    sets = [named, every, *([*named, n] for n in unknown[:_MOST_SINGLE_COLUMNS])]
    readings = []
    for columns in dict.fromkeys(tuple(sorted(each)) for each in sets if each):
        if len(columns) == 1:
            label = message("Column {number} alone", number=columns[0])
        else:
            label = message("A record in each of the columns {numbers}", numbers=_listed(columns))
        readings.append(answer(label, f"--column {_listed(columns, ',')}", columns=columns))
    if may_run:
        readings.insert(1, answer(message("One record along the lines"), "--column 0", columns=(ALONG_LINES,)))
    question = message("{name} does not say what these columns hold: {numbers}.", name=name, numbers=_listed(unknown))
    return Guess(question, tuple(readings))


def ragged_guess(name: str) -> MotionGuess:
    question = message("{name} has lines of different lengths: some numbers may be missing.", name=name)
    return Guess(question, (answer(message("One record along the lines"), "--column 0", columns=(ALONG_LINES,)),))


def vertical_guess(name: str, columns: Sequence[int], assumed: Sequence[int]) -> MotionGuess:
    """`columns` are those that may be vertical. Of many, only every third and the last are offered."""
    singles = [(n,) for n in (columns if len(columns) <= 3 else columns[-1:])]
    thirds = [tuple(columns[2::3])] if len(columns) % 3 == 0 else []
    sets = list(dict.fromkeys([(), *singles, *thirds]))
    readings = [answer(message("None is vertical"), "--vertical-column 0", vertical=())]
    for each in sets[1:]:
        label = message("Vertical: column {numbers}", numbers=_listed(each))
        readings.append(answer(label, f"--vertical-column {_listed(each, ',')}", vertical=each))
    question = message("{name} does not make clear which component is vertical.", name=name)
    return Guess(question, tuple(readings), sets.index(tuple(assumed)))
