"""The hazard at a site: typed in, or interpolated from the nodes of the official grid (NTC 2008, Annex A)."""

import math
from collections.abc import Sequence
from contextlib import suppress

import numpy as np
import shapely

from pierwright.core.codes.ch3_actions.earthquake import Spectrum, reference_period, return_period
from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.model.site import GRID_PERIODS, Earthquake, GridNode, Hazard, SeismicState


def surrounds(nodes: Sequence[GridNode], longitude: float, latitude: float) -> bool:
    """To about ten metres, so that a site on a node or on an edge is inside."""
    cell = shapely.multipoints([(node.longitude, node.latitude) for node in nodes]).convex_hull if nodes else None
    return cell is not None and cell.distance(shapely.Point(longitude, latitude)) < 1e-4


def interpolated(nodes: Sequence[GridNode], longitude: float, latitude: float, years: float) -> Hazard:
    """Log-log in the return period at each node, then by inverse distance. The table spans 30 to 2475 years."""
    east = math.cos(math.radians(latitude))
    weights = [
        1 / max(math.hypot((node.longitude - longitude) * east, node.latitude - latitude), 1e-12) for node in nodes
    ]

    def value(name: str) -> float:
        at_nodes = [np.interp(math.log(years), np.log(GRID_PERIODS), np.log(getattr(node, name))) for node in nodes]
        return float(np.average(np.exp(at_nodes), weights=weights))

    return Hazard.parse({name: value(name) for name in ("ag", "F0", "Tc")})


def years_of(site: Earthquake, state: SeismicState) -> float:
    return return_period(reference_period(site.nominal_life, site.use_class), state)


def hazard_of(site: Earthquake, state: SeismicState) -> Hazard:
    typed: Hazard | None = getattr(site, state.value)
    if typed is not None:
        return typed
    if site.longitude is None or site.latitude is None:
        raise InputError(
            tr("The earthquake has no {state} hazard: type it, or give the coordinates.", state=state.value)
        )
    if not surrounds(site.node, site.longitude, site.latitude):
        text = N_("The project has no grid nodes around the site: load the hazard table, or type the {state} hazard.")
        raise InputError(tr(text, state=state.value))
    return interpolated(site.node, site.longitude, site.latitude, years_of(site, state))


def site_spectra(site: Earthquake) -> dict[SeismicState, Spectrum]:
    """Of the limit states that have a hazard."""
    spectra = {}
    for state in SeismicState:
        with suppress(InputError):
            spectra[state] = Spectrum(hazard_of(site, state), site.soil, site.topography)
    return spectra


def beyond_the_table(site: Earthquake) -> list[SeismicState]:
    """The limit states whose return period the table does not reach, so that its nearest one is used (Annex A)."""
    from_grid = [state for state in site_spectra(site) if getattr(site, state.value) is None]
    return [state for state in from_grid if not GRID_PERIODS[0] <= round(years_of(site, state)) <= GRID_PERIODS[-1]]
