"""One activity's price indicator, in every state."""

from collections.abc import Mapping, Sequence

import numpy as np

from regional_gdp.config.model import Signals
from regional_gdp.gdp.accounts.economy import Coefficient
from regional_gdp.gdp.calibrated import gaps
from regional_gdp.gdp.calibrated.activity import DRIFT, Fitted, Panel, fitted_choice, idle, stacked
from regional_gdp.gdp.calibrated.regression import POOLED_SPREAD, fit_each, fit_gaps, log_ratio
from regional_gdp.gdp.calibrated.signals import read_signal
from regional_gdp.indicators.choices import Choice
from regional_gdp.methods.chaining import moving_base

_WIDEST_PRICE_GAP = 1.0


def calibrated_price(
    panel: Panel,
    signals: Mapping[str, Signals],
    national: Choice,
    national_volume: Choice,
    consumer_prices: Sequence[Choice | None],
) -> Fitted:
    """log P = log Brazil's + Σ β·gap + drift·t, as for volume, on prices over consumer prices.

    A state with no such gap has instead its own coefficients on prices that all states share.
    """
    benchmarked, shape = panel.grid.benchmarked, (len(panel.frames), *national.table.shape)
    pooled = [
        read_signal(proxies, panel.contexts(name, "price"), panel.part(name))
        for name, chosen in signals.items()
        for proxies in chosen.price_gap
    ]
    common = [
        read_signal([proxy], panel.contexts(name, "price"), panel.part(name))
        for name, chosen in signals.items()
        for proxy in chosen.price
    ]
    deflator = np.array([p.table if p else np.ones(national.table.shape) for p in consumer_prices])
    value = moving_base(national.table * national_volume.table).mean(axis=1)
    inflation = np.log(value / moving_base(national_volume.table).mean(axis=1))[benchmarked][1:]
    gap = log_ratio(panel.official.current, panel.official.previous_prices)[:, 1:] - inflation

    def annual_changes(levels: np.ndarray) -> np.ndarray:
        return np.diff(levels[:, benchmarked].mean(axis=2), axis=1)

    found = [
        gaps.quarterly_gap((r.values / deflator) ** r.part[:, None, None], panel.sizes, benchmarked)
        for r in pooled
    ]
    levels, measured = stacked([level for level, _ in found], shape), [has for _, has in found]
    has_gap = np.asarray(stacked(measured, shape).any(axis=(1, 2, 3)))
    fit = fit_gaps(gap, annual_changes(levels), panel.shares) if has_gap.any() else None
    prices = stacked([gaps.cumulative_growth(r.values / deflator) for r in common], shape)
    own = fit_each(
        annual_changes(prices), np.clip(gap, -_WIDEST_PRICE_GAP, _WIDEST_PRICE_GAP), POOLED_SPREAD
    )

    years = np.arange(national.table.size).reshape(-1, 4) / 4
    fitted = []
    for state in range(len(panel.frames)):
        if fit and has_gap[state]:
            readings, slopes, means = pooled, fit.by_state[state], fit.pooled
            logs = levels[state] @ slopes + fit.drift[state] * years
            counts = [
                has[state] * (b > 0) / len(pooled) for has, b in zip(measured, slopes, strict=True)
            ]
            drift = [
                Coefficient(panel.name, "price", DRIFT, 0.0, 100 * float(fit.drift[state]) + 0.0)
            ]
        else:
            readings, slopes, means = common, own[state], np.zeros(len(common))
            logs, drift = prices[state] @ slopes, []
            counts = [np.isfinite(reading.values[state]) / len(common) for reading in common]
        coefficients = [
            Coefficient(panel.name, "price", reading.label, float(mean), float(slope))
            for reading, mean, slope in zip(readings, means, slopes, strict=True)
        ]
        notes = idle(
            panel, state, pooled, slopes if readings is pooled else np.ones(len(pooled)), measured
        )
        values = national.table * np.exp(logs)
        choice = fitted_choice(panel, state, national, values, readings, counts, list(notes))
        fitted.append((choice, coefficients + drift))
    return fitted
