"""The opening sentence and the decisions, on histories whose right answer is plain."""

import pytest

from riskcore.birdstrike import Profile
from riskcore.review.findings.grave_events import INVESTIGATE
from riskcore.review.report import differences, figures_of
from riskcore.review.sentences.level import this_month
from riskcore.review.sentences.verdict import decisions, verdict
from tests.review.histories import HEADER, MONTHS, entry, hot_spot, network, peers, review, rows

SIX, FLOOR = (100_000, 5, 6), (100_000, 5)


@pytest.mark.parametrize(
    ("counts", "words"),
    [
        (network(SIX, months=MONTHS[-1:]), "level 6, tolerable"),
        (network(SIX, SIX), "level 6, tolerable, as last month"),
        (network(SIX), "level 6, tolerable, up from 5 last month"),
        (network(SIX, FLOOR), "level 5, tolerable and at the floor, down from 6 last month"),
    ],
    ids=["first", "same", "up", "down"],
)
def test_the_level_says_which_way_it_went(counts, words):
    assert this_month(review(counts)).startswith(f"Bird-strike risk in December 2021 is {words}. ")


def test_the_verdict_names_the_level_only_above_the_floor():
    assert verdict(review(network())) == "All clear in December 2021: no findings."
    assert verdict(review(HEADER + rows("ALL", SIX))) == (
        "All clear in December 2021: no findings; bird-strike risk is level 6, tolerable, as last month."
    )


def test_the_verdict_counts_the_findings_gravest_first():
    assert verdict(review(peers() + hot_spot())) == "December 2021 needs attention: 1 aerodrome flagged high."
    made = review(peers(12) + hot_spot() + hot_spot("QTWO", (20_000, 1, 0, 1)), register=[entry("Patrols")])
    assert verdict(made) == (
        "December 2021 needs attention: 1 serious incident, 2 aerodromes flagged high and 1 overdue action."
    )
    assert "Choose a corrective action for QHOT and QTWO." in decisions(made)


def test_an_incomplete_month_is_named():
    made = review(network((10_000, 1)))
    assert verdict(made).startswith("December 2021 needs attention: 1 gap in the data")
    assert "under half the usual traffic" in made.findings[0].text
    assert decisions(made) == ["Check the traffic for December 2021."]


def test_findings_that_ask_nothing_new_are_no_all_clear():
    made = review(peers() + hot_spot(), register=[entry("Nets", ["QHOT"], due="2099-01-01")])
    assert decisions(made) == ["No new decision is needed: what was found is in hand."]


def test_the_floor_asks_for_nothing():
    assert decisions(review(peers())) == ["No decision is needed this month. Keep monitoring."]


def test_an_unacceptable_level_says_act_now():
    small = rows("QSML", (1000, 0), [(1000, 0, 0, 0, 1)])
    assert decisions(review(peers() + small))[:2] == [
        INVESTIGATE,
        "Act now on the unacceptable risk at QSML.",
    ]
    whole = HEADER + rows("QBIG", (10_000, 0)) + "2021-12,QOUT,,0,0,0,0,1\n"
    assert decisions(review(whole))[1] == "Act now on the unacceptable risk at network level."


@pytest.mark.parametrize(
    ("status", "asked"), [("planned", False), ("in progress", False), ("cancelled", True)]
)
def test_a_high_flag_asks_for_an_action_unless_one_is_in_hand(status, asked):
    register = [entry("Patrols", ["QPAA", "QHOT"], due="2099-01-01", status=status)]
    made = review(peers() + hot_spot(), register=register)
    assert ("Choose a corrective action for QHOT." in decisions(made)) == asked


def test_two_incidents_at_a_flagged_aerodrome_ask_for_an_inspection():
    inspection = "Ask for an unscheduled wildlife-control inspection at QHOT."
    assert inspection in decisions(review(peers() + hot_spot("QHOT", (20_000, 1, 2))))
    assert inspection not in decisions(review(peers() + hot_spot()))


def test_only_what_is_overdue_is_chased():
    register = [entry("Patrols"), entry("Nets", due="2099-01-01", number=2)]
    assert decisions(review(peers(), register=register)) == ["Finish or reschedule each overdue action."]


def test_an_action_that_made_things_worse_is_reconsidered():
    counts = peers() + rows("QBAD", (20_000, 1), [(20_000, 10, 2)] * 12)
    made = review(counts, register=[entry("Pond", ["QBAD"], status="done", start="2021-01")])
    assert "Reconsider what made things worse: Pond." in decisions(made)


def test_records_that_wait_ask_for_a_person():
    made = review("date,aerodrome,damage\n2021-12-20,QAAA,S", "month,aerodrome,movements\n2021-12,QAAA,90000")
    assert decisions(made) == ["Name a person to classify 1 record."]


@pytest.mark.parametrize(
    ("then", "now", "settings", "found"),
    [
        (network(), network(), {}, []),
        (network(), network(SIX), {}, ["level 5 then, 6 now", "incidents 0 then, 6 now"]),
        (network(), network((90_000, 5)), {}, ["movements 100,000 then, 90,000 now"]),
        (network(), network(SIX, FLOOR), {}, ["counts have changed for an aerodrome or an earlier month"]),
        (
            peers() + rows("QHOT", (20_000, 1), [(20_000, 1, 1)]),
            peers() + hot_spot(),
            {},
            ["flagged high now: QHOT"],
        ),
        (
            network(SIX),
            network(SIX),
            {"profile": Profile(name="strict", cells={"2C": "unacceptable"})},
            ["tolerable then, unacceptable now", 'the profile has changed ("default" then, "strict" now)'],
        ),
    ],
    ids=["same", "level", "traffic", "past", "flags", "profile"],
)
def test_differences_from_the_signed_figures(then, now, settings, found):
    assert differences(figures_of(review(then)), figures_of(review(now, **settings))) == found
