"""Why, when and what to do, for any aerodrome of a dataset. Pages, packs and commands all ask here."""

import tomllib
from collections.abc import Sequence
from functools import cache

import numpy as np
import pandas as pd

from riskcore.birdstrike.wildlife.catalogue import Catalogue, Measure, extended
from riskcore.birdstrike.wildlife.hazard import Hazard, Picture
from riskcore.birdstrike.wildlife.suggestions import Suggestion, suggestions
from riskcore.charts import LineChart, Series
from riskcore.dataset.dataset import Dataset
from riskcore.palette import GREY, VIOLET
from riskcore.rates.history import NETWORK
from riskcore.resources import data_path
from riskcore.review.sentences import wildlife as words
from riskcore.review.wildlife.headings import SHORT_MONTHS
from riskcore.wording import MONTH_NAMES

_SUGGESTION_COLUMNS = ["action", "aerodrome", "months", "reach", "reason", "who", "incidents_in_reach_a_year"]
_SUGGESTION_COLUMNS += ["groups", "heights", "times_of_day", "lever", "most_at"]


@cache
def shipped_measures() -> tuple[Measure, ...]:
    text = data_path("actions", "catalogue.toml").read_text(encoding="utf-8")
    return Catalogue.parse(tomllib.loads(text)).measure


def hazard_of(dataset: Dataset) -> Hazard:
    return Hazard(dataset.counts, dataset.records, dataset.covered_months())


class Adviser:
    """It knows only `dataset`, so cut that at the month under review. It needs no traffic or records."""

    def __init__(self, dataset: Dataset, own_measures: Sequence[Measure] = ()) -> None:
        self.dataset, self.hazard = dataset, hazard_of(dataset)
        self.own, self.measures = own_measures, extended(shipped_measures(), own_measures)
        self._suggestions: dict[str, list[Suggestion]] = {}

    def picture(self, aerodrome: str) -> Picture:
        return self.hazard.at(aerodrome)

    def why(self, aerodrome: str) -> str:
        return words.why(self.picture(aerodrome), self.dataset.label(aerodrome))

    def suggestions(self, aerodrome: str) -> list[Suggestion]:
        if aerodrome not in self._suggestions:
            self._suggestions[aerodrome] = suggestions(self.picture(aerodrome), self.measures)
        return self._suggestions[aerodrome]

    def two_lines(self, aerodrome: str) -> list[str]:
        """Why and when; then the first suggestion."""
        return [self.why(aerodrome), words.first_suggestion(self.suggestions(aerodrome))]

    def groups(self, aerodrome: str) -> pd.DataFrame:
        return self.picture(aerodrome).groups

    def calendar(self, aerodrome: str) -> pd.DataFrame:
        return self.picture(aerodrome).by_month.assign(month=MONTH_NAMES)

    def season_chart(self, aerodrome: str) -> LineChart:
        """Each month's share of a year's risk, beside its share of the strikes."""
        picture = self.picture(aerodrome)
        seen = np.where(picture.times_seen > 0, picture.times_seen, np.nan)

        def per_cent(column: str) -> list[float]:
            usual = picture.by_month[column] / seen
            return list(100 * usual / (usual.sum() or 1))

        risk = Series("Expected incidents", per_cent("expected_incidents"), VIOLET, marked=True)
        return LineChart(
            SHORT_MONTHS, [risk, Series("Strikes", per_cent("strikes"), GREY, "dash")], "% of the year"
        )

    def suggestion_table(self, aerodrome: str) -> pd.DataFrame:
        """A row an action, best first."""
        picture, rows = self.picture(aerodrome), []
        a_year = picture.a_year(picture.harm.sum())
        for suggestion in self.suggestions(aerodrome):
            action, measure = suggestion.action, suggestion.measure
            most_at = self._most_at(suggestion) if aerodrome == NETWORK else ""
            reason = words.reason(suggestion, picture, most_at and self.dataset.label(most_at))
            limits = map(list, (action.groups, action.heights, action.times_of_day))
            found = (action.name, aerodrome, sorted(action.months), suggestion.reach, reason, measure.who)
            rows.append((*found, suggestion.reach * a_year, *limits, measure.lever, most_at or None))
        return pd.DataFrame(rows, columns=_SUGGESTION_COLUMNS)

    def _most_at(self, suggestion: Suggestion) -> str:
        """The aerodrome with most expected incidents within reach, if there are several to choose from."""
        harm = self.hazard.within(suggestion.action, suggestion.action.months)
        harm = harm[~harm.index.isin([NETWORK, *self.dataset.nowhere])]
        return str(harm.idxmax()) if (harm > 0).sum() > 1 else ""
