"""Antiseismic devices and link slabs in service, against statics by hand and the table of the thesis."""

import math

import numpy as np
import pytest
from viaduct.bridges import BEARINGS, DECK_RIGIDITY, ML, MT, RAIL, VL, VT, N, bearings, bridge, by_case, with_support
from workings import faults_of

from pierwright.core.actions.deck_cut import DeckCut, run_under
from pierwright.core.actions.link_slab import cracked_rigidity
from pierwright.core.actions.wind import deck_wind
from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.checks.device_movements import RowPlace
from pierwright.core.checks.device_service import static_records
from pierwright.core.checks.link_slabs import check_links
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.records import Check, Verdict
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch3_actions.temperature import uniform_changes
from pierwright.core.errors import InputError
from pierwright.core.files.examples import load_example
from pierwright.core.frame.assembly import ViaductFrame
from pierwright.core.frame.deck_parts import link_forces
from pierwright.core.frame.device_sizing import Sizing, evened_out, pier_stiffnesses, with_sized_devices
from pierwright.core.frame.solver import Solver
from pierwright.core.history.cycles import cycles_of
from pierwright.core.model.antiseismic import Bilinear, Rubber, Viscous
from pierwright.core.model.forces import ForceTable, LimitState
from pierwright.core.model.frame import FrameSettings
from pierwright.core.section.built import build
from pierwright.core.structure.device_editing import slab_section, with_slab_sections
from pierwright.core.structure.layout import Layout
from support import working

DEVICES = [
    {"id": "steel", "kind": "bilinear", "yield_force": 500, "stiffness": 50_000, "hardening": 500},
    {"id": "rubber", "kind": "rubber", "stiffness": 2000, "damping": 15, "travel": 200},
    {"id": "damper", "kind": "viscous", "coefficient": 1000, "exponent": 0.3, "travel": 200},
    {"id": "stop", "kind": "restrainer", "gap": 20, "contact_stiffness": 1e5},
]
SLIDING = {"bearing": bearings("back", -0.7, False) + bearings("ahead", 0.7, False)}
# Support: K_pier, Sy, K_device and K2.
THESIS = {
    1: (1890359, 59, 13651, 1313),
    2: (216732, 52, 15365, 1225),
    3: (48260, 26, 30424, 970),
    4: (32357, 10, 80000, 857),
    5: (33658, 12, 67165, 869),
    6: (64445, 35, 23107, 1040),
}


def mounted(project, position, device, direction, count=1, at="both"):
    new = {"device": device, "direction": direction, "count": count, "at": at}
    return with_support(project, position, mounted=[*project.viaduct.support[position].mounted, new])


def solved(project):
    layout = Layout(project, project.viaduct)
    return layout, {n: PierResult(pier) for n, pier in layout.piers.items()}


def service_records(layout, piers, check=Check.DEVICE_SERVICE):
    return {n: [r for r in records if r.check is check] for n, records in static_records(layout, piers).items()}


def slow_movement(layout, piers, row):
    return RowPlace(layout, piers, row).write_slow_movement(Working(layout.edition))


def linked(**keys):
    project = bridge(kind=SLIDING, antiseismic=DEVICES, **keys)
    return mounted(with_support(project, 1, link={"width": 10, "thickness": 0.25}), 0, "steel", "L", 2)


def test_the_sizing_repeats_the_table_of_the_thesis():
    project = load_example("existing-viaduct")
    viaduct, printed = project.viaduct, np.array(list(THESIS.values()))
    sized = evened_out(viaduct, {n: (1.0, row[0]) for n, row in THESIS.items()}, Sizing())
    assert [pier.together for pier in sized] == pytest.approx([26914] * 6, abs=0.5)
    assert [round(pier.yield_shift) for pier in sized] == printed[:, 1].tolist()
    assert np.array([(pier.stiffness, pier.hardening) for pier in sized]) == pytest.approx(printed[:, 2:], abs=3)
    found = pier_stiffnesses(Layout(project, viaduct))
    assert [found[n][1] for n in THESIS] == pytest.approx([1915067, 219746, 48793, 32749, 34062, 65094], rel=1e-4)
    once = with_sized_devices(viaduct, sized, Sizing())
    assert with_sized_devices(once, sized, Sizing()) == once
    assert [row.stiffness for row in Layout(project, once).rows[4]] == [80_000, 80_000]
    with pytest.raises(InputError, match="P2"):
        evened_out(viaduct, found, Sizing(travel=60))


def test_a_dissipator_that_is_elastic_in_service_fails_if_it_yields_at_uls():
    layout, piers = solved(
        mounted(bridge(piers=["fixed"], antiseismic=[DEVICES[0] | {"yield_force": 650}]), 1, "steel", "L")
    )
    in_service, ultimate = static_records(layout, piers)[1]
    assert (in_service.verdict, ultimate.verdict, ultimate.capacity) == (Verdict.PASS, Verdict.FAIL, 650)
    assert 1.35 <= ultimate.demand / in_service.demand <= 1.5


def test_a_damper_beside_pads_moves_as_far_as_they_shear():
    pads = [{"id": "p", "pad": {"size_L": 600, "size_T": 700, "rubber_thickness": 120}}]
    project = bridge(piers=["fixed"], antiseismic=DEVICES, devices=pads, at={"devices": "p"})
    layout, piers = solved(mounted(project, 1, "damper", "T"))
    force = np.abs(piers[1].on_bearings[piers[1].forces.rows_in(LimitState.CHARACTERISTIC), :, 1]).max()
    assert service_records(layout, piers)[1][0].demand == pytest.approx(1000 * force / (0.9 * 600 * 700 / 120))


def test_the_cycles_have_the_energy_of_the_closed_forms():
    steel = cycles_of(Bilinear(yield_force=800, stiffness=80_000, hardening=1000, travel=150))
    assert (steel.stiffness, steel.energy) == pytest.approx((940 / 0.15, 4 * 790 * 0.14), rel=1e-3)
    assert list(faults_of(steel.steps())) == []
    rubber = cycles_of(Rubber(stiffness=2690, damping=15))
    assert (rubber.stiffness, rubber.damping) == pytest.approx((2690, 15), rel=2e-3)
    damper = cycles_of(Viscous(coefficient=1000, exponent=1, series_stiffness=1e7, travel=100))
    assert damper.energy == pytest.approx(math.pi * 1000 * math.pi * 0.1**2, rel=2e-3)


def test_an_abutment_takes_the_braking_and_the_friction_and_its_far_end_moves():
    project = mounted(mounted(linked(), 2, "damper", "L"), 2, "stop", "L")
    layout, piers = solved(project)
    records, generated = service_records(layout, piers), project.viaduct.generated
    steps, (damper, stop) = working(records[0][0]), records[2]
    assert steps["FQ"] == pytest.approx(360 + 0.1 * 9 * 3 * 60)
    assert steps["FfG"] == pytest.approx(generated.friction_coefficient * generated.friction_permanent_share * 200 * 45)
    assert records[0][0].demand == pytest.approx((steps["FQ"] + steps["FfG"] + steps["FfQ"]) / 2)
    moved = working(damper)
    assert [moved[key] for key in ("Dsh", "Dt", "Dp")] == pytest.approx(
        [18, 0.6 * moved["ΔTexp,d"], steps["Ftot"] / 100]
    )
    assert (damper.verdict, stop.verdict, stop.level.value) == (Verdict.PASS, Verdict.FAIL, "device-stop-back-L")
    assert slow_movement(layout, piers, layout.rows[2][0]) == pytest.approx(18 + moved["Dc"] / 2)
    assert slow_movement(layout, piers, layout.rows[0][0]) == 0
    ultimate = service_records(layout, piers, Check.DEVICE_ULS)
    assert ultimate[0][0].demand == pytest.approx((1.35 * (steps["FQ"] + steps["FfQ"]) + 1.5 * steps["FfG"]) / 2)
    assert [record.level.value for record in ultimate[2]] == ["device-damper-back-L"]
    assert ultimate[2][0].demand == pytest.approx(moved["Dc"] + 1.2 * 18 + ultimate[0][0].demand / 50)


@pytest.mark.parametrize("traffic", [{}, {"rail": RAIL}])
def test_the_end_of_a_simple_span_takes_half_its_wind_on_an_abutment_as_on_a_pier(traffic):
    project = with_support(bridge(antiseismic=DEVICES, **traffic), 0, abutment={"kind": "fixed"})
    layout, piers = solved(mounted(mounted(project, 0, "steel", "T"), 1, "steel", "T", at="back"))
    records, wind = service_records(layout, piers), deck_wind(layout.piers[1], project.viaduct.deck[0], True).drag
    assert working(records[0][0])["FW"] == pytest.approx(15 * wind)
    assert 1 <= records[0][0].demand / records[1][0].demand < 2.5  # the abutment's are bounds
    assert records[1][0].combination.startswith("SLE-C")


def test_the_cuts_on_the_two_sides_of_a_pier_differ_by_its_forces():
    project = bridge((30, 40, 25), ["fixed", "fixed"])
    layout = Layout(project, project.viaduct)
    before, after = (DeckCut(run_under(layout, 1, 1), 30.0, behind) for behind in (1, 2))
    cases = by_case(PierForces(layout.piers[1]))
    assert (before.along.shrinkage, after.along.shrinkage) == pytest.approx((0, abs(cases["SH"][VL])))
    assert before.across.wind + after.across.wind == pytest.approx(cases["WTQ"][VT], rel=0.03)


def test_rubber_on_a_pier_is_dragged_by_a_deck_that_an_abutment_holds():
    project = with_support(bridge(piers=["sliding"], antiseismic=DEVICES), 0, abutment={"kind": "fixed"})
    layout, piers = solved(mounted(project, 1, "rubber", "L", 2))
    # Cooling adds to the shrinkage.
    _, change = uniform_changes(project.viaduct.climate, project.viaduct.deck[0], project.code.edition)
    assert service_records(layout, piers)[1][0].demand == pytest.approx(30 * (0.3 + 0.01 * change), rel=0.02)


def test_a_sliding_half_joint_opens_by_the_length_between_the_fixed_piers():
    project = with_support(bridge((30, 40, 30), ["fixed", "fixed"], antiseismic=DEVICES), 1, hinge_start=8)
    project = mounted(mounted(project, 1, "damper", "L", at="half-joints"), 1, "steel", "T", at="half-joints")
    damper, steel = service_records(*solved(project))[1]
    assert (working(damper)["Dsh"], damper.level.value) == (pytest.approx(12), "device-damper-half-joints-L-1")
    assert 0 < steel.demand < 500


def test_without_generated_wind_a_device_does_not_pass():
    project = mounted(linked(generated={"wind": False}), 1, "steel", "T")
    assert {r.verdict for records in service_records(*solved(project)).values() for r in records} == {
        Verdict.NOT_CHECKED
    }


def test_the_forces_of_a_slab_in_the_frame_are_in_equilibrium_and_have_the_signs_of_a_section():
    project = linked()
    frame = ViaductFrame(Layout(project, project.viaduct), FrameSettings(), 0.5, {})
    solver, slab = Solver(frame.structure), frame.structure.beams[frame.links[1]]
    loads = np.zeros((6 * len(frame.structure.points), 3))
    loads[6 * (slab.end + 5) + np.arange(3), np.arange(3)] = 100, 100, -100
    (start, end), points = link_forces(frame, solver.matrices, solver.static(loads))[1], solver.matrices.points
    assert points[slab.end + 5, 0] > points[slab.end, 0]
    assert start[N, 0] == pytest.approx(100)
    assert end[ML, 2] < -abs(start[ML, 2])  # it hogs beside the loaded span
    assert start[[ML, MT]] - end[[ML, MT]] == pytest.approx(-1.4 * end[[VL, VT]], abs=1e-6)


def test_a_slab_is_turned_by_its_spans_and_carries_the_earthquake_on_top():
    project = with_slab_sections(linked(climate={"gradient": 0}))
    layout, piers = solved(project)
    shaken = ForceTable(["E"], ["seismic"], [[1000, 0, 0, 0, -10, 5000]])
    result = check_links(project, layout, piers, {1: shaken})[1]
    forces, built = result.section.forces, result.built
    whole = 1000 * built.weakest_concrete().Ecm * 10 * 0.25**3 / 12
    rigidity, turn = 2 / (1 / whole + 1 / cracked_rigidity(built)), 50 * 29.3**3 / (24 * DECK_RIGIDITY)
    rest = forces.values[forces.rows_in(LimitState.QUASI_PERMANENT)]
    assert rest[:, ML].min() == pytest.approx(-2 * rigidity * turn / 1.4 - (62.5 + 50) * 1.4**2 / 12, rel=2e-3)
    added = [[1000 + pull * rest[:, N].max(), rest[:, ML].min() - 10, 5000] for pull in (1, -1)]
    assert forces.bending[-2:] == pytest.approx(np.array(added))
    assert result.verdict is not Verdict.NOT_CHECKED
    assert check_links(project, layout, piers, {})[1].verdict is not Verdict.PASS


def test_a_slab_has_the_nominal_life_of_its_viaduct():
    project = with_slab_sections(linked())
    longer = project.edited(
        viaduct=project.viaduct.edited(earthquake=project.viaduct.earthquake.edited(nominal_life=100))
    )
    slabs = [check_links(each, *solved(project), {})[1] for each in (project, longer)]
    usual, long = (next(r.demand for r in slab.section_records() if r.check == "cover") for slab in slabs)
    assert long == usual + 10


@pytest.mark.parametrize(("steel", "verdicts"), [("B450C", ["fail"]), ("FeB44k", [])])
def test_a_new_slab_on_an_existing_viaduct_needs_the_materials_of_new_work(steel, verdicts):
    project = with_slab_sections(linked(existing={"knowledge": "LC2"}))
    shaft, slab = project.section
    project = project.edited(section=[shaft, slab.edited(concrete={"grade": "C12/15"}, steel={"grade": steel})])
    records = check_links(project, *solved(project), {})[1].section_records()
    assert [r.verdict for r in records if r.check is Check.CONCRETE_MATERIAL] == verdicts


def test_the_cracked_rigidity_is_that_of_the_transformed_section():
    built = build(slab_section(11.6, 0.25), load_example("sections").code.edition)
    steel, depths = 200_000 / built.weakest_concrete().Ecm * 66 * math.pi * 0.012**2, np.array([0.054, 0.196])
    axis = max(np.roots([11.6 / 2, 2 * steel, -steel * 0.25]))
    inertia = 11.6 * axis**3 / 3 + steel * ((depths - axis) ** 2).sum()
    assert cracked_rigidity(built) == pytest.approx(1000 * built.weakest_concrete().Ecm * inertia, rel=0.05)


def test_a_slab_that_cannot_be_checked_says_why():
    def reason(project):
        return str(check_links(project, *solved(project), {})[1])

    assert "no section" in reason(linked())
    assert "must measure" in reason(with_support(linked(), 1, link={"width": 10, "thickness": 0.25, "section": "s"}))
    tied = with_support(bridge(kind={"bearing": BEARINGS["tied"]}), 1, link={"width": 10, "thickness": 0.25})
    assert "tearing" in reason(with_slab_sections(tied))
