"""Makes the guide's pictures, in docs/img, by using the app on the simulated state.

Needs Chromium on PATH, and `python -m pip install pillow`. The user's own folders are not touched.
"""

import io
import os
import shutil
import sys
import tempfile
import threading
from pathlib import Path
from typing import Literal, NoReturn

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from regional_gdp.app.server import listen
from regional_gdp.app.workspace import Workspace

PICTURES = Path(__file__).parents[1] / "docs" / "img"
WIDTH, COLOURS = 960, 160
HIDDEN = ".message, footer { display: none; }"  # they name this machine's folders
CEMENT = "Mês;Cimento vendido (t)\n" + "".join(
    f"{month:02d}/{year};{1000 + 3 * month + year % 10}\n"
    for year in range(2015, 2026)
    for month in range(1, 13)
)


def take(page: Page, name: str, first: str, last: str) -> None:
    """From the top of one element to the foot of another."""
    page.locator(last).first.wait_for()
    page.add_style_tag(content=HIDDEN)
    top, foot = (page.locator(one).first.bounding_box() for one in (first, last))
    assert top and foot
    start = top["y"] + page.evaluate("scrollY") - 6
    height = foot["y"] + foot["height"] - top["y"] + 12
    shot = page.screenshot(
        full_page=True, clip={"x": 0, "y": start, "width": WIDTH, "height": height}
    )
    image = Image.open(io.BytesIO(shot)).convert("RGB")
    small = image.quantize(COLOURS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    small.save(PICTURES / f"{name}.png", optimize=True)


def go_through(page: Page) -> None:
    def press(name: str, role: Literal["button", "link"] = "button") -> None:
        page.get_by_role(role, name=name, exact=True).first.click()

    press("Escolher")
    page.fill("#name", "Instituto de Estatística")
    take(page, "estado", "nav", "#name")
    press("Salvar e continuar")

    page.set_input_files(
        "#files", {"name": "cimento.csv", "mimeType": "text/csv", "buffer": CEMENT.encode()}
    )
    press("Ler os arquivos")
    page.select_option("#column-1", "cement.consumption")
    take(page, "dados", "h2", "button[value=match]")
    press("Deixar de usar este arquivo")

    press("3. Método", "link")
    page.select_option("#activity", "construction")
    press("Mostrar as proxies")
    take(page, "metodo", "nav", "form[action='/method/proxy']")
    page.get_by_text("Incluir um ajuste").click()
    for field, text in {"quarter": "2025T2", "change": "-8", "reason": "Greve"}.items():
        page.fill(f"#set-{field}", text)
    press("Ver o efeito")
    page.locator("iframe").wait_for()
    take(page, "efeito", "h1", ".cards")
    press("Descartar")

    press("4. Revisão", "link")
    page.locator("a[href*='activity=gdp']").first.wait_for()
    take(page, "revisao", ".cards", "table")

    press("5. Divulgação", "link")
    press("Guardar a divulgação")
    take(page, "divulgacao", ".cards", "form:has([value=hold])")
    page.locator("a[href$='current/bulletin.html?open']").click()
    take(page, "boletim", "h1", "figure")


def crash(error: Exception) -> NoReturn:
    raise error


def main() -> None:
    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        sys.exit("Chromium is not on PATH.")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as driver:
        os.environ["REGIONAL_GDP_HOME"] = str(Path(folder, "home"))
        server, address = listen(Workspace(Path(folder), [], True, "pt"), 0, crash)
        threading.Thread(target=server.run, daemon=True).start()
        browser = driver.chromium.launch(executable_path=program, args=["--disable-lcd-text"])
        page = browser.new_page(viewport={"width": WIDTH, "height": 720})
        page.set_default_timeout(120_000)
        page.goto(address)
        go_through(page)
        browser.close()


if __name__ == "__main__":
    main()
