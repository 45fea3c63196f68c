"""A jacketed section written out as one monolithic section."""

import shapely

from pierwright.core.language import message
from pierwright.core.model.jacket import Jacket
from pierwright.core.model.project import Section
from pierwright.core.model.regions import Polygon, Ring
from pierwright.core.model.reinforcement import BarPoints
from pierwright.core.section.bar_layout import Bars
from pierwright.core.section.geometry import Geometry, Problem, ring_points
from pierwright.core.units import in_unit


def monolithic(old: Section, geometry: Geometry, bars: Bars, jacket: Jacket) -> Section:
    """The jacketed section: the old regions and bars where they are, then those of the jacket, and its stirrups."""
    held = (
        BarPoints.new(diameter=rule.diameter, bundle=rule.bundle, steel=rule.steel).model_copy(
            update={"points": tuple(map(tuple, bars.centres[bars.rules == n].tolist()))}
        )
        for n, rule in enumerate(old.bars)
    )
    parts = {
        "region": (*old.region, *_regions(geometry, jacket)),
        "bars": (*held, jacket.bars),
        "stirrups": jacket.stirrups,
        "jacket": None,
        "shear": jacket.shear.model_copy(update={"cot_theta": jacket.shear.cot_theta or old.shear.cot_theta}),
    }
    return old.model_copy(update=parts)


def _regions(geometry: Geometry, jacket: Jacket) -> list[Polygon]:
    def ring(points: shapely.LinearRing) -> Ring:
        return tuple((x, y, 0.0) for x, y in ring_points(points).tolist())

    old = outer_shape(shapely.union_all(geometry.polygons))
    outer = (old.convex_hull if jacket.fill_recesses else old).simplify(1e-7)
    added = outer.buffer(jacket.thickness, join_style="mitre") - old
    # Not validated: `Geometry` reports too many vertices as a fault of the drawing.
    return [
        Polygon.model_construct(
            concrete=jacket.concrete, outline=ring(part.exterior), holes=tuple(map(ring, part.interiors))
        )
        for part in shapely.get_parts(added)
    ]


def outer_shape(concrete: shapely.Geometry) -> shapely.Geometry:
    """The concrete with its voids filled."""
    return shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(concrete))))


def jacket_problems(jacket: Jacket) -> list[Problem]:
    needed = jacket.cover + jacket.stirrup_diameter + jacket.diameter
    if needed <= in_unit(jacket.thickness, "mm") + 1e-6:
        return []
    return [Problem(message("The jacket is too thin: its cover, stirrups and bars take {size} mm.", size=needed))]
