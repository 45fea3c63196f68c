"""The picture, tables and method of a concrete web. Table ids and column keys are public."""

from pierwright.core.checks.elements.web import ConcreteWebResult
from pierwright.core.figures.web_drawing import web_elevation
from pierwright.core.language import N_, tr
from pierwright.core.report.elements.unit_columns import figures
from pierwright.core.report.elements.view import Listing, Picture, View
from pierwright.core.report.table import Column, Table


def _shear(result: ConcreteWebResult) -> Table:
    states = result.states
    columns = [
        Column("combination", N_("Combination"), [state.name for state in states]),
        figures("VEd", "VEd", (state.shear for state in states), "kN", 0),
        figures("VPd", "VPd", (state.prestress for state in states), "kN", 0),
        figures("Vnet", "Vnet", (state.net for state in states), "kN", 0),
        figures("cot_theta", "cot θ", (state.cot_theta for state in states), decimals=2),
        figures("VRsd", "VRsd", (state.ties for state in states), "kN", 0),
        figures("VRcd", "VRcd", (state.struts for state in states), "kN", 0),
        figures("added_tension", N_("Added to the chord"), (abs(s.net) * s.cot_theta / 2 for s in states), "kN", 0),
    ]
    return Table("web-shear", tr("Shear in the web"), columns)


def _tendons(result: ConcreteWebResult) -> Table:
    tendons = result.element.tendon
    columns = [
        Column("tendon", N_("Tendon"), [tendon.name or str(n + 1) for n, tendon in enumerate(tendons)]),
        figures("area", "Ap", (tendon.wires * tendon.wire_area for tendon in tendons), "mm²", 0),
        figures("angle", N_("Angle"), (tendon.angle for tendon in tendons), "°"),
        figures("force", N_("P after losses"), result.tendon_forces, "kN"),
        figures("vertical", "P sin α", result.components, "kN"),
    ]
    return Table("web-tendons", tr("Forces of the tendons"), columns)


VIEW = View(
    pictures=(Picture(N_("Elevation"), web_elevation),),
    listings=(Listing("web-shear", N_("Resistances"), _shear), Listing("web-tendons", N_("Prestress"), _tendons)),
    method=(
        N_(
            "The vertical component of each tendon, after losses and with its partial factor, is taken off the design "
            "shear. The rest is carried by a truss with a lever arm of 0.9 d. Bent bars count with the sine of their "
            "angle, for no more than the stirrups carry, and not at all against a reversed shear."
        ),
        N_("A tendon that adds to the shear counts with no less than its force before the losses."),
    ),
)
