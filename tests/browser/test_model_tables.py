"""The tables of the four other models, on a projector."""

import re

import pandas as pd
import pytest

from riskcore.resources import data_path
from tests.browser import driving
from tests.browser.model_pages import open_view


def every_view(page):
    """Opens each view of each tab, and each table that a view has a choice of. Yields their names."""
    for tab in ("Result", "Inputs", "Working"):
        driving.open_tab(page, tab)
        yield tab
        yield from _choices(page, depth=0)


def _choices(page, depth):
    group = page.get_by_role("tabpanel").get_by_test_id("stButtonGroup").nth(depth)
    for place, name in enumerate(group.locator("button").all_inner_texts()):
        if place:
            group.get_by_text(name, exact=True).click()
            driving.settle(page)
            yield name
        yield from _choices(page, depth + 1)


def too_wide(page):
    return {view: hidden for view in every_view(page) if (hidden := driving.hidden_pixels(page))}


@pytest.mark.parametrize(
    ("model", "example", "units"),
    [
        ("crash", "crash", "Metric"),
        ("crash", "crash", "US"),
        ("uav", "uav", None),
        ("ammunition", "ammunition", None),
        ("ammunition", "ammunition-depot", None),
        ("equipment", "equipment", None),
    ],
)
def test_no_table_scrolls_sideways(page, dashboard_url, tmp_path, model, example, units):
    text = data_path("scenarios", f"{example}.toml").read_text(encoding="utf-8")
    if model != "ammunition":  # whose gates refer to the names
        text = re.sub(r'(?m)^((?:name|airfield) = ".*)"', r'\1, under its long official name"', text)
    (tmp_path / "scenario.toml").write_text(text, encoding="utf-8")
    driving.visit(page, f"{dashboard_url}/{model}")
    driving.load_scenario(page, tmp_path / "scenario.toml")
    assert page.get_by_text("The form is as it was").count() == 0
    if units == "US":
        page.get_by_text(units, exact=True).click()
        driving.settle(page)
    assert too_wide(page) == {}


def test_the_figures_of_a_chart_download_under_its_headings(page, dashboard_url, tmp_path):
    driving.visit(page, f"{dashboard_url}/ammunition")
    open_view(page, "Inputs", "Effects")
    rows = pd.read_csv(driving.download(page, "Download figures", tmp_path), index_col="Effects")
    assert rows["Chance"]["any"] == pytest.approx(1 - 0.7 * 0.9 * 0.92)  # by hand, from the three fields
