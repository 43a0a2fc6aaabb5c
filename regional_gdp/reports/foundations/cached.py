"""Slow files are made only when what they say, or the code, has changed."""

from collections.abc import Callable, Iterable

from regional_gdp.common import cache
from regional_gdp.gdp.replay.replays import code_version


def cached_file(name: str, key_parts: Iterable[str | bytes], make: Callable[[], bytes]) -> bytes:
    """`key_parts` must hold all that `make` reads, the language included."""
    key = cache.key_of(name, code_version(), *key_parts)
    content = cache.load("files", key)
    if content is None:
        content = make()
        cache.save("files", key, content)
    return content
