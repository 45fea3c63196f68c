"""The checks of a cut of a slab under the combinations that stretch one of its faces. Forces are per metre."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from pierwright.core.checks.records import Check, CheckRecord, compared
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.run import check_section
from pierwright.core.codes.ch4_concrete import slabs
from pierwright.core.codes.ch4_concrete.materials import concrete_values, steel_values
from pierwright.core.codes.ch4_concrete.shear import shear_stress_without_stirrups, size_factor
from pierwright.core.codes.ch4_concrete.webs import beam_steel_clause
from pierwright.core.codes.clauses import clause
from pierwright.core.deck.slab_combinations import SlabCombination
from pierwright.core.language import message, tr
from pierwright.core.model.elements.slab import Cut, Slab
from pierwright.core.model.forces import ULTIMATE_STATES, ForceTable, LimitState
from pierwright.core.model.project import Section
from pierwright.core.model.settings import Code, Edition
from pierwright.core.working import Step

_IN_SERVICE = (
    *(Check.INPUT, Check.CONCRETE_CHARACTERISTIC, Check.CONCRETE_QUASI_PERMANENT, Check.STEEL_STRESS),
    *(Check.CRACKS_CHARACTERISTIC, Check.CRACKS_FREQUENT, Check.CRACKS_QUASI_PERMANENT),
)
# These lines of a section's working speak of a pier and of the whole strip.
_OF_A_PIER = {"N", "NEd", "ML", "MT", "ML,Ed", "MT,Ed", "MEd", "ML,Rd", "MT,Rd", "MRd", "β"}


def bar_area(diameter: float, pitch: float) -> float:
    """In mm²/m."""
    return math.pi * diameter**2 / 4 / pitch


class SlabFace:
    def __init__(self, slab: Slab, cut: Cut, on_top: bool, rows: Sequence[SlabCombination], code: Code) -> None:
        self.slab, self.cut, self.rows, self.code = slab, cut, rows, code
        layers = [(cut.top_diameter, cut.top_pitch), (cut.bottom_diameter, cut.bottom_pitch)]
        (self.diameter, self.pitch), self.other_bars = layers if on_top else layers[::-1]
        self.h = slab.thickness_of(cut)
        self.d = self.h - (cut.cover + self.diameter / 2) / 1000
        self.area = bar_area(self.diameter, self.pitch)
        self.steel = slab.steel.edited(fyk=cut.fyk) if cut.fyk else slab.steel
        # A whole number of the stretched bars, so that their area and their spacing are both true.
        self.width = round(1 / self.pitch) * self.pitch

    def section(self) -> Section:
        """Its depth lies along L, with the stretched bars at -L."""

        def layer(diameter: float, pitch: float, side: int) -> dict[str, object]:
            count = round(self.width / pitch)
            x = side * (self.h / 2 - (self.cut.cover + diameter / 2) / 1000)
            points = [(x, self.width * ((n + 0.5) / count - 0.5)) for n in range(count)]
            return {"diameter": diameter * math.sqrt(self.width / pitch / count), "points": points}

        values = [[self.width * row.n, 0, 0, 0, self.width * abs(row.m), 0] for row in self.rows]
        return Section.parse({
            "concrete": self.slab.concrete,
            "steel": self.steel,
            "region": [{"shape": "rectangle", "size_L": self.h, "size_T": self.width}],
            "bars": [layer(self.diameter, self.pitch, -1), layer(*self.other_bars, 1)],
            "service": {"exposure": self.slab.exposure, "always_cracked": True},
            "forces": ForceTable([row.name for row in self.rows], [row.state for row in self.rows], values),
        })  # fmt: skip

    def checks(self) -> Iterator[CheckRecord]:
        result = check_section(self.section(), self.code)
        for state in ULTIMATE_STATES:
            if rows := [row for row in self.rows if row.state is state]:
                yield from self._bending(result, state)
                if any(row.v for row in rows):
                    yield min((self._shear(row) for row in rows if row.v), key=lambda record: record.rank)
        yield from (self._per_metre(record) for record in result.governing_records() if record.check in _IN_SERVICE)
        yield self._least_steel()

    def lever_checks(self) -> Iterator[CheckRecord]:
        for state in ULTIMATE_STATES if self.cut.lever_arm else ():
            if found := [self._by_lever(row) for row in self.rows if row.state is state and row.m]:
                yield min(found, key=lambda record: record.rank)

    def _steps(self, row: SlabCombination) -> list[Step]:
        return [
            Step("mEd", message("Acting moment"), abs(row.m), "kNm/m", row.formula),
            Step("nEd", message("Tension"), row.n, "kN/m"),
            Step("h", message("Thickness"), self.h, "m"),
            Step("d", message("Effective depth"), self.d, "m"),
            Step("as", message("Stretched bars"), self.area, "mm²/m"),
        ]

    def _per_metre(self, record: CheckRecord) -> CheckRecord:
        if record.row is None:
            return record
        strip = Step("b", message("Width of the strip that is analysed"), self.width, "m")
        kept = [step for step in record.working if step.symbol not in _OF_A_PIER]
        return replace(record, row=None, working=(*self._steps(self.rows[record.row]), strip, *kept))

    def _bending(self, result: SectionResult, state: LimitState) -> Iterator[CheckRecord]:
        """At constant tension; in proportion where there is no moment, or the tension alone is too much."""
        rows = [n for n, row in enumerate(self.rows) if row.state is state and (row.m or row.n)]
        held, scaled = result.factors(Check.BENDING), result.factors(Check.PROPORTIONAL)
        if not rows or result.built.problems:
            return
        worst = rows[int(np.nan_to_num(np.where(np.isnan(held), scaled, held)[rows], nan=0.999).argmin())]
        records = {record.check: record for record in result.records_of_row(worst)}
        if Check.BENDING not in records:
            yield replace(self._per_metre(records[Check.PROPORTIONAL]), check=Check.SLAB_TIE)
            return
        record = self._per_metre(records[Check.BENDING])
        demand, capacity = record.demand / self.width, record.capacity / self.width
        working = (*record.working, Step("mRd", message("Resisting moment at that tension"), capacity, "kNm/m"))
        yield replace(record, check=Check.SLAB_BENDING, demand=demand, capacity=capacity, unit="kNm/m", working=working)

    def _by_lever(self, row: SlabCombination) -> CheckRecord:
        accidental = row.state is LimitState.ACCIDENTAL
        fyd = steel_values(self.steel, self.code.edition, accidental).fyd
        stress = fyd if accidental else min(fyd, self.cut.steel_limit or fyd)
        arm = (self.cut.lever_arm or 0.0) * self.d
        capacity = max(arm * (self.area * stress / 1000 - row.n / 2), 0.0)
        record = compared(
            Check.SLAB_BENDING, slabs.LEVER_RULE, abs(row.m), capacity, "kNm/m", *self._steps(row),
            Step("z", message("Lever arm"), arm, "m"),
            Step("σs", message("Stress allowed in the bars"), stress, "MPa"),
            Step("mRd", message("Resisting moment at that tension"), capacity, "kNm/m", "z (as σs - nEd / 2)"),
        )  # fmt: skip
        return replace(record, combination=row.name, reason=tr("By the rule of the lever arm."))

    def _shear(self, row: SlabCombination) -> CheckRecord:
        edition = self.code.edition
        concrete = concrete_values(self.slab.concrete, edition, row.state is LimitState.ACCIDENTAL)
        ratio, tension = self.area / 1e6 / self.d, row.n / self.h / 1000
        rule = Edition.EC2 if tension <= concrete.fctd else edition
        stress = float(shear_stress_without_stirrups(concrete, self.d, ratio, np.array([-tension]), rule)[0])
        cited = clause("shear without stirrups", edition)
        if tension and edition is not Edition.EC2:
            cited = cited.noting(slabs.SMALL_TENSION)
        formula = "[max(0.18 k (100 ρl fck)^⅓ / γc; 0.035 k^1.5 √fck) + 0.15 σcp] d"
        record = compared(
            Check.SLAB_SHEAR, cited, row.v, 1000 * stress * self.d, "kN/m",
            Step("vEd", message("Shear force"), row.v, "kN/m"), *self._steps(row),
            Step("k", message("Size factor"), float(size_factor(self.d)), "", "min(1 + √(200 / d); 2)"),
            Step("ρl", message("Steel ratio"), min(ratio, 0.02), "", "min(as / d; 0.02)"),
            Step("σcp", message("Mean compression"), -tension + 0.0, "MPa", "-nEd / h"),
            Step("vRd", message("Shear resistance"), 1000 * stress * self.d, "kN/m", formula),
        )  # fmt: skip
        return replace(record, combination=row.name)

    def _least_steel(self) -> CheckRecord:
        edition = self.code.edition
        fctm, fyk = concrete_values(self.slab.concrete, edition).fctm, steel_values(self.steel, edition).fyk
        least = 1e6 * self.d * slabs.least_tension_steel(fctm, fyk)
        step = Step("as,min", message("Minimum steel"), least, "mm²/m", "max(0.26 fctm / fyk; 0.0013) d")
        return compared(Check.LEAST_STEEL, beam_steel_clause(edition), least, self.area, "mm²/m", step)
