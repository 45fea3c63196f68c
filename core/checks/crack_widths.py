"""The widest crack along the faces of a cracked section, by the Circolare and Eurocode 2 or by DM 1996."""

from dataclasses import replace

import numpy as np

from pierwright.core.arrays import Floats, Indices
from pierwright.core.codes.ch4_concrete import service as rules
from pierwright.core.language import message
from pierwright.core.model.settings import CrackMethod
from pierwright.core.section.built import BuiltSection
from pierwright.core.section.crack_sites import crack_sites
from pierwright.core.section.cracks import TensionZone, tension_zone
from pierwright.core.section.integration import blocks
from pierwright.core.working import Term


class CrackWidths:
    """Widths in mm under stress planes that stretch some of the concrete.

    `kt` is the factor for the duration of the load; `overload` is, for each plane, the uncracked tension over fctm.
    """

    def __init__(self, built: BuiltSection, planes: Floats, kt: float, overload: Floats) -> None:
        self._built, self._planes, self._kt, self._overload = built, planes, kt, overload
        self._by_1996 = built.section.service.crack_method is CrackMethod.DM1996
        self.sites = crack_sites(built, self._by_1996)
        self._concrete = min((zone.values for zone in built.zones), key=lambda values: values.fctm)
        self._ribbed, self._Es = np.array([(steel.ribbed, steel.Es) for steel in built.bar_steels], float).T

    def everywhere(self, rows: slice) -> Floats:
        """(rows, sites)."""
        return self._at(rows, np.arange(len(self.sites.bar))[None])[0]

    def widest(self) -> tuple[Floats, list[Term]]:
        """For each plane, with its working. NaN where no bar is stretched to hold the crack of a bare face."""
        count = len(self._planes)
        worst = np.concatenate([self.everywhere(rows).argmax(axis=1) for rows in blocks(count, len(self.sites.bar))])
        widths, terms = self._at(slice(None), worst[:, None])
        x, y = (self.sites.places[worst] + self._built.centroid).T
        place = [Term(name, message("Place of the widest crack"), each, "m") for name, each in (("x", x), ("y", y))]
        terms = [replace(term, values=np.broadcast_to(term.values, widths.shape)[:, 0]) for term in terms]
        unheld = self.sites.is_bare[worst] & ((self._planes @ self._built.elastic.bar_basis).max(axis=1) <= 0)
        return np.where(unheld & (widths[:, 0] > 0), np.nan, widths[:, 0]), place + terms

    def _at(self, rows: slice, site: Indices) -> tuple[Floats, list[Term]]:
        zone = tension_zone(self._built, self.sites, site, self._planes[rows], self._by_1996)
        rho = zone.steel_area / zone.effective_area
        far = rules.crack_spacing_between_far_bars(zone.stretched_depth, self._built.edition)
        width, steps = self._dm1996(zone, rho, rows) if self._by_1996 else self._circolare(zone, rho, far)
        # With no steel around it the strain is the least that the code allows, and the cracks are farthest apart.
        bare = np.where(zone.is_bare, rules.LEAST_STRAIN_SHARE * zone.stress / self._Es[zone.bar] * far, np.nan)
        width = zone.orientation * np.where(zone.is_bare, bare, width)
        oriented = np.where(zone.orientation < 0.9995, zone.orientation, np.nan)
        return width, [
            Term("σs", message("Steel stress there, cracked"), zone.stress, "MPa"),
            Term("c", message("Cover of the bar there"), zone.cover, "mm"),
            Term("s", message("Spacing of the bars there"), zone.spacing, "mm"),
            Term("Øeq", message("Equivalent bar diameter"), zone.diameter, "mm", "ΣnØ² / ΣnØ"),
            Term("h - x", message("Depth in tension"), zone.stretched_depth, "mm"),
            Term("hc,eff", message("Depth of the effective area"), zone.effective_depth, "mm"),
            Term("Ac,eff", message("Effective area of concrete for one bar"), zone.effective_area, "mm²"),
            Term("As", message("Steel in that area"), zone.steel_area, "mm²"),
            Term("ρeff", message("Effective steel ratio"), rho, "", "As / Ac,eff"),
            *steps,
            Term("w", message("Width on a face without bars"), bare, "mm", "0.6 (σs / Es) sr,max"),
            Term("kθ", message("Factor for a face that the bending runs along, included"), oriented),
            Term("wk", message("Crack width"), width, "mm", "1.7 εsm srm" if self._by_1996 else "εsm sr,max"),
        ]

    def _circolare(self, zone: TensionZone, rho: Floats, far: Floats) -> tuple[Floats, list[Term]]:
        concrete, k2 = self._concrete, rules.strain_gradient_factor(zone.greater, zone.lesser)
        strain = rules.mean_steel_strain(zone.stress, rho, concrete.fctm, self._Es[zone.bar], concrete.Ecm, self._kt)
        k1 = 1.6 - 0.8 * self._ribbed[zone.bar]
        near = rules.largest_crack_spacing(zone.cover, zone.diameter, rho, k1, k2)
        far = np.where(zone.is_bare | (zone.spacing > 5 * (zone.cover + zone.diameter / 2) + 0.5), far, np.nan)
        formula = "max(σs - kt fctm (1/ρeff + αe); 0.6 σs) / Es"
        return strain * np.fmax(near, far), [
            Term("kt", message("Factor for the duration of the load"), self._kt),
            Term("k1", message("Factor for bond"), k1),
            Term("k2", message("Factor for the strain gradient"), k2),
            Term("εsm", message("Mean strain of the bars"), 1000 * strain, "‰", formula),
            Term("sr,max", message("Largest crack spacing, 1.7 Δsm"), near, "mm", "3.4 c + 0.425 k1 k2 Øeq / ρeff"),
            Term("sr,max", message("The same between bars over 5 (c + Ø/2) apart"), far, "mm"),
        ]

    def _dm1996(self, zone: TensionZone, rho: Floats, rows: slice) -> tuple[Floats, list[Term]]:
        ribbed = self._ribbed[zone.bar]
        k2, k3 = 0.8 - 0.4 * ribbed, 0.25 * rules.strain_gradient_factor(zone.greater, zone.lesser)
        spacing = rules.dm1996_crack_spacing(zone.cover, zone.spacing, zone.diameter, rho, k2, k3)
        # The load on a bridge is always sustained or repeated: β2 = 0.5.
        beta, ratio = (0.5 + 0.5 * ribbed) * 0.5, 1 / np.maximum(self._overload[rows, None], 1.0)
        strain = rules.dm1996_mean_strain(zone.stress, ratio, self._Es[zone.bar], beta)
        return 1.7 * strain * spacing, [
            Term("k2", message("Factor for bond"), k2),
            Term("k3", message("Factor for the strain gradient"), k3),
            Term("β1 β2", message("Factors for bond and repeated load"), beta),
            Term("σsr/σs", message("Cracking load over the load"), ratio, "", "min(fctm / σct,I; 1)"),
            Term(
                "εsm", message("Mean strain of the bars"), 1000 * strain, "‰", "max(1 - β1 β2 (σsr/σs)²; 0.4) σs / Es"
            ),
            Term("srm", message("Mean crack spacing"), spacing, "mm", "2 (c + s/10) + k2 k3 Øeq / ρeff"),
        ]
