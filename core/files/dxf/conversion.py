"""From the chosen shapes of a drawing to the regions and bars of a section."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely

from pierwright.core.errors import InputError
from pierwright.core.files.dxf.choices import CONCRETE_LAYER, METRES, DxfChoices, Role
from pierwright.core.files.dxf.curves import XY, Affine
from pierwright.core.files.dxf.items import SOLIDS, DrawingFault, Reason, Skipped, grouped
from pierwright.core.files.dxf.loops import Loop
from pierwright.core.files.dxf.remarks import reading_notes, refuse_broken_outlines, unit_notes
from pierwright.core.files.dxf.survey import DrawnBody, DrawnRegion, Survey
from pierwright.core.files.tables.sheet import shortened
from pierwright.core.language import N_, number, tr
from pierwright.core.limits import MAX_BAR_RULES, MAX_BARS, MAX_REGIONS, MAX_VERTICES
from pierwright.core.model.base import COORDINATE_LIMIT
from pierwright.core.model.materials import Steel
from pierwright.core.model.regions import Polygon, Ring
from pierwright.core.model.reinforcement import BarPoints
from pierwright.core.section.bar_layout import bar_area
from pierwright.core.section.geometry import geometry_of

_MAX_VOIDS = 200
_THINNING_MM = (0.01, 0.05, 0.2, 0.5)
_FEW_VERTICES = 24
_BARE_FACE_MM = 0.01


@dataclass(frozen=True)
class DrawnShape:
    """One of the separate shapes. `area` and `size` are in metres, `place` in the coordinates of the drawing."""

    area: float
    size: XY
    holes: int
    bars: int
    layer: str
    place: XY
    chosen: bool


@dataclass(frozen=True)
class ImportedDrawing:
    """In metres, but `steel_area` in mm². `placement` takes a point of the drawing to its place in the section.

    `jacket` holds the positions of the regions of separate concrete.
    """

    regions: tuple[Polygon, ...]
    bars: tuple[BarPoints, ...]
    skipped: tuple[Skipped, ...]
    notes: tuple[str, ...]
    unit: str
    shapes: tuple[DrawnShape, ...]
    placement: Affine
    jacket: tuple[int, ...]

    @property
    def has_jacket(self) -> bool:
        return bool(self.jacket)

    @property
    def area(self) -> float:
        return geometry_of(self.regions).properties.area

    @property
    def holes(self) -> int:
        return geometry_of(self.regions).void_count

    @property
    def bar_count(self) -> int:
        return sum(len(rule.points) for rule in self.bars)

    @property
    def steel_area(self) -> float:
        return float(sum(1e6 * len(rule.points) * bar_area(rule.diameter) for rule in self.bars))


def is_export(body: DrawnBody) -> bool:
    return any(part.outline.layer.upper() == CONCRETE_LAYER for part in body.parts)


def chosen_bodies(survey: Survey, wanted: tuple[int, ...] | None) -> list[DrawnBody]:
    bodies = survey.bodies
    if wanted is not None:
        return [body for position, body in enumerate(bodies) if position in wanted]
    # An export holds one section, however many pieces it has. Other drawings often show several sections.
    return list(filter(is_export, bodies)) or ([body for body in bodies if len(body.bars) >= 3] or bodies)[:1]


def shapes_of(survey: Survey, unit: str, wanted: tuple[int, ...] | None) -> tuple[DrawnShape, ...]:
    chosen, metres = chosen_bodies(survey, wanted), METRES[unit]
    shapes = []
    for body in survey.bodies:
        left, bottom, right, top = body.polygon.bounds
        size, place = ((right - left) * metres, (top - bottom) * metres), ((left + right) / 2, (bottom + top) / 2)
        holes = int(shapely.get_num_interior_rings(shapely.get_parts(body.polygon)).sum())
        area, layer = body.polygon.area * metres**2, body.loops[0].layer
        shapes.append(DrawnShape(area, size, holes, len(body.bars), layer, place, body in chosen))
    return tuple(shapes)


def converted(survey: Survey, choices: DxfChoices, unit: str, stated: str | None, notes: list[str]) -> ImportedDrawing:
    if choices.refusal:
        raise InputError(str(choices.refusal))
    shapes, bodies = shapes_of(survey, unit, choices.shapes), chosen_bodies(survey, choices.shapes)
    if shapes and (not bodies or not set(choices.shapes or ()) <= set(range(len(shapes)))):
        raise InputError(tr("choose one or more of the {count} shapes of the drawing", count=len(shapes)))
    refuse_broken_outlines(survey, bodies)
    if not bodies:
        raise InputError(_why_no_outline(survey))
    concrete = shapely.union_all([body.polygon for body in bodies])
    left, bottom, right, top = concrete.bounds
    about_unit = unit_notes(max(right - left, top - bottom), unit, stated)
    notes = [*about_unit, *notes, *_shape_notes(shapes), *reading_notes(survey, bodies)]

    turn = METRES[unit] * (1, 1j, -1, -1j)[choices.quarter_turns % 4]
    placement = Affine(turn, 1j * turn, -turn * complex(*concrete.centroid.coords[0]) if choices.centred else 0)
    try:
        if max(abs(v) for corner in ((left, bottom), (right, top)) for v in placement.place(corner)) > COORDINATE_LIMIT:
            raise InputError(tr("the section is too far from the origin: check the unit, or centre it"))
        parts = [part for body in bodies for part in body.parts]
        parts.sort(key=lambda part: part.outline.number)
        # A section that is all jacket has only one concrete.
        new = [part for part in parts if part.is_jacket] if not all(part.is_jacket for part in parts) else []
        pieces = _regions(parts, placement, survey.mm, notes)
        jacket = tuple(position for position, (part, _) in enumerate(pieces) if part in new)
        regions = tuple(r.edited(concrete=choices.jacket_concrete) if part in new else r for part, r in pieces)
        bars = _bars(bodies, placement, shapely.union_all([part.polygon for part in new]), choices.jacket_steel)
    except InputError as error:
        # A wrong unit is the usual cause: it turns bars into voids.
        error.args = (". ".join([str(error).rstrip("."), *about_unit[-1:]]),)
        raise
    unused = list(survey.left)
    for body in (body for body, shape in zip(survey.bodies, shapes, strict=True) if not shape.chosen):
        loops = [*body.loops, *(bar.loop for bar in body.bars)]
        unused += [entry for loop in loops for entry in loop.left_out(Reason.OTHER_SHAPE)]
    return ImportedDrawing(regions, bars, grouped(unused), tuple(notes), unit, shapes, placement, jacket)


def _why_no_outline(survey: Survey) -> str:
    if solid := next((item for item, why in survey.left if why is Reason.UNSUPPORTED and item.kind in SOLIDS), None):
        text = N_(
            "the drawing has no closed outline, and its {kind} on layer {layer} is not read: explode it into lines"
        )
        return tr(text, kind=solid.kind, layer=shortened(solid.layer))
    counts: dict[Reason, int] = {}
    for group in grouped(survey.left):
        counts[group.reason] = counts.get(group.reason, 0) + group.count
    if not counts:
        return tr("the drawing is empty")
    found = "; ".join(f"{reason.label} ({count})" for reason, count in counts.items())
    return tr("the drawing has no closed outline for the concrete. Left out: {found}", found=found)


def _shape_notes(shapes: Sequence[DrawnShape]) -> list[str]:
    chosen = [str(position) for position, shape in enumerate(shapes, start=1) if shape.chosen]
    notes = []
    if len(chosen) < len(shapes):
        text = N_("The drawing has {count} separate shapes. Imported: {chosen}. The others are left out.")
        notes.append(tr(text, count=len(shapes), chosen=", ".join(chosen)))
    if len(chosen) > 1:
        notes.append(tr("{count} separate shapes are imported as one section.", count=len(chosen)))
    return notes


def _regions(
    parts: list[DrawnRegion], placement: Affine, mm: float, notes: list[str]
) -> list[tuple[DrawnRegion, Polygon]]:
    if len(parts) > MAX_REGIONS or any(len(part.holes) > _MAX_VOIDS for part in parts):
        text = N_("the section has more than {regions} outlines, or one with more than {voids} voids")
        raise InputError(tr(text, regions=MAX_REGIONS, voids=_MAX_VOIDS))
    rings = _within_vertex_limit([loop for part in parts for loop in (part.outline, *part.holes)], mm, notes)

    def placed(ring: Ring) -> Ring:
        moved = placement.ring(ring, True)
        return tuple((round(x, 9) + 0.0, round(y, 9) + 0.0, round(bulge, 14)) for x, y, bulge in moved)

    regions = [
        (part, Polygon.parse({"outline": placed(outline), "holes": list(map(placed, holes))}))
        for part in parts
        for outline, *holes in _rings_of(part, rings, mm)
    ]
    if problems := geometry_of(tuple(region for _, region in regions)).problems:
        places = [(complex(*place) - placement.origin) / placement.along_x for place in problems[0].places]
        raise DrawingFault(str(problems[0].text), next(((place.real, place.imag) for place in places), None))
    return regions


def _rings_of(part: DrawnRegion, rings: dict[Loop, Ring], mm: float) -> list[list[Ring]]:
    """The outline and the holes of each piece. A niche, or a core with a bare face, is no hole and is cut out."""
    near = _BARE_FACE_MM * mm
    at_face = [hole for hole in part.holes if hole.polygon.distance(part.outline.polygon.exterior) <= near]
    # Grown a little, so that one which only touches the face opens it.
    niches = [v.polygon.buffer(2 * near, join_style="mitre") for v in at_face if v.role is Role.VOIDS]
    if not niches and not any(core in at_face for core in part.cores):
        return [[rings[loop] for loop in (part.outline, *part.holes)]]
    concrete = part.polygon - shapely.union_all(niches) if niches else part.polygon
    pieces = [p for p in shapely.get_parts(concrete) if p.area > near * p.length]
    return [[tuple((x, y, 0.0) for x, y in ring.coords[:-1]) for ring in shapely.get_rings(p)] for p in pieces]


def _within_vertex_limit(loops: list[Loop], mm: float, notes: list[str]) -> dict[Loop, Ring]:
    def corners(loop: Loop) -> int:
        return len(loop.polygon.exterior.coords) - 1

    def thinned(loop: Loop, tolerance: float) -> Loop:
        if len(loop.chain.ring) <= _FEW_VERTICES:
            return loop
        points = loop.polygon.simplify(tolerance * mm).exterior.coords[:-1]
        return Loop(replace(loop.chain, ring=tuple((x, y, 0.0) for x, y in points)), loop.role)

    if sum(map(corners, loops)) <= MAX_VERTICES:
        return {loop: loop.chain.ring for loop in loops}
    for tolerance in _THINNING_MM:
        fewer = {loop: thinned(loop, tolerance) for loop in loops}
        if sum(map(corners, fewer.values())) <= MAX_VERTICES:
            text = N_("The outlines have more than {limit} vertices. They were thinned, within {tolerance} mm.")
            notes.append(tr(text, limit=MAX_VERTICES, tolerance=number(tolerance)))
            return {loop: thin.chain.ring for loop, thin in fewer.items()}
    raise InputError(tr("The section has more than {limit} vertices.", limit=MAX_VERTICES))


def _bars(
    bodies: list[DrawnBody], placement: Affine, jacket: shapely.Geometry, steel: Steel | None
) -> tuple[BarPoints, ...]:
    """A rule for each diameter. The bars in the `jacket` have rules of their own, with its `steel`."""
    centres: dict[tuple[bool, float], list[XY]] = {}
    for bar in (bar for body in bodies for bar in body.bars):
        x, y = placement.place(bar.centre)
        key = bool(shapely.contains_xy(jacket, *bar.centre)), bar.diameter
        centres.setdefault(key, []).append((round(x, 9) + 0.0, round(y, 9) + 0.0))
    if sum(map(len, centres.values())) > MAX_BARS or len(centres) > MAX_BAR_RULES:
        text = N_("the section has more than {bars} bars, or more than {sizes} sizes of bar")
        raise InputError(tr(text, bars=MAX_BARS, sizes=MAX_BAR_RULES))
    return tuple(
        BarPoints.parse({"diameter": size, "points": centres[is_new, size], "steel": steel if is_new else None})
        for is_new, size in sorted(centres, key=lambda key: (key[0], -key[1]))
    )
