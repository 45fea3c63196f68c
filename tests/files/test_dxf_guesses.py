"""Nested outlines, tubes and hatches: the right reading, a question only where one is due, and no pass on a guess."""

import json
import math

import pytest
from drawing_sheet import Sheet, totals

from pierwright.app.cli import main
from pierwright.core.errors import InputError
from pierwright.core.files.dxf import DxfChoices, Omission, Role, drawing_guesses, export_dxf, open_drawing
from pierwright.core.files.project import load_project
from support import SQUARE, built

MATERIALS = ["--concrete", "C25/30", "--steel", "B450C"]
PILE = round(math.pi * 0.75**2, 6)


@pytest.fixture
def sheet(tmp_path):
    return Sheet(tmp_path / "pier.dxf")


def cage(sheet, count, diameter, radius, layer="0", turn=0.0):
    for n in range(count):
        angle = turn + n * math.tau / count
        sheet.circle(diameter, (radius * math.cos(angle), radius * math.sin(angle)), layer)


def pile(sheet, outline="0", bars="0"):
    sheet.circle(1500, (0, 0), outline)
    cage(sheet, 16, 24, 660, bars)


def jacketed(sheet, old="0", new="0", bars="0"):
    """Lines 1 to 3 are the jacket, the old outline and the void."""
    sheet.box(3400, 2400, new)
    sheet.box(3000, 2000, old)
    sheet.box(2000, 1000, old)
    sheet.box(3310, 2310, bars)
    sheet.box(2910, 1910, bars)
    sheet.bars(3280, 2280, bars)
    sheet.bars(2880, 1880, bars)


def converted(sheet, *flags):
    target = sheet.path.with_suffix(".toml")
    assert main(["convert", str(sheet.saved()), str(target), *MATERIALS, *flags]) == 0
    return target


def verdicts(section, *axial):
    forces = section.with_suffix(".csv")
    forces.write_text("Comb;N [kN];ML [kNm];MT [kNm]\n" + "".join(f"c{n};{n};0;0\n" for n in axial))
    rows = section.with_suffix(".json")
    main(["check", str(section), str(forces), "-o", str(rows)])
    return [row["verdict"] for row in json.loads(rows.read_text())]


@pytest.mark.parametrize("layers, questions", [(("CLS", "Incamiciatura", "FERRI"), 1), (("0", "0", "0"), 2)])
def test_a_jacket_its_old_concrete_and_the_void_are_told_apart(sheet, layers, questions):
    jacketed(sheet, *layers)
    imported = sheet.read()
    assert (totals(imported), imported.jacket, len(imported.regions)) == ((6.16, 1, 16), (0,), 2)
    assert len(sheet.asked()) == questions
    assert totals(sheet.read(loops={1: Role.IGNORE, 4: Role.IGNORE})) == (4, 1, 8)


@pytest.mark.parametrize("layers", [["CLS"], ["CAMICIA"], ["CLS", "CAMICIA"]])
def test_calling_a_layer_concrete_loses_neither_the_jacket_nor_the_void(sheet, layers):
    jacketed(sheet, "CLS", "CAMICIA", "FERRI")
    imported = sheet.read(roles=dict.fromkeys(layers, Role.CONCRETE))
    assert (totals(imported), imported.jacket) == ((6.16, 1, 16), (0,))


def test_a_jacket_drawn_as_a_ring_or_on_three_sides(sheet):
    sheet.box(2400, 1200, "JACKET", at=(0, 100))
    sheet.box(2000, 1000, "JACKET")
    sheet.box(2000, 1000, "A")
    sheet.bars(1880, 880, "REBAR")
    imported = sheet.read()
    assert (totals(imported), [len(region.outline) for region in imported.regions]) == ((2.88, 0, 8), [8, 4])


def test_a_steel_casing_is_no_jacket(sheet):
    pile(sheet, "CLS", "FERRI")
    sheet.circle(1520, (0, 0), "CAMICIA")
    assert (totals(sheet.read()), sheet.asked()) == ((PILE, 0, 16), [["--loop 18=ignore", "--loop 18=jacket"]])


def test_no_row_passes_until_the_jacket_has_its_own_concrete(sheet, capsys):
    jacketed(sheet, "CLS", "CAMICIA", "FERRI")
    assert verdicts(converted(sheet), -1000, -200_000) == ["not checked", "fail"]
    assert "--jacket-concrete" in capsys.readouterr().err
    target = converted(sheet, "--steel", "FeB38k", "--jacket-concrete", "C45/55", "--jacket-steel", "B450C")
    (section,) = load_project(target).section
    assert [region.concrete and region.concrete.grade for region in section.region] == ["C45/55", None]
    assert [(rule.steel and rule.steel.grade, rule.points[0][0]) for rule in section.bars] == [
        (None, -1.44),
        ("B450C", -1.64),
    ]
    assert verdicts(target, -1000) == ["pass"]


@pytest.mark.parametrize(
    "layer, lines, questions", [("Stiffener", [1276], 0), ("0", [1276], 1), ("X", [1296, 1256], 1)]
)
def test_a_stiffening_ring_leaves_the_pile_solid(sheet, layer, lines, questions):
    pile(sheet)
    for diameter in lines:
        sheet.circle(diameter, (0, 0), layer)
    assert (totals(sheet.read()), len(sheet.asked())) == ((PILE, 0, 16), questions)


def test_a_row_that_a_void_would_fail_waits_for_the_flag(sheet, capsys):
    pile(sheet)
    sheet.circle(1276, (0, 0))
    assert verdicts(converted(sheet), -1000, -15_000) == ["pass", "not checked"]
    assert "--loop 18=ignore | --loop 18=voids" in capsys.readouterr().err
    assert verdicts(converted(sheet, "--loop", "18=void"), -15_000) == ["fail"]
    target = converted(sheet, "--loop", "18=ignore")
    assert verdicts(target, -15_000) == ["pass"]
    assert "No. 18 on layer 0, chosen: Ignore" in map(str, load_project(target).section[0].imported[0].choice)


@pytest.mark.parametrize(
    "layer, diameter, bars, holes, questions",
    [
        ("SonicTubes", 42, 16, 0, 0),
        ("TUBI", 60, 16, 0, 0),
        ("GUAINE", 40, 16, 3, 0),
        ("QUOTE", 10, 16, 0, 0),
        ("FERRI", 48, 16, 0, 1),
        ("VARIE", 30, 16, 0, 1),
        ("FERRI_2", 30, 19, 0, 0),
    ],
)
def test_small_circles_that_are_not_bars(sheet, layer, diameter, bars, holes, questions):
    pile(sheet, "CLS", "FERRI")
    cage(sheet, 3, diameter, 600, layer, 0.2)
    assert (*totals(sheet.read())[1:], len(sheet.asked())) == (holes, bars, questions)
    assert (sheet.read(circles={19: Role.BARS}).bar_count, sheet.asked(circles={19: Role.BARS})) == (19, [])


def test_dots_of_a_dimension_and_circles_in_a_void_are_no_bars(sheet):
    sheet.box(3000, 2000)
    sheet.box(2000, 1000)
    sheet.bars(2880, 1880)
    for x in (-1000, 1000):
        sheet.circle(12, (x * 1.001, 0))
        sheet.circle(20, (x / 10, 0))
        sheet.circle(20, (x / 10, 100))
    sheet.space.add_line((-1001, 0), (1001, 0))
    assert totals(sheet.read()) == (4, 1, 8)
    assert sheet.asked() == [["--loop 2=voids", "--loop 2=ignore"], ["--circles 11=ignore", "--circles 11=bars"]]


def test_clean_drawings_raise_no_question(sheet):
    sheet.box(3000, 2000, "A")
    sheet.box(2000, 1000, "B")
    sheet.box(2910, 1910, "C")
    sheet.bars(2880, 1880, "D")
    sheet.bars(2120, 1120, "E")
    sheet.box(500, 300, "C", at=(4000, 0))
    sheet.space.add_line((-1700, 0), (1700, 0), dxfattribs={"layer": "A"})
    assert (totals(sheet.read()), sheet.asked()) == ((4, 1, 16), [])
    new = {"concrete": {"grade": "C40/50"}, "steel": {"grade": "B450C"}, "thickness": 0.1, "diameter": 16, "count": 12}
    export_dxf(built(SQUARE, jacket=new | {"stirrup_diameter": 10, "stirrup_pitch": 0.2}), sheet.path)
    drawing = open_drawing(sheet.path)
    assert (len(drawing.convert().regions), drawing_guesses(drawing, DxfChoices())) == (1, [])


def test_a_region_is_read_from_its_hatch_or_named(sheet):
    sheet.space.add_region().sab = b"ACIS BinaryFile"
    sheet.bars(1880, 880)
    with pytest.raises(InputError, match="REGION on layer 0 is not read: explode it"):
        sheet.read()
    block = sheet.document.blocks.new("fill")
    paths = block.add_hatch().paths
    edges = paths.add_edge_path()
    for start, end in (((1000, 500), (-1000, 500)), ((-1000, 500), (-1000, -500)), ((-1000, -500), (1000, -500))):
        edges.add_line(end, start)
    edges.add_arc((1000, 0), 500, -90, 90, ccw=False)
    paths.add_edge_path().add_ellipse((0, 0), (400, 0), 0.5)
    sheet.space.add_blockref("fill", (0, 0), dxfattribs={"rotation": 180})
    imported = sheet.read()
    assert totals(imported) == pytest.approx((2 + math.pi / 8 - 0.08 * math.pi, 1, 8), abs=1e-4)
    assert (min(x for x, _, _ in imported.regions[0].outline), sheet.asked()) == (-1, [])
    sheet.space.add_region().sab = b"ACIS BinaryFile"
    assert sheet.asked() == [["--leave-out unread", ""]]


def test_what_is_left_out_and_may_be_a_void_needs_the_users_word(sheet):
    pile(sheet)
    sheet.space.add_lwpolyline([(-300, -200), (-300, 300), (300, 300), (300, -300), (-200, -300)])
    sheet.circle(200, (450, 0), "F")
    sheet.document.layers.add("F").freeze()
    assert sheet.asked() == [["--layer F=ignore", "--layer F=voids"], ["--leave-out open", ""]]
    assert sheet.asked(roles={"F": Role.IGNORE}, left_out=frozenset([Omission.OPEN])) == []
    assert verdicts(converted(sheet), -1000) == ["not checked"]


def test_a_unit_that_nothing_confirms_is_asked_about(sheet):
    sheet.box(600, 200)
    for x in (-290, -100, 100, 290):
        sheet.circle(2.4, (x, 90))
    assert (sheet.asked(), sheet.asked(unit="mm")) == ([["--unit mm", "--unit cm"]], [])


def test_the_chosen_shape_stays_chosen_when_a_role_changes_its_rank(sheet):
    sheet.box(2000, 2000)
    sheet.box(1200, 1200)
    sheet.box(1800, 1800, at=(5000, 0))
    for size, x in ((1880, 0), (1680, 5000)):
        sheet.bars(size, size, at=(x, 0))
    assert sheet.asked() == [["--shape 1", "--shape 2"]]
    drawing = open_drawing(sheet.path)
    assert drawing.convert(drawing.with_roles({2: Role.IGNORE}, DxfChoices(shapes=(1,)))).area == pytest.approx(4)


def test_inspect_lists_the_numbers_and_a_wrong_one_is_refused(sheet, capsys):
    pile(sheet)
    path = str(sheet.saved())
    assert main(["inspect", path, "--format", "json", "--loop", "2,4-5=ignore"]) == 0
    facts = json.loads(capsys.readouterr().out)
    assert [(loop["number"], loop["role"]) for loop in facts["loops"]] == [(1, "concrete")]
    assert [(c["numbers"], c["role"]) for c in facts["circles"]] == [("3,6-17", "bars"), ("2,4-5", "ignore")]
    for wrong, words in (("99=voids", "number 99"), ("5-2=bars", "is not N=ROLE"), ("2=steel", "is not N=ROLE")):
        assert main(["inspect", path, "--loop", wrong]) == 2
        assert words in capsys.readouterr().err
