"""The rubber bearings of a simple span against their capacities, their travel and the strain of the rubber."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from pierwright.core.checks.elements.result import Context, ElementResult
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.citation import Citation, Unread
from pierwright.core.codes.bridge_clauses import bridge_clause
from pierwright.core.codes.ch7_seismic import joints
from pierwright.core.deck.factored_sum import written
from pierwright.core.deck.rubber_span import DesignMovement, SpanActions
from pierwright.core.language import N_, message
from pierwright.core.model.elements.span import RubberSpan
from pierwright.core.model.forces import ULTIMATE_STATES, LimitState
from pierwright.core.naming import Named
from pierwright.core.progress import Progress, no_progress
from pierwright.core.working import Step

_IMPACT_STRAIN = Unread(
    "impact-strain", N_("The strain of rubber under a vehicle's impact is held to the limit for an earthquake.")
)
_AXES = (Named("L", message("along L")), Named("T", message("along T")))


def strain_limit(state: LimitState) -> float:
    return joints.STATIC_STRAIN_LIMIT if state is LimitState.ULS else joints.SEISMIC_STRAIN_LIMIT


class RubberSpanResult(ElementResult):
    def __init__(self, element: RubberSpan, context: Context, progress: Progress = no_progress) -> None:
        super().__init__(element)
        self.element, self.actions = element, SpanActions(element, context.project.code.edition)
        self.movements = list(self.actions.design_movements())
        self.loads = [load for row in element.reaction for load in self.actions.vertical_loads(row)]
        self._context = context
        self._clause = bridge_clause("combinations", context.project.code.edition)

    def _against(self, check: Check, capacity: float | None, *working: Step) -> CheckRecord:
        """The last step is the demand."""
        need = working[-1]
        if capacity is not None:
            return compared(check, self._clause, need.value, capacity, need.unit, *working)
        record = open_question(check, self._clause, message("Give the capacity of the bearing."))
        return replace(record, demand=need.value, unit=need.unit, working=working)

    def _vertical(self) -> Iterator[CheckRecord]:
        loads = [load for load in self.loads if load.state in ULTIMATE_STATES]
        if not loads:
            yield open_question(Check.BEARING_VERTICAL, self._clause, message("Give the reactions of the bearings."))
            return
        most = max(loads, key=lambda load: load.greatest)
        step = Step("FZ", message("Greatest vertical load"), most.greatest, "kN", written(most.terms))
        pressed = self._against(Check.BEARING_VERTICAL, self.element.vertical_capacity, step)
        least = max(loads, key=lambda load: load.lifting / max(load.holding, 1e-9))
        lifted = self._against(
            Check.UPLIFT,
            least.holding,
            Step("FG", message("Weight that holds it down"), least.holding, "kN"),
            Step("FQ", message("Actions that lift it"), least.lifting, "kN"),
        )
        for record, load in ((pressed, most), (lifted, least)):
            yield replace(
                record, combination=load.name, level=Named(load.bearing, message("{name}", name=load.bearing))
            )

    def _horizontal(self, axis: int) -> Iterator[CheckRecord]:
        span, stiffness = self.element, self.actions.stiffness
        worst = max(self.movements, key=lambda movement: movement.total[axis])
        shift = Step("dEd", message("Design displacement"), float(worst.total[axis]), "mm", written(worst.terms))
        force = (
            Step("Kb", message("Stiffness of a pad"), stiffness, "kN/mm", "G A / tr"),
            Step("HEd", message("Force on one bearing"), stiffness * shift.value, "kN", "Kb dEd"),
        )
        for record in (
            self._against(Check.BEARING_TRAVEL, (span.travel_L, span.travel_T)[axis], shift),
            self._against(Check.BEARING_HORIZONTAL, (span.capacity_L, span.capacity_T)[axis], shift, *force),
        ):
            yield replace(record, combination=worst.leading.label, level=_AXES[axis])

    def _strain(self, movement: DesignMovement) -> CheckRecord:
        rubber, (along, across) = self.element.pad.rubber_thickness, movement.total.tolist()
        cited = joints.STATIC_RUBBER if movement.state is LimitState.ULS else joints.SEISMIC_RUBBER
        strain = math.hypot(along, across) / rubber
        record = compared(
            Check.RUBBER_STRAIN, cited.noting(_IMPACT_STRAIN) if movement.state is LimitState.ACCIDENTAL else cited,
            strain, strain_limit(movement.state), "",
            Step("dL", message("Design displacement along L"), along, "mm", written(movement.terms)),
            Step("dT", message("Design displacement along T"), across, "mm"),
            Step("tr", message("Rubber thickness"), rubber, "mm"),
            Step("γ", message("Shear strain of the rubber"), strain, "", "√(dL² + dT²) / tr"),
        )  # fmt: skip
        return replace(record, combination=movement.leading.label)

    def checks(self) -> Iterable[CheckRecord]:
        yield from self._context.road_only()
        if self.element.seismic_L is None or self.element.seismic_T is None:
            reason = message("Give both seismic displacements; zero if there is no earthquake.")
            yield open_question(Check.INPUT, Citation(""), reason)
        yield from self._vertical()
        for axis in range(2):
            yield from self._horizontal(axis)
        for state in ULTIMATE_STATES:
            strains = [self._strain(movement) for movement in self.movements if movement.state is state]
            yield from sorted(strains, key=lambda record: record.rank)[:1]
