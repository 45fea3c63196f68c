import io
import re
import zipfile

import docx
import openpyxl
import pypdf
import pytest

from pierwright.app.cli import main
from pierwright.core.errors import Cancelled, InputError
from pierwright.core.files.project import save_project
from pierwright.core.model.project import Project
from pierwright.core.report import chapters
from pierwright.core.report.document import Paragraph
from pierwright.core.report.export import export_report
from pierwright.core.report.writers import page_layout
from pierwright.core.version import VERSION
from support import SQUARE, checked, record, row, section

NAME = "=P1 <b>&$x_1$"
ROWS = [
    *(row(N=-10.0 * n, ML=20, VL=10) | {"combination": f"U{n}"} for n in range(90)),
    row(N=-500, ML=400, T=2) | {"combination": "<r>worst</r>"},
    row("SLS-frequent", N=-100, ML=60) | {"combination": "_F\x07"},
]
KEYS = {"name": NAME, "stirrups": {"diameter": 8, "pitch": 0.15}, "curvature": {"required_ductility": 3}}
PROJECT = Project(name="Ponte", section=(section(SQUARE, forces=ROWS, **KEYS),))
WORST = record(checked(SQUARE, *ROWS, **KEYS), "bending")
QUICK = {"left_out": ["sections", "diagrams"]}


def written(folder, suffix, **settings):
    export_report(PROJECT.edited(report=settings), folder / f"report{suffix}")
    return folder / f"report{suffix}"


def word_text(document):
    return "\n".join("".join(p.xpath(".//w:t/text()")) for p in document.element.body.xpath(".//w:p"))


def test_the_word_document_has_real_structure(tmp_path):
    document = docx.Document(written(tmp_path, ".docx", client="Comune", language="it"))
    styled = [(paragraph.style.name, paragraph.text) for paragraph in document.paragraphs]
    assert [text for style, text in styled if style == "Heading 1"] == [
        *("1  Normativa e metodo", "2  Materiali", "3  Sezioni", "4  Sollecitazioni"),
        *("5  Verifiche", "6  Diagrammi", "7  Computo", "8  Riepilogo"),
    ]
    assert ("Heading 2", f"3.1  {NAME}") in styled
    fields = " ".join(document.element.body.xpath(".//w:instrText/text()"))
    assert (fields.count("TOC "), fields.count("SEQ Tabella")) == (1, len(document.tables) - 1)
    assert all(table._tbl.xpath("w:tr[1]/w:trPr/w:tblHeader") for table in document.tables[1:])
    assert len(document.inline_shapes) == 8
    text = word_text(document)
    for words in (
        "Comune",
        f"Pierwright {VERSION}",
        "<r>worst</r>",
        "NTC 2018 4.1.2.3.4",
        "Pressoflessione deviata",
        f"{WORST.cs:.2f}".replace(".", ","),
    ):
        assert words in text


def test_the_pdf_lists_every_row_and_repeats_the_header(tmp_path):
    reader = pypdf.PdfReader(written(tmp_path, ".pdf"))
    pages = [page.extract_text() for page in reader.pages]
    assert all(f"U{n}\n" in "".join(pages) or f"U{n} " in "".join(pages) for n in range(90))
    assert all("Combination" in page for page in pages if "U70" in page)
    assert NAME in pages[1]
    summary = reader.get_destination_page_number(
        next(item for item in reader.outline if getattr(item, "title", "").endswith("Summary"))
    )
    assert "8 Summary" in pages[summary]
    assert re.search(rf"\D{summary + 1}\s*8 Summary", pages[1])
    assert "Some checks are not satisfied" in pages[0]


def test_the_workbook_has_numbers_units_and_marked_failures(tmp_path):
    book = openpyxl.load_workbook(written(tmp_path, ".xlsx"))
    sheet = next(sheet for sheet in book if sheet.title.startswith("Bending"))
    headings, worst = [cell.value for cell in sheet[1]], sheet[92]
    assert (worst[headings.index("MRd [kNm]")].value, sheet.freeze_panes) == (pytest.approx(WORST.capacity), "B2")
    assert (worst[0].value.strip(), worst[-1].value, worst[0].fill.fgColor.rgb) == ("<r>worst</r>", "fail", "FFFBDCDC")
    assert not [cell for sheet in book for line in sheet.iter_rows() for cell in line if cell.data_type == "f"]


def test_chapters_and_rows_can_be_left_out_but_never_the_bad_news(tmp_path):
    text = word_text(
        docx.Document(written(tmp_path, ".docx", all_rows=False, left_out=["sections", "diagrams", "materials"]))
    )
    assert ("U45" in text, "Materials" in text, "Combinations checked: 92" in text) == (False, False, True)
    for words in (
        f"{NAME} – Bending at constant N – <r>worst</r>: cs = {WORST.cs:.2f}",
        "Curvature ductility: Give N",
        "no combinations were given for SLS char.",
    ):
        assert words in text
    assert "Unconfirmed values" not in text  # a section to NTC 2018 rests on nothing that was not read
    with pytest.raises(InputError, match="not a chapter that can be left out"):
        written(tmp_path, ".docx", left_out=["summary"])


def test_a_section_that_cannot_be_checked_still_gets_its_report(tmp_path):
    crossed = section(SQUARE, region=[{"outline": [[0, 0], [1, 1], [1, 0], [0, 1]]}], forces=ROWS[:2])
    export_report(Project(section=(crossed, section(SQUARE, region=[]), section(SQUARE))), tmp_path / "r.pdf")
    text = " ".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "r.pdf").pages)
    assert all(words in text for words in ("crosses itself", "has no concrete", "No forces are given"))


@pytest.mark.parametrize("suffix", [".docx", ".dotx"])
def test_a_company_template_gives_its_header_and_styles(tmp_path, suffix):
    template, plain = docx.Document(), io.BytesIO()
    template.sections[0].header.paragraphs[0].text = "Studio"
    template.styles["Heading 1"].font.name = "Garamond"
    for name in ("Caption", "List Bullet", "Heading 3"):
        template.styles[name].delete()
    template.save(plain)
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(tmp_path / f"t{suffix}", "w") as target:
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, content.replace(b"document.main", b"template.main") if suffix == ".dotx" else content)
    document = docx.Document(written(tmp_path, ".docx", template=str(tmp_path / f"t{suffix}"), **QUICK))
    assert (document.sections[0].header.paragraphs[0].text, document.styles["Heading 1"].font.name) == (
        "Studio",
        "Garamond",
    )
    assert {"Caption", "Heading 3"} <= {paragraph.style.name for paragraph in document.paragraphs}
    (tmp_path / "bad.docx").write_text("hello")
    with pytest.raises(InputError, match=r"bad\.docx is damaged"):
        written(tmp_path, ".docx", template=str(tmp_path / "bad.docx"), **QUICK)


@pytest.mark.parametrize("suffix", [".docx", ".pdf", ".xlsx"])
def test_cancelling_leaves_the_old_file(tmp_path, suffix):
    def stop_late(fraction):
        if fraction > 0.7:
            raise Cancelled

    (tmp_path / f"r{suffix}").write_text("old")
    with pytest.raises(Cancelled):
        export_report(PROJECT.edited(report=QUICK), tmp_path / f"r{suffix}", stop_late)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_too_long_a_document_is_refused_with_advice(tmp_path, monkeypatch):
    monkeypatch.setattr(page_layout, "MAX_PRINTED_ROWS", 100)
    with pytest.raises(InputError, match="only the governing combinations"):
        written(tmp_path, ".pdf", **QUICK)


def test_a_new_chapter_needs_no_change_in_the_writers(tmp_path, monkeypatch):
    extra = chapters.Chapter("extra", "Extra", lambda result: iter([Paragraph("Added later")]))
    monkeypatch.setattr(chapters, "CHAPTERS", (extra,))
    assert "Added later" in word_text(docx.Document(written(tmp_path, ".docx")))


def test_the_command_line_writes_the_report(tmp_path):
    save_project(PROJECT, tmp_path / "p.h5")
    flags = ["--language", "it", "--rows", "governing", "--without", "diagrams", "--without", "sections"]
    assert main(["run", str(tmp_path / "p.h5"), "-o", str(tmp_path / "r.docx"), *flags]) == 1
    text = word_text(docx.Document(tmp_path / "r.docx"))
    assert ("Relazione di calcolo" in text, "Diagrammi" in text, "U45" in text) == (True, False, False)
