"""Sources on the Data page: a question, a merge, and a month that had none. The rows are invented."""

from tests.browser.driving import answer, choose, fill, open_tab, press, serving, settle, shows, upload, visit

LOG = "date,aerodrome,species,damage\n"
FILES = {
    "pilots-jan.csv": LOG + "2025-01-03,KSMF,Gull,N\n2025-01-09,KSMF,Owl,N\n",
    "traffic.csv": "month,aerodrome,movements\n2025-01,KSMF,800\n2025-02,KSMF,700\n",
    "findings.csv": LOG + "2025-01-04,KSMF,Unknown bird,M\n",
}


def test_a_second_source_is_asked_about_merged_and_said_to_have_had_none(page, tmp_path):
    for name, content in FILES.items():
        (tmp_path / name).write_text(content, encoding="utf-8")
    pilots, traffic, findings = (tmp_path / name for name in FILES)
    with serving(tmp_path / "served.sqlite") as url:
        visit(page, f"{url}/data")
        upload(page, pilots, traffic)
        press(page, "Save to the workspace")
        upload(page, findings)
        shows(page, "What is this file?")
        assert page.get_by_role("button", name="Save to the workspace").is_disabled()
        page.screenshot(path=tmp_path / "1.png")
        page.get_by_text("Another source, which counts on top: 3 strikes").click()
        settle(page)
        fill(page, "The new source's name", "Engineering")
        shows(page, 'findings.csv adds to the source "Engineering"')
        page.screenshot(path=tmp_path / "2.png")
        press(page, "Accept the changes and save")
        assert "3 strikes" in answer(page).inner_text()

        open_tab(page, "Sources")
        shows(page, 'February 2025 has no file from "Engineering" and "Log"')
        page.screenshot(path=tmp_path / "3.png")
        press(page, "One event: merge them")
        assert "2 strikes" in answer(page).inner_text()
        press(page, "We had none that month")
        choose(page, "Source", "Log")
        press(page, "It had none")
        shows(page, 'February 2025 has no file from "Engineering".')
        page.screenshot(path=tmp_path / "4.png")
