"""Proxies and products are named in words, in both languages."""

import re
import tomllib
from importlib import resources

import pytest
from pydantic import TypeAdapter

from regional_gdp.common import plugins
from regional_gdp.indicators.proxy import AnyProxy
from regional_gdp_proxies.farming.harvests import harvest_profiles
from regional_gdp_proxies.shared.wording import product_names

proxy_of = TypeAdapter(AnyProxy).validate_python
OIL, BULK = {"proxy": "oil"}, {"proxy": "series", "name": "port.bulk_loaded"}
REQUIRED = {
    "world_prices": {"mix": "crops"},
    "basket": {"parts": [OIL | {"weight": 1}]},
    "commodity": {"product": "oil"},
    "elasticity": {"of": OIL},
    "enrolment": {"network": "public"},
    "passengers": {"mode": "air"},
    "price_index": {"name": "ipa.index"},
    "series": {"name": "water.billed"},
}


@pytest.mark.parametrize(
    ("setting", "english", "portuguese"),
    [
        (
            {"proxy": "pim_pf", "section": "extractive"},
            "PIM-PF industrial output (extractive industry)",
            "PIM-PF (indústria extrativa)",
        ),
        (
            {"proxy": "basket", "parts": [OIL | {"weight": 3}, BULK | {"weight": 1}]},
            "basket of: oil production; solid bulk loaded",
            "cesta de: produção de petróleo; granel sólido embarcado",
        ),
        (
            {"proxy": "series", "name": "nfe", "territory": "MA", "deflator": {"proxy": "ipca"}},
            "the series nfe (Maranhão, deflator: IPCA consumer prices)",
            "série nfe (Maranhão, deflator: IPCA)",
        ),
        (
            {"proxy": "national", "activity": "gdp"},
            "Brazil's quarterly accounts (GDP)",
            "Contas Nacionais Trimestrais (PIB)",
        ),
        (
            {"proxy": "crops", "crops": ["soy", "jambu"], "size": "planted_area"},
            "crop output (soybeans, jambu, by planted area)",
            "produção agrícola (soja, jambu, pela área plantada)",
        ),
    ],
)
def test_a_proxy_is_described_with_its_telling_settings(setting, english, portuguese):
    proxy = proxy_of(setting)
    assert (proxy.described().en, proxy.described().pt) == (english, portuguese)
    assert (proxy.in_words().en, proxy.in_words().pt) == (proxy.label, portuguese)


def test_each_built_in_proxy_has_words_of_its_own():
    proxies = [proxy_of({"proxy": n} | REQUIRED.get(n, {})) for n in plugins.names("proxies")]
    words = {proxy.described().pt for proxy in proxies}
    assert len(words) == len(proxies)
    assert words.isdisjoint(proxy.label for proxy in proxies)


def settings_in(table):
    if isinstance(table, dict) and "proxy" in table:
        yield {key: value for key, value in table.items() if key != "weight"}
    if isinstance(table, dict | list):
        for value in table.values() if isinstance(table, dict) else table:
            yield from settings_in(value)


def test_no_identifier_of_a_built_in_configuration_is_left_in_the_portuguese():
    files = [f for f in resources.files("regional_gdp_states").iterdir() if f.suffix == ".toml"]
    settings = [s for file in files for s in settings_in(tomllib.loads(file.read_text("utf-8")))]
    assert len(settings) > 50
    for setting in settings:
        words = set(re.findall(r"[\w.]+", proxy_of(setting).described().pt))
        typed = set(re.findall(r"'([\w.]+)'", str(list(setting.values()))))
        portuguese_too = {"banana", "capital", "diesel", "industrial"}
        assert words & typed <= portuguese_too, setting


def test_products_keep_their_identifiers_in_english_and_are_named_in_portuguese():
    names = product_names(["soy", "coffee_conilon", "jambu"])
    assert (names.en, names.pt) == ("soy, coffee_conilon, jambu", "soja, café conilon, jambu")
    assert all(product_names([crop]).pt != crop for crop in harvest_profiles("PA"))
