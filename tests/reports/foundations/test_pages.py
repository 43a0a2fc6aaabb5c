import math

import pandas as pd
import pytest

from regional_gdp.common.formats import short_quarter, typeset
from regional_gdp.reports.comparison import comparison_files
from regional_gdp.reports.foundations import pages
from support.comparisons import made_up_comparison


@pytest.mark.parametrize(
    ("value", "text"),
    [(1234.56, "+1.234,6"), (-0.26, "−0,3"), (-0.04, "0,0"), (0.04, "0,0"), (math.nan, "...")],
)
def test_signed_numbers(value, text):
    assert typeset(value, "pt", signed=True) == text


def test_quarters_as_in_ibges_tables():
    assert short_quarter(pd.Period("2023Q4")) == "2023.IV"


def test_compiled_templates_are_reused_and_their_damage_is_harmless(tmp_path, monkeypatch):
    def in_a_new_process():
        pages._environment.cache_clear()
        return comparison_files(made_up_comparison(), "pt")

    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path))
    first = in_a_new_process()
    with monkeypatch.context() as patch:
        patch.delattr("jinja2.Environment.compile")
        assert in_a_new_process() == first
    for path in (tmp_path / "cache" / "templates").iterdir():
        path.write_bytes(path.read_bytes()[:200])
    assert in_a_new_process() == first


def test_a_sentence_with_markup_still_escapes_its_other_values():
    page = pages._environment("pt").from_string(
        '{{ say("{others} and {last}", others=first|bold, last=last) }}'
    )
    assert page.render(first="<i>", last="<u>{last}") == "<b>&lt;i&gt;</b> e &lt;u&gt;{last}"
