"""Measures each ratio of docs/speed.md, side by side in one run.

python benchmarks/speed.py DATA [ROW ...]

The rows: first again changed app everything comparison start numerics growth refusal.
`numerics` needs a peer: pip install tsdisagg
"""

import compileall
import os
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from unittest import mock

import numpy as np
import pandas as pd
from measuring import (
    Cost,
    call,
    command,
    forget_all_but_parsed_files,
    forgetting,
    python,
    report,
    side_by_side,
)

import regional_gdp as rg
from regional_gdp.common import cache
from regional_gdp.common.home import cache_directory
from regional_gdp.config.files import built_in_text
from regional_gdp.config.methods import configs_for
from regional_gdp.data.inputs import load_data
from regional_gdp.gdp.states import estimate_states
from regional_gdp.seasonal import x13
from regional_gdp.seasonal.program import run_x13

IMPORTS = partial(python, "-c", "import pandas, scipy.linalg")


@contextmanager
def x13_calls() -> Iterator[mock.Mock]:
    with mock.patch.object(x13, "run_x13", wraps=run_x13) as calls:
        yield calls


def against_imports(work: str, job: Callable[[], Cost], most: float) -> None:
    ours, yardstick = side_by_side(7, job, IMPORTS)
    report(f"{work} / importing pandas and scipy.linalg", ours, yardstick, most)


def run_es(data: str, work: Path, config: object = "ES") -> Cost:
    return command("run", config, "--data", data, "--out", work / "es")


def first(data: str, work: Path) -> None:
    def afresh() -> Cost:
        shutil.rmtree(cache_directory(), ignore_errors=True)
        return run_es(data, work)

    against_imports("a first run ES, nothing cached", afresh, 12)


def again(data: str, work: Path) -> None:
    run_es(data, work)
    against_imports("run ES again", partial(run_es, data, work), 2.7)


def changed(data: str, work: Path) -> None:
    config = work / "changed.toml"
    config.write_text(built_in_text("ES").replace('["diesel"]', '["gasoline"]'), encoding="utf-8")
    run_es(data, work)
    edited = forgetting(partial(run_es, data, work, config))
    against_imports("run ES after one proxy is edited", edited, 4.5)


def app(data: str, work: Path) -> None:
    def what_ifs() -> list[float]:
        script = [sys.executable, str(Path(__file__).with_name("open_app.py")), data, str(work)]
        return [float(seconds) for seconds in subprocess.check_output(script).split()]

    run_es(data, work)
    rounds = [(*forgetting(what_ifs)(), IMPORTS().seconds) for _ in range(7)]
    one, two, yardstick = (Cost(min(seconds), 0) for seconds in zip(*rounds, strict=True))
    report("the open app's first what-if / importing pandas and scipy.linalg", one, yardstick, 2)
    report("its next what-if / the same", two, yardstick, 2)


def everything(data: str, work: Path) -> None:
    command("check", "ES", "--data", data)  # parses the files
    snapshot = load_data([], data)
    with cache.bypassed(), x13_calls() as calls:
        estimate_states(configs_for("all"), snapshot)
    specs = [one.args[0] for one in calls.call_args_list]

    def bare() -> Cost:
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            return call(lambda: list(pool.map(run_x13, specs)))

    run, x13_alone = side_by_side(2, partial(only_parsed, data, work, "run", "all"), bare)
    report(f"run all / its {len(specs)} bare X-13 calls", run, x13_alone, 1.5)


def comparison(data: str, work: Path) -> None:
    command("check", "ES", "--data", data)
    compare = only_parsed(data, work, "compare", "all", "--years", "2013-2022")
    report("compare all / run all", compare, only_parsed(data, work, "run", "all"), 1)


def only_parsed(data: str, work: Path, *arguments: str) -> Cost:
    forget_all_but_parsed_files(cache_directory())
    return command(*arguments, "--data", data, "--out", work / "all")


def start(data: str, work: Path) -> None:
    costs = side_by_side(5, partial(command, "--help"), partial(python, "-c", "import pandas"))
    report("--help / importing pandas", costs[0], costs[1], 1)


def numerics(data: str, work: Path) -> None:
    from statsmodels.tsa.interp.denton import dentonm
    from tsdisagg import disaggregate_series

    warnings.simplefilter("ignore")
    indicator, annual = _simulated(140)
    low, high = (s.to_timestamp().to_frame(name) for s, name in ((annual, "y"), (indicator, "x")))
    peers: dict[str, Callable[[], object]] = {
        "denton": lambda: dentonm(indicator.to_numpy(), annual.to_numpy(), freq="aq"),
        "chow-lin": lambda: disaggregate_series(
            low,
            high.assign(intercept=1),
            method="chow-lin",
            agg_func="sum",
            optimizer_kwargs={"method": "powell"},  # its default stops short of the optimum
            verbose=False,
        ),
    }
    for method, peer in peers.items():
        short = partial(rg.benchmark, indicator, annual, method)
        np.testing.assert_allclose(np.ravel(np.asarray(peer())), short(), rtol=1e-4)
        longer = partial(rg.benchmark, *_simulated(1400), method)
        jobs = partial(call, short, 20), partial(call, peer), partial(call, longer, 5)
        ours, theirs, ten_times = side_by_side(3, *jobs)
        report(f"{method}, 560 quarters / its peer", ours, theirs, 0.1)
        report(f"{method}, 5,600 quarters / 560", ten_times, ours, 12)


def _simulated(years: int) -> tuple[pd.Series, pd.Series]:
    random, quarters = (
        np.random.default_rng(0),
        pd.period_range("1800Q1", periods=4 * years, freq="Q"),
    )
    indicator = pd.Series(100 + 10 * np.sin(np.arange(4 * years) / 9), quarters)
    indicator += random.normal(0, 2, len(quarters))
    error = np.convolve(random.normal(0, 1, len(quarters)), 0.8 ** np.arange(30))[: len(quarters)]
    return indicator, (2 * indicator + error).groupby(quarters.asfreq("Y")).sum()


def growth(data: str, work: Path) -> None:
    def trade_row(n: int) -> str:
        code, state = ("12019000", "26011100", "84099190")[n % 3], ("PA", "ES", "SP", "MT")[n % 4]
        return f'"2024";"{n % 12 + 1:02d}";"{code}";"10";"160";"{state}";"01";"0817800";{n};{n};{n}'

    def series_row(n: int) -> str:
        return f"own{n // 240},ES,{2005 + n % 240 // 12}-{n % 12 + 1:02d},{n}.5"

    trade = (
        "CO_ANO;CO_MES;CO_NCM;CO_UNID;CO_PAIS;SG_UF_NCM;CO_VIA;CO_URF;QT_ESTAT;KG_LIQUIDO;VL_FOB"
    )
    for name, header, row, count in (
        ("ComexStat", trade, trade_row, 150_000),
        ("plain series", "series,territory,period,value", series_row, 100_000),
    ):
        costs = []
        for rows in (count, 10 * count):
            file = work / "rows.csv"
            with file.open("w", encoding="ascii") as text:
                text.writelines(f"{header if n < 0 else row(n)}\n" for n in range(-1, rows))
            costs.append(command("run", "ES", "--data", data, "--data", file, "--out", work / "es"))
        size = file.stat().st_size / 1e6
        report(f"{name}, {rows:,} rows ({size:.0f} MB) / a tenth", costs[1], costs[0], 10)


def refusal(data: str, work: Path) -> None:
    file = work / "unknown.csv"

    def refuse(head: str, body: str, size: int) -> Cost:
        file.write_text(head + body * (size // len(body)), encoding="ascii")
        return command("run", "ES", "--data", file, "--out", work / "es", status=2)

    sales = "".join(
        f"{n};{n % 28 + 1:02d}/{n % 12 + 1:02d}/2024;ES;item {n % 97};{n % 991},50\n"
        for n in range(50_000)
    )
    small = refuse("", "name;street\n", 100)
    for name, head, body in (
        ("names", "name;street\n", "Maria;Rua das Flores\n"),
        ("dated records", "id;data;uf;produto;valor\n", sales),
        ("one line of cells", "", "12;ab;"),
        ("one line of one cell", "", "a"),
        ("one line under a known header", "series;territory;period;value\n", "12;ab;"),
    ):
        report(f"refusing 148 MB, {name} / 100 bytes", refuse(head, body, 148 * 10**6), small, 3)


def main(data: str, *chosen: str) -> None:
    rows = (first, again, changed, app, everything, comparison, start, numerics, growth, refusal)
    by_name = {row.__name__: row for row in rows}
    if unknown := set(chosen) - set(by_name):
        sys.exit(f"There is no row {', '.join(unknown)}. Choose among {', '.join(by_name)}.")
    # An installed package has its bytecode, as the yardstick's libraries do.
    for package in ("regional_gdp", "proxies", "fetchers", "states"):
        compileall.compile_dir(Path(__file__).parents[1] / package, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        os.environ["REGIONAL_GDP_HOME"] = str(Path(folder, "home"))
        for name in chosen or by_name:
            by_name[name](data, Path(folder))


if __name__ == "__main__":
    main(*sys.argv[1:])
