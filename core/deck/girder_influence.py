"""The influence line of the normal stress in a steel girder, for fatigue."""

from pierwright.core.arrays import Floats
from pierwright.core.deck.girder_effective import Sense, with_shear_lag
from pierwright.core.deck.girder_layout import GirderLayout
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.elements.steel import SteelGirder


def stress_influence(
    girder: SteelGirder, x: float, fibre_height: float | None, lane_offset: float
) -> tuple[Floats, Floats]:
    """Places along the deck in m, and the stress in MPa (tension positive) at `x` under 1 kN at each.

    It is of the most stressed girder in service, with shear lag. `x` runs from the start of the girder, `fibre_height`
    is in m above its underside, and `lane_offset` is the y of the load.
    """
    layout, height = GirderLayout(girder.model_copy(update={"stage": None})), 1000 * (fibre_height or 0.0)
    if not 0 <= x <= layout.length:
        raise InputError(tr("x = {x} m is beyond the girder, which is {length} m long.", x=x, length=layout.length))
    if not 0 <= height <= (depth := layout.section(0, x).depth) + 1e-6:
        raise InputError(tr("The fibre is outside the girder, which is {depth} m deep there.", depth=depth / 1000))
    line = layout.beam.moment_line(x)
    sense = Sense.SAGGING if line.y.max() > -line.y.min() else Sense.HOGGING

    def per_moment(index: int) -> float:
        section = layout.section(index, x)
        properties = with_shear_lag(section, layout.betas(section, x, sense))
        return layout.share(index, lane_offset) * 1e6 * (properties.centroid - height) / properties.inertia

    return line.x, line.y * max(map(per_moment, layout.checked), key=abs)
