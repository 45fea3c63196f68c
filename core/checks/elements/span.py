"""The rubber bearings of a simple span against their capacities, their travel and the strain of the rubber."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from pierwright.core.checks.elements.result import Context, ElementResult
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.codes.book import Citation, Method, Quantity, Working
from pierwright.core.codes.ch5_bridges.factors import ROAD
from pierwright.core.codes.ch11_products import rubber
from pierwright.core.deck.factored_sum import write_sum
from pierwright.core.deck.rubber_span import MOVEMENT_SYMBOLS, DesignMovement, SpanActions
from pierwright.core.language import N_, message
from pierwright.core.model.devices import Pad
from pierwright.core.model.elements.span import RubberSpan
from pierwright.core.model.forces import ULTIMATE_STATES, LimitState
from pierwright.core.naming import Named
from pierwright.core.progress import Progress, no_progress
from pierwright.core.working import notes_behind

_IMPACT_STRAIN = Method(N_("The strain of rubber under a vehicle's impact is held to the limit for an earthquake."))
_AXES = (Named("L", message("along L")), Named("T", message("along T")))


def strain_limit(pad: Pad, state: LimitState) -> float:
    """The greatest shear strain of the rubber in a limit state."""
    return rubber.epsilon_q_max() if state is LimitState.ULS else rubber.gamma_s_max(gamma_star=pad.bond_strain)


class RubberSpanResult(ElementResult):
    """The checks of the bearings of one span."""

    def __init__(self, element: RubberSpan, context: Context, progress: Progress = no_progress) -> None:
        super().__init__(element)
        self.element, self.actions = element, SpanActions(element, context.project.code.edition)
        self.movements = list(self.actions.design_movements())
        self.loads = [load for row in element.reaction for load in self.actions.vertical_loads(row)]
        self._context, self._edition = context, context.project.code.edition
        self._clause = ROAD.combinations.under(self._edition)

    def _against(self, check: Check, capacity: float | None, work: Working) -> CheckRecord:
        """The last line of the working, against a capacity that may not be given."""
        demand = work.steps[-1]
        if capacity is not None:
            return compared(check, self._clause, demand.value, capacity, demand.unit, *work.steps)
        record = open_question(check, self._clause, message("Give the capacity of the bearing."))
        return replace(record, demand=demand.value, unit=demand.unit, working=work.steps)

    def _vertical(self) -> Iterator[CheckRecord]:
        loads = [load for load in self.loads if load.state in ULTIMATE_STATES]
        if not loads:
            yield open_question(Check.BEARING_VERTICAL, self._clause, message("Give the reactions of the bearings."))
            return
        most, work = max(loads, key=lambda load: load.greatest), Working(self._edition)
        write_sum(work, Quantity("FZ", N_("Greatest vertical load"), "kN"), most.pressing_parts)
        pressed = self._against(Check.BEARING_VERTICAL, self.element.vertical_capacity, work)
        least, work = max(loads, key=lambda load: load.lifting / max(load.holding, 1e-9)), Working(self._edition)
        holding = write_sum(work, Quantity("FG", N_("Weight that holds it down"), "kN"), least.holding_parts)
        write_sum(work, Quantity("FQ", N_("Actions that lift it"), "kN"), least.lifting_parts)
        for record, load in ((pressed, most), (self._against(Check.UPLIFT, holding, work), least)):
            yield replace(
                record, combination=load.name, level=Named(load.bearing, message("{name}", name=load.bearing))
            )

    def _displacement(self, work: Working, total: Quantity, movement: DesignMovement, axis: int) -> None:
        parts = [
            (share, f"{MOVEMENT_SYMBOLS[action]},{'LT'[axis]}", action, float(self.actions.movements[action][axis]))
            for share, action in movement.terms
        ]
        write_sum(work, total, parts)

    def _under(self, movement: DesignMovement, record: CheckRecord) -> CheckRecord:
        """The record of a movement, with what the actions behind it rest on."""
        cited = record.clause.noting(*notes_behind(self._clause, self.actions.working.terms))
        return replace(record, combination=movement.leading.label, clause=cited)

    def _horizontal(self, axis: int) -> Iterator[CheckRecord]:
        span, work = self.element, Working(self._edition)
        worst = max(self.movements, key=lambda movement: movement.total[axis])
        self._displacement(work, Quantity("dEd", N_("Design displacement"), "mm"), worst, axis)
        travel = self._against(Check.BEARING_TRAVEL, (span.travel_L, span.travel_T)[axis], work)
        self.actions.pad_stiffness(work)
        work.derive(Quantity("HEd", N_("Force on one bearing"), "kN"), "Kb dEd")
        force = self._against(Check.BEARING_HORIZONTAL, (span.capacity_L, span.capacity_T)[axis], work)
        return (replace(self._under(worst, record), level=_AXES[axis]) for record in (travel, force))

    def _strain(self, movement: DesignMovement) -> CheckRecord:
        pad, work = self.element.pad, Working(self._edition)
        for axis, total in enumerate((rubber.SHEAR_L, rubber.SHEAR_T)):
            self._displacement(work, total, movement, axis)
        if movement.state is LimitState.ULS:
            cited = rubber.STATIC_STRAIN.under(work.edition)
            strain, limit = work.apply(rubber.epsilon_q, t_e=pad.rubber_thickness), work.apply(rubber.epsilon_q_max)
        else:
            cited = rubber.SEISMIC_STRAIN.under(work.edition)
            cited = cited.noting(*[_IMPACT_STRAIN] * (movement.state is LimitState.ACCIDENTAL))
            strain = work.apply(rubber.gamma_s, t_e=pad.rubber_thickness)
            limit = work.apply(rubber.gamma_s_max, gamma_star=pad.bond_strain)
        return self._under(movement, compared(Check.RUBBER_STRAIN, cited, strain, limit, "", *work.steps))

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
