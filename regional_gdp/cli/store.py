"""The `fetch` and `import` commands."""

from collections import Counter
from pathlib import Path
from typing import Annotated

import regional_gdp as rg
from regional_gdp.cli.options import Method, State, argument, flag, option
from regional_gdp.cli.progress import progress_bars
from regional_gdp.cli.terminal import talking
from regional_gdp.common.messages import SourceUnavailableError, msg, msg_in
from regional_gdp.data.fetching.outcomes import failure_notes

Heavy = Annotated[
    list[str] | None, option("SOURCE", msg("Also a heavy source: ons, anac, caged."), "--with")
]
Force = Annotated[bool, flag("--force", msg("Also what is still fresh."))]
Paths = Annotated[list[Path], argument("PATH...", msg("Files, folders or zips."))]
Forget = Annotated[bool, flag("--forget", msg("Stop using what was imported from these paths."))]
_STATUSES = {
    "updated": msg("New"),
    "unchanged": msg("Same"),
    "fresh": msg("Still fresh"),
    "failed": msg("Failed"),
}


def fetch(
    state: State,
    method: Method = None,
    heavy: Heavy = None,
    force: Force = False,
) -> None:
    with talking() as terminal:
        with progress_bars() as advance:
            names = [name.lower() for name in heavy or []]
            outcomes = rg.fetch(state, method=method, heavy=names, force=force, progress=advance)
        count = Counter((outcome.source, str(outcome.status)) for outcome in outcomes)
        rows = [
            [source, *(str(count[source, status]) for status in _STATUSES)]
            for source in sorted({outcome.source for outcome in outcomes})
        ]
        terminal.table([[msg("Source"), *_STATUSES.values()], *rows])
        notes = failure_notes(outcomes)
        terminal.warn(notes)
        if any(note.warning for note in notes):
            raise SourceUnavailableError.saying(
                "Not everything could be fetched. What did arrive is stored; try again later."
            )


def import_(paths: Paths, forget: Forget = False) -> None:
    with talking() as terminal:
        if forget:
            for path in rg.forget_files(paths):
                terminal.say("No longer used: {path}", path=path)
            return
        with progress_bars() as advance:
            imported = rg.import_files(paths, progress=advance)
        terminal.warn(imported.notes)
        rows = [[i.origin, i.source, str(len(i.observations.points))] for i in imported.inputs]
        terminal.table([[msg("File"), msg("Source"), msg_in("plural", "Series")], *rows], 2)
        for note in imported.notes:
            if not (note.subject or note.warning or terminal.verbose):
                terminal.say(note)
        terminal.say("Files new to the store, or changed: {changed}.", changed=imported.changed)
