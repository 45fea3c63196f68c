"""Reads a table of forces for a section, and asks about whatever it leaves open."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from PySide6.QtWidgets import QWidget

from pierwright.app.importing.questions import Preview, all_answered
from pierwright.core.checks.records import factor_text
from pierwright.core.checks.run import check_section
from pierwright.core.errors import InputError
from pierwright.core.figures.axes_sketch import axes_sketch
from pierwright.core.figures.figure import Figure
from pierwright.core.files.forces import ImportedForces, OpenedTables, TableLayout
from pierwright.core.files.forces.axes import triad
from pierwright.core.files.forces.guessing import ForceGuess
from pierwright.core.files.forces.merging import gross_area
from pierwright.core.language import number, tr
from pierwright.core.model.force_import import ForceImport
from pierwright.core.model.forces import COMPONENTS, UNITS
from pierwright.core.model.project import Section
from pierwright.core.model.settings import Code
from pierwright.core.section.built import build
from pierwright.widgets.jobs import run_with_progress
from pierwright.widgets.number_input import system_decimal_mark


@dataclass
class ForceReader:
    """A file that is open, and the section that its rows are for."""

    opened: OpenedTables
    section: Section
    code: Code

    def read(self, parent: QWidget, choices: ForceImport) -> ImportedForces:
        mark, area = None if self.opened.path else system_decimal_mark(), gross_area(self.section, self.code.edition)
        return run_with_progress(
            parent, tr("Reading…"), lambda progress: self.opened.convert(choices, progress, usual_mark=mark, area=area)
        )

    def settled(self, parent: QWidget, choices: ForceImport) -> ForceImport:
        """`choices` with the user's answer to every guess, as far as they give a table. Raises Cancelled."""

        def guesses(so_far: ForceImport) -> tuple[ForceGuess, ...]:
            try:
                return self.read(parent, so_far).guesses
            except InputError:
                return ()

        return all_answered(parent, choices, guesses, partial(self._preview, parent))

    def sketch(self, choices: ForceImport) -> Figure:
        """The section with the axes of the file, and the column that gives each force."""
        choices = self.opened.as_read(choices)
        tables = [each for each in self.opened.candidates if any(map(each.table.is_named, choices.tables))]
        layout = (tables or self.opened.defaults)[0].layout
        columns = {name: choices.source(name).text[:18] for name in COMPONENTS}
        axes = triad(layout, choices.axes_turn) if layout is not TableLayout.GENERIC or choices.axes_turn else {}
        return axes_sketch(build(self.section, self.code.edition), columns, axes)

    def _preview(self, parent: QWidget, choices: ForceImport) -> Preview:
        forces = self.read(parent, choices).table
        section = self.section.without_forces.edited(forces=forces)
        result = run_with_progress(parent, tr("Reading…"), lambda progress: check_section(section, self.code, progress))
        row, lines = result.governing_row or 0, [tr("Rows to import: {count}", count=len(forces))]
        values = zip(COMPONENTS, forces.values[row].tolist(), UNITS, strict=True)
        lines.append(f"{forces.names[row][:40]} ({forces.limit_states[row].label})")
        lines.append("; ".join(f"{name}\u00a0=\u00a0{number(v, 0)}\u00a0{unit}" for name, v, unit in values if v))
        if (check := result.row_checks[row]) and not np.isnan(factor := result.row_factors[row]):
            lines.append(f"{check.label}: cs {factor_text(factor)}, {result.row_verdicts[row].label}")
        return Preview(self.sketch(choices), "\n".join(lines))
