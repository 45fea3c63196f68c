"""Evaluates workings from what they print. conftest.py sends every record and load case of every test through here."""

import math
from collections import Counter

from pierwright.core.codes.book.formula import evaluated
from pierwright.core.notation import parse, symbols_in

TRIES_OF_ONE_FORM = 3


def faults_of(steps):
    """Each formula that cannot be read from the lines above it, or that does not give its printed value."""
    above = {}
    for step in steps:
        if step.formula:
            try:
                tree = parse(step.formula, above)
                terms = {symbol: above[symbol] for symbol in symbols_in(tree)}
                value = evaluated(tree, terms, step.unit)
            except ValueError as error:
                yield f"{step.symbol}: {error}"
            else:
                # A line prints a value under 1e-9 as 0, so nothing can be said of a quotient of such values.
                vanishes = not math.isfinite(value) and any(term == 0 for term, _ in terms.values())
                if not (
                    vanishes or math.isnan(step.value) or math.isclose(value, step.value, rel_tol=1e-6, abs_tol=1e-6)
                ):
                    yield f"{step.symbol} = {step.formula} gives {value}, but {step.value} is printed"
        above[step.symbol] = (step.value, step.unit)


class Auditor:
    """Gathers the faults of workings, trying only a few of each form in one test."""

    def __init__(self):
        self.faults, self._seen = [], Counter()

    def watch(self, monkeypatch, kind):
        """Audit the `working` of each new object of a class."""
        create = kind.__init__

        def created(made, *values, **named):
            create(made, *values, **named)
            form = tuple((step.symbol, step.formula) for step in made.working)
            self._seen[form] += 1
            if self._seen[form] <= TRIES_OF_ONE_FORM:
                self.faults += [f"{getattr(made, 'check', 'load case')}: {fault}" for fault in faults_of(made.working)]

        monkeypatch.setattr(kind, "__init__", created)
