"""Moment-curvature at a constant axial force and a constant direction of the moment."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.codes.ch4_concrete.bending import phi_yd
from pierwright.core.language import Message, message
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.roots import bracketed_roots, secant_pairs
from pierwright.core.units import in_unit, scale_of

_TOLERANCE = 1e-9
_ACCEPTED_RESIDUAL = 1e-6
_RESIDUAL_STRENGTH = 0.85  # NTC 2018 4.1.2.3.4.2


@dataclass(frozen=True)
class MomentCurvature:
    """Curvature (1/m) along the moment, counted from the state under N alone, and moment (kNm) up to failure.

    The moments of a jacketed section are reduced; its curvatures are those of the monolithic one.
    """

    curvatures: Floats
    moments: Floats
    planes: Floats
    first_yield: tuple[float, float] | None
    failure: Message

    @property
    def resistance(self) -> float:
        return float(self.moments.max())

    @property
    def ultimate_curvature(self) -> float:
        return float(self.curvatures[-1])

    @property
    def yield_curvature(self) -> float:
        """φyd in 1/m. NaN where the section yields under N alone."""
        curvature, moment = self.first_yield or (math.nan, math.nan)
        found = phi_yd(phi_first_yield=in_unit(curvature, "1/km"), M_first_yield=moment, M_peak=self.resistance)
        return found * scale_of("1/km")

    @property
    def ductility(self) -> float:
        return self.ultimate_curvature / self.yield_curvature


@lru_cache(maxsize=64)
def moment_curvature(built: BuiltSection, axial: float, direction: float) -> MomentCurvature | Message:
    """The curve for N in kN and a direction in radians from +ML, or the reason why there is none."""
    if not built.domain().carries_alone(np.array([axial]))[0]:
        return message("The axial force alone is beyond the resistance of the section.")
    return _Tracer(built, axial, direction).trace() or message("The search for equilibrium did not converge.")


class _Tracer:
    """Strains are counted in units of 1 ‰ and curvatures in 1 ‰ over the section's extent, so all are near 1."""

    def __init__(self, built: BuiltSection, axial: float, direction: float) -> None:
        self.body, self.axial, self.reduction = built.deforming_body, axial, built.reduction
        cos, sin = math.cos(direction), math.sin(direction)
        self.axes = np.array([[1, 0, 0], [0, cos, sin], [0, -sin, cos]])
        extents = np.array([1.0, *np.ptp(self.body.hull @ self.axes[1:, 1:].T, axis=0)])
        self.to_planes = 1e-3 * self.axes / extents[:, None]
        self.force_units = -built.domain().surface.compression_pole[0] * extents

    def _forces(self, states: Floats) -> Floats:
        """For states (ε0, curvature along, curvature across): the excess of N, and the two moments."""
        forces = self.body.resultants(states @ self.to_planes) - [self.axial, 0, 0]
        return forces @ self.axes.T / self.force_units

    def _balanced(self, along: Floats, across: Floats) -> Floats:
        """The states with these curvatures that carry N, preferring the one with the cover still on."""
        states = np.column_stack([np.zeros(len(along)), along, across])
        fibres = 1e3 * self.body.hull @ (states @ self.to_planes)[:, 1:].T
        crushing = 1e3 * np.array([part.curve.ultimate_strain for part in self.body.concrete])

        def excess(strains: Floats, rows: Indices) -> Floats:
            return self._forces(np.column_stack([strains, states[rows, 1:]]))[:, 0]

        low, high = fibres.max(axis=0) - 0.999999 * crushing.min(), fibres.max(axis=0) + 1e3
        for deeper in (fibres.max(axis=0) - crushing.max(), fibres.min(axis=0) - 10 * crushing.max()):
            short = excess(low, np.arange(len(low))) > 0
            low, high = np.where(short, deeper, low), np.where(short, low, high)
        states[:, 0] = bracketed_roots(excess, low, high, _TOLERANCE / 100)
        return states

    def _states(self, along: Floats, near: Floats | None = None) -> Floats:
        """Equilibrium at each curvature, iterating from the states `near` if there are any."""
        if near is None:
            seeds = self._balanced(along, np.zeros(len(along)))[:, ::2]
        else:
            seeds = np.column_stack([np.interp(along, near[:, 1], near[:, column]) for column in (0, 2)])
        size = np.abs(along) + 0.1

        def residual(unknowns: Floats, rows: Indices) -> Floats:
            scaled = unknowns * size[rows, None]
            return self._forces(np.column_stack([scaled[:, 0], along[rows], scaled[:, 1]]))[:, ::2]

        found, _, converged = secant_pairs(residual, seeds / size[:, None], _TOLERANCE, np.array([0.2, 0.4]), None, 24)
        states = np.column_stack([found[:, 0] * size, along, found[:, 1] * size])
        # States after the first failure are of no use, and are the hard ones to find.
        failed = np.cumsum(converged & (self.body.strain_usage(states @ self.to_planes) >= 1)) > 0
        lost = np.flatnonzero(~converged & ~failed)
        if len(lost):
            reach = 100 * size[lost] + 10

            def sideways(across: Floats, rows: Indices) -> Floats:
                return self._forces(self._balanced(along[lost[rows]], across))[:, 2]

            states[lost] = self._balanced(along[lost], bracketed_roots(sideways, -reach, reach, _TOLERANCE))
        return states

    def _unbent(self) -> float:
        """The curvature under N alone, which is not zero unless the bars are symmetric."""

        state = self._balanced(np.zeros(1), np.zeros(1))[0]
        for _ in range(8):
            forces = self._forces(state + np.vstack([np.zeros(3), 1e-6 * np.eye(3)]))
            if np.abs(forces[0]).max() < _TOLERANCE:
                return float(state[1])
            state = state - np.linalg.lstsq((forces[1:] - forces[0]).T / 1e-6, forces[0])[0].clip(-1, 1)

        # Newton's method is lost where much of the section has yielded or cracked; bracketing is not.
        def moment(along: Floats, rows: Indices) -> Floats:
            return self._forces(self._states(along))[:, 1]

        at_zero = moment(np.zeros(1), np.zeros(1, np.intp))
        if abs(at_zero[0]) < 1e-8:
            return 0.0
        trials = -np.sign(at_zero) * np.concatenate([[0], np.geomspace(1e-3, 200, 14)])
        moments = moment(trials, np.zeros(1, np.intp))
        beyond = max(int(np.argmax(moments * at_zero < 0)), 1)
        ends = slice(beyond - 1, beyond), slice(beyond, beyond + 1)
        return float(
            bracketed_roots(moment, trials[ends[0]], trials[ends[1]], 1e-8, (moments[ends[0]], moments[ends[1]]))[0]
        )

    def _usages(self, states: Floats) -> tuple[Floats, Floats]:
        """How near each state is to first yield and to failure; 1 is there."""
        planes, moments = states @ self.to_planes, self._forces(states)[:, 1]
        peak = np.maximum.accumulate(np.maximum(moments, 1e-6))
        loss = np.where(peak > 1e-6, (1 - moments / peak) / (1 - _RESIDUAL_STRENGTH), 0.0)
        return self.body.yield_usage(planes), np.maximum(self.body.strain_usage(planes), loss)

    def trace(self) -> MomentCurvature | None:
        origin = self._unbent()
        limit = 1e3 * max(part.steel.eps_ud for part in self.body.steel) + 100
        states = self._states(origin + np.concatenate([[0], np.geomspace(0.02, 10 * limit, 24)]))
        for _ in range(3):
            yields, fails = (_crossing(states[:, 1], usage) for usage in self._usages(states))
            if fails is None:
                return None
            spread = origin + (fails[0] - origin) * np.linspace(0, 1, 48) ** 2
            along = np.concatenate([spread, *(np.linspace(*mark[1:], 8) for mark in (yields, fails) if mark)])
            states = self._states(np.unique(along), states[states[:, 1] <= fails[2]])
        yields, fails = (_crossing(states[:, 1], usage) for usage in self._usages(states))
        if fails is None:
            return None
        along = states[states[:, 1] < fails[0], 1]
        marks = [fails[0], *([min(yields[0], fails[0])] if yields else [])]
        states = self._states(np.unique(np.concatenate([along, marks])), states)
        forces = self._forces(states)
        if np.abs(forces[:, ::2]).max() > _ACCEPTED_RESIDUAL or abs(forces[0, 1]) > _ACCEPTED_RESIDUAL:
            return None
        planes, moments = states @ self.to_planes, forces[:, 1] * self.force_units[1] * self.reduction
        curvatures = (planes - planes[0]) @ self.axes[1]
        at_yield = int(np.searchsorted(states[:, 1], marks[-1]))
        first_yield = (float(curvatures[at_yield]), float(moments[at_yield])) if yields else None
        return MomentCurvature(curvatures, moments, planes, first_yield, self._failure(planes[-1]))

    def _failure(self, plane: Floats) -> Message:
        if any((plane @ part.basis).max() > 0.999 * part.steel.eps_ud for part in self.body.steel):
            return message("strain limit of the steel")
        if self.body.strain_usage(plane[None])[0] > 0.999:
            return message("strain limit of the concrete")
        return message("15 % loss of moment")


def _crossing(along: Floats, usage: Floats) -> tuple[float, float, float] | None:
    """Where `usage` first reaches 1, with the two points around it."""
    after = int(np.argmax(usage >= 1))
    if after == 0:
        return None
    around = slice(after - 1, after + 1)
    return float(np.interp(1.0, usage[around], along[around])), float(along[after - 1]), float(along[after])
