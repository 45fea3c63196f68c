"""No row passes on a guess, each guess is settled by the flags that it names, and a plain table raises none."""

import shlex

import docx
import numpy as np
import openpyxl
import pytest
from ods_files import ods, ods_row
from viaduct.bridges import bridge

from guessed_files import MIDAS, WALL
from pierwright.core import api
from pierwright.core.checks.records import Check
from pierwright.core.checks.run import check_section
from pierwright.core.errors import InputError
from pierwright.core.files.element_tables import with_table
from pierwright.core.files.forces import open_tables, open_text, read_forces
from pierwright.core.files.forces.axes import TURNS, turned
from pierwright.core.files.matrix import read_matrix
from pierwright.core.files.project import load_project, save_project
from pierwright.core.files.table_guesses import TableChoices
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.model.force_import import ForceImport
from pierwright.core.model.imports import ImportRecord
from support import DATA, printed_rows

PLAIN = "Comb;N [kN];ML [kNm];MT [kNm]"
CSI = "Frame,OutputCase,P [kN],V2 [kN],V3 [kN],T [kNm],M2 [kNm],M3 [kNm]\n1,SLU,-6000,10,20,3,200,100"


@pytest.fixture
def check(run, tmp_path):
    def checked(table, *flags):
        (tmp_path / "wall.toml").write_text(WALL)
        (tmp_path / "f.csv").write_text(table, encoding="utf-8")
        status, out, err = run("check", "wall.toml", "f.csv", "--format", "csv", *flags)
        return [row["verdict"] for row in printed_rows(out)], status, err

    return checked


def read(text, **choices):
    return open_text(text).convert(ForceImport.parse(choices), area=3.2)


@pytest.mark.parametrize(
    ("table", "flags", "passing", "failing"),
    [
        (MIDAS, "", "--turn-axes 0", "--turn-axes -90"),
        (f"{PLAIN}\nA;3000;100;0\nB;-2900;3000;0", "", "--map N=+N", "--map N=-N"),
        (f"{PLAIN};Spinta [kN]\nA;-6000;100;0;5000", "", "--ignore-column Spinta", "--map VL=Spinta"),
        ("Comb;N;ML;MT;Frenatura\nA;-6000;100;0;5000", "", "--ignore-column Frenatura", "--map VL=Frenatura"),
        (f"{PLAIN};H (long.)\nA;-6000;100;0;5000", "", '--ignore-column "H (long.)"', '--map "VL=H (long.)"'),
        (f"{PLAIN};Resistenze parassite [kN]\nA;-6000;100;0;5000", "",
         '--ignore-column "Resistenze parassite"', None),
        ("N;ML;N;ML\n-6000;90;-6000;9000", "--map N=N --map ML=ML --map MT= --ignore-column 'N #2'",
         '--ignore-column "ML #2"', None),
        (f"{PLAIN}\nA;-6000;90;0\nSisma, valori in t\nB;-600;900;0", "--unstated-limit-states ULS",
         "--force-unit kN", None),
        (f"{PLAIN};Note\nA;-6000;4000;0;esercizio", "", "--unstated-limit-states ULS",
         "--unstated-limit-states hinted"),
        (f"{PLAIN};Vu [kN]\nA;-6000;100;0;5000", "", "--ignore-column Vu", "--map VL=Vu"),
        (f"{PLAIN};Note\nSLE rara ultima;-6000;4000;0;come SLU 3", "", "--unstated-limit-states ULS", None),
        ("Comb;N;ML\nA;-600;900", "", "--force-unit kN --length-unit m", "--force-unit t --length-unit m"),
        (f"{PLAIN}\nSLE rara 3;-6000;4000;0", "", "--unstated-limit-states ULS", "--unstated-limit-states hinted"),
        (f"{PLAIN}\nSLE rara\n3;-6000;4000;0", "", "--unstated-limit-states ULS", "--unstated-limit-states hinted"),
        (f"Pila;{PLAIN}\n;A;-6000;9000;0\nP1;B;-6000;90;0", "--element P1", "--blank-labels none",
         "--blank-labels below"),
        (f"{PLAIN}\nA;-6000;90;0\n\nComb;Fz [kN];Mx [kNm]\nA;-6000;90", "", "--sheet table", None),
        (
            CSI.replace("10,20,3,200", "0,3000,0,0"),
            "--map ML=M2 --map MT=M3",
            "--map VL=+V2 --map VT=+V3 --map ML=+M2 --map MT=+M3",
            "--turn-axes 90",
        ),
    ],
)  # fmt: skip
def test_a_guess_withholds_the_pass_until_a_flag_settles_it(check, table, flags, passing, failing):
    verdicts, status, told = check(table, *shlex.split(flags))
    assert (verdicts[-1], status) == ("not checked", 0) and passing in told
    assert check(table, *shlex.split(flags), "--strict")[1] == 1
    verdicts, status, _ = check(table, *shlex.split(f"{flags} {passing} --strict"))
    assert (set(verdicts), status) == ({"pass"}, 0)
    if failing:
        assert failing in told
        assert (
            "fail"
            in check(
                table,
                *shlex.split(failing if "--map" in flags else f"{flags} {failing}"),
            )[0]
        )


def test_only_the_rows_that_another_reading_fails_are_withheld(check):
    assert check(MIDAS + "3,SLU2,I[1],-6000,0,0,0,500,500\n3,SLU3,I[1],-6000,0,0,0,0,9000")[0] == [
        "not checked",
        "pass",
        "fail",
    ]


@pytest.mark.parametrize(
    "table",
    [
        f"{PLAIN}\nSLU1;-6000;100;0\nSLU2;300;10;0",
        f"{PLAIN};MRd [kNm];cs;quota [m];anno\nA;-6000;100;0;4600;46;12;2020",
        f"{PLAIN};Mres [kNm];NRd,max [kN];eL;Ht [m]\nA;-6000;300;400;500;60000;0.05;9",
        f"Sforzo normale (N), viadotto in esercizio, 120 kg/m3\n{PLAIN}\nA;-6000;100;0",
        f"Pila 2: compressione + flessione [kN]\n{PLAIN}\nA;-6000;100;0",
        f"{PLAIN};Vx [kN]\nA;-6000;100;0;0",
        "n;Comb;N;ML;MT;z\n1;A;-6000;100;0;4\n2;B;-5000;100;0;4",
        "combination,limit_state,N_kN,ML_kNm\nA,SLS-frequent,-9,1\nB,SLS-frequent,-9,1\nC,,-9,1",
        f"Pila;{PLAIN}\nP1;A;-6000;90;0\n;B;-6000;90;0",
        f"Sollecitazioni SLU e SLE\nML > 0 compresses the +x side\n{PLAIN}\n-;-;-;-\nA;-6000;100;0",
        CSI,
    ],
)
def test_a_table_that_says_what_it_holds_raises_no_question(table):
    assert read(table).guesses == ()


@pytest.mark.parametrize(
    ("title", "axial", "is_asked"),
    [
        ("N positivo se di compressione", 100, False),
        ("Compression positive", 100, False),
        ("N > 0: compressione", 100, False),
        ("N<0 trazione", 100, False),
        ("Sforzo normale (+ compressione)", 100, False),
        ("N positivo se di trazione, negativo se di compressione", -100, False),
        ("trazione positiva e compressione negativa", -100, False),
        ("N < 0 compresses", -100, False),
        ("Pila 2 - verifica a compressione - SLU", -100, False),
        ("N non positivo se di compressione", -100, True),
        ("compressione positiva; trazione positiva", -100, True),
    ],
)
def test_a_title_may_give_the_sign_of_compression(title, axial, is_asked):
    table = f"{title}\n{PLAIN.replace(';', chr(9))}\nA\t{{}}\t1\t0"
    imported = read(table.format(axial))
    assert (imported.table.column("N")[0], bool(imported.guesses)) == (-100, is_asked)
    assert axial < 0 or read(table.format(-axial)).guesses


def test_headings_that_mislead():
    table = read("n;P [kN];H long [kN];F trasv [kN];ML [kNm]\n1;-900;30;40;5\n2;-800;0;0;5").table
    assert table.values[0].tolist() == [-900, 30, 40, 0, 5, 0]


def test_a_label_holds_for_its_group_also_from_a_row_of_its_own():
    table = f"Pila;{PLAIN}\nP1;A;-1;1;0\n;B;-2;1;0\nP2;;;;\n;A;-3;1;0\n;;-4;1;0"
    assert read(table, elements=["P1"]).table.column("N").tolist() == [-1, -2]
    assert len(read(table.replace("\n;B", "\nidem;B"), elements=["P1"]).table) == 2
    assert read(table, elements=["P2"], cases=["A"]).table.column("N").tolist() == [-3, -4]


@pytest.mark.parametrize("turn", TURNS)
def test_axes_turn_and_are_never_mirrored(turn):
    plain, by_flag = read(CSI), read(CSI, axes_turn=turn)
    cos, sin = np.cos(np.radians(turn)), np.sin(np.radians(turn))
    expected = plain.table.values[0].copy()
    for pair in ([1, 2], [4, 5]):
        expected[pair] = [[cos, -sin], [sin, cos]] @ expected[pair]
    for choices in (by_flag.choices, turned(ForceImport(), plain.as_read, turn)):
        assert open_text(CSI).convert(choices).table.values[0] == pytest.approx(expected)


def test_a_cantilever_reads_alike_from_every_program():
    """5 m high, under 900 kN down, 10 kN along +L and 20 kN along +T; signs from each program's help."""
    robot = "Bar/Node/Case\tFX (kN)\tFY (kN)\tFZ (kN)\tMX (kNm)\tMY (kNm)\tMZ (kNm)\n"
    robot += "4/ 7/ 3 (C)\t900\t-20\t10\t0\t-50\t-100"
    straus = (
        "\tShear Force 1\tBending Moment 1\tShear Force 2\tBending Moment 2\tAxial Force\tTorque\n"
        "\t(kN)\t(kN.m)\t(kN)\t(kN.m)\t(kN)\t(kN.m)\nBeam 4: End 1: 3: SLU\t-10\t50\t-20\t100\t-900\t0"
    )
    midas = MIDAS.replace("3,SLU,I[1],-6000,0,200,0,9000,0", "4,SLU,I[7],-900,-20,10,0,50,-100")
    for text, turn, name in (
        (robot, 0, "3 (C) / 4 / 7"),
        (straus, 0, "3: SLU / 4 / End 1"),
        (midas, -90, "SLU / 4 / I[7]"),
    ):
        assert len(read(text).guesses) == 1
        imported = read(text, axes_turn=turn, elements=["4"])
        assert (imported.table.values.tolist(), imported.table.names) == ([[-900, 10, 20, 0, 50, 100]], (name,))
        assert open_text(text).convert(imported.choices).table == imported.table


def book(path, sheets):
    made = openpyxl.Workbook()
    made.remove(made.active)
    for name, rows in sheets.items():
        sheet = made.create_sheet(name)
        for row in rows:
            sheet.append(row)
    made.save(path)
    return path


def test_sheets_speak_of_units_and_tell_tables_apart(tmp_path):
    rows = [["Comb", "N", "ML"], ["A", -5, 1]]
    with pytest.raises(InputError, match="Pila in t"):
        read_forces(book(tmp_path / "a.xlsx", {"Pila in t": rows}))
    assert len(read_forces(book(tmp_path / "a.xlsx", {"MN": rows})).table) == 1
    frames = [["Frame", "P [kN]", "M3 [kNm]"], [1, -5, 1]]
    titled = {name: [["TABLE:  Element Forces - Frames"], *frames] for name in ("Top", "Base")}
    opened = open_tables(book(tmp_path / "b.xlsx", {"Deck": [["TABLE:  Bridge Object Forces"], *frames], **titled}))
    assert [table.name for table in opened.defaults] == [f"Element Forces - Frames ({name})" for name in titled]
    assert opened.chosen(["Element Forces - Frames #2"]) == opened.chosen(["Base"]) == opened.defaults[1:]


@pytest.mark.parametrize(
    "rows",
    [[["Caso", "Verticale [kN]", "Flettente [kNm]"], ["B", -5, 9]], [["", "B"], ["N", -5], ["ML", 9]], [["B", -5, 9]]],
)
def test_a_sheet_of_forces_in_another_form_is_asked_about(tmp_path, rows):
    [guess] = read_forces(book(tmp_path / "a.xlsx", {"A": [["Comb", "N", "ML"], ["A", -5, 1]], "B": rows})).guesses
    assert str(guess.question) == "These tables may hold forces too: B."


def test_turning_the_axes_settles_nothing_else():
    opened = open_text(f"{PLAIN}\nA;500;1;0")
    assert len(opened.convert(turned(ForceImport(), opened.as_read(ForceImport()), 90)).guesses) == 1


def test_a_repeated_import_reads_the_sign_of_compression_afresh():
    choices = read(f"{PLAIN}\nA;-500;1;0").choices
    assert open_text(f"Compressione positiva\n{PLAIN}\nA;500;1;0").convert(choices).table.column("N")[0] == -500


def test_an_edit_does_not_close_a_guess(run, tmp_path):
    (tmp_path / "wall.toml").write_text(WALL)
    (tmp_path / "f.csv").write_text(MIDAS.replace("9000", "900"))
    run("import", "wall.toml", "f.csv", "-o", "p.h5")
    project = api.load(tmp_path / "p.h5")
    assert api.run(project, "rows")[0]["verdict"] == "pass"
    project["section"][0]["forces"][0] |= {"MT_kNm": 9000.0, "source": ""}
    assert api.run(project, "rows")[0]["verdict"] == "not checked" and "edited" in api.run(project)[0]["remark"]
    assert api.check(project, [{"N_kN": -6000}])[0]["verdict"] == "pass"


def test_a_guess_about_a_drawing_follows_the_other_edits_and_the_rules_of_detailing(tmp_path):
    (tmp_path / "wall.toml").write_text(WALL)
    project = load_project(tmp_path / "wall.toml")
    wall = project.section[0].edited(forces=[{"N_kN": -6000, "ML_kNm": 3000}])

    def guessing(**other):
        reading = {"region": wall.region, "bars": wall.bars} | other
        return wall.with_import_record(ImportRecord.parse({"is_drawing": True, "other_reading": [reading]}))

    thinner = guessing(region=[wall.region[0].edited(size_L=0.7)])
    lighter = [wall.bars[0].edited(diameter=16.0)]
    results = [
        check_section(each, project.code) for each in (thinner, thinner.edited(bars=lighter), wall.edited(bars=lighter))
    ]
    assert [result.row_verdicts[0] for result in results] == ["pass", "not checked", "pass"]
    unloaded = guessing(bars=[wall.bars[0].edited(diameter=8.0)]).edited(forces=[{"N_kN": -10}])
    assert check_section(unloaded, project.code).verdict_of(Check.INPUT) == "not checked"


def test_a_model_without_results_says_so():
    with pytest.raises(InputError, match="holds no results"):
        open_text('TABLE:  "PROGRAM CONTROL"\n  CurrUnits="N, mm, C"\nTABLE:  "JOINT LOADS"\n  Joint=1 F1=2 M2=3\n')


def test_all_bad_cells_are_named_at_once():
    with pytest.raises(InputError) as refusal:
        read("Comb;SL;N;ML\nA;SLX;-1;x\nB;SLU;;2\nC;SLU;1O;2")
    text = str(refusal.value)
    assert text.startswith("4 cells") and all(
        f"row {at}" in text for at in ("2, column B", "2, column D", "3, column C", "4, column C")
    )
    with pytest.raises(InputError, match="2 cells"):
        read_matrix("Comb;G1;Q\nSLU 1;1.35;1.5*0.6\nSLU 2;135;1")
    with pytest.raises(InputError, match="row 3, column B"):
        read_matrix("Comb;SL;G1\nA;SLE rara;1\nB;;1")


def test_errors_in_an_old_workbook_are_not_a_remark():
    with pytest.raises(InputError, match=r"row 3, column B .* gives an error"):
        read_forces(DATA.parent / "files" / "data" / "formula_errors.xls")


def test_ods_with_repeated_merged_and_failed_cells(tmp_path):
    rows = ods_row(repeats=2) + ods_row("SL", "N", "ML", "MT")
    rows += ods_row(
        ("SLE<text:s/>rara", 'table:number-rows-spanned="2"'), -5.5, (7, 'table:number-columns-repeated="2"')
    )
    rows += ods_row("", -6, 1, 2)
    table = read_forces(ods(tmp_path / "a.ods", rows + ods_row(repeats=1_048_000))).table
    assert (table.bending.tolist(), table.sources) == ([[-5.5, 7, 7], [-6, 1, 2]], ("P:4", "P:5"))
    assert set(table.limit_states) == {"SLS-characteristic"}
    failed = ods_row("SLU", ("#N/A", 'table:formula="of:=NA()" table:number-columns-repeated="3"'))
    with pytest.raises(InputError, match="3 cells"):
        read_forces(ods(tmp_path / "a.ods", rows + failed))
    with pytest.raises(InputError, match="more than 1000000 rows"):
        read_forces(ods(tmp_path / "a.ods", rows + ods_row(1, 2, repeats=10**9)))


def test_a_guess_is_saved_with_the_project_and_the_choices_are_reported(run, tmp_path):
    (tmp_path / "wall.toml").write_text(WALL)
    (tmp_path / "f.csv").write_text(MIDAS)
    run("import", "wall.toml", "f.csv", "-o", "p.toml")
    assert "--turn-axes -90" in api.run(tmp_path / "p.toml")[0]["remark"]
    api.report(tmp_path / "p.toml", tmp_path / "r.docx")
    by_row = [table for table in docx.Document(tmp_path / "r.docx").tables if table.cell(0, 0).text == "Combination"]
    assert {table.cell(1, len(table.columns) - 1).text for table in by_row} == {"f.csv:2", "not checked"}
    with pytest.warns(UserWarning, match="would fail"):
        assert api.check(tmp_path / "wall.toml", tmp_path / "f.csv")[0]["verdict"] == "not checked"
    assert api.check(tmp_path / "wall.toml", tmp_path / "f.csv", choices={"axes_turn": 0})[0]["verdict"] == "pass"
    run("import", "p.toml", "--turn-axes", "-90", "-o", "p.h5")
    run("--language", "it", "run", "p.h5", "-o", "r.docx")
    cells = [cell.text for table in docx.Document(tmp_path / "r.docx").tables for cell in table.column_cells(0)]
    assert "Rotazione degli assi: -90°" in cells and any("ML = Moment-y" in cell for cell in cells)


def test_reactions_that_would_fail_the_other_way_up_withhold_the_pass_of_their_pier(run, tmp_path):
    save_project(bridge(generated=dict.fromkeys(("wind", "snow", "imposed", "friction"), False)), tmp_path / "b.toml")
    seats = [(side, n) for side in ("back", "ahead") for n in (1, 2)]
    rows = [f"{side},{n},G2,0,0,{{}}" for side, n in seats]

    def verdicts(load, *flags):
        (tmp_path / "r.csv").write_text("side,bearing,case,FX,FY,FZ\n" + "\n".join(rows).replace("{}", str(load)))
        assert run("import", "b.toml", "--reactions", "r.csv", *flags, "-o", "p.h5")[0] == 0
        return {row["check"]: row["verdict"] for row in api.run(tmp_path / "p.h5")}

    assert verdicts(-1) == verdicts(-1, "--signs", "kept")
    kept, reversed_signs = verdicts(-12000, "--signs", "kept"), verdicts(-12000, "--signs", "reversed")
    assert any(reversed_signs[check] == "fail" != kept.get(check) for check in reversed_signs)
    assert "pass" in kept.values() and "pass" not in verdicts(-12000).values()
    assert "pass" not in {row["verdict"] for row in api.run(tmp_path / "p.h5", "pier-rows")}


def test_the_kind_of_a_load_case_stays_a_guess_until_it_is_given(run, tmp_path):
    save_project(bridge(), tmp_path / "p.h5")
    (tmp_path / "r.csv").write_text("side,bearing,case,FX,FY,FZ\nahead,1,LC7,9,0,0")
    for flags, kind, assumed in (
        ((), "traffic-part", 1),
        ((), "traffic-part", 1),
        (("--unknown-cases", "G2"), "G2", 0),
    ):
        run("import", "p.h5", "--reactions", "r.csv", *flags, "-o", "p.h5")
        viaduct = load_project(tmp_path / "p.h5").viaduct
        assert (viaduct.case[0].category, len(viaduct.imported[0].assumed)) == (kind, assumed)
    (tmp_path / "r.csv").write_text("side,bearing,case,FX,FY,FZ\nahead,1,LC7,9,0,0\nahead,1,LC9,9,0,0")
    run("import", "p.h5", "--reactions", "r.csv", "--unknown-cases", "wind", "-o", "p.h5")
    assert [case.category for case in load_project(tmp_path / "p.h5").viaduct.case] == ["G2", "wind"]


def test_a_column_of_forces_that_a_girder_cannot_take_needs_the_users_word():
    table = "x [m];V2 [kN];V3 [kN];M3 [kNm];M2 [kNm]\n5;500;0.001;4000;800"
    girder = with_table(SteelGirder.new(), table).part
    assert [reading.flags for reading in girder.imported[0].other_reading] == ["--ignore-column M2"]
    again = with_table(girder, table, TableChoices(ignored_columns=("M2",))).part
    assert again.force == girder.force and not any(record.other_reading for record in again.imported)


@pytest.mark.parametrize("remark", ["Fase 2 [t]", "Fase 2 (tonnellate)", "valori in [daN]", "unità di misura: t"])
def test_a_remark_with_another_unit_is_asked_about(remark):
    [guess] = read(f"{PLAIN}\nA;-6000;90;0\n{remark}\nB;-600;900;0").guesses
    assert "other units" in str(guess.question)


@pytest.mark.parametrize("name", ["CAR 1", "CAR-1", "in esercizio"])
def test_a_name_that_suggests_service_is_asked_about(name):
    [guess] = read(f"{PLAIN}\n{name};-6000;90;0").guesses
    assert "no limit state" in str(guess.question)


def test_a_sign_on_a_sheet_of_notes_is_asked_about_and_not_applied(tmp_path):
    sheets = {"A": [["Comb", "N", "ML"], ["A", -5, 1]], "Note": [["Compressione positiva"]]}
    imported = read_forces(book(tmp_path / "a.xlsx", sheets))
    assert (imported.table.column("N")[0], len(imported.guesses)) == (-5, 1)


def test_pasting_some_rows_twice_keeps_the_guess_about_others():
    girder = with_table(SteelGirder.new(), "x [m];V2 [kN];M3 [kNm];M2 [kNm]\n5;500;4000;800").part
    for _ in range(2):
        girder = with_table(girder, "x [m];V [kN];M [kNm]\n6;50;400").part
    assert any(record.other_reading for record in girder.imported)
