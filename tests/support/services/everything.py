"""Every service at once, on one loopback server."""

from dataclasses import replace
from importlib import import_module

from regional_gdp.data.source import installed_sources

_FROM_SNAPSHOT = ("bcb", "comexstat", "datasus", "ipeadata", "siconfi", "sidra")
_FROM_BOTH = ("anp", "epe")


def _fetchable():
    return [source for source in installed_sources() if source.service]


def handler(folder, snapshot):
    """Paths are /<source>/<name of its base URL>/..."""
    fakes = {}
    for name in (source.name for source in _fetchable()):
        given = [folder] * (name not in _FROM_SNAPSHOT)
        given += [snapshot] * (name in _FROM_SNAPSHOT + _FROM_BOTH)
        fakes[name] = import_module(f"support.services.{name}").handler(*given)

    def serve(request):
        source = request.path.split("/")[1]
        inner = {
            part: getattr(request, part).removeprefix(f"/{source}") for part in ("path", "target")
        }
        return fakes[source](replace(request, **inner))

    return serve


def point_everything_at(url, home):
    lines = ["pause_scale = 0", "[urls]"]
    for source in _fetchable():
        for name, key in source.service.url_keys(source.name).items():
            lines.append(f'{key} = "{url}/{source.name}/{name}"')
    home.mkdir(parents=True, exist_ok=True)
    (home / "network.toml").write_text("\n".join(lines), encoding="utf-8")
