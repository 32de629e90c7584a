"""The manual's site, built and then opened from disk."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from browser import chromium
from fcuc.settings import Settings
from fcuc.validation import dotted_keys

pytestmark = pytest.mark.browser
ROOT = Path(__file__).parents[2]
FIRST_RESULT = "ul.search li a"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    build = [sys.executable, "-m", "sphinx", "--quiet", "--fail-on-warning", "--conf-dir", "docs/site"]
    subprocess.run([*build, ".", folder], cwd=ROOT, check=True)
    return folder


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as opened:
        no_network = {"offline": True, "latency": 0, "downloadThroughput": 0, "uploadThroughput": 0}
        opened.call("Network.emulateNetworkConditions", **no_network)
        no_smooth_scrolling = {"name": "prefers-reduced-motion", "value": "reduce"}
        opened.call("Emulation.setEmulatedMedia", features=[no_smooth_scrolling])
        opened.resize(1280)
        yield opened


def assert_all_came_from_disk(browser):
    requested = [event["request"]["url"] for event in browser.seen("Network.requestWillBeSent")]
    assert requested
    assert [url for url in requested if not url.startswith(("file:", "data:"))] == []
    assert browser.seen("Network.loadingFailed") == browser.seen("Runtime.exceptionThrown") == []


def search(browser, words):
    browser.click("input[name=q]")
    browser.call("Input.insertText", text=words)
    with browser.next_page():
        browser.press("Enter", 13)
    browser.wait_for("document.querySelector('.search-summary')?.innerText.includes('Search finished')")


def test_every_page_loads_from_disk_alone(site, browser):
    pages = [page for page in sorted(site.rglob("*.html")) if page.name != "index.html"]  # which redirects
    assert len(pages) > 20
    for page in pages:
        browser.open(page)
        assert_all_came_from_disk(browser)


def test_every_formula_is_typeset_and_fits_its_column(site, browser):
    typeset = 0
    for source in sorted(ROOT.glob("docs/*.md")):
        text = source.read_text(encoding="utf-8")
        prose = re.sub(r"```.*?```|`[^`]*`", "", text, flags=re.DOTALL)
        if not (written := text.count("```math") + prose.count("$") // 2):
            continue
        browser.open(site / "docs" / f"{source.stem}.html")
        formulas = browser.value(
            """[...document.querySelectorAll('math')].map((formula) => ({
                text: formula.textContent,
                drawn: formula.getBoundingClientRect().width > 0 && !formula.querySelector('merror'),
                cut: formula.hasAttribute('display') && formula.scrollWidth > formula.clientWidth + 1,
            }))"""
        )
        assert len(formulas) == written
        assert [formula["text"] for formula in formulas if formula["cut"] or not formula["drawn"]] == []
        assert not re.findall(r"\\[a-zA-Z]+", browser.value("document.querySelector('article').innerText"))
        typeset += written
    assert typeset > 200


def test_the_closed_form_nadir_reads_as_a_fraction(site, browser):
    browser.open(site / "docs/mathematics.html")
    above, below = browser.value(
        """[...document.querySelector('#closed-form mfrac').children].map(
            (part) => ({text: part.textContent, ...part.getBoundingClientRect().toJSON()}))"""
    )
    assert (above["text"], below["text"]) == ("L", "D+R")
    assert above["bottom"] < below["top"] and below["left"] < above["left"] < above["right"] < below["right"]


def test_a_reader_searches_for_a_setting_and_lands_on_its_row(site, browser):
    browser.open(site / "docs/tutorial.html")
    search(browser, "solver.gap")
    with browser.next_page():
        browser.click(FIRST_RESULT)
    assert "lower bound" in browser.value("document.querySelector(':target').closest('tr').innerText")
    assert_all_came_from_disk(browser)


def test_a_search_for_words_finds_their_page(site, browser):
    browser.open(site / "README.html")
    search(browser, "rolling horizons")
    found = browser.value(f"document.querySelector('{FIRST_RESULT}').href")
    assert "docs/solving.html" in found


def test_a_search_for_any_setting_lists_its_definition_first(site, browser):
    """Asks the page's own search for its ranking, since typing each key would take minutes."""
    browser.open(site / "search.html")
    browser.wait_for("Search.hasIndex()")
    keys = list(dotted_keys(Settings().model_dump()))
    assert "security.nadir_hz" in keys
    best = "(key) => Search._performSearch(...Search._parseQuery(key)).at(-1)"  # it sorts the best last
    results = browser.value(f"{keys}.map({best})")
    assert [(page, anchor) for page, _, anchor, *_ in results] == [
        ("config/README", f"#key-{key}") for key in keys
    ]
