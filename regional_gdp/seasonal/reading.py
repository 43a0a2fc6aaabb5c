"""From the files of one X-13 run to a fit with its diagnostics."""

import re
from dataclasses import replace

import numpy as np

from regional_gdp.seasonal import failures
from regional_gdp.seasonal.calendar import OWN_EFFECTS
from regional_gdp.seasonal.failures import CollinearError, MethodError
from regional_gdp.seasonal.model import Model
from regional_gdp.seasonal.options import SeasonalOptions
from regional_gdp.seasonal.results import Diagnostics, Fit, Outlier, Regressor, Statistic, Stretch
from regional_gdp.seasonal.significance import residual_tests, with_verdict

_ADJUSTED_TABLE = {"x11": "d11", "seats": "s11"}
_WITH_LEAP_YEAR = {"tdnolpyear": "td", "td1nolpyear": "td1coef"}
_UNSTABLE = 3.0  # per cent between spans, the Census Bureau's threshold
_NOT_COMPARED = -999
# Our name, X-13's key, and what its p-value is out of.
_TESTS = (
    ("qs_original", "qsori", 1),
    ("qs_without_extremes", "qsorievadj", 1),
    ("qs_adjusted", "qssadjevadj", 1),
    ("qs_residuals", "qsrsd", 1),
    ("stable_seasonality", "f2.fsd8", 100),
    ("kruskal_wallis", "f2.kw", 100),
    ("moving_seasonality", "f2.msf", 100),
    ("residual_seasonality", "d11.f", 100),
    ("m7", "f3.m07", 1),
    ("q", "f3.q", 1),
    ("durbin_watson", "durbinwatson", 1),
    ("skewness", "skewness", 1),
    ("kurtosis", "kurtosis", 1),
    ("revision_history", "r02.lag00.aar.all", 1),
)
_NUMBER = re.compile(r"[-+]?\d*\.?\d+(?:E[-+]?\d+)?")
_OUTLIER = re.compile(r"(AO|LS|TC)(\d{4})\.(\w+)")
_EFFECTS = {
    "Constant": "const",
    "Trading Day": "tdnolpyear",
    "1-Coefficient Trading Day": "td1nolpyear",
    "Leap Year": "lpyear",
}
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


def read_fit(
    files: dict[str, str], stretch: Stretch, model: Model, options: SeasonalOptions
) -> Fit:
    if error := files.get("error"):
        if "singular" in error.lower():
            raise CollinearError(failures.COLLINEAR, _outlier_in(error, stretch.per_year == 4))
        raise failures.explained(error)
    entries = _entries(files.get("udg", ""))
    if entries.get("converged") == "no":
        raise failures.explained("did not converge")
    if entries.get("seatsadj") == "no":
        raise MethodError(failures.NO_DECOMPOSITION)
    try:
        adjusted = _last_column(files[_ADJUSTED_TABLE[options.method]])
        found = _completed(_diagnostics(entries), files, stretch, model)
    except (KeyError, IndexError, ValueError):
        raise MethodError(failures.UNREADABLE) from None
    if len(adjusted) != len(stretch.values) or not np.isfinite(adjusted).all():
        raise MethodError(failures.UNREADABLE)
    in_logs = found.transformation == "log"
    factors = stretch.values / adjusted if in_logs else stretch.values - adjusted
    fit = with_verdict(Fit(options.method, factors, in_logs, found), stretch)
    if entries.get("seatsadj") == "nosf" and fit.diagnostics.seasonal:
        raise MethodError(failures.NO_SEASONAL_PART)
    return fit


def _completed(
    found: Diagnostics, files: dict[str, str], stretch: Stretch, model: Model
) -> Diagnostics:
    residuals = _last_column(files.get("rsd", ""))
    tests = found.tests | residual_tests(residuals, stretch.per_year, len(found.parameters))
    spans = {"sliding_changes": "chs"}
    if found.transformation == "log":
        spans["sliding_factors"] = "sfs"
    for name, table in spans.items():
        gaps = _last_column(files.get(table, ""))
        if (gaps := gaps[gaps != _NOT_COMPARED]).size:
            tests[name] = Statistic(float(100 * (gaps > _UNSTABLE).mean()))
    origins = dict(model.outliers)
    pseudo = model.transformation == "pseudo-additive"
    return replace(
        found,
        transformation="pseudo-additive" if pseudo else found.transformation,
        outliers=tuple(replace(o, origin=origins.get(o.term, "found")) for o in found.outliers),
        regressors=_regressors(found.regressors, model),
        tests=tests,
        dropped=model.dropped,
        critical=found.critical or model.critical,
    )


def _regressors(found: tuple[Regressor, ...], model: Model) -> tuple[Regressor, ...]:
    """Where the leap year goes with the weekdays, one variable stands for both."""
    weekdays = next((_WITH_LEAP_YEAR[r.effect] for r in found if r.effect in _WITH_LEAP_YEAR), None)
    if weekdays is None or set(model.effects).isdisjoint(_WITH_LEAP_YEAR.values()):
        return found
    return tuple(
        replace(r, effect=weekdays) if r.effect in (*_WITH_LEAP_YEAR, "lpyear") else r
        for r in found
    )


def _last_column(table: str) -> np.ndarray:
    return np.array([float(line.split()[-1]) for line in table.strip().splitlines()[2:]])


def _entries(udg: str) -> dict[str, str]:
    """The diagnostics file, whose lines are `key: value`."""
    lines = (line.partition(":") for line in udg.splitlines())
    return {key.strip(): value.strip() for key, _, value in lines}


def _diagnostics(entries: dict[str, str]) -> Diagnostics:
    in_logs = entries.get("aictrans", entries["transform"]).startswith("Log")
    identifiable = entries.get("f2.idseasonal")
    regressors, outliers = _regression(entries)
    arima = entries["arimamdl"]
    return Diagnostics(
        transformation="log" if in_logs else "none",
        identifiable=None if identifiable is None else identifiable == "yes",
        arima=arima,
        regressors=tuple(regressors),
        outliers=tuple(outliers),
        tests=_tests(entries),
        program=f"X-13ARIMA-SEATS {entries['version']} build {entries['build']}",
        parameters=tuple(
            Regressor(f"{key[:2]}({int(key.rpartition('$')[2])})", *_estimate(entries, key))
            for key in entries
            if key.startswith(("AR$", "MA$"))
        ),
        seats_arima=None if entries.get("seatsmdl", arima) == arima else entries["seatsmdl"],
        critical=next(iter(_numbers(entries.get("aocrit", ""))), None),
    )


def _regression(entries: dict[str, str]) -> tuple[list[Regressor], list[Outlier]]:
    """The `nreg` lines after that key each hold an estimate, its standard error and its t."""
    keys = list(entries)
    first = keys.index("nreg") + 1
    regressors, outliers = [], []
    for key in keys[first : first + int(entries["nreg"])]:
        estimate, t_value, p_value = _estimate(entries, key)
        group, _, term = key.partition("$")
        if found := _OUTLIER.fullmatch(term):
            period = _period(found[2], found[3], quarterly=entries["freq"] == "4")
            outliers.append(Outlier(found[1], period, estimate, t_value, p_value))
            continue
        effect = term if term in OWN_EFFECTS else _EFFECTS.get(group, group.lower())
        if effect == "tdnolpyear":
            p_value = _numbers(entries[f"ftest${group}"])[-1]
        name = ": ".join(dict.fromkeys(key.split("$")))
        regressors.append(Regressor(name, estimate, t_value, p_value, effect))
    return regressors, outliers


def _estimate(entries: dict[str, str], key: str) -> tuple[float, float, float]:
    """With its t value, and the two-sided p-value of that."""
    from scipy.special import stdtr

    estimate, _, t_value = _numbers(entries[key])
    freedom = max(int(entries["nefobs"]) - int(entries["nreg"]), 1)
    return estimate, t_value, float(2 * stdtr(freedom, -abs(t_value)))


def _outlier_in(message: str, quarterly: bool) -> str | None:
    found = _OUTLIER.search(message)
    return f"{found[1]} {_period(found[2], found[3], quarterly)}" if found else None


def _period(year: str, part: str, quarterly: bool) -> str:
    """X-13 names the months of the outliers that it finds, and numbers those that it is given."""
    number = int(part) if part.isdigit() else _MONTHS.index(part.lower()) + 1
    return f"{year}Q{number}" if quarterly else f"{year}-{number:02d}"


def _tests(entries: dict[str, str]) -> dict[str, Statistic]:
    tests = {}
    for name, key, whole in _TESTS:
        text = entries.get(key, "")
        # Fortran prints stars for a number too large for its column.
        if (numbers := _numbers(text)) and not text.startswith("*"):
            tests[name] = Statistic(numbers[0], numbers[1] / whole if numbers[1:] else None)
    return tests


def _numbers(text: str) -> list[float]:
    return [float(number) for number in _NUMBER.findall(text)]
