"""The viaduct: a row of supports, with the decks, pier types and loads that they refer to by id."""

from typing import Any, Self

from pydantic import ValidationInfo, field_validator, model_validator

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.limits import MAX_CASES, MAX_SUPPORTS
from pierwright.core.model.antiseismic import Device, MountedAt, Mounting
from pierwright.core.model.base import Choice, Model, entry, require_distinct, with_ids
from pierwright.core.model.deck import Deck
from pierwright.core.model.devices import Devices
from pierwright.core.model.existing import Existing
from pierwright.core.model.foundation import Foundation
from pierwright.core.model.frame import Abutment, FrameSettings, LinkSlab
from pierwright.core.model.history import HistorySettings
from pierwright.core.model.imports import ImportRecord
from pierwright.core.model.loading import CombinationMatrix, Generated, ImportedCase, ReactionSet
from pierwright.core.model.motions import GroundMotions
from pierwright.core.model.pier import PierType
from pierwright.core.model.site import Climate, Earthquake, RailTraffic, RoadTraffic, Soil
from pierwright.core.model.soil import SoilProfile
from pierwright.core.model.spectrum_results import SpectrumResult

_ID_PREFIXES = {
    "deck": "d",
    "pier_type": "t",
    "reaction_set": "r",
    "soil_profile": "g",
    "foundation": "f",
    "devices": "b",
    "antiseismic": "a",
}
# Each list of the viaduct, with the field by which a support refers to one of its items.
REFERENCES = {name: name for name in ("pier_type", "deck", "foundation", "devices")} | {"reaction_set": "reactions"}


class Impact(Choice):
    MAIN_ROAD = "main-road", N_("main road")
    LOCAL_ROAD = "local-road", N_("local road")
    URBAN_ROAD = "urban-road", N_("urban road")
    NEAR_TRACK = "track-near", N_("track within 5 m")
    FAR_TRACK = "track-far", N_("track at 5 to 15 m")
    NONE = "none", N_("out of reach of vehicles")


class Crossing(Choice):
    ROAD = "road", N_("road")
    FOOTPATH = "footpath", N_("footpath")
    RIVER = "river", N_("river")


class Support(Model):
    """A support with the span that follows it. One without a pier type, such as an abutment, is not checked."""

    caption = N_("Support")

    name: str = entry("Name", new="P")
    pier_type: str | None = entry("Pier type", None, hint="Empty for an abutment")
    height: float = entry("Height", 0.0, "m", new=10.0, ge=0, le=300, hint="From the pile cap to the bearings")
    span: float | None = entry("Next span", None, "m", new=30.0, ge=2, le=2000, hint="Empty at the last support")
    deck: str | None = entry("Its deck", None, hint="If empty, the first one")
    continuous: bool = entry("Continuous", False, hint="The deck runs on over this support")
    radius: float | None = entry(
        "Curve radius",
        None,
        "m",
        ge=-1e6,
        le=1e6,
        hint="Of the next span: positive if the outside of the curve is at +T",
    )
    soil: Soil | None = entry("Soil", None, hint="If empty, that of the site")
    reactions: str | None = entry("Imported reactions", None)
    foundation: str | None = entry("Foundation", None, hint="If empty, nothing under the pier is checked")
    devices: str | None = entry("Bearings and joint", None, hint="What the bearings and the joint can take")
    settlement: float = entry("Settlement", 0.0, "mm", ge=0, le=1000, hint="It loads continuous decks")
    water_depth: float = entry("Flood depth", 0.0, "m", ge=0, le=100, hint="Above the pile cap")
    water_speed: float = entry("Current", 0.0, "m/s", ge=-20, le=20, hint="Positive towards +T")
    impact: Impact | None = entry(
        "Impact from", None, hint="A road or track beside the pier. If empty, a main road where a span crosses a road"
    )
    track_distance: float | None = entry(
        "Distance from a track", None, "m", gt=0, le=1000, hint="From the axis of a track under the bridge to the face"
    )
    crossing: Crossing | None = entry("Next span crosses", None)
    clearance: float | None = entry(
        "Clearance",
        None,
        "m",
        ge=-50,
        le=500,
        hint="From the road, or the 200-year flood, to the underside of the deck",
    )
    derogation: bool = entry(
        "Derogation", False, hint="Granted for the next span: headroom down to 3.20 m, or under 40 m over a river"
    )
    hinge_start: float | None = entry(
        "First half joint", None, "m", ge=0.1, le=2000, hint="In the next span, from this support"
    )
    hinge_end: float | None = entry(
        "Last half joint", None, "m", ge=0.1, le=2000, hint="In the next span, back from the next support"
    )
    hinge_slides: bool = entry("Half joint slides", True, hint="Along L; of two half joints, the last one")
    hinge_stiffness: float | None = entry(
        "Half joint stiffness", None, "kN/m", ge=1, le=1e10, hint="Horizontal, of each joint. If empty, rigid"
    )
    link: LinkSlab | None = entry("Link slab", None)
    abutment: Abutment | None = entry("Abutment", None)
    mounted: tuple[Mounting, ...] = entry("Mounted devices", (), max_length=20)

    @model_validator(mode="after")
    def _curve_is_real(self) -> Self:
        if self.radius is not None and abs(self.radius) < 10:
            raise InputError(tr("a curve needs a radius of at least 10 m; leave it empty for a straight span"))
        return self


class Viaduct(Model):
    caption = N_("Viaduct")
    alternatives = ("road", "rail")

    name: str = entry("Name", "")
    road: RoadTraffic | None = entry("Road", None)
    rail: RailTraffic | None = entry("Railway", None)
    earthquake: Earthquake | None = entry("Earthquake", None)
    existing: Existing | None = entry("Existing structure", None)
    frame: FrameSettings | None = entry("Frame analysis", None)
    motions: GroundMotions | None = entry("Ground motions", None)
    history: HistorySettings | None = entry("Time history", None)
    climate: Climate = entry("Wind, snow, temperature", Climate())
    generated: Generated = entry("Generated actions", Generated())
    combinations: CombinationMatrix = entry("Combinations", CombinationMatrix())
    deck: tuple[Deck, ...] = entry("Decks", min_length=1, max_length=MAX_SUPPORTS)
    pier_type: tuple[PierType, ...] = entry("Pier types", (), max_length=MAX_SUPPORTS)
    case: tuple[ImportedCase, ...] = entry("Imported load cases", (), max_length=MAX_CASES)
    reaction_set: tuple[ReactionSet, ...] = entry("Imported reactions", (), max_length=MAX_SUPPORTS)
    spectrum_result: tuple[SpectrumResult, ...] = entry("Imported spectrum results", (), max_length=4 * MAX_SUPPORTS)
    soil_profile: tuple[SoilProfile, ...] = entry("Soil profiles", (), max_length=MAX_SUPPORTS)
    foundation: tuple[Foundation, ...] = entry("Foundations", (), max_length=MAX_SUPPORTS)
    devices: tuple[Devices, ...] = entry("Bearings and joints", (), max_length=MAX_SUPPORTS)
    antiseismic: tuple[Device, ...] = entry("Antiseismic devices", (), max_length=MAX_SUPPORTS)
    support: tuple[Support, ...] = entry("Supports", min_length=2, max_length=MAX_SUPPORTS)
    imported: tuple[ImportRecord, ...] = entry("Imported files", (), is_input=False, max_length=MAX_SUPPORTS)

    @field_validator(*_ID_PREFIXES)
    @classmethod
    def _number(cls, items: tuple[Any, ...], info: ValidationInfo) -> tuple[Any, ...]:
        return with_ids(items, _ID_PREFIXES[info.field_name or ""])

    @model_validator(mode="after")
    def _refers_to_what_it_has(self) -> Self:
        self.require_one_alternative()
        for foundation in self.foundation:
            if foundation.soil not in {None, *(profile.id for profile in self.soil_profile)}:
                text = N_("foundation {name} needs the soil profile {id}")
                raise InputError(tr(text, name=foundation.name or foundation.id, id=foundation.soil))
        for listed, field in REFERENCES.items():
            known = {None, *(item.id for item in getattr(self, listed))}
            for support in self.support:
                if (wanted := getattr(support, field)) not in known:
                    text = N_("support {name} uses {field} {id}, which the viaduct does not have")
                    raise InputError(tr(text, name=support.name, field=field, id=wanted))
        require_distinct([support.name for support in self.support])
        require_distinct([case.name for case in self.case])
        return self

    @model_validator(mode="after")
    def _devices_have_their_places(self) -> Self:
        known = {device.id for device in self.antiseismic}
        for support in self.support:
            for mounting in support.mounted:
                if mounting.device not in known:
                    text = N_("support {name} uses {field} {id}, which the viaduct does not have")
                    raise InputError(tr(text, name=support.name, field="antiseismic", id=mounting.device))
                if mounting.at is MountedAt.HALF_JOINTS and not (support.hinge_start or support.hinge_end):
                    raise InputError(tr("the span after {name} has no half joint for its devices", name=support.name))
        return self

    @property
    def frame_settings(self) -> FrameSettings | None:
        """A time history needs the frame, asked for or not."""
        return self.frame or (FrameSettings() if self.history else None)

    @property
    def sections_in_use(self) -> dict[str, str]:
        """The id of each, with the name of a part that uses it."""
        of_piers = {segment.section: kind.name or kind.id for kind in self.pier_type for segment in kind.segment}
        of_links = {s.link.section: s.name for s in self.support if s.link and s.link.section}
        return (
            of_links
            | of_piers
            | {cage.section: f.name or f.id for f in self.foundation if f.piles for cage in f.piles.cage}
        )
