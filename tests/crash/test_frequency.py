import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskcore.crash import Scenario, assess, tables
from riskcore.ingest.scenarios import load_scenario
from riskcore.review.sentences.other_models import crash as sentences
from tests.crash.cases import PRESETS, SOURCES, alone, assessed, source
from tests.support import shared_file

# The circle as large as the 1,200 m² footprint is 39.0882 m across.
BY_HAND = {
    "airway": 10_000 * 1e-7 * 4 * 10_000 / 39_269_908,
    "runway": 1000 * 1e-6 * 0.05 * 0.01,
    "breakup": 0.01 * 0.001 * 39.0882 / 6283.185,
    "uncontrolled": 0.01 * 0.0001 * 39.0882 / 31_415.93,
    "disorientation": 0.01 * 0.2 * 39.0882 / 20_000 * 0.5 * 0.1353353 * 0.0751987,
}


@pytest.mark.parametrize("kind", BY_HAND)
def test_each_kind_matches_a_hand_calculation(kind):
    assert alone(kind).total.per_year == pytest.approx(BY_HAND[kind], rel=1e-5, abs=0)


def test_the_reference_scenario_gives_its_reference_values():
    result = assess(load_scenario(shared_file("scenarios", "crash.toml"), Scenario))
    expected = [8.0547e-9, 1.17604e-6, 1.51403e-8, 2.32547e-10, 3.67043e-9]
    assert [part.per_year for part in result.by_source] == pytest.approx(expected, rel=5e-6, abs=0)
    assert result.total.per_year == pytest.approx(1.20314e-6, rel=5e-6, abs=0)
    assert not result.meets_threshold


@pytest.mark.parametrize("offset", [0, 2000, 4000])
def test_airway_formula_agrees_with_simulated_glides(offset):
    """Aircraft fail anywhere on 12 km of airway, and land anywhere in the half-disc ahead of them."""
    rng, failures, reach, side = np.random.default_rng(2008), 2_000_000, 5000, 400
    start = rng.uniform(-6000, 6000, failures)
    glide, heading = reach * np.sqrt(rng.random(failures)), rng.uniform(-np.pi / 2, np.pi / 2, failures)
    along, across = start + glide * np.cos(heading), glide * np.sin(heading)
    hits = np.count_nonzero((abs(along) < side / 2) & (abs(across - offset) < side / 2))
    failures_a_year = 10_000 * 1e-7 * 12

    airway = source("airway", offset_m=offset, wingspan_m=0, skid_m=0)
    flat_square = {"length_m": side, "width_m": side, "height_m": 0}
    formula = assess(Scenario(site=flat_square, airway=[airway])).total.per_year
    assert failures_a_year * hits / failures == pytest.approx(formula, rel=3.5 / math.sqrt(hits))


@pytest.mark.parametrize("offset", [5000, 5001, 1e9])
def test_an_airway_beyond_its_glide_range_adds_nothing(offset):
    result = alone("airway", offset_m=offset)
    assert result.total.per_year == 0
    assert sentences.verdict(result).startswith("None of these sources can")


@given(st.sampled_from(["airway", "disorientation"]), st.floats(0, 1e4), st.floats(0, 1e4))
def test_a_further_route_is_never_worse(kind, offset, further):
    assert alone(kind, offset_m=offset + further).total.per_year <= alone(
        kind, offset_m=offset
    ).total.per_year * (1 + 1e-12)


def test_the_total_is_the_sum_and_says_that_sources_may_overlap():
    result = assessed(**{kind: [source(kind)] for kind in SOURCES})
    assert result.total.per_year == pytest.approx(sum(BY_HAND.values()), rel=1e-5, abs=0)
    assert "may overlap" in sentences.caveats(result)[0]
    assert sentences.caveats(alone("runway")) == []


def test_limits_scale_with_the_rate_and_reach_the_total():
    breakup = source("breakup", rate_low_per_hour=0.5e-4, rate_high_per_hour=10e-4)
    result = assessed(runway=[source("runway")], breakup=[breakup])
    runway, own = BY_HAND["runway"], BY_HAND["breakup"]
    assert result.by_source[0].high is None
    expected = (runway + own / 2, runway + own * 10)
    assert (result.total.low, result.total.high) == pytest.approx(expected, rel=1e-5, abs=0)
    assert result.meets_threshold
    assert "could go either way" in sentences.cautions(result)[0]


@pytest.mark.parametrize(
    ("threshold", "ending"),
    [
        (1e-6, "which meets the threshold of once in 1 million years."),
        (1e-7, "which fails the threshold of once in 10 million years."),
        (4.9999e-7, "which narrowly fails the threshold of once in 2 million years."),
    ],
)
def test_the_verdict_reads_as_once_in_so_many_years(threshold, ending):
    verdict = sentences.verdict(alone("runway", threshold))
    assert verdict == f"A crash on the site is expected once in 2 million years, {ending}"


def test_a_vanishing_frequency_is_still_put_in_words():
    assert "less than once in" in sentences.verdict(alone("disorientation", offset_m=360_000))


def test_no_sources_is_not_a_pass():
    assert "nothing to compare" in sentences.verdict(assessed())
    assert tables.rows(assessed())[0]["meets_threshold"] is None


@pytest.mark.parametrize(
    ("aircraft", "distance", "warned"),
    [
        ("combat", 50_000, True),
        ("combat", 50_001, False),
        ("helicopter", 10_000, True),
        ("helicopter", 10_001, False),
    ],
)
def test_a_near_airfield_without_runways_is_warned_of(aircraft, distance, warned):
    result = assessed(airfield=[{"name": "Base", "aircraft": aircraft, "distance_m": distance}])
    assert ["Base is within" in warning for warning in sentences.cautions(result)] == [True] * warned


@pytest.mark.parametrize(
    ("runway", "uncounted"),
    [
        ({"airfield": "East"}, ["West"]),
        ({}, ["East", "West"]),
        ({"operations_per_year": 0}, ["East", "West"]),
    ],
)
def test_a_runway_with_traffic_covers_its_own_airfield(runway, uncounted):
    fields = [{"name": name, "aircraft": "combat", "distance_m": 9000} for name in ("East", "West")]
    scenario = assessed(airfield=fields, runway=[source("runway", **runway)]).scenario
    assert [field.name for field in scenario.uncounted_airfields] == uncounted


def test_a_glide_ratio_beyond_the_papers_is_warned_of():
    assert sentences.cautions(alone("airway", glide_ratio=17)) == []
    assert "above 17" in sentences.cautions(alone("airway", glide_ratio=18))[0]


@pytest.mark.parametrize(
    ("kind", "mass", "expected"),
    [
        ("transport", 75.1, "I"),
        ("transport", 75, "II"),
        ("combat", 10, "III"),
        ("combat", 9.9, "IV"),
        ("helicopter", 12.6, "I"),
    ],
)
def test_mass_classes_follow_the_papers_table_2(kind, mass, expected):
    assert PRESETS.class_of(kind, mass) == expected


def test_every_published_rate_is_a_valid_source_with_limits():
    assert len({(rate.cause, rate.kind) for rate in PRESETS.rate}) == 9
    for rate in PRESETS.rate:
        total = alone(rate.cause, **rate.model_dump(exclude={"cause", "kind"})).total
        assert total.low < total.per_year < total.high
