"""The layouts that can be built in one outline: every choice of bars with every choice of stirrups."""

import math
from functools import lru_cache
from itertools import product

import numpy as np

from pierwright.core.arrays import Floats, Mask
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch4_concrete import cover, detailing
from pierwright.core.codes.ch4_concrete.materials import concrete_values
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.design import DesignOptions
from pierwright.core.model.project import Section
from pierwright.core.model.reinforcement import BarsOnFaces, Faces, StirrupKind, Stirrups
from pierwright.core.model.settings import Basis, Edition, MemberKind
from pierwright.core.section.alignment import own_axes
from pierwright.core.section.bar_layout import Bars, bar_area, place_bars
from pierwright.core.section.bar_spacing import BarSpacing
from pierwright.core.section.built import build
from pierwright.core.section.geometry import geometry_of
from pierwright.core.section.plane import norm
from pierwright.core.section.shear.solid import legs_along
from pierwright.core.section.shear.walls import walls_of
from pierwright.core.section.steel_weight import STEEL_DENSITY, stirrups_weight, ties_weight
from pierwright.core.section.stirrups.cage import Cage

DIAMETERS = (8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 32, 36, 40)
_PITCHES = (0.30, 0.25, 0.20, 0.175, 0.15, 0.125, 0.10, 0.075)
_STIRRUP_PITCHES = (0.25, 0.20, 0.15, 0.125, 0.10, 0.075, 0.05)
_SHEAR_TIES, _HOLDING_TIES, _HINGE_TIES, _THIN_TIES = (0.6, 0.4, 0.3, 0.2), (0.3, 0.2), (0.2, 0.15, 0.1), (8, 12)
# Other bars at the same pitch may need fewer ties than those that were counted.
_FEWER_TIES = 0.85
_NO_TIES = 1e3  # m between them
_USUAL_COVER, _LEAST_IN_A_RING, _MOST_COUNTS = 50.0, 6, 24

Place = tuple[int, int]


class Catalogue:
    """`features` and `weights` (kg/m) broadcast to (bars, stirrups). A weight is a lower bound until `weigh`.

    Ties go from bar to bar. Thin ones are offered only where bars must be held: `for_a_hinge`, or by the Eurocode.
    """

    def __init__(self, section: Section, options: DesignOptions, basis: Basis, for_a_hinge: bool = False) -> None:
        name = section.name or section.id
        if section.jacket:
            raise InputError(tr("{name} has a jacket, and the bars under it cannot change.", name=name))
        self.geometry = geometry = geometry_of(section.region)
        if geometry.problems:
            raise InputError(f"{name}: {geometry.problems[0].text}")
        self.section, self.options, self.edition, self.cover = section, options, basis.edition, _cover(section, basis)
        self.is_round = bool(geometry.radius) and not geometry.cell_count
        self.has_walls = geometry.cell_count > 0 or walls_of(geometry) is not None
        self.stirrups = self._stirrups(for_a_hinge)
        thickest = max(each.diameter for each in self.stirrups)
        areas = {rule: self._area(rule, thickest) for rule in self._bars()}
        self.bars = sorted((rule for rule, area in areas.items() if area), key=areas.__getitem__)
        if not self.bars:
            raise InputError(
                tr("{name} has no room for bars under a cover of {cover} mm.", name=name, cover=self.cover)
            )
        self._placed = lru_cache(maxsize=None)(self._place)
        self._hoops = self._hoop_weights()
        self._tie_size, self._pitch, self._spacing = np.array(
            [(each.tie_diameter or each.diameter, each.pitch, each.tie_spacing or 0.0) for each in self.stirrups]
        ).T
        length, count, *legs = self._typical_ties(thickest)
        self._transverse = self._hoops + _FEWER_TIES * ties_weight(length, count, self._tie_size) / self._pitch
        self.features = self._features(np.array([areas[rule] for rule in self.bars]), *legs)
        self.weights = STEEL_DENSITY * self.features["area"] + self._transverse
        self._weighed = np.zeros(self.weights.shape, bool)

    def _bars(self) -> list[BarsOnFaces]:
        options, geometry = self.options, self.geometry
        spacings: list[dict[str, float]] = [{"pitch": pitch} for pitch in _PITCHES if pitch >= options.least_pitch]
        if self.is_round:
            around = geometry.whole.length - 2 * math.pi * (self.cover + 20) / 1000
            least = max(2 * math.ceil(around / _PITCHES[0] / 2), _LEAST_IN_A_RING)
            most = max(int(around / options.least_pitch), least)
            spacings = [
                {"count": n} for n in range(least, most + 1, 2 * math.ceil((most - least + 1) / _MOST_COUNTS / 2))
            ]
        sizes = [size for size in DIAMETERS if options.least_bar <= size <= options.greatest_bar]
        if not sizes:
            raise InputError(tr("No commercial diameter lies between the thinnest bar and the thickest."))
        common = {"cover": self.cover, "faces": Faces.BOTH if geometry.cell_count else Faces.OUTER}
        return [
            BarsOnFaces.parse(common | spacing | {"diameter": float(size), "layers": layers})
            for size, spacing, layers in product(sizes, spacings, range(1, options.layers + 1))
        ]

    def _stirrups(self, for_a_hinge: bool) -> list[Stirrups]:
        given, holds_bars = self.section.transverse_steel, for_a_hinge or self.edition is Edition.EC2
        kind = given.kind if given and self.is_round else StirrupKind.HOOPS
        spacings = {*_SHEAR_TIES * (not self.has_walls), *_HOLDING_TIES * holds_bars, *_HINGE_TIES * for_a_hinge}
        sizes = [size for size in DIAMETERS if size <= self.options.greatest_stirrup]
        pitches = [pitch for pitch in _STIRRUP_PITCHES if pitch >= self.options.least_stirrup_pitch]
        legs, steel = (2, 3, 4) if self.has_walls else (2, 4) if self.is_round else (2,), given.steel if given else None
        return [
            Stirrups.parse(
                {"kind": kind, "diameter": float(size), "pitch": pitch, "legs_per_wall": count, "steel": steel}
                | {"tie_spacing": spacing, "tie_diameter": tie}
            )
            for size, pitch, count, spacing in product(
                sizes, pitches, legs, [None, *sorted(spacings) * (not self.is_round)]
            )
            for tie in (None, *(float(thin) for thin in _THIN_TIES if thin < size and holds_bars and spacing))
        ]

    def _place(self, row: int, stirrup: float) -> tuple[Bars, BarSpacing] | None:
        """None if the bars do not fit."""
        bars, problems = place_bars((self.bars[row],), self.geometry, stirrup)
        return None if problems else (bars, BarSpacing(bars, self.geometry))

    def _cage(self, row: int, stirrups: Stirrups) -> Cage | None:
        placed = self._placed(row, stirrups.diameter)
        return Cage(stirrups, self.geometry, *placed) if placed else None

    def _hoop_weights(self) -> Floats:
        """Of each choice of stirrups without its ties, in kg/m."""
        plain = {(each.diameter, each.legs_per_wall): each for each in self.stirrups if each.tie_spacing is None}
        per_set = {key: stirrups_weight(self._cage(0, each)) * each.pitch for key, each in plain.items()}
        return np.array([per_set[each.diameter, each.legs_per_wall] / each.pitch for each in self.stirrups])

    def _typical_ties(self, stirrup: float) -> Floats:
        """(4, bars, stirrups): the length and number of the ties, and how many carry shear along L and along T.

        They are counted once for each pitch of the bars.
        """
        found, pitches = np.zeros((4, len(self.bars), len(self.stirrups))), np.array([r.pitch or 0 for r in self.bars])
        for spacing, pitch in product(np.unique(self._spacing[self._spacing > 0]).tolist(), np.unique(pitches)):
            rows = np.flatnonzero(pitches == pitch)
            cage = self._cage(int(rows[0]), Stirrups(diameter=stirrup, pitch=1.0, tie_spacing=spacing))
            if cage:
                legs = [legs_along(cage, along)[0] / bar_area(stirrup) - 2 for along in own_axes(self.geometry).T]
                counted = (
                    norm(cage.ties[:, 1] - cage.ties[:, 0]).sum(),
                    len(cage.ties),
                    *np.maximum(legs, 0) * (not self.has_walls),
                )
                found[np.ix_(np.arange(4), rows, self._spacing == spacing)] = np.array(counted)[:, None, None]
        return found

    def _area(self, rule: BarsOnFaces, stirrup: float) -> float:
        """Zero if the bars do not fit."""
        bars, problems = place_bars((rule,), self.geometry, stirrup)
        return 0.0 if problems else float(bars.areas.sum())

    def _features(self, areas: Floats, ties_L: Floats, ties_T: Floats) -> dict[str, Floats]:
        def of(items: list[BarsOnFaces] | list[Stirrups], name: str) -> Floats:
            return np.array([getattr(item, name) or 0.0 for item in items], dtype=float)

        pitches = [rule.pitch or 1 / (rule.count or 1) for rule in self.bars]
        of_bars = {"area": areas, "pitch": np.array(pitches)} | {n: of(self.bars, n) for n in ("diameter", "layers")}
        size, legs, tie = of(self.stirrups, "diameter"), of(self.stirrups, "legs_per_wall"), bar_area(self._tie_size)
        hoops, bar_pitch = legs * bar_area(size), of_bars["pitch"][:, None]
        gaps = bar_pitch * np.maximum(np.floor(self._spacing / bar_pitch + 1e-6), 1)
        of_stirrups = {
            "stirrup": size,
            "stirrup_pitch": self._pitch,
            "hoop": bar_area(size) / self._pitch,
            "legs": legs,
            "tie_gap": np.where(self._spacing > 0, gaps, _NO_TIES),
            "tie_spacing": np.where(self._spacing > 0, self._spacing, _NO_TIES),
            "tie_size": self._tie_size,
            "tie": tie / self._pitch * (self._spacing > 0),
            "shear_L": (hoops + tie * ties_L) / self._pitch,
            "shear_T": (hoops + tie * ties_T) / self._pitch,
            "stirrup_weight": self._transverse,
        }
        return {name: values[:, None] for name, values in of_bars.items()} | of_stirrups

    def within_the_rules(self) -> Mask:
        """The rules of detailing that need no drawing."""
        rules, edition, features = detailing.RULES[self.section.member.kind], self.edition, self.features
        sizes = features["diameter"]
        pitches = rules.stirrup_pitch(edition, phi_min=sizes, b=float(self.geometry.size.min()))
        stirrups = rules.least_stirrup(edition, phi_max=sizes) - 1e-6
        thick_enough = sizes >= rules.least_bar(edition)
        return thick_enough & (1000 * features["stirrup_pitch"] <= pitches + 1e-6) & (features["tie_size"] >= stirrups)

    def weigh(self, place: Place) -> None:
        """Thinner stirrups leave room for more bars at the same pitch, and the ties go where the bars are."""
        row, own = place[0], self.stirrups[place[1]]
        if self._weighed[place]:
            return
        alike = (self.features["stirrup"] == own.diameter) & (self._spacing == (own.tie_spacing or 0.0))
        self._weighed[row, alike], self.weights[row, alike] = True, np.inf
        if placed := self._placed(row, own.diameter):
            ties = Cage(own, self.geometry, *placed).ties if own.tie_spacing else np.empty((0, 2, 2))
            of_ties = ties_weight(float(norm(ties[:, 1] - ties[:, 0]).sum()), len(ties), self._tie_size) / self._pitch
            self.weights[row, alike] = STEEL_DENSITY * placed[0].areas.sum() + (self._hoops + of_ties)[alike]

    def section_at(self, place: Place) -> Section:
        """Legs that were stated describe the stirrups that go."""
        shear = self.section.shear.model_copy(update={"legs_L": None, "legs_T": None})
        steel = {"bars": (self.bars[place[0]],), "stirrups": self.stirrups[place[1]], "shear": shear}
        return self.section.model_copy(update=steel)


def _cover(section: Section, basis: Basis) -> float:
    """The one that the section has, but no less than the code's, in steps of 5 mm."""
    edition, service = basis.edition, section.service
    built = build(section, edition)
    own = _USUAL_COVER + 25.0 * (section.member.kind is MemberKind.PILE)
    if not built.problems:
        own = 5 * math.floor((1000 * float(built.spacing.covers.min()) - built.stirrup_diameter) / 5 + 0.1)
    fck = min(concrete_values(region.concrete or section.concrete, edition).fck for region in section.region)
    least = cover.write_durability(Working(edition), service, fck, basis.nominal_life) + service.cover_tolerance
    return float(max(own, 5 * math.ceil(least / 5)))
