"""The web of a girder in shear, and the sections of its stiffeners. In mm and MPa."""

from dataclasses import dataclass

from pierwright.core.codes.book import Working
from pierwright.core.codes.ch4_steel import web_shear as rules
from pierwright.core.codes.ch4_steel.materials import yield_strength
from pierwright.core.codes.ch4_steel.section_classes import epsilon
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.model.elements.steel_parts import Posts, Stiffeners


@dataclass(frozen=True)
class ShearBuckling:
    """The values kτ, σE, τcr, λw and χw of a web."""

    factor: float
    euler: float
    critical: float
    slenderness: float
    reduction: float


@dataclass(frozen=True)
class WebPanel:
    """One web between rigid transverse stiffeners `panel` apart, with `count` longitudinal ones of `inertia` in all."""

    depth: float
    thickness: float
    fy: float
    panel: float
    count: int = 0
    inertia: float = 0.0
    rigid_end: bool = False

    def buckling(self, work: Working) -> ShearBuckling:
        """Write down χw."""
        sizes, stiffeners = {"hw": self.depth, "a": self.panel}, {"t": self.thickness, "Isl": self.inertia / 1e4}
        if not self.count:
            factor = work.apply(rules.k_tau, None, **sizes)
        elif self.count <= 2 and self.panel < 3 * self.depth:
            factor = work.apply(rules.k_tau_short, None, **sizes, **stiffeners)
        else:
            work.apply(rules.k_tau_l, None, **sizes, **stiffeners)
            factor = work.apply(rules.k_tau_stiffened)
        euler = work.apply(rules.sigma_E, t=self.thickness)
        if self.count:
            work.apply(rules.k_tau_i, hwi=self.depth / (self.count + 1))
        critical = work.apply(rules.tau_cr_stiffened if self.count else rules.tau_cr)
        slenderness = work.apply(rules.lambda_w, fy=self.fy)
        reduction = work.apply(rules.chi_w_rigid if self.rigid_end else rules.chi_w)
        return ShearBuckling(factor, euler, critical, slenderness, reduction)


@dataclass(frozen=True)
class StiffenerSection:
    """A flat on one or both sides of a web, with a strip of that web. `offset` is the centroid's, from its middle."""

    area: float
    inertia: float
    offset: float
    modulus: float

    @classmethod
    def of(cls, width: float, thickness: float, paired: bool, web: float, strip: float) -> "StiffenerSection":
        flats, arm, plate = (1 + paired) * width * thickness, (width + web) / 2, (strip + thickness) * web
        offset = 0.0 if paired else flats * arm / (flats + plate)
        inertia = flats * (width**2 / 12 + arm**2) + plate * web**2 / 12 - (flats + plate) * offset**2
        return cls(flats + plate, inertia, offset, inertia / (offset + web / 2))


def _strip(thickness: float, fy: float) -> float:
    return rules.web_strip(epsilon=epsilon(fy=fy), t=thickness)


def transverse_section(web: WebPanel, flat: Posts | Stiffeners, to_end: float | None = None) -> StiffenerSection:
    """The section of a post or a transverse stiffener, which may stand `to_end` mm from the end of the girder."""
    side = min(_strip(web.thickness, web.fy), web.panel / 2)
    strip = side + (side if to_end is None else min(side, to_end))
    return StiffenerSection.of(flat.width, flat.thickness, isinstance(flat, Posts) or flat.paired, web.thickness, strip)


def post_area(girder: SteelGirder) -> float:
    """The area in mm² of one post: its two flats, and the web between them."""
    posts = girder.posts
    return (2 * posts.width + girder.web_thickness) * posts.thickness if posts else 0.0


def web_of(girder: SteelGirder, shallow: bool) -> WebPanel:
    """The web of full depth, or that of the shallower ends. A rigid end post serves only the web that it closes."""
    t, end, posts, flats = girder.web_thickness, girder.end_web, girder.posts, girder.web_flats
    fy, depth = yield_strength(girder.grade, t), end.depth if end and shallow else girder.web_depth
    twin = posts.twin if posts and (shallow or not end) else None
    rigid = bool(twin and twin > rules.e_min(hw=depth) and post_area(girder) >= rules.A_e(hw=depth, t=t, e=twin))
    panel = 1e3 * (max(span.length for span in girder.span) if posts else girder.length)
    if end and shallow:
        return WebPanel(depth, t, fy, end.panel if posts else panel, rigid_end=rigid)
    panel = min(panel, 1e3 * girder.stiffeners.spacing) if girder.stiffeners else panel
    if flats is None:
        return WebPanel(depth, t, fy, panel, rigid_end=rigid)
    own = StiffenerSection.of(flats.width, flats.thickness, False, t, 2 * _strip(t, fy)).inertia
    each = 1e4 * flats.inertia if flats.inertia else own
    return WebPanel(depth, t, fy, panel, flats.count, flats.count * each, rigid)
