"""The files of CONAB's information portal."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import TYPE_CHECKING

from regional_gdp.data.service import Download, Need, Service

from ..shared.downloads import address, file_at, plan_for

if TYPE_CHECKING:
    from regional_gdp.data.fetching.http import Http

FOLDER = "https://portaldeinformacoes.conab.gov.br/downloads/arquivos"
GRAINS, COFFEE, PRICES = "SerieHistoricaGraos.txt", "SerieHistoricaCafe.txt", "PrecosMensalUF.txt"


def _download(name: str, optional: bool = False) -> Download:
    return Download(name, lambda http: [file_at(http, address(http, "files", name))], 7, optional)


def _plan(needs: Sequence[Need]) -> list[Download]:
    # The file holds a rolling year. Under a key a month, earlier copies stay in use.
    prices = replace(_download(PRICES, optional=True), key=f"{PRICES}/{date.today():%Y-%m}")
    return plan_for(
        *((f"conab.{m}", _download(n)) for m in ("quantity", "area") for n in (GRAINS, COFFEE)),
        ("conab.price", prices),
    )(needs)


def _probe(http: Http) -> None:
    file_at(http, address(http, "files", COFFEE))  # some 40 kB


SERVICE = Service(urls={"files": FOLDER}, plan=_plan, probe=_probe)
