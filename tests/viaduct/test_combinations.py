"""The generated combinations: their factors, and properties that hold for any bridge."""

from itertools import product

import numpy as np
import pytest
from viaduct.bridges import MT, RAIL, VL, VT, N, bridge, by_case, factors_in, forces_of, imported

from pierwright.core.model.forces import LimitState

ULS = LimitState.ULS


def random_bridge(seed, mirror=1):
    rng = np.random.default_rng(seed)
    spans, y = rng.integers(15, 50, 3).tolist(), mirror * float(rng.uniform(-1.5, 1.5))
    traffic = {"rail": RAIL | {"centre": y}} if seed % 2 else {"road": {"carriageway": 9.5, "centre": y}}
    piers = [["joint", "joint"], ["fixed", "sliding"], ["sliding", "fixed"]][seed // 2 % 3]
    at = {"height": float(rng.uniform(5, 20)), "radius": mirror * float(rng.choice([-900, 600])), "settlement": 5}
    load = {"load": 60, "y": mirror * float(rng.uniform(-6, 6))}
    return bridge(spans, piers, at=at, deck={"line_load": [load]}, **traffic)


def at_base(forces, state):
    return forces.at_stations[forces.rows_in(state), forces.body.base]


@pytest.mark.parametrize("seed", range(6))
def test_the_supports_carry_the_whole_deck(seed):
    project = random_bridge(seed)
    supports = [s.edited(pier_type=s.pier_type or "joint") for s in project.viaduct.support]
    project = project.edited(viaduct=project.viaduct.edited(support=supports))
    tops = [by_case(forces_of(project, n)) for n in range(4)]
    length, y = sum(s.span or 0 for s in supports), project.viaduct.deck[0].line_load[0].y

    def total(name):
        return sum(top.get(name, np.zeros(6)) for top in tops)

    assert total("G2")[[N, MT]] == pytest.approx([-60 * length, 60 * length * y], rel=1e-5)
    for name in ("T+", "SH", "TG"):
        assert total(name)[:3] == pytest.approx([0, 0, 0], abs=1e-2)
    drag = next(s.value for c in forces_of(project).cases if c.name == "WT" for s in c.working if s.symbol == "fx")
    assert total("WT")[VT] == pytest.approx(drag * length, rel=1e-5)


@pytest.mark.parametrize("seed", range(6))
def test_a_mirrored_bridge_has_mirrored_forces(seed):
    plain, mirrored = (forces_of(random_bridge(seed, mirror)) for mirror in (1, -1))
    directions = np.random.default_rng(seed).normal(size=(6, 40)) * [[1], [8], [8], [0], [1], [1]]
    for state in (ULS, LimitState.SEISMIC, LimitState.FREQUENT):
        turned = at_base(mirrored, state) * [1, 1, -1, -1, 1, -1]
        assert (turned @ directions).max(axis=0) == pytest.approx((at_base(plain, state) @ directions).max(axis=0))


def worst_by_search(forces, direction):
    """The greatest ULS effect when every action takes its own worst factor and sense."""
    is_rail = forces.pier.setting.rail is not None
    effects = {name: float(values @ direction) for name, values in by_case(forces, forces.body.base).items()}

    def best(name, *factors):
        return max(factor * effects.get(name, 0.0) for factor in factors)

    def of_traffic(factors):
        senses = {"H": (1, -1), "BR": (1, -1), "FR": (1, -1), "NS": (1, -1), "SLIP": (1, -1), "CF": (1, 0)}
        parts = (f * best(name, *senses.get(name.split(".")[:2][-1], (1,))) for name, f in factors.items())
        return (1.45 if is_rail else 1.35) * sum(parts)

    def wind(name):
        return 1.5 * max(best(name, 1, -1) + best("WZ", 1, -1), best("WL", 1, -1))

    lasting = best("G1", 1, 1.35) + best("G2", 0, 1.5) + best("GB", 1, 1.5) + best("FG", 1.5, -1.5)
    lasting += sum(best(name, 0, 1.2) for name in ("SH", "SET+", "SET-"))
    heat = 1.5 * (max(best("T+", 0, 1), best("T-", 0, 1)) + best("TG", 1, -1))
    leading, beside = (
        max(of_traffic(getattr(g, role)) for g in forces.actions.traffic) for role in ("leading", "accompanying")
    )
    return lasting + max(
        leading + 0.6 * (wind("WTQ") + heat),
        wind("WT") + 0.6 * heat,
        wind("WTQ") + 0.6 * heat + beside if not is_rail else -np.inf,
        heat + 0.6 * wind("WTQ") + beside,
        best("SN", 1.5) + 0.6 * (wind("WT") + heat),
    )


@pytest.mark.parametrize("seed", range(12))
def test_the_combinations_envelope_a_free_search(seed):
    forces = forces_of(random_bridge(seed))
    rows = at_base(forces, ULS)
    # Stresses at the corners and at the faces of the base, and moments about a pivot near its edge.
    for (along, across), arm in product(((1, 0), (0, 1), (1, 1), (1, -1)), (0.0, 0.4, -0.4, 0.8)):
        for sense in (1, -1):
            direction = np.array([arm, 0, 0, 0, sense * along, sense * across * 2 / 3])
            effects = rows @ direction
            missed = worst_by_search(forces, direction) - effects.max()
            assert missed <= 0.02 * np.abs(effects).max(), (along, across, arm, sense)


def test_factors_of_a_road_bridge():
    forces = forces_of(bridge(generated={"friction": False}))
    rows, weights = factors_in(forces, ULS), {"G1": 1.35, "G2": 1.5}
    assert weights | {"Q1.TS": 1.35, "Q1.UDL": 1.35, "WTQ": 0.9, "WZ": 0.9} in rows
    assert weights | {"Q1.TS": 1.0125, "Q1.UDL": 0.54, "Q1.BR": -1.35, "WL": -0.9} in rows
    assert {"G1": 1.0, "WT": -1.5, "WZ": -1.5} in rows
    assert factors_in(forces, LimitState.QUASI_PERMANENT) == [{"G1": 1.0, "G2": 1.0}]
    shaken = {(row["EL"], row["ET"]) for row in factors_in(forces, LimitState.SEISMIC)}
    assert shaken == {(a * x, b * y) for x, y in ((1, 0.3), (0.3, 1)) for a, b in product((1, -1), repeat=2)}


def test_factors_of_a_railway():
    forces = forces_of(bridge(rail=RAIL, generated={"friction": False}, deck={"ballast_width": 8}))
    rows, weights = factors_in(forces, ULS), {"G1": 1.35, "G2": 1.5, "GB": 1.5, "SLIP": 1.45}
    assert weights | {"Q2.V": 1.45, "Q2.H": 0.725, "Q2.NS": 1.45, "WTQ": 0.9, "WZ": 0.9} in rows
    assert weights | {"Q2.V": 1.45, "Q2.H": 1.45, "Q2.NS": 0.725, "WTQ": 0.9, "WZ": 0.9} in rows
    assert not any(abs(row.get("WTQ", 0)) > 0.9 for row in rows)
    assert {row["QE"] for row in factors_in(forces, LimitState.SEISMIC)} == {0.2}


def test_an_eccentric_weight_is_heavy_on_a_light_pier():
    rows = factors_in(forces_of(bridge(deck={"line_load": [{"load": 50, "y": 5}]})), ULS)
    assert any(row["G1"] == 1 and row.get("G2") == 1.5 for row in rows)


def test_traffic_that_lifts_a_pier_goes_with_the_wind_that_it_helps():
    forces = forces_of(bridge((20, 20, 60), ["fixed", "sliding"]))
    top = by_case(forces)
    lifting = [name for name in top if name.endswith(".UDL") and top[name][N] > 0]
    rows = [(name, row) for row in factors_in(forces, ULS) for name in lifting if name in row and "WTQ" in row]
    assert rows
    assert all(top[name][MT] * row["WTQ"] > 0 for name, row in rows)


def test_an_imported_shrinkage_never_has_to_help():
    forces = forces_of(bridge(**imported(("creep", "imposed", {"FX": 500}))))
    assert at_base(forces, ULS)[:, VL].min() == pytest.approx(at_base(forces_of(bridge()), ULS)[:, VL].min())
    assert at_base(forces, ULS)[:, VL].max() == pytest.approx(at_base(forces_of(bridge()), ULS)[:, VL].max() + 600)


@pytest.mark.parametrize("name", ["gale", "WT"])
def test_imported_wind_blows_both_ways_whatever_its_name(name):
    forces = forces_of(bridge(**imported((name, "wind", {"FY": 300}), generated={"wind": False})))
    assert {row.get(name) for row in factors_in(forces, ULS)} == {1.5, -1.5, 0.9, -0.9}


def test_imported_cases_mix_with_generated_ones():
    forces = forces_of(bridge(**imported(("G2", "G2", {"FZ": 100}), ("convoy", "traffic", {"FZ": 900}))))
    assert by_case(forces)["G2"][N] == pytest.approx(-1600)
    rows = [row for row in factors_in(forces, ULS) if "convoy" in row]
    assert {row["convoy"] for row in rows} == {1.35, 1.0125}
    assert not any(name.startswith("Q") for row in rows for name in row)


def test_one_span_loaded_means_nothing_under_a_continuous_deck():
    own = {"in_use": True, "cases": ["q"], "combination": [{"name": "1", "traffic_on": "back", "factors": [1]}]}
    keys = imported(("q", "traffic", {"FZ": 900}), combinations=own)
    assert forces_of(bridge(piers=["fixed"], **keys)).at_stations[0, 0, N] == -900
    assert forces_of(bridge(**keys)).at_stations[0, 0, N] == 0
