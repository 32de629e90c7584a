"""The frame of a study's page."""

import re

import pandas as pd
import pytest
from matplotlib import pyplot

from fcuc.report.html import write_html
from fcuc.report.page import Page


@pytest.mark.parametrize("names", [["one"], ["one", "two"]])
def test_the_contents_lead_to_every_figure_and_table(tmp_path, names):
    for name in names:
        page = Page(tmp_path / name, f"Study {name}", ["An answer."])
        page.table("costs", pd.DataFrame({"Cost": [1]}), "Costs at 49.5 Hz. A second sentence.")
        page.figure("trips", pyplot.figure(figsize=(1, 1)), "The worst trip.")
        page.write("quick", [], [], {})
    write_html(tmp_path / "report.html", [tmp_path / name for name in names])
    html = (tmp_path / "report.html").read_text(encoding="utf-8")
    contents, ids = re.search("<nav>.*</nav>", html, re.DOTALL)[0], re.findall(r' id="(.*?)"', html)
    assert len(set(ids)) == len(ids) and set(re.findall(r'href="#(.*?)"', html)) == set(ids)
    assert f"Table {len(names)}</a>. Costs at 49.5 Hz.</li>" in contents
    assert f"Figure {len(names)}</a>. The worst trip.</li>" in contents
    assert f"{names[-1]}/figures/trips.png" in html
