"""Strikes in the months to come, with an interval, and the chance of a level above the floor."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from riskcore.birdstrike import levels
from riskcore.birdstrike.assessment import fitted_profile
from riskcore.birdstrike.counts import (
    KEY,
    NETWORK,
    all_strikes,
    checked_counts,
    checked_traffic,
    month_to_review,
    movements_of,
    within,
    without_network_rows,
)
from riskcore.birdstrike.history import history_of, incident_shares
from riskcore.birdstrike.profile import Profile
from riskcore.birdstrike.routes import ExpertOpinion, estimate_route
from riskcore.birdstrike.wildlife.season import incident_rates
from riskcore.birdstrike.wildlife.strikes import Strikes, month_numbers
from riskcore.errors import RiskcoreError
from riskcore.matrix import FLOOR, PER
from riskcore.rates.distributions import count_chance_up_to, count_log_chance, count_quantile
from riskcore.rates.history import Floats, History
from riskcore.rates.months import month_text, shifted
from riskcore.rates.seasonal_model import SeasonalModel, fit_seasonal_model

OUTLOOK_MONTHS = 3
_TINY = 1e-12
_MOST_INCIDENT_STEPS = 200
_MOST_INCIDENT_SHARE = 0.95


def forecast(
    counts: pd.DataFrame,
    planned: pd.DataFrame | None = None,
    *,
    network: bool = False,
    profile: Profile | str = "default",
    records: pd.DataFrame | None = None,
) -> pd.DataFrame:
    """Strikes of all severities for each row of `planned` traffic, with a 90% interval.

    Without `planned`, three months on last year's traffic. With `network`, also a row a month for `ALL`.
    `expected_incidents` follow their own season, which the strike `records` sharpen.
    """
    table = checked_counts(counts)
    traffic = None if planned is None else checked_traffic(planned)
    return outlook(table, traffic, fitted_profile(profile, table), network, records=records)


def outlook(
    counts: pd.DataFrame,
    planned: pd.DataFrame | None,
    profile: Profile,
    network: bool,
    opinions: Sequence[ExpertOpinion] = (),
    records: pd.DataFrame | None = None,
) -> pd.DataFrame:
    """`forecast` for checked tables. Counts a month are negative binomial round the seasonal model's mean.

    An expert's opinion stands in for the history of a new route.
    """
    month_to_review(counts, None)
    if planned is not None:
        counts, planned = _past_and_future(counts, planned)
    history = history_of(counts)
    model = fit_seasonal_model(history.before(history.length))
    traffic = last_years_traffic(model.history, OUTLOOK_MONTHS) if planned is None else planned
    rows = expected_strikes(model, traffic, opinions)
    rows = with_expected_incidents(rows, model.history, Strikes.of(counts, records), opinions)
    if NETWORK not in history.aerodromes:
        rows = _with_network(rows, model, counts, network)
    mean, shape = np.maximum(rows["expected"].to_numpy(), _TINY), 1 / rows["variance"].to_numpy()
    movements = movements_of(rows)
    return pd.DataFrame(
        {
            **rows[[*KEY, "movements", "expected"]],
            "low": count_quantile(0.05, mean, shape),
            "high": count_quantile(0.95, mean, shape),
            "chance_above_floor": np.where(
                movements > 0,
                chance_above_floor(mean, shape, rows["incident_share"].to_numpy(), movements, profile),
                np.nan,
            ),
            "basis": rows["basis"],
            "profile": profile.name,
            "expected_incidents": rows["expected"] * rows["incident_share"],
        }
    ).sort_values(KEY, ignore_index=True)


def _past_and_future(counts: pd.DataFrame, planned: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The counts to learn from and the traffic to forecast, which must not overlap."""
    planned = planned[planned["movements"].notna()]
    if planned.empty:
        raise RiskcoreError("The planned traffic holds no movements. Fill in the movements or flights.")
    later = planned[planned["month"] > month_to_review(counts, None)]
    if not later.empty:
        return counts, later
    past = counts[counts["month"] < planned["month"].min()]
    if not movements_of(past).any():
        raise RiskcoreError(
            f"The planned traffic starts in {planned['month'].min()}, and there is no earlier month to "
            "forecast it from. Plan months that come after the data."
        )
    return past, planned


def last_years_traffic(history: History, months: int) -> pd.DataFrame:
    """The same months a year before; where those are unknown, the mean of the last three."""
    movements = history.movements
    covered, opened = movements.sum(axis=0) > 0, (movements > 0).argmax(axis=1)
    lately = movements[:, -3:].sum(axis=1) / np.maximum(np.count_nonzero(movements[:, -3:], axis=1), 1)
    columns = range(history.length, history.length + months)
    traffic = np.array(
        [
            np.where(opened > column - 12, lately, movements[:, column - 12])
            if column >= 12 and covered[column - 12]
            else lately
            for column in columns
        ]
    )
    when, where = np.nonzero(traffic > 0)
    return pd.DataFrame(
        {
            "month": pd.Index([month_text(history.first + column) for column in columns])[when],
            "aerodrome": history.aerodromes[where],
            "movements": traffic[when, where].round().astype(np.int64),
        }
    )


def expected_strikes(
    model: SeasonalModel, traffic: pd.DataFrame, opinions: Sequence[ExpertOpinion] = ()
) -> pd.DataFrame:
    """`traffic` with each row's `expected` strikes, their relative `variance` and their `incident_share`."""
    history = model.history
    rows = history.aerodromes.get_indexer(traffic["aerodrome"])
    columns = np.array([history.column(month) for month in traffic["month"]], dtype=np.int64)
    rate, variance = model.predict(rows, columns)
    basis = np.where(rows >= 0, "own history", "the network's rate").astype(object)
    for opinion in opinions:
        here = (traffic["aerodrome"] == opinion.aerodrome).to_numpy()
        route = estimate_route(history, opinion.aerodrome, opinion)
        rate[here] = route.mean * model.network_season(columns[here])
        variance[here] = 1 / route.shape + model.extra_variance + model.network_variance(columns[here])
        basis[here] = route.source + (" and own history" if route.own_movements else "")
    return traffic.reset_index(drop=True).assign(
        expected=rate * movements_of(traffic),
        variance=variance,
        shared_variance=model.network_variance(columns),
        incident_share=incident_shares(history)[rows],
        basis=basis,
    )


def with_expected_incidents(
    rows: pd.DataFrame, history: History, strikes: Strikes, opinions: Sequence[ExpertOpinion] = ()
) -> pd.DataFrame:
    """The rows of `expected_strikes`, with an `incident_share` that follows the season of incidents."""
    places, calendar = history.aerodromes.get_indexer(rows["aerodrome"]), month_numbers(rows["month"]) % 12
    rates, movements = incident_rates(history, strikes), movements_of(rows)
    # The last row of rates, for a new aerodrome, says nothing of a network's mix of aerodromes.
    flown = history.movements[:, -12:].sum(axis=1)
    usual = np.where(
        (rows["aerodrome"] == NETWORK).to_numpy(),
        (flown @ rates[:-1] / flown.sum())[calendar],
        rates[places, calendar],
    )
    expected = rows["expected"].to_numpy()
    share = usual * movements / np.maximum(expected, _TINY)
    # An expert speaks of strikes, so the usual share of those is taken to be incidents.
    judged = rows["aerodrome"].isin([opinion.aerodrome for opinion in opinions]).to_numpy()
    share = np.where(judged, rows["incident_share"], share.clip(_TINY, _MOST_INCIDENT_SHARE))
    return rows.assign(incident_share=share)


def _with_network(
    rows: pd.DataFrame, model: SeasonalModel, counts: pd.DataFrame, wanted: bool
) -> pd.DataFrame:
    """Add the network's rows. They include strikes away from the aerodromes, as its past months do."""
    is_total = rows["aerodrome"] == NETWORK
    named, given = rows[~is_total], rows[is_total]
    if not wanted and given.empty:
        return rows
    history = model.history
    last = history.months[-1]
    lately = without_network_rows(within(counts, shifted(last, -23), last))
    lately = lately[lately["month"].isin(lately["month"][movements_of(lately) > 0])]
    everywhere = (all_strikes(lately).sum() + 1) / (all_strikes(lately[movements_of(lately) > 0]).sum() + 1)
    sums = (
        named.assign(
            incidents=named["expected"] * named["incident_share"],
            own_doubt=named["expected"] ** 2 * (named["variance"] - named["shared_variance"]).clip(lower=0),
        )
        .groupby("month", as_index=False)
        .agg(
            {
                **dict.fromkeys(["movements", "expected", "incidents", "own_doubt"], "sum"),
                "shared_variance": "max",
            }
        )
    )
    expected = np.maximum(sums["expected"], _TINY)
    totals = sums.assign(
        aerodrome=NETWORK,
        variance=sums["shared_variance"] + sums["own_doubt"] / expected**2,
        incident_share=sums["incidents"] / expected,
        basis="own history",
    )
    totals = pd.concat([totals[~totals["month"].isin(given["month"]) & wanted], given])
    totals["expected"] *= everywhere
    return pd.concat([named, totals[named.columns]], ignore_index=True)


def chance_above_floor(
    mean: Floats, shape: Floats, share: Floats, movements: Floats, profile: Profile
) -> Floats:
    """The chance, from 0 to 1, that a month's level is above the floor.

    Strikes are negative binomial with this `mean` and `shape`, and each is an incident with chance `share`.
    Sums, over each number of incidents, the chance that the other strikes stay within the floor.
    """
    incident_mean = np.maximum(mean * share, _TINY)
    most = count_quantile(1 - 1e-5, incident_mean, shape)
    # Very large counts are taken in steps, each standing for the counts around it.
    step = most // _MOST_INCIDENT_STEPS + 1
    incidents = np.arange((most // step).max(initial=0) + 1)[:, None] * step + step // 2
    room = np.full(incidents.shape, np.inf)
    for terms, limit in zip(profile.terms(), levels.rates_that_exceed(FLOOR, profile)[:, 0], strict=True):
        for per_strike, per_incident in terms[:, :2] if np.isfinite(limit) else ():
            left = limit * movements / PER - per_incident * incidents
            room = np.minimum(
                room, np.ceil(left / per_strike) - 1 if per_strike else np.where(left > 0, np.inf, -1)
            )
    weights = np.exp(count_log_chance(incidents, incident_mean, shape))
    harmless_mean = mean * (1 - share) * (shape + incidents) / (shape + incident_mean)
    at_floor = count_chance_up_to(np.clip(room, -1, 1e12), harmless_mean, shape + incidents)
    return np.clip(1 - (weights * at_floor).sum(axis=0) / weights.sum(axis=0), 0, 1)
