"""Installs the locked versions, then runs the app, the demo, the tests or other checks.

python scripts/dev.py app [its options] | demo | test [pytest arguments] | lint | wheel [--git]
"""

from __future__ import annotations

import subprocess
import sys

from environment import LOCK, ROOT, Environment, digest

VENV = Environment(ROOT / ".venv")
TASKS = {
    "demo": [["regional-gdp", "demo"]],
    "test": [["pytest", "-n", "auto", "--dist", "loadfile"]],
    "wheel": [["python", "scripts/check_wheel.py"]],
    "lint": [
        ["ruff", "check", "."],
        ["ruff", "format", "--check", "."],
        ["mypy"],
        ["lint-imports"],
    ],
}


def run(*command: str) -> None:
    status = subprocess.call(command, cwd=ROOT)
    if status:
        sys.exit(status)


def set_up() -> None:
    wanted = digest(ROOT, [LOCK, "pyproject.toml"])
    if not VENV.holds(wanted):
        print("Installing into .venv; the first time takes a few minutes.", flush=True)
        with VENV.installing(wanted) as pip:
            run(*pip, "--quiet", "-e", ".[dev]")


def main(arguments: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script runs before anything is installed
        sys.exit("regional-gdp needs Python 3.11 or later.")
    if arguments[:1] == ["app"]:
        from launch import launch  # which needs 3.11

        sys.exit(launch(arguments[1:]))
    if not arguments or arguments[0] not in TASKS:
        sys.exit(__doc__)
    set_up()
    for program, *options in TASKS[arguments[0]]:
        run(VENV.program(program), *options, *arguments[1:])


if __name__ == "__main__":
    main(sys.argv[1:])
