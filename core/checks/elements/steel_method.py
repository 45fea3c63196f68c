"""The range within which the forces generated for a steel girder hold."""

from collections.abc import Iterator
from dataclasses import replace

from pierwright.core.checks.records import Check, CheckRecord, open_question
from pierwright.core.codes.ch5_bridges import girders, rail_service
from pierwright.core.deck.girder_forces import GirderAnalysis
from pierwright.core.language import message
from pierwright.core.model.settings import Edition
from pierwright.core.working import Step


def method_limits(analysis: GirderAnalysis, edition: Edition) -> Iterator[CheckRecord]:
    """A record that is not checked for each limit that the deck exceeds."""
    layout, loads = analysis.layout, analysis.loads
    # Two girders share a load by statics alone.
    is_wide = layout.count > 2 and min(layout.spans) < girders.LEAST_SPAN_OVER_WIDTH * (
        layout.lines[0] - layout.lines[-1]
    )
    if is_wide and (loads.road or loads.rail or loads.vehicle):
        reason = message(
            "Courbon's shares need spans of twice the distance between the outer girders. Give the forces of a"
            " grillage, and generate none."
        )
        yield open_question(Check.INPUT, girders.COURBON.under(edition), reason)
    if loads.rail and layout.girder.real_factor is None:
        frequency = analysis.first_frequency
        low, high = rail_service.frequency_band(rail_service.characteristic_length(layout.spans))
        if loads.rail.speed > rail_service.STATIC_SPEED or not low <= frequency <= high:
            reason = message(
                "Φ holds up to 200 km/h and within the band of frequencies. Give Φreal from an analysis of"
                " passing trains."
            )
            record = open_question(Check.FREQUENCY_BAND, rail_service.DYNAMIC_EFFECTS.under(edition), reason)
            yield replace(record, working=(Step("n0", message("First frequency"), frequency, "Hz"),))
