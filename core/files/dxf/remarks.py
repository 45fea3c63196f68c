"""What the engineer must know about a reading before trusting it, and the gaps that forbid one."""

import shapely

from pierwright.core.files.dxf.bars import USUAL_SIZES, Bar
from pierwright.core.files.dxf.choices import JACKET_LAYERS, MAX_GAP_MM, METRES, Role
from pierwright.core.files.dxf.doubts import Doubt, doubt_notes
from pierwright.core.files.dxf.items import DrawingFault, Item, Reason, place_text
from pierwright.core.files.dxf.joining import join
from pierwright.core.files.dxf.layer_names import LayerWord, named
from pierwright.core.files.dxf.loops import SAME_POINT_MM, Loop
from pierwright.core.files.dxf.survey import DrawnBody, DrawnRegion, Survey
from pierwright.core.files.tables.sheet import listed, shortened
from pierwright.core.language import N_, number, tr

PIER_SIZES = (0.5, 30.0)
_SMALL_VOID_MM = 110
_UNNOTICED_GAP_MM, _LEAST_COVER_MM = 0.05, 13
_ANYWHERE = {
    Reason.UNSUPPORTED: N_("a {kind} is not read. If it is part of the section, explode it."),
    Reason.NO_BLOCK: N_("the content of a block is not in this file. If it is an external reference, bind it."),
    Reason.TILTED: N_("an object that is not in the XY plane was left out."),
}
_SET_ASIDE = {
    Reason.STIRRUP: N_("a closed line was taken for a stirrup or a ring, not a void."),
    Reason.MARK: N_("by the name of the layer, a circle or closed line was taken for a tube or a mark."),
    Reason.FRAME: N_("a closed line was taken for a frame. If it is the outline, set its layer to Concrete."),
}
_NEARBY = {
    Reason.CROSSING: N_("a closed line that crosses itself was left out."),
    Reason.OUTSIDE: N_("a circle or a void outside the concrete was left out."),
    Reason.BAR_SIZE: N_("something was left out that is not a circle of 4 to 100 mm. If it is a bar, check the unit."),
}


def refuse_broken_outlines(survey: Survey, bodies: list[DrawnBody]) -> None:
    """With the outline broken its void would pass for the concrete, and with a void broken the pier for solid."""
    mm, concrete = survey.mm, shapely.union_all([body.polygon for body in bodies])

    def encloses(shape: shapely.Geometry) -> bool:
        return not bodies or (concrete & shape).area > 0.99 * concrete.area

    suspects = [(item, why) for item, why in survey.left if named(item.layer) is not LayerWord.STIRRUP]
    for item in (item for item, why in suspects if why is Reason.CROSSING and len(item.points) > 2):
        if encloses(shapely.multipoints(item.points).convex_hull):
            text = N_("the outline on layer {layer} that starts at {place} crosses itself: mend it or ignore its layer")
            raise DrawingFault(tr(text, layer=shortened(item.layer), place=place_text(item.place)), item.place)
    loose = [item for item, why in suspects if why is Reason.OPEN]
    for chain in join(loose, SAME_POINT_MM * mm, MAX_GAP_MM * mm).chains:
        shape = Loop(chain, Role.AUTOMATIC).polygon
        if chain.gap <= SAME_POINT_MM * mm or shape.area <= chain.gap * shape.length:
            continue
        shape = shapely.make_valid(shape)
        held = len(survey.bars.inside(shape))
        is_void = (concrete & shape).area > 0.99 * shape.area and held < 2
        # It may be the true section, beside which only some detail is closed.
        is_rival = held >= 3 and not any(body.bars for body in bodies)
        if is_void or is_rival or encloses(shape):
            text = N_(
                "the outline on layer {layer} has a gap of {gap} mm at {place}: close it, raise the gap tolerance "
                "or ignore its layer"
            )
            gap, place = number(chain.gap / mm, digits=3), chain.gap_place
            raise DrawingFault(tr(text, layer=shortened(chain.items[0].layer), gap=gap, place=place_text(place)), place)


def unit_notes(size: float, unit: str, stated: str | None) -> list[str]:
    """`size` is the longer side of the section in drawing units."""
    notes = []
    if stated and unit != stated:
        notes.append(tr("The file states {stated}; it was read in {unit}.", stated=stated, unit=unit))
    if not PIER_SIZES[0] <= size * METRES[unit] <= PIER_SIZES[1]:
        text = N_("In {unit} the section is {size} m across, which is unlikely for a pier. Check the unit.")
        notes.append(tr(text, unit=unit, size=number(size * METRES[unit], digits=4)))
    elif unit == stated and unit in ("in", "ft"):
        text = N_("The file states {unit}, as CAD templates often do whatever was drawn. Check the unit.")
        notes.append(tr(text, unit=unit))
    return notes


def reading_notes(survey: Survey, bodies: list[DrawnBody]) -> list[str]:
    concrete = shapely.union_all([body.polygon for body in bodies])
    bars = [bar for body in bodies for bar in body.bars]
    doubts = [*survey.doubts, *(doubt for body in bodies for doubt in body.doubts)]
    for part in (part for body in bodies for part in body.parts):
        doubts += _about_lines(part, survey.mm) + _about_voids(part, survey)
    doubts += _about_findings(survey, concrete)
    outlines = {loop.layer for body in bodies for loop in body.loops}
    doubts += _about_bars(bars, concrete, survey.mm) + _about_the_rest(survey, concrete, outlines)
    doubts += _about_fills(survey, concrete, {bar.loop.layer for bar in bars} - outlines)
    for other in survey.bodies:
        if all(other is not body for body in bodies) and other.polygon.intersects(concrete):
            text = N_("a closed line that touches or crosses the section was left out, as a separate shape.")
            doubts.append(Doubt(text, other.loops[0].layer, other.loops[0].place))
    notes = doubt_notes(doubts)
    if any(item.layer.upper() in JACKET_LAYERS and why is Reason.IGNORED for item, why in survey.left):
        notes.append(tr("The jacket of an exported section is left out. Add it with Insert > Jacket."))
    if not bars:
        notes.append(tr("No bars were found. A bar is a circle inside the concrete."))
    if odd := sorted({bar.diameter for bar in bars} - USUAL_SIZES):
        text = N_("Unusual bar diameters: {sizes} mm. Check that the bars are drawn to scale.")
        notes.append(tr(text, sizes=listed([f"Ø{number(size)}" for size in odd])))
    return notes


def _about_lines(part: DrawnRegion, mm: float) -> list[Doubt]:
    doubts = []
    for loop in part.loops:
        if loop.chain.gap > _UNNOTICED_GAP_MM * mm:
            doubts.append(Doubt(N_("a gap within the tolerance was closed."), loop.layer, loop.chain.gap_place))
        if loop.chain.items[0].hatch:
            doubts.append(Doubt(N_("the boundary of a hatch was read as a closed line."), loop.layer, loop.place))
        if loop.chain.fork:
            doubts.append(Doubt(N_("the lines fork. The outermost were followed."), loop.layer, loop.chain.fork))
        if sloping := next((item for item in loop.chain.items if item.sloping), None):
            doubts.append(Doubt(N_("a line is not level. It was read as seen from above."), loop.layer, sloping.place))
    return doubts


def _about_voids(part: DrawnRegion, survey: Survey) -> list[Doubt]:
    text = N_("a small closed line was taken for a void. If it is a bar, set its layer to Bars.")
    small = [void for void in part.voids if void.role is Role.AUTOMATIC and void.size[1] < _SMALL_VOID_MM * survey.mm]
    return [Doubt(text, void.layer, void.place) for void in small if len(survey.findings[void].answers) == 1]


def _about_findings(survey: Survey, concrete: shapely.Geometry) -> list[Doubt]:
    """What was set aside without a question. Stirrups on a layer of that name are no news."""
    return [
        Doubt(_SET_ASIDE[finding.answers[0].reason], loop.layer, loop.place)
        for loop, finding in survey.findings.items()
        if len(finding.answers) == 1 and finding.answers[0].role is Role.IGNORE
        if finding.answers[0].reason in _SET_ASIDE and loop.polygon.intersects(concrete)
        if named(loop.layer) is not LayerWord.STIRRUP
    ]


def _about_bars(bars: list[Bar], concrete: shapely.Geometry, mm: float) -> list[Doubt]:
    doubts = []
    depths = shapely.distance(concrete.boundary, [shapely.Point(bar.centre) for bar in bars] or None)
    for index, bar in enumerate(bars):
        is_guess = bar.loop.role is Role.AUTOMATIC
        if depths[index] / mm < bar.diameter / 2 - 0.5:
            text = N_("a bar sticks out of the concrete.")
        elif is_guess and depths[index] / mm < bar.diameter / 2 + _LEAST_COVER_MM:
            text = N_("a bar has almost no cover. Check that the outline is the concrete and not a stirrup.")
        elif is_guess and not bar.loop.chain.items[0].diameter:
            text = N_("a round line that is not a circle was taken for a bar. If it is a hole, set its layer to Voids.")
        else:
            continue
        doubts.append(Doubt(text, bar.loop.layer, bar.centre))
    return doubts


def _about_fills(survey: Survey, concrete: shapely.Geometry, bar_layers: set[str]) -> list[Doubt]:
    text = N_("a hatch or point has no circle round it. If it stands for a bar, that bar is missing.")
    return [
        Doubt(text, item.layer, item.place)
        for item, _ in survey.left
        if item.kind in ("HATCH", "POINT") and item.layer in bar_layers and item.place
        if shapely.contains_xy(concrete, *item.place) and not survey.bars.has_bar_at(item.place)
    ]


def _about_the_rest(survey: Survey, concrete: shapely.Geometry, outlines: set[str]) -> list[Doubt]:
    doubts = []
    left, bottom, right, top = concrete.bounds
    reach = max(right - left, top - bottom) / 2

    def is_near(item: Item) -> bool:
        x, y = item.place or (left, bottom)
        return bool(left - reach <= x <= right + reach and bottom - reach <= y <= top + reach)

    loose: dict[str, list[Item]] = {}
    for item, reason in survey.left:
        if reason in _ANYWHERE or (reason in _NEARBY and is_near(item)):
            doubts.append(Doubt((_ANYWHERE | _NEARBY)[reason], item.layer, item.place, item.kind))
        elif reason is Reason.HIDDEN and item.ring and is_near(item):
            doubts.append(
                Doubt(N_("it is frozen or off, and was left out. Give it a role to use it."), item.layer, None)
            )
        elif reason is Reason.OPEN and is_near(item) and named(item.layer) is not LayerWord.STIRRUP:
            loose.setdefault(item.layer, []).append(item)
    for layer, items in loose.items():
        # Axes and leaders are single straight lines, while a broken outline or void goes round a corner.
        lines = shapely.line_merge(shapely.MultiLineString([item.points for item in items if len(item.points) > 1]))
        hulls = shapely.convex_hull(shapely.get_parts(lines))
        if layer in outlines or (shapely.area(shapely.intersection(hulls, concrete)) > 1e-3 * concrete.area).any():
            text = N_("open lines were left out. Check that they are not an outline or a void with a gap.")
            doubts.append(Doubt(text, layer, items[0].place))
    return doubts
