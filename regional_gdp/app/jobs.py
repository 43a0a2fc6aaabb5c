"""Long work in the background, so that a page can show its progress and stop it."""

import threading
from collections.abc import Callable, Hashable
from concurrent.futures import Future, wait
from dataclasses import dataclass, field
from typing import Any, TypeVar

from regional_gdp.common.messages import WORK, Progress, RegionalGdpError, Text

_PATIENCE = 2.0  # seconds that a page waits before it shows the progress instead
_KEPT = 12
_T = TypeVar("_T")


class StoppedError(RegionalGdpError):
    """The user stopped the work."""


@dataclass
class Job:
    title: Text
    future: Future[Any] = field(default_factory=Future)
    steps: dict[Text, tuple[int, int]] = field(default_factory=dict)
    stopping: bool = False

    def progress(self, name: str, done: int, total: int) -> None:
        if self.stopping:
            raise StoppedError.saying("Stopped. What had been stored or saved is kept.")
        self.steps = self.steps | {WORK.get(name, Text(name, name)): (done, total)}

    def run(self, work: Callable[[Progress], Any]) -> None:
        try:
            self.future.set_result(work(self.progress))
        except Exception as error:
            self.future.set_exception(error)


class StillWorkingError(Exception):
    def __init__(self, job: Job) -> None:
        self.job = job


class Jobs:
    """Results are remembered by a key that holds all that they depend on."""

    def __init__(self) -> None:
        self._jobs: dict[Hashable, Job] = {}
        self._lock = threading.Lock()

    def start(self, key: Hashable, title: Text, work: Callable[[Progress], Any]) -> Job:
        with self._lock:
            job = self._jobs.pop(key, None)
            if job is None:
                job = Job(title)
                threading.Thread(target=job.run, args=[work], daemon=True).start()
            self._jobs[key] = job
            for old in list(self._jobs)[:-_KEPT]:
                if self._jobs[old].future.done():
                    del self._jobs[old]
        return job

    def result(self, key: Hashable, title: Text, work: Callable[[Progress], _T]) -> _T:
        """Raises StillWorkingError until it is done. A failure is told once, then tried again."""
        job = self.start(key, title, work)
        if not wait([job.future], _PATIENCE).done:
            raise StillWorkingError(job)
        if job.future.exception():
            self.forget(key)
        return job.future.result()

    def has(self, key: Hashable) -> bool:
        return key in self._jobs

    def forget(self, key: Hashable) -> None:
        with self._lock:
            self._jobs.pop(key, None)

    def stop(self) -> None:
        """Each running job ends at its next step."""
        for job in list(self._jobs.values()):
            job.stopping = not job.future.done()
