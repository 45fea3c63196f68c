"""The one rule of every reader: where a file can be read in several ways, the guess is kept with its alternatives."""

import math
import shlex
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce
from itertools import islice, product
from typing import Any, Generic, NoReturn, TypeVar

from pierwright.core.errors import InputError
from pierwright.core.language import Message, message
from pierwright.core.limits import MAX_OTHER_READINGS, MAX_TEXT_LENGTH
from pierwright.core.model.base import Model
from pierwright.core.model.imports import ImportRecord, OtherReading, Wording

Choices = TypeVar("Choices")


@dataclass(frozen=True)
class GuessAnswer(Generic[Choices]):
    """One answer to a guess. `settle` adds it to the choices of a reader, and `flags` do so on the command line."""

    label: Message
    flags: str
    settle: Callable[[Choices], Choices]


@dataclass(frozen=True)
class Guess(Generic[Choices]):
    """A question that a file leaves open, and the position of the reading in use. The user's word closes it."""

    question: Message
    readings: tuple[GuessAnswer[Choices], ...]
    taken: int = 0

    @property
    def in_use(self) -> GuessAnswer[Choices]:
        return self.readings[self.taken]

    @property
    def wording(self) -> Wording:
        return Wording.of(self.question, message("Assumed:"), self.in_use.label)


def flag(name: str, value: str) -> str:
    """A flag with its value, as it is typed. Double quotes work in every shell."""
    return f"{name} {value}" if shlex.quote(value) == value else f'{name} "{value}"'


def with_answer(choices: Any, **changes: Any) -> Any:
    """The choices of any reader with those changes. The ones that a project keeps are validated."""
    return choices.edited(**changes) if isinstance(choices, Model) else replace(choices, **changes)


def answer(label: Message, flags: str, **changes: Any) -> GuessAnswer[Any]:
    """The reading that sets these fields of the choices."""
    return GuessAnswer(label, flags, partial(with_answer, **changes))


def ignoring(*columns: str) -> Callable[[Any], Any]:
    """Adds those columns to the ones that are not forces."""
    return lambda choices: with_answer(choices, ignored_columns=(*choices.ignored_columns, *columns))


def refusal(label: Message, advice: Message) -> GuessAnswer[Any]:
    """The answer that no reader can follow: the file must be mended."""

    def refuse(_: object) -> NoReturn:
        raise InputError(str(advice))

    return GuessAnswer(label, "", refuse)


def guess_notes(guesses: Sequence[Guess[Any]]) -> list[str]:
    """A line for each guess, with the flags that settle it."""
    return [f"{guess.wording} ({_flags([guess])})" for guess in guesses]


def import_record(
    file: str,
    choices: Choices,
    guesses: Sequence[Guess[Choices]],
    read: Callable[[Choices], Mapping[str, Any] | None],
    *,
    stated: Sequence[Wording] = (),
    is_drawing: bool = False,
) -> ImportRecord:
    """What a section keeps of a file that was read with `choices`, and with what is `stated` beside the guesses.

    `read` gives the fields of an `OtherReading` under other choices: None if those give nothing new to check.
    """
    others = tuple(_other_readings(choices, guesses, read))
    assumed = [guess.wording for guess in guesses]
    record = {"file": file, "is_drawing": is_drawing, "choice": stated[:1000], "assumed": assumed[:1000]}
    return ImportRecord.parse(record | {"other_reading": others})


def _other_readings(
    choices: Choices, guesses: Sequence[Guess[Choices]], read: Callable[[Choices], Mapping[str, Any] | None]
) -> Iterator[OtherReading]:
    """Every combination of answers, since two wrong guesses may fail only together. The fewest changes come first."""
    if math.prod(len(guess.readings) for guess in guesses) > MAX_OTHER_READINGS + 1:
        yield OtherReading(text=Wording.of(message("It leaves too many questions to try.")), flags=_flags(guesses))
        return

    def changed(answers: Sequence[GuessAnswer[Choices]]) -> list[tuple[Guess[Choices], GuessAnswer[Choices]]]:
        return [(guess, given) for guess, given in zip(guesses, answers, strict=True) if given is not guess.in_use]

    seen: list[Mapping[str, Any]] = []
    for answers in islice(sorted(product(*(g.readings for g in guesses)), key=lambda a: len(changed(a))), 1, None):
        try:
            content = read(reduce(lambda so_far, given: given.settle(so_far), answers, choices))
        except InputError:
            content = {}
        if content is not None and content not in seen:
            seen += [content] * bool(content)
            text = Wording.of(*(partial(_answer_text, *each) for each in changed(answers)))
            yield OtherReading.parse({"text": text, "flags": _flags([g for g, _ in changed(answers)]), **content})


def _answer_text(guess: Guess[Any], given: GuessAnswer[Any]) -> str:
    return f"{guess.question} → {str(given.label).rstrip('.')}."


def _flags(guesses: Sequence[Guess[Any]]) -> str:
    return "; ".join(" | ".join(r.flags for r in guess.readings if r.flags) for guess in guesses)[:MAX_TEXT_LENGTH]
