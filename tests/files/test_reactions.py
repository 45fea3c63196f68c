import openpyxl
import pytest

from pierwright.core.errors import InputError
from pierwright.core.files.case_names import guessed_category
from pierwright.core.files.reactions import read_reactions
from pierwright.core.files.table_guesses import TableChoices
from pierwright.core.files.tables import ChoiceNeeded
from pierwright.core.model.pier import Bearing

BEARINGS = [
    Bearing.new(side="ahead", kind="fixed"),
    Bearing.new(side="back", kind="guided"),
    Bearing.new(side="ahead", kind="free"),
]
OWN = "side,bearing,case,FX,FY,FZ\n"
SAP = """TABLE:  Joint Reactions
Joint;OutputCase;CaseType;StepType;F1;F2;F3;M1;M2;M3
Text;Text;Text;Text;KN;KN;KN;KN-m;KN-m;KN-m
10;DEAD;LinStatic;;0;-2,5;200;0;0;0
9;DEAD;LinStatic;;4;2,5;100;0;0;0
100;DEAD;LinStatic;;0;0;300;0;0;0
"""
FROM_JOINTS = [("ahead", 1, "DEAD", -4, -2.5, 100), ("ahead", 2, "DEAD", 0, 0, 300), ("back", 1, "DEAD", 0, 2.5, 200)]


def rows(imported):
    return sorted(tuple(dict(reaction).values()) for reaction in imported.reactions)


def told(imported):
    return " ".join(imported.notes)


def test_fixed_and_sliding_sides(tmp_path):
    path = tmp_path / "reactions.csv"
    path.write_text("side,bearing,case,FX_kN,FY_kN,FZ_kN\nfixed,2,G1,-4,30,617\nsliding,1,G1,0,0,977\nfixed,1,X,1,2,3")
    imported = read_reactions(path, BEARINGS)
    assert rows(imported) == [("ahead", 1, "X", 1, 2, 3), ("ahead", 2, "G1", -4, 30, 617), ("back", 1, "G1", 0, 0, 977)]
    assert [(case.name, case.category) for case in imported.cases] == [("G1", "G1"), ("X", "traffic-part")]
    for words in ("fixed → ahead", '"structural weight"; check it: G1', "correct it: X", "taken as zero (3)"):
        assert words in told(imported)


def test_italian_clipboard_in_other_units():
    text = "Lato\tAppoggio\tCaso\tFx [daN]\tFy [daN]\tFz [daN]\nsx\t1\tVento\t150,5\t0\t-12.889,0\n"
    imported = read_reactions(text, BEARINGS)
    assert rows(imported) == [("back", 1, "Vento", 1.505, 0, -128.89)]
    assert "without load: ahead (+L) 1, ahead (+L) 2" in told(imported)


def test_a_mark_that_may_part_thousands_is_asked_for():
    text = "side;bearing;case;FX;FY;FZ\nback;1;G1;0;0;1.250"
    with pytest.raises(ChoiceNeeded):
        read_reactions(text, BEARINGS)
    assert read_reactions(text, BEARINGS, TableChoices(",")).reactions[0].FZ == 1250


def test_upward_weight_is_pointed_out():
    [guess] = read_reactions(table := OWN + "back,1,G1,5,0,-900", BEARINGS).guesses
    reversed_signs = read_reactions(table, BEARINGS, guess.readings[1].settle(TableChoices()))
    assert "lift the pier" in str(guess.question) and not reversed_signs.guesses
    assert rows(reversed_signs) == [("back", 1, "G1", -5, 0, 900)]


def test_joint_reactions_in_ascending_order():
    imported = read_reactions(SAP, BEARINGS)
    assert rows(imported) == FROM_JOINTS
    assert "9 → ahead (+L) 1, 10 → back (-L) 1, 100 → ahead (+L) 2" in told(imported)
    assert [str(guess.question)[:11] for guess in imported.guesses] == ["Which joint"]
    named = read_reactions(SAP, BEARINGS, TableChoices(joints=("100", "10", "9")))
    assert ("ahead", 1, "DEAD", 0, 0, 300) in rows(named) and not named.guesses
    with pytest.raises(InputError, match="each of its joints once"):
        read_reactions(SAP, BEARINGS, TableChoices(joints=("9", "9", "10")))


def test_labels_may_be_written_once():
    imported = read_reactions(OWN + "ahead,1,G1,0,0,10\n,2,,0,0,20\nback,1,,0,0,30", BEARINGS)
    assert [row[-1] for row in rows(imported)] == [10, 20, 30] and not imported.guesses


def test_what_is_left_out_is_told():
    more = (
        "9;MODAL;LinModal;Mode;1;1;1;0;0;0\n9;SLU;Combination;Max;1;1;1;0;0;0\n9;RS;LinRespSpec;Max;1;1;1;0;0;0\n"
        "9;Sisma X;LinStatic;;1;1;1;0;0;0\n"
    )
    imported = read_reactions(SAP.replace("300;0;0", "300;0;-55,5") + more, BEARINGS)
    assert rows(imported) == FROM_JOINTS
    for words in ("site: MODAL, RS.", "twice: SLU.", "site: Sisma X."):
        assert words in told(imported)
    assert "The column M2 holds forces" in str(imported.guesses[-1].question)


def test_midas_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [
        ["Node", "Load", "FX (N)", "FY (N)", "FZ (N)"],
        [9, "DEAD", 4000, 2500, 100_000],
        [10, "DEAD", 0, -2500, 200_000],
        [100, "DEAD", 0, 0, 300_000],
        ["SUMMATION OF REACTION FORCES PRINTOUT"],
        ["", "Load", "FX (N)", "FY (N)", "FZ (N)"],
        ["", "DEAD", 4000, 0, 600_000],
    ]:
        book.active.append(row)
    book.save(tmp_path / "midas.xlsx")
    assert rows(read_reactions(tmp_path / "midas.xlsx", BEARINGS)) == FROM_JOINTS


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (OWN + "back,1,G1,0,0,1\nsliding,1,G1,0,0,2", "row 3.*already has the case G1, in row 2"),
        (OWN + "back,2,G1,0,0,1", 'no bearing "2"; the span back'),
        (OWN + "ahead,1.5,G1,0,0,1", 'no bearing "1.5"'),
        (OWN + "north,1,G1,0,0,1", "is not a side"),
        (OWN + "back,1,,0,0,1", "column C.*empty"),
        (OWN + "back,1,G1,0,,1", "no value"),
        (OWN + "back,1,G1,0,0,1,5", "do not match the headings"),
        (OWN + "back,1,G1,0,0,1e13", "row 2.*FZ must be at most"),
        ("Reazioni in daN\n" + OWN + "back,1,G1,0,0,1", "states no unit"),
        ("side,bearing,case,FX,FY,FZ [t]\nback,1,G1,0,0,1", "states no unit for FX, FY"),
        ("side,bearing,case,FX,FY,FZ [kNm]\nback,1,G1,0,0,1", "not a unit of force"),
        ("side,bearing,case,FX,FZ\nback,1,G1,0,1", "no column FY"),
        ("side,bearing,case,FX,FY,FZ,FZ\nback,1,G1,0,0,1,2", "say the same thing"),
        ("side,bearing,Node,Load,FX,FY,FZ\nback,1,7,G1,0,0,1", "both joints and bearings"),
        ("Node,Load,FX,FY,FZ\n1,G1,0,0,1\n2,G1,0,0,1\n3,G1,0,0,1", "states no unit"),
        (SAP + "11;DEAD;LinStatic;;0;0;1;0;0;0", "4 joints, but the pier has 3 bearings"),
        (SAP + "9;LM71;LinMoving;Max;0;0;1;0;0;0", "row 7: LM71 is an envelope"),
        (SAP + "9;LM71;LinMoving;Max F3;0;0;1;0;0;0", "is an envelope"),
        (SAP.replace("LinStatic", "Combination"), "no static load cases"),
        (OWN, "holds no reactions"),
        ("", "holds no reactions"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(InputError, match=words):
        read_reactions(text, BEARINGS)


def test_fixed_needs_exactly_one_side_that_holds():
    with pytest.raises(InputError, match='which span is "fixed"'):
        read_reactions(OWN + "fixed,1,G1,0,0,1", [*BEARINGS, Bearing.new(side="back", kind="fixed")])


@pytest.mark.parametrize(
    ("category", "names"),
    [
        ("G1", "G1, Gk1, DEAD, Peso proprio, permanenti strutturali"),
        ("G2", "G2.1, G2_barriere, Permanenti non strutturali, SuperDead, pavimentazione"),
        ("ballast", "ballast, G2 ballast, Massicciata"),
        ("traffic-part", "LM71_B1, SW/2, SW2_B1, Q3a_B1_SW2, Q5_B2_LM71, frenatura, LM71 gr1"),
        ("traffic", "gr1, Gruppo 3"),
        ("wind", "Q6, VentoY, q5 vento, wind on LM71"),
        ("temperature", "q7.1-Termica+, DT, Temperatura"),
        ("imposed", "Ritiro, cedimenti, viscosità"),
        ("friction", "Fa_G, attrito G1"),
        ("traffic-friction", "Fa_Q, attrito da traffico"),
        ("accidental", "Urto, deragliamento"),
        ("seismic", "Sisma X, EQX"),
        (None, "G12, accidentali, massa sismica, 7"),
    ],
)
def test_guessed_categories(category, names):
    assert {name: guessed_category(name) for name in names.split(", ")} == dict.fromkeys(names.split(", "), category)
