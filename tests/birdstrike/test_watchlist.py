import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskcore import RiskcoreError
from riskcore.birdstrike import Profile, backtest, flags, forecast
from riskcore.birdstrike.counts import checked_counts
from riskcore.birdstrike.history import history_of
from riskcore.demo import airline, generator, truths
from riskcore.rates.funnel import funnel
from riskcore.rates.months import month_range
from riskcore.review.review import build_review
from tests.birdstrike.networks import mixed_sizes, network
from tests.support import real


@pytest.fixture(scope="module")
def real_scores():
    return backtest(pd.read_csv(real("counts"))).set_index("method")


def test_the_backtest_reproduces_the_reference_figures_for_the_simple_rules(real_scores):
    rules = real_scores.loc[["rate above the average (the paper's rule)", "level above the floor"]]
    plain = real_scores.loc["two incidents, and twice the expected number"]
    assert (round(plain["flagged"], 3), round(plain["lift"], 2)) == (0.125, 2.22)
    assert rules[["flagged", "lift", "catch"]].round(2).to_numpy().tolist() == [
        [0.27, 1.24, 0.42],
        [0.12, 1.44, 0.2],
    ]


def test_flags_and_forecasts_reach_their_floors_on_real_data(real_scores):
    high, seasonal = real_scores.loc["flagged high"], real_scores.loc["seasonal forecast"]
    assert high["lift"] >= 2.0
    assert high["catch"] >= 0.22
    assert seasonal["deviance"] <= 0.80
    assert max(seasonal["above_interval"], seasonal["below_interval"]) <= 0.07


def test_the_first_five_rows_hold_a_fifth_of_the_next_years_incidents(real_scores):
    assert real_scores.loc["top five", "catch"] >= 0.20
    assert real_scores.loc["top five", "lift"] >= 2


def test_on_real_data_placebos_are_seldom_judged_and_a_real_cut_mostly_is(real_scores):
    judged = real_scores["judged"].dropna()
    assert judged["placebo everywhere, after 12 months"] <= 0.10
    assert judged["placebo at one large aerodrome, each quarter for 2 years"] <= 0.15
    assert judged["60% cut planted at one large aerodrome, after 2 years"] > 0.5
    assert real_scores["trials"].dropna().tolist() == [49, 70, 70]


def test_sacramento_leads_with_its_reason():
    top = flags(pd.read_csv(real("counts"))).iloc[0]
    assert (top["aerodrome"], top["flag"]) == ("KSMF", "high")
    assert top["reason"].startswith("61 incidents where 8 were expected")


@pytest.mark.parametrize(
    ("aerodromes", "months", "rate"), [(150, 60, 30), (40, 12, 60), (30, 84, 200), (8, 48, 100)]
)
def test_at_most_one_in_a_hundred_is_flagged_high_when_all_share_one_rate(aerodromes, months, rate):
    random = np.random.default_rng(1)
    tables = [
        flags(network(random, [rate] * aerodromes, mixed_sizes(random, aerodromes), months))
        for _ in range(20)
    ]
    assert (pd.concat(tables)["flag"] == "high").mean() <= 0.01


def test_a_few_large_airports_work_too():
    """Ten strikes a month each, and three times that at one."""
    counts = network(np.random.default_rng(2), [150, 50, 50, 45, 55, 50], [20_000] * 6, months=72)
    assert flags(counts).query("flag == 'high'")["aerodrome"].tolist() == ["Q000"]
    scores = backtest(counts).set_index("method")
    assert scores.loc["flagged high", "lift"] > 1.8
    assert scores.loc["seasonal forecast", "deviance"] < 0.5
    assert scores.loc["seasonal forecast", ["above_interval", "below_interval"]].max() <= 0.07


def test_intervals_cover_the_true_ratios_of_a_simulation():
    random = np.random.default_rng(3)
    rates, sizes = random.gamma(3, 15, 200), mixed_sizes(random, 200)
    table = flags(network(random, rates, sizes)).sort_values("aerodrome")
    truth = rates / np.average(rates, weights=sizes)
    assert ((table["ratio_low"] <= truth) & (truth <= table["ratio_high"])).mean() >= 0.85


def test_the_future_is_never_used():
    random = np.random.default_rng(4)
    counts = network(random, random.gamma(2, 40, 20), mixed_sizes(random, 20))
    pd.testing.assert_frame_equal(flags(counts, month="2017-06"), flags(counts[counts["month"] <= "2017-06"]))


def test_an_estimated_profile_learns_nothing_from_later_months():
    counts = network(np.random.default_rng(4), [80] * 4, [5000] * 4, months=24)
    changed = counts.assign(incidents=counts["incidents"].where(counts["month"] <= "2015-12", 40))
    then, now = (
        flags(table, month="2015-12", profile=Profile(incident_share="estimated"))
        for table in (counts, changed)
    )
    pd.testing.assert_frame_equal(then, now)


def test_new_and_cleared_follow_last_months_flags():
    counts = pd.read_csv(real("counts"))
    september, october = (
        flags(counts, month=month).set_index("aerodrome") for month in ("2010-09", "2010-10")
    )
    was, now = (set(table.index[table["flag"] == "high"]) for table in (september, october))
    assert set(october.index[october["change"] == "new"]) == now - was != set()
    assert set(october.index[october["change"] == "cleared"]) == was - now


def test_the_papers_rule_and_a_benchmark_by_hand():
    counts = pd.DataFrame(
        {"month": "2021-05", "aerodrome": list("ABC"), "movements": 1000, "strikes": [1, 2, 3]}
    )
    table = flags(counts, benchmark=150).sort_values("aerodrome")
    assert table["above_average"].tolist() == [False, False, True]
    assert table["above_benchmark"].tolist() == [False, True, True]
    assert table["reason"].str.startswith("Too little data").all()
    assert (table["ratio_high"] > 3 * table["ratio_low"]).all()


def test_the_demos_planted_truths_are_found():
    review = build_review(airline.demo_dataset(), None, airline.SETTINGS, airline.REGISTER)
    ranked = review.watchlist.set_index("aerodrome")
    assert set(review.high["aerodrome"]) == truths.HIGH
    assert ranked.loc[truths.UNLUCKY_TINY, ["flag", "level", "above_average"]].tolist() == ["none", 10, True]
    assert ranked.loc[truths.RISING, ["flag", "rising"]].tolist() == ["watch", True]
    assert review.actions.set_index("aerodromes").loc[truths.TREATED, "verdict"] == "worked"
    autumn = review.adviser.calendar(truths.AUTUMN_HOT_SPOT).nlargest(3, "strikes")
    assert set(autumn["month"]) == {"September", "October", "November"}


def test_the_demos_files_are_the_generators():
    for path, table in zip(airline.FILES, generator.generate(), strict=True):
        assert path.read_text(encoding="utf-8") == table.to_csv(index=False, lineterminator="\n")


sparse_rows = st.dictionaries(
    st.tuples(st.sampled_from(month_range("2019-01", "2021-06")), st.sampled_from(["A", "B", "C", "ALL"])),
    st.tuples(
        st.sampled_from([None, 0, 1, 60, 5000, 10**7]), st.sampled_from([0, 0, 1, 9, 4000]), st.integers(0, 3)
    ),
    min_size=1,
    max_size=25,
)


@settings(max_examples=120)
@given(sparse_rows)
def test_thin_data_gives_sound_figures_or_a_clear_error(rows):
    columns = ["month", "aerodrome", "movements", "strikes", "incidents"]
    counts = pd.DataFrame([(*key, *values) for key, values in rows.items()], columns=columns)
    if not counts["movements"].fillna(0).any():
        with pytest.raises(RiskcoreError, match="no traffic"):
            flags(counts)
        return
    table, ahead = flags(counts), forecast(counts, network=True)
    assert (
        (table["ratio_low"] >= 0) & (table["ratio_low"] <= table["ratio_high"]) & (table["ratio"] > 0)
    ).all()
    assert (
        (ahead["expected"] > 0) & (ahead["low"] <= ahead["high"]) & ahead["chance_above_floor"].between(0, 1)
    ).all()


def test_funnel_limits_hold_nearly_all_of_a_simulated_network_and_widen_with_overdispersion():
    random = np.random.default_rng(5)
    sizes = mixed_sizes(random, 400)
    alike, varied = (
        funnel(history_of(checked_counts(network(random, rates, sizes))), graver_only=False)
        for rates in (np.full(400, 80), random.gamma(4, 20, 400))
    )
    assert 0.9 <= (alike.points["position"] == "within the limits").mean() <= 0.99
    assert varied.limits["high_95"].iloc[-1] > 1.4 * alike.limits["high_95"].iloc[-1]
