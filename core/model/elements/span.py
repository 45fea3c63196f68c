"""A simply supported road span that rests on equal rubber bearings, half of them at each end."""

from typing import Any, Literal, Self

from pydantic import model_validator

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Model, entry
from pierwright.core.model.deck import DeckKind
from pierwright.core.model.devices import Pad
from pierwright.core.model.elements.barrier import ErrantVehicle
from pierwright.core.model.elements.base import Element
from pierwright.core.model.site import Presetting, WindExposure

_FORCE: dict[str, Any] = {"ge": 0, "le": 1e6}
_MOVEMENT: dict[str, Any] = {"ge": 0, "le": 5000}
_TEMPERATURE: dict[str, Any] = {"ge": -60, "le": 90}
_STEEL_EXPANSION = 12.0  # 10⁻⁶/°C


class SpanWind(Model):
    caption = N_("Wind")

    zone: int = entry("Wind zone", 3, ge=1, le=9)
    altitude: float = entry("Altitude", 100.0, "m", ge=-10, le=1500)
    exposure: WindExposure = entry("Exposure category", WindExposure.SECOND)
    height: float = entry("Height of the deck", 20.0, "m", ge=0, le=200, hint="Above the ground")
    coefficient: float | None = entry(
        "Force coefficient", None, ge=0.5, le=4, hint="On the exposed depth. If empty, from the width over that depth"
    )
    crossfall_factor: float = entry("Factor for crossfall", 1.0, ge=1, le=1.25)
    parapet: float = entry("Parapets count as", 0.3, "m", ge=0, le=3, hint="Added to the depth of the unloaded deck")
    screen: float | None = entry("Height of a screen", None, "m", gt=0, le=12)
    share_along: float = entry("Share along L", 0.25, ge=0, le=1, hint="0.25 for a plated deck, 0.5 for a truss")
    force: float | None = entry(
        "Force on the span",
        None,
        "kN",
        hint="Across the bridge. If empty, the greatest load times the length",
        **_FORCE,
    )


class SpanTemperature(Model):
    caption = N_("Temperature")

    coldest: float = entry("Coldest deck", -18.0, "°C", **_TEMPERATURE)
    hottest: float = entry("Hottest deck", 56.0, "°C", **_TEMPERATURE)
    erected_from: float = entry("Erected from", 10.0, "°C", **_TEMPERATURE)
    erected_to: float = entry("Erected up to", 25.0, "°C", **_TEMPERATURE)
    expansion: float = entry("Expansion α", 12.0, "10⁻⁶/°C", ge=5, le=25)
    share: float = entry(
        "Share at one end", 1.0, ge=0.5, le=1, hint="Of the change in length: 0.5 if both supports are equally stiff"
    )
    factor: float = entry("Partial factor", 1.5, ge=1, le=1.5, hint="Raised to 1.5, or to 1.2 under NTC 2008")
    deck: DeckKind | None = entry("Kind of deck", None, hint="Gives ΔT0. If empty, steel where α is 12 or more")
    presetting: Presetting = entry(
        "Setting of the bearings", Presetting.NONE, hint="Gives ΔT0, for the travel of bearings and joints"
    )

    @property
    def material(self) -> DeckKind:
        """The kind of deck as stated, or else as its expansion suggests."""
        return self.deck or (DeckKind.STEEL if self.expansion >= _STEEL_EXPANSION else DeckKind.CONCRETE)

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        if not self.coldest <= self.erected_from <= self.erected_to <= self.hottest:
            raise InputError(tr("the range of erection must rise, and lie between the coldest and the hottest"))
        return self


class BearingReactions(Model):
    """The characteristic vertical loads on one bearing, positive downwards."""

    caption = N_("Reaction")

    name: str = entry("Bearing", new="1")
    G1: float = entry("G1", unit="kN", new=400.0, **_FORCE)
    G2: float = entry("G2", 0.0, "kN", new=200.0, **_FORCE)
    traffic: float = entry("Traffic, max", 0.0, "kN", new=900.0, **_FORCE)
    traffic_least: float = entry("Traffic, min", 0.0, "kN", ge=-1e6, le=0, hint="Negative where traffic lifts it")
    braking: float = entry("Braking ±", 0.0, "kN", **_FORCE)
    wind: float = entry("Wind ±", 0.0, "kN", **_FORCE)
    temperature: float = entry("Temperature ±", 0.0, "kN", **_FORCE)
    earthquake: float = entry("Earthquake ±", 0.0, "kN", hint="Without the weight", **_FORCE)


class RubberSpan(Element):
    caption = N_("Span on rubber bearings")

    kind: Literal["rubber-span"] = "rubber-span"
    length: float = entry("Length", unit="m", new=30.0, ge=2, le=300, hint="Overall")
    carriageway: float = entry("Carriageway width", unit="m", new=10.5, ge=3, le=60)
    width: float | None = entry("Deck width", None, "m", ge=3, le=80, hint="If empty, that of the carriageway")
    depth: float = entry("Deck depth", unit="m", new=2.0, ge=0.2, le=15)
    mass: float = entry("Mass", unit="t", new=480.0, ge=1, le=1e5)
    bearings: int = entry("Bearings", new=8, ge=2, le=60, multiple_of=2, hint="In all; half of them at each end")
    damping: float = entry("Damping ξ", 5.0, "%", ge=0, le=40)
    seismic_L: float | None = entry(
        "Earthquake: dE along L", None, "mm", new=60.0, hint="Of deck on support, from your analysis", **_MOVEMENT
    )
    seismic_T: float | None = entry(
        "Earthquake: dE along T", None, "mm", new=60.0, hint="Of deck on support, from your analysis", **_MOVEMENT
    )
    vertical_capacity: float | None = entry(
        "Vertical capacity", None, "kN", new=3000.0, hint="Design value for one bearing", **_FORCE
    )
    capacity_L: float | None = entry("Capacity along L", None, "kN", new=300.0, **_FORCE)
    capacity_T: float | None = entry("Capacity along T", None, "kN", new=300.0, **_FORCE)
    travel_L: float | None = entry("Travel along L ±", None, "mm", new=150.0, **_MOVEMENT)
    travel_T: float | None = entry("Travel along T ±", None, "mm", new=150.0, **_MOVEMENT)
    factored_companions: bool = True  # a released key, without effect: the code always factors those movements
    pad: Pad = entry("Elastomeric pad", new={"size_L": 500.0, "rubber_thickness": 100.0})
    wind: SpanWind = entry("Wind", SpanWind())
    temperature: SpanTemperature = entry("Temperature", SpanTemperature())
    vehicle: ErrantVehicle | None = entry("Errant vehicle", None)
    reaction: tuple[BearingReactions, ...] = entry("Reactions", (), max_length=60)

    @classmethod
    def new(cls, **values: Any) -> Self:
        return super().new(**{"reaction": (BearingReactions.new(),)} | values)

    @model_validator(mode="after")
    def _is_held_by_rubber(self) -> Self:
        if self.pad.sliding_surface:
            raise InputError(tr("these bearings hold the span, and cannot have a sliding surface"))
        if self.width is not None and self.width < self.carriageway:
            raise InputError(tr("the deck is narrower than its carriageway"))
        return self
