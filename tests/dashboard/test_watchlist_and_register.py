"""What the Watchlist, the effect panel and the register say about the demo's planted truths."""

from dashboard.shared.display import plain
from riskcore.demo import truths
from tests.dashboard.test_bird_strike_pages import answer, labelled, on_watchlist_tab
from tests.review.reading import short_tables


def test_the_ranking_puts_the_high_flags_first_in_order_of_harm(open_page):
    high = open_page("watchlist").dataframe[0].value.head(len(truths.HIGH))
    assert {place[-5:-1] for place in high["place"]} == truths.HIGH
    assert high["excess_incidents"].is_monotonic_decreasing


def test_the_alert_lines_are_last_years(open_page):
    app = on_watchlist_tab(open_page("watchlist", month="2026-10"), "Alert lines")
    assert any(plain("in 2025; that is") in text.value for text in app.markdown)
    assert app.dataframe[0].value["line_3"].head(10).nunique() == 1


def test_the_register_checks_an_action_with_nothing_after_the_chosen_month(open_page):
    def said(**query):
        app = open_page("register", **query)
        labelled(app.selectbox, "Action").set_value(1).run()
        verdict = short_tables(app)[0].set_index("No.").loc["1", "Verdict"]
        return verdict, [text.value for text in app.markdown if text.value.startswith("#### ")][1][5:11]

    assert said() == ("worked", "Worked")
    assert said(month=truths.TREATED_FROM) == ("too early", "Too ea")


def test_a_check_of_the_whole_network_admits_that_it_has_no_control(open_page):
    app = open_page("actions")
    app.session_state["actions-panel"] = "Check afterwards"
    app.run()
    assert answer(app).startswith("Cannot tell: ")
    assert any("No other aerodrome serves as a control" in text.value for text in app.markdown)
