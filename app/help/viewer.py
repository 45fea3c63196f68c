"""The help window: what the page in view is for, above the manual and its contents."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import (
    QDialog,
    QLineEdit,
    QSplitter,
    QToolBar,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from pierwright.app.help import manual
from pierwright.app.help.page_view import PageView
from pierwright.app.help.topics import HelpTopic
from pierwright.core.language import current_language, tr
from pierwright.widgets.marks import PlainLabel

_Keys = QKeySequence.StandardKey


class HelpViewer(QDialog):
    """Not modal, so that it can stay open beside the work."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("Manual of Pierwright"))
        self.summary, self.text, self.contents = PlainLabel(), PageView(), QTreeWidget()
        self.search = QLineEdit(placeholderText=tr("Search the manual"), clearButtonEnabled=True)
        self.entries: dict[str, QTreeWidgetItem] = {}
        self._words: dict[str, str] = {}
        self._topic: HelpTopic | None = None
        self._fill_contents()
        self._lay_out()
        self.text.moved.connect(self._moved)
        self.contents.currentItemChanged.connect(self._entry_chosen)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._open_first_found)
        self.resize(QSize(1080, 760).boundedTo(self.screen().availableSize() - QSize(40, 70)))

    def _lay_out(self) -> None:
        bar = QToolBar()
        self.back = bar.addAction("← " + tr("Back"), self.text.backward)
        self.onward = bar.addAction(tr("Forward") + " →", self.text.forward)
        self.back.setShortcut(_Keys.Back)
        self.onward.setShortcut(_Keys.Forward)
        self.addAction("", QKeySequence(_Keys.Find), self.search.setFocus)
        self.summary.setMargin(8)
        self.summary.setStyleSheet("background: palette(base); border: 2px solid palette(highlight)")
        halves = QSplitter(childrenCollapsible=False)
        for widgets in ((bar, self.search, self.contents), (self.summary, self.text)):
            column = QVBoxLayout(half := QWidget())
            column.setContentsMargins(0, 0, 0, 0)
            for widget in widgets:
                column.addWidget(widget)
            halves.addWidget(half)
        halves.setStretchFactor(1, 1)
        halves.setSizes([270, 800])
        QVBoxLayout(self).addWidget(halves)

    def _fill_contents(self) -> None:
        self.contents.setHeaderHidden(True)
        self.contents.setIndentation(12)
        bold = self.font()
        bold.setBold(True)
        for title, pages in manual.contents().items():
            part = QTreeWidgetItem(self.contents, [tr(title)])
            part.setFont(0, bold)
            part.setExpanded(True)
            for page in pages:
                for number, (heading, body) in enumerate(page.sections()):
                    link = f"{page.name}#{manual.anchor_of(heading)}" if number else page.name
                    if link not in self.entries:
                        self.entries[link] = QTreeWidgetItem(self.entries[page.name] if number else part, [heading])
                    self._words[link] = " ".join(f"{self._words.get(link, '')} {heading} {body}".casefold().split())

    def show_topic(self, topic: HelpTopic) -> None:
        self._topic = topic
        note = "" if current_language() == "en" else "\n" + tr("The manual below is in English.")
        self.summary.setText(tr(topic.summary) + note)
        self.summary.show()
        self.search.clear()
        self.show()
        self.raise_()
        self.activateWindow()
        self.text.go(topic.link)
        self.text.setFocus()

    def _moved(self, link: str) -> None:
        self.summary.setVisible(self._topic is not None and self._topic.link.partition("#")[0] == self.text.page_name)
        self.back.setEnabled(bool(self.text.behind))
        self.onward.setEnabled(bool(self.text.ahead))
        if entry := self.entries.get(link, self.entries.get(self.text.page_name)):
            self.contents.blockSignals(True)
            self.contents.setCurrentItem(entry)
            self.contents.blockSignals(False)
            self.contents.scrollToItem(entry)

    def _entry_chosen(self, item: QTreeWidgetItem | None) -> None:
        if link := next((link for link, entry in self.entries.items() if entry is item), None):
            self.text.go(link)

    def _found(self) -> list[str]:
        sought = self.search.text().casefold().split()
        return [link for link, words in self._words.items() if all(word in words for word in sought)]

    def _filter(self, sought: str) -> None:
        found = self._found()
        shown = {*found, *(link.partition("#")[0] for link in found)}
        self.contents.blockSignals(True)
        for link, entry in self.entries.items():
            entry.setHidden(link not in shown)
            entry.setExpanded(bool(sought))
        self.contents.blockSignals(False)
        self.text.mark(sought.strip())

    def _open_first_found(self) -> None:
        if found := self._found():
            self.text.go(found[0])
            self.contents.setFocus()
