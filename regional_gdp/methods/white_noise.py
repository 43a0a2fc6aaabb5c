"""Tests of a model's residuals, each as its statistic and p-value.

Their libraries take a second to import, which an adjustment read from the cache never pays.
"""

from collections.abc import Sequence

LIBRARIES = ("scipy.stats", "statsmodels.stats.diagnostic", "statsmodels.tsa.stattools")


def white_noise_tests(
    residuals: Sequence[float], lags: int, parameters: int
) -> dict[str, tuple[float, float]]:
    """Shapiro-Wilk for normality, and Ljung-Box for autocorrelation."""
    from scipy.stats import shapiro
    from statsmodels.stats.diagnostic import acorr_ljungbox

    statistic, p_value = shapiro(residuals)
    tests = {"shapiro_wilk": (float(statistic), float(p_value))}
    if parameters < lags < len(residuals):
        q = acorr_ljungbox(residuals, [lags], model_df=parameters)
        tests["ljung_box"] = q["lb_stat"].item(), q["lb_pvalue"].item()
    return tests
