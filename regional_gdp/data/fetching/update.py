"""Fetches what is missing or stale, each source in its own thread."""

import shutil
import threading
import time
from collections.abc import Callable, Collection, Iterator, Sequence
from concurrent.futures import Future, wait
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import TypeVar

from regional_gdp.common.messages import (
    InputError,
    Progress,
    RegionalGdpError,
    Text,
    msg,
    no_progress,
)
from regional_gdp.data.fetching.http import Http
from regional_gdp.data.fetching.outcomes import Outcome
from regional_gdp.data.fetching.settings import load_settings
from regional_gdp.data.observations import UNREADABLE, Observations
from regional_gdp.data.service import Download, Need, Service
from regional_gdp.data.source import installed_sources
from regional_gdp.data.store.files import Entry, Store
from regional_gdp.data.store.reading import parsed

_T = TypeVar("_T")


@dataclass(frozen=True)
class Probe:
    source: str
    error: Text | None
    seconds: float
    restricted: bool = False


def update_store(
    store: Store,
    needs: Sequence[Need],
    *,
    heavy: Collection[str] = (),
    force: bool = False,
    progress: Progress = no_progress,
) -> list[Outcome]:
    """A source that fails costs nothing that the store already had. `heavy` names sources."""
    services = _services()
    _check_heavy(heavy, services)
    plans = {
        name: downloads
        for name, service in services.items()
        if (not service.heavy or service.called(name) in heavy)
        and (downloads := service.plan(needs))
    }
    clients = _Clients(services)

    def update(name: str) -> list[Outcome]:
        scratch = store.root / "scratch" / name
        with store.writing(name):
            shutil.rmtree(scratch, ignore_errors=True)  # what a killed fetch left
            scratch.mkdir(parents=True, exist_ok=True)
            entries = [store.entry(name, download.key) for download in plans[name]]
            due = [
                (download, entry)
                for download, entry in zip(plans[name], entries, strict=True)
                if force or not _is_fresh(store, entry, download)
            ]
            outcomes = [Outcome(name, "fresh")] * (len(entries) - len(due))
            with clients.open(name, scratch=scratch) as http:
                for done, (download, entry) in enumerate(due):
                    if clients.cancelled:
                        break
                    progress(name, done, len(due))
                    outcomes.append(_download(store, name, download, entry, http))
            if due:
                progress(name, len(due), len(due))
        return outcomes

    return [outcome for outcomes in clients.each(update, list(plans)) for outcome in outcomes]


def probe_services() -> list[Probe]:
    """One small request to each source."""
    services = _services()
    clients = _Clients(services)

    def probe(name: str) -> Probe:
        start, error = time.monotonic(), None
        try:
            with clients.open(name) as http:
                services[name].probe(http)
        except Exception as failure:
            error = _reason(failure)
        return Probe(name, error, time.monotonic() - start, services[name].restricted)

    return clients.each(probe, list(services))


def _services() -> dict[str, Service]:
    return {source.name: source.service for source in installed_sources() if source.service}


def _check_heavy(names: Collection[str], services: dict[str, Service]) -> None:
    known = sorted(service.called(name) for name, service in services.items() if service.heavy)
    if unknown := [name for name in names if name not in known]:
        raise InputError.saying(
            "--with {name}: the optional sources are {known}.",
            name=unknown[0],
            known=", ".join(known),
        )


def _is_fresh(store: Store, entry: Entry | None, download: Download) -> bool:
    if entry is None or not store.has(entry.versions[-1]):
        return False
    return 0 <= (datetime.now(UTC) - entry.checked) / timedelta(days=1) < download.max_age_days


def _download(
    store: Store, source: str, download: Download, entry: Entry | None, http: Http
) -> Outcome:
    try:
        files = [store.keep(reply) for reply in download.get(http)]
        found = [held.observations for raw in files for held in parsed(store, source, raw)]
        if entry:
            _refuse_if_worse(found, store, entry)
    except Exception as error:
        if isinstance(error, OSError) and error.filename:
            raise  # the disk's fault, not the source's
        kept = entry.checked.date() if entry else None
        return Outcome(source, "failed", download.key, _reason(error), kept, download.optional)
    return Outcome(source, "updated" if store.record(source, download.key, files) else "unchanged")


def _refuse_if_worse(found: list[Observations], store: Store, entry: Entry) -> None:
    """A quirk may come with new figures, but a broken reply must not cost those at hand."""
    count = sum(map(_figures_in, found))
    faults = [note for one in found for note in one.notes if note.kind == UNREADABLE]
    if (count and not faults) or count >= _stored_figures(store, entry):
        return
    if faults:
        raise RegionalGdpError(faults[0])
    raise RegionalGdpError.saying("It answered with no data, where it had some before.")


def _stored_figures(store: Store, entry: Entry) -> int:
    try:
        inputs = [i for raw in entry.versions[-1].files for i in parsed(store, entry.source, raw)]
    except RegionalGdpError:
        return 0
    return sum(_figures_in(held.observations) for held in inputs)


def _figures_in(found: Observations) -> int:
    return sum(len(points.values) for points in found.points.values())


def _reason(error: Exception) -> Text:
    if isinstance(error, RegionalGdpError):
        return error.text
    cause = f"{type(error).__name__}: {error}"
    return msg("Unexpected reply ({cause}).", cause=cause)


class _Clients:
    """Runs a job per source in parallel, and stops them all promptly on Ctrl-C."""

    def __init__(self, services: dict[str, Service]) -> None:
        self._services, self._settings = services, load_settings()
        self._settings.check_urls([k for n, s in services.items() for k in s.url_keys(n).values()])
        self._opened: list[Http] = []
        self.cancelled = False

    @contextmanager
    def open(self, name: str, scratch: Path | None = None) -> Iterator[Http]:
        service = self._services[name]
        settings = self._settings.for_source(service.url_keys(name))
        with Http(service, settings, scratch=scratch) as http:
            self._opened.append(http)
            yield http

    def each(self, job: Callable[[str], _T], names: list[str]) -> list[_T]:
        futures: list[Future[_T]] = [Future() for _ in names]

        def work(name: str, future: Future[_T]) -> None:
            try:
                future.set_result(job(name))
            except BaseException as error:
                future.set_exception(error)

        for name, future in zip(names, futures, strict=True):
            # Not a pool: the process would wait at exit for a thread stuck on a silent server.
            threading.Thread(target=work, args=(name, future), daemon=True).start()
        try:
            while wait(futures, timeout=0.2).not_done:  # Windows ignores Ctrl-C in a long wait
                pass
        except KeyboardInterrupt:
            self.cancelled = True
            for http in self._opened:
                http.cancel()
            raise
        return [future.result() for future in futures]
