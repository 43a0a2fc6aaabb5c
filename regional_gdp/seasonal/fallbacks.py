"""Go down the methods, SEATS to X-11 to the moving average, until one gives factors."""

from dataclasses import replace

import numpy as np
import pandas as pd

from regional_gdp.common.messages import Note, Text
from regional_gdp.seasonal import notes
from regional_gdp.seasonal.failures import MethodError, ProgramError
from regional_gdp.seasonal.model import Model, frozen_model
from regional_gdp.seasonal.moving_average import fit_moving_average
from regional_gdp.seasonal.options import Method, SeasonalOptions
from regional_gdp.seasonal.outliers import notes_on_known_outliers
from regional_gdp.seasonal.results import Diagnostics, Fit, Stretch
from regional_gdp.seasonal.significance import is_significant, with_verdict
from regional_gdp.seasonal.smoothness import is_bare_trend
from regional_gdp.seasonal.x13 import fit_x13

_METHODS: tuple[Method, ...] = ("seats", "x11", "moving-average")


def find_factors(
    stretch: Stretch, options: SeasonalOptions, state: str | None, faults: list[ProgramError]
) -> Fit:
    """`faults` gains the failures that were the machine's, and may not happen again."""
    if not len(stretch.values):
        return untouched(stretch, Diagnostics(), notes.EMPTY)
    if len(stretch.values) > 1 and np.allclose(stretch.values, stretch.values[0], 1e-9, 0):
        return untouched(stretch, Diagnostics(seasonal=False), notes.CONSTANT)
    if is_bare_trend(stretch):
        return untouched(stretch, Diagnostics(seasonal=False), notes.BARE_TREND)
    if options.frozen_at and options.method != "moving-average":
        fit = _frozen(stretch, options, options.frozen_at, state, faults)
    else:
        fit = _first_that_works(stretch, options, state, faults)
    if options.test_seasonality and fit.diagnostics.seasonal is False:
        told = [note for note in fit.notes if note.kind in ("seasonal_fallback", "seasonal_option")]
        return untouched(stretch, fit.diagnostics, *told, notes.NOT_SEASONAL)
    fit = fit.noting(*notes_on_known_outliers(stretch, options, fit.diagnostics))
    if is_significant(fit.diagnostics.tests.get("qs_adjusted")):
        fit = fit.noting(notes.RESIDUAL_SEASONALITY)
    return fit


def _frozen(
    stretch: Stretch,
    options: SeasonalOptions,
    frozen_at: str,
    state: str | None,
    faults: list[ProgramError],
) -> Fit:
    """The method and the verdict on seasonality are frozen with the model."""
    last = pd.Period(frozen_at).asfreq(stretch.periods.freq, "end")
    length = int((stretch.periods <= last).sum())
    past = Stretch(stretch.values[:length], stretch.periods[:length])
    varied = np.unique(past.values).size > 1 and not is_bare_trend(past)
    then = _first_that_works(past, options, state, faults) if varied else None
    if then is None or then.diagnostics.arima is None:
        return _first_that_works(stretch, options, state, faults).noting(
            notes.not_frozen(frozen_at)
        )
    fit = then
    if length < len(stretch.values):
        model = frozen_model(then.diagnostics, length, stretch, options)
        same = {"method": then.method, "transformation": model.transformation}
        fit = _first_that_works(stretch, options.model_copy(update=same), state, faults, model)
        fit = fit.noting(*(note for note in then.notes if note.warning))
    if fit.diagnostics.arima is None:
        return fit
    kept = replace(
        fit.diagnostics,
        seasonal=then.diagnostics.seasonal,
        rejected=then.diagnostics.rejected,
        frozen_at=str(past.periods[-1]),
    )
    return fit._replace(diagnostics=kept)


def _first_that_works(
    stretch: Stretch,
    options: SeasonalOptions,
    state: str | None,
    faults: list[ProgramError],
    model: Model | None = None,
) -> Fit:
    fit = untouched(stretch, Diagnostics())
    failures: dict[Text, Method] = {}  # a reason that stops two methods is told once
    for method in _METHODS[_METHODS.index(options.method) :]:
        try:
            fit = _fit(stretch, options.model_copy(update={"method": method}), state, model)
            break
        except MethodError as error:
            failures.setdefault(error.reason, method)
            if isinstance(error, ProgramError):
                faults.append(error)
    told = [notes.fallback(failed, reason, fit.method) for reason, failed in failures.items()]
    return fit._replace(notes=(*told, *fit.notes))


def _fit(stretch: Stretch, options: SeasonalOptions, state: str | None, model: Model | None) -> Fit:
    """One method, with a transformation that suits the signs of the series."""

    def fit_with(transformation: str) -> Fit:
        if options.method == "moving-average":
            ratios = transformation in ("auto", "log")
            return with_verdict(fit_moving_average(stretch, ratios), stretch)
        chosen = options.model_copy(update={"transformation": transformation})
        given = model and replace(model, transformation=transformation)
        return fit_x13(stretch, chosen, state, given)

    zeros_allowed = options.transformation == "pseudo-additive" and stretch.values.min() >= 0
    if options.transformation != "none" and not (stretch.positive or zeros_allowed):
        return fit_with("none").noting(notes.NOT_POSITIVE)
    fit = fit_with(options.transformation)
    free = options.transformation == "auto" or (model is not None and stretch.positive)
    if free and (fit.remove_from(stretch.values) <= 0).any():
        return fit_with("log").noting(notes.KEPT_POSITIVE)
    return fit


def untouched(stretch: Stretch, diagnostics: Diagnostics, *told: Note) -> Fit:
    return Fit("none", np.ones(len(stretch.values)), True, diagnostics, told)
