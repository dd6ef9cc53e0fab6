"""The user's answers to what the files leave open. They are kept for next month."""

from typing import Literal, Self

from pydantic import Field

from riskcore.errors import RiskcoreError
from riskcore.ingest.layouts import headers
from riskcore.inputs import Inputs, Name

Severity = Literal["strike", "incident", "serious incident", "accident", "catastrophe"]
Damage = Literal["none", "minor", "substantial", "destroyed", "unknown"]
Effect = Literal["none", "precautionary landing", "aborted take-off", "engine shutdown", "other"]
DateOrder = Literal["day-first", "month-first", "year-first"]
WideValues = Literal["movements", "flights", "total_strikes"]


class OpenQuestion(RiskcoreError):
    """A file cannot be read until the mapping's `setting` is given."""

    def __init__(self, error: RiskcoreError, setting: str) -> None:
        super().__init__(str(error))
        self.setting = setting


class Rules(Inputs):
    """The class of a record that states none. The gravest rule that applies wins.

    There is no official mapping; the defaults are this project's.
    """

    people_killed: Severity = "catastrophe"
    aircraft_destroyed: Severity = "accident"
    substantial_damage: Severity = "incident"
    minor_damage: Severity = "incident"
    precautionary_landing: Severity = "incident"
    aborted_take_off: Severity = "incident"
    engine_shutdown: Severity = "incident"
    other_effect: Severity = "strike"


class ImportMapping(Inputs):
    operator: Name | None = None
    """Keep only this airline's rows."""
    aerodrome: Name | None = None
    """The aerodrome of a strike log that has no such column."""
    date_order: DateOrder | None = None
    """Used only where a column cannot settle it."""
    wide_values: WideValues | None = None
    """What the numbers in a table with months across the top are."""
    columns: dict[str, headers.Field] = Field(default_factory=dict)
    damage_words: dict[str, Damage] = Field(default_factory=dict)
    effect_words: dict[str, Effect] = Field(default_factory=dict)
    severity_words: dict[str, Severity] = Field(default_factory=dict)
    rules: Rules = Rules()

    def overlaid(self, newer: Self) -> Self:
        """With what `newer` states added, and winning."""
        mine, stated = self.as_dict(), newer.model_dump(mode="json", exclude_unset=True)
        return self.changed(
            **{key: mine[key] | value if isinstance(value, dict) else value for key, value in stated.items()}
        )
