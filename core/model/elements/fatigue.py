"""Details checked for fatigue by one method, with stresses from one source."""

from typing import Any, ClassVar, Literal, Self

from pydantic import model_validator

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Choice, entry
from pierwright.core.model.elements.base import Element
from pierwright.core.model.elements.fatigue_parts import (
    BeamSpan,
    CutOut,
    Detail,
    FatigueRail,
    FatigueRoad,
    Lane,
    Ordinate,
    OwnTrain,
    SpectrumBlock,
    StressReading,
    TrainAxle,
)

MAX_DETAILS, MAX_POINTS = 2_000, 50_000
_QUICK_DETAILS = 100


class FatigueMethod(Choice):
    UNLIMITED = "unlimited", N_("Unlimited life")
    LAMBDA = "lambda", N_("λ method")
    DAMAGE = "damage", N_("Palmgren-Miner")


class StressSource(Choice):
    EXTREMES = "extremes", N_("Given extremes")
    BEAM = "beam", N_("Beam")
    GIRDER = "girder", N_("Steel girder")
    INFLUENCE = "influence", N_("Influence lines")
    HISTORY = "history", N_("Stress histories")
    SPECTRUM = "spectrum", N_("Stress spectra")

    @property
    def has_lines(self) -> bool:
        return self in (StressSource.BEAM, StressSource.GIRDER, StressSource.INFLUENCE)


class FatigueSafety(Choice):
    SAFE_HIGH = "safe-life-high", N_("Sensitive, grave: 1.35")
    SAFE_LOW = "safe-life-low", N_("Sensitive, moderate: 1.15")
    TOLERANT_HIGH = "tolerant-high", N_("Tolerant, grave: 1.15")
    TOLERANT_LOW = "tolerant-low", N_("Tolerant, moderate: 1.00")


class FatigueDetails(Element):
    caption = N_("Fatigue details")
    references: ClassVar[dict[str, str]] = {"girder": "deck_element"}
    alternatives = ("road", "rail")

    kind: Literal["fatigue"] = "fatigue"
    method: FatigueMethod = entry("Method", FatigueMethod.UNLIMITED)
    source: StressSource = entry("Stresses from", StressSource.EXTREMES)
    girder: str | None = entry("Steel girder", None)
    safety: FatigueSafety = entry(
        "γMf", FatigueSafety.SAFE_HIGH, hint="By the structure's sensitivity to fatigue and the consequences of failure"
    )
    gamma_bars: float = entry("γs,fat", 1.15, ge=1, le=3, hint="For bars and tendons")
    gamma_load: float = entry("γFf", 1.0, ge=1, le=3)
    category: float | None = entry("Category", None, "MPa", ge=10, le=500, hint="For steel details without their own")
    yield_strength: float = entry("fy", 355.0, "MPa", ge=100, le=2500, hint="It limits the greatest range")
    life: float = entry("Design life", 100.0, ge=1, le=1000, hint="In years")
    length: float | None = entry("L for λ", None, "m", ge=0.1, le=1000, hint="For details without their own")
    repeats: float | None = entry(
        "Times a year", None, gt=0, le=1e10, hint="How often the given extremes, or the whole history, occur"
    )
    from_zero: bool = entry(
        "The unloaded state counts", True, hint="Extremes of one sign are measured from zero, as for traffic alone"
    )
    road: FatigueRoad | None = entry("Road traffic", None)
    rail: FatigueRail | None = entry("Rail traffic", None)
    detail: tuple[Detail, ...] = entry("Details", (), max_length=MAX_DETAILS)
    cut_out: tuple[CutOut, ...] = entry("Cut-outs", (), max_length=MAX_DETAILS)
    span: tuple[BeamSpan, ...] = entry("Spans", (), max_length=30)
    lane: tuple[Lane, ...] = entry("Lanes or tracks", (), max_length=12)
    ordinate: tuple[Ordinate, ...] = entry("Influence lines", (), max_length=MAX_POINTS)
    reading: tuple[StressReading, ...] = entry("Stress histories", (), max_length=MAX_POINTS)
    block: tuple[SpectrumBlock, ...] = entry("Stress spectra", (), max_length=MAX_POINTS)
    train: tuple[OwnTrain, ...] = entry("Trains", (), max_length=50)
    axle: tuple[TrainAxle, ...] = entry("Axles", (), max_length=2_000)

    @model_validator(mode="after")
    def _has_one_traffic(self) -> Self:
        if self.road and self.rail:
            raise InputError(tr("give road traffic or rail traffic, not both"))
        return self

    @property
    def slow(self) -> bool:  # type: ignore[override]
        return self.source is not StressSource.EXTREMES or len(self.detail) + len(self.cut_out) > _QUICK_DETAILS

    @classmethod
    def new(cls, **values: Any) -> Self:
        start = {
            "source": StressSource.BEAM,
            "road": FatigueRoad(),
            "detail": (Detail(name="D1", category=80.0, x=15.0, modulus=120_000.0),),
            "span": (BeamSpan.new(),),
            "lane": (Lane(),),
        }
        return cls.parse(cls._merged(start, values))
