"""What a vehicle that leaves the road does to the barrier, and the barrier to the deck. In m and kN."""

import math

from pierwright.core.codes.ch4_concrete.slabs import impact_energy
from pierwright.core.language import message
from pierwright.core.model.elements.barrier import Barrier, ErrantVehicle
from pierwright.core.working import Step


def vehicle_forces(vehicle: ErrantVehicle) -> tuple[float, float]:
    """The mean force along the barrier, and that square to it."""
    across = impact_energy(vehicle.mass, vehicle.speed, vehicle.angle) / vehicle.stopping_distance
    return across / math.tan(math.radians(vehicle.angle)), across


def vehicle_steps(vehicle: ErrantVehicle) -> list[Step]:
    along, across = vehicle_forces(vehicle)
    return [
        Step("Ek", message("Energy of the impact"), across * vehicle.stopping_distance, "kJ", "m (v sin α)² / 2"),
        Step("Fi,T", message("Mean force on the barrier"), across, "kN", "Ek / u"),
        Step("Fi,L", message("Force along the barrier"), along, "kN", "Fi,T / tan α"),
    ]


def _plastic_moment(barrier: Barrier) -> float:
    return barrier.plastic_modulus * barrier.overstrength * barrier.yield_strength / 1000


def post_force(barrier: Barrier) -> float:
    """The design force of one post on the deck: NTC 5.1.3.10."""
    return barrier.tested_force or barrier.factor * _plastic_moment(barrier) / barrier.arm


def post_steps(barrier: Barrier) -> list[Step]:
    moment, force = _plastic_moment(barrier), post_force(barrier)
    return [
        Step("Mpl", message("Plastic moment of a post"), moment, "kNm", "Wpl γov fyk"),
        Step("Vpl", message("Shear that goes with it"), moment / barrier.arm, "kN", "Mpl / a"),
        Step("Hd", message("Force of a post on the deck"), force, "kN", "" if barrier.tested_force else "k Vpl"),
        Step("Md", message("Moment at the foot of a post"), force * barrier.arm, "kNm", "Hd a"),
    ]
