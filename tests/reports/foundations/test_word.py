import base64
import io
import struct

import docx
import pytest

from regional_gdp.reports.foundations.content import Document
from regional_gdp.reports.foundations.word import as_docx

# The segments that give a JPEG's size, 40 by 20, and that start and end its pixels.
FRAME = b"\xff\xc0" + struct.pack(">HBHHB3B", 11, 8, 20, 40, 1, 1, 0x11, 0)
FRAME += b"\xff\xda" + struct.pack(">H6B", 8, 1, 1, 0, 0, 63, 0) + b"\x00\xff\xd9"
NO_RESOLUTION = b"\xff\xe0\x00\x10JFIF\x00\x01\x01\x01\x00\x00\x00\x00\x00\x00"


def proportions(kind, logo):
    uri = f"data:image/{kind};base64,{base64.b64encode(logo).decode()}"
    file = docx.Document(io.BytesIO(as_docx(Document("Title", "en", [], logo=uri))))
    sizes = file.sections[0].header.paragraphs[0].paragraph_format.element.xpath(".//wp:extent")
    return [size.cx / size.cy for size in sizes]


@pytest.mark.parametrize(
    ("kind", "logo"),
    [
        ("jpeg", b"\xff\xd8" + FRAME),
        ("jpeg", b"\xff\xd8" + NO_RESOLUTION + FRAME),
        ("svg+xml", b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1.5 0.75"/>'),
        ("svg+xml", b'<svg xmlns="http://www.w3.org/2000/svg" width="3cm" height="1.5cm"/>'),
    ],
    ids=["no header", "no resolution", "view box", "size"],
)
def test_a_logo_keeps_its_proportions(kind, logo):
    assert proportions(kind, logo) == [pytest.approx(2, rel=1e-4)]


@pytest.mark.parametrize("logo", [b"\xff\xd8\xff\xff\xd9", b"\xff\xd8\xff\xfe\x00\x09\xff\xd9"])
def test_a_logo_damaged_inside_is_left_out(logo):
    assert proportions("jpeg", logo) == []
