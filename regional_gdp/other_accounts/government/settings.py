"""What the user may choose: the sample of municipalities and the indicator's composition."""

from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import Field, ValidationError, field_validator

from regional_gdp.common.messages import InputError
from regional_gdp.config.files import parse_toml, read_text
from regional_gdp.config.problems import config_error
from regional_gdp.config.settings import Settings
from regional_gdp.data.service import Need
from regional_gdp.data.territories import BRAZIL, STATES
from regional_gdp.other_accounts.government import names
from regional_gdp.other_accounts.government.names import Component, Entity, Sphere, Stage


class Composition(NamedTuple):
    spheres: tuple[Sphere, ...]
    stages: tuple[Stage, ...]
    components: tuple[Component, ...]

    def holds(self, sphere: str, stage: str, component: str) -> bool:
        return sphere in self.spheres and stage in self.stages and component in self.components


IPEA = Composition(names.SPHERES, ("liquidated",), names.COMPONENTS[:3])
EVERYTHING = Composition(names.SPHERES, names.STAGES, names.COMPONENTS)


class GovernmentSettings(Settings):
    municipalities: tuple[int, ...] | None = None
    """The sample, by IBGE's 7-digit codes. By default, the capitals."""
    spheres: tuple[Sphere, ...] | None = Field(default=None, min_length=1)
    """Any of `union`, `states` and `municipalities`. By default, all."""
    stages: tuple[Stage, ...] | None = Field(default=None, min_length=1)
    """`liquidated` (the default), and `arrears` for restos a pagar paid."""
    components: tuple[Component, ...] | None = Field(default=None, min_length=1)
    """By default, `wages`, `actual_contributions` and `imputed_contributions`."""

    @field_validator("municipalities")
    @classmethod
    def _are_codes(cls, codes: tuple[int, ...] | None) -> tuple[int, ...] | None:
        for code in codes or ():
            if names.municipality(code) is None:
                raise InputError.saying(
                    "{code} is not a municipality. Use IBGE's 7-digit code, as in 3205309",
                    code=code,
                )
        return codes

    @property
    def fixes_composition(self) -> bool:
        return bool(self.spheres or self.stages or self.components)

    @property
    def composition(self) -> Composition:
        return Composition(
            self.spheres or IPEA.spheres,
            self.stages or IPEA.stages,
            self.components or IPEA.components,
        )

    def scope(self, territory: str) -> Composition:
        """What may enter the indicator: only Brazil has a reference by which to choose."""
        return (
            EVERYTHING if territory == BRAZIL and not self.fixes_composition else self.composition
        )

    def sample(self, territory: str) -> list[Entity]:
        """The Union's reports do not say in which state it spends, so they serve only Brazil."""
        codes = names.CAPITALS if self.municipalities is None else self.municipalities
        towns = [town for code in sorted(set(codes)) if (town := names.municipality(code))]
        everyone = [Entity(BRAZIL), *map(Entity, STATES), *towns]
        spheres = self.composition.spheres
        return [e for e in everyone if territory in (BRAZIL, e.territory) and e.sphere in spheres]

    def items(self, territory: str) -> list[str]:
        _, stages, components = self.scope(territory)
        unwanted = () if "imputed_contributions" in components else (names.DEFICIT,)
        return [i for i in names.ITEMS if names.stage_of(i) in stages and i not in unwanted]

    def budget_needs(self, territory: str) -> list[Need]:
        return [
            Need(name, entity.territory)
            for entity in self.sample(territory)
            for item in self.items(territory)
            for name in (entity.series(item), *_annual_names(entity, item))
        ]


def _annual_names(entity: Entity, item: str) -> list[str]:
    parts = () if item in (names.INTRA, names.DEFICIT) else ("total", *names.ITEMS[item])
    return [entity.annual_series(item, part) for part in parts]


SettingsSpec = GovernmentSettings | dict[str, Any] | str | PathLike[str] | None


def load_settings(settings: SettingsSpec) -> GovernmentSettings:
    if isinstance(settings, GovernmentSettings):
        return settings
    where = "settings"
    if isinstance(settings, str | PathLike):
        where = str(settings)
        settings = parse_toml(read_text(Path(settings)), where)
    try:
        return GovernmentSettings.model_validate(settings or {})
    except ValidationError as error:
        raise config_error(where, error, list(GovernmentSettings.model_fields)) from None
