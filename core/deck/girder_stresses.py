"""The elastic stresses in a girder under one set of design forces. Tension is positive."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from pierwright.core.deck.girder_effective import EffectiveSection, Sense, with_shear_lag
from pierwright.core.deck.girder_layout import GirderLayout
from pierwright.core.deck.girder_section import GirderSection


@lru_cache(maxsize=1024)
def web_first_moment(section: GirderSection, z: float) -> float:
    """The first moment in mm³ that each web carries at the height `z`."""
    return section.first_moment(z) / len(section.webs)


@lru_cache(maxsize=256)
def flange_first_moment(section: GirderSection, on_top: bool) -> float:
    """The greatest first moment in mm³ of a half of that flange."""
    centroid = section.gross.centroid
    return max(abs(sum(p.area * (p.z - centroid) for p in half.pieces)) for half in section.flange(on_top))


@dataclass(frozen=True, eq=False)
class GirderStresses:
    """The stresses in MPa under forces in kN and kNm on the girder `index`. A generated row has no name."""

    layout: GirderLayout
    name: str | None
    index: int
    x: float
    N: float
    V: float
    M: float
    T: float

    @cached_property
    def section(self) -> GirderSection:
        return self.layout.section(self.index, self.x)

    @cached_property
    def _compressed(self) -> EffectiveSection:
        return self.layout.effective(self.index, self.x, Sense.COMPRESSION)

    @cached_property
    def area(self) -> float:
        return (self._compressed.properties if self.N < 0 else self.section.gross).area

    @cached_property
    def moment(self) -> float:
        """The moment in Nmm, with that of N about the shifted centroid: [C4.2.60]."""
        shift = self._compressed.properties.centroid - self.section.gross.centroid if self.N < 0 else 0.0
        return 1e6 * self.M + 1e3 * self.N * shift

    @cached_property
    def effective(self) -> EffectiveSection:
        return self.layout.effective(self.index, self.x, Sense.HOGGING if self.moment < 0 else Sense.SAGGING)

    def normal(self, z: float) -> float:
        bent = self.effective.properties
        return 1e3 * self.N / self.area + self.moment * (bent.centroid - z) / bent.inertia

    def before_buckling(self, z: float) -> float:
        """The normal stress with shear lag alone."""
        bent = with_shear_lag(self.section, self.effective.betas)
        return 1e3 * self.N / self.section.gross.area + 1e6 * self.M * (bent.centroid - z) / bent.inertia

    @property
    def _twist_flow(self) -> float:
        return 1e6 * abs(self.T) / (2 * self.section.cell) if self.section.cell else 0.0

    def _shear_stress(self, first_moment: float, thickness: float) -> float:
        return (1e3 * abs(self.V) * first_moment / self.section.gross.inertia + self._twist_flow) / thickness

    def web_stress(self, z: float) -> float:
        return self._shear_stress(web_first_moment(self.section, z), self.section.web_thickness)

    def flange_shear(self, on_top: bool) -> float:
        """The shear stress in a flange, beside the web."""
        return self._shear_stress(flange_first_moment(self.section, on_top), self.section.flange(on_top)[0].thickness)

    @property
    def web_shear(self) -> float:
        """The shear on the more loaded web, in kN."""
        return abs(self.V) / len(self.section.webs) + self._twist_flow * self.section.lever / 1e3

    def web_levels(self, count: int = 9) -> list[float]:
        web = self.section.webs[0]
        levels = [web.bottom + (web.top - web.bottom) * n / (count - 1) for n in range(count)]
        return sorted([*levels, min(max(self.section.gross.centroid, web.bottom), web.top)])
