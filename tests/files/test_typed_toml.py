"""TOML as people type it: mistakes get a plain cure with their line, and choices are read in any letter case."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierwright.core.errors import InputError
from pierwright.core.files.project import load_project
from pierwright.core.files.project.toml_form import toml_tree
from pierwright.core.language import using_language
from pierwright.core.model.force_import import ForceUnit, LengthUnit
from pierwright.core.model.project import Project

PIER = """forces = [{ N_kN = -900, limit_state = "SLS-frequent" }]
[code]
edition = "EC2"
[concrete]
grade = "C32/40"
[steel]
grade = "FeB44k"
[stirrups]
kind = "none"
[[region]]
shape = "rectangle"
size_L = 1.4
size_T = 2.5
[[bars]]
rule = "face"
side = "+L"
diameter = 20
cover = 50
count = 8
[[bars]]
diameter = 20
points = [[0,1]]
"""


def load(folder, text):
    (folder / "s.toml").write_text(text, encoding="utf-8")
    return load_project(folder / "s.toml")


def refusal(text):
    with pytest.raises(InputError) as refused:
        toml_tree(text.encode())
    return str(refused.value)


@pytest.mark.parametrize(
    ("line", "cure"),
    [
        ("size = 1,4", "1,4 has a decimal comma; write 1.4"),
        ("size = -0,125e3  # 3,4", "write -0.125e3"),
        ('row = { name = "a = 1,2", N = -900,5, M = 3 }', "write -900.5,"),
        ("points = [[1,05, 2]]", "write 1.05"),
        ("N = 1.234,5", "no separators of thousands"),
        ("N = 1,200", "no separators of thousands"),
        ("N = 1.200.000", "without separators of thousands"),
        ("point = 1,2,3", "between square brackets"),
        ("point = (1, 2)", "between square brackets"),
        ("grade = C32/40", 'between quotes, as in "C32/40"'),
        ("name = 2 east", 'as in "2 east"'),
        ("name = fondazione", 'as in "fondazione"'),
        ("steel = { grade = B450C }", 'as in "B450C"'),
        ("grade = “C32/40”", "curly"),
        ('grade = "C32/40”', "curly"),
        ('grade = "C32/40', "closing quote"),
        ("grade = 'C32/40", "closing quote"),
        ("size = 1.4 m", "without its unit"),
        ("fck = 30N/mm2", "without its unit"),
        ("row = { points = [1,2], M = 5 kNm }", "without its unit"),
        ("ends = True", "true or false"),
        ("size = .5", "digit on each side"),
        ("size = 5.", "digit on each side"),
        ("size = 05", "leading zeros"),
        ("N = −900", "minus sign"),
        ("size = 3/2", "result of a calculation"),
        ("size =", "value is missing"),
        ("size: 1.4", "key = value"),
        ("size L = 1.4", "key = value"),
        ("point = [1; 2]", "separated by commas"),
        ("point = [1 2]", "with commas"),
        ("point = [[1, 2] [3, 4]]", "with commas"),
        ('path = "C:\\Users\\f.csv"', "single quotes"),
        ("first = 2", "given twice"),
        ("[concrete", "between brackets"),
        ('name = "a" b', "follows the value"),
    ],
)
def test_a_mistake_is_named_with_its_line_and_cure(line, cure):
    said = refusal(f"first = 1\n{line}\nlast = [1,2]\n")
    assert f"line 2 ({line})" in said and cure in said
    assert ("decimal comma" in said) == cure.startswith(("1,4", "write"))


def test_an_open_list_and_a_table_given_twice():
    assert "missing here or on a line above" in refusal("a = [1, 2\nb = 3\n")
    assert "missing here or on a line above" in refusal("a = [1, 2,\nb = 3\n")
    assert "[[region]]" in refusal("[region]\n[region]\n")


def test_every_line_with_a_decimal_comma_is_named_in_italian():
    with using_language("it"):
        said = refusal(PIER.replace("1.4", "1,4").replace("2.5", "2,5"))
    assert "riga 12" in said and "virgola" in said and "1.4" in said and said.endswith(": 13")


@given(st.text("ab=[]{},.\"'\\ \n#10-“", max_size=25))
def test_any_text_is_read_or_gets_one_line(text):
    try:
        toml_tree(text.encode())
    except InputError as error:
        assert "\n" not in str(error)


def test_a_comma_that_is_valid_toml_is_read_or_explained(tmp_path):
    assert load(tmp_path, PIER).section[0].bars[1].points == ((0, 1),)
    with pytest.raises(InputError, match=r"bars\[2\].points\[1\] .* decimal comma"):
        load(tmp_path, PIER.replace("[[0,1]]", "[[0,5, 1,2]]"))
    with pytest.raises(InputError, match=r"size_L must be a number, not '1,4': .* decimal point"):
        load(tmp_path, PIER.replace("1.4", '"1,4"'))


@pytest.mark.parametrize("case", [str.upper, str.lower, str.title])
def test_choices_are_read_in_any_letter_case(tmp_path, case):
    typed = '"'.join(case(part) if n % 2 else part for n, part in enumerate(PIER.split('"')))
    assert load(tmp_path, typed) == load(tmp_path, PIER)


def test_names_keep_their_case():
    element = Project.parse({"deck_element": [{"kind": "Track", "name": "Track"}]}).deck_element[0]
    assert (element.kind, element.name) == ("track", "Track")


def test_milli_is_not_mega():
    assert [ForceUnit("KN"), ForceUnit("DAN"), ForceUnit("Mn"), LengthUnit("M")] == ["kN", "daN", "MN", "m"]
    for unit, typed in ((ForceUnit, "mN"), (ForceUnit, "mn"), (LengthUnit, "Mm")):
        with pytest.raises(ValueError, match="not a valid"):
            unit(typed)
