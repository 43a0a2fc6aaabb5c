"""Sessions that check certificates against the system's trust store."""

import re
import ssl
from pathlib import Path
from typing import Any

import requests
import truststore
from requests.adapters import HTTPAdapter

_OP_LEGACY_SERVER_CONNECT = 0x4  # named in the ssl module only from Python 3.12
_PEM = re.compile(rb"-----BEGIN CERTIFICATE-----.+?-----END CERTIFICATE-----", re.DOTALL)


def trust(context: ssl.SSLContext, bundle: Path) -> None:
    """Takes PEM, or the DER that Windows exports by default."""
    content = bundle.read_bytes()
    context.load_verify_locations(cadata=b"\n".join(_PEM.findall(content)).decode() or content)


def client_context(bundle: Path | None, legacy: bool) -> ssl.SSLContext:
    context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    if bundle:
        trust(context, bundle)
    if legacy:
        context.options |= _OP_LEGACY_SERVER_CONNECT
    return context


def new_session(context: ssl.SSLContext) -> requests.Session:
    session = requests.Session()
    session.trust_env = False  # or it would send the user's .netrc passwords
    session.max_redirects = 10
    session.mount("https://", _Adapter(context))
    return session


class _Adapter(HTTPAdapter):
    def __init__(self, context: ssl.SSLContext) -> None:
        self._context = context
        super().__init__()

    def build_connection_pool_key_attributes(self, *args: Any, **kwargs: Any) -> Any:
        host, pool = super().build_connection_pool_key_attributes(*args, **kwargs)
        return host, {**pool, "ssl_context": self._context}
