"""The stresses and buckling multipliers that the user takes from a plate model of a steel girder."""

from collections.abc import Iterator

from pierwright.core.checks.elements.steel_strength import FLANGES, WEBS, design_strength, placed, web_of
from pierwright.core.checks.elements.steel_stresses import equivalent_stress, general_method, stiffened_plate
from pierwright.core.checks.records import Check, CheckRecord, compared, unproven
from pierwright.core.codes.ch4_steel import steel_clauses as clauses
from pierwright.core.deck.girder_effective import Sense, buckled
from pierwright.core.deck.girder_layout import GirderLayout
from pierwright.core.deck.girder_section import Wing
from pierwright.core.language import message
from pierwright.core.model.elements.steel import SteelGirder
from pierwright.core.model.elements.steel_parts import BucklingMode, PlateKind, PlateStress
from pierwright.core.working import Step


def mode_check(girder: SteelGirder, mode: BucklingMode) -> CheckRecord:
    chi, working = general_method(mode.ultimate / mode.critical, "√(αult,k / αcr,op)")
    capacity = Step("αRd", message("Resistance"), chi * mode.ultimate / girder.gamma_M1, "", "χ αult,k / γM1")
    return compared(Check.STEEL_LATERAL_BUCKLING, clauses.GENERAL_METHOD, 1.0, capacity.value, "", *working, capacity)


def _local_buckling(girder: SteelGirder, wings: list[Wing], stress: float) -> Iterator[CheckRecord]:
    """Of a flange without flats, or with a bay wider than their pitch."""

    def kept(wing: Wing) -> float:
        return sum(piece.area for piece in buckled(wing, girder.web_thickness)[0]) / sum(p.area for p in wing.pieces)

    def expected(wing: Wing) -> float:
        return wing.panel.area_ratio * wing.panel.reduction if wing.panel else 1.0

    if weaker := [wing for wing in wings if kept(wing) < expected(wing) - 1e-9]:
        wing = min(weaker, key=kept)
        share, strength = (
            Step("ρ", message("Effective share of the area"), kept(wing)),
            design_strength(girder, wing.fy, True),
        )
        capacity = Step("σRd", message("Resistance"), share.value * strength.value, "MPa", "ρ fyd")
        record = compared(
            Check.STEEL_PLATE_BUCKLING, clauses.REDUCED_STRESS, stress, capacity.value, "MPa", share, strength, capacity
        )
        yield placed(record, FLANGES[wing.on_top])


def _web_buckling(layout: GirderLayout, row: PlateStress) -> Iterator[CheckRecord]:
    """A stress at a point does not tell its gradient, so this can prove a web but not fail it."""
    girder, middle = layout.girder, layout.length / 2
    bent = (layout.effective(n, middle, sense) for n in layout.checked for sense in (Sense.SAGGING, Sense.HOGGING))
    rho = min((part.reduction for each in bent for top, part in each.parts if top is None), default=1.0)
    chi = min(1.0, *(web_of(girder, shallow).reduction for shallow in WEBS))
    if (rho < 1 and row.sigma_x < 0) or (chi < 1 and row.tau):
        strength = design_strength(girder, layout.section(0).web_fy, True)
        total = ((min(row.sigma_x, 0.0) / rho) ** 2 + 3 * (row.tau / chi) ** 2) / strength.value**2
        working = (
            Step("ρ", message("Reduction as a plate"), rho),
            Step("χw", message("Reduction for buckling"), chi),
            strength,
            Step("η", message("Their interaction"), total, "", "(σx / (ρ fyd))² + 3 (τ / (χw fyd))²"),
        )
        record = compared(Check.STEEL_PLATE_BUCKLING, clauses.REDUCED_STRESS, total, 1.0, "", *working)
        reason = message("The web may buckle under these stresses: give the forces of that section in their place.")
        yield placed(unproven(record, reason), WEBS[False])


def plate_stress_checks(layout: GirderLayout, row: PlateStress) -> Iterator[CheckRecord]:
    girder, on_top, in_web = layout.girder, row.plate is PlateKind.TOP, row.plate is PlateKind.WEB
    wings = [wing for index in layout.checked for wing in layout.section(index).flange(on_top)]
    fy, level = (layout.section(0).web_fy, WEBS[False]) if in_web else (min(w.fy for w in wings), FLANGES[on_top])
    yield placed(equivalent_stress(design_strength(girder, fy), row.sigma_x, row.sigma_z, row.tau), level)
    if in_web:
        yield from _web_buckling(layout, row)
    elif row.sigma_x < 0:
        yield from stiffened_plate(girder, wings, -row.sigma_x, -row.sigma_x)
        yield from _local_buckling(girder, wings, -row.sigma_x)
