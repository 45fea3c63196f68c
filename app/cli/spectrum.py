"""The `spectrum` command."""

import re
from argparse import Namespace

import numpy as np

from pierwright.app.cli.output import emit, language_of_data, progress_line, refuse_overwriting, say
from pierwright.core.actions.hazard import interpolated
from pierwright.core.arrays import Floats
from pierwright.core.codes.ch3_actions.earthquake import LONGEST_PERIOD, Spectrum, eta
from pierwright.core.errors import InputError
from pierwright.core.files.hazard import read_hazard_grid
from pierwright.core.files.tables import parse_number
from pierwright.core.language import N_, number, tr
from pierwright.core.model.site import GRID_PERIODS, Hazard, Soil, Topography
from pierwright.core.report.table import Column, Table

_TYPED = ("--ag", "--f0", "--tc")
_FROM_GRID = ("--grid", "--lon", "--lat", "--return-period")
_USUAL_DAMPING = 5.0


def spectrum(options: Namespace) -> int:
    refuse_overwriting(options.output, options.grid)
    notes: list[str] = []
    # With semicolons between the periods, a comma is free to be the decimal mark.
    texts = re.split(";" if ";" in options.periods else ",", options.periods)
    periods = np.array([flag_number("--periods", text, 0, 100) for text in texts])
    site = site_spectrum(options, notes)
    ordinates = _ordinates(site, periods, options)
    if options.component == "displacement":
        result = Column("sd_m", "SDe", ordinates, "m", 4, translated=False)
    else:
        symbol = "Sve" if options.component == "vertical" else "Se" if options.q is None else "Sd"
        result = Column("sa_g", symbol, ordinates, "g", 4, translated=False)
        if periods.max() > LONGEST_PERIOD:
            note = N_("The code's acceleration spectrum holds up to {limit} s; longer periods follow its last branch.")
            notes.append(tr(note, limit=LONGEST_PERIOD))
    with language_of_data(options):
        emit(Table("spectrum", tr("Spectrum"), [Column("period_s", N_("Period"), periods, "s"), result]), options)
    say(notes)
    return 0


def flag_number(flag: str, text: str, least: float, most: float) -> float:
    try:
        value = parse_number(text)
    except InputError as error:
        raise InputError(f"{flag}: {error}") from None
    if not least <= value <= most:
        problem = N_("{flag} must be from {least} to {most}, not {value}")
        raise InputError(tr(problem, flag=flag, least=least, most=most, value=value))
    return value + 0.0


def site_spectrum(options: Namespace, notes: list[str]) -> Spectrum:
    return Spectrum(_hazard(options, notes), Soil(options.soil), Topography(options.topography))


def _hazard(options: Namespace, notes: list[str]) -> Hazard:
    given = tuple(flag for flag in _TYPED + _FROM_GRID if getattr(options, flag[2:].replace("-", "_")) is not None)
    if given == _TYPED:
        ag, F0 = flag_number("--ag", options.ag, 0.001, 1), flag_number("--f0", options.f0, 2, 4)
        return Hazard.parse({"ag": ag, "F0": F0, "Tc": flag_number("--tc", options.tc, 0.05, 1)})
    if given != _FROM_GRID:
        problem = N_("give either all of {typed}, or all of {grid}")
        raise InputError(tr(problem, typed=" ".join(_TYPED), grid=" ".join(_FROM_GRID)))
    longitude, latitude = flag_number("--lon", options.lon, -180, 180), flag_number("--lat", options.lat, -90, 90)
    years = flag_number("--return-period", options.return_period, GRID_PERIODS[0], GRID_PERIODS[-1])
    nodes = read_hazard_grid(options.grid, progress_line()).nodes_around(longitude, latitude)
    hazard = interpolated(nodes, longitude, latitude, years)
    values = {name: number(value, 4) for name, value in hazard}
    note = N_("From the grid nodes {nodes}: ag = {ag} g, F0 = {F0}, Tc* = {Tc} s.")
    notes.append(tr(note, nodes=", ".join(str(node.number) for node in nodes), **values))
    return hazard


def _ordinates(site: Spectrum, periods: Floats, options: Namespace) -> Floats:
    damping = _USUAL_DAMPING if options.damping is None else flag_number("--damping", options.damping, 0.5, 100)
    if options.q is not None:
        q = flag_number("--q", options.q, 1, 10)
        if options.component != "horizontal" or damping != _USUAL_DAMPING:
            raise InputError(tr("--q is for the horizontal spectrum alone, where it takes the place of --damping"))
        return site.design(periods, q)
    spectra = {"horizontal": site.elastic, "vertical": site.vertical, "displacement": site.displacement}
    return spectra[options.component](periods, eta(xi=damping))
