"""What acts on a fatigue detail, from whichever source the element names."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.elements.result import Context
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch4_steel.fatigue_lambda import NotCovered
from pierwright.core.codes.ch5_bridges import fatigue_loads as loads
from pierwright.core.codes.ch5_bridges.factors import PSI_DISTRIBUTED, PSI_TANDEM
from pierwright.core.codes.ch5_bridges.rail import Phi_2
from pierwright.core.codes.ch5_bridges.rail_service import characteristic_length
from pierwright.core.deck import fatigue_traffic as traffic
from pierwright.core.deck.fatigue_lines import ContinuousBeam, critical_place, given_line, stepped_line
from pierwright.core.deck.fatigue_traffic import CountedCycles, Severity
from pierwright.core.deck.girder_influence import stress_influence
from pierwright.core.deck.rainflow import merged, repeated_cycles
from pierwright.core.errors import InputError
from pierwright.core.language import Message, message, tr
from pierwright.core.model.elements.fatigue import FatigueDetails, FatigueMethod, StressSource
from pierwright.core.model.elements.fatigue_parts import CurveKind, Detail, FatigueRail, Lane
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.structure.influence import Influence
from pierwright.core.working import Step


@dataclass(frozen=True)
class StressExtremes:
    """The least and the greatest stress in MPa under one load.

    `factors` multiply the range. `ratios` has, for λ, the range from each lane or track over this one.
    """

    load: Message
    least: float
    most: float
    factors: tuple[Step, ...] = ()
    ratios: Sequence[float] = (1.0,)


def _by_detail(rows: Sequence[Any]) -> dict[str, list[Any]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row.detail].append(row)
    return grouped


def _width(extremes: tuple[float, float]) -> float:
    return extremes[1] - extremes[0]


class DetailStresses:
    """The stresses of the details of one element. `life` is in years, and at least the viaduct's nominal life.

    A fault of the whole element raises InputError here; that of one detail raises NotCovered later.
    """

    def __init__(self, element: FatigueDetails, context: Context) -> None:
        self.element, source = element, element.source
        self.lanes, self.edition = element.lane or (Lane(),), context.project.code.edition
        site = context.project.viaduct and context.project.viaduct.earthquake
        self.life = max(element.life, site.nominal_life if site else 0.0)
        self._girder = context.referred(element, "girder") if source is StressSource.GIRDER else None
        given = {
            StressSource.INFLUENCE: element.ordinate,
            StressSource.HISTORY: element.reading,
            StressSource.SPECTRUM: element.block,
        }
        self._rows = _by_detail(given.get(source, ()))
        if stray := sorted(self._rows.keys() - {detail.name for detail in element.detail}):
            raise InputError(tr('Some stresses belong to "{name}", which is not among the details.', name=stray[0]))
        self._refuse_gaps()
        if self._girder and element.rail:  # an LΦ left from a longer girder would lower the dynamic factors
            length = min(element.rail.determinant_length, characteristic_length([s.length for s in self._girder.span]))
            self.element = element.model_copy(update={"rail": element.rail.edited(determinant_length=length)})

    def _refuse_gaps(self) -> None:
        element, source = self.element, self.element.source
        by_lambda = element.method is FatigueMethod.LAMBDA
        if by_lambda and source in (StressSource.HISTORY, StressSource.SPECTRUM):
            raise InputError(tr("The λ method needs the range under its own load, not a history or a spectrum."))
        if (source.has_lines or by_lambda) and not (element.road or element.rail):
            raise InputError(tr("Tick road traffic or rail traffic."))
        if source is StressSource.BEAM and not element.span:
            raise InputError(tr("Give the spans of the beam."))
        if source is StressSource.GIRDER and not isinstance(self._girder, SteelGirder):
            raise InputError(tr("Choose a steel girder."))
        if source is StressSource.GIRDER and not element.lane:
            raise InputError(tr("Give the lanes or tracks, each with its y."))
        driven = [lane for lane in self.lanes if traffic.carries_vehicles(lane) and lane.flow]
        if element.road and not driven:
            raise InputError(tr("Give at least one lane of 2.7 m or more, with a flow of lorries."))

    @cached_property
    def beam(self) -> ContinuousBeam:
        return ContinuousBeam(self.element.span)

    def lines(self, detail: Detail) -> list[Influence]:
        """The influence lines of a detail, one for each lane; none where the source gives the stresses themselves."""
        source = self.element.source
        if source is StressSource.GIRDER:
            return [self._girder_line(detail, lane) for lane in self.lanes]
        if not source.has_lines:
            return []
        line = self.beam.line(detail) if source is StressSource.BEAM else given_line(self._rows[detail.name])
        return [traffic.scaled(line, lane.share) for lane in self.lanes]

    def _girder_line(self, detail: Detail, lane: Lane) -> Influence:
        if detail.curve is not CurveKind.NORMAL:
            raise NotCovered(message("A steel girder gives normal stresses in the steel only. Use a beam for others."))
        if detail.x is None or detail.height is None:
            raise NotCovered(message("Give x and the height of the fibre."))
        assert self._girder is not None
        try:
            return stepped_line(*stress_influence(self._girder, detail.x, detail.height, lane.offset))
        except InputError as error:
            raise InputError(f"{detail.name}: {error}") from None

    @property
    def _supports(self) -> Floats | None:
        if self._girder:
            return np.cumsum([self._girder.overhang_start, *(span.length for span in self._girder.span)])
        return self.beam.supports if self.element.source is StressSource.BEAM else None

    def placed(self, detail: Detail) -> Detail:
        """The detail with the zone and the length for λ, where it has none of its own."""
        zone, length, supports = None, self.element.length, self._supports
        if supports is not None and detail.x is not None and supports[0] <= detail.x <= supports[-1]:
            zone, found = critical_place(supports, detail.x, detail.curve is CurveKind.SHEAR)
            length = length or found
        return detail.model_copy(update={"zone": detail.zone or zone, "length": detail.length or length})

    def extremes(self, detail: Detail, lines: Sequence[Influence]) -> StressExtremes:
        """The extremes under the load for unlimited life or for λ, as the method asks."""
        element = self.element
        if lines:
            return self._of_trains(lines, element.rail) if element.rail else self._of_lorries(detail, lines)
        if element.source is StressSource.HISTORY:
            history = self._history(detail)
            return StressExtremes(message("Stress history"), float(history.min()), float(history.max()))
        if element.source is StressSource.SPECTRUM:
            return StressExtremes(
                message("Stress spectrum"), 0.0, float(self._spectrum(detail).ranges.max(initial=0.0))
            )
        return self.given(detail)

    def given(self, detail: Detail) -> StressExtremes:
        """The given extremes. For λ they are of model 3 on the first lane, or of LM71 on the tracks without Φ2."""
        least, most, element = detail.stress_min, detail.stress_max, self.element
        if least is None or most is None:
            raise NotCovered(message("Give σ min and σ max."))
        if least > most:
            raise NotCovered(message("σ min is above σ max."))
        if element.from_zero:
            least, most = min(least, 0.0), max(most, 0.0)
        name, shares = message("Given extremes"), [abs(lane.share) for lane in self.lanes]
        if element.method is not FatigueMethod.LAMBDA:
            return StressExtremes(name, least, most)
        if not shares[0]:
            raise NotCovered(message("The share of the first lane must not be zero."))
        if element.rail:
            two = sorted(shares)[-2:]
            return StressExtremes(
                name, least, most, (self._dynamic_factor(element.rail),), [share / sum(two) for share in two]
            )
        return StressExtremes(name, least, most, (), [share / shares[0] for share in shares])

    def _dynamic_factor(self, rail: FatigueRail) -> Step:
        work = Working(self.edition)
        work.apply(Phi_2, replace(Phi_2.result, symbol="Φ2"), L_phi=rail.determinant_length)
        return work.steps[-1]

    def _of_lorries(self, detail: Detail, lines: Sequence[Influence]) -> StressExtremes:
        element, lanes = self.element, self.lanes
        by_lambda = element.method is FatigueMethod.LAMBDA
        if not by_lambda and not detail.curve.is_structural:
            frequent = traffic.scheme_extremes(lines, lanes, PSI_TANDEM.psi1, PSI_DISTRIBUTED.psi1)
            return StressExtremes(message("Frequent traffic"), *frequent)
        if not by_lambda and not (element.road and element.road.lorries):
            return StressExtremes(
                message("Fatigue model {number}", number=1), *traffic.scheme_extremes(lines, lanes, *loads.MODEL_1)
            )
        lorries = [loads.MODEL_3] if by_lambda else loads.MODEL_2
        each = [
            traffic.lorry_extremes(line, lorries)
            if traffic.carries_vehicles(lane) and (lane.flow or not by_lambda)
            else (0.0, 0.0)
            for line, lane in zip(lines, lanes, strict=True)
        ]
        worst = max(each, key=_width)
        ratios = [_width(own) / (_width(worst) or 1.0) for own in each]
        return StressExtremes(message("Fatigue model {number}", number=3 if by_lambda else 2), *worst, ratios=ratios)

    def _of_trains(self, lines: Sequence[Influence], rail: FatigueRail) -> StressExtremes:
        by_lambda = self.element.method is FatigueMethod.LAMBDA
        simple = self._supports is not None and len(self._supports) == 2
        each = sorted((traffic.train_extremes(line, not (by_lambda or simple)) for line in lines), key=_width)[-2:]
        least, most = np.sum(each, axis=0).tolist()
        alpha = () if by_lambda else (Step("α", message("Classification factor"), rail.alpha),)
        ratios = [_width(own) / (most - least or 1.0) for own in each]
        name = message("{name}", name="LM71" if by_lambda or simple else "LM71, SW/0")
        return StressExtremes(name, least, most, (self._dynamic_factor(rail), *alpha), ratios)

    def cycles(self, detail: Detail, lines: Sequence[Influence], severity: Severity) -> list[CountedCycles]:
        element = self.element
        if lines and element.rail:
            worst = sorted(lines, key=lambda line: -_width(traffic.train_extremes(line, False)))[:2]
            return list(traffic.rail_cycles(worst, element, element.rail, severity))
        if lines and element.road:
            return list(traffic.road_cycles(lines, self.lanes, element.road, severity))
        if element.source is StressSource.SPECTRUM:
            return [self._spectrum(detail)]
        if element.source is StressSource.EXTREMES:
            return self.given_cycles(detail)
        history = self._history(detail)
        ranges, counts = repeated_cycles(history)
        drawn = np.column_stack([np.arange(1, len(history) + 1), history])
        return [CountedCycles(message("Stress history"), ranges, counts * self._repeats(), drawn)]

    def given_cycles(self, detail: Detail) -> list[CountedCycles]:
        given = self.given(detail)
        return [CountedCycles(given.load, np.array([given.most - given.least]), np.array([self._repeats()]))]

    def _repeats(self) -> float:
        if self.element.repeats is None:
            raise NotCovered(message("Give the times a year that these stresses occur."))
        return self.element.repeats

    def _history(self, detail: Detail) -> Floats:
        if len(rows := self._rows[detail.name]) < 2:
            raise NotCovered(message("Give a stress history under the name of this detail."))
        return np.array([row.stress for row in rows])

    def _spectrum(self, detail: Detail) -> CountedCycles:
        if not (rows := self._rows[detail.name]):
            raise NotCovered(message("Give a stress spectrum under the name of this detail."))
        return CountedCycles(
            message("Stress spectrum"), *merged(*np.array([(row.range, row.cycles) for row in rows]).T)
        )
