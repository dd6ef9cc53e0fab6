"""Timing, and the one form in which benchmarks report."""

import statistics
import time
from collections.abc import Callable
from pathlib import Path

from riskcore.wording import figure

ROOT = Path(__file__).parent.parent
REAL_DATA = ROOT.parent / "shared" / "data"


def seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The median time of `work`, after one run to warm it up."""
    work()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def report(
    what: str, measured: float, baseline_name: str, baseline: float, target: str, unit: str = "s"
) -> None:
    """Print one row of the table in docs/benchmarks.md."""
    cells = (
        what,
        f"{figure(measured, 2)} {unit}",
        f"{baseline_name}: {figure(baseline, 2)} {unit}",
        figure(measured / baseline, 2),
        target,
    )
    print(f"| {' | '.join(cells)} |", flush=True)
