"""The statuses and the methods, in words."""

from regional_gdp.common.messages import msg, msg_in

STATUSES = {
    "benchmarked": msg_in("short", "benchmarked"),
    "estimated": msg("estimated"),
    "provisional": msg("provisional"),
}
METHODS = {
    "published": msg("by indicators"),
    "calibrated": msg("calibrated"),
}
