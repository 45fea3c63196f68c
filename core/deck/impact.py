"""What a vehicle that leaves the road does to the barrier, and the barrier to the deck. In m and kN."""

from typing import NamedTuple

from pierwright.core.codes.book import Quantity, Working
from pierwright.core.codes.ch5_bridges import barriers
from pierwright.core.language import N_
from pierwright.core.model.elements.barrier import Barrier, ErrantVehicle
from pierwright.core.model.elements.slab import Slab
from pierwright.core.model.settings import Edition


class PostForce(NamedTuple):
    """The design force of one post on the deck, and its height above the foot of the post."""

    force: float
    arm: float


def vehicle_forces(work: Working, vehicle: ErrantVehicle) -> tuple[float, float]:
    """Write down the impact of a vehicle, and return its mean force along the barrier and that square to it."""
    work.apply(barriers.E_k, M=vehicle.mass, v=vehicle.speed, alpha=vehicle.angle)
    across = work.apply(barriers.F_across, u=vehicle.stopping_distance)
    return work.apply(barriers.F_along), across


def _arm(work: Working, slab: Slab, barrier: Barrier) -> float:
    """The stated arm, unless it reaches above the height that the code sets: a longer one would lower the force."""
    if barrier.height:
        work.apply(barriers.h, h_b=barrier.height)
    else:
        work.given(barriers.h.result, barriers.HIGHEST_IMPACT, barriers.BARRIERS.under(work.edition))
    work.given(Quantity("hk", N_("Foot of the post above the road"), "m"), slab.kerb_above_road)
    work.given(Quantity("a0", N_("Arm as stated"), "m"), barrier.arm)
    return float(work.derive(barriers.ARM, "min(a0; max(h - hk; 0.1 m))"))


def post_force(slab: Slab, barrier: Barrier, work: Working | None = None) -> PostForce:
    """The force that a post passes to the slab by NTC 5.1.3.10, written down in `work` if there is one."""
    work = work or Working(Edition.NTC2018)
    work.apply(barriers.M_pl, W_pl=barrier.plastic_modulus, gamma_ov=barrier.overstrength, f_yk=barrier.yield_strength)
    arm = work.given(barriers.ARM, barrier.arm) if barrier.tested_force else _arm(work, slab, barrier)
    work.apply(barriers.V_pl)
    if barrier.tested_force:
        force = work.given(barriers.H_d.result, barrier.tested_force)
    else:
        force = work.apply(barriers.H_d, k=barrier.factor)
    work.derive(Quantity("Md", N_("Moment at the foot of a post"), "kNm"), "Hd a")
    return PostForce(force, arm)
