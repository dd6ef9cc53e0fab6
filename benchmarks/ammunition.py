"""The exact and the simulated spread, against cynetdiff."""

from array import array
from collections.abc import Iterable

import numpy as np
from cynetdiff.models import IndependentCascadeModel
from scipy.sparse import csr_array

from benchmarks.harness import report, seconds
from riskcore.ammunition import Scenario, assess
from riskcore.ammunition.store import Floats

RUNS = 2_000
GRID = {"rows": 10, "columns": 20, "along_row": 0.3, "between_rows": 0.3, "diagonal": 0.3}


def cynetdiff_mean_sizes(links: Floats, starts: Iterable[int]) -> Floats:
    """By its quickest route, which loops over the runs in C++ and keeps nothing but the mean."""
    graph = csr_array(links)
    model = IndependentCascadeModel(
        array("I", graph.indptr[:-1]), array("I", graph.indices), activation_prob=graph.data[0], rng=1
    )
    return np.array([model.compute_marginal_gains([start], [], RUNS)[0] for start in starts])


def main() -> None:
    dense = Scenario(store={"matrix": np.full((12, 12), 0.3).tolist()})
    exact = seconds(lambda: assess(dense).spread.table())
    simulated = seconds(lambda: cynetdiff_mean_sizes(dense.links(), range(12)))
    report("Ammunition: 12 sectors, exact, all starts", exact, "cynetdiff's estimate", simulated, "under 2 s")

    grid = Scenario(store={"grid": GRID}, simulation={"runs": RUNS})
    links, starts = grid.links(), range(grid.store.size)
    np.testing.assert_allclose(
        assess(grid).spread.outlook().expected_sectors, cynetdiff_mean_sizes(links, starts).mean(), rtol=0.05
    )
    ours = seconds(lambda: assess(grid).spread.table())
    theirs = seconds(lambda: cynetdiff_mean_sizes(links, starts), repeats=3)
    what = f"Ammunition: 20 × 10 grid, {RUNS:,} runs from each of 200 starts"
    report(what, ours, "cynetdiff", theirs, "at most 1")
    # riskcore has no quicker way to solve for one start alone.
    one = seconds(lambda: cynetdiff_mean_sizes(links, [110]))
    report("Ammunition: the same, where only a central start is wanted", ours, "cynetdiff", one, "none")


if __name__ == "__main__":
    main()
