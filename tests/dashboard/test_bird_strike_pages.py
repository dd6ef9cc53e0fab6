import pytest

from riskcore.demo import truths
from riskcore.rates.months import month_range
from riskcore.review.sentences.notices import INVENTED
from riskcore.workspace import contents
from riskcore.workspace.holdings import open_workspace
from riskcore.workspace.location import Location
from tests.review.reading import short_tables
from tests.support import real
from tests.workspace.history import MAY_LOG, MAY_TRAFFIC, add

TAB_KEYS = {
    "review": "review-panel",
    "aerodromes": "drill-down",
    "watchlist": "watchlist-panel",
    "actions": "actions-panel",
    "data": "data-panel",
    "method": "method-panel",
}
WITHIN_A_TAB = {
    "Charts and map": [{"watchlist-picture": view} for view in ("Intervals", "Funnel plot", "Map")],
    "Outlook": [{}, {"outlook-of": "All strikes", "outlook-new-route": True}],
    "Completeness": [{"completeness-counts": True}],
}
THIN = {
    "one month": ["month,movements,strikes\n2021-05,12280,19"],
    "no strikes": [
        "month,aerodrome,movements,strikes\n2021-01,<b>A</b>,100,0\n2021-04,<b>A</b>,90,0\n2021-04,B,5,0"
    ],
    "a log and network traffic": [MAY_LOG, "month,flights\n2021-05,500"],
}
TOO_LITTLE = "Too little data"


def answer(app):
    return next(text.value for text in app.main.markdown if text.value.startswith("#### ")).replace("\\", "")[
        5:
    ]


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


@pytest.fixture
def stored(own_workspace):
    return open_workspace(Location.of(own_workspace))


@pytest.mark.parametrize("data", ["demo", "real", *THIN])
def test_every_tab_of_every_page_runs(open_page, stored, data):
    if data != "demo":
        add(
            stored,
            *(THIN.get(data) or [real(name).read_text(encoding="utf-8") for name in ("strikes", "traffic")]),
        )
    for view in ("register", *TAB_KEYS):
        app = open_page(view)
        assert answer(app).endswith(".")
        assert any(INVENTED in text.value for text in app.markdown) == (data == "demo")
        for tab in [tab.label for tab in app.tabs]:
            for state in WITHIN_A_TAB.get(tab, [{}]):
                for key, value in {TAB_KEYS[view]: tab, **state}.items():
                    app.session_state[key] = value
                app.run()
                assert not app.exception, (view, tab, state)
                assert not [error.value for error in app.error if TOO_LITTLE not in error.value], (view, tab)


def test_the_url_chooses_the_month_and_aerodrome_and_nonsense_there_is_ignored(open_page):
    app = open_page("aerodromes", month="2026-10", aerodrome=truths.UNLUCKY_TINY.lower())
    assert answer(app).startswith("Little is known of Tor Isle (QTOR), with 1 strike on record")
    level = app.main.caption[1].value.replace("\\", "")
    assert level.startswith("Tor Isle (QTOR) is at level 10, tolerable, in October 2026.")
    assert answer(open_page("aerodromes", month="soon", aerodrome="<x>")).startswith("Across the network")


def test_the_papers_may_on_the_sliders(open_page, stored):
    add(stored, *THIN["one month"])
    app = open_page("actions")
    assert answer(app.slider(key="fewer-strikes").set_value(35).run()).startswith("The level stays at 6")
    assert answer(app.slider(key="fewer-strikes").set_value(36).run()).startswith(
        "The level falls from 6 to 5"
    )
    assert answer(app.slider(key="traffic-change").set_value(-100).run()).startswith("No flights remain")


def test_a_what_if_becomes_an_action_and_a_second_editor_is_told(open_page, stored):
    add(stored, MAY_TRAFFIC, MAY_LOG)
    app = open_page("actions", aerodrome="UKBB")
    labelled(app.text_input, "Name of the action").set_value("Patrols")
    labelled(app.text_input, "Owner").set_value("Ground")
    labelled(app.button, "Add to the register").click().run()
    (entry,) = contents.overview(stored).register
    assert (entry.commitment.action.aerodromes, entry.commitment.level_before) == (("UKBB",), 6)

    first, second = open_page("register"), open_page("register")
    for editor, owner in ((first, "Tower"), (second, "Apron")):
        labelled(editor.text_input, "Owner").set_value(owner)
        labelled(editor.button, "Save the action").click().run()
    assert "Someone else changed" in second.error[0].value
    assert labelled(second.text_input, "Owner").value == "Apron"
    assert contents.overview(stored).register[0].commitment.owner == "Tower"


def test_a_profile_chosen_on_the_demo_is_neither_stored_nor_shared(open_page, own_workspace):
    app = open_page("method")
    app.session_state["method-panel"] = "Profile"
    app.run().radio[0].set_value("icao")
    app.session_state["method-panel"] = "Profile"
    labelled(app.button, "Use this profile").click().run()
    assert '"icao"' in answer(app)
    assert '"default"' in answer(open_page("method"))
    assert not own_workspace.exists()


def on_watchlist_tab(app, tab):
    app.session_state["watchlist-panel"] = tab
    app.run()
    assert not app.exception
    return app


@pytest.mark.parametrize(("tab", "setting"), [("Ranking", "benchmark"), ("Alert lines", "target")])
def test_a_typed_rate_is_stored_and_shown_to_the_next_visitor(open_page, stored, tab, setting):
    add(
        stored,
        "month,movements,strikes\n"
        + "".join(f"{month},9000,3\n" for month in month_range("2019-01", "2021-12")),
    )
    app = on_watchlist_tab(open_page("watchlist"), tab)
    app.text_input[0].set_value("42")
    on_watchlist_tab(app, tab)
    assert getattr(contents.overview(stored).settings, setting) == 42
    assert on_watchlist_tab(open_page("watchlist"), tab).text_input[0].value == "42"


def test_a_log_with_no_traffic_says_what_is_missing(open_page, stored):
    add(stored, MAY_LOG)
    assert answer(open_page("review")).startswith("May 2021 needs attention: 1 gap in the data")
    assert answer(open_page("watchlist")) == "A watchlist needs traffic, and there is none for May 2021."
    assert answer(open_page("data")) == "The workspace: 2 strikes at 1 aerodrome, May 2021."


def test_a_gap_and_a_record_to_classify_lead_to_the_data_and_offer_no_hazard(open_page, stored):
    add(stored, "date,aerodrome,species,damage\n2021-05-03,UKBB,Gull,substantial\n2021-05-09,UKBB,Rook,none")
    offered = [button.label for button in open_page("review").main.button]
    assert offered == ["See the data", "Classify", "Sign off May 2021"]
    for label in offered[:2]:
        app = labelled(open_page("review").button, label).click().run()
        assert [heading.value for heading in app.subheader][-1] == "Records to classify"
        assert list(short_tables(app)[0]) == ["Date", "Aerodrome", "Class", "Species", "Damage", "Row"]
