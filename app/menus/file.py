"""The File menu."""

from functools import partial

from PySide6.QtWidgets import QMenu

from pierwright.app.menus.group import Keys, MenuGroup
from pierwright.core.files.examples import EXAMPLES
from pierwright.core.language import tr


class FileMenu(MenuGroup):
    def fill(self, menu: QMenu) -> None:
        files = self._window.files
        self._add(menu, "new", tr("New project"), files.new, keys=Keys.New)
        self._add(menu, "open", tr("Open…"), files.open, keys=Keys.Open)
        self._recent = menu.addMenu(tr("Recent projects"))
        menu.aboutToShow.connect(self._fill_recent)
        examples = menu.addMenu(tr("Examples"))
        for name in EXAMPLES:
            self._add(examples, f"example {name}", name, partial(files.open_example, name))
        menu.addSeparator()
        self._import_commands(menu)
        self._menus.viaduct.add_imports(menu)
        menu.addSeparator()
        self._add(menu, "save", tr("Save"), files.save, self.is_open, Keys.Save)
        self._add(menu, "save as", tr("Save as…"), files.save_as, self.is_open, "Ctrl+Shift+S")
        self._add(menu, "make writable", tr("Make writable"), files.make_writable, self._is_read_only)
        self._add(menu, "close", tr("Close project"), files.close, self.is_open, "Ctrl+W")
        menu.addSeparator()
        self._add(menu, "quit", tr("Quit"), self._window.close, keys="Ctrl+Q")

    def _is_read_only(self) -> bool:
        return self._document.hold.is_read_only

    def _import_commands(self, menu: QMenu) -> None:
        imports, page = self._window.imports, self._window.section_page

        def again() -> None:
            page.forces.notice.say(imports.again(), fault=False)

        def is_remembered() -> object:
            return self._edits.section and self._edits.section.force_import

        self._add(menu, "import drawing", tr("Import drawing…"), imports.drawing, keys="Ctrl+Shift+I")
        forces = self._add(menu, "import forces", tr("Import forces…"), imports.forces, self.on_section, "Ctrl+I")
        self._add(
            menu,
            "import clipboard",
            tr("Import forces from the clipboard…"),
            imports.forces_from_text,
            self.on_section,
        )
        repeat = self._add(menu, "import again", tr("Import the forces again"), again, is_remembered, "Ctrl+R")
        self._add(
            menu,
            "confirm readings",
            tr("Confirm the assumed readings…"),
            imports.confirm,
            lambda: self.is_open() and self._window.document.project.open_imports,
        )
        forces.setIconText(tr("Import…"))
        repeat.setIconText(tr("Import again"))
        page.table_bar.addActions([forces, repeat])

    def _fill_recent(self) -> None:
        self._recent.clear()
        for path in self._window.preferences.recent_files:
            self._recent.addAction(str(path).replace("&", "&&"), partial(self._window.files.open_file, path))
        self._recent.setEnabled(not self._recent.isEmpty())
