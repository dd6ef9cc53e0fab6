import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskcore.review.findings.grave_events import GRAVE, GraveEvent, unseen
from riskcore.review.review import build_review
from tests.ingest.files import read
from tests.review.histories import HEADER, export, log, network, review, rows, traffic

SERIOUS, ACCIDENT = "A,2021-11-20,KATL,serious incident", "B,2021-11-21,KDEN,accident"
COUNTED = HEADER + rows("KATL", (400_000, 3), [(400_000, 3, 0, 1), (400_000, 3)])


def grave(made):
    return [finding.text for finding in made.findings if finding.kind == "grave_event"]


def test_each_is_listed_by_date_and_place_gravest_first():
    more = ["1,2021-12-09,QAAA,serious incident", "2,2021-12-03,QBBB,serious incident"]
    more += ["3,2021-12-30,QAAA,accident", "4,2021-12-01,QAAA,incident", "5,2021-11-30,QAAA,catastrophe"]
    assert grave(review(log(*more))) == [
        "Accident on 2021-12-30 at QAAA: Bird strike (BIRD), record 3.",
        "Serious incident on 2021-12-03 at QBBB: Bird strike (BIRD), record 2.",
        "Serious incident on 2021-12-09 at QAAA: Bird strike (BIRD), record 1.",
    ]


def test_any_category_and_a_red_score_count():
    more = [
        "1,2021-12-09,QAAA,accident,RAMP,2500",
        "2,2021-12-03,QAAA,,TURB,500",
        "3,2021-12-04,QAAA,,TURB,102",
    ]
    first, second = grave(review(export(*more)))
    assert (
        first == "Accident on 2021-12-09 at QAAA: Ground handling (RAMP), record 1. "
        "Its event risk is red, at 2,500."
    )
    assert second.startswith("Red event on 2021-12-03 at QAAA: Turbulence")


def test_counts_alone_name_theirs():
    assert grave(review(network((900_000, 5, 0, 2)))) == [
        "2 serious incidents in December 2021: known from the strike counts alone."
    ]
    assert grave(review(HEADER + rows("QAAA", (900_000, 1), [(900_000, 1, 0, 0, 1)]))) == [
        "Accident in December 2021 at QAAA: known from the strike counts alone."
    ]


@pytest.mark.parametrize("place", ["KATL", "ALL"])
def test_one_in_both_the_counts_and_the_log_is_listed_once(place):
    made = review(COUNTED.replace("KATL", place), log(SERIOUS, months=[]), month="2021-11")
    assert [(event.date, event.count) for event in made.grave_events] == [("2021-11-20", 1)]


def late(signed_on, now):
    """What December's review says of November, which was signed on other data."""
    seen = {"2021-11": review(*signed_on, month="2021-11").grave_events}
    return [(e.severity, e.aerodrome) for e in build_review(read(*now)[0], signed=seen).grave_events]


@pytest.mark.parametrize(
    ("signed_on", "now", "news"),
    [
        ([log()], [log(SERIOUS)], [("serious incident", "KATL")]),
        ([log(SERIOUS)], [log(SERIOUS)], []),
        ([log(SERIOUS)], [log(SERIOUS, ACCIDENT)], [("accident", "KDEN")]),
        ([log(SERIOUS)], [log(SERIOUS, "C" + SERIOUS[1:])], [("serious incident", "KATL")]),
        ([log(SERIOUS)], [log("C" + SERIOUS[1:])], [("serious incident", "KATL")]),
        ([log(SERIOUS)], [log(SERIOUS.replace("serious incident", "accident"))], [("accident", "KATL")]),
        ([log(ACCIDENT)], [log(ACCIDENT.replace("accident", "serious incident"))], []),
        ([COUNTED], [log(SERIOUS)], []),
        ([COUNTED], [COUNTED.replace("3,0,1", "3,0,2")], [("serious incident", "KATL")]),
    ],
    ids=["new", "seen", "another", "same day", "swapped", "graver", "milder", "log for counts", "count up"],
)
def test_only_what_the_signed_meeting_did_not_see_is_late(signed_on, now, news):
    assert late(signed_on, now) == news


def test_a_late_event_is_a_finding_until_a_meeting_has_signed_for_it():
    dataset = read(traffic(), log(SERIOUS.replace("2021-11", "2021-10")))[0]
    november = build_review(dataset, "2021-11", signed={"2021-10": []})
    assert grave(november)[0].endswith("It came after October 2021 was signed off.")
    assert november.findings[0].headline == "late-reported serious incident"
    assert grave(build_review(dataset, signed={"2021-10": []})) == grave(november)
    assert grave(build_review(dataset, signed={"2021-10": [], "2021-11": november.grave_events})) == []
    assert grave(build_review(dataset)) == []


EVENTS = st.lists(
    st.builds(
        GraveEvent,
        month=st.just("2021-11"),
        aerodrome=st.sampled_from(["QAAA", "QBBB", "ALL"]),
        severity=st.sampled_from(GRAVE),
        date=st.sampled_from(["", "2021-11-01", "2021-11-02"]),
        count=st.integers(1, 3),
    ),
    max_size=5,
)
KNOWN = read(network())[0]


@given(EVENTS, EVENTS)
def test_no_event_is_lost_between_what_was_seen_and_what_is_news(seen, added):
    def total(events):
        return sum(event.count for event in events)

    assert unseen(seen, seen, KNOWN) == []
    assert total(unseen(added + seen, seen, KNOWN)) == total(added)
