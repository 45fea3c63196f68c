"""The tables of the ground motions. Their ids and column keys are public: add to them, change none."""

from collections.abc import Sequence

import numpy as np

from pierwright.core.checks.motions import MotionReview, review_motions
from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.language import N_, tr
from pierwright.core.model.motions import Record
from pierwright.core.motions.accelerograms import Accelerogram, accelerograms_of
from pierwright.core.motions.histories import integrated, significant_duration
from pierwright.core.motions.spectra import PERIODS
from pierwright.core.report.section_tables import records_table
from pierwright.core.report.table import Column, Table, stacked

MOTION_TABLE_IDS = ("motions", "motion-spectra", "motion-checks")


def fundamental_period(result: ViaductResult | None) -> tuple[float | None, bool]:
    """The period that sets the range of the spectra, if it is known, and whether it is that of an isolated deck."""
    if result and result.history and result.history.result:
        return result.history.period
    if result and (frame := result.frame):
        return float(frame.periods[frame.mass_ratios[:, :2].argmax(axis=0)].max()), False
    return None, False


def motion_table(result: ViaductResult, table_id: str) -> Table:
    """One of MOTION_TABLE_IDS."""
    viaduct = result.viaduct
    if table_id == "motions" and viaduct.motions and not (viaduct.motions.artificial or viaduct.motions.group):
        return motions_table(accelerograms_of(viaduct.motions, ()))
    review = review_motions(viaduct, *fundamental_period(result))
    if table_id == "motions":
        return motions_table(accelerograms_of(viaduct.motions, review.groups))
    if table_id == "motion-spectra":
        return motion_spectra_table(review)
    return records_table(review.records, result.project.confirmed)


def motions_table(accelerograms: Sequence[Accelerogram]) -> Table:
    """The peaks are those after scaling."""
    records = [each.record for each in accelerograms]
    peaks = np.array(
        [
            [np.abs(v).max() for v in (t.accelerations, *integrated(t.accelerations, t.record.step))]
            for t in accelerograms
        ]
    ).reshape(-1, 3)
    strong = np.array([significant_duration(record.samples.values, record.step) for record in records])
    columns = [
        Column("group", N_("Group"), [each.group for each in accelerograms]),
        Column("direction", N_("Direction"), [each.direction for each in accelerograms]),
        Column("record", N_("Record"), [record.name or record.id for record in records]),
        Column("origin", N_("Kind of record"), [record.origin for record in records]),
        Column("scale", N_("Factor"), np.array([each.scale for each in accelerograms]), decimals=3),
        Column("points", N_("Samples"), np.array([len(record.samples) for record in records]), decimals=0),
        Column("dt_s", "Δt", np.array([record.step for record in records]), "s", translated=False),
        Column("duration_s", N_("Duration"), np.array([record.duration for record in records]), "s", 2),
        Column("significant_duration_s", "D5-95", strong, "s", 1, translated=False),
        Column("pga_g", "PGA", peaks[:, 0], "g", 3, translated=False),
        Column("pgv_m_s", "PGV", peaks[:, 1], "m/s", 3, translated=False),
        Column("pgd_mm", "PGD", 1000 * peaks[:, 2], "mm", 0, translated=False),
        Column("source", N_("Source"), [record.source for record in records]),
    ]
    return Table("motions", tr("Ground motions"), columns)


def sources_table(records: Sequence[Record]) -> Table:
    """The file of each record, and how it was read."""
    columns = [
        Column("record", N_("Record"), [record.name or record.id for record in records]),
        Column("origin", N_("Kind of record"), [record.origin for record in records]),
        Column("source", N_("Source"), [record.source for record in records]),
        Column("read_as", N_("How it was read"), [str(record.read_as or "") for record in records]),
    ]
    return Table("sources", tr("Source"), columns)


def motion_spectra_table(review: MotionReview) -> Table:
    parts = [
        [
            Column("direction", N_("Direction"), [match.direction] * len(PERIODS)),
            Column("period_s", "T", PERIODS, "s", 3),
            Column("target_g", N_("Target"), match.target, "g", 4),
            Column("mean_g", N_("Mean"), match.mean, "g", 4),
            Column("ratio", N_("Mean over target"), match.ratios, decimals=3),
            Column("min_g", N_("Least"), match.spectra.min(axis=0), "g", 4),
            Column("max_g", N_("Greatest"), match.spectra.max(axis=0), "g", 4),
        ]
        for match in review.matches
    ]
    return stacked([Table("motion-spectra", tr("Spectra of the records"), columns) for columns in parts])
