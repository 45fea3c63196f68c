"""The ground motions: how they were made, their peaks, and their spectra against the target."""

from collections.abc import Iterator

from pierwright.core.checks.motions import review_motions
from pierwright.core.checks.project import ProjectResult
from pierwright.core.checks.records import Verdict
from pierwright.core.citation import unconfirmed_warnings
from pierwright.core.errors import InputError
from pierwright.core.figures.motion_plots import record_plot, spectra_plot
from pierwright.core.language import N_, tr
from pierwright.core.motions.accelerograms import accelerograms_of
from pierwright.core.motions.grouping import group_remarks
from pierwright.core.motions.matching import VERTICAL
from pierwright.core.report.document import Block, Bullets, Figures, Heading, Paragraph, TableBlock
from pierwright.core.report.input_tables import settings_table
from pierwright.core.report.motion_tables import fundamental_period, motion_spectra_table, motions_table, sources_table
from pierwright.core.report.section_tables import records_table

_TARGET = N_("The target is the elastic SLV spectrum at 5 % damping, on the worst of the soils under the supports.")
_GENERATED = N_(
    "The artificial records are seeded noise under an envelope, adjusted to the target. They end at rest with no "
    "displacement, and no two have a correlation of 0.1 or more."
)
_PEAKS = ("group", "direction", "record", "scale", "dt_s", "duration_s", "significant_duration_s")
_PEAKS_AFTER_SCALING = ("pga_g", "pgv_m_s", "pgd_mm")
_CHECKS = ("check", "combination", "demand", "capacity", "unit", "verdict", "clause", "remark")


def motions(whole: ProjectResult) -> Iterator[Block]:
    if (result := whole.viaduct) is None or (given := result.viaduct.motions) is None:
        return
    try:
        review = review_motions(result.viaduct, *fundamental_period(result))
    except InputError as error:
        yield Paragraph(f"{Verdict.NOT_CHECKED.label}: {error}", strong=True)
        return
    yield Paragraph(tr(_TARGET))
    if recipe := given.artificial:
        yield Paragraph(tr(_GENERATED), leads=True)
        yield TableBlock(settings_table(tr(recipe.caption), recipe))
    accelerograms = accelerograms_of(None, review.groups)
    table = motions_table(accelerograms)
    yield TableBlock(table.with_columns(_PEAKS + _PEAKS_AFTER_SCALING), sheet=tr("Ground motions"))
    if given.group:
        yield TableBlock(sources_table([each.record for each in accelerograms]))
    if remarks := group_remarks(given):
        yield Bullets(remarks)
    first = accelerograms[0]
    yield Figures([record_plot(first, 0), record_plot(first, 2)], tr("The first record"))
    yield Heading(2, tr("Compatibility with the spectrum"))
    yield TableBlock(records_table(review.records).with_columns(_CHECKS))
    if doubts := unconfirmed_warnings((note for r in review.records for note in r.notes), whole.project.confirmed):
        yield Bullets(doubts)
    for vertical in sorted({match.direction == VERTICAL for match in review.matches}):
        figures = [spectra_plot(review, vertical), spectra_plot(review, vertical, as_ratio=True)]
        yield Figures(figures, tr("Vertical spectra") if vertical else tr("Horizontal spectra"))
    yield TableBlock(motion_spectra_table(review), sheet=tr("Spectra of the records"), workbook_only=True)
