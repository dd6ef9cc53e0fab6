from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from riskcore.ammunition import assess, suggest_barriers
from riskcore.errors import RiskcoreError
from tests.ammunition.stores import chances, example, grid, matrices, of_matrix


def barrier(sector, neighbour, cut=0.9):
    return {"sector": str(sector), "neighbour": str(neighbour), "cut": cut}


def risk(scenario, goal="expected_sectors"):
    return getattr(assess(scenario).spread.outlook(), goal)


def places(suggestion):
    return {(int(placed.sector), int(placed.neighbour)) for placed in suggestion.barriers}


def test_barriers_cut_both_ways_and_multiply():
    scenario = of_matrix([[1, 0.4], [0.8, 1]], barrier=[barrier(1, 2, 0.75), barrier(2, 1, 0.5)])
    assert assess(scenario).spread.any_other == approx([0.8 * 0.25 * 0.5, 0.4 * 0.25 * 0.5])


def test_an_empty_sector_neither_counts_nor_passes_the_accident_on():
    spread = assess(grid(1, 4, 0.5, empty_sectors=["2"])).spread
    assert spread.sectors == ("1", "3", "4")
    assert list(spread.table()["expected_sectors"]) == approx([1, 1.5, 1.5])


@given(matrices(least=2, most=6), chances, st.booleans())
def test_a_barrier_never_raises_any_sectors_chance(matrix, cut, simulated):
    before = of_matrix(matrix, simulation={"always": simulated, "runs": 100})
    after = before.changed(barrier=[barrier(1, 2, cut)])
    assert (assess(after).spread.involved <= assess(before).spread.involved + 1e-12).all()


@pytest.mark.parametrize("goal", ["expected_sectors", "whole_group"])
def test_a_suggestion_for_a_small_store_is_the_best_of_all_placements(goal):
    scenario = of_matrix(np.random.default_rng(4).random((5, 5)) ** 2)
    plans = combinations([barrier(*link) for link in combinations(range(1, 6), 2)], 2)
    best = min(risk(scenario.changed(barrier=plan), goal) for plan in plans)
    suggestion = suggest_barriers(scenario, 2, goal=goal)
    assert suggestion.proven_best
    assert risk(suggestion.scenario, goal) == approx(best)


def test_four_barriers_wall_the_papers_store_into_halves():
    assert places(suggest_barriers(example(), 4)) == {(2, 3), (2, 7), (3, 6), (6, 7)}


def test_the_search_finds_a_wall_that_no_single_barrier_hints_at():
    """Two certain blocks of 10, joined by three certain links: by hand, closing all three leaves 10."""
    matrix = np.kron(np.eye(2), np.ones((10, 10)))
    for one, other in ((0, 12), (4, 15), (7, 19)):
        matrix[one, other] = matrix[other, one] = 1
    suggestion = suggest_barriers(of_matrix(matrix, simulation={"runs": 100}), 3, cut=1)
    assert not suggestion.proven_best
    assert risk(suggestion.scenario) == approx(10)


def test_the_search_beats_random_placements_in_a_simulated_store():
    scenario = grid(4, 6, simulation={"runs": 4_000})
    links = np.argwhere(np.triu(scenario.links())) + 1
    generator = np.random.default_rng(0)
    plans = [[barrier(*link) for link in generator.choice(links, 4, replace=False)] for _ in range(20)]
    shares = []
    suggestion = suggest_barriers(scenario, 4, progress=shares.append)
    assert risk(suggestion.scenario) < min(risk(scenario.changed(barrier=plan)) for plan in plans)
    assert shares[-1] == 1


def test_suggestions_keep_existing_barriers_and_stop_when_links_run_out():
    suggestion = suggest_barriers(grid(1, 4, barrier=[barrier(3, 2)]), 10)
    assert places(suggestion) == {(1, 2), (3, 4)}
    assert len(suggestion.scenario.barrier) == 3


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: grid(1, 2, barrier=[barrier(1, 9)]), 'barrier 1: there is no sector "9"'),
        (lambda: grid(1, 2, barrier=[barrier(1, 1)]), 'barrier 1: both sides are "1"'),
        (lambda: grid(1, 2, barrier=[barrier(1, 2, 90)]), "barrier 1, cut: 90 is out of range"),
        (lambda: grid(1, 2, empty_sectors=["1", "2"]), "every sector is empty"),
        (lambda: suggest_barriers(grid(1, 2), 51), "barriers: 51 is out of range; it must be from 1 to 50"),
        (lambda: suggest_barriers(grid(1, 2), 1, cut=0), "cuts 0 changes nothing"),
        (lambda: suggest_barriers(grid(1, 2, 0), 1), "No link"),
    ],
)
def test_bad_containment_is_refused_by_place(attempt, message):
    with pytest.raises(RiskcoreError, match=message):
        attempt()
