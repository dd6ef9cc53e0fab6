"""Months so far from the rest that they are more likely a slip of the keyboard than data."""

import datetime as dt
from collections.abc import Mapping
from itertools import pairwise
from statistics import median

from riskcore.rates.months import month_number

_FAR, _FAR_FOR_ONE_ROW, _VERY_FAR = 12, 6, 60
"""In months."""
_USUAL_STEPS = 6
_MOST_STRAY_MONTHS = 2


def stray_months(rows: Mapping[str, int]) -> set[str]:
    """The stray ones among some months, given how many rows each holds.

    The months fall into runs, parted by more than a year, or by six usual steps in sparse data. Beside the
    largest run, another is stray if it lies in the future, or is a month or two that hold fewer rows than
    usual. So is a single row more than half a year out. The limits are this project's.
    """
    months = sorted(month for month, count in rows.items() if count)
    steps = [month_number(later) - month_number(earlier) for earlier, later in pairwise(months)]
    if max(steps, default=0) <= _FAR_FOR_ONE_ROW:
        return set()
    usual_step = median(sorted(steps)[:-1] or [1])
    today = dt.date.today().strftime("%Y-%m")
    runs = _runs(months, max(_FAR, _USUAL_STEPS * usual_step))
    main = max(runs, key=lambda run: (run[0] <= today, sum(rows[month] for month in run), len(run)))
    size, usual = sum(rows[month] for month in main), median(rows[month] for month in main)

    def is_stray(run: list[str]) -> bool:
        held = sum(rows[month] for month in run)
        distance = max(_apart(main[-1], run[0]), _apart(run[-1], main[0]))
        thin = usual == 1 or held < usual * len(run) or distance > _VERY_FAR
        return main[0] <= today < run[0] or (len(run) <= _MOST_STRAY_MONTHS and held < size and thin)

    strays = {month for run in runs if run is not main and is_stray(run) for month in run}
    nearer = _runs(main, _FAR_FOR_ONE_ROW * usual_step)
    for end in (nearer[0], nearer[-1]) if len(nearer) > 1 else ():
        others = [rows[month] for month in main if month not in end]
        if len(end) == 1 and rows[end[0]] == 1 and median(others) > 1:
            strays.add(end[0])
    return strays


def _runs(months: list[str], farthest: float) -> list[list[str]]:
    runs = [[months[0]]]
    for earlier, later in pairwise(months):
        if _apart(earlier, later) > farthest:
            runs.append([])
        runs[-1].append(later)
    return runs


def _apart(earlier: str, later: str) -> int:
    return month_number(later) - month_number(earlier)
