"""The limit shear at the head of a pile, with Broms's pressures integrated over the layers."""

from dataclasses import dataclass, replace

import numpy as np

from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch6_geotechnics import lateral_piles as rules
from pierwright.core.codes.ch6_geotechnics.axial_piles import CORRELATION_FACTORS, xi_3
from pierwright.core.codes.ch6_geotechnics.quantities import XI_3
from pierwright.core.foundations.ground import Ground, centres, require_positive, running_sum
from pierwright.core.language import N_, Message, message
from pierwright.core.model.settings import Edition
from pierwright.core.working import Term

_SLICES = 4000


@dataclass(frozen=True)
class LateralResistance:
    """The lateral limit load and design resistance of one pile, in kN."""

    limit: float
    design: float
    mechanism: Message
    working: list[Term]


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
    idle = float(ground.cover(head)) + rules.IDLE_CLAY * diameter
    idle_depth = float(np.interp(idle, ground.cover(ground.breaks), ground.breaks))
    cuts = ground.cuts(length, np.linspace(0, length, _SLICES + 1), idle_depth - head)
    arms, pieces = centres(cuts), np.diff(cuts)
    layers, carries = ground.layer_at(head + arms), ground.carries(head + arms)
    sand = rules.p_sand(
        K_p=rules.K_p(phi=ground.angles)[layers], sigma_v=ground.effective_stress(head + arms), D=diameter
    )
    clay = rules.p_clay(cu=ground.strengths, D=diameter)[layers] * (ground.cover(head + arms) > idle)
    pressure = multiplier * np.where(ground.sandy[layers], sand, clay) * carries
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
    mechanism, work = min(limits, key=lambda name: limits[name]), Working(edition)
    work.given(Quantity("ηh", N_("Group factor")), multiplier, rules.GROUP_EFFECT.under(edition))
    work.given(Quantity("My", N_("Yield moment"), "kNm"), yield_moment)
    work.given(Quantity("e", N_("Free length"), "m"), float(cuts[carries.argmax()]) if carries.any() else length)
    symbols = [f"H{n}" for n in range(1, len(limits) + 1)]
    for symbol, (name, value) in zip(symbols, limits.items(), strict=True):
        work.given(Quantity(symbol, name, "kN"), value, rules.BROMS.under(edition))
    limit = work.derive(replace(rules.H_LIM, meaning=mechanism), f"min({'; '.join(symbols)})" if symbols[1:] else "H1")
    work.given(XI_3, xi_3(ground.profile.verticals), CORRELATION_FACTORS.under(edition))
    work.given(rules.R_trd.terms["gamma_T"], rules.GAMMA_T, rules.PARTIAL_FACTOR.under(edition))
    return LateralResistance(limit, work.apply(rules.R_trd), mechanism, work.terms)
