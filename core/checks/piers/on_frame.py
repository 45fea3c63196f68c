"""Runs the frame with the behaviour factors that the whole bridge allows, and hands each pier its part."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from pierwright.core.actions.cases import Actions
from pierwright.core.actions.imported import add_imported
from pierwright.core.actions.permanent import permanent_cases
from pierwright.core.analysis.modal import ModalAnalysis
from pierwright.core.analysis.peaks import Peaks
from pierwright.core.analysis.pier_forces import PierForces
from pierwright.core.analysis.seismic import SeismicAnalysis
from pierwright.core.arrays import Floats
from pierwright.core.checks.piers.capacity import CapacityDesign, dissipates
from pierwright.core.checks.piers.regularity import regular_q
from pierwright.core.codes.ch3_actions.earthquake import LEAST_AG_FOR_VERTICAL
from pierwright.core.codes.ch7_seismic.analysis import allowed_cracked_stiffness
from pierwright.core.codes.ch7_seismic.isolation import ISOLATED_Q
from pierwright.core.errors import InputError
from pierwright.core.frame.analysis import analyse_frame, frame_inputs
from pierwright.core.frame.results import DEAD, SPECTRUM_CASES, FrameResult, at_levels, isolated_axes
from pierwright.core.language import Message, message
from pierwright.core.model.frame import Cracking, Footing
from pierwright.core.model.project import Project
from pierwright.core.model.site import Earthquake
from pierwright.core.progress import Progress, part_of
from pierwright.core.structure.body import Body
from pierwright.core.structure.layout import Layout, Pier

NEEDS_HISTORY = message("Dissipators, dampers and restrainers need the time history.")
_TRIALS = 4
_Pair = tuple[float, float]


@dataclass(eq=False)
class FrameRun:
    """`tried` keeps the frame for every q that was tried, so that the next run need repeat none."""

    inputs: object
    tried: dict[_Pair, FrameResult] = field(default_factory=dict)
    frame: FrameResult | None = None
    fault: str = ""
    peaks: dict[int, Peaks] = field(default_factory=dict)


def _device_doubts(layout: Layout) -> list[Message]:
    nonlinear = any(not row.device.linear for rows in layout.rows for row in rows)
    return [NEEDS_HISTORY] if nonlinear and not layout.viaduct.history else []


def _peaks(layout: Layout, frame: FrameResult, position: int, body: Body) -> Peaks:
    viaduct, response = layout.viaduct, frame.piers[position]
    settings, site = viaduct.frame_settings, viaduct.earthquake
    assert site and settings
    vertical = site.vertical and frame.spectrum.hazard.ag >= LEAST_AG_FOR_VERTICAL
    acting = np.array([1.0, 1.0, vertical])[:, None, None]
    total = np.array([response.total[case] for case in SPECTRUM_CASES])
    design, elastic = (
        np.array([forces[case] for case in SPECTRUM_CASES]) for forces in (response.forces, response.elastic)
    )
    growth = elastic.sum(axis=1) / np.maximum(design.sum(axis=1), 1e-9)
    weight = np.outer(body.weights, [-1.0, 0, 0, 0, 0, 0])
    doubts = _device_doubts(layout)
    if body.is_bent and body.kind.head_stiffness:
        doubts.append(message("The static loads act at the middle of a flexible head, not at its bearings."))
    if body.ground.any() and settings.foundations is Footing.FIXED:
        doubts.append(message("The piles are flexible, but the frame has fixed bases."))
    return Peaks(
        design=acting * at_levels(body, total, design),
        elastic=acting * at_levels(body, total * growth, elastic),
        bearings=acting * np.array([response.bearings[case] for case in SPECTRUM_CASES]),
        displacements=acting[:, 0] * np.abs(response.displacements),
        periods=np.array(response.periods, dtype=float),
        q=np.array(frame.q, dtype=float),
        unit=at_levels(body, body.carried(np.eye(6)), response.unit),
        own_weight=at_levels(body, weight, response.own_weight),
        dead=response.total[DEAD][body.base],
        masses=tuple(np.round(frame.mass_reached, 9)[: 2 + (vertical and not settings.missing_mass)].tolist()),
        curved=any(support.radius for support in viaduct.support[:-1]),
        doubts=tuple(doubts),
        isolated=bool(isolated_axes(frame.devices)),
        interaction=tuple(frame.interaction.tolist()),
        stiffened=settings.cracking is Cracking.FACTOR and allowed_cracked_stiffness(site) > site.cracked_stiffness,
    )


def _alone(pier: Pier, site: Earthquake, peaks: Peaks | None) -> SeismicAnalysis:
    actions = Actions()
    actions.add(*permanent_cases(pier))
    add_imported(pier, actions)
    return ModalAnalysis(pier, site, actions.cases, peaks) if peaks else SeismicAnalysis(pier, site, actions.cases)


def _allowed(layout: Layout, site: Earthquake, piers: Mapping[int, Pier], peaks: Mapping[int, Peaks]) -> Floats:
    """NTC 7.9.2.1: the least q0 of the piers, and less where those of a continuous deck are used unevenly."""
    greatest = []
    designs: dict[int, CapacityDesign] = {}
    for position, pier in piers.items():
        with suppress(InputError):  # the checks of that pier will tell
            alone = _alone(pier, site, peaks.get(position))
            # Where a pier is free it takes q = 1 by itself, whatever the others do.
            greatest.append(np.where(alone.free, np.inf, [found.greatest_q for found in alone.directions]))
            if position in peaks and any(seat.unit.continuous for seat in pier.seats):
                forces = PierForces(pier, peaks[position])
                if forces.seismic and dissipates(forces):
                    designs[position] = CapacityDesign(forces, forces.seismic)
    allowed = np.min(greatest, axis=0) if greatest else np.ones(2)
    allowed[np.isinf(allowed)] = 1.0  # no pier holds the deck that way, so nothing dissipates
    for run in layout.runs:
        for direction in range(2):
            if len(run) > 2 and (found := regular_q(designs, run, direction)):
                allowed[direction] = min(allowed[direction], found.allowed)
    return allowed


def run_frame(project: Project, layout: Layout, progress: Progress, earlier: FrameRun | None) -> FrameRun:
    """The axial forces and the use of the piers depend on q, so an unstated one is lowered until it suits them."""
    site, run = layout.viaduct.earthquake, FrameRun(frame_inputs(project))
    if site is None:
        run.fault = str(message("No earthquake is defined."))
        return run
    known = earlier.tried if earlier and earlier.inputs == run.inputs else {}
    piers = {position: pier for position, pier in layout.piers.items() if isinstance(pier, Pier)}
    isolated = any(row.device.holds for rows in layout.rows for row in rows)
    allowed = np.full(2, ISOLATED_Q if isolated else np.inf)
    if layout.viaduct.history:  # its piers stay linear
        site = site.edited(q_L=1.0, q_T=1.0)
    for trial in range(_TRIALS):
        if not (site.q_L and site.q_T):
            allowed = np.minimum(allowed, _allowed(layout, site, piers, run.peaks))
        along, across = (math.floor(100 * min(value, 10.0) + 1e-9) / 100 for value in allowed)
        if (q := (site.q_L or along, site.q_T or across)) in run.tried:
            break
        try:
            stage = part_of(progress, 1 - 0.4**trial, 1 - 0.4 ** (trial + 1))
            frame = run.frame = run.tried[q] = known.get(q) or analyse_frame(layout, q, stage)
        except InputError as error:
            return FrameRun(run.inputs, fault=str(error))
        run.peaks = {n: _peaks(layout, frame, n, pier.body) for n, pier in piers.items()}
    return run
