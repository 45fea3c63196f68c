"""Where the viaduct stands: its earthquake, wind, snow and temperature."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Choice, Model, entry

# The return periods of the official hazard table, in years.
GRID_PERIODS = (30, 50, 72, 101, 140, 201, 475, 975, 2475)
_Positive = Annotated[float, Field(strict=True, gt=0, le=10)]
_ByPeriod = Annotated[tuple[_Positive, ...], Field(min_length=len(GRID_PERIODS), max_length=len(GRID_PERIODS))]


class SeismicState(Choice):
    SLO = "SLO"
    SLD = "SLD"
    SLV = "SLV"
    SLC = "SLC"


class UseClass(Choice):
    FIRST = "I"
    SECOND = "II"
    THIRD = "III"
    FOURTH = "IV"


class Soil(Choice):
    A = "A"
    B = "B"
    C = "C"
    D = "D"
    E = "E"


class Topography(Choice):
    T1 = "T1"
    T2 = "T2"
    T3 = "T3"
    T4 = "T4"


class Ductility(Choice):
    NONE = "none", N_("Not dissipative")
    LOW = "B", N_("Class B")
    HIGH = "A", N_("Class A")


class Hazard(Model):
    """On level rock, for one return period."""

    caption = N_("Hazard")

    ag: float = entry("ag", unit="g", new=0.15, gt=0, le=1)
    F0: float = entry("F0", new=2.5, ge=2, le=4)
    Tc: float = entry("Tc*", unit="s", new=0.3, ge=0.05, le=1)


class GridNode(Model):
    """A node of the hazard table, with ag (g), F0 and Tc* (s) at each of GRID_PERIODS."""

    caption = N_("Grid node")

    number: int = entry("Node", ge=0, le=10**9)
    longitude: float = entry("Longitude", unit="°", ge=-180, le=180)
    latitude: float = entry("Latitude", unit="°", ge=-90, le=90)
    ag: _ByPeriod = entry("ag", unit="g")
    F0: _ByPeriod = entry("F0")
    Tc: _ByPeriod = entry("Tc*", unit="s")


class Earthquake(Model):
    """A hazard that is typed in takes the place of the one from the grid."""

    caption = N_("Earthquake")

    nominal_life: float = entry("Nominal life VN", 50.0, "a", ge=1, le=500)
    use_class: UseClass = entry("Use class", UseClass.SECOND)
    soil: Soil = entry("Soil category", new=Soil.C, hint="A support may state its own")
    topography: Topography = entry("Topography", Topography.T1)
    longitude: float | None = entry("Longitude", None, "°", ge=-180, le=180, hint="ED50, for the hazard table")
    latitude: float | None = entry("Latitude", None, "°", ge=-90, le=90, hint="ED50, for the hazard table")
    ductility: Ductility = entry("Ductility", Ductility.LOW)
    q_L: float | None = entry("q along L", None, ge=1, le=3.5, hint="If empty, the greatest that the code allows")
    q_T: float | None = entry("q along T", None, ge=1, le=3.5, hint="If empty, the greatest that the code allows")
    cracked_stiffness: float = entry("Cracked stiffness", 0.5, ge=0.1, le=1, hint="As a share of the uncracked one")
    cracking_analysed: bool = entry(
        "Cracked stiffness from a specific analysis", False, hint="Needed for less than 0.5 on the frame"
    )
    traffic_share: float | None = entry(
        "Traffic in the mass ψ2", None, ge=0, le=1, hint="If empty, 0.2 for railways and 0 for roads"
    )
    vertical: bool = entry("Vertical component", True, hint="Applied where ag is at least 0.15 g")
    deck_lever: bool = entry(
        "Deck mass at its own height", True, hint="Clear it to apply the transverse force at the top of the pier"
    )
    SLO: Hazard | None = entry("Type the SLO hazard", None)
    SLD: Hazard | None = entry("Type the SLD hazard", None)
    SLV: Hazard | None = entry("Type the SLV hazard", None)
    SLC: Hazard | None = entry("Type the SLC hazard", None)
    node: tuple[GridNode, ...] = entry("Grid nodes", (), max_length=4)


class WindExposure(Choice):
    FIRST = "I"
    SECOND = "II"
    THIRD = "III"
    FOURTH = "IV"
    FIFTH = "V"


class SnowZone(Choice):
    ALPINE = "I-alpine", N_("I, Alpine")
    MEDITERRANEAN = "I-mediterranean", N_("I, Mediterranean")
    SECOND = "II"
    THIRD = "III"


class Presetting(Choice):
    """How the bearings are set for the temperature of the deck, when it is complete."""

    NONE = "none", N_("not preset")
    ESTIMATED = "estimated", N_("preset, temperature estimated")
    MEASURED = "measured", N_("preset, temperature measured")


class Climate(Model):
    caption = N_("Wind, snow, temperature")

    altitude: float = entry("Altitude", 100.0, "m", ge=-10, le=1500, hint="Above 1500 m the code asks for local data")
    wind_zone: int = entry("Wind zone", 3, ge=1, le=9)
    exposure: WindExposure = entry("Exposure category", WindExposure.SECOND)
    return_period: float = entry("Return period", 50.0, "a", ge=5, le=1000)
    topography_factor: float = entry("Topography factor ct", 1.0, ge=1, le=2)
    snow_zone: SnowZone = entry("Snow zone", SnowZone.SECOND)
    snow_exposure: float = entry("Snow exposure CE", 1.0, ge=0.9, le=1.1)
    temperature_zone: int = entry("Temperature zone", 2, ge=1, le=4)
    initial_temperature: float = entry("Temperature when built", 15.0, "°C", ge=-10, le=40)
    presetting: Presetting = entry(
        "Setting of the bearings", Presetting.NONE, hint="Gives ΔT0, for the travel of bearings and joints"
    )
    warming: float | None = entry(
        "Warming of the deck", None, "°C", ge=0, le=100, hint="If empty, from the air temperature"
    )
    cooling: float | None = entry(
        "Cooling of the deck", None, "°C", ge=0, le=100, hint="If empty, from the air temperature"
    )
    gradient: float = entry(
        "Top less bottom", 5.0, "°C", ge=0, le=40, hint="Applied in both senses to continuous decks"
    )


class RoadTraffic(Model):
    caption = N_("Road traffic")

    carriageway: float = entry("Carriageway width", unit="m", new=10.5, ge=0, le=60, hint="Zero for a footbridge")
    centre: float = entry("Its centre y", 0.0, "m", ge=-30, le=30)
    footway_plus: float = entry("Footway at +T", 0.0, "m", ge=0, le=20)
    footway_minus: float = entry("Footway at -T", 0.0, "m", ge=0, le=20)
    guarded_footways: bool = entry("Footways behind a barrier", True, hint="Load scheme 4 if so, else scheme 3")
    footway_height: float = entry(
        "Footway height", 0.15, "m", ge=0, le=2, hint="Below 0.20 m and without a barrier, the lanes run over it"
    )
    median: float = entry(
        "Central reserve", 0.0, "m", ge=0, le=30, hint="Within the carriageway width, and only behind fixed barriers"
    )
    median_offset: float = entry("Its offset", 0.0, "m", ge=-30, le=30, hint="From the centre of the carriageway")
    urban: bool = entry("Crowd on the whole deck", False, hint="Group 4, as for a bridge in town")
    special_axles: int = entry("Special vehicle: axles", 0, ge=0, le=60, hint="Group 5; zero for none")
    special_axle_load: float = entry("Load of each", 200.0, "kN", gt=0, le=2000)
    special_spacing: float = entry("Their spacing", 1.5, "m", ge=0.5, le=20)

    @model_validator(mode="after")
    def _has_room_for_traffic(self) -> Self:
        if 0 < self.carriageway < 3 or not (self.carriageway or self.footway_plus or self.footway_minus):
            raise InputError(tr("give a carriageway of at least 3 m, or footways alone"))
        if self.median and (self.carriageway - self.median) / 2 - abs(self.median_offset) < 3 - 1e-9:
            raise InputError(tr("leave at least 3 m of carriageway on each side of the central reserve"))
        return self


class Maintenance(Choice):
    HIGH = "high", N_("High (Φ2)")
    STANDARD = "standard", N_("Standard (Φ3)")


class TrainShape(Choice):
    BLUFF = "bluff", N_("any")
    ROUNDED = "rounded", N_("rounded coaches")
    STREAMLINED = "streamlined", N_("streamlined")


class RailTraffic(Model):
    caption = N_("Rail traffic")

    tracks: int = entry("Tracks", new=2, ge=1, le=12)
    tracks_prescribed: bool = entry(
        "Their number is prescribed", False, hint="If not, a new bridge must be loaded with all the tracks that fit"
    )
    track_spacing: float = entry("Track spacing", 4.0, "m", ge=2, le=20)
    centre: float = entry("Their centre y", 0.0, "m", ge=-30, le=30)
    speed: float = entry("Line speed", unit="km/h", new=200.0, ge=10, le=350)
    alpha: float = entry("α of LM71 and SW/0", 1.1, ge=0.5, le=2)
    heavy: bool = entry("Heavy traffic SW/2", True)
    maintenance: Maintenance = entry("Track maintenance", Maintenance.STANDARD)
    barrier_distance: float = entry("Track to barrier", 4.0, "m", ge=2.3, le=20, hint="For the slipstream")
    train_shape: TrainShape = entry("Shape of the trains", TrainShape.BLUFF, hint="Gives k1, for the slipstream")
    slipstream: float | None = entry(
        "Slipstream q1k", None, "kN/m²", ge=0, le=10, hint="If empty, from speed and distance"
    )
    noise_barrier: float | None = entry(
        "Noise barrier", None, "m", ge=2, le=15, hint="A new bridge allows for one, planned or not. If empty, 4 m high"
    )
    cant: float | None = entry("Cant", None, "mm", ge=0, le=160, hint="Of the track on curved spans. If empty, 160 mm")
    wire_height: float = entry(
        "Contact wire above the rail", 5.3, "m", ge=0, le=10, hint="Zero for a line without catenary"
    )
