"""Builds the wheel, installs it in a clean environment outside the checkout, and uses it.

With --git, it installs the last commit by `pip install git+file://...` instead.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
import venv
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
REAL_DATA = ROOT.parent / "shared" / "data" / "inputs"
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
FOLDERS: dict[str, str] = PROJECT["tool"]["setuptools"]["package-dir"]


def build(scratch: Path, programs: Path) -> Path:
    """From a copy, as an old build/ folder would bring back files since deleted."""
    source, built = scratch / "source", scratch / "dist"
    litter = shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "build", "dist", "out")
    shutil.copytree(ROOT, source, ignore=litter)
    pip(programs, "wheel", "--no-deps", "-w", built, source)
    (wheel,) = built.glob("*.whl")
    check_contents(wheel, source)
    return wheel


def check_contents(wheel: Path, source: Path) -> None:
    expected = {
        f"{package}/{path.relative_to(source / folder).as_posix()}"
        for package, folder in FOLDERS.items()
        for path in (source / folder).rglob("*")
        if path.is_file()
    }
    with zipfile.ZipFile(wheel) as archive:
        found = {name for name in archive.namelist() if ".dist-info/" not in name}
    if found != expected:
        sys.exit(f"The wheel lacks {sorted(expected - found)} and adds {sorted(found - expected)}")


def pip(programs: Path, *arguments: str | Path) -> None:
    subprocess.run([programs / "python", "-m", "pip", "--quiet", *arguments], check=True)


def use(program: Path, folder: Path) -> None:
    """As on Windows: accents and spaces in every path, and an old code page."""
    settings = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    settings |= dict.fromkeys(("REGIONAL_GDP_HOME", "TMPDIR", "TEMP"), str(folder))
    settings["PYTHONIOENCODING"] = "cp850"
    jobs = {"init ES": "regional-gdp.schema.json", "demo": "out/demo/quarterly.csv"}
    if REAL_DATA.is_dir():
        shutil.copytree(REAL_DATA, folder / "dados")
        jobs["run es.toml --data dados"] = "out/es/quarterly.csv"
    else:
        print(f"No real state is run: there is no {REAL_DATA}")
    for job, output in jobs.items():
        subprocess.run([program, *job.split(), "--quiet"], cwd=folder, env=settings, check=True)
        if not (folder / output).is_file():
            sys.exit(f"`regional-gdp {job}` did not write {output}")
        print(f"regional-gdp {job}: ok", flush=True)
    asked = [str(program), "--lang", "pt", "--help"]
    if not subprocess.check_output(asked, cwd=folder, env=settings).startswith(b"Uso:"):
        sys.exit("The installed program does not speak Portuguese: check its catalogue")
    print("Portuguese: ok", flush=True)


def main(arguments: list[str]) -> None:
    with tempfile.TemporaryDirectory(prefix="instalação de teste ") as name:
        scratch = Path(name)
        venv.create(scratch / "ambiente", with_pip=True, symlinks=os.name != "nt")
        programs = scratch / "ambiente" / ("Scripts" if os.name == "nt" else "bin")
        requirement = f"git+{ROOT.as_uri()}" if "--git" in arguments else build(scratch, programs)
        pip(programs, "install", "--no-compile", "-c", ROOT / "requirements-dev.lock", requirement)
        (scratch / "trabalho").mkdir()
        use(programs / "regional-gdp", scratch / "trabalho")


if __name__ == "__main__":
    main(sys.argv[1:])
