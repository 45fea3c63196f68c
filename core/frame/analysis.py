"""The earthquake at SLV on the frame of a whole viaduct."""

from dataclasses import replace

import numpy as np

from pierwright.core.actions.hazard import hazard_of
from pierwright.core.arrays import Floats
from pierwright.core.codes.book import Working
from pierwright.core.codes.ch3_actions.earthquake import LEAST_AG_FOR_VERTICAL, Spectrum
from pierwright.core.codes.ch7_seismic import analysis, behaviour
from pierwright.core.codes.ch7_seismic.isolation import SHORTEST_DAMPED
from pierwright.core.components import SHEARS, N
from pierwright.core.frame.assembly import ViaductFrame
from pierwright.core.frame.building import built_frame, on_one_thread
from pierwright.core.frame.deck_parts import device_stretching, link_forces
from pierwright.core.frame.piers import TO_SECTION, FramePier, lone_pier
from pierwright.core.frame.response import States, accelerations, dead_loads
from pierwright.core.frame.results import CASES, Drawing, FrameResult, PierResponse, isolated_axes
from pierwright.core.frame.solver import Modes, Solver
from pierwright.core.model.antiseismic import Rubber
from pierwright.core.model.frame import Footing
from pierwright.core.model.project import Project
from pierwright.core.model.site import Earthquake, SeismicState, Soil
from pierwright.core.progress import Progress, no_progress, part_of
from pierwright.core.structure.layout import Layout

_OF_NO_EFFECT = dict.fromkeys(("name", "climate", "combinations", "devices", "motions", "history", "imported"))
_Acceleration = tuple[Floats, Floats]  # of the modes, and of the mass that they leave out


def frame_inputs(project: Project) -> object:
    """Equal for two projects only if their frames give the same result."""
    if project.viaduct is None:
        return None
    used, idle = project.viaduct.sections_in_use, dict.fromkeys(("forces", "force_import", "imported"))
    sections = tuple(section.model_copy(update=idle) for section in project.section if section.id in used)
    supports = tuple(support.model_copy(update={"devices": None}) for support in project.viaduct.support)
    return project.code.edition, sections, project.viaduct.model_copy(update=_OF_NO_EFFECT | {"support": supports})


def analyse_frame(
    layout: Layout, q: tuple[float, float] | None = None, progress: Progress = no_progress
) -> FrameResult:
    """Without `q`, that of the site or else the least that the piers allow. Raises InputError."""
    with on_one_thread():
        return _analysed(layout, q, progress)


class _ModalModel:
    """The modes of a frame, and their accelerations under the worst of some spectra."""

    def __init__(self, frame: ViaductFrame, solver: Solver, spectra: tuple[Spectrum, ...], progress: Progress) -> None:
        self.frame, self.spectra, settings, site = frame, spectra, frame.settings, frame.layout.viaduct.earthquake
        assert site is not None
        self.modes = solver.modes(settings.mass_share, settings.modes, progress)
        self.stretching = device_stretching(frame, solver.matrices)
        self._damping = _mode_damping(frame, self.modes, self.stretching)
        self.states = States(solver, self.modes, self._damping, settings.missing_mass)
        self._acts = np.array([1, 1, site.vertical and spectra[0].hazard.ag >= LEAST_AG_FOR_VERTICAL])

    def accelerations(self, q: Floats, times: Floats | float = 1.0) -> _Acceleration:
        settings, periods, isolated = self.frame.settings, self.modes.periods, isolated_axes(self.frame.devices)
        # The modes left out may have any period under the last one found.
        shorter = np.linspace(0, periods[-1] * settings.missing_mass, 200)
        rigid = accelerations(self.spectra, shorter, q, settings.damping, isolated).max(axis=0)
        of_modes = accelerations(self.spectra, periods, q, self._damping, isolated)
        return times * self._acts * of_modes, times * self._acts * rigid

    def base_forces(self, q: Floats) -> Floats:
        """Summed over the piers, in kN: the shear under SX and under SY, and the axial force under SZ."""
        design, sums = self.accelerations(q), np.zeros(3)
        for pier in self.frame.piers.values():
            peaks = self.states.peaks(self.states.on_pier(pier)[1][pier.body.base], *design)
            sums += [*np.hypot(*peaks[:2, SHEARS].T), peaks[2, N]]
        return sums


def _interaction_factors(model: _ModalModel, q: Floats, progress: Progress) -> Floats:
    """The factors on SX, SY and SZ that keep 70 % of the forces with fixed bases on soil A: NTC 7.2.6 b."""
    frame, layout = model.frame, model.frame.layout
    flexible = frame.settings.foundations is not Footing.FIXED and any(map(layout.substructure_at, frame.piers))
    if not (flexible and analysis.has_interaction_rules(layout.edition)):
        return np.ones(3)
    rock = (replace(model.spectra[0], soil=Soil.A),)
    fixed = _ModalModel(*built_frame(layout, no_progress, fixed_bases=True), rock, progress)
    return analysis.k_SSI(F_A=fixed.base_forces(q), F_s=np.maximum(model.base_forces(q), 1e-9))


def _analysed(layout: Layout, q: tuple[float, float] | None, progress: Progress) -> FrameResult:
    frame, solver = built_frame(layout, part_of(progress, 0.0, 0.1))
    viaduct, site, settings = layout.viaduct, layout.viaduct.earthquake, frame.settings
    assert site is not None
    hazard = hazard_of(site, SeismicState.SLV)
    soils = sorted({support.soil or site.soil for support in viaduct.support})
    spectra = tuple(Spectrum(hazard, soil, site.topography) for soil in soils)
    model = _ModalModel(frame, solver, spectra, part_of(progress, 0.1, 0.6))
    modes, states, stretching = model.modes, model.states, model.stretching
    factors = np.array(q or _behaviour_factors(frame, states, site, model.accelerations(np.ones(2))), dtype=float)
    if any(span.radius for span in frame.spans):
        factors[:] = factors.min()  # on a curve each component bends the piers both ways
    interaction = _interaction_factors(model, factors, part_of(progress, 0.6, 0.7))
    design, elastic = (model.accelerations(each, interaction) for each in (factors, np.ones(2)))
    piers = {}
    for done, (n, pier) in enumerate(frame.piers.items()):
        progress(0.7 + 0.3 * done / len(frame.piers))
        piers[n] = _response(states, pier, _standing_alone(frame, n), design, elastic)
    worst, drawing = max(spectra, key=lambda s: s.S * s.corners[1]), _drawing(frame, modes)
    return FrameResult(
        modes.periods,
        modes.mass_ratios,
        modes.mass,
        factors,
        worst,
        spectra,
        settings.damping,
        design[0],
        drawing,
        piers,
        {
            n: states.peaks(forces, *elastic)
            for n, forces in link_forces(frame, solver.matrices, states.motions).items()
        },
        tuple(frame.devices),
        states.peaks(stretching @ states.motions, *elastic) if frame.devices else np.zeros((3, 0)),
        interaction,
    )


def _mode_damping(frame: ViaductFrame, modes: Modes, stretching: Floats) -> Floats:
    """In per cent: that of the rubber for its share of the strain energy, and that of the structure for the rest.

    Modes well under Tis, the period that moves most mass on the rubber, gain nothing: NTC 7.10.5.3.2.
    """
    own, stretches = frame.settings.damping, (stretching @ modes.shapes) ** 2 / modes.squares
    damping = np.full(len(modes.periods), own)
    for axis in range(2):
        shares, gains = np.zeros((2, len(damping)))
        for placed, stretch in zip(frame.devices, stretches, strict=True):
            if isinstance(device := placed.row.device, Rubber) and placed.axis == axis:
                shares += placed.row.stiffness * stretch
                gains += placed.row.stiffness * stretch * (device.damping - own)
        isolated = modes.periods[(shares * modes.mass_ratios[:, axis]).argmax()]
        damping += np.where(modes.periods >= SHORTEST_DAMPED * isolated, gains, np.minimum(gains, 0.0))
    return damping


def _behaviour_factors(frame: ViaductFrame, states: States, site: Earthquake, elastic: _Acceleration) -> list[float]:
    allowed = []
    for pier in frame.piers.values() if not (site.q_L and site.q_T) else ():
        body, foot = pier.body, pier.body.pieces[-1]
        axial = states.on_pier(pier)[0][:, body.base, N]
        greatest = float((states.peaks(axial, *elastic)[2] - axial[:, -1]).max())
        work = Working(body.edition)
        work.apply(behaviour.nu_k, N_c=greatest, A_c=foot.area, f_ck=foot.built.weakest_concrete().strength)
        # The columns of a bent bend in double curvature.
        ratios = (body.height if len(pier.columns) == 1 else body.shaft_height / 2) / foot.built.geometry.size
        allowed.append([behaviour.greatest_behaviour_factor(work, site.ductility, float(ratio)) for ratio in ratios])
    along, across = np.min(allowed or [[1.0, 1.0]], axis=0).tolist()
    return [site.q_L or along, site.q_T or across]


def _standing_alone(frame: ViaductFrame, n: int) -> tuple[Floats, Floats]:
    """The forces of the columns under a unit force at the top, and under the weight of the pier."""
    body = frame.piers[n].body
    if not body.kind.column:
        return body.carried(np.eye(6))[:, None], np.outer(body.weights, [-1.0, 0, 0, 0, 0, 0])[None]
    below = frame.layout.substructure_at(n)
    pier = lone_pier(frame.supports[n].name, body, below, frame.settings, frame.piers[n].shares)
    solver = Solver(pier.structure)
    loads = np.pad(dead_loads(solver), ((0, 0), (6, 0)))
    loads[6 * pier.top : 6 * pier.top + 6, :6] = TO_SECTION.T
    each, _ = pier.forces(solver.matrices, solver.static(loads), np.eye(6, 7), loads.reshape(-1, 6, 7)[:, :3], 6)
    return np.moveaxis(each[..., :6], -1, 0), each[..., 6]


def _response(
    states: States, pier: FramePier, alone: tuple[Floats, Floats], design: _Acceleration, elastic: _Acceleration
) -> PierResponse:
    def by_case(values: Floats, acceleration: _Acceleration) -> dict[str, Floats]:
        return dict(zip(CASES, (values[..., -1].copy(), *states.peaks(values, *acceleration)), strict=True))

    (each, total, bearings, top), body = states.on_pier(pier), pier.body
    modal = states.amplitudes(design[0])[:, :, None] * total[body.base, :, : states.count].T[:, None]
    periods = states.modes.periods[np.abs(modal[:, :2, SHEARS]).max(axis=1).argmax(axis=0)]
    forces = by_case(each, design), by_case(each, elastic), by_case(total, design), by_case(bearings, design)
    return PierResponse(*forces, states.peaks(top, *design), periods, modal, *alone, body.stations, body.base)


def _drawing(frame: ViaductFrame, modes: Modes) -> Drawing:
    points, lines = np.array(frame.structure.points), list[list[int]]()
    for beam in frame.structure.beams:
        if lines and lines[-1][-1] == beam.start:
            lines[-1].append(beam.end)
        elif lines and lines[-1][0] == beam.end:
            lines[-1].insert(0, beam.start)
        else:
            lines.append([beam.start, beam.end])
    for pier in frame.piers.values():
        lines += [link for column in pier.nodes for link in ([column[-1], pier.top], [column[0], pier.cap])]
        lines += [[pier.top, end] for end in sorted({frame.structure.springs[n].end for _, n in pier.bearings})]
    shapes = np.moveaxis(modes.shapes.reshape(len(points), 6, -1)[:, :3], -1, 0).copy()
    shapes /= np.abs(shapes).max(axis=(1, 2), keepdims=True)
    labels = [(support.name, place.origin) for support, place in zip(frame.supports, frame.places, strict=True)]
    return Drawing(points, [np.array(line) for line in lines], shapes, labels)
