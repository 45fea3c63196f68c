"""A reinforced-concrete jacket round a section, and the heights of a pier that have it."""

from typing import Self

from pydantic import model_validator

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.limits import MAX_BARS
from pierwright.core.model.base import Model, entry
from pierwright.core.model.materials import Concrete, ConcreteGrade, Steel, SteelGrade
from pierwright.core.model.reinforcement import PITCH, BarsOnFaces, Stirrups
from pierwright.core.model.settings import ShearOverrides

SHORTEST_JACKET = 0.1  # m


class Jacket(Model):
    caption = N_("Jacket")
    alternatives = ("pitch", "count")

    thickness: float = entry("Thickness", unit="m", new=0.15, ge=0.04, le=2)
    fill_recesses: bool = entry("Fill the recesses", False, hint="The jacket goes straight across them")
    cover: float = entry("Cover", 40.0, "mm", ge=0, le=1000, hint="Clear cover to the stirrups of the jacket")
    diameter: float = entry("Bar diameter", unit="mm", new=20.0, ge=4, le=100)
    pitch: float | None = entry("Largest pitch", None, "m", new=0.2, **PITCH)
    count: int | None = entry("Count", None, ge=4, le=MAX_BARS, hint="Bars all round")
    stirrup_diameter: float = entry("Stirrup diameter", unit="mm", new=12.0, ge=4, le=40)
    stirrup_pitch: float = entry("Stirrup pitch", unit="m", new=0.15, **PITCH)
    permanent_compression: float | None = entry(
        "Permanent compression on the old section", None, "kN", ge=0, le=1e7,
        hint="Design value. If empty, from the quasi-permanent rows. A pier takes that of its own loads",
    )  # fmt: skip
    concrete: Concrete = entry("Concrete", new={"grade": ConcreteGrade.C32.value})
    steel: Steel = entry("Steel", new={"grade": SteelGrade.B450C.value})
    shear: ShearOverrides = entry("Shear and torsion", ShearOverrides())

    @model_validator(mode="after")
    def _is_new_work(self) -> Self:
        self.require_one_alternative()
        if max(self.concrete.confidence_factor, self.steel.confidence_factor) > 1:
            raise InputError(tr("the materials of a jacket are new and take no confidence factor"))
        return self

    @property
    def bars(self) -> BarsOnFaces:
        return BarsOnFaces(
            diameter=self.diameter, cover=self.cover, pitch=self.pitch, count=self.count, steel=self.steel
        )

    @property
    def stirrups(self) -> Stirrups:
        return Stirrups(diameter=self.stirrup_diameter, pitch=self.stirrup_pitch, steel=self.steel)


class JacketedLength(Model):
    """Between these heights the shaft has the jackets of its sections, with their bars fully anchored."""

    caption = N_("Jacketed length")

    bottom: float = entry(
        "From height", unit="m", new=0.0, ge=0, le=500, hint="Above the pile cap. At 0 the bars are anchored in it"
    )
    top: float | None = entry("To height", None, "m", gt=0, le=500, hint="If empty, up to the head")

    @model_validator(mode="after")
    def _rises(self) -> Self:
        if self.top is not None and self.top < self.bottom + SHORTEST_JACKET - 1e-9:
            raise InputError(tr("a jacket must end at least {length} m above its start", length=SHORTEST_JACKET))
        return self
