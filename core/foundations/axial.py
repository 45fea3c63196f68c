"""The axial resistance of one pile, and the efficiency of a group."""

import math
from dataclasses import dataclass

import numpy as np

from pierwright.core.codes.ch4_concrete.materials import CONCRETE_WEIGHT
from pierwright.core.codes.ch6_geotechnics import geotechnics
from pierwright.core.errors import InputError
from pierwright.core.foundations.berezantsev import LEAST_ANGLE, LEAST_SLENDERNESS, base_factor
from pierwright.core.foundations.ground import Ground, centres, require_positive
from pierwright.core.foundations.settlement import TOE_REACH
from pierwright.core.language import message, tr
from pierwright.core.model.foundation import PileKind
from pierwright.core.model.settings import Edition
from pierwright.core.working import Step

_EARTH_PRESSURE = {PileKind.BORED: 0.5, PileKind.AUGER: 0.7, PileKind.DRIVEN: 1.0}
# Ceilings in kPa, for what is calculated and not stated.
_MOST_FRICTION_SAND, _MOST_FRICTION_CLAY = 150.0, 100.0
_MOST_PRESSURE_CAST, _MOST_PRESSURE_DRIVEN = 4300.0, 11_000.0


@dataclass(frozen=True)
class AxialResistance:
    """In kN. `base` and `shaft` are limit values; `compression` and `tension` are design values at the head."""

    base: float
    shaft: float
    weight: float
    compression: float
    tension: float
    working: tuple[Step, ...]


def axial_resistance(
    ground: Ground, kind: PileKind, diameter: float, length: float, edition: Edition
) -> AxialResistance:
    """The editions share their factors."""
    require_positive(diameter, length)
    toe, area = ground.head_depth + length, math.pi * diameter**2 / 4
    ground.require(toe + TOE_REACH * diameter)
    pressure, at_the_toe = _base_pressure(ground, kind, diameter, toe)
    base, shaft = pressure * area, math.pi * diameter * _friction(ground, kind, length)
    weight = area * (CONCRETE_WEIGHT * length - ground.pore_pressure(toe) + ground.pore_pressure(ground.head_depth))
    xi = geotechnics.correlation_factor(ground.profile.verticals)
    on_base, on_shaft, on_tension = geotechnics.BASE_FACTORS[kind], geotechnics.SHAFT_FACTOR, geotechnics.TENSION_FACTOR
    on_weight = geotechnics.pile_weight_factor(ground.seismic)
    compression = max((base / on_base + shaft / on_shaft) / xi - on_weight * weight, 0.0)
    tension = shaft / on_tension / xi + weight
    pushed = f"(Rb / {on_base:g} + Rs / {on_shaft:g}) / ξ - {on_weight:g} W"
    working = (
        *at_the_toe,
        Step("Rb", message("Limit base resistance"), base, "kN", "qb π D² / 4"),
        Step("Rs", message("Limit shaft resistance"), shaft, "kN", "π D ∫ qs dz"),
        Step("W", message("Effective weight of the pile"), weight, "kN"),
        Step("ξ", message("Correlation factor"), xi),
        Step("Rc,d", message("Design resistance in compression"), compression, "kN", pushed),
        Step("Rt,d", message("Design resistance in tension"), tension, "kN", f"Rs / ({on_tension:g} ξ) + W"),
    )
    return AxialResistance(base, shaft, weight, compression, tension, working)


def converse_labarre(diameter: float, spacing: float, rows: int, columns: int) -> float:
    if rows * columns == 1:
        return 1.0
    require_positive(diameter, spacing, rows, columns)
    if spacing < diameter:
        raise InputError(tr("the piles overlap"))
    angle = math.degrees(math.atan(diameter / spacing))
    return 1 - angle / 90 * ((rows - 1) * columns + (columns - 1) * rows) / (rows * columns)


def _friction(ground: Ground, kind: PileKind, length: float) -> float:
    """∫ qs dz in kN/m."""
    profile = ground.profile
    critical = profile.critical_depth or math.inf
    cuts = ground.cuts(length, critical - ground.head_depth, np.linspace(0, length, 201))
    depths = ground.head_depth + centres(cuts)
    layers = ground.layer_at(depths)
    beta = (profile.earth_pressure or _EARTH_PRESSURE[kind]) * np.tan(profile.wall_friction * np.radians(ground.angles))
    sand = np.minimum(beta[layers] * ground.effective_stress(np.minimum(depths, critical)), _MOST_FRICTION_SAND)
    adhesion = np.interp(ground.strengths, (25, 70), (1.0, 0.5) if kind is PileKind.DRIVEN else (0.7, 0.35))
    clay = np.minimum(adhesion * ground.strengths, _MOST_FRICTION_CLAY)[layers]
    stated = np.array([layer.shaft_friction for layer in profile.layer], dtype=float)[layers]
    friction = np.where(np.isnan(stated), np.where(ground.sandy[layers], sand, clay), stated)
    return float(friction * ground.carries(depths) @ np.diff(cuts))


def _base_pressure(ground: Ground, kind: PileKind, diameter: float, toe: float) -> tuple[float, list[Step]]:
    """Net of the pore pressure, which the effective weight of the pile allows for."""
    slenderness = (toe - ground.scour_depth) / diameter
    if slenderness < LEAST_SLENDERNESS - 1e-9:
        raise InputError(tr("the toe is less than {count} diameters into the soil", count=LEAST_SLENDERNESS))
    stress = float(ground.effective_stress(toe))
    ceiling = _MOST_PRESSURE_DRIVEN if kind is PileKind.DRIVEN else _MOST_PRESSURE_CAST

    def pressure_in(n: int) -> tuple[float, str, float | None]:
        """With its formula and Nq, as if the toe stood in layer `n`."""
        if ground.liquefied[n]:
            return 0.0, "", None
        if not ground.sandy[n]:
            return 9 * float(ground.strengths[n]) + stress, "9 cu + σ'v", None
        if (stated := ground.profile.layer[n].Nq) is not None:
            return stated * stress, "Nq σ'v", stated
        if ground.angles[n] >= LEAST_ANGLE:
            factor = base_factor(ground.angles[n], slenderness, kind, diameter)
            return min(factor * stress, ceiling), f"Nq σ'v ≤ {ceiling:g}", factor
        if n == own:
            raise InputError(tr("Berezantsev's Nq needs φ' of at least {angle}°", angle=LEAST_ANGLE))
        return 0.0, "", None

    own, reach = int(ground.layer_at(toe)), TOE_REACH * diameter
    full, formula, factor = pressure_in(own)
    steps = [Step("σ'v", message("Effective stress at the toe"), stress, "kPa")]
    if factor is not None:
        steps.append(Step("Nq", message("Bearing factor"), factor))
    steps.append(Step("qb", message("Limit pressure at the toe"), full, "kPa", formula))
    # A toe punches into weak soil under it, and gains from a strong layer only once it is well inside.
    least = full
    for n in set(ground.layers_between(toe - reach, toe + reach)) - {own}:
        distance, weak = max(ground.edges[n] - toe, toe - ground.edges[n + 1], 0.0), pressure_in(n)[0]
        least = min(least, weak + max(full - weak, 0.0) * float(distance) / reach)
    if least < full:
        rule = f"qw + (qb - qw) h / ({TOE_REACH:g} D)"
        steps.append(Step("qb", message("Reduced for a weaker layer near the toe"), least, "kPa", rule))
    return least, steps
