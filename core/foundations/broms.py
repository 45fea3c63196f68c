"""The limit shear at the head of a pile, with Broms's pressures integrated over the layers."""

from dataclasses import dataclass

import numpy as np

from pierwright.core.codes.ch6_geotechnics.geotechnics import LATERAL_FACTOR, correlation_factor
from pierwright.core.foundations.ground import Ground, centres, require_positive, running_sum
from pierwright.core.language import Message, message
from pierwright.core.model.settings import Edition
from pierwright.core.working import Step

_IDLE_CLAY = 1.5  # diameters at the top in which clay gives nothing
_SLICES = 4000


@dataclass(frozen=True)
class LateralResistance:
    """Of one pile, in kN."""

    limit: float
    design: float
    mechanism: Message
    working: tuple[Step, ...]


def lateral_resistance(
    ground: Ground,
    diameter: float,
    length: float,
    yield_moment: float,
    fixed_head: bool,
    edition: Edition,
    multiplier: float = 1.0,
) -> LateralResistance:
    """The weakest mechanism governs. `multiplier` scales the pressures, for a group."""
    require_positive(diameter, length, yield_moment, multiplier)
    head = ground.head_depth
    ground.require(head + length)
    idle = float(ground.cover(head)) + _IDLE_CLAY * diameter
    idle_depth = float(np.interp(idle, ground.cover(ground.breaks), ground.breaks))
    cuts = ground.cuts(length, np.linspace(0, length, _SLICES + 1), idle_depth - head)
    arms, pieces = centres(cuts), np.diff(cuts)
    layers, carries = ground.layer_at(head + arms), ground.carries(head + arms)
    sand = 3 * np.tan(np.radians(45 + ground.angles[layers] / 2)) ** 2 * ground.effective_stress(head + arms)
    clay = 9 * ground.strengths[layers] * (ground.cover(head + arms) > idle)
    pressure = multiplier * diameter * np.where(ground.sandy[layers], sand, clay) * carries
    # The force of the soil down to each cut, and its moment about the head.
    force, moment = running_sum(pressure * pieces), running_sum(pressure * pieces * arms)
    fixing = yield_moment if fixed_head else 0.0

    # Broms lets a point force at the toe hold a pile that turns in sand. That is too generous for any other profile,
    # where the pressure is reversed below the pivot, as he does for clay.
    along = ground.layers_between(head, head + length)
    if ground.sandy[along].all() and not ground.liquefied[along].any() and (np.diff(ground.angles[along]) == 0).all():
        turning = force[-1] - (moment[-1] - fixing) / length
    else:
        turning = 2 * np.interp((moment[-1] + fixing) / 2, moment, force) - force[-1]

    short, middling, long = message("Short pile"), message("Intermediate pile"), message("Long pile")
    limits = {short: float(force[-1] if fixed_head else turning)}
    if fixed_head and moment[-1] > fixing:
        limits[middling] = float(turning)
    if moment[-1] > yield_moment + fixing:
        limits[long] = float(np.interp(yield_moment + fixing, moment, force))
    mechanism = min(limits, key=lambda name: limits[name])
    limit, xi = limits[mechanism], correlation_factor(ground.profile.verticals)
    design = limit / (xi * LATERAL_FACTOR)
    working = (
        Step("My", message("Yield moment"), yield_moment, "kNm"),
        Step("e", message("Free length"), float(cuts[carries.argmax()]) if carries.any() else length, "m"),
        *(Step("Hlim", name, value, "kN") for name, value in limits.items()),
        Step("ξ", message("Correlation factor"), xi),
        Step("Rtr,d", message("Design lateral resistance"), design, "kN", f"min Hlim / ({LATERAL_FACTOR} ξ)"),
    )
    return LateralResistance(limit, design, mechanism, working)
