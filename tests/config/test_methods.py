from regional_gdp.config.methods import configs_for


def test_signals_do_not_pass_unsaid_for_the_published_methods_proxies():
    (calibrated,) = configs_for("ES", "calibrated")
    assert [note.warning for note in configs_for(calibrated, "published")[0].notes] == [True]
    assert [configs_for(state, "published")[0].notes for state in ("ES", "MT")] == [(), ()]
