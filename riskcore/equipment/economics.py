"""The permissible probability of an accident: what the machine earns against what the accident costs."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Discriminator, Tag, model_validator

from riskcore.inputs import Inputs, Probability, between
from riskcore.wording import listing

HARM_TO_PEOPLE_NORM = 1e-6
MOST_PROFITABILITY = 100
COST_KEYS = ("running_cost", "overhead_share", "other_share", "depreciation", "profitability")

Amount = Annotated[float, between(0, 1e18)]


class _Items(Inputs):
    def __float__(self) -> float:
        return float(sum(amount for _, amount in self))


class RunningCosts(_Items):
    consumables: Amount = 0
    fuel: Amount = 0
    energy: Amount = 0
    buildings: Amount = 0
    maintenance: Amount = 0


class Damages(_Items):
    damaged_parts: Amount = 0
    replacements: Amount = 0
    repair_work: Amount = 0
    harm_to_neighbours: Amount = 0
    lost_benefit: Amount = 0


def _form_of(amount: Any) -> str:
    return "itemised" if isinstance(amount, Mapping | _Items) else "in total"


def unless_no_item(amount: Any) -> Any:
    """An itemised amount without a single item is missing, not zero."""
    return None if amount == {} else amount


_Total = Annotated[Amount, Tag("in total")]
RunningCost = Annotated[_Total | Annotated[RunningCosts, Tag("itemised")], Discriminator(_form_of)]
Damage = Annotated[_Total | Annotated[Damages, Tag("itemised")], Discriminator(_form_of)]


class Questionnaire(Inputs):
    """Each item scores from 0 to 1; a higher total means that less risk is accepted."""

    total: Amount
    items: Annotated[int, between(1, 100_000)]

    @model_validator(mode="after")
    def _total_fits(self) -> Self:
        if self.total > self.items:
            raise ValueError(
                f"total {self.total:g} is out of range; it must be from 0 to items, {self.items}"
            )
        return self


class Economics(Inputs):
    """All amounts are in one currency, and cover the same period as the mission."""

    benefit: Amount | None = None
    running_cost: Annotated[RunningCost | None, BeforeValidator(unless_no_item)] = None
    overhead_share: Probability | None = None
    other_share: Probability | None = None
    depreciation: Amount | None = None
    profitability: Annotated[float, between(0, MOST_PROFITABILITY)] | None = None
    acceptability: Probability | None = None
    questionnaire: Questionnaire | None = None
    planned_uses: Amount = 1
    design_uses: Annotated[float, between(1e-6, 1e18)] = 1

    @model_validator(mode="after")
    def _states_each_figure_once(self) -> Self:
        costs = [key for key in COST_KEYS if getattr(self, key) is not None]
        if self.benefit is not None and costs:
            raise ValueError(f"benefit is given, so remove it or remove {listing(costs)}")
        if self.benefit is None and not {"running_cost", "profitability"} <= set(costs):
            raise ValueError("give running_cost and profitability, or give the benefit itself")
        if (self.acceptability is None) == (self.questionnaire is None):
            raise ValueError("give either acceptability, from 0 to 1, or a questionnaire")
        if len({"planned_uses", "design_uses"} & self.model_fields_set) == 1:
            raise ValueError("give both planned_uses and design_uses, or neither")
        return self

    @property
    def useful_effect(self) -> float:
        """The benefit ΔC."""
        if self.benefit is not None:
            return self.benefit
        mark_up = (1 + (self.overhead_share or 0)) * (1 + (self.other_share or 0))
        outlay = float(self.running_cost or 0) * mark_up + (self.depreciation or 0)
        return outlay * (self.profitability or 0)

    @property
    def accepted_share(self) -> float:
        """The acceptability K."""
        if self.questionnaire:
            return 1 - self.questionnaire.total / self.questionnaire.items
        return self.acceptability or 0

    @property
    def intensity(self) -> float:
        return self.planned_uses / self.design_uses

    def permissible_probability(self, damage: float) -> float:
        """K ΔC / ((1 + K) ΔC + W) × planned uses / design uses, and at most 1. The paper's equation 2."""
        benefit, share = self.useful_effect, self.accepted_share
        if benefit == 0:
            return 0.0
        return min(1.0, share * benefit / ((1 + share) * benefit + damage) * self.intensity)
