"""The response spectra of a site, and those that one pier is designed for."""

import numpy as np

from pierwright.core.actions.hazard import hazard_of, site_spectra
from pierwright.core.analysis.modal import ModalAnalysis
from pierwright.core.analysis.seismic import SeismicAnalysis
from pierwright.core.arrays import Floats
from pierwright.core.codes.ch3_actions.earthquake import LONGEST_PERIOD, Spectrum
from pierwright.core.errors import InputError
from pierwright.core.figures.figure import ACCENT, FAILING, INK, PASSING, TENSION, WARNING, Figure, Line, Marks, Shape
from pierwright.core.language import N_, number, tr
from pierwright.core.model.site import Earthquake, SeismicState

_COLOURS = dict(zip(SeismicState, (PASSING, WARNING, ACCENT, FAILING), strict=True))
_KINDS = {
    "horizontal": (N_("Horizontal elastic spectra"), "Se [g]", Spectrum.elastic, 1, LONGEST_PERIOD),
    "vertical": (N_("Vertical elastic spectra"), "Sve [g]", Spectrum.vertical, 1, LONGEST_PERIOD / 2),
    "displacement": (N_("Displacement spectra"), "SDe [mm]", Spectrum.displacement, 1000, 12.0),
}
_ORIGIN = Marks(np.zeros((1, 2)), INK, size=0)


def _periods(spectrum: Spectrum, longest: float) -> Floats:
    """With the corners, so that none is cut."""
    periods = np.union1d(np.linspace(0, longest, 241), [*spectrum.corners, 0.05, 0.15, 1.0])
    return periods[periods <= longest]


def spectrum_plot(site: Earthquake, kind: str) -> Figure:
    try:
        spectra = site_spectra(site)
        if not spectra:
            hazard_of(site, SeismicState.SLV)
    except InputError as error:
        return Figure(str(error))
    title, axis, ordinates, scale, longest = _KINDS[kind]
    shapes: list[Shape] = [_ORIGIN]
    for state, spectrum in spectra.items():
        periods = _periods(spectrum, longest)
        points = np.column_stack([periods, scale * ordinates(spectrum, periods)])
        width, dashed = 2.2 if state is SeismicState.SLV else 1.3, state in (SeismicState.SLO, SeismicState.SLC)
        shapes.append(Line(points, _COLOURS[state], width, dashed, state.value))
    return Figure(tr(title), shapes, tr("Period T [s]"), axis)


def design_spectrum_plot(seismic: SeismicAnalysis) -> Figure:
    spectrum = seismic.spectrum
    periods = _periods(spectrum, max(LONGEST_PERIOD, *(1.1 * found.cracked.period for found in seismic.directions)))
    curves: list[Shape] = [Line(np.column_stack([periods, spectrum.elastic(periods)]), INK, legend="Se")]
    marks: list[Shape] = []
    for name, colour, found in zip("LT", (ACCENT, TENSION), seismic.directions, strict=True):
        points = np.column_stack([periods, spectrum.design(periods, found.q)])
        legend = f"Sd {name}, q = {number(found.q, 2)}"
        curves.append(Line(points, colour, 1.8, name == "T", legend))
        states = [(found.uncracked, tr("uncracked")), (found.cracked, tr("cracked"))]
        for response, state in [(found.cracked, tr("main mode"))] if isinstance(seismic, ModalAnalysis) else states:
            point, legend = (
                np.array([[response.period, response.design]]),
                f"{name} {state} {number(response.period, 3)} s",
            )
            marks.append(Marks(point, colour, "dot" if response is found.uncracked else "ring", 9, legend=legend))
    title = tr("SLV spectra on soil {soil}", soil=spectrum.soil.value)
    return Figure(title, [_ORIGIN, *curves, *marks], tr("Period T [s]"), "S [g]")
