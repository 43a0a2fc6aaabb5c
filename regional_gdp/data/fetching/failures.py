"""The ways in which a request fails, and how each is told to the user."""

from enum import Enum, auto
from urllib.parse import urlsplit

from regional_gdp.common.messages import SourceUnavailableError, Text
from regional_gdp.data.fetching.settings import CA_VARIABLE, FILE_NAME, settings_path

_LONGEST_ADDRESS = 160


class ServiceError(SourceUnavailableError):
    """A request that failed for good. `status` is None if no reply came."""

    def __init__(
        self, en: str, pt: str, status: int | None = None, body: str = "", blocked: bool = False
    ) -> None:
        super().__init__(en, pt)
        self.status, self.body, self.blocked = status, body, blocked


class Nature(Enum):
    FINAL = auto()  # asking again would change nothing
    BLOCKED = auto()  # final too: a firewall answered in the service's place
    GARBLED = auto()  # the service is up, but this reply is of no use
    STRAINED = auto()  # slow, overloaded, or cutting its replies short
    UNREACHABLE = auto()  # the request never got there


class Fault(Exception):
    """One failed attempt."""

    def __init__(
        self,
        nature: Nature,
        problem: Text,
        status: int | None = None,
        body: str = "",
        retry_after: float = 0.0,
    ) -> None:
        super().__init__(problem.en)
        self.nature, self.problem = nature, problem
        self.status, self.body, self.retry_after = status, body, retry_after

    def error(self, url: str, attempts: int = 1) -> ServiceError:
        address = _shown(url)
        tried = Text(f" ({attempts} attempts)", f" ({attempts} tentativas)")
        return ServiceError(
            f"{address}{tried.en * (attempts > 1)}: {self.problem.en}.",
            f"{address}{tried.pt * (attempts > 1)}: {self.problem.pt}.",
            self.status,
            self.body,
            self.nature is Nature.BLOCKED,
        )


def without_password(url: str) -> str:
    parts = urlsplit(url)
    return parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()


def _shown(url: str) -> str:
    url = without_password(url)
    return url if len(url) <= _LONGEST_ADDRESS else url[:_LONGEST_ADDRESS] + "..."


CANCELLED = Text("cancelled", "cancelado")
TIMED_OUT = Text(
    f"the service took too long to answer. Try later, or raise timeout in {FILE_NAME}",
    f"o serviço demorou demais a responder. Tente mais tarde, ou aumente timeout em {FILE_NAME}",
)
CUT_SHORT = Text("the reply was cut short", "a resposta foi interrompida")
DOWNGRADED = Text(
    "the service redirects to an address without https, which was not followed",
    "o serviço redireciona para um endereço sem https, que não foi seguido",
)
BLOCKED = Text(
    "a firewall (Cloudflare or the like) turned the request away: it blocks programs, though the "
    "address may open in a browser. Try later, or download the file by hand and import it",
    "um firewall (Cloudflare ou similar) recusou o pedido: ele bloqueia programas, embora o "
    "endereço possa abrir no navegador. Tente mais tarde, ou baixe o arquivo e importe-o",
)


def unreachable() -> Text:
    return Text(
        f"could not connect. Check the network; if it needs a proxy, set it in {settings_path()}",
        "não foi possível conectar. Verifique a rede; se ela exige proxy, informe-o em "
        f"{settings_path()}",
    )


def ftp_unreachable() -> Text:
    return Text(
        "could not connect. FTP does not go through a proxy: ask your IT staff to allow it, or "
        f"name a mirror under [urls] in {settings_path()}",
        "não foi possível conectar. O FTP não passa pelo proxy: peça à equipe de TI que o libere, "
        f"ou informe um espelho em [urls], em {settings_path()}",
    )


def answered(said: str) -> Text:
    return Text(f"the service answered {said}", f"o serviço respondeu {said}")


def proxy_failed() -> Text:
    return Text(
        "the proxy is down or refused the request. Check its address and password in "
        f"{settings_path()} or HTTPS_PROXY",
        "o proxy está fora do ar ou recusou o pedido. Confira o endereço e a senha em "
        f"{settings_path()} ou HTTPS_PROXY",
    )


def untrusted(cause: str) -> Text:
    return Text(
        f"the certificate could not be verified ({cause}). Get the missing certificate from your "
        f"IT staff, and name its file as ca_bundle in {settings_path()} or in {CA_VARIABLE}",
        f"o certificado não pôde ser verificado ({cause}). Peça à equipe de TI o certificado que "
        f"falta e informe o arquivo em ca_bundle, em {settings_path()}, ou em {CA_VARIABLE}",
    )


def too_large(limit: int) -> Text:
    size = f"{limit / 2**20:g} MB"
    return Text(f"the reply is larger than {size}", f"a resposta tem mais de {size}")


def failed(cause: str) -> Text:
    return Text(f"the request failed ({cause})", f"o pedido falhou ({cause})")


def given_up(earlier: Text) -> Text:
    return Text(
        f"not tried, after earlier requests failed: {earlier.en}",
        f"não tentado, após falhas em pedidos anteriores: {earlier.pt}",
    )
