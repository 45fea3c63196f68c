"""Brings the spectrum results of another program into the viaduct."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QApplication

from pierwright.app import dialogs
from pierwright.app.importing.table_questions import TABLE_PATTERNS, read_asking
from pierwright.app.viaduct.commands import ViaductCommands
from pierwright.core.files.viaduct_tables import with_spectrum_results_from
from pierwright.core.language import tr


def import_spectrum_results(commands: ViaductCommands, source: Path | str | None = None) -> None:
    """A str is the text of a table; without a source, a file is asked for."""
    viaduct, window, title = commands.viaduct, commands.window, tr("Import spectrum results…")
    if source is None:
        source = dialogs.file_to_open(window, title, commands.files.folder, tr("Tables"), TABLE_PATTERNS)
    if source is not None and (read := read_asking(window, partial(with_spectrum_results_from, viaduct, source))):
        commands.document.edit(title, ("viaduct",), read.part, ("viaduct", "frame"))
        dialogs.show_text(window, "\n\n".join(read.notes))


def paste_spectrum_results(commands: ViaductCommands) -> None:
    import_spectrum_results(commands, QApplication.clipboard().text())
