"""What holds the cap of a pier: the springs of a footing or of a pile group, or each pile on its own springs."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.codes.ch4_concrete.materials import CONCRETE_WEIGHT
from pierwright.core.errors import InputError
from pierwright.core.foundations.settlement import axial_stiffness
from pierwright.core.foundations.springs import Springs
from pierwright.core.foundations.substructure import Substructure
from pierwright.core.frame.structure import GROUND, RIGID, Place, Rigidity, Structure
from pierwright.core.language import tr
from pierwright.core.model.foundation import SpringLaw
from pierwright.core.model.frame import Footing, FrameSettings

MODULUS_OVER_SHEAR = 2.4  # of concrete, with ν = 0.2
_SOIL_POISSON = 0.3
_SAMPLES = 16  # of the soil along an element


def add_ground(structure: Structure, cap: int, soffit: Place, below: Substructure, settings: FrameSettings) -> None:
    factor = settings.soil_factor
    if below.foundation.piles is None:
        structure.spring(GROUND, cap, soffit, factor * _footing_springs(below))
        return
    below.refuse_bad_layout()
    as_beams = settings.foundations is Footing.PILES
    head = np.zeros((6, 6)) if as_beams else _head_springs(below, factor)
    head[2, 2] = _axial_spring(below, factor)
    for x, y in below.places:
        place = Place(soffit.at(x, y), soffit.axes)
        structure.spring(GROUND, cap, place, head)
        if as_beams:
            _add_pile(structure, cap, place, below, factor)


def _axial_spring(below: Substructure, factor: float) -> float:
    # A stiffer soil is a softer pile in a soil as it is, and the whole scaled back.
    return factor * axial_stiffness(below.ground(True), below.diameter, below.piles.length, below.modulus / factor)


def _footing_springs(below: Substructure) -> Floats:
    """A rigid rectangle on the surface of the layer under it: Pais and Kausel (1988)."""
    ground = below.ground(True)
    depth = np.array([ground.head_depth])
    if not ground.carries(depth)[0]:
        raise InputError(tr("no soil holds the footing"))
    G, nu = ground.moduli[ground.layer_at(depth)][0] / (2 + 2 * _SOIL_POISSON), _SOIL_POISSON
    b, r = below.cap_size.min() / 2, below.cap_size.max() / below.cap_size.min()
    sway = G * b / (2 - nu) * (6.8 * r**0.65 + np.array([2.4, 0.8 * r + 1.6]))
    rocking = G * b**3 / (1 - nu) * np.array([3.2 * r + 0.8, 3.73 * r**2.4 + 0.27])
    order = 1 if below.cap_size[0] >= below.cap_size[1] else -1
    vertical, twist = G * b / (1 - nu) * (3.1 * r**0.75 + 1.6), G * b**3 * (4.25 * r**2.45 + 4.06)
    return np.array([*sway[::order], vertical, *rocking[::order], twist])


def _head_springs(below: Substructure, factor: float) -> Floats:
    pile = below.lateral_pile(True)
    (sway, coupling), (_, rocking) = np.abs(replace(pile, multiplier=factor * pile.multiplier).head_stiffness())
    if not below.piles.fixed_head:
        sway, coupling, rocking = sway - coupling**2 / rocking, 0.0, 0.0
    matrix = np.diag([sway, sway, 0.0, rocking, rocking, 0.0])
    matrix[0, 4] = matrix[4, 0] = -coupling
    matrix[1, 3] = matrix[3, 1] = coupling
    return matrix


def _depths(length: float, diameter: float, bare: float) -> Floats:
    """Short elements where the pile bends most, just under the `bare` length."""
    depths = [0.0]
    while depths[-1] < length:
        depths.append(depths[-1] + diameter * min(max(0.5, abs(depths[-1] - bare) / 5), 4))
    return np.array(depths) * length / depths[-1]


def _add_pile(structure: Structure, cap: int, head: Place, below: Substructure, factor: float) -> None:
    """It only bends: the spring at its head stands for its shortening and its settlement."""
    pile, area = below.lateral_pile(True), math.pi * below.diameter**2 / 4
    ground, bending = pile.ground, pile.rigidity_kNm2
    ground.require(ground.head_depth + pile.length)
    depths = _depths(pile.length, pile.diameter, max(ground.scour_depth - ground.head_depth, 0.0))
    shares, steps = (np.arange(_SAMPLES) + 0.5) / _SAMPLES, np.diff(depths)
    samples = ground.head_depth + (depths[:-1, None] + steps[:, None] * shares).ravel()
    soil = Springs(ground, pile.diameter, SpringLaw.LINEAR, factor * pile.multiplier, samples)
    along = soil.stiffness(np.zeros_like(samples))[0].reshape(-1, _SAMPLES) * steps[:, None] / _SAMPLES
    springs = np.append(along @ (1 - shares), 0.0) + np.append(0.0, along @ shares)
    nodes = [structure.node(head.at(z=-depth)) for depth in depths]
    fixing = RIGID * below.piles.fixed_head
    structure.spring(nodes[0], cap, head, [RIGID, RIGID, RIGID, fixing, fixing, RIGID])
    rigidity = Rigidity(1000 * below.modulus * area, 2 * bending / MODULUS_OVER_SHEAR, (bending, bending))
    for (upper, lower), step, held in zip(pairwise(nodes), steps, along, strict=True):
        # Only the length that stands free of the soil has a mass of its own.
        structure.beam(lower, upper, rigidity, head.axes[0], CONCRETE_WEIGHT * area * step * float((held == 0).mean()))
    for node, spring in zip(nodes, springs, strict=True):
        structure.spring(GROUND, node, Place(structure.points[node], head.axes), [spring, spring, 0, 0, 0, 0])
