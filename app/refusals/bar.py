"""The strip under every page that tells of refused values and leads to them."""

from PySide6.QtWidgets import QHBoxLayout, QLabel, QPushButton, QWidget

from pierwright.app.document import Document
from pierwright.app.file_commands import finish_typing
from pierwright.app.refusals.wording import refusal_lines
from pierwright.core.language import tr
from pierwright.widgets.draft import TypedValue
from pierwright.widgets.grid_view import plain_tip
from pierwright.widgets.marks import Notice, refusal_icon


class RefusalBar(QWidget):
    """It tells of one value at a time, at first the newest. It lies below, so as to move nothing under the pointer."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._turn = 0
        self._known: tuple[TypedValue, ...] = ()
        mark, self.notice = QLabel(), Notice()
        mark.setPixmap(refusal_icon().pixmap(18, 18))
        self.go, self.next = QPushButton(tr("Go to the field")), QPushButton(tr("Next value"))
        self.withdraw = QPushButton(tr("Withdraw"))
        self.withdraw.setToolTip(tr("Back to the last accepted value, as Esc does in the field"))
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 2, 6, 2)
        for widget in (mark, self.notice, self.go, self.next, self.withdraw):
            row.addWidget(widget, int(widget is self.notice))
        self.go.clicked.connect(self._go)
        self.next.clicked.connect(self._go_to_next)
        self.withdraw.clicked.connect(self._withdraw)
        self.hide()

    def _go(self) -> None:
        finish_typing()
        if self._known:
            self._document.reveal(self._known[self._turn])

    def _go_to_next(self) -> None:
        self._turn = (self._turn + 1) % len(self._known)
        self.refresh()
        self._go()

    def _withdraw(self) -> None:
        self._document.withdraw([self._known[self._turn]])

    def refresh(self) -> None:
        document, refusals = self._document, self._document.refusals
        if refusals is not self._known:
            self._known, self._turn = refusals, len(refusals) - 1
        self.setVisible(bool(refusals))
        if refusals:
            in_turn = refusals[self._turn :] + refusals[: self._turn]
            withheld = [tr("The results that depend on it are withheld.")] * document.withholds(in_turn[0])
            first, *others = refusal_lines(document.whole, in_turn, 1)
            self.notice.say(" ".join([first, *withheld, *others]))
            self.notice.setToolTip("".join(map(plain_tip, refusal_lines(document.whole, in_turn))))
            self.next.setVisible(len(refusals) > 1)
