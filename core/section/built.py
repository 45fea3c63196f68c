"""A section ready for calculation. Each part is worked out when first needed and kept."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch4_concrete.materials import ConcreteValues, SteelValues, concrete_values, steel_values
from pierwright.core.codes.ch8_existing.jackets import JACKET_REDUCTION
from pierwright.core.language import message
from pierwright.core.model.forces import ForceTable
from pierwright.core.model.materials import Concrete, ConcreteLaw, Steel
from pierwright.core.model.project import Section
from pierwright.core.model.settings import Curvature, Edition
from pierwright.core.section.bar_layout import Bars, place_bars
from pierwright.core.section.bar_spacing import BarSpacing
from pierwright.core.section.domain import Domain
from pierwright.core.section.elastic import ElasticSection
from pierwright.core.section.geometry import Geometry, Problem, geometry_of
from pierwright.core.section.integration import Boundary, ConcretePart, SectionBody, SteelPart
from pierwright.core.section.jacket import jacket_problems, monolithic
from pierwright.core.section.laws import core_and_cover_curves, parabola_curve, unconfined_curve
from pierwright.core.section.shear.stated_limits import stated_size_problems
from pierwright.core.section.stirrups.cage import Cage
from pierwright.core.section.stirrups.confinement import confining_stress
from pierwright.core.section.ultimate_surface import UltimateSurface


@dataclass(frozen=True)
class ConcreteZone:
    """The regions of one concrete. One that `is_old` lies under a jacket."""

    concrete: Concrete
    values: ConcreteValues
    boundary: Boundary
    is_old: bool = False


class BuiltSection:
    """`geometry`, `bars` and `problems` are always there. The rest needs a section without problems.

    With a `jacket`, `section` is the monolithic one and `bare` is the section before it. `reduction` is already in the
    domain and in the moments of moment-curvature.
    """

    def __init__(self, section: Section, edition: Edition) -> None:
        self.jacket = section.jacket
        self.bare: BuiltSection | None = build(section.without_jacket, edition) if section.jacket else None
        self.reduction = JACKET_REDUCTION if self.jacket else 1.0
        if self.jacket and self.bare and not self.bare.geometry.problems:
            section = monolithic(self.bare.section, self.bare.geometry, self.bare.bars, self.jacket)
        self.section: Section = section
        self.edition = edition
        self.geometry: Geometry = geometry_of(section.region)
        self.stirrups = section.transverse_steel
        self.stirrup_diameter = self.stirrups.diameter if self.stirrups else 0.0
        self.bars: Bars
        self.bars, bar_problems = place_bars(section.bars, self.geometry, self.stirrup_diameter)
        self._domains: dict[bool, Domain] = {}
        self.problems = self.geometry.problems + bar_problems
        if self.jacket and self.bare:
            self.problems = list(self.bare.problems) or jacket_problems(self.jacket) or self.problems
        if not self.problems and not self.bars.count:
            self.problems.append(Problem(message("The section has no bars.")))
        if not self.problems and section.shear.states_sizes:
            self.problems = stated_size_problems(section.shear, self.geometry, float(self.spacing.depths.min()))
        if not self.problems and self.stirrups and self.stirrups.drawn and self.cage:
            self.problems = list(self.cage.problems)
        if not self.problems and any(self._lacks_confinement(zone) for zone in self.zones):
            text = message(
                "The confined law needs stirrups around a core and, unless the section is a rectangle, a circle or "
                "made of walls, the confining stress σ2."
            )
            self.problems.append(Problem(text))

    @property
    def centroid(self) -> Floats:
        return self.geometry.properties.centroid

    @cached_property
    def spacing(self) -> BarSpacing:
        return BarSpacing(self.bars, self.geometry, self.old_bars)

    @property
    def old_bars(self) -> int:
        """How many of the first bar positions lie under a jacket."""
        return len(self.bare.bars.centres) if self.bare else 0

    @cached_property
    def zones(self) -> list[ConcreteZone]:
        polygons: dict[tuple[Concrete, bool], list[shapely.Polygon]] = {}
        old = len(self.bare.section.region) if self.bare else 0
        for n, (region, polygon) in enumerate(zip(self.section.region, self.geometry.polygons, strict=True)):
            polygons.setdefault((region.concrete or self.section.concrete, n < old), []).append(polygon)
        return [
            ConcreteZone(concrete, concrete_values(concrete, self.edition), Boundary(members, self.centroid), is_old)
            for (concrete, is_old), members in polygons.items()
        ]

    def weakest_concrete(self, accidental: bool = False) -> ConcreteValues:
        return min((concrete_values(z.concrete, self.edition, accidental) for z in self.zones), key=lambda c: c.fcd)

    def steel_parts(self, accidental: bool = False) -> tuple[SteelPart, ...]:
        """The bars grouped by their steel."""
        return self._grouped_bars(True) if accidental else self._ordinary_steel_parts

    @cached_property
    def _ordinary_steel_parts(self) -> tuple[SteelPart, ...]:
        return self._grouped_bars(False)

    def _grouped_bars(self, accidental: bool) -> tuple[SteelPart, ...]:
        rules: dict[Steel, list[int]] = {}
        for position, rule in enumerate(self.section.bars):
            rules.setdefault(rule.steel or self.section.steel, []).append(position)
        members = {steel: np.flatnonzero(np.isin(self.bars.rules, owners)) for steel, owners in rules.items()}
        centres, areas = self.bars.centres - self.centroid, self.bars.areas
        return tuple(
            SteelPart(centres[bars], areas[bars], steel_values(steel, self.edition, accidental), bars)
            for steel, bars in members.items()
            if len(bars)
        )

    @cached_property
    def bar_steels(self) -> list[SteelValues]:
        """The steel of each bar position."""
        by_rule = [steel_values(rule.steel or self.section.steel, self.edition) for rule in self.section.bars]
        return [by_rule[rule] for rule in self.bars.rules.tolist()]

    def stirrup_steel(self, accidental: bool = False) -> SteelValues:
        own = self.stirrups.steel if self.stirrups else None
        return steel_values(own or self.section.steel, self.edition, accidental)

    @cached_property
    def cage(self) -> Cage | None:
        """The hoops and ties; of a jacketed section, those of the jacket. None also where the drawing is at fault."""
        if self.stirrups is None or self.geometry.problems or not self.bars.count:
            return None
        return Cage(self.stirrups, self.geometry, self.bars, self.spacing, bool(self.jacket))

    @property
    def core(self) -> shapely.Geometry:
        """The concrete inside the centreline of the hoops."""
        return self.cage.core if self.cage else shapely.Polygon()

    def stirrup_paths(self) -> list[Floats]:
        """For drawings: the centrelines of all the hoops and ties, those under a jacket first."""
        return [*(self.bare.stirrup_paths() if self.bare else ()), *(self.cage.paths() if self.cage else ())]

    def confining_stress(self, concrete: Concrete) -> float | None:
        if self.stirrups is None or self.core.is_empty:
            return None
        if concrete.confining_stress is not None:
            return concrete.confining_stress
        return confining_stress(self)

    def _confining(self, zone: ConcreteZone) -> "BuiltSection":
        """Old concrete keeps the confinement of its own stirrups."""
        return self.bare if self.bare and zone.is_old else self

    def _lacks_confinement(self, zone: ConcreteZone) -> bool:
        is_confined = zone.concrete.law is ConcreteLaw.CONFINED
        return is_confined and self._confining(zone).confining_stress(zone.concrete) is None

    def _concrete_parts(self, zone: ConcreteZone, accidental: bool, past_peak: bool) -> list[ConcretePart]:
        values = concrete_values(zone.concrete, self.edition, accidental)
        if values.law is not ConcreteLaw.CONFINED:
            curve = parabola_curve(values) if past_peak else unconfined_curve(values, self.edition)
            return [ConcretePart(zone.boundary, curve)]
        whole, owner = shapely.union_all(zone.boundary.polygons), self._confining(zone)
        curves = core_and_cover_curves(values, owner.confining_stress(zone.concrete) or 0.0, spalling=past_peak)
        parts = []
        for shape, curve in zip((whole & owner.core, whole - owner.core), curves, strict=True):
            if polygons := [p for p in shapely.get_parts(shapely.orient_polygons(shape)) if p.area > 0]:
                parts.append(ConcretePart(Boundary(polygons, self.centroid), curve))
        return parts

    def _body(self, accidental: bool, past_peak: bool) -> SectionBody:
        concrete = tuple(part for zone in self.zones for part in self._concrete_parts(zone, accidental, past_peak))
        return SectionBody(concrete, self.steel_parts(accidental))

    def domain(self, accidental: bool = False) -> Domain:
        """The resistance ends when any concrete crushes, the cover of a confined core too."""
        if accidental not in self._domains:
            surface = UltimateSurface(self._body(accidental, False), self.geometry.properties, self.reduction)
            self._domains[accidental] = Domain(surface)
        return self._domains[accidental]

    @cached_property
    def deforming_body(self) -> SectionBody:
        """For moment-curvature: the parabola replaces a stress block, and the cover of a confined core may spall."""
        return self._body(False, True)

    @cached_property
    def elastic(self) -> ElasticSection:
        boundary = self.zones[0].boundary if len(self.zones) == 1 else Boundary(self.geometry.polygons, self.centroid)
        return ElasticSection(boundary, self.geometry.properties, self.bars, self.section.service.modular_ratio)


_WITHOUT_EFFECT = {
    "id": "",
    "name": "",
    "forces": ForceTable(),
    "force_import": None,
    "imported": (),
    "curvature": Curvature(),
}


def build(section: Section, edition: Edition) -> BuiltSection:
    """Sections that differ only in name or forces share one `BuiltSection`."""
    return _built(section.model_copy(update=_WITHOUT_EFFECT), edition)


_built = lru_cache(maxsize=64)(BuiltSection)
