"""Seasonal and calendar factors by X-11 or SEATS."""

from dataclasses import replace

import numpy as np

from regional_gdp.seasonal import failures, notes
from regional_gdp.seasonal.failures import CollinearError, MethodError, ProgramError, require_years
from regional_gdp.seasonal.model import Model, chosen_model, open_model
from regional_gdp.seasonal.options import SeasonalOptions
from regional_gdp.seasonal.program import run_x13
from regional_gdp.seasonal.reading import read_fit
from regional_gdp.seasonal.results import Diagnostics, Fit, Stretch
from regional_gdp.seasonal.significance import TERM_LEVEL
from regional_gdp.seasonal.smoothness import lacks_irregular
from regional_gdp.seasonal.spec import write_spec

_MINIMUM_YEARS = 4
_AIRLINE = "(0 1 1)(0 1 1)"


def fit_x13(
    stretch: Stretch, options: SeasonalOptions, state: str | None, model: Model | None = None
) -> Fit:
    """With no `model`, one is chosen."""
    require_years(stretch, _MINIMUM_YEARS)
    if options.method == "seats" and options.transformation == "pseudo-additive":
        raise MethodError(failures.NOT_FOR_SEATS)
    if options.method == "seats" and lacks_irregular(stretch):
        raise MethodError(failures.NO_IRREGULAR)
    unit = np.abs(stretch.values).mean() / 100
    scaled = stretch.in_unit(unit)
    fit = _run(scaled, model, options, state) if model else _choose(scaled, options, state)
    if used := fit.diagnostics.seats_arima:
        fit = fit.noting(notes.approximated(fit.diagnostics.arima, used))
    return fit if fit.multiplicative else fit._replace(factors=fit.factors * unit)


def _choose(stretch: Stretch, options: SeasonalOptions, state: str | None) -> Fit:
    model = open_model(stretch, options, state)
    try:
        return _pruned(stretch, model, options, state)
    except MethodError as error:
        if model.arima or isinstance(error, ProgramError):
            raise
        fit = _pruned(stretch, replace(model, arima=_AIRLINE), options, state)
        return fit.noting(notes.standard_model(error.reason, _AIRLINE))


def _pruned(stretch: Stretch, model: Model, options: SeasonalOptions, state: str | None) -> Fit:
    """X-13 tests effects before it settles the model, so some end up not significant."""
    fit = _run(stretch, model, options, state)
    while weakest := _weakest(fit.diagnostics):
        fit = _run(stretch, chosen_model(fit.diagnostics).without(weakest), options, state)
    found = fit.diagnostics
    kept = {_family(r.effect) for r in found.regressors} | {o.term for o in found.outliers}
    tried = [*model.effects, *(term for term, origin in model.outliers if origin != "set")]
    rejected = tuple(term for term in tried if _family(term) not in kept)
    return fit._replace(diagnostics=replace(found, rejected=rejected))


def _weakest(found: Diagnostics) -> str | None:
    tested = [r for r in found.regressors if r.effect != "const" and not r.follows_weekdays]
    terms = [(r.p_value, r.effect) for r in tested]
    terms += [(o.p_value, o.term) for o in found.outliers if o.origin == "proposed"]
    p_value, term = max(terms, default=(0.0, None))
    return term if p_value >= TERM_LEVEL else None


def _family(effect: str) -> str:
    return "td" if effect.startswith("td") else effect.partition("[")[0]


def _run(stretch: Stretch, model: Model, options: SeasonalOptions, state: str | None) -> Fit:
    """Which outliers are collinear depends on the differencing that X-13 tries, so it decides."""
    while True:
        try:
            return _run_once(stretch, model, options, state)
        except CollinearError as error:
            if error.term not in dict(model.outliers):
                raise
            model = model.without(str(error.term))


def _run_once(stretch: Stretch, model: Model, options: SeasonalOptions, state: str | None) -> Fit:
    stability = options.method == "x11" or options.diagnostics == "full"
    spec = write_spec(stretch, model, options, state, stability=False)
    if stability and (fuller := write_spec(stretch, model, options, state, stability=True)) != spec:
        # A diagnostic that fails must not cost the adjustment.
        try:
            return read_fit(run_x13(fuller, options.timeout), stretch, model, options)
        except ProgramError:
            raise
        except MethodError:
            pass
    return read_fit(run_x13(spec, options.timeout), stretch, model, options)
