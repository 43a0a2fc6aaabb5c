import re

import pytest

import regional_gdp as rg
from regional_gdp.config.files import built_in_text

OIL = {"proxy": "oil"}


def comments(text):
    return re.findall(r"#.*", text)


def opened(tmp_path, state):
    return rg.ConfigFile.open(tmp_path / "own.toml", built_in_text(state))


@pytest.mark.parametrize(
    ("state", "keys", "value"),
    [
        ("ES", ("activities", "mining", "volume", 0), OIL),
        ("ES", ("activities", "mining", "volume", 4), OIL),
        ("ES", ("activities", "mining", "volume", 1, "parts", 0, "weight"), 0.7),
        ("ES", ("activities", "trade", "volume", 0, "broad"), True),
        ("ES", ("agency", "name"), 'A "quoted" name'),
        ("ES", ("aliases", "agua"), "water.billed"),
        ("PA", ("activities", "mining", "volume", 2), OIL),
        ("PA", ("activities", "finance_free"), None),
        ("MT", ("calibration", "signals", "mining", "volume", 0, 1), OIL),
        ("MT", ("calibration", "signals", "finance", "price_gap", 0), {"proxy": "ipca"}),
    ],
    ids=str,
)
def test_a_change_keeps_every_comment(tmp_path, state, keys, value):
    file = opened(tmp_path, state)
    changed = file.with_value(keys, value).save()
    assert changed.get(keys) == value
    assert comments(changed.path.read_text("utf-8")) == comments(file.text)


def test_items_are_swapped_and_removed_and_adjustments_added(tmp_path):
    keys, file = ("activities", "mining", "volume"), opened(tmp_path, "ES")
    first, second, *others = file.get(keys)
    assert file.with_swapped(keys, 0, 1).get(keys) == [second, first, *others]
    assert file.with_value((*keys, 0), None).get(keys) == [second, *others]
    for number, quarter in enumerate(("2024Q1", "2024Q2")):
        strike = {"activity": "trade", "quarter": quarter, "change": -1, "reason": "Strike"}
        file = file.with_value(("adjustments", number), strike)
    assert file.text.count("[[adjustments]]") == len(file.config.adjustments) == 2
    assert len(file.with_value(("adjustments", 0), None).config.adjustments) == 1


def test_what_a_short_file_inherits_is_written_down_before_it_is_changed(tmp_path):
    (tmp_path / "own.toml").write_text(
        'state = "PA"\n[activities."Comércio"]\nsource = "ours"\n', "cp1252"
    )
    file = rg.ConfigFile.open(tmp_path / "own.toml")
    file = file.with_value(("activities", "crops", "volume", 0), {"proxy": "trend"})
    file = file.with_value(("activities", "trade", "volume", 0), {"proxy": "trend"})
    ours, usual = file.config.activities, rg.load_config("PA").activities
    assert ours["crops"].ci_volume == usual["crops"].ci_volume
    assert [proxy.proxy for proxy in ours["trade"].volume] == ["trend", "national"]


def test_a_bad_change_is_refused_and_so_is_saving_over_anothers(tmp_path):
    file = opened(tmp_path, "ES")
    with pytest.raises(rg.InputError, match="start"):
        file.with_value(("start",), 1800)
    file.path.write_text('state = "ES"', "utf-8")
    with pytest.raises(rg.InputError, match="changed by someone else"):
        file.save()
    assert file.path.read_text("utf-8") == 'state = "ES"'


def test_a_signal_joins_the_built_in_ones_where_the_file_names_none(tmp_path):
    keys = ("calibration", "signals", "trade", "volume")
    usual = opened(tmp_path, "MT").get(keys)
    file = opened(tmp_path, "ES").with_value(("method",), "calibrated")
    assert file.get(keys) == usual
    assert file.with_value((*keys, len(usual)), OIL).get(keys) == [*usual, OIL]


def test_a_key_is_found_as_the_file_spells_it(tmp_path):
    text = 'state = "ES"\n[aliases]\n"Água" = "a"\n[bulletin.commentary]\n2026T1 = "old"\n'
    file = rg.ConfigFile.open(tmp_path / "es.toml", text)
    file = file.with_value(("bulletin", "commentary", "2026Q1"), "new")
    config = file.with_value(("aliases", "agua"), None).config
    assert (config.bulletin.commentary, config.aliases) == ({"2026Q1": "new"}, {})


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_a_moved_proxy_takes_its_comments_along_and_line_endings_stay(tmp_path, ending):
    head = 'state = "ES"\n[activities."Comércio"]\nvolume = [\n'
    broad = '  # Has cars.\n  { proxy = "pmc", broad = true }, # broad\n'
    narrow, foot = '  { proxy = "pmc" }, # narrow\n', '  { proxy = "national" },\n] # ours\n'
    path = tmp_path / "es.toml"
    path.write_text(head + broad + narrow + foot, "cp1252", newline=ending)
    rg.ConfigFile.open(path).with_swapped(("activities", "trade", "volume"), 0, 1).save()
    assert path.read_text("utf-8").startswith(head + narrow + broad + foot)
    assert set(re.findall("\r?\n", path.read_bytes().decode())) == {ending}
