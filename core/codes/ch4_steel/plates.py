"""Steel plates under direct stress: EN 1993-1-1 5.5 and 6.3, EN 1993-1-5 3 and 4. In N and mm."""

import math
from dataclasses import dataclass

MODULUS, SHEAR_MODULUS, UNIT_WEIGHT = 210_000.0, 210_000.0 / 2.6, 78.5
CURVE_C, CURVE_D = 0.49, 0.76
_YIELD = {"S235": (235, 215), "S275": (275, 255), "S355": (355, 335), "S420": (420, 390), "S460": (460, 430)}


def yield_strength(grade: str, thickness: float) -> float:
    """Up to 40 mm, and up to 80 mm: NTC Tab. 4.2.I."""
    return float(_YIELD[grade][thickness > 40])


def epsilon(fy: float) -> float:
    return math.sqrt(235 / fy)


def euler_stress(thickness: float, width: float) -> float:
    """σE: EN 1993-1-5 A.1."""
    return 190_000 * (thickness / width) ** 2


def outstand_limits(eps: float) -> tuple[float, float, float]:
    """The greatest c / t of classes 1 to 3 in uniform compression: EN 1993-1-1 Table 5.2."""
    return 9 * eps, 10 * eps, 14 * eps


def internal_limits(eps: float, compressed: float = 1.0, psi: float = 1.0) -> tuple[float, float, float]:
    """Likewise; `compressed` is α, the share in compression when the section is plastic."""
    alpha = max(compressed, 1e-6)
    first, second = (396 / (13 * alpha - 1), 456 / (13 * alpha - 1)) if alpha > 0.5 else (36 / alpha, 41.5 / alpha)
    third = 42 / (0.67 + 0.33 * psi) if psi > -1 else 62 * (1 - psi) * math.sqrt(-psi)
    return min(first, third) * eps, min(second, third) * eps, third * eps


@dataclass(frozen=True)
class ShearLag:
    """EN 1993-1-5 Table 3.1."""

    alpha: float
    kappa: float

    @classmethod
    def of(cls, width: float, thickness: float, stiffeners: float, length: float) -> "ShearLag":
        """`stiffeners` is their area within the `width` b0, and `length` is Le."""
        alpha = math.sqrt(1 + stiffeners / (width * thickness))
        return cls(alpha, alpha * width / length)

    @property
    def sagging(self) -> float:
        k = self.kappa
        return 1.0 if k <= 0.02 else 1 / (1 + 6.4 * k**2) if k <= 0.7 else 1 / (5.9 * k)

    @property
    def hogging(self) -> float:
        k = self.kappa
        return 1.0 if k <= 0.02 else 1 / (1 + 6 * (k - 1 / (2500 * k)) + 1.6 * k**2) if k <= 0.7 else 1 / (8.6 * k)

    @property
    def end(self) -> float:
        return min(0.55 + 0.025 / self.kappa, 1.0) * self.sagging


def internal_factor(psi: float) -> float:
    """kσ: EN 1993-1-5 Table 4.1, for ψ from 1 to -3."""
    if psi >= 0:
        return 8.2 / (1.05 + psi)
    return 7.81 - 6.29 * psi + 9.78 * psi**2 if psi > -1 else 5.98 * (1 - psi) ** 2


def outstand_factor(psi: float) -> float:
    """kσ with the greatest compression at the free edge: EN 1993-1-5 Table 4.2."""
    return 0.57 - 0.21 * psi + 0.07 * psi**2


def plate_slenderness(ratio: float, eps: float, factor: float) -> float:
    return ratio / (28.4 * eps * math.sqrt(factor))


def internal_reduction(slenderness: float, psi: float = 1.0) -> float:
    """ρ: EN 1993-1-5 (4.2)."""
    if slenderness <= 0.5 + math.sqrt(0.085 - 0.055 * psi):
        return 1.0
    return min((slenderness - 0.055 * (3 + psi)) / slenderness**2, 1.0)


def outstand_reduction(slenderness: float) -> float:
    """ρ: EN 1993-1-5 (4.3)."""
    return 1.0 if slenderness <= 0.748 else min((slenderness - 0.188) / slenderness**2, 1.0)


def buckling_phi(slenderness: float, imperfection: float) -> float:
    return 0.5 * (1 + imperfection * (slenderness - 0.2) + slenderness**2)


def buckling_reduction(slenderness: float, imperfection: float = CURVE_C) -> float:
    """χ: EN 1993-1-1 (6.49)."""
    phi = buckling_phi(slenderness, imperfection)
    return min(1 / (phi + math.sqrt(phi**2 - slenderness**2)), 1.0)


def orthotropic_factor(aspect: float, gamma: float, delta: float) -> float:
    """kσ,p in uniform compression: EN 1993-1-5 (A.2)."""
    if aspect <= gamma**0.25:
        return ((1 + aspect**2) ** 2 + gamma - 1) / (aspect**2 * (1 + delta))
    return 2 * (1 + math.sqrt(gamma)) / (1 + delta)


@dataclass(frozen=True)
class StiffenedPanel:
    """A plate with equal flats in uniform compression: EN 1993-1-5 4.5. NaN where it cannot act as a plate."""

    area_ratio: float
    gamma: float
    plate_stress: float
    plate_slenderness: float
    plate_reduction: float
    column_stress: float
    radius: float
    eccentricity: float
    imperfection: float
    column_slenderness: float
    column_reduction: float
    weight: float
    reduction: float


def stiffened_panel(
    width: float | None, length: float, thickness: float, pitch: float, flat: tuple[float, float], fy: float
) -> StiffenedPanel:
    """`flat` is its depth and thickness. Without `width`, as at a free edge, the panel is a row of columns."""
    (depth, flat_thickness), eps = flat, epsilon(fy)
    plate, rib, apart = pitch * thickness, depth * flat_thickness, (depth + thickness) / 2
    area = plate + rib
    inertia = (plate * thickness**2 + rib * depth**2) / 12 + plate * rib / area * apart**2
    kept = plate * internal_reduction(plate_slenderness(pitch / thickness, eps, 4.0))
    kept += rib * outstand_reduction(plate_slenderness(depth / flat_thickness, eps, outstand_factor(1.0)))
    column_stress = math.pi**2 * MODULUS * inertia / (area * length**2)
    radius, eccentricity = math.sqrt(inertia / area), apart * max(plate, rib) / area
    imperfection = CURVE_C + 0.09 * eccentricity / radius
    column_slenderness = math.sqrt(kept / area * fy / column_stress)
    reduction = chi = buckling_reduction(column_slenderness, imperfection)
    gamma = inertia / (pitch * thickness**3 / 10.92)
    plate_stress = slenderness = rho = weight = math.nan
    if width and width >= 4 * pitch and length / width >= 0.5:  # A.1 needs three stiffeners
        plate_stress = orthotropic_factor(length / width, gamma, rib / plate) * euler_stress(thickness, width)
        slenderness = math.sqrt(kept / area * fy / plate_stress)
        rho, weight = internal_reduction(slenderness), min(max(plate_stress / column_stress - 1, 0.0), 1.0)
        reduction = (rho - chi) * weight * (2 - weight) + chi
    as_plate = gamma, plate_stress, slenderness, rho
    as_column = column_stress, radius, eccentricity, imperfection, column_slenderness, chi
    return StiffenedPanel(kept / area, *as_plate, *as_column, weight, reduction)


def critical_moment(
    length: float, compressed: float, stretched: float, apart: float, torsion: float, load_height: float = 0.0
) -> float:
    """Mcr of an I section in uniform bending, from the lateral inertias of its flanges and their distance."""
    lateral = compressed + stretched
    share, euler = compressed / lateral, math.pi**2 * MODULUS * lateral / length**2
    wagner = (0.8 if share > 0.5 else 1.0) * (2 * share - 1) * apart / 2
    arm = 0.5 * load_height - wagner
    return euler * (math.sqrt(share * (1 - share) * apart**2 + SHEAR_MODULUS * torsion / euler + arm**2) - arm)
