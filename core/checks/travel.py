"""From a movement to the travel, gap and seat length that it needs, with the working. Lengths in mm."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from pierwright.core.checks.movements import GroundMovement, Movement
from pierwright.core.checks.slow_movements import (
    write_free_movements,
    write_movement_before_earthquake,
    write_static_displacement,
    write_sway,
)
from pierwright.core.citation import Citation
from pierwright.core.codes.book import Formula, Quantity, Working
from pierwright.core.codes.ch3_actions import ground_displacement as ground
from pierwright.core.codes.ch3_actions.earthquake import Spectrum
from pierwright.core.codes.ch5_bridges import rfi_travel as rfi
from pierwright.core.codes.ch5_bridges.restraints import STATIC_TRAVEL
from pierwright.core.codes.ch7_seismic import joints
from pierwright.core.language import N_, Message, message
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Climate
from pierwright.core.structure.units import Seat
from pierwright.core.working import Step, Term

_BEARING = Quantity("δb", N_("Travel of the bearings"), "mm")
_JOINT = Quantity("δj", N_("Travel of the joint"), "mm")
_GAP = Quantity("V", N_("Gap of the joint"), "mm")


@dataclass(frozen=True)
class RequiredLength:
    """A travel, gap or seat length that must be provided, with its working. With `doubts` it may be more."""

    value: float
    working: tuple[Step, ...]
    clause: Citation
    doubts: tuple[Message, ...]


def _write_ground(work: Working, between: GroundMovement | None) -> None:
    """Write down dEg."""
    if between is None:
        work.given(ground.D_EG, 0.0)
        return
    cited = ground.RELATIVE_DISPLACEMENT.under(work.edition)
    for quantity, value in zip((ground.D_GI, ground.D_GJ), between.d_g, strict=True):
        work.given(quantity, value, cited.noting(joints.GROUND_AT_SLC) if between.from_SLV else None)
    terms = between.formula.read(work.edition)[1]
    for key, formula in (("d_ij_max", ground.d_ij_max), ("d_ij_0", ground.d_ij_0)):
        if key in terms:
            work.apply(formula)
    if "v_s" in terms:
        work.given(ground.WAVE_SPEED, between.speed, None if between.is_stated else cited.noting(ground.SLOWEST_WAVE))
    work.apply(between.formula, x=between.distance)


class Travel:
    """The lengths that one relative movement needs. `static` and `seismic` are its Δs and ΔE, either way.

    The RFI rule is written for simple spans, so the joint of a `continuous` deck must take ΔE as well.
    """

    def __init__(
        self, moved: Movement, edition: Edition, climate: Climate, is_rail: bool, ag: float, continuous: bool
    ) -> None:
        self.moved, self._edition, self._continuous = moved, edition, continuous
        work = Working(edition)
        write_free_movements(work, moved.free, climate, is_rail)
        write_sway(work, moved.sways)
        self.static = write_static_displacement(work, is_rail, ultimate=True)
        self.static_lines = tuple(work.terms)
        self.seismic = self._write_seismic(work, is_rail)
        self.lines = tuple(work.terms)
        self._with_rfi = self._write_rfi(work, ag) if is_rail else None

    def _write_seismic(self, work: Working, is_rail: bool) -> float:
        state = "SLV" if self._edition is Edition.NTC2008 else "SLC"
        meanings = (
            message("Displacement of one part at {state}", state=state),
            message("Displacement of the other at {state}", state=state),
        )
        for quantity, meaning, value in zip(joints.d_Es.terms.values(), meanings, self.moved.design.parts, strict=True):
            work.given(replace(quantity, meaning=meaning), value)
        work.apply(joints.d_Es)
        _write_ground(work, self.moved.design.ground)
        write_movement_before_earthquake(work, is_rail)
        return float(work.apply(joints.Delta_E))

    def _write_rfi(self, work: Working, ag: float) -> tuple[Term, ...]:
        at_SLV = self.moved.SLV
        work.apply(rfi.E_1)
        work.apply(rfi.E_2, d_Ed=max(at_SLV.parts))
        work.apply(rfi.d_eg, d_g=at_SLV.peak_ground, d_ij=at_SLV.ground.relative if at_SLV.ground else 0.0)
        work.apply(rfi.E_3)
        work.apply(rfi.E_min, a_g=ag)
        work.apply(rfi.E_L)
        return tuple(work.terms)

    def _required(
        self, quantity: Quantity, by_rfi: Formula, seismic_too: bool, *least: tuple[Formula, dict[str, float]]
    ) -> RequiredLength:
        """The greatest of the movements and of the `least` lengths, each a formula with its inputs."""
        cited = joints.SLIDING_BEARINGS.under(self._edition).with_also(STATIC_TRAVEL.under(self._edition))
        work = Working(self._edition, *(self._with_rfi or self.lines))
        symbols = ["Δs", "ΔE"] if seismic_too or not self._with_rfi else ["Δs"]
        if self._with_rfi:
            cited = rfi.RAIL_TRAVEL.under(self._edition).with_also(cited)
            work.apply(by_rfi)
            symbols.insert(0, by_rfi.result.symbol)
        if least:
            cited = cited.with_also(joints.POUNDING.under(self._edition))
        for formula, inputs in least:
            work.apply(formula, **inputs)
            symbols.append(formula.result.symbol)
        value = work.derive(quantity, f"max({'; '.join(symbols)})")
        return RequiredLength(value, work.steps, cited, self.moved.doubts)

    @cached_property
    def of_bearing(self) -> RequiredLength:
        """NTC 7.2.2 binds the bearings of a railway too."""
        return self._required(_BEARING, rfi.bearing_travel, True)

    @cached_property
    def of_joint(self) -> RequiredLength:
        return self._required(_JOINT, rfi.joint_travel, self._continuous)

    def gap(self, height: float | None, spectrum: Spectrum | None) -> RequiredLength:
        """The gap between decks whose top is `height` m above the foundation, which is unknown at an abutment."""
        at_SLV, least = self.moved.SLV, []
        if at_SLV.ground and self._edition is not Edition.NTC2008:
            first, second = at_SLV.parts
            least.append((joints.Delta_p, {"d_1": first, "d_2": second, "d_g": at_SLV.ground.relative}))
            if height and spectrum:
                least.append((joints.Delta_min, {"z": height, "a_g": spectrum.hazard.ag, "S": spectrum.S}))
        return self._required(_GAP, rfi.joint_gap, self._continuous, *least)

    def seat(self, seat: Seat) -> RequiredLength:
        work = Working(self._edition, *self.lines)
        work.apply(joints.l_m, b=max((bearing.plate for bearing in seat.bearings), default=0.0))
        value = work.apply(joints.l_s)
        return RequiredLength(value, work.steps, joints.SEATS.under(self._edition), self.moved.doubts)


# Most piers of a viaduct move alike, and an edit changes few of them.
travel_of = lru_cache(maxsize=512)(Travel)
