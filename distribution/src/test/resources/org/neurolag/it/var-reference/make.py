"""Writes samples.tsv, a simulated signal, and expected.tsv: what statsmodels, SciPy and NumPy make of it for analysis.yaml."""

import itertools
import pathlib
from typing import Callable

import numpy as np
import scipy
import statsmodels
from scipy import integrate, linalg, signal, stats
from statsmodels.stats.multitest import multipletests
from statsmodels.stats.stattools import durbin_watson
from statsmodels.tsa.api import VAR

HERE = pathlib.Path(__file__).parent
NAMES, M, N, RATE, MAX_ORDER, HERTZ = "ABC", 3, 409, 100, 4, 10
PAIRS = list(itertools.permutations(range(M), 2))
Array = np.ndarray
lines: list[str] = []


def expect(chain: str, table: str, key: str, **cells: float) -> None:
    values = " ".join(f"{column}={value:.11g}" for column, value in cells.items())
    lines.append(f"{chain}\t{table}\t{key}\t{values}")


def link(j: int, i: int) -> str:
    return f"source={NAMES[j]} target={NAMES[i]}"


def simulate() -> Array:
    """A acts on B and B on C, with correlated noises of unequal size."""
    first = np.array([[0.9, 0, 0], [0.8, 0.5, 0], [0, 0.1, 0.6]])
    second = np.array([[-0.5, 0, 0], [-0.2, -0.3, 0], [0, 0.1, -0.2]])
    mixing = np.array([[10, 3, 1], [0, 20, -2], [0, 0, 7]])
    x = np.random.default_rng(1).standard_normal((N, M)) @ mixing
    for n in range(2, N):
        x[n] += first @ x[n - 1] + second @ x[n - 2]
    return np.round(x + 5, 2)


def stacked(x: Array, order: int) -> Array:
    """Row, lag, channel."""
    return np.stack([x[order - k : N - k] for k in range(order + 1)], axis=1)


def regress(z: Array, sources: list[int]) -> tuple[Array, Array]:
    past = z[:, 1:, sources].reshape(len(z), -1)
    weights = np.linalg.lstsq(past, z[:, 0], rcond=None)[0]
    return weights, z[:, 0] - past @ weights


def log_ratio(z: Array) -> Array:
    """Target by source, from two regressions each."""
    left = [regress(z, [k for k in range(M) if k != j])[1] for j in range(M + 1)]
    squares = np.square(left).sum(axis=1)
    return np.log(squares[:M] / squares[M]).T


def polynomial(a: Array, hertz: float) -> Array:
    phases = np.exp(-2j * np.pi * hertz * np.arange(1, len(a) + 1) / RATE)
    return np.eye(M) - np.tensordot(phases, a, 1)


def measures(a: Array, noise: Array) -> dict[str, Array]:
    bar = polynomial(a, HERTZ)
    h = np.linalg.inv(bar)
    cross = h @ noise @ h.conj().T
    partial = np.linalg.inv(cross)
    a2, h2, variances = abs(bar) ** 2, abs(h) ** 2, np.diag(noise)
    powers = np.outer(np.diag(cross), np.diag(cross)).real
    return {
        "power": 2 * np.diag(cross).real / RATE,
        "coherence": abs(cross) ** 2 / powers,
        "imaginary-coherence": cross.imag**2 / powers,
        "partial-coherence": abs(partial) ** 2
        / np.outer(np.diag(partial), np.diag(partial)).real,
        "pdc": a2 / a2.sum(axis=0),
        "gpdc": a2 / variances[:, None] / (a2 / variances[:, None]).sum(axis=0),
        "dtf": h2 / h2.sum(axis=1, keepdims=True),
        "directed-coherence": h2 * variances / (h2 @ variances)[:, None],
    }


def gpdc(z: Array) -> Array:
    weights, u = regress(z, list(range(M)))
    return measures(weights.reshape(-1, M, M).swapaxes(1, 2), u.T @ u)["gpdc"]


def leads(z: Array, g: Callable[[Array], Array]) -> tuple[Array, Array]:
    def lead(rows: Array) -> Array:
        surplus = g(rows) - g(rows[:, ::-1])
        return surplus - surplus.T

    blocks = np.array_split(np.arange(len(z)), 20)
    variance = np.var([lead(np.delete(z, block, axis=0)) for block in blocks], axis=0)
    return lead(z), stats.t.sf(lead(z) / np.sqrt(19 * variance + np.eye(M)), 19)


def companion(a: Array) -> Array:
    return np.vstack([np.hstack(list(a)), np.eye(M * (len(a) - 1), M * len(a))])


def causality(a: Array, noise: Array, j: int, i: int) -> float:
    """From the Riccati equation of the whole state."""
    others = [k for k in range(M) if k != j]
    gain = np.eye(M * len(a), M)
    c, r = companion(a)[others], noise[np.ix_(others, others)]
    p = linalg.solve_discrete_are(
        companion(a).T, c.T, gain @ noise @ gain.T, r, s=gain @ noise[:, others]
    )
    return float(np.log(np.diag(c @ p @ c.T + r)[others.index(i)] / noise[i, i]))


def spectral_causality(a: Array, noise: Array, j: int, i: int) -> float:
    """Geweke's: of the target's innovation without the source, the share that its own noise does not explain."""
    others = [k for k in range(M) if k != j]
    # The model without the source is a long one, fitted to the exact autocovariances.
    lags, grid = 60, np.arange(1024) * RATE / 1024
    h = np.linalg.inv([polynomial(a, hertz) for hertz in grid])
    cross = (h @ noise @ h.conj().swapaxes(1, 2))[:, others][:, :, others]
    r = np.fft.ifft(cross, axis=0).real
    gram = np.block([[r[l - k] for l in range(lags)] for k in range(lags)])
    weights = np.hstack(r[1 : lags + 1]) @ np.linalg.inv(gram)
    phases = np.exp(-2j * np.pi * HERTZ * np.arange(1, lags + 1) / RATE)
    whitener = np.eye(M - 1) - np.tensordot(phases, np.hsplit(weights, lags), 1)
    row = (whitener @ np.linalg.inv(polynomial(a, HERTZ))[others])[others.index(i)]
    whole = (row @ noise @ row.conj()).real
    return float(np.log(whole * noise[i, i] / abs(row @ noise[:, i]) ** 2))


def breusch_godfrey(z: Array, lags: int = 3) -> dict[str, float]:
    u = regress(z, list(range(M)))[1]
    padded = np.vstack([np.zeros((lags, M)), u])
    own = [padded[lags - k : -k] for k in range(1, lags + 1)]
    past = np.hstack([z[:, 1:].reshape(len(z), -1), *own])
    left = u - past @ np.linalg.lstsq(past, u, rcond=None)[0]
    statistic = len(u) * (M - np.trace(np.linalg.solve(u.T @ u, left.T @ left)))
    df = lags * M * M
    return {"statistic": statistic, "df": df, "p": stats.chi2.sf(statistic, df)}


def wider(x: Array) -> None:
    """The measures that need the whole spectrum."""
    fit = VAR(x).fit(2, trend="n")
    a, noise = fit.coefs, fit.sigma_u_mle

    def flow(hertz: float) -> Array:
        return abs(np.linalg.inv(polynomial(a, hertz))) ** 2

    inflow = integrate.quad_vec(flow, 0, RATE / 2, epsrel=1e-12)[0].sum(axis=1)
    ffdtf = flow(HERTZ) / inflow[:, None]
    ddtf = ffdtf * measures(a, noise)["partial-coherence"]
    for j, i in PAIRS:
        for name, value in {
            "ffdtf": ffdtf[i, j],
            "ddtf": ddtf[i, j],
            "spectral-granger": spectral_causality(a, noise, j, i),
        }.items():
            expect("wider", "connectivity", f"measure={name} {link(j, i)}", value=value)


def model(chain: str, a: Array, noise: Array) -> None:
    for j, i in itertools.product(range(M), repeat=2):
        expect(chain, "noise", link(j, i), value=noise[i, j])
        for k in range(len(a)):
            expect(chain, "coefficients", f"lag={k + 1} {link(j, i)}", value=a[k, i, j])


def yule_walker(x: Array) -> None:
    r = [x[k:].T @ x[: N - k] / N for k in range(3)]
    weights = np.hstack(r[1:]) @ np.linalg.inv(np.block([[r[0], r[1]], [r[1].T, r[0]]]))
    model(
        "yule-walker",
        np.array(np.hsplit(weights, 2)),
        r[0] - weights @ np.hstack(r[1:]).T,
    )


def least_squares(x: Array) -> None:
    chain = "least-squares"
    scores = VAR(x).select_order(MAX_ORDER, trend="n").ics
    for ours, theirs in {
        "sbc": "bic",
        "aic": "aic",
        "hq": "hqic",
        "fpe": "fpe",
    }.items():
        for order, score in enumerate(scores[theirs][-MAX_ORDER:], 1):
            score = np.log(score) if ours == "fpe" else score
            expect(chain, "var-orders", f"criterion={ours} order={order}", score=score)
    fit = VAR(x).fit(int(np.argmin(scores["bic"][-MAX_ORDER:])) + 1, trend="n")
    a, noise, order = fit.coefs, fit.sigma_u_mle, fit.k_ar
    expect(
        chain, "var", "criterion=sbc", order=order, log_det=np.linalg.slogdet(noise)[1]
    )
    model(chain, a, noise)

    white = fit.test_whiteness(order + 20, adjusted=True)
    expect(chain, "diagnose", "test=stability", statistic=1 / min(abs(fit.roots)))
    expect(
        chain,
        "diagnose",
        "test=ljung-box",
        statistic=white.test_statistic,
        df=white.df,
        p=white.pvalue,
    )
    values = measures(a, noise)
    hertz, welch = signal.welch(x, RATE, nperseg=2 * RATE, axis=0, nfft=256)
    for i, name in enumerate(NAMES):
        expect(
            chain,
            "diagnose",
            f"test=durbin-watson channel={name}",
            statistic=durbin_watson(fit.resid)[i],
        )
        expect(
            chain,
            "spectrum",
            f"channel={name}",
            power=values["power"][i],
            welch=np.interp(HERTZ, hertz, welch[:, i]),
        )
    del values["power"]

    z = stacked(x, order)
    expect(chain, "diagnose", "test=breusch-godfrey", **breusch_godfrey(z))
    freedom = len(z) - M * order
    f = np.expm1(log_ratio(z)) * freedom / order
    lead, p_lead = leads(z, log_ratio)
    q_lead = multipletests([p_lead[i, j] for j, i in PAIRS], method="fdr_bh")[1]
    by_gpdc, p_gpdc = leads(z, gpdc)
    for k, (j, i) in enumerate(PAIRS):
        p = stats.f.sf(f[i, j], order, freedom)
        expect(
            chain,
            "granger",
            link(j, i),
            value=causality(a, noise, j, i),
            f=f[i, j],
            p=p,
        )
        expect(
            chain,
            "granger",
            link(j, i),
            lead=lead[i, j],
            p_lead=p_lead[i, j],
            q_lead=q_lead[k],
        )
        expect(
            chain,
            "connectivity",
            f"measure=gpdc {link(j, i)}",
            lead=by_gpdc[i, j],
            p_lead=p_gpdc[i, j],
        )
        for name, value in values.items():
            expect(
                chain, "connectivity", f"measure={name} {link(j, i)}", value=value[i, j]
            )


samples = simulate()
np.savetxt(
    HERE / "samples.tsv", samples, "%.2f", "\t", header="\t".join(NAMES), comments=""
)
least_squares(samples - samples.mean(axis=0))
yule_walker(samples - samples.mean(axis=0))
wider(samples - samples.mean(axis=0))
versions = f"statsmodels {statsmodels.__version__}, SciPy {scipy.__version__} and NumPy {np.__version__}"
(HERE / "expected.tsv").write_text(
    "\n".join([f"# Made by make.py with {versions}.", *lines, ""])
)
