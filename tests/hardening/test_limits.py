"""docs/limits.md states what the code holds, and input just beyond a limit is refused."""

import zipfile
from pathlib import Path

import h5py
import numpy as np
import pytest
from declared import models_under
from hardening.furnished import furnished

from pierwright.core import limits
from pierwright.core.checks.ductility import MAX_CURVES
from pierwright.core.deck import fatigue_lines, rail_line, track_study
from pierwright.core.errors import InputError
from pierwright.core.files import project as project_files
from pierwright.core.files.dxf import loops, model_space
from pierwright.core.files.forces import read_forces
from pierwright.core.files.motions import read_motions
from pierwright.core.files.project import hdf5_reading, hdf5_writing, load_project, save_project
from pierwright.core.files.tables import sheet
from pierwright.core.model.frame import MAX_MODES
from pierwright.core.model.paths import part_at, with_part
from pierwright.core.model.project import Project
from pierwright.core.report.writers.docx_base import base_document
from support import SQUARE, built, row, section

MODELS = {model.__name__: model for model in models_under(Project)}
MB = 10**6


def most(model, *fields):
    found = [each for field in fields for each in MODELS[model].model_fields[field].metadata]
    return [getattr(each, key) for each in found for key in ("max_length", "le") if hasattr(each, key)]


# In the order of the page.
STATED = [
    [limits.MAX_FILE_BYTES // MB],
    [limits.MAX_UNPACKED_BYTES // MB],
    [limits.MAX_TEMPLATE_BYTES // MB],
    [limits.MAX_MOTION_BYTES // MB],
    [sheet.MAX_COLUMNS, sheet.MAX_CELLS],
    [model_space.MAX_ITEMS, loops.MAX_LOOPS],
    [limits.MAX_PRINTED_ROWS],
    [limits.MAX_TEXT_LENGTH],
    [limits.MAX_SECTIONS, limits.MAX_DECK_ELEMENTS],
    [*most("Project", "variant"), *most("Variant", "change")],
    [limits.MAX_REGIONS, *most("Polygon", "holes")],
    [limits.MAX_VERTICES],
    [limits.MAX_BAR_RULES, limits.MAX_BARS],
    [limits.MAX_DRAWN_TIES, limits.MAX_HOOP_CORNERS],
    [limits.MAX_ROWS],
    [MAX_CURVES],
    [limits.MAX_SUPPORTS, limits.MAX_CONTINUOUS_SPANS],
    most("PierType", "segment", "column", "bearing"),
    [limits.MAX_CASES, limits.MAX_REACTIONS, limits.MAX_COMBINATIONS],
    [limits.MAX_PILES, *most("SoilProfile", "layer")],
    [*most("Viaduct", "antiseismic"), *most("Support", "mounted")],
    [MAX_MODES],
    [limits.MAX_RECORDS, limits.MAX_MOTION_GROUPS, *most("ArtificialMotions", "count")],
    [limits.MAX_SAMPLES, limits.MAX_MOTION_SECONDS],
    most("SteelGirder", "span", "force", "stress", "buckling"),
    most("FatigueDetails", "detail", "cut_out", "span", "lane", "train", "axle"),
    [*most("FatigueDetails", "ordinate", "reading", "block"), fatigue_lines.MAX_ORDINATES],
    most("Slab", "cut", "effect"),
    most("ConcreteWeb", "force", "stirrups", "bent", "tendon"),
    most("RubberSpan", "reaction"),
    [rail_line.MOST_CONTINUOUS_SPANS],
    [track_study.MOST_SPANS, track_study.MOST_SPRINGS],
    most("TrainPassage", "axle"),
]


def test_the_page_states_the_limits_of_the_code():
    lines = (Path(__file__).parents[2] / "docs" / "limits.md").read_text(encoding="utf-8").splitlines()
    cells = [line.split("|")[2] for line in lines if line.startswith("| ") and not line.startswith("| Of |")]
    assert [[int(text.replace(",", "")) for text in cell.split(";")] for cell in cells] == STATED


def test_every_list_has_a_limit():
    for name, model in MODELS.items():
        lists = [field for field, info in model.model_fields.items() if str(info.annotation).endswith(", ...]")]
        assert all(most(name, field) for field in lists), name


@pytest.mark.parametrize(
    ("path", "count"),
    [
        (("section",), limits.MAX_SECTIONS),
        (("deck_element",), limits.MAX_DECK_ELEMENTS),
        (("section", 0, "region"), limits.MAX_REGIONS),
        (("section", 0, "bars"), limits.MAX_BAR_RULES),
        (("viaduct", "support"), limits.MAX_SUPPORTS),
        (("viaduct", "motions", "record"), limits.MAX_RECORDS),
        (("viaduct", "motions", "group"), limits.MAX_MOTION_GROUPS),
    ],
)
def test_one_item_too_many(path, count):
    project = furnished(shaken=True)
    with pytest.raises(InputError, match=f"at most {count} items"):
        with_part(project, path, part_at(project, path)[:1] * (count + 1))


def test_one_vertex_or_one_bar_too_many():
    turn = np.linspace(0, 2 * np.pi, limits.MAX_VERTICES - 3, endpoint=False)
    ring = {"outline": np.column_stack([5 + np.cos(turn), np.sin(turn)]).tolist()}
    assert "5000 vertices" in str(built(SQUARE, region=[*SQUARE["region"], ring]).problems[0].text)
    many = {"diameter": 8, "points": [[0, 0]] * (limits.MAX_BARS - 7)}
    assert "10000 bars" in str(built(SQUARE, bars=[*SQUARE["bars"], many]).problems[0].text)


@pytest.mark.parametrize(
    ("read", "head", "line", "count", "words"),
    [
        (read_forces, "N,ML\n", "1,2\n", sheet.MAX_SHEET_ROWS, "more than 1000000 rows"),
        (read_motions, "dt = 0.001\nacceleration [g]\n", "0\n", limits.MAX_SAMPLES + 2, "2 to 200000 samples"),
        (read_motions, "dt = 0.1\nacceleration [g]\n", "0\n", 10_002, "at most 1000 s"),
    ],
)
def test_a_text_too_long(tmp_path, read, head, line, count, words):
    (path := tmp_path / "long.txt").write_text(head + line * count)
    with pytest.raises(InputError, match=words):
        read(path)


@pytest.mark.parametrize(
    ("read", "size"),
    [
        *((read, limits.MAX_FILE_BYTES) for read in (load_project, read_forces, base_document)),
        (read_motions, limits.MAX_MOTION_BYTES),
    ],
)
def test_a_file_too_large(tmp_path, read, size):
    with (path := tmp_path / "large").open("wb") as stream:
        stream.truncate(size + 1)
    with pytest.raises(InputError, match=f"larger than {size // MB} MB"):
        read(path)
    path.unlink()


@pytest.mark.parametrize(
    ("read", "size"), [(read_forces, limits.MAX_UNPACKED_BYTES), (base_document, limits.MAX_TEMPLATE_BYTES)]
)
def test_an_archive_that_unpacks_to_too_much(tmp_path, read, size):
    with zipfile.ZipFile(path := tmp_path / "packed", "w") as archive:
        archive.writestr("xl/workbook.xml", "")
        archive.infolist()[0].file_size = size + 1
    with pytest.raises(InputError, match=f"unpacks to more than {size // MB} MB"):
        read(path)


def test_a_small_dataset_in_a_huge_chunk(tmp_path):
    save_project(Project(), path := tmp_path / "p.h5")
    with h5py.File(path, "a") as file:
        file.create_dataset("more", (1,), "f8", maxshape=(None,), chunks=(4 * 10**8,), compression="gzip")
    with pytest.raises(InputError, match="beyond the limits"):
        load_project(path)


@pytest.mark.parametrize("suffix", [".h5", ".toml"])
def test_what_could_not_be_reopened_is_not_saved(tmp_path, monkeypatch, suffix):
    """With the limits scaled down."""
    for module in (hdf5_reading, hdf5_writing):
        monkeypatch.setattr(module, "MAX_UNPACKED_BYTES", 1_000_000)
    monkeypatch.setattr(project_files, "MAX_FILE_BYTES", 400_000)
    fits, too_large = (Project(section=(section(SQUARE, forces=[row(N=-1)] * count),)) for count in (3000, 4000))
    save_project(fits, path := tmp_path / f"p{suffix}")
    with pytest.raises(InputError, match="another project"):
        save_project(too_large, path)
    assert load_project(path) == fits


def test_the_most_records_at_their_greatest_length_are_within_the_limits_of_hdf5():
    longest = np.zeros(limits.MAX_SAMPLES)
    assert limits.MAX_RECORDS * longest.nbytes < limits.MAX_FILE_BYTES / 2
    assert limits.MAX_RECORDS * hdf5_writing.unpacked_size(longest) < limits.MAX_UNPACKED_BYTES / 2


def test_a_long_list_reopens(tmp_path):
    matrix = {"cases": ["G1"], "combination": [{"name": f"U{n}\0", "factors": [n / 999]} for n in range(1001)]}
    project = with_part(furnished(), ("viaduct", "combinations"), matrix).edited(deck_element=(), variant=())
    save_project(project, tmp_path / "p.h5")
    assert load_project(tmp_path / "p.h5") == project
