"""The frame of a viaduct with its cracked stiffness, ready to be solved."""

import math
from contextlib import AbstractContextManager

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch7_seismic.analysis import allowed_cracked_stiffness
from pierwright.core.errors import InputError
from pierwright.core.frame.assembly import ViaductFrame
from pierwright.core.frame.piers import modulus_of
from pierwright.core.frame.response import dead_loads
from pierwright.core.frame.solver import Solver
from pierwright.core.language import Message, tr
from pierwright.core.model.frame import Cracking, Footing, FrameSettings
from pierwright.core.progress import Progress
from pierwright.core.section.curvature import moment_curvature
from pierwright.core.structure.layout import Layout


def on_one_thread() -> AbstractContextManager[object]:
    """The products are small and many: on a busy machine, threads that wait for each other slow them tenfold."""
    import scipy.linalg  # noqa: F401  (its BLAS must be loaded to be limited)
    from threadpoolctl import threadpool_limits

    limited: AbstractContextManager[object] = threadpool_limits(1, "blas")
    return limited


def built_frame(layout: Layout, progress: Progress, *, fixed_bases: bool = False) -> tuple[ViaductFrame, Solver]:
    viaduct, site = layout.viaduct, layout.viaduct.earthquake
    if site is None:
        raise InputError(tr("No earthquake is defined."))
    settings = viaduct.frame or FrameSettings()
    if fixed_bases:
        settings = settings.edited(foundations=Footing.FIXED)
    progress(0.0)
    frame = ViaductFrame(layout, settings, allowed_cracked_stiffness(site), {})
    solver = Solver(frame.structure)
    if settings.cracking is Cracking.CURVATURE:
        frame = ViaductFrame(layout, settings, 1.0, _secant_shares(frame, solver, progress))
        solver = Solver(frame.structure)
    if not solver.mass:
        raise InputError(tr("The span after {name} has no weight.", name=viaduct.support[0].name))
    return frame, solver


def _secant_shares(frame: ViaductFrame, solver: Solver, progress: Progress) -> dict[int, Floats]:
    """MRd / φy over the gross rigidity, for each segment under the mean dead load at its foot: EN 1998-2 C.3."""
    loads, shares = dead_loads(solver), {}
    motions = solver.static(loads)
    for done, (n, pier) in enumerate(frame.piers.items()):
        body, found = pier.body, np.ones_like(pier.shares)
        each, _ = pier.forces(solver.matrices, motions, np.zeros((6, 1)), loads.reshape(-1, 6, 1)[:, :3], 0)
        for p, piece in enumerate(body.pieces):
            progress(done / len(frame.piers))
            axial = each[:, np.abs(body.stations - piece.bottom).argmin(), 0, 0].mean()
            for way in (0, 1):
                # Two digits of the force are enough, and let like piers share a curve.
                curve = moment_curvature(piece.built, float(f"{axial:.2g}"), way * math.pi / 2)
                if isinstance(curve, Message) or not curve.first_yield:
                    raise InputError(
                        tr("{name} has no yield point to give its stiffness.", name=frame.supports[n].name)
                    )
                gross = 1000 * modulus_of(piece) * piece.inertia[way]
                # A jacket reduces My and θy alike, which leaves the stiffness.
                secant = curve.resistance / (piece.built.reduction * curve.yield_curvature)
                found[p, way] = min(secant / gross, 1.0)
        shares[n] = found
    return shares
