"""Retail trade."""

from regional_gdp.common.messages import msg

from .shared.survey import RevenueSurvey


class Pmc(RevenueSurvey):
    """IBGE's monthly survey of retail trade (PMC), carried back by the 2014-based series.

    As a volume, its volume index. As a price, its implicit deflator: nominal revenue over volume.
    """

    title = msg("PMC retail survey")
    telling = ("broad",)

    broad: bool = False
    """Use broad retail (varejo ampliado), which adds vehicles and building materials."""

    @property
    def label(self) -> str:
        return f"{self.proxy}(broad)" if self.broad else self.proxy

    def series_name(self, item: str) -> str:
        return f"pmc.broad.{item}" if self.broad else f"pmc.{item}"
