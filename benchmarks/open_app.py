"""Prints the seconds that a what-if takes in a newly opened app, through its own handlers.

python benchmarks/open_app.py DATA FOLDER
"""

import json
import sys
import time
from pathlib import Path

from regional_gdp.app.server import create_app
from regional_gdp.app.workspace import Workspace
from regional_gdp.common import aside
from regional_gdp.common.messages import Text
from regional_gdp.methods.white_noise import LIBRARIES

DIESEL = json.dumps(["activities", "transport", "volume", 1])


def crash(error: Exception) -> Text:
    raise error


def main(data: str, folder: str) -> None:
    app = create_app(Workspace(Path(folder), [Path(data)], True, "en"), "token", crash)
    app.config["SERVER_NAME"] = "127.0.0.1:8000"
    client = app.test_client()

    def finished(path: str) -> str:
        while (reply := client.get(path, follow_redirects=True)).status_code == 202:
            pass
        assert reply.status_code == 200, reply.text
        return reply.text

    client.get("/?token=token")
    client.post("/state", data={"state": "ES"})
    finished("/review")  # the saved estimate
    for product in ("gasoline", "ethanol"):
        start = time.perf_counter()
        posted = client.post(
            "/method/proxy", query_string={"at": DIESEL}, data={"set-products": product}
        )
        page = finished(posted.location)
        print(time.perf_counter() - start)
        assert product in page
        assert "<table" in page


if __name__ == "__main__":
    with aside.importing(*LIBRARIES):  # as the command does
        main(*sys.argv[1:])
