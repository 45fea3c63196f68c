import math

import numpy as np
import pytest
import shapely
from declared import TRIALS
from hypothesis import given, settings
from hypothesis import strategies as st

from pierwright.core.model.settings import Edition
from pierwright.core.section import rays
from pierwright.core.section.built import build
from support import BAR_20, BEAM, BOX, FCD, FYD, SQUARE, built, fibres, flat_steel, parabola, reference_section, summed


def resistance(section, axial, direction=0.0):
    forces = np.array([[axial, math.cos(direction), math.sin(direction)]])
    return section.domain().at_constant_axial(forces).factors[0]


def test_axial_resistances_are_the_closed_forms():
    squash, pull = 1000 * (0.16 * FCD + 8 * BAR_20 * FYD), 8000 * BAR_20 * FYD
    assert built(SQUARE).domain().axial_resistance == pytest.approx((-squash, pull))


@pytest.mark.parametrize(
    ("law", "edition", "filling", "centre"),
    [
        ("parabola-rectangle", Edition.NTC2018, 17 / 21, 99 / 238),
        ("stress-block", Edition.NTC2018, 0.8, 0.4),
        ("stress-block", Edition.EC2, 0.9 * 0.8, 0.4),
    ],
)
def test_a_beam_has_its_textbook_resistance(law, edition, filling, centre):
    tension = 3 * BAR_20 * FYD
    depth = tension / (filling * 0.3 * FCD)
    found = resistance(built(BEAM, edition, concrete={"fck": 30, "law": law}), 0.0)
    assert found == pytest.approx(1000 * tension * (0.45 - centre * depth), rel=1e-6)


def test_hardening_steel_reaches_its_stress_at_the_strain_limit():
    section = built(SQUARE, steel={"grade": "B450C", "law": "hardening"})
    stress = FYD * (1 + 0.15 * (0.0675 - FYD / 210e3) / (0.075 - FYD / 210e3))
    assert section.domain().axial_resistance[1] == pytest.approx(8000 * BAR_20 * stress)


def test_the_weaker_strain_limit_holds_for_two_concretes():
    halves = [
        {"shape": "rectangle", "size_L": 0.4, "size_T": 0.2, "y": -0.1},
        {"shape": "rectangle", "size_L": 0.4, "size_T": 0.2, "y": 0.1, "concrete": {"fck": 90}},
    ]
    strong = 0.85 * 90 / 1.5 * (1 - (1 - 2 / 2.6) ** 1.4)
    pole = built(SQUARE, region=halves).domain().surface.compression_pole
    assert pole == pytest.approx([-1000 * (0.08 * (FCD + strong) + 8 * BAR_20 * FYD), 0, 8 * (strong - FCD)], abs=0.01)


@pytest.mark.parametrize("axial", [-4000.0, 1100.0])
def test_beyond_the_axial_resistance_there_is_no_resisting_moment(axial):
    domain, forces = built(SQUARE).domain(), np.array([[axial, 10.0, 0]])
    assert not domain.at_constant_axial(forces).defined[0]
    assert domain.proportional(forces).factors[0] < 1


def test_a_slice_that_misses_zero_moment_has_only_the_proportional_factor():
    domain, forces = built(BEAM).domain(), np.array([[300.0, 60.0, 0]])
    assert not domain.at_constant_axial(forces).defined[0]
    # The force acts at the bars, so they carry it alone.
    assert domain.proportional(forces).factors[0] == pytest.approx(3000 * BAR_20 * FYD / 300, rel=1e-6)


def test_the_moment_points_where_asked_though_the_neutral_axis_does_not():
    domain = built(BOX).domain()
    plane = domain.at_constant_axial(np.array([[-5000.0, 1.0, 1.0]])).planes
    _, ML, MT = domain.surface.body.resultants(plane)[0]
    assert math.degrees(math.atan2(MT, ML)) == pytest.approx(45, abs=1e-4)
    assert abs(math.degrees(math.atan2(plane[0, 2], plane[0, 1])) - 45) > 10


@pytest.mark.parametrize(("fck", "peak", "exponent"), [(30, 0.002, 2), (70, 0.002416, 1.43744)])
def test_reported_planes_sum_back_to_their_forces_on_a_grid_of_fibres(fck, peak, exponent):
    section = built(BOX, concrete={"fck": fck})
    points, area = fibres(section.geometry.whole, 600)
    forces = np.array([[-9000.0, 4000, -7000], [2000, -900, 300], [-40000, 500, 800]])
    found = section.domain().proportional(forces)
    for load, factor, plane in zip(forces, found.factors, found.planes, strict=True):
        concrete = summed(points, area, section.centroid, plane, parabola(0.85 * fck / 1.5, peak, exponent))
        steel = summed(section.bars.centres, section.bars.areas, section.centroid, plane, flat_steel)
        assert concrete + steel == pytest.approx(factor * load, abs=3e-4 * factor * np.abs(load).max())


@st.composite
def irregular_sections(draw):
    """A star-shaped polygon with a few bars anywhere in it, as plain arrays."""
    rng = np.random.default_rng(draw(st.integers(0, 10_000)))
    corners = rng.integers(4, 12)
    turn = (np.arange(corners) + rng.uniform(0.1, 0.9, corners)) * 2 * np.pi / corners
    outline = (
        np.column_stack([np.cos(turn), np.sin(turn)]) * rng.uniform(0.5, 1.5, (corners, 1)) * [1, rng.uniform(0.4, 4)]
    )
    inside, _ = fibres(shapely.Polygon(outline).buffer(-0.04), 30)
    return outline, inside[rng.choice(len(inside), rng.integers(3, 30), replace=False)], rng


def of_arrays(outline, bars):
    return built({"region": [{"outline": outline.tolist()}], "bars": [{"diameter": 26, "points": bars.tolist()}]})


def loads_all_over(domain, rng, count=60):
    mesh = domain.surface.mesh_forces
    shares = np.concatenate([rng.random(count - 4), [0.001, 0.01, 0.99, 0.999]])
    axial = mesh[..., 0].min() + shares * np.ptp(mesh[..., 0])
    return np.column_stack(
        [axial, rng.normal(size=(count, 2)) * np.abs(mesh[..., 1:]).max((0, 1)) * rng.random((count, 1)) ** 3]
    )


@settings(max_examples=16 * TRIALS)
@given(irregular_sections(), st.floats(0, 6.28), st.booleans())
def test_moving_turning_and_mirroring_a_section_changes_no_factor(drawn, angle, mirror):
    outline, bars, rng = drawn
    turn = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]]) * [
        1,
        -1 if mirror else 1,
    ]
    here, there = (
        of_arrays(outline, bars).domain(),
        of_arrays(outline @ turn + [5e5, -4e6], bars @ turn + [5e5, -4e6]).domain(),
    )
    forces = loads_all_over(here, rng)
    moved = np.column_stack([forces[:, 0], forces[:, 1:] @ turn])
    for method in ("proportional", "at_constant_axial"):
        first, second = getattr(here, method)(forces), getattr(there, method)(moved)
        assert not first.lost.any()
        assert second.factors == pytest.approx(first.factors, rel=2e-4, nan_ok=True)


@settings(max_examples=16 * TRIALS)
@given(irregular_sections())
def test_the_two_factors_meet_on_the_surface_and_agree_on_the_verdict(drawn):
    domain = of_arrays(*drawn[:2]).domain()
    forces = loads_all_over(domain, drawn[2])
    held, scaled = domain.at_constant_axial(forces), domain.proportional(forces)
    on_surface = (forces * np.column_stack([np.ones(len(forces)), held.factors, held.factors]))[held.defined]
    assert domain.proportional(on_surface).factors == pytest.approx(1, abs=1e-4)
    assert ((held.factors >= 1) == (scaled.factors >= 1))[held.defined].all()
    assert domain.surface.body.strain_usage(scaled.planes) == pytest.approx(1)


def test_the_bracketed_search_alone_gives_the_same_factors(monkeypatch):
    domain = build(reference_section("angle-wall"), Edition.NTC2018).domain()
    forces = np.vstack([loads_all_over(domain, np.random.default_rng(3)), [[-1, 0, 0], [1, 0, 0], [0, 1, 0]]])
    quick = domain.proportional(forces).factors, domain.at_constant_axial(forces).factors
    monkeypatch.setattr(rays, "secant_pairs", lambda f, x, *_: (x.copy(), np.ones((len(x), 3)), np.zeros(len(x), bool)))
    assert domain.proportional(forces).factors == pytest.approx(quick[0], rel=1e-5)
    assert domain.at_constant_axial(forces).factors == pytest.approx(quick[1], rel=1e-5, nan_ok=True)


def test_a_row_does_not_depend_on_the_rows_around_it():
    domain = built(BOX).domain()
    forces = loads_all_over(domain, np.random.default_rng(1), 300)
    together = domain.proportional(forces).factors
    assert domain.proportional(forces[::-7]).factors == pytest.approx(together[::-7], rel=1e-6)


@pytest.mark.parametrize("law", ["parabola-rectangle", "stress-block", "confined"])
def test_a_repeated_vertex_and_a_tiny_edge_change_nothing(law):
    corners = [[-1, -1.5], [1, -1.5], [1, 1.5], [-1, 1.5]]
    rough = [corners[0], corners[0], corners[1], [1, -1.499999], *corners[2:], corners[0]]
    keys = {"concrete": {"fck": 30, "law": law, "confining_stress": 1.0}, "stirrups": {"diameter": 10, "pitch": 0.1}}
    clean, other = (built(BOX, region=[{"outline": outline}], **keys) for outline in (corners, rough))
    assert resistance(other, -8000, 0.5) == pytest.approx(resistance(clean, -8000, 0.5), rel=1e-6)


def test_the_plotted_cuts_lie_on_the_surface():
    domain = build(reference_section("angle-wall"), Edition.NTC2018).domain()
    ring, (moment, axial) = domain.surface.slice_at(-9000), domain.cut_along(0.7).T
    points = np.vstack(
        [np.insert(ring, 0, -9000, axis=1), np.column_stack([axial, moment * math.cos(0.7), moment * math.sin(0.7)])]
    )
    assert len(points) > 200
    assert domain.proportional(points).factors == pytest.approx(1, abs=1e-4)
