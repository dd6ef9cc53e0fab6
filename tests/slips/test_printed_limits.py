"""Whoever follows a printed remedy or limit to the letter meets the norm. The check is the model itself."""

import re

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from dashboard.crash.messages import in_page_words
from riskcore import equipment, uav
from riskcore.crash.units import DISTANCE, QUANTITIES
from riskcore.errors import RiskcoreError
from riskcore.ingest.values.typed import read_typed
from riskcore.review.sentences.other_models import crash_advice
from riskcore.review.sentences.other_models import equipment as equipment_sentences
from riskcore.review.sentences.other_models import uav as uav_sentences
from tests.crash.cases import SOURCES, alone, assessed, source
from tests.equipment.machines import decades, exponential, fixed, machine, result, weibull

NUMBER = r"(\d[\d,]*(?:\.\d+)?(?:e-?\d+| × 10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?)"
systems = st.sampled_from(["Metric", "US"])


def printed(pattern, text):
    """The numbers at the # in each match of `pattern`."""
    return [
        read_typed(found) if "×" in found else float(found.replace(",", ""))
        for found in re.findall(pattern.replace("#", NUMBER), text)
    ]


@settings(max_examples=200)
@given(st.sampled_from(list(SOURCES)), decades(-14, -0.001), systems)
@example("runway", 1 / 1800, "Metric")
@example("runway", 0.5, "Metric")
def test_each_restriction_of_one_source_meets_the_threshold(kind, kept, system):
    threshold = kept * alone(kind).total.per_year
    failing = alone(kind, threshold)
    (said,), (now,) = crash_advice.remedies(failing, system), failing.scenario.sources
    metres = DISTANCE.unit(system).size
    changes = [
        *({now.traffic_key: now.traffic * (1 - cut / 100)} for cut in printed("by #%", said)),
        *({now.traffic_key: allowed} for allowed in printed("%, to #", said)),
        *({"offset_m": now.offset_m + metres * move} for move in printed("move it #", said)),
        *({"offset_m": metres * offset} for offset in printed("out, to #", said)),
    ]
    assert len(changes) == (4 if "offset_m" in SOURCES[kind] else 2)
    assert all(alone(kind, threshold, **change).meets_threshold for change in changes)


@given(decades(-12, -0.001))
def test_the_cut_of_every_source_meets_the_threshold(kept):
    def runways(threshold, operations):
        return assessed(threshold, runway=[source("runway", operations_per_year=operations)] * 3)

    threshold = kept * runways(1, 1000).total.per_year
    (cut,) = printed("every source by #%", " ".join(crash_advice.remedies(runways(threshold, 1000))))
    assert runways(threshold, 1000 * (1 - cut / 100)).meets_threshold


@pytest.mark.parametrize("system", ["Metric", "US"])
@pytest.mark.parametrize(
    ("kind", "key", "value"),
    [
        ("runway", "density_per_km2", 101),
        ("breakup", "scatter_area_km2", 0.001),
        ("uncontrolled", "reach_m", 12),
    ],
)
def test_the_limit_in_an_error_is_allowed_in_the_units_on_show(kind, key, value, system):
    with pytest.raises(RiskcoreError) as refusal:
        alone(kind, **{key: value})
    unit, said = QUANTITIES[key].measure.unit(system), in_page_words(str(refusal.value), system)
    (limit,) = printed(f"at (?:most|least) # {unit.symbol}", said)
    assert printed(": #", said) == [pytest.approx(value / unit.size)]
    assert alone(kind, **{key: unit.stored(limit)}).total.per_year > 0


def verdict_on(risk, **chain):
    own = [{"name": "Own", "event_probability": risk, "loss_probability": 1}]
    return uav_sentences.verdict(uav.assess(uav.Scenario(**chain, risk=own)))


@given(decades(0.7, 9), st.floats(0, 2), decades(-4, -2))
@example(10, 2, 0.01)
def test_the_printed_budget_is_itself_acceptable(mean, ratio, margin):
    chain = {"mean_sorties": mean, "damage_ratio": ratio, "margin": margin}
    said = verdict_on(0, **chain)
    (budget,), (odds,) = printed("below #", said), printed("1 in #", said)
    odds *= 1e6 if "million" in said else 1e9 if "billion" in said else 1
    assert verdict_on(budget, **chain).endswith(" is acceptable.")
    assert verdict_on(1 / odds, **chain).endswith(" is acceptable.")


@given(st.floats(0.9999, 1.0001) | st.floats(0.99, 1.01))
def test_the_figures_in_a_close_verdict_agree_with_its_word(share):
    assume(abs(share - 1) > 1e-8)
    said = verdict_on(share * uav.assess(uav.Scenario(mean_sorties=10)).acceptable_risk, mean_sorties=10)
    assert (printed("so the #", said) < printed("below #", said)) == said.endswith(" is acceptable.")


def test_the_readable_tables_round_their_limits_down(cli):
    """The paper's budget at 10 sorties is 0.0078655."""
    assert "0.007865 " in cli("uav", "--mean-sorties", 10).out


@given(st.floats(0.1, 5))
def test_the_margin_that_an_error_proposes_has_an_answer(margin):
    with pytest.raises(RiskcoreError) as refusal:
        uav.assess(uav.Scenario(mean_sorties=20, damage_ratio=2 + margin / 10, margin=margin))
    (most,) = printed("to under #", str(refusal.value))
    assert uav.assess(
        uav.Scenario(mean_sorties=20, damage_ratio=2 + margin / 10, margin=most)
    ).acceptable_risk


@settings(max_examples=15)
@given(decades(-2, 0), st.sampled_from([exponential(1), weibull(1, 2), fixed(1)]), decades(3, 9))
def test_each_remedy_of_a_failing_hazard_passes(rate, repair, damage):
    fields = {"rate_per_hour": rate, "repair": repair, "damage": damage}
    failing = result(**fields)
    assume(not failing.safe)
    said, hazard = equipment_sentences.advice(failing), failing.hazard
    scenario = machine(**fields)
    changes = [
        *({"hazard": [hazard.with_times(reserve_hours=hours)]} for hours in printed("at least #", said)),
        *(
            {"hazard": [hazard.with_times(repair_hours=hours)]}
            for hours in printed("time of at most #", said)
        ),
        *({"mission_hours": hours} for hours in printed("mission of at most #", said)),
    ]
    assert len(changes) == 3
    assert all(equipment.assess(scenario.changed(**change)).safe for change in changes)
    (norm,) = printed("permissible #", equipment_sentences.hazard_verdict(failing))
    assert 0.99 * failing.permissible_probability < norm <= failing.permissible_probability * (1 + 1e-14)
