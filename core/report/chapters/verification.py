"""Every verification table, each followed by its governing rows worked out clause by clause."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from pierwright.core.checks.project import ProjectResult
from pierwright.core.checks.records import NOT_CHECKED, PASS, VERDICTS, Check, CheckRecord
from pierwright.core.checks.results import SectionResult
from pierwright.core.figures.shear_drawing import shear_figure
from pierwright.core.language import N_, tr
from pierwright.core.report.chapters.inputs import rows_listed
from pierwright.core.report.descriptions import outcome_text
from pierwright.core.report.document import Block, Figures, Heading, Paragraph, TableBlock
from pierwright.core.report.section_tables import force_columns, records_table, steps_table
from pierwright.core.report.table import Column, Table
from pierwright.core.report.wall_table import walls_table


@dataclass(frozen=True)
class _Value:
    """A column that shows the demand, the capacity or the cs of whichever of `checks` applies to each row."""

    label: str
    field: str
    checks: tuple[Check, ...]
    unit: str = ""
    decimals: int = 0


@dataclass(frozen=True)
class _Group:
    title: str
    forces: tuple[str, ...]
    values: tuple[_Value, ...]

    @property
    def checks(self) -> set[Check]:
        return {check for value in self.values for check in value.checks}


_CONCRETE = (Check.CONCRETE_CHARACTERISTIC, Check.CONCRETE_QUASI_PERMANENT)
_CRACKS = (Check.CRACKS_CHARACTERISTIC, Check.CRACKS_FREQUENT, Check.CRACKS_QUASI_PERMANENT)
_BENDING_FORCES = ("limit_state", "N_kN", "ML_kNm", "MT_kNm")
_SHEAR = _Group(
    N_("Shear"),
    ("N_kN", "VL_kN", "VT_kN"),
    (
        _Value("VL,Rd", "capacity", (Check.SHEAR_L,), "kN"),
        _Value("cs VL", "cs", (Check.SHEAR_L,)),
        _Value("VT,Rd", "capacity", (Check.SHEAR_T,), "kN"),
        _Value("cs VT", "cs", (Check.SHEAR_T,)),
        _Value("VRd", "capacity", (Check.SHEAR_RESULTANT,), "kN"),
        _Value("cs V", "cs", (Check.SHEAR_RESULTANT,)),
        _Value("cs Asw,min", "cs", (Check.LEAST_STIRRUPS,)),
    ),
)
_TORSION = _Group(N_("Torsion"), ("N_kN", "VL_kN", "VT_kN", "T_kNm"), (_Value("cs T+V", "cs", (Check.TORSION,)),))
_PULL = _Group(
    N_("Bending with shear and torsion"),
    ("N_kN", "VL_kN", "VT_kN", "T_kNm", "ML_kNm", "MT_kNm"),
    (_Value("cs M+V+T", "cs", (Check.BENDING_WITH_TORSION,)),),
)
_GROUPS = (
    _Group(
        N_("Bending with axial force"),
        _BENDING_FORCES,
        (
            _Value("MRd", "capacity", (Check.BENDING,), "kNm"),
            _Value(N_("cs, N fixed"), "cs", (Check.BENDING,)),
            _Value(N_("cs, proport."), "cs", (Check.PROPORTIONAL,)),
            _Value(N_("cs, e min"), "cs", (Check.ECCENTRICITY,)),
        ),
    ),
    _SHEAR,
    _TORSION,
    _PULL,
    _Group(
        N_("Service stresses"),
        ("limit_state",),
        (
            _Value("|σc|", "demand", _CONCRETE, "MPa", 2),
            _Value("σc,lim", "capacity", _CONCRETE, "MPa", 2),
            _Value("cs σc", "cs", _CONCRETE),
            _Value("|σs|", "demand", (Check.STEEL_STRESS,), "MPa", 1),
            _Value("σs,lim", "capacity", (Check.STEEL_STRESS,), "MPa", 1),
            _Value("cs σs", "cs", (Check.STEEL_STRESS,)),
        ),
    ),
    _Group(
        N_("Cracking"),
        _BENDING_FORCES,
        (
            _Value("wk", "demand", _CRACKS, "mm", 3),
            _Value("wlim", "capacity", _CRACKS, "mm", 2),
            _Value("cs", "cs", _CRACKS),
        ),
    ),
    _Group(
        N_("Curvature ductility"),
        _BENDING_FORCES,
        (_Value("μφ", "capacity", (Check.DUCTILITY,), "", 2), _Value("cs", "cs", (Check.DUCTILITY,))),
    ),
)


def checks(whole: ProjectResult) -> Iterator[Block]:
    for result in whole.sections:
        records, listed = result.governing_records(), rows_listed(whole.project, result)
        yield Heading(2, result.element)
        yield from (Paragraph(record.reason, strong=True) for record in records if record.check is Check.INPUT)
        drawn = False
        for group in _GROUPS:
            if not (own := [record for record in records if record.check in group.checks]):
                continue
            yield Heading(3, tr(group.title))
            if group in (_SHEAR, _TORSION) and not drawn:
                drawn = True
                yield from walls_and_flows(result, result.element)
            if len(table := _rows_table(result, group, listed)):
                yield TableBlock(table, sheet=f"{'M+V+T' if group is _PULL else tr(group.title)[:14]} {result.element}")
            for record in own:
                yield from worked_out(record)
        grouped = {Check.INPUT}.union(*(group.checks for group in _GROUPS))
        if detailing := [record for record in records if record.check not in grouped]:
            yield Heading(3, tr("Detailing"))
            yield TableBlock(_detailing_table(result.element, detailing))


def walls_and_flows(result: SectionResult, name: str, row: int | None = None) -> Iterator[Block]:
    """The drawing of that row, or of the one that governs in shear and torsion, and the table of the walls."""
    yield Figures([shear_figure(result, row)], tr("{name}: the model for shear and torsion", name=name))
    if len(table := walls_table(result)):
        yield TableBlock(table.titled(name).without_empty_columns())


def _rows_table(result: SectionResult, group: _Group, listed: np.ndarray) -> Table:
    count = len(result.section.forces)
    verdicts = np.full(count, -1)
    for series in result.series:
        if series.check in group.checks and series.rows[0] >= 0:
            verdicts[series.rows] = np.maximum(verdicts[series.rows], series.verdicts)
    for series in result.series:
        if series.check is Check.INPUT and series.rows[0] >= 0:  # these rows rest on a guess
            verdicts[series.rows[verdicts[series.rows] == PASS]] = NOT_CHECKED
    forces = Table("", "", force_columns(result.section.forces)).with_columns(("combination", *group.forces))
    columns = list(forces.columns)
    for value in group.values:
        numbers = np.fmax.reduce([result.values(check, value.field) for check in value.checks])
        # The resultant shear is a force in a circle and a utilisation otherwise.
        in_unit = not value.unit or any(s.check in value.checks and s.unit == value.unit for s in result.series)
        if in_unit and not np.isnan(numbers).all():
            columns.append(Column(value.label, value.label, numbers, value.unit, value.decimals, value.field == "cs"))
    columns.append(Column("verdict", N_("Verdict"), [VERDICTS[code] for code in verdicts.tolist()]))
    return Table("rows", f"{result.element}: {tr(group.title).lower()}", columns).with_rows(
        listed[verdicts[listed] >= 0]
    )


def worked_out(record: CheckRecord) -> Iterator[Block]:
    yield Paragraph(f"{record.check.label}: {record.verdict.label}", strong=True, leads=True)
    yield Paragraph(outcome_text(record), leads=bool(record.working))
    if record.working:
        title = ", ".join(filter(None, [f"{record.element}: {record.check.label}", record.combination]))
        table = steps_table("working", title, record.working).with_columns(
            ("quantity", "symbol", "formula", "value", "unit")
        )
        yield TableBlock(table.without_empty_columns())


def _detailing_table(element: str, records: Sequence[CheckRecord]) -> Table:
    table = records_table(records).with_columns(("check", "clause", "demand", "capacity", "unit", "cs", "verdict"))
    notes = [" ".join(filter(None, [*(step.formula_text for step in r.working), r.remark])) for r in records]
    columns = [*table.columns[:2], Column("rule", N_("Rule"), notes), *table.columns[2:]]
    return replace(table, title=f"{element}: {tr('Detailing').lower()}", columns=columns)
