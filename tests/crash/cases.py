"""Sources with round numbers, so that the tests' expected values can be worked by hand."""

from riskcore.crash import Scenario, assess
from riskcore.crash.presets import Presets
from riskcore.ingest import load_scenario
from riskcore.resources import data_path

PRESETS = load_scenario(data_path("presets", "crash.toml"), Presets)
SITE = {"length_m": 40, "width_m": 30, "height_m": 10}
# On SITE: fly-in 70 × 10 × 5 + 2 × 1200 × 20 / 50 + 1200 = 5,660 m², skid 70 × 62 = 4,340 m²; 10,000 in all.
AIRCRAFT = {"wingspan_m": 20, "cot_impact": 5, "skid_m": 62}
_HOURLY = {"hours_per_year": 100, "rate_per_hour": 1e-4}
SOURCES = {
    "airway": {
        **AIRCRAFT,
        "flights_per_year": 10_000,
        "crash_rate_per_km": 1e-7,
        "altitude_m": 500,
        "glide_ratio": 10,
        "offset_m": 3000,
    },
    "runway": {
        **AIRCRAFT,
        "operations_per_year": 1000,
        "crash_rate_per_operation": 1e-6,
        "density_per_km2": 0.05,
    },
    "breakup": {**_HOURLY, "scatter_area_km2": 1.2, "heavy_drift_m": 1000, "light_drift_m": 3000},
    "uncontrolled": {**_HOURLY, "fall_area_km2": 12, "reach_m": 10_000},
    "disorientation": {
        **_HOURLY,
        "poor_visibility_share": 0.2,
        "route_length_m": 20_000,
        "offset_m": 1000,
        "deviation_m": 500,
    },
}


def source(kind, **changes):
    return {"name": kind.capitalize(), **SOURCES[kind], **changes}


def assessed(threshold=1e-6, **tables):
    return assess(Scenario.parse({"site": {**SITE, "threshold_per_year": threshold}, **tables}))


def alone(kind, threshold=1e-6, **changes):
    return assessed(threshold, **{kind: [source(kind, **changes)]})
