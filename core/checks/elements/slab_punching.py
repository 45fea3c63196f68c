"""Punching of a slab under each kind of wheel, at the place nearest to the free edge that it can reach."""

import math
from collections.abc import Iterator
from dataclasses import replace

from pierwright.core.checks.elements.slab_face import bar_area
from pierwright.core.checks.records import Check, CheckRecord, compared
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_concrete import punching, slabs
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.materials import concrete_values
from pierwright.core.codes.ch5_bridges import local_loads
from pierwright.core.codes.ch5_bridges.factors import GAMMA_Q, ROAD
from pierwright.core.codes.ch5_bridges.road import TANDEM_SPACING
from pierwright.core.deck.slab_loads import footway_wheel, outermost
from pierwright.core.deck.slab_strip import thickness_at
from pierwright.core.language import N_
from pierwright.core.model.elements.slab import Cut, Slab, SlabAction
from pierwright.core.model.settings import Edition
from pierwright.core.units import scale_of

_RESISTANCE = Quantity("VRd", N_("Punching resistance"), "kN")


def _design_load(work: Working, slab: Slab, wheel: local_loads.Wheel, count: int) -> float:
    work.given(Quantity("Qk", N_("Load of one wheel"), "kN"), wheel.load, local_loads.LOCAL_LOADS.under(work.edition))
    work.given(Quantity("n", N_("Wheels in line")), count)
    work.given(Quantity("q2", N_("Added dynamic factor")), slab.dynamic_factor)
    work.given(GAMMA_Q, ROAD.A1.traffic.unfavourable, ROAD.gamma_clause.under(work.edition))
    return float(work.derive(Quantity("VEd", N_("Design load of the wheels"), "kN"), "γQ q2 n Qk"))


def _under(slab: Slab, cut: Cut, wheel: local_loads.Wheel, x: float, edition: Edition) -> Iterator[CheckRecord]:
    """The checks under one wheel and then under two in line: at 2 d, and at the loaded area."""
    concrete, cited = concrete_values(slab.concrete, edition), punching.PUNCHING.under(edition)
    h = min(slab.thickness_of(cut), float(thickness_at(slab, x)))
    # The mean of the two layers of bottom bars.
    d = max(h - (cut.cover + 0.75 * cut.bottom_diameter + 0.25 * slab.long_diameter) * scale_of("mm"), 0.001)
    across = wheel.across + 2 * slab.surfacing
    to_edge = slab.length - x - across / 2 if slab.is_overhang else math.inf
    across, to_edge = across + min(to_edge, 0.0), max(to_edge, 0.0)
    for count in range(1, wheel.in_line + 1):
        along = wheel.along + slab.surfacing * (1 if slab.near_joint else 2) + (count - 1) * TANDEM_SPACING
        perimeter, work = slabs.control_perimeter(across, along, d, to_edge, slab.near_joint), Working(edition)
        load = _design_load(work, slab, wheel, count)
        work.given(q.d, d)
        work.given(Quantity("β", N_("Factor for eccentricity")), perimeter.beta, slabs.BETA_FIGURE)
        at_face = Working(edition, *work.terms)
        work.apply(perimeter.u_1, c_1=across, c_2=along, e=to_edge)
        work.given(Quantity("asT", N_("Bottom bars along T"), "mm²/m"), bar_area(cut.bottom_diameter, cut.bottom_pitch))
        work.given(Quantity("asL", N_("Bottom bars along L"), "mm²/m"), bar_area(slab.long_diameter, slab.long_pitch))
        work.derive(Quantity("ρl", N_("Steel ratio")), "√(asT asL) / d")
        punching.punching_strength(work, concrete)
        resistance = work.derive(_RESISTANCE, "vRd,c u1 d / β")
        yield compared(Check.SLAB_PUNCHING, cited, load, resistance, "kN", *work.steps)
        at_face.given(
            Quantity("u0", N_("Perimeter of the contact areas"), "m"), count * 2 * (wheel.across + wheel.along)
        )
        punching.crushing_strength(at_face, concrete)
        resistance = at_face.derive(_RESISTANCE, "vRd,max u0 d / β")
        yield compared(Check.SLAB_PUNCHING, cited, load, resistance, "kN", *at_face.steps)


def punching_checks(slab: Slab, edition: Edition) -> Iterator[CheckRecord]:
    """The worst check over the wheels, with the bars of the weakest cut."""
    wheels = (
        ("S1", SlabAction.TANDEM, local_loads.TANDEM_WHEEL),
        ("S2", SlabAction.AXLE, local_loads.AXLE_WHEEL),
        ("S3", SlabAction.FOOTWAY, footway_wheel(slab)),
    )
    found = [
        replace(record, combination=f"SLU {name}")
        for name, action, wheel in wheels
        if wheel and ((x := outermost(slab, action, wheel)) + wheel.across / 2 > 0 or not slab.is_overhang)
        for cut in slab.cut
        for record in _under(slab, cut, wheel, x, edition)
    ]
    yield from sorted(found, key=lambda record: record.rank)[:1]
