"""The agency's logo, as a picture in a run."""

import base64
import io
import re
import struct
import zlib
from typing import Any

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm

_HEIGHT, _WIDEST = Mm(11), Mm(60)
_VIEW_BOX = re.compile(rb"""viewBox=["']\s*\S+[\s,]+\S+[\s,]+(\d*\.?\d+)[\s,]+(\d*\.?\d+)""")
_SIZE = re.compile(rb"""<svg(?=[^>]*\swidth=["'](\d*\.?\d+))(?=[^>]*\sheight=["'](\d*\.?\d+))""")
_JFIF = b"\xff\xd8\xff\xe0\x00\x10JFIF\x00\x01\x01\x00\x00\x01\x00\x01\x00\x00"


def add_logo(run: Any, uri: str) -> None:
    kind, _, encoded = uri.partition(",")
    content = base64.b64decode(encoded)
    if "jpeg" in kind:
        content = _with_plain_header(content)
    try:
        picture = run.add_picture(io.BytesIO(_blank_png() if "svg" in kind else content))
    except Exception:  # python-docx raises even the bare class
        return  # damaged inside: a browser shows nothing either
    width, height = picture.width, picture.height
    if "svg" in kind:
        _lay_over(run, content)
        if size := _VIEW_BOX.search(content) or _SIZE.search(content):
            width, height = map(float, size.groups())
    scale = min(_HEIGHT / (height or 1), _WIDEST / (width or 1))
    picture.width, picture.height = round(width * scale), round(height * scale)


def _with_plain_header(jpeg: bytes) -> bytes:
    """python-docx knows a JPEG only by its header, and divides by a resolution that may be zero."""
    start = 2
    while jpeg[start : start + 2] in (b"\xff\xe0", b"\xff\xe1"):  # JFIF's and Exif's
        start += 2 + int.from_bytes(jpeg[start + 2 : start + 4])
    return _JFIF + jpeg[start:]


def _lay_over(run: Any, svg: bytes) -> None:
    """Word takes an SVG only as an extension of a bitmap."""
    part = Part(PackURI("/word/media/logo.svg"), "image/svg+xml", svg, run.part.package)
    link = run.part.relate_to(part, RELATIONSHIP_TYPE.IMAGE)
    run.element.xpath(".//a:blip")[0].append(
        parse_xml(
            f'<a:extLst {nsdecls("a", "r")}><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}">'
            '<svg:svgBlip xmlns:svg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" '
            f'r:embed="{link}"/></a:ext></a:extLst>'
        )
    )


def _blank_png() -> bytes:
    header = b"IHDR" + struct.pack(">2I5B", 1, 1, 8, 6, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in (header, b"IDAT" + zlib.compress(bytes(5)), b"IEND")
    )
