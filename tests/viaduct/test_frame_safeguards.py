"""Where the frame and the static model differ, a pier takes the worse forces or is not checked."""

import numpy as np
import pytest
from foundations.founded import founded
from viaduct.bridges import EARTHQUAKE, ML, VL, bridge, open_reasons, with_support
from viaduct.test_piers_on_frame import QUICK, on_frame

from pierwright.core.actions.imposed import temperature_cases
from pierwright.core.checks.foundations.soffit import rise_to_elastic
from pierwright.core.checks.piers.earthquake import method_records
from pierwright.core.files.examples import load_example
from pierwright.core.model.forces import LimitState
from pierwright.core.structure.layout import Layout


def doubts(project):
    return open_reasons(method_records(on_frame(project)[0].seismic))


def test_the_inertia_of_the_cap_adds_in_full():
    forces = on_frame(bridge(frame={}, earthquake=EARTHQUAKE | {"q_L": 1, "q_T": 1}, **QUICK))[0]
    alone = np.array([[case.name == "EL" for case in forces.cases]], dtype=float)
    base, soffit = forces.combined(alone, slice(1))[0, [forces.body.base, forces.body.soffit]]
    cap, soil = 0.1 * 25 * 8 * 8 * 2, 0.1 * 18 * (8 * 8 - 6)
    assert soffit[VL] == pytest.approx(base[VL] + cap + soil)
    assert soffit[ML] == pytest.approx(base[ML] + 2 * base[VL] + cap + 2.5 * soil)


def test_piles_on_the_frame_take_no_less_than_the_forces_with_q_of_one():
    def shaken(q):
        site = EARTHQUAKE | {"q_L": q, "q_T": q}
        project = founded({"springs": "linear"}, earthquake=site, frame={"foundations": "springs"}, **QUICK)
        forces = on_frame(project)[0]
        rows = forces.rows_in(LimitState.SEISMIC)
        soffit = forces.at_stations[rows, forces.body.soffit] + rise_to_elastic(forces, forces.seismic, rows)
        return np.abs(soffit[:, [1, 2, 4, 5]]).max(axis=0)

    assert (shaken(1.5) >= 0.99 * shaken(1)).all()


@pytest.mark.parametrize(("foundations", "doubted"), [("fixed", True), ("springs", False)])
def test_flexible_piles_under_a_frame_on_fixed_bases(foundations, doubted):
    project = founded({"springs": "linear", "flexible": True}, frame={"foundations": foundations}, **QUICK)
    assert ("fixed bases" in doubts(project)) is doubted


@pytest.mark.parametrize(("weight", "doubted"), [(9000, True), (30 * 200, False)])
def test_a_stated_seismic_weight_that_the_frame_lacks(weight, doubted):
    project = bridge(frame={}, reaction_set=[{"id": "r", "seismic_weight_L": weight}], **QUICK)
    assert ("stated seismic weight" in doubts(with_support(project, 1, reactions="r"))) is doubted


def test_an_elastic_half_joint_feels_the_whole_of_the_lengths_that_it_joins():
    project = bridge((30,) * 6, ["fixed", "sliding", "sliding", "sliding", "fixed"])
    project = with_support(project, 4, hinge_start=5, hinge_slides=False, hinge_stiffness=1000)
    shrinkage = temperature_cases(Layout(project, project.viaduct).piers[5])[-1]
    # The fixed piers are 120 m apart, and far stiffer than the joint.
    assert abs(shrinkage.bearings[:, 0].sum()) >= 1000 * 0.3e-3 * 120
    assert shrinkage.reversible


def test_a_hammerhead_takes_half_of_each_drop_in_span_across():
    project = load_example("river-bridge")
    for pier in Layout(project, project.viaduct).piers.values():
        assert sum(seat.lateral.total for seat in pier.seats) == pytest.approx(2 * 18.4 + 36, rel=1e-3)


def test_the_foundation_of_an_existing_pier_gains_nothing_from_a_higher_q():
    def shear(q):
        forces = on_frame(bridge(frame={}, existing={}, earthquake=EARTHQUAKE | {"q_L": q, "q_T": q}, **QUICK))[0]
        alone = np.array([[case.name == "EL" for case in forces.cases]], dtype=float)
        return forces.combined(alone, slice(1))[0, [forces.body.base, forces.body.soffit], VL]

    assert shear(3)[1] >= shear(1.5)[0] + 0.99 * 0.1 * 25 * 8 * 8 * 2
