import pytest

from pierwright.core.errors import InputError
from pierwright.core.files.forces import parse_limit_state, pasted_forces
from pierwright.core.model.forces import ForceTable

TABLE = ForceTable(["A", "B"], ["seismic", "ULS"], [[-1, 2, 3, 4, 5, 6]] * 2, ["f:2", "f:3"], [True, True])


@pytest.mark.parametrize(
    ("text", "column", "row"),
    [
        ("U\tSLE QP\t-7\t1\t2\t3\t8\t9", 0, ("U", "SLS-quasi-permanent", [-7, 1, 2, 3, 8, 9])),
        ("12\tSLU\t-7\t8\t9", 0, ("12", "ULS", [-7, 2, 3, 4, 8, 9])),
        ("U\t-7\t8\t9", 0, ("U", "seismic", [-7, 2, 3, 4, 8, 9])),
        ("SLE rara\t-7\t8\t9", 0, ("SLE rara", "SLS-characteristic", [-7, 2, 3, 4, 8, 9])),
        ("-7\t8\t9", 1, ("A", "seismic", [-7, 2, 3, 4, 8, 9])),
        ("-7\t0\t0\t0\t8\t9", 0, ("A", "seismic", [-7, 0, 0, 0, 8, 9])),
        ("-7\t8\t9", 2, ("A", "seismic", [-7, 8, 9, 4, 5, 6])),
        ("1.234,5\t.1E-02\r\n", 6, ("A", "seismic", [-1, 2, 3, 4, 1234.5, 0.001])),
        ("SLE-F", 1, ("A", "SLS-frequent", [-1, 2, 3, 4, 5, 6])),
        ("SLU 1", 0, ("SLU 1", "seismic", [-1, 2, 3, 4, 5, 6])),
        ("U,ULS,-1.234,8,9", 0, ("U", "ULS", [-1.234, 2, 3, 4, 8, 9])),
        ("MT\tN [kN]\tcomb\n9\t-7\tU", 5, ("U", "ULS", [-7, 0, 0, 0, 0, 9])),
    ],
)
def test_one_row(text, column, row):
    pasted = pasted_forces(text, TABLE, 0, column)
    assert (pasted.names[0], pasted.limit_states[0], pasted.values[0].tolist()) == row
    assert pasted.take([1]) == TABLE.take([1])


def test_the_table_grows_and_changed_rows_lose_their_source():
    pasted = pasted_forces("-7\n-8\n", TABLE, 1, 2)
    assert pasted.names == ("A", "B", "3")
    assert pasted.values[2].tolist() == [-8, 0, 0, 0, 0, 0]
    assert (pasted.sources, pasted.envelope.tolist()) == (("f:2", "", ""), [True, True, False])


def test_a_header_maps_whole_rows_and_tells_what_it_left():
    notes = []
    pasted = pasted_forces("N\tML\tquota\n-7\t8\t9", TABLE, 2, 0, on_note=notes.append)
    assert (pasted.names[2], pasted.bending[2].tolist()) == ("3", [-7, 8, 0])
    assert any("quota" in note for note in notes)
    with pytest.raises(InputError, match="What does the column Vx hold"):
        pasted_forces("N\tML\tVx\n-7\t8\t9", TABLE, 2, 0)


@pytest.mark.parametrize(
    ("text", "mark", "value"), [("1.234", ",", 1234), ("1.234", ".", 1.234), ("1.234\t0.5", ",", 1.234)]
)
def test_the_locale_settles_only_what_the_block_does_not(text, mark, value):
    assert pasted_forces(text, TABLE, 0, 2, mark).values[0, 0] == value


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("1.234", 2, "decimal mark"),
        ("U\t1\t2", 0, "header row"),
        ("1\t2\t3\t4", 0, "header row"),
        ("1\t2\t3", 6, "do not fit"),
        ("1\nx", 2, "row 2, column A"),
        ("1\n\n2", 2, "row 2, column A"),
        ("U\t-7\t8\t9\t\t\t", 0, "column E"),
        ("U\tSLX\t1\t2\t3", 0, "not a limit state"),
        ("-100 200 300", 2, "one number or several"),
        ("Elem\tAxial\tMoment-y\n1\t2\t3", 0, "no units"),
        ("\n", 0, "nothing to paste"),
    ],
)
def test_refusals(text, column, cause):
    with pytest.raises(InputError, match=cause):
        pasted_forces(text, TABLE, 0, column)


@pytest.mark.parametrize(
    ("state", "spellings"),
    [
        ("ULS", "uls|SLU|S.L.U.|SLU-STR"),
        ("seismic", "SLV|Sismica|seismic"),
        ("accidental", "eccezionale|Accidental"),
        ("SLS-characteristic", "SLE rara|SLE-C|SLE (rara)|SLS-characteristic|SLS-caratteristica"),
        ("SLS-frequent", "SLE frequente|SLE-F|sls_frequent"),
        ("SLS-quasi-permanent", "SLE quasi permanente|SLE-QP|SLE Q.P.|SLS-quasi-permanent"),
    ],
)
def test_limit_states_in_both_languages(state, spellings):
    assert {parse_limit_state(text) for text in spellings.split("|")} == {state}


@pytest.mark.parametrize("text", ["SLE", "SLS", "SLD", ""])
def test_vague_limit_states_are_refused(text):
    with pytest.raises(InputError):
        parse_limit_state(text)
