import pytest
import trustme

from regional_gdp.common.messages import InputError
from regional_gdp.data.fetching.settings import NetworkSettings, load_settings


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path))
    return tmp_path / "network.toml"


def test_no_file_means_the_defaults(file):
    assert load_settings() == NetworkSettings()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_the_environment_overrides_the_file(file, monkeypatch, encoding):
    trustme.CA().cert_pem.write_to_path(file.with_name("órgão.pem"))
    file.write_text(
        "proxy = 'proxy.invalid:3128'\nca_bundle = 'órgão.pem'\nretries = 1\n"
        "[urls]\nSGS = 'https://a.invalid/'\nworld-bank = 'https://b.invalid'\n",
        encoding,
    )
    monkeypatch.setenv("REGIONAL_GDP_URL_WORLD_BANK", "https://c.invalid")
    settings = load_settings()
    assert (settings.proxy, settings.retries) == ("http://proxy.invalid:3128", 1)
    assert settings.ca_bundle == file.with_name("órgão.pem")
    bases = [settings.base_url(name, "usual") for name in ("sgs", "world_bank", "other")]
    assert bases == ["https://a.invalid", "https://c.invalid", "usual"]


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("verify = false", "cannot be switched off"),
        ("ca_bundle = false", "certificates"),
        ("ca_bundle = 'network.toml'", "certificates"),
        ('ca_bundle = "C:\\Users\\ca.pem"', "single quotes"),
        ("timeout = '60'", "number"),
        ("timeout = nan", "number"),
        ("retries = 1.5", "whole number"),
        ("proxy = 'http://host:port'", "address"),
        ("[urls]\nsgs = 3", "urls.sgs"),
    ],
)
def test_a_bad_setting_is_named(file, line, said):
    file.write_text(line, "utf-8")
    with pytest.raises(InputError, match=rf"network\.toml.*{said}"):
        load_settings()


def test_waits_can_be_shortened_for_this_machine_only():
    hurried = NetworkSettings(pause_scale=0)
    assert hurried.scale_for("http://127.0.0.1:8000/x") == 0
    assert hurried.scale_for("https://127.0.0.1.invalid/x") == 1
    assert NetworkSettings(pause_scale=2).scale_for("https://service.invalid") == 2
