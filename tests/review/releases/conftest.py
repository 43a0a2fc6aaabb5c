import pytest


@pytest.fixture(autouse=True)
def empty_shelves(tmp_path, monkeypatch):
    monkeypatch.setattr(
        "regional_gdp.review.releases.shelf.data_directory", lambda: tmp_path / "home"
    )
    monkeypatch.chdir(tmp_path)
