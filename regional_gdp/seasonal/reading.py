"""From the files of one X-13 run to a fit with its diagnostics."""

from dataclasses import replace

import numpy as np

from regional_gdp.seasonal import failures
from regional_gdp.seasonal.model import Model
from regional_gdp.seasonal.options import SeasonalOptions
from regional_gdp.seasonal.residuals import residual_tests
from regional_gdp.seasonal.results import (
    CollinearError,
    Diagnostics,
    Fit,
    MethodError,
    Regressor,
    Statistic,
    Stretch,
)
from regional_gdp.seasonal.significance import with_verdict
from regional_gdp.seasonal.udg import outlier_in, read_diagnostics, read_entries

_ADJUSTED_TABLE = {"x11": "d11", "seats": "s11"}
_WITH_LEAP_YEAR = {"tdnolpyear": "td", "td1nolpyear": "td1coef"}
_UNSTABLE = 3.0  # per cent between spans, the Census Bureau's threshold
_NOT_COMPARED = -999


def read_fit(
    files: dict[str, str], stretch: Stretch, model: Model, options: SeasonalOptions
) -> Fit:
    if error := files.get("error"):
        if "singular" in error.lower():
            raise CollinearError(*failures.COLLINEAR, outlier_in(error, stretch.per_year == 4))
        raise failures.explained(error)
    entries = read_entries(files.get("udg", ""))
    if entries.get("converged") == "no":
        raise failures.explained("did not converge")
    if entries.get("seatsadj") == "no":
        raise MethodError(*failures.NO_DECOMPOSITION)
    try:
        adjusted = _last_column(files[_ADJUSTED_TABLE[options.method]])
        found = _completed(read_diagnostics(entries), files, stretch, model)
    except (KeyError, IndexError, ValueError):
        raise MethodError(*failures.UNREADABLE) from None
    if len(adjusted) != len(stretch.values) or not np.isfinite(adjusted).all():
        raise MethodError(*failures.UNREADABLE)
    in_logs = found.transformation == "log"
    factors = stretch.values / adjusted if in_logs else stretch.values - adjusted
    fit = with_verdict(Fit(options.method, factors, in_logs, found), stretch)
    if entries.get("seatsadj") == "nosf" and fit.diagnostics.seasonal:
        raise MethodError(*failures.NO_SEASONAL_PART)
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
