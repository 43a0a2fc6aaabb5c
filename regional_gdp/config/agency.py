"""Who publishes."""

import base64
from pathlib import Path
from xml.etree import ElementTree

from pydantic import ValidationInfo, field_validator

from regional_gdp.common.messages import InputError
from regional_gdp.config.settings import Settings

LARGEST_LOGO = 1_000_000  # bytes; every bulletin carries a copy


class Agency(Settings):
    """Shown at the head of the bulletin and the tables."""

    name: str = ""
    logo: Path | None = None
    """A PNG, JPEG or SVG file of up to 1 MB; a relative path starts at the configuration's."""

    @property
    def logo_uri(self) -> str:
        """The logo as a data URI. Empty if there is none: a stored release may outlive its own."""
        try:
            return _data_uri(self.logo) if self.logo else ""
        except InputError:
            return ""

    @field_validator("logo")
    @classmethod
    def _beside_the_configuration(cls, logo: Path | None, info: ValidationInfo) -> Path | None:
        folder = (info.context or {}).get("folder")
        if logo and folder:
            logo = (folder / logo).resolve()
            _data_uri(logo)
        return logo


def _data_uri(logo: Path) -> str:
    try:
        with logo.open("rb") as file:
            content = file.read(LARGEST_LOGO + 1)
    except OSError:
        raise InputError.saying(
            "{logo} is missing or cannot be read; correct the path, or remove `logo`", logo=logo
        ) from None
    if len(content) > LARGEST_LOGO:
        raise InputError.saying(
            "{logo} is over 1 MB; save a smaller copy (600 pixels wide is enough)", logo=logo
        )
    if not (kind := _image_kind(content)):
        raise InputError.saying(
            "{logo} is not a whole PNG, JPEG or SVG image; save it again as one of these", logo=logo
        )
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


def _image_kind(content: bytes) -> str:
    """By content, as the extension may be wrong. The closing marks tell a file cut short."""
    if content.startswith(b"\x89PNG\r\n\x1a\n"):
        return "png" if b"IEND" in content else ""
    if content.startswith(b"\xff\xd8\xff"):
        return "jpeg" if b"\xff\xd9" in content else ""
    try:
        root = ElementTree.fromstring(content)
    except (ElementTree.ParseError, LookupError, ValueError):
        return ""
    return "svg+xml" if root.tag == "{http://www.w3.org/2000/svg}svg" else ""
