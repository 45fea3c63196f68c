"""Asks about the guesses of a reader, with the readings of each side by side."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QPushButton, QVBoxLayout, QWidget

from pierwright.core.errors import Cancelled, InputError
from pierwright.core.figures.figure import Figure
from pierwright.core.files.guesses import Guess, GuessAnswer
from pierwright.core.language import tr
from pierwright.widgets.figure_view import FigureView
from pierwright.widgets.marks import PlainLabel

Choices = TypeVar("Choices")
_MOST_ACROSS = 4


@dataclass(frozen=True)
class Preview:
    """What one reading gives: a drawing, and a line of figures under it."""

    figure: Figure
    outcome: str


class QuestionDialog(QDialog):
    """`answer` is the position of the reading that was picked. None is offered as a default, so Enter picks none."""

    def __init__(self, parent: QWidget, guess: Guess[Any], previews: Sequence[Preview]) -> None:
        super().__init__(parent)
        self.guess, self.previews = guess, previews
        self.answer: int | None = None
        self.buttons: list[QPushButton] = []
        self.setWindowTitle(tr("Which reading is right?"))
        grid, layout = QGridLayout(), QVBoxLayout(self)
        for n, (reading, preview) in enumerate(zip(guess.readings, previews, strict=True)):
            view, button = FigureView(), QPushButton(tr("This one"), autoDefault=False)
            view.show_figure(preview.figure)
            button.clicked.connect(lambda _=False, n=n: self._pick(n))
            self.buttons.append(button)
            top, column = 4 * (n // _MOST_ACROSS), n % _MOST_ACROSS
            title = PlainLabel(str(reading.label), "font-weight: bold")
            parts: list[QWidget] = [title, view, PlainLabel(preview.outcome), button]
            for row, part in enumerate(parts):
                grid.addWidget(part, top + row, column)
            view.setVisible(any(each.figure.shapes for each in previews))
            grid.setRowStretch(top + 1, 1)
            grid.setColumnStretch(column, 1)
        cancel = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        cancel.rejected.connect(self.reject)
        layout.addWidget(PlainLabel(str(guess.question), "font-size: 12pt"))
        layout.addLayout(grid, 1)
        layout.addWidget(cancel)
        cancel.button(QDialogButtonBox.StandardButton.Cancel).setFocus()
        height = 560 if any(preview.figure.shapes for preview in previews) else 200
        self.resize(QSize(max(320 * grid.columnCount(), 860), height).boundedTo(self.screen().availableSize()))

    def _pick(self, position: int) -> None:
        self.answer = position
        self.accept()


def answered(
    parent: QWidget, guess: Guess[Choices], choices: Choices, preview: Callable[[Choices], Preview]
) -> Choices:
    """`choices` with the user's answer to one guess. Raises Cancelled if none is given."""

    def shown(reading: GuessAnswer[Choices]) -> Preview:
        try:
            return preview(reading.settle(choices))
        except InputError as error:
            return Preview(Figure(""), str(error))

    dialog = QuestionDialog(parent, guess, [shown(reading) for reading in guess.readings])
    dialog.exec()
    dialog.deleteLater()
    if dialog.answer is None:
        raise Cancelled
    return guess.readings[dialog.answer].settle(choices)


def all_answered(
    parent: QWidget,
    choices: Choices,
    guesses_under: Callable[[Choices], Sequence[Guess[Choices]]],
    preview: Callable[[Choices], Preview],
) -> Choices:
    """Asks until no guess is open: one answer may settle other guesses, or raise new ones."""
    while guesses := guesses_under(choices):
        choices = answered(parent, guesses[0], choices, preview)
    return choices
