"""Stress-strain laws in the form that the integration needs. Concrete strains and stresses are compression positive."""

from dataclasses import dataclass, replace
from math import inf

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch4_concrete.materials import ConcreteValues, SteelValues
from pierwright.core.codes.ch4_concrete.stress_strain import confined, parabola_strains, stress_block
from pierwright.core.model.materials import ConcreteLaw
from pierwright.core.model.settings import Edition


@dataclass(frozen=True)
class ConcreteCurve:
    """A parabola up to `peak_strain`, or nothing up to `block_start`; then `strength` until it spalls."""

    strength: float
    peak_strain: float
    ultimate_strain: float
    exponent: float
    block_start: float | None = None
    spalls_at: float = inf

    @property
    def plateau_start(self) -> float:
        return self.peak_strain if self.block_start is None else self.block_start

    def rising(self, strain: Floats) -> Floats:
        """Stress over strength on the parabola."""
        left = 1 - strain * (1 / self.peak_strain)
        return 1 - (left * left if self.exponent == 2 else np.abs(left) ** self.exponent)

    def stress(self, strain: Floats) -> Floats:
        if self.block_start is None:
            share = self.rising(np.clip(strain, 0, self.peak_strain))
        else:
            share = (strain >= self.block_start).astype(float)
        return np.where(strain > self.spalls_at, 0.0, self.strength * share)


def parabola_curve(concrete: ConcreteValues) -> ConcreteCurve:
    return ConcreteCurve(concrete.fcd, *parabola_strains(concrete.fck))


def unconfined_curve(concrete: ConcreteValues, edition: Edition) -> ConcreteCurve:
    curve = parabola_curve(concrete)
    if concrete.law is not ConcreteLaw.BLOCK:
        return curve
    start, share, uniform_limit = stress_block(concrete.fck, edition)
    return replace(curve, strength=share * curve.strength, peak_strain=uniform_limit, block_start=start)


def core_and_cover_curves(
    concrete: ConcreteValues, sigma_2: float, spalling: bool
) -> tuple[ConcreteCurve, ConcreteCurve]:
    plain = parabola_curve(concrete)
    fck_c, peak, ultimate = confined(concrete.fck, sigma_2)
    core = ConcreteCurve(plain.strength * fck_c / concrete.fck, peak, ultimate, plain.exponent)
    return core, replace(plain, spalls_at=plain.ultimate_strain if spalling else inf)


def steel_stress(steel: SteelValues, strain: Floats) -> Floats:
    """Tension positive."""
    elastic = strain.clip(-steel.eps_yd, steel.eps_yd)
    if steel.hardening_ratio == 1:
        return steel.Es * elastic
    return steel.Es * elastic + steel.hardening_modulus * (strain.clip(-steel.eps_ud, steel.eps_ud) - elastic)
