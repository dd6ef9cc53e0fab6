"""Expected levels are worked by hand from the paper's matrix."""

import pytest

from riskcore.review import calculation, periods
from riskcore.review.sentences.level import how_many_above_floor, in_figures, standing
from tests.review.histories import HEADER, network, review, rows


@pytest.mark.parametrize(
    ("month", "level", "figures"),
    [
        ((100_000, 0), "level 5, tolerable and at the floor", "No strikes in 100,000 movements."),
        (
            (100_000, 1),
            "level 5, tolerable and at the floor",
            "1 strike that went no further, and no incidents, in 100,000 movements.",
        ),
        (
            (100_000, 0, 6),
            "level 6, tolerable",
            "No strikes that went no further, and 6 incidents or worse, in 100,000 movements. "
            "The incident rate sets the level.",
        ),
        (
            (10_000, 2, 0, 0, 0, 1),
            "level 20, unacceptable",
            "2 strikes that went no further, and 1 incident or worse, in 10,000 movements. "
            "The catastrophe rate sets the level.",
        ),
    ],
)
def test_a_month_in_words(month, level, figures):
    row = review(network(month)).current
    assert (standing(row), in_figures(row)) == (level, figures)


@pytest.mark.parametrize(
    ("incidents", "opening"),
    [
        ((0, 0, 0), "No aerodrome is above the floor of level 5."),
        ((1, 0, 0), "1 of 3 aerodromes is above the floor of level 5. At a small"),
        ((1, 1, 0), "2 of 3 aerodromes are above the floor of level 5. At a small"),
    ],
)
def test_aerodromes_above_the_floor_are_counted(incidents, opening):
    counts = "".join(rows(f"Q{n}", (5000, 0, seen), months=["2021-12"]) for n, seen in enumerate(incidents))
    assert how_many_above_floor(review(HEADER + counts)).startswith(opening)


@pytest.mark.parametrize(
    ("month", "down", "up"),
    [
        # 6 incidents per 100,000: under 5 is a cut of over 1/6, and 10 is a rise of 2/3.
        ((100_000, 0, 6), "17% fewer strikes gives level 5.", "67% more strikes gives level 8."),
        ((100_000, 0), calculation.FLOOR_REACHED, "One strike would leave it at level 5."),
        # One strike in 100 movements implies 50 incidents per 100,000: 2 × 4.
        ((100, 0), calculation.FLOOR_REACHED, "One strike would give level 8."),
        ((100, 0, 0, 0, 0, 1), "91% fewer strikes gives level 20.", "No rise in strikes raises the level."),
    ],
)
def test_the_way_to_the_next_levels(month, down, up):
    made = review(network(month, months=["2021-12"]))
    assert (calculation.way_down(made.current), calculation.way_up(made.current, made.profile)) == (down, up)


def test_a_cell_is_worked_in_words():
    made = review(network((50_000, 10, 3)))
    assert calculation.in_words(made.current, 1, made.profile) == (
        "Strikes here: 10 in 50,000 movements is 20.0 per 100,000, which lies in cell 1B: 10 to 100."
    )
    assert calculation.in_words(made.current, 2, made.profile).startswith(
        "Incidents here: max(3; 0.05 × 10) = 3.00 in 50,000 movements is 6.00 per 100,000"
    )


def test_a_period_in_words():
    row = review(network((100_000, 0, 6))).current
    assert periods.summary("Home", row, "2021-12", "2021-12") == (
        "Home is at level 6, tolerable, in December 2021."
    )
    assert periods.summary("Home", None, "2021-01", "2021-03").endswith(
        "from January 2021 to March 2021, so it has no level."
    )
