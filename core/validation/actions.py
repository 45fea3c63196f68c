"""Reference cases of actions: the earthquake, traffic, wind, temperature and their combinations."""

from typing import Any

import numpy as np

from pierwright.core.actions.cases import along_pier
from pierwright.core.actions.hazard import hazard_of
from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.arrays import Floats
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch3_actions import wind as wind_rules
from pierwright.core.codes.ch3_actions.earthquake import Spectrum, reference_period, return_period
from pierwright.core.codes.ch5_bridges import rail, road
from pierwright.core.components import MT, VL, VT, N
from pierwright.core.language import N_
from pierwright.core.model.forces import LimitState
from pierwright.core.model.project import Project
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import GRID_PERIODS, Climate, Earthquake, Hazard, SeismicState, Soil, UseClass
from pierwright.core.structure.layout import Layout
from pierwright.core.validation.comparison import Case, Comparisons, by_formula, compared
from pierwright.core.validation.inputs import (
    RAIL_RECOMPUTED,
    RIVER_RECOMPUTED,
    THESIS_RECOMPUTED,
    figures,
    present,
    rows_of,
    two_spans,
)


def _forces(project: Project) -> PierForces:
    return PierForces(present(Layout(project, present(project.viaduct)).piers[1]))


def _at_top(**viaduct: Any) -> dict[str, Floats]:
    forces = _forces(two_spans(**viaduct))
    return {case.name: along_pier(forces.pier, case)[0] for case in forces.cases}


def spectrum() -> Comparisons:
    years = [return_period(reference_period(75, UseClass.THIRD), state) for state in SeismicState]
    yield compared("TR [a]", years, [67.7, 113.2, 1067.8, 2193.3], RAIL_RECOMPUTED, margin=0.05)
    soft = Spectrum(Hazard(ag=0.177, F0=2.556, Tc=0.395), Soil.D)
    found, names = (soft.S, soft.CC, *soft.corners), ("S", "CC", "TB", "TC", "TD")
    yield compared("D", found, (1.721, 1.989, 0.262, 0.786, 2.308), RAIL_RECOMPUTED, margin=5e-4, names=names)
    yield compared("dg [mm]", 1000 * soft.ground_displacement, 135.5, RAIL_RECOMPUTED, margin=0.05)
    site = Spectrum(Hazard(ag=0.331, F0=2.399, Tc=0.363), Soil.C)
    found = (site.S, site.CC, *site.corners)
    yield compared("C", found, (1.2236, 1.4670, 0.1775, 0.5325, 2.924), THESIS_RECOMPUTED, margin=5e-5, names=names)
    yield compared("Se [g]", site.elastic(0.3), 0.972, THESIS_RECOMPUTED, margin=5e-4)
    yield compared("Sd [g]", site.design(0.3, 1.5), 0.648, THESIS_RECOMPUTED, margin=5e-4)
    yield compared("Sve [g]", site.vertical(0.1), 0.617, THESIS_RECOMPUTED, margin=5e-4)
    # The site is at the middle of four nodes, whose hazard follows a power law: both interpolations are exact.
    nodes = [
        {"number": n + 1, "longitude": 13 + 0.06 * (n % 2), "latitude": 42 + 0.05 * (n // 2)}
        | {"ag": [0.01 * (n + 1) * each**0.3 for each in GRID_PERIODS], "F0": [2.4] * 9, "Tc": [0.3] * 9}
        for n in range(4)
    ]
    grid = Earthquake.parse({"soil": "A", "longitude": 13.03, "latitude": 42.025, "use_class": "III", "node": nodes})
    mean = "TR = -75 / ln(0.9); (0.01 + 0.02 + 0.03 + 0.04) / 4 × TR^0.3"
    yield by_formula("ag [g]", hazard_of(grid, SeismicState.SLV).ag, "NTC 2008, Allegato A", mean)


def traffic() -> Comparisons:
    top, basis = _at_top(), "NTC 2018 Tab. 5.1.II"
    yield by_formula("N, Qik [kN]", top["Q1.TS"][N], basis, "-(300 + 200 + 100) × (2 - 1.2 / 30)")
    yield by_formula("MT, Qik [kNm]", top["Q1.TS"][MT], basis, "(300 × 3.75 + 200 × 0.75 - 100 × 2.25) × 1.96")
    yield by_formula("N, qik [kN]", top["Q1.UDL"][N], basis, "-30 × (9 × 3 + 2.5 × 7.5)")
    yield compared(
        "q3 [kN]", [road.braking(3, each) for each in (38, 31.4)], [462.6, 444.8], RIVER_RECOMPUTED, margin=0.05
    )
    lanes = rows_of("courbon")
    shares = [road.courbon_shares(float(row["eccentricity_m"]), [4.5, 1.5, -1.5, -4.5]) for row in lanes]
    yield compared("K, Courbon", shares, figures(lanes, "K1", "K2", "K3", "K4"), RIVER_RECOMPUTED, margin=4e-4)
    supports = [{"name": "A", "span": 25}, {"name": "P", "pier_type": "pier", "span": 25, "height": 8}, {"name": "B"}]
    top = _at_top(road=None, rail={"tracks": 2, "speed": 200}, support=supports)
    yield compared("N, LM71 [kN]", top["Q1.V"][N], -2705, RAIL_RECOMPUTED, share=1e-3)
    yield compared("N, SW/2 [kN]", top["Q3.V"][N], -2994, RAIL_RECOMPUTED, share=1e-3)
    forces = [force(25, heavy, 1.1) for force in (rail.traction, rail.braking) for heavy in (False, True)]
    yield compared("Qla, Qlb [kN]", forces, [907.5, 825, 550, 875], RAIL_RECOMPUTED, margin=0.05)
    yield compared("f", rail.f(V=200, L_f=25), 0.692, RAIL_RECOMPUTED, margin=5e-4)
    pushes = [rail.centrifugal_case(speed, 25, 1.1).ratio(2400) * 135.10 / 1.1 for speed in (200, 120)]
    pushes.append(rail.centrifugal_case(200, 25, 1.1, heavy=True).ratio(2400) * 153)
    yield compared("qtk [kN/m]", pushes, [11.16, 6.38, 5.02], RAIL_RECOMPUTED, share=2e-3)


def wind() -> Comparisons:
    site = Climate(wind_zone=3, return_period=75)
    speed = wind_rules.reference_speed(Working(Edition.NTC2008), site)
    yield compared("vr [m/s]", speed, 27.633, RAIL_RECOMPUTED, share=1e-4)
    peak = wind_rules.pressure_at(site, Edition.NTC2008, 17.8)
    yield compared("qp [kN/m²]", peak, 1.303, RAIL_RECOMPUTED, share=1e-3)
    found = wind_rules.c_deck(b=13.7, h=7.8) * 7.8 / 13.7, wind_rules.f_y(q_p=1, b=13.7, h=7.8) / 13.7
    yield compared("cfX, cfY", found, (0.953, 0.876), RAIL_RECOMPUTED, margin=5e-4)
    pressure = "p = 0.625 × 0.729 × 0.19^2 × ln(13.5 / 0.05) × (7 + ln(13.5 / 0.05)); fx = p × (1.85 × 5.5 - 0.1 × 12)"
    top, basis = _at_top()["WTQ"], "NTC 2018 3.3; CNR-DT 207 G.11"
    yield by_formula("VT [kN]", top[VT], basis, f"{pressure}; 30 × fx")
    yield by_formula("MT [kNm]", top[MT], basis, f"{pressure}; 30 × (fx × 2.75 + 0.2 × p × 12^2)")


def temperature() -> Comparisons:
    project = two_spans(climate={"warming": 20, "cooling": 25})
    viaduct = present(project.viaduct)
    first, pier, last = viaduct.support
    fixed = viaduct.pier_type[0].edited(bearing=[{"side": "ahead", "x": 0, "y": y, "kind": "fixed"} for y in (3, -3)])
    supports = [first.edited(abutment={"kind": "fixed"}), pier.edited(continuous=True), last]
    top = _at_top(climate=viaduct.climate, pier_type=[fixed], support=supports)
    stiffness, basis = "K = 3 × 22e6 × 4^0.3 × 2 / 8^3", "3 E I / H³"
    yield by_formula("VL, +20 °C [kN]", top["T+"][VL], basis, f"{stiffness}; K × 1e-5 × 20 × 30")
    yield by_formula("VL, -25 °C [kN]", top["T-"][VL], basis, f"{stiffness}; -K × 1e-5 × 25 × 30")


def combinations() -> Comparisons:
    forces = _forces(two_spans(generated=dict.fromkeys(("wind", "snow", "friction", "imposed"), False)))
    loads = "G1 = 150 × 30; G2 = 50 × 30; TS = 600 × 1.96; UDL = 45.75 × 30"
    for state, name, extremes in (
        (LimitState.ULS, "SLU", "1.35 × G1 + 1.5 × G2 + 1.35 × (TS + UDL); G1"),
        (LimitState.CHARACTERISTIC, "SLE-C", "G1 + G2 + TS + UDL; G1 + G2"),
        (LimitState.FREQUENT, "SLE-F", "G1 + G2 + 0.75 × TS + 0.4 × UDL; G1 + G2"),
        (LimitState.QUASI_PERMANENT, "SLE-QP", "G1 + G2; G1 + G2"),
    ):
        axial = -forces.at_stations[forces.rows_in(state), 0, N]
        basis = "NTC 2018 Tab. 5.1.V, 5.1.VI"
        yield by_formula(f"N, {name} [kN]", [axial.max(), axial.min()], basis, f"{loads}; {extremes}")
    shears = np.abs(forces.at_stations[forces.rows_in(LimitState.SEISMIC), forces.body.base][:, [VL, VT]])
    along, across = shears[shears[:, 0].argmax()]
    seismic = "W = 6000 + 480 + 1050 / 3; 0.25 × W / 1.5; 0.3 × 0.25 × W / 1.5"
    yield by_formula("VL, VT, SLV [kN]", [along, across], "NTC 2018 [7.3.10]", seismic)


CASES = (
    Case("spectrum", N_("Hazard and spectra"), spectrum),
    Case("traffic", N_("Road and rail traffic"), traffic),
    Case("wind", N_("Wind"), wind),
    Case("temperature", N_("Temperature"), temperature),
    Case("combinations", N_("Combinations"), combinations),
)
