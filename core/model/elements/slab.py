"""A strip of a concrete deck slab across the bridge: an overhang, or a bay between two webs."""

from typing import Any, Literal, Self

from pydantic import model_validator

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Choice, Model, entry
from pierwright.core.model.elements.barrier import Barrier, ErrantVehicle, Parapet, Screen
from pierwright.core.model.elements.base import Element
from pierwright.core.model.materials import Concrete, ConcreteGrade, Steel, SteelGrade
from pierwright.core.model.settings import Exposure

_THICKNESS: dict[str, Any] = {"ge": 0.1, "le": 2}
_DIAMETER: dict[str, Any] = {"ge": 6, "le": 40}
_PITCH: dict[str, Any] = {"ge": 0.05, "le": 0.5}
_EFFECT: dict[str, Any] = {"ge": -1e5, "le": 1e5}


class SlabStrip(Choice):
    OVERHANG = "overhang", N_("Overhang")
    INNER = "inner", N_("Between two webs")


class Footway(Choice):
    NONE = "none", N_("None")
    GUARDED = "guarded", N_("Behind a barrier")
    OPEN = "open", N_("Open to vehicles")


class SlabAction(Choice):
    STRUCTURAL = "G1", N_("structural weight")
    CARRIED = "G2", N_("carried weight")
    TANDEM = "scheme-1", N_("scheme 1, tandems")
    LANE = "scheme-1-spread", N_("scheme 1, spread load")
    AXLE = "scheme-2", N_("scheme 2")
    FOOTWAY = "footway-wheel", N_("scheme 3 or 4")
    CROWD = "crowd", N_("crowd")
    WIND = "wind", N_("wind")
    IMPACT = "impact", N_("impact")
    IMPACT_WHEEL = "impact-wheel", N_("wheel with the impact")
    PARAPET = "parapet", N_("load on the parapet")


class Cut(Model):
    """A place that is checked, with the bars that run across the bridge there."""

    caption = N_("Cut")

    name: str = entry("Name", new="A", min_length=1)
    x: float = entry("x", 0.0, "m", ge=0, le=8, hint="From the root, or from the first web")
    top_diameter: float = entry("Top Ø", unit="mm", new=20.0, **_DIAMETER)
    top_pitch: float = entry("Top pitch", unit="m", new=0.125, **_PITCH)
    bottom_diameter: float = entry("Bottom Ø", unit="mm", new=20.0, **_DIAMETER)
    bottom_pitch: float = entry("Bottom pitch", unit="m", new=0.2, **_PITCH)
    cover: float = entry("Cover", 40.0, "mm", ge=10, le=150, hint="Clear cover to these bars, on both faces")
    thickness: float | None = entry("h", None, "m", hint="If empty, that of the strip there", **_THICKNESS)
    fyk: float | None = entry("fyk", None, "MPa", ge=150, le=700, hint="If empty, that of the slab's steel")
    lever_arm: float | None = entry(
        "z / d", None, ge=0.5, le=0.95, hint="If given, bending is also checked by the rule z As σs"
    )
    steel_limit: float | None = entry(
        "Limit of σs", None, "MPa", ge=50, le=700, hint="In that rule at ULS, where it is less than fyd"
    )


class GivenEffect(Model):
    """Characteristic forces per metre from a plate model. They replace those generated for that action and cut."""

    caption = N_("Given force")

    cut: str = entry("Cut", new="A", min_length=1)
    action: SlabAction = entry("Action", new=SlabAction.TANDEM)
    m: float = entry("m", 0.0, "kNm/m", hint="Positive where it stretches the top", **_EFFECT)
    v: float = entry("v", 0.0, "kN/m", **_EFFECT)
    n: float = entry("n", 0.0, "kN/m", ge=0, le=1e5, hint="Tension")


class Slab(Element):
    caption = N_("Deck slab")
    slow = True

    kind: Literal["slab"] = "slab"
    strip: SlabStrip = entry("Strip", SlabStrip.OVERHANG)
    length: float = entry("Length", unit="m", new=2.5, ge=0.5, le=8, hint="Root to free edge, or between web axes")
    thickness: float = entry("Thickness", unit="m", new=0.38, hint="At the root of an overhang", **_THICKNESS)
    tip_thickness: float | None = entry("Thickness at the edge", None, "m", hint="Of an overhang", **_THICKNESS)
    least_fixity: float = entry(
        "Least fixity", 0.5, ge=0, le=1, hint="Between two webs: the share of the fixed-end moments that is sure"
    )
    surfacing: float = entry("Surfacing", 0.1, "m", ge=0, le=1)
    surfacing_weight: float = entry("Its unit weight", 24.0, "kN/m³", ge=0, le=30)
    kerb_width: float = entry(
        "Kerb width", 0.0, "m", new=0.75, ge=0, le=8, hint="From the free edge to the carriageway, with any footway"
    )
    kerb_height: float = entry("Kerb height", 0.15, "m", ge=0, le=1.5, hint="Above the slab")
    footway: Footway = entry(
        "Footway", Footway.NONE, hint="On the kerb. An open one under 0.20 m above the road carries lanes"
    )
    edge_load: float = entry(
        "Load at the edge", 0.0, "kN/m", new=2.0, ge=0, le=200, hint="The weight of barrier, parapet and screen"
    )
    near_joint: bool = entry("Beside a joint", False, hint="The loads spread to one side only")
    dynamic_factor: float = entry("Added dynamic factor", 1.0, ge=1, le=3, hint="On the wheels, as near a joint")
    generated: bool = entry("Generate the forces", True, hint="Clear it to check the given forces alone")
    long_diameter: float = entry("Bars along L: Ø", 14.0, "mm", hint="At the bottom, for punching", **_DIAMETER)
    long_pitch: float = entry("Their pitch", 0.2, "m", **_PITCH)
    exposure: Exposure = entry("Exposure class", Exposure.XC4)
    concrete: Concrete = entry("Concrete", new={"grade": ConcreteGrade.C35})
    steel: Steel = entry("Steel", new={"grade": SteelGrade.B450C})
    barrier: Barrier | None = entry("Safety barrier", None)
    vehicle: ErrantVehicle | None = entry("Errant vehicle", None)
    parapet: Parapet | None = entry("Parapet", None)
    screen: Screen | None = entry("Noise screen", None)
    cut: tuple[Cut, ...] = entry("Cuts", (), max_length=20)
    effect: tuple[GivenEffect, ...] = entry("Given forces", (), max_length=500)

    @classmethod
    def new(cls, **values: Any) -> Self:
        cuts = (Cut.new(), Cut.new(name="B", x=1.25), Cut.new(name="C", x=1.75))
        return super().new(**{"barrier": Barrier.new(), "cut": cuts} | values)

    @model_validator(mode="after")
    def _edge_is_on_the_strip(self) -> Self:
        if self.is_overhang and self.barrier and self.barrier.offset > self.length:
            raise InputError(tr("the post of the barrier is not on the overhang"))
        return self

    @property
    def is_overhang(self) -> bool:
        return self.strip is SlabStrip.OVERHANG

    @property
    def edge_thickness(self) -> float:
        return self.tip_thickness if self.is_overhang and self.tip_thickness else self.thickness

    @property
    def kerb_line(self) -> float:
        """The x at which the carriageway of an overhang ends; negative if the kerb covers all of it."""
        return self.length - self.kerb_width

    @property
    def kerb_above_road(self) -> float:
        return self.kerb_height - self.surfacing

    def thickness_of(self, cut: Cut) -> float:
        return cut.thickness or self.thickness + (self.edge_thickness - self.thickness) * cut.x / self.length
