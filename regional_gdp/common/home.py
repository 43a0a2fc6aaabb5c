"""Where the store and the caches live."""

import os
from pathlib import Path

import platformdirs

HOME_VARIABLE = "REGIONAL_GDP_HOME"


def data_directory() -> Path:
    """What must be kept: the store and the releases."""
    home = os.environ.get(HOME_VARIABLE)
    return Path(home) if home else platformdirs.user_data_path("regional-gdp", appauthor=False)


def cache_directory() -> Path:
    """What can be deleted at any time."""
    home = os.environ.get(HOME_VARIABLE)
    if home:
        return Path(home) / "cache"
    return platformdirs.user_cache_path("regional-gdp", appauthor=False)
