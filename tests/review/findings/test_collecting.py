"""What is a finding and what is not, on histories whose right answer is plain."""

from riskcore.birdstrike import Profile
from riskcore.review import exhibits
from riskcore.review.finding import KINDS
from riskcore.review.pack.building import document_of
from riskcore.review.review import Settings, build_review
from tests.ingest.files import read
from tests.review.histories import (
    HEADER,
    MONTHS,
    entry,
    export,
    hot_spot,
    kinds,
    log,
    network,
    peers,
    review,
    rows,
    traffic,
)


def test_all_seven_kinds_come_gravest_first():
    counts = (
        peers() + hot_spot() + rows("QSML", (1000, 0), [(1000, 80, 0, 0, 1)])
    ) + "2091-01,QHOT,5,0,0,0,0,0\n"
    waiting = "date,aerodrome,damage\n2021-12-20,QHOT,S"
    assert tuple(dict.fromkeys(kinds(review(counts, waiting, register=[entry("Patrols")])))) == KINDS


def test_an_unacceptable_level_names_its_place_and_its_figures():
    made = review(peers() + rows("QSML", (1000, 0), [(1000, 0, 0, 0, 1)]))
    (found,) = (finding for finding in made.findings if finding.kind == "unacceptable")
    # One accident implies 0.6 catastrophes: 60 per 100,000 movements, which scores 5 × 4.
    assert found.aerodrome == "QSML"
    assert found.text.startswith("Bird-strike risk for QSML is unacceptable, at level 20. No strikes that")


def test_a_watch_flag_or_a_tolerable_level_alone_is_no_finding():
    made = review(peers() + rows("QUPA", (20_000, 1), [(20_000, 6)]))
    assert (made.watchlist["flag"].iloc[0], made.above_floor.empty, made.findings) == ("watch", True, [])
    assert review(HEADER + rows("ALL", (100_000, 5, 6))).findings == []


def test_a_high_flag_stays_a_finding_while_its_action_is_in_hand():
    (found,) = review(peers() + hot_spot(), register=[entry("Nets", ["QHOT"], due="2099-01-01")]).findings
    assert found.text.startswith("QHOT is flagged high: about ")
    assert (found.text.endswith("An action is in hand."), found.decision) == (True, "")


def test_an_overdue_action_names_its_owner_and_date():
    (found,) = review(peers(), register=[entry("Patrols", ["QPAA"])]).findings
    assert (found.kind, found.aerodrome) == ("overdue", "QPAA")
    assert found.text == 'The action "Patrols" was due on 2021-06-01, and is still planned. Owner: Ground.'


def test_an_old_backlog_alone_is_no_standing_finding():
    def waiting(*dates):
        lines = [f"{month}-28,QAAA,N" for month in MONTHS] + [f"{date},QAAA,S" for date in dates]
        made = review("\n".join(["date,aerodrome,damage", *lines]), traffic(places=["QAAA"]))
        return [finding.text for finding in made.findings]

    assert waiting("2020-12-20") == []
    assert waiting("2020-12-20", "2021-01-20") == [
        "1 record of the last 12 months needs a person to classify it, as does 1 older. "
        "A graver event may be hidden there."
    ]


def test_an_uncovered_month_has_no_level_and_is_drawn_as_a_gap():
    made = review(traffic(), log(months=MONTHS[:-1]))
    assert (made.current, made.watchlist.empty, made.aerodromes["level"].isna().all()) == (None, True, True)
    assert [tile.value for tile in exhibits.tiles(made).tiles] == ["unknown"] * 3
    for chart in (exhibits.band_chart(made.trend, 2, made.profile), exhibits.count_chart(made.trend)):
        assert [value is None for value in chart.series[0].values[-2:]] == [False, True]


def test_a_month_missing_from_the_middle_keeps_its_place():
    counts = network(months=[month for month in MONTHS if month != "2021-06"])
    assert review(counts).trend.set_index("month")["level"].isna().loc[lambda gap: gap].index.tolist() == [
        "2021-06"
    ]
    assert kinds(review(counts, month="2021-06"))[0] == "gap"


def titles(made):
    document = document_of(made)
    return [section.title for section in document.sections], [sheet.name for sheet in document.sheets]


def test_a_log_alone_gives_counts_season_and_species_and_says_what_traffic_would_add():
    made = review(log("X1,2021-12-20,KATL,accident"))
    sections, _ = titles(made)
    assert kinds(made) == ["grave_event", "gap"]
    assert {"Season and species", "Strikes by aerodrome", "Incidents"} <= set(sections)
    assert {"Watchlist", "Outlook"}.isdisjoint(sections)
    said = document_of(made).model_dump_json()
    assert "10 bird strikes, with 1 incident or worse. Without traffic, December 2021 has no level." in said
    assert "the review would add rates" in said and "Strikes a month" in said


def test_the_gravest_incident_is_never_among_those_cut_from_the_table():
    made = review(
        log("1,2021-12-01,KATL,accident", "2,2021-12-09,KATL,incident", "3,2021-12-20,KATL,incident")
    )
    assert made.incidents["id"].tolist() == ["1", "3", "2"]


def test_an_export_with_no_birds_has_no_word_of_them():
    made = review(export(), traffic(places=["KATL"]))
    assert (made.findings, made.current) == ([], None)
    assert titles(made)[0] == ["Indicators", "Actions", "Data completeness", "Method", "Sign-off"]
    assert [(tile.label, tile.value) for tile in exhibits.tiles(made).tiles] == [
        ("Occurrences", "4"),
        ("Serious incidents or worse", "0"),
    ]


def test_birds_alone_bring_no_empty_section():
    sections, sheets = titles(review(peers()))
    assert {"Indicators", "Event risk", "Hazards", "Flagged aerodromes"}.isdisjoint(sections + sheets)


def test_a_past_month_is_the_same_whatever_comes_later():
    """An estimated profile, the register and its effect checks included."""
    settings = Settings(profile=Profile(name="own", incident_share="estimated"))
    register = [
        entry("Nets", ["QHOT"], status="done", start="2020-01"),
        entry("Patrols", due="2021-10-01", number=2),
    ]

    def june(*future):
        dataset = read(peers() + hot_spot("QHOT", *future))[0]
        return document_of(build_review(dataset, "2021-06", settings, register))

    assert june() == june(*[(900, 400, 90, 3, 2, 1)] * 6) == june(*[(20_000, 0)] * 6)
