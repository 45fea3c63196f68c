"""The axial resistance of one pile in layered soil."""

import math
from dataclasses import dataclass

import numpy as np

from pierwright.core.codes.book import Working
from pierwright.core.codes.ch4_concrete.materials import CONCRETE_WEIGHT
from pierwright.core.codes.ch6_geotechnics import axial_piles as rules
from pierwright.core.codes.ch6_geotechnics.axial_piles import TOE_REACH
from pierwright.core.codes.ch6_geotechnics.quantities import XI_3
from pierwright.core.errors import InputError
from pierwright.core.foundations.berezantsev import LEAST_ANGLE, LEAST_SLENDERNESS, base_factor
from pierwright.core.foundations.ground import Ground, centres, require_positive
from pierwright.core.language import tr
from pierwright.core.model.foundation import PileKind
from pierwright.core.model.settings import Edition
from pierwright.core.working import Term

_EARTH_PRESSURE = {PileKind.BORED: 0.5, PileKind.AUGER: 0.7, PileKind.DRIVEN: 1.0}
_MOST_FRICTION_SAND, _MOST_FRICTION_CLAY = 150.0, 100.0  # kPa, unless the friction is stated


@dataclass(frozen=True)
class AxialResistance:
    """The resistances of one pile in kN, with the lines that lead to each of the last three.

    `base` and `shaft` are limit values; `compression` and `tension` are design values at the head.
    """

    base: float
    weight: float
    shaft: float
    compression: float
    tension: float
    of_shaft: list[Term]
    of_compression: list[Term]
    of_tension: list[Term]


def axial_resistance(
    ground: Ground, kind: PileKind, diameter: float, length: float, edition: Edition
) -> AxialResistance:
    """The resistances of a pile whose sizes are in m. Raises InputError where the formulas do not cover the soil."""
    require_positive(diameter, length)
    toe, work = ground.head_depth + length, Working(edition)
    ground.require(toe + TOE_REACH * diameter)
    shaft = work.apply(rules.R_s, D=diameter, L=length, q_s=_friction(ground, kind, length) / length)
    of_shaft, buoyancy = list(work.terms), ground.pore_pressure(toe) - ground.pore_pressure(ground.head_depth)
    weight = work.apply(rules.W, gamma=CONCRETE_WEIGHT, delta_u=buoyancy)
    work.given(XI_3, rules.xi_3(ground.profile.verticals), rules.CORRELATION_FACTORS.under(edition))

    pulled, table = Working(edition, *work.terms), rules.PARTIAL_FACTORS.under(edition)
    pulled.given(rules.R_td.terms["gamma_st"], rules.GAMMA_ST, table)
    tension = pulled.apply(rules.R_td)

    _base_pressure(work, ground, kind, diameter, toe)
    base = work.apply(rules.R_b)
    work.given(rules.R_cd.terms["gamma_b"], rules.GAMMA_B[kind], table)
    work.given(rules.R_cd.terms["gamma_s"], rules.GAMMA_S, table)
    compression = work.apply(rules.R_cd, gamma_G1=rules.weight_factor(ground.seismic))
    return AxialResistance(base, weight, shaft, compression, tension, of_shaft, work.terms, pulled.terms)


def _friction(ground: Ground, kind: PileKind, length: float) -> float:
    """The integral of the limit friction along the shaft, in kN/m."""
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


def _base_pressure(work: Working, ground: Ground, kind: PileKind, diameter: float, toe: float) -> None:
    """Write down qb, net of the pore pressure, which the effective weight of the pile allows for."""
    slenderness = (toe - ground.scour_depth) / diameter
    if slenderness < LEAST_SLENDERNESS - 1e-9:
        raise InputError(tr("the toe is less than {count} diameters into the soil", count=LEAST_SLENDERNESS))
    own, reach = int(ground.layer_at(toe)), TOE_REACH * diameter
    work.given(rules.SIGMA_V, float(ground.effective_stress(toe)))

    def pressure_in(n: int, lines: Working) -> float:
        """As if the toe stood in layer `n`."""
        if not ground.liquefied[n]:
            if not ground.sandy[n]:
                return float(lines.apply(rules.q_b_clay, cu=float(ground.strengths[n])))
            if (stated := ground.profile.layer[n].Nq) is not None:
                return float(lines.apply(rules.q_b_stated, N_q=stated))
            if ground.angles[n] >= LEAST_ANGLE:
                base_factor(lines, float(ground.angles[n]), slenderness, kind, diameter)
                return float(lines.apply(rules.q_b_driven if kind is PileKind.DRIVEN else rules.q_b_cast))
            if n == own:
                raise InputError(tr("Berezantsev's Nq needs φ' of at least {angle}°", angle=LEAST_ANGLE))
        return float(lines.given(rules.Q_B, 0.0))

    # A toe punches into weak soil under it, and gains from a strong layer only once it is well inside.
    full, weaker = pressure_in(own, work), []
    for n in set(ground.layers_between(toe - reach, toe + reach)) - {own}:
        distance = float(max(ground.edges[n] - toe, toe - ground.edges[n + 1], 0.0))
        if (weak := pressure_in(n, Working(work.edition, *work.terms))) < full:
            weaker.append((rules.q_b_reduced(q_b=full, q_w=weak, h=distance, D=diameter), weak, distance))
    if weaker:
        _, weak, distance = min(weaker)
        work.apply(rules.q_b_reduced, q_w=weak, h=distance)
