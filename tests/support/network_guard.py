"""Keeps the tests on this machine."""

import pytest

from regional_gdp.data.fetching.settings import is_loopback


def loopback_only(function, position):
    """Fails the test before the call if the argument at `position` names another machine."""

    def guarded(*args, **kwargs):
        address = args[position] if len(args) > position else kwargs.get("host")
        host = address[0] if isinstance(address, tuple) else address
        if host and not is_loopback(host):
            # Not an Exception, so that the product cannot take it for a service that is down.
            pytest.fail(f"a test tried to reach {host}: point the source at a Loopback")
        return function(*args, **kwargs)

    guarded.guards = function
    return guarded
