"""The tables of SAP2000, ETABS and Midas Civil."""

from pathlib import Path

import pytest

from pierwright.core.errors import InputError
from pierwright.core.files.forces import ChoiceNeeded, TableLayout, open_tables, open_text, read_forces, summary
from pierwright.core.model.force_import import ForceImport

DATA = Path(__file__).parent / "data"
PRINTED = DATA / "sap_printed.txt"
# A pier 8 m tall, with 900 kN on it, pushed at the top by 10 kN along +x and 20 kN along +y.
AT_THE_BASE = [-900, 10, 20, 3, 80, 160]
MIDAS = """\
Elem;Load;Part;Axial;Shear-y;Shear-z;Torsion;Moment-y;Moment-z
1;SLU(max);I[1];-900;10;20;3;160;80
1;SLU(max);J[2];-800;10;20;3;0;0
1;SLU(min);I[1];-950;-15;20;3;160;-120
1;SLU(all);I[1];-950;-15;20;3;160;-120
"""


def printed(**choices):
    return read_forces(PRINTED, ForceImport.parse(choices))


def test_printed_frame_forces():
    imported = printed()
    table = imported.table
    assert table.names == ("SLU 1 / 1 / 0", "SLU 1 / 1 / 8", "SLV X Max / 1 / 0", "SLV X Min / 1 / 0", "SX Max / 2 / 0")
    assert table.values[0].tolist() == AT_THE_BASE
    assert table.envelope.tolist() == [False, False, True, True, True]
    assert table.sources[0] == "sap_printed.txt:8"
    for text in ("mode shapes left out", "Joint Reactions (1)", "do not act together: 3", 'says "SLV X"'):
        assert any(text in note for note in imported.remarks)


def test_reactions_give_the_forces_of_the_section_above():
    assert printed(tables=["joint reactions"]).table.values.tolist() == [AT_THE_BASE]
    midas = open_text(
        "Node\tLoad\tFX (kN)\tFY (kN)\tFZ (kN)\tMX (kN*m)\tMY (kN*m)\tMZ (kN*m)\n1\tSLU\t-10\t-20\t900\t160\t-80\t-3\n"
        "SUMMATION OF REACTION FORCES PRINTOUT\n\tLoad\tFX (kN)\tFY (kN)\tFZ (kN)\n\tSLU\t-10\t-20\t900\n"
    )
    assert midas.defaults[0].layout is TableLayout.MIDAS_REACTIONS
    assert midas.convert().table.values.tolist() == [AT_THE_BASE]


def test_swapping_the_axes_of_reactions_keeps_them_section_forces():
    swapped = {"VL": {"column": "F2"}, "VT": {"column": "F1"}, "ML": {"column": "M1"}, "MT": {"column": "M2"}}
    assert printed(tables=["Joint Reactions"], **swapped).table.values.tolist() == [[-900, 20, 10, 3, 160, 80]]
    with pytest.raises(ChoiceNeeded, match="choose the column for MT"):
        printed(tables=["Joint Reactions"], ML={"column": "M1"})


def test_s2k_with_continued_lines_and_current_units():
    table = read_forces(DATA / "sap_database.s2k").table
    assert table.names == ("1,3 G + Q / 7 / 0", "TRAIN Max P / 7 / 0")
    assert table.values[0].tolist() == pytest.approx([-900, 10, 20.0005, 3, 80, 160])
    assert not table.envelope.any()
    with pytest.raises(ChoiceNeeded, match="states no units"):
        open_text((DATA / "sap_database.s2k").read_text().replace("CurrUnits", "Other")).convert()


def test_etabs_columns_come_before_beams_and_joint_forces_are_not_reactions():
    forces = "Output Case;Case Type;Station;P;V2;V3;T;M2;M3\n;;;;;m;kN;kN;kN;kN-m;kN-m;kN-m\nS1;C1;4;G;Combination;0;"
    opened = open_text(
        f"TABLE:  Element Forces - Beams\nStory;Beam;Unique Name;{forces}0;1;2;3;4;5\n"
        f"TABLE:  Element Forces - Columns\nStory;Column;Unique Name;{forces}-900;10;20;3;160;80\n"
        "TABLE:  Element Joint Forces - Frame\nJoint;Output Case;F1;F2;F3;M1;M2;M3\n1;G;1;2;3;4;5;6\n"
    )
    assert [table.name for table in opened.force_tables] == ["Element Forces - Columns", "Element Forces - Beams"]
    table = opened.convert().table
    assert (table.names, table.values.tolist()) == (("G / 4 / 0",), [AT_THE_BASE])


def test_midas_without_units_is_counted_but_refused_until_they_are_given():
    opened = open_text(MIDAS)
    assert opened.summary().rows == 4
    assert "states no units" in opened.summary().problem
    table = opened.convert(ForceImport(force_unit="kN", length_unit="m")).table
    assert table.values[0].tolist() == AT_THE_BASE
    assert table.envelope.all()
    empty = open_text(MIDAS.splitlines()[0]).summary()
    assert empty.rows == 0 and "no rows" in empty.problem


def test_midas_rows_with_a_component_act_together():
    text = "Elem;Load;Part;Component;Axial (kN);Moment-y (kN*m);Moment-z (kN*m)\n1;SLU(max);I[1];Moment-y;-9;2;3"
    table = open_text(text).convert().table
    assert (table.names, table.envelope.tolist()) == (("SLU(max) Moment-y / 1 / I[1]",), [False])


def test_xls():
    table = read_forces(DATA / "midas_beam_forces.xls").table
    assert table.values[1].tolist() == [-5850.5, -2.5, 0, 0, -1100.25, -3327.5]
    assert table.names[2] == "G1 / 2 / J[3]"


def test_what_a_preview_shows():
    opened = open_tables(PRINTED)
    frames = opened.candidates[0]
    assert (frames.layout, frames.headers[5], frames.units[5], frames.table.cell(0, frames.table.columns[5])) == (
        TableLayout.CSI_FRAME_FORCES,
        "P",
        "KN",
        "-900.000",
    )
    assert (frames.elements, frames.stations, frames.cases) == (
        ("1", "2"),
        ("0", "8"),
        ("SLU 1", "SLV X", "MODAL", "SX"),
    )
    choices = opened.as_read(opened.suggested_choices(frames.name))
    assert (choices.ML.column, choices.element_column) == ("M3", "Frame")
    assert opened.convert(choices).table.limit_states == ("ULS", "ULS", "seismic", "seismic", "ULS")
    assert [(table.rows, table.is_default) for table in summary(PRINTED).tables] == [(6, True), (1, False)]


def test_filters():
    assert printed(elements=["1"], stations=["0,00"], cases=["sl*"]).table.column("N").tolist() == [-900, -500, -700]
    for station in ("J", "J[2]", "j*"):
        choices = ForceImport(force_unit="kN", length_unit="m", stations=(station,))
        assert open_text(MIDAS).convert(choices).table.column("N").tolist() == [-800]


@pytest.mark.parametrize(
    ("filters", "cause"),
    [
        ({"elements": ["1", "3"]}, "no element matches 3; the file has: 1, 2"),
        ({"elements": ["2"], "stations": ["8"]}, "no row passes"),
        ({"cases": ["MODAL"]}, "mode shapes"),
    ],
)
def test_a_filter_that_no_longer_matches_is_an_error(filters, cause):
    with pytest.raises(InputError, match=cause):
        printed(**filters)


def test_the_first_rule_holds_and_no_pattern_catches_a_table():
    rules = [("E*", "accidental"), ("SLV*", "seismic"), ("SL*", "SLS-frequent")]
    imported = printed(limit_state_rules=[{"pattern": pattern, "limit_state": state} for pattern, state in rules])
    assert imported.table.limit_states == ("SLS-frequent", "SLS-frequent", "seismic", "seismic", "ULS")
    assert "The limit-state rule E* matches no name." in imported.notes


def test_envelopes_expand_to_their_corners():
    table = printed(cases=["SLV X"], expand_envelopes=True, MT={"factor": -1}).table
    corners = [[n, -35, 5, 1, ml, mt] for n in (-700, -500) for ml in (-280, 240) for mt in (-40, 32)]
    assert table.values.tolist() == corners
    assert (table.names[1], table.sources[1]) == ("SLV X / 1 / 0 (Nmin MLmin MTmax)", "sap_printed.txt:10+11")
    assert printed(cases=["SX"], expand_envelopes=True).table.column("ML").tolist() == [-96, 96]


def test_an_extreme_without_its_partner_stays_as_it_is():
    imported = open_text(MIDAS).convert(ForceImport(force_unit="kN", length_unit="m", expand_envelopes=True))
    corners = [[n, ml, 160] for n in (-950, -900) for ml in (-120, 80)]
    assert imported.table.bending.tolist() == [*corners, [-800, 0, 0]]
    assert imported.table.envelope.tolist() == [False] * 4 + [True]
    assert any("were not expanded: 1" in note for note in imported.notes)
