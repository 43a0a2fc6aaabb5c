"""How this machine reaches the services: network.toml and the environment."""

import ipaddress
import os
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from regional_gdp.common import home
from regional_gdp.common.messages import InputError, joined, msg
from regional_gdp.common.nesting import load_toml
from regional_gdp.data.files.delimited import decode

FILE_NAME = "network.toml"
CA_VARIABLE = "REGIONAL_GDP_CA_BUNDLE"
URL_PREFIX = "REGIONAL_GDP_URL_"

_RANGES = {"timeout": (0.01, 3600), "retries": (0, 10), "pause_scale": (0, 100)}
_WEB = ("https", "http")


@dataclass(frozen=True)
class NetworkSettings:
    proxy: str | None = field(default=None, repr=False)  # may hold a password; None: the system's
    ca_bundle: Path | None = None  # trusted besides the system's own authorities
    timeout: float = 60.0  # seconds of silence
    retries: int = 3
    pause_scale: float = 1.0  # multiplies every wait; below 1 it holds for this machine only
    urls: Mapping[str, str] = field(default_factory=dict)

    def base_url(self, name: str, default: str) -> str:
        overrides = {_spelling(key): url.rstrip("/") for key, url in self.urls.items()}
        return overrides.get(_spelling(name), default)

    def for_source(self, url_keys: Mapping[str, str]) -> "NetworkSettings":
        """With one source's overrides, under the names that its client uses."""
        own = {name: self.base_url(key, "") for name, key in url_keys.items()}
        return replace(self, urls={name: url for name, url in own.items() if url})

    def check_urls(self, known: Collection[str]) -> None:
        if unknown := sorted({_spelling(key) for key in self.urls} - set(known)):
            where, names = f"{settings_path()} [urls], {URL_PREFIX}*", ", ".join(sorted(known))
            raise InputError.saying(
                "{where}: no base URL is called '{name}'. Use one of {names}.",
                where=where,
                name=unknown[0],
                names=names,
            )

    def scale_for(self, url: str) -> float:
        local = is_loopback(urlsplit(url).hostname or "")
        return self.pause_scale if local else max(self.pause_scale, 1.0)


def settings_path() -> Path:
    return home.data_directory() / FILE_NAME


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def load_settings() -> NetworkSettings:
    """The environment takes precedence over the file."""
    path = settings_path()
    values = {key: _checked(path, key, value) for key, value in _read(path).items()}
    if bundle := os.environ.get(CA_VARIABLE):
        values["ca_bundle"] = _bundle(CA_VARIABLE, Path(bundle.strip('"')).expanduser())
    urls = values.setdefault("urls", {})
    for variable, url in os.environ.items():
        if variable.startswith(URL_PREFIX) and url:
            urls[_spelling(variable.removeprefix(URL_PREFIX))] = _url(variable, url)
    return NetworkSettings(**values)


def _read(path: Path) -> dict[str, Any]:
    try:
        return load_toml(decode(path.read_bytes()) or "", str(path))
    except (FileNotFoundError, NotADirectoryError):
        return {}
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError.saying(
            "{path} cannot be read ({error}). Write one setting a line, as in timeout = 60, with "
            "addresses and paths between single quotes.",
            path=path,
            error=error,
        ) from error


def _checked(path: Path, key: str, value: Any) -> Any:
    place = f"{path}, {key}"
    if key in _RANGES:
        return _number(place, key, value)
    if key == "proxy":
        bare = isinstance(value, str) and "://" not in value
        return _url(place, f"http://{value}" if bare else value, _WEB) if value != "" else None
    if key == "ca_bundle":
        return _bundle(place, path.parent / Path(str(value)).expanduser()) if value != "" else None
    if key == "urls" and isinstance(value, dict):
        return {_spelling(name): _url(f"{place}.{name}", url) for name, url in value.items()}
    known = ", ".join(f.name for f in fields(NetworkSettings)).replace("urls", "[urls]")
    raise InputError.saying(
        "{place}: no such setting. Use {known}. Certificate checks cannot be switched off.",
        place=place,
        known=known,
    )


def _number(place: str, key: str, value: Any) -> float:
    low, high = _RANGES[key]
    whole = key == "retries"
    if type(value) in ((int,) if whole else (int, float)) and low <= value <= high:
        return value
    raise InputError.saying(
        "{place}: must be a {number} from {low} to {high}, without quotes.",
        place=place,
        number=msg("whole number") if whole else msg("number"),
        low=str(low),  # as TOML writes it, in either language
        high=high,
    )


def _url(place: str, value: Any, schemes: tuple[str, ...] = (*_WEB, "ftp")) -> str:
    try:
        parts = urlsplit(value.strip())
        if parts.scheme in schemes and parts.hostname and parts.port != 0:
            return str(value.strip())
    except (AttributeError, ValueError):
        pass
    *others, last = (f"{scheme}://" for scheme in schemes)
    raise InputError.saying(
        "{place}: must be an address that starts with {others} or {last}.",
        place=place,
        others=joined(others),
        last=last,
    )


def _bundle(place: str, path: Path) -> Path:
    import ssl

    from regional_gdp.data.fetching.tls import trust

    try:
        trust(ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT), path)
    except (OSError, ValueError) as error:
        raise InputError.saying(
            "{place}: {path} is not a readable file of certificates (.pem or .cer). Ask your IT "
            "staff for the network's root certificate, or remove the setting.",
            place=place,
            path=path,
        ) from error
    return path


def _spelling(name: str) -> str:
    return name.lower().replace("-", "_").replace(".", "_")
