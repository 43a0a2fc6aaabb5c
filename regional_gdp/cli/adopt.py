"""The `adopt` command."""

from pathlib import Path
from typing import Annotated

import regional_gdp as rg
from regional_gdp.cli.options import ONE_STATE, argument, flag, option
from regional_gdp.cli.terminal import talking
from regional_gdp.common.formats import number, span
from regional_gdp.common.messages import InputError, msg

File = Annotated[Path, argument("FILE", msg("The published series: a workbook or a CSV file."))]
Name = Annotated[str | None, option("NAME", msg("Default: as 2024Q4-adotada."), "--name")]
Sheets = Annotated[list[str] | None, option("SHEET", msg("Read only this sheet; repeatable."))]
Measure = Annotated[
    str | None,
    option(
        "MEASURE",
        msg("What the figures are: volume_index, volume_index_sa, yoy, qoq_sa or current_prices."),
        "--measure",
    ),
]
Columns = Annotated[
    list[str] | None,
    option(
        "COLUMN=ACTIVITY",
        msg("What a column is, as B=gdp or B=gdp:yoy; B= leaves it out. Repeatable."),
    ),
]
Vintage = Annotated[str | None, option("EDITION", msg("Which edition, if the file has several."))]
Rates = Annotated[
    str | None, option("UNIT", msg("How 1.5% is stored: percent (1.5) or fraction (0.015)."))
]
DryRun = Annotated[bool, flag("--dry-run", msg("Show what would be read, and store nothing."))]


def adopt(
    state: Annotated[str, argument("STATE", *ONE_STATE)],
    file: File,
    name: Name = None,
    sheet: Sheets = None,
    measure: Measure = None,
    column: Columns = None,
    vintage: Vintage = None,
    rates: Rates = None,
    dry_run: DryRun = False,
) -> None:
    from regional_gdp.gdp.adopted import MEASURE_NAMES

    with talking() as terminal:
        config = rg.load_config(state)
        result = rg.adopt(
            config,
            file,
            name=name,
            sheets=sheet or (),
            measure=measure,
            columns=dict(map(_pair, column or ())),
            vintage=vintage,
            rates=rates,
            dry_run=dry_run,
            language=terminal.language,
        )
        for (where, what, frequency), read in result.read.groupby(
            ["sheet", "measure", "frequency"], sort=False
        ):
            said = {"where": where or file.name, "measure": MEASURE_NAMES[str(what)]}
            if frequency == "M":
                terminal.say("{where}, read as {measure}, with months made into quarters:", **said)
            else:
                terminal.say("{where}, read as {measure}:", **said)
            rows = [
                [
                    one["column"],
                    config.title(one["activity"]),
                    span(one["first"], one["last"]),
                    str(one["missing"]),
                    number(one["latest"], terminal.language, 2),
                ]
                for one in read.to_dict("records")
            ]
            heading = [msg("Column"), msg("Activity"), msg("Quarters"), msg("Quarters missing")]
            terminal.table([[*heading, msg("Last figure")], *rows], text_columns=3)
            terminal.show("")
        terminal.warn(note for note in result.notes if note.warning)
        for note in result.notes:
            if not note.warning:
                terminal.say(note)
        if stored := result.release:
            terminal.say("Release {name} is stored in {path}", name=stored.name, path=stored.path)
        else:
            terminal.say("Nothing was stored: run it again without --dry-run.")


def _pair(text: str) -> tuple[str, str]:
    column, sign, meaning = text.rpartition("=")
    if not (sign and column):
        raise InputError.saying("--column {text}: write it as B=gdp.", text=text)
    return column, meaning
