from fractions import Fraction

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from riskcore import RiskcoreError
from riskcore.birdstrike import Profile, assess
from riskcore.birdstrike.counts import COUNTS, SEVERITIES
from riskcore.review import calculation
from tests.birdstrike.networks import one_month
from tests.support import real

counts_of_a_month = st.tuples(st.integers(0, 400), st.integers(0, 30), *[st.integers(0, 2)] * 3)
traffic = st.integers(1, 2_000_000) | st.sampled_from([1000, 10_000, 20_000, 100_000])


def row(table, **options):
    return assess(table, **options).to_dict("records")[0]


@pytest.mark.parametrize(
    ("flights", "strikes", "incidents", "rates", "indices", "level"),
    [
        (65_928, 118, 6, [89.49, 4.550, 0.1851, 0.01805, 0.01083], [4, 4, 3, 4, 5], 5),
        (6_140, 19, 0, [154.7, 7.736, 0.1547, 0.01547, 0.009283], [5, 6, 3, 4, 5], 6),
    ],
)
def test_the_papers_examples_with_their_misprints_corrected(
    flights, strikes, incidents, rates, indices, level
):
    table = one_month(flights, strikes, incidents=incidents).rename(columns={"movements": "flights"})
    result = row(table)
    assert [result[f"{name}_rate"] for name in SEVERITIES] == pytest.approx(rates, rel=4e-4)
    assert [result[f"{name}_index"] for name in SEVERITIES] == indices
    assert (result["level"], result["tolerability"], result["profile"]) == (level, "tolerable", "default")
    assert row(table, profile="as-printed")["level"] == level


def test_distance_to_the_next_levels_by_hand():
    """May's incident rate of 7.736 must fall under 5, or reach 10."""
    may = row(one_month(12_280, 19))
    assert may["driver"] == "incident"
    assert calculation.way_down(may) == "36% fewer strikes gives level 5."
    assert calculation.way_up(may, Profile()) == "30% more strikes gives level 8."


def exact_level(counts, movements):
    """The method again, in exact fractions."""
    s, i, si, a, k = counts
    f = Fraction
    events = [
        s,
        max(i, f("0.05") * s),
        max(si, f("0.021") * i + f("0.001") * s),
        max(a, f("0.1") * si, f("0.002") * i + f("0.0001") * s),
        max(k, f("0.6") * a, f("0.06") * si, f("0.0012") * i + f("0.00006") * s),
    ]
    rates = [f(event) * 100_000 / movements for event in events]
    return max(n * (1 + (r >= 1) + (r >= 5) + (r >= 10) + (r > 100)) for n, r in enumerate(rates, 1))


@given(counts_of_a_month, traffic)
def test_levels_match_exact_arithmetic(counts, movements):
    assert row(one_month(movements, **dict(zip(COUNTS, counts, strict=True))))["level"] == exact_level(
        counts, movements
    )


@pytest.mark.parametrize("strikes", range(1, 60, 3))
@pytest.mark.parametrize(("movements_a_strike", "index"), [(5000, 4), (1000, 6), (500, 8), (50, 8)])
def test_a_rate_exactly_on_an_edge_lands_in_the_right_row(strikes, movements_a_strike, index):
    """0.05 s gives incident rates of exactly 1, 5, 10 and 100."""
    assert row(one_month(strikes * movements_a_strike, strikes))["incident_index"] == index


@given(counts_of_a_month, traffic, st.sampled_from(COUNTS))
def test_one_more_event_never_lowers_the_level(counts, movements, more):
    seen = dict(zip(COUNTS, counts, strict=True))
    before, after = (row(one_month(movements, **seen | {more: seen[more] + n}))["level"] for n in (0, 1))
    assert 5 <= before <= after


def test_intervals_match_the_chi_squared_form():
    may = row(one_month(12_280, 19))
    limits = stats.chi2.ppf([0.025, 0.975], [38, 40]) / 2 / 12_280 * 1e5
    assert [may["observed_strike_rate_low"], may["observed_strike_rate_high"]] == pytest.approx(limits)
    assert may["observed_incident_rate_low"] == 0


def test_profiles_by_hand():
    serious = one_month(100_000, 20, serious_incidents=2)
    assert row(serious)["catastrophe_rate"] == pytest.approx(0.12)
    assert row(serious, profile="as-printed")["catastrophe_rate"] == pytest.approx(1.2)
    assert row(serious, profile="icao")["strike_cell"] == "4E"
    assert Profile().tolerability(1, 4) == "acceptable"
    assert Profile(cells={"1b": "tolerable"}).tolerability(1, 4) == "tolerable"
    derived = Profile(incident_share="estimated", pyramid={"incidents": 170})
    # The share is 10/100, so strikes imply as many serious incidents as incidents do: 2 × 10 × 17/170.
    assert row(one_month(100_000, 100, incidents=10), profile=derived)[
        "serious_incident_rate"
    ] == pytest.approx(2)


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"bands": [5, 1, 10, 100]}, "must rise"),
        ({"cells": {"6A": "tolerable"}}, "no cell"),
        ({"incident_share": 2}, "0 to 1"),
    ],
)
def test_an_impossible_profile_is_refused(fields, words):
    with pytest.raises(RiskcoreError, match=words):
        Profile(**fields)


def test_groups_sum_counts_and_strikes_without_traffic_count_only_in_the_total():
    table = pd.DataFrame(
        {
            "month": "2021-05",
            "aerodrome": ["A", "B", "En route"],
            "movements": [60, 99_940, None],
            "strikes": [1, 4, 5],
        }
    )
    assert assess(table)["level"].tolist() == [8, 5, pd.NA]
    assert (row(table, by="month")["strike_rate"], row(table, by="total")["level"]) == (10, 5)


def test_a_network_row_is_not_added_to_its_own_aerodromes():
    table = pd.DataFrame(
        {"month": "2021-05", "aerodrome": ["ALL", "A"], "movements": [1000, 400], "strikes": [5, 3]}
    )
    assert [row(table, by="month")[name] for name in ("movements", "strikes")] == [1000, 5]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (one_month(100, -1), 'column "strikes": "-1"'),
        (one_month(100, 1.5), '"1.5" is not a whole number'),
        (one_month(100).assign(month="2021-13"), '"2021-13" is not a month'),
        (pd.concat([one_month(100)] * 2), "twice"),
        (one_month(100).drop(columns="movements"), 'no column "movements"'),
    ],
)
def test_a_bad_frame_names_its_fault(table, words):
    with pytest.raises(RiskcoreError, match=words):
        assess(table)


def test_real_levels_match_the_datas_own_description():
    counts = pd.read_csv(real("counts"))
    assert assess(counts)["level"].value_counts().to_dict() == {5: 9252, 6: 528, 8: 677, 10: 42, 12: 6}
    sacramento = assess(counts, by="aerodrome").set_index("aerodrome").loc["KSMF"]
    assert sacramento[["movements", "strikes", "incidents", "level"]].tolist() == [473_124, 505, 61, 8]
