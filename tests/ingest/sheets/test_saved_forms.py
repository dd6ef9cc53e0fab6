"""One invented table, saved in the ways that people save it, must always read the same."""

import datetime as dt

import pytest

from riskcore import RiskcoreError
from tests.ingest.files import counts, delimited, read, workbook

HEADER = ["month", "aerodrome", "movements", "strikes", "incidents"]
ROWS = [("2021-05", "UKBB", 12280, 19, 0), ("2021-05", "UKLL", 900, 0, 1), ("2021-06", "UKBB", 13000, 7, 2)]


def with_column(position, values):
    return [
        HEADER,
        *([*row[:position], value, *row[position + 1 :]] for row, value in zip(ROWS, values, strict=True)),
    ]


@pytest.mark.parametrize("delimiter", [",", ";", "\t", "|"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1251"])
@pytest.mark.parametrize(
    "header",
    [
        [" MONTH ", "Airport", "Total Movements", "No. of bird strikes", "Incidents"],
        ["Месяц", "Аэродром", "Количество ВПО", "Столкновения с птицами", "Инциденты"],
        ["Місяць", "Аеропорт", "Злітно-посадкові операції", "Зіткнення", "Інциденти"],
    ],
)
def test_encodings_delimiters_and_languages(delimiter, encoding, header):
    assert counts(delimited([header, *ROWS], delimiter, encoding)) == ROWS


@pytest.mark.parametrize("form", ["xlsx", "xls", "ods"])
def test_every_sheet_of_a_workbook_is_considered(form):
    book = workbook(
        {
            "Read me": [["Prepared for the meeting"]],
            "May": [HEADER, *ROWS[:2]],
            "June": [["Title"], HEADER, ROWS[2]],
        },
        form,
    )
    assert counts(book) == ROWS
    assert f'Skipped book.{form}, sheet "Read me"' in read(book)[1].text()


@pytest.mark.parametrize(
    ("may", "june"),
    [
        ("05/2021", "06/2021"),
        ("May-21", "Jun-21"),
        ("май 2021", "Июнь 2021 г."),
        ("травень 2021", "черв. 2021"),
        ("01.05.2021", "01.06.2021"),
        ("5/1/21", "6/1/21"),
        ("44317", "44348"),
        ("202105", "202106"),
        ("2021-05-01 00:00:00", "2021-06-01T00:00:00Z"),
        ("31/05/2021", "30/06/2021"),
        ("05.21", "06.21"),
    ],
)
def test_ways_to_write_a_month(may, june):
    assert counts(delimited(with_column(0, [may, may, june]))) == ROWS


def test_real_excel_dates():
    may, june = dt.datetime(2021, 5, 1), dt.datetime(2021, 6, 1)
    assert counts(workbook({"Sheet": with_column(0, [may, may, june])})) == ROWS


@pytest.mark.parametrize(
    ("delimiter", "movements"),
    [
        (",", ["12,280", "900", "13,000"]),
        (";", ["12.280", "900", "13.000"]),
        (";", ["12 280", "900", "13\u00a0000"]),
        (";", ["12280,0", "900,0", "13000,0"]),
        (";", ["12.280,00", "900,00", "13.000,00"]),
        (",", ["1.228E4", "900.0", "13'000"]),
    ],
)
def test_ways_to_write_a_number(delimiter, movements):
    assert counts(delimited(with_column(2, movements), delimiter)) == ROWS


@pytest.mark.parametrize(
    "total", [["Total", "", 26180, 26, 3], ["", "Итого", 26180, 26, 3], ["", "", 26180, 26, 3]]
)
def test_titles_blanks_totals_and_notes_are_accounted_for(total):
    rows = [
        ["Bird strikes by month"],
        [],
        [*HEADER, "", ""],
        ROWS[0],
        [],
        [" 2021-05 ", "ukll ", 900, "", 1],
        HEADER,
        ROWS[2],
    ]
    file = delimited([*rows, total, ["Source: the operations department"]], ";", before="sep=;\r\n")
    assert counts(file) == ROWS
    sheet = read(file)[1].sheets[0]
    assert (sheet.rows_read, sheet.rows_counted, sheet.rows_set_aside) == (7, 3, 4)
    assert "1 empty count cell" in " ".join(sheet.notes)


def test_a_western_code_page_keeps_its_accents():
    assert (
        counts(delimited([HEADER, ("2021-05", "Zürich Süd", 10, 1, 0)], encoding="cp1252"))[0][1]
        == "Zürich Süd"
    )


def test_flights_total_strikes_and_a_missing_aerodrome_column():
    assert counts("month,flights,total_strikes,incidents\n2021-05,6140,21,2") == [
        ("2021-05", "ALL", 12280, 19, 2)
    ]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (with_column(3, [1, -2, 3]), 'file.csv, row 3, column "strikes": "-2" is negative'),
        (with_column(3, [1, 2, 0.5]), 'row 4, column "strikes": "0.5" is not a whole number'),
        (with_column(2, [1, "many", 3]), 'row 3, column "movements": "many" is not a number'),
        (
            with_column(0, ["2021-05", "2021-13", "2021-06"]),
            'row 3, column "month": "2021-13" is not a month',
        ),
        (with_column(0, ["2021-05", "", "2021-06"]), 'row 3, column "month": the empty cell is not a month'),
        (with_column(1, ["UKBB", "ukbb", "UKBB"]), "row 3.* twice: it is in row 2 too"),
        (with_column(1, ["UKBB", "KBP", "UKBB"]), "row 3.* appears twice"),
        ([row[1:] for row in [HEADER, *ROWS]], 'no column "month"'),
        ([["day", "day"], ["2021-05-20", "2021-05-21"]], 'could both be "date"'),
        (
            [HEADER, ["", "", "thousands", "", ""], *ROWS],
            'row 2, column "movements": "thousands" looks like a unit',
        ),
        (
            [["aerodrome", "2021-05"], ["", "(flights)"], ["A", 5]],
            'row 2, column "2021-05": .* looks like a unit',
        ),
        ([HEADER], "empty"),
        ([], "empty"),
        (
            [["month", "movements", "total_strikes", "incidents"], ["2021-05", 5, 1, 2]],
            "less than the graver",
        ),
        ([["month", "movements", "strikes", "Strikes"], ["2021-05", 5, 1, 2]], "could both be"),
    ],
)
def test_bad_input_names_its_place(rows, words):
    with pytest.raises(RiskcoreError, match=words):
        read(delimited(rows))
