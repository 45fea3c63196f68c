"""What the checks of a steel girder share: its strengths, its webs, and the places that the records name."""

import math
from dataclasses import replace

from pierwright.core.checks.records import CheckRecord
from pierwright.core.codes.ch4_steel.plates import yield_strength
from pierwright.core.codes.ch4_steel.steel_webs import Strut, WebShear, cooperating_web, end_post_area
from pierwright.core.language import message
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.naming import Named
from pierwright.core.working import Step

FLANGES = {True: Named("top", message("Top flange")), False: Named("bottom", message("Bottom flange"))}
FLATS = {True: Named("top flats", message("Top flats")), False: Named("bottom flats", message("Bottom flats"))}
WEBS = {False: Named("web", message("Web")), True: Named("end web", message("Web at the ends"))}


def placed(record: CheckRecord, level: Named, combination: str = "", remark: str = "") -> CheckRecord:
    return replace(record, level=level, combination=combination, reason=remark or record.reason)


def design_strength(girder: SteelGirder, fy: float, buckles: bool = False) -> Step:
    """Where the plate `buckles`, γM1 applies if it is the greater factor."""
    gamma = max(girder.gamma_M0 * girder.model_factor, girder.gamma_M1 if buckles else 0.0)
    return Step("fyd", message("Design strength"), fy / gamma, "MPa", f"{fy:g} / {gamma:.5g}")


def twin_post_area(girder: SteelGirder) -> float:
    posts = girder.posts
    return (2 * posts.width + girder.web_thickness) * posts.thickness if posts else 0.0


def web_of(girder: SteelGirder, shallow: bool) -> WebShear:
    """A rigid end post serves only the web that it closes."""
    t, end, posts, flats = girder.web_thickness, girder.end_web, girder.posts, girder.web_flats
    fy, depth = yield_strength(girder.grade, t), end.depth if end and shallow else girder.web_depth
    twin = posts.twin if posts and (shallow or not end) else None
    rigid = bool(twin and twin > 0.1 * depth and twin_post_area(girder) >= end_post_area(depth, t, twin))
    if end and shallow:
        return WebShear(depth, t, fy, end.panel if posts else math.inf, rigid_end=rigid)
    panel = 1000 * max(span.length for span in girder.span) if posts else math.inf
    panel = min(panel, 1000 * girder.stiffeners.spacing) if girder.stiffeners else panel
    if flats is None:
        return WebShear(depth, t, fy, panel, rigid_end=rigid)
    own = Strut.of(flats.width, flats.thickness, False, t, 2 * cooperating_web(t, fy)).inertia
    return WebShear(
        depth, t, fy, panel, flats.count, flats.count * (1e4 * flats.inertia if flats.inertia else own), rigid
    )
