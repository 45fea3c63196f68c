"""Drives the real main window with mouse and keys."""

import gc

from PySide6.QtCore import QEvent, QPoint, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QMessageBox

from pierwright.app.session import Session

LEFT = Qt.MouseButton.LeftButton
PLAIN = Qt.KeyboardModifier.NoModifier


class User:
    def __init__(self, qtbot, application):
        self.bot, self.session = qtbot, Session(application, "en")
        self.document = self.session.document
        self.files_to_pick, self.messages = [], []
        self.window.resize(1366, 740)
        self.window.show()
        self.activate()

    window = property(lambda self: self.session.window)
    page = property(lambda self: self.window.section_page)
    canvas = property(lambda self: self.page.editor.canvas)
    section = property(lambda self: self.page.section)

    def activate(self):
        self.window.activateWindow()
        self.bot.waitUntil(self.window.isActiveWindow)

    def leave(self):
        self.document.history.setClean()
        self.document.refusals = ()
        self.document.hold.keep(None)
        self.window.close()
        self.window.deleteLater()
        QApplication.clipboard().clear()
        self.session.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        gc.collect()
        gc.enable()

    def settle(self):
        for _ in range(2):  # a typed cell reaches the project in two queued steps
            QApplication.processEvents()
        self.bot.waitUntil(lambda: not self.document.calculator.is_busy, timeout=60_000)
        QApplication.processEvents()

    def click(self, widget, position=None):
        QTest.mouseClick(widget, LEFT, PLAIN, position or QPoint())
        self.settle()

    def keys(self, sequence):
        if QApplication.activeWindow() is None:  # on a slow machine a progress dialog has come and gone
            self.activate()
        combination = QKeySequence(sequence)[0]
        QTest.keyClick(QApplication.focusWidget() or self.window, combination.key(), combination.keyboardModifiers())
        self.settle()

    def type(self, text, widget=None):
        if widget is not None:
            widget.setFocus()
            widget.selectAll()
        for letter in text:
            QTest.keyClicks(QApplication.focusWidget(), letter)
        self.keys("Return")

    def fill(self, field, text):
        self.type(text, self.window.pages.currentWidget().properties.editor(field))

    def choose(self, combo, text):
        combo.setCurrentIndex(combo.findText(text))
        combo.activated.emit(combo.currentIndex())
        self.settle()

    def command(self, name):
        action = self.window.menus.actions[name]
        assert action.isEnabled(), name
        action.trigger()
        self.settle()

    def open_node(self, *path):
        tree = self.window.tree
        item = tree.items_by_path[path]
        tree.scrollToItem(item)
        self.click(tree.viewport(), tree.visualItemRect(item).center())

    def click_cell(self, grid, row, column):
        grid.setFocus()
        self.click(grid.viewport(), grid.visualRect(grid.model().index(row, column)).center())

    def paste(self, grid, row, column, text):
        QApplication.clipboard().setText(text)
        self.click_cell(grid, row, column)
        self.keys("Ctrl+V")

    def shown(self, grid, key):
        index = [column.key for column in grid.cells.columns].index(key)
        return [grid.model().index(row, index).data() for row in range(grid.cells.length)]

    def tool(self, label):
        editor = self.page.editor
        self.click(editor.tool_bar.widgetForAction(next(a for a in editor.tool_actions.values() if a.text() == label)))

    def pixel(self, point):
        return self.canvas.position_of(point).toPoint()

    def click_at(self, *points):
        for point in points:
            self.move_to(point)
            self.click(self.canvas.viewport(), self.pixel(point))

    def move_to(self, point):
        QTest.mouseMove(self.canvas.viewport(), self.pixel(point))
        self.settle()

    def press_at(self, point):
        QTest.mousePress(self.canvas.viewport(), LEFT, PLAIN, self.pixel(point))

    def release_at(self, point):
        QTest.mouseRelease(self.canvas.viewport(), LEFT, PLAIN, self.pixel(point))
        self.settle()

    def drag(self, start, end):
        self.press_at(start)
        self.move_to(end)
        self.release_at(end)

    def when_dialog_opens(self, kind, act):
        """Run `act` on the next modal dialog of that kind."""

        def look():
            dialog = QApplication.activeModalWidget()
            if not isinstance(dialog, kind):
                QTimer.singleShot(10, self.window, look)
                return
            try:
                act(dialog)
            except BaseException:
                dialog.reject()
                raise

        QTimer.singleShot(0, self.window, look)

    def will_answer(self, button, *later):
        def answer(box):
            self.messages.append(box.text())
            if later:
                self.will_answer(*later)
            next(b for b in box.findChildren(QAbstractButton) if b.text().replace("&", "") == button).click()

        self.when_dialog_opens(QMessageBox, answer)
