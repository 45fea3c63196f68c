"""Reference cases of the frame, records, the time history and devices."""

import math

import numpy as np

from pierwright.core.codes.ch3_actions.earthquake import Spectrum
from pierwright.core.files.examples import load_example
from pierwright.core.frame.analysis import analyse_frame
from pierwright.core.frame.building import built_frame, on_one_thread
from pierwright.core.frame.device_sizing import Sizing, evened_out, pier_stiffnesses
from pierwright.core.frame.results import CASES as FRAME_CASES
from pierwright.core.history.analysis import analyse_history
from pierwright.core.history.cycles import cycles_of
from pierwright.core.language import N_, message
from pierwright.core.model.antiseismic import Bilinear, Rubber, Viscous
from pierwright.core.model.history import HistorySettings
from pierwright.core.model.motions import ArtificialMotions
from pierwright.core.model.project_variants import applied
from pierwright.core.model.site import Hazard, Soil
from pierwright.core.motions.artificial import artificial_records
from pierwright.core.motions.groups import AccelerogramGroup
from pierwright.core.motions.spectra import response_spectrum
from pierwright.core.motions.target import TargetSpectrum
from pierwright.core.progress import no_progress
from pierwright.core.structure.layout import Layout
from pierwright.core.validation.comparison import Case, Comparisons, by_formula, compared
from pierwright.core.validation.inputs import (
    OPENSEES,
    THESIS_PRINTED,
    THESIS_RECOMPUTED,
    figures,
    present,
    rows_of,
)

_FORCES = ("P_kN", "V2_kN", "V3_kN", "T_kNm", "M3_kNm", "M2_kNm")
_SYMBOLS = ("N [kN]", "VL [kN]", "VT [kN]", "T [kNm]", "ML [kNm]", "MT [kNm]")


def _layout(variant: str) -> Layout:
    """Without jackets, as the reference model."""
    project = applied(load_example("existing-viaduct"), variant).project
    viaduct = present(project.viaduct)
    viaduct = viaduct.edited(pier_type=[kind.edited(jacket=[]) for kind in viaduct.pier_type])
    return Layout(project.edited(viaduct=viaduct), viaduct)


def frame() -> Comparisons:
    for variant in ("retrofit", "as-built"):
        found, rows = analyse_frame(_layout(variant)), [r for r in rows_of("model-modes") if r["state"] == variant][:20]
        yield compared(f"T, {variant} [s]", found.periods[:20], figures(rows, "period_s"), OPENSEES, share=2e-3)
        masses = figures(rows, "mass_ratio_X", "mass_ratio_Y", "mass_ratio_Z")
        yield compared(f"M* / M, {variant}", found.mass_ratios[:20], masses, OPENSEES, margin=2e-3)
    # The model's vertical spectrum starts from ag and that of the code from ag Fv / F0, so that case is left out.
    rows = [row for row in rows_of("model-base-forces") if row["case"] != "SZ"]
    bases = np.array([pier.total[case][pier.base] for pier in found.piers.values() for case in FRAME_CASES[:3]])
    names = [f"{row['pier']} {row['case']}" for row in rows]
    for symbol, key, forces in zip(_SYMBOLS, _FORCES, bases.T, strict=True):
        yield compared(symbol, forces, figures(rows, key), OPENSEES, share=2e-3, margin=0.1, names=names)


def records() -> Comparisons:
    step = response_spectrum(np.ones(300), 0.02, np.array([0.5]), 0.05)
    yield by_formula("Sa / a, a = 1", step, "ξ = 5 %", "1 + exp(-π × 0.05 / sqrt(1 - 0.05^2))", 2e-3)
    sine = response_spectrum(np.sin(4 * np.pi * np.arange(6001) * 0.005), 0.005, np.array([0.5]))
    yield by_formula("Sa / a, a = sin ωt", sine, "ξ = 5 %", "1 / (2 × 0.05)", 2e-3)
    periods, site = np.geomspace(0.15, 2, 40), Spectrum(Hazard(ag=0.25, F0=2.4, Tc=0.3), Soil.A)
    motions = artificial_records(ArtificialMotions(seed=1), TargetSpectrum((site,), False), 3, 0)
    mean = np.mean([response_spectrum(motion, 0.01, periods) for motion in motions], axis=0)
    source = message("NTC 2018 3.2.3.6: the mean spectrum of the records within -10 % and +30 % of the elastic one")
    yield compared("Sa / Se", mean / site.elastic(periods), np.full(40, 1.1), source, margin=0.2)


def _reference_motion() -> AccelerogramGroup:
    times = np.arange(2501) * 0.01
    window = np.minimum(np.minimum(times / 3, 1), (25 - times) / 10)
    waves = (((0.04, 1.3), (0.08, 0.65), (0.12, 0.29)), ((0.06, 1.5), (0.1, 0.7), (0.12, 0.31)))
    x, y = (window * sum(size * np.sin(2 * math.pi * times / period) for size, period in each) for each in waves)
    return AccelerogramGroup("G", 0.01, np.column_stack([x, y, 0 * times]))


def time_history() -> Comparisons:
    settings = HistorySettings.new(step=0.01, damping="rayleigh", long_period=1.2, short_period=0.2)
    with on_one_thread():
        model, solver = built_frame(_layout("retrofit"), no_progress)
        history = analyse_history(model, solver, settings, [_reference_motion()])
    rows = [row for row in rows_of("model-history") if row["law"] == "bilinear"]
    places = [(row, f"{side}_device") for row in rows for side in ("back", "ahead") if row[f"{side}_device_force_kN"]]
    moved, pulled = ([float(row[f"{at}_{key}"]) for row, at in places] for key in ("displacement_mm", "force_kN"))
    names = [row["support"] for row, _ in places]
    yield compared(
        "d [mm]", 1000 * history.peaks(history.device_movement)[0], moved, OPENSEES, share=0.002, names=names
    )
    yield compared("F [kN]", history.peaks(history.device_force)[0], pulled, OPENSEES, share=0.002, names=names)
    bases = np.array([history.peaks(history.piers[n].forces[pier.body.base])[0] for n, pier in model.piers.items()])
    names = [row["support"] for row in rows[1:]]
    for symbol, key, found in zip(_SYMBOLS, _FORCES, bases.T, strict=True):
        share = 0.03 if key == "T_kNm" else 0.002
        yield compared(symbol, found, figures(rows[1:], key), OPENSEES, share=share, names=names)


def devices() -> Comparisons:
    layout = _layout("as-built")
    found = [stiffness for _, stiffness in pier_stiffnesses(layout).values()]
    yield compared("K [kN/m]", found, [1915067, 219746, 48793, 32749, 34062, 65094], OPENSEES, share=1e-4)
    printed = (1890359, 216732, 48260, 32357, 33658, 64445)
    sized = evened_out(layout.viaduct, {n: (1.0, each) for n, each in enumerate(printed, start=1)}, Sizing())
    yield compared("Keq [kN/m]", sized[0].together, 26914.1, THESIS_RECOMPUTED, margin=0.5)
    slopes = [13651, 15365, 30424, 80000, 67165, 23107]
    yield compared("K1 [kN/m]", [pier.stiffness for pier in sized], slopes, THESIS_PRINTED, margin=3)
    steel = cycles_of(Bilinear(yield_force=800, stiffness=80_000, hardening=1000, travel=150))
    yield by_formula("Ed, Fy = 800 kN [kJ]", steel.energy, "4 Q (d - dy)", "4 × 790 × (0.15 - 0.01)", 1e-3)
    damper = cycles_of(Viscous(coefficient=1000, exponent=1, series_stiffness=1e7, travel=100))
    yield by_formula("Ed, F = C v [kJ]", damper.energy, "π C ω d²", "π × 1000 × π × 0.1^2", 2e-3)
    yield by_formula(
        "ξ, HDRB [%]", cycles_of(Rubber(stiffness=2690, damping=15)).damping, "Ed / (2 π K d²)", "15", 2e-3
    )


CASES = (
    Case("frame", N_("Modes and response spectrum of a viaduct"), frame),
    Case("records", N_("Records and their response spectra"), records),
    Case("history", N_("Time history"), time_history),
    Case("devices", N_("Antiseismic devices"), devices),
)
