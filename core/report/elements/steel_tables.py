"""The tables of a steel girder."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple
from typing import Any

import numpy as np

from pierwright.core.checks.elements.steel import SteelGirderResult
from pierwright.core.checks.elements.steel_rows import FLANGES, WEBS, design_strength
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch4_steel.web_shear import V_bw_Rd
from pierwright.core.deck.girder_effective import EffectiveSection, Sense
from pierwright.core.deck.girder_section import HalfFlange
from pierwright.core.deck.girder_web import web_of
from pierwright.core.figures.girder_drawing import shown_place
from pierwright.core.language import N_, tr
from pierwright.core.report.table import Column, Table

# The key, the label and the unit, and the decimals of a number.
Heading = tuple[str, str, str, int | None]
_GIRDER: Heading = ("girder", N_("Girder"), "", 0)
_PLATE: Heading = ("plate", N_("Plate"), "", None)
_SENSE: Heading = ("sense", N_("Bending"), "", None)
_X: Heading = ("x", "x", "m", 2)


def _table(key: str, title: str, worded: Sequence[Heading], symbols: Sequence[Heading], rows: Iterable[Any]) -> Table:
    cells, columns = list(rows), []
    for n, (name, label, unit, decimals) in enumerate([*worded, *symbols]):
        values = [row[n] for row in cells]
        held = values if decimals is None else np.array(values, dtype=int if name in ("girder", "class") else float)
        columns.append(Column(name, label, held, unit, decimals, translated=n < len(worded)))
    return Table(key, title, columns)


def _effective(result: SteelGirderResult, indices: Iterable[int]) -> Iterator[tuple[int, float, EffectiveSection]]:
    for index in indices:
        for sense in (Sense.SAGGING, Sense.HOGGING):
            x = shown_place(result.layout, sense)
            yield index + 1, x, result.layout.effective(index, x, sense)


def _halves(result: SteelGirderResult) -> list[HalfFlange]:
    """One half flange of each kind."""
    halves = (half for index in result.layout.checked for half in result.layout.section(index).halves)
    return list({(w.on_top, w.width, w.free): w for w in halves if w.width > result.element.web_thickness}.values())


def sections_table(result: SteelGirderResult) -> Table:
    def row(girder: int, x: float, effective: EffectiveSection) -> tuple[Any, ...]:
        section, net = effective.section, effective.properties
        sizes = [size for each in (section.gross, net) for size in (each.area / 100, each.centroid, each.inertia / 1e4)]
        strengths = [
            design_strength(Working(result.edition), result.element, section.flange(top)[0].fy) for top in FLANGES
        ]
        return girder, effective.sense, effective.section_class, x, *sizes, *strengths

    symbols: list[Heading] = [
        _X,
        *(("area", "A", "cm²", 0), ("centroid", "zG", "mm", 0), ("inertia", "I", "cm⁴", 0)),
        *(("area_eff", "Aeff", "cm²", 0), ("centroid_eff", "zG,eff", "mm", 0), ("inertia_eff", "Ieff", "cm⁴", 0)),
        *(("fyd_top", "fyd,sup", "MPa", 1), ("fyd_bottom", "fyd,inf", "MPa", 1)),
    ]
    rows = (row(*each) for each in _effective(result, result.layout.checked))
    return _table("steel-sections", tr("Sections"), [_GIRDER, _SENSE, ("class", N_("Class"), "", 0)], symbols, rows)


def parts_table(result: SteelGirderResult) -> Table:
    parts = (
        (effective.sense, WEBS[False] if top is None else FLANGES[top], part)
        for _, _, effective in _effective(result, result.layout.checked)
        for top, part in effective.parts
    )
    rows = dict.fromkeys(
        (
            sense,
            plate,
            p.kind,
            p.plate_class,
            p.width,
            p.thickness,
            p.limits[2],
            p.psi,
            p.factor,
            p.slenderness,
            p.reduction,
        )
        for sense, plate, p in parts
    )
    worded: list[Heading] = [_SENSE, _PLATE, ("part", N_("Part"), "", None), ("class", N_("Class"), "", 0)]
    symbols: list[Heading] = [
        *(("width", "c", "mm", 0), ("thickness", "t", "mm", 1), ("limit", "(c/t)3", "", 1), ("psi", "ψ", "", 3)),
        *(("k_sigma", "kσ", "", 3), ("slenderness", "λp", "", 3), ("rho", "ρ", "", 3)),
    ]
    return _table("steel-parts", tr("Class and effective width of the compressed parts"), worded, symbols, rows)


def shear_lag_table(result: SteelGirderResult) -> Table:
    lengths = dict.fromkeys(filter(None, [*result.layout.lengths.sagging, *result.layout.lengths.hogging]))
    lags = ((half, length, half.shear_lag(length)) for length in lengths for half in _halves(result))
    rows = ((FLANGES[w.on_top], w.width, L, s.alpha, s.kappa, s.sagging, s.end, s.hogging) for w, L, s in lags)
    symbols: list[Heading] = [
        *(("b0", "b0", "mm", 0), ("Le", "Le", "m", 2), ("alpha0", "α0", "", 3), ("kappa", "κ", "", 4)),
        *(("beta1", "β1", "", 4), ("beta0", "β0", "", 4), ("beta2", "β2", "", 4)),
    ]
    return _table("steel-shear-lag", tr("Shear lag"), [_PLATE], symbols, rows)


def panels_table(result: SteelGirderResult) -> Table:
    rows = (
        (
            *(FLANGES[half.on_top], half.width * (1 if half.free else 2), p.area_ratio, p.plate_stress),
            *(
                p.plate_reduction,
                p.column_stress,
                p.imperfection,
                p.column_slenderness,
                p.column_reduction,
                p.reduction,
            ),
        )
        for half in _halves(result)
        if (p := half.panel)
    )
    symbols: list[Heading] = [
        *(("width", "b", "mm", 0), ("beta_A", "βA", "", 3), ("sigma_cr_p", "σcr,p", "MPa", 0), ("rho", "ρ", "", 3)),
        *(("sigma_cr_c", "σcr,c", "MPa", 0), ("alpha_e", "αe", "", 3), ("slenderness", "λc", "", 3)),
        *(("chi_c", "χc", "", 3), ("rho_c", "ρc", "", 3)),
    ]
    return _table("steel-panels", tr("Buckling of the stiffened plate"), [_PLATE], symbols, rows)


def webs_table(result: SteelGirderResult) -> Table:
    girder = result.element

    def row(shallow: bool) -> tuple[Any, ...]:
        web, work = web_of(girder, shallow), Working(result.edition)
        found = astuple(web.buckling(work))
        return WEBS[shallow], web.depth, web.panel, *found, work.apply(V_bw_Rd, gamma_M1=girder.gamma_M1)

    rows = (row(shallow) for shallow in WEBS if girder.end_web or not shallow)
    symbols: list[Heading] = [
        *(("depth", "hw", "mm", 0), ("panel", "a", "mm", 0), ("k_tau", "kτ", "", 3), ("sigma_E", "σE", "MPa", 2)),
        *(
            ("tau_cr", "τcr", "MPa", 1),
            ("slenderness", "λw", "", 3),
            ("chi_w", "χw", "", 3),
            ("VRd", "Vbw,Rd", "kN", 0),
        ),
    ]
    return _table("steel-webs", tr("Shear and buckling of the web"), [_PLATE], symbols, rows)


def shares_table(result: SteelGirderResult) -> Table:
    layout = result.layout
    rows = ((str(name), n + 1, y, layout.share(n, y)) for name, y in result.loads.lines() for n in range(layout.count))
    symbols: list[Heading] = [("y", "y", "m", 2), ("share", "K", "", 3)]
    return _table("steel-shares", tr("Courbon's shares"), [("load", N_("Load"), "", None), _GIRDER], symbols, rows)


def _by_girder(result: SteelGirderResult, columns: Any) -> Iterator[Any]:
    for index, effects in result.analysis.girders.items() if result.analysis else ():
        yield from ((index + 1, *row) for row in np.column_stack(columns(result.analysis, index, effects)).tolist())


def _extremes(symbol: str, unit: str) -> list[Heading]:
    names = {"permanent": "G", "moving_min": "Q,min", "moving_max": "Q,max", "min": "Ed,min", "max": "Ed,max"}
    return [(f"{symbol}_{key}", symbol + label, unit, 0) for key, label in names.items()]


def forces_table(result: SteelGirderResult) -> Table:
    rows = _by_girder(
        result,
        lambda analysis, _, of: [
            analysis.stations,
            *(column for each in (of.moment, of.shear) for column in (each.permanent, *each.moving, *each.design)),
            of.torque.largest,
        ],
    )
    symbols: list[Heading] = [_X, *_extremes("M", "kNm"), *_extremes("V", "kN"), ("T", "TEd", "kNm", 0)]
    return _table("steel-forces", tr("Envelope of the forces"), [_GIRDER], symbols, rows)


def reactions_table(result: SteelGirderResult) -> Table:
    rows = _by_girder(
        result,
        lambda _, __, of: [result.layout.supports, of.reaction.permanent, *of.reaction.moving, *of.reaction.design],
    )
    return _table("steel-reactions", tr("Reactions"), [_GIRDER], [_X, *_extremes("R", "kN")], rows)


def camber_table(result: SteelGirderResult) -> Table:
    rows = _by_girder(
        result,
        lambda analysis, n, of: [analysis.nodes, of.deflection.permanent, of.deflection.moving[1], analysis.camber(n)],
    )
    symbols: list[Heading] = [_X, ("permanent", "δG", "mm", 1), ("moving", "δQ", "mm", 1), ("camber", "c", "mm", 1)]
    return _table("steel-camber", tr("Deflection and camber"), [_GIRDER], symbols, rows)
