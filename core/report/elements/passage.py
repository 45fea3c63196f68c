"""Passing trains. The ids and column keys are public: add to them, change none."""

from collections.abc import Sequence

import numpy as np

from pierwright.core.checks.elements.passage import TrainPassageResult
from pierwright.core.deck.train_sweep import Passage
from pierwright.core.figures.passage_plots import acceleration_plot, factor_plot, history_plot, modes_plot
from pierwright.core.language import N_, message, tr
from pierwright.core.naming import Named
from pierwright.core.report.elements.view import Listing, Picture, View
from pierwright.core.report.table import Column, Table

_BALLAST = (Named("nominal", message("nominal")), Named("light", message("light")))
_MODES = (Named("bending", message("Bending")), Named("torsion", message("Torsion")))


def _passages(table_id: str, title: str, rows: Sequence[tuple[Named, Passage]]) -> Table:
    cells = (
        ("speed_km_h", "V", "km/h", 1, [p.speed for _, p in rows]),
        ("acceleration_m_s2", "a", "m/s²", 3, [p.acceleration for _, p in rows]),
        ("x_m", "x", "m", 2, [p.x for _, p in rows]),
        ("deflection_mm", "δdyn", "mm", 2, [1000 * p.deflection for _, p in rows]),
        ("defect_factor", "kd", "", 3, [p.defects for _, p in rows]),
        ("dynamic_factor", "1 + φ", "", 3, [p.gain for _, p in rows]),
        ("over_design_load", "δdyn / δ71", "", 3, [p.ratio for _, p in rows]),
    )
    columns = [
        Column("deck", N_("Deck"), [level for level, _ in rows]),
        Column("train", N_("Train"), [p.train for _, p in rows]),
        Column("ballast", N_("Ballast"), [_BALLAST[p.light] for _, p in rows]),
        *(Column(key, label, np.array(v), unit, places, translated=False) for key, label, unit, places, v in cells),
    ]
    return Table(table_id, title, columns)


def peaks_table(result: TrainPassageResult) -> Table:
    """The passage of each train with the greatest acceleration."""
    rows = [
        (level, max((p for p in sweep.passages if p.train == train), key=lambda p: p.acceleration))
        for level, sweep in result.sweeps.items()
        for train in result.trains
    ]
    return _passages("passage-peaks", tr("Peaks"), rows)


def speeds_table(result: TrainPassageResult) -> Table:
    rows = [(level, passage) for level, sweep in result.sweeps.items() for passage in sweep.passages]
    return _passages("passage-speeds", tr("Speeds"), rows)


def modes_table(result: TrainPassageResult) -> Table:
    rows = [
        (level, _MODES[int(n >= sweep.bending_count)], sweep.modes[False].frequencies[n], sweep.damping)
        for level, sweep in result.sweeps.items()
        for n in np.argsort(sweep.modes[False].frequencies)
    ]
    levels, kinds, frequencies, dampings = zip(*rows, strict=True)
    columns = [
        Column("deck", N_("Deck"), levels),
        Column("kind", N_("Kind"), kinds),
        Column("frequency_Hz", N_("Frequency"), np.array(frequencies), "Hz", 2),
        Column("damping_percent", N_("Damping"), np.array(dampings), "%", 2),
    ]
    return Table("passage-modes", tr("Modes"), columns)


def history_table(result: TrainPassageResult) -> Table:
    times, accelerations, deflections = result.history.T
    columns = [
        Column("time_s", "t", times, "s", 4, translated=False),
        Column("acceleration_m_s2", "a", accelerations, "m/s²", 3, translated=False),
        Column("deflection_mm", "δ", 1000 * deflections, "mm", 3, translated=False),
    ]
    return Table("passage-history", tr("Worst passage"), columns)


VIEW = View(
    (
        Picture(N_("Acceleration"), acceleration_plot),
        Picture(N_("Dynamic factor"), factor_plot),
        Picture(N_("Worst passage"), history_plot),
        Picture(N_("Modes"), modes_plot),
    ),
    (
        Listing("passage-peaks", N_("Peaks"), peaks_table),
        Listing("passage-modes", N_("Modes"), modes_table),
        Listing("passage-speeds", N_("Speeds"), speeds_table, long=True),
        Listing("passage-history", N_("Worst passage"), history_table, long=True),
    ),
    (
        N_(
            "Each train is a row of constant forces on the outer track of a beam on rigid supports. The modes in "
            "bending and torsion are taken up to the greatest of 30 Hz, 1.5 times the first frequency and the third, "
            "and stepped exactly. The speeds of resonance are added to the stated ones. The ballast is taken at its "
            "nominal weight and at 17 kN/m³, and the peaks are raised by the factor for track defects."
        ),
        N_(
            "The deflection in the middle of each span, over that of LM71 or SW/0 with α, is the factor that the "
            "design load needs. It must not exceed Φ. Equal decks are listed once, under the name of the first."
        ),
        N_(
            "Trains run both ways on a deck that is not symmetric. Ballast heavier than the nominal lowers the speeds "
            "of resonance, and needs a second element with that permanent load."
        ),
        N_(
            "The spread of the axles by the track and the damping added by the vehicles are left out, on the safe side."
        ),
    ),
)
