"""The shear of elastomeric pads, under the forces of an analysis that takes the bearings as rigid."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from pierwright.core.actions.cases import FX, FY
from pierwright.core.checks.bearing_loads import NO_ULTIMATE_ROWS, loads_on, peak_of
from pierwright.core.checks.movements import collapse_ratio, stiffness_of
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.records import Check, CheckRecord, compared, doubted, open_question
from pierwright.core.checks.travel import Travel
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch11_products import rubber
from pierwright.core.language import message, tr
from pierwright.core.model.devices import Pad
from pierwright.core.model.regions import Axis
from pierwright.core.structure.units import Seat


def _write_shear(work: Working, direction: Axis, force: float, to_collapse: float | None) -> None:
    """Write down dL or dT of a pad that holds the deck. `to_collapse` raises a seismic force from SLV to SLC."""
    way, shear = direction.value, rubber.SHEAR_L if direction is Axis.L else rubber.SHEAR_T
    work.given(Quantity(f"F{way}", message("Greatest force on a pad along {way}", way=way), "kN"), force)
    if to_collapse:
        work.given(Quantity(f"k{way}", message("Displacement at SLC over that at SLV")), to_collapse)
    work.derive(shear, f"k{way} F{way} / Ke" if to_collapse else f"F{way} / Ke")


def _strain(pier: PierResult, pad: Pad, following: Sequence[tuple[Seat, Travel]], seismic: bool) -> CheckRecord:
    """The greatest strain in the static or the seismic rows. The pads of the seats `following` take the travel."""
    loads, analysis, edition = loads_on(pier), pier.forces.seismic, pier.pier.edition
    ratios = [collapse_ratio(analysis, n) if analysis and seismic else None for n in range(2)]
    forces = np.abs(pier.on_bearings[:, :, [FX, FY]])
    # Side by side under one deck, the pads all shear as much as those that take the force.
    for seat in pier.pier.seats:
        forces[:, list(seat.numbers)] = forces[:, list(seat.numbers)].max(axis=1, keepdims=True)
    shears = forces * [ratio or 1.0 for ratio in ratios] / stiffness_of(pad)
    travels = {number: travel for seat, travel in following for number in seat.numbers}
    for number, travel in travels.items():
        shears[:, number, FX] = travel.seismic if seismic else travel.static
    peak = peak_of(pier, np.linalg.norm(shears, axis=2), loads.rows[seismic], loads.numbers)
    strain, limit = (rubber.gamma_s, rubber.gamma_s_max) if seismic else (rubber.epsilon_q, rubber.epsilon_q_max)
    if peak.row is None:
        return open_question(Check.RUBBER_STRAIN, strain.clause.under(edition), NO_ULTIMATE_ROWS)

    work, (along, across) = Working(edition), forces[peak.row, peak.index].tolist()
    if followed := travels.get(peak.index):
        work.add(*(followed.lines if seismic else followed.static_lines))
    work.apply(rubber.K_e, G=pad.shear_modulus, A=pad.area, t_e=pad.rubber_thickness)
    if followed:
        work.derive(rubber.SHEAR_L, "ΔE" if seismic else "Δs")
    else:
        _write_shear(work, Axis.L, along, ratios[0])
    _write_shear(work, Axis.T, across, ratios[1])
    demand = work.apply(strain)
    capacity = work.apply(limit, gamma_star=pad.bond_strain) if seismic else work.apply(limit)
    record = compared(Check.RUBBER_STRAIN, strain.clause.under(edition), demand, capacity, "", *work.steps)
    return peak.naming(replace(record, reason=tr("The analysis takes the pads as rigid.")))


def pad_records(pier: PierResult, pad: Pad, sliding: Sequence[tuple[Seat, Travel]]) -> Iterator[CheckRecord]:
    """The checks of the static strain and of the seismic one."""
    following = () if pad.sliding_surface else sliding
    doubts = [doubt for _, travel in following for doubt in travel.moved.doubts]
    yield doubted(_strain(pier, pad, following, False), doubts)
    if analysis := pier.forces.seismic:
        # From the plateau on, a longer period only lowers the force, so that of rigid bearings is an upper bound.
        if any(any(way.decks) and way.cracked.period < analysis.spectrum.corners[0] for way in analysis.directions):
            doubts.append(message("The pads lengthen a period below TB, which may raise the seismic force."))
        yield doubted(_strain(pier, pad, following, True), doubts)
