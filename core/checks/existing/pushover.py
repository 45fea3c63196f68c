"""The force-displacement curve of a column, from the moment-curvature of the level that yields first (C8.8.5)."""

from dataclasses import dataclass

import numpy as np

from pierwright.core.arrays import Floats
from pierwright.core.checks.existing.brittle import BrittleMechanisms
from pierwright.core.checks.existing.hazard_curve import ScaledEarthquake
from pierwright.core.checks.existing.hinge import bilinear, hinge_curve, uniaxial
from pierwright.core.codes.ch8_existing import rotation as rules
from pierwright.core.components import N
from pierwright.core.language import Message, message
from pierwright.core.naming import Named
from pierwright.core.units import scale_of


@dataclass(frozen=True)
class Pushover:
    """A capacity curve, with displacements of the top in m and shears in kN; points are (displacement, shear).

    `shears` include P-delta. `shear_resistance` is that of the weakest level, without torsion, NaN if unknown.
    `capacity` is the displacement allowed at SLV.
    """

    level: Named
    axial: float
    displacements: Floats
    shears: Floats
    first_order: Floats
    shear_resistance: Floats
    yield_point: tuple[float, float]
    ultimate_point: tuple[float, float]
    capacity: float
    demand: float
    failure: Message

    @property
    def shear_failure(self) -> tuple[float, float] | None:
        """Where the curve first meets the shear resistance."""
        excess = self.shears - self.shear_resistance
        if not (excess > 0).any():
            return None
        around = slice(max((after := int(np.argmax(excess > 0))) - 1, 0), after + 1)
        at, shear = (
            float(np.interp(0, excess[around], values[around])) for values in (self.displacements, self.shears)
        )
        return at, shear


def pushover(brittle: BrittleMechanisms, direction: int, earthquake: ScaledEarthquake) -> Pushover | Message:
    """The curve under a force at the top and the axial force without the earthquake, in the weaker sense."""
    ductile, column = brittle.ductile, brittle.column
    axial, span = np.array([each.mean() for each in column.at_rest[:, :, N].T]), float(ductile.spans[direction])
    levers = [max(float(ductile.lever(n)[direction]), 1e-9) for n in range(len(axial))]
    senses = np.array([[1.0, 1.0], [-1.0, -1.0]])
    yielding = np.array([
        uniaxial(built).resistance(np.full(2, held), senses)[:, direction] / lever
        for built, held, lever in zip(ductile.hinges, axial, levers, strict=True)
    ])  # fmt: skip
    if np.isnan(yielding).any():
        return message("The axial force alone is beyond the resistance of the section.")
    level, turned = divmod(int(yielding.argmin()), 2)
    curve, base = (hinge_curve(ductile.hinges[n], float(axial[n]), direction, 1 - 2 * turned) for n in (level, -1))
    if isinstance(curve, Message):
        return curve
    if isinstance(base, Message):
        return base
    (phi_y, phi_u, strength), lever = bilinear(curve), levers[level]
    # The part below the hinge stays elastic, with the stiffness of the base at yield.
    flexibility = ductile.hinges[-1].reduction * bilinear(base)[0] / base.resistance
    below = max(span**3 - lever**3, 0) / 3 * flexibility / lever

    def top(rotation: Floats | float, moment: Floats | float) -> Floats:
        return np.asarray((rotation * lever + moment * below) * column.height / span)

    def shear(rotation: Floats, moment: Floats | float) -> Floats:
        # The offset of the load from the hinge takes in the tilt of the part below it.
        tilt = max(span**2 - lever**2, 0) / 2 * flexibility * moment / lever
        return np.asarray(moment / lever + min(axial[level], 0) * (rotation + tilt))

    in_radians = scale_of("mrad")
    rotations, at_yield, ultimate = (
        in_radians * rules.rotation_at(phi, phi_y, lever) for phi in (curve.curvatures, phi_y, phi_u)
    )
    if (reduction := ductile.hinges[level].reduction) < 1:
        # A jacket brings yield forward and leaves θu where it is.
        marks = np.array([0.0, at_yield, max(float(ultimate), float(at_yield) * (1 + 1e-9))])
        rotations, at_yield = np.interp(rotations, marks, marks * [1, reduction, 1]), reduction * at_yield
    displacements, shears = top(rotations, curve.moments), shear(rotations, curve.moments)
    at_SLV = rules.theta_SLV(theta_SLC=rules.theta_SLC(theta_u=float(ultimate) / in_radians))
    allowed = in_radians * rules.theta_R(theta_SLV=at_SLV, M_y=strength, N_c=max(-axial[level], 1e-6), L_s=lever)
    moved = np.abs(column.displacements[:, direction]).max() * (earthquake.displacements * ductile.softening)[direction]
    return Pushover(
        level=column.levels[level][0],
        axial=float(axial[level]),
        displacements=displacements,
        shears=shears,
        first_order=curve.moments / lever,
        shear_resistance=_shear_resistance(brittle, direction, axial, rotations / at_yield),
        yield_point=(float(top(at_yield, strength)), float(shear(at_yield, strength))),
        ultimate_point=(float(displacements[-1]), float(shears[-1])),
        capacity=float(np.interp(allowed, rotations, displacements)),
        demand=float(moved),
        failure=curve.failure,
    )


def _shear_resistance(brittle: BrittleMechanisms, direction: int, axial: Floats, ductility: Floats) -> Floats:
    if any(section.fault for section in brittle.sections):
        return np.full(len(ductility), np.nan)
    unit, each = np.eye(2)[[direction]], []
    for level, section in enumerate(brittle.sections):
        for webs in section.directions:
            shares, held = section.demands(webs, unit, np.zeros(1))[2][0], np.full(len(ductility), axial[level])
            if (loaded := ~(shares < 1e-6)).any():
                resistances = brittle.resistances(level, webs, held, ductility[:, None] * unit)
                each.append((resistances[:, loaded] / shares[loaded]).min(axis=1))
    return np.asarray(np.min(each, axis=0))
