"""Stopwatches for the speed benchmark. They need Linux or macOS."""

import os
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, TypeVar
from unittest import mock

_Result = TypeVar("_Result")


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def python(*arguments: object, status: int = 0) -> Cost:
    """Runs a fresh interpreter, from a small one: a child's peak memory starts at its parent's."""
    stopwatch = [sys.executable, __file__, str(status), *map(str, arguments)]
    return Cost(*map(float, subprocess.check_output(stopwatch).split()))


def _timed(status: int, arguments: list[str]) -> Cost:
    start = time.perf_counter()
    done = subprocess.run([sys.executable, *arguments], capture_output=True, check=False)
    if done.returncode != status:
        sys.exit(f"exit status {done.returncode}: {done.stderr.decode()}")
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    return Cost(time.perf_counter() - start, peak / (2**20 if sys.platform == "darwin" else 2**10))


def command(*arguments: object, status: int = 0) -> Cost:
    return python("-m", "regional_gdp", *arguments, status=status)


def side_by_side(rounds: int, *jobs: Callable[[], Cost]) -> list[Cost]:
    """The best of each, run in turns so that a busy spell hits them alike."""
    results = [[job() for job in jobs] for _ in range(rounds)]
    return [min(costs) for costs in zip(*results, strict=True)]


def call(function: Callable[[], object], times: int = 1) -> Cost:
    start = time.perf_counter()
    for _ in range(times):
        function()
    return Cost((time.perf_counter() - start) / times, 0)


def forget_all_but_parsed_files(cache: Path) -> None:
    for section in cache.iterdir():
        if section.is_dir() and section.name != "parsed":
            shutil.rmtree(section)


def forgetting(job: Callable[[], _Result]) -> Callable[[], _Result]:
    """The job on a copy of the caches, so that each round finds them as the first did."""

    def on_a_copy() -> _Result:
        with tempfile.TemporaryDirectory() as folder:
            home = shutil.copytree(os.environ["REGIONAL_GDP_HOME"], Path(folder, "home"))
            with mock.patch.dict(os.environ, REGIONAL_GDP_HOME=str(home)):
                return job()

    return on_a_copy


def report(work: str, ours: Cost, yardstick: Cost, most: float) -> None:
    ratio = ours.seconds / yardstick.seconds
    memory = f", {ours.megabytes:.0f} MB" if ours.megabytes else ""
    verdict = "met" if ratio <= most and ours.megabytes < 1024 else "MISSED"
    print(
        f"{work}: {ours.seconds:.3g} s{memory}, against {yardstick.seconds:.3g} s: "
        f"{ratio:.3g} x (target {most:g} x, {verdict})",
        flush=True,
    )


if __name__ == "__main__":
    print(*_timed(int(sys.argv[1]), sys.argv[2:]))
