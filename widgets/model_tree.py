"""The tree of a project's parts, each with the mark of its verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from PySide6.QtCore import QRect, QSize, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QTreeWidget, QTreeWidgetItem

from pierwright.core.checks.records import Verdict
from pierwright.core.model.paths import Path
from pierwright.widgets.grid_view import Index, plain_tip
from pierwright.widgets.marks import refusal_icon, verdict_icon

_MOST_LINES = 3
_MARK_WIDTH = 28


@dataclass(frozen=True)
class Node:
    """`refused` has a line for each refused value in it or under it. Their mark takes the place of the verdict's."""

    path: Path
    text: str
    verdict: Verdict | None = None
    children: Sequence["Node"] = ()
    refused: tuple[str, ...] = field(default=(), kw_only=True)


@dataclass(frozen=True)
class TreeHeading(Node):
    """Gathers nodes of one kind. It has no page, and its path only tells it from the others."""

    starts_open: bool = True


def _flattened(nodes: Sequence[Node], parent: Path | None = None) -> Iterator[tuple[Node, Path | None]]:
    for node in nodes:
        yield node, parent
        yield from _flattened(node.children, node.path)


class _WrappedNames(QStyledItemDelegate):
    def __init__(self, tree: QTreeWidget) -> None:
        super().__init__(tree)
        self._tree = tree

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        self.initStyleOption(option, index)
        room, above = self._tree.viewport().width() - _MARK_WIDTH, index
        while above.isValid():
            room, above = room - self._tree.indentation(), above.parent()
        metrics = option.fontMetrics
        height = metrics.boundingRect(QRect(0, 0, max(room, 20), 0), Qt.TextFlag.TextWordWrap, option.text).height()
        return QSize(20, max(min(height, _MOST_LINES * metrics.height()), 15) + 3)


class ModelTree(QTreeWidget):
    """`items_by_path` holds the nodes that have a page, from top to bottom."""

    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.items_by_path: dict[Path, QTreeWidgetItem] = {}
        self._items: dict[Path, QTreeWidgetItem] = {}
        self._shape: list[tuple[Path, Path | None]] = []
        self._shown: dict[Path, tuple[str, Verdict | None, tuple[str, ...]]] = {}
        self._selected: QTreeWidgetItem | None = None
        self.setHeaderHidden(True)
        self.setIndentation(11)
        self.setWordWrap(True)
        self.setItemDelegate(_WrappedNames(self))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.currentItemChanged.connect(self._current_changed)
        self.itemClicked.connect(self._clicked)

    def show_nodes(self, nodes: Sequence[Node]) -> None:
        flat = list(_flattened(nodes))
        if (shape := [(node.path, parent) for node, parent in flat]) != self._shape:
            self._shape = shape
            self._rebuild(flat)
        for node, _ in flat:
            if self._shown.get(node.path) != (node.text, node.verdict, node.refused):
                self._shown[node.path] = node.text, node.verdict, node.refused
                item, title = (
                    self._items[node.path],
                    f"{node.text}: {node.verdict.label}" if node.verdict else node.text,
                )
                item.setText(0, node.text)
                item.setIcon(0, refusal_icon() if node.refused else verdict_icon(node.verdict))
                item.setToolTip(0, "".join(map(plain_tip, (title, *node.refused))))

    def _rebuild(self, flat: list[tuple[Node, Path | None]]) -> None:
        opened = {path: item.isExpanded() for path, item in self._items.items()}
        self.blockSignals(True)
        self.items_by_path, self._items, self._shown, self._selected = {}, {}, {}, None
        self.clear()
        bold = self.font()
        bold.setBold(True)
        for node, parent in flat:
            owner = self.invisibleRootItem() if parent is None else self._items[parent]
            item = self._items[node.path] = QTreeWidgetItem(owner)
            if isinstance(node, TreeHeading):
                item.setFont(0, bold)
                opened.setdefault(node.path, node.starts_open)
            else:
                self.items_by_path[node.path] = item
        for path, item in self._items.items():
            item.setExpanded(opened.get(path, False))
        self.blockSignals(False)

    def verdict_at(self, path: Path) -> Verdict | None:
        return self._shown[path][1]

    def is_refused_at(self, path: Path) -> bool:
        return bool(self._shown[path][2])

    @property
    def is_on_heading(self) -> bool:
        return self.currentItem() is not None and self._path_of(self.currentItem()) is None

    def select(self, path: Path) -> None:
        """Without signalling. Results that arrive do not take the cursor off a heading."""
        item = self.items_by_path.get(path)
        if item is None or item is self.currentItem() or (item is self._selected and self.is_on_heading):
            return
        self._selected = item
        above: QTreeWidgetItem | None = item
        while above is not None:
            above.setExpanded(True)
            above = above.parent()
        self.blockSignals(True)
        self.setCurrentItem(item)
        self.blockSignals(False)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.scheduleDelayedItemsLayout()

    def _path_of(self, item: QTreeWidgetItem | None) -> Path | None:
        return next((path for path, known in self.items_by_path.items() if known is item), None)

    def _clicked(self, item: QTreeWidgetItem) -> None:
        """A click on a heading goes on to its first part."""
        if self._path_of(item) is None and (first := item.child(0)) is not None:
            item.setExpanded(True)
            self.setCurrentItem(first)

    def _current_changed(self, item: QTreeWidgetItem | None) -> None:
        if item is not None and (path := self._path_of(item)) is not None:
            self._selected = item
            item.setExpanded(True)
            self.chosen.emit(path)
