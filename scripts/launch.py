"""What iniciar.bat does: installs the program if need be, and opens the app in the user's folder.

The project's folder is only read, so it may be on a share, in OneDrive, or replaced by a newer
one. The messages are in Portuguese here, as the catalogue is not installed yet.
"""

import io
import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from environment import LOCK, ROOT, Environment, digest

FOLDER_VARIABLE = "REGIONAL_GDP_FOLDER"
FOLDER_NAME = "PIB trimestral"
# Windows may keep Documents elsewhere, as in OneDrive; platformdirs asks it.
_ASK_DOCUMENTS = (
    "import os, sys, platformdirs; "
    "sys.stdout.buffer.write(os.fsencode(platformdirs.user_documents_dir()))"
)

INSTALLING = (
    "Instalando o regional-gdp. Isso só acontece no primeiro uso e a cada nova versão,\n"
    "precisa de internet e leva alguns minutos. Não feche esta janela."
)
NOT_INSTALLED = (
    "A instalação não terminou. Seus arquivos não foram alterados.\n"
    "Confira a conexão com a internet e o espaço em disco (1 GB), e abra o programa de novo.\n"
    "Se a rede usa proxy ou bloqueia downloads, mostre ao suporte de TI a página\n"
    "docs/install.md e este arquivo, que traz o motivo:\n{log}"
)
ALREADY_OPEN = (
    "O regional-gdp já está aberto, ou sendo instalado, em outra janela.\n"
    "Use o endereço que ela mostra, ou feche-a e abra o programa de novo."
)
DAMAGED = "A instalação está danificada. Abra o programa de novo, e ela será refeita."
INCOMPLETE = "Falta {path}. Extraia ou copie de novo a pasta inteira do programa."
UNUSABLE = (
    "Não foi possível usar {path} ({reason}).\n"
    "Feche o programa que o estiver usando, ou confira as permissões, e tente de novo."
)


class LaunchError(Exception):
    """Its text is all that the user needs."""


def own_folder() -> Path:
    """Local and short, for Windows' limit on paths. The Store's Python moves it, hence resolve."""
    base = os.environ.get("LOCALAPPDATA") or Path.home() / ".local" / "share"
    folder = Path(base) / "regional-gdp" / "launcher"
    folder.mkdir(parents=True, exist_ok=True)
    return folder.resolve()


@contextmanager
def alone(lock: Path) -> Iterator[None]:
    """Or a second double click would install over the first. The lock ends with its process."""
    with lock.open("ab") as file:
        try:
            if sys.platform == "win32":
                import msvcrt

                msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise LaunchError(ALREADY_OPEN) from None
        yield


def source_files(root: Path) -> list[str]:
    """All that an install is made from."""

    def present(name: str) -> str:
        if not (root / name).exists():
            raise LaunchError(INCOMPLETE.format(path=root / name))
        return name

    names = [present(name) for name in ("pyproject.toml", LOCK, "README.md", "LICENSE")]
    project = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))
    for folder in project["tool"]["setuptools"]["package-dir"].values():
        found = (path for path in (root / present(folder)).rglob("*") if path.is_file())
        names += [path.relative_to(root).as_posix() for path in found if path.suffix != ".pyc"]
    return names


def install(environment: Environment, root: Path, log: Path) -> None:
    names = source_files(root)
    # An environment stops working when the Python that made it is removed.
    wanted = f"{digest(root, names)} {sys.version_info[:2]} {sys.base_prefix!a}"
    if environment.holds(wanted):
        return
    print(INSTALLING, flush=True)
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as copy,
        log.open("wb", buffering=0) as output,
    ):
        output.write(f"Python {sys.version} {sys.executable!a}\n".encode())
        for name in names:  # pip writes where it builds
            Path(copy, name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(root / name, Path(copy, name))
        try:
            with environment.installing(wanted, afresh=True) as pip:
                run_with_dots([*pip, "--no-input", ".[caged]"], copy, output)
        except subprocess.CalledProcessError as error:
            output.write((error.output or b"") + f"{error}\n".encode())
            raise LaunchError(NOT_INSTALLED.format(log=log)) from None
    print("Instalação concluída.", flush=True)


def run_with_dots(command: list[str], folder: str, output: io.FileIO) -> None:
    """A window that is silent for minutes gets closed."""
    with subprocess.Popen(command, cwd=folder, stdout=output, stderr=output) as process:
        while process.poll() is None:
            print(".", end="", flush=True)
            with suppress(subprocess.TimeoutExpired):
                process.wait(5)
    print(flush=True)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)


def users_folder(environment: Environment) -> Path:
    """Asking the installed program also shows whether it still starts."""
    try:
        documents = subprocess.check_output(
            [environment.program("python"), "-P", "-c", _ASK_DOCUMENTS], stderr=subprocess.DEVNULL
        )
    except (FileNotFoundError, subprocess.CalledProcessError):
        environment.stamp.unlink()
        raise LaunchError(DAMAGED) from None
    folder = Path(os.environ.get(FOLDER_VARIABLE) or Path(os.fsdecode(documents), FOLDER_NAME))
    folder.mkdir(parents=True, exist_ok=True)
    return folder.absolute()


def anchored(arguments: list[str]) -> list[str]:
    """The app starts in another folder, where a relative --data would mean other files."""
    words: list[str] = []
    for argument in arguments:
        if argument.startswith("--data="):
            words += ["--data", str(Path(argument.removeprefix("--data=")).absolute())]
        else:
            words.append(str(Path(argument).absolute()) if words[-1:] == ["--data"] else argument)
    return words


def open_app(environment: Environment, arguments: list[str]) -> int:
    folder = users_folder(environment)
    print(f"Seus arquivos (configuração, logotipo e dados enviados) ficam em:\n{folder}")
    print("Abrindo o aplicativo...", flush=True)
    command = [environment.program("python"), "-P", "-m", "regional_gdp", "app"]
    with subprocess.Popen([*command, *anchored(arguments)], cwd=folder) as app:
        while app.returncode is None:
            with suppress(KeyboardInterrupt):  # the app gets Ctrl+C too, and ends in its own time
                app.wait()
    return app.returncode


def launch(arguments: list[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        own = own_folder()
        with alone(own / "lock"):
            environment = Environment(own / "env")
            install(environment, ROOT, own / "install.log")
            return open_app(environment, arguments)
    except LaunchError as error:
        print(error, file=sys.stderr)
    except OSError as error:
        path = error.filename or "um arquivo do programa"
        print(UNUSABLE.format(path=path, reason=error.strerror), file=sys.stderr)
    except KeyboardInterrupt:
        print("\nInterrompido. Abra o programa de novo para continuar.", file=sys.stderr)
    return 1
