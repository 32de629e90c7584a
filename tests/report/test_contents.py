"""The frame of a study's page, the overview of several, and the figures that studies share."""

import re
from types import SimpleNamespace
from urllib.parse import unquote

import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot

from browser import chromium
from fcuc.report import figures
from fcuc.report.html import write_html
from fcuc.report.page import Page
from fcuc.report.verdicts import Effect, judge_effect
from fcuc.settings import Settings


@pytest.fixture
def studies(tmp_path):
    folders = [tmp_path / "one", tmp_path / "two"]
    for folder in folders:
        page = Page(folder, f"Study {folder.name}", ["An answer."], paper="A paper.", limits=["A limit."])
        page.table("costs", pd.DataFrame({"Cost": range(40)}), "Costs at 49.5 Hz. A second sentence.")
        page.figure("trips", pyplot.figure(figsize=(1, 9)), "The worst trip.")
        page.finding("It costs more.", "10", "9", judge_effect(Effect.exactly(9), 10), "", evidence="costs")
        page.check("It is secure.", "yes", True, "", evidence="trips")
        page.write("quick", [], [], {})
        write_html(folder / "report.html", [folder])
    return folders


def test_the_contents_lead_to_every_figure_and_table(studies):
    html = (studies[0] / "report.html").read_text(encoding="utf-8")
    contents, ids = re.search("<nav>.*</nav>", html, re.DOTALL)[0], re.findall(r' id="(.*?)"', html)
    assert len(set(ids)) == len(ids) and set(re.findall(r'href="#(.*?)"', html)) == set(ids)
    assert "Exhibit 1</a>. Costs at 49.5 Hz.</li>" in contents
    assert "Exhibit 2</a>. The worst trip.</li>" in contents
    assert html.index("A paper.") < html.index("A limit.") < html.index("An answer.")


@pytest.mark.parametrize(("page", "count"), [("report.html", 2), ("report.html", 1), ("one/report.html", 1)])
def test_every_link_to_a_file_finds_it(studies, tmp_path, page, count):
    write_html(tmp_path / page, studies[:count])
    links = re.findall(r'href="([^#"]+)', (tmp_path / page).read_text(encoding="utf-8"))
    assert len(links) >= 2
    assert [link for link in links if not ((tmp_path / page).parent / unquote(link)).exists()] == []


@pytest.mark.browser
def test_a_reader_follows_each_verdict_from_the_overview_to_its_evidence(studies, tmp_path):
    write_html(tmp_path / "report.html", studies)
    with chromium(tmp_path / "profile") as browser:
        browser.open(tmp_path / "report.html")
        with browser.next_page():
            browser.click("h2:last-of-type a")
        assert browser.value("document.title") == "Study two"
        for row, caption in ((2, "Costs at 49.5 Hz"), (3, "The worst trip")):
            browser.click(f"tr:nth-child({row}) .verdict a")
            browser.wait_for(f"document.querySelector(':target')?.innerText.includes('{caption}')")
            assert 0 <= browser.value("document.querySelector(':target').getBoundingClientRect().top") < 50
        assert "Tolerance: 25% of the published size." in browser.value("document.body.innerText")


def test_no_line_is_hidden_under_another():
    figure, (ax,) = figures.panels()
    named = {"A": np.r_[0, 1, 2], "B": np.r_[0, 1, 1], "C": np.r_[0, 1, 2.001]}
    figures.lines(ax, np.arange(3), named)
    beneath, above = ax.lines
    assert (beneath.get_label(), above.get_label()) == ("A\n= C", "B")
    assert beneath.get_linewidth() > above.get_linewidth() + 1
    pyplot.close(figure)


def test_a_deep_fall_is_drawn_to_its_nadir():
    settings = Settings.model_validate({"security": {"nadir_hz": 49}})
    paths = {"Secure": np.r_[50, 49.1, 49.5], "Cheapest": np.r_[50, 42, 43]}
    figure = figures.trip_traces(SimpleNamespace(nominal_hz=50), settings, paths, np.arange(3))
    whole, near = (ax.get_ylim()[0] for ax in figure.axes)
    assert whole < 42 and 48 < near < 49
    pyplot.close(figure)
