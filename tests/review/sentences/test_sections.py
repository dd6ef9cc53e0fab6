"""The sentence that opens each section of the pack, in each of its branches."""

import pandas as pd
import pytest

from riskcore.review.sentences.alerts import alert_status
from riskcore.review.sentences.data import extent
from riskcore.review.sentences.outlook import next_month
from riskcore.review.sentences.register import register_status
from riskcore.review.sentences.watchlist import flag_changes, who_stands_out
from riskcore.wording import chance
from tests.ingest.files import read
from tests.review.histories import MONTHS, entry, hot_spot, network, peers, review, rows

RISING, RISING_TOO = (rows(name, (20_000, 1), [(20_000, 15)]) for name in ("QUPA", "QUPB"))


def test_the_rate_is_above_or_within_the_target():
    assert alert_status(review(network(), target=4).current).endswith("is above the target of 4.00.")
    assert alert_status(review(network(), target=5).current).endswith("is within the target of 5.00.")


def test_an_alert_is_tripped_or_not_or_cannot_be_drawn():
    assert alert_status(review(network()).current).startswith("No alert is tripped. The strike rate is 5.00")
    assert alert_status(review(network((100_000, 20))).current).startswith(
        "The alert is tripped by one month above the third line. The strike rate is 20.0"
    )
    assert "too few" in alert_status(review(network(months=MONTHS[-3:])).current)


@pytest.mark.parametrize(
    ("counts", "words"),
    [
        (peers(), "No aerodrome stands out from the network."),
        (
            peers() + RISING,
            "No aerodrome stands out from the network clearly; 1 aerodrome is worth watching.",
        ),
        (peers() + hot_spot(), "QHOT needs attention."),
        (peers() + hot_spot() + RISING + RISING_TOO, "QHOT needs attention; 2 others are worth watching."),
        (peers() + hot_spot() + hot_spot("QTWO"), "QHOT and QTWO need attention."),
        (network(), "There is too little data to single out any aerodrome."),
    ],
    ids=["none", "watch", "high", "both", "two", "alone"],
)
def test_who_stands_out(counts, words):
    assert who_stands_out(review(counts)) == words


def test_new_and_cleared_flags_are_named():
    made = review(peers() + hot_spot("QNEW"))
    made.watchlist.loc[0, "change"] = "new"
    assert flag_changes(made) == "Newly flagged high: QNEW."
    made.watchlist.loc[0, "change"] = "cleared"
    assert flag_changes(made) == "Cleared since last month: QNEW."
    assert flag_changes(review(peers())) == "No high flag is new or has cleared since last month."


def test_the_outlook_gives_the_interval_and_the_chance():
    row = {"aerodrome": "ALL", "month": "2022-01", "expected": 12.3, "low": 7, "high": 19}
    outlook = pd.DataFrame([{**row, "chance_above_floor": 0.25, "expected_incidents": 1.5}])
    assert next_month(outlook) == (
        "In January 2022, expect about 1.5 incidents or worse among 12 strikes (90% interval 7 to 19). "
        "The chance of a level above the floor is 25%."
    )
    later = outlook.assign(month="2022-02", expected=5, expected_incidents=2.5)
    assert next_month(pd.concat([outlook, later])).endswith("incidents are expected in February 2022: 2.5.")
    assert next_month(outlook, "QAAA").endswith("so there is no outlook.")


def test_a_chance_is_never_nil_or_certain():
    assert [*map(chance, (0, 0.04, 0.5, 1))] == ["under 1%", "4%", "50%", "over 99%"]


@pytest.mark.parametrize(
    ("register", "words"),
    [
        ([], "The action register is empty."),
        ([entry("A", due="2099-01-01")], "1 action: 1 planned. None is overdue."),
        ([entry("A"), entry("B", status="cancelled")], "2 actions: 1 planned and 1 cancelled. 1 is overdue."),
        ([entry("A"), entry("B")], "2 actions: 2 planned. 2 are overdue."),
    ],
)
def test_the_register_in_a_sentence(register, words):
    assert register_status(review(network(), register=register)) == words


def test_the_extent_of_the_data():
    assert extent(read(network())[0]) == "180 strikes, January 2019 to December 2021"
    both = "month,aerodrome,movements,strikes\n2021-05,QAAA,10,1\n2021-05,QBBB,,2"
    assert extent(read(both)[0]) == "3 strikes at 2 aerodromes (1 with traffic), May 2021"
