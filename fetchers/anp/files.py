"""Finds ANP's files, whose names gain, change and lose a span of years."""

from __future__ import annotations

import datetime
from typing import TYPE_CHECKING, NamedTuple

from regional_gdp.data.service import Download, Reply, Service

from ..shared.downloads import address, file_at, links_if_up, newest_first, plan_for

if TYPE_CHECKING:
    from regional_gdp.data.fetching.http import Http

SITE = "https://www.gov.br/anp/pt-br/centrais-de-conteudo/dados-abertos"
_OLDEST_NAME = 2025  # a name may keep its year while the file grows


class File(NamedTuple):
    stem: str
    page: str
    folder: str
    first_year: int

    @property
    def pattern(self) -> str:
        return rf"{self.stem}(-\d{{4}}-\d{{4}})?\.csv"

    def get(self, http: Http) -> list[Reply]:
        """From its page's link, or else by the spellings that it has had."""
        linked = links_if_up(http, address(http, "site", self.page), self.pattern)
        years = range(max(datetime.date.today().year, _OLDEST_NAME), _OLDEST_NAME - 1, -1)
        spans = ["", *(f"-{self.first_year}-{year}" for year in years)]
        known = [address(http, "site", f"arquivos/{self.folder}/{self.stem}{s}.csv") for s in spans]
        return [file_at(http, *newest_first(linked), *known)]


_PRODUCTION = ("producao-de-petroleo-e-gas-natural-por-estado-e-localizacao", "ppgn-el", 1997)
FILES = {
    "oil.production": File("producao-petroleo-m3", *_PRODUCTION),
    "gas.production": File("producao-gas-natural-1000m3", *_PRODUCTION),
    "gas.liquids": File("producao-lgn-m3", *_PRODUCTION),
    "fuel": File(
        "vendas-combustiveis-m3",
        "vendas-de-derivados-de-petroleo-e-biocombustiveis",
        "vdpb/vendas-derivados-petroleo-e-etanol",
        1990,
    ),
}


def _probe(http: Http) -> None:
    FILES["oil.production"].get(http)  # under 1 MB; its page alone would not show that it works


SERVICE = Service(
    urls={"site": SITE},
    plan=plan_for(*((name, Download(name, file.get, 3)) for name, file in FILES.items())),
    probe=_probe,
)
