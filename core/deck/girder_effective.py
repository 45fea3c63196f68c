"""The effective section of a girder: shear lag and local buckling, EN 1993-1-5 3.3 and 4.3 to 4.5."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from pierwright.core.codes.ch4_steel import plates
from pierwright.core.deck.girder_section import GirderSection, Piece, Properties, Wing, halving_height
from pierwright.core.errors import InputError
from pierwright.core.language import N_, tr
from pierwright.core.model.base import Choice

_MOST_ROUNDS = 60


class Sense(Choice):
    SAGGING = "sagging", N_("Sagging")
    HOGGING = "hogging", N_("Hogging")
    COMPRESSION = "compression", N_("Compression")

    def compresses(self, on_top: bool) -> bool:
        return self is not (Sense.HOGGING if on_top else Sense.SAGGING)


class PartKind(Choice):
    OUTSTAND = "outstand", N_("Outstand")
    PANEL = "panel", N_("Internal panel")
    FLAT = "flat", N_("Flat")
    WEB = "web", N_("Web")


@dataclass(frozen=True)
class Part:
    """A plate in compression. `limits` are the greatest c / t of classes 1 to 3."""

    kind: PartKind
    width: float
    thickness: float
    psi: float
    factor: float
    slenderness: float
    reduction: float
    limits: tuple[float, float, float]

    @property
    def plate_class(self) -> int:
        return 1 + sum(self.width / self.thickness > limit for limit in self.limits)


def uniform_part(kind: PartKind, width: float, thickness: float, fy: float) -> Part:
    eps, held = plates.epsilon(fy), kind is PartKind.PANEL
    factor = plates.internal_factor(1.0) if held else plates.outstand_factor(1.0)
    slenderness = plates.plate_slenderness(width / thickness, eps, factor)
    rho = plates.internal_reduction(slenderness) if held else plates.outstand_reduction(slenderness)
    limits = plates.internal_limits(eps) if held else plates.outstand_limits(eps)
    return Part(kind, width, thickness, 1.0, factor, slenderness, rho, limits)


@lru_cache(maxsize=256)
def buckled(wing: Wing, web_thickness: float) -> tuple[list[Piece], list[Part]]:
    """What is left of a compressed wing, and its distinct parts. The strip beside the web escapes ρc."""
    overall = wing.panel.reduction if wing.panel else 1.0
    pieces, parts, start = [], [], 0.0
    for end, _ in wing.ribs:
        parts.append(uniform_part(PartKind.PANEL, end - start, wing.thickness, wing.fy))
        half = parts[-1].reduction * (end - start) / 2
        pieces += [wing.strip(start, start + half).times(overall if start else 1.0)]
        pieces += [wing.strip(end - half, end).times(overall)]
        start = end
    root = start or web_thickness / 2
    if (rest := wing.width - root) > 1e-6:
        kind, width = (PartKind.OUTSTAND, rest) if wing.free else (PartKind.PANEL, 2 * rest)
        parts.append(uniform_part(kind, width, wing.thickness, wing.fy))
        pieces.append(wing.strip(start, root + parts[-1].reduction * rest).times(overall))
    elif not wing.ribs:
        pieces.append(wing.strip(0.0, wing.width))
    if wing.flats and wing.ribs:
        parts.append(uniform_part(PartKind.FLAT, wing.flats.height, wing.flats.thickness, wing.fy))
        pieces += [piece.times(overall) for piece in wing.rib_pieces(parts[-1].reduction)]
    return pieces, list(dict.fromkeys(parts))


@lru_cache(maxsize=1024)
def lagged(section: GirderSection, betas: tuple[float, ...]) -> Properties:
    """With shear lag alone, as for service and fatigue. `betas` has one factor for each wing."""
    flanges = (piece.times(beta) for wing, beta in zip(section.wings, betas, strict=True) for piece in wing.pieces)
    return Properties.of([*section.webs, *flanges])


class EffectiveSection:
    """The stress ratio of the webs is iterated with the centroid. Their longitudinal stiffeners are left out."""

    def __init__(self, section: GirderSection, sense: Sense, betas: tuple[float, ...]) -> None:
        self.section, self.sense, self.betas = section, sense, betas
        self.kept = [
            buckled(wing, section.web_thickness)[0] if sense.compresses(wing.on_top) else wing.pieces
            for wing in section.wings
        ]
        self._weighted = [[piece.times(beta) for piece in kept] for kept, beta in zip(self.kept, betas, strict=True)]
        flanges = [piece for pieces in self._weighted for piece in pieces]
        self.properties = Properties.of([*flanges, *section.webs])
        for _ in range(_MOST_ROUNDS):
            before = self.properties.centroid
            self._web, self.webs = self._effective_webs(before)
            self.properties = Properties.of([*flanges, *self.webs])
            if abs(self.properties.centroid - before) < 0.01:
                return
        raise InputError(tr("The effective section does not converge."))

    def _effective_webs(self, centroid: float) -> tuple[Part | None, list[Piece]]:
        section, downwards = self.section, self.sense is not Sense.HOGGING
        web, depth, eps = section.webs[0], section.web_depth, plates.epsilon(section.web_fy)
        reach = web.top - centroid if downwards else centroid - web.bottom
        if self.sense is not Sense.COMPRESSION and reach <= 0:
            return None, list(section.webs)
        psi = 1.0 if self.sense is Sense.COMPRESSION else 1 - depth / reach
        compressed, tabled = min(reach, depth) if psi < 1 else depth, max(psi, -3.0)
        factor = plates.internal_factor(tabled)
        # Beyond ψ = -3 the web is taken as deep as four times its compressed zone, where Table 4.1 ends.
        slenderness = plates.plate_slenderness(min(depth, 4 * compressed) / section.web_thickness, eps, factor)
        rho = plates.internal_reduction(slenderness, tabled)
        first = rho * compressed * (2 / (5 - psi) if psi >= 0 else 0.4)
        second = first + (1 - rho) * compressed
        low, high = (web.top - second, web.top - first) if downwards else (web.bottom + first, web.bottom + second)
        pieces = [piece for each in section.webs for piece in (replace(each, top=low), replace(each, bottom=high))]
        return Part(PartKind.WEB, depth, section.web_thickness, psi, factor, slenderness, rho, (0, 0, 0)), pieces

    def flange_area(self, on_top: bool) -> float:
        return sum(piece.area for piece in self._flange(on_top))

    def _flange(self, on_top: bool) -> list[Piece]:
        pairs = zip(self.section.wings, self._weighted, strict=True)
        return [piece for wing, pieces in pairs if wing.on_top == on_top for piece in pieces]

    def flange_force(self, on_top: bool) -> float:
        return self.flange_area(on_top) * min(wing.fy for wing in self.section.flange(on_top))

    @cached_property
    def flange_moment(self) -> float:
        """Mf,Rk in Nmm."""
        top, bottom = (Properties.of(self._flange(on_top)).centroid for on_top in (True, False))
        return min(self.flange_force(True), self.flange_force(False)) * (top - bottom)

    @cached_property
    def plastic(self) -> tuple[float, float]:
        """The plastic axis and Mpl,Rk in Nmm, of the effective flanges with the whole webs."""
        pieces = [web.times(self.section.web_fy) for web in self.section.webs]
        pairs = zip(self.section.wings, self._weighted, strict=True)
        pieces += [piece.times(wing.fy) for wing, kept in pairs for piece in kept]
        axis = halving_height(pieces)

        def lever(z: float) -> float:
            return math.copysign((z - axis) ** 2 / 2, z - axis)

        return axis, sum((p.right - p.left) * p.weight * (lever(p.top) - lever(p.bottom)) for p in pieces)

    @cached_property
    def parts(self) -> list[tuple[bool | None, Part]]:
        """Each compressed part with its flange: True for the top, None for the web."""
        section = self.section
        wings = (wing for wing in section.wings if self.sense.compresses(wing.on_top))
        found: list[tuple[bool | None, Part]] = [
            (wing.on_top, part) for wing in wings for part in buckled(wing, section.web_thickness)[1]
        ]
        if self._web:
            above = min(max((section.webs[0].top - self.plastic[0]) / section.web_depth, 0.0), 1.0)
            share = {Sense.SAGGING: above, Sense.HOGGING: 1 - above, Sense.COMPRESSION: 1.0}[self.sense]
            limits = plates.internal_limits(plates.epsilon(section.web_fy), share, self._web.psi)
            found.append((None, replace(self._web, limits=limits)))
        return list(dict.fromkeys(found))

    @property
    def section_class(self) -> int:
        """A stiffened plate that buckles as a whole makes it 4 too."""
        panels = (wing.panel for wing in self.section.wings if self.sense.compresses(wing.on_top))
        if any(panel and panel.reduction < 1 for panel in panels):
            return 4
        return max((part.plate_class for _, part in self.parts), default=1)
