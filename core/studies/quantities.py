"""Concrete, steel and formwork, as drawn."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch4_concrete.materials import CONCRETE_WEIGHT
from pierwright.core.deck.girder_section import section_of
from pierwright.core.errors import InputError
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Choice
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.model.foundation import CapBars
from pierwright.core.model.pier import PierType, SpanSide
from pierwright.core.model.project import Project
from pierwright.core.section.bar_layout import bar_area
from pierwright.core.section.built import BuiltSection, build
from pierwright.core.section.jacket import outer_shape
from pierwright.core.section.steel_weight import STEEL_DENSITY, bars_weight, stirrups_weight
from pierwright.core.structure.body import Body
from pierwright.core.structure.device_editing import linked_supports
from pierwright.core.structure.layout import Layout

LEFT_OUT = N_(
    "Left out: laps, anchorages and waste; the bars of heads and tie beams, and the side bars and stirrups of caps; "
    "abutments, concrete decks, fill, blinding, excavation and bearings; cross-beams, braces, bolts and welds of "
    "steel decks. The ratio kg/m³ counts only the concrete whose bars are known. An existing pier is counted as a "
    "new one."
)
_NO_BARS = N_("Its bars are not in the model.")


class MeasuredPart(Choice):
    SECTION = "section", N_("Section")
    HEAD = "head", N_("Pier head")
    SHAFT = "shaft", N_("Pier shaft")
    TIE_BEAMS = "tie-beams", N_("Tie beams")
    JACKET = "jacket", N_("Jacket")
    CAP = "cap", N_("Cap or footing")
    PILES = "piles", N_("Piles")
    LINK_SLAB = "link-slab", N_("Link slab")
    GIRDERS = "steel-girders", N_("Steel girders")


@dataclass(frozen=True)
class Amount:
    """In m, m³, kg and m², with NaN for what is unknown or absent. One with a `fault` could not be measured."""

    element: str
    part: MeasuredPart | None
    length: float = math.nan
    concrete: float = math.nan
    bars: float = math.nan
    stirrups: float = math.nan
    formwork: float = math.nan
    structural_steel: float = math.nan
    remark: str = ""
    fault: bool = False
    # Of a total: the concrete whose bars are known.
    reinforced: float | None = None

    @property
    def reinforcement(self) -> float:
        return self.bars + (0.0 if math.isnan(self.stirrups) else self.stirrups)

    @property
    def ratio(self) -> float:
        volume = self.concrete if self.reinforced is None else self.reinforced
        return self.reinforcement / volume if volume > 0 else math.nan


def total_of(amounts: Sequence[Amount], element: str, part: MeasuredPart | None) -> Amount:
    def summed(name: str) -> float:
        known = [value for amount in amounts if not math.isnan(value := getattr(amount, name))]
        return sum(known) if known else math.nan

    sums = [summed(name) for name in ("length", "concrete", "bars", "stirrups", "formwork", "structural_steel")]
    fault = any(amount.fault for amount in amounts)
    return replace(
        _amount(element, part, np.array(sums)),
        length=sums[0] if part else math.nan,
        structural_steel=sums[5],
        remark=tr("Incomplete: some parts could not be measured.") * fault,
        fault=fault,
        reinforced=sum(amount.concrete for amount in amounts if not math.isnan(amount.bars)),
    )


@dataclass(frozen=True)
class Quantities:
    """`per_metre` has the sections, which are in no total."""

    per_metre: list[Amount]
    items: list[Amount]

    def by_element(self) -> list[Amount]:
        groups: dict[str, list[Amount]] = {}
        for item in self.items:
            groups.setdefault(item.element, []).append(item)
        return [total_of(own, name, None) for name, own in groups.items()]

    def totals(self) -> list[Amount]:
        """Of each kind of part, then of all."""
        groups = {part: [item for item in self.items if item.part is part] for part in MeasuredPart}
        kinds = [total_of(own, "", part) for part, own in groups.items() if own]
        return [*kinds, total_of(self.items, tr("Total"), None)] if kinds else []


def _amount(element: str, part: MeasuredPart | None, values: Floats) -> Amount:
    length, concrete, bars, stirrups, formwork = values[:5].tolist()
    return Amount(element, part, length, concrete, bars, stirrups, formwork)


def _unmeasured(element: str, part: MeasuredPart, error: InputError) -> Amount:
    return Amount(element, part, remark=str(error), fault=True)


def _metre_of(built: BuiltSection) -> Floats:
    """Length, concrete, bars, stirrups and formwork. Of a jacketed section, those of the jacket alone."""
    if built.problems:
        raise InputError(str(built.problems[0].text))
    geometry, area = built.geometry, built.geometry.properties.area
    if built.jacket and built.bare:
        hoops = stirrups_weight(built.cage)
        added = area - built.bare.geometry.properties.area, bars_weight(built) - bars_weight(built.bare)
        return np.array([1.0, *added, hoops, outer_shape(geometry.whole).length])
    hoops = stirrups_weight(built.cage)
    return np.array([1.0, area, bars_weight(built), hoops, shapely.length(geometry.whole)])


def _sections(project: Project) -> Iterator[Amount]:
    for section in project.section:
        name = section.name or section.id
        for part, own in [
            (MeasuredPart.SECTION, section.without_jacket),
            *[(MeasuredPart.JACKET, section)] * bool(section.jacket),
        ]:
            try:
                yield _amount(name, part, _metre_of(build(own, project.code.edition)))
            except InputError as error:
                yield _unmeasured(name, part, error)


def _pier(name: str, body: Body) -> Iterator[Amount]:
    kind = body.kind
    if body.head_weight:
        soffit = max(kind.head_L * kind.head_T - body.count * (body.pieces[0].area + body.pieces[0].voids), 0.0)
        remark = tr(_NO_BARS) + f" {tr('The volume is from the stated weight.')}" * (kind.head_weight is not None)
        formwork = 2 * (kind.head_L + kind.head_T) * kind.head_height + soffit
        yield Amount(
            name, MeasuredPart.HEAD, concrete=body.head_weight / CONCRETE_WEIGHT, formwork=formwork, remark=remark
        )
    shaft, jacket = np.zeros(5), np.zeros(5)
    for piece in body.pieces:
        bare, length = piece.bare or piece, body.count * (piece.top - piece.bottom)
        metre = _metre_of(bare.built)
        metre[1] = bare.area  # a segment may state its own
        shaft += length * metre
        jacket += length * _metre_of(piece.built) if piece.bare else 0.0
    yield _amount(name, MeasuredPart.SHAFT, shaft)
    if kind.tie_beam:
        metres = sum(np.array([1, t.width * t.depth, np.nan, np.nan, t.width + 2 * t.depth]) for t in kind.tie_beam)
        yield replace(_amount(name, MeasuredPart.TIE_BEAMS, np.asarray(body.tie_length * metres)), remark=tr(_NO_BARS))
    if jacket.any():
        yield _amount(name, MeasuredPart.JACKET, jacket)


def _mat_weight(bars: CapBars, kind: PierType) -> float:
    """Straight bars both ways, which stop as far from the sides as they lie from the face."""
    along, across = (max(size - 2 * bars.depth, 0.0) for size in (kind.cap_L, kind.cap_T))
    length = sum(a * (math.ceil(b / bars.pitch - 1e-9) + 1) for a, b in ((along, across), (across, along)))
    return float(STEEL_DENSITY * bar_area(bars.diameter) * bars.layers * length)


def _cap(name: str, kind: PierType, below: Substructure | None) -> Amount:
    volume, sides = kind.cap_L * kind.cap_T * kind.cap_depth, 2 * (kind.cap_L + kind.cap_T) * kind.cap_depth
    if below is None:
        return Amount(name, MeasuredPart.CAP, concrete=volume, formwork=sides, remark=tr(_NO_BARS))
    mats = (below.foundation.bottom_bars, below.foundation.top_bars)
    return Amount(
        name, MeasuredPart.CAP, concrete=volume, bars=sum(_mat_weight(m, kind) for m in mats if m), formwork=sides
    )


def _piles(name: str, below: Substructure) -> Amount:
    one = np.sum([(cage.bottom - cage.top) * _metre_of(cage.built) for cage in below.cages], axis=0)
    remark = tr("{count} piles of {length} m.", count=len(below.places), length=below.piles.length)
    return replace(_amount(name, MeasuredPart.PILES, len(below.places) * one), formwork=math.nan, remark=remark)


def _link_slab(project: Project, layout: Layout, position: int) -> Amount:
    """Between the two rows of bearings."""
    support, kind = layout.viaduct.support[position], layout.kind_at(position)
    assert support.link
    rows = [[b.x for b in kind.bearing if b.side is side] if kind else [] for side in SpanSide]
    if not all(rows) or (length := float(np.mean(rows[1]) - np.mean(rows[0]))) <= 0:
        raise InputError(tr("The link slab needs a gap between the bearings."))
    slab, values = support.link, np.array([1.0, *[np.nan] * 4])
    if slab.section:
        values = _metre_of(build(project.parts_in("section")[slab.section], layout.edition))
    values[[1, 4]] = slab.width * slab.thickness, slab.width + 2 * slab.thickness
    return replace(
        _amount(support.name, MeasuredPart.LINK_SLAB, length * values), remark=tr(_NO_BARS) * (not slab.section)
    )


def _supports(project: Project, layout: Layout) -> Iterator[Amount]:
    linked = linked_supports(layout.viaduct)
    for position, support in enumerate(layout.viaduct.support):
        kind, below = layout.kind_at(position), layout.substructure_at(position)
        try:
            yield from list(_pier(support.name, body)) if (body := layout.body_at(position)) else ()
        except InputError as error:
            yield _unmeasured(support.name, MeasuredPart.SHAFT, error)
        if kind:
            yield _cap(support.name, kind, below)
        try:
            yield from [_piles(support.name, below)] if below and below.foundation.piles else ()
        except InputError as error:
            yield _unmeasured(support.name, MeasuredPart.PILES, error)
        try:
            yield from [_link_slab(project, layout, position)] if position in linked else ()
        except InputError as error:
            yield _unmeasured(support.name, MeasuredPart.LINK_SLAB, error)


def _girders(girder: SteelGirder) -> Amount:
    """All the girders of the finished deck, whatever its stage."""
    count, depth, ends = girder.girders, girder.web_depth, girder.end_web
    webs = count * (2 if girder.box else 1)
    # In mm² m.
    volume = girder.length * sum(section_of(girder, n, count, depth).gross.area for n in range(count))
    if ends:
        volume -= webs * 2 * ends.length * (depth - ends.depth) * girder.web_thickness
    if flats := girder.web_flats:
        volume += webs * girder.length * flats.count * flats.width * flats.thickness
    supports = len(girder.span) + 1
    if ribs := girder.stiffeners:
        between = sum(math.ceil(span.length / ribs.spacing - 1e-9) - 1 for span in girder.span)
        places = between + supports * (girder.posts is None)
        volume += webs * places * (1 + ribs.paired) * ribs.width * ribs.thickness * depth / 1000
    if posts := girder.posts:
        height = (supports - 2) * depth + 2 * (2 if posts.twin else 1) * (ends.depth if ends else depth)
        volume += webs * 2 * posts.width * posts.thickness * height / 1000
    weight = STEEL_DENSITY * volume / 1e6
    return Amount(girder.name or girder.id, MeasuredPart.GIRDERS, count * girder.length, structural_steel=weight)


def quantities_of(project: Project) -> Quantities:
    """They need no results."""
    items = list(_supports(project, Layout(project, project.viaduct))) if project.viaduct else []
    for girder in project.deck_element:
        if isinstance(girder, SteelGirder):
            try:
                items.append(_girders(girder))
            except InputError as error:
                items.append(_unmeasured(girder.name or girder.id, MeasuredPart.GIRDERS, error))
    return Quantities(list(_sections(project)), items)
