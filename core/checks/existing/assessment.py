"""The seismic assessment of one column. Risk indices and pushovers are worked out when first asked for."""

import math
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.existing.brittle import BrittleMechanisms
from pierwright.core.checks.existing.demand import ColumnDemand
from pierwright.core.checks.existing.ductile import DuctileMechanisms
from pierwright.core.checks.existing.hazard_curve import HazardCurve, ScaledEarthquake
from pierwright.core.checks.existing.materials import confidence_remarks
from pierwright.core.checks.existing.pushover import Pushover, pushover
from pierwright.core.checks.existing.risk import STRONGEST, RiskIndex, risk_index
from pierwright.core.checks.records import Check, CheckRecord, Series, Verdict, compared, open_question
from pierwright.core.citation import Citation
from pierwright.core.codes.ch8_existing.assessment import RISK_INDEX
from pierwright.core.language import Message, message
from pierwright.core.model.existing import DuctileCheck, Existing, ShearLimit
from pierwright.core.model.regions import Axis
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Earthquake
from pierwright.core.progress import Progress, no_progress

_DUCTILE = (Check.BENDING, Check.CHORD_ROTATION)
_FEW_STEPS = (1.0, 2.0, STRONGEST)
# A shear that is limited by bending can fall as the earthquake grows, so its first failure is sought in small steps.
_SMALL_STEPS = (*np.geomspace(0.1, 1, 24).tolist(), *np.geomspace(1, STRONGEST, 9)[1:].tolist())


class Assessment:
    """The ductile and brittle checks of one column, by level, under the share of the earthquake that is required."""

    def __init__(
        self, column: ColumnDemand, settings: Existing, site: Earthquake, edition: Edition, progress: Progress
    ) -> None:
        self.column, self.settings, self.edition = column, settings, edition
        self.curve, self._ductile = HazardCurve(column, site), DuctileMechanisms(column, settings, edition)
        self.fault = self._fault()
        self._intensity = self.curve.intensity_for(settings.required_risk_index)
        self._earthquakes: dict[float, ScaledEarthquake] = {}
        self._shears: dict[tuple[int, float], dict[Check, float]] = {}
        self._risks: dict[tuple[int, Check], RiskIndex] = {}
        self._pushovers: dict[int, Pushover | Message] = {}
        self.series: list[list[Series]] = []
        for level in range(0 if self.fault else len(column.levels)):
            progress(level / len(column.levels))
            shears = self._brittle.shear(level, self._earthquake(self._intensity))
            found = (*self._bending(level, self._intensity), *shears)
            self.series.append([self._remarked(series, level) for series in found if len(series.rows)])

    def _fault(self) -> Message | None:
        column = self.column
        if problems := [problem for built in self._ductile.built for problem in built.problems]:
            return problems[0].text
        numbers = (column.at_rest, column.seismic, column.displacements, column.periods, column.shear_spans)
        if not (len(column.names) and column.levels and all(np.isfinite(values).all() for values in numbers)):
            return message("No forces are given.")
        return None if min(column.height, *column.shear_spans) > 0 else message("The column has no height.")

    def _remarked(self, series: Series, level: int) -> Series:
        for remark in confidence_remarks(self.column.levels[level][1], self.settings):
            series = series.remarked(remark)
        share = self.settings.required_risk_index
        return series if share == 1 else series.remarked(message("Under ζE = {share} of the earthquake.", share=share))

    def _earthquake(self, intensity: float) -> ScaledEarthquake:
        """Every level and mechanism tries the same intensities."""
        if intensity not in self._earthquakes:
            self._earthquakes[intensity] = self.curve.at(intensity)
        return self._earthquakes[intensity]

    @cached_property
    def moment_ratios(self) -> Floats:
        """ρ of C8.7.2.2.1 along L and T: the greatest elastic moment over MRd, of all levels and rows."""
        earthquake = self._earthquake(self._intensity)
        ratios = [self._ductile.moment_ratios(level, earthquake) for level in range(len(self.column.levels))]
        return np.asarray(np.fmax.reduce(np.concatenate(ratios)))

    @cached_property
    def _brittle(self) -> BrittleMechanisms:
        return BrittleMechanisms(self._ductile, self.settings)

    def _bending(self, level: int, intensity: float, shown: bool = True) -> list[Series]:
        earthquake = self._earthquake(intensity)
        if self.settings.ductile_check is DuctileCheck.ROTATION and level == len(self.column.levels) - 1:
            return self._ductile.rotation(earthquake, shown)
        return self._ductile.bending(level, earthquake, shown)

    def _least_factor(self, level: int, check: Check, intensity: float) -> float:
        if check in _DUCTILE:
            return _least(self._bending(level, intensity, shown=False))
        if (level, intensity) not in self._shears:
            found = self._brittle.shear(level, self._earthquake(intensity), shown=False)
            self._shears[level, intensity] = {series.check: _least([series]) for series in found}
        return self._shears[level, intensity][check]

    def _risk(self, level: int, check: Check) -> RiskIndex:
        if (level, check) not in self._risks:
            limited = check not in _DUCTILE and self.settings.shear_limit is not ShearLimit.NONE
            # With the required earthquake among the trials, the index and the check cannot disagree.
            trials = sorted({self._intensity, *(_SMALL_STEPS if limited else _FEW_STEPS)})
            factor, name = partial(self._least_factor, level, check), self.column.levels[level][0]
            self._risks[level, check] = risk_index(
                check, name, factor, trials, self.curve, self.settings.required_risk_index
            )
        return self._risks[level, check]

    def _mechanisms(self) -> list[tuple[int, Check]]:
        return list(dict.fromkeys((level, series.check) for level, found in enumerate(self.series) for series in found))

    def records(self) -> list[CheckRecord]:
        """The governing row of each mechanism at each level."""
        if self.fault:
            return [open_question(Check.INPUT, Citation(""), self.fault)]
        records, required = [], self.settings.required_risk_index
        for level, check in self._mechanisms():
            name = self.column.levels[level][0]
            series = min((s for s in self.series[level] if s.check is check), key=lambda s: s.ranks.min())
            record = replace(series.record(int(series.ranks.argmin()), "", self.column.names), level=name)
            records.append(record)
            limited = check not in _DUCTILE and self.settings.shear_limit is not ShearLimit.NONE
            if (
                limited
                and record.verdict is Verdict.PASS
                and (risk := self._risk(level, check)).verdict is Verdict.FAIL
            ):
                early = compared(Check.RISK_INDEX, RISK_INDEX.under(self.edition), required, risk.zeta_ag, "")
                reason = message("The pier fails in shear before its base yields.")
                records.append(replace(early, level=name, reason=str(reason)))
        return records

    @property
    def risk(self) -> list[RiskIndex]:
        if self.fault:
            unknown, required = (math.nan,) * 4, self.settings.required_risk_index
            return [
                RiskIndex(Check.INPUT, name, *unknown, required, self.fault) for name, _, _ in self.column.levels[-1:]
            ]
        return [self._risk(level, check) for level, check in self._mechanisms()]

    @property
    def governing_risk(self) -> RiskIndex:
        return min(self.risk, key=lambda index: index.rank)

    def pushover(self, direction: int | Axis) -> Pushover | Message:
        """The capacity curve along L (0) or T (1), or the reason why there is none."""
        along = int(direction in (1, Axis.T))
        if along not in self._pushovers:
            self._pushovers[along] = self.fault or pushover(self._brittle, along, self._earthquake(self._intensity))
        return self._pushovers[along]


def _least(found: list[Series]) -> float:
    """The least cs; NaN if a row was not checked and none has failed."""
    factors, ranks = (np.concatenate([getattr(series, name) for series in found]) for name in ("cs", "ranks"))
    return float(factors[ranks.argmin()])


def assess(
    column: ColumnDemand, settings: Existing, site: Earthquake, edition: Edition, progress: Progress = no_progress
) -> Assessment:
    return Assessment(column, settings, site, edition, progress)
