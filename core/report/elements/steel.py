"""The pictures, tables and method of a steel girder."""

from pierwright.core.checks.elements.steel import SteelGirderResult
from pierwright.core.checks.elements.steel_rows import design_strength
from pierwright.core.codes.book import Working
from pierwright.core.deck.girder_effective import Sense
from pierwright.core.figures.figure import Figure
from pierwright.core.figures.girder_drawing import deck_drawing, elevation_drawing, section_drawing
from pierwright.core.figures.girder_plots import deflection_plot, force_plot, stress_plot
from pierwright.core.language import N_, tr
from pierwright.core.report.elements import steel_tables as tables
from pierwright.core.report.elements.view import Listing, Picture, View


def _stresses(result: SteelGirderResult) -> Figure:
    if (row := result.most_stressed) is None:
        return Figure(tr("There are no forces."))
    strength = design_strength(Working(result.edition), result.element, row.section.web_fy)
    return stress_plot(row, result.describe(row), strength)


VIEW = View(
    pictures=(
        Picture(N_("Section"), lambda result: section_drawing(result.layout, Sense.SAGGING)),
        Picture(N_("Hogging"), lambda result: section_drawing(result.layout, Sense.HOGGING)),
        Picture(N_("Deck"), lambda result: deck_drawing(result.layout, result.loads)),
        Picture(N_("Elevation"), lambda result: elevation_drawing(result.layout)),
        Picture(N_("Moment"), lambda result: force_plot(result.analysis, result.typed, True)),
        Picture(N_("Shear"), lambda result: force_plot(result.analysis, result.typed, False)),
        Picture(N_("Stresses"), _stresses),
        Picture(N_("Deflection"), lambda result: deflection_plot(result.analysis)),
    ),
    listings=(
        Listing("steel-sections", N_("Sections"), tables.sections_table),
        Listing("steel-parts", N_("Classes"), tables.parts_table),
        Listing("steel-shear-lag", N_("Shear lag"), tables.shear_lag_table),
        Listing("steel-panels", N_("Panels"), tables.panels_table),
        Listing("steel-webs", N_("Webs"), tables.webs_table),
        Listing("steel-shares", N_("Courbon"), tables.shares_table),
        Listing("steel-forces", N_("Envelope"), tables.forces_table, long=True),
        Listing("steel-reactions", N_("Reactions"), tables.reactions_table),
        Listing("steel-camber", N_("Camber"), tables.camber_table, long=True),
    ),
    method=(
        N_(
            "Each steel girder is an elastic beam on rigid supports that stop it twisting, in the stages too."
            " It takes Courbon's share of the loads; a lone box takes their torque too. The partial factors are those"
            " of column A1, with site loads as variable actions and jacking as a settlement. The greatest shear is"
            " taken with the greatest moment."
        ),
        N_("Stresses are elastic, on the section reduced for shear lag and local buckling."),
    ),
)
