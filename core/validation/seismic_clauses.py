"""The seismic clauses, branch by branch, against their arithmetic."""

import numpy as np

from pierwright.core.codes.ch3_actions import earthquake, motions
from pierwright.core.codes.ch3_actions.earthquake import Spectrum
from pierwright.core.codes.ch7_seismic import history, joints, piers
from pierwright.core.language import N_
from pierwright.core.model.motions import Origin
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Ductility, Hazard, Soil, Topography, UseClass
from pierwright.core.validation.comparison import Case, Comparisons
from pierwright.core.validation.comparison import by_formula as row

_NTC, _OLD = Edition.NTC2018, Edition.NTC2008
_A, _B = Ductility.HIGH, Ductility.LOW


def _spectra() -> Comparisons:
    def site(soil: Soil, ag: float = 0.3, topography: Topography = Topography.T1) -> Spectrum:
        return Spectrum(Hazard(ag=ag, F0=2.5, Tc=0.25), soil, topography)

    found = [
        *(earthquake.reference_period(100, each) for each in UseClass),
        earthquake.reference_period(10, UseClass.SECOND),
    ]
    yield row("VR [a]", found, "NTC 2018 2.4.3", "70; 100; 150; 200; 35")
    basis = "NTC 2018 Tab. 3.2.IV"
    soils = "1; 1; 1; 1.2; 1.4 - 0.4 × 0.75; 1; 1.5; 1.7 - 0.6 × 0.75; 1; 1.8; 2.4 - 1.5 × 0.75; 0.9"
    soils += "; 1.6; 2 - 1.1 × 0.75; 1"
    yield row("SS", [site(soil, ag).S for soil in Soil for ag in (0.05, 0.3, 0.5)], basis, soils)
    corners = "1; 1.1 / 0.25^0.2; 1.05 / 0.25^0.33; 1.25 / 0.25^0.5; 1.15 / 0.25^0.4"
    yield row("CC", [site(soil).CC for soil in Soil], basis, corners)
    yield row("ST", [site(Soil.A, 0.3, each).S for each in Topography], "NTC 2018 Tab. 3.2.V", "1; 1.2; 1.2; 1.4")
    yield row("η", [earthquake.damping_factor(each) for each in (10, 40)], "NTC 2018 [3.2.4]", "sqrt(10 / 15); 0.55")
    rock = site(Soil.A)
    branches = "0.3 × (1 + 2.5) / 2; 0.75; 0.75 × 0.25; 0.75 × 0.25 × 2.8 / 16"
    yield row("Se [g]", rock.elastic(np.array([0.25 / 6, 0.2, 1, 4])), "NTC 2018 [3.2.2]", branches)
    yield row("Sd,min [g]", rock.design(4.0, 3.0), "NTC 2018 3.2.3.5", "0.2 × 0.3")
    branches = "P = 0.3 × 1.35 × 2.5 × sqrt(0.3); P × (1 + 1 / 2.5) / 2; P × 0.15 / 0.5; P × 0.15 / 4"
    yield row("Sve [g]", rock.vertical(np.array([0.025, 0.5, 2])), "NTC 2018 [3.2.8]", branches)
    found = [float(site(soil).displacement(8.0)) / site(soil).ground_displacement for soil in Soil]
    tails = "; ".join(f"2.5 - 1.5 × (8 - {TE}) / (10 - {TE})" for TE in (4.5, 5, 6, 6, 6))
    yield row("SDe / dg, 8 s", found, "NTC 2018 [3.2.11]", tails)
    yield row("SDe / dg, 12 s", rock.displacement(12.0) / rock.ground_displacement, "NTC 2018 [3.2.11]", "1")
    yield row("SDe, 1 s [m]", rock.displacement(1.0), "NTC 2018 [3.2.10]", "0.75 × 0.25 × 9.81 / (2 × π)^2")
    found = [earthquake.displacement_ductility(1.5, period, 0.5) for period in (0.6, 0.25, 0.05)]
    yield row("μd", found, "NTC 2018 [7.3.9]", "1.5; 1 + 0.5 × 0.5 / 0.25; 5 × 1.5 - 4")
    yield row("Tmax, ag", [earthquake.LONGEST_PERIOD, earthquake.LEAST_AG_FOR_VERTICAL], "NTC 2018 3.2.3", "4; 0.15")


def _piers() -> Comparisons:
    found = [piers.slenderness_limit(np.array([0.25]), edition)[0] for edition in (_NTC, _OLD)]
    yield row("λlim", found, "NTC 2018 [4.1.41]; NTC 2008 4.1.2.1.7.2", "25 / 0.5; 15.4 × 0.7 / 0.5")
    found = [piers.nominal_stiffness_share(2), piers.OUT_OF_PLUMB]
    yield row("EI / Ecm Ic, θi", found, "NTC 2018 4.1.2.3.9.3; EN 1992-1-1 5.2", "0.3 / 1.2 / (1 + 0.5 × 2); 1 / 200")
    yield row("FRdu [kN]", piers.local_resistance(0.5, 9, 20), "EN 1992-1-1 (6.63)", "3 × 20000 × 0.5^2")
    found = [
        piers.behaviour_factor(*each) for each in ((_B, 4, 0.1), (_A, 1.05, 0.1), (_A, 4, 0.45), (Ductility.NONE, 4, 0))
    ]
    found += [piers.regularity_factor(spread) for spread in (1.5, 4)]
    yield row("q0, KR", found, "NTC 2018 7.9.2.1", "1.5; 3.5 × sqrt(1.05 / 3); 3.5 - 0.5 × 2.5; 1; 1; 2 / 4")
    found = [piers.overstrength(1, 0), piers.overstrength(3.5, 0.3), *map(piers.foundation_overstrength, (_A, _B))]
    yield row("γRd", found, "NTC 2018 [7.9.7], 7.2.5", "1; 1.4 × (1 + 2 × 0.2^2); 1.3; 1.1")
    found = [*map(piers.compression_limit, (_A, _B)), *(piers.unconfined_axial_limit(h, _NTC) for h in (False, True))]
    yield row("ν", [*found, piers.LARGEST_SEISMIC_AXIAL], "NTC 2018 7.9", "0.55; 0.65; 0.08; 0.2; 0.6")
    found = [
        piers.required_confinement(d, _NTC, c, 1.2, nu, nu) for d in (_A, _B) for c in (False, True) for nu in (0.5, 0)
    ]
    hoops = "A = (1.2 × 0.37 + 0.13) × 0.5; B = (1.2 × 0.28 + 0.13) × 0.5"
    hoops += "; A; 0.67 × 0.18; 1.4 × A; 0.18; B; 0.67 × 0.12; 1.4 × B; 0.12"
    yield row("ωwd", found, "NTC 2018 7.9.6.1.1", hoops)
    found = [piers.required_confinement(_A, _OLD, circular, 1.2, nu, 0) for circular, nu in ((False, 0.6), (True, 0.1))]
    yield row("ωwd", found, "NTC 2008 7.9.6.2", "0.33 × 1.2 × 0.6 - 0.07; 1.4 × 0.12")
    found = [piers.hinge_length(*each) for each in ((_A, 20, 2, 0.28), (_A, 5, 2, 0.3), (_B, 13, 2, 0.1))]
    yield row("Lh [m]", found, "NTC 2018 7.9.6.1.3", "0.2 × 20; 1.5 × 2; 13 × (1 - 1 / 1.3)")
    found = [piers.dowel_resistance(0.001, fcd, 400) for fcd in (9, 25)]
    yield row("Vdd [kN]", found, "NTC 2018 7.4.4.5.1", "1.3 × sqrt(9 × 400); 0.25 × 400")
    found = [piers.LARGEST_MASS_RATIO, piers.LARGEST_ECCENTRICITY, piers.LARGEST_DRIFT_SENSITIVITY, piers.SQUAT]
    found += [piers.LARGEST_WALL_SLENDERNESS, piers.WIDEST_LEGS, piers.STEADYING_WEIGHT]
    basis = "NTC 2018 7.9, 7.3.1, Tab. 5.1.V"
    yield row("m / M, e / L, θ, α, b / t, sT, γG", found, basis, "0.2; 0.05; 0.2; 2; 8; 0.2; 0.9")


def _joints() -> Comparisons:
    found = [joints.ground_shift((100, 60), (Soil.D, Soil.B), 19, 100)]
    found += [joints.ground_shift((30, 40), (soil, soil), 10, 100) for soil in (Soil.D, Soil.C)]
    yield row("dij [mm]", found, "NTC 2018 3.2.4.2", "1.25 × 40; 1.25 × 50 × 2.3 / 10; 1.25 × 50 × 3 / 10")
    shift = joints.ground_shift((30, 40), (Soil.C, Soil.C), 20, 200)
    yield row("dij, 20 m [mm]", shift, "NTC 2018 3.2.4.2", "12.5 + 50 × (1 - exp(-1.25 × 0.1^0.7))")
    yield row("vs [m/s]", [*joints.LEAST_WAVE_SPEED.values()], "NTC 2018 Tab. 3.2.II", "800; 360; 180; 100; 100")
    found = [*(joints.structure_shift(30, 40, edition) for edition in (_NTC, _OLD)), joints.seat_length(150)]
    yield row("dEs, ls [mm]", found, "NTC 7.2.2, 7.9.5.3.4", "1.25 × 50; 50; 400 + 150")
    found = [joints.RailTravel(1, 1, 1, *each).total for each in ((25, 0.25), (5, 0.3), (5, 0.1))]
    found += [joints.RailTravel(110, 100, 110, 25, 0.1).total, joints.RailTravel(1, 1, 1, 5, 0.1).bearing]
    yield row("EL, δb [mm]", found, "RFI", "3.3 × 25 + 100; 150; 100; 0.45 × (220 + 4 × 0.55 × 100 + 220); 50 + 15")
    found = [joints.SLC_OVER_SLV, joints.SEISMIC_TEMPERATURE_SHARE, joints.TEMPERATURE_MARGIN]
    yield row("SLC / SLV, ψ2, kT", found, "NTC 2018 7.3.3.3, Tab. 5.1.VI, 5.2.2.4", "1.25; 0.5; 1.5")
    yield row("γs, γE", [joints.STATIC_STRAIN_LIMIT, joints.SEISMIC_STRAIN_LIMIT], "EN 1337-3; C11.9.7", "1; 2")
    yield row("K [kN/mm]", joints.pad_stiffness(1.4, 1e5, 50), "G A / t", "1.4 × 100 / 50")


def _records() -> Comparisons:
    one = np.ones(1)
    found = [float(history.design_value(np.arange(1.0, count + 1))) for count in (6, 7)]
    yield row("Ed, n = 6, 7", found, "NTC 2018 7.3.5", "6; (1 + 7) / 2")
    offset = history.offset_after_damage(one, 50 * one, 100 * one, 10)
    yield row("d0 [mm]", offset, "NTC 2018 7.10.6.2.2", "(50 - 100 / 10) / 2")
    yield row("q", history.ISOLATED_Q, "NTC 2018 7.10.6.2.1", "1")
    found = [motions.longest_checked(*each) for each in ((0.5, False), (1.5, False), (2.5, True))]
    found += [motions.SHORTEST_CHECKED, motions.LEAST_DURATION, motions.LEAST_STATIONARY]
    yield row("T [s]", found, "NTC 2018 3.2.3.6", "2; 2 × 1.5; 1.2 × 2.5; 0.15; 25; 10")
    found = [*motions.tolerance([Origin.NATURAL]), motions.tolerance([Origin.SIMULATED])[0], motions.PAIR_FACTOR]
    yield row("Sa / Se, α, n", [*found, motions.LEAST_GROUPS], "NTC 2018 3.2.3.6, 7.3.5", "0.9; 1.3; 0.8; sqrt(2); 3")


def clauses() -> Comparisons:
    for part in (_spectra, _piers, _joints, _records):
        yield from part()


CASES = (Case("seismic-clauses", N_("Seismic clauses"), clauses),)
