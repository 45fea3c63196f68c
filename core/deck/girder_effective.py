"""The effective section of a girder: shear lag and local buckling, Circolare C4.2.4.1.3.4.2 to C4.2.4.1.3.4.4."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from pierwright.core.codes.ch4_steel import effective_widths as widths
from pierwright.core.codes.ch4_steel.section_classes import epsilon, internal_limits, outstand_limits
from pierwright.core.deck.girder_panel import uniform_compression
from pierwright.core.deck.girder_section import ElasticProperties, GirderSection, HalfFlange, PlateStrip, halving_height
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
class CompressedPart:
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


def uniform_part(kind: PartKind, width: float, thickness: float, fy: float) -> CompressedPart:
    eps, held = epsilon(fy=fy), kind is PartKind.PANEL
    factor, slenderness, rho = uniform_compression(width, thickness, fy, held)
    limits = internal_limits(eps) if held else outstand_limits(eps)
    return CompressedPart(kind, width, thickness, 1.0, factor, slenderness, rho, limits)


@lru_cache(maxsize=256)
def effective_flange(half: HalfFlange, web_thickness: float) -> tuple[list[PlateStrip], list[CompressedPart]]:
    """What is left of a compressed half flange, and its distinct parts. The strip beside the web escapes ρc."""
    overall = half.panel.reduction if half.panel else 1.0
    pieces, parts, start = [], [], 0.0
    for end, _ in half.ribs:
        parts.append(uniform_part(PartKind.PANEL, end - start, half.thickness, half.fy))
        side = parts[-1].reduction * (end - start) / 2
        pieces += [half.strip(start, start + side).times(overall if start else 1.0)]
        pieces += [half.strip(end - side, end).times(overall)]
        start = end
    root = start or web_thickness / 2
    if (rest := half.width - root) > 1e-6:
        kind, width = (PartKind.OUTSTAND, rest) if half.free else (PartKind.PANEL, 2 * rest)
        parts.append(uniform_part(kind, width, half.thickness, half.fy))
        pieces.append(half.strip(start, root + parts[-1].reduction * rest).times(overall))
    elif not half.ribs:
        pieces.append(half.strip(0.0, half.width))
    if half.flats and half.ribs:
        parts.append(uniform_part(PartKind.FLAT, half.flats.height, half.flats.thickness, half.fy))
        pieces += [piece.times(overall) for piece in half.rib_pieces(parts[-1].reduction)]
    return pieces, list(dict.fromkeys(parts))


@lru_cache(maxsize=1024)
def with_shear_lag(section: GirderSection, betas: tuple[float, ...]) -> ElasticProperties:
    """The section with shear lag alone, as for service and fatigue. `betas` has a factor for each half flange."""
    flanges = (piece.times(beta) for half, beta in zip(section.halves, betas, strict=True) for piece in half.pieces)
    return ElasticProperties.of([*section.webs, *flanges])


class EffectiveSection:
    """A section reduced for shear lag and local buckling, in one sense of bending or in compression.

    The stress ratio of the webs is iterated with the centroid. Their longitudinal stiffeners are left out.
    """

    def __init__(self, section: GirderSection, sense: Sense, betas: tuple[float, ...]) -> None:
        self.section, self.sense, self.betas = section, sense, betas
        self.kept = [
            effective_flange(half, section.web_thickness)[0] if sense.compresses(half.on_top) else half.pieces
            for half in section.halves
        ]
        self._weighted = [[piece.times(beta) for piece in kept] for kept, beta in zip(self.kept, betas, strict=True)]
        flanges = [piece for pieces in self._weighted for piece in pieces]
        self.properties = ElasticProperties.of([*flanges, *section.webs])
        for _ in range(_MOST_ROUNDS):
            before = self.properties.centroid
            self._web, self.webs = self._effective_webs(before)
            self.properties = ElasticProperties.of([*flanges, *self.webs])
            if abs(self.properties.centroid - before) < 0.01:
                return
        raise InputError(tr("The effective section does not converge."))

    def _effective_webs(self, centroid: float) -> tuple[CompressedPart | None, list[PlateStrip]]:
        section, downwards = self.section, self.sense is not Sense.HOGGING
        web, depth, eps = section.webs[0], section.web_depth, epsilon(fy=section.web_fy)
        reach = web.top - centroid if downwards else centroid - web.bottom
        if self.sense is not Sense.COMPRESSION and reach <= 0:
            return None, list(section.webs)
        psi = 1.0 if self.sense is Sense.COMPRESSION else 1 - depth / reach
        compressed, tabled = min(reach, depth) if psi < 1 else depth, max(psi, -3.0)
        factor = widths.k_sigma_internal(psi=tabled)
        # Beyond ψ = -3 the web is taken as deep as four times its compressed zone, where Tab. C4.2.VIII ends.
        slenderness = widths.lambda_p(
            b=min(depth, 4 * compressed), t=section.web_thickness, epsilon=eps, k_sigma=factor
        )
        rho = widths.rho_internal(lambda_p=slenderness, psi=tabled)
        first = rho * compressed * (2 / (5 - psi) if psi >= 0 else 0.4)
        second = first + (1 - rho) * compressed
        low, high = (web.top - second, web.top - first) if downwards else (web.bottom + first, web.bottom + second)
        pieces = [piece for each in section.webs for piece in (replace(each, top=low), replace(each, bottom=high))]
        return CompressedPart(
            PartKind.WEB, depth, section.web_thickness, psi, factor, slenderness, rho, (0, 0, 0)
        ), pieces

    def flange_area(self, on_top: bool) -> float:
        return sum(piece.area for piece in self._flange(on_top))

    def _flange(self, on_top: bool) -> list[PlateStrip]:
        pairs = zip(self.section.halves, self._weighted, strict=True)
        return [piece for half, pieces in pairs if half.on_top == on_top for piece in pieces]

    def flange_force(self, on_top: bool) -> float:
        return self.flange_area(on_top) * min(half.fy for half in self.section.flange(on_top))

    @cached_property
    def flange_moment(self) -> float:
        """Mf,Rk in Nmm."""
        top, bottom = (ElasticProperties.of(self._flange(on_top)).centroid for on_top in (True, False))
        return min(self.flange_force(True), self.flange_force(False)) * (top - bottom)

    @cached_property
    def plastic(self) -> tuple[float, float]:
        """The plastic axis and Mpl,Rk in Nmm, of the effective flanges with the whole webs."""
        pieces = [web.times(self.section.web_fy) for web in self.section.webs]
        pairs = zip(self.section.halves, self._weighted, strict=True)
        pieces += [piece.times(half.fy) for half, kept in pairs for piece in kept]
        axis = halving_height(pieces)

        def lever(z: float) -> float:
            return math.copysign((z - axis) ** 2 / 2, z - axis)

        return axis, sum((p.right - p.left) * p.weight * (lever(p.top) - lever(p.bottom)) for p in pieces)

    @cached_property
    def parts(self) -> list[tuple[bool | None, CompressedPart]]:
        """Each compressed part with its flange: True for the top, None for the web."""
        section = self.section
        halves = (half for half in section.halves if self.sense.compresses(half.on_top))
        found: list[tuple[bool | None, CompressedPart]] = [
            (half.on_top, part) for half in halves for part in effective_flange(half, section.web_thickness)[1]
        ]
        if self._web:
            above = min(max((section.webs[0].top - self.plastic[0]) / section.web_depth, 0.0), 1.0)
            share = {Sense.SAGGING: above, Sense.HOGGING: 1 - above, Sense.COMPRESSION: 1.0}[self.sense]
            limits = internal_limits(epsilon(fy=section.web_fy), share, self._web.psi)
            found.append((None, replace(self._web, limits=limits)))
        return list(dict.fromkeys(found))

    @property
    def section_class(self) -> int:
        """The highest class of its parts. A stiffened plate that buckles as a whole makes it 4 too."""
        panels = (half.panel for half in self.section.halves if self.sense.compresses(half.on_top))
        if any(panel and panel.reduction < 1 for panel in panels):
            return 4
        return max((part.plate_class for _, part in self.parts), default=1)
