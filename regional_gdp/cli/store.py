"""The `fetch` and `import` commands."""

from collections import Counter
from pathlib import Path
from typing import Annotated

import regional_gdp as rg
from regional_gdp.cli.options import Method, State, argument, flag, option
from regional_gdp.cli.progress import progress_bars
from regional_gdp.cli.terminal import talking
from regional_gdp.common.messages import SourceUnavailableError, msg
from regional_gdp.data.fetching.outcomes import failure_notes

Heavy = Annotated[
    list[str] | None,
    option(
        "SOURCE",
        "Also a heavy source: ons, anac, caged.",
        "Também uma fonte pesada: ons, anac, caged.",
        "--with",
    ),
]
Force = Annotated[
    bool, flag("--force", "Also what is still fresh.", "Também o que ainda está em dia.")
]
Paths = Annotated[
    list[Path], argument("PATH...", "Files, folders or zips.", "Arquivos, pastas ou zips.")
]
Forget = Annotated[
    bool,
    flag(
        "--forget",
        "Stop using what was imported from these paths.",
        "Deixa de usar o que foi importado destes caminhos.",
    ),
]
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
    """Fill the store from the services."""
    with talking() as terminal:
        with progress_bars() as advance:
            names = [name.lower() for name in heavy or []]
            outcomes = rg.fetch(state, method=method, heavy=names, force=force, progress=advance)
        count = Counter((outcome.source, str(outcome.status)) for outcome in outcomes)
        terminal.table(
            [
                [
                    terminal.pick("Source", "Fonte"),
                    *(s.in_language(terminal.language) for s in _STATUSES.values()),
                ]
            ]
            + [
                [source, *(str(count[source, status]) for status in _STATUSES)]
                for source in sorted({outcome.source for outcome in outcomes})
            ]
        )
        notes = failure_notes(outcomes)
        terminal.warn(notes)
        if any(note.warning for note in notes):
            raise SourceUnavailableError.saying(
                "Not everything could be fetched. What did arrive is stored; try again later."
            )


def import_(paths: Paths, forget: Forget = False) -> None:
    """Fill the store from files."""
    with talking() as terminal:
        if forget:
            for path in rg.forget_files(paths):
                terminal.say(f"No longer used: {path}", f"Não é mais usado: {path}")
            return
        with progress_bars() as advance:
            imported = rg.import_files(paths, progress=advance)
        terminal.warn(imported.notes)
        terminal.table(
            [terminal.pick("File;Source;Series", "Arquivo;Fonte;Séries").split(";")]
            + [[i.origin, i.source, str(len(i.observations.points))] for i in imported.inputs],
            text_columns=2,
        )
        for note in imported.notes:
            if not (note.subject or note.warning or terminal.verbose):
                terminal.say(note.en, note.pt)
        terminal.say(
            f"Files new to the store, or changed: {imported.changed}.",
            f"Arquivos novos ou alterados na base local: {imported.changed}.",
        )
