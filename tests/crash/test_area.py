import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskcore.crash import Aircraft, Site, effective_area
from riskcore.crash.area import plan
from tests.crash.cases import AIRCRAFT, PRESETS, SITE

FOOT = 0.3048
SQUARE_MILE = (5280 * FOOT) ** 2
DOE_BUILDING = Site(length_m=120 * FOOT, width_m=80 * FOOT, height_m=20 * FOOT)
TABLE_B34 = [
    ("General aviation", 50, 8.2, 68, 2.2e-3),
    ("Air carrier", 98, 9.6, 1570, 1.61e-2),
    ("Large military, landing", 223, 9.7, 368, 8.81e-3),
    ("Small military, take-off", 78, 8.4, 246, 4.01e-3),
    ("Small military, landing", 78, 10.4, 447, 5.93e-3),
]

sizes = st.floats(1, 1000)
sites = st.builds(Site, length_m=sizes, width_m=sizes, height_m=sizes)
aircraft = st.builds(Aircraft, wingspan_m=sizes, cot_impact=sizes, skid_m=sizes)


@pytest.mark.parametrize(("name", "span_ft", "cot", "skid_ft", "area_mi2"), TABLE_B34)
def test_area_and_preset_match_doe_std_3014_table_b34(name, span_ft, cot, skid_ft, area_mi2):
    typed = Aircraft(wingspan_m=span_ft * FOOT, cot_impact=cot, skid_m=skid_ft * FOOT)
    preset = next(impact for impact in PRESETS.impact if impact.name == name)
    area = effective_area(DOE_BUILDING, typed).total_m2
    assert area / SQUARE_MILE == pytest.approx(area_mi2, rel=0.005)
    assert effective_area(DOE_BUILDING, preset).total_m2 == pytest.approx(area)


def test_parts_match_a_hand_calculation():
    area = effective_area(Site(**SITE), Aircraft(**AIRCRAFT))
    assert (area.fly_in_m2, area.skid_m2) == (5660, 4340)


def test_a_point_falling_straight_down_needs_the_footprint():
    assert effective_area(Site(**SITE), Aircraft(wingspan_m=0, cot_impact=0, skid_m=0)).total_m2 == 40 * 30


def shoelace(polygon):
    edges = zip(polygon, polygon[1:] + polygon[:1], strict=True)
    return abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in edges)) / 2


@given(sites, aircraft)
def test_the_plan_is_to_scale_by_the_shoelace_formula(site, plane):
    shapes, area = plan(site, plane), effective_area(site, plane)
    assert shoelace(shapes.fly_in) == pytest.approx(area.fly_in_m2)
    assert shoelace(shapes.skid) == pytest.approx(area.skid_m2)
    first, corner, third, _ = shapes.building
    sides = sorted([math.dist(first, corner), math.dist(corner, third)])
    assert sides == pytest.approx(sorted([site.length_m, site.width_m]))
