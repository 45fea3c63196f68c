"""What the paragraphs on actions share: whether a viaduct generates an action, imports it or lacks it."""

from collections.abc import Callable

from pierwright.core.checks.coverage.provision import Facts, Finding, checked, left, listed, without_a_viaduct
from pierwright.core.language import tr
from pierwright.core.model.deck import Deck
from pierwright.core.model.viaduct import Support


def without_piers(facts: Facts) -> Finding | None:
    """The finding of a topic on the actions on piers, in a project that has none."""
    if finding := without_a_viaduct(facts):
        return finding
    piers = facts.result.layout.piers
    if not piers:
        return left(tr("No support has a pier type, so no action is computed."))
    if all(position in facts.result.faults for position in piers):
        return left(tr("Every pier has a fault in its input, so no action is computed."))
    return None


def if_generated(is_generated: bool, finding: Finding | None = None) -> Finding:
    """The finding of an action that the project may take from imported reactions instead."""
    if not is_generated:
        return left(tr("This action is not generated: the imported reactions must hold it."))
    return finding or checked()


def always_left(remark: str) -> Callable[[Facts], Finding]:
    """The finding of a paragraph that applies to every bridge. `remark` is an English catalogue text."""
    return lambda _: left(tr(remark))


def names_where(facts: Facts, holds: Callable[[Support], object]) -> str:
    return listed(support.name for support in facts.viaduct.support if holds(support))


def decks_in_use(facts: Facts) -> list[Deck]:
    viaduct = facts.viaduct
    used = {support.deck or viaduct.deck[0].id for support in viaduct.support[:-1]}
    return [deck for deck in viaduct.deck if deck.id in used]


def is_curved(facts: Facts) -> bool:
    return any(support.radius for support in facts.viaduct.support[:-1])
