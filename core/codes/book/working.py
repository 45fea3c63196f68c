"""The working of a check, which computes its values as it writes them down."""

import math
from typing import Any

import numpy as np

from pierwright.core.arrays import Values
from pierwright.core.citation import Citation
from pierwright.core.codes.book.formula import Formula, Quantity, evaluated
from pierwright.core.model.settings import Edition
from pierwright.core.notation import Node, parse, symbols_in
from pierwright.core.working import Step, Term


class Working:
    """A list of lines, each given or computed from those above it. Values are floats, or arrays over force rows.

    Where a symbol stands twice, a formula takes the later line.
    """

    def __init__(self, edition: Edition, *lines: Step | Term) -> None:
        self.edition = edition
        self.terms: list[Term] = []
        self._latest: dict[str, Term] = {}
        self.add(*lines)

    @property
    def steps(self) -> tuple[Step, ...]:
        """The lines of a working whose values are all floats."""
        return tuple(step for term in self.terms if not math.isnan((step := term.step()).value))

    def add(self, *lines: Step | Term) -> None:
        for line in lines:
            term = line.term() if isinstance(line, Step) else line
            self.terms.append(term)
            self._latest[term.symbol] = term

    def given(self, quantity: Quantity, values: Values, cited: Citation | None = None) -> Any:
        """Write down an input, a value from a table or the result of a solver, unless it stands above already."""
        above = self._latest.get(quantity.symbol)
        if not (above and above.unit == quantity.unit and _same(above.values, values)):
            self.add(quantity.term(values, citation=cited))
        return values

    def apply(self, formula: Formula, giving: Quantity | None = None, /, **values: Values) -> Any:
        """Write down a formula of the code after its terms, and return its value.

        A term that is not passed is the line above with its symbol. `giving` puts the result under another name.
        """
        edition, cited = self.edition, formula.clause.under(self.edition)
        tree, terms = formula.read(edition)
        for key, value in values.items():
            if formula.terms[key] in terms.values():
                self.given(formula.terms[key], value)
        if formula.equation and cited.edition == Edition.NTC2018:
            cited = Citation(f"{cited.reference} [{formula.equation}]", cited.notes, cited.edition)
        if missing := [each.symbol for each in terms.values() if each.symbol not in self._latest]:
            raise TypeError(f"{formula.result.symbol} needs {missing[0]}")
        symbols = [each.symbol for each in terms.values()]
        return self._evaluate(giving or formula.result, formula.text(edition), tree, symbols, cited)

    def derive(self, quantity: Quantity, text: str, cited: Citation | None = None) -> Any:
        """Write down arithmetic on the lines above, such as a resultant or a sum, and return its value."""
        tree = parse(text, self._latest)
        return self._evaluate(quantity, text, tree, symbols_in(tree), cited)

    def _evaluate(self, quantity: Quantity, text: str, tree: Node, symbols: list[str], cited: Citation | None) -> Any:
        terms = {symbol: (self._latest[symbol].values, self._latest[symbol].unit) for symbol in symbols}
        values = evaluated(tree, terms, quantity.unit)
        # A formula that is a bare constant says no more than its value.
        self.add(quantity.term(values, text if terms else "", cited))
        return values


def _same(first: Values, second: Values) -> bool:
    return first is second or bool(np.array_equal(first, second, equal_nan=True))
