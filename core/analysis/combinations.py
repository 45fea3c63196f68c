"""The combinations of NTC 2.5.3 for one pier, with the factors of Tab. 5.1.V and VI or 5.2.V and VI.

Each is made for both senses along L and along T, and for heavy and light weights. Within one, every action that can
take either sense takes the one that adds to the others.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from pierwright.core.actions import wind
from pierwright.core.actions.cases import Actions, Follows, Group, LoadCase, along_pier
from pierwright.core.actions.imposed import GENERATED_TEMPERATURE
from pierwright.core.analysis.seismic import HORIZONTAL, SEISMIC_TRAFFIC, VERTICAL, earthquake_of
from pierwright.core.arrays import Floats
from pierwright.core.codes.ch5_bridges.factors import UNFACTORED, Gamma, PartialFactors, factors_of
from pierwright.core.codes.ch7_seismic.analysis import ACCOMPANYING_COMPONENT
from pierwright.core.components import ML, MT, N
from pierwright.core.model.forces import LimitState
from pierwright.core.model.loading import PERMANENT, Category, LoadedSpans
from pierwright.core.structure.layout import Pier

_LASTING = (*PERMANENT, Category.IMPOSED, Category.FRICTION, Category.CURRENT)
_PREFIXES = dict(zip(LimitState, ("SLU", "SLV", "ECC", "SLE-C", "SLE-F", "SLE-QP"), strict=True))

_CaseFactors = Mapping[str, float]
_Scaled = tuple[float, _CaseFactors]


def permanent_factor(column: PartialFactors, category: Category) -> Gamma:
    """The partial factor of a kind of action that is present in every combination."""
    weights = {
        Category.STRUCTURAL: column.structure,
        Category.CARRIED: column.carried,
        Category.BALLAST: column.ballast,
    }
    if category in weights:
        return weights[category]
    # These are left out where they oppose the sense of the combination, so they never take the favourable factor.
    gamma = (column.imposed if category is Category.IMPOSED else column.variable).unfavourable
    return Gamma(gamma, gamma)


@dataclass(frozen=True, eq=False)
class Matrix:
    """The combinations of a pier. `factors` has a row for each, and a column for each load case.

    `sources` has the number of the engineer's own combination behind each row, where those were multiplied.
    """

    names: tuple[str, ...]
    limit_states: tuple[LimitState, ...]
    traffic_on: tuple[LoadedSpans, ...]
    factors: Floats
    sources: tuple[int, ...] = ()


@dataclass(frozen=True)
class _Senses:
    along: int
    across: int
    down: int

    def __str__(self) -> str:
        return f"{'+-'[self.along < 0]}L {'+-'[self.across < 0]}T {'Gsup' if self.down > 0 else 'Ginf'}"


def _stress_factors(pier: Pier) -> Floats:
    """From ML, MT and N to the compression at the edge of the base."""
    foot = pier.body.pieces[-1]
    return np.array([*(foot.built.geometry.size / 2 / foot.inertia), -1 / foot.area])


class _Combiner:
    def __init__(self, pier: Pier, actions: Actions, seismic_traffic: float) -> None:
        self.cases, self.groups, self.seismic_traffic = actions.cases, actions.traffic, seismic_traffic
        self.is_rail = pier.setting.rail is not None
        self.code = factors_of(self.is_rail)
        self.columns = {case.name: n for n, case in enumerate(self.cases)}
        at_base = np.array([along_pier(pier, case)[pier.body.base] for case in self.cases])
        self._own_senses = {
            Follows.ALONG: np.where(at_base[:, ML] < -1e-6, -1, 1),
            Follows.ACROSS: np.where(at_base[:, MT] < -1e-6, -1, 1),
            Follows.DOWN: np.where(at_base[:, N] > 1e-6, -1, 1),
        }
        self._stresses = at_base[:, [ML, MT, N]] * _stress_factors(pier)
        self.imported = {case.name for case in pier.setting.cases}
        self.with_traffic = {c.name: 1.0 for c in pier.setting.cases if c.category is Category.TRAFFIC_FRICTION}
        self.temperatures = self._alternatives(Category.TEMPERATURE, [dict.fromkeys(GENERATED_TEMPERATURE, 1.0)])
        self._wind_choices = {key: self._wind_options(*key) for key in product((False, True), repeat=2)}

    def _of(self, category: Category) -> list[str]:
        return [case.name for case in self.cases if case.category is category]

    def _alternatives(self, category: Category, options: Sequence[_CaseFactors]) -> list[_CaseFactors]:
        """Imported cases act one at a time and in both senses, since a file seldom holds both."""
        imported = [{name: sign} for name in self._of(category) if name in self.imported for sign in (1.0, -1.0)]
        generated = self.columns.keys() - self.imported
        present = [{name: factor for name, factor in option.items() if name in generated} for option in options]
        return [*filter(None, present), *imported]

    def _wind_options(self, loaded: bool, along: bool) -> list[_CaseFactors]:
        across = {wind.ACROSS_LOADED if loaded else wind.ACROSS: 1.0, wind.LIFT: 1.0}
        return self._alternatives(Category.WIND, [across, {wind.ALONG: 1.0}][: 1 + along]) or [{}]

    def _winds(self, loaded: bool, along: bool = True) -> list[_CaseFactors]:
        return self._wind_choices[loaded, along]

    def signs(self, senses: _Senses) -> Floats:
        wanted = {Follows.ALONG: senses.along, Follows.ACROSS: senses.across, Follows.DOWN: senses.down}
        agree = [
            c.follows is None or self._own_senses[c.follows][n] == wanted[c.follows] for n, c in enumerate(self.cases)
        ]
        return np.where(agree, 1.0, [-1.0 * case.reversible for case in self.cases])

    def rows(self, combinations: Sequence[list[_Scaled]]) -> Floats:
        rows = [[0.0] * (len(self.cases) + 1) for _ in combinations]  # the last column takes the absent cases
        for row, terms in zip(rows, combinations, strict=True):
            for scale, factors in terms:
                for name, factor in factors.items():
                    row[self.columns.get(name, -1)] += scale * factor
        return np.array(rows).reshape(-1, len(self.cases) + 1)[:, :-1]

    def _groups(self, senses: _Senses) -> list[Group]:
        return [g for g in self.groups if g.side in (0, senses.across) and not (g.light and senses.down > 0)]

    def _lasting(self, senses: _Senses, factored: bool) -> list[dict[str, float]]:
        """All heavy or all light; then, if that differs, each by its own effect on the edge of the base.

        So an eccentric weight is heavy on a light pier, and an imported shrinkage or current is absent if it relieves.
        """
        adverse = self._stresses @ [senses.along, senses.across, senses.down] > 0
        alike, by_effect = {}, {}
        for case, loads in zip(self.cases, adverse.tolist(), strict=True):
            if case.category in _LASTING:
                high, low = permanent_factor(self.code.A1 if factored else UNFACTORED, case.category)
                alike[case.name] = high if senses.down > 0 else low
                low = low if case.follows or case.category in PERMANENT else 0.0
                by_effect[case.name] = high if loads else low
        return [alike] if alike == by_effect else [alike, by_effect]

    def _backgrounds(self, senses: _Senses, factored: bool = False) -> Iterator[tuple[_Scaled, _CaseFactors]]:
        """The lasting actions, with each temperature."""
        return product([(1.0, each) for each in self._lasting(senses, factored)], self.temperatures or [{}])

    def _traffic(self, scale: float, factors: _CaseFactors) -> list[_Scaled]:
        return [(scale, factors), (scale * max(factors.values()), self.with_traffic)] if factors else []

    def fundamental(self, senses: _Senses, ultimate: bool) -> Iterator[tuple[str, list[_Scaled]]]:
        """NTC [2.5.1], or without its partial factors the characteristic combination [2.5.2]."""
        column = self.code.A1 if ultimate else UNFACTORED
        gamma, gamma_traffic = column.variable.unfavourable, column.traffic.unfavourable
        on_wind = gamma * self.code.wind.psi0
        groups = self._groups(senses)
        beside = [(g.name, g.accompanying, g.longitudinal) for g in groups if g.accompanying]
        for lasting, temperature in self._backgrounds(senses, ultimate):
            base: list[_Scaled] = [lasting, (gamma * self.code.temperature.psi0, temperature)]
            for group in (group for group in groups if group.leading):
                for wind_case in self._winds(True):
                    yield (
                        group.name,
                        [*base, *self._traffic(gamma_traffic, group.leading), (on_wind, wind_case)],
                    )
            # Where the wind leads, trains are absent: note 2 to Tab. 5.2.VI.
            for name, traffic, _ in [("", {}, True), *([] if self.is_rail else beside)]:
                for wind_case in self._winds(bool(traffic)):
                    yield f"W {name}", [*base, (gamma, wind_case), *self._traffic(gamma_traffic, traffic)]
            for snow, wind_case in product(self._of(Category.SNOW), self._winds(False)):
                yield snow, [*base, (gamma, {snow: 1.0}), (on_wind, wind_case)]
            for name, traffic, along in [("", {}, True), *beside] if temperature else ():
                for wind_case in self._winds(bool(traffic), along):
                    others = [(on_wind, wind_case), *self._traffic(gamma_traffic, traffic)]
                    yield f"T {name}", [lasting, (gamma, temperature), *others]

    def frequent(self, senses: _Senses) -> Iterator[tuple[str, list[_Scaled]]]:
        """NTC [2.5.3]."""
        for lasting, temperature in self._backgrounds(senses):
            base: list[_Scaled] = [lasting, (self.code.temperature.psi2, temperature)]
            yield from ((g.name, [*base, *self._traffic(1.0, g.frequent)]) for g in self._groups(senses) if g.frequent)
            yield from (("W", [*base, (self.code.wind.psi1, wind_case)]) for wind_case in self._winds(False))
            if temperature:
                yield "T", [lasting, (self.code.temperature.psi1, temperature)]

    def quasi_permanent(self, senses: _Senses) -> Iterator[tuple[str, list[_Scaled]]]:
        """NTC [2.5.4]."""
        for lasting, temperature in self._backgrounds(senses):
            yield "G", [lasting, (self.code.temperature.psi2, temperature)]

    def _at_rest(self, senses: _Senses) -> Iterator[list[_Scaled]]:
        """What accompanies an earthquake or an accident. A flood does not."""
        flood = self._of(Category.CURRENT)
        for (_, lasting), temperature in self._backgrounds(senses):
            yield [
                (1.0, {name: f for name, f in lasting.items() if name not in flood}),
                (self.code.temperature.psi2, temperature),
            ]

    def seismic(self, senses: _Senses) -> Iterator[tuple[str, list[_Scaled]]]:
        """NTC [2.5.5] and [7.3.10]."""
        components = [name for name in (*HORIZONTAL, VERTICAL) if name in self.columns]
        parts = {case.name: earthquake_of(case) for case in self.cases}
        for rest, leading in product(self._at_rest(senses), components):
            shares = {
                name: 1.0 if whole == leading else ACCOMPANYING_COMPONENT
                for name, whole in parts.items()
                if whole in components
            }
            yield leading, [*rest, (1.0, shares | {SEISMIC_TRAFFIC: self.seismic_traffic})]

    def accidental(self, senses: _Senses) -> Iterator[tuple[str, list[_Scaled]]]:
        """NTC [2.5.6]."""
        for rest, name in product(self._at_rest(senses), self._of(Category.ACCIDENTAL)):
            yield name, [*rest, (1.0, {name: 1.0})]

    def of_state(self, state: LimitState, senses: _Senses) -> Iterator[tuple[str, list[_Scaled]]]:
        if state in (LimitState.ULS, LimitState.CHARACTERISTIC):
            return self.fundamental(senses, state is LimitState.ULS)
        makers = {
            LimitState.SEISMIC: self.seismic,
            LimitState.ACCIDENTAL: self.accidental,
            LimitState.FREQUENT: self.frequent,
        }
        return makers.get(state, self.quasi_permanent)(senses)


def with_every_sign(matrix: Matrix, cases: Sequence[LoadCase]) -> Matrix:
    """Each row that holds unsigned peaks becomes eight: both senses along L and T, with more and less compression."""
    names = [case.name for case in cases]
    parts = [n for n, case in enumerate(cases) if earthquake_of(case) in (*HORIZONTAL, VERTICAL)]
    wholes = [names.index(earthquake_of(cases[n])) for n in parts]
    senses = [list(Follows).index(cases[n].follows or Follows.DOWN) for n in parts]
    sources, labels, rows = [], [], []
    for source, (name, row) in enumerate(zip(matrix.names, matrix.factors, strict=True)):
        for signs in product((1, -1), repeat=3) if row[parts].any() else [None]:
            sources.append(source)
            rows.append(row.copy())
            labels.append(name)
            if signs:
                rows[-1][parts] = np.abs(row[wholes]) * np.take(signs, senses)
                labels[-1] += f" {'+-'[signs[0] < 0]}L {'+-'[signs[1] < 0]}T {'Nsup' if signs[2] > 0 else 'Ninf'}"
    states, spans = tuple(matrix.limit_states[n] for n in sources), tuple(matrix.traffic_on[n] for n in sources)
    return Matrix(tuple(labels), states, spans, np.array(rows), tuple(sources))


def generated_matrix(pier: Pier, actions: Actions, seismic_traffic: float) -> Matrix:
    combiner = _Combiner(pier, actions, seismic_traffic)
    signs = {senses: combiner.signs(senses) for senses in (_Senses(*each) for each in product((1, -1), repeat=3))}
    names, states, rows = [], [], []
    for state in LimitState:
        seen: set[bytes] = set()
        for senses, sign in signs.items():
            found, suffix = list(combiner.of_state(state, senses)), str(senses)
            signed = np.round(combiner.rows([terms for _, terms in found]) * sign, 9) + 0.0
            for (label, _), row in zip(found, signed, strict=True):
                if (key := row.tobytes()) not in seen:
                    seen.add(key)
                    names.append(f"{_PREFIXES[state]}-{len(seen)} {label.strip()} {suffix}")
                    states.append(state)
                    rows.append(row)
    return Matrix(tuple(names), tuple(states), (LoadedSpans.BOTH,) * len(names), np.array(rows))
