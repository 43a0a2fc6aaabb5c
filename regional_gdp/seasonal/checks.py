"""Each diagnostic of a seasonal adjustment, with its verdict and what to do about it."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from regional_gdp.common.messages import Text, msg
from regional_gdp.seasonal.results import Adjustment, Statistic
from regional_gdp.seasonal.significance import LEVEL, TERM_LEVEL

# 'doubt' is about the model; 'problem' shows in the published figures.
Outcome = Literal["passed", "doubt", "problem", "absent"]
Verdict = Literal["good", "fair", "care", "not_seasonal", "unadjusted"]

# The Census Bureau's limits: per cent of periods that move over 3% between spans, and M7 and Q.
_UNSTABLE_FACTORS, _UNSTABLE_CHANGES, _QUALITY = 25, 40, 1
# Ours: a revision matters if it is over half a point, and over half of the usual change.
_LEAST_REVISION, _SHARE_OF_CHANGE = 0.5, 0.5
# Ours, for indirect totals: points from the direct change, and per cent of the parts' movement.
LARGE_GAP, _MOST_MOVEMENT = 1.0, 50

_REMODEL = msg("Try another arima, or add an event that you know of to known_outliers.")
_RESIDUAL = msg(
    "Seasonality remains. Look for a change of proxy, and try the other method or transformation."
)
_UNSTABLE = msg("The adjustment depends on the years used. Prefer the change on a year before.")
_REVISED = msg("Expect the latest quarter's change to be revised, and say so when you publish it.")
_NOT_NORMAL = msg("Some quarters are extreme. If you know why, add them to known_outliers.")
_NOISY = msg("The seasons are weak beside the noise. Read small changes with care.")
_SIMPLER = msg("A simpler arima may do as well; the figures seldom change much.")
_BY_PARTS = msg("Look at the verdicts on its activities, and change their settings.")
_TWO_WAYS = msg("The two ways disagree. Prefer the change on a year before.")
_TOO_SHORT = msg("Not computed: needs X-13 and a longer, positive series.")
_ON_REQUEST = msg('Not computed: needs diagnostics = "full" and a long, positive series.')
_NAMES = {
    "qs_adjusted": msg("Residual seasonality (QS)"),
    "residual_seasonality": msg("Residual seasonality (F)"),
    "parameters": msg("ARIMA parameters (weakest t)"),
    "ljung_box": msg("Autocorrelation (Ljung-Box)"),
    "shapiro_wilk": msg("Normality (Shapiro-Wilk)"),
    "m7": msg("Clear seasons (M7)"),
    "q": msg("Overall quality (Q)"),
    "sliding_factors": msg("Sliding spans (% of factors unstable)"),
    "sliding_changes": msg("Sliding spans (% of changes unstable)"),
    "revision_history": msg("Revision history (mean, points)"),
    "doubtful_parts": msg("Activities to be used with care (% of the movement)"),
    "gap_to_direct": msg("Gap to direct adjustment (mean, points)"),
}
_REASONS = {
    _RESIDUAL: msg("seasonality remains"),
    _UNSTABLE: msg("the adjustment depends on the years used"),
    _REVISED: msg("the latest change is often much revised"),
    _BY_PARTS: msg("most of its movement comes from activities whose adjustment is in doubt"),
}
_ALWAYS_SHOWN = ("qs_adjusted", "ljung_box", "shapiro_wilk")
_STABILITY = ("sliding_changes", "revision_history")


class Check(NamedTuple):
    name: Text
    statistic: Statistic | None
    outcome: Outcome
    advice: Text | None = None


def checks_of(adjustment: Adjustment) -> list[Check]:
    """None for a series that was left as it is."""
    return [] if adjustment.method == "none" else list(_checks(adjustment))


def verdict_on(adjustment: Adjustment) -> Verdict:
    if adjustment.method == "none":
        return "not_seasonal" if adjustment.diagnostics.seasonal is False else "unadjusted"
    if reasons_for_care(adjustment):
        return "care"
    doubt = any(check.outcome == "doubt" for check in checks_of(adjustment))
    fell_back = any(note.kind == "seasonal_fallback" for note in adjustment.notes)
    return "fair" if doubt or fell_back else "good"


def reasons_for_care(adjustment: Adjustment) -> list[Text]:
    failed = [c.advice for c in checks_of(adjustment) if c.outcome == "problem" and c.advice]
    reasons = [_REASONS[advice] for advice in dict.fromkeys(failed)]
    if adjustment.method == "moving-average":
        reasons.append(msg("it rests on a moving average"))
    if any(note.kind == "seasonal_negative" for note in adjustment.notes):
        reasons.append(msg("the adjusted series turns negative"))
    return reasons


def _checks(adjustment: Adjustment) -> Iterator[Check]:
    tests = dict(adjustment.diagnostics.tests)
    if parameters := adjustment.diagnostics.parameters:
        weakest = max(parameters, key=lambda parameter: parameter.p_value)
        tests["parameters"] = Statistic(weakest.t_value, weakest.p_value)
    expected = ("qs_adjusted",) if adjustment.direct else _ALWAYS_SHOWN + _STABILITY
    for key, name in _NAMES.items():
        if test := tests.get(key):
            failed, outcome, advice = _judged(key, test, adjustment)
            yield Check(name, test, outcome, advice) if failed else Check(name, test, "passed")
        elif key in expected:
            on_request = key in _STABILITY and adjustment.method == "seats"
            yield Check(name, None, "absent", _ON_REQUEST if on_request else _TOO_SHORT)


def _judged(key: str, test: Statistic, adjustment: Adjustment) -> tuple[bool, Outcome, Text]:
    p_value = 1.0 if test.p_value is None else test.p_value
    match key:
        case "qs_adjusted" | "residual_seasonality":
            return p_value < LEVEL, "problem", _RESIDUAL
        case "parameters":
            return p_value >= TERM_LEVEL, "doubt", _SIMPLER
        case "ljung_box":
            return p_value < TERM_LEVEL, "doubt", _REMODEL
        case "shapiro_wilk":
            return p_value < TERM_LEVEL, "doubt", _NOT_NORMAL
        case "m7" | "q":
            return test.value > _QUALITY, "doubt", _NOISY
        case "sliding_factors":
            return test.value > _UNSTABLE_FACTORS, "problem", _UNSTABLE
        case "sliding_changes":
            return test.value > _UNSTABLE_CHANGES, "problem", _UNSTABLE
        case "doubtful_parts":
            return test.value > _MOST_MOVEMENT, "problem", _BY_PARTS
        case "gap_to_direct":
            return test.value > LARGE_GAP, "doubt", _TWO_WAYS
    values = adjustment.adjusted.to_numpy()
    usual = 100 * np.nanmean(np.abs(values[1:] / values[:-1] - 1))
    return test.value > max(_LEAST_REVISION, _SHARE_OF_CHANGE * usual), "problem", _REVISED
