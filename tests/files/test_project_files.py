import errno
import os
import subprocess
import sys

import h5py
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierwright.core.errors import InputError
from pierwright.core.files.examples import load_example
from pierwright.core.files.project import load_project, save_project, save_section
from pierwright.core.files.project.versions import FORMAT_VERSION
from pierwright.core.model.forces import COLUMN_KEYS, LimitState
from pierwright.core.model.project import Project
from pierwright.core.model.settings import Code
from pierwright.core.section.starters import starters
from support import BOX, DATA, REFERENCE, SQUARE, row, section

SMALL = Project(name="small", section=(section(SQUARE, forces=[row(N=-1234.5, ML=67.8)] * 600),))
TEXT = st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\0"), max_size=20)
NUMBER = st.floats(-1e9, 1e9)
ROWS = st.lists(
    st.fixed_dictionaries(
        {"combination": TEXT, "limit_state": st.sampled_from(LimitState), "source": TEXT, "envelope": st.booleans()}
        | dict.fromkeys(COLUMN_KEYS, NUMBER)
    ),
    max_size=4,
)


@pytest.fixture
def saved(tmp_path):
    save_project(SMALL, tmp_path / "p.h5")
    return tmp_path / "p.h5"


@given(TEXT, ROWS, st.sampled_from(list(starters().values())), st.sampled_from([".h5", ".toml"]))
def test_what_is_saved_opens_unchanged(tmp_path_factory, name, rows, starter, suffix):
    project = Project(name=name, section=(starter.section("x").edited(name=name, forces=rows), section(BOX)))
    path = tmp_path_factory.mktemp("p") / f"p{suffix}"
    save_project(project, path)
    assert load_project(path) == project


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_the_sample_of_each_format_version_opens_whole(version, tmp_path):
    binary, text = (load_project(DATA / "projects" / f"format-{version}{suffix}") for suffix in (".h5", ".toml"))
    assert binary == text
    every_kind = binary.section[-1]
    assert {region.shape for region in every_kind.region} >= {
        "polygon",
        "rectangle",
        "oblong",
        "hollow-circle",
        "flanged",
    }
    assert every_kind.region[0].holes[0][0] == (0.6, 0.5, 1.0)
    assert every_kind.force_import.limit_state_rules[0].limit_state == "seismic"
    assert binary.section[0].forces.column("N")[0] == -44309
    viaduct = binary.viaduct
    assert (viaduct.reaction_set[0].reaction[0].FX, viaduct.combinations.combination[0].factors) == (1.5, (1.35, 1.45))
    assert (viaduct.earthquake.node[0].ag[6], viaduct.foundation[1].piles.pile[2].y) == (0.26, 3)
    assert (viaduct.soil_profile[0].layer[0].undrained_strength, viaduct.support[1].devices) == (60, "b1")
    assert (viaduct.frame.modes, viaduct.existing.brittle_factor, viaduct.spectrum_result[0].ML) == (30, 1.25, 9000)
    assert (viaduct.pier_type[1].column[1].y, viaduct.support[1].link.thickness) == (2.5, 0.25)
    assert (binary.base_name, [change.action for change in binary.variant[0].change]) == (
        "as-built",
        ["set", "remove", "add"],
    )


def test_a_section_file_keeps_its_code(tmp_path):
    save_section(SMALL.section[0], Code(edition="EC2"), tmp_path / "s.toml")
    project = load_project(tmp_path / "s.toml")
    assert (project.section, project.code.edition) == (SMALL.section, "EC2")


def test_the_file_makes_sense_in_a_viewer(tmp_path):
    save_project(load_example("sections"), tmp_path / "p.h5")
    with h5py.File(tmp_path / "p.h5") as file:
        pier = file["section/001 Railway pier"]
        wall, axial = pier["region/001 Box/wall_L"], pier["forces/N_kN"]
        assert (wall[()], wall.attrs["unit"], axial[0], axial.attrs["unit"]) == (0.5, b"m", -44309, b"kN")


def test_a_full_disk_leaves_the_old_file_whole(saved, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match=r"p\.h5 cannot be written: No space"):
        save_project(load_example("sections"), saved)
    assert load_project(saved) == SMALL
    assert list(saved.parent.iterdir()) == [saved]


@pytest.mark.parametrize(
    "mishap",
    [
        "import os; os.fsync = lambda descriptor: os._exit(9)",
        pytest.param(
            "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))",
            marks=pytest.mark.skipif(sys.platform == "win32", reason="Windows has no limit of file size"),
        ),
    ],
    ids=["killed", "the write stops halfway"],
)
def test_a_real_process_that_fails_while_saving_leaves_the_old_file_whole(saved, mishap):
    script = f"{mishap}; from pierwright.app.cli import main; exit(main(['example', 'sections', '-o', {str(saved)!r}]))"
    assert subprocess.run([sys.executable, "-B", "-c", script], capture_output=True).returncode in (9, 2)
    assert load_project(saved) == SMALL


def test_damage_is_reported_and_never_read_as_other_numbers(saved):
    data, rng, refused = saved.read_bytes(), np.random.default_rng(0), 0
    for place in rng.integers(0, len(data), 150):
        saved.write_bytes(data[:place] + bytes([data[place] ^ 0x10]) + data[place + 1 :])
        try:
            assert load_project(saved) == SMALL
        except InputError:
            refused += 1
    assert refused > 50
    saved.write_bytes(data[: len(data) // 2])
    with pytest.raises(InputError, match="damaged"):
        load_project(saved)


def _newer(file):
    file.attrs["format_version"] = FORMAT_VERSION + 1


def _external_link(file):
    file["more"] = h5py.ExternalLink("other.h5", "/")


def _external_storage(file):
    file.create_dataset("more", (4,), "f8", external=[("other.bin", 0, 32)])


def _loop(file):
    file["code/again"] = file["code"]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (_newer, "newer Pierwright"),
        (lambda file: file.attrs.pop("format"), "not a Pierwright project"),
        (_external_link, "link, which is not followed"),
        (_external_storage, "needs another file"),
        (_loop, "damaged"),
        (lambda file: file.create_dataset("more", (10**10,), "f8", chunks=(1000,)), "beyond the limits"),
        (lambda file: file.create_dataset("code/colour", data=1), "code.colour is an unknown key"),
    ],
)
def test_a_strange_hdf5_file_gets_a_clear_message(saved, change, words):
    with h5py.File(saved, "a") as file:
        change(file)
    with pytest.raises(InputError, match=f"p.h5: .*{words}"):
        load_project(saved)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("fck = 30", "fkc = 30", "concrete.fkc is an unknown key"),
        ("fck = 30", "", "concrete: give exactly one of grade, fck, Rck"),
        ("fck = 30", "fck = 300", "concrete.fck must be at most 90, not 300"),
        ("fck = 30", "fck = nan", "concrete.fck must be a finite number"),
        ("fck = 30", "fck = true", "concrete.fck must be a number"),
        ("fck = 30", "fck = 30,5", r"not valid TOML.*line 4.*decimal comma"),
        ("diameter = 32", "diameter = 0.032", r"bars\[2\].diameter must be at least 4"),
        ("[12.4, 5],", "[12.4],", r"region\[1\].outline\[2\]"),
        ("[[region]]", '[[region]]\nshape = "egg"', "unknown kind egg"),
    ],
)
def test_a_mistake_in_a_section_file_is_named(tmp_path, old, new, words):
    (tmp_path / "s.toml").write_text((REFERENCE / "angle-wall.toml").read_text().replace(old, new))
    with pytest.raises(InputError, match=words):
        load_project(tmp_path / "s.toml")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_section_file_saved_on_windows_reads_the_same(tmp_path, encoding):
    text = (REFERENCE / "angle-wall.toml").read_text().replace("angle-wall", "Pila n° 1 – già")
    (tmp_path / "s.toml").write_text(text, encoding=encoding, newline="\r\n")
    original = load_project(REFERENCE / "angle-wall.toml").section[0]
    assert load_project(tmp_path / "s.toml").section[0] == original.edited(name="Pila n° 1 – già")
