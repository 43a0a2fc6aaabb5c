import zipfile
from pathlib import Path

import pytest


@pytest.fixture
def stored_home(tmp_path, monkeypatch):
    """The data directory as version 0.1.0 left it."""
    with zipfile.ZipFile(Path(__file__).with_name("0.1.0") / "stored.zip") as archive:
        archive.extractall(tmp_path)
    monkeypatch.setenv("REGIONAL_GDP_HOME", str(tmp_path / "home"))
    return tmp_path / "home"
