"""The `app` command."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

from regional_gdp.cli.options import Data, Offline, flag, option
from regional_gdp.cli.terminal import talking
from regional_gdp.common.messages import InputError, msg

Port = Annotated[int, option("NUMBER", msg("Default: 0, which is any free one."), min=0, max=65535)]
NoBrowser = Annotated[bool, flag("--no-browser", msg("Only print the address."))]


def app_(
    data: Data = None, offline: Offline = False, port: Port = 0, no_browser: NoBrowser = False
) -> None:
    import logging
    import threading
    import webbrowser

    from regional_gdp.app.server import listen
    from regional_gdp.app.workspace import Workspace
    from regional_gdp.cli.crash import crash_message
    from regional_gdp.common import aside
    from regional_gdp.methods.white_noise import LIBRARIES

    with talking(answering=True) as terminal:
        if missing := [path for path in data or () if not path.exists()]:
            raise InputError.saying("{path} does not exist. Check the path.", path=missing[0])
        logging.getLogger("waitress").setLevel(logging.ERROR)
        work = Workspace(Path.cwd(), data or [], offline, terminal.language)
        server, address = listen(work, port, crash_message)
        terminal.say("The app is at this address. Leave this window open; Ctrl+C ends it.")
        terminal.show(address)
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        # Or the first what-if would wait for the seasonal tests' libraries.
        with suppress(KeyboardInterrupt), aside.importing(*LIBRARIES):
            server.run()
        work.jobs.stop()
