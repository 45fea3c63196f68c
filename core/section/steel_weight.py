"""The weight of the steel in a metre of member, in kg, without laps and waste."""

import numpy as np

from pierwright.core.arrays import Floats, Values
from pierwright.core.model.reinforcement import StirrupKind
from pierwright.core.section.bar_layout import bar_area
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.plane import norm
from pierwright.core.section.stirrups.cage import Cage
from pierwright.core.section.stirrups.hoops import Hoop

STEEL_DENSITY = 7850.0
LAP_DIAMETERS = 60  # an allowance for weights, not a check
_HOOK_DIAMETERS = 12  # a bend of 135° and its tail


def bars_weight(built: BuiltSection) -> float:
    return STEEL_DENSITY * float(built.bars.areas.sum())


def stirrups_weight(cage: Cage | None) -> float:
    """Of every hoop and tie, with a hook at each of its ends."""
    if cage is None:
        return 0.0
    is_spiral = cage.stirrups.kind is StirrupKind.SPIRAL
    hoops = [*(_volume(hoop, is_spiral) for hoop in cage.face_hoops), *(_volume(h, False) for h in cage.drawn_hoops)]
    ties = ties_weight(norm(cage.ties[:, 1] - cage.ties[:, 0]), 1, cage.tie_diameters)
    return (STEEL_DENSITY * sum(hoops) + float(ties.sum())) / cage.stirrups.pitch


def ties_weight(length: Values, count: Values, diameter: Floats) -> Floats:
    """Of one set of `count` ties that are together `length` long, in m, without their hooks."""
    return STEEL_DENSITY * bar_area(diameter) * (length + count * 2 * _HOOK_DIAMETERS * diameter / 1000)


def _volume(hoop: Hoop, is_spiral: bool) -> float:
    """A hoop is parted at each re-entrant corner, and wherever a leg is left out."""
    parts = int((hoop.present & (~np.roll(hoop.present, 1) | (hoop.bends & (hoop.turns < 0)))).sum())
    hooks = 2 * max(parts, int(not is_spiral)) * _HOOK_DIAMETERS * hoop.diameter / 1000
    return hoop.count * bar_area(hoop.diameter) * (float(hoop.lengths[hoop.present].sum()) + hooks)
