import base64

import pytest

from regional_gdp.common.messages import InputError
from regional_gdp.config import Config
from regional_gdp.config.agency import LARGEST_LOGO
from regional_gdp.config.files import load_config
from support.simulated import example_text

SVG = b'<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>'
PNG = b"\x89PNG\r\n\x1a\n"


def configured(folder, logo):
    if logo is not None:
        (folder / "brasão.png").write_bytes(logo)
    path = folder / "state.toml"
    path.write_text(example_text() + '\n[agency]\nlogo = "brasão.png"\n', encoding="utf-8")
    return load_config(path)


@pytest.mark.parametrize(
    ("logo", "kind"), [(SVG, "svg+xml"), (PNG + b"IEND", "png"), (b"\xff\xd8\xff\xff\xd9", "jpeg")]
)
def test_a_logo_is_known_by_its_content(tmp_path, logo, kind):
    expected = f"data:image/{kind};base64,{base64.b64encode(logo).decode()}"
    assert configured(tmp_path, logo).agency.logo_uri == expected


@pytest.mark.parametrize(
    "logo",
    [None, b"", b"<html/>", PNG, SVG + b" " * LARGEST_LOGO],
    ids=["missing", "empty", "page", "cut", "large"],
)
def test_a_bad_logo_is_named(tmp_path, logo):
    with pytest.raises(InputError, match=r"agency\.logo: .*brasão\.png"):
        configured(tmp_path, logo)


def test_a_stored_configuration_outlives_its_logo(tmp_path):
    stored = configured(tmp_path, SVG).model_dump(mode="json")
    (tmp_path / "brasão.png").unlink()
    assert Config.model_validate(stored).agency.logo_uri == ""
