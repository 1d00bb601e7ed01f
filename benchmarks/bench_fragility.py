"""Fragility of 84 simulated channels for 60 s at 1000 Hz, whole process, beside NumPy with a process on each core."""

import multiprocessing
import os
import sys

import numpy as np

import harness
import intracranial

CHANNELS, RATE, SECONDS, WINDOW, STEP = 84, 1000, 60, 250, 125
SINES = np.arange(1, 101) / 100
POINTS = np.sqrt(1 - SINES**2) + 1j * SINES


def is_stable(a: np.ndarray) -> bool:
    """By repeated squaring, which is several times faster than the eigenvalues."""
    while np.vdot(a, a) >= 1:
        if not abs(a.trace()) < len(a):
            return False
        a = a @ a
    return True


def stable_model(x: np.ndarray) -> np.ndarray:
    now, following = x[:-1], x[1:]
    values, vectors = np.linalg.eigh(now.T @ now)
    cross = following.T @ now @ vectors
    weights = len(now) / np.sqrt((following**2).mean(0))[:, None]

    def ridge(penalty: float) -> np.ndarray:
        return cross / (values + penalty * weights) @ vectors.T

    low, high = 1e-4, 10.0
    a = ridge(low)
    for _ in range(0 if is_stable(a) else 20):
        middle = (low + high) / 2
        if is_stable(fit := ridge(middle)):
            a, high = fit, middle
        else:
            low = middle
    return a


def fragility(x: np.ndarray) -> np.ndarray:
    """Partial fractions over the eigenvalues give all points in a few products. They need distinct eigenvalues."""
    values, v = np.linalg.eig(stable_model(x))
    w = np.linalg.inv(v)
    poles = 1 / (values[:, None] - POINTS)
    gaps = values[:, None] - values
    np.fill_diagonal(gaps, np.inf)
    g = w @ w.T
    squares = (-2 * v * (v @ (g / gaps).T)) @ poles + (
        v * v * g.diagonal()
    ) @ poles**2
    m = v * (v.conj() @ (w @ w.conj().T / (1 - values[:, None] * values.conj())).T)
    lengths = (m.sum(1)[:, None] - 2 * (m * values) @ poles).real
    rr, qq = (lengths + squares.real) / 2, (lengths - squares.real) / 2
    least = 1 / np.sqrt((rr - (squares.imag / 2) ** 2 / qq).max(1))
    return 1 - least / least.max()


def window_at(start: int) -> np.ndarray:
    return fragility(samples[start : start + WINDOW] / scale)


def main() -> None:
    work = harness.folder("fragility")
    intracranial.write(work / "grid.vhdr", CHANNELS, RATE, SECONDS)
    (work / "analysis.yaml").write_text("recordings: grid.vhdr\nsteps: [fragility]\n")
    run = harness.neurolag("run", work / "analysis.yaml", "--out", work / "results")
    ours, peer = harness.in_turns(
        run,
        [sys.executable, __file__, work / "grid.eeg", work / "numpy.txt"],
        {"OPENBLAS_NUM_THREADS": "1"},
    )
    table = np.genfromtxt(work / "results/tables/fragility.tsv", names=True)
    difference = abs(table["fragility"] - np.loadtxt(work / "numpy.txt").ravel()).max()

    print(
        f"  Neurolag, with its report: {ours.seconds:.2f} s; NumPy: {peer.seconds:.2f} s"
    )
    harness.at_most("largest difference", difference, 1e-5)
    harness.at_least("times as fast as NumPy", peer.seconds / ours.seconds, 1)
    harness.at_most("MB", ours.megabytes, 500)


if __name__ == "__main__":
    samples = np.fromfile(sys.argv[1], "<f4").reshape(-1, CHANNELS).astype(float)
    scale = 10 ** np.floor(np.log10(samples.max()))
    starts = range(0, len(samples) - WINDOW + 1, STEP)
    with multiprocessing.get_context("fork").Pool(len(os.sched_getaffinity(0))) as pool:
        np.savetxt(sys.argv[2], pool.map(window_at, starts, chunksize=4))
