"""Every reader, on damaged input, gives a result or one line that names the file. None changes a number silently."""

import io
import random
import re
from functools import cache

import openpyxl
import pytest
from declared import seeds

from pierwright.core.errors import InputError
from pierwright.core.files.axles import with_axles
from pierwright.core.files.dxf import DxfChoices, export_dxf, open_drawing
from pierwright.core.files.fatigue_tables import with_stresses
from pierwright.core.files.forces import read_forces
from pierwright.core.files.girder_rows import read_girder_rows
from pierwright.core.files.hazard import read_hazard_grid
from pierwright.core.files.matrix import read_matrix
from pierwright.core.files.motions import is_motion_file, read_motions
from pierwright.core.files.project import load_project
from pierwright.core.files.reactions import read_reactions
from pierwright.core.files.spectrum_results import read_spectrum_results
from pierwright.core.model.elements.fatigue import FatigueDetails
from pierwright.core.model.elements.passage import TrainPassage
from pierwright.core.model.forces import ForceTable
from pierwright.core.model.pier import Bearing
from pierwright.core.model.variant_changes import plain_data
from support import DATA, REFERENCE, SQUARE, built, hazard_table_text

PIECES = (
    *"\t\n\r;,.|\"' -_=([{}])#\0σ",
    *("1", "0", "1.234", "-2,5", "1e400", "1e308", "9" * 400, "nan", "x", "kN", "[mm]", "Table: x", "W" * 600),
)
NOT_NUMBERS = ("1O.5", "#REF!", "nan", "inf", "1.2.5", "?", "12,5.", "1e400")
_DECIMAL = re.compile(r"-?\d*\.\d+(?:E[-+]\d+)?")


def _forces(path):
    imported = read_forces(path)
    return imported.table.values.tolist(), imported.notes


def _reactions(path):
    imported = read_reactions(path, [Bearing.new(side="back"), Bearing.new(side="ahead")])
    return imported.reactions, imported.notes


def _matrix(path):
    imported = read_matrix(path)
    return imported.matrix, imported.notes


def _hazard(path):
    grid = read_hazard_grid(path)
    return repr(grid), getattr(grid, "notes", ())


def _motion(path):
    is_motion_file(path)
    return read_motions(path)


def _stresses(source):
    return lambda path: with_stresses(FatigueDetails.parse({"source": source}), path)


def _girder(path):
    return read_girder_rows(path)[1:]


# By name: the reader, which returns what it read and its notes, and a sound file.
TABLES = {
    "forces": (_forces, "name,N_kN,ML_kNm\nU1,-1.5,2.5\nU2,-3.5,4.5\nU3,-5.5,6.5\n"),
    "reactions": (_reactions, "side,bearing,case,FX_kN,FY_kN,FZ_kN\nback,1,G1,-4.5,3.5,6.5\nahead,1,G1,0.5,1.5,9.5\n"),
    "matrix": (_matrix, "combination,G1,G2,Q\nSLU-1,1.35,1.5,0.75\nSLU-2,1.0,1.25,-1.45\nSLE-QP,1.0,1.0,0.5\n"),
    "hazard": (_hazard, hazard_table_text()),
    "spectrum-results": (
        read_spectrum_results,
        "pier,case,N,VL,VT,T,ML,MT\nP1,DEAD,-9.5,1.5,2.5,3.5,4.5,5.5\nP1,SX,8.5,1.25,2.25,3.25,4.25,5.25\n",
    ),
    "axles": (
        lambda path: with_axles(TrainPassage.new(), path),
        "train,x [m],load [kN]\nA,0.0,170.5\nA,2.5,171.5\nB,0.0,180.5\nB,3.5,181.5\n",
    ),
    "girder-forces": (_girder, "name,x [m],V [kN],M [kNm]\nA,0.5,100.5,20.5\nB,2.5,80.5,200.5\nC,4.5,60.5,300.5\n"),
    "girder-stresses": (_girder, "name,plate,sigma_x,tau\nA,top,-100.5,20.5\nB,web,80.5,30.5\nC,bottom,60.5,3.5\n"),
    "extremes": (_stresses("extremes"), "name,min [MPa],max [MPa]\nA,-45.5,5.5\nB,-3.5,60.5\nC,1.5,7.5\n"),
    "influence": (_stresses("influence"), "x [m],A,B\n0.0,0.25,0.5\n2.5,0.05,0.2\n5.0,0.15,0.3\n"),
    "history": (_stresses("history"), "A [MPa]\n1.5\n-3.5\n5.5\n2.5\n"),
    "spectrum": (_stresses("spectrum"), "name,range [MPa],cycles\nA,40.5,1000.5\nA,30.5,2000.5\nB,20.5,9.5\n"),
    "record-columns": (_motion, "time_s,acceleration_g\n0.0,0.01\n0.01,-0.02\n0.02,0.03\n0.03,-0.01\n0.04,0.005\n"),
}
TEXTS = TABLES | {
    "record-peer": (
        _motion,
        "PEER NGA STRONG MOTION DATABASE RECORD\nSomewhere, 1/1/2000, Station, 90\n"
        "ACCELERATION TIME SERIES IN UNITS OF G\nNPTS=   6, DT=   .0100 SEC,\n"
        " .1000E-01 -.2000E-01  .3000E-01  .1500E-01\n-.1200E-01  .4000E-02\n",
    ),
    "record-esm": (
        _motion,
        "EVENT_NAME: X\nSAMPLING_INTERVAL_S: 0.005\nNDATA: 4\nSTREAM: HNE\nUNITS: cm/s^2\n"
        "DATA_TYPE: ACCELERATION\n1.5\n-2.5\n3.5\n0.5\n",
    ),
    "record-bare": (_motion, "dt = 0.01 s\nacceleration [g]\n0.01\n-0.02\n0.03\n-0.01\n"),
}
SAMPLES = DATA.parent / "files" / "data"
OTHERS = {
    "s2k": (_forces, SAMPLES / "sap_database.s2k"),
    "section": (load_project, REFERENCE / "angle-wall.toml"),
    "project-toml": (load_project, DATA / "projects" / "format-2.toml"),
}


@cache
def workbook_of(text):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for line in text.splitlines():
        book.active.append([float(cell) if _DECIMAL.fullmatch(cell) else cell for cell in line.split(",")])
    book.save(buffer)
    return buffer.getvalue()


def damaged(data, chance):
    for _ in range(chance.randint(1, 3)):
        start, lines = chance.randrange(len(data) + 1), data.split(b"\n")
        line = chance.randrange(len(lines))
        piece = chance.choice([chance.choice(PIECES).encode(), chance.choice(PIECES).encode(), chance.randbytes(1)])
        word = chance.choice(list(re.finditer(rb"[^\s,=]+|$", data)))
        data = chance.choice(
            [
                data[:start] + piece + data[start + chance.choice([0, 1, 5]) :],
                data[: word.start()] + piece + data[word.end() :],
                data[: word.start()] + data[word.end() :],
                b"\n".join(lines[:line] + lines[line : line + 1] * chance.choice([0, 2]) + lines[line + 1 :]),
                data[: chance.choice([start, len(data) - 1])],
            ]
        )
    return data


def outcome(read, path, data):
    """None if it is refused."""
    path.write_bytes(data)
    try:
        return read(path)
    except InputError as error:
        (line,) = str(error).splitlines()
        assert len(line) < 2000 and re.search(r"\bsample\b|\bsheet\b|\bdrawing\b", line), (line, data[:500])
        return None
    except Exception as error:
        error.add_note(repr(data[:500]))
        raise


@pytest.mark.parametrize("name", TEXTS | OTHERS)
def test_noise_gives_a_result_or_names_the_file(name, tmp_path):
    read, sound = (TEXTS | OTHERS)[name]
    data, path = sound.encode() if name in TEXTS else sound.read_bytes(), tmp_path / "sample.txt"
    assert outcome(read, path, data)
    for seed in seeds(15 if len(data) > 10_000 else 80):
        outcome(read, path, damaged(data, random.Random(seed)))


@pytest.mark.parametrize("name", [name for name in TABLES if "record" not in name])
def test_a_damaged_workbook_reads_the_same_or_not_at_all(name, tmp_path):
    read, text = TABLES[name]
    data, path = workbook_of(text), tmp_path / "sample.xlsx"
    sound = outcome(read, path, data)
    for seed in seeds(8):
        assert (outcome(read, path, damaged(data, random.Random(seed))) or sound)[0] == sound[0]


def test_noise_in_a_drawing(tmp_path):
    export_dxf(built(SQUARE), path := tmp_path / "sample.dxf")
    data = path.read_bytes()
    start = data.index(b"ENTITIES")
    for seed in seeds(20):
        noisy = data[:start] + damaged(data[start : start + 3000], random.Random(seed)) + data[start + 3000 :]
        found = outcome(lambda path: open_drawing(path).convert(DxfChoices()), path, noisy)
        assert found is None or found.area > 0


@pytest.mark.parametrize("name", TEXTS)
def test_a_spoilt_number_is_refused_or_told(name, tmp_path):
    """A row that holds one must not pass for a title, nor its column for one of names."""
    read, text = TEXTS[name]
    path = tmp_path / "sample.txt"
    value, notes = outcome(read, path, text.encode())
    places = list(_DECIMAL.finditer(text))
    for place in places[:: 1 + len(places) // 15]:
        for bad in (*NOT_NUMBERS, *([""] if name not in ("matrix", "history", "record-bare") else [])):
            spoilt = text[: place.start()] + bad + text[place.end() :]
            if found := outcome(read, path, spoilt.encode()):
                told = [note for note in found[1] if note not in notes and "Rows imported" not in note]
                assert told or plain_data(found[0]) == plain_data(value), spoilt


def stresses(text, source, **values):
    return with_stresses(FatigueDetails.parse({"source": source, **values}), text)[0]


@pytest.mark.parametrize("heading", ["Flange [kPa]", "Flange\nkPa", "Flange [kPa]\n-"])
def test_the_heading_of_a_lone_column_gives_its_name_and_unit(heading):
    readings = stresses(f"{heading}\n1500\n-3000\n", "history").reading
    assert [(reading.detail, reading.stress) for reading in readings] == [("Flange", 1.5), ("Flange", -3)]


@pytest.mark.parametrize("text", ["A\nNaN\n-3\n5\n", "A\n1\n(90.5)\n5\n", "A\n1\n#DIV/0!\n5\n"])
def test_a_history_never_loses_a_reading(text):
    with pytest.raises(InputError, match=r"row [23]: .* is not a number"):
        stresses(text, "history")


def test_positions_are_found_by_their_heading_and_remarks_are_left_out():
    ordinates = stresses("A,x,Remarks\n0.5,0,seen\n0.25,4,\n", "influence").ordinate
    assert [(each.detail, each.x, each.stress) for each in ordinates] == [("A", 0, 0.5), ("A", 4, 0.25)]
    assert stresses("name,min,max,note\nA,1,2,seen\n", "extremes").detail[0].name == "A"


@pytest.mark.parametrize("name", ["axles", "girder-forces", "extremes", "spectrum"])
def test_a_row_of_sums_is_not_one_more_load(name, tmp_path):
    read, text = TABLES[name]
    (path := tmp_path / "t.csv").write_text(text + "Totale" + text.splitlines()[-1][1:])
    with pytest.raises(InputError, match="looks like a row of sums"):
        read(path)


@pytest.mark.parametrize("row", [{"N_kN": 10**400}, {"combination": "\ud83d"}, {"source": "\udce0"}])
def test_a_row_that_no_file_could_hold_is_refused(row):
    with pytest.raises(InputError, match="row 1"):
        ForceTable.from_records([row])
