"""The latest quarter, on the terminal."""

from regional_gdp.cli.terminal import Terminal
from regional_gdp.common.formats import number, quarter_name
from regional_gdp.common.messages import msg
from regional_gdp.data.classification import GDP, TOTALS
from regional_gdp.gdp.estimate import Estimate
from regional_gdp.gdp.states import Estimates

_RATES = {
    "yoy": msg("Year on year"),
    "qoq_sa": msg("On quarter, s.a."),
    "year_to_date": msg("Year to date"),
    "four_quarters": msg("4 quarters"),
}
STATUSES = {
    "benchmarked": msg("benchmarked"),
    "estimated": msg("estimated"),
    "provisional": msg("provisional"),
}


def print_headline(terminal: Terminal, estimate: Estimate) -> None:
    language, config = terminal.language, estimate.config
    last = estimate.quarters[-1]
    rows = estimate.quarterly[estimate.quarterly.quarter == str(last)].set_index("activity")
    gdp = rows.loc[GDP]
    title = f"{config.name}, {quarter_name(last, language)}"
    status = STATUSES[gdp.status].in_language(language)
    terminal.say(f"{title} ({status}): volume, %", f"{title} ({status}): volume, em %")
    terminal.table(
        [["", *(heading.in_language(language) for heading in _RATES.values())]]
        + [
            [config.label(row, language), *(number(rows.at[row, r], language) for r in _RATES)]
            for row in TOTALS
        ]
    )
    value, seen = number(gdp.current_prices, language), f"{gdp.observed_share:.0%}"
    year, count = estimate.economy.benchmark_years[-1], len(estimate.notes)
    terminal.say(
        f"\nGDP at current prices: R$ {value} million. Contas Regionais end in {year}.\n"
        f"{seen} of the quarter rests on the state's own data; run.json has {count} notes.",
        f"  * com ajuste sazonal\n\n"
        f"PIB a preços correntes: R$ {value} milhões. As Contas Regionais vão até {year}.\n"
        f"{seen} do trimestre se apoia em dados do próprio estado; há {count} notas em run.json.",
    )
    for row in estimate.annual.dropna(subset="lower").itertuples():
        growth, lower, upper = (number(x, language) for x in (row.growth, row.lower, row.upper))
        terminal.say(
            f"Growth in {row.year}: {growth}% (80% interval: {lower} to {upper}).",
            f"Crescimento em {row.year}: {growth}% (intervalo de 80%: de {lower} a {upper}).",
        )


def print_states(terminal: Terminal, estimates: Estimates) -> None:
    language = terminal.language
    heading = terminal.pick("State;Method;Quarter", "UF;Método;Trimestre").split(";")
    rows = [[*heading, *(rate.in_language(language) for rate in _RATES.values())]]
    for state, estimate in estimates.items():
        gdp = estimate.quarterly.iloc[-1]
        rates = (number(gdp[rate], language) for rate in _RATES)
        rows.append([state, estimate.config.method, gdp.quarter, *rates])
    terminal.say("GDP volume, %", "PIB em volume, em % (* com ajuste sazonal)")
    terminal.table(rows, text_columns=3)
