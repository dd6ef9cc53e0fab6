"""What actions are tried on: counts by aerodrome and month of the year, observed or forecast."""

import difflib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from typing import Literal, Self, get_args

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from riskcore.birdstrike import levels
from riskcore.birdstrike.actions.action import BIRD, MIDDLE, Action, reduction_at
from riskcore.birdstrike.actions.cases import Cases
from riskcore.birdstrike.counts import COUNTS, NETWORK, month_to_review, movements_of, without_network_rows
from riskcore.birdstrike.forecasting import expected_strikes, last_years_traffic, with_expected_incidents
from riskcore.birdstrike.history import history_of
from riskcore.birdstrike.profile import Profile
from riskcore.birdstrike.wildlife.hazard import Hazard
from riskcore.birdstrike.wildlife.limits import Limits
from riskcore.birdstrike.wildlife.selection import refuse_unmeasurable
from riskcore.errors import RiskcoreError
from riskcore.rates.distributions import gamma_quantile
from riskcore.rates.history import Floats
from riskcore.rates.months import shifted
from riskcore.rates.seasonal_model import fit_seasonal_model
from riskcore.wording import listing

BasisName = Literal["observed", "forecast", "expected"]
Scope = NDArray[np.bool_]


@dataclass(frozen=True)
class Factors:
    """What some actions multiply each aerodrome-month's figures by."""

    traffic: Floats
    strikes: Floats
    graver: Floats


@dataclass(frozen=True, eq=False)
class Baseline:
    """Grids are aerodromes by the 12 months of the year; counts have the five severities in front."""

    months: Sequence[str]
    """Those that the counts stand for."""
    aerodromes: pd.Index
    movements: Floats
    counts: Floats
    rated: Floats
    """The counts that have traffic of their own."""
    pooled: Floats
    """The counts in months when the network has traffic."""
    hazard: Hazard
    """It says which part of the counts lies within an action's limits."""
    category: str = BIRD
    doubt: Floats | None = None
    """A forecast's standard deviation, beyond chance and beyond what all aerodromes share."""
    shared_variance: float = 0

    @classmethod
    def of(
        cls, counts: pd.DataFrame, name: BasisName, hazard: Hazard | None = None, category: str = BIRD
    ) -> Self:
        """The counts as observed, or for the next 12 months on last year's traffic.

        In the `forecast`, an aerodrome's incidents are one share of its strikes all year; in `expected`, they
        follow their own season. `hazard` may know a longer history than `counts`.
        """
        if name not in get_args(BasisName):
            raise RiskcoreError(f'There is no basis "{name}". Choose observed, forecast or expected.')
        hazard = hazard or Hazard(counts)
        if name == "observed":
            first, last = counts["month"].min(), counts["month"].max()
            months = [] if counts.empty else [month for month in hazard.months if first <= month <= last]
            if not months:
                raise RiskcoreError("That period has no counts to try an action on. Choose a longer one.")
            return cls._from_rows(without_network_rows(counts), months, hazard, category)
        month_to_review(counts, None)
        history = history_of(counts)
        model = fit_seasonal_model(history.before(history.length))
        rows = expected_strikes(model, last_years_traffic(model.history, 12))
        if name == "expected":
            rows = with_expected_incidents(rows, model.history, hazard.strikes)
        rows[COUNTS] = np.outer(rows["expected"], [1, 0, 0, 0, 0])
        rows["incidents"] = rows["expected"] * rows["incident_share"]
        rows["strikes"] -= rows["incidents"]
        rows["doubt"] = rows["expected"] * np.sqrt((rows["variance"] - rows["shared_variance"]).clip(lower=0))
        months = [shifted(history.months[-1], ahead) for ahead in range(1, 13)]
        return cls._from_rows(rows, months, hazard, category, known=counts["aerodrome"])

    @classmethod
    def _from_rows(
        cls,
        rows: pd.DataFrame,
        months: Sequence[str],
        hazard: Hazard,
        category: str,
        known: pd.Series | None = None,
    ) -> Self:
        aerodromes = pd.Index((rows["aerodrome"] if known is None else known).unique())
        codes, distinct = pd.factorize(rows["month"], sort=True)
        calendar = np.array([int(month[5:]) - 1 for month in distinct])
        cells = 12 * aerodromes.get_indexer(rows["aerodrome"]) + calendar[codes]

        def grid(values: Floats) -> Floats:
            return np.bincount(cells, values, 12 * len(aerodromes)).astype(float).reshape(-1, 12)

        def counts_where(kept: NDArray[np.bool_] | bool) -> Floats:
            return np.stack([grid(rows[name].to_numpy(dtype=float) * kept) for name in COUNTS])

        movements = movements_of(rows)
        return cls(
            months,
            aerodromes,
            grid(movements),
            counts_where(True),
            counts_where(movements > 0),
            counts_where(np.bincount(codes, movements)[codes] > 0),
            hazard,
            category,
            grid(rows["doubt"].to_numpy()) if "doubt" in rows else None,
            rows["shared_variance"].mean() if "doubt" in rows else 0,
        )

    @property
    def years(self) -> float:
        return len(self.months) / 12

    def scope(self, action: Action) -> Scope:
        """The aerodromes and months of the year that the action covers."""
        named = [name for name in action.aerodromes if name != NETWORK]
        rows = self.aerodromes.get_indexer(named)
        if (rows < 0).any():
            unknown = named[rows.argmin()]
            near = difflib.get_close_matches(unknown.upper(), self.aerodromes, n=3)
            raise RiskcoreError(
                f'Action "{action.name}", aerodromes: "{unknown}" is not in the data for this period. '
                + (f"Change it to {listing(near, conjunction='or')}, or remove it." if near else "Remove it.")
            )
        everywhere = not named or NETWORK in action.aerodromes
        places = np.isin(np.arange(len(self.aerodromes)), rows) | everywhere
        return np.outer(places, np.isin(np.arange(1, 13), action.months or range(1, 13)))

    def factors(self, actions: Sequence[Action], place: float = MIDDLE) -> Factors:
        """Actions multiply on the strikes that they share.

        A limited action cuts its part of the harm in the graver figures, and its part of the strikes in the
        strike rate.
        """
        cases = self.cases(actions)
        traffic = np.ones(self.movements.shape)
        strikes, graver = np.ones((2, *cases.harm.shape))
        for action, within in zip(actions, cases.touched, strict=True):
            scope = self.scope(action)[..., None]
            traffic *= 1 + scope[..., 0] * action.traffic_change
            strikes *= 1 - (scope & within) * reduction_at(action.strike_reduction, place)
            graver *= 1 - (scope & within) * reduction_at(action.escalation_reduction, place)

        def left(shares: Floats, factor: Floats) -> Floats:
            # Written as what is cut, so that an untouched month keeps exactly 1.
            return traffic * (1 - np.einsum("amc,amc->am", shares, 1 - factor)).clip(0)

        return Factors(traffic, left(cases.strikes, strikes), left(cases.harm, strikes * graver))

    def cases(self, actions: Sequence[Action]) -> Cases:
        """The latest few are kept, since a slider changes an action's figures and not its limits."""
        limits = tuple(
            Limits(groups=a.groups, heights=a.heights, times_of_day=a.times_of_day) for a in actions
        )
        if not any(each.limited for each in limits):
            whole = np.ones((*self.movements.shape, 1))
            return Cases(np.ones((len(actions), 1), bool), whole, whole)
        for action in actions:
            refuse_unmeasurable(self.hazard, action, f'Action "{action.name}"')
        return self._cases_of(limits)

    @cached_property
    def _cases_of(self) -> Callable[[tuple[Limits, ...]], Cases]:
        return lru_cache(maxsize=4)(partial(Cases.of, self.hazard, self.aerodromes))

    def rates(self, scope: Scope, factors: Factors, profile: Profile) -> Floats:
        """The five rates over `scope`, as one column."""
        return self.rates_between(scope, factors, factors, np.zeros(1), profile)

    def rates_between(
        self, scope: Scope, start: Factors, end: Factors, way: Floats, profile: Profile
    ) -> Floats:
        """A column of rates for each share of the `way` from one set of factors to the other.

        They are NaN without traffic, and for categories other than bird strikes, which have no matrix.
        """
        counts = (self.pooled if scope.any(axis=1).all() else self.rated)[:, scope]
        movements = self.movements[scope] @ start.traffic[scope] * (self.category == BIRD)

        def scaled(first: Floats, last: Floats) -> Floats:
            return (counts @ first[scope])[:, None] + np.outer(counts @ (last - first)[scope], way)

        # Scaling the coefficients on strikes is the same as scaling the strikes that they multiply.
        rates = levels.severity_rates(scaled(start.graver, end.graver), movements, profile)
        rates[0] = levels.severity_rates(scaled(start.strikes, end.strikes), movements, profile)[0]
        return rates

    def seen_and_implied(self, profile: Profile) -> tuple[Floats, Floats]:
        """Incidents, and those that harmless strikes imply. Other categories imply none."""
        if self.category != BIRD:
            return self.counts[1:].sum(axis=0), np.zeros_like(self.movements)
        return self.counts[1], profile.share * self.counts[0]

    def incidents(self, factors: Factors, profile: Profile) -> float:
        """Severity 2's events, taken for each aerodrome over the period and summed."""
        seen, implied = ((grid * factors.graver).sum(axis=1) for grid in self.seen_and_implied(profile))
        return float(np.maximum(seen, implied).sum())

    def events(self, factors: Factors) -> float:
        """Strikes, or occurrences, of all severities."""
        return float((self.counts.sum(axis=0) * factors.strikes).sum())

    def spread(self, scope: Scope) -> tuple[float, float]:
        """The 90% interval of the strikes in `scope`, as multiples of the expected number."""
        expected = self.counts[:, scope].sum()
        if self.doubt is None or expected <= 0:
            return 1, 1
        own = ((self.doubt * scope).sum(axis=1) ** 2).sum()
        shape = 1 / (1 / expected + own / expected**2 + self.shared_variance)
        return min(1, float(gamma_quantile(0.05, 1, shape))), max(1, float(gamma_quantile(0.95, 1, shape)))
