"""One attempt at one file over FTP, whose failures are told as HTTP's are."""

import ftplib
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager, suppress
from urllib.parse import unquote, urlsplit

from regional_gdp.data.fetching import failures
from regional_gdp.data.fetching.failures import Fault, Nature

_CHUNK = 2**16
_NO_SUCH_FILE = "550"


def retrieve(url: str, connect_seconds: float, timeout: float) -> Generator[bytes, None, None]:
    """The file as it comes, or a folder's names if the address ends in a slash."""
    parts = urlsplit(url)
    path = unquote(parts.path) or "/"
    # Latin-1 decodes whatever a server says, and is what Brazilian ones use for names.
    with closing(ftplib.FTP(encoding="latin-1")) as ftp:
        with _as_faults(connected=False):
            ftp.connect(parts.hostname or "", parts.port or ftplib.FTP_PORT, connect_seconds)
            ftp.timeout = timeout
            if ftp.sock:
                ftp.sock.settimeout(timeout)
            ftp.login(unquote(parts.username or ""), unquote(parts.password or ""))
        with _as_faults(connected=True):
            ftp.voidcmd("TYPE I")
            is_folder = path.endswith("/")
            if is_folder:
                ftp.cwd(path)
            expected, size = None if is_folder else _size(ftp, path), 0
            with ftp.transfercmd("NLST" if is_folder else f"RETR {path}") as data:
                while chunk := data.recv(_CHUNK):
                    size += len(chunk)
                    yield chunk
            # A firewall may drop the idle command channel, so a known size is proof enough.
            if expected is None:
                ftp.voidresp()
            elif size != expected:
                raise Fault(Nature.STRAINED, failures.CUT_SHORT)


def _size(ftp: ftplib.FTP, path: str) -> int | None:
    with suppress(ftplib.error_perm):  # not every server tells
        return ftp.size(path)
    return None


@contextmanager
def _as_faults(connected: bool) -> Iterator[None]:
    try:
        yield
    except ftplib.Error as error:
        said = " ".join("".join(c if c.isprintable() else " " for c in str(error)).split())
        nature = Nature.FINAL if connected else Nature.UNREACHABLE
        if isinstance(error, ftplib.error_temp):
            nature = Nature.STRAINED
        status = 404 if said.startswith(_NO_SUCH_FILE) else None
        raise Fault(nature, failures.answered(f"FTP {said[:300].rstrip('.')}"), status) from error
    except (OSError, EOFError) as error:
        if not connected or isinstance(error, ConnectionRefusedError):
            raise Fault(Nature.UNREACHABLE, failures.ftp_unreachable()) from error
        problem = failures.TIMED_OUT if isinstance(error, TimeoutError) else failures.CUT_SHORT
        raise Fault(Nature.STRAINED, problem) from error
    except ValueError as error:  # a name that FTP cannot carry
        raise Fault(Nature.FINAL, failures.failed(type(error).__name__)) from error
