"""A full disk, a lack of memory, characters that the font lacks, and long names."""

import errno
import gc
import io
import subprocess
import sys
import tempfile
from pathlib import Path

import ezdxf
import pytest
from pypdf import PdfReader
from xlsxwriter.packager import Packager

from pierwright.app.cli import commands
from pierwright.core import api
from pierwright.core.errors import InputError
from pierwright.core.figures.figure import Figure, Label
from pierwright.core.files.dxf import export_dxf
from pierwright.core.files.project import save_project
from pierwright.core.model.project import Project
from pierwright.core.report.chapters import CHAPTERS
from pierwright.core.report.export import export_report
from pierwright.core.report.writers.fonts import Lettering
from pierwright.core.report.writers.picture import pictures
from support import SQUARE, built, row, section

pytestmark = pytest.mark.filterwarnings("error::pytest.PytestUnraisableExceptionWarning", "error:Glyph")
# The first is in STIX, which comes with Matplotlib, but not in DejaVu Sans; the second is for private use.
ELSEWHERE, NOWHERE = "\u29bf", "\U000f0123"


def project_named(name):
    left_out = [chapter.id for chapter in CHAPTERS if chapter.id not in ("actions", "checks", "summary")]
    named = section(SQUARE, forces=[row(N=-500) | {"combination": name}]).edited(name=name)
    return Project(name=name, section=(named,)).edited(report={"left_out": left_out})


def no_room(*_):
    raise OSError(errno.ENOSPC, "full")


class FullFile(io.FileIO):
    write = no_room


@pytest.mark.parametrize("suffix", [".docx", ".xlsx", ".pdf", ".dxf", ".csv"])
def test_a_full_disk_is_one_line_and_the_old_file_stays(run, tmp_path, monkeypatch, suffix):
    save_project(project_named("P"), tmp_path / "p.toml")
    (old := tmp_path / f"old{suffix}").write_bytes(b"old")
    opened = Path.open
    monkeypatch.setattr(
        Path, "open", lambda path, *how, **more: FullFile(path, "x") if how == ("xb",) else opened(path, *how, **more)
    )
    outcome = run("convert", "p.toml", old.name) if suffix == ".dxf" else run("run", "p.toml", "-o", old.name)
    gc.collect(1)
    assert outcome[0] == 2 and outcome[2].endswith(f"{old.name} cannot be written: No space left on device\n")
    assert old.read_bytes() == b"old" and list(tmp_path.glob(".*")) == []


def test_a_full_temporary_folder_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(Packager, "_write_styles_file", no_room)
    with pytest.raises(InputError, match="No space left on device, in the temporary folder"):
        export_report(project_named("P"), tmp_path / "r.xlsx")
    gc.collect(1)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_standard_output():
    script = "import sys; from pierwright.app.cli import main; sys.exit(main(sys.argv[1:]))"
    spectrum = ["spectrum", "--ag", "0.2", "--f0", "2.4", "--tc", "0.3", "--soil", "C", "--periods", "1"]
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([sys.executable, "-c", script, *spectrum], stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr) == (2, "pierwright: the output cannot be written: No space left on device\n")


@pytest.mark.parametrize("is_blamed_on_the_file", [False, True])
def test_a_lack_of_memory_is_one_line(run, monkeypatch, is_blamed_on_the_file):
    def short(_):
        try:
            raise MemoryError
        except MemoryError:
            if is_blamed_on_the_file:
                raise InputError("it is damaged") from None
            raise

    monkeypatch.setattr(commands, "execute", short)
    status, _, said = run("run", "p.toml")
    assert (status, said.count("\n")) == (2, 1) and "not enough memory" in said


def test_the_pdf_borrows_a_font_or_spells_the_character_and_warns(run, tmp_path):
    save_project(project_named(f"P{ELSEWHERE}{NOWHERE}<b>"), tmp_path / "p.toml")
    said = run("run", "p.toml", "-o", "r.pdf")[2]
    assert "r.pdf: no font of this computer can print (U+F0123)." in said
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / "r.pdf").pages)
    assert text.count(f"P{ELSEWHERE}[U+F0123]<b>") >= 4 and "\0" not in text
    with pytest.warns(UserWarning, match=r"U\+F0123"):
        api.report(tmp_path / "p.toml", tmp_path / "r.pdf")
    assert export_report(project_named(f"Pila già σ {ELSEWHERE}"), tmp_path / "r.pdf") == []


def test_the_window_tells_of_characters_without_a_font(user, tmp_path):
    user.document.open(project_named(NOWHERE))
    user.files_to_pick.append(tmp_path / "r.pdf")
    user.will_answer("OK")
    user.window.exports.report(".pdf")
    assert "U+F0123" in user.messages[0]


def test_pictures_have_no_boxes_either():
    lettering, name = Lettering(), ELSEWHERE + NOWHERE
    pictures([Figure(title=name, x_label=name, shapes=(Label((0.0, 0.0), name),))], 17, lettering)
    assert lettering.lacking == {NOWHERE}


def test_a_long_name_goes_whole_into_a_drawing(tmp_path):
    name = " ".join(f"pier{n}" for n in range(70))[:500]
    export_dxf(built(SQUARE), tmp_path / "s.dxf", name)
    texts = [text.dxf.text for text in ezdxf.readfile(tmp_path / "s.dxf").modelspace().query("TEXT")]
    assert name in "".join(texts) and max(map(len, texts)) <= 200
