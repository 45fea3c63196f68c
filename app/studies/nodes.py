"""The studies as nodes of the model tree."""

from weakref import WeakKeyDictionary

from pierwright.app.document import Document
from pierwright.core.language import tr
from pierwright.core.studies.input_warnings import InputWarning, WarningFinder
from pierwright.widgets.model_tree import Node

_finders: WeakKeyDictionary[Document, WarningFinder] = WeakKeyDictionary()


def warnings_in(document: Document) -> list[InputWarning]:
    """A drag is judged when it ends."""
    return _finders.setdefault(document, WarningFinder()).warnings(document.kept, document.calculator.viaduct)


def study_nodes(document: Document) -> list[Node]:
    count = len(warnings_in(document))
    return [
        Node(("warnings",), tr("Warnings") + f" ({count})" * bool(count)),
        Node(("design",), tr("Design")),
        Node(("sweep",), tr("Sweeps")),
        Node(("editions",), tr("Codes compared")),
        Node(("quantities",), tr("Quantities")),
    ]
