"""The fits, on annual log growth. Arrays are state × year, with regressors on a last axis."""

from dataclasses import dataclass

import numpy as np

# Before seeing data, a pooled coefficient is taken to be within about 0.5 of zero, and a state's
# own within about 0.2 of the pooled one.
POOLED_SPREAD, OWN_SPREAD = 0.5, 0.2
# Wider gaps come from activities too small to matter, and would swamp the fit.
WIDEST_GAP = 0.5
DRIFT_YEARS = 10
# An estimate reaches this many years past its benchmarks, so the drift is fitted at that distance.
HORIZON = 2
# A local signal may drift from its activity, by about this much a year.
LOCAL_DRIFT_SPREAD = 0.02


@dataclass(frozen=True)
class Fit:
    pooled: np.ndarray  # one for each regressor
    by_state: np.ndarray
    persistence: float  # how much of a state's past drift carries on
    drift: np.ndarray  # what does carry on, a year, by state


def fit_gaps(gaps: np.ndarray, signals: np.ndarray, weights: np.ndarray) -> Fit:
    """gap = Σ β·signal + γ·(past mean residual), with β pooled and then nudged for each state.

    `gaps` are official growth less the baseline's, NaN where there is none; `weights` are the
    activity's shares of the states' GDP.
    """
    gaps = np.clip(gaps, -WIDEST_GAP, WIDEST_GAP)
    residuals = gaps - signals @ _pooled(signals, gaps, weights)
    past = np.zeros_like(gaps)
    for year in range(HORIZON, gaps.shape[1]):
        past[:, year] = _mean_drift(residuals[:, : year - HORIZON + 1])
    terms = np.dstack([signals, past])
    pooled = _pooled(terms, gaps, weights)
    own = fit_each(signals, gaps - terms @ pooled, OWN_SPREAD)
    by_state = np.maximum(pooled[:-1] + own, 0)
    return Fit(pooled[:-1], by_state, float(pooled[-1]), pooled[-1] * _mean_drift(residuals))


def fit_each(regressors: np.ndarray, targets: np.ndarray, spread: float) -> np.ndarray:
    """A ridge regression for each state on its own years."""
    usable = np.isfinite(targets)
    x, y = regressors * usable[..., None], np.where(usable, targets, 0)
    noise = (y**2).sum(axis=1) / np.maximum(usable.sum(axis=1), 1) + 1e-18
    transposed = x.transpose(0, 2, 1)
    normal = transposed @ x + noise[:, None, None] / spread**2 * np.eye(x.shape[-1])
    return np.linalg.solve(normal, transposed @ y[..., None])[..., 0]


def fit_local(signals: np.ndarray, residuals: np.ndarray) -> tuple[np.ndarray, float]:
    """residual = Σ β·signal + drift, by ridge on one state's years; no β is negative.

    The noise is first taken to be all of the residuals, then what the fit leaves of them, with two
    imaginary years that it does not explain. So a short history is shrunk the more.
    """
    from scipy.optimize import nnls

    usable, count = np.isfinite(residuals), signals.shape[1]
    y = np.clip(residuals[usable], -WIDEST_GAP, WIDEST_GAP)
    if len(y) < 2:
        return np.zeros(count), 0.0
    trend = LOCAL_DRIFT_SPREAD / POOLED_SPREAD
    x = np.column_stack([signals[usable], np.tile([trend, -trend], (len(y), 1))])
    noise = spread = np.mean(y**2) + 1e-18
    for _ in range(2):
        penalty = np.sqrt(noise) / POOLED_SPREAD * np.eye(count + 2)
        fitted = nnls(np.vstack([x, penalty]), np.pad(y, (0, count + 2)))[0]
        noise = (np.sum((y - x @ fitted) ** 2) + 2 * spread) / (len(y) + 2)
    *slopes, up, down = fitted
    return np.array(slopes), float(trend * (up - down)) if any(slopes) else 0.0


def log_ratio(numerator: np.ndarray, denominator: np.ndarray) -> np.ndarray:
    """NaN unless both are positive."""
    usable = (numerator > 0) & (denominator > 0)
    return np.log(np.where(usable, numerator, np.nan) / np.where(usable, denominator, 1))


def _pooled(regressors: np.ndarray, targets: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Weighted ridge with no negative coefficient: more of a proxy never means less output."""
    from scipy.optimize import nnls

    count, usable = regressors.shape[-1], np.isfinite(targets) & (weights > 0)
    if not count or not usable.any():
        return np.zeros(count)
    root = np.sqrt(weights[usable] / weights[usable].mean())
    x, y = regressors[usable] * root[:, None], targets[usable] * root
    penalty = (np.sqrt(np.mean(y**2)) + 1e-9) / POOLED_SPREAD * np.eye(count)
    return nnls(np.vstack([x, penalty]), np.concatenate([y, np.zeros(count)]))[0]


def _mean_drift(residuals: np.ndarray) -> np.ndarray:
    """Two imaginary years of zero keep a short history from counting in full."""
    recent = residuals[:, -DRIFT_YEARS:]
    return np.nansum(recent, axis=1) / (np.isfinite(recent).sum(axis=1) + 2)
