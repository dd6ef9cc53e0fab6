"""The stored shape of the settings, the mapping and an action: every key of their JSON.

A key that is left out of a stored value has its default. So a key may be added here without a new format
only while the format is unreleased; renaming one, or changing its meaning, always takes a migration.
"""

import json
from dataclasses import dataclass
from typing import Any

from riskcore.birdstrike.actions.register import Commitment
from riskcore.ingest.mapping import ImportMapping
from riskcore.inputs import Inputs
from riskcore.review.review import Settings

Shape = dict[str, "Shape | Each | None"]
"""None is a number, a text, or a list or table of those."""


@dataclass(frozen=True)
class Each:
    """A list, or a table by name, of values that have one shape."""

    shape: Shape


# A hazard and its assessments have columns of their own. Its lists, and the matrix, are JSON.
HAZARD_TEXTS, HAZARD_LISTS = (
    ("description", "owner", "review_on", "status"),
    ("categories", "aerodromes", "actions"),
)
HAZARD_CELLS, HAZARD_AXES = ("current", "residual"), ("severity", "weight")
HAZARD_MATRIX = ("bands", "cells", "cell_names")


def _plain(names: str) -> Shape:
    return dict.fromkeys(names.split())


_LIMITS = _plain("groups heights times_of_day")
_ANSWERS = _plain(
    "kind encoding aerodrome date_order wide_values columns units "
    "rows status_words damage_words effect_words severity_words category_words"
)
SHAPES: dict[type[Inputs], Shape] = {
    Settings: {
        **_plain("airline benchmark target targets count_targets incident_cost"),
        "profile": {
            **_plain("name bands cells cell_names incident_share equation_9_as_printed"),
            "pyramid": _plain("catastrophes accidents serious_incidents incidents"),
        },
        "opinions": Each(_plain("aerodrome low likely high")),
        "catalogue": Each(_LIMITS | _plain("name who timed worst_time_of_day lever")),
    },
    ImportMapping: {
        **_ANSWERS,
        **_plain("operator species_groups aerodrome_names log_from log_to log_aerodromes"),
        "rules": _plain(
            "people_killed aircraft_destroyed substantial_damage minor_damage "
            "precautionary_landing aborted_take_off engine_shutdown other_effect"
        ),
        "layouts": Each(_ANSWERS | _plain("aerodrome_of")),
    },
    Commitment: {
        **_plain("owner due status start level_before level_after"),
        **_plain("incidents_avoided incidents_avoided_a_year"),
        "action": _LIMITS
        | _plain("name aerodromes months strike_reduction escalation_reduction traffic_change cost category"),
    },
}


def stored(value: Inputs) -> str:
    return json.dumps(_shaped(value.as_dict(), SHAPES[type(value)]))


def _shaped(value: Any, shape: Shape | Each | None) -> Any:
    if shape is None:
        return value
    if isinstance(shape, Each):
        if isinstance(value, dict):
            return {name: _shaped(item, shape.shape) for name, item in value.items()}
        return [_shaped(item, shape.shape) for item in value]
    if unknown := [name for name in value if name not in shape and value[name]]:
        raise TypeError(f"{', '.join(unknown)} has no stored shape, and would be lost")
    return {name: _shaped(value[name], inner) for name, inner in shape.items() if name in value}
