"""A deck of steel girders, under its generated forces and under the rows that the user gives."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from pierwright.core.checks.elements.result import Context, ElementResult
from pierwright.core.checks.elements.steel_method import method_limits
from pierwright.core.checks.elements.steel_plate_model import mode_check, plate_stress_checks
from pierwright.core.checks.elements.steel_rows import GirderCheck, GirderRows, placed
from pierwright.core.checks.elements.steel_stiffeners import stiffener_checks
from pierwright.core.checks.elements.steel_stresses import stress_checks
from pierwright.core.checks.elements.steel_webs import WebReaction, support_check, web_checks
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_steel.web_shear import WEB_SHEAR
from pierwright.core.codes.ch5_bridges import girders
from pierwright.core.codes.ch5_bridges.rail_service import LEAST_DEFLECTION_RATIO, VERTICAL_DEFLECTION
from pierwright.core.deck.girder_forces import EffectEnvelope, GirderAnalysis
from pierwright.core.deck.girder_layout import GirderLayout
from pierwright.core.deck.girder_loads import MovingLoads
from pierwright.core.deck.girder_stresses import GirderStresses
from pierwright.core.errors import InputError
from pierwright.core.language import N_, message, number, tr
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.naming import Named
from pierwright.core.progress import Progress, no_progress

_FE_MODEL = Named("FE model", message("FE model"))


class SteelGirderResult(ElementResult):
    """The analysis and the checks of one deck of girders. `rows` are the generated forces, then the `typed` ones."""

    def __init__(self, element: SteelGirder, context: Context, progress: Progress = no_progress) -> None:
        super().__init__(element)
        self.element, self.layout = element, GirderLayout(element)
        self.edition = context.project.code.edition
        self.loads = MovingLoads(self.layout, context.project)
        self.typed = list(self._typed_rows())
        self.analysis = GirderAnalysis(self.layout, self.loads) if element.generated else None
        self.rows = [*self._generated_rows(), *self.typed]
        self._found = list(self._row_checks(progress))

    def _typed_rows(self) -> Iterator[GirderStresses]:
        for n, row in enumerate(self.element.force, start=1):
            if row.x > self.layout.length + 1e-9 or row.girder > self.layout.count:
                raise InputError(tr("Row {row} of the forces is beyond the girders in place.", row=n))
            yield GirderStresses(self.layout, row.name or str(n), row.girder - 1, row.x, row.N, row.V, row.M, row.T)

    def _generated_rows(self) -> Iterator[GirderStresses]:
        """The rows of each station, in which the greatest shear and torque go with both extremes of the moment."""
        if self.analysis is None:
            return
        for index, effects in self.analysis.girders.items():
            columns = self.analysis.stations, effects.shear.largest, effects.torque.largest, *effects.moment.design
            for x, V, T, least, most in np.column_stack(columns).tolist():
                for M in (least, most) if least < 0 < most else (max(least, most, key=abs),):
                    yield GirderStresses(self.layout, None, index, x, 0.0, V, M, T)

    def describe(self, row: GirderStresses) -> str:
        return self._combination(row.name, row.index, row.x)

    def _combination(self, name: str | None, index: int, x: float) -> str:
        name = name or (self.element.stage.situation.label if self.element.stage else tr("ULS"))
        return tr("{name}, girder {girder}, x = {x} m", name=name, girder=index + 1, x=number(x, 2))

    @property
    def most_stressed(self) -> GirderStresses | None:
        """The row that governs the von Mises stress."""
        found = [each for each in self._found if each.series.check is Check.STEEL_VON_MISES]
        return min(found, key=lambda each: each.rank).row if found else None

    def checks(self) -> Iterable[CheckRecord]:
        governing: dict[object, CheckRecord] = {}
        for record in self._all_checks():
            key = record.check, record.level, record.clause.reference, record.unit
            if key not in governing or record.rank < governing[key].rank:
                governing[key] = record
        return sorted(governing.values(), key=lambda record: list(Check).index(record.check))

    def _row_checks(self, progress: Progress) -> Iterator[GirderCheck[GirderStresses]]:
        sections = GirderRows(self.element, self.edition, self.rows).grouped(lambda row: row.section)
        for n, forces in enumerate(sections):
            progress(n / len(sections))
            yield from stress_checks(forces)
            yield from web_checks(forces)

    def _plate_model(self) -> Iterator[CheckRecord]:
        girder = self.element
        named = [row.model_copy(update={"name": row.name or str(n)}) for n, row in enumerate(girder.stress, start=1)]
        for rows in GirderRows(girder, self.edition, named).grouped(lambda row: row.plate):
            for each in plate_stress_checks(self.layout, rows):
                yield each.record(f"{_FE_MODEL.label}, {each.row.name}")
        yield from (
            placed(mode_check(self.layout, self.edition, mode), _FE_MODEL, mode.name) for mode in girder.buckling
        )

    def _all_checks(self) -> Iterator[CheckRecord]:
        girder = self.element
        yield from (each.record(self.describe(each.row)) for each in self._found)
        yield from self._plate_model()
        yield from stiffener_checks(girder, self.edition, self.loads.rail is not None)
        reactions = GirderRows(girder, self.edition, list(self._reactions()))
        for each in map(support_check, reactions.grouped(lambda one: (one.stresses.section, one.stresses.x))):
            yield each.record(self.describe(each.row.stresses))
        yield from method_limits(self.analysis, self.edition) if self.analysis else ()
        if not self.rows:
            reason = message("There are no forces, so the webs and the girder are not checked for buckling.")
            yield open_question(Check.INPUT, WEB_SHEAR.under(self.edition), reason)
        elif self.analysis and girder.stage:
            yield from self._equilibrium(self.analysis)
        elif self.analysis and (self.loads.road or self.loads.rail):
            yield from self._deflections(self.analysis)
        elif self.analysis:
            reason = message("Neither it nor the viaduct has any traffic.")
            yield open_question(Check.INPUT, girders.DEFLECTION.under(self.edition), reason)

    def _reactions(self) -> Iterator[WebReaction]:
        """The reactions. A given row counts at the nearest support, with its shear on both sides of an inner one."""
        layout = self.layout
        for row in self.typed:
            support = int(np.abs(layout.supports - row.x).argmin())
            force = row.web_shear * (2 if 0 < support < len(layout.spans) else 1)
            yield WebReaction(replace(row, x=float(layout.supports[support])), force)
        for index, effects in self.analysis.girders.items() if self.analysis else ():
            section, own = layout.section(index), [row for row in self.rows if row.name is None and row.index == index]
            forces = effects.reaction.design[1] / len(section.webs)
            if section.cell:
                forces = forces + 1000 * effects.reaction_torque.largest * section.lever / section.cell
            for x, force in zip(layout.supports.tolist(), forces.tolist(), strict=True):
                beside = min((row for row in own if abs(row.x - x) < 0.01), key=lambda row: row.M)
                yield WebReaction(replace(beside, x=x), max(force, 0.0))

    def _equilibrium(self, analysis: GirderAnalysis) -> Iterator[CheckRecord]:
        gamma, clause = self.loads.factors.EQU, self.loads.factors.gamma_clause.under(self.edition)
        for index, effects in analysis.girders.items():
            work, uplift = Working(self.edition), effects.uplift
            holding = work.apply(girders.R_stb, gamma=gamma.structure.favourable, G1=uplift.holding)
            lifting = work.apply(
                girders.R_dst,
                phi=analysis.dynamic_factor,
                gamma_G1=gamma.structure.unfavourable,
                G1=uplift.structure,
                gamma_G2=gamma.carried.unfavourable,
                G2=uplift.finishes,
                gamma_Q=gamma.traffic.unfavourable,
                Q=uplift.moving,
                gamma_Qi=gamma.variable.unfavourable,
                Qc=uplift.site,
                gamma_epsilon=gamma.imposed.unfavourable,
                jacking=uplift.imposed,
            )
            supports = GirderRows(self.element, self.edition, self.layout.supports.tolist())
            worst = supports.compared(Check.UPLIFT, clause, work, (lifting, holding), "kN", None)
            yield worst.record(self._combination(None, index, worst.row))

    def _deflections(self, analysis: GirderAnalysis) -> Iterator[CheckRecord]:
        layout = self.layout
        for span, (start, end) in enumerate(pairwise(layout.supports)):
            level = Named(f"span {span + 1}", message("Span {number}", number=span + 1))
            within = np.flatnonzero((analysis.nodes >= start) & (analysis.nodes <= end))
            for index, effects in analysis.girders.items():
                node = within[effects.deflection.moving[1][within].argmax()]
                record = self._deflection(index, effects.deflection, node, layout.spans[span])
                yield placed(record, level, self._combination(tr("Traffic"), index, analysis.nodes[node]))

    def _deflection(self, index: int, deflection: EffectEnvelope, node: int, span: float) -> CheckRecord:
        work, ratio, clause = Working(self.edition), self.element.deflection_limit, girders.DEFLECTION
        if self.loads.rail:
            ratio, clause = max(ratio, LEAST_DEFLECTION_RATIO), VERTICAL_DEFLECTION
        work.given(Quantity("EI", N_("Bending stiffness, with shear lag"), "MN·m²"), self.layout.rigidity(index) / 1e3)
        work.given(Quantity("Φ", N_("Dynamic factor")), self.loads.dynamic_factor)
        work.given(Quantity("δG", N_("Deflection under the permanent loads"), "mm"), deflection.permanent[node])
        moving = work.given(Quantity("δQ", N_("Deflection under the traffic"), "mm"), deflection.moving[1][node])
        work.given(Quantity("k", N_("Traffic in the camber")), self.element.camber_share)
        work.derive(Quantity("c", N_("Camber"), "mm"), "δG + k δQ")
        work.given(Quantity("L", N_("Span"), "m"), span)
        work.given(Quantity("n", N_("Span / deflection")), ratio)
        limit = work.derive(Quantity("δlim", N_("Upper limit"), "mm"), "L / n")
        return compared(Check.DEFLECTION, clause.under(self.edition), moving, limit, "mm", *work.steps)
