"""The running program: one document, shown by a window that is built again when the language changes."""

from pathlib import Path

from PySide6.QtCore import QLibraryInfo, QLocale, QObject, Qt, QTimer, QTranslator
from PySide6.QtWidgets import QApplication

from pierwright.app.defects import Defects
from pierwright.app.document import Document
from pierwright.app.file_commands import finish_typing
from pierwright.app.icon import wear_icon
from pierwright.app.main_window import MainWindow
from pierwright.app.preferences import Preferences
from pierwright.app.recovery import Recovery
from pierwright.core.files.examples import load_example
from pierwright.core.language import LANGUAGES, set_language
from pierwright.widgets.jobs import GarbageCollector
from pierwright.widgets.theme import use_theme


class Session(QObject):
    def __init__(self, application: QApplication, language: str | None = None) -> None:
        super().__init__()
        self._application = application
        self._qt_texts = QTranslator(self)
        GarbageCollector(self)
        self.preferences = Preferences()
        system = "it" if QLocale.system().language() == QLocale.Language.Italian else "en"
        self._speak(next(code for code in (language, self.preferences.language, system) if code in LANGUAGES))
        application.setApplicationName("Pierwright")
        application.setStyle("Fusion")
        self._wear_theme()
        application.styleHints().colorSchemeChanged.connect(self._scheme_changed, Qt.ConnectionType.QueuedConnection)
        wear_icon(application)
        self.document = Document()
        self.recovery = Recovery(self.document, self.preferences.folder / "recovery")
        self.defects = Defects(
            self.document, self.recovery, self.preferences.folder / "errors.log", lambda: self.window
        )
        self.window = self._new_window()

    def start(self, project_file: Path | None, example: str | None) -> None:
        if example:
            self.document.open(load_example(example))
        self.defects.watch()
        self.window.show()
        QTimer.singleShot(0, lambda: self.window.files.begin(project_file))

    def _speak(self, language: str) -> None:
        set_language(language)
        self._application.removeTranslator(self._qt_texts)
        if self._qt_texts.load(f"qtbase_{language}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
            self._application.installTranslator(self._qt_texts)

    def _new_window(self) -> MainWindow:
        window = MainWindow(self.document, self.preferences, self.recovery)
        window.language_chosen.connect(self._switch_language, Qt.ConnectionType.QueuedConnection)
        window.theme_chosen.connect(self._switch_theme)
        self.document.hold.news.connect(window.statusBar().showMessage)
        self.document.hold.changed.connect(window.menus.refresh)
        return window

    def _switch_language(self, language: str) -> None:
        finish_typing()
        self.preferences.language = language
        self._speak(language)
        old, self.window = self.window, self._new_window()
        self.window.setGeometry(old.normalGeometry())
        self.window.setWindowState(old.windowState())
        self.window.show()
        old.hide()
        old.deleteLater()

    def _switch_theme(self, theme: str) -> None:
        self.preferences.theme = theme
        self._wear_theme()

    def _wear_theme(self) -> None:
        # The scheme colours the title bar. Left unknown, it is the system's, and tells when that changes.
        schemes = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
        self._application.styleHints().setColorScheme(schemes.get(self.preferences.theme, Qt.ColorScheme.Unknown))
        self._scheme_changed(self._application.styleHints().colorScheme())

    def _scheme_changed(self, scheme: Qt.ColorScheme) -> None:
        theme = self.preferences.theme
        use_theme(self._application, scheme == Qt.ColorScheme.Dark if theme == "system" else theme == "dark")
