"""Reference cases of piers, their foundations and their joints."""

import math

import numpy as np

from pierwright.core.checks.joints import joint_at
from pierwright.core.checks.movements import GroundMovement
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.project import check_project
from pierwright.core.files.examples import load_example
from pierwright.core.foundations.axial import axial_resistance
from pierwright.core.foundations.broms import lateral_resistance
from pierwright.core.foundations.ground import Ground
from pierwright.core.foundations.lateral import LateralPile
from pierwright.core.language import N_
from pierwright.core.model.devices import Devices
from pierwright.core.model.foundation import PileKind, SpringLaw
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Soil
from pierwright.core.model.soil import SoilProfile
from pierwright.core.structure.layout import Layout
from pierwright.core.validation.comparison import Case, Comparisons, by_formula, compared
from pierwright.core.validation.inputs import (
    RAIL_PRINTED,
    RAIL_RECOMPUTED,
    RIVER_RECOMPUTED,
    THESIS_RECOMPUTED,
    Row,
    figures,
    present,
    record_of,
    rows_of,
    terms,
    two_spans,
)

_N, _VL, _VT, _T, _ML, _MT = range(6)
_QUIET = dict.fromkeys(("traffic", "wind", "snow", "friction"), False)
_SAND = {"kind": "sand", "thickness": 80, "unit_weight": 19, "friction_angle": 30, "modulus": 30}
_CLAY = {"kind": "clay", "thickness": 80, "unit_weight": 19, "undrained_strength": 100, "modulus": 30}


def _rail_layout() -> Layout:
    project = load_example("rail-viaduct")
    return Layout(project, present(project.viaduct))


def _static_rows(name: str) -> list[Row]:
    return [row for row in rows_of(name) if row.get("pier_type", "5") == "5" and row["combination"][:3] != "SLV"]


def pier_p60() -> Comparisons:
    forces = PierResult(present(_rail_layout().piers[60])).forces
    at = dict(zip(forces.matrix.names, forces.at_stations, strict=True))
    base, soffit = forces.body.base, forces.body.soffit
    columns = {"N_kN": _N, "TL_kN": _VL, "VL_kN": _VL, "TT_kN": _VT, "VT_kN": _VT, "ML_kNm": _ML, "MT_kNm": _MT}
    for name, station, level in (("pier-top", 0, 0), ("pier-base-uls", base, -13), ("cap-soffit", soffit, -15.5)):
        rows = _static_rows(name)
        names = [row["combination"] for row in rows]
        for key in (key for key in columns if key in rows[0]):
            symbol, unit = key.replace("TL", "VL").replace("TT", "VT").split("_")
            found = [at[each][station, columns[key]] for each in names]
            margin = 5 if unit == "kN" else 40  # the report rounds each reaction to 1 kN
            label = f"{symbol}, z = {level} m [{unit}]"
            yield compared(label, found, figures(rows, key), RAIL_PRINTED, share=0.003, margin=margin, names=names)
    across = at["SLV-0.3EL+ET"]
    yield compared("VT, SLV [kN]", across[[base, soffit], _VT], [-7933, -12225], RAIL_RECOMPUTED, share=0.003)
    yield compared("MT, SLV [kNm]", across[[base, soffit], _MT], [-103127, -139628], RAIL_RECOMPUTED, share=0.003)
    yield compared("VL, SLV [kN]", at["SLV-EL+0.3ET"][base, _VL], -8366, RAIL_PRINTED, share=0.003)
    periods = [direction.cracked.period for direction in present(forces.seismic).directions]
    yield compared("T [s]", periods, [0.390, 0.164], RAIL_RECOMPUTED, margin=5e-4)


def capacity_design() -> Comparisons:
    def pier(edition: str = "NTC2018", **viaduct: object) -> PierResult:
        project = two_spans(edition, **viaduct)
        return PierResult(present(Layout(project, present(project.viaduct)).piers[1]))

    for edition, factor, share in (("NTC2018", 1, 3), ("NTC2008", 1.25, 2)):
        found = record_of(pier(edition, generated=_QUIET | {"friction": True}).governing_records(), "capacity_shear_L")
        elastic = f"{factor} × 0.25 × (6000 + 480 + 1050 / {share}) + 1.3 × 0.03 × 6000"
        yield by_formula(f"VEd, q = 1, {edition} [kN]", found.demand, "NTC 7.9.5", elastic)
    strong = {"soil": "A", "SLV": {"ag": 0.45, "F0": 2.5, "Tc": 0.6}, "vertical": False, "ductility": "A"}
    result = pier(generated=_QUIET, earthquake=strong)
    moment = result.body.pieces[0].built.domain().at_constant_axial(np.array([[-7530.0, 1, 0]])).factors[0]
    records = result.governing_records()
    shear = record_of(records, "capacity_shear_L").demand
    yield by_formula(
        "VEd / MRd [1/m]", shear / moment, "NTC 2018 [7.9.7], [7.9.10]", "1.25 × (0.7 + 0.2 × 3.5) / 8", 1e-4
    )
    pressure = record_of(records, "local_pressure").capacity
    yield by_formula("FRdu [kN]", pressure, "EN 1992-1-1 (6.63)", "0.85 × 32 / 1.5 × 600 × 1.0")
    deck = present(two_spans().viaduct).deck[0].edited(area=32)
    hoops = record_of(pier(generated=_QUIET, deck=[deck]).governing_records(), "confinement")
    yield by_formula("νk", terms(hoops, "νk"), "NTC 2018 7.9.2.1", "(850 × 30 + 480 + 1050) / (32000 × 6)")
    given = "16 × 64 × π × 450 / 1.15 / (100 × 2884 × 0.85 × 32 / 1.5)"
    yield by_formula("ωwd", hoops.capacity, "NTC 2018 7.9.6.1.1", given, 2e-3)


def group_and_cap() -> Comparisons:
    viaduct = present(check_project(load_example("rail-viaduct").edited(deck_element=())).viaduct)
    foundation = viaduct.foundations[60]
    rows = [row for row in _static_rows("pile-forces") if row["combination"].startswith("SLU")]
    names = [row["combination"] for row in rows]
    by_row = [foundation.records_of_row(foundation.forces.matrix.names.index(name)) for name in names]
    found = [-record_of(records, "pile_compression").demand for records in by_row]
    yield compared("N, P60 [kN]", found, figures(rows, "Nmin_kN"), RAIL_PRINTED, share=0.005, names=names)
    piers = {1: 9442, 3: 9479, 24: 10640, 48: 10309, 60: 12486}
    numbered = {int(each.name[1:]): n for n, each in enumerate(viaduct.viaduct.support) if each.name[1:].isdigit()}
    found = [record_of(viaduct.foundation_records(numbered[n]), "pile_compression").demand for n in piers]
    yield compared("N, SLV [kN]", found, [*piers.values()], RAIL_RECOMPUTED, share=1e-3, names=[f"P{n}" for n in piers])
    yield compared("η, Converse-Labarre", foundation.figures["efficiency"], 0.7269, RAIL_RECOMPUTED, margin=5e-5)
    records = foundation.governing_records()
    yield compared("PRs [kN/m]", record_of(records, "cap_tie").capacity, 2466, RAIL_RECOMPUTED, margin=0.5)
    yield compared("PRc [kN/m]", record_of(records, "cap_strut").capacity, 4203, RAIL_RECOMPUTED, margin=0.5)
    tie = record_of(by_row[names.index("SLU-Gr.3(P)")], "cap_tie")
    yield compared("PEd [kN/m]", tie.demand, 2287, RAIL_RECOMPUTED, share=1e-3)


def _ground(layer: dict[str, object], **profile: float) -> Ground:
    return Ground(SoilProfile.parse({"layer": [layer], "water_depth": 0} | profile), 0.0, 0.0, False)


def axial_pile() -> Comparisons:
    angle = math.degrees(math.atan(math.tan(math.radians(32)) / 1.25))
    sand = _ground(_SAND | {"friction_angle": angle, "Nq": 20.1}, critical_depth=18, wall_friction=0.9)
    pile = axial_resistance(sand, PileKind.BORED, 1.5, 50, Edition.NTC2018)
    yield compared("Rb [kN]", pile.base, 15984, RIVER_RECOMPUTED, margin=1)
    yield compared("Rs [kN]", pile.shaft, 6936, RIVER_RECOMPUTED, margin=1)
    basis = "NTC 2018 Tab. 6.4.II, 6.4.IV"
    for kind, adhesion, on_base in (
        (PileKind.BORED, 0.35, 1.35),
        (PileKind.AUGER, 0.35, 1.3),
        (PileKind.DRIVEN, 0.5, 1.15),
    ):
        pile = axial_resistance(_ground(_CLAY, verticals=5), kind, 1.0, 20, Edition.NTC2018)
        parts = f"Rb = (9 × 100 + 180) × π / 4; Rs = π × 20 × {adhesion} × 100; W = 15 × 20 × π / 4"
        design = f"{parts}; (Rb / {on_base} + Rs / 1.15) / 1.5 - 1.35 × W; Rs / 1.25 / 1.5 + W"
        yield by_formula(f"Rc,d, Rt,d, γb = {on_base} [kN]", [pile.compression, pile.tension], basis, design)


def lateral_pile() -> Comparisons:
    def solved(law: SpringLaw, fixed: bool, load: float) -> tuple[float, float]:
        found = present(LateralPile(_ground(_SAND), 1.5, 45.0, 7.5e6, law, fixed).solve(load))
        return 1000 * found.deflection[0], np.abs(found.moment).max()

    moved, moment = solved(SpringLaw.LINEAR, True, 500)
    beta = "k = 1.2 × 30000; β = (k / (4 × 7.5e6))^0.25"
    yield by_formula("y [mm]", moved, "Hetényi", f"{beta}; 1000 × 500 × β / k", 1e-3)
    yield by_formula("M [kNm]", moment, "Hetényi", f"{beta}; 500 / (2 × β)", 1e-3)
    moved, moment = solved(SpringLaw.NONLINEAR, False, 1)
    length = "T = (7.5e6 / 11000)^0.2"
    yield by_formula("y, p-y [mm]", moved, "Matlock, Reese", f"{length}; 2435 × T^3 / 7.5e6", 5e-3)
    yield by_formula("M, p-y [kNm]", moment, "Matlock, Reese", f"{length}; 0.772 × T", 5e-3)
    limit = lateral_resistance(_ground(_SAND), 1.0, 30, 2000, True, Edition.NTC2018).limit
    yield by_formula("Hlim [kN]", limit, "Broms", "Kp = tan(60)^2; (13.5 × Kp × 9 × 2000^2)^(1/3)", 1e-3)


def travel() -> Comparisons:
    layout = _rail_layout()
    near = {n: PierResult(present(layout.piers[n])) for n in range(8, 13)}
    joint = joint_at(layout, near, 10, Devices.parse({"temperature_change": 22.5}))
    steps = {step.symbol: step.value for step in joint.steps}
    for symbol, value in {"Dt": 5.625, "Emin": 130.5, "EL": 271.0, "δj": 145.5, "δb": 169.4, "V": 155.5}.items():
        yield compared(f"{symbol} [mm]", steps[symbol], value, RAIL_RECOMPUTED, margin=0.05)
    yield compared("FZ [kN]", joint.schedule.vertical_max, 4561, RAIL_RECOMPUTED, share=0.003)
    shifts = [GroundMovement((154.8, 154.8), (Soil.C, Soil.C), 42 * n, 360).relative for n in range(1, 7)]
    yield compared("deg [mm]", shifts, [66, 99, 123, 142, 158, 170], THESIS_RECOMPUTED, margin=0.5)


CASES = (
    Case("pier", N_("Forces along pier P60 of a railway viaduct"), pier_p60),
    Case("capacity", N_("Capacity design"), capacity_design),
    Case("pile-group", N_("Pile group and cap"), group_and_cap),
    Case("axial-pile", N_("Pile under axial load"), axial_pile),
    Case("lateral-pile", N_("Pile under lateral load"), lateral_pile),
    Case("joints", N_("Bearings and joints"), travel),
)
