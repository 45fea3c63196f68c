"""Elastic estimates of how far piles and footings settle."""

import math

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch6_geotechnics import displacements as rules
from pierwright.core.codes.ch6_geotechnics.axial_piles import TOE_REACH
from pierwright.core.errors import InputError
from pierwright.core.foundations.ground import Ground, centres, require_positive
from pierwright.core.language import tr
from pierwright.core.units import scale_of

POISSON = 0.3
_KPA = scale_of("kPa")  # in MPa
FOOTING_REACH = 2.0  # widths


def axial_stiffness(ground: Ground, diameter: float, length: float, pile_modulus_MPa: float) -> float:
    """The axial stiffness of one pile in kN/m, after Randolph and Wroth, layer by layer."""
    return _ElasticPile(ground, diameter, length, pile_modulus_MPa).stiffness()


def group_settlement(
    work: Working, ground: Ground, diameter: float, length: float, pile_modulus_MPa: float, places: Floats, load: float
) -> float:
    """Write down the settlement in mm, under a `load` in kN on the whole group that is positive downwards."""
    pile = _ElasticPile(ground, diameter, length, pile_modulus_MPa)
    stiffness, nudge = pile.stiffness(), 1e-5
    # A neighbour follows the soil only as far as its own stiffness comes from there (Mylonakis and Gazetas).
    by_shaft = (pile.stiffness(shaft=1 + nudge) / stiffness - 1) / nudge
    by_base = (pile.stiffness(base=1 + nudge) / stiffness - 1) / nudge
    apart = np.linalg.norm(places[:, None] - places, axis=2)[~np.eye(len(places), dtype=bool)]
    apart = np.maximum(apart, diameter)
    around = np.maximum(np.log(pile.reach / apart), 0.0) / math.log(2 * pile.reach / diameter)
    ratio = 1 + float(np.sum(by_shaft * around + by_base * diameter / (math.pi * apart))) / len(places)
    # Soft soil too deep for one pile to feel is still compressed by the group.
    extra = np.maximum(1 / ground.moduli - 1 / pile.base_modulus, 0.0) / _KPA
    size_L, size_T = (np.ptp(places, axis=0) + diameter).tolist()
    compliance = float(_influence_factors(ground, ground.head_depth + length, size_L, size_T) @ extra)
    pressure = rules.q(Q=load, B_L=size_L, B_T=size_T)
    deep = rules.w_rigid(q=pressure, B_L=size_L, B_T=size_T, compliance=compliance)
    work.apply(rules.w_1, Q=load, n=float(len(places)), K_v=stiffness)
    return float(work.apply(rules.w_group, R_w=ratio, w_d=deep))


def footing_settlement(work: Working, ground: Ground, size_L: float, size_T: float, load: float) -> float:
    """Write down the settlement in mm, under a downward `load` in kN. No credit is taken for the soil dug out."""
    layers_under_footing(ground, size_L, size_T)
    compliance = float(_influence_factors(ground, ground.head_depth, size_L, size_T) @ (1 / (_KPA * ground.moduli)))
    work.apply(rules.q, Q=load, B_L=size_L, B_T=size_T)
    return float(work.apply(rules.w_rigid, compliance=compliance))


def layers_under_footing(ground: Ground, size_L: float, size_T: float) -> list[int]:
    """The layers within reach of a footing. Raises InputError if it cannot stand on them."""
    require_positive(size_L, size_T)
    if ground.scour_depth > ground.head_depth:
        raise InputError(tr("the base of the footing is above the ground or the scour"))
    bottom = ground.head_depth + FOOTING_REACH * min(size_L, size_T)
    ground.require(bottom)
    layers = ground.layers_between(ground.head_depth, bottom)
    if ground.liquefied[layers].any():
        raise InputError(tr("a liquefiable layer lies under the footing"))
    return layers


def _influence_factors(ground: Ground, level: float, size_x: float, size_y: float) -> Floats:
    """Steinbrenner's ΔI of each layer, at the centre of a loaded rectangle at the depth `level`."""
    half = min(size_x, size_y) / 2
    m, n = max(size_x, size_y) / 2 / half, np.maximum(ground.edges - level, 0.0) / half
    n[-1] = 1e8  # the last layer goes on
    flat, full = math.hypot(m, 1), np.sqrt(m**2 + n**2 + 1)
    first = m * np.log((1 + flat) * np.hypot(m, n) / (m * (1 + full))) + np.log(
        (m + flat) * np.hypot(1, n) / (m + full)
    )
    second = n / 2 * np.arctan2(m, n * full)
    corner = ((1 - POISSON**2) * first + (1 - POISSON - 2 * POISSON**2) * second) / math.pi
    return 2 * np.diff(corner)  # the corners of four rectangles of half the width


class _ElasticPile:
    """A bar on springs along its shaft and under its base."""

    def __init__(self, ground: Ground, diameter: float, length: float, modulus_MPa: float) -> None:
        require_positive(diameter, length, modulus_MPa)
        ground.require(ground.head_depth + length + TOE_REACH * diameter)
        cuts = ground.cuts(length + TOE_REACH * diameter, length)
        depths, pieces = ground.head_depth + centres(cuts), np.diff(cuts)
        moduli = ground.moduli[ground.layer_at(depths)] * ground.carries(depths)
        along = centres(cuts) < length
        held = along & (moduli > 0)
        if not held.any():
            raise InputError(tr("no soil holds the pile"))
        # 2.5 ρ L (1 - ν), with ρ the mean modulus over the greatest.
        reach = 2.5 * (1 - POISSON) * float(moduli[held] @ pieces[held] / moduli[held].max())
        self.reach = max(reach, 2.5 * diameter)
        under = np.maximum(moduli[~along], 1e-9)
        self.base_modulus = float(pieces[~along].sum() / (pieces[~along] / under).sum())
        self._base = diameter * self.base_modulus / (1 - POISSON**2)
        self._springs = math.pi * moduli[along] / (1 + POISSON) / math.log(2 * self.reach / diameter)
        self._pieces, self._rigidity = pieces[along], modulus_MPa / _KPA * math.pi * diameter**2 / 4

    def stiffness(self, shaft: float = 1.0, base: float = 1.0) -> float:
        """At the head, with the springs scaled."""
        below = base * self._base
        for spring, piece in zip(shaft * self._springs[::-1], self._pieces[::-1], strict=True):
            decay = math.sqrt(spring / self._rigidity)
            active = math.tanh(decay * piece) / decay if decay else piece
            below = (below + spring * active) / (1 + below * active / self._rigidity)
        return float(below)
