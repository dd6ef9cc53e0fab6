"""What actions are tried on, and what an incident costs, for any category of a dataset."""

from riskcore.birdstrike.actions.action import BIRD
from riskcore.birdstrike.actions.baseline import Baseline, BasisName
from riskcore.birdstrike.actions.savings import IncidentCost
from riskcore.birdstrike.counts import within
from riskcore.birdstrike.wildlife.hazard import Hazard
from riskcore.dataset.by_category import counts_of
from riskcore.dataset.dataset import Dataset
from riskcore.errors import RiskcoreError
from riskcore.occurrences.history import in_categories
from riskcore.review.review import Settings


def baseline_of(
    dataset: Dataset,
    basis: BasisName,
    category: str = BIRD,
    first: str | None = None,
    birds: Hazard | None = None,
) -> Baseline:
    """From month `first` on. `birds` is the dataset's wildlife hazard, where that is already worked out."""
    if category != BIRD:
        counts = counts_of(dataset, category)
        hazard = Hazard(counts, months=dataset.covered_months(category))
    elif dataset.covered_months():
        counts = dataset.counts
        hazard = birds or Hazard(counts, dataset.records, dataset.covered_months())
    else:
        raise RiskcoreError("No strike log or counts cover this period. Add one, or choose another category.")
    return Baseline.of(within(counts, first), basis, hazard, category)


def cost_of_an_incident(dataset: Dataset, settings: Settings, category: str = BIRD) -> IncidentCost | None:
    """The airline's own figure is for wildlife incidents; otherwise the log's repair costs speak."""
    if category != BIRD:
        return IncidentCost.from_repairs(dataset.occurrences[in_categories(dataset.occurrences, [category])])
    return IncidentCost.given(settings.incident_cost) or IncidentCost.from_repairs(dataset.records)
