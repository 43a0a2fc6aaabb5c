from dataclasses import replace

import pytest

from regional_gdp.reports.seasonal import seasonal_page
from regional_gdp.seasonal.checks import checks_of
from regional_gdp.seasonal.results import Statistic
from support.browser import PHONE, evaluate
from support.simulated import simulate


@pytest.fixture(scope="module")
def estimate():
    own = {
        "gdp": {"method": "x11", "known_outliers": ["AO 2020Q2"], "frozen_at": "2021Q4"},
        "services": {"method": "seats"},
        "industry": {"method": "moving-average", "test_seasonality": False},
        "<b>": {},
    }
    return simulate(seasonal={"method": "none", "series": own})


@pytest.mark.parametrize(
    ("language", "words"),
    [
        ("en", ["SIMULATED", "set by hand", "frozen at 2021.IV", "Use with care", "Not adjusted"]),
        ("pt", ["SIMULADOS", "definição manual", "congelado em 2021.IV", "Usar com cautela"]),
    ],
)
def test_page_tells_of_every_series(estimate, language, words):
    page = seasonal_page(estimate, language).decode()
    assert all(f'id="{row}"' in page for row in estimate.seasonal)
    for word in [*words, "Ljung-Box", "Shapiro-Wilk", "[seasonal.series.&lt;b&gt;]"]:
        assert word in page


@pytest.mark.parametrize(
    ("test", "good", "bad", "outcome"),
    [
        ("qs_adjusted", Statistic(8, 0.02), Statistic(12, 0.002), "problem"),
        ("ljung_box", Statistic(9, 0.06), Statistic(15, 0.04), "doubt"),
        ("shapiro_wilk", Statistic(0.97, 0.06), Statistic(0.9, 0.04), "doubt"),
        ("sliding_changes", Statistic(39), Statistic(41), "problem"),
        ("revision_history", Statistic(0.4), Statistic(30), "problem"),
    ],
)
def test_verdicts(estimate, test, good, bad, outcome):
    gdp = estimate.seasonal["gdp"]
    for statistic, expected in ((good, "passed"), (bad, outcome)):
        checks = checks_of(
            replace(gdp, diagnostics=replace(gdp.diagnostics, tests={test: statistic}))
        )
        (check,) = [check for check in checks if check.statistic == statistic]
        assert (check.outcome, check.advice is None) == (expected, expected == "passed")


def test_page_fits_a_phone(estimate, tmp_path):
    page = tmp_path / "seasonal.html"
    page.write_bytes(seasonal_page(estimate, "pt"))
    assert evaluate(page, "document.documentElement.scrollWidth", PHONE) <= PHONE
