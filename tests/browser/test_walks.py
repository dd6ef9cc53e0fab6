"""Whole meetings, as a safety manager holds them."""

import re

import pypdf

from tests.browser import driving
from tests.browser.driving import answer, choose, go_to, open_tab, press, serving, shows, upload, visit
from tests.support import real
from tests.workspace.history import JUNE_LOG, MAY_LOG, MAY_TRAFFIC


def save(page, *files, button="Save to the workspace", it_is=None):
    go_to(page, "Data")
    upload(page, *files)
    if it_is:
        page.get_by_text(it_is).click()
        driving.settle(page)
    press(page, button)
    shows(page, "The workspace:")


def take_an_action(page, name):
    go_to(page, "Watchlist")
    press(page, "Try an action")
    page.get_by_label("Name of the action").fill(name)
    page.get_by_label("Owner").fill("Ground operations")
    press(page, "Add to the register")
    go_to(page, "Action register")
    shows(page, name)


def sign_off(page, decisions):
    go_to(page, "Monthly review")
    page.get_by_label("Attendees").fill("The safety action group")
    page.get_by_label("Decisions").fill(decisions)
    press(page, "Sign off")
    shows(page, "Today's figures are the same")


def pack_text(page, folder):
    pages = pypdf.PdfReader(driving.download(page, "Meeting pack", folder)).pages
    return " ".join(" ".join(sheet.extract_text().split()) for sheet in pages)


def test_a_meeting_from_the_raw_real_files(page, own_workspace, tmp_path):
    with serving(own_workspace) as url:
        visit(page, url)
        save(page, real("strikes"), real("traffic"))
        go_to(page, "Monthly review")
        choose(page, "Month", "October 2010")
        verdict = answer(page).inner_text()
        assert verdict.startswith("October 2010 needs attention")
        take_an_action(page, "Long grass")
        sign_off(page, "Fund the long grass at Sacramento")
        printed = pack_text(page, tmp_path)
    for words in (verdict, "Long grass KSMF Ground operations", "Fund the long grass at Sacramento"):
        assert words in printed


def test_a_small_operator_through_two_monthly_cycles_and_a_restart(visitor, own_workspace, tmp_path):
    """Three invented aerodromes, four months, semicolons, no incidents; then May and a correction."""

    def counts(name, rows):
        lines = ["Месяц;Аэродром;Рейсы;Столкновения", *(";".join(map(str, row)) for row in rows)]
        (tmp_path / name).write_text("\r\n".join(lines), encoding="cp1251")
        return tmp_path / name

    places = {"Северный": 900, "Южный": 120, "Остров": 30}
    spring = [
        (f"0{month}.2026", name, flights, int(month == 3))
        for month in range(1, 5)
        for name, flights in places.items()
    ]
    with serving(own_workspace) as url:
        page = visitor()
        visit(page, url)
        save(page, counts("spring.csv", spring))
        take_an_action(page, "Patrols")
        sign_off(page, "Start patrols")
        april, april_pack = answer(page).inner_text(), pack_text(page, tmp_path)
        assert "April 2026 is level 5, tolerable and at the floor" in april_pack

    may = [
        ("04.2026", "Северный", 900, 9),
        *(("05.2026", name, flights, 1) for name, flights in places.items()),
    ]
    with serving(own_workspace) as url:
        page = visitor()
        visit(page, url)
        # It lacks April's other aerodromes, so it could also mean that they are withdrawn.
        save(
            page,
            counts("may.csv", may),
            button="Accept the changes and save",
            it_is="More rows or corrections",
        )
        take_an_action(page, "Netting")
        sign_off(page, "Net the ponds")
        assert "May 2026" in answer(page).inner_text()
        choose(page, "Month", "April 2026")
        shows(page, "Today's figures differ from the signed ones: level 5 then, 8 now")
        assert (answer(page).inner_text(), pack_text(page, tmp_path)) == (april, april_pack)


def test_reclassify_back_up_undo_and_restore(visitor, own_workspace, tmp_path):
    files = {"traffic.csv": MAY_TRAFFIC, "may.csv": MAY_LOG, "june.csv": JUNE_LOG}
    for name, content in files.items():
        (tmp_path / name).write_text(content, encoding="utf-8")
    with serving(own_workspace) as url:
        page = visitor()
        visit(page, url)
        save(page, tmp_path / "traffic.csv", tmp_path / "may.csv")
        go_to(page, "Aerodromes")
        open_tab(page, "Strike records")
        choose(page, "Record to reclassify", "Gull")
        choose(page, re.compile("^Class"), "accident")
        page.get_by_label("Reason").fill("The investigation's finding")
        press(page, "Reclassify")
        shows(page, "is at level 12")  # by hand: 1 in 13,180 is 7.6 per 100,000, so 4 × weight 3

        save(page, tmp_path / "june.csv")
        shows(page, "The workspace: 3 strikes")
        open_tab(page, "Workspace")
        backup = driving.download(page, "Download a backup", tmp_path)
        press(page, "Undo the latest import")
        press(page, "Undo it")
        shows(page, "The workspace: 2 strikes")

    with serving(tmp_path / "another.sqlite") as url:
        page = visitor()
        visit(page, f"{url}/data")
        open_tab(page, "Workspace")
        page.get_by_test_id("stFileUploaderDropzoneInput").last.set_input_files(backup)
        shows(page, "The workspace: 3 strikes")
        driving.settle(page)
        go_to(page, "Aerodromes")
        shows(page, "is at level 12")
