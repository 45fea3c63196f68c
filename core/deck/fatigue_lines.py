"""The influence line of the stress in a detail: from a beam, from a steel girder, or as the user gives it."""

from collections.abc import Sequence

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch4_steel.fatigue_lambda import NotCovered
from pierwright.core.language import message
from pierwright.core.model.elements.fatigue_parts import BeamSpan, CurveKind, Detail, Ordinate, Zone
from pierwright.core.structure.beam import PARTS, ElasticBeam
from pierwright.core.structure.influence import JUMP, Influence

MAX_ORDINATES = 2_000
_SUPPORT_ZONE = 0.15  # of the span: EN 1993-2 Figure 9.7


class ContinuousBeam:
    """A beam on rigid supports, which gives the influence line of a detail. One span is a simple beam."""

    def __init__(self, spans: Sequence[BeamSpan]) -> None:
        lengths = np.array([span.length for span in spans])
        self.supports = np.round(np.concatenate([[0.0], np.cumsum(lengths)]), 9)
        size = np.repeat(lengths / PARTS, PARTS)
        self._nodes = np.round(np.concatenate([[0.0], np.cumsum(size)]), 9)
        beam = ElasticBeam(size, np.array([span.stiffness for span in spans]), np.full(len(spans) + 1, np.inf))
        self._reactions = [beam.reaction_line(n)[0] for n in range(len(spans))]

    def line(self, detail: Detail) -> Influence:
        """The stress in MPa under 1 kN. The shear on a support is that of the span ahead."""
        shear = detail.curve is CurveKind.SHEAR
        section, x = detail.shear_area if shear else detail.modulus, detail.x
        if x is None or section is None:
            raise NotCovered(message("Give x and {section}.", section="Av" if shear else "W"))
        if x > self.supports[-1]:
            raise NotCovered(message("x is beyond the end of the beam."))
        places = np.sort(np.append(self._nodes[np.abs(self._nodes - x) > 2 * JUMP], [x - JUMP, x]))
        effect = -((places < x) * (1.0 if shear else x - places))
        for support, reaction in zip(self.supports, self._reactions, strict=False):
            if support <= x:
                effect += np.interp(places, self._nodes, reaction) * (1.0 if shear else x - support)
        return Influence(places, effect * (10 if shear else 1e3) / section)


def critical_place(supports: Floats, x: float, shear: bool) -> tuple[Zone, float]:
    """The zone and the length for λ1: EN 1993-2 9.5.2(2)."""
    spans = np.diff(supports)
    n = min(int(np.searchsorted(supports, x, side="right")) - 1, len(spans) - 1)
    nearest = n + int(x - supports[n] > spans[n] / 2)
    is_near = abs(x - supports[nearest]) <= _SUPPORT_ZONE * spans[n]
    if is_near and 0 < nearest < len(spans):
        return Zone.SUPPORT, float(spans[n] if shear else spans[nearest - 1 : nearest + 1].mean())
    zone = Zone.SIMPLE if len(spans) == 1 else Zone.END if n in (0, len(spans) - 1) else Zone.INNER
    return zone, float(spans[n] * (0.4 if shear and not is_near else 1.0))


def given_line(ordinates: Sequence[Ordinate]) -> Influence:
    """The line through the given ordinates. Two at one x make a jump."""
    if not 2 <= len(ordinates) <= MAX_ORDINATES:
        raise NotCovered(message("Give from 2 to {most} ordinates under the name of this detail.", most=MAX_ORDINATES))
    return stepped_line(np.array([point.x for point in ordinates]), np.array([point.stress for point in ordinates]))


def stepped_line(x: Floats, y: Floats) -> Influence:
    if (np.diff(x) < 0).any() or x[-1] == x[0]:
        raise NotCovered(message("The x of its influence line must rise."))
    steps = JUMP * np.arange(len(x))
    return Influence(np.round(np.maximum.accumulate(x - steps) + steps, 9), y)
