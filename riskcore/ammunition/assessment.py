"""Causes, defences and spread together: the yearly chance of losing the whole store."""

from dataclasses import dataclass

import numpy as np

from riskcore.ammunition.defences import STAGES, Branch, Defences, event_tree
from riskcore.ammunition.fault_tree import Causes, analyse_causes
from riskcore.ammunition.scenario import Scenario
from riskcore.ammunition.spread import Interval, Spread, solve_spread
from riskcore.progress import Progress


@dataclass(frozen=True)
class Assessment:
    """Without a fault tree there is no yearly chance, and the event tree is for one threat."""

    spread: Spread
    causes: Causes | None
    defences: Defences

    @property
    def branches(self) -> tuple[Branch, ...]:
        *short_of_all, whole = self.spread.outlook().distribution.tolist()
        shares = (sum(short_of_all[:1], 0.0), sum(short_of_all[1:], 0.0), whole)
        # In a store of one sector there is no chain to stop.
        defences = self.defences if short_of_all else self.defences.changed(stop_chain=0)
        return event_tree(self.causes.probability if self.causes else 1.0, defences, shares)

    @property
    def branch_intervals(self) -> list[Interval]:
        """Each branch's 95% limits. Only those past every defence rest on a simulation."""
        outlook, unchecked, intervals = self.spread.outlook(), self.unchecked, []
        for branch in self.branches:
            if outlook.runs and branch.stages_failed == len(STAGES):
                low, high = outlook.interval(np.array([min(branch.share, 1)]))
                intervals.append((unchecked * float(low[0]), unchecked * float(high[0])))
            else:
                intervals.append((branch.chance, branch.chance))
        return intervals

    @property
    def unchecked(self) -> float:
        """The chance of a threat that gets past every defence."""
        return sum(branch.chance for branch in self.branches if branch.stages_failed == len(STAGES))

    @property
    def yearly_loss(self) -> float | None:
        """The chance in a year of losing every sector in use."""
        return self.branches[-1].chance if self.causes else None

    @property
    def yearly_loss_interval(self) -> Interval | None:
        """The 95% limits that a simulation leaves. They say nothing of doubt about the inputs."""
        low, high = self.spread.outlook().whole_group_interval
        return (self.unchecked * low, self.unchecked * high) if self.causes else None


def assess(scenario: Scenario, progress: Progress | None = None) -> Assessment:
    """Solve a scenario. A simulation calls `progress` with the share of its runs that is done."""
    causes = analyse_causes(scenario.fault_tree) if scenario.fault_tree else None
    return Assessment(solve_spread(scenario, progress), causes, scenario.defences)
