"""The regARIMA model that X-13 is asked to fit."""

from dataclasses import dataclass, replace

import pandas as pd

from regional_gdp.seasonal.calendar import usable_effects
from regional_gdp.seasonal.options import SeasonalOptions
from regional_gdp.seasonal.outliers import known_outliers
from regional_gdp.seasonal.results import Diagnostics, Stretch


@dataclass(frozen=True)
class Model:
    transformation: str
    arima: str | None  # None: X-13 chooses
    effects: tuple[str, ...] = ()  # X-13's variables, or those of `calendar.OWN_EFFECTS`
    outliers: tuple[tuple[str, str], ...] = ()  # each as 'AO 2020Q2', with its origin
    search_from: int | None = None  # where the search for outliers starts
    critical: float | None = None  # the t value that makes an outlier
    choosing: bool = False  # whether effects and proposed shifts still have to prove significant
    dropped: tuple[str, ...] = ()

    def without(self, term: str) -> "Model":
        effects = tuple(effect for effect in self.effects if effect != term)
        outliers = tuple(outlier for outlier in self.outliers if outlier[0] != term)
        return replace(self, effects=effects, outliers=outliers)


def open_model(stretch: Stretch, options: SeasonalOptions, state: str | None) -> Model:
    """Everything that the options leave to be tested."""
    if options.transformation == "pseudo-additive":
        return Model(options.transformation, options.arima)
    effects, dropped = usable_effects(stretch.periods, options, state)
    outliers = dict.fromkeys(known_outliers(stretch, options), "set")
    if options.propose_level_shifts:
        from regional_gdp.data.breaks import find_breaks

        for period in find_breaks(pd.Series(stretch.values, stretch.periods)):
            outliers.setdefault(f"LS {period}", "proposed")
    return Model(
        options.transformation,
        options.arima,
        effects,
        tuple(outliers.items()),
        search_from=0 if options.outliers else None,
        choosing=True,
        dropped=dropped,
    )


def chosen_model(found: Diagnostics) -> Model:
    """What a run settled on, with nothing left to choose."""
    return Model(
        found.transformation or "auto",
        found.arima,
        tuple(dict.fromkeys(regressor.effect for regressor in found.regressors)),
        tuple((outlier.term, outlier.origin) for outlier in found.outliers),
        critical=found.critical,
        dropped=found.dropped,
    )


def frozen_model(
    found: Diagnostics, length: int, stretch: Stretch, options: SeasonalOptions
) -> Model:
    """The model of the first `length` periods, open to outliers after them.

    The critical value is kept: X-13 would lower it to 1.96 for a search over one period.
    """
    model = chosen_model(found)
    if model.transformation == "pseudo-additive":
        return model
    # Those set by hand are placed anew: a shift that ended the past is a shift again.
    outliers = {term: origin for term, origin in model.outliers if origin != "set"}
    outliers |= dict.fromkeys(known_outliers(stretch, options), "set")
    search_from = length if options.outliers else None
    return replace(model, outliers=tuple(outliers.items()), search_from=search_from)
