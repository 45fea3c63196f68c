"""Load cases from the bearing reactions of an FE model."""

from dataclasses import replace

import numpy as np

from pierwright.core.actions.cases import Actions, Follows, Group, LoadCase, unloaded
from pierwright.core.arrays import Floats
from pierwright.core.citation import Citation
from pierwright.core.codes.ch5_bridges.factors import PSI_TANDEM, psi_of_trains
from pierwright.core.errors import InputError
from pierwright.core.language import N_, message, tr
from pierwright.core.model.loading import PERMANENT, Category
from pierwright.core.model.pier import SpanSide
from pierwright.core.structure.layout import Pier

# A file seldom holds both senses of these, and a missing sense would go unchecked.
_REVERSED = {Category.FRICTION: Follows.ALONG, Category.TRAFFIC_FRICTION: Follows.ALONG}
_SEISMIC_NAMES = ("EL", "ET", "EZ", "QE")


def _forces_by_case(pier: Pier) -> dict[str, Floats]:
    numbers = {side: [n for n, b in enumerate(pier.kind.bearing) if b.side is side] for side in SpanSide}
    forces = {case.name: unloaded(pier) for case in pier.setting.cases}
    for reaction in pier.reactions.reaction if pier.reactions else ():
        if reaction.case not in forces:
            raise InputError(tr("The reactions use the load case {name}, which has no kind yet.", name=reaction.case))
        if reaction.bearing > len(numbers[reaction.side]):
            text = N_("The reactions use bearing {number} of the span {side}, which the pier type does not have.")
            raise InputError(tr(text, number=reaction.bearing, side=reaction.side.label))
        forces[reaction.case][numbers[reaction.side][reaction.bearing - 1], :3] += reaction.FX, reaction.FY, reaction.FZ
    return forces


def add_imported(pier: Pier, actions: Actions) -> None:
    """An imported case with the name of a generated weight is added to it."""
    forces, positions = _forces_by_case(pier), {case.name: n for n, case in enumerate(actions.cases)}
    weights = [np.abs(forces[case.name]).sum(axis=1) for case in pier.setting.cases if case.category in PERMANENT]
    loaded = np.sum(weights, axis=0) > 0 if weights else np.zeros(len(pier.kind.bearing), bool)
    idle = [n + 1 for seat in pier.seats for n in seat.numbers if not loaded[n] and loaded[list(seat.numbers)].any()]
    if idle and not pier.setting.generated.permanent:
        actions.doubts.append(message("The imported weights leave out bearing {number}.", number=idle[0]))
    for stated in pier.setting.cases:
        name, category = stated.name, stated.category
        generated = actions.cases[positions[name]] if name in positions else None
        if name in _SEISMIC_NAMES or (generated and generated.category is not category):
            raise InputError(tr("The imported load case {name} has the name of a generated one.", name=name))
        if generated:
            actions.cases[positions[name]] = replace(generated, bearings=generated.bearings + forces[name])
            continue
        follows = _REVERSED.get(category)
        described = message("Imported reactions")
        case = LoadCase(
            name, category, described, Citation(""), forces[name], follows=follows, reversible=bool(follows)
        )
        actions.add(case)
        if category is Category.TRAFFIC and not case.is_void:
            # What a group holds is unknown, so it takes the greatest ψ of its kind of bridge.
            psi = psi_of_trains() if pier.setting.rail else PSI_TANDEM
            actions.traffic.append(Group(name, {name: 1.0}, {name: psi.psi0}, {name: psi.psi1}, longitudinal=True))
