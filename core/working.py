"""The lines of the working behind an action or a check: for one force row, and for all rows at once."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from pierwright.core.arrays import Indices, Mask, Values
from pierwright.core.citation import Citation, Note
from pierwright.core.language import Message, number, tr


@dataclass(frozen=True)
class Step:
    """A line of a working. Its `formula`, in the notation of `core.notation`, gives its value from the lines above."""

    symbol: str
    meaning: Message
    value: float
    unit: str = ""
    formula: str = ""
    citation: Citation | None = None

    @property
    def formula_text(self) -> str:
        """The formula with the reader's decimal mark and words."""
        text = re.sub(r"(?<=\d)\.(?=\d)", number(0.5)[1], self.formula)
        return text.replace(" if ", f" {tr('if')} ").replace(" else ", f", {tr('else')} ")

    def term(self) -> "Term":
        """This line as one that holds for all rows."""
        return Term(self.symbol, self.meaning, self.value, self.unit, self.formula, self.citation)


@dataclass(frozen=True)
class Term:
    """A line of the working for all rows: one value for each, or one for all. A row with NaN leaves it out."""

    symbol: str
    meaning: Message
    values: Values
    unit: str = ""
    formula: str = ""
    citation: Citation | None = None

    def step(self, position: int = 0) -> Step:
        value = float(self.values[position] if isinstance(self.values, np.ndarray) else self.values)
        shown = 0.0 if abs(value) < 1e-9 else value
        return Step(self.symbol, self.meaning, shown, self.unit, self.formula, self.citation)

    def only(self, kept: Mask | Indices) -> "Term":
        return replace(self, values=self.values[kept]) if isinstance(self.values, np.ndarray) else self

    def spread(self, positions: Indices, count: int) -> "Term":
        """This term at `positions` among `count` rows, and left out of the working of the others."""
        values = np.full(count, np.nan)
        values[positions] = self.values
        return replace(self, values=values)


def notes_behind(cited: Citation, lines: Iterable[Step | Term]) -> list[Note]:
    """The notes of a citation and those of the formulas in its working."""
    return [*cited.notes, *(note for line in lines if line.citation for note in line.citation.notes)]
