"""The spectrum that records are to match."""

from dataclasses import dataclass

import numpy as np

from pierwright.core.actions.hazard import hazard_of
from pierwright.core.arrays import Floats
from pierwright.core.codes.ch3_actions.earthquake import LEAST_AG_FOR_VERTICAL, Spectrum
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.site import SeismicState
from pierwright.core.model.viaduct import Viaduct


@dataclass(frozen=True)
class TargetSpectrum:
    """The elastic spectrum at 5 % damping that is, at each period, the worst of `spectra`."""

    spectra: tuple[Spectrum, ...]
    has_vertical: bool

    def ordinates(self, periods: Floats, vertical: bool = False) -> Floats:
        curve = Spectrum.vertical if vertical else Spectrum.elastic
        return np.asarray(np.max([curve(spectrum, periods) for spectrum in self.spectra], axis=0))


def target_of(viaduct: Viaduct) -> TargetSpectrum:
    """At SLV, on the soils under the supports."""
    if (site := viaduct.earthquake) is None:
        raise InputError(tr("No earthquake is defined."))
    hazard = hazard_of(site, SeismicState.SLV)
    soils = sorted({support.soil or site.soil for support in viaduct.support})
    spectra = tuple(Spectrum(hazard, soil, site.topography) for soil in soils)
    return TargetSpectrum(spectra, site.vertical and hazard.ag >= LEAST_AG_FOR_VERTICAL)
