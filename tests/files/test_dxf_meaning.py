"""Reinforcement drawings as engineers make them: what is concrete, a void, a bar, a stirrup or a frame."""

import json
import math

import pytest
from drawing_sheet import Sheet, totals

from pierwright.core.errors import InputError
from pierwright.core.files.dxf import DxfChoices, Role, drawing_facts, open_drawing, parse_roles
from pierwright.core.files.tables import ChoiceNeeded


@pytest.fixture
def sheet(tmp_path):
    return Sheet(tmp_path / "pier.dxf")


def count(imported, reason):
    return sum(group.count for group in imported.skipped if group.reason == reason)


def says(imported, words):
    return any(words in note for note in imported.notes)


def test_a_plain_hollow_section_needs_no_note(sheet):
    sheet.box(3000, 2000, "SEZ")
    sheet.box(2400, 1400, "SEZ")
    sheet.bars(2880, 1880, "ARM")
    sheet.bars(2450, 1450, "ARM")
    sheet.circle(26, (700, 940), "ARM")
    sheet.space.add_mtext("PILA 1", dxfattribs={"insert": (10, 1200), "layer": "TESTI"})
    sheet.space.add_linear_dim((0, -1200), (-1500, -1000), (1500, -1000)).render()
    sheet.space.add_hatch().paths.add_polyline_path([(5, 7), (100, 7), (100, 100)])
    sheet.space.add_line((-1700, 0), (1700, 0), dxfattribs={"layer": "ASSI"})
    sheet.document.paperspace().add_circle((0, 0), 9000)
    imported = sheet.read()
    assert totals(imported) == (2.64, 1, 17)
    assert [(rule.diameter, len(rule.points)) for rule in imported.bars] == [(26, 1), (20, 16)]
    assert imported.notes == ()
    assert [(group.kind, group.layer, group.reason, group.place) for group in imported.skipped] == [
        ("LINE", "ASSI", "open", (-1700, 0)),
        ("DIMENSION", "0", "annotation", (-1500, -1200)),
        ("HATCH", "0", "annotation", (5, 7)),
        ("MTEXT", "TESTI", "annotation", (10, 1200)),
        ("CIRCLE", "0", "paper-space", None),
    ]
    layers = {layer.name: layer.holds for layer in open_drawing(sheet.path).layers}
    assert (layers["ARM"], layers["SEZ"]) == ((("CIRCLE", 17),), (("LWPOLYLINE", 2),))


@pytest.mark.parametrize("lines", [(1900,), (1920, 1896), (1876,)], ids=["axis", "both edges", "through the bars"])
def test_a_stirrup_on_the_layer_of_the_outline_is_no_void(sheet, lines):
    sheet.box(2000, 2000)
    for size in lines:
        sheet.box(size, size)
    sheet.bars(1876, 1876)
    imported = sheet.read()
    assert (totals(imported), count(imported, "stirrup")) == ((4, 0, 8), len(lines))
    assert says(imported, "taken for a stirrup")


def test_the_void_between_two_hoops_is_kept(sheet):
    for width, height in ((3000, 2000), (2900, 1900), (2300, 1300), (2200, 1200)):
        sheet.box(width, height)
    sheet.box(2900, 300, at=(0, 800))
    sheet.bars(2870, 1870)
    sheet.bars(2330, 1330)
    imported = sheet.read()
    assert (totals(imported), count(imported, "stirrup")) == ((6 - 2.64, 1, 16), 3)


def test_a_hoop_with_hooks_round_the_void_is_no_broken_void(sheet):
    sheet.box(3000, 2000)
    sheet.box(2200, 1200)
    hoop = [(-1150, -630), (-1150, 650), (1150, 650), (1150, -650), (-1130, -650)]
    sheet.space.add_lwpolyline(hoop, dxfattribs={"layer": "F"})
    sheet.bars(2330, 1330)
    assert totals(sheet.read()) == (6 - 2.64, 1, 8)


@pytest.mark.parametrize("layer, size, area", [("STAFFE", 1500, 4), ("F", 1900, 4), ("0", 1900, 0.39)])
def test_without_bars_a_doubtful_line_is_asked_about_and_a_role_settles_it(sheet, layer, size, area):
    sheet.box(2000, 2000)
    sheet.box(size, size, layer)
    assert sheet.read().area == pytest.approx(area)
    assert len(sheet.asked()) == (layer != "STAFFE")
    if layer != "0":
        assert sheet.read(roles={layer: Role.VOIDS}).area == pytest.approx(4 - size**2 / 1e6)
        assert totals(sheet.read(roles={layer: Role.IGNORE})) == (4, 0, 0)


def test_an_island_in_a_void_and_a_stray_circle(sheet):
    for size in (4000, 3000, 1000, 400):
        sheet.box(size, size)
    sheet.bars(3880, 3880)
    sheet.bars(880, 880)
    sheet.circle(20, (1000, 0))
    imported = sheet.read()
    assert (totals(imported), len(imported.regions)) == ((16 - 9 + 1 - 0.16, 2, 16), 2)
    assert sheet.asked() == [["--loop 3=concrete", "--loop 3=ignore"]] and says(imported, "outside the concrete")


def test_what_is_drawn_twice_counts_once(sheet):
    sheet.box(2000, 1000)
    sheet.box(2000.2, 1000, "copy")
    sheet.bars(1880, 880)
    sheet.bars(1881, 880, "copy")
    sheet.circle(40, (0, 440))
    sheet.circle(20, (20, -440))
    imported = sheet.read()
    assert (imported.area, imported.holes, imported.bar_count) == pytest.approx((2, 0, 9), abs=1e-3)
    assert imported.steel_area == pytest.approx(900 * math.pi)
    assert count(imported, "duplicate") == 10
    assert says(imported, "Only the smaller counts")


def test_donuts_and_exploded_circles_are_bars(sheet):
    sheet.box(2000, 1000)
    sheet.space.add_lwpolyline([(-6, 0, 1), (6, 0, 1)], "xyb", close=True, dxfattribs={"const_width": 12})
    sheet.space.add_polyline2d([(94, 0, 12, 12, 1), (106, 0, 12, 12, 1)], "xyseb", close=True)
    for start in (0, 180):
        sheet.space.add_arc((200, 0), 12, start, start + 180, dxfattribs={"layer": "ARM"})
    twelve = [(300 + 12 * math.cos(n * math.pi / 6), 12 * math.sin(n * math.pi / 6)) for n in range(12)]
    sheet.space.add_lwpolyline(twelve, close=True, dxfattribs={"layer": "ARM"})
    (rule,) = sheet.read().bars
    assert (rule.diameter, rule.points) == (24, ((0, 0), (0.1, 0), (0.2, 0), (0.3, 0)))


def test_a_round_polyline_on_the_layer_of_the_outline_is_a_hole(sheet):
    sheet.box(2000, 1000)
    sheet.space.add_lwpolyline([(-12, 0, 1), (12, 0, 1)], "xyb", close=True)
    assert totals(sheet.read())[1:] == (1, 0)
    assert sheet.asked() == [["--loop 2=voids", "--loop 2=bars", "--loop 2=ignore"]]


def test_roles_tell_a_duct_from_a_bar(sheet):
    sheet.box(2000, 1000)
    sheet.circle(40, (0, 0), "small")
    sheet.circle(63.5, (500, 0), "large")
    assert [rule.diameter for rule in sheet.read().bars] == [40]
    imported = sheet.read(roles=parse_roles(["SMALL=voids", "large = Bars"]))
    assert ([rule.diameter for rule in imported.bars], imported.holes) == ([63.5], 1)
    assert says(imported, "Unusual bar diameters: Ø63.5")
    with pytest.raises(InputError, match="its layers are 0, large, small"):
        sheet.read(roles={"smal": Role.BARS})
    with pytest.raises(InputError, match="LAYER=ROLE"):
        parse_roles(["small=steel"])


@pytest.mark.parametrize("with_bars", [True, False])
@pytest.mark.parametrize("hollow", [True, False])
def test_a_title_frame_is_not_the_concrete(sheet, with_bars, hollow):
    sheet.box(8400, 5940)
    sheet.box(8000, 5540)
    sheet.box(3600, 1200, at=(2200, -2170))
    sheet.space.add_text("PILA 1").set_placement((1000, -2000))
    sheet.box(2000, 1000, at=(-1000, 500))
    if hollow:
        sheet.box(1400, 400, at=(-1000, 500))
    if with_bars:
        sheet.box(1910, 910, at=(-1000, 500))
        sheet.bars(1880, 880, at=(-1000, 500))
    imported = sheet.read()
    assert totals(imported) == (1.44 if hollow else 2, hollow, 8 * with_bars)
    assert (count(imported, "frame"), len(imported.shapes)) == (3, 1)
    assert says(imported, "taken for a frame")


def test_a_bare_rectangle_round_a_section_is_asked_about(sheet):
    sheet.box(9000, 5000)
    sheet.box(2000, 1000, "SEZ")
    assert sheet.asked()[0] == ["--loop 1=concrete", "--loop 1=ignore"]
    assert totals(sheet.read(roles={"SEZ": Role.CONCRETE})) == (2, 0, 0)


def test_a_box_in_the_proportions_of_a_sheet_of_paper_is_no_frame(sheet):
    sheet.box(4200, 2970)
    sheet.box(3400, 2170, "void")
    sheet.space.add_text("C32/40").set_placement((0, 1300))
    sheet.bars(4080, 2850)
    assert totals(sheet.read()) == (5.096, 1, 8)


def test_of_several_shapes_the_reinforced_one_is_taken_and_the_others_are_listed(sheet):
    sheet.box(2000, 6000, at=(-5000, 0))
    sheet.box(6000, 2000, at=(2000, 0))
    for x in (0, 2000, 4000):
        sheet.box(1400, 1200, at=(x, 0))
    sheet.bars(5880, 1880, at=(2000, 0))
    sheet.circle(1500, (9000, 0))
    sheet.circle(20, (9600, 0))
    imported = sheet.read()
    assert (totals(imported), count(imported, "other-shape")) == ((6.96, 3, 8), 3)
    assert [(s.holes, s.bars, s.chosen) for s in imported.shapes] == [(0, 0, False), (3, 8, True), (0, 1, False)]
    assert says(imported, "3 separate shapes. Imported: 2.")
    assert totals(sheet.read(shapes=(1, 2))) == (8.727146, 3, 9)
    for wrong in ((), (0, 3)):
        with pytest.raises(InputError, match="choose one or more"):
            sheet.read(shapes=wrong)


def test_a_small_circle_on_its_own_is_an_outline_only_among_things_as_small(sheet):
    sheet.box(20, 18)
    sheet.circle(43, (100, 0))
    sheet.circle(12, (0, 100))
    imported = sheet.read()
    assert [1e6 * shape.area for shape in imported.shapes] == pytest.approx([math.pi * 43**2 / 4, 360])
    assert count(imported, "outside") == 1


def test_hidden_layers_are_left_out_until_they_get_a_role(sheet):
    sheet.box(2000, 1000)
    sheet.bars(1880, 880, "old")
    sheet.document.layers.add("old").freeze()
    assert (sheet.read().bar_count, count(sheet.read(), "hidden")) == (0, 8)
    assert says(sheet.read(), "Layer old: it is frozen or off")
    assert sheet.read(roles={"old": Role.BARS}).bar_count == 8


def test_a_stirrup_left_as_the_outermost_line_gets_a_note(sheet):
    sheet.box(1910, 910)
    sheet.bars(1880, 880)
    assert says(sheet.read(), "almost no cover")


def test_a_label_in_the_concrete_and_a_bar_that_is_only_a_hatch_get_notes(sheet):
    sheet.box(2000, 1000)
    sheet.bars(1880, 880, "ARM")
    sheet.space.add_hatch(dxfattribs={"layer": "ARM"}).paths.add_edge_path().add_arc((940, 440), 10)
    assert sheet.read().notes == ()
    sheet.space.add_hatch(dxfattribs={"layer": "ARM"}).paths.add_edge_path().add_arc((500, 440), 10)
    sheet.circle(200, (0, 0))
    sheet.space.add_text("3").set_placement((-20, -20))
    assert says(sheet.read(), "at (500; 440): a hatch or point") and sheet.asked() == [
        ["--loop 10=voids", "--loop 10=ignore"]
    ]


def test_an_object_that_is_not_read_gets_a_note(sheet):
    sheet.box(2000, 1000)
    sheet.space.add_3dface([(0, 0), (100, 0), (100, 100)])
    assert says(sheet.read(), "not read")


def test_a_drawing_without_an_outline_says_what_it_holds(sheet):
    with pytest.raises(InputError, match="empty"):
        sheet.read()
    sheet.bars(1880, 880)
    with pytest.raises(InputError, match=r"no closed outline.*Outside the concrete \(8\)"):
        sheet.read()


def test_a_unit_must_be_stated_or_chosen(sheet):
    sheet.document.units = 0
    sheet.box(200, 100)
    sheet.circle(2, (90, 40))
    with pytest.raises(ChoiceNeeded) as needed:
        sheet.read()
    assert needed.value.choice == "unit"
    with pytest.raises(InputError, match=r"area is 20000 in drawing units\. Give --unit"):
        drawing_facts(sheet.path, None)
    facts = json.loads(json.dumps(drawing_facts(sheet.path, DxfChoices("cm"))))
    assert [facts[key] for key in ("area_m2", "holes", "bars", "steel_area_mm2")] == pytest.approx([2, 0, 1, 314.15927])
    assert (facts["unit"], facts["shapes"][0]["area_m2"], facts["notes"]) == ("cm", pytest.approx(2), [])


@pytest.mark.parametrize("code, words", [(6, "200 m across"), (4, "0.2 m across"), (1, "The file states in")])
def test_a_stated_unit_that_is_unlikely_gets_a_note(sheet, code, words):
    sheet.document.units = code
    sheet.box(200, 100)
    assert words in sheet.read().notes[0]
    assert "it was read in cm" in sheet.read(unit="cm").notes[0]
