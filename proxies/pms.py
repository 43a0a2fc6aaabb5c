"""Services."""

from regional_gdp.common.messages import msg

from .shared.survey import RevenueSurvey


class Pms(RevenueSurvey):
    """IBGE's monthly survey of services (PMS), carried back by the 2014-based series.

    As a volume, its volume index. As a price, its implicit deflator: nominal revenue over volume.
    """

    title = msg("PMS services survey")
    telling = ("activity",)

    activity: str | None = None
    """`households`, `information`, `professional`, `transport` or `other`, in the states for which
    IBGE publishes them. Left out: all services."""

    def series_name(self, item: str) -> str:
        return f"pms.{item}.{self.activity}" if self.activity else f"pms.{item}"
