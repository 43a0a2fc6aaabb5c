"""Made-up CAGED microdata, laid out as on the ministry's server."""

import io

import py7zr

from .file_sites import page, site

HEADER = "competênciamov;região;uf;seção;saldomovimentação;salário;indicadordeforadoprazo"


def microdata(month, balances):
    """`balances` is by state's code and section. Each also gets a hiring and a dismissal."""
    rows = [HEADER]
    for (state, section), balance in balances.items():
        signs = [1, -1] + [1 if balance > 0 else -1] * abs(balance)
        rows += [f"{month};3;{state};{section};{sign};1518,00;0" for sign in signs]
    return "\r\n".join(rows) + "\r\n"


def archive(**members):
    packed = io.BytesIO()
    with py7zr.SevenZipFile(packed, "w", filters=[{"id": py7zr.FILTER_LZMA2, "preset": 1}]) as file:
        for name, content in members.items():
            file.writestr(content, f"{name}.txt")
    return packed.getvalue()


def publish(folder, month, text, encoding="utf-8"):
    path = folder / "NOVO CAGED" / month[:4] / month / f"CAGEDMOV{month}.7z"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(archive(**{path.stem: text.encode(encoding)}))
    return path


def handler(folder):
    """A mirror over HTTP."""
    root = folder / "NOVO CAGED"
    files = {f"/caged/{p.relative_to(root).as_posix()}": p.read_bytes() for p in root.rglob("*.7z")}
    return site({"/caged/2020/": page("202001/")} | files)
