"""One symmetric store, written out in the ways that people write it."""

from itertools import product

import numpy as np
import pytest

from riskcore.errors import RiskcoreError
from riskcore.ingest.sectors.reading import read_sectors
from riskcore.ingest.sectors.triangles import SymmetryUnknownError
from riskcore.ingest.sheets.input_file import InputFile

STORE = np.array([[1, 0.3, 0, 0.1], [0.3, 1, 0.25, 0.05], [0, 0.25, 1, 0.2], [0.1, 0.05, 0.2, 1]])
NAMINGS = list(product(["", "ABCD", "1234"], repeat=2))
NAMINGS = [(top, side) for top, side in NAMINGS if not top or not side or top == side]


def read(rows, **options):
    return read_sectors(InputFile("store.csv", "\n".join(map(",".join, rows)).encode()), **options)


def cells(diagonal, keep=lambda down, across: True, zero=""):
    def cell(down, across):
        if down == across:
            return diagonal
        return (f"{STORE[down, across]:g}" if STORE[down, across] else zero) if keep(down, across) else ""

    return [[cell(down, across) for across in range(4)] for down in range(4)]


def named(rows, top, side):
    rows = [[name, *row] for name, row in zip(side, rows, strict=True)] if side else rows
    return [[*[""] * bool(side), *top], *rows] if top else rows


@pytest.mark.parametrize(("top", "side"), NAMINGS)
@pytest.mark.parametrize("diagonal", ["1", "", "-", "x"])
@pytest.mark.parametrize("half", [np.less, np.greater])
def test_a_triangle_is_asked_about_and_then_mirrored(top, side, diagonal, half):
    for zero in ("", "0"):
        rows = named(cells(diagonal, half, zero), top, side)
        with pytest.raises(SymmetryUnknownError, match="one triangle of these 4 sectors"):
            read(rows)
        assert (read(rows, symmetric=True).store.chances() == STORE).all()


@pytest.mark.parametrize(
    "rows",
    [
        [["1"], ["0.3", "1"], ["0", "0.25", "1"], ["0.1", "0.05", "0.2", "1"]],
        [["0.3", "0", "0.1"], ["", "0.25", "0.05"], ["", "", "0.2"]],
        [["Depot"], [], *cells("", np.less)],
    ],
    ids=["ragged", "without its blank edges", "under a title"],
)
def test_a_triangle_keeps_its_size_without_its_blanks(rows):
    assert (read(rows, symmetric=True).store.chances() == STORE).all()


def test_each_pair_entered_once_on_either_side_is_asked_about():
    rows = named(cells("1", lambda down, across: (down < across) == (down + across < 4)), "ABCD", "ABCD")
    with pytest.raises(SymmetryUnknownError, match='row "B", column "A" is empty, but the opposite'):
        read(rows)
    assert (read(rows, symmetric=True).store.chances() == STORE).all()


def test_two_different_directions_show_that_blanks_are_zeros():
    rows = [["1", "0.4", ""], ["0.2", "1", "0.5"], ["0.1", "", "1"]]
    assert read(rows).store.matrix == ((1, 0.4, 0), (0.2, 1, 0.5), (0.1, 0, 1))
    with pytest.raises(RiskcoreError, match=r'between "1" and "2" it has both 0\.4 and 0\.2'):
        read(rows, symmetric=True)


@pytest.mark.parametrize("label", ["Total", "Σ", "Gesamt", "Everything", None])
@pytest.mark.parametrize("diagonal", ["", "1"])
def test_totals_are_no_sector_whatever_they_are_called(label, diagonal):
    sums = STORE.sum(axis=0) - (not diagonal)
    rows = [[*row, f"{total:g}"] for row, total in zip(cells(diagonal, zero="0"), sums, strict=True)]
    rows.append([f"{total:g}" for total in (*sums, sums.sum())])
    names = [*"ABCD", label] if label else ""
    found = read(named(rows, names, names))
    assert (found.store.chances() == STORE).all()
    assert sum("holds totals and was left out" in note for note in found.notes) == 2


@pytest.mark.parametrize("names", ["1234", "ABCD", ["North", "East", "South", "West"]])
def test_rows_that_were_sorted_are_matched_to_unnamed_columns(names):
    rows = named(cells("1", zero="0"), "", names)
    store = read([rows[place] for place in (2, 0, 3, 1)]).store
    assert store.names == tuple(names)
    assert (store.chances() == STORE).all()


def test_chances_on_the_diagonal_are_pointed_out():
    assert "The diagonal holds chances" in read([["0.2", "0.3"], ["0.3", "0.2"]]).notes[0]


@pytest.mark.parametrize(("top", "side"), NAMINGS)
@pytest.mark.parametrize("diagonal", ["1", "0", "", "-", "x"])
@pytest.mark.parametrize("zero", ["", "0"])
def test_a_whole_matrix_is_read_without_a_question(top, side, diagonal, zero):
    assert (read(named(cells(diagonal, zero=zero), top, side)).store.links() == STORE - np.eye(4)).all()


def test_a_stray_entry_does_not_make_a_triangle_whole():
    rows = cells("1", np.less)
    rows[1][0] = "0.35"
    with pytest.raises(SymmetryUnknownError, match='row "3", column "2" is empty'):
        read(rows)


@pytest.mark.parametrize("labels", [["Average"], ["Max"], ["All"], ["Total", "Mean"]])
def test_averages_and_other_summaries_are_no_sectors(labels):
    rows = [[*row, *["0.15"] * len(labels)] for row in cells("", zero="0")]
    rows += [["0.15"] * len(rows[0])] * len(labels)
    names = [*"ABCD", *labels]
    assert (read(named(rows, names, names)).store.chances() == STORE).all()


@pytest.mark.parametrize("labels", [["From \\ to", "A", "B"], ["", "From A", "From B"]])
def test_rows_labelled_from_are_pointed_out_until_they_are_read_as_active(labels):
    rows = [[labels[0], "A", "B"], [labels[1], "1", "0.9"], [labels[2], "0.1", "1"]]
    assert "read the rows as active" in read(rows).notes[-1]
    assert "read the rows as active" not in read(rows, rows_active=True).notes[-1]
