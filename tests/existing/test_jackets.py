import math

import ezdxf
import numpy as np
import pytest
import shapely

from pierwright.core.checks.existing import ColumnDemand, assess
from pierwright.core.checks.existing.materials import assessed_section, ductile_section, upper_section
from pierwright.core.checks.records import Check
from pierwright.core.codes.ch3_actions.earthquake import Spectrum
from pierwright.core.errors import InputError
from pierwright.core.figures.domain_plots import cut_figure, slice_figure
from pierwright.core.figures.section_drawing import drawn_dimensions
from pierwright.core.files.dxf.export import export_dxf
from pierwright.core.files.project import load_project, save_project
from pierwright.core.language import message
from pierwright.core.model.existing import Existing
from pierwright.core.model.project import Project
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Earthquake
from pierwright.core.naming import Named
from pierwright.core.section.built import build
from pierwright.core.section.curvature import moment_curvature
from pierwright.core.section.shear.model import shear_model
from support import (
    BOX,
    FCD,
    FYD,
    REFERENCE,
    SQUARE,
    built,
    checked,
    csv_rows,
    fibres,
    flat_steel,
    parabola,
    record,
    reference_section,
    row,
    section,
    summed,
    working,
)

JACKET = {
    **{"thickness": 0.1, "diameter": 16, "count": 12, "stirrup_diameter": 10, "stirrup_pitch": 0.1},
    **{"concrete": {"grade": "C40/50"}, "steel": {"grade": "B450C"}},
}
SITE = Earthquake(soil="A", SLV={"ag": 0.1, "F0": 2.5, "Tc": 0.3})
OLD_STIRRUPS = {"diameter": 8, "pitch": 0.25, "steel": {"fyk": 300}}
NEW_FCD = 0.85 * 40 / 1.5
# The force per metre of height in one leg, in kN.
NEW_LEG, OLD_LEG = 1000 * FYD * math.pi * 0.005**2 / 0.1, 1000 * 300 / 1.15 * math.pi * 0.004**2 / 0.25


def test_areas_and_bars_follow_the_outline():
    square = built(SQUARE, jacket=JACKET)
    assert square.geometry.properties.area == pytest.approx(0.36)
    assert np.abs(square.bars.centres[8:]).max(axis=1) == pytest.approx(np.full(12, 0.3 - 0.058))
    box = built(BOX, jacket=JACKET)
    assert box.geometry.properties.area == pytest.approx(2.2 * 3.2 - 1.4 * 2.4)
    assert box.bars.centres[:-12] == pytest.approx(built(BOX).bars.centres)
    disc = built(SQUARE | {"region": [{"shape": "circle", "diameter": 1.0}]}, jacket=JACKET)
    assert disc.geometry.properties.area == pytest.approx(math.pi * 0.36, rel=1e-3)
    assert disc.geometry.radius


@pytest.mark.parametrize(("fill", "left_open"), [(True, 0.0), (False, 2 * 1.2 * 0.5)])
def test_recesses_are_filled_or_followed(fill, left_open):
    old = reference_section("viaduct-s1")
    new = build(old.edited(jacket=JACKET | {"fill_recesses": fill, "count": 44}), Edition.NTC2008)
    void = shapely.Polygon(new.geometry.pieces[0].interiors[0]).area
    assert not new.problems
    assert new.geometry.properties.area == pytest.approx(2.7 * 5.8 - void - left_open)


def test_the_failure_state_is_in_equilibrium_with_the_moment_over_the_reduction():
    result = checked(SQUARE, row(N=-2500, ML=300, MT=170), jacket=JACKET)
    plane, bars, inner = result.planes[0], result.built.bars, shapely.box(-0.2, -0.2, 0.2, 0.2)
    total = summed(bars.centres, bars.areas, 0, plane, flat_steel)
    for shape, fcd in ((inner, FCD), (shapely.box(-0.3, -0.3, 0.3, 0.3) - inner, NEW_FCD)):
        total += summed(*fibres(shape, 600), 0, plane, parabola(fcd))
    found = record(result, Check.BENDING)
    assert total * [1, 0.9, 0.9] == pytest.approx([-2500, 300 * found.cs, 170 * found.cs], rel=1e-3)
    assert working(found)["kj"] == 0.9
    assert any("jacketed section" in note.text for note in result.notes())
    squash = 1000 * (0.16 * FCD + 0.2 * NEW_FCD + bars.areas.sum() * FYD)
    assert result.built.domain().axial_resistance[0] == pytest.approx(-squash, rel=1e-3)


def test_plots_and_moment_curvature_agree_with_the_printed_factors():
    result = checked(SQUARE, row(N=-2000, ML=300), jacket=JACKET)
    held, scaled = (record(result, check).cs for check in (Check.BENDING, Check.PROPORTIONAL))
    for figure, point in ((slice_figure, (300 * held, 0)), (cut_figure, (300 * scaled, -2000 * scaled))):
        after, before = figure(result, 0).shapes[:2]
        outline = shapely.Polygon(after.rings[0])
        assert outline.exterior.distance(shapely.Point(point)) < 0.005 * point[0]
        assert outline.contains(shapely.LineString(before.points))
    assert moment_curvature(result.built, -2000.0, 0.0).resistance == pytest.approx(300 * held, rel=2e-3)


def test_shear_takes_both_sets_of_stirrups_each_over_its_own_depth():
    keys = {"stirrups": OLD_STIRRUPS, "shear": {"cot_theta": 1.0}, "jacket": JACKET}
    found = record(checked(SQUARE, row(VL=100), **keys), Check.SHEAR_L)
    # Four new bars and three old ones are the tension chord.
    depth = (4 * 16**2 * 0.542 + 3 * 20**2 * 0.45) / (4 * 16**2 + 3 * 20**2)
    assert working(found)["d"] == pytest.approx(depth)
    assert found.capacity == pytest.approx(0.9 * 0.9 * 2 * (NEW_LEG * depth + OLD_LEG * 0.35))


def test_torsion_takes_each_hoop_round_its_own_tube():
    keys = {"stirrups": OLD_STIRRUPS, "shear": {"cot_theta": 1.0}, "jacket": JACKET | {"count": 60}}
    found = record(checked(BOX, row(T=100), **keys), Check.TORSION)
    expected = 0.9 * 2 * (1.8 * 2.8 * NEW_LEG + 1.7 * 2.7 * 2 * OLD_LEG)
    assert working(found)["kj"] * working(found)["TRsd"] == pytest.approx(expected, rel=1e-4)
    assert found.cs == pytest.approx(expected / 100, rel=1e-4)


def test_the_assessment_reduces_the_truss_and_the_cyclic_resistance_of_a_wall():
    keys = {"stirrups": OLD_STIRRUPS, "shear": {"cot_theta": 1.0}, "jacket": JACKET | {"count": 60}}
    box = built(BOX, **keys)
    forces, drawn = np.array([[[0, 100.0, 0, 0, 500, 0]]]), section(BOX, **keys)
    column = ColumnDemand(
        [(Named("base", message("Base")), drawn, 0.0)], 5.0, (5, 5), ["E"], 0 * forces, forces, np.full((1, 2), 1e-4),
        (1, 1), (1, 1), Spectrum(SITE.SLV, SITE.soil),
    )  # fmt: skip

    def shear(**settings):
        found = assess(column, Existing(knowledge="LC3", **settings), SITE, Edition.NTC2018).records()
        return next(each for each in found if each.check is Check.BRITTLE_SHEAR_L)

    old, new = (shear_model(each).overall.depth[0] for each in (box.bare, box))
    stirrups = 0.9 * new * (NEW_LEG + 2 * OLD_LEG * old / new)
    assert shear(brittle_factor=1.25).capacity == pytest.approx(0.9 * stirrups / 1.25)
    cyclic = shear(shear_rule="bridge")
    assert cyclic.capacity == pytest.approx(0.9 * (working(cyclic)["Vc"] + stirrups) / 1.25)


def test_the_permanent_load_stays_on_the_old_section():
    def found(*rows, **stated):
        return record(checked(SQUARE, *rows, jacket=JACKET | stated), Check.JACKET_PERMANENT_LOAD)

    alone = 1000 * record(checked(SQUARE, row(N=-1000)), Check.ECCENTRICITY).cs
    light, heavy = (row("SLS-quasi-permanent", N=-share * alone) for share in (0.5, 0.9))
    ultimate = row(N=-1.2 * alone)
    assert found(ultimate, light).cs == pytest.approx(1 / (1.5 * 0.5), rel=1e-4)
    assert found(ultimate, heavy).cs == pytest.approx(1 / 1.2, rel=1e-4)
    assert found(ultimate, heavy, permanent_compression=0.8 * alone).cs == pytest.approx(1.25, rel=1e-4)
    relieved = found(row(N=-0.7 * alone), row("SLS-quasi-permanent", N=-1.1 * alone))
    assert relieved.cs == pytest.approx(1 / 1.1, rel=1e-4)
    assert found(row(N=-0.8 * alone)).cs == pytest.approx(1.25, rel=1e-4)
    assert found(ultimate).verdict == "not checked" and "quasi-permanent" in found(ultimate).reason


def test_sizes_stated_for_the_old_section_carry_over_only_as_losses():
    def sizes(old, **new):
        box = built(BOX, stirrups=OLD_STIRRUPS, shear=old, jacket=JACKET | {"shear": new})
        return shear_model(box).overall.width[0], shear_model(box).tube.thickness.min()

    assert sizes({}) == pytest.approx((0.8, 0.4))
    assert sizes({"bw_L": 0.61, "torsion_thickness": 0.305}) == pytest.approx((0.8, 0.4))
    assert sizes({"bw_L": 0.5, "torsion_thickness": 0.25}) == pytest.approx((0.7, 0.35))
    assert sizes({"bw_L": 0.5}, bw_L=0.75, torsion_thickness=0.3) == pytest.approx((0.75, 0.3))
    assert "old section" in record(checked(BOX, row(VL=9), shear={"bw_L": 0.6}, jacket=JACKET), Check.SHEAR_L).reason


def test_a_skew_section_keeps_its_jacket_in_shear():
    def capacity(angle):
        turn = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
        corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * [0.3, 0.5]
        shape = {
            "region": [{"outline": (corners @ turn).tolist()}],
            "bars": [{"diameter": 20, "points": (0.8 * corners @ turn).tolist()}],
        }
        forces = row(VL=100 * turn[0, 0], VT=100 * turn[0, 1])
        return record(checked(shape, forces, stirrups=OLD_STIRRUPS, jacket=JACKET), Check.SHEAR_L).capacity

    assert capacity(0.4) == pytest.approx(capacity(0.0), rel=1e-5)


def test_new_materials_keep_design_values_and_old_ones_take_the_confidence_factor():
    drawn, settings = section(SQUARE, jacket=JACKET), Existing(confidence_factor=1.2, mean_strengths=True)

    def strengths(changed):
        made = build(changed(drawn, settings), Edition.NTC2018)
        return [*(zone.values.fcd for zone in made.zones), *(part.steel.fyd for part in made.steel_parts())]

    assert strengths(assessed_section) == pytest.approx([FCD / 1.2, NEW_FCD, FYD / 1.2, FYD])
    assert strengths(ductile_section) == pytest.approx([30 / 1.2, NEW_FCD, 450 / 1.2, FYD])
    assert strengths(upper_section) == pytest.approx([30 * 1.2, 48, 450 * 1.2, 450 * 1.15])
    with pytest.raises(InputError, match="no confidence factor"):
        section(SQUARE, jacket=JACKET | {"steel": {"fyk": 450, "confidence_factor": 1.2}})


def test_old_bars_do_not_hide_the_spacing_of_the_new_ones():
    result = checked(BOX, row(N=-100), jacket=JACKET | {"count": 8, "thickness": 0.07})
    assert record(result, Check.BAR_SPACING).demand > 1000


def test_a_jacket_too_thin_for_its_bars_or_on_a_faulty_section_is_not_checked():
    thin = checked(SQUARE, row(N=-100), jacket=JACKET | {"thickness": 0.05})
    assert thin.verdict == "not checked"
    assert "too thin" in record(thin, Check.INPUT).reason
    stray = SQUARE | {"bars": [{"diameter": 20, "points": [[0.23, 0]]}]}
    assert "outside the concrete" in str(built(stray, jacket=JACKET).problems[0].text)
    assert "no concrete" in str(built({}, jacket=JACKET).problems[0].text)


def test_the_thesis_factors_are_those_of_the_monolithic_section():
    old, printed = reference_section("viaduct-s1"), csv_rows(REFERENCE / "bending-jacket.csv")
    same = {"concrete": old.concrete, "steel": old.steel, "fill_recesses": True, "count": 44}
    forces = np.array([[float(line[key]) for key in ("P_kN", "M3_kNm", "M2_kNm")] for line in printed])
    factors = build(old.edited(jacket=JACKET | same), Edition.NTC2008).domain().at_constant_axial(forces).factors
    assert factors / 0.9 == pytest.approx([float(line["Cs"]) for line in printed], rel=0.06)


@pytest.mark.parametrize("suffix", [".toml", ".h5"])
def test_it_is_saved(tmp_path, suffix):
    project = Project(section=(section(SQUARE, jacket=JACKET | {"shear": {"bw_L": 0.5}}),))
    save_project(project, tmp_path / f"p{suffix}")
    assert load_project(tmp_path / f"p{suffix}") == project


def test_the_drawing_has_the_jacket_on_its_own_layers(tmp_path):
    export_dxf(built(SQUARE, stirrups=OLD_STIRRUPS, jacket=JACKET), tmp_path / "s.dxf")
    space = ezdxf.readfile(tmp_path / "s.dxf").modelspace()

    def areas(layer):
        return [shapely.Polygon(line.get_points("xy")).area for line in space.query(f'LWPOLYLINE[layer=="{layer}"]')]

    assert areas("PW-CONCRETE-JACKET") == pytest.approx([600**2, 400**2])
    assert areas("PW-STIRRUPS-JACKET") == pytest.approx([510**2])
    assert [len(space.query(f'CIRCLE[layer=="{name}"]')) for name in ("PW-BARS", "PW-BARS-JACKET")] == [8, 12]


def test_a_jacketed_circle_is_dimensioned_by_its_diameter_and_not_by_its_facets():
    round_pier = built({"region": [{"shape": "circle", "diameter": 2.8}]}, jacket={**JACKET, "thickness": 0.15})
    assert [d.value for d in drawn_dimensions(round_pier)] == pytest.approx([3.1, 3.1], abs=1e-9)
