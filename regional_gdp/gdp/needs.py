"""The series that a configuration calls for."""

from collections.abc import Iterable

from regional_gdp.config import Config
from regional_gdp.data.service import Need
from regional_gdp.data.territories import BRAZIL, STATES
from regional_gdp.indicators.proxy import Proxy, naming_failures
from regional_gdp.indicators.tax_rates import ICMS


def all_needs(configs: Iterable[Config]) -> list[Need]:
    """What to fetch: the calibrated method reads every state, and a comparison reads the IBCR."""
    needs = []
    for config in configs:
        states = STATES if config.method == "calibrated" else [config.state]
        needs += [need for state in states for need in needs_of(config, state)]
        needs.append(Need("ibcr", config.state))
    return list(dict.fromkeys(needs))


def needs_of(config: Config, state: str | None = None) -> list[Need]:
    state = state or config.state
    lists = [proxies for c in config.components.values() for proxies in c.lists().values()]
    needs = [
        need
        for proxies in (*lists, config.consumer_prices)
        for proxy in proxies
        for need in needs_of_proxy(proxy, state)
    ]
    needs += [Need(tax, state) for tax in config.tax_rates if tax != ICMS]
    return list(dict.fromkeys([Need("scr", state), Need("cnt", BRAZIL), *needs]))


def needs_of_proxy(proxy: Proxy, state: str) -> list[Need]:
    with naming_failures(f"'{proxy.label}'"):
        return [Need(*need) for need in proxy.needs(state)]
