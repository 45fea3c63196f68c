"""Ductile mechanisms: bending under the forces with q, or the chord rotation of the base."""

from functools import cached_property

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks import bending
from pierwright.core.checks.existing.demand import ColumnDemand
from pierwright.core.checks.existing.hazard_curve import ScaledEarthquake
from pierwright.core.checks.existing.hinge import bilinear, bilinears, hinge_curve, uniaxial
from pierwright.core.checks.existing.materials import ductile_section, hinge_section
from pierwright.core.checks.existing.unwritten import Unwritten
from pierwright.core.checks.records import Check, Series
from pierwright.core.codes.book import Citation, Quantity, Working
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch7_seismic.analysis import mu_d
from pierwright.core.codes.ch8_existing import rotation as rules
from pierwright.core.codes.ch8_existing.assessment import BENDING_STRENGTH, CHARACTERISTIC_STRENGTHS, LARGEST_DUCTILE_Q
from pierwright.core.codes.ch8_existing.jackets import N_c, with_jacket
from pierwright.core.components import BENDING, ML, MOMENTS, N
from pierwright.core.language import N_, message
from pierwright.core.model.existing import Existing
from pierwright.core.model.settings import Edition
from pierwright.core.section.built import build
from pierwright.core.units import in_unit

_N_RD = Quantity("NRd", N_("Resisting axial force"), "kN")


class DuctileMechanisms:
    """The checks in bending of an existing column, under an earthquake of any strength. Pairs run along L, then T.

    `built` are its sections with the strengths for bending, and `hinges` the same with the strain limits for rotation.
    """

    def __init__(self, column: ColumnDemand, settings: Existing, edition: Edition) -> None:
        self.column, self.settings, self.edition = column, settings, edition
        self.built = [build(ductile_section(section, settings), edition) for _, section, _ in column.levels]
        self.hinges = [build(hinge_section(section, settings), edition) for _, section, _ in column.levels]
        self.spans = np.asarray(column.shear_spans, dtype=float)
        self.rows = np.arange(len(column.names))

    def lever(self, level: int) -> Floats:
        """The distance of a level from the point of no moment, in m."""
        return np.abs(self.spans - (self.column.levels[level][2] - self.column.levels[-1][2]))

    def _offset_share(self, level: int) -> Floats:
        """The share of the top's displacement that lies between a level and the point of no moment."""
        along = np.clip(1 - self.lever(level) / self.spans, 0, 1)
        return np.asarray(np.minimum(self.spans / self.column.height, 1) * (1 - along**2 * (3 - along) / 2))

    def _cited(self, cited: Citation) -> Citation:
        return cited if self.settings.mean_strengths else cited.noting(CHARACTERISTIC_STRENGTHS)

    def bending(self, level: int, earthquake: ScaledEarthquake, shown: bool = True) -> list[Series]:
        """Biaxial bending with the second-order moment of NTC 7.9.4. Its own lines are written only if `shown`."""
        column, built = self.column, self.built[level]
        raised = np.maximum(np.asarray(column.q) / LARGEST_DUCTILE_Q, 1.0)
        forces = earthquake.forces_of(column, level, raised)[:, BENDING]
        offsets = np.abs(column.displacements) * earthquake.displacements * self._offset_share(level)
        work = Working(self.edition) if shown else Unwritten(self.edition)
        compression = work.given(N_c, np.maximum(-forces[:, 0], 0))
        for n, axis in enumerate("LT"):
            offset = Quantity(rules.d_Ed.symbol, message("Offset of the load along {axis}", axis=axis), "mm")
            moment = Quantity(f"ΔM{axis}", N_("Second-order moment, included"), "kNm")
            added = work.apply(
                rules.delta_M, moment, N_c=compression, d_Ed=work.given(offset, in_unit(offsets[:, n], "mm"))
            )
            forces[:, 1 + n] += np.copysign(added, forces[:, 1 + n])
        cited, held = self._cited(BENDING_STRENGTH.under(self.edition)), built.domain().at_constant_axial(forces)
        found = bending.held_or_scaled(built, cited, self.rows, forces, held, *work.terms)
        capped = message("An existing pier takes q = 3 at most, so the seismic forces are raised to those of q = 3.")
        return [series.remarked(capped) for series in found] if raised.max() > 1 else found

    def moment_ratios(self, level: int, earthquake: ScaledEarthquake) -> Floats:
        """The moments under the elastic spectrum over MRd at the axial force without the earthquake, (rows, 2)."""
        elastic = earthquake.forces_of(self.column, level, np.asarray(self.column.q))[:, MOMENTS]
        resistance = uniaxial(self.built[level]).resistance(self.column.at_rest[:, level, N], elastic)
        return np.asarray(np.abs(elastic) / resistance)

    @cached_property
    def _yield_at_rest(self) -> tuple[Floats, Floats]:
        """θy in rad and My in kNm of the base, under the axial force without the earthquake, in its weaker sense."""
        base, axial = self.hinges[-1], float(self.column.at_rest[:, -1, N].mean())
        curves = np.array([[bilinear(hinge_curve(base, axial, n, sense)) for n in (0, 1)] for sense in (1, -1)])
        phi_y, _, strength = curves.min(axis=0).T
        return base.reduction * rules.theta_y(phi_y=phi_y, L_s=self.spans) / in_unit(1.0, "mrad"), strength

    @cached_property
    def softening(self) -> Floats:
        """The growth of the displacements where the analysis was stiffer than the secant to yield."""
        column, factors = self.column, np.ones(2)
        for n, (period, behaviour) in enumerate(zip(column.periods, column.q, strict=True)):
            row = int(np.abs(column.displacements[:, n]).argmax())
            drift, moment = abs(column.displacements[row, n]) / column.height, abs(column.seismic[row, -1, ML + n])
            if drift > 0 and period > 0:
                at_yield, strength = (pair[n] for pair in self._yield_at_rest)
                reach = moment * mu_d(q=behaviour, T=period, T_C=column.spectrum.TC) / strength
                longer = period * np.sqrt(np.fmax(reach * at_yield / drift, 1))
                factors[n] = max(float(column.spectrum.displacement(longer) / column.spectrum.displacement(period)), 1)
        return factors

    def ductility(self, earthquake: ScaledEarthquake) -> Floats:
        """μΔ of the base, (rows, 2). NaN where it has no moment-curvature curve."""
        column, (at_yield, strength) = self.column, self._yield_at_rest
        drift = np.abs(column.displacements) * earthquake.displacements * self.softening / column.height
        by_rotation = drift / at_yield + np.abs(column.at_rest[:, -1, MOMENTS]) / strength
        # Forces that come without displacements must not read as an elastic pier.
        if (unknown := ~column.displacements.any(axis=0)).any():
            return np.where(unknown, self.moment_ratios(-1, earthquake), by_rotation)
        return np.asarray(by_rotation)

    def _rotation_along(self, work: Working, n: int, earthquake: ScaledEarthquake) -> tuple[Floats, Floats, Floats]:
        """The chord rotation, its capacity, and that of the code alone, in mrad."""
        column, base, axis, span = self.column, self.hinges[-1], "LT"[n], float(self.spans[n])
        forces = earthquake.forces_of(column, -1)
        phi_y, phi_u, strength = bilinears(base, forces[:, N], forces[:, ML + n], n)
        moved = in_unit(np.abs(column.displacements[:, n]) * earthquake.displacements[n], "mm")
        work.add(Quantity(rules.d_Ed.symbol, message("Displacement along {axis}", axis=axis), "mm").term(moved))
        at_yield = work.apply(rules.theta_y, phi_y=phi_y, L_s=span)
        hinge = work.apply(rules.L_p, L_s=span)
        ultimate = work.apply(rules.theta_u, theta_y=at_yield, phi_u=phi_u, phi_y=phi_y, L_p=hinge, L_s=span)
        allowed = work.apply(rules.theta_SLV, theta_SLC=work.apply(rules.theta_SLC, theta_u=ultimate))
        capacity = work.apply(
            rules.theta_R,
            Quantity(f"θR,{axis}", rules.theta_R.result.meaning, "mrad"),
            theta_SLV=allowed,
            M_y=strength,
            N_c=np.maximum(-forces[:, N], 0.0) + 0.0,  # adding zero drops the sign of -0
            L_s=span,
        )
        if base.jacket:
            at_yield = work.apply(rules.theta_y_jacketed, k_j=base.reduction, theta_y=at_yield)
        demand = work.apply(
            rules.theta_jacketed if base.jacket else rules.theta,
            Quantity(f"θ{axis}", rules.theta.result.meaning, "mrad"),
            k_d=float(self.softening[n]),
            d_Ed=moved,
            H=column.height,
            theta_y=at_yield,
            M_G=np.abs(column.at_rest[:, -1, ML + n]),
            M_y=strength,
        )
        return demand, capacity, allowed

    def rotation(self, earthquake: ScaledEarthquake, shown: bool = True) -> list[Series]:
        """The chord rotation of the base. A row whose axial force alone is too great compares that instead."""
        work, domain = Working(self.edition) if shown else Unwritten(self.edition), self.hinges[-1].domain()
        axial = work.given(q.N_Ed, earthquake.forces_of(self.column, -1)[:, N])
        demand, capacity, allowed = np.stack([self._rotation_along(work, n, earthquake) for n in (0, 1)], axis=1)
        used = work.derive(q.utilisation, "√((θL / θR,L)² + (θT / θR,T)²)") if shown else np.hypot(*demand / capacity)
        remarks = [
            (np.isnan(used), message("There is no moment-curvature curve at this axial force.")),
            (np.asarray((capacity < allowed).any(axis=0)), message("Second-order effects limit the rotation.")),
        ]
        cited = with_jacket(self._cited(rules.ROTATION_CHECK.under(self.edition)), self.hinges[-1].reduction)
        turned = Series(Check.CHORD_ROTATION, cited, self.rows, used, np.ones(len(used)), "", work.terms, remarks)
        if not (crushed := ~domain.carries_alone(axial)).any():
            return [turned]
        limit = np.where(axial < 0, *domain.axial_resistance)
        terms = [q.N_Ed.term(axial), _N_RD.term(limit)]
        beyond = Series(Check.CHORD_ROTATION, cited, self.rows, np.abs(axial), np.abs(limit), "kN", terms)
        return [turned.only(~crushed), beyond.only(crushed).remarked(message("N is beyond the axial resistance."))]
