"""A combination of actions, written out for people."""

from collections.abc import Iterable, Sequence

from pierwright.core.codes.book import Citation, Quantity, Working
from pierwright.core.language import number
from pierwright.core.model.base import Choice

Terms = Sequence[tuple[float, Choice]]


def written(terms: Terms) -> str:
    """The factors and the names of the actions, for a table."""
    return " + ".join(f"{number(factor, digits=4)} ({action.label})" for factor, action in terms if factor)


def write_sum(
    work: Working, total: Quantity, parts: Iterable[tuple[float, str, Choice, float]], cited: Citation | None = None
) -> float:
    """Write down a factored sum after its characteristic values, and return it.

    Each part is a factor, the symbol of the value, the action that causes it, and the value in the unit of `total`.
    """
    summands = []
    for factor, symbol, action, value in parts:
        if factor and value:
            work.given(Quantity(symbol, action.wording, total.unit), float(value))
            summands.append(symbol if factor == 1 else f"{factor:.10g} {symbol}")
    return float(work.derive(total, " + ".join(summands) or "0", cited))
