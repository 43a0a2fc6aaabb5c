"""What the measures and the causes of a revision are called."""

from typing import NamedTuple

from regional_gdp.common.messages import Text


class Measure(NamedTuple):
    sheet: Text
    title: Text
    unit: Text
    decimals: int


_POINTS = Text("Rates in %; revisions in percentage points", "Taxas em %; revisões em p.p.")
_INDEX = Text("Index points", "Pontos do índice")
NAMES = {
    "yoy": Measure(
        Text("Year on year", "Interanual"),
        Text("growth on the same quarter a year before", "variação interanual"),
        _POINTS,
        2,
    ),
    "qoq_sa": Measure(
        Text("On quarter", "Trim. anterior"),
        Text(
            "growth on the previous quarter, seasonally adjusted",
            "variação sobre o trimestre anterior, com ajuste sazonal",
        ),
        _POINTS,
        2,
    ),
    "volume_index": Measure(
        Text("Index", "Índice"), Text("volume index", "índice de volume"), _INDEX, 2
    ),
    "volume_index_sa": Measure(
        Text("Adjusted index", "Índice com ajuste"),
        Text("volume index, seasonally adjusted", "índice de volume com ajuste sazonal"),
        _INDEX,
        2,
    ),
    "current_prices": Measure(
        Text("Current values", "Valores correntes"),
        Text("current values", "valores correntes"),
        Text("R$ million", "R$ milhões"),
        1,
    ),
}
CAUSE_NAMES = {
    "source_data": Text("Source data", "Dados das fontes"),
    "regional_accounts": Text("Contas Regionais", "Contas Regionais"),
    "configuration": Text("Configuration", "Configuração"),
    "seasonal": Text("Seasonal adjustment", "Ajuste sazonal"),
    "held": Text("Held series", "Série mantida"),
    "other": Text("Other", "Outras"),
}
