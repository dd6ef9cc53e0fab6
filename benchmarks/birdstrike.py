"""The bird-strike model on the real counts, and on many copies of them."""

import tracemalloc
from collections.abc import Callable

import numpy as np
import pandas as pd

from benchmarks.harness import COUNTS, report, seconds, whole_process
from riskcore.birdstrike import Action, assess, flags, forecast, whatif
from riskcore.export import to_csv
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.reading import read_files
from riskcore.ingest.sheets.input_file import InputFile
from riskcore.review.review import build_review


def copies(times: int) -> pd.DataFrame:
    real = pd.read_csv(COUNTS)
    return pd.concat(
        [real.assign(aerodrome=real["aerodrome"] + f"-{n}") for n in range(times)], ignore_index=True
    )


def grouping(counts: pd.DataFrame) -> float:
    return seconds(lambda: counts.groupby(["month", "aerodrome"]).sum())


def a_million_rows() -> None:
    counts, what = copies(96), "Assess a million aerodrome-months"
    report(what, seconds(lambda: assess(counts)), "pandas groupby", grouping(counts), "under 1 s")
    start = "from benchmarks.birdstrike import *; counts = copies(96)"
    peak, bare = (whole_process("-c", code, repeats=1)[1] for code in (f"{start}; assess(counts)", start))
    report(f"{what}, peak memory", peak, "holding the table", bare, "under 1 GB", "MB")


def flags_forecast_and_plan() -> None:
    counts, random = pd.read_csv(COUNTS), np.random.default_rng(0)
    baseline = grouping(counts)
    report("Flags", seconds(lambda: flags(counts)), "pandas groupby", baseline, "under 0.3 s")
    report("Forecast", seconds(lambda: forecast(counts)), "pandas groupby", baseline, "under 0.3 s")
    # The hardest kind: every action covers every aerodrome, each in different months.
    actions = [
        Action(
            name=str(number),
            months=(1 + random.choice(12, 5, replace=False)).tolist(),
            strike_reduction=random.uniform(0.05, 0.4),
            cost=random.uniform(1, 9),
        )
        for number in range(20)
    ]
    planning, listing = (
        seconds(lambda: whatif(counts, actions, budget=40)),
        seconds(lambda: whatif(counts, actions)),
    )
    report(
        "The best plan of 20 overlapping actions", planning, "the same with no budget", listing, "under 2 s"
    )


def ten_times_the_aerodromes() -> None:
    def reviewing(times: int) -> Callable[[], object]:
        source = InputFile("counts.csv", to_csv(copies(times)).encode())
        return lambda: build_review(read_files([source], ImportMapping()).joined()[0])

    def megabytes(work: Callable[[], object]) -> float:
        tracemalloc.start()
        work()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak / 2**20

    large, small, what = reviewing(10), reviewing(1), "File to review, 1,570 aerodromes"
    report(what, seconds(large, 3), "157 aerodromes", seconds(small, 3), "ratio at most 10")
    report(
        f"{what}, memory allocated",
        megabytes(large),
        "157 aerodromes",
        megabytes(small),
        "ratio at most 10",
        "MB",
    )


def main() -> None:
    a_million_rows()
    flags_forecast_and_plan()
    ten_times_the_aerodromes()


if __name__ == "__main__":
    main()
