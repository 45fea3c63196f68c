"""The shear of elastomeric pads, under the forces of an analysis that takes the bearings as rigid."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pierwright.core.checks.bearing_loads import Peak, loads_on, peak_of
from pierwright.core.checks.movements import collapse_ratio, stiffness_of
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.travel import Need, Travel
from pierwright.core.codes.ch7_seismic import joints as rules
from pierwright.core.language import message
from pierwright.core.model.devices import Pad
from pierwright.core.structure.units import Seat
from pierwright.core.working import Step


def _greatest_shear(pier: PierResult, pad: Pad, sliding: Sequence[tuple[Seat, Travel]], shaken: bool) -> Peak:
    """Without a sliding surface, a pad that holds nothing along L follows the travel."""
    loads, seismic = loads_on(pier), pier.forces.seismic
    ratios = [collapse_ratio(seismic, n) if seismic and shaken else 1.0 for n in range(2)]
    shifts = np.abs(pier.on_bearings[:, :, :2]) * ratios / stiffness_of(pad)
    # Side by side under one deck, the pads all shear as much as those that take the force.
    for seat in pier.pier.seats:
        numbers = list(seat.numbers)
        shifts[:, numbers] = shifts[:, numbers].max(axis=1, keepdims=True)
    for seat, travel in () if pad.sliding_surface else sliding:
        shifts[:, list(seat.numbers), 0] = travel.seismic if shaken else travel.static
    return peak_of(pier, np.hypot(shifts[:, :, 0], shifts[:, :, 1]), loads.rows[shaken], loads.numbers)


def pad_strains(pier: PierResult, pad: Pad, sliding: Sequence[tuple[Seat, Travel]]) -> list[tuple[Need, Peak, float]]:
    """The static strain and the seismic one, each with where it occurs and its limit."""
    stiffness = Step("Kb", message("Stiffness of a pad"), stiffness_of(pad), "kN/mm", "G A / tr")
    doubts = tuple(doubt for _, travel in sliding if not pad.sliding_surface for doubt in travel.moved.doubts)
    static = _greatest_shear(pier, pad, sliding, False)
    steps = (
        Step("vs", message("Static shear of the pad"), static.value, "mm"),
        Step("γs", message("Static shear strain"), static.value / pad.rubber_thickness, "", "vs / tr"),
    )
    found = [(Need((stiffness, *steps), rules.STATIC_RUBBER, doubts), static, rules.STATIC_STRAIN_LIMIT)]
    if seismic := pier.forces.seismic:
        shaken = _greatest_shear(pier, pad, sliding, True)
        steps = (
            Step("vE", message("Seismic shear of the pad"), shaken.value, "mm"),
            Step("γE", message("Seismic shear strain"), shaken.value / pad.rubber_thickness, "", "vE / tr"),
        )
        need = Need((stiffness, *steps), rules.SEISMIC_RUBBER, doubts)
        # From the plateau on, a longer period only lowers the force, so that of rigid bearings is an upper bound.
        if any(any(way.decks) and way.cracked.period < seismic.spectrum.corners[0] for way in seismic.directions):
            rising = message("The pads lengthen a period below TB, which may raise the seismic force.")
            need = replace(need, doubts=(*doubts, rising))
        found.append((need, shaken, rules.SEISMIC_STRAIN_LIMIT))
    return found
