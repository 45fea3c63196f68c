"""The seismic action at the site: its hazard, where that comes from, and the spectra."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pierwright.core.actions.hazard import beyond_the_table, site_spectra
from pierwright.core.checks.project import ProjectResult
from pierwright.core.codes.ch3_actions.earthquake import reference_period
from pierwright.core.figures.spectrum_plots import spectrum_plot
from pierwright.core.language import N_, tr
from pierwright.core.model.site import GRID_PERIODS, Earthquake, Soil
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.report.chapters.pier_groups import names_text
from pierwright.core.report.document import Block, Figures, Paragraph, TableBlock
from pierwright.core.report.input_tables import settings_table
from pierwright.core.report.pier_tables import hazard_table
from pierwright.core.report.table import Column, Table


def earthquake(whole: ProjectResult) -> Iterator[Block]:
    viaduct = whole.project.viaduct
    if viaduct is None or (site := viaduct.earthquake) is None:
        return
    yield TableBlock(settings_table(tr("Earthquake"), site))
    if not site_spectra(site):
        yield Paragraph(spectrum_plot(site, "horizontal").title, strong=True)
        return
    yield from _origin(site)
    yield _hazard_on(site, site.soil)
    yield from _other_soils(viaduct, site)
    caption = tr("Spectra on soil {soil}, with 5 % damping", soil=site.soil.value)
    yield Figures([spectrum_plot(site, kind) for kind in ("horizontal", "vertical", "displacement")], caption)


def _hazard_on(site: Earthquake, soil: Soil) -> Block:
    title = tr("Seismic hazard, and spectrum on soil {soil}", soil=soil.value)
    return TableBlock(replace(hazard_table(site.edited(soil=soil)), title=title))


def _other_soils(viaduct: Viaduct, site: Earthquake) -> Iterator[Block]:
    for soil in Soil:
        positions = [n for n, support in enumerate(viaduct.support) if support.soil is soil]
        if positions and soil is not site.soil:
            yield Paragraph(
                tr("On soil {soil}: {names}.", soil=soil.value, names=names_text(viaduct, positions)), leads=True
            )
            yield _hazard_on(site, soil)


def _origin(site: Earthquake) -> Iterator[Block]:
    states = [state.value for state in site_spectra(site)]
    typed = [state for state in states if getattr(site, state)]
    years = reference_period(site.nominal_life, site.use_class)
    yield Paragraph(tr("The reference period VR is {years} years.", years=years))
    if typed:
        yield Paragraph(tr("The designer gave the hazard for {states}.", states=", ".join(typed)))
    if from_grid := [state for state in states if state not in typed]:
        text = N_("The hazard for {states} is interpolated from these nodes of the official grid.")
        yield Paragraph(tr(text, states=", ".join(from_grid)), leads=True)
        yield TableBlock(_nodes_table(site))
    if beyond := beyond_the_table(site):
        text = N_(
            "The return period of {states} is outside the {least} to {most} years of the hazard table, "
            "so the nearest period of the table is used."
        )
        listed = ", ".join(state.value for state in beyond)
        yield Paragraph(tr(text, states=listed, least=GRID_PERIODS[0], most=GRID_PERIODS[-1]), strong=True)


def _nodes_table(site: Earthquake) -> Table:
    rows = [
        (node, key, label) for node in site.node for key, label in (("ag", "ag [g]"), ("F0", "F0"), ("Tc", "Tc* [s]"))
    ]
    values = np.array([getattr(node, key) for node, key, _ in rows]).T
    columns = [
        Column("node", N_("Node"), [str(node.number) for node, *_ in rows]),
        Column("longitude", N_("Longitude"), np.array([node.longitude for node, *_ in rows]), "°", 4),
        Column("latitude", N_("Latitude"), np.array([node.latitude for node, *_ in rows]), "°", 4),
        Column("quantity", N_("Quantity"), [label for *_, label in rows]),
        *(
            Column(str(years), str(years), v, "a", 3, translated=False)
            for years, v in zip(GRID_PERIODS, values, strict=True)
        ),
    ]
    return Table("nodes", tr("Grid nodes, by return period"), columns)
