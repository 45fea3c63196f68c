"""Longitudinal bars as rules, and the transverse steel."""

from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from pierwright.core.language import N_
from pierwright.core.limits import MAX_BARS, MAX_DRAWN_TIES, MAX_HOOP_CORNERS
from pierwright.core.model.base import Choice, Model, Point, entry
from pierwright.core.model.materials import Steel
from pierwright.core.model.regions import POSITION
from pierwright.core.model.variants import kind, told_apart_by

PITCH: dict[str, Any] = {"ge": 0.02, "le": 5}


class Faces(Choice):
    OUTER = "outer", N_("Outer")
    INNER = "inner", N_("Inner")
    BOTH = "both", N_("Outer and inner")


class Side(Choice):
    ALL = "all", N_("All round")
    BOTH_L = "L", "±L"
    BOTH_T = "T", "±T"
    PLUS_L = "+L"
    MINUS_L = "-L"
    PLUS_T = "+T"
    MINUS_T = "-T"


class BarRuleBase(Model):
    diameter: float = entry("Bar diameter", unit="mm", new=20.0, ge=4, le=100)
    bundle: int = entry("Bars per bundle", 1, ge=1, le=4)
    steel: Steel | None = entry("Own steel", None)


class BarPoints(BarRuleBase):
    caption = N_("Single bars")

    rule: Literal["points"] = "points"
    points: tuple[Point, ...] = entry("Centres", unit="m", new=(), max_length=MAX_BARS)


class SpacedBars(BarRuleBase):
    alternatives = ("pitch", "count")

    pitch: float | None = entry("Largest pitch", None, "m", new=0.2, **PITCH)
    count: int | None = entry("Count", None, ge=1, le=MAX_BARS, hint="Bars or bundles in each layer of each face")
    layers: int = entry("Layers", 1, ge=1, le=6)
    layer_spacing: float = entry("Layer spacing", 0.08, "m", ge=0.01, le=2, hint="Between centres")

    @model_validator(mode="after")
    def _has_one_spacing(self) -> Self:
        self.require_one_alternative()
        return self


class BarsOnFaces(SpacedBars):
    caption = N_("Bars along faces")

    rule: Literal["face"] = "face"
    cover: float = entry(
        "Cover",
        unit="mm",
        new=50.0,
        ge=0,
        le=1000,
        hint="Clear cover to the stirrups, or to the bars if there are none",
    )
    faces: Faces = entry("Faces", Faces.OUTER)
    side: Side = entry("Sides", Side.ALL, hint="The direction in which the concrete face looks")
    ends: bool = entry("Bars at the ends of a side", True, hint="Clear it where another rule fills the corners")
    region: str | None = entry("Region", None, hint="If empty, the faces of the whole section")


class BarsOnLine(SpacedBars):
    caption = N_("Bars on a line")

    rule: Literal["line"] = "line"
    x1: float = entry("Start x", unit="m", new=-0.4, **POSITION)
    y1: float = entry("Start y", unit="m", new=0.0, **POSITION)
    x2: float = entry("End x", unit="m", new=0.4, **POSITION)
    y2: float = entry("End y", unit="m", new=0.0, **POSITION)


class BarsOnCircle(SpacedBars):
    caption = N_("Bars on a circle")

    rule: Literal["circle"] = "circle"
    radius: float = entry("Radius", unit="m", new=0.5, ge=0.01, le=100, hint="To the centres of the outer layer")
    x: float = entry("Centre x", 0.0, "m", **POSITION)
    y: float = entry("Centre y", 0.0, "m", **POSITION)
    start_angle: float = entry("First bar at", 0.0, "°", ge=-360, le=360, hint="Anticlockwise from +L")


BarRule = Annotated[
    Annotated[BarPoints, kind("points")]
    | Annotated[BarsOnFaces, kind("face")]
    | Annotated[BarsOnLine, kind("line")]
    | Annotated[BarsOnCircle, kind("circle")],
    told_apart_by("rule", "points"),
]


class StirrupKind(Choice):
    HOOPS = "hoops", N_("Closed stirrups")
    SPIRAL = "spiral", N_("Spiral")
    NONE = "none", N_("None")


class DrawnTie(Model):
    """A tie between two bars, or a closed hoop round three or more, at the pitch of the stirrups."""

    caption = N_("Drawn tie or hoop")

    points: tuple[Point, ...] = entry(
        "Centres of its bars", unit="m", new=((-0.4, 0.0), (0.4, 0.0)), min_length=2, max_length=MAX_HOOP_CORNERS
    )
    diameter: float | None = entry("Bar diameter", None, "mm", ge=4, le=40, hint="If empty, as the other ties")


class Stirrups(Model):
    caption = N_("Stirrups")

    kind: StirrupKind = entry("Kind", StirrupKind.HOOPS)
    diameter: float = entry("Bar diameter", unit="mm", new=12.0, ge=4, le=40)
    pitch: float = entry("Pitch", unit="m", new=0.15, **PITCH)
    legs_per_wall: int = entry(
        "Legs per wall",
        2,
        ge=1,
        le=12,
        hint="4 doubles the hoops of a wall. A solid section gets further legs both ways",
    )
    tie_spacing: float | None = entry(
        "Ties at most every",
        None,
        "m",
        hint="From bar to bar across the concrete, along every face that needs them",
        **PITCH,
    )
    ties_L: int = entry("Ties along L", 0, ge=0, le=200, hint="Evenly spaced across the whole section")
    ties_T: int = entry("Ties along T", 0, ge=0, le=200, hint="Evenly spaced across the whole section")
    tie_diameter: float | None = entry("Tie diameter", None, "mm", ge=4, le=40, hint="If empty, as the stirrups")
    steel: Steel | None = entry("Own steel", None)
    drawn: tuple[DrawnTie, ...] = entry("Drawn ties and hoops", (), max_length=MAX_DRAWN_TIES)

    @model_validator(mode="before")
    @classmethod
    def _absent_stirrups_need_no_size(cls, data: Any) -> Any:
        is_absent = isinstance(data, dict) and str(data.get("kind")).lower() == StirrupKind.NONE
        return {"diameter": 12.0, "pitch": 0.15} | data if is_absent else data
