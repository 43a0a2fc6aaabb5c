"""Where a job gets its snapshot: from the files given, or from the store."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from regional_gdp.common.messages import Progress, SourceUnavailableError, joined, no_progress
from regional_gdp.data.fetching.outcomes import failure_notes
from regional_gdp.data.files.loading import load_files
from regional_gdp.data.left_out import unreadable_notes
from regional_gdp.data.service import Need
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.data.store.files import Store
from regional_gdp.data.store.reading import store_snapshot

PathSpec = str | PathLike[str]
DataSpec = Snapshot | PathSpec | Iterable[PathSpec] | None


def load_data(
    needs: Sequence[Need],
    data: DataSpec,
    offline: bool = True,
    progress: Progress = no_progress,
) -> Snapshot:
    """The files in `data`, or else the store."""
    if isinstance(data, Snapshot):
        return data
    if data is not None:
        paths = [data] if isinstance(data, str | PathLike) else data
        return load_files([Path(path) for path in paths], progress)
    store, notes = Store(), []
    if not offline:
        from regional_gdp.data.fetching.update import update_store

        notes = failure_notes(update_store(store, needs, progress=progress))
    snapshot = store_snapshot(store, notes)
    with telling_outages(snapshot):
        if not snapshot.inputs:
            raise SourceUnavailableError.saying(
                "The store in {root} has no data. Run `regional-gdp fetch STATE` with a network, "
                "or `regional-gdp import PATH`, or pass --data.",
                root=store.root,
            )
    return snapshot


@contextmanager
def telling_outages(snapshot: Snapshot) -> Iterator[None]:
    """When data are missing, a source that was down or a file that was skipped is likely why."""
    try:
        yield
    except SourceUnavailableError as error:
        warnings = [note for note in snapshot.notes if note.warning] + unreadable_notes(snapshot)
        texts = [error.text, *dict.fromkeys(warnings)]
        raise SourceUnavailableError(joined(texts, "\n- ")) from None
