"""A made-up SIDRA and Agregados, which serve a snapshot's series as IBGE's APIs would."""

import gzip
import json
import re
from functools import cache
from itertools import product

import numpy as np

from regional_gdp.data.periods import period_starting
from regional_gdp.data.territories import REGIONS, STATES
from regional_gdp_fetchers.sidra.catalogue import Category, tables
from regional_gdp_fetchers.sidra.places import CAPITALS
from regional_gdp_fetchers.sidra.planning import offers

CLOUDFLARE = (
    403,
    "<!DOCTYPE html><html><head><title>Just a moment...</title></head></html>",
    {"cf-mitigated": "challenge", "Content-Type": "text/html"},
)
REJECTED = (
    200,
    "<html><head><title>Request Rejected</title></head><body>Your support ID is: 1</body></html>",
    {"Content-Type": "text/html"},
)
MONTHS = [
    *("janeiro", "fevereiro", "março", "abril", "maio", "junho", "julho"),
    *("agosto", "setembro", "outubro", "novembro", "dezembro"),
]
LEVELS = {
    1: "Brasil",
    2: "Grande Região",
    3: "Unidade da Federação",
    6: "Município",
    7: "Região Metropolitana até 2020",
}
PERIODS = {"M": "Mês", "Q": "Trimestre", "Y": "Ano"}
SPANS = {
    655: ("199908", "200606"),
    2938: ("200607", "201112"),
    1419: ("201201", "201912"),
    7060: ("202001", "9"),
    793: ("2007", "2007"),
    4709: ("2022", "2022"),
    202: ("1970", "2010"),
}
LONGEST_URL = 3276
FISH, FIRST_TOTAL_OF_FISH = 79366, "2024"


def handler(snapshot, limit=50_000, refusal=None):
    """Answers under /sidra and /agregados. `refusal` is what SIDRA says to every request."""
    database = cache(lambda number: _Table(snapshot, tables()[number]))

    def answer(request):
        route, _, path = request.path.lstrip("/").partition("/")
        if len(request.target) > LONGEST_URL:
            return 414, "Request-URI Too Long"
        if route == "sidra":
            return refusal or _sidra(database, path.split("/")[1:], limit)
        return _agregados(database, path.split("/"), request.query, limit)

    return answer


class _Table:
    def __init__(self, snapshot, table):
        self.table, self.values, self.surveyed = table, {}, {"BR"}
        first, last = SPANS.get(table.number, ("0", "9"))
        factors = {variable.code: variable.factor for variable in table.variables}
        self.categories = [_numbered(among) for among in table.classifications]
        for (series, variable), keys in self._cells().items():
            for territory in snapshot.territories():
                merged = snapshot.merged(series, territory)
                if merged is None or merged.frequency != table.frequency:
                    continue
                for month, value in zip(*merged.points, strict=True):
                    if first <= (period := _code(table.frequency, month)) <= last:
                        text = _text(value / factors[variable], series)
                        parts = dict.fromkeys(keys, "-") | {keys[0]: text}
                        if series.endswith(".fish") and period >= FIRST_TOTAL_OF_FISH:
                            parts[(FISH,)] = text
                        for key, part in parts.items():
                            self.values.setdefault((variable, key, territory, period), part)
                        if table.number != 8693 or series.count(".") > 1:  # has activities
                            self.surveyed.add(territory)
        self.periods = sorted({key[-1] for key in self.values})

    def _cells(self):
        """The categories of each series. A sum goes whole into its first part."""
        named = [
            [c for c in listed if c.name is not None and c.code not in among.months]
            for among, listed in zip(self.table.classifications, self.categories, strict=True)
        ]
        cells = {
            (v.series_of([c.name for c in chosen]), v.code): [tuple(c.code for c in chosen)]
            for v in self.table.variables
            for chosen in product(*named)
        }
        for offer in offers(self.table.number):
            keys = list(product(*offer.categories))
            if len(keys) > 1 and [keys[0]] not in cells.values():
                cells[offer.series, offer.variable] = keys
        return cells

    def places(self, level, chosen="all"):
        if level > 3:
            known = [
                (p.code, f"Capital ({key})", key) for key, p in CAPITALS.items() if p.level == level
            ]
        else:
            listed = {2: REGIONS, 3: STATES.values()}.get(level)
            known = [(t.code, t.name, t.key) for t in listed] if listed else [(1, "Brasil", "BR")]
        known = [place for place in known if not self.table.partial or place[2] in self.surveyed]
        return [place for place in known if _chosen(place[0], chosen)]

    def select(self, variables, periods, categories):
        """A classification that is left out comes as its total, or else as its first category."""
        first, _, last = periods.partition("-")
        chosen = [
            [c for c in listed if _chosen(c.code, categories.get(among.code, str(listed[0].code)))]
            for among, listed in zip(self.table.classifications, self.categories, strict=True)
        ]
        return (
            [v for v in self.table.variables if _chosen(v.code, variables)],
            [p for p in self.periods if periods == "all" or first <= p <= (last or first)],
            list(product(*chosen)),
        )

    def value(self, variable, categories, place, period):
        key = (variable.code, tuple(c.code for c in categories), place[2], period)
        return self.values.get(key, "...")


def _numbered(among):
    """Gives a code to each category that the catalogue knows only by label."""
    coded = [
        Category(c.code or 900_000 + i, c.label, c.name) for i, c in enumerate(among.categories)
    ]
    return list({c.code: c for c in reversed(coded)}.values())[::-1]


def _chosen(code, listed):
    return listed in ("all", "allxp") or str(code) in re.split("[,|]", listed)


def _code(frequency, month):
    period = period_starting(frequency, month)
    return str(period.year) if frequency == "Y" else f"{period.year}{period.number:02d}"


def _label(frequency, code):
    if frequency == "Y":
        return code
    number = int(code[4:])
    return (
        f"{MONTHS[number - 1]} {code[:4]}"
        if frequency == "M"
        else f"{number}º trimestre {code[:4]}"
    )


def _text(value, series):
    is_count = not series.startswith(("ipca", "milk.price", "pnadc"))
    return "-" if value == 0 and is_count else np.format_float_positional(value, trim="-")


def _sidra(database, segments, limit):
    asked = dict(zip(segments[::2], segments[1::2], strict=True))
    data = database(int(asked["t"]))
    level_key = next(key for key in asked if key[0] == "n")
    level, frequency = int(level_key[1:]), data.table.frequency
    places = data.places(level, asked[level_key])
    if not places:
        return 400, f"Parâmetro N{level} (Nível territorial) incompatível com a tabela"
    categories = {int(key[1:]): value for key, value in asked.items() if key[0] == "c"}
    variables, periods, combinations = data.select(asked["v"], asked["p"], categories)
    if (size := len(variables) * len(periods) * len(combinations) * len(places)) > limit:
        return 400, f"Quantidade de valores solicitados: {size} excedeu o limite: {limit}"
    names = {level_key: LEVELS[level], "p": PERIODS[frequency], "v": "Variável"}
    names |= {f"c{c.code}": f"Classificação {c.code}" for c in data.table.classifications}
    order = [key for key in asked if key in names] + [key for key in names if key not in asked]

    def row(level, unit, value, items):
        cells = {"NC": level[0], "NN": level[1], "MC": unit[0], "MN": unit[1], "V": value}
        for position, key in enumerate(order, 1):
            cells[f"D{position}C"], cells[f"D{position}N"] = map(str, items[key])
        return cells

    def heading(name):
        return f"{name} (Código)", name

    headings = {key: heading(name) for key, name in names.items()}
    rows = [row(heading("Nível Territorial"), heading("Unidade de Medida"), "Valor", headings)]
    for place, period, variable, chosen in product(places, periods, variables, combinations):
        value = data.value(variable, chosen, place, period)
        if asked.get("d") != "m" and "." in value.strip("."):
            value = f"{float(value):.1f}"
        items = [place[:2], (period, _label(frequency, period)), (variable.code, variable.label)]
        items += [(c.code, c.label) for c in chosen]
        by_key = dict(zip(names, items, strict=True))
        rows.append(row((str(level), LEVELS[level]), ("", variable.unit), value, by_key))
    return 200, rows


def _agregados(database, segments, query, limit):
    data = database(int(segments[0]))
    if segments[1] == "localidades":
        level = int(segments[2][1:])
        return 200, [_locality(level, place) for place in data.places(level)]
    if len(segments) == 2:
        return 200, [{"id": p, "literals": [p], "modificacao": "01/01/0001"} for p in data.periods]
    level, codes = re.fullmatch(r"N(\d)\[(.*)\]", query["localidades"]).groups()
    places = data.places(int(level), codes)
    pairs = re.findall(r"(\d+)\[(.*?)\]", query.get("classificacao", ""))
    categories = {int(key): value for key, value in pairs}
    variables, periods, combinations = data.select(segments[4], segments[2], categories)
    if not places or len(variables) * len(periods) * len(combinations) * len(places) > limit:
        return 500, {"statusCode": 500, "message": "Internal server error"}

    def result(variable, chosen):
        return {
            "classificacoes": [
                {"id": str(among.code), "nome": "Classificação", "categoria": {c.code: c.label}}
                for among, c in zip(data.table.classifications, chosen, strict=True)
            ],
            "series": [
                {
                    "localidade": _locality(int(level), place),
                    "serie": {p: data.value(variable, chosen, place, p) for p in periods},
                }
                for place in places
            ],
        }

    body = [
        {
            "id": str(v.code),
            "variavel": v.label,
            "unidade": v.unit,
            "resultados": [result(v, chosen) for chosen in combinations],
        }
        for v in (variables if periods else ())
    ]
    return 200, gzip.compress(json.dumps(body).encode())  # unasked, and unannounced


def _locality(level, place):
    return {
        "id": str(place[0]),
        "nivel": {"id": f"N{level}", "nome": LEVELS[level]},
        "nome": place[1],
    }
