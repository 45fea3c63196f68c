"""The optional parts and the lists of a steel girder. Plates are in mm, the deck in m."""

from typing import Any

from pierwright.core.language import N_
from pierwright.core.model.base import Choice, Model, entry

THICKNESS: dict[str, Any] = {"ge": 4, "le": 80}
WIDTH: dict[str, Any] = {"ge": 30, "le": 1000}
DEPTH: dict[str, Any] = {"ge": 200, "le": 10_000}
_FORCE: dict[str, Any] = {"ge": -1e7, "le": 1e7}
_STRESS: dict[str, Any] = {"ge": -1e4, "le": 1e4}


class Flats(Model):
    caption = N_("Flats")

    height: float = entry("Depth", unit="mm", new=180.0, **WIDTH)
    thickness: float = entry("Thickness", unit="mm", new=18.0, **THICKNESS)
    pitch: float = entry("Pitch", unit="mm", new=300.0, ge=150, le=3000, hint="Set out from each web")
    span: float = entry("Cross-beams at", unit="m", new=3.0, ge=0.3, le=20)
    critical_stress: float | None = entry(
        "Lateral σcr", None, "MPa", ge=1, le=1e5, hint="From a finer analysis, for a flat too slender for C4.2.91"
    )


class DeckPlate(Model):
    caption = N_("Deck plate")

    edge_plus: float = entry("Overhang at +T", unit="m", new=1.5, ge=0.1, le=10, hint="From the outer web")
    edge_minus: float = entry("Overhang at -T", unit="m", new=1.5, ge=0.1, le=10, hint="From the outer web")
    flats: Flats | None = entry("Flats", None)


class BoxSection(Model):
    caption = N_("Box with two webs")

    width: float = entry("Between the webs", unit="mm", new=700.0, ge=200, le=15_000, hint="Centre to centre")
    flats: Flats | None = entry("Flats on the bottom plate", None)


class WebFlats(Model):
    caption = N_("Longitudinal web stiffeners")

    count: int = entry("Number", 1, ge=1, le=6, hint="Equally spaced, on one side of the web")
    width: float = entry("Outstand", unit="mm", new=160.0, **WIDTH)
    thickness: float = entry("Thickness", unit="mm", new=16.0, **THICKNESS)
    inertia: float | None = entry(
        "Isl of each", None, "cm⁴", gt=0, le=1e7, hint="If empty, of the flat with 15 ε t of web on each side"
    )


class Stiffeners(Model):
    caption = N_("Transverse web stiffeners")

    spacing: float = entry("Spacing", unit="m", new=3.0, ge=0.2, le=100)
    width: float = entry("Outstand", unit="mm", new=160.0, **WIDTH)
    thickness: float = entry("Thickness", unit="mm", new=16.0, **THICKNESS)
    paired: bool = entry("On both sides of the web", True)


class Posts(Model):
    caption = N_("Posts at the supports")

    width: float = entry("Outstand", unit="mm", new=220.0, hint="On each side of the web", **WIDTH)
    thickness: float = entry("Thickness", unit="mm", new=25.0, **THICKNESS)
    twin: float | None = entry("Second post at", None, "mm", ge=20, le=5000, hint="For a rigid end post")


class EndWeb(Model):
    caption = N_("Shallower ends")

    depth: float = entry("Web depth", unit="mm", new=1200.0, **DEPTH)
    length: float = entry("Length", unit="m", new=1.5, ge=0.1, le=50, hint="From each end of the girder")
    panel: float = entry("Posts at", unit="mm", new=500.0, ge=100, le=50_000)


class StageKind(Choice):
    ERECTION = "erection", N_("Erection")
    JACKING = "jacking", N_("Jacking")
    HAULAGE = "haulage", N_("Haulage")


class Vehicle(Model):
    caption = N_("Haulage vehicle")

    weight: float = entry("Weight with its load", unit="kN", new=1000.0, gt=0, le=1e5)
    axles: int = entry("Axles", new=10, ge=1, le=60)
    spacing: float = entry("Their spacing", 1.5, "m", ge=0.5, le=50)
    eccentricity: float = entry("Eccentricity", 0.0, "m", ge=-30, le=30, hint="From the centre of the girders in place")


class Stage(Model):
    """A situation without traffic."""

    caption = N_("Construction stage")

    situation: StageKind = entry("Situation", StageKind.ERECTION)
    girders: int | None = entry("Girders in place", None, ge=1, le=20, hint="Counted from +T. If empty, all")
    first_support: float | None = entry(
        "First support at", None, "m", ge=0, le=2000, hint="From the start of the girder. If empty, as in service"
    )
    last_support: float | None = entry(
        "Last support at", None, "m", gt=0, le=2000, hint="From the start of the girder. If empty, as in service"
    )
    inner_supports: bool = entry("The supports between them bear", True)
    lifted: int | None = entry("Support jacked", None, ge=1, le=9, hint="Its number among those of the stage")
    lift: float = entry("Its lift", 0.0, "mm", ge=-1000, le=1000)
    dynamic_factor: float = entry("Dynamic factor", 1.0, ge=1, le=3, hint="On the vehicle if any, else on the weights")
    finished: bool = entry("With the finishes", False)
    site_load: float = entry("Site load", 0.0, "kN/m", ge=0, le=1000, hint="On each girder, where it is adverse")
    braced: bool = entry("Braces and slab in place", False, hint="If not, the flanges are held at the supports alone")
    vehicle: Vehicle | None = entry("Haulage vehicle", None)


class GirderSpan(Model):
    caption = N_("Span")

    length: float = entry("Length", unit="m", new=30.0, ge=2, le=200)


class GirderForces(Model):
    """Design values on one girder."""

    caption = N_("Forces")

    name: str = entry("Name", "")
    x: float = entry("x", 0.0, "m", ge=0, le=2000, hint="From the start of the girder")
    N: float = entry("N", 0.0, "kN", hint="Positive in tension", **_FORCE)
    V: float = entry("V", 0.0, "kN", **_FORCE)
    M: float = entry("M", 0.0, "kNm", hint="Positive in sagging", **_FORCE)
    T: float = entry("T", 0.0, "kNm", **_FORCE)
    girder: int = entry("Girder", 1, ge=1, le=20, hint="Counted from +T")


class PlateKind(Choice):
    TOP = "top", N_("Top flange")
    WEB = "web", N_("Web")
    BOTTOM = "bottom", N_("Bottom flange")


class PlateStress(Model):
    """Design values from a plate model, positive in tension."""

    caption = N_("FE stresses")

    name: str = entry("Name", "")
    sigma_x: float = entry("σx", 0.0, "MPa", hint="Along the girder, positive in tension", **_STRESS)
    sigma_z: float = entry("σz", 0.0, "MPa", **_STRESS)
    tau: float = entry("τ", 0.0, "MPa", **_STRESS)
    plate: PlateKind = entry("Plate", PlateKind.TOP)


class BucklingCurve(Choice):
    C = "c"
    D = "d"


class BucklingMode(Model):
    caption = N_("FE buckling")

    name: str = entry("Name", "")
    ultimate: float = entry("αult,k", new=2.0, ge=0.01, le=1e4, hint="The multiplier of the design loads at yield")
    critical: float = entry("αcr,op", new=6.0, ge=0.01, le=1e6, hint="Their multiplier at lateral buckling")
    curve: BucklingCurve | None = entry(
        "Buckling curve", None, hint="If empty, that of the girder. Choose c for the mode of a stiffener"
    )
