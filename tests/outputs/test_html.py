"""Web pages, as Chromium shows them."""

import io
import shutil
from itertools import pairwise

import pdfplumber
import pytest

import club
from tablegen_html import html

OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PHONE, DESKTOP = {"width": 360, "height": 640}, {"width": 1600, "height": 600}


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    """The club's book in a browser. `page.asked` lists what the browser asked for."""
    from playwright.sync_api import sync_playwright

    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if program is None:
        pytest.skip("Chromium is not installed")
    path = tmp_path_factory.mktemp("html") / "club.html"
    with path.open("wb") as stream:
        html.function(club.book(), stream, html.options.parse({"paper": "A5"}))
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=OFFLINE)
        page = browser.new_context(offline=True).new_page()
        page.asked = []
        page.on("request", lambda request: page.asked.append(request.url))
        page.goto(path.as_uri())
        yield page
        browser.close()


def test_it_fetches_nothing_and_runs_nothing(page):
    assert [url for url in page.asked if not url.startswith("data:")] == [page.url]
    assert page.locator("script, [href^=javascript]").count() == 0
    assert page.evaluate("[...document.fonts].map(font => font.status)") == ["loaded"] * 3
    assert page.evaluate("document.images[0].naturalWidth") == 60


def test_users_text_stays_text(page):
    assert page.title() == club.HOSTILE
    for place in ("h1", "svg text", "#section-1 p", "#section-2 tbody th.l"):
        assert page.locator(place).first.text_content().startswith(club.HOSTILE)


def test_it_has_all_of_the_book_and_every_link_leads_somewhere(page):
    contents = page.locator("#contents a").all_text_contents()
    assert contents == ["The club", "Welcome", "The sky", "The month", "Sun, 2027"]
    links = page.locator('a[href^="#"]')
    assert links.evaluate_all("links => links.every(a => document.querySelector(a.hash))")
    assert page.locator("ol > li > ul > li").inner_text() == "Inner"
    month = page.locator("#section-2").inner_text()
    assert all(words in month for words in ("May", "Look south.", "A note of the page."))
    assert "A source." not in month
    assert "A source." in page.locator("footer").inner_text()
    assert "From the editor." in page.locator("#section-3").inner_text()


def test_a_screen_reader_gets_headings_names_and_whole_figures(page):
    table = page.get_by_role("table", name="February")
    assert table.get_by_role("columnheader", name="Right ascension").count() == 1
    assert table.get_by_role("rowheader").nth(1).inner_text().split() == ["Tue", "Feb.", "2"]
    assert table.locator("tbody tr").nth(1).locator("td").first.inner_text().startswith("21 01 ")
    for name in ("Chart", "new", "Our dome"):
        assert page.get_by_role("img", name=name, exact=True).count() == 1
    levels = page.evaluate(
        "[...document.querySelectorAll('h1,h2,h3,h4,h5')].map(h => +h.tagName[1])"
    )
    assert all(after <= before + 1 for before, after in pairwise(levels))


@pytest.mark.parametrize("window", [PHONE, DESKTOP])
def test_the_page_fits_the_window_and_the_heads_stay_in_view(page, window):
    page.set_viewport_size(window)
    assert page.evaluate("document.documentElement.scrollWidth") <= window["width"]
    table = page.get_by_role("table", name="January")
    table.evaluate("table => table.scrollIntoView()")
    last = table.locator("tbody tr").last
    last.locator("td").last.evaluate("cell => cell.scrollIntoView({block: 'end', inline: 'end'})")
    assert table.bounding_box()["y"] < 0
    assert -1 < table.locator("thead").bounding_box()["y"] < window["height"] / 4
    assert last.locator("th").bounding_box()["x"] >= 0


def test_it_prints_within_the_margins(page):
    with pdfplumber.open(io.BytesIO(page.pdf(prefer_css_page_size=True))) as printed:
        sheet = printed.pages[-3]
        assert "February" in sheet.extract_text().replace(" ", "")
        assert round(sheet.width) == 595  # A5, turned for a wide table.
        assert max(char["x1"] for char in sheet.chars) < sheet.width - 39
