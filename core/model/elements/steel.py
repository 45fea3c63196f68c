"""A deck of equal welded girders or boxes, with or without a stiffened deck plate."""

from typing import Any, Literal, Self

from pydantic import model_validator

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Choice, entry
from pierwright.core.model.elements.base import Element
from pierwright.core.model.elements.steel_parts import (
    DEPTH,
    THICKNESS,
    BoxSection,
    BucklingMode,
    DeckPlate,
    EndWeb,
    Flats,
    GirderForces,
    GirderSpan,
    PlateStress,
    Posts,
    Stage,
    Stiffeners,
    WebFlats,
)
from pierwright.core.model.site import RailTraffic, RoadTraffic

MAX_ROWS = 5000


class StructuralGrade(Choice):
    S235 = "S235"
    S275 = "S275"
    S355 = "S355"
    S420 = "S420"
    S460 = "S460"


class SteelGirder(Element):
    caption = N_("Steel girder")
    slow = True
    alternatives = ("road", "rail")

    kind: Literal["steel-girder"] = "steel-girder"
    grade: StructuralGrade = entry("Steel", StructuralGrade.S355)
    web_depth: float = entry("Web depth", unit="mm", new=1800.0, hint="Between the flanges", **DEPTH)
    web_thickness: float = entry("Web thickness", unit="mm", new=16.0, **THICKNESS)
    top_width: float = entry("Top flange", 600.0, "mm", ge=100, le=20_000, hint="Its width, without a deck plate")
    top_thickness: float = entry("Top thickness", unit="mm", new=16.0, hint="Of the flange or deck plate", **THICKNESS)
    bottom_width: float = entry("Bottom flange", unit="mm", new=800.0, ge=100, le=20_000, hint="Its width")
    bottom_thickness: float = entry("Bottom thickness", unit="mm", new=40.0, **THICKNESS)
    girders: int = entry("Girders", 1, new=4, ge=1, le=20)
    spacing: float = entry("Their spacing", 3.0, "m", ge=0.3, le=30)
    centre: float = entry("Their centre y", 0.0, "m", ge=-30, le=30)
    overhang_start: float = entry("Before the first support", 0.0, "m", ge=0, le=100)
    overhang_end: float = entry("Beyond the last support", 0.0, "m", ge=0, le=100)
    brace_spacing: float | None = entry(
        "Braces at", None, "m", ge=0.5, le=200, hint="They hold both flanges. If empty, at the supports alone"
    )
    top_held: bool = entry("A slab holds the top flange", False)
    bearing_length: float = entry("Stiff bearing", 200.0, "mm", ge=0, le=3000, hint="At a support without posts")
    generated: bool = entry("Generate the forces", True, hint="If not, only the rows of the tables are checked")
    other_steel: float = entry("Other structure", 0.0, "kN/m", ge=0, le=5000, hint="Cross-beams or slab, whole deck")
    finishes: float = entry("Finishes", 0.0, "kN/m", new=40.0, ge=0, le=5000, hint="Surfacing or ballast, whole deck")
    finishes_y: float = entry("Their centre y", 0.0, "m", ge=-30, le=30)
    direct_track: bool = entry("Track without ballast", False, hint="It raises the dynamic factor by β")
    real_factor: float | None = entry(
        "Φreal", None, ge=0.1, le=10, hint="From passing trains, where they are needed. It replaces a lower Φ"
    )
    gamma_M0: float = entry("γM0", 1.05, ge=1, le=2)
    gamma_M1: float = entry("γM1", 1.1, ge=1, le=2)
    model_factor: float = entry("Further factor", 1.0, ge=1, le=2, hint="It multiplies γM0")
    deflection_limit: float = entry("Span / deflection", 500.0, ge=50, le=10_000, hint="The least, under the traffic")
    camber_share: float = entry("Traffic in the camber", 0.25, ge=0, le=1)
    deck_plate: DeckPlate | None = entry("Deck plate", None)
    box: BoxSection | None = entry("Box with two webs", None)
    web_flats: WebFlats | None = entry("Longitudinal web stiffeners", None)
    stiffeners: Stiffeners | None = entry("Transverse web stiffeners", None)
    posts: Posts | None = entry("Posts at the supports", None)
    end_web: EndWeb | None = entry("Shallower ends", None)
    road: RoadTraffic | None = entry("Its own road traffic", None, hint="Without any, that of the viaduct")
    rail: RailTraffic | None = entry("Its own rail traffic", None, hint="Without any, that of the viaduct")
    stage: Stage | None = entry("Construction stage", None)
    span: tuple[GirderSpan, ...] = entry("Spans", min_length=1, max_length=8)
    force: tuple[GirderForces, ...] = entry("Forces", (), max_length=MAX_ROWS)
    stress: tuple[PlateStress, ...] = entry("FE stresses", (), max_length=MAX_ROWS)
    buckling: tuple[BucklingMode, ...] = entry("FE buckling", (), max_length=100)

    @classmethod
    def new(cls, **values: Any) -> Self:
        start = {
            "span": [GirderSpan.new()],
            "deck_plate": DeckPlate.new(flats=Flats.new()),
            "stiffeners": Stiffeners.new(),
            "posts": Posts.new(),
            "road": RoadTraffic.new(),
        }
        return super().new(**cls._merged(start, values))

    @property
    def length(self) -> float:
        return self.overhang_start + sum(span.length for span in self.span) + self.overhang_end

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        webs = (self.box.width if self.box else 0.0) + self.web_thickness
        widths = [self.bottom_width] if self.deck_plate else [self.bottom_width, self.top_width]
        if min(widths) < webs:
            raise InputError(tr("the flanges must be at least {width} mm wide to cover the webs", width=webs))
        if self.girders > 1 and max(widths) > 1000 * self.spacing:
            raise InputError(tr("the flanges are wider than the spacing of the girders"))
        flats = [part.flats.height for part in (self.deck_plate, self.box) if part and part.flats]
        if sum(flats) >= min(self.web_depth, self.end_web.depth if self.end_web else self.web_depth):
            raise InputError(tr("the flats are deeper than the web"))
        if self.end_web and (self.end_web.depth > self.web_depth or 2 * self.end_web.length >= self.length):
            raise InputError(tr("the ends must be shallower than the web, and shorter than half the girder"))
        if self.road and self.rail:
            raise InputError(tr("give road traffic or rail traffic, not both"))
        return self
