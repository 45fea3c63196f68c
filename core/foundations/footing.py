"""Bearing, sliding and overturning of a rectangular spread footing: EN 1997-1 Annex D with the NTC's factors."""

import math
from dataclasses import dataclass

import numpy as np

from pierwright.core.arrays import Floats, Values
from pierwright.core.codes.ch6_geotechnics.geotechnics import BEARING_FACTOR, OVERTURNING_FACTOR, SLIDING_FACTOR
from pierwright.core.foundations.ground import Ground
from pierwright.core.foundations.settlement import layers_under_footing
from pierwright.core.language import Message, message
from pierwright.core.model.settings import Edition

Term = tuple[str, Message, Values, str, str]
_CLAY_GRIP = 0.4  # of the vertical load, where water can reach the base: EN 1997-1 6.5.3(12)


@dataclass(frozen=True)
class FootingResistance:
    """One value for each row of forces. `horizontal` includes the torque; `effective_sizes` run along L and T.

    A footing that lifts off has `vertical` ≤ 0, no resistance and an infinite `overturning`.
    """

    vertical: Floats
    horizontal: Floats
    effective_sizes: Floats
    bearing: Floats
    sliding: Floats
    overturning: Floats
    terms: list[Term]


def footing_resistance(
    ground: Ground, size_L: float, size_T: float, forces: Floats, edition: Edition
) -> FootingResistance:
    """`forces` are N, VL, VT, T, ML, MT at the underside, with total weights. The editions share their factors."""
    layers, level = layers_under_footing(ground, size_L, size_T), ground.head_depth
    sizes, uplift = np.array([size_L, size_T]), ground.pore_pressure(level) * size_L * size_T
    vertical = -forces[:, 0] - uplift
    pressed = vertical > 0
    load = np.where(pressed, vertical, 1.0)
    eccentricity = np.where(pressed[:, None], np.abs(forces[:, 4:6]) / load[:, None], np.inf)
    effective = np.maximum(sizes - 2 * eccentricity, 0.0)
    area = effective.prod(axis=1)
    # Rows without an area get the whole base, only to keep the arithmetic finite.
    sides = np.where(area[:, None] > 0, effective, sizes)
    width, length = sides.min(axis=1), sides.max(axis=1)
    couple = 2 * np.abs(forces[:, 3]) / length
    horizontal = couple + np.hypot(np.hypot(forces[:, 1], forces[:, 2]), couple)

    overburden = float(ground.effective_stress(level))
    weight = np.minimum(*((ground.effective_stress(level + b) - overburden) / b for b in (width, sizes.min())))
    exponent = _exponent(sides, forces[:, 1:3])
    pressures = np.array(
        [
            _drained(ground.angles[n], overburden, weight * width, width / length, horizontal / load, exponent)
            if ground.sandy[n]
            else _undrained(ground.strengths[n], overburden, width / length, horizontal / (width * length))
            for n in layers
        ]
    )
    limit, weakest = pressures.min(axis=0) * (area > 0), np.array(layers)[pressures.argmin(axis=0)]
    if ground.sandy[layers[0]]:
        friction = math.tan(ground.profile.wall_friction * math.radians(ground.angles[layers[0]]))
        grip, grip_rule = load * friction * (area > 0), "V tan δ"
    else:
        grip = np.minimum(area * ground.strengths[layers[0]], _CLAY_GRIP * load)
        grip_rule = f"min(A' cu; {_CLAY_GRIP} V)"

    bearing, sliding = limit * area / BEARING_FACTOR, grip / SLIDING_FACTOR
    rules = {True: "q' Nq sq iq + ½ γ' B' Nγ sγ iγ", False: "(π + 2) cu sc ic + q'"}
    limit_rule = "; ".join(rule for sandy, rule in rules.items() if sandy in ground.sandy[weakest])
    terms: list[Term] = [
        ("U", message("Uplift of the water"), uplift, "kN", "u B L"),
        ("V", message("Vertical load"), vertical, "kN", "-N - U"),
        ("H", message("Horizontal load"), horizontal, "kN", "2 T / L' + √(VL² + VT² + (2 T / L')²)"),
        ("B'", message("Effective width"), effective.min(axis=1), "m", "B - 2 e"),
        ("L'", message("Effective length"), effective.max(axis=1), "m", "L - 2 e"),
        ("q'", message("Effective stress beside the base"), overburden, "kPa", ""),
        ("γ'", message("Effective unit weight"), weight, "kN/m³", ""),
        ("n", message("Weakest layer"), weakest + 1.0, "", ""),
        ("qlim", message("Limit pressure"), limit, "kPa", limit_rule),
        ("Rv,d", message("Design bearing resistance"), bearing, "kN", f"qlim B' L' / {BEARING_FACTOR}"),
        ("Rh,d", message("Design sliding resistance"), sliding, "kN", f"{grip_rule} / {SLIDING_FACTOR}"),
    ]
    overturning = OVERTURNING_FACTOR * (2 * eccentricity / sizes).max(axis=1)
    return FootingResistance(vertical, horizontal, effective, bearing, sliding, overturning, terms)


def _exponent(sides: Floats, shears: Floats) -> Floats:
    """m of the inclination factors. Under torque alone it is that of the worse direction."""
    ratios = sides / sides[:, ::-1]
    along, squares = (2 + ratios) / (1 + ratios), shears**2
    total = squares.sum(axis=1)
    return np.divide((along * squares).sum(axis=1), total, out=along.max(axis=1), where=total > 0)


def _drained(angle: float, overburden: float, wedge: Floats, aspect: Floats, slant: Floats, m: Floats) -> Floats:
    """D.4 without cohesion. `wedge` is γ' B', `aspect` B'/L' and `slant` H/V."""
    phi = math.radians(angle)
    nq = math.exp(math.pi * math.tan(phi)) * math.tan(math.pi / 4 + phi / 2) ** 2
    upright = np.maximum(1 - slant, 0.0)
    from_overburden = overburden * nq * (1 + aspect * math.sin(phi))
    from_weight = wedge * (nq - 1) * math.tan(phi) * (1 - 0.3 * aspect) * upright
    return (from_overburden + from_weight) * upright**m


def _undrained(cu: float, overburden: float, aspect: Floats, shear_stress: Floats) -> Floats:
    """D.3, net of the pore pressure. It has no solution once the shear stress passes cu."""
    spare = 1 - shear_stress / cu
    inclination = (1 + np.sqrt(np.maximum(spare, 0.0))) / 2
    return np.where(spare >= 0, (math.pi + 2) * cu * (1 + 0.2 * aspect) * inclination + overburden, 0.0)
