"""Antiseismic devices in the earthquake: within their travel and their force, and clear of the end stops."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.device_movements import RowPlace
from pierwright.core.checks.device_service import row_level
from pierwright.core.checks.history.groups import ByGroup, Worst
from pierwright.core.checks.piers.pier import PierResult
from pierwright.core.checks.records import Check, of_whole_section
from pierwright.core.citation import Citation
from pierwright.core.codes.book import Clause, Quantity, Working
from pierwright.core.codes.ch7_seismic import isolation
from pierwright.core.codes.ch7_seismic.history import SCALED_RECORDS, design_value
from pierwright.core.codes.ch11_products import devices as products
from pierwright.core.frame.assembly import PlacedRow
from pierwright.core.history.results import PeakResponse
from pierwright.core.language import Message, message
from pierwright.core.model.antiseismic import Dissipator, LockUp, MountedAt, Restrainer, Rubber, Viscous
from pierwright.core.model.site import SeismicState
from pierwright.core.structure.layout import Layout


def _at(quantity: Quantity, state: SeismicState) -> Quantity:
    return replace(quantity, meaning=message("{what} at {state}", what=quantity.term(0.0).meaning, state=state.value))


class SeismicDevices:
    """The checks of every row of devices, from its peaks in each group of records, or from a spectrum as one group.

    Where SLC or SLD is missing, SLV stands in for it. `method` is the clause of the analysis.
    """

    def __init__(
        self,
        layout: Layout,
        piers: Mapping[int, PierResult],
        rows: Sequence[PlacedRow],
        names: Sequence[str],
        peaks: Mapping[SeismicState, PeakResponse],
        method: Clause,
    ) -> None:
        self._layout, self._piers, self._rows, self._names, self._peaks = layout, piers, rows, names, peaks
        self._edition, self._method = layout.edition, method.under(layout.edition)
        self._state = SeismicState.SLC if SeismicState.SLC in peaks else SeismicState.SLV
        self._weaker = SeismicState.SLD if SeismicState.SLD in peaks else SeismicState.SLV
        self._movements = 1000 * peaks[self._state].travel
        self._in_parallel = [self._parallel_group(placed) for placed in rows]

    def by_support(self, *, linear_only: bool = False) -> dict[int, list[ByGroup]]:
        found: dict[int, list[ByGroup]] = {}
        for n, placed in enumerate(self._rows):
            device = placed.row.device
            if device.linear or not linear_only:
                checks = found.setdefault(placed.row.position, [])
                checks.append(self._travel(n))
                # The law of a dissipator or of rubber bounds its force once the travel holds.
                if device.capacity is not None or not device.holds:
                    checks.append(self._force(n))
        return found

    def _parallel_group(self, placed: PlacedRow) -> tuple[object, ...]:
        """Equal for rows that act on one movement: along one axis, under one deck or in one half joint."""
        row = placed.row
        if row.at is MountedAt.HALF_JOINTS:
            return row.direction, row.position, placed.joint
        return row.direction, RowPlace(self._layout, self._piers, row).supports

    def _beside(self, n: int) -> list[int]:
        return [other for other, group in enumerate(self._in_parallel) if group == self._in_parallel[n]]

    def _isolators_beside(self, n: int) -> list[int]:
        return [other for other in self._beside(n) if self._rows[other].row.device.isolates]

    def _is_hit(self, n: int) -> bool:
        device = self._rows[n].row.device
        return isinstance(device, Restrainer) and bool(self._movements[:, n].max() > device.gap)

    def _working(self) -> Working:
        work, state = Working(self._edition), self._state
        scale = Quantity("s", message("Factor on the earthquake for {state}", state=state.value))
        work.given(scale, self._peaks[state].scale, self._method.noting(SCALED_RECORDS))
        return work

    def _write_offset(self, work: Working, n: int) -> Floats | None:
        """Write down d0 of a nonlinear isolating device, and return it by group in mm."""
        device, weaker, terms = self._rows[n].row.device, self._peaks[self._weaker], isolation.d_0.terms
        if not isinstance(device, Dissipator | Viscous):
            return None
        work.given(_at(terms["d_r"], self._weaker), 1000 * weaker.residual[:, n])
        if isinstance(device, Viscous) and device.exponent == 1:  # a linear law, of which the code asks no offset
            return np.asarray(work.derive(isolation.d_0.result, "dr"))
        work.given(_at(terms["d_D"], self._weaker), 1000 * weaker.travel[:, n])
        if isinstance(device, Viscous):
            return np.asarray(work.apply(isolation.d_0_viscous))
        work.given(_at(terms["F_D"], self._weaker), weaker.force[:, n])
        return np.asarray(work.apply(isolation.d_0, K_1=device.stiffness))

    def _travel(self, n: int) -> ByGroup:
        row, device, work = self._rows[n].row, self._rows[n].row.device, self._working()
        isolators, clause, capacity = self._isolators_beside(n), isolation.AT_SLC, device.travel
        work.given(_at(isolation.PEAK_MOVEMENT, self._state), self._movements[:, n])
        offset, remark = self._write_offset(work, n), None
        if isinstance(device, Restrainer) and isolators:
            clause, capacity = isolation.FREE_OF_STOPS, min(device.gap, device.travel or device.gap)
            remark = message("An end stop must leave the travel of the isolators and dissipators free.")
        if isinstance(device, Restrainer | Rubber):  # the offset is that of the whole system
            offsets = [own for each in isolators if (own := self._write_offset(self._working(), each)) is not None]
            offset = work.given(isolation.d_0.result, np.max(offsets, axis=0)) if offsets else None
        RowPlace(self._layout, self._piers, row).write_slow_movement(work)
        demand = work.apply(isolation.d_2_linear if offset is None else isolation.d_2)
        cited = clause.under(self._edition).noting(*[isolation.OFFSET_BY_DEVICE] * (offset is not None))
        if isinstance(device, LockUp):
            demand, cited = work.apply(products.stroke), products.LOCK_UP_STROKE.under(self._edition).with_also(cited)
        stopped = isolators and any(map(self._is_hit, self._beside(n)))
        doubt = message("An end stop is hit, so the free travel is longer than this.") if stopped else None
        return self._by_group(n, Check.DEVICE_TRAVEL, cited, work, demand, capacity, doubt, remark)

    def _force(self, n: int) -> ByGroup:
        device, work, clause = self._rows[n].row.device, self._working(), isolation.AT_SLC
        demand = work.given(_at(isolation.PEAK_FORCE, self._state), self._peaks[self._state].force[:, n])
        if isinstance(device, LockUp):
            work.apply(isolation.gamma_Rd)
            demand = work.apply(isolation.F_lock_up, F_V=self._peaks[SeismicState.SLV].force[:, n])
            clause = isolation.LOCK_UP_FORCE
        elif isinstance(device, Viscous):
            work.apply(products.gamma_v, t_d=device.tolerance, alpha=device.exponent)
            demand, clause = work.apply(products.F_viscous), products.VISCOUS
        is_idle = isinstance(device, Restrainer) and not design_value(demand)
        remark = message("The stop is never reached: size it for 1.5 S ag Q, by NTC 7.9.5.3.3.") if is_idle else None
        cited = clause.under(self._edition)
        return self._by_group(n, Check.DEVICE_FORCE, cited, work, demand, device.capacity, remark=remark)

    def _by_group(
        self,
        n: int,
        check: Check,
        cited: Citation,
        work: Working,
        demands: Floats,
        capacity: float | None,
        doubt: Message | None = None,
        remark: Message | None = None,
    ) -> ByGroup:
        """With a `doubt` the demands are too low: they can prove a failure, but no pass."""
        demand, unit = float(design_value(demands)), work.terms[-1].unit
        if self._state is not SeismicState.SLC:
            doubt = doubt or message("The earthquake has no SLC hazard, and this is the value at SLV.")
        if capacity is None:
            remark = message("None is given; {value} {unit} are needed.", value=round(demand), unit=unit)
        elif doubt and demand <= capacity:
            capacity, remark = None, doubt
        each = []
        for group, own in enumerate(demands.tolist()):
            terms = (term.step(group).term() for term in work.terms)
            series = of_whole_section(check, cited, own, np.nan if capacity is None else capacity, unit, *terms)
            each.append(Worst(series.remarked(remark) if remark else series))
        return ByGroup(row_level(self._rows[n].row, self._rows[n].joint), check, self._names, each, self._method)
