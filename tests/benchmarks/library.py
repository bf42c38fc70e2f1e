"""The library and the command. Each benchmark yields rows (what, ours, baseline, ratio, target)."""

import subprocess
import sys
import timeit
import tracemalloc
from functools import partial

import numpy as np
from scipy.special import spence

from hypcore import Prism, piece_volume
from tests import precise
from tests.driving import EXPLORER
from tests.hypcore.base.test_accuracy import EXTREMES
from tests.support import EXISTING, ROOT, radians


def median_seconds(work, repeat):
    return float(np.median(timeit.repeat(work, number=1, repeat=repeat)))


def irregular(n):
    return np.radians([[80], [70], [75]]) + np.random.default_rng(n).uniform(-0.1, 0.1, (3, n))


def on_spence(alpha1, alpha2, beta1, beta2, gamma, ell):
    """Proposition 3 written directly, with 16 calls of `spence`."""
    a1, a2, a3, a5, a6 = np.exp(1j * np.array([gamma, alpha2, alpha1, beta1, beta2]))
    a4 = np.exp(ell)
    product = a1 * a2 * a3 * a4 * a5 * a6
    terms = [(1, c) for c in (1, a1 * a2 * a4 * a5, a1 * a3 * a4 * a6, a2 * a3 * a5 * a6)]
    terms += [(-1, -c) for c in (a1 * a2 * a3, a1 * a5 * a6, a2 * a4 * a6, a3 * a4 * a5)]
    q0, q2 = sum(s * c for s, c in terms) / product, sum(s * product / c for s, c in terms)
    q1 = -sum((a - 1 / a) * (b - 1 / b) for a, b in ((a1, a4), (a2, a5), (a3, a6)))
    total = 0
    for side in (1, -1):
        z = (-q1 + side * np.sqrt((q1**2 - 4 * q0 * q2).real + 0j)) / (2 * q2)
        for sign, c in terms:
            total += side * sign * (spence(1 - c * z).imag + np.angle(1 - c * z) * np.log(np.abs(c * z)))
    return total / 4


def pieces():
    args = *np.radians([90, 90, 60, 60, 72]), np.linspace(0.01, 3, 10_000)
    assert np.median(np.abs(piece_volume(*args) - on_spence(*args))) < 1e-13
    ours, theirs = (
        median_seconds(partial(piece_volume, *args), 31),
        median_seconds(partial(on_spence, *args), 5),
    )
    yield (
        "`piece_volume`, a piece",
        f"{ours * 100:.2f} µs",
        f"{theirs * 100:.1f} µs",
        f"{theirs / ours:.0f}× faster",
        "40×",
    )


def prisms():
    pentagons = [
        partial(Prism, *radians(case))
        for case in EXISTING
        if len(set(case["gamma"])) == len(case["gamma"]) == 5
    ]
    times = [1000 * median_seconds(work, 101) for work in pentagons]
    yield "an irregular `Prism`, n = 5", f"{min(times):.2f}–{max(times):.2f} ms", "", "", "about 1 ms"
    costs = []
    for n in (10_000, 1000):
        work = partial(Prism, *irregular(n))
        tracemalloc.start()
        work()
        peak = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        costs.append((1000 * median_seconds(work, 21), peak))
    for (what, unit), large, small in zip((("time", "ms"), ("memory", "MB")), *costs, strict=True):
        yield (
            f"n = 10,000 against 1,000, {what}",
            f"{large:.1f} {unit}",
            f"{small:.1f} {unit}",
            f"{large / small:.1f}×",
            "12×",
        )


def command():
    runs = [*EXPLORER, "solve"], [sys.executable, "-c", "import numpy, scipy.optimize"]
    works = [partial(subprocess.run, run, check=True, capture_output=True, cwd=ROOT) for run in runs]
    ours, theirs = np.median([[median_seconds(work, 1) for work in works] for _ in range(11)], axis=0)
    yield "`solve`, whole process", f"{ours:.2f} s", f"{theirs:.2f} s", f"{ours / theirs:.2f}×", "1.3×"


def accuracy():
    for case, args in EXTREMES.items():
        prism = Prism.regular(*args)
        ell, volume = precise.prism(prism.alpha, prism.beta, prism.gamma, prism.ell)
        errors = f"{float(abs(volume - prism.volume)):.0e}, {float(abs(ell - prism.ell)):.0e}"
        yield (
            f"errors of volume and ℓ*: {case}",
            errors,
            "mpmath",
            "",
            f"{prism.volume_error:.0e}, {prism.ell_error:.0e}",
        )
