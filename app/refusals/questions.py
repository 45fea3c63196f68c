"""Tells the user of refused values before the project is saved, exported, closed or worked on without them."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from pierwright.app import dialogs
from pierwright.app.document import Document
from pierwright.app.refusals.wording import refusal_lines
from pierwright.core.errors import Cancelled
from pierwright.core.language import tr
from pierwright.widgets.draft import TypedValue


def with_refusals(document: Document, text: str) -> str:
    """`text` after the list of the refused values, if there are any."""
    return "\n\n".join([*refusal_lines(document.whole, document.refusals), text])


def _may_go_on(parent: QWidget, document: Document, consequence: str, anyway: str) -> bool:
    """Enter leads to the field, so that nobody goes on by habit."""
    if not document.refusals:
        return True
    answer = dialogs.ask(parent, with_refusals(document, consequence), tr("Go to the field"), anyway, tr("Cancel"))
    if answer:
        document.reveal(document.refusals[0])
    return answer is False


def may_save(parent: QWidget, document: Document) -> bool:
    consequence = tr("The file will keep the last accepted values, not what was typed.")
    return _may_go_on(parent, document, consequence, tr("Save anyway"))


def may_close(parent: QWidget, document: Document) -> bool:
    consequence = tr("What was typed will be lost: the project keeps the last accepted values.")
    return _may_go_on(parent, document, consequence, tr("Close anyway"))


def may_export(parent: QWidget, document: Document) -> bool:
    consequence = tr("The export and its verdicts will rest on the last accepted values, not on what was typed.")
    return _may_go_on(parent, document, consequence, tr("Export anyway"))


def require_accepted(parent: QWidget, document: Document, refusals: Sequence[TypedValue]) -> None:
    """Before work that would read the values under `refusals`. Raises Cancelled if there are any."""
    if refusals:
        lines = [*refusal_lines(document.whole, refusals), tr("Correct or withdraw what was typed first.")]
        answer = dialogs.ask(parent, "\n\n".join(lines), tr("Go to the field"), tr("Withdraw and go on"), tr("Cancel"))
        if answer is False:
            document.withdraw(refusals)
            return
        if answer:
            document.reveal(refusals[0])
        raise Cancelled
