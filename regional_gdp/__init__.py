"""Quarterly GDP for Brazilian states. The public API is what `_PUBLIC` lists."""

from importlib import import_module
from typing import TYPE_CHECKING

# Each name's module, loaded on first use so that `regional-gdp --help` does not wait for pandas.
_PUBLIC = {
    # Estimating, comparing and explaining
    "estimate": "api.gdp",
    "compare": "api.gdp",
    "demo": "api.gdp",
    "write": "api.writing",
    "methodology": "reports.methodology",
    "bulletin": "api.writing",
    "Estimate": "gdp.estimate",
    "Estimates": "gdp.states",
    "Comparison": "review.comparison.result",
    "what_if": "api.what_if",
    "WhatIf": "review.what_if",
    "explain": "review.explaining",
    "Explanation": "review.explaining",
    "check": "api.checking",
    "Report": "review.checks.report",
    "checklist": "review.findings",
    "Checklist": "review.findings",
    "review_page": "reports.review",
    "load_config": "config",
    "ConfigFile": "config.editing",
    "Config": "config",
    # The store
    "fetch": "api.gdp",
    "import_files": "data.store.importing",
    "forget_files": "data.store.importing",
    "series_template": "api.template",
    # Releases
    "release": "api.releases",
    "adopt": "api.releases",
    "list_releases": "api.releases",
    "open_release": "api.releases",
    "reproduce": "api.releases",
    "revisions": "api.releases",
    "Adoption": "review.releases.adopting.adoption",
    "Release": "review.releases.release",
    "Reproduction": "review.releases.reproducing",
    "Revisions": "review.releases.revising",
    # The other accounts
    "government_consumption": "api.government",
    "GovernmentConsumption": "other_accounts.government.result",
    "income_accounts": "api.income",
    "IncomeAccounts": "other_accounts.income.accounts",
    "project_supply_use": "api.supply_use",
    "read_supply_use": "api.supply_use",
    "supply_use_example": "api.supply_use",
    "SupplyUse": "other_accounts.supply_use.result",
    "SupplyUseTable": "other_accounts.supply_use.table",
    # Methods on pandas objects
    "chain_link": "methods.chaining",
    "benchmark": "methods.benchmarking",
    "balance": "methods.balancing",
    "growth_rates": "methods.rates",
    "seasonally_adjust": "seasonal",
    "Adjustment": "seasonal",
    # Writing a proxy
    "Proxy": "indicators.proxy",
    "Context": "indicators.context",
    "NoDataError": "indicators.context",
    "Indicator": "indicators.indicator",
    "Need": "data.service",
    # Writing a source
    "Source": "data.source",
    "SeriesSpec": "data.source",
    "Document": "data.files.document",
    "Collector": "data.observations",
    "Observations": "data.observations",
    "Period": "data.periods",
    "Service": "data.service",
    "Download": "data.service",
    "Reply": "data.service",
    "Http": "data.fetching.http",
    # Messages and errors
    "Text": "common.messages",
    "Note": "common.messages",
    "RegionalGdpError": "common.messages",
    "InputError": "common.messages",
    "SourceUnavailableError": "common.messages",
}

if TYPE_CHECKING:
    # The same names for editors and type checkers, to which any other name is an error.
    from regional_gdp.api.checking import check as check
    from regional_gdp.api.gdp import compare as compare
    from regional_gdp.api.gdp import demo as demo
    from regional_gdp.api.gdp import estimate as estimate
    from regional_gdp.api.gdp import fetch as fetch
    from regional_gdp.api.government import government_consumption as government_consumption
    from regional_gdp.api.income import income_accounts as income_accounts
    from regional_gdp.api.releases import adopt as adopt
    from regional_gdp.api.releases import list_releases as list_releases
    from regional_gdp.api.releases import open_release as open_release
    from regional_gdp.api.releases import release as release
    from regional_gdp.api.releases import reproduce as reproduce
    from regional_gdp.api.releases import revisions as revisions
    from regional_gdp.api.supply_use import project_supply_use as project_supply_use
    from regional_gdp.api.supply_use import read_supply_use as read_supply_use
    from regional_gdp.api.supply_use import supply_use_example as supply_use_example
    from regional_gdp.api.template import series_template as series_template
    from regional_gdp.api.what_if import what_if as what_if
    from regional_gdp.api.writing import bulletin as bulletin
    from regional_gdp.api.writing import write as write
    from regional_gdp.common.messages import InputError as InputError
    from regional_gdp.common.messages import Note as Note
    from regional_gdp.common.messages import RegionalGdpError as RegionalGdpError
    from regional_gdp.common.messages import SourceUnavailableError as SourceUnavailableError
    from regional_gdp.common.messages import Text as Text
    from regional_gdp.config import Config as Config
    from regional_gdp.config import load_config as load_config
    from regional_gdp.config.editing import ConfigFile as ConfigFile
    from regional_gdp.data.fetching.http import Http as Http
    from regional_gdp.data.files.document import Document as Document
    from regional_gdp.data.observations import Collector as Collector
    from regional_gdp.data.observations import Observations as Observations
    from regional_gdp.data.periods import Period as Period
    from regional_gdp.data.service import Download as Download
    from regional_gdp.data.service import Need as Need
    from regional_gdp.data.service import Reply as Reply
    from regional_gdp.data.service import Service as Service
    from regional_gdp.data.source import SeriesSpec as SeriesSpec
    from regional_gdp.data.source import Source as Source
    from regional_gdp.data.store.importing import forget_files as forget_files
    from regional_gdp.data.store.importing import import_files as import_files
    from regional_gdp.gdp.estimate import Estimate as Estimate
    from regional_gdp.gdp.states import Estimates as Estimates
    from regional_gdp.indicators.context import Context as Context
    from regional_gdp.indicators.context import NoDataError as NoDataError
    from regional_gdp.indicators.indicator import Indicator as Indicator
    from regional_gdp.indicators.proxy import Proxy as Proxy
    from regional_gdp.methods.balancing import balance as balance
    from regional_gdp.methods.benchmarking import benchmark as benchmark
    from regional_gdp.methods.chaining import chain_link as chain_link
    from regional_gdp.methods.rates import growth_rates as growth_rates
    from regional_gdp.other_accounts.government.result import (
        GovernmentConsumption as GovernmentConsumption,
    )
    from regional_gdp.other_accounts.income.accounts import IncomeAccounts as IncomeAccounts
    from regional_gdp.other_accounts.supply_use.result import SupplyUse as SupplyUse
    from regional_gdp.other_accounts.supply_use.table import SupplyUseTable as SupplyUseTable
    from regional_gdp.reports.methodology import methodology as methodology
    from regional_gdp.reports.review import review_page as review_page
    from regional_gdp.review.checks.report import Report as Report
    from regional_gdp.review.comparison.result import Comparison as Comparison
    from regional_gdp.review.explaining import Explanation as Explanation
    from regional_gdp.review.explaining import explain as explain
    from regional_gdp.review.findings import Checklist as Checklist
    from regional_gdp.review.findings import checklist as checklist
    from regional_gdp.review.releases.adopting.adoption import Adoption as Adoption
    from regional_gdp.review.releases.release import Release as Release
    from regional_gdp.review.releases.reproducing import Reproduction as Reproduction
    from regional_gdp.review.releases.revising import Revisions as Revisions
    from regional_gdp.review.what_if import WhatIf as WhatIf
    from regional_gdp.seasonal import Adjustment as Adjustment
    from regional_gdp.seasonal import seasonally_adjust as seasonally_adjust

    __version__: str
else:
    __all__ = sorted(_PUBLIC)

    def __getattr__(name: str) -> object:
        if name == "__version__":
            globals()[name] = import_module("importlib.metadata").version("regional-gdp")
            return globals()[name]
        if name not in _PUBLIC:
            raise AttributeError(f"module 'regional_gdp' has no attribute '{name}'")
        return getattr(import_module(f"regional_gdp.{_PUBLIC[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
