"""`pierwright validate`: it agrees, it notices a changed coefficient, and it says so wherever it is shown."""

import json
import math
import subprocess
import sys
from pathlib import Path

import docx
import openpyxl
import pypdf
import pytest

from pierwright.app.validation_dialog import ValidationDialog
from pierwright.core.checks.project import check_project
from pierwright.core.errors import Cancelled
from pierwright.core.files.project import load_project, save_project
from pierwright.core.model.project import Project
from pierwright.core.report.chapters import report_of
from pierwright.core.report.document import Heading, Paragraph
from pierwright.core.validation import run as running
from pierwright.core.validation.arithmetic import evaluated
from pierwright.core.validation.comparison import Case, by_formula, compared
from pierwright.core.version import VERSION
from support import DATA, SQUARE, row, section

PROJECT = Project(section=(section(SQUARE, forces=[row(N=-100)]),))
MUTATED = """
import sys
from importlib.machinery import SourceFileLoader as Loader
file, old, new, case = sys.argv[1:]
original = Loader.get_code
def changed(self, name):
    if name != "pierwright.core." + file:
        return original(self, name)
    assert old in self.get_source(name)
    return compile(self.get_source(name).replace(old, new), self.path, "exec")
Loader.get_code = changed
from pierwright.app.cli import main
sys.exit(main(["validate", "--case", case, "--format", "json"]))
"""


def right():
    yield by_formula("A [m²]", 6.0, "b h", "b = 2; b × 3")


def wrong():
    yield by_formula("A [m²]", 6.1, "b h", "2 × 3")


def broken():
    yield from right()
    raise ZeroDivisionError("no\ndepth")


@pytest.fixture
def cases(monkeypatch):
    def use(*functions):
        listed = [Case(each.__name__, "Shear", each) for each in functions]
        monkeypatch.setattr(running, "reference_cases", lambda ids=(): listed)

    return use


def word_text(path):
    document = docx.Document(path)
    cells = [cell.text for table in document.tables for line in table.rows for cell in line.cells]
    return "\n".join([paragraph.text for paragraph in document.paragraphs] + cells)


def test_every_case_agrees_and_is_in_the_manual(run):
    status, out, err = run("validate", "--format", "json", "--language", "it")
    rows = json.loads(out)
    assert [each for each in rows if each["verdict"] != "pass"] == []
    assert (status, "Tutti i casi prova concordano" in err) == (0, True)
    assert sum(each["case"] == "sections" for each in rows) == 60
    assert sum(each["values"] for each in rows if each["case"] == "rc-sec") == 312
    assert rows[0]["source"].startswith("Separate calculation")
    manual = (Path(__file__).parents[2] / "docs" / "validation.md").read_text(encoding="utf-8")
    assert {each["case"] for each in rows if f"`{each['case']}`" not in manual} == set()


@pytest.mark.parametrize(
    "mutation",
    [
        ("codes.ch4_concrete.materials", "(1.5, 1.15)", "(1.5, 1.14)", "shear"),
        ("codes.ch3_actions.earthquake", "(2.40, 1.50", "(2.40, 1.51", "spectrum"),
        ("codes.ch7_seismic.capacity_design", "0.7 + 0.2 q", "0.7 + 0.21 q", "capacity"),
        ("codes.ch4_steel.web_shear", "0.83 / λw", "0.84 / λw", "steel"),
    ],
)
def test_a_changed_coefficient_fails(mutation):
    done = subprocess.run([sys.executable, "-c", MUTATED, *mutation], capture_output=True, encoding="utf-8")
    assert (done.returncode, "VALIDATION FAILED" in done.stderr) == (1, True)
    assert [each for each in json.loads(done.stdout) if each["verdict"] == "fail" and each["values"]]


def test_a_series_shows_its_worst_value_and_what_is_no_number_never_agrees():
    found = compared("N [kN]", [1.09, 102], [1, 100], "", share=0.01, margin=0.1, names="ab")
    assert (found.quantity, found.unit, found.count, found.difference, found.agrees) == ("N, b", "kN", 2, 2, False)
    for value in (math.nan, math.inf, None):
        assert not compared("N", [1, value], [1, 1], "", share=0.1).agrees
    assert not compared("N", [1, 1e-9], [1, 0], "", share=0.1).agrees
    with pytest.raises(ValueError, match="1 / 2"):
        compared("N", 1, [1, 1], "")


def test_arithmetic_is_read_as_printed_and_nothing_else_is():
    assert evaluated("k = 2; -k^3 × sqrt(9); ln(exp(1)) / 4 + tan(45); π") == pytest.approx([-24, 1.25, math.pi])
    with pytest.raises(ValueError, match="real"):
        evaluated("π.real")


def test_a_case_that_raises_or_compares_nothing_fails_and_the_rest_still_run(run, cases):
    cases(broken, right, tuple)
    status, out, err = run("validate", "--format", "json")
    rows = json.loads(out)
    assert (status, [each["verdict"] for each in rows]) == (1, ["pass", "fail", "pass", "fail"])
    assert (rows[1]["source"], rows[1]["computed"]) == ("ZeroDivisionError: no depth", None)
    assert "VALIDATION FAILED" in err


def test_it_can_be_cancelled():
    def progress(fraction):
        if fraction:
            raise Cancelled

    with pytest.raises(Cancelled):
        running.validate(progress)


@pytest.mark.parametrize(("options", "words"), [(("--case", "x"), "rc-sec"), (("-o", "a.odt"), ".docx")])
def test_bad_options_are_refused(run, options, words):
    status, out, err = run("validate", *options)
    assert (status, out, words in err) == (2, "", True)


def test_the_annex_in_each_format(run, cases, tmp_path):
    cases(right, wrong, broken)
    assert [run("validate", "--language", "it", "-o", f"a.{kind}")[0] for kind in ("docx", "pdf", "xlsx")] == [1] * 3
    sheets = openpyxl.load_workbook(tmp_path / "a.xlsx")
    for text in (
        word_text(tmp_path / "a.docx"),
        " ".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "a.pdf").pages),
        " ".join(str(cell) for sheet in sheets for line in sheet.values for cell in line),
    ):
        for words in ("VALIDAZIONE NON SUPERATA", VERSION, "numpy", "Atteso", "b = 2; b × 3", "no depth"):
            assert words in text


def test_the_report_has_the_annex_only_when_asked_and_tells_of_a_disagreement(run, cases, tmp_path):
    def report(**settings):
        return report_of(check_project(PROJECT.edited(report=settings)))

    def last_chapter(found):
        return [block.text for block in found.blocks if isinstance(block, Heading) and block.level == 1][-1]

    cases(right)
    assert not load_project(DATA / "projects" / "format-1.toml").report.validation
    assert last_chapter(report()) == last_chapter(report(validation=True, left_out=["validation"])) == "Summary"
    assert last_chapter(report(validation=True)).startswith("Annex")
    cases(right, wrong)
    found = report(validation=True)
    alarm = found.blocks[found.blocks.index(Heading(1, "Summary")) + 1]
    assert alarm == Paragraph(dict(found.cover)["Validation"], strong=True) and "FAILED" in alarm.text
    save_project(PROJECT.edited(report={"validation": True}), tmp_path / "p.h5")
    for flags, annexed in (((), True), (("--without", "validation"), False)):
        run("run", "p.h5", "-o", "r.docx", "--without", "sections", "--without", "diagrams", *flags)
        assert ("VALIDATION FAILED" in word_text(tmp_path / "r.docx")) == annexed


def test_the_dialog_shows_what_disagrees_first_and_saves_the_annex(user, cases, tmp_path):
    cases(right, wrong)
    seen = []

    def look(dialog):
        seen.extend([dialog.outcome.text(), user.shown(dialog.grid, "computed"), dialog.source.text()])
        dialog.only_wrong.click()
        seen.append(user.shown(dialog.grid, "computed"))
        dialog.language.setCurrentText("Italiano")
        dialog.save.click()
        dialog.accept()

    user.files_to_pick.append(tmp_path / "a.docx")
    user.when_dialog_opens(ValidationDialog, look)
    user.command("validate")
    assert "FAILED" in seen[0] and seen[1:] == [["6.1"], "Source: Formula, b h: 2 × 3", ["6", "6.1"]]
    assert "NON SUPERATA" in word_text(tmp_path / "a.docx")
