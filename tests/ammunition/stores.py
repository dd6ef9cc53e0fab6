"""Stores for the tests, and a brute-force solution that shares nothing with the product's."""

from itertools import product
from math import prod

import numpy as np
from hypothesis import strategies as st

from riskcore.ammunition import Scenario
from riskcore.ingest.scenarios import load_scenario
from riskcore.resources import data_path

EXAMPLE = data_path("scenarios", "ammunition.toml")
DEPOT = data_path("scenarios", "ammunition-depot.toml")

chances = st.sampled_from([0.0, 1.0]) | st.floats(1e-6, 1)


def example():
    return load_scenario(EXAMPLE, Scenario)


def of_matrix(matrix, **more):
    return Scenario(store={"matrix": np.asarray(matrix, dtype=float).tolist()}, **more)


def grid(rows, columns, chance=0.3, **more):
    neighbours = {"along_row": chance, "between_rows": chance, "diagonal": chance}
    return Scenario(store={"grid": {"rows": rows, "columns": columns, **neighbours}}, **more)


@st.composite
def matrices(draw, least=1, most=4):
    size = draw(st.integers(least, most))
    return [[draw(chances) for _ in range(size)] for _ in range(size)]


def brute_force(matrix):
    """`involved[start, sector]` and `distribution[start, count - 1]`, over every state of every link."""
    size = len(matrix)
    links = [(a, p) for a, p in product(range(size), repeat=2) if a != p and matrix[p][a] > 0]
    involved, distribution = np.zeros((size, size)), np.zeros((size, size))
    for carries in product([False, True], repeat=len(links)):
        state = dict(zip(links, carries, strict=True))
        weight = prod(matrix[p][a] if on else 1 - matrix[p][a] for (a, p), on in state.items())
        for start in range(size if weight else 0):
            reached = [start]
            for active in reached:
                reached += [p for p in range(size) if state.get((active, p)) and p not in reached]
            involved[start, reached] += weight
            distribution[start, len(reached) - 1] += weight
    return involved, distribution
