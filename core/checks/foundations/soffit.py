"""The forces under the cap that a foundation is checked for: rows of N, VL, VT, T, ML and MT."""

from dataclasses import replace

import numpy as np

from pierwright.core.actions.hazard import hazard_of
from pierwright.core.analysis.modal import ModalAnalysis
from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.analysis.seismic import SeismicAnalysis
from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.piers.second_order import SecondOrder
from pierwright.core.checks.records import Series
from pierwright.core.codes.ch3_actions.earthquake import Spectrum
from pierwright.core.codes.ch7_seismic.foundations import FOUNDATIONS_AT_SLD, LONGEST_PERIOD, NEGLIGIBLE_DRIFT
from pierwright.core.components import MOMENTS, SHEARS
from pierwright.core.errors import InputError
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.language import message, tr
from pierwright.core.model.forces import LimitState
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import SeismicState, UseClass
from pierwright.core.structure.body import Body


def under_cap(forces: PierForces) -> Floats:
    """The forces of every combination, with the second-order moments of the pier, which the ground must balance too."""
    soffit, second = forces.at_stations[:, forces.body.soffit].copy(), SecondOrder(forces)
    if np.isnan(second.added).any():
        raise InputError(tr("The displacements are too large for a linear analysis."))
    added, rows = second.added.copy(), forces.rows_in(LimitState.SEISMIC)
    added[rows] *= added[rows] > NEGLIGIBLE_DRIFT * np.abs(second.at_base[rows, MOMENTS])
    soffit[:, MOMENTS] += np.where(soffit[:, MOMENTS] < 0, -added, added)
    return soffit


def rise_to_elastic(forces: PierForces, seismic: SeismicAnalysis, rows: Indices) -> Floats:
    """What q = 1 adds to those seismic rows. An oscillator never divides the inertia of the cap by q; the frame may."""
    elastic, body = np.array([found.elastic_ratio for found in seismic.directions]), forces.body
    overstrength = np.array([seismic.under_the_cap(found) for found in seismic.directions])
    if isinstance(seismic, ModalAnalysis):
        raised = forces.combined(forces.with_raised_earthquake(elastic / overstrength, rows), rows)
        return np.asarray((raised - forces.at_stations[rows])[:, body.soffit])
    raised = forces.combined(forces.with_raised_earthquake(1 + elastic - overstrength, rows), rows)
    rise = (raised - forces.at_stations[rows])[:, body.base]
    rise[:, MOMENTS] += rise[:, SHEARS] * body.kind.cap_depth
    return np.asarray(rise)


def needs_SLD(forces: PierForces) -> bool:
    """Whether 7.11.5.3 asks for the foundation at SLD. Of existing bridges, only those of use class IV are (8.3)."""
    setting = forces.pier.setting
    if setting.earthquake is None or forces.pier.edition is Edition.NTC2008:
        return False
    return not setting.existing or setting.earthquake.use_class is UseClass.FOURTH


def share_at_SLD(forces: PierForces) -> float | None:
    """The greatest ratio of the elastic spectrum at SLD to that at SLV, or None if there is no hazard at SLD."""
    if forces.seismic is None:
        return None
    site, at_SLV = forces.seismic.site, forces.seismic.spectrum
    try:
        weaker = Spectrum(hazard_of(site, SeismicState.SLD), forces.pier.support.soil or site.soil, site.topography)
    except InputError:
        return None
    # Between these periods each spectrum is one curve, and their ratio is greatest at an end.
    periods = np.minimum([0.0, *at_SLV.corners, *weaker.corners, LONGEST_PERIOD], LONGEST_PERIOD)
    return float((weaker.elastic(periods) / at_SLV.elastic(periods)).max())


def under_cap_at_SLD(forces: PierForces, soffit: Floats, share: float) -> Floats | None:
    """`soffit` with that `share` of the elastic earthquake in its seismic rows, or None if SLV gives no less."""
    seismic, rows = forces.seismic, forces.rows_in(LimitState.SEISMIC)
    if not (seismic and len(rows)):
        return None
    if all(share * found.elastic_ratio <= seismic.under_the_cap(found) for found in seismic.directions):
        return None
    at_rest = forces.combined(forces.with_raised_earthquake(np.zeros(3), rows), rows)[:, forces.body.soffit]
    scaled = soffit.copy()
    scaled[rows] = at_rest + share * (soffit[rows] + rise_to_elastic(forces, seismic, rows) - at_rest)
    return scaled


def at_SLD(series: list[Series], edition: Edition) -> list[Series]:
    """Checks that were made under the forces of SLD, cited and remarked as such."""
    cited, remark = FOUNDATIONS_AT_SLD.under(edition), message("With the earthquake of SLD in this combination.")
    return [
        replace(each, clause=cited.with_also(each.clause), remarks=[*each.remarks, (~np.isnan(each.cs), remark)])
        for each in series
    ]


def scoured_weight(plan: Substructure, body: Body) -> float:
    """The weight in kN of the soil on the cap that a flood takes away, and that therefore holds nothing down."""
    scour = plan.foundation.scour_depth
    return body.soil_weight * scour / max(plan.kind.soil_depth, scour) if scour else 0.0
