"""The launcher, with real venv and pip, on a tiny project that needs nothing from a network."""

import io
import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
on_windows = pytest.mark.skipif(os.name != "nt", reason="needs cmd")
FILES = {
    "README.md": "",
    "LICENSE": "",
    "requirements-dev.lock": "",
    "pyproject.toml": """
[build-system]
requires = []
build-backend = "backend"
backend-path = ["source"]
[tool.setuptools.package-dir]
regional_gdp = "source"
""",
    "source/backend.py": """
import zipfile

def build_wheel(folder, config_settings=None, metadata_directory=None):
    name, info = "tiny-1-py3-none-any.whl", "tiny-1.dist-info/"
    with zipfile.ZipFile(f"{folder}/{name}", "w") as wheel:
        wheel.write("source/regional_gdp.py", "regional_gdp.py")
        wheel.write("source/platformdirs.py", "platformdirs.py")
        wheel.writestr(info + "METADATA", "Metadata-Version: 2.1\\nName: tiny\\nVersion: 1\\n")
        wheel.writestr(info + "WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\n")
        wheel.writestr(info + "RECORD", "")
    return name
""",
    "source/platformdirs.py": """
import os

def user_documents_dir():
    return os.environ["DOCUMENTS"]
""",
    "source/regional_gdp.py": """
import json, os, sys

seen = {"edition": "first", "folder": os.getcwd(), "arguments": sys.argv[1:]}
print(json.dumps(seen), flush=True)
if "--wait" in sys.argv:
    sys.stdin.read()
sys.exit(3 if "--fail" in sys.argv else 0)
""",
}


class Computer:
    def __init__(self, home):
        self.home, self.project = home, home / "P&D (cópia 2)"
        self.own = home / "local" / "regional-gdp" / "launcher"
        self.documents = home / "Documentos de João"
        shutil.copytree(ROOT / "scripts", self.project / "scripts")
        shutil.copy(ROOT / "iniciar.bat", self.project)
        (self.project / "source").mkdir()
        for name, text in FILES.items():
            (self.project / name).write_text(text, encoding="utf-8")

    def start(self, *arguments, bat=False, **variables):
        settings = {k: v for k, v in os.environ.items() if not k.startswith(("PIP_", "REGIONAL_"))}
        settings |= {
            "LOCALAPPDATA": str(self.home / "local"),
            "DOCUMENTS": str(self.documents),
            "PIP_NO_INDEX": "1",
            "PIP_CONFIG_FILE": os.devnull,
            "PYTHONIOENCODING": "utf-8",
            "PYTHONDONTWRITEBYTECODE": "1",
            "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
        }
        command = [sys.executable, self.project / "scripts" / "dev.py", "app", *arguments]
        if bat:  # as Explorer calls it
            line = f'"{self.project / "iniciar.bat"}" {subprocess.list2cmdline(arguments)}'
            command = f'{os.environ["COMSPEC"]} /c "{line}"'
        return subprocess.Popen(
            command,
            cwd=self.home,
            env=settings | variables,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        )

    def launch(self, *arguments, status=0, **options):
        with self.start(*arguments, **options) as process:
            said = process.communicate("\n")[0]
        assert process.returncode == status, said
        assert "Traceback" not in said
        return said


def seen_by_app(said):
    (line,) = (line for line in said.splitlines() if line.startswith("{"))
    return json.loads(line)


@pytest.fixture
def new(tmp_path):
    return Computer(tmp_path.resolve())


@pytest.fixture(scope="module")
def used(tmp_path_factory):
    computer = Computer(tmp_path_factory.mktemp("used").resolve())
    before = sorted(computer.project.rglob("*"))
    assert "Instalação concluída" in computer.launch()
    assert sorted(computer.project.rglob("*")) == before
    return computer


def test_a_second_use_opens_the_app_in_the_users_folder_without_installing(used):
    said = used.launch()
    assert "Instalando" not in said
    assert Path(seen_by_app(said)["folder"]) == used.documents / "PIB trimestral"
    assert str(used.documents / "PIB trimestral") in said


def test_the_folder_can_be_chosen_and_its_files_shadow_no_module(used):
    (used.home / "equipe").mkdir()
    (used.home / "equipe" / "json.py").write_text("raise SystemExit(9)", encoding="utf-8")
    said = used.launch(REGIONAL_GDP_FOLDER="equipe")
    assert Path(seen_by_app(said)["folder"]) == used.home / "equipe"


def test_a_folder_that_cannot_be_made_is_named(used):
    taken = used.project / "LICENSE"
    assert f"Não foi possível usar {taken}" in used.launch(REGIONAL_GDP_FOLDER=str(taken), status=1)


@pytest.mark.parametrize("bat", [False, pytest.param(True, marks=on_windows)])
def test_arguments_and_the_status_are_passed_on(used, bat):
    said = used.launch("--data", "séries a&b", "--data=c", "--fail", status=3, bat=bat)
    first, second = str(used.home / "séries a&b"), str(used.home / "c")
    assert seen_by_app(said)["arguments"] == ["app", "--data", first, "--data", second, "--fail"]


def test_a_second_window_is_refused_until_the_first_closes(used):
    with used.start("--wait") as first:
        assert any(line.startswith("{") for line in first.stdout)
        assert "já está aberto" in used.launch(status=1)
    assert seen_by_app(used.launch())


def test_a_new_version_is_installed_and_the_users_files_stay(new):
    new.launch()
    saved = new.documents / "PIB trimestral" / "es.toml"
    saved.write_bytes(b'state = "ES"')
    new.project = new.project.rename(new.home / "nova")
    assert "Instalando" not in new.launch()
    program = new.project / "source" / "regional_gdp.py"
    program.write_bytes(program.read_bytes().replace(b"first", b"later"))
    assert seen_by_app(new.launch())["edition"] == "later"
    assert saved.read_bytes() == b'state = "ES"'


def test_a_failed_or_damaged_install_is_explained_and_done_again(new):
    said = new.launch(status=1, PIP_REQUIREMENT=str(new.home / "absent.txt"))
    assert "A instalação não terminou" in said
    assert str(new.own / "install.log") in said
    assert b"absent.txt" in (new.own / "install.log").read_bytes()
    assert "Instalação concluída" in new.launch()
    next(new.own.rglob("site-packages/platformdirs.py")).unlink()
    assert "danificada" in new.launch(status=1)
    assert seen_by_app(new.launch())


@pytest.mark.parametrize("name", ["source", "requirements-dev.lock"])
def test_an_incomplete_copy_is_named(new, name):
    (new.project / name).rename(new.home / name)
    assert f"Falta {new.project / name}." in new.launch(status=1)


def test_the_projects_own_files_are_all_found(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "scripts")
    from launch import source_files

    names = source_files(ROOT)
    assert {"regional_gdp/__main__.py", "proxies/__init__.py", "states/__init__.py"} <= set(names)
    assert {".mo", ".html", ".css", ".toml"} <= {Path(name).suffix for name in names}
    assert not [name for name in names if name.startswith("tests/") or name.endswith(".pyc")]


@on_windows
def test_without_python_the_batch_file_says_where_to_get_it(new):
    assert "python.org" in new.launch(bat=True, status=1, PATH=str(new.home))


@on_windows
def test_alone_as_inside_a_zip_the_batch_file_says_to_extract(new):
    shutil.rmtree(new.project / "scripts")
    assert "Extrair Tudo" in new.launch(bat=True, status=1)


@pytest.mark.skipif(not (shutil.which("git") and (ROOT / ".git").exists()), reason="needs git")
def test_the_batch_file_is_ascii_with_crlf_in_a_zip_of_the_repository():
    archive = subprocess.check_output(["git", "archive", "--format=zip", "HEAD"], cwd=ROOT)
    text = zipfile.ZipFile(io.BytesIO(archive)).read("iniciar.bat")
    assert text.isascii()
    assert text.count(b"\r\n") == text.count(b"\n") > 0
