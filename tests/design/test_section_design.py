import numpy as np
import pytest
from declared import TRIALS

from pierwright.core.checks.run import check_section
from pierwright.core.design.catalogue import Catalogue
from pierwright.core.design.proposal import weight_of
from pierwright.core.design.run import design
from pierwright.core.errors import InputError
from pierwright.core.model.project import Project
from pierwright.core.report.design_tables import obstacle_text
from pierwright.core.section.built import build

FEW = {"least_bar": 14, "greatest_bar": 22, "least_pitch": 0.125, "greatest_stirrup": 10, "least_stirrup_pitch": 0.1}
SHAPES = [
    {"shape": "rectangle", "size_L": 0.5, "size_T": 0.7},
    {"shape": "circle", "diameter": 0.8},
    {"shape": "box", "size_L": 1.0, "size_T": 1.2, "wall_L": 0.3, "wall_T": 0.3},
]


def column(shape, rows, edition="NTC2018", **options):
    section = {"concrete": {"grade": "C30/37"}, "steel": {"grade": "B450C"}, "region": [shape], "forces": rows}
    return Project.parse({"code": {"edition": edition}, "section": [section], "design": options})


def random_column(seed):
    random, shape = np.random.default_rng(seed), SHAPES[seed % 3]
    size = (1.0, 1.2, 3.0)[seed % 3]
    N, VL, VT, T, ML, MT = size * random.uniform(0.1, 1, 6) * [-2000, 300, 250, 25 * (seed % 2), 420, 350]
    rows = [
        {"N_kN": N, "VL_kN": VL, "VT_kN": VT, "T_kNm": T, "ML_kNm": ML, "MT_kNm": MT},
        {"limit_state": "SLS-quasi-permanent", "N_kN": N / 2, "ML_kNm": ML * random.uniform(0.2, 0.6)},
    ]
    return column(shape, rows, ("NTC2018", "EC2", "NTC2008")[seed // 3 % 3], layers=1 + seed // 9 % 2, **FEW)


def by_exhaustion(project):
    """The weight of the lightest of all the layouts that passes."""
    edition = project.code.edition
    catalogue = Catalogue(project.section[0], project.design, project.basis)
    every = [catalogue.section_at(place) for place in np.ndindex(catalogue.weights.shape)]
    weighed = sorted(((weight, n) for n, each in enumerate(every) if (weight := weight_of(each, edition)) > 0))
    return next((weight for weight, n in weighed if check_section(every[n], project.code).verdict == "pass"), None)


@pytest.mark.parametrize("seed", [7, 11, *range(12, 11 + TRIALS)])
def test_the_search_finds_what_exhaustion_finds(seed):
    project = random_column(seed)
    project = project.edited(design=project.design.edited(least_stirrup_pitch=0.15))
    found = design(project, ("section", 0))
    assert found.candidates[0].weight == pytest.approx(by_exhaustion(project))
    assert {each.verdict for each in found.candidates} == {"pass"}
    assert len({each.project.section[0].bars[0].diameter for each in found.candidates}) == len(found.candidates) > 1


def test_the_weight_is_that_of_the_bars_and_the_hoop():
    section = column(SHAPES[0], []).section[0]
    bars, stirrups = [{"rule": "face", "diameter": 20, "cover": 40, "count": 8}], {"diameter": 10, "pitch": 0.2}
    hoop = 2 * (0.41 + 0.61) + 0.24
    assert weight_of(section.edited(bars=bars, stirrups=stirrups), "NTC2018") == pytest.approx(
        8 * 2.466 + 5 * hoop * 0.6165, rel=1e-3
    )


@pytest.mark.parametrize(
    ("row", "named"),
    [({"N_kN": -500, "ML_kNm": 5000}, "Bending"), ({"N_kN": -500, "VL_kN": 3000}, "Shear along L")],
)
def test_the_check_that_prevents_every_layout_is_named(row, named):
    found = design(column(SHAPES[0], [row | {"combination": "U7"}]), ("section", 0))
    text = obstacle_text(found.obstacles[0])
    assert (found.candidates, named in text, "U7" in text) == ([], True, True)


def test_a_long_table_and_a_required_margin_are_honoured_in_every_row():
    moments = np.random.default_rng(1).normal(0, 150, (400, 3))
    rows = [{"N_kN": -900 + 2 * a, "ML_kNm": b, "MT_kNm": c} for a, b, c in moments.tolist()]
    project = design(column(SHAPES[0], rows, required_cs=1.2), ("section", 0)).candidates[0].project
    assert 1.2 <= check_section(project.section[0], project.code).row_factors.min() < 1.35


def test_the_cover_is_kept_but_never_below_that_of_the_code():
    project = column(SHAPES[0], [{"N_kN": -500}])
    for given, exposure, expected in ((60, "XC2", 60), (20, "XS3", 60), (20, "XC2", 35)):
        bars = [{"rule": "face", "diameter": 20, "cover": given, "count": 8}]
        section = project.section[0].edited(bars=bars, service={"exposure": exposure})
        proposed = design(project.edited(section=[section]), ("section", 0)).candidates[0].project.section[0]
        built = build(proposed, project.code.edition)
        assert 1000 * built.spacing.covers.min() - built.stirrup_diameter == pytest.approx(expected, abs=0.1)


def test_a_section_without_forces_is_refused():
    with pytest.raises(InputError, match="no rows of forces"):
        design(column(SHAPES[0], []), ("section", 0))
