"""Sizes steel dissipators so that every pier, in series with its devices, is equally stiff."""

from dataclasses import dataclass

import numpy as np

from pierwright.core.codes.ch7_seismic.analysis import allowed_cracked_stiffness
from pierwright.core.errors import InputError
from pierwright.core.frame.building import built_frame
from pierwright.core.frame.piers import lone_pier
from pierwright.core.frame.solver import Solver
from pierwright.core.language import N_, tr
from pierwright.core.model.antiseismic import Bilinear, BoucWen, MountedAt, Mounting
from pierwright.core.model.base import Choice, Model, entry
from pierwright.core.model.frame import Cracking, FrameSettings
from pierwright.core.model.regions import Axis
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.progress import no_progress
from pierwright.core.structure.editing import free_name
from pierwright.core.structure.layout import Layout


class YieldLaw(Choice):
    BILINEAR = "bilinear", N_("bilinear")
    BOUC_WEN = "bouc-wen", "Bouc-Wen"


class Sizing(Model):
    caption = N_("Sizing of dissipators")

    direction: Axis = entry("Direction", Axis.T)
    yield_force: float = entry("Yield force Fy", 800.0, "kN", ge=0.1, le=1e6, hint="Of every device")
    yield_shift: float = entry("Yield at Sy", 10.0, "mm", ge=0.1, le=1000, hint="On the softest pier")
    travel: float = entry("Travel ±", 150.0, "mm", gt=0, le=5000)
    force_ratio: float = entry("Force ratio", 1.15, ge=1, le=3, hint="The force at the travel, over Fy")
    count: int = entry("Number in a row", 1, ge=1, le=100, hint="There is a row under each deck end")
    law: YieldLaw = entry("Law", YieldLaw.BILINEAR)


@dataclass(frozen=True)
class SizedPier:
    """`count` devices, each with the first slope `stiffness` and the second `hardening`. In kN/m and mm."""

    position: int
    count: int
    pier_stiffness: float
    stiffness: float
    yield_shift: float
    hardening: float

    @property
    def together(self) -> float:
        return 1 / (1 / self.pier_stiffness + 1 / (self.count * self.stiffness))


def pier_stiffnesses(layout: Layout) -> dict[int, tuple[float, float]]:
    """Along L and T, of each bare pier pushed at its top: cracked and founded as in the frame."""
    viaduct, found = layout.viaduct, {}
    settings, site = viaduct.frame or FrameSettings(), viaduct.earthquake
    if site is None:
        raise InputError(tr("No earthquake is defined."))
    whole = built_frame(layout, no_progress)[0] if settings.cracking is Cracking.CURVATURE else None
    for n, support in enumerate(viaduct.support):
        try:
            if body := layout.body_at(n):
                shares = (
                    whole.piers[n].shares if whole else np.full((len(body.pieces), 2), allowed_cracked_stiffness(site))
                )
                pier = lone_pier(support.name, body, layout.substructure_at(n), settings, shares)
                alone, top = pier.structure, 6 * pier.top
                moved = Solver(alone).static(np.eye(6 * len(alone.points), 2, -top))
                found[n] = 1 / float(moved[top, 0]), 1 / float(moved[top + 1, 1])
        except InputError as error:
            raise InputError(f"{support.name}: {error}") from None
    if not found:
        raise InputError(tr("the viaduct has no piers"))
    return found


def evened_out(viaduct: Viaduct, stiffnesses: dict[int, tuple[float, float]], sizing: Sizing) -> list[SizedPier]:
    piers = {n: both[sizing.direction is Axis.T] for n, both in stiffnesses.items()}
    two_ends = {n: 0 < n < len(viaduct.support) - 1 and not viaduct.support[n].continuous for n in piers}
    counts = {n: sizing.count * (1 + two_ends[n]) for n in piers}
    softest, force = min(piers, key=piers.__getitem__), 1000 * sizing.yield_force
    flexibility = 1 / piers[softest] + sizing.yield_shift / (force * counts[softest])
    sized = []
    for n, pier in piers.items():
        shift = force * counts[n] * (flexibility - 1 / pier)
        if sizing.force_ratio * shift >= sizing.travel:
            text = N_("The devices on {name} would yield at {shift} mm, too near their travel. Lower Fy or Sy.")
            raise InputError(tr(text, name=viaduct.support[n].name, shift=round(shift)))
        hardening = (sizing.force_ratio - 1) * force / (sizing.travel - shift)
        sized.append(SizedPier(n, counts[n], pier, force / shift, shift, hardening))
    return sized


def with_sized_devices(viaduct: Viaduct, sized: list[SizedPier], sizing: Sizing) -> Viaduct:
    """They replace the dissipators and rubber bearings of those piers that way. Like piers share a device."""
    holding, supports = {device.id for device in viaduct.antiseismic if device.holds}, list(viaduct.support)
    replaced = set()
    for n in (pier.position for pier in sized):
        beside = [m for m in supports[n].mounted if m.at is not MountedAt.HALF_JOINTS]
        old = [m for m in beside if m.device in holding and m.direction is sizing.direction]
        supports[n] = supports[n].edited(mounted=[m for m in supports[n].mounted if m not in old])
        replaced |= {mounting.device for mounting in old}
    replaced -= {mounting.device for support in supports for mounting in support.mounted}
    devices = [device for device in viaduct.antiseismic if device.id not in replaced]
    made: dict[tuple[float, float], str] = {}
    for pier in sized:
        support, slopes = supports[pier.position], (float(round(pier.stiffness)), round(pier.hardening, 1))
        if slopes not in made:
            made[slopes] = free_name("a", (device.id for device in devices))
            law = Bilinear if sizing.law is YieldLaw.BILINEAR else BoucWen
            values = {"yield_force": sizing.yield_force, "stiffness": slopes[0], "hardening": slopes[1]}
            name = f"{support.name} {sizing.direction.value}"
            devices.append(law.new(id=made[slopes], name=name, travel=sizing.travel, **values))
        mounting = Mounting(device=made[slopes], direction=sizing.direction, count=sizing.count)
        supports[pier.position] = support.edited(mounted=[*support.mounted, mounting])
    return viaduct.edited(antiseismic=devices, support=supports)
