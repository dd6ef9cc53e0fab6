"""Before and after: what an action, or a set of them, does to the level and to incidents."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from riskcore.birdstrike import levels
from riskcore.birdstrike.actions.action import HIGH, LOW, PLAN, Action, ActionList
from riskcore.birdstrike.actions.baseline import Baseline, BasisName, Scope
from riskcore.birdstrike.actions.planning import Plan, Planner
from riskcore.birdstrike.assessment import fitted_profile, placed
from riskcore.birdstrike.counts import checked_counts
from riskcore.birdstrike.profile import Profile
from riskcore.birdstrike.wildlife.hazard import Hazard
from riskcore.errors import RiskcoreError
from riskcore.wording import listing

COST_UNIT = 10_000
"""Benefits are shown for this much money, since for 1 they are too small to read."""
_LEVELS = ["level_before", "level_after", "level_after_low", "level_after_high"]
_LEVELS += ["network_level_before", "network_level_after"]


@dataclass(frozen=True)
class Effect:
    """Levels are those of the aerodromes and months that the actions cover. None is no traffic there."""

    cost: float
    rates_before: levels.Floats
    rates_after: levels.Floats
    level_before: int | None
    level_after: int | None
    level_after_range: tuple[int | None, int | None]
    incidents_avoided: float
    incidents_avoided_range: tuple[float, float]
    events_avoided: float
    """Strikes, or occurrences, of all severities."""
    years: float
    """The length of the period over which they are avoided."""
    category: str

    @property
    def level_drop(self) -> float:
        return (
            np.nan
            if self.level_before is None or self.level_after is None
            else self.level_before - self.level_after
        )

    def per_cost(self, benefit: float, unit: float = 1) -> float:
        """NaN for an action that is free."""
        return benefit * unit / self.cost if self.cost else np.nan


def whatif(
    counts: pd.DataFrame,
    actions: Sequence[Action],
    *,
    budget: float | None = None,
    basis: BasisName = "observed",
    profile: Profile | str = "default",
    records: pd.DataFrame | None = None,
) -> pd.DataFrame:
    """A row for each action taken alone, then a row `plan` for the chosen ones together.

    Within a `budget`, the set that avoids the most incidents is chosen; without one, all are. The `basis` is
    the observed period, or the next 12 months: `forecast` spreads incidents like strikes, and `expected`
    gives them their own season. Actions limited to groups, heights or times of day need the strike `records`.
    `counts` must be those of the actions' one `category`.
    """
    table, actions = checked_counts(counts), ActionList(action=tuple(actions)).action
    tried_on = Baseline.of(table, basis, Hazard(table, records), category_of(actions))
    return planned(tried_on, actions, budget, fitted_profile(profile, table))


def category_of(actions: Sequence[Action]) -> str:
    """An occurrence may have several categories, so their savings cannot be added up in one plan."""
    first, *others = dict.fromkeys(action.category for action in actions)
    if others:
        raise RiskcoreError(
            f"These actions are for {listing([first, *others])}. Compare one category at a time: "
            "choose it with --category, or give each a file of its own."
        )
    return first


def planned(
    basis: Baseline, actions: Sequence[Action], budget: float | None, profile: Profile
) -> pd.DataFrame:
    """The table of `whatif`, for a baseline that is already made."""
    everything = Plan(np.ones(len(actions), bool), proven=True)
    plan = everything if budget is None else Planner(basis, actions, profile).plan(budget)
    return compared(basis, actions, plan, profile)


def compared(basis: Baseline, actions: Sequence[Action], plan: Plan, profile: Profile) -> pd.DataFrame:
    """The table of `whatif`, ranked by incidents avoided for each unit of cost."""
    chosen = [action for action, picked in zip(actions, plan.chosen, strict=True) if picked]
    rows = [
        _row(basis, action.name, [action], basis.scope(action), profile) | {"chosen": bool(picked)}
        for action, picked in zip(actions, plan.chosen, strict=True)
    ]
    rows.append(
        _row(basis, PLAN, chosen, scope_of(basis, chosen or actions), profile) | {"proven_best": plan.proven}
    )
    types = {**dict.fromkeys(_LEVELS, "Int64"), "proven_best": "boolean"}
    table = pd.DataFrame(rows).astype(types).assign(profile=profile.name)
    merit = table["incidents_avoided_per_cost"].fillna(
        table["incidents_avoided"].map(lambda n: np.inf if n > 0 else 0)
    )
    return table.assign(
        rank=merit.iloc[:-1].rank(ascending=False, method="first").astype("Int64"),
        category=basis.category,
        first_month=basis.months[0],
        last_month=basis.months[-1],
        **{f"{name}_a_year": table[name] / basis.years for name in ("incidents_avoided", "events_avoided")},
    )


def scope_of(basis: Baseline, actions: Sequence[Action]) -> Scope:
    """The aerodromes and months of the year that any of the actions covers."""
    return np.any([basis.scope(action) for action in actions], axis=0)


def effect_of(basis: Baseline, actions: Sequence[Action], scope: Scope, profile: Profile) -> Effect:
    """Ranges join the ends of the actions' own ranges with those of a forecast's interval."""
    nothing, middle = basis.factors([]), basis.factors(actions)
    weakest, strongest = basis.factors(actions, LOW), basis.factors(actions, HIGH)
    before, after = basis.rates(scope, nothing, profile), basis.rates(scope, middle, profile)
    fewest, most = basis.spread(scope)
    incidents = basis.incidents(nothing, profile)
    avoided = np.outer(
        [incidents - basis.incidents(end, profile) for end in (weakest, strongest)], [fewest, most]
    )
    return Effect(
        cost=float(sum(action.cost for action in actions)),
        rates_before=before,
        rates_after=after,
        level_before=_level(before, profile),
        level_after=_level(after, profile),
        level_after_range=(
            _level(fewest * basis.rates(scope, strongest, profile), profile),
            _level(most * basis.rates(scope, weakest, profile), profile),
        ),
        incidents_avoided=incidents - basis.incidents(middle, profile),
        incidents_avoided_range=(float(avoided.min()), float(avoided.max())),
        events_avoided=basis.events(nothing) - basis.events(middle),
        years=basis.years,
        category=basis.category,
    )


def as_assessed(rates: levels.Floats, profile: Profile) -> dict[str, Any]:
    """One column of rates as a row of the assessment."""
    return {name: column[0] for name, column in placed(rates, profile).items()}


def level_steps(basis: Baseline, action: Action, profile: Profile) -> pd.DataFrame:
    """Each `level` that fewer strikes can bring, from the `reduction` beyond which it holds."""
    scope, uncut = basis.scope(action), basis.factors([action.changed(strike_reduction=0)])
    if action.limited:
        # Only part of each rate falls, and not the same part, so the cuts are tried one by one.
        cuts, gone = np.linspace(0, 1, 1001), basis.factors([action.changed(strike_reduction=1)])
        found = levels.levels(basis.rates_between(scope, uncut, gone, cuts, profile), profile)
        falls = np.flatnonzero(np.diff(found))
        return pd.DataFrame({"reduction": [0, *cuts[falls]], "level": found[[0, *falls + 1]]})
    rates = basis.rates(scope, uncut, profile)
    level = levels.levels(rates, profile)
    steps = [(0.0, int(level[0]))]
    while True:
        cut, level = levels.step_down(rates, level, profile)
        if np.isnan(cut[0]):
            return pd.DataFrame(steps, columns=["reduction", "level"])
        steps.append((float(cut[0]), int(level[0])))


def _level(rates: levels.Floats, profile: Profile) -> int | None:
    return None if np.isnan(rates).any() else int(levels.levels(rates, profile)[0])


def _row(
    basis: Baseline, name: str, actions: Sequence[Action], scope: Scope, profile: Profile
) -> dict[str, Any]:
    effect, network = effect_of(basis, actions, scope, profile), np.ones_like(scope)
    return {
        "action": name,
        "cost": effect.cost,
        "chosen": True,
        "level_before": effect.level_before,
        "level_after": effect.level_after,
        "incidents_avoided": effect.incidents_avoided,
        "incidents_avoided_low": effect.incidents_avoided_range[0],
        "incidents_avoided_high": effect.incidents_avoided_range[1],
        "level_after_low": effect.level_after_range[0],
        "level_after_high": effect.level_after_range[1],
        "incidents_avoided_per_cost": effect.per_cost(effect.incidents_avoided),
        "level_drop_per_cost": effect.per_cost(effect.level_drop),
        "network_level_before": _level(basis.rates(network, basis.factors([]), profile), profile),
        "network_level_after": _level(basis.rates(network, basis.factors(actions), profile), profile),
        "events_avoided": effect.events_avoided,
    }
