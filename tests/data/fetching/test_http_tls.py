import ctypes
import ssl
import sys
from types import SimpleNamespace

import pytest
import trustme

from regional_gdp.data.fetching import tls
from regional_gdp.data.fetching.http import ServiceError
from regional_gdp.data.service import Service
from support.loopback import Loopback, http_for, in_turn

AUTHORITY = trustme.CA()
WINE = sys.platform == "win32" and hasattr(ctypes.windll.ntdll, "wine_get_version")


@pytest.fixture(autouse=True)
def chain_engine_that_wine_accepts(monkeypatch):
    """Wine 10 refuses CERT_CHAIN_ENGINE_CONFIG with the last field, which Windows 8 added.

    truststore leaves that field at zero, so declaring the shorter size changes no check.
    """
    if WINE:
        from truststore import _windows

        engine = _windows.CERT_CHAIN_ENGINE_CONFIG

        def sizeof(value):
            shorter = isinstance(value, engine)
            return engine.dwExclusiveFlags.offset if shorter else ctypes.sizeof(value)

        monkeypatch.setattr(_windows, "sizeof", sizeof)


@pytest.fixture
def bundle(tmp_path):
    AUTHORITY.cert_pem.write_to_path(tmp_path / "ca.pem")
    return tmp_path / "ca.pem"


def certified(name="127.0.0.1"):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    if WINE:
        # It matches DNS names but no IP address, and passes any chain that lacks its root.
        leaf = AUTHORITY.issue_cert(name, "*." + name.partition(".")[2])
        chain = leaf.private_key_and_cert_chain_pem.bytes() + AUTHORITY.cert_pem.bytes()
        with trustme.Blob(chain).tempfile() as path:
            context.load_cert_chain(path)
    else:
        AUTHORITY.issue_cert(name).configure_cert(context)
    return context


class OldAtFirst:
    """Greets its first client without the secure renegotiation extension, as old servers do."""

    def __init__(self):
        self.greeted, self.context = False, certified()

    def wrap_socket(self, connection, **options):
        if self.greeted:
            return self.context.wrap_socket(connection, **options)
        self.greeted = True
        connection.recv(65536)
        hello = b"\x03\x03" + bytes(range(32)) + b"\x00\xc0\x2f\x00"
        connection.sendall(b"\x16\x03\x03\x00\x2a\x02\x00\x00\x26" + hello)
        connection.recv(65536)
        raise ConnectionAbortedError


def get(context, answer=(200, [1]), legacy_tls=False, **settings):
    service = Service({"main": ""}, None, None, legacy_tls=legacy_tls)
    with Loopback(in_turn(answer), context) as server:
        http = http_for(SimpleNamespace(service=service), server, **settings)
        return http.get(http.url("main")).json()


def test_an_unknown_authority_is_refused_until_its_bundle_is_given(bundle):
    with pytest.raises(ServiceError, match=r"main: the certificate.*ca_bundle.*GDP_CA_BUNDLE"):
        get(certified())
    assert get(certified(), ca_bundle=bundle) == [1]


def test_a_certificate_as_windows_exports_it_will_do(bundle):
    bundle.write_bytes(ssl.PEM_cert_to_DER_cert(bundle.read_text()))
    assert get(certified(), ca_bundle=bundle) == [1]


def test_a_trusted_certificate_of_another_host_is_refused(bundle):
    with pytest.raises(ServiceError, match="certificate"):
        get(certified("other.invalid"), ca_bundle=bundle)


def test_a_redirect_out_of_https_is_not_followed(bundle):
    with Loopback(in_turn((200, [1]))) as plain, pytest.raises(ServiceError, match="without https"):
        get(certified(), (302, "", {"Location": plain.url}), ca_bundle=bundle)
    assert not plain.requests


@pytest.mark.skipif(ssl.OPENSSL_VERSION_INFO < (3,), reason="older versions allow it anyway")
def test_legacy_renegotiation_is_a_fallback_for_declared_services(bundle, monkeypatch):
    contexts, new_session = [], tls.new_session
    monkeypatch.setattr(tls, "new_session", lambda c: contexts.append(c) or new_session(c))
    assert get(OldAtFirst(), legacy_tls=True, ca_bundle=bundle) == [1]
    assert [context.options & 0x4 for context in contexts] == [0, 0x4]
    with pytest.raises(ServiceError, match="LEGACY_RENEGOTIATION"):
        get(OldAtFirst(), ca_bundle=bundle)
    with pytest.raises(ServiceError, match="certificate"):
        get(OldAtFirst(), legacy_tls=True)
