"""Punching of a slab under each kind of wheel, at the place nearest to the free edge that it can reach."""

import math
from collections.abc import Iterator
from dataclasses import replace

from pierwright.core.checks.elements.slab_face import bar_area
from pierwright.core.checks.records import Check, CheckRecord, compared
from pierwright.core.codes.ch4_concrete import caps, slabs
from pierwright.core.codes.ch4_concrete.materials import concrete_values
from pierwright.core.codes.ch5_bridges.road import TANDEM_SPACING
from pierwright.core.codes.ch5_bridges.road_factors import ON_TRAFFIC
from pierwright.core.deck.slab_loads import footway_wheel, outermost
from pierwright.core.deck.slab_strip import thickness_at
from pierwright.core.language import message
from pierwright.core.model.elements.slab import Cut, Slab, SlabAction
from pierwright.core.model.settings import Edition
from pierwright.core.working import Step

_CLAUSE = caps.PUNCHING.noting(slabs.PUNCHING_FACTORS)


def _under(slab: Slab, cut: Cut, wheel: slabs.Wheel, x: float, edition: Edition) -> Iterator[CheckRecord]:
    """One wheel and then two in line: at 2 d, and at the loaded area."""
    concrete = concrete_values(slab.concrete, edition)
    h = min(slab.thickness_of(cut), float(thickness_at(slab, x)))
    d = max(h - (cut.cover + 0.75 * cut.bottom_diameter + 0.25 * slab.long_diameter) / 1000, 0.001)
    areas = bar_area(cut.bottom_diameter, cut.bottom_pitch) * bar_area(slab.long_diameter, slab.long_pitch)
    ratio, across = math.sqrt(areas) / 1e6 / d, wheel.across + 2 * slab.surfacing
    to_edge = slab.length - x - across / 2 if slab.is_overhang else math.inf
    across, to_edge = across + min(to_edge, 0.0), max(to_edge, 0.0)
    for count in range(1, wheel.in_line + 1):
        along = wheel.along + slab.surfacing * (1 if slab.near_joint else 2) + (count - 1) * TANDEM_SPACING
        load = ON_TRAFFIC * slab.dynamic_factor * wheel.load * count
        outer, beta = slabs.punching_perimeter(across, along, d, to_edge, slab.near_joint)
        inner = count * 2 * (wheel.across + wheel.along)
        for symbol, perimeter, strength, formula in (
            ("u1", outer, caps.punching_stress(concrete, d, ratio), "max(0.18 k (100 ρl fck)^⅓ / γc; vmin)"),
            ("u0", inner, caps.crushing_stress(concrete), "0.4 ν fcd"),
        ):
            capacity = 1000 * strength * perimeter * d / beta
            yield compared(
                Check.SLAB_PUNCHING, _CLAUSE, load, capacity, "kN",
                Step("VEd", message("Design load of the wheels"), load, "kN"),
                Step("c1", message("Loaded area, across"), across, "m"),
                Step("c2", message("Loaded area, along"), along, "m"),
                Step("d", message("Effective depth"), d, "m"),
                Step("ρl", message("Steel ratio"), min(ratio, 0.02), "", "√(ρx ρy)"),
                Step(symbol, message("Control perimeter"), perimeter, "m"),
                Step("β", message("Factor for eccentricity"), beta),
                Step("vRd", message("Punching strength"), strength, "MPa", formula),
                Step("VRd", message("Punching resistance"), capacity, "kN", f"vRd {symbol} d / β"),
            )  # fmt: skip


def punching_checks(slab: Slab, edition: Edition) -> Iterator[CheckRecord]:
    """The worst over the wheels, with the bars of the weakest cut."""
    wheels = (
        ("S1", SlabAction.TANDEM, slabs.TANDEM_WHEEL),
        ("S2", SlabAction.AXLE, slabs.AXLE_WHEEL),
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
