"""An estimate's proxies in words, in both languages: in English a candidate has only its label."""

from regional_gdp.common.messages import Text, msg
from regional_gdp.gdp.accounts.economy import Economy
from regional_gdp.indicators.choices import Candidate
from regional_gdp.indicators.joining import NO_PROXY


def candidate_in_words(economy: Economy, activity: str, candidate: Candidate) -> Text:
    lists = economy.config.components[activity].lists().values()
    for proxies in (*lists, economy.config.consumer_prices):
        for proxy in proxies:
            if proxy.in_words() == candidate.name:
                return proxy.described()
    return candidate.name


def proxy_at_work(economy: Economy, activity: str, at: int, role: str = "volume") -> Text:
    """The one that moves the economy's quarter number `at`."""
    choice = economy.components[activity].choices[role]
    position = choice.joined.choice[at]
    if position == NO_PROXY:
        return msg("projection")
    return candidate_in_words(economy, activity, choice.candidates[position])
