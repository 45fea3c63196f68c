"""Amounts of steel, spacing and cover. Lengths are compared to a tenth of a millimetre."""

import numpy as np

from pierwright.core.checks.records import Check, Series, not_checked, of_whole_section
from pierwright.core.checks.stirrup_rules import held_bars, place_of_bar, to_mm
from pierwright.core.codes.book import Formula, Quantity, Working
from pierwright.core.codes.ch4_concrete import cover, detailing
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.language import N_, message
from pierwright.core.model.forces import ULTIMATE_STATES, ForceTable
from pierwright.core.model.settings import Basis, Edition
from pierwright.core.section.built import BuiltSection
from pierwright.core.units import in_unit
from pierwright.core.working import Term


def detailing_checks(built: BuiltSection, table: ForceTable, basis: Basis) -> list[Series]:
    return [*_amounts(built, table), *_bars(built), *_stirrups(built), *held_bars(built), _cover(built, basis)]


def _against(
    check: Check, built: BuiltSection, limit: Formula, given: Term, *first: Term, is_least: bool, **terms: float
) -> Series:
    """What the section has, against a limit that is the least or the greatest allowed."""
    work, value = Working(built.edition, *first, given), float(given.values)
    bound = work.apply(limit, **terms)
    bound = round(bound, 1) if given.unit == "mm" else bound
    demand, capacity = (bound, value) if is_least else (value, bound)
    return of_whole_section(check, limit.clause.under(built.edition), demand, capacity, given.unit, *work.terms)


def _amounts(built: BuiltSection, table: ForceTable) -> list[Series]:
    least, area = detailing.RULES[built.section.member.kind].A_s_min, built.geometry.properties.area
    steel = q.A_s.term(in_unit(float(built.bars.areas.sum()), "mm²"))
    compression = -float(table.column("N")[table.rows_in(*ULTIMATE_STATES)].min(initial=0.0))
    fyd = min(part.steel.fyd for part in built.steel_parts())
    return [
        _against(Check.LEAST_STEEL, built, least, steel, is_least=True, A_c=area, N_Ed=compression, f_yd=fyd),
        _against(Check.MOST_STEEL, built, detailing.A_s_max, steel, is_least=False, A_c=area),
    ]


def _bars(built: BuiltSection) -> list[Series]:
    member, bars = built.section.member, built.bars
    rules, thinnest, widest = detailing.RULES[member.kind], int(bars.diameters.argmin()), built.spacing.widest()
    diameter = detailing.phi_min.term(float(bars.diameters[thinnest]))
    spacing = Quantity("i", N_("Spacing of the bars there"), "mm").term(to_mm(widest.size))
    checks = [
        _against(Check.BAR_DIAMETER, built, rules.least_bar, diameter, *place_of_bar(built, thinnest), is_least=True),
        _against(
            Check.BAR_SPACING, built, rules.bar_spacing, spacing, *place_of_bar(built, widest.first),
            is_least=False, phi=to_mm(2 * bars.radii[widest.first]),
        ),
    ]  # fmt: skip
    if gap := built.spacing.tightest():
        clear = Quantity("s", N_("Clear gap there"), "mm").term(max(to_mm(gap.size), 0.0))
        checks.append(
            _against(
                Check.CLEAR_SPACING, built, detailing.clear_spacing, clear, *place_of_bar(built, gap.first),
                is_least=True, phi=to_mm(2 * bars.radii[[gap.first, gap.second]].max()), d_g=member.aggregate_size,
            )
        )  # fmt: skip
    return checks


def _stirrups(built: BuiltSection) -> list[Series]:
    rules, stirrups, sizes = detailing.RULES[built.section.member.kind], built.stirrups, built.bars.diameters
    if built.section.stirrups is None:
        cited = rules.stirrup_pitch.clause.under(built.edition)
        return [not_checked(Check.STIRRUP_PITCH, cited, message("No stirrups are defined."))]
    thinnest = Quantity("Øst", N_("Thinnest hoop or tie"), "mm").term(built.cage.least_diameter if built.cage else 0.0)
    diameter = _against(
        Check.STIRRUP_DIAMETER, built, rules.least_stirrup, thinnest, is_least=True, phi_max=float(sizes.max())
    )
    if stirrups is None:
        return [diameter.remarked(message("The code asks for stirrups in every pier and pile."))]
    pitch = Quantity("s", N_("Pitch of the stirrups"), "mm").term(to_mm(stirrups.pitch))
    terms = {"phi_min": float(sizes.min()), "b": float(built.geometry.size.min())}
    return [diameter, _against(Check.STIRRUP_PITCH, built, rules.stirrup_pitch, pitch, is_least=False, **terms)]


def _cover(built: BuiltSection, basis: Basis) -> Series:
    """At the bar whose cover is least for what it needs: a thick one may need more than a thin one nearer the face."""
    service, aggregate, work = built.section.service, built.section.member.aggregate_size, Working(built.edition)
    outside = np.full(len(built.bars.areas), built.stirrup_diameter)
    if built.bare:
        outside[: built.old_bars] = built.bare.stirrup_diameter
    covers, sizes = in_unit(built.spacing.covers, "mm").round(1), in_unit(2 * built.bars.radii, "mm").round(1)
    durable = cover.write_durability(work, service, min(zone.values.fck for zone in built.zones), basis.nominal_life)
    for_bond = cover.c_min_b(phi=sizes, d_g=aggregate)
    needed = cover.c_nom(c_min=durable, c_min_b=for_bond, phi_st=outside, tolerance=service.cover_tolerance)
    bar = int(((covers - outside) / needed).argmin())
    work.add(*place_of_bar(built, bar))
    work.apply(cover.c_min_b, phi=float(sizes[bar]), d_g=aggregate)
    least = work.apply(cover.c_nom, phi_st=float(outside[bar]), tolerance=service.cover_tolerance)
    work.given(Quantity("c", N_("Cover of that bar"), "mm"), float(covers[bar]))
    given = work.derive(Quantity("cst", N_("Cover of the outermost steel"), "mm"), "max(c - Øst; 0)")
    cited = cover.COVER.under(built.edition)
    if built.edition is not Edition.EC2:
        cited = cited.noting(detailing.ROOM_BY_THE_EUROCODE)
    series = of_whole_section(Check.COVER, cited, round(least, 1), round(given, 1), "mm", *work.terms)
    x, y = built.bars.centres[bar].round(3).tolist()
    return series if series.cs[0] >= 1 else series.remarked(message("The bar is at ({x}; {y}).", x=x, y=y))
