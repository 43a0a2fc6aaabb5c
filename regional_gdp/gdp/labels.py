"""The statuses and the methods, in words."""

from regional_gdp.common.messages import Text, msg

STATUSES = {
    "benchmarked": Text("benchmarked", "ajustado"),
    "estimated": msg("estimated"),
    "provisional": msg("provisional"),
}
METHODS = {
    "published": msg("by indicators"),
    "calibrated": msg("calibrated"),
}
