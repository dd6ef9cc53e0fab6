"""The `visitor` fixture also fails each of these if a request leaves the machine."""

from riskcore.review.sentences.notices import INVENTED
from tests.browser import driving
from tests.browser.driving import answer, choose, go_to, open_tab, press, shows, upload, visit
from tests.support import real


def test_upload_drill_down_to_sacramento_and_move_a_slider(visitor, dashboard_url, tmp_path):
    page, stranger = visitor(), visitor()
    visit(page, f"{dashboard_url}/data")
    upload(page, real("counts"))
    shows(page, "10,505 rows read")

    (tmp_path / "bad.csv").write_text("month,aerodrome,movements,strikes\n2021-05,A,100,-1", encoding="utf-8")
    upload(page, tmp_path / "bad.csv")
    shows(page, 'bad.csv, row 2, column "strikes": "-1" is negative')
    assert "9,957 strikes at 157 aerodromes" in answer(page).inner_text()
    visit(stranger, dashboard_url)
    shows(stranger, INVENTED)

    go_to(page, "Aerodromes")
    choose(page, "Aerodrome", "Sacramento")
    shows(page, "At Sacramento (KSMF), no strikes are identified by species")
    open_tab(page, "Levels")
    page.get_by_text("All months").click()
    shows(page, "Sacramento (KSMF) is at level 8, tolerable, from January 2004 to December 2010.")
    shows(page, "505 strikes that went no further, and 61 incidents or worse, in 473,124 movements")
    driving.settle(page)
    driving.click_box(page, 1, 1, grid=1)
    shows(page, "max(61; 0.05 × 505) = 61.0 in 473,124 movements is 12.9 per 100,000")

    go_to(page, "Watchlist")
    assert "aerodrome=KSMF" in page.url
    open_tab(page, "Charts and map")
    page.get_by_role("radio", name="Map").click()
    page.locator(".geo .land path").first.wait_for(state="attached")
    open_tab(page, "Ranking")
    press(page, "Try an action")
    shows(page, "Suggested for Sacramento")
    before = answer(page).inner_text()
    driving.slide(page, "Fewer strikes", 40)
    assert "incidents a year are avoided" in before != answer(page).inner_text()

    go_to(page, "Data")
    press(page, "Return to the demo")
    shows(page, INVENTED)


def test_a_heatmap_cell_opens_its_month_and_records(page, dashboard_url, tmp_path):
    visit(page, f"{dashboard_url}/aerodromes")
    open_tab(page, "Levels")
    driving.click_box(page, 0, 0)
    shows(page, "in November 2021.")
    assert "month=2021-11&aerodrome=Q" in page.url
    assert page.locator(".grid .chosen").get_attribute("title").startswith("Nov 2021: level ")
    open_tab(page, "Strike records")
    shows(page, "in November 2021")
    open_tab(page, "Counts")
    assert (
        len(driving.download(page, "Download table", tmp_path).read_text(encoding="utf-8").splitlines()) == 61
    )


def test_a_bad_action_is_named_and_the_table_survives(page, dashboard_url, tmp_path):
    visit(page, f"{dashboard_url}/actions")
    open_tab(page, "Compare and plan")
    before = answer(page).inner_text()
    driving.edit_cell(page, 1, -5)
    shows(page, "cost: -5")
    page.keyboard.press("Enter")
    page.get_by_test_id("stDataFrame").first.click(position={"x": 90, "y": 90})
    driving.edit_cell(page, 1, 50000)
    assert answer(page).inner_text() == before
    assert "Waste control" in driving.download(page, "Save scenario", tmp_path).read_text(encoding="utf-8")


def test_an_experts_figures_for_a_new_route_are_used_then_forgotten(page, dashboard_url):
    visit(page, f"{dashboard_url}/watchlist")
    open_tab(page, "Outlook")
    page.get_by_text("A new route").click()
    driving.settle(page)
    estimate = page.get_by_test_id("stAlert").filter(visible=True).last
    choose(page, "New aerodrome's code", "EGLL")
    from_the_network = estimate.inner_text()
    for label, rate in {"High": 900, "Likely": 500, "Low": 200}.items():
        driving.fill(page, label, rate)
    assert estimate.inner_text() != from_the_network
    press(page, "Use these figures in the outlook")
    press(page, "Forget these figures")
    shows(page, "no longer used")


def test_no_table_of_the_real_strikes_scrolls_sideways(page, cli, own_workspace):
    assert cli("import", real("strikes"), real("traffic")).status == 0
    with driving.serving(own_workspace) as url:
        for address in ("", "watchlist", "aerodromes", "actions", "data"):
            visit(page, f"{url}/{address}")
            for tab in page.get_by_role("tab").all_inner_texts():
                if tab != "Track record":  # which takes seconds, and has few columns
                    open_tab(page, tab)
                    assert driving.hidden_pixels(page) == [], (address, tab)


def test_ten_visitors_each_keep_their_own_selection(visitor, dashboard_url):
    months = [
        "January",
        "February",
        "March",
        "April",
        "May",
        "June",
        "July",
        "August",
        "September",
        "October",
    ]
    pages = [visitor() for _ in months]
    for number, page in enumerate(pages, start=1):
        page.goto(f"{dashboard_url}/register?month=2025-{number:02d}")
    for page in pages:
        driving.settle(page)
    for page, month in zip(pages, months, strict=True):
        go_to(page, "Monthly review")
        assert f"{month} 2025" in answer(page).inner_text()


def test_the_html_pack_draws_its_charts_offline(page, cli, tmp_path):
    cli("pack", "--out", tmp_path / "pack.html")
    page.goto((tmp_path / "pack.html").as_uri())
    page.locator(".chart .scatterlayer .trace").first.wait_for(state="attached")
    assert page.locator(".chart .main-svg").count() >= page.locator(".chart").count() >= 2
