"""An existing bridge: the choices of its assessment, its risk indices and its pushover curves."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from pierwright.app.document import Document
from pierwright.app.viaduct.part_page import VIADUCT, PartPage
from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.figures.figure import Figure
from pierwright.core.figures.pushover_plot import NO_INDEX_IN_A_TIME_HISTORY, pushover_plot
from pierwright.core.language import tr
from pierwright.core.model.existing import DuctileCheck
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.progress import Progress
from pierwright.core.report.risk_tables import (
    Assessed,
    assessed,
    for_people,
    governing,
    governing_table,
    overall_text,
    pushovers_table,
    risks_table,
    unassessed,
    with_doubts,
)
from pierwright.core.report.table import Table
from pierwright.widgets.grid_view import GridView
from pierwright.widgets.jobs import LatestJob


def _searched(columns: list[Assessed], progress: Progress) -> list[Assessed]:
    """Each column keeps the indices that the search finds."""
    governing(columns, progress)
    return columns


class AssessmentPage(PartPage):
    """The indices need a search for each mechanism, so they are found in the background once the page is opened."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, Viaduct, ("existing",))
        self.columns: list[Assessed] = []
        self._source: ViaductResult | None = None
        self._work = LatestJob(self._found, self)
        self._picked: tuple[str, int] | None = None
        for direction, title in enumerate((tr("Pushover along L"), tr("Pushover along T"))):
            self.add_plot(title, partial(self._pushover, direction))
        self.least = self.add_results(tr("Governing"), partial(self._indices, governing_table))
        self.indices = self.add_results(tr("By mechanism"), partial(self._indices, risks_table))
        self.add_results(tr("Pushover"), self._pushovers)
        self.add_link(tr("Open the time history"), (*VIADUCT, "history"))
        for grid in (self.least, self.indices):
            grid.row_chosen.connect(partial(self._row_chosen, grid))

    def _indices(self, table: Callable[[list[Assessed]], Table]) -> Table | None:
        return for_people(with_doubts(table(self.columns), self._source)) if self.columns and self._source else None

    def _pushovers(self) -> Table | None:
        return for_people(pushovers_table(self._chosen)) if self.columns else None

    def _summary(self) -> list[str]:
        """With the remarks of the governing rows, whose column is seldom in sight."""
        if (table := self._indices(governing_table)) is None or self._source is None:
            return []
        lines = [overall_text(self.columns, self._source), *list(dict.fromkeys(table.column("remark").values))[:3]]
        if self.columns[0][2].settings.ductile_check is DuctileCheck.STRENGTH:
            lines.append(tr("ζE is by strength: the capacity and the demand on the pushover do not enter it."))
        return lines

    @property
    def is_busy(self) -> bool:
        return self._work.is_running

    @property
    def _chosen(self) -> list[Assessed]:
        """The column that was picked, else the one that governs; none while there are no results."""
        picked = [column for column in self.columns if column[:2] == self._picked]
        return picked or sorted(self.columns, key=lambda column: column[2].governing_risk.rank)[:1]

    def _row_chosen(self, grid: GridView, row: int) -> None:
        cells = {column.key: column.values[row] for column in grid.cells.columns}
        self._picked = cells["pier"], int(cells.get("column", 1))
        self.plots.redraw()

    @property
    def _has_time_history(self) -> bool:
        return bool(
            self.viaduct.existing and self.result and any(pier.by_time_history for pier in self.result.piers.values())
        )

    @property
    def _why_empty(self) -> str:
        if self.viaduct.existing is None:
            return tr("Tick “Existing structure” to assess the piers.")
        if self.result is None or self.is_busy:
            return tr("Calculating…") if self.is_busy else self.waiting
        if self._has_time_history:
            return tr(NO_INDEX_IN_A_TIME_HISTORY)
        return self.result.frame_fault or next(iter(self.result.faults.values()), tr("No earthquake is defined."))

    def _pushover(self, direction: int) -> Figure:
        for name, number, assessment in self._chosen:
            figure, is_bent = pushover_plot(assessment, direction), any(c[:2] == (name, 2) for c in self.columns)
            place = f"{name}, {tr('Column')} {number}" if is_bent else name
            return replace(figure, title=" – ".join(filter(None, [place, figure.title])))
        return Figure(self._why_empty)

    def _follow_results(self) -> None:
        if self.result is not self._source:
            self._work.drop()
            self._source, self.columns = self.result, []
            if columns := assessed(self.result) if self.result else []:
                self._work.start(partial(_searched, columns))

    def _found(self, columns: list[Assessed]) -> None:
        self.columns = columns
        if self.isVisible():
            self.refresh()

    def show_form(self) -> None:
        self._follow_results()
        self.title.setText(tr("Assessment"))
        self.form.show_path(VIADUCT)
        result = self.result if self.viaduct.existing else None
        in_history = {n for n, pier in result.piers.items() if pier.by_time_history} if result else set()
        names = (
            ", ".join(self.viaduct.support[n].name for n in unassessed(result) if n not in in_history) if result else ""
        )
        self.buttons[0].setVisible(self._has_time_history)
        self.notice.say(tr("Not assessed: {names}.", names=names) if names else "")
        self.remark.setText("\n\n".join(filter(None, self._summary())))
