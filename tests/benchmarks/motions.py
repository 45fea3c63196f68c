"""How closely and how fast artificial records match their target, over random sites and seeds."""

import time

import numpy as np

from pierwright.core.codes.ch3_actions.earthquake import Spectrum
from pierwright.core.model.motions import ArtificialMotions
from pierwright.core.model.site import Hazard, Soil
from pierwright.core.motions.artificial import artificial_records
from pierwright.core.motions.spectra import response_spectrum
from pierwright.core.motions.target import TargetSpectrum

SITES = 40
PERIODS = np.geomspace(0.15, 6, 401)


def figures(random, soil):
    hazard = Hazard(ag=random.uniform(0.03, 0.45), F0=random.uniform(2.2, 3.2), Tc=random.uniform(0.15, 0.6))
    target = TargetSpectrum((Spectrum(hazard, soil),), has_vertical=True)
    started = time.perf_counter()
    records = artificial_records(ArtificialMotions(seed=int(random.integers(2**31))), target, 14, 7)
    seconds = time.perf_counter() - started
    ratios = np.array([response_spectrum(each, 0.01, PERIODS) for each in records[:7]]) / target.ordinates(PERIODS)
    return {
        "Mean spectrum of 7 over the target, 0.15 to 6 s": ratios.mean(axis=0),
        "Mean spectrum of 3 over the target": ratios[:3].mean(axis=0),
        "PGA of a horizontal record over ag S": np.abs(records[:14]).max(axis=1)
        / target.spectra[0].ground_acceleration,
        "Greatest correlation in a set": [np.abs(np.corrcoef(records) - np.eye(21)).max()],
        "Seconds for 21 records": [seconds],
    }


if __name__ == "__main__":
    generator = np.random.default_rng(0)
    found = [figures(generator, list(Soil)[n % len(Soil)]) for n in range(SITES)]
    for name in found[0]:
        values = np.concatenate([site[name] for site in found])
        print(f"| {name} | {values.min():.2f} to {values.max():.2f} |")
