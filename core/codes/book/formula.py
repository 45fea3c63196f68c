"""A quantity of the code and the formula that gives it. The text that is printed is the text that is evaluated."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, overload

import numpy as np

from pierwright.core.arrays import Floats, Values
from pierwright.core.citation import Citation
from pierwright.core.codes.book.clause import Clause
from pierwright.core.language import Message
from pierwright.core.model.settings import Edition
from pierwright.core.notation import Node, evaluator, parse, symbols_in
from pierwright.core.units import scale_of
from pierwright.core.working import Step, Term


@dataclass(frozen=True)
class Quantity:
    """A symbol, its meaning as an English catalogue text, and the unit in which it is passed and printed."""

    symbol: str
    meaning: str | Message
    unit: str = ""

    def term(self, values: Values, formula: str = "", citation: Citation | None = None) -> Term:
        meaning = Message(self.meaning) if isinstance(self.meaning, str) else self.meaning
        return Term(self.symbol, meaning, values, self.unit, formula, citation)

    def step(self, value: float) -> Step:
        return self.term(value).step()


def evaluated(tree: Node, terms: Mapping[str, tuple[Values, str]], unit: str) -> Any:
    """The value of a formula in `unit`, from the value and the unit of each of its terms."""
    coherent = {s: values if (size := scale_of(own)) == 1 else values * size for s, (values, own) in terms.items()}
    with np.errstate(all="ignore"):
        found = evaluator(tree)(coherent) / scale_of(unit)
    # A limit of 120 mm must not come back from metres as 119.99999999999999, and fail a pitch that meets it.
    return found if getattr(found, "ndim", 0) else float(f"{found:.14g}")


class Formula:
    """A function of the code: called with its terms by keyword, each in its declared unit, it returns its `result`.

    `text` is in the notation of `core.notation`; `editions` holds the text of each edition that differs. A term is
    declared by a quantity, or by the formula that gives it. `equation` is the number of the formula in NTC 2018.
    """

    def __init__(
        self,
        result: Quantity,
        text: str,
        clause: Clause,
        /,
        editions: Mapping[Edition, str] | None = None,
        equation: str = "",
        **terms: "Quantity | Formula",
    ) -> None:
        self.result, self.clause, self.equation = result, clause, equation
        self.terms: dict[str, Quantity] = {k: t.result if isinstance(t, Formula) else t for k, t in terms.items()}
        self._text, self._editions = text, editions or {}
        self._read: dict[Edition | None, tuple[Node, dict[str, Quantity]]] = {}

    def text(self, edition: Edition | None) -> str:
        if edition is None and self._editions:
            raise TypeError(f"{self.result.symbol} depends on the edition")
        return self._editions.get(edition, self._text) if edition else self._text

    def read(self, edition: Edition | None) -> tuple[Node, dict[str, Quantity]]:
        """The tree of the formula in an edition, and by keyword the terms that it holds."""
        if edition not in self._read:
            tree = parse(self.text(edition), [quantity.symbol for quantity in self.terms.values()])
            used = symbols_in(tree)
            self._read[edition] = tree, {key: each for key, each in self.terms.items() if each.symbol in used}
        return self._read[edition]

    @overload
    def __call__(self, edition: Edition | None = None, /, **values: float) -> float: ...  # type: ignore[overload-overlap]
    @overload
    def __call__(self, edition: Edition | None = None, /, **values: Values) -> Floats: ...
    def __call__(self, edition: Edition | None = None, /, **values: Values) -> Any:
        if unknown := values.keys() - self.terms.keys():
            raise TypeError(f"{self.result.symbol} has no term {unknown.pop()}")
        tree, terms = self.read(edition)
        return evaluated(tree, {each.symbol: (values[key], each.unit) for key, each in terms.items()}, self.result.unit)
