"""Brittle mechanisms: shear with torsion, wall by wall."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from pierwright.core.arrays import Floats, Mask
from pierwright.core.checks.existing.ductile import Ductile
from pierwright.core.checks.existing.hinge import uniaxial
from pierwright.core.checks.existing.materials import assessed_section, upper_section
from pierwright.core.checks.existing.shaking import Shaking
from pierwright.core.checks.existing.walls import Direction, ShearSection, limited_shear
from pierwright.core.checks.records import Check, Series, not_checked
from pierwright.core.checks.shear_state import ratio
from pierwright.core.citation import Citation
from pierwright.core.codes.ch8_existing import existing as rules
from pierwright.core.codes.clauses import clause
from pierwright.core.language import message
from pierwright.core.model.existing import DuctileCheck, Existing, ShearLimit, ShearRule
from pierwright.core.section.built import build
from pierwright.core.section.shear.webs import Shape
from pierwright.core.working import Term

_shear_section = lru_cache(maxsize=64)(ShearSection)
# With a shear span below this share of the height, the top bends too.
_DOUBLE_CURVATURE = 0.75


class Brittle:
    """The shear checks of an existing column whose sections have no faults."""

    def __init__(self, ductile: Ductile, settings: Existing) -> None:
        self.ductile, self.settings, self.column, edition = ductile, settings, ductile.column, ductile.edition
        drawn = [section for _, section, _ in self.column.levels]
        self.sections = [_shear_section(build(assessed_section(section, settings), edition)) for section in drawn]
        upper = settings.shear_limit is ShearLimit.UPPER
        self.limiting = [build(upper_section(s, settings), edition) for s in drawn] if upper else ductile.built
        by_rotation = settings.ductile_check is DuctileCheck.ROTATION
        self.needs_ductility = by_rotation or settings.shear_rule is ShearRule.BRIDGE
        # Rotations go with the elastic spectrum, and strengths with q = 1.5 at most: C8.7.2.2.
        self.q = np.minimum(self.column.q, 1.0 if by_rotation else rules.BRITTLE_Q)
        self.raised = np.asarray(self.column.q) / self.q

    @property
    def cited(self) -> Citation:
        settings, edition = self.settings, self.ductile.edition
        cited = rules.existing_clause("C8.8.5.5", edition).noting(rules.WALL_BY_WALL)
        if settings.shear_rule is ShearRule.TRUSS:
            cited = cited.with_also(clause("shear", edition).reference)
        doubts = {
            rules.BRIDGE_SHEAR_READING: self.needs_ductility,
            rules.NO_OVERSTRENGTH: settings.shear_limit is ShearLimit.RESISTANCE,
            rules.MEAN_STEEL: settings.shear_limit is ShearLimit.UPPER and not settings.mean_strengths,
        }
        return cited.noting(*(text for text, applies in doubts.items() if applies))

    def _limited(self, shears: Floats, shaking: Shaking) -> tuple[Floats, Mask, Floats]:
        """The shears, where they were cut, and the moment that limits them."""
        if self.settings.shear_limit is ShearLimit.NONE:
            return shears, np.zeros(shears.shape, bool), shears * np.nan
        base, spans = shaking.forces_of(self.column, -1, self.raised), self.ductile.spans
        # The reduction for a jacket would lower the demand, so it is taken out again.
        resistance = uniaxial(self.limiting[-1]).resistance(base[:, 0], base[:, 4:]) / self.limiting[-1].reduction
        if (both_ends := spans < _DOUBLE_CURVATURE * self.column.height).any():
            top = uniaxial(self.limiting[0]).resistance(base[:, 0], -base[:, 4:]) / self.limiting[0].reduction
            resistance = np.where(both_ends, np.maximum(resistance, top), resistance)
        if self.settings.shear_limit is ShearLimit.UPPER:
            # The pier's own mass lowers the resultant, so more shear goes with the same moment.
            spans = np.clip(np.abs(base[:, 4:]) / np.maximum(np.abs(base[:, 1:3]), 1e-9), 1e-9, spans)
        return *limited_shear(shears, base[:, 4:], resistance, spans), resistance

    def _ductility(self, level: int, shaking: Shaking) -> Floats:
        """(rows, 2). A section above the base may yield first, so it takes its own elastic moment over MRd too."""
        ductility = self.ductile.rotations(shaking).ductility
        if level < len(self.sections) - 1:
            elastic = shaking.forces_of(self.column, level, np.asarray(self.column.q))
            axial = shaking.forces_of(self.column, level)[:, 0]
            resistance = uniaxial(self.ductile.built[level]).resistance(axial, elastic[:, 4:])
            ductility = np.maximum(ductility, np.abs(elastic[:, 4:]) / resistance)
        # Without a curve, the concrete is taken at its weakest.
        return np.nan_to_num(ductility, nan=4.0)

    def resistance(
        self, level: int, direction: Direction, axial: Floats, ductility: Floats
    ) -> tuple[Floats, list[Term]]:
        """Of every web, (rows, webs) in kN, for displacement ductilities (rows, 2)."""
        section = self.sections[level]
        truss, terms = section.truss(axial, self.settings.brittle_factor)
        if not self.needs_ductility:
            return truss, terms
        along = [0, 1] if section.model.angle else direction.along
        depth = uniaxial(self.ductile.built[level]).neutral_axis(axial)[:, along].max(axis=1)
        reached = np.linalg.norm(ductility[:, along], axis=1)
        cyclic, cyclic_terms = section.cyclic(axial, depth, float(self.ductile.spans[along].max()), reached)
        if self.settings.shear_rule is ShearRule.BRIDGE:
            return cyclic, cyclic_terms
        # The truss does not hold in a hinge that has gone far beyond yield.
        lost = rules.cyclic_share(reached)[:, None] * np.maximum(truss - cyclic, 0)
        loss = Term("ΔV", message("Loss to cyclic loading, from μΔ = 2 to 3"), lost, "kN")
        return truss - lost, [*terms, *cyclic_terms, loss]

    def shear(self, level: int, shaking: Shaking) -> list[Series]:
        section, rows, cited, settings = self.sections[level], self.ductile.rows, self.cited, self.settings
        if fault := section.fault:
            return [not_checked(each.check, cited, fault, rows) for each in section.directions]
        forces = shaking.forces_of(self.column, level, self.raised)
        shears, cut, moments = self._limited(forces[:, 1:3], shaking)
        ductility = self._ductility(level, shaking) if self.needs_ductility else np.ones(shears.shape)
        factored, found = settings.shear_rule is ShearRule.TRUSS and settings.brittle_factor > 1, []
        for direction in section.directions:
            along, by_web = direction.along, section.demands(direction, shears, forces[:, 3])
            resistances, working = self.resistance(level, direction, forces[:, 0], ductility)
            used = np.where(np.isnan(by_web[2]), np.inf, ratio(by_web[2], resistances) + 1e-12 * direction.lead)
            worst = np.arange(len(rows)), (web := used.argmax(axis=1))
            shear, torque, demand, capacity = (values[worst] for values in (*by_web, resistances))
            working = [replace(term, values=np.broadcast_to(term.values, used.shape)[worst]) for term in working]
            terms = [
                Term("q", message("Behaviour factor"), float(self.q[along].max())),
                Term("NEd", message("Axial force"), forces[:, 0], "kN"),
                Term("V", message("Shear of the analysis"), np.linalg.norm(forces[:, 1:3][:, along], axis=1), "kN"),
                *(Term(f"M{'LT'[n]},Rd", message("Moment that limits the shear"), moments[:, n], "kNm") for n in along),
                Term("VEd", message("Shear force"), np.linalg.norm(shears[:, along], axis=1), "kN"),
                Term("TEd", message("Torque"), torque, "kNm"),
                *section.state.wall_terms(web),
                Term("Vv", message("Force in the wall from the shears"), shear, "kN"),
                Term("c", message("Force in a wall per unit torque"), section.twist[web], "1/m"),
                Term("Vw", message("Force in one wall"), demand, "kN", "Vv + c TEd"),
                *section.terms(web),
                *working,
            ]
            remarks = [
                (
                    np.isnan(demand),
                    message("The concrete forms no single closed tube: give its area, perimeter and wall."),
                ),
                (np.asarray(cut[:, along].any(axis=1)), message("The shear is limited by the bending resistance.")),
                (
                    np.full(len(rows), factored),
                    message("The resistance is divided by {factor}.", factor=settings.brittle_factor),
                ),
            ]
            series = Series(direction.check, cited, rows, demand, capacity, "kN", terms, remarks)
            found.append(section.state.remarked(series, web))
        if section.model.shape is Shape.SOLID:
            found.append(_both_directions(*found))
        return found


def _both_directions(along_L: Series, along_T: Series) -> Series:
    """In a solid section both shears load the same concrete."""
    with np.errstate(divide="ignore"):
        used_L, used_T = 1 / along_L.cs, 1 / along_T.cs
    used = np.hypot(used_L, used_T)
    terms = [
        Term("uL", message("Utilisation along L"), used_L),
        Term("uT", message("Utilisation along T"), used_T),
        Term("u", message("Utilisation"), used, "", "√(uL² + uT²)"),
    ]
    remarks = [
        (first | second, text) for (first, text), (second, _) in zip(along_L.remarks, along_T.remarks, strict=True)
    ]
    series = Series(Check.BRITTLE_SHEAR, along_L.clause, along_L.rows, used, np.ones(len(used)), "", terms, remarks)
    return series.remarked(
        message("The elliptical interaction of the two shears is a precaution, not a rule of the code.")
    )
