"""The girders in place and their supports, in service or in a stage, with the section at each place."""

from functools import cached_property

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch4_steel.materials import MODULUS
from pierwright.core.codes.ch5_bridges.road import courbon_shares
from pierwright.core.deck.girder_beam import GirderBeam
from pierwright.core.deck.girder_effective import EffectiveSection, Sense, with_shear_lag
from pierwright.core.deck.girder_lengths import ShearLagLengths
from pierwright.core.deck.girder_section import GirderSection, HalfFlange, section_of
from pierwright.core.errors import InputError
from pierwright.core.language import tr
from pierwright.core.model.elements.steel import SteelGirder

_LEAST_SPAN = 0.5


class GirderLayout:
    """The girders and supports of one situation. Girders count from 0 at +T, and x runs from their start."""

    def __init__(self, girder: SteelGirder) -> None:
        self.girder, self.length, stage = girder, girder.length, girder.stage
        self.count = stage.girders if stage and stage.girders else girder.girders
        if self.count > girder.girders:
            raise InputError(tr("The stage has more girders than the deck."))
        self.lines = [girder.centre + girder.spacing * ((girder.girders - 1) / 2 - n) for n in range(self.count)]
        self.bearings = girder.overhang_start + np.cumsum([0.0, *(span.length for span in girder.span)])
        self.supports = self._stage_supports() if stage else self.bearings
        self._sections: dict[tuple[int, bool], GirderSection] = {}
        self._effective: dict[object, EffectiveSection] = {}

    def _stage_supports(self) -> Floats:
        stage = self.girder.stage
        assert stage
        first = self.bearings[0] if stage.first_support is None else stage.first_support
        last = self.bearings[-1] if stage.last_support is None else stage.last_support
        inner = [x for x in self.bearings[1:-1] if first < x < last and stage.inner_supports]
        supports = np.array([first, *inner, last])
        if last > self.length + 1e-9 or np.diff(supports).min() < _LEAST_SPAN:
            raise InputError(tr("The supports of the stage must be on the girder, in order, and at least 0.5 m apart."))
        if stage.lift and not (stage.lifted and stage.lifted <= len(supports)):
            raise InputError(tr("Name the support that is jacked, from 1 to {count}.", count=len(supports)))
        return supports

    @property
    def checked(self) -> list[int]:
        """The two outer girders on each side. Courbon's shares are linear, so none further in carries more."""
        return [n for n in range(self.count) if n < 2 or n >= self.count - 2]

    def share(self, index: int, y: float) -> float:
        return courbon_shares(y, self.lines)[index]

    def is_shallow(self, x: float) -> bool:
        end = self.girder.end_web
        return end is not None and min(x, self.length - x) < end.length

    def section(self, index: int, x: float | None = None) -> GirderSection:
        """The section of a girder at `x`, or without `x` at its full depth."""
        key = index if index in (0, self.count - 1) else 1, x is not None and self.is_shallow(x)
        if key not in self._sections:
            depth = self.girder.end_web.depth if key[1] and self.girder.end_web else self.girder.web_depth
            self._sections[key] = section_of(self.girder, key[0], self.count, depth)
        return self._sections[key]

    @cached_property
    def spans(self) -> list[float]:
        spans: list[float] = np.diff(self.supports).tolist()
        return spans

    @property
    def overhangs(self) -> tuple[float, float]:
        return float(self.supports[0]), max(self.length - float(self.supports[-1]), 0.0)

    def span_at(self, x: float) -> int:
        """The span that holds `x`, or on an overhang the nearest one."""
        return min(max(int(np.searchsorted(self.supports, x)) - 1, 0), len(self.spans) - 1)

    @cached_property
    def lengths(self) -> ShearLagLengths:
        return ShearLagLengths(self.spans, self.overhangs)

    def _beta_at_support(self, half: HalfFlange, support: int, sense: Sense) -> float:
        length = self.lengths.hogging[support]
        if 0 < support < len(self.spans) or (sense is Sense.HOGGING and length):
            return half.shear_lag(length).hogging
        return half.shear_lag(self.lengths.sagging[max(support - 1, 0)]).end

    def betas(self, section: GirderSection, x: float, sense: Sense) -> tuple[float, ...]:
        """The factor β of each half flange: that of the span, turning to that of a support over the last quarter."""
        span = self.span_at(x)
        along = (x - float(self.supports[span])) / self.spans[span]
        nearness = min(max(4 * abs(along - 0.5) - 1, 0.0), 1.0)
        return tuple(
            round(
                (1 - nearness) * half.shear_lag(self.lengths.sagging[span]).sagging
                + nearness * self._beta_at_support(half, span + (along > 0.5), sense),
                6,
            )
            for half in section.halves
        )

    def effective(self, index: int, x: float, sense: Sense) -> EffectiveSection:
        section = self.section(index, x)
        key = (
            section,
            sense,
            (1.0,) * len(section.halves) if sense is Sense.COMPRESSION else self.betas(section, x, sense),
        )
        if key not in self._effective:
            self._effective[key] = EffectiveSection(*key)
        return self._effective[key]

    def rigidity(self, index: int, x: float | None = None) -> float:
        """EI in kNm², with the shear lag of the longest span."""
        section, length = self.section(index, x), self.lengths.sagging[int(np.argmax(self.spans))]
        return (
            MODULUS * with_shear_lag(section, tuple(w.shear_lag(length).sagging for w in section.halves)).inertia / 1e9
        )

    @cached_property
    def beam(self) -> GirderBeam:
        """The beam for the influence lines, with the rigidity of the first girder."""
        end, full, shallow = self.girder.end_web, self.rigidity(0), self.rigidity(0, 0.0)
        steps = (end.length, self.length - end.length) if end else ()
        return GirderBeam(self.length, self.supports, lambda x: shallow if self.is_shallow(x) else full, steps)
