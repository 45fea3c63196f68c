"""From the actions on one pier to its forces at every level, for every combination."""

import re
from dataclasses import replace
from functools import cached_property

import numpy as np

from pierwright.core.actions.cases import Actions, at_top
from pierwright.core.actions.static import refuse_shared_names, static_actions
from pierwright.core.analysis.bent import in_columns
from pierwright.core.analysis.combinations import Matrix, generated_matrix, with_every_sign
from pierwright.core.analysis.imported_peaks import imported_peaks
from pierwright.core.analysis.modal import ModalAnalysis
from pierwright.core.analysis.peaks import Peaks
from pierwright.core.analysis.seismic import HORIZONTAL, SEISMIC_TRAFFIC, VERTICAL, SeismicAnalysis, earthquake_of
from pierwright.core.arrays import Floats, Indices
from pierwright.core.citation import Stricter, notes_of_kind
from pierwright.core.codes.ch7_seismic.capacity_design import FRICTION_FACTOR
from pierwright.core.errors import InputError
from pierwright.core.language import N_, message, tr
from pierwright.core.model.forces import SERVICE_STATES, ULTIMATE_STATES, ForceTable, LimitState
from pierwright.core.model.loading import OF_TRAFFIC, Category, LoadedSpans
from pierwright.core.structure.layout import Pier

# A matrix serves all the piers, so it may name generated cases that this one lacks.
_GENERATED_NAME = re.compile(
    r"G[12B]|W(T|TQ|L|Z)|SLIP|SN|SH|T[-+G]|SET[-+]|FG|CUR|IMP-[LT]|IMP-D[12][-+]T|CAT|DER[12][-+]T|E[LTZ]|QE"
    r"|Q\d+\.\S+"
)


class PierForces:
    """`at_stations` holds N, VL, VT, T, ML and MT by combination and by station of the body.

    The earthquake comes from the `peaks` of the frame, if there are any, or else from the pier as an oscillator.
    """

    def __init__(self, pier: Pier, peaks: Peaks | None = None) -> None:
        self.pier, self.body, site = pier, pier.body, pier.setting.earthquake
        if self.body.is_bent and peaks is None:
            raise InputError(tr("A bent needs the frame analysis."))
        self.actions = static_actions(pier)
        if site and pier.spectrum_results:
            peaks = imported_peaks(SeismicAnalysis(pier, site, self.actions.cases), peaks)
        self.seismic: SeismicAnalysis | None = None
        if site and peaks:
            self.seismic = ModalAnalysis(pier, site, self.actions.cases, peaks)
            self.actions.cases += self.seismic.cases()
        elif site:
            self.seismic = SeismicAnalysis(pier, site, self.actions.cases)
            self.actions.add(*self.seismic.cases())
        else:
            self.actions.doubts.append(message("No earthquake is defined."))
        refuse_shared_names(self.actions)
        self.cases, self._bent = self.actions.cases, peaks if self.body.is_bent else None
        self._direct = [n for n, case in enumerate(self.cases) if case.own is not None]
        direct = (self.cases[n] for n in self._direct)
        self._own = np.array([in_columns(pier, self._bent, case) if self._bent else case.own for case in direct])
        self.matrix = self._own_matrix() if pier.setting.combinations.in_use else self._generated_matrix()
        self.at_stations = self.combined(self.matrix.factors)

    def _generated_matrix(self) -> Matrix:
        stated = {case.name for case in self.pier.setting.cases if case.category is Category.TRAFFIC_PART}
        if parts := [case.name for case in self.cases if case.name in stated]:
            text = N_("{name} is only a part of the traffic, so it is in no generated combination. Use your own.")
            self.actions.doubts.append(message(text, name=parts[0]))
        matrix = generated_matrix(self.pier, self.actions, self.seismic.traffic_share if self.seismic else 0.0)
        seismic = [state is LimitState.SEISMIC for state in matrix.limit_states]
        friction = [case.category is Category.FRICTION for case in self.cases]
        return replace(matrix, factors=matrix.factors * np.where(np.outer(seismic, friction), FRICTION_FACTOR, 1.0))

    def _own_matrix(self) -> Matrix:
        own, imported = self.pier.setting.combinations, {case.name for case in self.pier.setting.cases}
        if not own.combination:
            raise InputError(tr("Your own combinations are in use, but there are none."))
        for name in own.cases:
            if name not in imported and not _GENERATED_NAME.fullmatch(name):
                raise InputError(tr("The combinations use the load case {name}, which does not exist.", name=name))
        stated = np.array([(*row.factors, 0.0) for row in own.combination])
        factors = stated[:, [own.cases.index(case.name) if case.name in own.cases else -1 for case in self.cases]]
        names, states, spans = zip(
            *((row.name, row.limit_state, row.traffic_on) for row in own.combination), strict=True
        )
        matrix = Matrix(names, states, spans, factors)
        _note_gaps(self.actions, matrix, own.cases)
        return with_every_sign(matrix, self.cases) if isinstance(self.seismic, ModalAnalysis) else matrix

    def on_bearings(self, factors: Floats, rows: Indices | slice = slice(None), *, dynamic: bool = False) -> Floats:
        """FX, FY, FZ and MT by combination and bearing, for `factors` in place of those `rows` of the matrix."""
        forces = np.array([case.bearings for case in self.cases])
        if dynamic:
            forces[:, :, 2] *= np.array([case.bearing_factor for case in self.cases])[:, None]
        moving = np.array([case.category in OF_TRAFFIC for case in self.cases])
        of_traffic = np.tensordot(factors * moving, forces, 1) * self._loaded_bearings[rows, :, None]
        return np.asarray(np.tensordot(factors * ~moving, forces, 1) + of_traffic, dtype=np.float64)

    @cached_property
    def _loaded_bearings(self) -> Floats:
        # Under a continuous deck the side of a bearing means nothing.
        inner = len(self.pier.seats[0].adjacent) == 2
        masks = {
            spans: [inner or spans.value in ("both", b.side.value) for b in self.pier.kind.bearing]
            for spans in LoadedSpans
        }
        return np.array([masks[spans] for spans in self.matrix.traffic_on], dtype=float)

    def combined(self, factors: Floats, rows: Indices | slice = slice(None)) -> Floats:
        top = at_top(self.pier, self.on_bearings(factors, rows))
        carried = np.tensordot(top, self._bent.unit, 1) if self._bent else self.body.carried(top)
        forces: Floats = carried + np.tensordot(factors[:, self._direct], self._own, 1)
        return forces.round(6)

    def table(self, level: int) -> ForceTable:
        return ForceTable(self.matrix.names, self.matrix.limit_states, self.at_stations[:, level])

    def rows_in(self, *states: LimitState) -> Indices:
        return np.flatnonzero([state in states for state in self.matrix.limit_states])

    def stricter_points(self, combination: str) -> list[Stricter]:
        """The points on which the load cases that act in a combination ask for more than the code does."""
        if not (self._stricter and combination in self.matrix.names):
            return []
        factors = self.matrix.factors[self.matrix.names.index(combination)]
        return [note for column, note in self._stricter if factors[column]]

    @cached_property
    def _stricter(self) -> list[tuple[int, Stricter]]:
        return [(n, note) for n, case in enumerate(self.cases) for note in notes_of_kind(Stricter, case.clause.notes)]

    @cached_property
    def seismic_columns(self) -> list[int]:
        """Of EL and ET in the matrix."""
        return [n for n, case in enumerate(self.cases) if case.name in HORIZONTAL]

    def with_raised_earthquake(self, ratios: Floats, rows: Indices) -> Floats:
        """Those rows of the matrix with EL, ET and, if there is a third, EZ multiplied by `ratios`."""
        raised = dict(zip((*HORIZONTAL, VERTICAL), ratios.tolist(), strict=False))
        return self.matrix.factors[rows] * [raised.get(earthquake_of(case), 1.0) for case in self.cases]

    def displacements(self, rows: Indices) -> Floats:
        """The size of dEd at the top, along L and T, in those rows."""
        shares = np.zeros((len(rows), 3))
        for n, name in enumerate((*HORIZONTAL, VERTICAL)):
            shares[:, n] = np.abs(self.matrix.factors[rows][:, [case.name == name for case in self.cases]]).sum(axis=1)
        return shares @ (self.seismic.drifts if self.seismic else np.zeros((3, 2)))


def _note_gaps(actions: Actions, matrix: Matrix, columns: tuple[str, ...]) -> None:
    wholes = dict.fromkeys(earthquake_of(case) or case.name for case in actions.cases)
    if left_out := [name for name in wholes if name not in (*columns, SEISMIC_TRAFFIC)]:
        listed = ", ".join(left_out[:8]) + ", …" * (len(left_out) > 8)
        actions.doubts.append(message("Your combinations have no column for: {names}.", names=listed))
    horizontal = [n for n, case in enumerate(actions.cases) if case.name in HORIZONTAL]
    seismic = np.array([state is LimitState.SEISMIC for state in matrix.limit_states])
    if horizontal and np.abs(matrix.factors[seismic][:, horizontal]).max(axis=0, initial=0.0).min() < 1:
        actions.doubts.append(message("Your combinations need seismic rows with the whole of EL, and of ET."))
    if not {LimitState.ULS, *SERVICE_STATES} <= set(matrix.limit_states):
        text = message("Your combinations need ULS, characteristic, frequent and quasi-permanent rows.")
        actions.doubts.append(text)
    # Zeros for one case may be a choice among alternatives; for a whole kind of action they are a gap.
    acting = np.flatnonzero(matrix.factors[[state in ULTIMATE_STATES for state in matrix.limit_states]].any(axis=0))
    kinds = {Category.SEISMIC, *(actions.cases[n].category for n in acting)}
    if idle := [case.name for case in actions.cases if case.category not in kinds and case.name in columns]:
        actions.doubts.append(message("No ultimate row of your combinations uses {name}.", name=idle[0]))
