"""A quarter's whole routine in Chromium. REGIONAL_GDP_SCREENS names a folder for screenshots."""

import os
import shutil
import zipfile
from pathlib import Path

import pytest

import regional_gdp as rg

LOGO = (
    b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle cx="4" cy="4" r="4"/></svg>'
)
WATER = "Mês;Água faturada\n" + "".join(
    f"{month:02d}/{year};{1000 + 3 * month + year % 10}\n"
    for year in range(2015, 2026)
    for month in range(1, 13)
)


@pytest.fixture
def page(address):
    from playwright.sync_api import sync_playwright

    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("needs Chromium on PATH")
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=program)
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.set_default_timeout(120_000)
        page.goto(address)
        yield page
        browser.close()


def given(name, content):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content}


@pytest.mark.parametrize(("state", "quarter"), [("demo", "2025Q2"), ("ES", "2026Q1")])
def test_from_the_choice_of_a_state_to_its_revisions(request, work, page, state, quarter):
    if state == "ES":
        shared = request.getfixturevalue("shared_data")
        work.data = [shared / "inputs", shared / "current"]

    def press(name, role="button"):
        page.get_by_role(role, name=name, exact=True).first.press("Enter")

    def arrive(title, screen):
        page.get_by_role("heading", level=1).filter(has_text=title).wait_for()
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        if folder := os.environ.get("REGIONAL_GDP_SCREENS"):
            page.screenshot(path=Path(folder, f"{state}-{screen}.png"), full_page=True)

    page.select_option("#state", state)
    press("Escolher")
    page.fill("#name", "Instituto de Estatística")
    page.set_input_files("#logo", given("marca.svg", LOGO))
    arrive("Estado", "state")
    press("Salvar e continuar")

    page.set_input_files("#files", given("água.csv", WATER.encode("cp1252")))
    press("Ler os arquivos")
    series = "water.billed" if state == "ES" else "cement.consumption"
    page.select_option("#column-1", series)
    arrive("Dados", "data")
    press("Salvar as correspondências")
    page.get_by_text("Salvo em").wait_for()

    press("3. Método", "link")
    page.select_option("#activity", "transport")
    press("Mostrar as proxies")
    page.get_by_role("heading", name="Volume, a começar").wait_for()
    arrive("Método", "method")
    fuel = page.locator("form.item", has_text="combustíveis").filter(has_not_text="cesta")
    fuel.last.get_by_role("link").press("Enter")
    page.fill("#set-products", "gasoline")
    arrive("Proxy", "proxy")
    press("Ver o efeito")
    page.frame_locator("iframe").get_by_role("heading", name="Erros").wait_for()
    arrive("O que a mudança faria", "what-if")
    assert "gasoline" not in work.file.text
    press("Manter")

    page.get_by_text("Escrever um comentário").click()
    page.fill("input[name=quarter]", quarter.replace("Q", "T"))
    page.fill("textarea", "Uma <b>greve</b> marcou o trimestre.")
    press("Salvar")
    page.get_by_text(quarter, exact=True).wait_for()

    press("4. Revisão", "link")
    figure = page.locator("a[href*='activity=gdp']").first
    figure.wait_for()
    arrive("", "review")
    figure.press("Enter")
    arrive("Como este número", "explain")
    assert "PIB" in page.inner_text("pre")

    press("5. Divulgação", "link")
    press("Guardar a divulgação")
    page.get_by_role("heading", level=3, name=quarter).wait_for()

    press("3. Método", "link")
    page.get_by_text("Incluir um ajuste").click()
    page.select_option("#adjusted", "trade")
    for field, text in {"quarter": quarter, "change": "-2,5", "reason": "Greve"}.items():
        page.fill(f"#set-{field}", text)
    press("Ver o efeito")
    press("Manter")
    press("5. Divulgação", "link")
    page.fill("#name", "revista")
    press("Guardar a divulgação")
    page.get_by_text("Revisões desde").wait_for()
    arrive("Divulgação", "release")
    with page.expect_download() as download:
        page.locator("a[href$='revista/bulletin.docx']").click()
    text = zipfile.ZipFile(download.value.path()).read("word/document.xml").decode()
    assert "Uma &lt;b&gt;greve&lt;/b&gt;" in text
    page.locator("a[href$='revisions.html?open']").click()
    arrive("revis", "revisions")

    config = rg.load_config(work.file.path)
    assert (config.agency.name, config.agency.logo.read_bytes()) == (
        "Instituto de Estatística",
        LOGO,
    )
    assert config.aliases == {"agua_faturada": series}
    assert [(one.activity, one.change) for one in config.adjustments] == [("trade", -2.5)]
    assert "gasoline" in work.file.text
    if state == "ES":
        ours = rg.open_release(config, "revista").quarterly.yoy
        commands = rg.estimate(work.file.path, [*work.data, work.uploads]).figures.yoy
        assert ours.to_numpy() == pytest.approx(commands.to_numpy(), nan_ok=True)
