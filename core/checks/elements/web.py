"""The shear of a web, net of what its tendons carry, against its stirrups, bent bars and struts. In m, kN and MPa."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from pierwright.core.arrays import Values
from pierwright.core.checks.elements.result import Context, ElementResult
from pierwright.core.checks.records import Check, CheckRecord, compared, open_question
from pierwright.core.codes.book import Citation, Quantity, Working
from pierwright.core.codes.ch4_concrete import detailing, shear, webs
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.materials import concrete_lines, concrete_values, steel_lines, steel_values
from pierwright.core.language import N_, message
from pierwright.core.model.elements.web import ConcreteWeb, WebShear, WebStirrups
from pierwright.core.model.settings import Edition
from pierwright.core.progress import Progress, no_progress
from pierwright.core.units import in_unit, scale_of

_COTANGENTS = np.linspace(1, shear.FLATTEST_STRUT, 1501)


def _bar_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def stirrup_count(web: ConcreteWeb, stirrups: WebStirrups) -> float:
    """The number of stirrups of one set within the lever arm."""
    return shear.z(d=web.effective_depth) / stirrups.pitch if stirrups.pitch else stirrups.count or 0.0


@dataclass(frozen=True)
class WebState:
    """One force row with the prestress at its worst. `prestress` is the design value that is taken off the shear.

    `sense` is that in which the factors on the tendons make the net shear greatest.
    """

    row: WebShear
    sense: int
    shear: float
    prestress: float
    cot_theta: float
    ties: float
    struts: float

    @property
    def name(self) -> str:
        return self.row.name

    @property
    def net(self) -> float:
        return self.shear - self.prestress

    @property
    def utilisation(self) -> float:
        return abs(self.net) / max(min(self.ties, self.struts), 1e-9)


class ConcreteWebResult(ElementResult):
    """The checks of one web. Areas are in mm², within the lever arm; `components` are the tendons' vertical forces."""

    def __init__(self, element: ConcreteWeb, context: Context, progress: Progress = no_progress) -> None:
        super().__init__(element)
        self.element, self.edition = element, context.project.code.edition
        self.concrete = concrete_values(element.concrete, self.edition)
        self.steel = steel_values(element.steel, self.edition)
        self.stirrup_area = sum(s.legs * _bar_area(s.diameter) * stirrup_count(element, s) for s in element.stirrups)
        bent = [b for b in element.bent if self.edition is not Edition.EC2 or b.angle >= webs.FLATTEST_BENT_BAR]
        self.bent_area = sum(b.count * _bar_area(b.diameter) * math.sin(math.radians(b.angle)) for b in bent)
        initial = np.array([t.wires * t.wire_area * scale_of("mm²") * t.stress for t in element.tendon])
        self.tendon_forces = in_unit(initial, "kN") * (1 - element.losses / 100)
        self.components = self.tendon_forces * np.sin(np.radians([tendon.angle for tendon in element.tendon]))
        self.states = [
            max((self._state(row, sense) for sense in (1, -1)), key=lambda state: state.utilisation)
            for row in element.force
        ]
        self.governing = max(self.states, key=lambda state: state.utilisation, default=None)

    def _acting(self, work: Working, row: WebShear, sense: int) -> tuple[float, float]:
        """Write down the net shear, and return VEd and VPd."""
        web, relieves = self.element, sense * self.components > 0
        acting, products = work.given(q.V_Ed, row.factor * row.shear), []
        # A tendon that adds to the shear is worst before its losses.
        adding = max(web.gamma_adding, 1 / (1 - web.losses / 100))
        for mark, tendons, meaning, factor, of_factor in (
            ("r", relieves, N_("Sum of P sin α of the tendons that relieve"), web.gamma_relieving, N_("γP, relieving")),
            ("a", ~relieves, N_("Sum of P sin α of the tendons that add"), adding, N_("γP, adding")),
        ):
            if tendons.any():
                work.given(Quantity(f"VP,{mark}", meaning, "kN"), float(self.components[tendons].sum()))
                work.given(Quantity(f"γP,{mark}", of_factor), factor)
                products.append(f"γP,{mark} VP,{mark}")
        prestress = work.derive(webs.V_net.terms["V_Pd"], " + ".join(products) or "0")
        work.apply(webs.V_net)
        return acting, prestress

    def _stirrups(self, work: Working) -> float:
        """Write down the stirrups, and return them in mm²/m."""
        work.apply(shear.z, d=self.element.effective_depth)
        work.given(Quantity("Asw", N_("Stirrups within z"), "mm²"), self.stirrup_area)
        return float(work.derive(q.Asw_s, "Asw / z"))

    def _ties(self, work: Working, cot_theta: Values, is_reversed: bool) -> Values:
        """Write down the resistance of the steel. Bent bars lie along the cracks of a reversed shear."""
        self._stirrups(work)
        work.add(*steel_lines(self.steel, self.edition))
        resistance: Values = work.apply(shear.V_Rsd, cot_theta=cot_theta)
        if self.element.bent:
            work.given(webs.V_Rd_s.terms["A_sb"], 0.0 if is_reversed else self.bent_area)
            work.derive(Quantity("As", N_("Both together"), "mm²"), "Asw + Asb")
            resistance = work.apply(webs.V_Rd_s)
        return resistance

    def _struts(self, work: Working, cot_theta: Values) -> Values:
        """Write down the resistance of the struts."""
        web = self.element
        work.apply(shear.z, d=web.effective_depth)
        if web.ducts:
            work.apply(webs.b_w_nom[web.grouted], b=web.width, ducts=web.ducts)
        else:
            work.given(q.b_w, web.width)
        work.add(*concrete_lines(self.concrete, self.edition))
        work.apply(shear.alpha_c_prestressed if web.tendon else shear.alpha_c, sigma_cp=web.compression)
        work.apply(shear.nu)
        resistance: Values = work.apply(shear.V_Rcd, cot_theta=cot_theta)
        return resistance

    def _state(self, row: WebShear, sense: int) -> WebState:
        work = Working(self.edition)
        acting, prestress = self._acting(work, row, sense)
        cot = np.array([self.element.cot_theta]) if self.element.cot_theta else _COTANGENTS
        ties, struts = np.asarray(self._ties(work, cot, acting < prestress)), np.asarray(self._struts(work, cot))
        best = int(np.minimum(ties, struts).argmax())
        return WebState(row, sense, acting, prestress, float(cot[best]), float(ties[best]), float(struts[best]))

    def _shear(self, check: Check, state: WebState) -> CheckRecord:
        work, cited = Working(self.edition), shear.WITH_STIRRUPS.under(self.edition)
        self._acting(work, state.row, state.sense)
        if check is Check.WEB_TIES:
            resistance = self._ties(work, state.cot_theta, state.net < 0)
            cited = cited.noting(*[webs.BENT_BARS] * bool(self.element.bent))
        else:
            resistance = self._struts(work, state.cot_theta)
        record = compared(check, cited, abs(state.net), float(resistance), "kN", *work.steps)
        return replace(record, combination=state.name)

    def _detailing(self) -> Iterator[CheckRecord]:
        web, work, cited = self.element, Working(self.edition), webs.STIRRUPS_OF_A_WEB.under(self.edition)
        provided = self._stirrups(work)
        least = work.apply(detailing.Asw_min, b_w=web.width, f_ck=self.concrete.fck, f_yk=self.steel.fyk)
        yield compared(Check.LEAST_STEEL, cited, least, provided, "mm²/m", *work.steps)
        if web.stirrups:
            work = Working(self.edition)
            work.apply(shear.z, d=web.effective_depth)
            # Two sets may lie in one plane, so only the closest counts.
            closest = max(stirrup_count(web, stirrups) for stirrups in web.stirrups)
            work.given(Quantity("n", N_("Stirrups of the closest set within z")), closest)
            pitch = work.derive(Quantity("s", N_("Pitch"), "mm"), "z / n")
            limit = work.apply(webs.s_max)
            yield compared(Check.STIRRUP_PITCH, cited, pitch, limit, "mm", *work.steps)

    def checks(self) -> Iterable[CheckRecord]:
        if not self.states:
            yield open_question(Check.INPUT, Citation(""), message("No forces are given."))
        else:
            for check in (Check.WEB_TIES, Check.WEB_STRUTS):
                yield min((self._shear(check, state) for state in self.states), key=lambda record: record.rank)
        yield from self._detailing()
