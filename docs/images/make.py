"""Remakes the pictures of the manual and the README from the real window: python docs/images/make.py."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image
from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

from pierwright.app.session import Session

HERE = Path(__file__).resolve().parent
EXAMPLES = (
    ("window", "sections", None),
    ("viaduct", "rail-viaduct", ("viaduct", "foundation", 1)),
    ("clauses", "rail-viaduct", ("clauses",)),
)
COLOURS = 96


def follow_tutorial(folder: Path) -> None:
    """Its test takes the pictures, so they show what it asserts."""
    command = [sys.executable, "-m", "pytest", "-q", "tests/app/test_tutorial.py"]
    subprocess.run(command, cwd=HERE.parents[1], env=os.environ | {"PIERWRIGHT_PICTURES": str(folder)}, check=True)


def settle(session: Session) -> None:
    for _ in range(2):
        pause()
        while session.document.calculator.is_busy:
            pause()


def pause() -> None:
    loop = QEventLoop()
    QTimer.singleShot(100, loop.quit)
    loop.exec()


def open_examples(folder: Path) -> None:
    session = Session(QApplication([]), "en")
    session.window.resize(1366, 740)
    session.window.show()
    for picture, example, node in EXAMPLES:
        session.window.files.open_example(example)
        settle(session)
        if node:
            session.document.select(node)
            settle(session)
        session.window.grab().save(str(folder / f"{picture}.png"))
    session.window.close()


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        os.environ["PIERWRIGHT_HOME"] = str(folder / "home")
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        follow_tutorial(folder)
        open_examples(folder)
        for path in folder.glob("*.png"):
            with Image.open(path) as picture:
                small = picture.convert("RGB").quantize(COLOURS, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
            small.save(HERE / path.name, optimize=True)


if __name__ == "__main__":
    main()
