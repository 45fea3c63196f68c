"""Amounts of steel, spacing and cover. Lengths are compared to a tenth of a millimetre."""

import numpy as np

from pierwright.core.checks.records import Check, Series, not_checked, of_whole_section
from pierwright.core.checks.stirrup_rules import held_bars
from pierwright.core.codes.ch4_concrete import detailing as rules
from pierwright.core.codes.clauses import EC2_WALL_SPACING, clause
from pierwright.core.language import message
from pierwright.core.model.forces import ULTIMATE_STATES, ForceTable
from pierwright.core.model.settings import Edition, MemberKind
from pierwright.core.section.built import BuiltSection
from pierwright.core.working import Term


def detailing_checks(built: BuiltSection, table: ForceTable) -> list[Series]:
    return [*_amounts(built, table), *_bars(built), *_stirrups(built), *held_bars(built), _cover(built)]


def _mm(metres: float) -> float:
    return round(1000 * float(metres), 1)


def _place(built: BuiltSection, bar: int) -> list[Term]:
    x, y = built.bars.centres[bar]
    return [Term("x", message("Position of the bar"), x, "m"), Term("y", message("Position of the bar"), y, "m")]


def _amounts(built: BuiltSection, table: ForceTable) -> list[Series]:
    kind, edition = built.section.member.kind, built.edition
    area, steel = 1e6 * built.geometry.properties.area, 1e6 * float(built.bars.areas.sum())
    compression = -float(table.column("N")[table.rows_in(*ULTIMATE_STATES)].min(initial=0.0))
    fyd = min(part.steel.fyd for part in built.steel_parts())
    least, most = rules.least_steel_area(area, 1000 * compression, fyd, kind, edition), rules.LARGEST_STEEL_RATIO * area
    share = "0.002" if edition is Edition.EC2 else "0.003"
    formula = (
        f"max(0.10 NEd / fyd; {share} Ac)" if kind is MemberKind.PIER else "" if edition is Edition.EC2 else "0.003 Ac"
    )
    areas = Term("Ac", message("Area of concrete"), area, "mm²"), Term("As", message("Area of the bars"), steel, "mm²")
    return [
        of_whole_section(
            Check.LEAST_STEEL,
            clause(f"{kind} steel", edition),
            least,
            steel,
            "mm²",
            *areas,
            Term("NEd", message("Greatest compression"), compression, "kN"),
            Term("As,min", message("Least area"), least, "mm²", formula),
        ),
        of_whole_section(
            Check.MOST_STEEL,
            clause("pier steel", edition),
            steel,
            most,
            "mm²",
            *areas,
            Term("As,max", message("Greatest area outside laps"), most, "mm²", "0.04 Ac"),
        ),
    ]


def _bars(built: BuiltSection) -> list[Series]:
    member, edition, bars = built.section.member, built.edition, built.bars
    cited = clause("pile steel" if (member.kind, edition) == (MemberKind.PILE, Edition.EC2) else "pier steel", edition)
    thinnest, widest = int(bars.diameters.argmin()), built.spacing.widest()
    least_diameter = rules.least_bar_diameter(member.kind, edition)
    spacing_limit = rules.largest_bar_spacing(2000 * bars.radii[widest.first], member.kind, edition)
    spacing_cited = cited
    if edition is Edition.EC2 and member.kind is MemberKind.PIER:
        spacing_cited = cited.with_also("9.6.2").noting(EC2_WALL_SPACING)
    checks = [
        of_whole_section(
            Check.BAR_DIAMETER, cited, least_diameter, bars.diameters[thinnest], "mm", *_place(built, thinnest)
        ),
        of_whole_section(
            Check.BAR_SPACING, spacing_cited, _mm(widest.size), spacing_limit, "mm", *_place(built, widest.first)
        ),
    ]
    if gap := built.spacing.tightest():
        diameter = 2000 * max(bars.radii[gap.first], bars.radii[gap.second])
        needed = round(rules.least_clear_spacing(diameter, member.aggregate_size), 1)
        rule = Term("smin", message("Least clear gap"), needed, "mm", "max(Ø; dg + 5 mm; 20 mm)")
        cited = clause("clear spacing", edition)
        checks.append(
            of_whole_section(
                Check.CLEAR_SPACING, cited, needed, max(_mm(gap.size), 0.0), "mm", *_place(built, gap.first), rule
            )
        )
    return checks


def _stirrups(built: BuiltSection) -> list[Series]:
    kind, edition, stirrups = built.section.member.kind, built.edition, built.stirrups
    cited = clause(f"{kind} stirrups", edition)
    if built.section.stirrups is None:
        return [not_checked(Check.STIRRUP_PITCH, cited, message("No stirrups are defined."))]
    thinnest, thickest = float(built.bars.diameters.min()), float(built.bars.diameters.max())
    diameter = of_whole_section(
        Check.STIRRUP_DIAMETER,
        cited,
        rules.least_stirrup_diameter(thickest, kind, edition),
        built.cage.least_diameter if built.cage else 0.0,
        "mm",
        Term("Ømax", message("Thickest bar"), thickest, "mm"),
    )
    if stirrups is None:
        return [diameter.remarked(message("The code asks for stirrups in every pier and pile."))]
    limit = rules.largest_stirrup_pitch(thinnest, _mm(built.geometry.size.min()), kind, edition)
    term = Term("Ømin", message("Thinnest bar"), thinnest, "mm")
    return [diameter, of_whole_section(Check.STIRRUP_PITCH, cited, _mm(stirrups.pitch), limit, "mm", term)]


def _cover(built: BuiltSection) -> Series:
    service, bar = built.section.service, int(built.spacing.covers.argmin())
    outside = np.full(len(built.bars.areas), built.stirrup_diameter)
    if built.bare:
        outside[: built.old_bars] = built.bare.stirrup_diameter
        bar = int((1000 * built.spacing.covers - outside).argmin())
    to_bar, stirrup = _mm(built.spacing.covers[bar]), float(outside[bar])
    durable = rules.least_cover(service, min(zone.values.fck for zone in built.zones), built.edition)
    needed = durable
    if built.edition is Edition.EC2:
        # For bond the cover of a bar is at least its diameter: EN 1992-1-1 Table 4.2.
        needed = max(durable, _mm(2 * built.bars.radii[bar]) + service.cover_tolerance - stirrup)
    series = of_whole_section(
        Check.COVER,
        clause("cover", built.edition),
        needed,
        max(round(to_bar - stirrup, 1), 0.0),
        "mm",
        *_place(built, bar),
        Term("c", message("Cover of that bar"), to_bar, "mm"),
        Term("Øst", message("Stirrups outside it"), stirrup, "mm"),
        Term("Δc", message("Placing tolerance"), service.cover_tolerance, "mm"),
        Term(
            "cnom",
            message("Least cover for {exposure}, with the tolerance", exposure=service.exposure.value),
            needed,
            "mm",
        ),
    )
    x, y = built.bars.centres[bar].round(3).tolist()
    return series if series.cs[0] >= 1 else series.remarked(message("The bar is at ({x}; {y}).", x=x, y=y))
