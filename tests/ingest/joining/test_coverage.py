"""Which months and aerodromes are known. Expected values follow by hand from the invented histories."""

import pytest

from riskcore import RiskcoreError, birdstrike
from riskcore.rates.months import month_range
from tests.dataset.histories import TWO_YEARS, YEAR, log, strikes, traffic, without
from tests.ingest.files import read


def unknown(*files, **mapping):
    """The months that have traffic and no level."""
    dataset = read(*files, **mapping)[0]
    return [month for month in dataset.traffic_months if month not in dataset.rated_months]


def uncovered_places(*files, **mapping):
    counts = read(*files, **mapping)[0].counts
    return sorted(set(counts["aerodrome"][~counts["covered"]]))


def test_a_log_shows_nothing_before_its_first_record_or_after_its_last():
    files = log(strikes(YEAR[2:10], each=1)), traffic()
    assert unknown(*files) == [*YEAR[:2], *YEAR[10:]]
    assert (
        "No strike log covers November 2024 to December 2024 and January 2024 to February 2024: unknown"
        in read(*files)[1].text()
    )


@pytest.mark.parametrize(
    ("stated", "expected"),
    [
        ({"log_from": "2024-01"}, ["2024-06", *YEAR[10:]]),
        ({"log_to": "2024-12"}, [*YEAR[:2], "2024-06"]),
        ({"log_to": "2024-09"}, [*YEAR[:2], "2024-06", *YEAR[9:]]),
        ({"log_from": "2024-01", "log_to": "2024-12"}, []),
    ],
)
def test_the_user_can_state_what_a_log_covers(stated, expected):
    assert unknown(log(strikes(without(YEAR[2:10], "2024-06"))), traffic(), **stated) == expected


def test_a_stated_period_must_run_forwards():
    with pytest.raises(RiskcoreError, match="Swap the two months"):
        read(log(strikes()), log_from="2024-12", log_to="2024-01")


def test_a_busy_log_cannot_have_an_empty_month_but_a_small_airlines_can():
    months = without(YEAR, "2024-06")
    assert unknown(log(strikes(months, each=7)), traffic()) == ["2024-06"]
    assert unknown(log(strikes(months, each=5)), traffic()) == []
    assert unknown(log(strikes(TWO_YEARS[::23] + TWO_YEARS[9:10], each=1)), traffic(TWO_YEARS)) == []


def test_a_long_silence_is_unknown_at_a_rate_where_a_short_one_is_not():
    """Three a month: 3 are due in one month, and 18 in six."""
    assert unknown(log(strikes([*YEAR[:4], *YEAR[10:]], each=3)), traffic()) == YEAR[4:10]


def test_an_empty_month_is_believed_where_there_was_little_flying():
    grounded = traffic(changes={("2024-06", code): 20 for code in ("KSMF", "KDEN")})
    assert unknown(log(strikes(without(YEAR, "2024-06"))), grounded) == []


def test_an_empty_month_is_believed_in_a_season_that_was_low_before():
    rows = strikes(without(TWO_YEARS, "2023-07", "2024-07")), strikes(["2023-07"], each=1)
    assert unknown(log(*rows), traffic(TWO_YEARS)) == []


def test_a_silence_that_comes_every_year_is_a_season():
    assert unknown(log(strikes(without(TWO_YEARS, "2023-07", "2024-07"))), traffic(TWO_YEARS)) == []


def test_a_month_between_two_monthly_files_is_unknown_however_small_the_airline():
    files = [log(strikes([month], each=1)) for month in ("2024-01", "2024-03")]
    assert unknown(*files, traffic(YEAR[:3])) == ["2024-02"]


def test_yearly_files_of_a_small_airline_meet():
    files = (
        log(strikes(["2023-01", "2023-06", "2023-11"], each=1)),
        log(strikes(["2024-02", "2024-12"], each=1)),
    )
    assert unknown(*files, traffic(TWO_YEARS)) == []


def test_an_empty_log_speaks_for_one_month_and_not_for_a_year():
    assert unknown(log(), traffic(YEAR[:1])) == []
    assert unknown(log(), traffic()) == YEAR


def test_a_log_put_at_one_aerodrome_covers_no_other():
    assert uncovered_places("date,species\n2024-01-05,Gull", traffic(YEAR[:1]), aerodrome="SMF") == ["KDEN"]


def test_a_log_is_taken_for_one_aerodromes_only_on_strong_evidence():
    """Half the traffic at three times the rate has 3 strikes in 4, and 0.75 ** 24 is just over 0.001."""
    assert uncovered_places(log(strikes(YEAR[:1], 25, ["KSMF"])), traffic(YEAR[:1])) == []
    assert uncovered_places(log(strikes(YEAR[:1], 26, ["KSMF"])), traffic(YEAR[:1])) == ["KDEN"]
    assert uncovered_places(log(strikes(places=["KSMF"])), traffic(KSMF=900, KDEN=200)) == []


def test_each_aerodromes_own_log_covers_its_own_months():
    files = log(strikes(places=["KSMF"])), log(strikes(YEAR[:6], places=["KDEN"])), traffic()
    counts = read(*files)[0].counts
    assert counts.loc[~counts["covered"], ["month", "aerodrome"]].to_numpy().tolist() == [
        [month, "KDEN"] for month in YEAR[6:]
    ]


def test_a_log_that_joins_nothing_gives_no_level_and_is_said_first():
    files = log(strikes(places=["Base"])), traffic()
    assert unknown(*files) == YEAR
    assert read(*files)[1].text().startswith("WARNING: 144 of 144 strikes join no traffic (Base: 144)")
    assert "WARNING" not in read(log(strikes(), strikes(each=2, places=["Base"])), traffic())[1].text()


def test_an_accident_after_the_traffic_ends_is_said_first():
    files = log(strikes(), ["2024-12-20,KSMF,Goose,D"]), traffic(YEAR[:11])
    assert read(*files)[1].alarms == [
        "WARNING: there is a serious incident or worse in December 2024, after the traffic ends. "
        "By default, the month reviewed is November 2024."
    ]
    assert read(log(strikes()), files[1])[1].alarms == read(files[0], traffic())[1].alarms == []


def test_counts_that_write_their_zeros_leave_out_only_what_they_do_not_know():
    table = "month,aerodrome,strikes\n2024-01,KSMF,1\n2024-03,KDEN,0"
    assert unknown(table, traffic(YEAR[:3])) == ["2024-02"]


def test_a_count_for_the_network_gives_it_a_level_and_its_aerodromes_none():
    counts = read("month,strikes,incidents\n2024-01,9,0", traffic(YEAR[:1]))[0].counts
    assert birdstrike.assess(counts)["level"].isna().all()
    assert birdstrike.assess(counts, by="month")["strike_rate"].tolist() == [500]


def test_counts_with_their_own_traffic_speak_only_for_their_rows():
    table = "month,aerodrome,movements,strikes\n2024-01,KSMF,900,1\n2024-03,KSMF,900,0"
    counts = read(table, traffic(YEAR[:3]))[0].counts
    assert counts["covered"].tolist() == [False, True, False, False, False, True]


def test_counts_that_leave_out_their_zeros_cover_as_a_log_does():
    table = "month,aerodrome,strikes\n2024-01,KSMF,1\n2024-03,KDEN,2"
    assert unknown(table, traffic(YEAR[:4])) == []
    assert unknown(table, traffic()) == YEAR[3:]


def test_a_sparse_log_runs_as_far_as_its_traffic_and_says_so():
    """Four records, all in 7 months of the 10 from March: 0.7 ** 4 is 24%."""
    files = log(strikes(YEAR[2:9:2], each=1)), traffic()
    assert unknown(*files) == []
    assert "taken that nothing happened in October 2024 to December 2024 and Jan" in read(*files)[1].text()
    assert unknown(*files, log_to="2024-09") == YEAR[9:]


def test_a_sparse_log_can_still_stop_early():
    """Six records, all in 11 months of 24: (11 / 24) ** 6 is under 1%."""
    assert unknown(log(strikes(TWO_YEARS[:12:2], each=1)), traffic(TWO_YEARS)) == TWO_YEARS[11:]


def test_a_sparse_log_does_not_vouch_for_a_busy_one_that_stopped():
    sparse = log(strikes(YEAR[:11:2], each=1, damage="M"))
    assert unknown(sparse, log(strikes(YEAR[:11])), traffic()) == ["2024-12"]


def test_a_log_may_end_in_the_season_that_is_always_silent():
    months = month_range("2022-01", "2024-12")
    assert unknown(log(strikes([month for month in months if month[5:] != "12"])), traffic(months)) == []


def test_a_sparse_logs_strike_after_a_long_pause_is_no_stray():
    months = month_range("2022-01", "2024-12")
    assert read(log(strikes([*months[:16:2], "2024-12"], each=1)), traffic(months))[0].strays == ()
