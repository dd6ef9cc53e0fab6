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
    log.write_text(LOG)
    traffic.write_text(TRAFFIC)
    visit(page, f"{dashboard_url}/data")
    upload(page, log, traffic)
    shows(page, "3 April 2021 or 4 March 2021")
    shows(page, "These answers give 3 strikes (1 an incident or worse) and 3,200 movements")

    choose(page, "Answer for Zyklen", "Flights")
    choose(page, "Answer for Amber", "Serious incident")
    shows(page, "and 6,400 movements")
    page.screenshot(path=tmp_path / "form.png")
    press(page, "Use these answers")
    shows(page, "Aerodromes: 2 matched by name, none without traffic")
    assert "3 strikes at 2 aerodromes, April 2021 to May 2021" in answer(page).inner_text()
    page.screenshot(path=tmp_path / "read.png")

    open_tab(page, "Completeness")
    shows(page, "No strike log covers May 2021, so its strikes are unknown")
    page.screenshot(path=tmp_path / "gaps.png")
    choose(page, "To", "May 2021")
    press(page, "The log is complete for this period")
    open_tab(page, "Completeness")
    shows(page, "No gap touches this month's review.")

    go_to(page, "Monthly review")
    choose(page, "Month", "April 2021")
    driving.settle(page)
    assert "serious incident" in answer(page).inner_text()
