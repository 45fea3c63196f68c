"""Webs of welded girders and their stiffeners: EN 1993-1-5 5, 6, 8, 9 and A.3. In N and mm."""

import math
from dataclasses import dataclass

from pierwright.core.codes.ch4_steel.plates import MODULUS, buckling_reduction, epsilon, euler_stress

ETA = 1.2  # up to S460


def stiffener_term(depth: float, thickness: float, panel: float, inertia: float) -> float:
    """kτsl."""
    relative = inertia / (thickness**3 * depth)
    return float(max(9 * (depth / panel) ** 2 * relative**0.75, 2.1 * relative ** (1 / 3)))


def shear_factor(depth: float, thickness: float, panel: float, count: int = 0, inertia: float = 0.0) -> float:
    """kτ, with `count` longitudinal stiffeners whose inertias add up to `inertia`: (A.5) and (A.6)."""
    aspect, relative = panel / depth, inertia / (thickness**3 * depth)
    if count in (1, 2) and aspect < 3:
        return float(4.1 + (6.3 + 0.18 * relative) / aspect**2 + 2.2 * relative ** (1 / 3))
    plain = 5.34 + 4 / aspect**2 if aspect >= 1 else 4 + 5.34 / aspect**2
    return plain + stiffener_term(depth, thickness, panel, inertia)


@dataclass(frozen=True)
class WebShear:
    """One web between rigid transverse stiffeners `panel` apart. The flanges add nothing."""

    depth: float
    thickness: float
    fy: float
    panel: float
    count: int = 0
    inertia: float = 0.0
    rigid_end: bool = False

    @property
    def factor(self) -> float:
        return shear_factor(self.depth, self.thickness, self.panel, self.count, self.inertia)

    @property
    def euler(self) -> float:
        return euler_stress(self.thickness, self.depth)

    @property
    def critical(self) -> float:
        """τcr of the web, or of a subpanel if that is less: 5.3(5)."""
        part = self.depth / (self.count + 1)
        local = shear_factor(part, self.thickness, self.panel) * euler_stress(self.thickness, part)
        return min(self.factor * self.euler, local)

    @property
    def slenderness(self) -> float:
        return 0.76 * math.sqrt(self.fy / self.critical)

    @property
    def reduction(self) -> float:
        """χw: Table 5.1."""
        slenderness = self.slenderness
        return 1.37 / (0.7 + slenderness) if self.rigid_end and slenderness >= 1.08 else min(0.83 / slenderness, ETA)

    @property
    def yielding(self) -> float:
        return self.fy * self.depth * self.thickness / math.sqrt(3)

    @property
    def resistance(self) -> float:
        """Vbw,Rk."""
        return self.reduction * self.yielding


def end_post_area(depth: float, thickness: float, distance: float) -> float:
    """The least area of each of the two stiffeners of a rigid end post: 9.3.1(3)."""
    return 4 * depth * thickness**2 / distance


def rigid_stiffener_inertia(depth: float, thickness: float, panel: float) -> float:
    """(9.6)."""
    return 1.5 * depth**3 * thickness**3 / panel**2 if panel / depth < math.sqrt(2) else 0.75 * depth * thickness**3


def torsional_stress(width: float, thickness: float) -> float:
    """E IT / (5.3 Ip), which a flat must keep above its yield strength: (9.3)."""
    return MODULUS / 5.3 * thickness**2 / (width**2 + thickness**2 / 4)


def cooperating_web(thickness: float, fy: float) -> float:
    """On each side of a stiffener: 9.1(2)."""
    return 15 * epsilon(fy) * thickness


@dataclass(frozen=True)
class Strut:
    """A flat on one or both sides of a web, with a strip of it. `offset` is from the middle of the web."""

    area: float
    inertia: float
    offset: float
    reach: float

    @classmethod
    def of(cls, width: float, thickness: float, paired: bool, web: float, strip: float) -> "Strut":
        flats, arm, plate = (1 + paired) * width * thickness, (width + web) / 2, (strip + thickness) * web
        offset = 0.0 if paired else flats * arm / (flats + plate)
        inertia = flats * (width**2 / 12 + arm**2) + plate * web**2 / 12 - (flats + plate) * offset**2
        return cls(flats + plate, inertia, offset, offset + web / 2)

    def reduction(self, depth: float, fy: float) -> float:
        """Curve c, on 0.75 hw: 9.4(2)."""
        return buckling_reduction(0.75 * depth / (math.pi * math.sqrt(MODULUS * self.inertia / (self.area * fy))))

    def resistance(self, depth: float, fy: float) -> float:
        """To a force in the plane of the web."""
        return fy / (1 / (self.reduction(depth, fy) * self.area) + self.offset * self.reach / self.inertia)


@dataclass(frozen=True)
class PatchLoad:
    factor: float
    length: float
    slenderness: float
    resistance: float


def patch_load(web: WebShear, flange: tuple[float, float, float], bearing: float, to_end: float) -> PatchLoad:
    """Section 6. `flange` is its width, thickness and strength; `to_end` is c, from the bearing to the girder's end."""
    (width, thickness, fy), depth, bearing = flange, web.depth, min(bearing, web.depth)
    m1 = fy * min(width, 30 * epsilon(fy) * thickness + web.thickness) / (web.fy * web.thickness)
    at_end = 2 + 6 * (bearing + to_end) / depth
    factor = at_end if at_end < 6 else 6 + 2 * (depth / web.panel) ** 2
    critical = 0.9 * factor * MODULUS * web.thickness**3 / depth
    for m2 in (0.02 * (depth / thickness) ** 2, 0.0):
        length = min(bearing + 2 * thickness * (1 + math.sqrt(m1 + m2)), web.panel)
        if at_end < 6:
            near = min(factor * MODULUS * web.thickness**2 / (2 * web.fy * depth), bearing + to_end)
            length = min(length, near + thickness * math.sqrt(m2 + min(m1, m1 / 2 + (near / thickness) ** 2)))
        slenderness = math.sqrt(length * web.thickness * web.fy / critical)
        if slenderness > 0.5:
            break
    return PatchLoad(factor, length, slenderness, min(0.5 / slenderness, 1.0) * length * web.thickness * web.fy)


def flange_induced_limit(fy: float, web_area: float, flange_area: float) -> float:
    """The greatest hw / tw of a straight girder that stays elastic: (8.1)."""
    return 0.55 * MODULUS / fy * math.sqrt(web_area / flange_area)


def breathing_limit(span: float, railway: bool) -> float:
    """The greatest b / t, for a span in m: EN 1993-2 7.4(2)."""
    span = max(span, 20.0)
    return min(55 + 3.3 * span, 250.0) if railway else min(30 + 4 * span, 300.0)
