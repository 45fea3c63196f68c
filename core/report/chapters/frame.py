"""The frame of the whole viaduct: its settings, modes and response to the spectrum."""

from collections.abc import Iterator

import numpy as np

from pierwright.core.checks.project import ProjectResult
from pierwright.core.checks.records import Verdict
from pierwright.core.figures.frame_plots import modes_on_spectrum
from pierwright.core.figures.frame_view import frame_view
from pierwright.core.frame.results import FrameResult
from pierwright.core.language import N_, number, tr
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.report.chapters.import_choices import import_choices
from pierwright.core.report.document import Block, Figures, Heading, Paragraph, TableBlock
from pierwright.core.report.frame_tables import displacements_table, modes_table, spectrum_forces_table
from pierwright.core.report.input_tables import listed_table, settings_table

_TURN, _TILT = 25.0, 25.0
_MOST_MODES, _NOTABLE_MASS = 30, 0.01
_PEAKS = N_("DEAD has its sign. SX, SY and SZ are peaks under the design spectrum, which do not act together.")


def mass_text(found: FrameResult) -> str:
    x, y, z = (number(100 * float(share), 1) for share in found.mass_reached)
    return tr("Modes: {count}. Mass moved: X {x} %, Y {y} %, Z {z} %.", count=len(found.periods), x=x, y=y, z=z)


def imported_text(viaduct: Viaduct) -> str:
    """Rows are left without a pier when it is renamed or deleted."""
    named = dict.fromkeys(row.pier for row in viaduct.spectrum_result)
    piers = {support.name for support in viaduct.support if support.pier_type}
    lines = (
        (N_("The seismic forces of {names} are imported from another program."), [n for n in named if n in piers]),
        (N_("The imported results of {names} are not used: no such pier."), [n for n in named if n not in piers]),
    )
    return " ".join(tr(text, names=", ".join(names)) for text, names in lines if names)


def frame(whole: ProjectResult) -> Iterator[Block]:
    if (result := whole.viaduct) is None:
        return
    if settings := result.viaduct.frame_settings:
        yield TableBlock(settings_table(tr(settings.caption), settings))
    if result.frame_fault:
        yield Paragraph(f"{Verdict.NOT_CHECKED.label}: {result.frame_fault}", strong=True)
    if found := result.frame:
        yield Figures([frame_view(found, _TURN, _TILT)], tr("Model of the viaduct"))
        yield from _modes(found)
        yield Heading(2, tr("Spectrum forces"))
        yield Paragraph(tr(_PEAKS), leads=True)
        yield TableBlock(spectrum_forces_table(found, result.viaduct), sheet=tr("Spectrum forces"))
        yield TableBlock(displacements_table(found, result.viaduct))
    if rows := result.viaduct.spectrum_result:
        yield from import_choices(record for record in result.viaduct.imported if not record.part)
        yield Paragraph(imported_text(result.viaduct), strong=True, leads=True)
        yield TableBlock(listed_table(tr("Imported spectrum results"), rows))


def _modes(found: FrameResult) -> Iterator[Block]:
    table = modes_table(found)
    yield Heading(2, tr("Modes"))
    yield Paragraph(mass_text(found), leads=True)
    if len(table) > _MOST_MODES:
        yield Paragraph(tr("The modes that move at least 1 % of the mass are listed."), leads=True)
        yield TableBlock(table.with_rows(np.flatnonzero(found.mass_ratios.max(axis=1) >= _NOTABLE_MASS)))
    yield TableBlock(table, sheet=tr("Modes"), workbook_only=len(table) > _MOST_MODES)
    yield Figures([modes_on_spectrum(found)], tr("The periods on the spectrum"))
    for axis, mode in zip("XY", found.mass_ratios.argmax(axis=0).tolist(), strict=False):
        caption = tr("The mode that moves most mass along {axis}", axis=axis)
        yield Figures([frame_view(found, _TURN, _TILT, mode)], caption)
