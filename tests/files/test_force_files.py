"""The engineer's own tables, as text and as workbooks."""

import datetime
import zipfile

import openpyxl
import pytest

from pierwright.core.errors import Cancelled, InputError
from pierwright.core.files.forces import ChoiceNeeded, open_tables, read_forces, summary
from pierwright.core.model.force_import import ForceImport

PLAIN = "combination,limit_state,N_kN,ML_kNm,MT_kNm,cs\nPiù 1,ULS,-12889.5,20,-3,1.2\nS1,SLS-frequent,-4,0.25,6,\n"
ITALIAN = (
    "Combinazione;Stato limite;N [kN];ML [kN m];MT [kN m]\r\n"
    "Più 1;SLU;−12.889,5;20;-3\r\nS1;SLE frequente;-4;0,25;6\r\n"
)
ALIGNED = """\
Pila 3

  Load case   Stato limite      N [kN]    ML (kN m)    MT
      Più 1            SLU   -12 889.5           20    -3
         S1          SLE-F          -4         0.25     6
"""
BENDING = [[-12889.5, 20, -3], [-4, 0.25, 6]]


@pytest.fixture
def read(tmp_path):
    def read(content, **choices):
        path = tmp_path / "forces.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_forces(path, ForceImport.parse(choices))

    return read


def workbook(path, sheets, change=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(path)
    return path


def noted(imported, text):
    return any(text in note for note in imported.notes)


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.replace(",", "\t").encode("utf-16"),
        PLAIN.encode("utf-16-be"),
        PLAIN.replace("\n", "\r").encode("cp1252"),
        PLAIN.replace("N_kN,ML_kNm,MT_kNm", "n,m_l,M_T").encode("utf-8-sig"),
        "sep=,\nForze N, ML, MT\n\n" + PLAIN + ",,,,,\n",
        ITALIAN,
        "Pila 3;;\n;;\n" + "".join(f";{line}" for line in ITALIAN.splitlines(keepends=True)),
        ALIGNED,
        ALIGNED.replace(" ", "\u00a0"),
    ],
)
def test_the_same_forces_however_they_are_saved(read, content):
    table = read(content).table
    assert table.names == ("Più 1", "S1")
    assert table.limit_states == ("ULS", "SLS-frequent")
    assert table.bending.tolist() == BENDING


def test_sources_and_notes_of_a_plain_file(read):
    imported = read(PLAIN)
    assert imported.table.sources == ("forces.csv:2", "forces.csv:3")
    assert imported.notes == ("Not given, so zero: VL, VT, T.", "Other columns, not needed: cs.")


def test_defaults_are_noted(read):
    imported = read("N;ML;Vx\n-1;2;3\nsee the drawing\n-4;5;6")
    assert imported.table.names == ("1", "2")
    assert imported.table.values.tolist() == [[-1, 0, 0, 0, 2, 0], [-4, 0, 0, 0, 5, 0]]
    for text in ("taken as ULS: 2", "read in kN, kNm", "were not read: Vx", '3 ("see the drawing")'):
        assert noted(imported, text)


def test_units_in_headings_and_in_a_row_that_holds_past_a_repeated_header(read):
    assert read("N [daN];ML (N mm);MT_tm\n-12889;2e6;1").table.bending.tolist() == [
        [-128.89, 2, pytest.approx(9.80665)]
    ]
    assert read("N;ML\n[daN];[kN cm]\n-100;200\nN;ML\n-300;400").table.bending.tolist() == [[-1, 2, 0], [-3, 4, 0]]


def test_the_guard_of_our_export_is_removed(read):
    assert read("name,N,ML\n'=P1,-1,2\n'-x,-1,2\n'a,-1,2").table.names == ("=P1", "-x", "'a")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("name,N,ML\nU1,-1,2\nU2,abc,3", r'forces.csv, row 3, column B \(N\): "abc" is not a number'),
        ("name,N,ML\nU1,-1,", r"row 2, column C \(ML\): the cell has no value"),
        ("name,N,ML\nU1,-,-\nU2,-1,2", "row 2, column B"),
        ("name,N,ML\nU1,n/a,n/a\nU2,-1,2", "row 2, column B"),
        ("name,N,ML\nU1,-1e13,2", "row 2, column B .*too large"),
        ("name,N,ML\nU1,-1,5,2,5", "row 2: the cells do not match"),
        ("name,N,ML\nU1,-1,2\nU2;-3;4", "row 3: the cells do not match"),
        ("name N ML MT\nSLU 1 -1 2 3", "row 2: the cells do not match"),
        ('name,N,ML\n"U1,-1,2\nU2",-3,4', "row 2: a quotation mark"),
        ("limit_state,N,ML\nSLE,-1,2", "row 2, column A .*which combination"),
        ("name,ML,MT\nU1,1,2", "no column known as N"),
        ("name,N,VL\nU1,1,2", "no column known as ML, MT"),
        ("N,Mx,My,Mt\n-1,2,3,4", "Mx, My, Mt do not tell the axes"),
        ("N,N,ML\n1,-1,2", "N could be any of"),
        ("-1,2,3\n-4,5,6", "no header row"),
        ("N,ML\n", "no rows"),
        ("", "no table"),
        ("Sforzi in daN\nN;ML\n-1;2", "Sforzi in daN.*choose the force and length units"),
        ("N [t];ML\n-1;2", "no units for ML"),
        ("N;ML\nkN;kN/m\n-1;2", "not a known unit"),
        ("N [kN];ML [kNm]\ndaN;kNm\n-1;2", "kN in its heading but daN below"),
        ("N [kN];ML [kN]\n-1;2", "cannot give ML"),
        (b"\x89PNG\r\n\x00\x00\x01", "neither text nor"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
)
def test_refusals_name_the_place_and_the_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_foreign_axes_need_the_users_mapping_and_units(read):
    text, mapping = "N;T;Mx;My\n100;7;200;300", {"N": {"factor": -1}, "ML": {"column": "my"}, "MT": {"column": "Mx"}}
    with pytest.raises(ChoiceNeeded) as refusal:
        read(text, **mapping)
    assert refusal.value.choice == "force_unit"
    imported = read(text, **mapping, force_unit="daN", length_unit="m")
    assert imported.table.values.tolist() == [[-1, 0, 0, 0, 3, 2]]
    assert noted(imported, "were not read: T")


def test_the_user_may_say_that_a_force_is_zero_and_map_a_table_without_header(read):
    assert read("ML,MT\n1,2", N={"column": ""}).table.bending.tolist() == [[0, 1, 2]]
    columns = {"N": {"column": "#2"}, "ML": {"column": "#1"}, "MT": {"column": ""}}
    assert read("1;-2\n3;-4", **columns, force_unit="kN", length_unit="m").table.bending.tolist() == [
        [-2, 1, 0],
        [-4, 3, 0],
    ]


def test_saved_choices_repeat_the_import_or_say_what_changed(read):
    saved = read(PLAIN).choices.model_dump()
    assert (saved["tables"], saved["N"], saved["name_column"]) == (
        (),
        {"column": "N", "factor": None},
        "combination",
    )
    assert read("combination;limit_state;N_daN;ML_kNm;MT_kNm\nU;ULS;-150,5;2;3", **saved).table.column("N") == [-1.505]
    with pytest.raises(ChoiceNeeded, match="has no column MT"):
        read(PLAIN.replace("MT_kNm", "other"), **saved)


def test_workbook_with_offset_table_merged_cells_and_several_sheets(tmp_path):
    def change(book):
        book["Pila"].merge_cells("B3:B4")
        book["old"].sheet_state = "hidden"

    sheets = {
        "Info": [["Bridge", "A"]],
        "old": [["N", "ML"], [-9, 9]],
        "Pila": [[], [None, "SL", "N", "ML"], [None, "SLE rara", -1, "2,5"], [None, None, -3, 4, None, 99]],
        "SLV": [["N", "ML"], [-5, 6]],
    }
    opened = open_tables(workbook(tmp_path / "a.xlsx", sheets, change))
    imported = opened.convert(opened.suggested_choices())
    assert imported.table.bending.tolist() == [[-1, 2.5, 0], [-3, 4, 0], [-5, 6, 0]]
    assert imported.table.limit_states == ("SLS-characteristic", "SLS-characteristic", "seismic")
    assert imported.table.sources == ("Pila:3", "Pila:4", "SLV:2")
    assert noted(imported, "old (1)") and noted(imported, "in column F") and noted(imported, "stored as text")
    assert any('says "SLV"' in str(guess.question) for guess in opened.convert().guesses)
    with pytest.raises(ChoiceNeeded, match="no table P2"):
        opened.convert(ForceImport(tables=("P2",)))


@pytest.mark.parametrize("cell", ["#REF!", "=1+1", True, datetime.date(2024, 1, 2)])
def test_a_row_of_cells_that_are_not_numbers_does_not_vanish(tmp_path, cell):
    path = workbook(tmp_path / "a.xlsx", {"x": [["a"]], "P1": [["N", "ML"], [-1, 2], [cell, cell]]})
    with pytest.raises(InputError, match="sheet P1, row 3, column A"):
        read_forces(path)


def test_limits_of_size(tmp_path, monkeypatch, read):
    far = workbook(
        tmp_path / "far.xlsx", {"P1": [["N", "ML"], [-1, 2]]}, lambda book: book["P1"].cell(900_000, 16_000, 1)
    )
    with pytest.raises(InputError, match="too many cells"):
        read_forces(far)
    with pytest.raises(InputError, match="more than 1000000 rows"):
        read("N,ML\n" + "1,2\n" * 1_100_000)
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", " " * 2_000_000)
    monkeypatch.setattr("pierwright.core.files.tables.sheet.MAX_UNPACKED_BYTES", 10**6)
    with pytest.raises(InputError, match="unpacks to more than 1 MB"):
        read_forces(tmp_path / "big.xlsx")
    monkeypatch.setattr("pierwright.core.files.contents.MAX_FILE_BYTES", 10)
    with pytest.raises(InputError, match="larger than"):
        read(PLAIN)
    with pytest.raises(InputError, match="there is no file"):
        summary(tmp_path)


def test_progress_rises_and_can_cancel(tmp_path):
    path = tmp_path / "long.csv"
    path.write_text("N,ML\n" + "-1,2\n" * 10_000)
    fractions = []
    assert len(read_forces(path, progress=fractions.append).table) == 10_000
    assert len(fractions) > 15 and fractions == sorted(fractions) and fractions[-1] == pytest.approx(1)

    def cancel(fraction):
        raise Cancelled

    for file in (path, workbook(tmp_path / "a.xlsx", {"P1": [["N", "ML"], [-1, 2]]})):
        with pytest.raises(Cancelled):
            read_forces(file, progress=cancel)
