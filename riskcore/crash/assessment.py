"""The yearly frequency of a crash on the site, by source and in total."""

import math
from dataclasses import dataclass

from riskcore.crash.area import Site
from riskcore.crash.scenario import Scenario
from riskcore.crash.sources import Source


@dataclass(frozen=True)
class Frequency:
    """Crashes on the site a year. The 95% limits are `None` where no rate behind it has any."""

    per_year: float
    low: float | None = None
    high: float | None = None

    @property
    def once_in_years(self) -> float:
        return 1 / self.per_year if self.per_year else math.inf


@dataclass(frozen=True)
class Assessment:
    """`by_source` is in the order of `scenario.sources`."""

    scenario: Scenario
    by_source: tuple[Frequency, ...]
    total: Frequency

    @property
    def threshold(self) -> float:
        return self.scenario.site.threshold_per_year

    @property
    def meets_threshold(self) -> bool:
        return self.total.per_year <= self.threshold

    @property
    def threshold_within_limits(self) -> bool:
        """Whether the doubt in the rates alone could reverse the verdict."""
        low, high = self.total.low, self.total.high
        return low is not None and high is not None and low <= self.threshold < high


def assess(scenario: Scenario) -> Assessment:
    """Crashes on the site a year from each source, and their sum (Azarov and Sorokin, 2008).

    The total's limits add the sources' limits, as if all the rates erred the same way. A source without
    limits adds its estimate to both.
    """
    parts = tuple(_frequency(source, scenario.site) for source in scenario.sources)
    total = math.fsum(part.per_year for part in parts)
    if all(part.high is None for part in parts):
        return Assessment(scenario, parts, Frequency(total))
    low = math.fsum(part.per_year if part.low is None else part.low for part in parts)
    high = math.fsum(part.per_year if part.high is None else part.high for part in parts)
    return Assessment(scenario, parts, Frequency(total, low, high))


def _frequency(source: Source, site: Site) -> Frequency:
    limits = (limit * source.hit_probability(site) for limit in source.exposure_limits() or ())
    return Frequency(source.frequency(site), *limits)
