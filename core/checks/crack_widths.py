"""The widest crack along the faces of a cracked section, by the Circolare and Eurocode 2 or by DM 1996."""

from dataclasses import replace

import numpy as np

from pierwright.core.arrays import Floats, Indices, Mask
from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch4_concrete import cracks
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.language import N_
from pierwright.core.model.settings import CrackMethod
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.crack_sites import crack_sites
from pierwright.core.section.cracks import TensionZone, tension_zone
from pierwright.core.section.integration import blocks
from pierwright.core.units import in_unit
from pierwright.core.working import Term

_PLACE = [Quantity(axis, N_("Place of the widest crack"), "m") for axis in "xy"]
_ORIENTATION = Quantity("kθ", N_("Factor for a face that the bending runs along"))
_WIDTH = Quantity("wk", N_("Crack width"), "mm")
_SPACING_TOLERANCE = 0.5  # mm

# Some sites, and the lines that give their width.
Branch = tuple[Mask, list[Term]]


class CrackWidths:
    """Widths in mm under stress planes that stretch some of the concrete.

    `kt` is the factor for the duration of the load; `tension` is, for each plane, that of the uncracked section in MPa.
    """

    def __init__(self, built: BuiltSection, planes: Floats, kt: float, tension: Floats) -> None:
        self._built, self._planes, self._kt, self._tension = built, planes, kt, tension
        self._by_1996 = built.section.service.crack_method is CrackMethod.DM1996
        self.sites = crack_sites(built, self._by_1996)
        self._concrete = min((zone.values for zone in built.zones), key=lambda values: values.fctm)
        self._ribbed, self._Es = np.array([(steel.ribbed, steel.Es) for steel in built.bar_steels], float).T

    def everywhere(self, rows: slice) -> Floats:
        """The width for each of some planes at each site."""
        return self._at(rows, np.arange(len(self.sites.bar))[None])[0]

    def widest(self) -> tuple[Floats, list[Term]]:
        """For each plane, with its working. NaN where no bar is stretched to hold the crack of a bare face."""
        count = len(self._planes)
        worst = np.concatenate([self.everywhere(rows).argmax(axis=1) for rows in blocks(count, len(self.sites.bar))])
        widths, branches = self._at(slice(None), worst[:, None])
        places = (self.sites.places[worst] + self._built.centroid).T
        terms = [axis.term(values) for axis, values in zip(_PLACE, places, strict=True)]
        for shown, lines in branches:
            if (shown := np.broadcast_to(shown, widths.shape)).any():
                terms += [replace(line, values=np.where(shown, line.values, np.nan)[:, 0]) for line in lines]
        unheld = self.sites.is_bare[worst] & ((self._planes @ self._built.elastic.bar_basis).max(axis=1) <= 0)
        return np.where(unheld & (widths[:, 0] > 0), np.nan, widths[:, 0]), terms

    def _at(self, rows: slice, site: Indices) -> tuple[Floats, list[Branch]]:
        zone = tension_zone(self._built, self.sites, site, self._planes[rows], self._by_1996)
        work, branches = Working(self._built.edition), list[Branch]()

        def shown_at(sites: Mask) -> None:
            """Close a branch with the lines that were written since the last."""
            branches.append((sites, work.terms[sum(len(lines) for _, lines in branches) :]))

        everywhere, with_bars = np.ones(1, bool), ~zone.is_bare
        work.given(cracks.sigma_s, zone.stress)
        work.given(q.E_s, self._Es[zone.bar])
        work.given(cracks.stretched_depth, zone.stretched_depth)
        shown_at(everywhere)
        self._write_zone(work, zone)
        width = self._dm1996(work, zone, rows) if self._by_1996 else self._circolare(work, zone)
        *lines, of_near_bars = work.terms[len(branches[0][1]) :]
        is_far = np.zeros(1, bool)
        if not self._by_1996:
            is_far = with_bars & (zone.spacing > work.apply(cracks.s_max) + _SPACING_TOLERANCE)
            lines.append(work.terms[-1])
        branches += [(with_bars, lines), (with_bars & ~is_far, [of_near_bars])]
        if is_far.any() or zone.is_bare.any():
            work.apply(cracks.s_r_far)
            shown_at(is_far | zone.is_bare)
            for sites, formula in ((is_far, cracks.w_k_far), (zone.is_bare, cracks.w_k_bare)):
                if sites.any():
                    width = np.where(sites, work.apply(formula), width)
                    shown_at(sites)
        last = Working(work.edition, cracks.w.term(width), _ORIENTATION.term(zone.orientation))
        width = last.derive(_WIDTH, "kθ w")
        return width, [*branches, (everywhere, last.terms[1:])]

    def _write_zone(self, work: Working, zone: TensionZone) -> None:
        work.given(cracks.c, zone.cover)
        work.given(cracks.s, zone.spacing)
        work.given(cracks.phi_eq, zone.diameter)
        work.given(cracks.h_c_eff, zone.effective_depth)
        work.apply(cracks.rho_eff, A_c_eff=zone.effective_area, A_s=zone.steel_area)
        strain_per_stress = in_unit(self._built.elastic.modular_ratio / float(self._Es.min()), "‰")
        work.given(cracks.eps_1, strain_per_stress * zone.greater)
        work.given(cracks.eps_2, strain_per_stress * zone.lesser)

    def _circolare(self, work: Working, zone: TensionZone) -> Floats:
        work.apply(cracks.alpha_e, E_cm=self._concrete.Ecm)
        work.apply(cracks.eps_sm, k_t=self._kt, f_ctm=self._concrete.fctm)
        work.apply(cracks.k_2)
        work.apply(cracks.s_r_max, k_1=np.where(self._ribbed[zone.bar], cracks.RIBBED_K1, cracks.PLAIN_K1))
        return np.asarray(work.apply(cracks.w_k))

    def _dm1996(self, work: Working, zone: TensionZone, rows: slice) -> Floats:
        ribbed = self._ribbed[zone.bar]
        work.apply(cracks.dm1996_k_3)
        work.apply(cracks.dm1996_s_rm, k_2=np.where(ribbed, cracks.DM1996_RIBBED_K2, cracks.DM1996_PLAIN_K2))
        work.apply(cracks.dm1996_cracking_ratio, f_ctm=self._concrete.fctm, sigma_ct=self._tension[rows, None])
        work.apply(cracks.dm1996_eps_sm, beta=np.where(ribbed, cracks.DM1996_RIBBED_BETA, cracks.DM1996_PLAIN_BETA))
        return np.asarray(work.apply(cracks.dm1996_w_k))
