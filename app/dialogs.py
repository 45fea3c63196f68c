"""The questions and messages of the window. Their text is never read as markup."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QInputDialog, QMessageBox, QWidget

from pierwright.core.errors import Cancelled
from pierwright.core.language import tr
from pierwright.core.shortage import explanation
from pierwright.widgets.message_box import message_box, show_message

Role = QMessageBox.ButtonRole


def show_error(parent: QWidget, text: str, details: str = "") -> None:
    show_message(parent, QMessageBox.Icon.Warning, text, details)


def show_text(parent: QWidget, text: str) -> None:
    show_message(parent, QMessageBox.Icon.Information, text)


@contextmanager
def errors_shown(parent: QWidget) -> Iterator[None]:
    """Bad input, or a lack of memory or disk space, ends the block with its message; cancelling ends it quietly."""
    try:
        yield
    except Cancelled:
        pass
    except Exception as error:
        if not (text := explanation(error)):
            raise
        show_error(parent, text)


def ask(parent: QWidget, text: str, accept: str, discard: str, reject: str) -> bool | None:
    """True to accept, False to discard, None for neither."""
    box = message_box(parent, QMessageBox.Icon.Question, text)
    answers = {box.addButton(accept, Role.AcceptRole): True, box.addButton(discard, Role.DestructiveRole): False}
    box.setEscapeButton(box.addButton(reject, Role.RejectRole))
    box.setDefaultButton(next(iter(answers)))
    box.exec()
    box.deleteLater()
    return next((answer for button, answer in answers.items() if button is box.clickedButton()), None)


def file_to_open(parent: QWidget, title: str, folder: Path, kinds: str, patterns: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, str(folder), f"{kinds} ({patterns});;{tr('All files')} (*)")
    return Path(name) if name else None


def files_to_open(parent: QWidget, title: str, folder: Path, kinds: str, patterns: str) -> list[Path]:
    names, _ = QFileDialog.getOpenFileNames(parent, title, str(folder), f"{kinds} ({patterns});;{tr('All files')} (*)")
    return [Path(name) for name in names]


def folder_to_fill(parent: QWidget, title: str, folder: Path) -> Path | None:
    name = QFileDialog.getExistingDirectory(parent, title, str(folder))
    return Path(name) if name else None


def file_to_save(parent: QWidget, title: str, proposed: Path, kinds: Mapping[str, str]) -> Path | None:
    """`kinds` gives each extension its description. A name without one of them takes that of the chosen kind."""
    filters = {f"{description} (*{suffix})": suffix for suffix, description in kinds.items()}
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(proposed), ";;".join(filters))
    if not name:
        return None
    if Path(name).suffix.lower() in kinds:
        return Path(name)
    path = Path(name + filters.get(chosen, next(iter(kinds))))
    # The file dialog asked only about the name as it was typed.
    question = tr("{name} already exists. Replace it?", name=path.name)
    if path.exists() and not ask(parent, question, tr("Replace"), tr("Keep it"), tr("Cancel")):
        return None
    return path


def choose(parent: QWidget, label: str, options: Sequence[str], *, editable: bool = False) -> str | None:
    text, accepted = QInputDialog.getItem(parent, "Pierwright", label, options, 0, editable)
    return text if accepted else None
