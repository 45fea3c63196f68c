"""The pier as a single oscillator in each direction: NTC 7.9.4.1."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch3_actions.earthquake import GRAVITY, Spectrum
from pierwright.core.codes.ch7_seismic.analysis import F, mu_d
from pierwright.core.structure.beam import PARTS
from pierwright.core.structure.units import Seat


@dataclass(frozen=True)
class OscillatorResponse:
    """The response of a pier in one state, cracked or not, in kN, m, s and g.

    `weight` is all that moves with its top. `interaction` is the factor of NTC 7.2.6 b on a flexible foundation.
    """

    weight: float
    stiffness: float
    period: float
    design: float
    elastic: float
    ductility: float
    interaction: float = 1.0

    @classmethod
    def under(cls, spectrum: Spectrum, q: float, weight: float, stiffness: float, period: float) -> Self:
        design = float(spectrum.design(period, q))
        elastic = max(float(spectrum.elastic(period)), design)
        return cls(weight, stiffness, period, design, elastic, mu_d(q=q, T=period, T_C=spectrum.TC))

    @property
    def force(self) -> float:
        return self.interaction * F(S_d=self.design, W=self.weight)

    @property
    def displacement(self) -> float:
        """dEd, with the ductility μd."""
        return self.ductility * self.force / self.stiffness


@dataclass(frozen=True)
class Oscillator:
    """A pier in one direction. `decks` is the weight that each seat brings, in kN.

    `mass_ratio` is that of the piers over the deck. On a flexible foundation, `fixed_base_force` is the force that the
    same pier would take with a fixed base on soil A.
    """

    decks: tuple[float, ...]
    own_weight: float
    mass_ratio: float
    q: float
    greatest_q: float
    uncracked: OscillatorResponse
    cracked: OscillatorResponse
    fixed_base_force: float = 0.0

    @property
    def governing(self) -> OscillatorResponse:
        return max(self.uncracked, self.cracked, key=lambda response: response.force)

    @property
    def elastic_ratio(self) -> float:
        """The force with q = 1 over the design force."""
        elastic = max(each.interaction * each.elastic * each.weight for each in (self.uncracked, self.cracked))
        return max(elastic / self.governing.force, 1.0)

    @property
    def displacement(self) -> float:
        return max(self.uncracked.displacement, self.cracked.displacement)


def _node_weights(seat: Seat, per_metre: Floats) -> Floats:
    halves = np.repeat(per_metre * seat.unit.lengths / PARTS, PARTS) / 2
    weights = np.append(halves, 0.0) + np.append(0.0, halves)
    weights[::PARTS] += [restraint.weight * (restraint.across > 0) for restraint in seat.unit.restraints]
    return weights


def sideways_mode(seat: Seat, per_metre: Floats, stiffness_share: float) -> tuple[float, float]:
    """The period of a continuous deck across its axis, and the weight whose inertia this pier takes.

    Rayleigh's method of NTC 7.9.4.1(c); the pier never takes less than under a uniform acceleration.
    """
    beam, weights = seat.unit.beam_in_plan(stiffness_share), _node_weights(seat, per_metre)
    shape = beam.deflected(weights)[0]
    reach = float(weights @ shape**2 / (weights @ shape))
    displaced = max(beam.deflected(weights * shape / reach)[0][seat.index * PARTS], shape[seat.index * PARTS])
    return 2 * math.pi * math.sqrt(reach / GRAVITY), float(beam.springs[seat.index] * displaced)


def stiffness_eccentricity(seat: Seat, per_metre: Floats) -> float:
    """Between the centres of the weights and of the supports' stiffness across, over the length of the deck."""
    unit, springs = seat.unit, np.array([restraint.across for restraint in seat.unit.restraints])
    rigid = np.isinf(springs)
    # Between two rigid ends the deck cannot turn, and what matters is how the piers are spread.
    springs = np.where(rigid, 0.0, springs) if rigid.sum() > 1 else rigid * 1.0 if rigid.any() else springs
    weights = _node_weights(seat, per_metre)
    nodes = np.interp(np.arange(len(weights)) / PARTS, np.arange(len(springs)), unit.positions)
    if not springs.any():
        return 0.0
    return abs(float(np.average(nodes, weights=weights) - np.average(unit.positions, weights=springs))) / unit.length
