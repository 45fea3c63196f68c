"""The clauses on railway decks, slabs and webs, branch by branch, against their arithmetic."""

import numpy as np

from pierwright.core.checks.elements.track import design_force
from pierwright.core.codes.ch4_concrete import slabs, webs
from pierwright.core.codes.ch5_bridges import barriers, rail_service, real_trains, track_interaction
from pierwright.core.deck.impact import post_force
from pierwright.core.deck.slab_loads import effects_at
from pierwright.core.language import N_
from pierwright.core.model.elements.barrier import Barrier, Parapet
from pierwright.core.model.elements.passage import Construction
from pierwright.core.model.elements.slab import Cut, Slab, SlabAction
from pierwright.core.model.elements.track import Fastening
from pierwright.core.model.settings import Edition
from pierwright.core.model.site import Maintenance
from pierwright.core.validation.comparison import Case, Comparisons
from pierwright.core.validation.comparison import by_formula as row


def _railway() -> Comparisons:
    rules, speeds = rail_service, (120, 125, 200, 210)
    bands = "80 / 4; 94.76 / 4^0.748; 23.58 / 21^0.592; 94.76 / 21^0.748"
    yield row("n0 [Hz]", [rules.frequency_band(length) for length in (4, 21)], "NTC 2018 [5.2.2-4]", bands)
    found = [rules.characteristic_length([30.0] * count) for count in (1, 3, 7)]
    yield row("LΦ [m]", found, "NTC 2018 Tab. 5.2.II", "30; 1.3 × 30; 1.5 × 30")
    found = [
        *(rules.t_max(V=speed) for speed in speeds),
        rules.TWIST_BASE,
        rules.TOTAL_TWIST,
        real_trains.GREATEST_TWIST,
    ]
    yield row("t", found, "NTC 2018 5.2.3.2.2.1", "4.5; 3; 3; 1.5; 3; 6; 1.2")
    plan = [(*rules.horizontal_limits(v, True), rules.horizontal_limits(v, False)[1]) for v in (120, 200, 250)]
    yield row("θ, R", plan, "NTC 2018 Tab. 5.2.VIII", "3.5; 1700; 3500; 2; 6000; 9500; 1.5; 14000; 17500")
    found = [
        *map(real_trains.acceleration_limit, (True, False)),
        real_trains.HIGHEST_FREQUENCY,
        *rules.rotation_limits(1),
        *rules.rotation_limits(2),
    ]
    yield row("a, n, θ", found, "EN 1990 A2.4.4", "3.5; 5; 30; 6.5; 10; 3.5; 5")
    found = [
        real_trains.least_damping(kind, 10)
        for kind in (Construction.STEEL, Construction.PRESTRESSED, Construction.REINFORCED)
    ]
    yield row("ζ [%]", found, "EN 1991-2 Tab. 6.6", "0.5 + 0.125 × 10; 1 + 0.07 × 10; 1.5 + 0.07 × 10")
    found = [real_trains.defect_factor(10, 16, 36, care) for care in Maintenance]
    yield row(
        "1 + φ″", found, "EN 1991-2 (C.6)", "φ = 10 / 22 / 100 × (56 / exp(1) + 50 / exp(0.25)); 1 + φ / 2; 1 + φ"
    )
    found = [
        track_interaction.RAIL_COMPRESSION,
        track_interaction.RAIL_TENSION,
        track_interaction.LEAST_TRACK_RADIUS,
        real_trains.SPEED_MARGIN,
        real_trains.LEAST_SPEED,
    ]
    yield row("σc, σt, R, kv, v", found, "EN 1991-2 6.5.4.5, 6.4.6.2", "72; 92; 1500; 1.2; 40 × 3.6")
    yield row("β", [rules.beta(L_phi=length) for length in (8, 9, 90, 91)], "NTC 2018 5.2.2.2.3", "1; 1.1; 1.1; 1")
    yield row("R [m]", rules.R(L=30, delta_h=9), "NTC 2018 [5.2.11]", "30^2 / (8 × 0.009)")
    tracks = ((True, Fastening.TYPE_K), (False, Fastening.TYPE_K), (False, Fastening.ELASTIC))
    laws = "20; 12.5; 60; 2; 50; 50; 80; 0.5; 13; 13; 35; 0.5"
    yield row(
        "q0, q0,e, q80, u0", [track_interaction.slip_law(*each) for each in tracks], "Circolare 2019 C5.2.2.5", laws
    )
    found = [track_interaction.q(q_0=20, q_80=60, q_v=load) for load in (40, 88, 150)]
    yield row("q [kN/m]", found, "Circolare 2019 C5.2.2.5", "20 + 40 / 2; 20 + 40 × 1.1; 20 + 40 × 150 / 80")
    found = [design_force(forces) for forces in ((100, 300, 200), (900, 300, 200))]
    yield row(
        "Fd [kN]", found, "NTC 2018 Tab. 5.2.V, 5.2.VI", "1.45 × 500 + 1.5 × 0.6 × 100; 1.45 × 0.8 × 500 + 1.5 × 900"
    )
    length = "2 × (3 + 11 + 3 + 3.525 / 2) + (18 + 2) × 18"
    yield row("HSLM-A1, L [m]", real_trains.hslm_a()["HSLM-A1"][-1, 0], "EN 1991-2 Fig. 6.12", length)
    found_trains = [
        ((len(t) - 14) / 2, t[8, 0] - t[6, 0], t[7, 0] - t[6, 0], t[0, 1]) for t in real_trains.hslm_a().values()
    ]
    for symbol, values, table in zip(
        ("N", "D [m]", "d [m]", "P [kN]"),
        np.transpose(found_trains),
        (
            "18; 17; 16; 15; 14; 13; 13; 12; 11; 11",
            "18; 19; 20; 21; 22; 23; 24; 25; 26; 27",
            "2; 3.5; 2; 3; 2; 2; 2; 2.5; 2; 2",
            "170; 200; 180; 190; 170; 180; 190; 190; 210; 210",
        ),
        strict=True,
    ):
        yield row(f"HSLM-A, {symbol}", values, "EN 1991-2 Tab. 6.3", table)


def _slabs() -> Comparisons:
    plain = Slab.new(length=2.5, thickness=0.3, kerb_width=1.5, footway="open", barrier=None, parapet=Parapet.new())
    roots = [effects_at(plain.edited(kerb_height=height), Cut.new()) for height in (0.29, 0.30)]
    moments = "300 × 2 / (0.9 + 2 × 2 + 1.2) + 300 / 2 × 0.225 / (0.9 + 2 × 0.225 + 1.2); 300 × 0.5 / (0.9 + 1 + 1.2)"
    yield row("m, S1 [kNm/m]", [root[SlabAction.TANDEM].hogging.m for root in roots], "NTC 2018 5.1.2.1", moments, 1e-4)
    found = [roots[1][SlabAction.PARAPET].hogging.m, barriers.LEAST_PARAPET_HEIGHT]
    yield row("m, hp", found, "NTC 2018 5.1.3.10", "1.5 × (1.1 + 0.3 + 0.3 / 2); 1.1")
    posts = [Barrier.new(plastic_modulus=100, yield_strength=300, arm=1.4, height=each) for each in (1.6, 0.8)]
    found = [post_force(plain, post).force for post in posts]
    yield row("Hd [kN]", found, "NTC 2018 5.1.3.10", "1.5 × 30 / (1 - 0.05); 1.5 × 30 / (0.8 - 0.1 - 0.05)")
    found = []
    for to_edge, at_joint in ((5, False), (0.1, False), (5, True), (0.1, True)):
        perimeter = slabs.control_perimeter(0.4, 0.4, 0.2, to_edge, at_joint)
        found += [perimeter.u_1(c_1=0.4, c_2=0.4, d=0.2, e=to_edge), perimeter.beta]
    lengths = "1.6 + 0.8 × π; 1.15; 1.4 + 0.4 × π; 1.4; 1.2 + 0.4 × π; 1.4; 0.9 + 0.2 × π; 1.5"
    yield row("u1, β", found, "EN 1992-1-1 6.4.2", lengths)
    found = [slabs.a_s_min(f_ctm=fctm, f_yk=450, d=0.25) for fctm in (3, 2)]
    yield row("as,min [mm²/m]", found, "NTC 2018 [4.1.45]", "0.26 × 3 / 450 × 250000; 0.0013 × 250000")


def _webs() -> Comparisons:
    found = [webs.b_w_nom[grouted](b=0.4, ducts=size) for size, grouted in ((0.048, True), (0.1, True), (0.1, False))]
    yield row("bw,nom [m]", found, "EN 1992-1-1 6.2.3(6)", "0.4; 0.4 - 0.5 × 0.1; 0.4 - 1.2 × 0.1")
    found = [webs.V_Rd_s(V_Rsd=500, A_sb=area, f_yd=400) for area in (1000, 2000)]
    yield row("VRd,s [kN]", found, "NTC 2018 4.1.6.1.1", "500 + 400; 2 × 500")
    found = [
        webs.s_max(edition, d=d) for edition, d in ((Edition.NTC2018, 0.4), (Edition.NTC2018, 2), (Edition.EC2, 2))
    ]
    yield row("smax [mm]", found, "NTC 2018 4.1.6.1.1; EN 1992-1-1 (9.6N)", "0.8 × 400; 1000 / 3; 0.75 × 2000")


def clauses() -> Comparisons:
    for part in (_railway, _slabs, _webs):
        yield from part()


CASES = (Case("deck-clauses", N_("Clauses on railway decks, slabs and webs"), clauses),)
