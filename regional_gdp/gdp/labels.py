"""The statuses and the methods, in words."""

from regional_gdp.common.messages import Text

STATUSES = {
    "benchmarked": Text("benchmarked", "ajustado"),
    "estimated": Text("estimated", "estimado"),
    "provisional": Text("provisional", "provisório"),
}
METHODS = {
    "published": Text("by indicators", "por indicadores"),
    "calibrated": Text("calibrated", "calibrado"),
}
