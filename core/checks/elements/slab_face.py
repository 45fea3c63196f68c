"""The checks of a cut of a slab under the combinations that stretch one of its faces. Forces are per metre."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from pierwright.core.checks.records import Check, CheckRecord, compared
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.run import check_section
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete import shear, slabs
from pierwright.core.codes.ch4_concrete.materials import concrete_lines, concrete_values, steel_lines, steel_values
from pierwright.core.codes.ch5_bridges.factors import ROAD
from pierwright.core.components import ML, N
from pierwright.core.deck.factored_sum import write_sum
from pierwright.core.deck.slab_combinations import SlabCombination
from pierwright.core.language import N_, tr
from pierwright.core.model.elements.slab import Cut, Slab, SlabAction
from pierwright.core.model.forces import ULTIMATE_STATES, ForceTable, LimitState
from pierwright.core.model.project import Section
from pierwright.core.model.settings import Code, Edition
from pierwright.core.units import scale_of
from pierwright.core.working import Step

_IN_SERVICE = (
    *(Check.INPUT, Check.CONCRETE_CHARACTERISTIC, Check.CONCRETE_QUASI_PERMANENT, Check.STEEL_STRESS),
    *(Check.CRACKS_CHARACTERISTIC, Check.CRACKS_FREQUENT, Check.CRACKS_QUASI_PERMANENT),
)
# These lines of a section's working speak of a pier and of the whole strip.
_OF_A_PIER = {"N", "NEd", "ML", "MT", "ML,Ed", "MT,Ed", "MEd", "ML,Rd", "MT,Rd", "MRd", "β"}
# The subscript of each action in the symbols of its forces.
_MARKS = {
    SlabAction.STRUCTURAL: "G1",
    SlabAction.CARRIED: "G2",
    SlabAction.TANDEM: "S1",
    SlabAction.LANE: "S1q",
    SlabAction.AXLE: "S2",
    SlabAction.FOOTWAY: "S3",
    SlabAction.CROWD: "S5",
    SlabAction.WIND: "W",
    SlabAction.IMPACT: "A",
    SlabAction.IMPACT_WHEEL: "S2A",
    SlabAction.PARAPET: "P",
}
_BARS = Quantity("as", N_("Stretched bars"), "mm²/m")
_RESISTING_MOMENT = Quantity("mRd", N_("Resisting moment at that tension"), "kNm/m")


def bar_area(diameter: float, pitch: float) -> float:
    """The area in mm²/m of bars of a diameter in mm, at a pitch in m."""
    return math.pi * diameter**2 / 4 / pitch


def _without_pier_lines(steps: Sequence[Step]) -> list[Step]:
    """The working of a section without the lines that speak of a pier, unless a formula below needs them."""
    kept: list[Step] = []
    for step in reversed(steps):
        whole_symbol = rf"(?<![\w,]){re.escape(step.symbol)}(?![^\W²³]|,)"
        if step.symbol not in _OF_A_PIER or any(re.search(whole_symbol, below.formula) for below in kept):
            kept.append(step)
    return kept[::-1]


class SlabFace:
    """One face of a cut with the combinations that stretch it. `h`, `d` and `width` are in m, and `area` in mm²/m."""

    def __init__(self, slab: Slab, cut: Cut, on_top: bool, rows: Sequence[SlabCombination], code: Code) -> None:
        self.slab, self.cut, self.rows, self.code = slab, cut, rows, code
        layers = [(cut.top_diameter, cut.top_pitch), (cut.bottom_diameter, cut.bottom_pitch)]
        (self.diameter, self.pitch), self.other_bars = layers if on_top else layers[::-1]
        self.h = slab.thickness_of(cut)
        self.d = self.h - (cut.cover + self.diameter / 2) * scale_of("mm")
        self.area = bar_area(self.diameter, self.pitch)
        self.steel = slab.steel.edited(fyk=cut.fyk) if cut.fyk else slab.steel
        # A whole number of the stretched bars, so that their area and their spacing are both true.
        self.width = round(1 / self.pitch) * self.pitch

    def section(self) -> Section:
        """The strip as a section. Its depth lies along L, with the stretched bars at -L."""

        def layer(diameter: float, pitch: float, side: int) -> dict[str, object]:
            count = round(self.width / pitch)
            x = side * (self.h / 2 - (self.cut.cover + diameter / 2) * scale_of("mm"))
            points = [(x, self.width * ((n + 0.5) / count - 0.5)) for n in range(count)]
            return {"diameter": diameter * math.sqrt(self.width / pitch / count), "points": points}

        values = np.zeros((len(self.rows), 6))
        values[:, [N, ML]] = [(self.width * row.n, self.width * abs(row.m)) for row in self.rows]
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

    def _working(self, row: SlabCombination, of_shear: bool = False) -> Working:
        """A working that starts with the design forces of a combination, and the sizes of the cut."""
        work, parts = Working(self.code.edition), [(_MARKS[part.action], part) for part in row.parts]
        cited, sense = ROAD.combinations.under(work.edition), 1 if row.on_top else -1
        if of_shear:
            shears = [(part.on_others, f"v{mark}", part.action, part.forces.v) for mark, part in parts]
            write_sum(work, Quantity("vEd", N_("Shear force"), "kN/m"), shears, cited)
        else:
            moments = [(part.on_moment, f"m{mark}", part.action, sense * part.forces.m) for mark, part in parts]
            write_sum(work, Quantity("mEd", N_("Acting moment"), "kNm/m"), moments, cited)
        tensions = [(part.on_others, f"n{mark}", part.action, part.forces.n) for mark, part in parts]
        write_sum(work, Quantity("nEd", N_("Tension"), "kN/m"), tensions)
        work.given(Quantity("h", N_("Thickness"), "m"), self.h)
        work.given(q.d, self.d)
        work.given(_BARS, self.area)
        return work

    def _per_metre(self, record: CheckRecord) -> CheckRecord:
        if record.row is None:
            return record
        work = self._working(self.rows[record.row])
        work.given(Quantity("b", N_("Width of the strip that is analysed"), "m"), self.width)
        return replace(record, row=None, working=(*work.steps, *_without_pier_lines(record.working)))

    def _bending(self, result: SectionResult, state: LimitState) -> Iterator[CheckRecord]:
        """Bending at constant tension; in proportion where there is no moment, or the tension alone is too much."""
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
        working = (*record.working, _RESISTING_MOMENT.step(capacity))
        yield replace(record, check=Check.SLAB_BENDING, demand=demand, capacity=capacity, unit="kNm/m", working=working)

    def _by_lever(self, row: SlabCombination) -> CheckRecord:
        work, accidental = self._working(row), row.state is LimitState.ACCIDENTAL
        work.add(*steel_lines(steel_values(self.steel, work.edition, accidental), work.edition))
        work.derive(q.z, f"{self.cut.lever_arm:.10g} d")
        limit = None if accidental else self.cut.steel_limit
        stress = Quantity("σs", N_("Stress allowed in the bars"), "MPa")
        work.derive(stress, f"min(fyd; {limit:.10g} MPa)" if limit else "fyd")
        capacity = work.derive(_RESISTING_MOMENT, "max(z (as σs - nEd / 2); 0)")
        record = compared(Check.SLAB_BENDING, slabs.LEVER_RULE, abs(row.m), capacity, "kNm/m", *work.steps)
        return replace(record, combination=row.name, reason=tr("By the rule of the lever arm."))

    def _shear(self, row: SlabCombination) -> CheckRecord:
        work, cited = self._working(row, of_shear=True), shear.WITHOUT_STIRRUPS.under(self.code.edition)
        concrete = concrete_values(self.slab.concrete, work.edition, row.state is LimitState.ACCIDENTAL)
        work.add(*concrete_lines(concrete, work.edition))
        work.given(Quantity("bw", N_("Width of the strip that is analysed"), "m"), 1.0)
        work.derive(q.A_sl, "as bw")
        tension = -work.derive(shear.sigma_cp.result, "-nEd / h")
        for formula in (shear.k, shear.rho_l, shear.v_min):
            work.apply(formula)
        if tension and work.edition is not Edition.EC2:
            cited = cited.noting(slabs.SMALL_TENSION)
            work.given(q.f_ctd, concrete.fctd)
        if 0 < tension <= concrete.fctd:
            work.derive(shear.V_Rd_c.result, shear.V_Rd_c.text(Edition.EC2), shear.WITHOUT_STIRRUPS.under(Edition.EC2))
        else:
            work.apply(shear.V_Rd_c)
        capacity = work.derive(Quantity("vRd", N_("Shear resistance"), "kN/m"), "VRd,c / bw")
        record = compared(Check.SLAB_SHEAR, cited, row.v, capacity, "kN/m", *work.steps)
        return replace(record, combination=row.name)

    def _least_steel(self) -> CheckRecord:
        work = Working(self.code.edition)
        fctm, fyk = concrete_values(self.slab.concrete, work.edition).fctm, steel_values(self.steel, work.edition).fyk
        least, area = work.apply(slabs.a_s_min, f_ctm=fctm, f_yk=fyk, d=self.d), work.given(_BARS, self.area)
        return compared(Check.LEAST_STEEL, slabs.LEAST_STEEL.under(work.edition), least, area, "mm²/m", *work.steps)
