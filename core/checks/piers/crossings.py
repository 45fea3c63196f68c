"""The room under a span: headroom over a road, and freeboard and clear span over a river."""

from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.codes.bridge_clauses import bridge_clause
from pierwright.core.language import message
from pierwright.core.model.settings import Edition
from pierwright.core.model.viaduct import Crossing, Support
from pierwright.core.working import Step

# NTC 5.1.2.2 and 5.1.2.3, in m.
_CLEARANCES = {Crossing.ROAD: 5.0, Crossing.FOOTPATH: 2.5, Crossing.RIVER: 1.5}
_RIVER_SPAN = 40.0


def crossing_records(support: Support, ends: list[PierResult], edition: Edition) -> list[CheckRecord]:
    """For the span after `support`; `ends` are those of its two supports that are piers."""
    if support.crossing is None or support.span is None:
        return []
    is_river = support.crossing is Crossing.RIVER
    check, cited = (
        Check.FREEBOARD if is_river else Check.HEADROOM,
        bridge_clause("river" if is_river else "headroom", edition),
    )
    if support.clearance is None:
        records = [open_question(check, cited, message("Give the clearance under the span."))]
    else:
        records = [compared(check, cited, _CLEARANCES[support.crossing], max(support.clearance, 0.0), "m")]
    if is_river and any(end.pier.support.water_depth for end in ends):
        taken = sum(max(float(piece.built.geometry.size[0]) for piece in end.body.pieces) / 2 for end in ends)
        step = Step("Ln", message("Span less the half widths of its piers"), support.span - taken, "m")
        records.append(compared(Check.CLEAR_SPAN, cited, _RIVER_SPAN, step.value, "m", step))
    return records
