"""Fetching from a service that has one download for each year, on a chosen day."""

from regional_gdp.common.messages import RegionalGdpError
from regional_gdp.data.files.parsing import parse_reply
from regional_gdp.data.snapshot import Snapshot
from support.loopback import http_for


def fetched_on(today, source, needs, server):
    """The snapshot, the message of each download that failed, and the waits."""
    inputs, failures = [], {}
    with http_for(source, server) as http:
        for download in source.service.plan(needs, today):
            try:
                inputs += [i for reply in download.get(http) for i in parse_reply(source, reply)]
            except RegionalGdpError as error:
                failures[download.key] = str(error)
    return Snapshot(inputs), failures, http.slept
