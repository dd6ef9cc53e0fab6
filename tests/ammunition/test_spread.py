import numpy as np
import pytest
from hypothesis import given
from pytest import approx

from riskcore.ammunition import Scenario, assess
from riskcore.errors import RiskcoreError
from tests.ammunition.stores import brute_force, example, grid, matrices, of_matrix

SIMULATED = {"always": True, "runs": 20_000}


@pytest.mark.parametrize(
    ("starts", "any_other", "expected"), [("1458", 0.98985, 7.641813), ("2367", 0.998528, 7.768896)]
)
def test_reference_values_for_the_papers_table(starts, any_other, expected):
    """The paper prints 0.989; the rest come from the subtractive recursion over subsets."""
    spread = assess(example()).spread
    assert spread.method == "exact"
    for outlook in map(spread.outlook, starts):
        assert outlook.any_other == approx(any_other, abs=5e-7)
        assert outlook.whole_group == approx(0.896876, abs=5e-7)
        assert outlook.expected_sectors == approx(expected, abs=5e-7)


def test_three_by_three_grid_matches_graphillion():
    corner = assess(grid(3, 3)).spread.outlook("1")
    assert corner.whole_group == approx(0.066390081648, abs=1e-12)
    assert corner.involved[-1] == approx(0.280920749320, abs=1e-12)


def test_five_by_five_grid_has_graphillions_values_inside_its_intervals():
    spread = assess(grid(5, 5, simulation={"runs": 200_000})).spread
    corner = spread.outlook("1")
    low, high = corner.interval(corner.involved)
    assert spread.method == "simulated"
    assert low[-1] < 0.188016041576 < high[-1] < low[-1] + 0.004
    low, high = corner.whole_group_interval
    assert low < 0.005922787243 < high < low + 0.001


@given(matrices())
def test_exact_spread_agrees_with_brute_force(matrix):
    spread = assess(of_matrix(matrix)).spread
    involved, distribution = brute_force(matrix)
    assert spread.involved == approx(involved, rel=1e-9, abs=1e-300)
    assert spread.distribution == approx(distribution, rel=1e-9, abs=1e-300)
    assert spread.any_other == approx(distribution[:, 1:].sum(axis=1), rel=1e-9)


@pytest.mark.parametrize("seed", range(3))
def test_a_sparse_store_of_seven_agrees_with_brute_force(seed):
    generator = np.random.default_rng(seed)
    matrix = np.roll(np.diag(generator.random(7)), 1, axis=0)
    matrix.flat[generator.choice(49, 5)] = generator.random(5)
    assert assess(of_matrix(matrix)).spread.distribution == approx(brute_force(matrix)[1])


@given(matrices(most=8))
def test_the_distribution_sums_to_one_and_has_the_expected_mean(matrix):
    spread = assess(of_matrix(matrix)).spread
    assert spread.distribution.sum(axis=1) == approx(1)
    assert spread.distribution @ np.arange(1, len(matrix) + 1) == approx(spread.involved.sum(axis=1))


def test_the_column_sets_off_the_row():
    table = assess(of_matrix([[1, 0.1], [0.8, 1]])).spread.table()
    assert list(table["any_other"]) == approx([0.8, 0.1])


def test_a_tiny_chance_keeps_its_digits():
    """By hand: a row of 14 is lost only if all 13 links carry."""
    spread = assess(grid(1, 14, 1e-9)).spread
    assert spread.method == "exact"
    assert spread.outlook("1").whole_group == approx(1e-117, rel=1e-9, abs=0)


def test_each_grid_direction_has_its_own_chance():
    shape = {"rows": 2, "columns": 3, "along_row": 0.1, "between_rows": 0.2, "diagonal": 0.3}
    assert list(Scenario(store={"grid": shape}).links()[0]) == [0, 0.1, 0, 0.2, 0.3, 0]


@pytest.mark.parametrize("seed", range(3))
def test_simulation_agrees_with_the_exact_solution_of_an_asymmetric_store(seed):
    matrix = np.random.default_rng(seed).random((9, 9)) ** 5
    exact = assess(of_matrix(matrix)).spread
    simulated = assess(of_matrix(matrix, simulation=SIMULATED)).spread
    four_standard_errors = 4 * 0.5 / SIMULATED["runs"] ** 0.5
    assert simulated.involved == approx(exact.involved, abs=four_standard_errors)
    assert simulated.distribution == approx(exact.distribution, abs=four_standard_errors)


def test_a_certain_one_way_chain_of_500_takes_all_that_lie_ahead():
    spread = assess(of_matrix(np.eye(500, k=-1), simulation={"runs": 100})).spread
    assert (spread.involved == np.triu(np.ones((500, 500)))).all()


def test_intervals_cover_the_exact_values_about_95_times_in_100():
    truth = assess(grid(2, 3)).spread.outlook("1")
    covered = np.zeros(2)
    for seed in range(200):
        settings = {"always": True, "runs": 300, "seed": seed}
        found = assess(grid(2, 3, simulation=settings)).spread.outlook("1")
        lows, highs = np.transpose([found.whole_group_interval, found.expected_sectors_interval])
        values = [truth.whole_group, truth.expected_sectors]
        covered += (lows <= values) & (values <= highs)
    assert ((covered >= 182) & (covered < 200)).all()


def test_a_loss_never_seen_still_has_an_upper_limit():
    """By hand: no case in n runs leaves 1 − 0.025^(1/n)."""
    outlook = assess(grid(4, 5, 0.01, simulation={"runs": 1_000})).spread.outlook()
    assert outlook.whole_group_interval == approx((0, 1 - 0.025**0.001))


def test_the_seed_decides_the_result():
    first, again, other = (
        assess(grid(4, 4, simulation={"runs": 500, "seed": seed})).spread.involved for seed in (1, 1, 2)
    )
    assert (first == again).all()
    assert (first != other).any()


def test_progress_rises_to_one():
    shares = []
    assess(grid(10, 20, simulation={"runs": 2_000}), shares.append)
    assert len(shares) > 2
    assert shares == sorted(shares)
    assert shares[-1] == 1


def test_start_weights_weight_the_average():
    scenario = Scenario(store={"matrix": [[1, 0.1], [0.8, 1]], "start_weights": [3, 1]})
    assert assess(scenario).spread.outlook().whole_group == approx(0.75 * 0.8 + 0.25 * 0.1)


def test_the_papers_store_is_drawn_as_two_rows_of_four():
    assert example().store.columns_on_plan() == 4


@pytest.mark.parametrize(
    ("store", "message"),
    [
        ({"matrix": [[1, 0], [0]]}, "not square: it has 2 rows, but row 2 has 1 value"),
        ({"matrix": [[1, 0], [1.2, 1]]}, "row 2, column 1: 1.2 is out of range"),
        ({"matrix": [[1, float("nan")], [0, 1]]}, "matrix 1 2: nan is not allowed"),
        ({"matrix": []}, "no rows; it must have 1 to 500"),
        ({"matrix": [[0]] * 501}, "501 rows; it must have 1 to 500"),
        ({"matrix": [[1, 0], [0, 1]], "sectors": ["A", "A"]}, 'more than one sector is named "A"'),
        ({"matrix": [[1]], "sectors": ["A", "B"]}, "sectors has 2 entries for 1 sector"),
        ({"matrix": [[1]], "start_weights": [0]}, "every sector in use has weight 0"),
        ({}, "either a matrix or a grid"),
    ],
)
def test_a_bad_store_is_refused_by_place(store, message):
    with pytest.raises(RiskcoreError, match=message):
        Scenario(store=store)


def test_sizes_past_the_limits_are_refused():
    with pytest.raises(RiskcoreError, match="make 525 sectors; the limit is 500"):
        grid(21, 25)
    with pytest.raises(RiskcoreError, match="runs: 1,000,000 is too many for a store with 9,900 links"):
        assess(of_matrix(np.full((100, 100), 0.1), simulation={"runs": 1_000_000}))
