"""Antiseismic devices at SLC: within their travel and their force."""

from collections.abc import Mapping, Sequence

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.device_service import row_level
from pierwright.core.checks.history.groups import ByGroup, Worst
from pierwright.core.checks.records import Check, Series, of_whole_section
from pierwright.core.citation import Citation
from pierwright.core.codes.ch7_seismic import history as rules
from pierwright.core.frame.assembly import PlacedRow
from pierwright.core.history.results import PeakResponse
from pierwright.core.language import Message, message
from pierwright.core.model.antiseismic import Dissipator, Viscous
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import SeismicState
from pierwright.core.working import Term


def _offsets(placed: PlacedRow, row: int, weaker: PeakResponse) -> Floats:
    device, residual = placed.row.device, weaker.residual[:, row]
    if isinstance(device, Dissipator):
        return rules.offset_after_damage(residual, weaker.travel[:, row], weaker.force[:, row], device.stiffness)
    return residual * isinstance(device, Viscous)


def _series(check: Check, cited: Citation, terms: list[Term], capacity: float | None, doubt: Message | None) -> Series:
    """The last term is the demand. With a `doubt` it is too low, and so cannot prove a pass."""
    demand = float(terms[-1].values)
    known = capacity if capacity is not None and not doubt else np.nan
    series = of_whole_section(check, cited, demand, known, terms[-1].unit, *terms)
    return series.remarked(doubt) if doubt else series


def device_checks(
    placed: PlacedRow,
    row: int,
    names: Sequence[str],
    extremes: Mapping[SeismicState, PeakResponse],
    slow: float,
    edition: Edition,
    method: str = "history",
) -> list[ByGroup]:
    """`slow` is the movement in mm that is there before the earthquake. Without SLD, SLV stands in for it."""
    device, cited = placed.row.device, rules.history_clause("devices", edition)
    state = SeismicState.SLC if SeismicState.SLC in extremes else SeismicState.SLV
    weaker = SeismicState.SLD if SeismicState.SLD in extremes else SeismicState.SLV
    strongest, offsets = extremes[state], 1000 * _offsets(placed, row, extremes[weaker])
    moved, forces = 1000 * strongest.travel[:, row], strongest.force[:, row]
    scale = Term("s", message("Factor on the earthquake for {state}", state=state.value), strongest.scale)
    travels = [
        [
            scale,
            Term("dE", message("Peak movement at {state}", state=state.value), peak, "mm"),
            Term("d0", message("Offset left by {state}", state=weaker.value), offset, "mm", "max(dr; (d - F/K1) / 2)"),
            Term("ds", message("Shrinkage and half the thermal movement"), slow, "mm"),
            Term("d2", message("Travel of a device"), peak + offset + slow, "mm", "dE + d0 + ds"),
        ]
        for peak, offset in zip(moved.tolist(), offsets.tolist(), strict=True)
    ]
    pulls = [[scale, Term("F", message("Force in a device"), force, "kN")] for force in forces.tolist()]
    wanted = [(Check.DEVICE_TRAVEL, travels, device.travel)]
    # The law of a dissipator or of rubber bounds its force once the travel holds.
    wanted += [(Check.DEVICE_FORCE, pulls, device.capacity)] * (device.capacity is not None or not device.holds)
    found, rule = [], rules.history_clause(method, edition)
    for check, workings, capacity in wanted:
        demand = float(rules.design_value(np.array([terms[-1].values for terms in workings])))
        open_ended = state is not SeismicState.SLC and demand <= (capacity or 0)
        doubt = message("The earthquake has no SLC hazard, and this is the value at SLV.") if open_ended else None
        if capacity is None:
            doubt = message("None is given; {value} {unit} are needed.", value=round(demand), unit=workings[0][-1].unit)
        each = [Worst(_series(check, cited, terms, capacity, doubt)) for terms in workings]
        found.append(ByGroup(row_level(placed.row, placed.joint), check, names, each, rule))
    return found
