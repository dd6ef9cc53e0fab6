"""An unknown layout, from the form to a review. The rows are invented."""

from tests.browser import driving
from tests.browser.driving import answer, choose, go_to, open_tab, press, shows, upload, visit

LOG = """Stamp,airport,species,severity
03/04/2021,SACRAMENTO INTL,Gull,Amber
05/04/2021,SACRAMENTO INTL,Owl,Green
06/04/2021,DENVER INTL,Lark,Green
"""
TRAFFIC = "month,aerodrome,Zyklen\n2021-04,SMF,900\n2021-04,DEN,700\n2021-05,SMF,900\n2021-05,DEN,700"


def test_an_unknown_layout_goes_through_one_form_to_a_review(page, dashboard_url, tmp_path):
    log, traffic = tmp_path / "log.csv", tmp_path / "traffic.csv"
    log.write_text(LOG, encoding="utf-8")
    traffic.write_text(TRAFFIC, encoding="utf-8")
    visit(page, f"{dashboard_url}/data")
    upload(page, log, traffic)
    shows(page, "3 April 2021 or 4 March 2021")
    shows(page, "These answers give 3 strikes (1 an incident or worse) and 3,200 movements")

    choose(page, "Answer for Zyklen", "Flights")
    choose(page, "Answer for Amber", "Serious incident")
    shows(page, "and 6,400 movements")
    press(page, "Use these answers")
    shows(page, "Aerodromes: 2 matched by name, none without traffic")
    assert "3 strikes at 2 aerodromes, April 2021 to May 2021" in answer(page).inner_text()

    open_tab(page, "Completeness")
    shows(page, "No strike log covers May 2021, so its strikes are unknown")
    choose(page, "To", "May 2021")
    press(page, "The log is complete for this period")
    open_tab(page, "Completeness")
    shows(page, "No gap touches this month's review.")

    go_to(page, "Monthly review")
    choose(page, "Month", "April 2021")
    driving.settle(page)
    assert "serious incident" in answer(page).inner_text()


def test_a_log_is_shown_alone_then_joined_and_a_name_is_corrected(page, dashboard_url, tmp_path):
    log, traffic = tmp_path / "log.csv", tmp_path / "traffic.csv"
    log.write_text("date,aerodrome,species\n" + "2021-04-20,Home base,Gull\n" * 4, encoding="utf-8")
    traffic.write_text("month,aerodrome,movements\n2021-04,SMF,900", encoding="utf-8")
    visit(page, f"{dashboard_url}/data")
    upload(page, log)
    shows(page, "Files that are not saved: 4 strikes at 1 aerodrome, April 2021.")
    upload(page, traffic)
    shows(page, "WARNING: 4 of 4 strikes join no traffic")

    grid = page.get_by_test_id("stDataFrame").first
    grid.click(position={"x": 90, "y": 52})
    for key in ("ArrowRight", "ArrowRight", "Enter"):
        page.wait_for_timeout(300)
        page.keyboard.press(key)
    page.get_by_role("option", name="SMF").click()
    page.wait_for_timeout(600)
    press(page, "Apply the corrections")
    shows(page, "Files that are not saved: 4 strikes at 1 aerodrome, April 2021.")
    assert page.get_by_text("WARNING").count() == 0
