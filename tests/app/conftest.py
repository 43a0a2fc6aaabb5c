import threading

import pytest

from regional_gdp.app.server import create_app, listen
from regional_gdp.app.workspace import Workspace

TOKEN, ADDRESS = "secret", "http://127.0.0.1:8000"


def crash(error):
    raise error


@pytest.fixture
def work(tmp_path, monkeypatch):
    """The releases and the store are the test's own; the caches are shared, for speed."""
    for module in ("review.releases.shelf", "data.store.files"):
        monkeypatch.setattr(f"regional_gdp.{module}.data_directory", lambda: tmp_path / "home")
    (tmp_path / "agência").mkdir()
    return Workspace(tmp_path / "agência", [], False, "pt")


@pytest.fixture
def stranger(work):
    app = create_app(work, TOKEN, crash)
    app.config["SERVER_NAME"] = "127.0.0.1:8000"
    return app.test_client()


@pytest.fixture
def client(stranger):
    """Let in, on the simulated state."""
    stranger.get(f"/?token={TOKEN}")
    stranger.post("/state", data={"state": "demo"})
    return stranger


@pytest.fixture
def address(work):
    server, address = listen(work, 0, crash)
    threading.Thread(target=server.run, daemon=True).start()
    yield address
    work.jobs.stop()
    server.close()
