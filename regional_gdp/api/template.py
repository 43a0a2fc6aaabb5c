"""The template for the series that a state lacks."""

from datetime import date

from regional_gdp.common.messages import (
    InputError,
    Language,
    Progress,
    SourceUnavailableError,
    no_progress,
)
from regional_gdp.config import Config
from regional_gdp.config.files import StateSpec
from regional_gdp.config.methods import configs_for, is_all
from regional_gdp.data.aliases import with_aliases
from regional_gdp.data.inputs import DataSpec, load_data
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.gdp.needs import all_needs
from regional_gdp.reports.foundations.wording import Wording
from regional_gdp.reports.series_template import Template
from regional_gdp.review.checks.wanted import wanted_series


def series_template(
    state: StateSpec,
    data: DataSpec = None,
    *,
    method: str | None = None,
    offline: bool = False,
    language: Language = "pt",
    progress: Progress = no_progress,
) -> bytes:
    """An Excel workbook for the series that a state lacks or has late today.

    Filled in wholly or in part, it is read by `import_files` and as `data`.
    """
    config, snapshot = data_at_hand(state, data, method, offline, progress)
    wanted = wanted_series(config, snapshot, date.today())
    return Template(config, snapshot.catalog, wanted, Wording(language)).workbook()


def data_at_hand(
    state: StateSpec, data: DataSpec, method: str | None, offline: bool, progress: Progress
) -> tuple[Config, Snapshot]:
    """An empty store is no error here: every series is then missing."""
    if is_all(state):
        raise InputError.saying("A template is for one state at a time.")
    (config,) = configs_for(state, method)
    try:
        snapshot = load_data(all_needs([config]), data, offline, progress)
        return config, with_aliases(snapshot, config.aliases)
    except SourceUnavailableError as error:
        return config, Snapshot([], [error.text.as_note("no_data", warning=True)])
