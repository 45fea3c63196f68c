import pytest

from pierwright.core.errors import InputError
from pierwright.core.files.tables import (
    ChoiceNeeded,
    UnitKind,
    parse_number,
    parse_unit,
    paste_cells,
    read_numbers,
    text_tables,
)
from pierwright.core.files.tables.units import split_heading


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.01", 0.01), ("0,01", 0.01), ("1.234", 1.234), ("1,234", 1.234), ("1.234,5", 1234.5), ("1,234.5", 1234.5),
        ("1.234.567", 1234567), ("1,234,567", 1234567), ("-12 889", -12889), ("−12\u202f889,5", -12889.5),
        ("1'234.5", 1234.5), (".1E-02", 0.001), ("1,5e3", 1500), (" +5. ", 5),
    ],
)  # fmt: skip
def test_typed_number(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    "text", ["", "-", ".", "nan", "inf", "1_000", "1e999", "1.2.3", "12 34", "1,23.4", "5 kN", "٣"]
)
def test_what_is_not_a_number(text):
    with pytest.raises(InputError, match="not a number"):
        parse_number(text)


def numbers(text, **options):
    (table,) = text_tables(text)
    return read_numbers(table, table.columns, [], **options).ravel().tolist()


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("a;b\n1.234;0.5", [1.234, 0.5]),
        ("a;b\n1.234;0,5", [1234, 0.5]),
        ("a;b\n1,234;1.000,5", [1.234, 1000.5]),
        ("a;b\n1,234;2,000,000", [1234, 2e6]),
        ("a,b\n1.234,5", [1.234, 5]),
        ("a;b\n0.01;0,01", [0.01, 0.01]),
    ],
)
def test_the_whole_table_decides_the_decimal_mark(text, values):
    assert numbers(text) == values


@pytest.mark.parametrize(
    "text",
    [
        "a;b\n1.234;5",
        "a\tb\n1,234\t5",
        'a,b\n"1,234",5',
        'a,b\n1.234,"0,5"',
        "a;b;c\n1.234;0.5;0,5",
        "a;b\n1.234;1\n5678,5;1",
    ],
)
def test_an_ambiguous_mark_is_never_guessed(text):
    with pytest.raises(ChoiceNeeded, match=r"row 2, column A .*decimal mark") as refusal:
        numbers(text)
    assert refusal.value.choice == "decimal_mark"


def test_a_chosen_mark_binds_and_a_usual_one_yields():
    assert numbers("a;b\n1.234;5", decimal_mark=",") == [1234, 5]
    assert numbers("a;b\n1.234;5", usual_mark=".") == [1.234, 5]
    assert numbers("a;b\n1.234;0.5", usual_mark=",") == [1.234, 0.5]
    with pytest.raises(InputError, match="column B"):
        numbers("a;b\n1.234;0.5", decimal_mark=",")


@pytest.mark.parametrize(
    ("heading", "parts"),
    [
        ("ML_kNm", ("ML", "kNm")), ("ML (kN m)", ("ML", "kN m")), ("M_T [daN·cm]", ("M_T", "daN·cm")),
        ("N_t", ("N", "t")), ("M_t", ("M_t", "")), ("Sforzo N", ("Sforzo N", "")), ("N (max)", ("N (max)", "")),
    ],
)  # fmt: skip
def test_unit_in_a_heading(heading, parts):
    assert split_heading(heading) == parts


@pytest.mark.parametrize(
    ("text", "factor"), [("KN-m", 1), ("N*mm", 1e-6), ("tonf-m", 9.80665), ("kgcm", 9.80665e-5), ("Kip-ft", 1.355818)]
)
def test_moment_units(text, factor):
    unit = parse_unit(text)
    assert (unit.quantity, unit.factor) == (UnitKind.MOMENT, pytest.approx(factor))


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("a\t1,5\r\n\r\nb\r\n", [["a", "1,5"], ["", ""], ["b", ""]]),
        ('"two\nlines"\t1', [["two\nlines", "1"]]),
        ("1,5\n-12 889", [["1,5"], ["-12 889"]]),
        ("SLU 1\nSLU 2", [["SLU 1"], ["SLU 2"]]),
        ("U1;-1,5;2;3", [["U1", "-1,5", "2", "3"]]),
        ("U1,-1.5,2,3", [["U1", "-1.5", "2", "3"]]),
        ("-100,5 200,5 3,1", [["-100,5", "200,5", "3,1"]]),
        ("", []),
    ],
)
def test_pasted_cells(text, cells):
    assert paste_cells(text) == cells
