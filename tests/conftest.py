import os
import socket
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from support.network_guard import loopback_only

SHARED_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=20,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def private_home(tmp_path_factory):
    """No test touches the developer's own store; the caches are shared for speed."""
    os.environ["REGIONAL_GDP_HOME"] = str(tmp_path_factory.mktemp("home"))


@pytest.fixture(scope="session")
def shared_data():
    if not SHARED_DATA.is_dir():
        pytest.skip("needs the published data in ../shared/data")
    return SHARED_DATA


@pytest.fixture(scope="session")
def real_snapshot(shared_data, private_home):
    from regional_gdp.data.files.loading import load_files

    return load_files([shared_data / "inputs"])


@pytest.fixture(scope="session", autouse=True)
def no_outside_network():
    """No test reaches a real service, nor follows the developer's network settings."""
    with pytest.MonkeyPatch.context() as patch:
        for name in list(os.environ):
            ours = name.startswith(("REGIONAL_GDP_URL_", "REGIONAL_GDP_CA_"))
            if ours or name.lower().endswith("_proxy"):
                patch.delenv(name)
        patch.setattr(socket, "getaddrinfo", loopback_only(socket.getaddrinfo, 0))
        for name in ("connect", "connect_ex"):
            patch.setattr(socket.socket, name, loopback_only(getattr(socket.socket, name), 1))
        yield
