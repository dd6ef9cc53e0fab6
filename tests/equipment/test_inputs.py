import math
import re

import pytest

from riskcore.equipment import Scenario
from riskcore.errors import RiskcoreError
from riskcore.ingest.scenarios import dump_scenario, load_scenario
from riskcore.resources import data_path
from tests.equipment.machines import ECONOMICS, exponential, fixed, hazard, machine, weibull


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"hours": 0}, "mission_hours: 0 is out of range"),
        ({"rate_per_hour": -1}, 'hazard 1 ("Jam"), rate_per_hour: -1 is out of range'),
        ({"rate_per_hour": math.nan}, "rate_per_hour: nan is out of range"),
        ({"rate_per_hour": 1e-320}, "is too small"),
        ({"rate_per_hour": None}, "give either rate_per_hour or interval"),
        ({"rate_per_hour": 1, "interval": fixed(1)}, "give either rate_per_hour or interval"),
        ({"interval": fixed(0)}, 'hazard 1 ("Jam"), interval: a fault every 0 hours'),
        ({"interval": fixed(0.001)}, "give 0.01 hours or more"),
        ({"damage": None}, "give the damage"),
        ({"damage": -5}, 'hazard 1 ("Jam"), damage: -5 is out of range'),
        ({"damage": {"repair_wrk": 5}}, "damage, repair_wrk: unknown key; change it to repair_work"),
        ({"required_cleared_in_time": 99}, "99 is out of range; it must be from 0 to 1"),
        ({"repair": {"law": "normal", "mean_hours": 1}}, 'repair, law: "normal" is not allowed'),
        ({"repair": {"law": "weibull", "scale_hours": 1}}, "takes scale_hours or mean_hours and shape"),
        ({"repair": exponential(1) | {"sigma": 1}}, "repair: the exponential law takes mean_hours, but"),
        ({"reserve": weibull(1, 500)}, "reserve: shape 500 is out of range; it must be from 0.1 to 100"),
        ({"reserve": exponential(0)}, "reserve, mean_hours: 0 is out of range"),
        ({"economics": None}, "add an [economics] table"),
        ({"economics": ECONOMICS | {"acceptability": 1.5}}, "economics, acceptability: 1.5 is out of range"),
        ({"economics": ECONOMICS | {"depreciation": 1}}, "remove it or remove depreciation"),
        ({"economics": ECONOMICS | {"planned_uses": 80}}, "give both planned_uses and design_uses"),
        ({"economics": {"running_cost": 1, "acceptability": 1}}, "give running_cost and profitability"),
        ({"economics": {"benefit": 1}}, "give either acceptability"),
        ({"economics": {"benefit": 1, "questionnaire": {"total": 9, "items": 8}}}, "total 9 is out of range"),
    ],
)
def test_bad_input_names_its_place(fields, message):
    with pytest.raises(RiskcoreError, match=re.escape(message)):
        machine(**fields)


@pytest.mark.parametrize(
    ("names", "message"),
    [
        ([], "there are 0"),
        (range(101), "there are 101; give from 1 to 100"),
        ("AA", '2 hazards are called "A"'),
    ],
)
def test_the_list_of_hazards_is_checked(names, message):
    with pytest.raises(RiskcoreError, match=message):
        Scenario(mission_hours=1, economics=ECONOMICS, hazard=[hazard(name=name) for name in names])


def test_a_saved_scenario_loads_unchanged(tmp_path):
    example = load_scenario(data_path("scenarios", "equipment.toml"), Scenario)
    saved = tmp_path / "saved.toml"
    saved.write_text(dump_scenario(example), encoding="utf-8")
    assert load_scenario(saved, Scenario) == example
