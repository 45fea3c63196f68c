"""The pile cap under the piles beyond each face of the shaft: strut and tie, bending, shear and punching."""

from dataclasses import replace

import numpy as np
import shapely

from pierwright.core.arrays import Floats, Indices
from pierwright.core.checks.foundations.pile_loads import PileLoads
from pierwright.core.checks.foundations.slab import M_ED, SIDES, V_ED, FoundationSlab, series_of
from pierwright.core.checks.records import WHOLE_SECTION, Check, Series
from pierwright.core.codes.book import Formula, Quantity, Working
from pierwright.core.codes.ch4_concrete import caps
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch6_geotechnics.axial_piles import N_i
from pierwright.core.language import N_, message
from pierwright.core.model.settings import Edition

_P_ED = Quantity("PEd", N_("Load of the piles per metre"), "kN/m")


def cap_checks(slab: FoundationSlab, loads: PileLoads, rows: Indices) -> list[Series]:
    sides = [series for side in SIDES for series in _Overhang(slab, loads, rows, *side).checks()] if len(rows) else []
    return [*sides, *_punching(slab, np.maximum(-loads.each.axial[rows], 0.0), rows)]


def rows_beyond(slab: FoundationSlab, axis: int, sense: int) -> list[tuple[float, Indices]]:
    """The piles beyond a face in rows parallel to it, outermost first, each row with its distance in m."""
    beyond = sense * slab.plan.places[:, axis] - slab.face(axis, sense)
    found, left = [], beyond > 1e-6
    while left.any():
        distance = float(beyond[left].max())
        members = left & (beyond > distance - slab.plan.diameter / 2)
        found.append((distance, np.flatnonzero(members)))
        left &= ~members
    return found


class _Overhang:
    """The cap beyond one face of the shaft. In its workings the rows of piles are numbered from the outermost."""

    def __init__(self, slab: FoundationSlab, loads: PileLoads, rows: Indices, axis: int, sense: int) -> None:
        self.slab, self.rows, self.side, self.plan = slab, rows, (axis, sense), slab.plan
        self.piles, self.width = rows_beyond(slab, axis, sense), float(slab.plan.cap_size[1 - axis])
        self.beyond = sense * slab.plan.places[:, axis] - slab.face(axis, sense)
        self.axial, self.arms = loads.each.axial[rows], loads.head_arms[rows]
        self.thrust = sense * loads.each.shear[rows, :, axis]

    def checks(self) -> list[Series]:
        if not self.piles:
            return self._hogging()
        is_squat = caps.slope(a=self.piles[0][0], d=self.slab.d) <= caps.FLATTEST_STRUT
        return [*self._sagging(), *self._hogging(), *(self._truss() if is_squat else self._shear())]

    def _sum(self, pattern: str) -> str:
        """The sum over the rows of piles of a product, in which # stands for the number of the row."""
        return " + ".join(pattern.replace("#", str(n)) for n in range(1, len(self.piles) + 1))

    def _of_row(self, forces: Floats, piles: Indices) -> dict[str, Floats | float]:
        """The terms of `caps.P` for the positive forces of one row of piles."""
        along, own = np.sort(self.plan.places[piles, 1 - self.side[0]]), np.maximum(forces[:, piles], 0.0)
        strip = min(float(np.diff(along).min(initial=self.width)), caps.WIDEST_STRIP * self.plan.diameter)
        return {"F_max": own.max(axis=1), "b": strip, "sum_F": own.sum(axis=1), "B": self.width}

    def _write_loads(self, work: Working, pulled: bool = False) -> None:
        """Write down P1, P2, ... of the piles that push, or T1, T2, ... of those that pull."""
        for n, (_, piles) in enumerate(self.piles, start=1):
            load = Quantity(f"P{n}", message("Push of row {n} per metre", n=n), "kN/m")
            if pulled:
                load = Quantity(f"T{n}", message("Pull of row {n} per metre", n=n), "kN/m")
            work.apply(caps.P, load, **self._of_row(self.axial if pulled else -self.axial, piles))

    def _write_distances(self, work: Working) -> None:
        for n, (distance, _) in enumerate(self.piles, start=1):
            work.given(Quantity(f"a{n}", message("Row {n} to the face of the shaft", n=n), "m"), distance)

    def _write_by_row(self, work: Working, formula: Formula, **values: float) -> None:
        """Write down a formula of the distance a for each row of piles."""
        for n, (distance, _) in enumerate(self.piles, start=1):
            work.apply(formula, replace(formula.result, symbol=f"{formula.result.symbol}{n}"), a=distance, **values)

    def _write_shear(self, work: Working, outward: bool) -> None:
        """Write down H, which acts α below the cap. It counts where it adds, and not where it relieves."""
        forces = -self.thrust if outward else self.thrust
        total = np.sum([caps.P(**self._of_row(forces, piles)) for _, piles in self.piles], axis=0)
        work.given(Quantity("H", N_("Shear of those piles per metre, where it adds"), "kN/m"), total)
        work.given(N_i.terms["alpha"], self.arms)
        work.given(q.h, self.plan.kind.cap_depth)

    def _sagging(self) -> list[Series]:
        work = self.slab.working_of_side(*self.side)
        self._write_loads(work)
        self._write_distances(work)
        self._write_shear(work, outward=True)
        work.derive(M_ED, f"{self._sum('P# a#')} + H (α + h)")
        return self.slab.bending(Check.CAP_BENDING, self.rows, work)

    def _hogging(self) -> list[Series]:
        """The overhang hangs from the shaft wherever its piles do not carry its weight."""
        slab, work = self.slab, self.slab.working_of_side(*self.side)
        slab.write_weight(work)
        stub = slab.overhang(*self.side) - max(float(self.beyond.max()) + self.plan.diameter / 2, 0.0)
        work.given(Quantity("c0", N_("Length beyond the last support"), "m"), stub)
        # A stub no longer than it is deep stays far from cracking.
        work.derive(Quantity("m0", N_("Moment of that length"), "kNm/m"), "gd c0² / 2 if c0 > h else 0")
        if not self.piles:
            work.derive(M_ED, "m0")
            return slab.bending(Check.CAP_HOGGING, self.rows, work)
        self._write_loads(work, pulled=True)
        self._write_distances(work)
        self._write_shear(work, outward=False)
        carried = np.maximum(-self.axial, 0.0) @ np.maximum(self.beyond, 0.0) / self.width
        work.given(Quantity("mP", N_("Moment of the piles that push, over the width"), "kNm/m"), carried)
        work.derive(M_ED, f"max({self._sum('T# a#')} + H α + gd c² / 2 - mP; m0)")
        return slab.bending(Check.CAP_HOGGING, self.rows, work)

    def _shear(self) -> list[Series]:
        slab, pushed = self.slab, self.slab.working_of_side(*self.side)
        self._write_by_row(pushed, caps.beta, D=self.plan.diameter, d=slab.d)
        pulled = Working(slab.edition, *pushed.terms)
        self._write_loads(pushed)
        pushed.derive(V_ED, self._sum("β# P#"))
        self._write_loads(pulled, pulled=True)
        slab.write_weight(pulled)
        pulled.derive(V_ED, f"{self._sum('β# T#')} + gd max(c - d; 0) if {self._sum('T#')} > 0 else 0")
        return [slab.shear(self.rows, pushed), slab.shear(self.rows, pulled, hogging=True)]

    def _truss(self) -> list[Series]:
        """The tie and the strut of the outermost row, which is the flattest, under the load of all the rows."""
        slab, cited = self.slab, caps.STRUT_AND_TIE.under(self.slab.edition)
        truss = slab.working_of_side(*self.side)
        slab.write_bars(truss, slab.foundation.bottom_bars)
        slab.write_materials(truss)
        self._write_by_row(truss, caps.slope)
        truss.derive(caps.slope.result, "λ1")
        tie, strut, both = (Working(slab.edition, *truss.terms) for _ in range(3))

        self._write_loads(tie)
        self._write_shear(tie, outward=True)
        tie.derive(_P_ED, f"[{self._sum('P# λ#')} + H (α + h) / (0.9 d)] / λ")
        tie.apply(caps.P_Rs)
        self._write_loads(strut)
        self._write_loads(strut, pulled=True)
        strut.derive(_P_ED, f"max({self._sum('P#')}; {self._sum('T#')})")
        strut.apply(caps.P_Rc)
        checks = [
            series_of(Check.CAP_TIE, cited, self.rows, tie, _P_ED.symbol),
            series_of(Check.CAP_STRUT, cited, self.rows, strut, _P_ED.symbol),
        ]
        if slab.edition is Edition.EC2:  # only the NTC asks that the tie be the weakest part
            return checks
        both.apply(caps.P_Rs)
        both.apply(caps.P_Rc)
        return [*checks, series_of(Check.CAP_HIERARCHY, cited, WHOLE_SECTION, both, caps.P_Rs.result.symbol)]


def _punching(slab: FoundationSlab, pushed: Floats, rows: Indices) -> list[Series]:
    """Punching by each pile and by the shaft. `pushed` is the compression of the piles in kN, by row and pile."""
    plan, checks = slab.plan, []
    piles = shapely.buffer(shapely.points(plan.places), plan.diameter / 2, quad_segs=16)
    # A pile under the void of a hollow shaft can punch too.
    clear, to_walls = shapely.distance(piles, slab.shaft), shapely.distance(piles, slab.walls)
    for number in np.flatnonzero(to_walls > 0).tolist():
        pile = Quantity("i", N_("Number of the pile")).term(number + 1.0)
        load = Working(slab.edition, pile, q.V_Ed.term(pushed[:, number]))
        checks.append(slab.crushing(rows, load, np.pi * plan.diameter))
        checks += slab.punching(rows, load, piles[number], min(float(to_walls[number]), 2 * slab.d))
    for outside, reach in ((clear > 0, 0.0), (clear > 2 * slab.d, 2 * slab.d)):
        if outside.any():
            load = Working(slab.edition)
            load.given(Quantity("n", N_("Piles that push around the shaft")), float(outside.sum()))
            load.given(Quantity("Fmax", N_("Greatest force of one of them"), "kN"), pushed[:, outside].max(axis=1))
            load.derive(q.V_Ed, "n Fmax")
            checks += (
                slab.punching(rows, load, slab.shaft, reach)
                if reach
                else [slab.crushing(rows, load, slab.shaft.length)]
            )
    return checks
