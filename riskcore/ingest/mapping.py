"""The user's answers to what the files leave open. They are kept for next month."""

from collections.abc import Collection, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field

from riskcore.ingest.layouts import headers
from riskcore.ingest.values.words import phrase
from riskcore.inputs import Inputs, Name
from riskcore.rates.months import checked_month
from riskcore.species_groups import SpeciesGroup

Month = Annotated[str, AfterValidator(checked_month)]
Severity = Literal["strike", "incident", "serious incident", "accident", "catastrophe"]
Damage = Literal["none", "minor", "substantial", "destroyed", "unknown"]
Effect = Literal["none", "precautionary landing", "aborted take-off", "engine shutdown", "other"]
DateOrder = Literal["day-first", "month-first", "year-first"]
WideValues = Literal["movements", "flights", "arrivals", "departures", "total_strikes"]
FlightStatus = Literal["flown", "cancelled", "diverted", "returned"]
TableKind = Literal["strike log", "occurrence log", "flight list", "ignore"]
Unit = Literal["ft", "m", "kt", "km/h", "mph", "hours", "days", "minutes"]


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


class Answers(Inputs):
    """What can be said of one layout, or of every file."""

    kind: TableKind | None = None
    """What a table is. Said of every file, it holds only where nothing else tells."""
    encoding: Name | None = None
    """The code page of a text file that is not Unicode."""
    aerodrome: Name | None = None
    """The aerodrome of a table that has no such column."""
    date_order: DateOrder | None = None
    """Used only where a column cannot settle it."""
    wide_values: WideValues | None = None
    """What the numbers in a table with months across the top are."""
    columns: dict[str, headers.Field] = Field(default_factory=dict)
    units: dict[str, Unit] = Field(default_factory=dict)
    """By header."""
    rows: dict[str, Name] = Field(default_factory=dict)
    """Answers about traffic that may count twice, by a header or a row's label: see docs/traffic-files.md."""
    status_words: dict[str, FlightStatus] = Field(default_factory=dict)
    damage_words: dict[str, Damage] = Field(default_factory=dict)
    effect_words: dict[str, Effect] = Field(default_factory=dict)
    category_words: dict[str, Name] = Field(default_factory=dict)
    """A CICTT code, or a category of the airline's own."""


class LayoutAnswers(Answers):
    severity_words: dict[str, Severity | Literal["to classify"]] = Field(default_factory=dict)
    aerodrome_of: dict[str, Name] = Field(default_factory=dict)
    """By the name of the file or sheet, where each is for one aerodrome."""


_OF_A_LAYOUT = ("kind", "encoding", "aerodrome", "date_order", "wide_values", "columns", "units", "rows")


class ImportMapping(Answers):
    severity_words: dict[str, Severity] = Field(default_factory=dict)
    operator: Name | None = None
    """Keep only this airline's rows."""
    species_groups: dict[str, SpeciesGroup] = Field(default_factory=dict)
    rules: Rules = Rules()
    aerodrome_names: dict[str, Annotated[str, Field(max_length=200)]] = Field(default_factory=dict)
    """The aerodrome that a name stands for. An empty one keeps the name apart from all others."""
    log_from: Month | None = None
    log_to: Month | None = None
    log_aerodromes: tuple[Name, ...] = ()
    """With `log_from` and `log_to`: what the logs cover, where their records do not show it."""
    layouts: dict[str, LayoutAnswers] = Field(default_factory=dict)
    """By signature: answers that hold for one layout, and never for another."""

    def overlaid(self, newer: Self) -> Self:
        """With what `newer` states added, and winning, even over what was remembered for a layout."""
        mine, stated = self.as_dict(), newer.model_dump(mode="json", exclude_unset=True)
        for answers in mine["layouts"].values():
            for key in stated.keys() & answers.keys() - {"kind"}:
                if isinstance(stated[key], dict):
                    answers[key] |= {word: stated[key][word] for word in stated[key].keys() & answers[key]}
                else:
                    del answers[key]
        return self.parse(_merged(mine, stated))

    def for_layout(self, signature: str, title: str = "") -> Self:
        """As it applies to the file or sheet called `title`, which has that layout."""
        if signature not in self.layouts:
            return self
        own = self.layouts[signature].as_dict()
        del own["severity_words"]  # the log's reader puts them in, since the join sees no layouts
        if aerodrome := own.pop("aerodrome_of").get(title):
            own["aerodrome"] = aerodrome
        return self.parse(_merged(self.as_dict(), own))

    def remembered(self, kept: Self, read: Mapping[str, tuple[Collection[str], Collection[str]]]) -> Self:
        """What to keep in place of `kept`: what was said of every file holds only for the layouts just read.

        `read` gives, by signature, the keys that bear on each, and its headers. What `kept` says of every
        file, as older workspaces do, stays so.
        """
        mine, before = self.as_dict(), kept.as_dict()
        layouts = mine["layouts"] | before["layouts"]
        for signature, (keys, header) in read.items():
            said = {key: mine[key] for key in mine.keys() & keys if mine[key] != before.get(key)}
            for key in said.keys() & {"columns", "units"}:
                present = set(map(phrase, header))
                said[key] = {name: answer for name, answer in said[key].items() if phrase(name) in present}
            if answers := _merged({k: v for k, v in said.items() if v}, mine["layouts"].get(signature, {})):
                layouts[signature] = answers
        for key in mine.keys() & _OF_A_LAYOUT:
            said = mine[key]
            mine[key] = (
                {name: answer for name, answer in before[key].items() if name in said}
                if isinstance(said, dict)
                else before.get(key)
            )
        return self.parse(mine | {"layouts": layouts})


def _merged(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    return old | {
        key: _merged(old.get(key, {}), value) if isinstance(value, dict) else value
        for key, value in new.items()
    }
