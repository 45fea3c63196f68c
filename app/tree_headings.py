"""Gathers the nodes of the model tree under headings, so that one kind of part can be told from another."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from pierwright.core.checks.records import Verdict, gravest
from pierwright.core.language import N_, tr
from pierwright.widgets.model_tree import Node, TreeHeading

_OF_VIADUCT = {
    **dict.fromkeys(("traffic", "climate", "generated", "reaction_set", "combinations"), N_("Loads")),
    **dict.fromkeys(("earthquake", "frame", "motions", "history", "existing"), N_("Seismic analysis")),
    "deck": N_("Decks"),
    "pier_type": N_("Pier types"),
    "devices": N_("Bearings and joints"),
    "soil_profile": N_("Soil profiles"),
    "foundation": N_("Foundations"),
}
_OF_PROJECT = {
    "deck_element": N_("Deck elements"),
    "section": N_("Sections"),
    **dict.fromkeys(("warnings", "design", "sweep", "editions", "quantities"), N_("Studies")),
}
_LONGEST_OPEN_LIST = 3


def with_headings(nodes: Sequence[Node]) -> list[Node]:
    headings = dict(_OF_PROJECT)
    if not any(node.path[:1] in (("viaduct",), ("deck_element",)) for node in nodes):
        del headings["section"]
    nodes = [
        replace(node, children=_gathered(node.children, _OF_VIADUCT, 1)) if node.path == ("viaduct",) else node
        for node in nodes
    ]
    return _gathered(nodes, headings, 0)


def _gathered(nodes: Sequence[Node], headings: Mapping[str, str], depth: int) -> list[Node]:
    """A heading stands where the first of its nodes stood."""
    groups: dict[str | int, list[Node]] = {}
    for place, node in enumerate(nodes):
        groups.setdefault(headings.get(str(node.path[depth]), place) if node.path else place, []).append(node)
    return [_heading(key, group) if isinstance(key, str) else group[0] for key, group in groups.items()]


def _heading(title: str, nodes: list[Node]) -> TreeHeading:
    # Never a tick: a node without a mark may be one that is still to calculate.
    troubles = [node.verdict for node in nodes if node.verdict and node.verdict is not Verdict.PASS]
    is_long = len(nodes) > _LONGEST_OPEN_LIST and all(isinstance(node.path[-1], int) for node in nodes)
    text = f"{tr(title)} ({len(nodes)})" if is_long else tr(title)
    return TreeHeading(("heading", title), text, gravest(troubles) if troubles else None, nodes, not is_long)
