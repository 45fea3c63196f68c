"""From a movement to the travel, gap and seat length that it needs, with the working. Lengths in mm."""

from dataclasses import dataclass

from pierwright.core.checks.movements import Movement, has_collapse_hazard
from pierwright.core.citation import Citation
from pierwright.core.codes.ch7_seismic import joints as rules
from pierwright.core.language import Message, message
from pierwright.core.model.devices import Devices
from pierwright.core.model.settings import Edition
from pierwright.core.structure.layout import Pier
from pierwright.core.structure.units import Seat
from pierwright.core.working import Step


@dataclass(frozen=True)
class Need:
    """The last step of `working` is the value that is needed."""

    working: tuple[Step, ...]
    clause: Citation
    doubts: tuple[Message, ...]

    @property
    def value(self) -> float:
        return self.working[-1].value


def _mm(symbol: str, meaning: Message, value: float, formula: str = "") -> Step:
    return Step(symbol, meaning, value, "mm", formula)


class Travel:
    """`static` and `seismic` are the displacements either way by the NTC. `rail` is None on a road."""

    def __init__(self, moved: Movement, pier: Pier, devices: Devices, ag: float) -> None:
        self.moved, self._pier, self._devices = moved, pier, devices
        self.static = moved.thermal + moved.shrinkage + moved.sway
        self._structure = rules.structure_shift(*moved.design.parts, pier.edition)
        lasting = rules.SEISMIC_TEMPERATURE_SHARE * moved.thermal + moved.shrinkage
        self.seismic = lasting + self._structure + moved.design.ground
        self._either = max(self.static, self.seismic)
        ground = max(moved.SLV.ground, moved.SLV.peak_ground)
        by_rfi = rules.RailTravel(moved.thermal + moved.shrinkage, max(moved.SLV.parts), ground, moved.length, ag)
        self.rail = by_rfi if pier.setting.rail else None
        self._ntc_steps, self._rfi_steps = self._by_ntc(), self._by_rfi()

    def _by_ntc(self) -> tuple[Step, ...]:
        moved, older = self.moved, self._pier.edition is Edition.NTC2008
        state, srss = ("SLV", "√(d1² + d2²)") if older else ("SLC", "1.25 √(d1² + d2²)")
        of_part = message("Displacement of one part at {state}", state=state)
        return (
            Step("L", message("Length from the fixed point"), moved.length, "m"),
            Step("ΔT", message("Temperature change"), moved.temperature, "°C"),
            _mm("Dt", message("Thermal movement"), moved.thermal, "α ΔT L"),
            _mm("Dsh", message("Shrinkage and creep"), moved.shrinkage, "1.5 ε L" if self.rail else "ε L"),
            _mm("Dp", message("Sway of the piers at ULS"), moved.sway, "Σ F / K"),
            _mm("Δs", message("Static displacement"), self.static, "Dt + Dsh + Dp"),
            _mm("d1", of_part, moved.design.parts[0]),
            _mm("d2", message("Displacement of the other at {state}", state=state), moved.design.parts[1]),
            _mm("dEs", message("Relative displacement of the parts"), self._structure, srss),
            _mm("dEg", message("Relative displacement of the ground"), moved.design.ground, "dij(x)"),
            _mm("ΔE", message("Seismic displacement"), self.seismic, "dEs + dEg + 0.5 Dt + Dsh"),
        )

    def _by_rfi(self) -> tuple[Step, ...]:
        if not (rail := self.rail):
            return ()
        return (
            _mm("dEd", message("Greater displacement at SLV"), rail.structure),
            _mm("deg", message("Ground displacement at SLV"), rail.ground, "max(dg; dij(x))"),
            _mm("E1", message("Travel from temperature"), rail.terms[0], "2 (Dt + Dsh)"),
            _mm("E2", message("Travel from the piers"), rail.terms[1], "4 × 0.55 dEd"),
            _mm("E3", message("Travel from the ground"), rail.terms[2], "2 deg"),
            _mm("Emin", message("Least travel"), rail.least),
            _mm("EL", message("Whole travel"), rail.total, "max(0.45 ΣEi; Ei; Emin)"),
        )

    def _cited(self, topic: str) -> Citation:
        cited, site = rules.joint_clause(topic, self._pier.edition), self._pier.setting.earthquake
        if site and self._pier.edition is not Edition.NTC2008:
            cited = cited.noting(rules.TRAVEL_AT_SLC)
            if not has_collapse_hazard(site):
                cited = cited.noting(rules.GROUND_AT_SLC)
        return cited if self._devices.temperature_change else cited.noting(rules.TRAVEL_TEMPERATURE)

    def _need(self, symbol: str, meaning: Message, by_rfi: float, formula: str, ntc_too: bool) -> Need:
        cited = self._cited("travel")
        if not self.rail:
            last = _mm(symbol, meaning, self._either, "max(Δs; ΔE)")
            return Need((*self._ntc_steps, last), cited, self.moved.doubts)
        floor, symbols = (self._either, "Δs; ΔE") if ntc_too else (self.static, "Δs")
        last = _mm(symbol, meaning, max(by_rfi, floor), f"max({formula}; {symbols})")
        cited = rules.RFI_JOINTS.with_also(cited)
        return Need((*self._ntc_steps, *self._rfi_steps, last), cited, self.moved.doubts)

    @property
    def _beyond_rfi(self) -> bool:
        """The RFI rule is written for simple spans."""
        return any(seat.unit.continuous for seat in self._pier.seats)

    def of_bearing(self) -> Need:
        """NTC 7.2.2 binds the bearings of a railway too."""
        by_rfi = self.rail.bearing if self.rail else 0.0
        return self._need("δb", message("Travel of the bearings"), by_rfi, "EL/2 + max(EL/8; 15)", True)

    def of_joint(self) -> Need:
        by_rfi = self.rail.joint if self.rail else 0.0
        return self._need("δj", message("Travel of the joint"), by_rfi, "EL/2 + 10", self._beyond_rfi)

    def gap(self) -> Need:
        by_rfi = self.rail.gap if self.rail else 0.0
        return self._need("V", message("Gap of the joint"), by_rfi, "EL/2 + 20", self._beyond_rfi)

    def seat(self, seat: Seat) -> Need:
        plate = 1000 * max((bearing.plate for bearing in seat.bearings), default=0.0)
        steps = (
            _mm("lm", message("Room for the bearing"), rules.seat_length(0.0, plate)),
            _mm("ls", message("Seat length"), rules.seat_length(self._either, plate), "lm + max(Δs; ΔE)"),
        )
        return Need((*self._ntc_steps, *steps), self._cited("seat"), self.moved.doubts)
