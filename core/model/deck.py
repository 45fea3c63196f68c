"""A kind of deck, shared by any number of spans. Heights are measured from the top of the pier."""

from pierwright.core.language import N_
from pierwright.core.model.base import Choice, Model, entry

_LEAST_STEEL_MODULUS, _LEAST_STEEL_WEIGHT = 100_000.0, 50.0


class DeckKind(Choice):
    CONCRETE = "concrete", N_("concrete")
    COMPOSITE = "composite", N_("steel and concrete")
    STEEL = "steel", N_("steel")


class LineLoad(Model):
    caption = N_("Line load")
    tabular = True

    name: str = entry("Name", "")
    load: float = entry("Load", unit="kN/m", new=10.0, ge=0, le=10_000)
    y: float = entry("y", 0.0, "m", ge=-50, le=50)
    structural: bool = entry("Structural", False, hint="G1 if so, else G2")


class Deck(Model):
    caption = N_("Deck")

    id: str = ""
    name: str = entry("Name", "")
    kind: DeckKind | None = entry(
        "Kind of deck", None, hint="For its temperature. If empty, concrete or steel, by the modulus and unit weight"
    )
    width: float = entry("Width", unit="m", new=12.0, ge=1, le=100)
    depth: float = entry("Structural depth", unit="m", new=2.0, ge=0.1, le=30)
    surface_height: float = entry(
        "Road or rail level", unit="m", new=2.4, ge=0.1, le=40, hint="Above the top of the pier"
    )
    barrier_height: float = entry("Barrier height", 1.0, "m", ge=0, le=15, hint="Above the road or rail, for the wind")
    area: float = entry("Area of the section", unit="m²", new=7.0, ge=0, le=500, hint="Gives the structural weight")
    unit_weight: float = entry("Unit weight", 25.0, "kN/m³", gt=0, le=100)
    ballast_width: float = entry("Ballast width", 0.0, "m", ge=0, le=100)
    ballast_depth: float = entry("Ballast depth", 0.8, "m", ge=0, le=5, hint="From the rail to the deck")
    well_defined: bool = entry("G2 is well defined", False, hint="It then takes the partial factors of G1")
    modulus: float = entry("Elastic modulus", 35_000.0, "MPa", ge=1000, le=250_000)
    inertia: float | None = entry(
        "Inertia, vertical", None, "m⁴", gt=0, le=1e5, hint="For continuous decks. If empty, area × depth² / 7"
    )
    plan_inertia: float | None = entry(
        "Inertia, in plan", None, "m⁴", gt=0, le=1e6, hint="For continuous decks. If empty, area × width² / 12"
    )
    torsion: float | None = entry(
        "Torsion constant J", None, "m⁴", gt=0, le=1e6, hint="For the frame. If empty, the vertical inertia"
    )
    axis_height: float | None = entry(
        "Height of the axis",
        None,
        "m",
        ge=0,
        le=40,
        hint="For the frame. If empty, a quarter of the depth below the road",
    )
    frequency: float | None = entry(
        "Vertical frequency", None, "Hz", ge=0.25, le=100, hint="If empty, the plateau of the vertical spectrum is used"
    )
    expansion: float = entry("Thermal expansion", 10.0, "10⁻⁶/°C", ge=1, le=30)
    shrinkage: float = entry(
        "Shrinkage and creep", 0.3, "‰", ge=0, le=3, hint="The shortening after the bearings are fixed"
    )
    wind_coefficient: float | None = entry(
        "Wind coefficient", None, gt=0, le=4, hint="On the exposed depth. If empty, from CNR-DT 207"
    )
    line_load: tuple[LineLoad, ...] = entry("Line loads", (), new=({"name": "G2", "load": 40.0},), max_length=100)

    @property
    def material(self) -> DeckKind:
        """The kind as stated. Else any sign of steel makes it steel, whose temperatures are the most severe."""
        is_steel = self.modulus >= _LEAST_STEEL_MODULUS or self.unit_weight >= _LEAST_STEEL_WEIGHT
        return self.kind or (DeckKind.STEEL if is_steel else DeckKind.CONCRETE)
