"""Files of several components, the names of the vertical, and the groups that they make."""

import random

import numpy as np
import openpyxl
import pytest
from ods_files import ods, ods_row

from pierwright.core.errors import InputError
from pierwright.core.files.motions import MotionChoices, is_motion_file, read_motions
from pierwright.core.files.tables import ChoiceNeeded
from pierwright.core.model.motions import GroundMotions, Record
from pierwright.core.motions.components import component_of
from pierwright.core.motions.editing import with_records
from pierwright.core.motions.grouping import (
    group_lines,
    group_remarks,
    next_group,
    unmatched_records,
    with_groups_formed,
)

G = 9.80665
T = np.arange(60) * 0.02
NOISE = np.random.default_rng(3).uniform(-1, 1, (3, 60))
X, Y, Z = NOISE / np.abs(NOISE).max(axis=1, keepdims=True) * [[0.3], [0.2], [0.1]]
V = np.append(0, np.cumsum(X[1:] + X[:-1]) * 0.01) * 100 * G
D = np.append(0, np.cumsum(V[1:] + V[:-1]) * 0.01)
THREE = [(0.3, False), (0.2, False), (0.1, True)]
SGS = "*SGSw\n*TITLE, ag [g] = 0.2\n*X-AXIS, {}\n*Y-AXIS, {}\n*UNIT&TYPE, {}\n*FLAGS, 0, 0\n*DATA\n"


def table(*columns, separator="\t"):
    rows = range(max(map(len, columns)))
    return "".join(separator.join(f"{c[n]:.6f}" if n < len(c) else "" for c in columns) + "\n" for n in rows)


def wrapped(values, width):
    return "".join(" ".join(f"{v:.6f}" for v in values[n : n + width]) + "\n" for n in range(0, len(values), width))


def peaks(records):
    assert {record.step for record in records} == {0.02}
    return [(round(record.samples.peak, 4), record.vertical) for record in records]


@pytest.fixture
def read(tmp_path):
    def reading(text, name="quake.txt", **choices):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
        return read_motions(tmp_path / name, MotionChoices(**choices))

    return reading


@pytest.mark.parametrize(
    "text",
    [
        "t [s];ax [g];ay [g];az [g]\n" + table(T, X, Y, Z, separator=";").replace(".", ","),
        "time_s,accX_g,accY_g,accZ_g\n" + table(T, X, Y, Z, separator=","),
        "Friuli, in g\nt L T V\n" + table(T, X, Y, Z, separator=" "),
        "dt = 0.02\nunits: g\nL T V\n" + table(X, Y, Z, separator=" "),
        "NPTS = 60, DT = 0.02\nUNITS: gal\nN E U\n" + table(*(100 * G * a for a in (X, Y, Z)), separator="  "),
        "Time\tH1\tH2\tVRT\ns\tg\tg\tm/s2\n" + table(T, X, Y, G * Z),
        "Sisma X\t\tSisma Y\t\tSisma Z\t\n" + "t [s]\ta [g]\t" * 3 + "\n" + table(T, X, T, Y, T, Z),
        "t;ax [g];vx;dx;ay [g];vy [cm/s];az [g];Spost Z\n" + table(T, X, V, D, Y, V, Z, D, separator=";"),
        "t\tacc (NS) [g]\tacc (EW) [g]\tacc (UD) [g]\n" + table(T, X, Y, Z),
        "".join(f"# Component {c}, in g, dt = 0.02\n" + table(a) for c, a in zip("XYZ", (X, Y, Z), strict=True)),
    ],
    ids=range(10),
)
def test_each_component_of_a_file_is_a_record_and_they_make_one_group(read, tmp_path, text):
    records, notes = read(text)
    assert (peaks(records), notes) == (THREE, [])
    (group,) = with_groups_formed(with_records(None, records)).group
    assert (group.x, group.y, group.z) == ("a1", "a2", "a3")
    assert is_motion_file(tmp_path / "quake.txt")


def test_remarks_beside_the_first_rows_cost_no_sample(read):
    lines = table(T, X, Y).splitlines()
    lines[0], lines[1] = lines[0] + "\t\tPGA\t0.3", lines[1] + "\t\tStazione\tTolmezzo"
    records, notes = read("\n".join(["t\tax [g]\tay [g]\t\tNote", *lines]))
    assert ([len(record.samples) for record in records], notes[0][-4:]) == ([60, 60], "E, F")


def test_columns_may_differ_in_length_but_have_no_gaps(read):
    records, notes = read("t\tax [g]\tt\tay [g]\n" + table(T[:50], X[:50], T / 2, Y))
    assert [(len(record.samples), record.step) for record in records] == [(50, 0.02), (60, 0.01)]
    assert "differ in length" in notes[0]
    with pytest.raises(InputError, match="line 5 has"):
        read("t\tax [g]\tay [g]\n" + table(T, X, Y).replace(f"{X[2]:.6f}", ""))


@pytest.mark.parametrize(
    "text",
    [
        "t a v d\n" + table(T, X, V, D),
        "t;Velocità;Accelerazione;Arias [m/s]\n" + table(T, V, X, np.cumsum(X**2), separator=";"),
        table(T, X, V, D),
        table(T, X, 0 * X),
        wrapped(np.column_stack([T, X]).ravel(), 8),
        wrapped(np.column_stack([T, X]).ravel(), 14),
        table(T[:30], X[:30], T[30:], X[30:]),
        SGS.format("Time (sec)", "Ground Accel. (g)", "GRAV, ACCEL") + table(T, X, separator=", ") + "*ENDDATA\n",
        SGS.format("Time", "Accel. (cm/sec2)", "CM, ACCEL") + table(T, X * 100 * G, separator=","),
        "Spettro-compatibile SLV\nt\ta\n" + table(T, X),
    ],
    ids=range(10),
)
def test_a_file_of_one_record_gives_it_whole(read, text):
    (record,), _ = read(text, unit="g")
    assert (record.name, record.step) == ("quake", 0.02)
    assert record.samples.values == pytest.approx(X, abs=1e-6)


@pytest.mark.parametrize(
    ("text", "flag", "answer", "found"),
    [
        ("in g\n" + table(T, X, Y, Z), "--column 2,3,4", {"vertical": (4,)}, THREE),
        ("in g\n" + table(T, X, Y, Z), "--vertical-column 4", {"columns": (3,)}, THREE[1:2]),
        ("dt = 0.02, in g\n" + wrapped(X, 3), "--column 0", {"columns": (0,)}, THREE[:1]),
        ("dt = 0.02, in g\n" + wrapped(X[:7], 4) + wrapped(X[7:], 4), "--column 0", {"columns": (0,)}, THREE[:1]),
        ("t\tA1 [g]\tA2 [g]\tA3 [g]\n" + table(T, X, Y, Z), "--vertical-column 0", {"vertical": (4,)}, THREE),
        ("t\tacc [g]\tother\n" + table(T, X, Y), "--column 2,3", {"columns": (2,)}, THREE[:1]),
        ("in g\nt\tV\n" + table(T, Z), "--column 2", {"columns": (2,)}, THREE[2:]),
        (SGS.format("Time", "Accel. (g)", "MM, ACCEL") + table(T, X), "--unit g", {"unit": "g"}, THREE[:1]),
    ],
    ids=range(8),
)
def test_what_a_file_leaves_open_stops_the_import_and_names_its_flag(read, text, flag, answer, found):
    with pytest.raises(ChoiceNeeded, match=flag):
        read(text)
    assert peaks(read(text, **answer)[0]) == found


@pytest.mark.parametrize(
    "title", ["SLV, ag [g] = 0.25", "ag (g): 0,25", "Accelerazione massima [g] 0.25", "amax = 245 cm/s2", "ag [g];0,25"]
)
@pytest.mark.parametrize("body", ["t\ta\n" + table(T, G * X), table(G * X)], ids=["columns", "bare"])
def test_the_unit_of_a_figure_in_a_title_is_not_that_of_the_samples(read, title, body):
    with pytest.raises(ChoiceNeeded, match="--unit"):
        read(f"{title}\n{body}", step=0.02)
    records, notes = read(f"{title}\n{body}", step=0.02, unit="m/s2")
    assert (peaks(records), notes) == (THREE[:1], [])


def test_a_conflict_of_units_is_told_and_the_reading_is_kept(read):
    (record,), notes = read("Accelerogramma SLV [g]\n" + table(T, G * X), unit="m/s2")
    assert (peaks([record]), notes) == (THREE[:1], ["quake.txt: m/s2 is used, though its title mentions g"])
    (record,), notes = read("t\ta [g]\n" + table(T, X), unit="m/s2")
    assert (peaks([record]), notes) == (THREE[:1], ["quake.txt: its own unit is used, g, not m/s2"])
    assert record.read_as.en == "Column 2, “a [g]”. Step 0.02 s, from the file. Unit g, from the file."
    assert record.read_as.it.startswith("Colonna 2")


SPECTRUM = np.minimum(0.2 + 3 * T, 0.2 / np.maximum(T, 0.4))


@pytest.mark.parametrize(
    "text",
    [
        table(T, SPECTRUM),
        table(SPECTRUM),
        "T [s]\tAccelerazione [g]\n" + table(T, SPECTRUM),
        table(np.geomspace(0.01, 4, 60), SPECTRUM + np.abs(Z)),
        table(10 * T, SPECTRUM, 0.6 * SPECTRUM, SPECTRUM * T**2),
        wrapped(np.column_stack([T, SPECTRUM]).ravel(), 6),
        SGS.format("Period (sec)", "Spectral Accel. (g)", "GRAV, ACCEL") + table(T, SPECTRUM),
        SGS.format("Time (sec)", "Ground", "CM, VELO") + table(T, V),
        "t [s]\tv [cm/s]\td [cm]\n" + table(T, V, D),
        "t\tvx\tvy\tvz\n" + table(T, X, Y, Z),
    ],
    ids=range(10),
)
def test_spectra_and_velocities_are_refused(read, text):
    with pytest.raises(InputError, match="not accelerations against time"):
        read(text, step=0.02, unit="g")


@pytest.mark.parametrize("headings", ["Elem\tAxial\tShear-y\tShear-z", "x\tN\tT\tM", "Time\tP\tV2\tM3", "n\tN\tVy\tVz"])
def test_a_table_of_forces_is_not_taken_from_its_reader(tmp_path, headings):
    (tmp_path / "forces.txt").write_text(f"{headings}\n" + table(T, X, Y, Z))
    assert not is_motion_file(tmp_path / "forces.txt", surely=True)


def test_a_pulse_is_no_spectrum(read):
    assert peaks(read(table(T, 0.3 * np.sin(np.pi * np.minimum(T, 0.8) / 0.8)), unit="g")[0]) == THREE[:1]


def test_a_record_is_read_from_an_ods(tmp_path):
    rows = ods_row("t [s]", "a [g]") + "".join(map(ods_row, T.tolist(), X.tolist()))
    (record,), _ = read_motions(ods(tmp_path / "quake.ods", rows), MotionChoices())
    assert record.step == pytest.approx(0.02)
    assert record.samples.values == pytest.approx(X, abs=1e-6)


def test_every_sheet_of_a_workbook_is_read(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "set.xlsx"
    book.active.append(["Ponte sul Tronto"])
    for name, values in {"Z": Z, "Spettro": SPECTRUM, "Y": Y, "X": X}.items():
        sheet = book.create_sheet(name)
        for row in [[], [None, "t [s]", None, "a [g]"], *([None, t, None, a] for t, a in zip(T, values, strict=True))]:
            sheet.append(row)
    book.save(path)
    records, notes = read_motions(path)
    assert (peaks(records), len(notes), "sheet Spettro" in notes[0]) == (THREE[::-1], 1, True)
    assert groups_of(records) == ["G1: set X + set Y + set Z"]
    book["Y"]["D7"] = "n/a"
    book.save(path)
    with pytest.raises(InputError, match="sheet Y: line 7"):
        read_motions(path)
    assert peaks(read_motions(path, sheets=["x"])[0]) == THREE[:1]


@pytest.mark.parametrize(
    ("names", "vertical"),
    [
        ("Z accZ az ACCZ V VRT VER vert UP DN DWN U-D UD HNZ HGZ SismaZ Sisma2Z SISMAZ SLVz acc_z1 FriuliV", True),
        ("RSN763_LOMAP_GIL-UP H-E12DWN IT.AQV..HGZ.D.20090406.C.ACC Verona_V 16858_V.cor Lazio-UP_scaled", True),
        ("Lazio LAZIO Verona Friuli_V1_X Friuli_V1 Friuli_ver2 Graz Udine Upland DN200 Vertova AQV SLV Z1_X", False),
    ],
)
def test_the_vertical_is_known_by_its_usual_names(names, vertical):
    assert [name for name in names.split() if component_of(name).is_vertical != vertical] == []


def test_a_name_in_doubt_or_at_odds_with_the_heading_is_a_question(read):
    for name, heading in (("Aquila_V_Aterno.txt", "a"), ("SismaZ.txt", "ax")):
        with pytest.raises(ChoiceNeeded, match="--vertical-column 2"):
            read(f"t\t{heading} [g]\n" + table(T, X), name)
        assert not read(f"t\t{heading} [g]\n" + table(T, X), name, vertical=())[0][0].vertical


def groups_of(records, **how):
    motions = with_groups_formed(with_records(None, records), **how)
    return group_lines(motions, motions.group)


@pytest.fixture
def files(read):
    def reading(names):
        texts = ("t\ta [g]\n" + table(T, X / (n + 1)) for n in range(99))
        return [read(next(texts), f"{name}.txt")[0][0] for name in names.split()]

    return reading


@pytest.mark.parametrize(
    "groups",
    [
        ["SismaX SismaY SismaZ", "Sisma2X Sisma2Y Sisma2Z", "Sisma10X Sisma10Y"],
        ["Friuli_V1_X Friuli_V1_Y Friuli_V1_Z", "Lazio_E Lazio_N Lazio_V", "Verona-L Verona-T Verona-VRT"],
        ["GIL067 GIL337 GIL-UP", "TMZ000 TMZ270 TMZ-DWN"],
    ],
)
def test_groups_follow_the_names_whatever_the_order(files, groups):
    records = files(" ".join(groups))
    for seed in range(4):
        random.Random(seed).shuffle(records)
        found = [set(line[4:].split(" + ")) for line in groups_of(records)]
        assert sorted(map(sorted, found)) == sorted(sorted(group.split()) for group in groups)


def test_groups_follow_headers_folders_series_and_columns(read, files):
    head = "PEER NGA\nTown, 1/2/2003, {}\nACCELERATION IN UNITS OF G\nNPTS= 60, DT= .02\n"
    titles = ["Dam, 90", "Pier, 90", "Dam, UP", "Pier, 0", "Dam, 360"]
    peer = [read(head.format(title) + wrapped(X, 5), f"r{n}.AT2")[0][0] for n, title in enumerate(titles)]
    assert groups_of(peer) == ["G1: r0 + r4 + r2", "G2: r1 + r3"]
    motions = with_records(with_records(None, files("one/X one/Y")), files("two/Y two/Z two/X"))
    assert [(g.x, g.y, g.z) for g in with_groups_formed(motions).group] == [("a1", "a2", None), ("a5", "a3", "a4")]
    made = files("record_01 record_02 record_03 record_04 vertical_01 vertical_02")
    assert groups_of(made)[1] == "G2: record_03 + record_04 + vertical_02"
    by_axis = [r for axis in "YX" for r in read("t\tA [g]\tB [g]\n" + table(T, X, Y), f"set_{axis}.txt")[0]]
    assert groups_of(by_axis) == ["G1: set_X A + set_Y A", "G2: set_X B + set_Y B"]


@pytest.mark.parametrize("names", ["FriuliX IrpiniaY", "Friuli Irpinia", "Sisma1X Sisma2X", "FriuliX FriuliZ IrpiniaX"])
def test_different_earthquakes_are_paired_only_on_the_users_word(files, names):
    records = files(f"{names} KobeX KobeY")
    assert [record.name for record in unmatched_records(with_records(None, records))] == names.split()
    assert groups_of(records) == ["G1: KobeX + KobeY"]
    assert len(groups_of(records, pair_unmatched=True)) == 2


def test_a_late_vertical_joins_its_group_and_never_takes_a_horizontal_place(files):
    x, y, z = files("SismaX SismaY SismaZ")
    motions = with_groups_formed(with_records(with_groups_formed(with_records(None, [x, y])), [z]))
    assert [(group.x, group.y, group.z) for group in motions.group] == [("a1", "a2", "a3")]
    with pytest.raises(InputError, match="two horizontal"):
        next_group(with_records(None, [z, x]).record, [])


def test_the_wrong_groups_of_an_old_project_are_pointed_out():
    names = ("SismaX", "SismaY", "SismaZ", "Sisma2X")
    old = GroundMotions(record=[Record(name=name, step=0.01, samples=[0, 0.1]) for name in names])
    wrong = old.edited(group=[{"name": "A", "x": "a3", "y": "a1"}, {"name": "B", "x": "a4", "y": "a2"}])
    assert [("vertical" in line, "different" in line) for line in group_remarks(wrong)] == [(1, 0), (0, 1)]
    assert with_groups_formed(old).group[0].z == "a3"
