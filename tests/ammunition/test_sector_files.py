import io

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskcore.errors import RiskcoreError
from riskcore.ingest.sectors.reading import is_scenario, read_sectors
from riskcore.ingest.sheets.input_file import InputFile
from tests.ammunition.stores import matrices

MATRIX = ((1, 0.4, 0), (0.2, 1, 0.5), (0, 0.7, 1))
NAMED = "sector,A,B,C\nA,1,0.4,0\nB,0.2,1,0.5\nC,0,0.7,1\n"
BARE = "1,0.4,0\n0.2,1,0.5\n0,0.7,1\n"


def read(text, encoding="utf-8", **options):
    return read_sectors(InputFile("store.csv", text.encode(encoding)), **options)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (NAMED, "ABC"),
        (BARE, "123"),
        ("A,B,C\n" + BARE, "ABC"),
        ("1,2,3\n" + BARE, "123"),
        (NAMED.removeprefix("sector"), "ABC"),
        (NAMED.removeprefix("sector,"), "ABC"),
        (NAMED.split("\n", 1)[1], "ABC"),
        (NAMED.translate(str.maketrans("ABC", "123")), "123"),
        (NAMED.translate(str.maketrans("ABC", "012")), "012"),
        (NAMED.translate(str.maketrans("ABC", "123")).replace("r,1,2", "r,1.00E+00,2.0"), "123"),
        (NAMED.replace(",", ";").replace(".", ","), "ABC"),
        (NAMED.replace(",", "\t"), "ABC"),
        (NAMED.replace("0.4", "40%"), "ABC"),
        (NAMED.replace(",1", ",x"), "ABC"),
        (NAMED.replace(",1", ",").replace(",0,", ",-,"), "ABC"),
        ("North depot\nVersion,1\n\n" + NAMED + "\nChecked in May\n", "ABC"),
        (NAMED.replace("C", "Sum"), ["A", "B", "Sum"]),
        ("A,B,sector,C\n1,0.4,A,0\n0.2,1,B,0.5\n0,0.7,C,1\n", "ABC"),
        ("sector,A,B,C,Remark\nA,1,0.4,0,new roof\nB,0.2,1,0.5,\nC,0,0.7,1,\n", "ABC"),
        ("sector,A,B,C,Total\nA,1,0.4,0,1.4\nB,0.2,1,0.5,1.7\nC,0,0.7,1,1.7\n", "ABC"),
        (NAMED + "Total,1.2,2.1,1.5\n", "ABC"),
        ("sector,A,B,C\nc,0,0.7,1\nA,1,0.4,0\nB,0.2,1,0.5\n", "ABC"),
        ("".join(f",{line},\n" for line in NAMED.splitlines()), "ABC"),
    ],
)
def test_layouts_of_one_matrix_read_alike(text, names):
    store = read(text).store
    assert (store.matrix, store.names) == (MATRIX, tuple(names))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_cyrillic_names_survive(encoding):
    text = "сектор;Север;Южный\nСевер;1;0,4\nЮжный;0,2;1\n"
    assert read(text, encoding).store.names == ("Север", "Южный")


def test_the_matrix_is_found_behind_a_cover_sheet():
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Depot survey"])
    sheet = book.create_sheet("Chances")
    for row in [[None, 1, 2, 3], *([number, *row] for number, row in enumerate(MATRIX, start=1))]:
        sheet.append(row)
    book.save(content)
    found = read_sectors(InputFile("store.xlsx", content.getvalue()))
    assert found.store.matrix == MATRIX
    assert "Chances" in found.notes[0]


@given(matrices(most=5), st.sampled_from([None, "ABCDE", "12345"]))
def test_any_matrix_is_read_back(matrix, names):
    rows = matrix
    if names:
        rows = [["sector", *names[: len(matrix)]], *([names[n], *row] for n, row in enumerate(matrix))]
    text = "\n".join(",".join(map(str, row)) for row in rows)
    assert read(text).store.matrix == tuple(map(tuple, matrix))


def test_the_direction_is_stated_and_can_be_turned():
    assert "Each column is read as setting off the rows" in read(NAMED).notes[0]
    assert (np.transpose(read(NAMED, rows_active=True).store.matrix) == MATRIX).all()


def test_empty_cells_are_zero_with_a_note():
    assert "1 empty cell counted as a chance of 0." in read(NAMED.replace("C,0,", "C,,")).notes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (NAMED.replace("0.5", "1.5"), 'row 3, column "C": "1.5" is out of range'),
        (NAMED.replace("0.2", "-0.2"), 'row 3, column "A": "-0.2" is out of range'),
        (NAMED.replace("0.5", "NaN"), 'row 3, column "C": "NaN" is not a number'),
        (BARE.replace("0.4", "4"), 'row 1, column "2": "4" is out of range'),
        (NAMED.replace(",0.5", ""), "row 3: the matrix is not square"),
        (NAMED.removesuffix("C,0,0.7,1\n"), "not square: it has 2 rows and 3 columns"),
        ("sector,1,2\n1,1,0.4\n2,0.2,1\n3,0,0.7\n", "not square: it has 3 rows and 2 columns"),
        ("1,0.4,0\n0.2,1,0.5\n", "not square: it has 2 rows and 3 columns"),
        (NAMED.replace("\nB", "\nA"), 'row 3: a second row is named "A"'),
        (NAMED.replace("\nB", "\nZ"), 'row 3: no column is named "Z"'),
        ("sector,A,B,C\nA,1,,\nB,0.2,1,\nC,0.1,0.7,1\n", "only one triangle of these 3 sectors"),
        ("sector,A,B\n", "no sector matrix here"),
        ("", "is empty"),
        pytest.param(("0.1," * 500 + "0.1\n") * 501, "501 sectors; the limit is 500", id="too large"),
    ],
)
def test_a_bad_matrix_is_refused_by_place(text, message):
    with pytest.raises(RiskcoreError, match=f"store.csv.*{message}"):
        read(text)


@given(
    st.lists(st.lists(st.sampled_from(["", "0", "1", "2", "0.5", "A", "x", "Total"]), max_size=4), max_size=5)
)
def test_a_jumble_is_either_read_or_refused_in_words(rows):
    try:
        assert read("\n".join(map(",".join, rows))).store.size <= len(rows)
    except RiskcoreError as error:
        assert str(error).startswith("store.csv")


def test_a_scenario_is_told_from_a_matrix_without_a_telling_name():
    assert is_scenario(InputFile("stdin", b"[store.grid]\nrows = 2"))
    assert not is_scenario(InputFile("stdin", NAMED.encode()))


IN_PER_CENTS = "Chance (%),A,B,C\nA,100,40,0\nB,20,100,50\nC,0,70,100\n"


@pytest.mark.parametrize(
    "text",
    [
        IN_PER_CENTS,
        IN_PER_CENTS.replace("100", ""),
        IN_PER_CENTS.replace("40", "40%"),
        IN_PER_CENTS.replace("Chance (%)", "%").replace("A", "1").replace("B", "2").replace("C", "3"),
        "North depot\n" + IN_PER_CENTS.replace("(%)", "in per cent") + "Total,120,210,150\n",
    ],
)
def test_a_corner_that_says_per_cent_is_heeded(text):
    found = read(text)
    assert found.store.matrix == MATRIX
    assert any("read as per cents" in note for note in found.notes)


def test_per_cents_that_could_be_chances_are_asked_about_and_either_remedy_works():
    text = NAMED.replace("sector", "sector (%)")
    with pytest.raises(RiskcoreError, match=r"row 1: .* 0.4 could be 0.4% or 40%"):
        read(text)
    assert read(text.replace(",1", ",100")).store.matrix[0] == (1, 0.004, 0)
    assert read(text.replace(" (%)", "")).store.matrix == MATRIX


def test_figures_with_their_own_sign_need_no_word_on_the_corner():
    found = read("(%),A,B\nA,1,0.4%\nB,0.4%,1\n")
    assert (found.store.matrix, found.notes) == (((1, 0.004), (0.004, 1)), ())


@pytest.mark.parametrize(
    ("text", "cautioned"),
    [
        ("Chances in %\n" + NAMED, True),
        ("A (%),B (%),C (%)\n" + BARE, True),
        (NAMED + "All in per cent\n", True),
        ("The store is 80 % full\n" + NAMED, False),
    ],
)
def test_per_cent_elsewhere_than_the_corner_gets_a_caution(text, cautioned):
    found = read(text)
    assert found.store.matrix == MATRIX
    assert any("so 0.4 is 40%" in note for note in found.notes) == cautioned


# By hand, the rows add up to 0.27, 0.37 and 0.29, and the columns to 0.36, 0.31 and 0.26.
WITH_TOTALS = "sector,A,B,C,{0}\nA,,0.14,0.13,{1}\nB,0.24,,0.13,{2}\nC,0.12,0.17,,{3}\n{0},{4}\n"


@pytest.mark.parametrize(
    ("totals", "note"),
    [
        (("Total", 0.3, 0.4, 0.3, "0.4,0.3,0.3,1"), "Row 5 holds totals"),
        (("Yhteensä", 0.28, 0.37, 0.29, "0.36,0.32,0.26,0.94"), "Row 5 holds rounded totals"),
        (("Yhteensä", 1.3, 1.4, 1.3, "1.4,1.3,1.3,"), "Row 5 holds rounded totals"),
    ],
)
def test_rounded_totals_are_no_sector(totals, note):
    found = read(WITH_TOTALS.format(*totals))
    assert found.store.names == tuple("ABC")
    assert note in found.notes[0]


def test_a_sector_that_is_near_the_totals_stays_with_a_caution_and_either_remedy_works():
    text = WITH_TOTALS.format("D", 0.28, 0.37, 0.29, "0.36,0.32,0.26,")
    assert (read(text).store.size, "could be rounded totals" in read(text).notes[0]) == (4, True)
    assert read(text.replace("D", "Total")).store.size == 3
    marked = read(text.replace(",,", ",1,").replace(",\n", ",1\n"))
    assert (marked.store.size, "totals" in marked.notes[0]) == (4, False)


@pytest.mark.parametrize("size", range(2, 9))
def test_a_store_of_small_equal_chances_has_no_totals(size):
    text = "\n".join(",".join(map(str, row)) for row in 0.1 * (1 - np.eye(size)))
    assert (read(text).store.size, read(text).notes) == (size, ())
