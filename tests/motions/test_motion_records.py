import math

import numpy as np
import pytest

from pierwright.core.checks.motions import compatibility_records, review_motions
from pierwright.core.checks.records import Check, Verdict
from pierwright.core.codes.ch3_actions.earthquake import Spectrum
from pierwright.core.errors import Cancelled, InputError
from pierwright.core.files.project import load_project, save_project
from pierwright.core.model.motions import ArtificialMotions, GroundMotions, Origin, Record
from pierwright.core.model.paths import with_part
from pierwright.core.model.project import Project
from pierwright.core.model.project_variants import applied, with_edit, with_variant
from pierwright.core.model.samples import Samples
from pierwright.core.model.site import Earthquake, Hazard, Soil
from pierwright.core.motions.artificial import artificial_records, envelope
from pierwright.core.motions.editing import keeping_records, with_records
from pierwright.core.motions.grouping import with_groups_formed
from pierwright.core.motions.groups import motion_groups, with_generated
from pierwright.core.motions.histories import integrated
from pierwright.core.motions.matching import scaled_to_target
from pierwright.core.motions.spectra import response_spectrum
from pierwright.core.motions.target import TargetSpectrum, target_of
from pierwright.core.structure.starters import with_new_viaduct

MOTIONS = ("viaduct", "motions")


def project_with(motions, ag=0.25):
    project = with_new_viaduct(Project(), False)
    site = Earthquake(soil=Soil.C, SLV=Hazard(ag=ag, F0=2.4, Tc=0.35))
    return project.edited(viaduct=project.viaduct.edited(earthquake=site, motions=motions))


def stored(origin=Origin.ARTIFICIAL, **factors):
    recipe = GroundMotions(artificial=ArtificialMotions(count=3))
    motions = with_generated(recipe, target_of(project_with(None).viaduct))
    records = [record.edited(origin=origin) for record in motions.record]
    return motions.edited(record=records, group=[group.edited(**factors) for group in motions.group])


def failing(motions, period=None, isolated=False):
    records = review_motions(project_with(motions).viaduct, period, isolated).records
    return [(record.check, record.combination) for record in records if record.verdict is not Verdict.PASS]


@pytest.mark.parametrize("damping", [0.0, 0.05, 0.2])
def test_a_sudden_acceleration_overshoots_as_in_closed_form_even_between_samples(damping):
    peaks = response_spectrum(np.ones(300), 0.02, np.array([0.031, 0.07, 0.5, 3.0]), damping)
    assert peaks == pytest.approx(1 + math.exp(-math.pi * damping / math.sqrt(1 - damping**2)), rel=0.002)


def test_a_ramp_and_a_resonant_sine_give_their_closed_forms():
    times, periods = np.arange(6001) * 0.005, np.array([0.4, 1.3, 7.0])
    x = np.pi / periods
    ramp = response_spectrum(np.minimum(times, 1), 0.005, periods, 0)
    assert ramp == pytest.approx(1 + np.abs(np.sin(x)) / x, rel=1e-3)
    assert response_spectrum(np.sin(4 * np.pi * times), 0.005, np.array([0, 0.5])) == pytest.approx([1, 10], rel=0.002)


def test_the_spectrum_of_noise_agrees_with_a_state_space_solver():
    from scipy.signal import lsim

    noise, times = np.random.default_rng(2).normal(size=203), np.arange(203) * 0.01
    for period in (0.6, 2.5):
        omega = 2 * np.pi / period
        _, response, _ = lsim(([omega**2], [1, 0.1 * omega, omega**2]), noise, times)
        assert response_spectrum(noise, 0.01, np.array([period]))[0] == pytest.approx(np.abs(response).max(), rel=1e-9)


def test_a_rising_acceleration_integrates_exactly():
    times = np.arange(11) * 0.1
    velocities, displacements = integrated(times, 0.1)
    assert velocities == pytest.approx(9.80665 * times**2 / 2)
    assert displacements == pytest.approx(9.80665 * times**3 / 6)


@pytest.mark.parametrize(("seed", "soil"), list(enumerate(Soil)))
def test_artificial_records_match_come_to_rest_and_are_uncorrelated(seed, soil):
    random = np.random.default_rng(seed)
    hazard = Hazard(ag=random.uniform(0.04, 0.4), F0=random.uniform(2.2, 3), Tc=random.uniform(0.15, 0.55))
    site, periods = Spectrum(hazard, soil), np.geomspace(0.15, 6, 131)
    records = artificial_records(ArtificialMotions(seed=seed), TargetSpectrum((site,), True), 7, 3)
    spectra = np.array([response_spectrum(record, 0.01, periods) for record in records])
    for rows, curve in ((slice(7), site.elastic), (slice(3), site.elastic), (slice(7, 10), site.vertical)):
        ratios = spectra[rows].mean(axis=0) / curve(periods)
        assert 0.9 < ratios.min() < ratios.max() < 1.3
    assert np.abs(np.corrcoef(records) - np.eye(10)).max() < 0.1
    assert np.abs(records[:7]).max(axis=1).mean() == pytest.approx(1.05 * site.ground_acceleration, rel=0.05)
    velocities, displacements = integrated(records, 0.01)
    assert np.abs([velocities[:, -1], displacements[:, -1], records[:, 0], records[:, -1]]).max() < 1e-9
    assert np.abs(displacements).max() < 2 * site.ground_displacement


def test_the_envelope_has_the_durations_of_the_recipe():
    shape = envelope(ArtificialMotions(duration=30.0, stationary=14.0))
    assert len(shape) == 3001
    assert (shape > 1 - 1e-9).sum() == 1401


def test_the_seed_decides_the_records_and_generation_can_be_cancelled():
    target = target_of(project_with(None).viaduct)
    one, two = (artificial_records(ArtificialMotions(seed=11), target, count) for count in (1, 2))
    assert np.array_equal(one[0], two[0])
    assert not np.allclose(one, artificial_records(ArtificialMotions(seed=12), target, 1))

    def stop(fraction):
        raise Cancelled

    with pytest.raises(Cancelled):
        artificial_records(ArtificialMotions(seed=13), target, 1, progress=stop)


def test_the_recipe_follows_the_worst_soil_and_the_vertical_rule():
    viaduct = project_with(GroundMotions(artificial=ArtificialMotions(count=3)), ag=0.1).viaduct
    groups = motion_groups(viaduct)
    assert [group.accelerations.shape for group in groups] == [(2501, 3)] * 3
    assert not any(group.accelerations[:, 2].any() for group in groups)
    softer = with_part(viaduct, ("support", 1, "soil"), Soil.D)
    assert Verdict.FAIL in [record.verdict for record in compatibility_records(softer, groups, 1.0, False)]
    assert review_motions(softer, 1.0).verdict is Verdict.PASS


def test_a_group_is_resampled_padded_and_scaled():
    records = [{"id": "x", "step": 0.02, "samples": [0, 0.2, 0.4]}, {"id": "y", "step": 0.01, "samples": [0.1, 0.3]}]
    motions = GroundMotions(record=records, group=[{"name": "G", "x": "x", "y": "y", "z": "y", "scale": 2.0}])
    (group,) = motion_groups(project_with(motions).viaduct)
    assert group.step == 0.01
    expected = [[0, 0.2, 0.4, 0.6, 0.8], [0.2, 0.6, 0, 0, 0], [0.1, 0.3, 0, 0, 0]]
    assert pytest.approx(np.array(expected)) == group.accelerations.T


@pytest.mark.parametrize(
    ("origin", "scale", "expected"),
    [
        (Origin.ARTIFICIAL, 1.0, []),
        (Origin.ARTIFICIAL, 1.5, []),
        (Origin.ARTIFICIAL, 0.85, ["X", "Y"]),
        (Origin.NATURAL, 1.0, []),
        (Origin.NATURAL, 1.3, ["XY"]),
        (Origin.NATURAL, 0.85, ["XY"]),
        (Origin.SIMULATED, 0.85, []),
        (Origin.SIMULATED, 0.75, ["XY"]),
    ],
)
def test_each_kind_of_record_has_its_own_tolerance(origin, scale, expected):
    assert failing(stored(origin, scale=scale)) == [(Check.MOTION_SPECTRUM, axis) for axis in expected]


def test_a_pair_that_passes_with_one_weak_axis_says_so():
    motions = stored(Origin.NATURAL, scale=1.3)
    weak = [r.edited(samples=Samples(r.samples.values / 2)) if "Y" in r.name else r for r in motions.record]
    lower = review_motions(project_with(motions.edited(record=weak)).viaduct).spectrum_records[0]
    assert lower.verdict is Verdict.PASS
    assert "Along Y alone it falls to 0.6" in lower.reason
    assert "Along X" not in lower.reason


def test_the_range_of_periods_follows_the_structure():
    def without_long_waves(record):
        waves = np.fft.rfft(record.samples.values) * (np.fft.rfftfreq(2501, 0.01) > 0.22)
        return record if record.vertical else record.edited(samples=Samples(np.fft.irfft(waves, 2501)))

    motions = stored()
    motions = motions.edited(record=[without_long_waves(record) for record in motions.record])
    assert not failing(motions)
    assert failing(motions, 2.5)
    assert not failing(motions, 2.0, isolated=True)
    assert review_motions(project_with(stored()).viaduct, 7.0).verdict is Verdict.NOT_CHECKED


def test_too_few_repeated_short_or_flat_groups_fail():
    motions = stored()
    first, second, _ = motions.group
    assert (Check.MOTION_COUNT, "") in failing(motions.edited(group=(first, second)))
    assert (Check.MOTION_COUNT, "") in failing(motions.edited(group=(*motions.group, first.edited(name="again"))))
    assert (Check.MOTION_COUNT, "") in failing(with_part(motions, ("group", 0, "y"), first.x))
    assert (Check.MOTION_COUNT, "Z") in failing(stored(z=None))
    cut = with_part(motions, ("record", 0, "samples"), Samples(motions.record[0].samples.values[:2000]))
    assert (Check.MOTION_DURATION, "G1 X") in failing(cut)


def test_grouping_and_scaling_recover_weakened_records():
    weakened = [
        record.edited(id="", samples=Samples(record.samples.values / (5 if record.vertical else 2 + n // 3)))
        for n, record in enumerate(stored(Origin.NATURAL).record)
    ]
    motions = with_groups_formed(with_records(None, weakened))
    assert failing(motions)
    motions = scaled_to_target(motions, target_of(project_with(None).viaduct), 2.0)
    assert [group.scale for group in motions.group] == pytest.approx([2, 3, 4], rel=0.05)
    assert [group.vertical_scale for group in motions.group] == pytest.approx([5] * 3, rel=0.05)
    assert not failing(motions)
    assert with_records(motions, weakened[:1]) == motions
    assert [group.name for group in keeping_records(motions, motions.record[1:]).group] == ["G2", "G3"]
    with pytest.raises(InputError, match="no pairs"):
        with_groups_formed(with_records(None, weakened[:4]), pair_unmatched=True)


@pytest.mark.parametrize("suffix", [".h5", ".toml"])
def test_records_are_saved_whole_in_the_base_and_in_a_variant(tmp_path, suffix):
    base = project_with(None)
    for whole in (project_with(stored()), with_variant(base, "shaken", with_part(base, MOTIONS, stored()))):
        save_project(whole, tmp_path / f"p{suffix}")
        loaded = load_project(tmp_path / f"p{suffix}")
        assert applied(loaded, loaded.variant_names[-1]).project.viaduct.motions == stored()


def test_a_new_record_of_the_base_keeps_off_the_id_of_a_variant():
    base, own, other = project_with(stored()), *(Record(name=n, step=0.01, samples=[0, 1]) for n in "ab")
    whole = with_variant(base, "more", with_part(base, MOTIONS, with_records(stored(), [own])))
    whole = with_edit(whole, None, with_part(whole, MOTIONS, with_records(stored(), [other])))
    assert [record.name for record in applied(whole, "more").project.viaduct.motions.record[-2:]] == ["b", "a"]


@pytest.mark.parametrize("samples", [[0.1], [0, math.nan], [0, 11], [0, True], [0, "1"], [0, 10**400], [0.0] * 200_001])
def test_bad_samples_are_refused(samples):
    with pytest.raises(InputError, match="samples"):
        Record.parse({"step": 0.001, "samples": samples})
