import re
import tomllib

import pytest

from riskcore.ingest.sectors.reading import read_sectors
from tests.ammunition.stores import example
from tests.browser.driving import (
    answer,
    choose,
    download,
    fill,
    load_scenario,
    press,
    settle,
    upload_in_popover,
    visit,
)
from tests.browser.model_pages import edit_cell, open_view


@pytest.fixture
def store(page, dashboard_url):
    visit(page, f"{dashboard_url}/ammunition")
    return page


def whole_store_percent(page):
    return float(re.search(r"a chance of ([\d.]+)%", answer(page).inner_text())[1])


def upload(page, path):
    upload_in_popover(page, "Upload a matrix", path)


def test_placing_a_barrier_lowers_the_risk_and_is_saved(store, tmp_path):
    assert whole_store_percent(store) == 89.7
    open_view(store, "Inputs", "Containment")
    choose(store, "Between sector", "2")
    choose(store, "And sector", "7")
    fill(store, "Barrier cuts, %", 100)
    press(store, "Place barrier")
    lowered = whole_store_percent(store)
    assert lowered < 85
    assert store.get_by_text("was 89.7%").is_visible()

    saved = download(store, "Save scenario", tmp_path)
    press(store, "Back to the example")
    assert whole_store_percent(store) == 89.7
    load_scenario(store, saved)
    assert whole_store_percent(store) == lowered


def test_a_matrix_is_uploaded_and_then_typed_over(store, tmp_path):
    open_view(store, "Inputs", "Store")
    file = tmp_path / "store.csv"
    file.write_text(";North;South\nNorth;1;0,2\nSouth;6;1\n", encoding="utf-8")
    upload(store, file)
    assert store.get_by_text('row 3, column "North": "6" is out of range').is_visible()
    assert whole_store_percent(store) == 89.7

    file.write_text(";North;South\nNorth;1;0,2\nSouth;0,6;1\n", encoding="utf-8")
    upload(store, file)
    assert whole_store_percent(store) == 40  # the mean of 0.2 and 0.6
    edit_cell(store, 1, 0.9, "high")
    assert store.get_by_text('column "From South": "high" is not a number').last.is_visible()
    edit_cell(store, 1, 0.9, "8e-1")
    assert whole_store_percent(store) == 70


def test_a_chance_can_be_typed_with_an_exponent_and_a_word_is_named(store, tmp_path):
    open_view(store, "Inputs", "Causes")
    edit_cell(store, 1, 0.9, "seldom", editor=1)
    assert store.get_by_text('"seldom" is not a number').last.is_visible()
    edit_cell(store, 1, 0.9, "3e-7", editor=1)
    saved = tomllib.loads(download(store, "Save scenario", tmp_path).read_text(encoding="utf-8"))
    expected = [3e-7, *(event.probability for event in example().fault_tree.event[1:])]
    assert [event["probability"] for event in saved["fault_tree"]["event"]] == expected


def test_a_cycle_typed_into_the_fault_tree_is_named(store):
    open_view(store, "Inputs", "Causes")
    edit_cell(store, 2, 0.97, "Threat to the store")
    store.keyboard.press("Enter")
    settle(store)
    assert store.get_by_text("the gates form a cycle").last.is_visible()


def test_a_renamed_sector_keeps_its_barrier_and_the_matrix_reads_back(store, tmp_path):
    open_view(store, "Inputs", "Containment")
    press(store, "Place barrier")
    with_barrier = whole_store_percent(store)
    open_view(store, "Inputs", "Store")
    edit_cell(store, 1, 0.2, "North", editor=1)
    assert whole_store_percent(store) == with_barrier
    assert 'sector = "North"' in download(store, "Save scenario", tmp_path).read_text(encoding="utf-8")
    matrix = read_sectors(download(store, "Download matrix", tmp_path)).store
    assert (matrix.names[0], matrix.matrix) == ("North", example().store.matrix)
