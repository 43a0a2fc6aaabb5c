"""The `template` command."""

from pathlib import Path
from typing import Annotated

import regional_gdp as rg
from regional_gdp.cli.configuration import Force
from regional_gdp.cli.options import ONE_STATE, Data, Method, Offline, argument, option
from regional_gdp.cli.progress import progress_bars
from regional_gdp.cli.terminal import talking
from regional_gdp.common.messages import InputError, msg

Target = Annotated[
    Path | None, option("PATH", msg("An .xlsx file, or a folder. Default: ./series-es.xlsx."))
]


def template(
    state: Annotated[str, argument("STATE", *ONE_STATE)],
    data: Data = None,
    offline: Offline = False,
    method: Method = None,
    out: Target = None,
    force: Force = False,
) -> None:
    from regional_gdp.api.template import data_at_hand
    from regional_gdp.reports.folder import write_files

    with talking() as terminal:
        with progress_bars() as advance:
            config, snapshot = data_at_hand(state, data or None, method, offline, advance)
        terminal.warn(snapshot.notes)
        path = out or Path()
        if path.suffix.lower() != ".xlsx" or path.is_dir():
            path /= f"series-{config.state.lower()}.xlsx"
        if path.exists() and not force:  # it may hold what someone has typed
            raise InputError.saying(
                "{path} already exists. Choose another name with --out, or replace it with "
                "--force.",
                path=path,
            )
        content = rg.series_template(config, snapshot, language=terminal.language)
        write_files(path.parent, {path.name: content})
        terminal.say(
            "Wrote {path}. Fill in what you have, then give it to `import` or --data.", path=path
        )
