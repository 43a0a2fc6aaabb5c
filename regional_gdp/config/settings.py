"""The base of every table in a configuration."""

from pydantic import BaseModel, ConfigDict

from regional_gdp.common import setting_help


class Settings(BaseModel):
    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        use_attribute_docstrings=setting_help.wanted,
    )
