"""The results of the frame, or of another program, on their way through the checks of the piers."""

from functools import cache
from itertools import product

import numpy as np
import pytest
from viaduct.bridges import EARTHQUAKE, ML, MT, VL, VT, N, T, bridge, forces_of, open_reasons, the, with_support

from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.checks.piers.earthquake import method_records
from pierwright.core.checks.piers.on_frame import run_frame
from pierwright.core.checks.project import check_project
from pierwright.core.errors import InputError
from pierwright.core.files.examples import load_example
from pierwright.core.files.spectrum_results import read_spectrum_results, with_spectrum_results
from pierwright.core.model.forces import LimitState
from pierwright.core.progress import no_progress
from pierwright.core.structure.layout import Layout
from support import DATA, REFERENCE, csv_rows

PRINTED = REFERENCE / "base-forces-spectrum.csv"
QUICK = {"generated": {"traffic": False, "wind": False, "snow": False}}
COLUMN = {"region": [{"shape": "rectangle", "size_L": 1.4, "size_T": 1.2}]}
BENT = {"column": [{"x": 0, "y": y} for y in (-3, 0, 3)], "tie_beam": [{"height": 3.5, "width": 0.6, "depth": 0.8}]}


def on_frame(project, position=1):
    layout = Layout(project, project.viaduct)
    run = run_frame(project, layout, no_progress, None)
    return PierForces(layout.piers[position], run.peaks[position]), run.frame


def seismic_rows(forces, station):
    return forces.at_stations[forces.rows_in(LimitState.SEISMIC), station]


def test_a_light_pier_is_nearly_an_oscillator():
    project = bridge(
        (40,) * 2, frame={}, deck={"inertia": 400}, earthquake=EARTHQUAKE | {"cracked_stiffness": 1}, **QUICK
    )
    alone, modal = forces_of(project).seismic.directions[0], on_frame(project)[0].seismic.directions[0]
    assert modal.governing.force == pytest.approx(alone.governing.force, rel=0.1)
    assert modal.governing.period == pytest.approx(alone.governing.period, rel=0.1)


def test_the_heavy_pier_of_the_railway_loses_its_doubt():
    project = load_example("rail-viaduct")
    supports = [*project.viaduct.support[57:63], project.viaduct.support[-1]]
    project = project.edited(viaduct=project.viaduct.edited(support=supports, frame={}))
    assert "too heavy" in open_reasons(method_records(forces_of(project, 3).seismic))
    forces = on_frame(project, 3)[0]
    assert not open_reasons(method_records(forces.seismic))
    # The engineer's own seismic rows take every sign too.
    assert len({tuple(np.sign(row[4:])) for row in seismic_rows(forces, forces.body.base)}) == 4


def test_each_extreme_axial_force_meets_every_sense_of_the_moments():
    strong = EARTHQUAKE | {"SLV": {"ag": 0.25, "F0": 2.5, "Tc": 0.3}}
    forces, frame = on_frame(bridge((30, 20, 30), frame={}, earthquake=strong, **QUICK))
    base = forces.body.base
    rows, peaks = forces.rows_in(LimitState.SEISMIC), [frame.piers[1].total[c][base] for c in ("SX", "SY", "SZ")]
    shaking = (
        seismic_rows(forces, base) - forces.combined(forces.with_raised_earthquake(np.zeros(3), rows), rows)[:, base]
    )
    for leading, (n, along, across) in product(peaks, product((1, -1), repeat=3)):
        wanted = (0.3 * sum(peaks) + 0.7 * leading) * [n, along, across, across, along, across]
        assert np.abs(shaking - wanted).max(axis=1).min() < 0.01


def test_the_columns_of_a_bent_balance_the_forces_on_it():
    project = bridge(kind=BENT, shaft=COLUMN, frame={}, at={"water_depth": 4, "water_speed": 3})
    forces = on_frame(project)[0]
    rows, body = forces.rows_in(LimitState.ULS), forces.body
    each = forces.at_stations[rows][:, [levels[-1] for levels in body.columns]]
    summed = each.sum(axis=1)
    summed[:, MT] -= each[:, :, N] @ body.places[:, 1]
    summed[:, T] -= each[:, :, VL] @ body.places[:, 1]
    assert summed == pytest.approx(forces.at_stations[rows, body.base], abs=0.05)
    assert np.abs(each[:, :, VT]).max() > 50


def test_every_column_is_checked_and_the_rest_of_a_bent_is_not_passed():
    result = check_project(bridge(kind=BENT, shaft=COLUMN, frame={}, **QUICK)).viaduct
    pier = result.piers[1]
    assert len(pier.levels) == 3 * 4
    assert "column-3-tie-1-below" in {pier.body.levels[n].name.value for n in pier.levels}
    assert "tie beams" in open_reasons(result.records[1])
    assert "needs the frame" in check_project(bridge(kind=BENT, shaft=COLUMN, **QUICK)).viaduct.faults[1]


def test_an_unstated_q_suits_the_whole_bridge():
    project = bridge((30, 30, 30), ["fixed"] * 2, frame={}, earthquake=EARTHQUAKE | {"ductility": "A"}, **QUICK)
    result = check_project(with_support(project, 2, height=16)).viaduct
    assert 1 <= result.frame.q[0] < 3.5
    assert {the(result.records[n], c).verdict.value for n in (1, 2) for c in ("behaviour_factor", "regularity")} == {
        "pass"
    }


def test_a_frame_is_kept_until_an_edit_concerns_it():
    project = bridge(frame={}, **QUICK)
    first = check_project(project)
    renamed = check_project(project.edited(viaduct=project.viaduct.edited(name="Other")), earlier=first).viaduct
    assert renamed.frame is first.viaduct.frame
    assert renamed.computed == 0
    assert check_project(with_support(project, 1, height=9), earlier=first).viaduct.frame is not first.viaduct.frame


def test_too_few_modes_prove_nothing():
    assert "too little of the mass" in open_reasons(
        method_records(on_frame(bridge(frame={"modes": 1}, **QUICK))[0].seismic)
    )


@cache
def with_printed_forces():
    project = load_example("existing-viaduct")
    quiet = project.viaduct.edited(frame=None, generated=QUICK["generated"] | {"friction": False, "imposed": False})
    return project.edited(viaduct=with_spectrum_results(quiet, read_spectrum_results(PRINTED)[0]))


@pytest.mark.parametrize("position", range(1, 7))
def test_the_printed_combinations_follow_from_the_printed_base_forces(position):
    forces = forces_of(with_printed_forces(), position)
    rows = [row for row in csv_rows(DATA / "viaduct" / "bending-as-built.csv") if row["pier"] == f"P{position + 1}"]
    printed = np.array([[float(r[k]) for k in ("P_kN", "V2_kN", "V3_kN", "T_kNm", "M3_kNm", "M2_kNm")] for r in rows])
    ours = seismic_rows(forces, forces.body.base)
    assert len(printed) == len(ours) == 24
    # The printed rows come from another run: within 1.5 %, but for an axial force that is up to 430 kN off.
    assert np.abs(ours[:, 1:]).max(axis=0) == pytest.approx(np.abs(printed[:, 1:]).max(axis=0), rel=0.02, abs=3)
    assert [ours[:, N].min(), ours[:, N].max()] == pytest.approx([printed[:, N].min(), printed[:, N].max()], abs=450)
    for row in np.abs(printed[:, [VL, VT, ML, MT]]):
        assert (row <= 1.02 * np.abs(ours[:, [VL, VT, ML, MT]]) + 3).all(axis=1).any()
    assert "base only" in open_reasons(method_records(forces.seismic))


def test_our_own_table_is_read_and_a_bad_one_refused():
    heading = "variant\tpier\tcase\tN_kN\tVL_kN\tVT_kN\tT_kNm\tML_kNm\tMT_kNm\n"
    row = "a\tS1\tSX\t1\t2\t3\t4\t5\t6\n"
    rows, notes = read_spectrum_results(heading + row + row.replace("SX", "WIND"))
    assert [each.forces for each in rows] == [(1, 2, 3, 4, 5, 6)]
    assert "WIND" in " ".join(notes)
    with pytest.raises(InputError, match="already has"):
        read_spectrum_results(heading + row + row)
    with pytest.raises(InputError, match="no pier S1"):
        with_spectrum_results(with_printed_forces().viaduct, rows)
    project = bridge(**QUICK)
    with pytest.raises(InputError, match="need SX and SY"):
        forces_of(project.edited(viaduct=with_spectrum_results(project.viaduct, rows)))


def test_an_existing_pier_is_assessed_and_spared_the_rules_for_new_ones():
    result = check_project(bridge(frame={}, existing={"knowledge": "LC1"}, **QUICK)).viaduct
    pier, checks = result.piers[1], {record.check.value for record in result.records[1]}
    assert len(pier.assessments) == 1
    assert "brittle_shear_L" in checks
    assert not checks & {"capacity_shear_L", "confinement", "minimum_steel"}
    base = pier.levels[pier.body.base]
    assert np.isfinite(base.row_factors[pier.forces.rows_in(LimitState.SEISMIC)]).all()
    assert base.built.weakest_concrete().fcd == pytest.approx(0.85 * 32 / 1.5 / 1.35)


def test_bearings_that_clamp_the_deck_leave_a_doubt():
    project, slab = bridge((35, 20, 35), ["tied"] * 2, frame={}, **QUICK), {"width": 10, "thickness": 0.25}
    project = with_support(with_support(project, 1, link=slab), 2, link=slab)
    assert "clamp the deck" in open_reasons(method_records(on_frame(project)[0].seismic))


def test_the_existing_viaduct_fails_as_printed():
    project = load_example("existing-viaduct")
    result = check_project(project.edited(viaduct=project.viaduct.edited(**QUICK))).viaduct
    piers = result.records
    # The printed factor is that of the truss alone under MRd / Ls. Cyclic loss and overstrength lower it.
    (shear,) = (s for s in result.piers[1].assessments[0].series[-1] if s.check == "brittle_shear_L")
    earlier = np.nanmin(next(term.values for term in shear.terms if term.symbol == "cs0"))
    assert earlier == pytest.approx(0.49, abs=0.02)
    assert the(piers[1], "brittle_shear_L").cs < 0.9 * earlier
    # The printed factors leave out the second-order moments.
    assert [the(piers[n], "bending").cs for n in (1, 2)] == pytest.approx([0.77, 0.47], rel=0.1)


def test_the_hammerheads_of_the_river_bridge_weigh_as_in_the_frame():
    project = load_example("river-bridge")
    forces, frame = on_frame(project.edited(viaduct=project.viaduct.edited(**QUICK)), 2)
    bases, weights = [levels[-1] for levels in forces.body.columns], [c.name in ("G1", "G2") for c in forces.cases]
    static = forces.combined(np.array([weights], dtype=float), slice(1))[0, bases, N]
    assert static == pytest.approx(frame.piers[2].forces["DEAD"][:, forces.body.base, N], rel=0.02)
