"""A working that computes its values and writes nothing down, for the search for ζE and for the pushover."""

from typing import Any

from pierwright.core.arrays import Values
from pierwright.core.codes.book import Citation, Formula, Quantity, Working
from pierwright.core.working import Step, Term


class Unwritten(Working):
    """It keeps no lines, so every formula must be passed all its terms."""

    def add(self, *lines: Step | Term) -> None:
        pass

    def given(self, quantity: Quantity, values: Values, cited: Citation | None = None) -> Any:
        return values

    def apply(self, formula: Formula, giving: Quantity | None = None, /, **values: Values) -> Any:
        return formula(self.edition, **values)
