"""A deck of steel girders, under its generated forces and under the rows that the user gives."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from pierwright.core.checks.elements.result import Context, ElementResult
from pierwright.core.checks.elements.steel_method import method_doubts
from pierwright.core.checks.elements.steel_plate_model import mode_check, plate_stress_checks
from pierwright.core.checks.elements.steel_strength import placed
from pierwright.core.checks.elements.steel_stresses import stress_checks
from pierwright.core.checks.elements.steel_webs import stiffener_checks, support_check, web_checks
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.codes.ch4_steel import steel_clauses as clauses
from pierwright.core.codes.ch5_bridges.rail_service import DEFLECTION as RAIL_DEFLECTION
from pierwright.core.codes.ch5_bridges.rail_service import LEAST_DEFLECTION_RATIO
from pierwright.core.deck.girder_forces import GirderAnalysis
from pierwright.core.deck.girder_layout import GirderLayout
from pierwright.core.deck.girder_loads import MovingLoads
from pierwright.core.deck.girder_stresses import Stressed
from pierwright.core.errors import InputError
from pierwright.core.language import message, number, tr
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.naming import Named
from pierwright.core.progress import Progress, no_progress
from pierwright.core.working import Step

_FE_MODEL = Named("FE model", message("FE model"))


class SteelGirderResult(ElementResult):
    def __init__(self, element: SteelGirder, context: Context, progress: Progress = no_progress) -> None:
        super().__init__(element)
        self.element, self.layout = element, GirderLayout(element)
        self.loads = MovingLoads(self.layout, context.project)
        self.typed = list(self._typed_rows())
        self.analysis = GirderAnalysis(self.layout, self.loads) if element.generated else None
        self.rows = [*self._generated_rows(), *self.typed]
        self._found = self._row_checks(self.rows, progress)

    def _typed_rows(self) -> Iterator[Stressed]:
        for n, row in enumerate(self.element.force, start=1):
            if row.x > self.layout.length + 1e-9 or row.girder > self.layout.count:
                raise InputError(tr("Row {row} of the forces is beyond the girders in place.", row=n))
            yield Stressed(self.layout, row.name or str(n), row.girder - 1, row.x, row.N, row.V, row.M, row.T)

    def _generated_rows(self) -> Iterator[Stressed]:
        """The greatest shear and torque go with both extremes of the moment."""
        if self.analysis is None:
            return
        for index, effects in self.analysis.girders.items():
            columns = self.analysis.stations, effects.shear.largest, effects.torque.largest, *effects.moment.design
            for x, V, T, least, most in np.column_stack(columns).tolist():
                for M in (least, most) if least < 0 < most else (max(least, most, key=abs),):
                    yield Stressed(self.layout, None, index, x, 0.0, V, M, T)

    def describe(self, row: Stressed) -> str:
        return self._combination(row.name, row.index, row.x)

    def _combination(self, name: str | None, index: int, x: float) -> str:
        name = name or (self.element.stage.situation.label if self.element.stage else tr("ULS"))
        return tr("{name}, girder {girder}, x = {x} m", name=name, girder=index + 1, x=number(x, 2))

    @property
    def most_stressed(self) -> Stressed | None:
        """The row that governs the von Mises stress."""
        found = [pair for pair in self._found if pair[0].check is Check.STEEL_VON_MISES]
        return min(found, key=lambda pair: pair[0].rank)[1] if found else None

    def checks(self) -> Iterable[CheckRecord]:
        governing: dict[object, CheckRecord] = {}
        for record in self._all_checks():
            key = record.check, record.level, record.clause.reference, record.unit
            if key not in governing or record.rank < governing[key].rank:
                governing[key] = record
        return sorted(governing.values(), key=lambda record: list(Check).index(record.check))

    def _row_checks(self, rows: list[Stressed], progress: Progress = no_progress) -> list[tuple[CheckRecord, Stressed]]:
        governing: dict[object, tuple[CheckRecord, Stressed]] = {}
        for n, row in enumerate(rows):
            progress(n / len(rows))
            for record in (*stress_checks(self.element, row), *web_checks(self.element, row)):
                key = record.check, record.level, record.clause
                if key not in governing or record.rank < governing[key][0].rank:
                    governing[key] = record, row
        return list(governing.values())

    def _all_checks(self) -> Iterator[CheckRecord]:
        girder, governing = self.element, list(dict.fromkeys(row for _, row in self._found))
        # Again, for the texts in the language of the moment.
        yield from (replace(record, combination=self.describe(row)) for record, row in self._row_checks(governing))
        for n, stress in enumerate(girder.stress, start=1):
            name = f"{_FE_MODEL.label}, {stress.name or n}"
            yield from (replace(record, combination=name) for record in plate_stress_checks(self.layout, stress))
        yield from (placed(mode_check(girder, mode), _FE_MODEL, mode.name) for mode in girder.buckling)
        yield from stiffener_checks(girder, self.loads.rail is not None)
        yield from self._supports()
        yield from method_doubts(self.analysis) if self.analysis else ()
        if not self.rows:
            reason = message("There are no forces, so the webs and the girder are not checked for buckling.")
            yield open_question(Check.INPUT, clauses.WEB_SHEAR, reason)
        elif self.analysis and girder.stage:
            yield from self._equilibrium(self.analysis)
        elif self.analysis and (self.loads.road or self.loads.rail):
            yield from self._deflections(self.analysis)
        elif self.analysis:
            yield open_question(Check.INPUT, clauses.DEFLECTION, message("Neither it nor the viaduct has any traffic."))

    def _supports(self) -> Iterator[CheckRecord]:
        """A given row counts at the support nearest to it, with its shear on both sides of an inner one."""
        layout, found = self.layout, []
        for row in self.typed:
            support = int(np.abs(layout.supports - row.x).argmin())
            force = row.web_shear * (2 if 0 < support < len(layout.spans) else 1)
            found.append((replace(row, x=float(layout.supports[support])), force))
        for index, effects in self.analysis.girders.items() if self.analysis else ():
            section, own = layout.section(index), [row for row in self.rows if row.name is None and row.index == index]
            forces = effects.reaction.design[1] / len(section.webs)
            if section.cell:
                forces = forces + 1000 * effects.reaction_torque.largest * section.lever / section.cell
            for x, force in zip(layout.supports.tolist(), forces.tolist(), strict=True):
                beside = min((row for row in own if abs(row.x - x) < 0.01), key=lambda row: row.M)
                found.append((replace(beside, x=x), max(force, 0.0)))
        for row, force in found:
            yield replace(support_check(self.element, row, force), combination=self.describe(row))

    def _equilibrium(self, analysis: GirderAnalysis) -> Iterator[CheckRecord]:
        for index, effects in analysis.girders.items():
            for x, down, up in np.column_stack([self.layout.supports, effects.holding, effects.lifting]).tolist():
                working = (
                    Step("Rstb", message("Weight that holds it down"), down, "kN", "0.9 G1"),
                    Step("Rdst", message("Loads that lift it"), up, "kN", "1.1 G1 + 1.5 G2 + 1.35 Q + 1.5 Qc + 1.2 Δ"),
                )
                record = compared(Check.UPLIFT, clauses.EQUILIBRIUM, up, down, "kN", *working)
                yield replace(record, combination=self._combination(None, index, x))

    def _deflections(self, analysis: GirderAnalysis) -> Iterator[CheckRecord]:
        layout, limit, cited = self.layout, self.element.deflection_limit, clauses.DEFLECTION
        if self.loads.rail:
            limit, cited = max(limit, LEAST_DEFLECTION_RATIO), RAIL_DEFLECTION
        for span, length in enumerate(layout.spans):
            level = Named(f"span {span + 1}", message("Span {number}", number=span + 1))
            within = np.flatnonzero(
                (analysis.nodes >= layout.supports[span]) & (analysis.nodes <= layout.supports[span + 1])
            )
            for index, effects in analysis.girders.items():
                moving = effects.deflection.moving[1]
                at = within[moving[within].argmax()]
                working = (
                    Step("EI", message("Bending stiffness, with shear lag"), layout.rigidity(index) / 1e3, "MNm²"),
                    Step("Φ", message("Dynamic factor"), self.loads.dynamic_factor),
                    Step("δG", message("Deflection under the permanent loads"), effects.deflection.permanent[at], "mm"),
                    Step("δQ", message("Deflection under the traffic"), moving[at], "mm", f"≤ L / {limit:g}"),
                    Step(
                        "c",
                        message("Camber"),
                        analysis.camber(index)[at],
                        "mm",
                        f"δG + {self.element.camber_share:g} δQ",
                    ),
                )
                record = compared(Check.DEFLECTION, cited, moving[at], 1000 * length / limit, "mm", *working)
                yield placed(record, level, self._combination(tr("Traffic"), index, analysis.nodes[at]))
