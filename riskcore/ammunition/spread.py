"""How far an accident spreads from each sector: exactly where that is quick, and otherwise by simulation."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import betaincinv

from riskcore.ammunition import exact, simulation
from riskcore.ammunition.scenario import Scenario
from riskcore.ammunition.simulation import Simulation
from riskcore.ammunition.store import Floats
from riskcore.errors import RiskcoreError
from riskcore.progress import Progress
from riskcore.wording import listing

Interval = tuple[float, float]

_TAIL = 0.025


@dataclass(frozen=True, eq=False)
class Outlook:
    """What follows from one start, or from a mixture of starts. Intervals are 95%, and points if exact."""

    any_other: float
    """The chance that at least one more sector follows. It is exact even in a simulation."""
    involved: Floats
    """Each sector's own chance."""
    distribution: Floats
    """The chances that exactly 1, 2, … sectors are involved, the start included."""
    runs: int | None

    @property
    def whole_group(self) -> float:
        return float(self.distribution[-1])

    @property
    def expected_sectors(self) -> float:
        return float(self.involved.sum())

    @property
    def unseen_limit(self) -> float:
        """The upper limit for an outcome that no run had; 0 if exact."""
        return 1 - _TAIL ** (1 / self.runs) if self.runs else 0.0

    @property
    def whole_group_interval(self) -> Interval:
        low, high = self.interval(self.distribution[-1:])
        return float(low[0]), float(high[0])

    @property
    def expected_sectors_interval(self) -> Interval:
        """Limits that allow for an outcome too rare to have shown, however far off it would be.

        For the upper limit one more run is imagined that takes every sector, and for the lower one that
        takes only the start. With two outcomes, one sector or all, these are Clopper and Pearson's limits.
        """
        mean, size = self.expected_sectors, len(self.involved)
        if self.runs is None or size == 1:
            return mean, mean
        seen = self.distribution * self.runs
        low, high = (size - (size - 1) * _upper_mean(seen[::-1]), 1 + (size - 1) * _upper_mean(seen))
        unseen = self.unseen_limit
        return max(1, min(low, mean - unseen * (mean - 1))), min(
            size, max(high, mean + unseen * (size - mean))
        )

    def interval(self, chances: Floats) -> tuple[Floats, Floats]:
        """Clopper and Pearson's limits for chances taken from this outlook."""
        if self.runs is None:
            return chances, chances
        seen, unseen = chances * self.runs, (1 - chances) * self.runs
        low = np.where(seen > 0, betaincinv(seen, unseen + 1, _TAIL), 0)
        return low, np.where(unseen > 0, betaincinv(seen + 1, unseen, 1 - _TAIL), 1)


@dataclass(frozen=True, eq=False)
class Spread:
    """The spread among the sectors in use. The first axis of every array is the start."""

    sectors: tuple[str, ...]
    start_shares: Floats
    any_other: Floats
    involved: Floats
    distribution: Floats
    simulation: Simulation | None

    @property
    def method(self) -> str:
        return "simulated" if self.simulation else "exact"

    def outlook(self, start: str | None = None) -> Outlook:
        """From the sector named, or else averaged over the starts by their weights."""
        if start is None:
            shares = self.start_shares
        elif start in self.sectors:
            shares = np.equal(self.sectors, start).astype(float)
        else:
            raise RiskcoreError(f'No sector in use is named "{start}". Choose from {listing(self.sectors)}.')
        return Outlook(
            min(1.0, float(shares @ self.any_other)),
            (shares @ self.involved).clip(max=1),
            (shares @ self.distribution).clip(max=1),
            self.simulation.runs if self.simulation else None,
        )

    def table(self) -> pd.DataFrame:
        """A row for each start."""
        runs = self.simulation.runs if self.simulation else None
        starts = zip(self.any_other, self.involved, self.distribution, strict=True)
        outlooks = [Outlook(*start, runs) for start in starts]
        table = pd.DataFrame({"sector": self.sectors})
        for measure in ("any_other", "whole_group", "expected_sectors"):
            table[measure] = [getattr(outlook, measure) for outlook in outlooks]
        table["method"] = self.method
        for measure in ("whole_group", "expected_sectors"):
            limits = [getattr(outlook, f"{measure}_interval") for outlook in outlooks]
            table[[f"{measure}_low", f"{measure}_high"]] = np.array(limits, dtype=float)
        return table.assign(runs=runs, seed=self.simulation.seed if self.simulation else None)


def solve_spread(scenario: Scenario, progress: Progress | None = None) -> Spread:
    """The spread with the scenario's barriers and empty sectors.

    Each involved sector gets one independent chance at each other: Sevryukov, Ilyin and Kozlov,
    equation 7 and its table.
    """
    links, settings = scenario.links(), scenario.simulation
    simulated = settings.always or len(links) > exact.MAX_EXACT_SECTORS
    involved, distribution = _simulated(scenario, links, progress) if simulated else _exact(links)
    np.fill_diagonal(involved, 1)
    with np.errstate(divide="ignore"):
        any_other = np.abs(np.expm1(np.log1p(-links).sum(axis=1)))
    return Spread(
        scenario.in_use,
        scenario.start_shares(),
        any_other,
        involved.clip(max=1),
        distribution.clip(max=1),
        settings if simulated else None,
    )


def _upper_mean(seen: Floats) -> float:
    """The upper limit of the mean of outcomes evenly spaced from 0 to 1, each `seen` so many times.

    The mean under Dirichlet weights, with one more run at 1, is taken as a beta law of the same moments.
    """
    outcomes, runs = np.linspace(0, 1, len(seen)), seen.sum() + 1
    mean = (seen @ outcomes + 1) / runs
    variance = (seen @ (outcomes - mean) ** 2 + (1 - mean) ** 2) / (runs * (runs + 1))
    if mean >= 1 or variance == 0:
        return 1.0
    weight = mean * (1 - mean) / variance - 1
    return float(betaincinv(mean * weight, (1 - mean) * weight, 1 - _TAIL))


def _exact(links: Floats) -> tuple[Floats, Floats]:
    ends = exact.final_sets(links[..., None])[..., 0]
    inside = exact.members(len(links))
    return ends @ inside, ends @ (inside.sum(axis=1, keepdims=True) == np.arange(1, len(links) + 1))


def _simulated(scenario: Scenario, links: Floats, progress: Progress | None) -> tuple[Floats, Floats]:
    size, runs, done = len(links), scenario.simulation.runs, 0
    involved, counts = np.zeros((size, size)), np.zeros(size * size)
    drawn = scenario.links(with_barriers=False) > 0
    for batch in simulation.simulate(links, drawn, runs, scenario.simulation.seed):
        involved += simulation.times_involved(batch)
        cells = np.arange(size) * size + simulation.sizes(batch) - 1
        counts += np.bincount(cells.ravel(), minlength=size * size)
        done += len(batch)
        if progress:
            progress(done / runs)
    return involved / runs, counts.reshape(size, size) / runs
