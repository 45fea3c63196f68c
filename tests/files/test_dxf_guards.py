"""No void is filled, and no steel is added, without a question; and ordinary drawings are asked nothing."""

import math

import pytest
from drawing_sheet import Sheet, totals

from pierwright.app.cli import main
from pierwright.core.files.dxf import DxfChoices, Omission, Role, drawing_guesses, open_drawing

HOLLOW, SOLID = (7, 1, 120), (15, 0, 120)
CORNERS = [(-1000, -2000), (1000, -2000), (1000, 2000), (-1000, 2000)]


@pytest.fixture
def sheet(tmp_path):
    return Sheet(tmp_path / "pier.dxf")


def cage(sheet, width, height, layer="FERRI", diameter=24):
    """Sixty bars."""
    half = [(width * (n / 10 - 0.5), -height / 2) for n in range(10)]
    half += [(width / 2, height * (n / 20 - 0.5)) for n in range(20)]
    for x, y in half:
        sheet.circle(diameter, (x, y), layer)
        sheet.circle(diameter, (-x, -y), layer)


def wall(sheet):
    """Its curves are 1 to 62."""
    sheet.box(3000, 5000, "CLS")
    sheet.box(2886, 4886, "STAFFE")
    cage(sheet, 2848, 4848)


def box_without_void(sheet):
    """Its curves are 1 to 123."""
    wall(sheet)
    sheet.box(2114, 4114, "STAFFE")
    cage(sheet, 2148, 4148)


def lines(sheet, *ends, layer="CLS"):
    for start, end in ends:
        sheet.space.add_line(start, end, dxfattribs={"layer": layer})


def text(sheet, words, at=(1700, 0)):
    sheet.space.add_text(words).set_placement(at)


def readings(sheet):
    """The totals under each reading of the only question, which any of them must settle."""
    drawing = open_drawing(sheet.saved())
    (guess,) = drawing_guesses(drawing, DxfChoices())
    answered = [reading.settle(DxfChoices()) for reading in guess.readings]
    assert not any(drawing_guesses(drawing, choices) for choices in answered)
    return [None if choices.refusal else totals(drawing.convert(choices)) for choices in answered]


@pytest.mark.parametrize("beyond", [60, -200])
def test_sides_that_overshoot_or_miss_their_corners_are_asked_about(sheet, beyond):
    wall(sheet)
    x, y = 1000 + beyond, 2000 + beyond
    for sign in (-1, 1):
        lines(sheet, ((-x, sign * 2000), (x, sign * 2000)), ((sign * 1000, -y), (sign * 1000, y)))
    assert (readings(sheet), sheet.asked()) == ([(15, 0, 60), None], [["--leave-out open", ""]])


def test_an_inner_cage_round_solid_concrete_is_asked_about(sheet, capsys):
    box_without_void(sheet)
    assert readings(sheet) == [SOLID, None]
    for flags, is_asked in (([], True), (["--leave-out", "void"], False)):
        assert main(["inspect", str(sheet.path), *flags]) == 0
        assert ("Is a void missing?" in capsys.readouterr().out) == is_asked


def test_a_grid_of_bars_is_no_cage(sheet):
    sheet.box(2400, 2400)
    for n in range(144):
        sheet.circle(20, (n % 12 * 200 - 1100, n // 12 * 200 - 1100))
    assert sheet.asked() == []


def test_a_second_row_of_bars_axes_and_named_stirrups_are_no_news(sheet):
    wall(sheet)
    cage(sheet, 2648, 4648, "FERRI_2")
    lines(sheet, ((-1200, 0), (1200, 0)), ((0, -2000), (0, 2000)), ((200, 200), (900, 900)), layer="0")
    assert (totals(sheet.read()), sheet.read().notes, sheet.asked()) == (SOLID, (), [])


@pytest.mark.parametrize("layer", ["ARM_INTERNO", "Defpoints"])
def test_a_void_on_a_misleading_layer_is_one_reading(sheet, layer):
    box_without_void(sheet)
    sheet.box(2000, 4000, layer)
    assert readings(sheet) == [SOLID, HOLLOW]


def test_a_prefix_for_bars_does_not_hide_a_void(sheet):
    box_without_void(sheet)
    sheet.box(2000, 4000, "ARM_CLS_INTERNO")
    assert (totals(sheet.read()), sheet.asked()) == (HOLLOW, [])


def test_the_island_of_a_hatch_is_a_void(sheet):
    box_without_void(sheet)
    paths = sheet.space.add_hatch().paths
    paths.add_polyline_path([(1.5 * x, 1.25 * y) for x, y in CORNERS])
    paths.add_polyline_path(CORNERS)
    assert (totals(sheet.read()), sheet.asked()) == (HOLLOW, [])


@pytest.mark.parametrize("layer, holes", [("PVC", [0, 1]), ("CLS_INTERNO", [1, 0])])
def test_a_line_that_meets_a_stirrup_may_be_a_void(sheet, layer, holes):
    wall(sheet)
    sheet.box(2886, 520, "STAFFE")
    sheet.circle(315, (0, 200), layer)
    assert [reading[1] for reading in readings(sheet)] == holes


def test_a_line_without_bars_in_a_void_may_be_a_mark(sheet):
    box_without_void(sheet)
    sheet.box(2000, 4000, "CLS")
    sheet.box(800, 800, "SEZ_PROIEZIONE")
    assert [reading[0] for reading in readings(sheet)] == [7.64, 7]


def test_two_lines_across_a_void_may_be_a_web_but_its_diagonals_are_not(sheet):
    box_without_void(sheet)
    sheet.box(2000, 4000, "CLS")
    lines(sheet, CORNERS[::2], CORNERS[1::2])
    assert sheet.asked() == []
    lines(sheet, ((-1000, 200), (1000, 200)), ((-1000, -200), (1000, -200)))
    assert readings(sheet) == [HOLLOW, None]


def test_a_void_at_a_face_is_cut_out(sheet):
    wall(sheet)
    sheet.box(200, 100, "CLS", at=(1400, 120))
    sheet.circle(100, (-1450, 120), "X")
    imported = sheet.read(loops={63: Role.VOIDS, 64: Role.VOIDS})
    assert totals(imported) == pytest.approx((15 - 0.02 - math.pi * 0.05**2, 0, 60), abs=1e-4)


@pytest.mark.parametrize(
    "layer, diameter, count, x, bars",
    [
        ("FERRI", 50, 10, 1300, [60, 70]),
        ("FERRI", 33.7, 3, 1300, [60, 63]),
        ("FERRI_ATTESA", 24, 10, 1398, [60, 70]),
        ("FERRI_2", 24, 10, 1398, [70, 60]),
    ],
)
def test_tubes_and_starters_among_the_bars_are_asked_about(sheet, layer, diameter, count, x, bars):
    wall(sheet)
    for n in range(count):
        sheet.circle(diameter, (x, n * 242.4), layer)
    assert [reading[2] for reading in readings(sheet)] == bars


@pytest.mark.parametrize("is_bubble", [True, False])
def test_bubbles_and_the_dots_of_leaders_on_the_layer_of_the_bars_are_left_out(sheet, is_bubble):
    wall(sheet)
    for n in range(10):
        sheet.circle(30, (500, 100 * n), "FERRI")
        if is_bubble:
            text(sheet, str(n), (492, 100 * n - 8))
        else:
            lines(sheet, ((500, 100 * n), (2000, 100 * n)), layer="FERRI")
    assert [reading[2] for reading in readings(sheet)] == [60, 70]


@pytest.mark.parametrize(
    "words, is_asked",
    [
        (["60 %%c20"], True),
        (["40Ø24+20ø16"], True),
        ([r"{\fArial|b0;st. Ø12/15\P60 \U+220520}"], True),
        (["60 %%c24", "12 Ø20"], False),
        (["St. Ø14/15", "staffe Ø12", "4 tubi Ø40", "Palo Ø1500", "Ø16/20"], False),
    ],
)
def test_a_text_that_names_another_diameter_is_asked_about(sheet, words, is_asked):
    wall(sheet)
    for each in words:
        sheet.space.add_mtext(each).set_location((1700, 0))
    assert sheet.asked() == [["--leave-out labels", ""]] * is_asked
    assert sheet.asked(left_out=frozenset([Omission.LABELS])) == []
