"""The notation of formulas, read into a tree that is both evaluated and typeset.

    z (Asw/s) fyd cot θ          a space multiplies, and so does ×; a / b c is refused as ambiguous
    √fck   ∛(100 ρl fck)   k^1.5   d²   |M|   π
    min(1 + √(200 mm / d); 2)    also max, ln, log, exp, sin, cos, tan, atan, floor
    q if T ≥ TC else 5 q - 4     with < ≤ > ≥

A symbol is any text that the formula's terms declare, the longest first. Terms and constants carry their units, and
are evaluated in MN, m, MPa, s and radians, so no formula holds a factor of 1000. The root of a strength is thus that
of its value in MPa, as the codes write it.
"""

import math
import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cache, cached_property, reduce
from typing import Any

import numpy as np

from pierwright.core.arrays import Values
from pierwright.core.units import UNIT_PATTERN, scale_of

_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "ln": np.log,
    "log": np.log10,
    "exp": np.exp,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "atan": np.arctan,
    "floor": lambda value: np.floor(value + 1e-9),
}


def _comparison(holds: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    """It gives 1, 0 or NaN, so that an unknown term chooses neither case of a formula."""
    return lambda left, right: np.where(np.isnan(left) | np.isnan(right), np.nan, holds(left, right))


_OPERATORS: dict[str, Callable[..., Any]] = {
    **_FUNCTIONS,
    "<": _comparison(np.less),
    "≤": _comparison(np.less_equal),
    ">": _comparison(np.greater),
    "≥": _comparison(np.greater_equal),
    "+": np.add,
    "-": np.subtract,
    "×": np.multiply,
    "/": np.divide,
    "^": np.power,
    "negative": np.negative,
    "√": np.sqrt,
    "∛": np.cbrt,
    "|": np.abs,
    "if": lambda holds, first, second: np.where(holds == 1, first, np.where(holds == 0, second, np.nan)),
}
_EXPONENTS = {"²": 2.0, "³": 3.0, "⁴": 4.0, "⁵": 5.0}
_BRACKETS = {"(": ")", "[": "]"}
_WORD_ENDS = r"(?![^\W²³⁴⁵])"


class NotationError(ValueError):
    """A formula that cannot be read. It is a fault of the program, never of the input."""


@dataclass(frozen=True)
class Constant:
    """A number of the formula, in its own unit."""

    value: float
    unit: str = ""


@dataclass(frozen=True)
class Symbol:
    """A term of the formula."""

    name: str


@dataclass(frozen=True)
class Operation:
    """An operator or a function on its operands. Those of "if" are the condition and the two values."""

    operator: str
    operands: tuple["Node", ...]

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Kept, since every evaluation looks its tree up."""
        return hash((self.operator, self.operands))


Node = Constant | Symbol | Operation
Evaluator = Callable[[Mapping[str, Values]], Any]


def parse(text: str, symbols: Collection[str]) -> Node:
    """The tree of a formula whose terms are among `symbols`."""
    return _parsed(text, frozenset(s for s in symbols if s in text or s.replace(" ", "² ") in text))


@cache
def _parsed(text: str, symbols: frozenset[str]) -> Node:
    return _Parser(text, symbols).whole()


def symbols_in(node: Node) -> list[str]:
    """The terms of a formula, each once and in the order in which they are written."""
    if isinstance(node, Operation):
        return list(dict.fromkeys(name for operand in node.operands for name in symbols_in(operand)))
    return [node.name] if isinstance(node, Symbol) else []


@cache
def evaluator(node: Node) -> Evaluator:
    """The function that gives the formula's value from those of its terms, all in MN, m, MPa, s and radians."""
    if isinstance(node, Constant):
        value = node.value * scale_of(node.unit)
        return lambda _: value
    if isinstance(node, Symbol):
        return lambda values: values[node.name]
    operator, operands = _OPERATORS[node.operator], [evaluator(operand) for operand in node.operands]
    if len(operands) == 2:
        first, second = operands
        return lambda values: operator(first(values), second(values))
    return lambda values: operator(*[operand(values) for operand in operands])


def _on(operator: str, *operands: Node) -> Operation:
    return Operation(operator, operands)


class _Parser:
    """A recursive descent over the text of one formula."""

    def __init__(self, text: str, symbols: frozenset[str]) -> None:
        self.text, self.rest, self.in_bars = text, text.strip(), False
        self.spellings: dict[str, Node] = {"π": Constant(math.pi)} | {name: Symbol(name) for name in symbols}
        # The square of cot θ is written cot² θ.
        self.spellings |= {s.replace(" ", "² "): _on("^", Symbol(s), Constant(2.0)) for s in symbols if " " in s}
        names = sorted(self.spellings, key=len, reverse=True)
        self.symbol = "(?:" + "|".join(map(re.escape, names)) + ")" + _WORD_ENDS

    def whole(self) -> Node:
        node = self._cases()
        if self.rest:
            raise self._error("an operator")
        return node

    def _error(self, wanted: str) -> NotationError:
        return NotationError(f"{self.text!r}: expected {wanted} at {self.rest!r}")

    def _take(self, pattern: str) -> str:
        found = re.match(pattern, self.rest)
        if found is None:
            return ""
        self.rest = self.rest[found.end() :].lstrip()
        return found.group()

    def _expect(self, pattern: str) -> str:
        if not (found := self._take(pattern)):
            raise self._error(pattern)
        return found

    def _cases(self) -> Node:
        value = self._sum()
        if not self._take(r"if\b"):
            return value
        left, relation = self._sum(), self._expect("[<≤>≥]")
        condition = _on(relation, left, self._sum())
        self._expect(r"else\b")
        return _on("if", condition, value, self._cases())

    def _sum(self) -> Node:
        node = _on("negative", self._product()) if self._take("-") else self._product()
        while sign := self._take("[-+]"):
            node = _on(sign, node, self._product())
        return node

    def _product(self) -> Node:
        node, last = self._power(), ""
        while self.rest and not re.match(r"[-+;)\]<≤>≥]|if\b|else\b" + r"|\|" * self.in_bars, self.rest):
            sign = self._take("[×/]")
            if last == "/" and not sign:
                raise self._error("brackets round the divisor, or ×")
            node, last = _on(sign or "×", node, self._power()), sign
        return node

    def _power(self) -> Node:
        node = self._atom()
        if exponent := self._take("[²³⁴⁵]"):
            return _on("^", node, Constant(_EXPONENTS[exponent]))
        if self._take(r"\^"):
            return _on("^", node, _on("negative", self._atom()) if self._take("-") else self._atom())
        return node

    def _atom(self) -> Node:
        if name := self._take(rf"(?:{'|'.join(_FUNCTIONS)})(?=\()") if not re.match(self.symbol, self.rest) else "":
            self._expect(r"\(")
            return _on(name, *self._enclosed(")"))
        if name := self._take(self.symbol):
            return self.spellings[name]
        if digits := self._take(r"\d+(?:\.\d+)?"):
            return Constant(float(digits), self._unit())
        if root := self._take("[√∛]"):
            return _on(root, self._atom())
        opening = self._take(r"[(\[|]")
        if not opening:
            raise self._error("a declared symbol, a number or a bracket")
        inside, *others = self._enclosed(_BRACKETS.get(opening, opening))
        if others:
            raise self._error("one value between the brackets")
        return _on("|", inside) if opening == "|" else inside

    def _unit(self) -> str:
        """After a number. A term of the same name, such as the pitch s, wins."""
        unit, symbol = re.match(UNIT_PATTERN + _WORD_ENDS, self.rest), re.match(self.symbol, self.rest)
        if unit is None or (symbol and symbol.end() >= len(unit.group().rstrip("²³⁴"))):
            return ""
        return self._take(re.escape(unit.group()))

    def _enclosed(self, closing: str) -> list[Node]:
        outer, self.in_bars = self.in_bars, closing == "|"
        values = [self._cases()]
        while self._take(";"):
            values.append(self._cases())
        self._expect(re.escape(closing))
        self.in_bars = outer
        return values
