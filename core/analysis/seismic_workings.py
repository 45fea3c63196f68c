"""The workings behind the seismic load cases of a pier that is a single oscillator."""

import math
from dataclasses import replace

from pierwright.core.analysis.oscillator import Oscillator, OscillatorResponse
from pierwright.core.codes.book import Formula, Quantity, Working
from pierwright.core.codes.ch3_actions import earthquake
from pierwright.core.codes.ch3_actions.earthquake import GRAVITY, Spectrum
from pierwright.core.codes.ch7_seismic import analysis
from pierwright.core.language import N_, Message, message
from pierwright.core.model.settings import Edition

_DECK = Quantity("Wd", N_("Weight of the deck and its traffic"), "kN")
_PIER = Quantity("Wp", N_("Moving weight of the pier"), "kN")
_FORCE = Quantity("F", N_("Design force, the greater"), "kN")
_ELASTIC_FORCE = Quantity("Fe", N_("Force with q = 1"), "kN")
_OF_DECK = Quantity("Svd", N_("Vertical acceleration of the deck"), "g")
_OF_PIER = Quantity("Sve(0)", N_("Vertical acceleration of the pier"), "g")


def _write_site(work: Working, formula: Formula, terms: dict[str, float]) -> None:
    for key, value in terms.items():
        work.given(formula.terms[key], value)


def vertical_accelerations(work: Working, spectrum: Spectrum, period: float) -> tuple[float, float]:
    """Write down the accelerations in g of a deck with that period, and of its pier, which is rigid."""
    work.apply(earthquake.F_v, a_g=spectrum.hazard.ag, F_0=spectrum.hazard.F0)
    _write_site(work, earthquake.S_ve, spectrum.vertical_terms)
    work.apply(earthquake.S_ve, T=period, eta=1.0)
    return work.apply(earthquake.S_vd, _OF_DECK), work.apply(earthquake.S_ve, _OF_PIER, T=0.0)


def horizontal_working(edition: Edition, spectrum: Spectrum, found: Oscillator) -> Working:
    """The force and the displacement of one direction, from those of the uncracked and of the cracked pier."""
    work = Working(edition)
    _write_site(work, earthquake.S_d, spectrum.terms | {"q": found.q})
    work.given(_PIER, found.own_weight)
    _write_state(work, found, found.uncracked, 1, message("uncracked"))
    _write_state(work, found, found.cracked, 2, message("cracked"))
    raised = ""
    if found.fixed_base_force:
        work.derive(analysis.k_SSI.terms["F_s"], "max(F1; F2)")
        work.apply(analysis.k_SSI, F_A=found.fixed_base_force)
        raised = "kSSI "
    force = work.derive(_FORCE, f"{raised}max(F1; F2)")
    work.given(_ELASTIC_FORCE, force * found.elastic_ratio)
    work.derive(analysis.d_E.result, f"{raised}max(d1; d2)")
    return work


def _write_state(work: Working, found: Oscillator, response: OscillatorResponse, number: int, state: Message) -> None:
    def in_state(quantity: Quantity, symbol: str = "") -> Quantity:
        meaning = message("{quantity}, {state}", quantity=Message(str(quantity.meaning)), state=state)
        return replace(quantity, symbol=symbol or quantity.symbol, meaning=meaning)

    work.given(_DECK, response.weight - found.own_weight)
    work.derive(in_state(analysis.W), "Wd + Wp")
    work.given(in_state(analysis.K), response.stiffness)
    if math.isclose(analysis.T_1(W=response.weight, g=GRAVITY, K=response.stiffness), response.period):
        work.apply(analysis.T_1, in_state(earthquake.T), g=GRAVITY)
    else:  # across a continuous deck it is Rayleigh's, of the whole deck
        work.given(in_state(earthquake.T), response.period, analysis.STATIC_ANALYSIS.under(work.edition))
    work.apply(earthquake.S_d, in_state(earthquake.S_d.result))
    work.apply(analysis.F, in_state(analysis.F.result, f"F{number}"))
    work.apply(analysis.mu_d, in_state(analysis.mu_d.result))
    work.derive(analysis.d_Ee, f"F{number} / K")
    work.apply(analysis.d_E, in_state(analysis.d_E.result, f"d{number}"))
