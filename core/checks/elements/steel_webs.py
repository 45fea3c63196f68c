"""The webs of a steel girder: shear, bending with shear, slenderness, stiffeners and supports."""

import math
from collections.abc import Iterator

from pierwright.core.checks.elements.steel_strength import WEBS, design_strength, placed, twin_post_area, web_of
from pierwright.core.checks.elements.steel_stresses import stocky_flat
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.citation import Citation
from pierwright.core.codes.ch4_steel import steel_clauses as clauses
from pierwright.core.codes.ch4_steel import steel_webs as rules
from pierwright.core.codes.ch4_steel.plates import yield_strength
from pierwright.core.deck.girder_effective import Sense
from pierwright.core.deck.girder_stresses import Stressed
from pierwright.core.language import message
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.model.elements.steel_parts import Posts, Stiffeners
from pierwright.core.naming import Named
from pierwright.core.working import Step

_POSTS, _TWIN = Named("posts", message("Posts")), Named("end post", message("Rigid end post"))
_WEB_FLATS = Named("web flats", message("Longitudinal web stiffeners"))
_AT_A_BEARING = 0.05


def web_checks(girder: SteelGirder, row: Stressed) -> Iterator[CheckRecord]:
    shallow = row.layout.is_shallow(row.x)
    web, level = web_of(girder, shallow), WEBS[shallow]
    resistance = web.resistance / girder.gamma_M1 / 1e3
    working = (
        Step("hw", message("Web depth"), web.depth, "mm"),
        *([Step("a", message("Length of the panel"), web.panel, "mm")] if web.panel < math.inf else []),
        *([Step("Isl", message("Longitudinal web stiffeners"), web.inertia / 1e4, "cm⁴")] if web.count else []),
        Step("kτ", message("Buckling factor"), web.factor),
        Step("σE", message("Euler stress"), web.euler, "MPa", "190000 (t / hw)²"),
        Step("τcr", message("Critical stress, of a subpanel if less"), web.critical, "MPa", "kτ σE"),
        Step("λw", message("Slenderness"), web.slenderness, "", "0.76 √(fy / τcr)"),
        Step(
            "χw",
            message("With a rigid end post") if web.rigid_end else message("Without a rigid end post"),
            web.reduction,
        ),
        Step("Vb,Rd", message("Resistance"), resistance, "kN", "χw fy hw t / (√3 γM1)"),
    )
    clause = clauses.SHORT_WEB_SHEAR if web.count in (1, 2) and web.panel < 3 * web.depth else clauses.WEB_SHEAR
    yield placed(compared(Check.STEEL_SHEAR, clause, row.web_shear, resistance, "kN", *working), level)
    if row.web_shear > resistance / 2:
        yield placed(_bending_with_shear(girder, row, row.web_shear / resistance), level)
    area = row.effective.flange_area(on_top := row.effective.sense is Sense.SAGGING) / len(row.section.webs)
    limit = rules.flange_induced_limit(row.section.flange(on_top)[0].fy, web.depth * web.thickness, area)
    working_limit = (
        Step("Afc", message("Effective area of the compressed flange"), area / 100, "cm²"),
        Step("hw/t", message("Greatest slenderness"), limit, "", "0.55 E / fyf √(Aw / Afc)"),
    )
    induced = Check.STEEL_FLANGE_INDUCED, clauses.FLANGE_INDUCED
    yield placed(compared(*induced, web.depth / web.thickness, limit, "", *working_limit), level)
    if flat := girder.posts if shallow else girder.stiffeners:
        force = row.web_shear - web.yielding / web.slenderness**2 / girder.gamma_M1 / 1e3
        if force > 0:
            yield placed(_strut_check(girder, Check.STEEL_STIFFENER, clauses.STIFFENER, web, flat, force), level)


def _bending_with_shear(girder: SteelGirder, row: Stressed, shear: float) -> CheckRecord:
    effective, gamma = row.effective, girder.gamma_M0 * girder.model_factor
    flanges = effective.flange_force(True) + effective.flange_force(False)
    left = max(1 - 1e3 * abs(row.N) * gamma / flanges, 1e-6)
    plastic, of_flanges = left * effective.plastic[1] / gamma / 1e6, left * effective.flange_moment / gamma / 1e6
    bending, share = abs(row.moment) / 1e6 / plastic, min(of_flanges / plastic, 1.0)
    total = bending + (1 - share) * (2 * shear - 1) ** 2
    working = (
        Step("Mpl,Rd", message("Plastic moment with the effective flanges"), plastic, "kNm"),
        Step("Mf,Rd", message("Of the flanges alone"), of_flanges, "kNm"),
        Step("η1", message("Use in bending"), bending, "", "MEd / Mpl,Rd"),
        Step("η3", message("Use in shear"), shear, "", "VEd / Vbw,Rd"),
        Step("η", message("Their interaction"), total, "", "η1 + (1 - Mf,Rd / Mpl,Rd) (2 η3 - 1)²"),
    )
    return compared(Check.STEEL_BENDING_SHEAR, clauses.BENDING_SHEAR, total, 1.0, "", *working)


def _strut(web: rules.WebShear, flat: Posts | Stiffeners, to_end: float = math.inf) -> rules.Strut:
    side = min(rules.cooperating_web(web.thickness, web.fy), web.panel / 2)
    paired = isinstance(flat, Posts) or flat.paired
    return rules.Strut.of(flat.width, flat.thickness, paired, web.thickness, side + min(side, to_end))


def _strut_check(
    girder: SteelGirder,
    check: Check,
    clause: Citation,
    web: rules.WebShear,
    flat: Posts | Stiffeners,
    force: float,
    to_end: float = math.inf,
) -> CheckRecord:
    strut, fy = _strut(web, flat, to_end), min(web.fy, yield_strength(girder.grade, flat.thickness))
    strength = design_strength(girder, fy, True)
    resistance = strut.resistance(web.depth, fy) * strength.value / fy / 1e3
    working = (
        Step(
            "NEd", message("Axial force"), force, "kN", "V - fy hw t / (√3 λw² γM1)" * (check is Check.STEEL_STIFFENER)
        ),
        Step("A", message("Area, with its strip of web"), strut.area / 100, "cm²"),
        Step("I", message("Inertia, with its strip of web"), strut.inertia / 1e4, "cm⁴"),
        Step("χ", message("Reduction for buckling"), strut.reduction(web.depth, fy), "", "Lcr = 0.75 hw"),
        strength,
        Step("NRd", message("Resistance"), resistance, "kN", "fyd / (1 / (χ A) + e / W)"),
    )
    return compared(check, clause, force, resistance, "kN", *working)


def stiffener_checks(girder: SteelGirder, railway: bool) -> Iterator[CheckRecord]:
    """Those that need no forces."""
    for shallow in (False, True) if girder.end_web else (False,):
        web, level = web_of(girder, shallow), WEBS[shallow]
        if flat := girder.posts if shallow else girder.stiffeners:
            needed = rules.rigid_stiffener_inertia(web.depth, web.thickness, web.panel) / 1e4
            formula = "1.5 hw³ t³ / a² ≥ 0.75 hw t³"
            working = Step("Ist", message("Least inertia of a rigid stiffener"), needed, "cm⁴", formula)
            inertia = _strut(web, flat).inertia / 1e4
            yield placed(compared(Check.STEEL_STIFFENER, clauses.STIFFENER, needed, inertia, "cm⁴", working), level)
            yield placed(stocky_flat(Check.STEEL_STIFFENER, flat.width, flat.thickness, web.fy), level)
        if girder.posts is None and web.reduction < rules.ETA:
            reason = message("A web that can buckle in shear needs posts at the supports.")
            yield placed(open_question(Check.STEEL_END_POST, clauses.WEB_SHEAR, reason), _POSTS)
        if girder.stage is None:
            limit = rules.breathing_limit(min(span.length for span in girder.span), railway)
            formula = "55 + 3.3 L ≤ 250" if railway else "30 + 4 L ≤ 300"
            working = Step("hw/t", message("Greatest slenderness"), limit, "", formula)
            ratio = web.depth / web.thickness
            yield placed(compared(Check.STEEL_WEB_BREATHING, clauses.BREATHING, ratio, limit, "", working), level)
    if (flats := girder.web_flats) and flats.inertia is None:
        yield placed(stocky_flat(Check.STEEL_STIFFENER, flats.width, flats.thickness, web.fy), _WEB_FLATS)
    if posts := girder.posts:
        yield placed(stocky_flat(Check.STEEL_STIFFENER, posts.width, posts.thickness, web.fy), _POSTS)
        if posts.twin:
            area = rules.end_post_area(web.depth, web.thickness, posts.twin)
            working = Step("Ae", message("Least area of each post"), area, "mm²", "4 hw t² / e")
            end = Check.STEEL_END_POST, clauses.END_POST
            yield placed(compared(*end, area, twin_post_area(girder), "mm²", working), _TWIN)
            working = Step("e", message("Least distance between the posts"), 0.1 * web.depth, "mm", "0.1 hw")
            yield placed(compared(*end, working.value, posts.twin, "mm", working), _TWIN)


def support_check(girder: SteelGirder, row: Stressed, force: float) -> CheckRecord:
    """`force` is the reaction on one web at the place of `row`. Only the supports of service have posts."""
    layout, shallow = row.layout, row.layout.is_shallow(row.x)
    web, to_end = web_of(girder, shallow), 1000 * min(row.x, layout.length - row.x)
    if girder.posts and abs(layout.bearings - row.x).min() < _AT_A_BEARING:
        record = _strut_check(girder, Check.STEEL_END_POST, clauses.BEARING_POST, web, girder.posts, force, to_end)
        return placed(record, _POSTS)
    flange, bearing = row.section.flange(False)[0], girder.bearing_length
    sizes = girder.bottom_width / len(row.section.webs), flange.thickness, flange.fy
    patch = rules.patch_load(web, sizes, bearing, max(to_end - bearing / 2, 0.0))
    resistance = patch.resistance / girder.gamma_M1 / 1e3
    bending = max(-row.normal(0.0), 0.0) / design_strength(girder, flange.fy).value
    capacity = resistance * min(max(1.4 - 0.8 * bending, 0.0), 1.0)
    working = (
        Step("kF", message("Buckling factor"), patch.factor),
        Step("ly", message("Loaded length"), patch.length, "mm"),
        Step("λF", message("Slenderness"), patch.slenderness),
        Step("FRd", message("Resistance"), resistance, "kN", "min(0.5 / λF; 1) ly t fy / γM1"),
        Step("η1", message("Use in bending"), bending),
        Step("F", message("Their interaction"), capacity, "kN", "FRd min(1.4 - 0.8 η1; 1)"),
    )
    return placed(compared(Check.STEEL_PATCH_LOAD, clauses.PATCH_LOAD, force, capacity, "kN", *working), WEBS[shallow])
