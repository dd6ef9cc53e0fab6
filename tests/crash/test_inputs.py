import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskcore.crash import Scenario, assess, sensitivities
from riskcore.crash.scenario import MOST_ROWS
from riskcore.crash.units import QUANTITIES
from riskcore.errors import RiskcoreError
from riskcore.review.sentences.other_models import crash as sentences
from riskcore.review.sentences.other_models import crash_advice
from tests.crash.cases import SITE, SOURCES, alone, assessed, source


@pytest.mark.parametrize(
    ("kind", "change", "message"),
    [
        ("airway", {"skid_m": -1}, r'airway 1 \("Airway"\), skid_m: -1 is out of range.* from 0 to 100,000'),
        ("airway", {"altitude_m": math.nan}, "altitude_m: nan is out of range"),
        ("airway", {"ofset_m": 1}, "ofset_m: unknown key; change it to offset_m"),
        ("airway", {"height_m": 1}, "height_m: this key belongs to another table"),
        ("runway", {"crash_rate_per_operation": 2}, "crash_rate_per_operation: 2 .* from 0 to 1"),
        ("runway", {"airfield": "Nowhere"}, '"Nowhere" is not a listed airfield'),
        ("breakup", {"light_drift_m": 1000}, "must be more than heavy_drift_m"),
        ("breakup", {"rate_low_per_hour": 1e-5}, "give both"),
        ("breakup", {"rate_low_per_hour": 1e-6, "rate_high_per_hour": 1e-5}, "rate_per_hour must be from"),
    ],
)
def test_bad_input_names_the_field_and_what_is_allowed(kind, change, message):
    with pytest.raises(RiskcoreError, match=message):
        alone(kind, **change)


@pytest.mark.parametrize(
    ("kind", "change", "limit"),
    [
        ("airway", {"altitude_m": 5, "offset_m": 0}, "least 7.979"),  # √(2 × 10,000 / π) / 10
        ("runway", {"density_per_km2": 101}, "most 99.99"),  # 1 / 0.01 km²
        ("breakup", {"scatter_area_km2": 0.001}, "least 0.001201"),
        ("breakup", {"light_drift_m": 1010}, "least 1,013"),  # 1,000 + 39.09 / π
        ("uncontrolled", {"fall_area_km2": 0.001}, "least 0.001201"),
        ("uncontrolled", {"reach_m": 12}, "least 12.45"),
        ("disorientation", {"route_length_m": 39}, "least 39.09"),
    ],
)
def test_a_conditional_probability_over_1_is_refused_with_the_hand_worked_limit(kind, change, limit):
    with pytest.raises(RiskcoreError, match=f"{next(iter(change))}: .* exceed 1; .* at {limit}"):
        alone(kind, **change)


def test_too_many_rows_are_refused():
    with pytest.raises(RiskcoreError, match=f"at most {MOST_ROWS}"):
        assessed(runway=[source("runway")] * (MOST_ROWS + 1))


@given(st.data())
def test_extreme_input_gives_finite_figures_or_a_refusal(data):
    extremes = st.sampled_from([0, 5e-324, 1e-30, 0.001, 1, 100_000, 1e9, 1e308])

    def strained(fields):
        return fields | data.draw(st.dictionaries(st.sampled_from(list(fields)), extremes, max_size=2))

    kind = data.draw(st.sampled_from(list(SOURCES)))
    site = strained({**SITE, "threshold_per_year": 1e-12})
    try:
        result = assess(Scenario.parse({"site": site, kind: [source(kind, **strained(SOURCES[kind]))]}))
    except RiskcoreError:
        return
    assert 0 <= result.total.per_year <= result.scenario.sources[0].exposure()
    words = [
        sentences.verdict(result),
        *crash_advice.remedies(result),
        crash_advice.most_telling(result, sensitivities(result)),
    ]
    assert not {"∞", "–"} & set("".join(words))


@given(st.sampled_from(list(QUANTITIES)), st.integers(0, 10**9), st.integers(-20, 0))
def test_a_typed_value_survives_a_change_of_units(key, digits, power):
    value = float(f"{digits}e{power}")
    for system in ("Metric", "US"):
        unit = QUANTITIES[key].measure.unit(system)
        assert unit.stored(unit.shown(value)) == value


@pytest.mark.parametrize(
    ("key", "us", "stored"),
    [
        ("length_m", 100, 30.48),
        ("offset_m", 1, 1609.344),
        ("fall_area_km2", 1, 2.589988),
        ("density_per_km2", 2.589988, 1),
        ("crash_rate_per_km", 1.609344, 1e-9),
        ("rate_per_hour", 12.1, 1.21e-5),
    ],
)
def test_us_units_follow_the_international_foot_and_mile(key, us, stored):
    assert QUANTITIES[key].measure.unit("US").stored(us) == pytest.approx(stored, rel=1e-6, abs=0)
