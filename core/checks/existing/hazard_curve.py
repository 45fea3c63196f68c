"""Earthquakes weaker and stronger than that of the analysis: along the site's hazard curve, or by scaling."""

import math
from dataclasses import dataclass, replace

import numpy as np
import scipy

from pierwright.core.actions.hazard import interpolated, surrounds, years_of
from pierwright.core.arrays import Floats
from pierwright.core.checks.existing.demand import ColumnDemand
from pierwright.core.codes.ch3_actions.earthquake import Spectrum
from pierwright.core.codes.ch7_seismic.analysis import mu_d
from pierwright.core.language import Message, message
from pierwright.core.model.site import GRID_PERIODS, Earthquake, Hazard, SeismicState


@dataclass(frozen=True)
class ScaledEarthquake:
    """An earthquake as factors on the results of the analysis, along L and T. `ratio` is its ag S over that one's."""

    ratio: float
    years: float
    forces: Floats
    displacements: Floats

    def forces_of(self, column: ColumnDemand, level: int, raised: Floats | float = 1.0) -> Floats:
        """The forces at a level, (rows, 6). N and T come from both directions, and take the larger factor."""
        along_L, along_T = self.forces * raised
        both = max(along_L, along_T)
        factors = np.array([both, along_L, along_T, both, along_L, along_T])
        return np.asarray(column.at_rest[:, level] + column.seismic[:, level] * factors)


AS_ANALYSED = ScaledEarthquake(1.0, math.nan, np.ones(2), np.ones(2))


def _known_hazards(site: Earthquake) -> dict[float, Hazard]:
    """The hazards by return period. Typed hazards and the grid are not mixed, since they need not lie on one curve."""
    east, north = site.longitude, site.latitude
    if site.SLV is None and east is not None and north is not None and surrounds(site.node, east, north):
        design = min(max(years_of(site, SeismicState.SLV), GRID_PERIODS[0]), GRID_PERIODS[-1])
        periods = {design, *(years for years in GRID_PERIODS if abs(years / design - 1) > 1e-6)}
        return {years: interpolated(site.node, east, north, years) for years in sorted(periods)}
    return {years_of(site, state): typed for state in SeismicState if (typed := getattr(site, state.value))}


class HazardCurve:
    """The earthquakes of a site, each named by its `intensity`: ag on rock over that of the analysis."""

    def __init__(self, column: ColumnDemand, site: Earthquake) -> None:
        self.column, self.design_years = column, years_of(site, SeismicState.SLV)
        known, own = _known_hazards(site), column.spectrum.hazard
        rising = (np.diff([hazard.ag for hazard in known.values()]) > 0).all()
        self.has_periods = bool(len(known) > 1 and rising and own in known.values())
        points = known.items() if self.has_periods else [(self.design_years, own)]
        self._logs = np.log([[hazard.ag / own.ag, hazard.F0, hazard.Tc, years] for years, hazard in points]).T

    def at(self, intensity: float) -> ScaledEarthquake:
        """The earthquake of an intensity: log-log between the known hazards, and beyond them the nearest, scaled."""
        column, own = self.column, self.column.spectrum
        within = float(np.clip(intensity, *np.exp(self._logs[0, [0, -1]])))
        F0, Tc, years = (math.exp(np.interp(math.log(within), self._logs[0], row)) for row in self._logs[1:])
        hazard = own.hazard.model_copy(update={"ag": within * own.hazard.ag, "F0": F0, "Tc": Tc})
        spectrum, scale = replace(own, hazard=hazard), intensity / within

        def response(to: Spectrum) -> Floats:
            pairs = zip(column.periods, column.q, strict=True)
            return np.array([[float(to.design(T, q)), mu_d(q=q, T=T, T_C=to.TC)] for T, q in pairs]).T

        forces, ductility = np.round(response(spectrum) / response(own), 12)
        return ScaledEarthquake(
            ratio=scale * spectrum.ground_acceleration / own.ground_acceleration,
            years=years if self.has_periods and math.isclose(scale, 1) else math.nan,
            forces=scale * forces,
            displacements=scale * forces * ductility,
        )

    def intensity_for(self, ratio: float) -> float:
        return 1.0 if ratio == 1 else float(scipy.optimize.brentq(lambda x: self.at(x).ratio - ratio, 0, 20))

    def remark(self, intensity: float) -> Message | None:
        """Why that earthquake has no return period."""
        if not self.has_periods:
            return message("The site has no hazard curve: the spectrum is scaled, with no return period.")
        if not math.isnan(self.at(intensity).years):
            return None
        first, last = (round(math.exp(value)) for value in self._logs[3, [0, -1]])
        if intensity < 1:
            return message("Below {years} years, where the hazard data end: that spectrum is scaled.", years=first)
        return message("Above {years} years, where the hazard data end: that spectrum is scaled.", years=last)
