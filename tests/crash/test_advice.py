import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskcore.crash import restrictions, sensitivities
from riskcore.crash.restriction import common_cut
from riskcore.review.sentences.other_models import crash_advice
from tests.crash.cases import SOURCES, alone, assessed, source

kinds = st.sampled_from(list(SOURCES))
routes = st.sampled_from(["airway", "disorientation"])
shares = st.floats(0.001, 0.999)


def with_background(kind, threshold, **changes):
    """A source, and after it a runway that adds 5 × 10⁻¹⁰ a year."""
    tables = {"runway": [source("runway", name="Background", operations_per_year=1)]}
    tables[kind] = [source(kind, **changes), *tables.get(kind, [])]
    return assessed(threshold, **tables)


def restricted(kind, share):
    threshold = 5e-10 + share * alone(kind).total.per_year
    found = restrictions(with_background(kind, threshold))
    return threshold, next(each for each in found if each.source.name != "Background")


@given(kinds, shares)
def test_the_traffic_allowed_just_meets_the_threshold(kind, share):
    threshold, needed = restricted(kind, share)
    key = needed.source.traffic_key
    assert needed.traffic_cut == pytest.approx(1 - share)
    assert with_background(kind, threshold * (1 + 1e-15), **{key: needed.traffic_allowed}).meets_threshold
    assert not with_background(kind, threshold, **{key: needed.traffic_allowed * 1.001}).meets_threshold


@given(routes, shares)
def test_the_offset_just_meets_the_threshold(kind, share):
    threshold, needed = restricted(kind, share)
    assert with_background(kind, threshold, offset_m=needed.offset_m).meets_threshold
    assert not with_background(kind, threshold, offset_m=needed.offset_m - 0.1).meets_threshold


@given(routes, shares)
def test_the_rounded_figures_in_the_sentence_are_enough_too(kind, share):
    threshold, needed = restricted(kind, share)
    cut, allowed, move, offset = (
        float(number.replace(",", ""))
        for number in re.findall(r"\d[\d,]*\.?\d*", crash_advice.remedy(needed))
    )
    key, now = needed.source.traffic_key, needed.source
    for change in (
        {key: now.traffic * (1 - cut / 100)},
        {key: allowed},
        {"offset_m": now.offset_m + 1000 * move},
        {"offset_m": 1000 * offset},
    ):
        assert with_background(kind, threshold * (1 + 1e-9), **change).meets_threshold


def test_moving_an_airway_matches_a_hand_calculation():
    """Keeping 35% shortens the 4 km stretch to 1.4 km, which a 5 km glide reaches from 4.8 km."""
    result = alone("airway", threshold=0.3501 * alone("airway").total.per_year)
    assert restrictions(result)[0].offset_m == pytest.approx(4800, abs=0.2)
    assert crash_advice.remedies(result) == [
        "Cut Airway by 65.0%, to 3,500 flights a year, "
        "or move it 1.80 km further out, to 4.80 km from the site."
    ]
    assert crash_advice.remedies(result, "US")[0].endswith("1.12 mi further out, to 2.99 mi from the site.")


def test_says_which_sources_no_change_can_help():
    result = assessed(4e-7, runway=[source("runway")], breakup=[source("breakup")])
    assert [each.is_enough for each in restrictions(result)] == [True, False]
    assert crash_advice.remedies(result)[-1].startswith("No change to Breakup is enough")


def test_says_when_no_single_source_is_enough():
    result = assessed(3.333e-7, runway=[source("runway")] * 2)
    assert common_cut(result) == pytest.approx(0.6667)
    assert crash_advice.remedies(result) == [
        "No change to any one source is enough.",
        "Cut the traffic of every source by 66.7%.",
    ]


def test_a_dominant_source_does_not_hide_the_others():
    huge = source("runway", operations_per_year=1e9, crash_rate_per_operation=1)
    result = assessed(1e-20, runway=[huge, source("runway", operations_per_year=1e-6)])
    assert not restrictions(result)[0].is_enough


def test_no_restriction_where_the_threshold_is_met():
    assert restrictions(alone("runway")) == ()
    assert crash_advice.remedies(alone("runway")) == []


def test_sensitivities_match_the_formulas_powers():
    """An uncontrolled fall goes as hours¹, length^1.5 and reach⁻¹, and not at all with height."""
    result = alone("uncontrolled")
    ranked = sensitivities(result)
    higher = {each.key: each.when_higher / result.total.per_year for each in ranked}
    assert higher["hours_per_year"] == pytest.approx(0.1)
    assert higher["length_m"] == pytest.approx(1.1**1.5 - 1)
    assert higher["reach_m"] == pytest.approx(1 / 1.1 - 1)
    assert "height_m" not in higher
    assert crash_advice.most_telling(result, ranked) == (
        "The length and width of The site matter most: changing one by 10% moves the total by up to 15%."
    )


def test_notices_an_airway_just_beyond_its_glide_range():
    ranked = sensitivities(alone("airway", offset_m=5200))
    assert {each.key for each in ranked} == {"offset_m", "altitude_m", "glide_ratio"}


def test_nothing_matters_without_sources():
    assert crash_advice.most_telling(assessed(), sensitivities(assessed())).startswith("No input changes")
