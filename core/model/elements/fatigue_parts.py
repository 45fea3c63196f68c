"""The lists and the traffic of a set of fatigue details."""

from typing import Any

from pierwright.core.language import N_
from pierwright.core.model.base import Choice, Model, entry

_STRESS: dict[str, Any] = {"ge": -1e4, "le": 1e4}


class CurveKind(Choice):
    NORMAL = "normal", N_("Steel, σ")
    SHEAR = "shear", N_("Steel, τ")
    BAR = "bar", N_("Bar")
    WELDED_BAR = "welded-bar", N_("Welded bar or fabric")
    BAR_COUPLER = "bar-coupler", N_("Bar coupler")
    STRAND = "strand", N_("Pretensioned or single strand")
    TENDON = "tendon", N_("Tendon, straight or in plastic")
    CURVED_TENDON = "curved-tendon", N_("Tendon, curved in steel")
    TENDON_COUPLER = "tendon-coupler", N_("Tendon coupler")

    @property
    def is_structural(self) -> bool:
        return self in (CurveKind.NORMAL, CurveKind.SHEAR)


class Zone(Choice):
    SIMPLE = "simple-span", N_("Simple span")
    END = "end-span", N_("End span")
    INNER = "inner-span", N_("Inner span")
    SUPPORT = "support", N_("Inner support")


class Detail(Model):
    name: str = entry("Name", "")
    curve: CurveKind = entry("S-N curve", CurveKind.NORMAL)
    category: float | None = entry(
        "Category", None, "MPa", ge=10, le=500, hint="At 2 million cycles. For bars and tendons it replaces ΔσRsk"
    )
    stress_min: float | None = entry("σ min", None, "MPa", **_STRESS)
    stress_max: float | None = entry("σ max", None, "MPa", **_STRESS)
    x: float | None = entry("x", None, "m", ge=0, le=1e4, hint="From the start of the beam")
    modulus: float | None = entry("W", None, "cm³", ge=1, le=1e10, hint="σ = M / W. For bars, their area times z")
    shear_area: float | None = entry("Av", None, "cm²", ge=0.1, le=1e7, hint="τ = V / Av")
    height: float | None = entry("Fibre height", None, "m", ge=0, le=20, hint="Above the underside of the girder")
    thickness: float | None = entry(
        "t", None, "mm", gt=0, le=500, hint="Only for a detail with the size effect (25 / t)^0.2"
    )
    mandrel: float | None = entry("D / Ø", None, ge=2, le=1000, hint="Of a bent bar: mandrel over bar diameter")
    joint_distance: float | None = entry(
        "To the joint", None, "m", ge=0, le=1e4, hint="Road traffic is amplified within 6 m of an expansion joint"
    )
    zone: Zone | None = entry("Zone", None, hint="For λ. A beam finds it by itself")
    length: float | None = entry("L for λ", None, "m", ge=0.1, le=1000, hint="Critical length of the influence line")
    lambda1: float | None = entry("λ1", None, ge=0.1, le=10, hint="Replaces that of the code")
    acts_with: str = entry("Acts with", "", hint="For a shear stress: the name of the normal stress at that point")


class CutOut(Model):
    """The web of a cross-beam where an open stiffener passes through it."""

    name: str = entry("Name", "")
    category: float = entry("Category", 56.0, "MPa", ge=10, le=500)
    normal_range: float | None = entry("Δσ", None, "MPa", ge=0, le=1e4, hint="Leave it empty to use ΔM / W")
    shear_range: float | None = entry("Δτ", None, "MPa", ge=0, le=1e4, hint="Leave it empty to use ΔV / Av")
    moment_range: float | None = entry("ΔM", None, "kNm", ge=0, le=1e7)
    force_range: float | None = entry("ΔV", None, "kN", ge=0, le=1e7)
    modulus: float | None = entry("W", None, "cm³", ge=1, le=1e10, hint="Of the net section")
    shear_area: float | None = entry("Av", None, "cm²", ge=0.1, le=1e7, hint="Of the net section")
    joint_distance: float | None = entry("To the joint", None, "m", ge=0, le=1e4)


class BeamSpan(Model):
    length: float = entry("Length", unit="m", new=30.0, ge=0.2, le=300)
    stiffness: float = entry("Relative EI", 1.0, ge=0.01, le=100)


class Lane(Model):
    """Or a track."""

    share: float = entry("Share", 1.0, ge=-10, le=10, hint="The part of its load that reaches the member")
    offset: float = entry("y", 0.0, "m", ge=-50, le=50, hint="Of its axis. The steel girder finds its own share")
    width: float = entry("Width", 3.0, "m", gt=0, le=6, hint="Under 2.7 m it is remaining area, without vehicles")
    flow: float = entry("Flow", 1.0, ge=0, le=10, hint="Its lorries over those of a slow lane: 0.1 for a fast lane")


class Ordinate(Model):
    tabular = True

    detail: str = entry("Detail", "")
    x: float = entry("x", unit="m", new=0.0, ge=-1e4, le=1e4)
    stress: float = entry("Stress", unit="MPa/kN", new=0.0, **_STRESS)


class StressReading(Model):
    tabular = True

    detail: str = entry("Detail", "")
    stress: float = entry("Stress", unit="MPa", new=0.0, **_STRESS)


class SpectrumBlock(Model):
    tabular = True

    detail: str = entry("Detail", "")
    range: float = entry("Stress range", unit="MPa", new=40.0, ge=0, le=1e4)
    cycles: float = entry("Cycles a year", new=1e4, ge=0, le=1e12)


class OwnTrain(Model):
    name: str = entry("Name", "")
    per_day: float = entry("Trains a day", new=10.0, ge=0, le=1e4, hint="On each track")
    speed: float = entry("Speed", unit="km/h", new=100.0, ge=0, le=250)


class TrainAxle(Model):
    tabular = True

    train: str = entry("Train", "")
    position: float = entry("Position", unit="m", new=0.0, ge=0, le=3000, hint="Behind the head of the train")
    load: float = entry("Load", unit="kN", new=225.0, gt=0, le=2000)


class RoadFlow(Choice):
    INTENSE = "1", N_("1: 2 million a year")
    MEDIUM = "2", N_("2: 500 000 a year")
    MODEST = "3", N_("3: 125 000 a year")
    LOCAL = "4", N_("4: 50 000 a year")


class Journeys(Choice):
    LONG = "long", N_("Long distance")
    MEDIUM = "medium", N_("Medium distance")
    LOCAL = "local", N_("Local traffic")


class FatigueRoad(Model):
    lorries: bool = entry(
        "Sets of lorries (models 2 and 4)", False, hint="Else model 1 for unlimited life, and model 3 for damage"
    )
    flow: RoadFlow = entry("Lorry flow", RoadFlow.INTENSE, hint="NTC Tab. 5.1.X")
    per_year: float | None = entry("Lorries a year", None, gt=0, le=1e8, hint="On a slow lane; replaces the table")
    journeys: Journeys = entry("Journeys", Journeys.LONG)
    mean_weight: float | None = entry("Qm1", None, "kN", ge=50, le=2000, hint="For λ2; if empty, that of model 4")
    roughness: float = entry("φfat", 1.2, ge=1, le=2, hint="For λ of bars: 1.2 on a good surface, 1.4 on a medium one")


class TrafficMix(Choice):
    STANDARD = "standard", N_("Standard mix")
    HEAVY = "heavy", N_("Mix with 250 kN axles")
    LIGHT = "light", N_("Light mix")
    OWN = "own", N_("Own trains")


class FatigueRail(Model):
    mix: TrafficMix = entry("Traffic mix", TrafficMix.STANDARD)
    volume: float = entry("Million t a year", 25.0, gt=0, le=500, hint="On each track. Own trains go by their numbers")
    determinant_length: float = entry("LΦ", unit="m", new=30.0, ge=0.2, le=1000, hint="For the dynamic factors")
    together: float = entry("Trains that cross", 0.12, ge=0, le=1, hint="The part that meets a train on the next track")
    alpha: float = entry("α", 1.1, ge=0.5, le=2, hint="On LM71 and SW/0, for unlimited life only")
