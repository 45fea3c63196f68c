"""What lies under the cap of a pier: a group of piles, or the soil under a spread footing."""

from typing import Any, Self

from pydantic import model_validator

from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.limits import MAX_PILES
from pierwright.core.model.base import Choice, Model, entry
from pierwright.core.model.materials import Concrete, Steel

_RESISTANCE: dict[str, Any] = {"ge": 0, "le": 1e7}


class PileKind(Choice):
    BORED = "bored", N_("Bored")
    DRIVEN = "driven", N_("Driven")
    AUGER = "auger", N_("Continuous auger")


class SpringLaw(Choice):
    LINEAR = "linear", N_("Linear (Winkler)")
    NONLINEAR = "p-y", N_("Nonlinear (p-y)")


class PileGrid(Model):
    """Centred under the pier."""

    caption = N_("Grid")

    count_L: int = entry("Piles along L", new=2, ge=1, le=20)
    count_T: int = entry("Piles along T", new=3, ge=1, le=20)
    spacing_L: float = entry("Spacing along L", unit="m", new=3.6, ge=0.1, le=50)
    spacing_T: float = entry("Spacing along T", unit="m", new=3.6, ge=0.1, le=50)


class PilePlace(Model):
    caption = N_("Pile")
    tabular = True

    x: float = entry("x", unit="m", new=0.0, ge=-100, le=100)
    y: float = entry("y", unit="m", new=0.0, ge=-100, le=100)


class PileCage(Model):
    """A length of pile with one reinforcement."""

    caption = N_("Cage")

    section: str = entry("Section")
    length: float | None = entry("Length", None, "m", gt=0, le=200, hint="Empty for the one that takes the rest")


class StatedResistance(Model):
    """Design values for one pile, net of its weight. Several lengths make a curve."""

    caption = N_("Stated resistance")

    length: float = entry("Length", unit="m", new=30.0, gt=0, le=200)
    compression: float = entry("Compression", unit="kN", new=5000.0, **_RESISTANCE)
    seismic: float | None = entry("Seismic compression", None, "kN", hint="If empty, as the static one", **_RESISTANCE)
    tension: float | None = entry("Tension", None, "kN", hint="Static and seismic", **_RESISTANCE)
    shaft: float | None = entry(
        "Limit shaft resistance", None, "kN", hint="For the railway service rule", **_RESISTANCE
    )
    lateral: float | None = entry("Lateral", None, "kN", hint="In the group", **_RESISTANCE)


class Piles(Model):
    """On a `grid`, or else at the places of `pile`. Stated resistances take the place of those from the soil."""

    caption = N_("Piles")

    kind: PileKind = entry("Kind of pile", PileKind.BORED)
    length: float = entry("Pile length", unit="m", new=30.0, ge=2, le=200, hint="From the underside of the cap")
    fixed_head: bool = entry("Heads fixed in the cap", True)
    springs: SpringLaw = entry("Lateral springs", SpringLaw.NONLINEAR)
    alpha: float | None = entry(
        "α, static", None, "m", ge=0, le=50, hint="Head moment over shear. If empty, from the soil"
    )
    seismic_alpha: float | None = entry(
        "α, seismic", None, "m", ge=0, le=50, hint="If empty, the static one if that is given, else from the soil"
    )
    efficiency: float | None = entry("Group efficiency", None, ge=0.1, le=1, hint="If empty, after Converse-Labarre")
    allowed_displacement: float | None = entry(
        "Allowed lateral displacement", None, "mm", gt=0, le=1000, hint="If given, it is checked"
    )
    share_torque: bool = entry("The piles take the torque", True)
    flexible: bool = entry(
        "Springs under the pier", False, hint="Counts the group's flexibility in the pier's stiffness"
    )
    grid: PileGrid | None = entry("On a grid", None)
    pile: tuple[PilePlace, ...] = entry("Places", (), max_length=MAX_PILES)
    cage: tuple[PileCage, ...] = entry("Cages, from the top", min_length=1, max_length=10)
    resistance: tuple[StatedResistance, ...] = entry("Stated resistances", (), max_length=500)

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if (self.grid is None) == (not self.pile):
            raise InputError(tr("give either a grid or the places of the piles"))
        if sum(cage.length is None for cage in self.cage) > 1:
            raise InputError(tr("only one cage may be without a length"))
        if len({row.length for row in self.resistance}) < len(self.resistance):
            raise InputError(tr("two stated resistances have the same length"))
        return self


class CapBars(Model):
    """The same in both directions."""

    caption = N_("Bars")

    diameter: float = entry("Bar diameter", unit="mm", new=26.0, ge=8, le=60)
    pitch: float = entry("Pitch", unit="m", new=0.15, ge=0.05, le=1)
    layers: int = entry("Layers", 1, ge=1, le=6)
    depth: float = entry("Face to centroid", 0.1, "m", ge=0.03, le=1)


class Foundation(Model):
    """The sizes of the cap are those of the pier type. Without `piles` the cap is a spread footing."""

    caption = N_("Foundation")

    id: str = ""
    name: str = entry("Name", "")
    soil: str | None = entry("Soil profile", None)
    scour_depth: float = entry("Scour depth", 0.0, "m", ge=0, le=100, hint="Below the ground")
    allowed_settlement: float | None = entry(
        "Allowed settlement", None, "mm", gt=0, le=1000, hint="If given, it is checked"
    )
    piles: Piles | None = entry("Piles", None)
    concrete: Concrete = entry("Concrete", new={"grade": "C25/30"})
    steel: Steel = entry("Steel", new={"grade": "B450C"})
    bottom_bars: CapBars = entry("Bottom bars", new={"diameter": 30.0, "pitch": 0.15, "layers": 2})
    top_bars: CapBars | None = entry("Top bars", None)
