"""The whole network month by month, with its unknown months kept in place."""

import pandas as pd

from riskcore.birdstrike.assessment import assessed
from riskcore.birdstrike.counts import COUNTS, GRAVER, all_strikes
from riskcore.birdstrike.profile import Profile
from riskcore.dataset.dataset import Dataset
from riskcore.rates.alerts import alert_lines
from riskcore.rates.months import month_range
from riskcore.review.findings.grave_events import GRAVE


def network_trend(known: Dataset, last: str, profile: Profile, target: float | None) -> pd.DataFrame:
    """The counts, assessment and alert lines of every month up to `last`.

    Where nothing covers a month, a total of none is unknown, and is left missing.
    """
    months = pd.Index(month_range(min([*known.months[:1], last]), last), dtype="str", name="month")
    sums = known.monthly.set_index("month")
    covered = months.isin(known.covered_months()) & sums["covered"].reindex(months, fill_value=True)
    counts = sums[COUNTS].reindex(months, fill_value=0)
    struck = pd.Series(all_strikes(counts), months)
    records, reported = known.occurrences, months.isin(known.coverage["month"].unique())

    def by_month(rows: pd.DataFrame) -> pd.Series:
        return rows["month"].value_counts().reindex(months, fill_value=0)

    def where_known(totals: pd.Series, is_known: pd.Series) -> pd.Series:
        return totals.astype("Int64").where(is_known | (totals > 0))

    monthly = counts.assign(
        movements=sums["movements"],
        covered=covered,
        all_strikes=where_known(struck, covered),
        incidents_or_worse=where_known(counts[GRAVER].sum(axis=1), covered),
        occurrences=where_known(by_month(records), reported),
        grave_occurrences=where_known(by_month(records[records["severity"].isin(GRAVE)]), reported),
    )
    return alert_lines(assessed(monthly.reset_index(), profile), target, rate="strike_rate")
