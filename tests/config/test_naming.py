import pytest

from regional_gdp import InputError
from regional_gdp.config import Config, load_config
from regional_gdp.config.changing import changed
from regional_gdp.config.methods import configs_for
from regional_gdp.data.activity_names import activity_key
from regional_gdp.data.classification import LABELS

PROXIES = """
volume = [
  {{ proxy = "value_added", activities = ["{0}"] }},
  {{ proxy = "basket", parts = [{{ proxy = "formal_jobs", activity = "{1}", weight = 1 }}] }},
  {{ proxy = "pms", activity = "{2}" }},
  {{ proxy = "national", activity = "{3}" }},
]"""
ADJUSTED = '[[adjustments]]\nactivity = "{0}"\nquarter = "2024Q1"\nyoy = 1\nreason = "Greve"'
VOLUME = '\nvolume = [{{ proxy = "pmc" }}]'


@pytest.fixture
def file(tmp_path):
    def written(state, text):
        path = tmp_path / "mine.toml"
        path.write_text(f'state = "{state}"\n{text}', encoding="utf-8")
        return path

    return written


def test_every_standard_label_finds_its_own_key():
    for key, label in LABELS.items():
        assert {activity_key(name) for name in (label.pt, label.pt.upper(), label.en)} == {key}


@pytest.mark.parametrize(
    ("state", "text", "typed", "keys"),
    [
        ("ES", '[activities."{0}"]' + VOLUME, ["comercio"], ["trade"]),
        ("PA", '[activities."{0}"]' + VOLUME, ["Outros serviços"], ["other_market_services"]),
        (
            "ES",
            '[activities.both]\nincludes = ["{0}", "{1}"]' + VOLUME,
            ["Comércio", "transporte"],
            ["trade", "transport"],
        ),
        ("ES", ADJUSTED, ["Indústrias extrativas"], ["mining"]),
        ("MT", ADJUSTED, ["Agropecuária"], ["farming"]),
        ("PA", ADJUSTED, ["outros servicos"], ["other_market_services"]),
        ("MT", '[calibration.signals."{0}"]' + VOLUME, ["Comércio"], ["trade"]),
        ("MT", '[calibration.own."{0}"]' + VOLUME, ["Agropecuária"], ["farming"]),
        ("ES", '[seasonal.series."{0}"]\nmethod = "none"', ["PIB"], ["gdp"]),
        (
            "ES",
            "[activities.finance]" + PROXIES,
            ["comercio", "Construção", "Informação e comunicação", "Indústria"],
            ["trade", "construction", "information", "industry"],
        ),
    ],
)
def test_a_portuguese_name_gives_the_configuration_that_its_key_does(
    file, state, text, typed, keys
):
    ours, expected = (
        configs_for(file(state, text.format(*names)))[0].model_dump() for names in (typed, keys)
    )
    assert ours == expected


def test_names_that_were_the_agencys_own_keep_their_meaning(file):
    text = '[activities.comercio]\nincludes = ["trade"]' + VOLUME + "\n[activities.finance]"
    config = load_config(
        file("ES", (text + PROXIES).format("comercio", "comercio", "other", "gdp"))
    )
    follows, basket, *_ = config.activities["finance"].volume
    assert follows.activities == basket.parts[0].proxy.activities == ("comercio",)
    assert "comercio" in Config.model_validate(dict(config)).activities


def test_one_activity_under_two_names_is_refused(file):
    text = f'[activities.trade]{VOLUME}\n[activities."Comércio"]{VOLUME}'.format()
    with pytest.raises(InputError, match=r"mine\.toml: activities: 'trade' and 'Comércio' are the"):
        load_config(file("ES", text))


def test_changes_find_an_activity_by_its_portuguese_name():
    config = changed(load_config("ES"), {"activities.Comércio.benchmark": "pro-rata"})
    assert config.benchmark_of("trade") == "pro-rata"
