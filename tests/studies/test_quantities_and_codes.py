import math

import pytest
from study_cases import column, of_columns, one_pier, viaduct

from pierwright.core.checks.project import check_project
from pierwright.core.checks.records import Check, Verdict
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.model.jacket import Jacket
from pierwright.core.model.paths import with_part
from pierwright.core.model.project import Project
from pierwright.core.report.tables import project_table
from pierwright.core.studies.editions import EDITIONS, Compared, Difference, compare_editions
from pierwright.core.studies.margins import CheckedElement, Margin
from pierwright.core.studies.quantities import MeasuredPart, quantities_of


def kg(diameter):
    return 7850 * math.pi * diameter**2 / 4e6


def test_a_metre_of_section_and_of_its_jacket():
    bare, jacket = quantities_of(of_columns(column(jacket=Jacket.new(count=30)))).per_metre
    assert (bare.concrete, bare.bars, bare.formwork) == pytest.approx((2, 40 * kg(20), 6))
    assert bare.stirrups == pytest.approx((2 * (0.9 + 1.9) + 0.288) * kg(12) / 0.2, rel=1e-3)
    assert bare.ratio == pytest.approx((bare.bars + bare.stirrups) / 2)
    assert (jacket.concrete, jacket.bars, jacket.formwork) == pytest.approx((1.3 * 2.3 - 2, 30 * kg(20), 7.2))
    assert jacket.stirrups == pytest.approx((7.2 - 8 * 0.046 + 0.288) * kg(12) / 0.15, rel=1e-3)


def test_a_pier_down_to_its_piles_and_the_totals():
    project = with_part(viaduct(founded=True), ("viaduct", "support", 2, "link"), {"width": 10.0, "thickness": 0.25})
    found, kind, piles = quantities_of(project), project.viaduct.pier_type[0], project.viaduct.foundation[0].piles
    own = {item.part: item for item in found.items if item.element == "P2"}
    assert own[MeasuredPart.SHAFT].concrete == pytest.approx(math.pi * 1.4**2 * (8 - kind.head_height), rel=2e-3)
    assert own[MeasuredPart.HEAD].concrete == pytest.approx(1.5 * 3 * 8) and math.isnan(own[MeasuredPart.HEAD].bars)
    mat = 7.8 * 67 + 9.8 * 53
    assert (own[MeasuredPart.CAP].concrete, own[MeasuredPart.CAP].bars) == pytest.approx(
        (160, mat * (2 * kg(30) + kg(26)))
    )
    assert own[MeasuredPart.PILES].length == 42 * piles.grid.count_L * piles.grid.count_T
    assert own[MeasuredPart.PILES].bars == pytest.approx(own[MeasuredPart.PILES].length * found.per_metre[-1].bars)
    assert own[MeasuredPart.LINK_SLAB].concrete == pytest.approx(2.5 * 2 * max(bearing.x for bearing in kind.bearing))
    *kinds, total = found.totals()
    for parts in (kinds, found.by_element(), found.items):
        assert sum(part.concrete for part in parts) == pytest.approx(total.concrete)
    without_bars = 3 * 36 + own[MeasuredPart.LINK_SLAB].concrete
    assert total.ratio == pytest.approx((total.bars + total.stirrups) / (total.concrete - without_bars))


def test_what_cannot_be_measured_makes_the_total_incomplete():
    found = quantities_of(with_part(viaduct(), ("viaduct", "support", 1, "height"), 1.0))
    assert found.items[0].fault and "Incomplete" in found.totals()[-1].remark


def test_steel_girders():
    girder = SteelGirder.new(deck_plate=None, girders=2)
    plates = 30 * (1.8 * 0.016 + 0.6 * 0.016 + 0.8 * 0.04)
    ribs = 1.8 * (9 * 2 * 0.16 * 0.016 + 2 * 2 * 0.22 * 0.025)
    [found] = quantities_of(Project(deck_element=(girder,))).items
    assert found.structural_steel == pytest.approx(2 * 7850 * (plates + ribs))


def test_each_column_is_the_project_checked_under_that_code():
    # Only the Eurocode asks that every bar lie near one that is held.
    project = of_columns(column(bars=[{"rule": "face", "diameter": 14, "cover": 44, "count": 32}]))
    rows = {row.check: row for row in compare_editions(project).rows}
    assert [m and m.verdict for m in rows[Check.HELD_BARS].margins] == [None, None, Verdict.FAIL]
    assert rows[Check.HELD_BARS].difference is Difference.VERDICT and not rows[Check.HELD_BARS].borrows
    table = list(project_table(check_project(project), "editions").records())
    for edition in EDITIONS:
        records = check_project(project.edited(code={"edition": edition})).governing_records()
        listed = {row["check"]: row[f"cs_{edition}"] for row in table if row[f"verdict_{edition}"]}
        assert listed == {r.check.value: r.cs if math.isfinite(r.cs) else None for r in records}


def test_a_failed_check_that_one_code_lacks_is_a_difference_of_verdict():
    for verdict, expected in ((Verdict.FAIL, Difference.VERDICT), (Verdict.PASS, Difference.SCOPE)):
        margin = Margin(1.0, 1.0, verdict, False, "", "")
        assert Compared(CheckedElement((), "P1"), Check.LEG_SPACING, (None, margin, margin)).difference is expected


def test_the_eurocode_column_says_what_it_borrows():
    borrowed = {row.check for row in compare_editions(one_pier()).rows if row.borrows}
    assert Check.CAPACITY_BENDING in borrowed or Check.CAPACITY_SHEAR_L in borrowed
    assert Check.BENDING not in borrowed
