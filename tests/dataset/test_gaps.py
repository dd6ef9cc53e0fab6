"""Expected sentences and figures are worked out by hand from the invented histories."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskcore.dataset.gaps import gaps
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.reading import read_files
from tests.dataset.histories import TWO_YEARS, YEAR, log, strikes, traffic, without
from tests.ingest.files import read
from tests.support import real

EARLIER, LAST = YEAR[:-1], YEAR[-1:]


def said(*files, month="2024-12", **mapping):
    return [(gap.kind, gap.text) for gap in gaps(read(*files, **mapping)[0], month)]


def kinds(*files, **options):
    return [kind for kind, _ in said(*files, **options)]


def test_a_sound_month_has_no_gap_though_some_strikes_are_abroad_or_of_unknown_damage():
    usual = strikes(each=2, places=("EGLL", "ZZZZ")), strikes(each=1, damage="")
    assert said(log(strikes(), *usual), traffic()) == []


def test_real_months_have_no_standing_gap():
    dataset = read_files([real("strikes"), real("traffic")], ImportMapping()).joined()[0]
    assert [gap for month in dataset.months[::7] for gap in gaps(dataset, month)] == []


def test_a_month_with_traffic_and_no_log_is_the_one_reviewed_and_a_gap():
    dataset = read(log(strikes(EARLIER)), traffic())[0]
    (gap,) = gaps(dataset, dataset.month_to_review())
    assert gap.text == "No strike log covers December 2024, so its strikes are unknown and it has no level."
    assert gap.remedy.startswith("Add the strike log for December 2024. If there were none, say so")
    assert gaps(dataset, "2024-11") == []


def test_the_remedy_of_stating_the_coverage_closes_the_gap():
    assert said(log(strikes(EARLIER, each=2)), traffic(), log_to="2024-12") == []


def test_a_hole_touches_the_next_two_reviews_and_no_more():
    files = log(strikes(without(YEAR, "2024-06"))), traffic()
    found = {month: kinds(*files, month=month) for month in YEAR[4:9]}
    assert list(found.values()) == [[], ["no_log"], ["earlier_month"], ["earlier_month"], []]
    assert "no strike log for June 2024" in said(*files, month="2024-07")[0][1]


def test_a_month_without_traffic():
    files = log(strikes()), traffic(without(YEAR, "2024-11"))
    assert said(*files, month="2024-11") == [
        ("no_traffic", "There is no traffic for November 2024, so it has no level.")
    ]
    assert "no traffic for November 2024, so the last three months" in said(*files)[0][1]


def test_a_month_with_neither_traffic_nor_log_is_a_gap_and_no_error():
    months = without(YEAR, "2024-06")
    assert kinds(log(strikes(months)), traffic(months), month="2024-06")[0] == "no_log"


def test_strikes_alone_can_be_reviewed_and_say_what_traffic_would_add():
    dataset = read(log(strikes()))[0]
    assert (dataset.months, dataset.month_to_review(), dataset.rated_months) == (YEAR, "2024-12", [])
    assert [gap.text for gap in gaps(dataset, "2024-12")] == [
        "There is no traffic, so there are counts but no rates, levels, flags or forecasts."
    ]


@pytest.mark.parametrize("each", [1, 12])
def test_a_log_that_joins_none_of_the_traffic(each):
    ((kind, text),) = said(log(strikes(each=each, places=["Base"])), traffic())
    assert kind == "unjoined"
    assert text.startswith(f"The strike log joins none of the traffic (Base: {12 * each})")


def test_a_month_whose_export_names_its_places_differently():
    ((_, text),) = said(log(strikes(EARLIER), strikes(LAST, places=["KSMF", "Base"])), traffic())
    assert text.startswith("In December 2024, 6 of 12 strikes join no traffic (Base: 6)")


def test_a_month_whose_strikes_are_mostly_at_no_known_place():
    assert kinds(log(strikes(EARLIER), strikes(LAST, places=["", "", "KSMF"])), traffic()) == ["unjoined"]


def test_one_aerodromes_log_beside_the_networks_traffic():
    files = log(strikes(places=["KSMF"])), traffic(KSMF=1000, KDEN=3000)
    assert said(*files) == [
        (
            "aerodromes_without_log",
            "No strike log covers 75% of the traffic in December 2024, so there is no level for "
            "Denver (KDEN).",
        )
    ]
    assert said(*files, log_aerodromes=["ALL"]) == []


def test_one_of_two_sources_stops():
    engineers = log(strikes(EARLIER, each=4, damage="M"))
    assert said(log(strikes()), engineers, traffic()) == [
        (
            "source_stopped",
            "file2.csv has nothing for December 2024, after 12 records in the three months before.",
        )
    ]


def test_a_file_that_takes_over_from_another_is_no_stopped_source():
    assert said(log(strikes(EARLIER)), log(strikes(LAST)), traffic()) == []


def test_far_fewer_strikes_than_usual():
    assert said(log(strikes(EARLIER), strikes(LAST, each=2)), traffic()) == [
        ("few_strikes", "December 2024 has far fewer strikes than usual: 2, where about 12 were due.")
    ]


def test_a_season_that_was_as_low_last_year_is_no_gap():
    winters = ["2023-12", "2024-12"]
    assert (
        said(log(strikes(without(TWO_YEARS, *winters)), strikes(winters, each=2)), traffic(TWO_YEARS)) == []
    )


def test_a_log_exported_part_way_through_the_month():
    assert said(log(strikes(EARLIER, each=28), strikes(LAST, each=10, last_day=10)), traffic()) == [
        ("log_stops", "The last strike in December 2024 is on day 10, so the log may stop there.")
    ]
    assert said(log(strikes(each=28, last_day=10)), traffic()) == []


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {"KSMF": 400, "KDEN": 400},
            "December 2024 has under half the usual traffic: 800 movements against 1,800.",
        ),
        ({"KSMF": 90_000}, "December 2024 has over five times the usual traffic: 90,900 movements"),
        ({"KSMF": 90}, "Sacramento (KSMF) has under half the usual traffic: 90 movements against 900."),
        ({"KSMF": 5000}, "Sacramento (KSMF) has over five times the usual traffic"),
        (
            {"KSMF": None},
            "Sacramento (KSMF) has no traffic in December 2024, where it usually has 900 movements.",
        ),
        ({"KSMF": ""}, "Sacramento (KSMF) has no traffic in December 2024"),
    ],
)
def test_traffic_far_from_the_usual(changes, words):
    flown = traffic(changes={("2024-12", code): n for code, n in changes.items()})
    assert any(words in text for _, text in said(log(strikes()), flown))


def test_a_small_station_that_closes_or_a_large_one_out_of_season_is_no_gap():
    closed = traffic(changes={("2024-12", "KOMA"): None}, KSMF=900, KDEN=900, KOMA=50)
    assert said(log(strikes()), closed) == []
    winters = {(month, "KOMA"): None for month in ("2023-12", "2024-12")}
    seasonal = traffic(TWO_YEARS, winters, KSMF=900, KDEN=900, KOMA=400)
    assert said(log(strikes(TWO_YEARS)), seasonal) == []


def test_a_stray_date_is_named_and_does_not_pick_the_month():
    dataset = read(log(strikes()), traffic(changes={("2091-01", "KSMF"): 900}))[0]
    assert dataset.month_to_review() == dataset.months[-1] == "2024-12"
    (gap,) = gaps(dataset, "2024-12")
    assert gap.text.startswith("file2.csv, row 26: traffic for KSMF is dated January 2091")


@pytest.mark.parametrize("date", ["2042-03-05", "2004-03-05", "2025-11-05"])
def test_a_stray_record_stretches_no_log(date):
    dataset = read(log(strikes(), [f"{date},KSMF,Gull,N"]))[0]
    assert dataset.months == dataset.covered_months() == YEAR
    assert "row 146: a record for KSMF is dated" in gaps(dataset, "2024-12")[-1].text


def test_a_period_that_starts_after_an_old_record_leaves_it_behind():
    dataset = read(log(strikes(), ["2004-03-05,KSMF,Gull,N"]), traffic())[0]
    assert gaps(dataset.between("2024-01", None), "2024-12") == []


def test_a_row_without_a_date_may_be_of_any_month():
    assert said(log(strikes(), [",KSMF,Goose,D"]), traffic()) == [
        ("undated", "The log has 1 row with no date, counted in no month.")
    ]


def test_damage_that_is_suddenly_unknown():
    ((_, text),) = said(log(strikes(EARLIER), strikes(LAST, damage="")), traffic())
    assert text.startswith("The damage is unknown in 12 of 12 records of December 2024")
    assert said(log(strikes(damage="")), traffic()) == []


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (["D"], "the log holds a graver event than the counts show, and it is counted."),
        (["N"] * 4, "the log holds 4 strikes and the counts 3."),
        (["M"], None),
    ],
)
def test_counts_that_the_log_contradicts(rows, words):
    table = "month,aerodrome,movements,strikes,incidents\n2024-12,KSMF,800,2,1"
    found = said(table, log([f"2024-12-30,KSMF,Goose,{damage}" for damage in rows]))
    opening = "The counts and the log differ for Sacramento (KSMF) in December 2024: "
    assert found == ([("conflict", opening + words)] if words else [])


@settings(max_examples=12, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([0, 1, 4, 14]), min_size=12, max_size=12), st.sampled_from([30, 9000]))
def test_the_future_changes_no_gap(numbers, later_traffic):
    past = [row for month, n in zip(YEAR, [9, *numbers[:5], 3], strict=False) for row in strikes([month], n)]
    future = [row for month, n in zip(YEAR[7:], numbers[7:], strict=True) for row in strikes([month], n)]
    flown = traffic(changes={(month, "KSMF"): later_traffic for month in YEAR[7:]})
    assert said(log(past, future), flown, month="2024-07") == said(
        log(past), traffic(YEAR[:7]), month="2024-07"
    )


def test_a_busy_aerodrome_that_falls_silent_unless_the_others_fall_too():
    def december(elsewhere, each=40):
        return said(log(strikes(EARLIER, each), strikes(LAST, elsewhere, ["KDEN"])), traffic())

    ((_, text),) = december(20)
    assert text.startswith("Sacramento (KSMF) has no strike in December 2024, where about 20 were due")
    assert december(5, each=20) == december(6, each=12) == []


def test_a_stray_accident_is_called_one():
    ((_, text),) = said(log(strikes(), ["2042-12-05,KSMF,Goose,D"]), traffic())
    assert text.endswith("It is a grave event (accident), which its true month's review lacks.")


def test_a_stray_record_does_not_take_a_month_of_traffic_away():
    files = log(strikes(YEAR[:3]), strikes(LAST, each=1)), traffic()
    assert said(*files)[0][1].startswith("No strike log covers December 2024")


def test_a_month_that_a_whole_export_lacks_is_not_told_in_strikes():
    export = "date,aerodrome,category\n" + "".join(f"{month}-15,EGLL,RAMP\n" * 9 for month in EARLIER)
    assert said(export, traffic()) == [
        ("no_log", "No occurrence log covers December 2024, so its occurrences are unknown.")
    ]
