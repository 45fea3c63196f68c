"""The shear of a web, net of what its tendons carry, against its stirrups, bent bars and struts. In m, kN and MPa."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from pierwright.core.checks.elements.result import Context, ElementResult
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.citation import Citation
from pierwright.core.codes.ch4_concrete import shear as rules
from pierwright.core.codes.ch4_concrete import webs
from pierwright.core.codes.ch4_concrete.materials import concrete_values, steel_values
from pierwright.core.codes.clauses import clause
from pierwright.core.language import message
from pierwright.core.model.elements.web import ConcreteWeb, WebShear, WebStirrups
from pierwright.core.progress import Progress, no_progress
from pierwright.core.working import Step

_ANGLES = np.linspace(1, rules.FLATTEST_STRUT, 1501)


def _bar(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def stirrup_count(web: ConcreteWeb, stirrups: WebStirrups) -> float:
    """Within the lever arm."""
    return web.lever_arm / stirrups.pitch if stirrups.pitch else stirrups.count or 0.0


@dataclass(frozen=True)
class WebState:
    """One force row with the prestress at its worst. `prestress` is the design value that is taken off the shear."""

    name: str
    shear: float
    prestress: float
    cot_theta: float
    ties: float
    struts: float

    @property
    def net(self) -> float:
        return self.shear - self.prestress

    @property
    def usage(self) -> float:
        return abs(self.net) / max(min(self.ties, self.struts), 1e-9)


class ConcreteWebResult(ElementResult):
    def __init__(self, element: ConcreteWeb, context: Context, progress: Progress = no_progress) -> None:
        super().__init__(element)
        self.element, self.edition = element, context.project.code.edition
        self.concrete = concrete_values(element.concrete, self.edition)
        self.steel = steel_values(element.steel, self.edition)
        self.stirrup_area = sum(s.legs * _bar(s.diameter) * stirrup_count(element, s) for s in element.stirrups)
        self.bent_area = sum(b.count * _bar(b.diameter) * math.sin(math.radians(b.angle)) for b in element.bent)
        self.tendon_forces = np.array(
            [t.wires * t.wire_area * t.stress * (1 - element.losses / 100) / 1000 for t in element.tendon]
        )
        self.components = self.tendon_forces * np.sin(np.radians([tendon.angle for tendon in element.tendon]))
        self.width = webs.nominal_width(element.width, element.ducts, element.grouted)
        self.alpha_c = float(rules.compression_factor(np.array(element.compression), self.concrete.fcd, self.edition))
        self.nu = rules.strut_efficiency(self.concrete.strength, self.edition)
        self.states = [
            max((self._state(row, sense) for sense in (1, -1)), key=lambda state: state.usage) for row in element.force
        ]
        self.governing = max(self.states, key=lambda state: state.usage, default=None)

    def _state(self, row: WebShear, sense: int) -> WebState:
        """With the factors on the tendons that make the net shear greatest in that sense."""
        web, shear = self.element, row.factor * row.shear
        adding = max(web.gamma_adding, 1 / (1 - web.losses / 100))  # such a tendon is worst before its losses
        prestress = float(self.components @ np.where(sense * self.components > 0, web.gamma_relieving, adding))
        cot = np.array([web.cot_theta]) if web.cot_theta else _ANGLES
        stirrups = rules.stirrup_flow(self.stirrup_area / 1000, self.steel.fyd, cot)
        # Bent bars lie along the cracks of a reversed shear, and may carry at most half of any.
        bent = np.minimum(self.bent_area * self.steel.fyd / 1000, stirrups) * (shear >= prestress)
        strength = 1000 * self.alpha_c * self.nu * self.concrete.fcd
        ties, struts = stirrups + bent, np.asarray(web.lever_arm * rules.strut_flow(self.width, strength, cot))
        best = int(np.minimum(ties, struts).argmax())
        return WebState(row.name, shear, prestress, float(cot[best]), float(ties[best]), float(struts[best]))

    def _acting(self, state: WebState) -> list[Step]:
        return [
            Step("VEd", message("Shear force"), state.shear, "kN"),
            Step("VPd", message("Vertical component of the tendons"), state.prestress, "kN", "Σ γP P sin α"),
            Step("Vnet", message("Net shear"), state.net, "kN", "VEd - VPd"),
            Step("z", message("Lever arm"), self.element.lever_arm, "m", "0.9 d"),
            Step("cot θ", message("Strut angle"), state.cot_theta),
        ]

    def _ties(self, state: WebState) -> CheckRecord:
        cited = clause("shear", self.edition)
        if self.element.bent:
            cited = cited.noting(webs.HALF_BY_STIRRUPS)
        if any(bars.angle < 45 for bars in self.element.bent):
            cited = cited.noting(webs.FLAT_BENT_BARS)
        bent = self.bent_area * (state.net >= 0)
        return compared(
            Check.WEB_TIES, cited, abs(state.net), state.ties, "kN", *self._acting(state),
            Step("Asw", message("Stirrups within z"), self.stirrup_area, "mm²"),
            Step("Asb", message("Bent bars that count"), bent, "mm²", "Σ A sin α"),
            Step("As", message("Both together"), self.stirrup_area + bent, "mm²", "Asw + Asb"),
            Step("fyd", message("Design strength of the steel"), self.steel.fyd, "MPa"),
            Step("VRsd", message("Shear resistance"), state.ties, "kN", "fyd [Asw cot θ + min(Asb; Asw cot θ)]"),
        )  # fmt: skip

    def _struts(self, state: WebState) -> CheckRecord:
        cited = clause("shear", self.edition)
        return compared(
            Check.WEB_STRUTS, cited.with_also("EN 1992-1-1 6.2.3(6)") if self.element.ducts else cited,
            abs(state.net), state.struts, "kN", *self._acting(state),
            Step("bw", message("Width net of the ducts"), self.width, "m"),
            Step("fcd", message("Design strength of the concrete"), self.concrete.fcd, "MPa"),
            Step("αc", message("Factor for compression"), self.alpha_c),
            Step("ν", message("Strength of cracked concrete over fcd"), self.nu),
            Step("VRcd", message("Shear resistance"), state.struts, "kN", "z bw αc ν fcd cot θ / (1 + cot² θ)"),
        )  # fmt: skip

    def checks(self) -> Iterable[CheckRecord]:
        web = self.element
        if not self.states:
            yield open_question(Check.INPUT, Citation(""), message("No forces are given."))
        for make in (self._ties, self._struts):
            records = [replace(make(state), combination=state.name) for state in self.states]
            yield from sorted(records, key=lambda record: record.rank)[:1]
        least = webs.least_stirrups(web.width, self.concrete.fck, self.steel.fyk, self.edition)
        given = self.stirrup_area / web.lever_arm
        steps = (
            Step("Asw/s", message("Stirrups"), given, "mm²/m"),
            Step("Asw,min/s", message("Minimum steel"), least, "mm²/m"),
        )
        yield compared(Check.LEAST_STEEL, webs.beam_steel_clause(self.edition), least, given, "mm²/m", *steps)
