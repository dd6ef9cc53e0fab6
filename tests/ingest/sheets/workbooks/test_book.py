"""What a spreadsheet shows is what is read, in XLSX, XLS and ODS alike."""

import datetime as dt
import io
import zipfile

import pytest
import xlsxwriter

from riskcore import RiskcoreError
from riskcore.ingest.sheets.containers import read_sheets
from riskcore.ingest.sheets.input_file import InputFile
from riskcore.ingest.sheets.sheet import UNCALCULATED
from tests.ingest.files import counts, read, zipped
from tests.ingest.sheets.workbooks.books import ABOVE, FORMS, book

COUNTS = ["month", "aerodrome", "movements", "strikes", "incidents"]
LOG = ["date", "aerodrome", "severity"]
each_form = pytest.mark.parametrize("form", FORMS)


def rewritten(file, member, old, new):
    with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    assert old in members[member]
    return zipped(members | {member: members[member].replace(old, new)}, file.name)


@each_form
@pytest.mark.parametrize(("cell", "shown"), [("#REF!", "#REF!"), ("#N/A", "#N/A"), ("=1+2", UNCALCULATED)])
def test_a_count_in_error_is_named_and_is_never_zero(form, cell, shown):
    rows = [[""] * 6, ["", *COUNTS], ["", "2021-05", "A", 100, 2, 0], ["", "2021-06", "A", 100, 2, cell]]
    with pytest.raises(RiskcoreError, match=f'sheet "Two", row 4, column "incidents": "{shown}"'):
        read(book(form, {"One": [["Notes"]], "Two": rows}))


@each_form
def test_an_error_in_a_total_or_an_unused_column_stops_nothing(form):
    rows = [[*COUNTS, "rate"], ["2021-05", "A", 100, 2, 0, "#REF!"], ["Total", "", "=1+2", "=1+2", 0, ""]]
    assert counts(book(form, {"Sheet": rows})) == [("2021-05", "A", 100, 2, 0)]


@pytest.mark.parametrize(("stored", "shown"), [((0, 0), [UNCALCULATED] * 2), ((0, 3), ["0", "3"])])
def test_zeros_that_stand_in_for_uncalculated_formulas_are_no_values(stored, shown):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as made:
        sheet = made.add_worksheet()
        for column, value in enumerate(stored):
            sheet.write_formula(0, column, "=C1", None, value)
    assert read_sheets(InputFile("book.xlsx", stream.getvalue()))[0].head == [shown]


@pytest.mark.parametrize(
    ("cell", "shown"),
    [
        ('<c r="B1"><f t="shared" si="0"/></c>', UNCALCULATED),
        ('<c r="B1"><f t="array" ref="B1">SUM(1,2)</f><v/></c>', UNCALCULATED),
        ('<c t="str" r="B1"><f>C1</f></c>', UNCALCULATED),
        ('<c t="e"><v>#DIV/0!</v></c>', "#DIV/0!"),
        ('<c r="B1" t="str"><f>""</f><v></v></c>', ""),
    ],
)
def test_ways_in_which_xlsx_stores_a_formula(cell, shown):
    file = book("xlsx", {"Sheet": [["a", 7, "c"]]})
    file = rewritten(file, "xl/worksheets/sheet1.xml", b'<c r="B1" t="n"><v>7</v></c>', cell.encode())
    assert read_sheets(file)[0].head == [["a", shown, "c"]]


def test_an_xls_formula_may_give_an_empty_text():
    assert read_sheets(book("xls", {"Sheet": [["a", '=IF(1,"",2)', "c"]]}))[0].head == [["a", "", "c"]]


@each_form
def test_a_merged_cell_holds_for_all_its_rows(form):
    rows = [LOG, ["2021-05-20", "A", "incident"], ["2021-05-21", ABOVE, ABOVE], [ABOVE, "B", ABOVE]]
    assert counts(book(form, {"Sheet": rows})) == [("2021-05", "A", None, 0, 2), ("2021-05", "B", None, 0, 1)]


@each_form
def test_a_record_that_is_two_rows_high_counts_once(form):
    rows = [LOG, ["2021-05-20", "A", "incident"], [ABOVE] * 3, ["2021-05-21", "A", "strike"]]
    assert counts(book(form, {"Sheet": rows})) == [("2021-05", "A", None, 1, 1)]


@each_form
def test_merged_traffic_counts_once_for_each_month_that_it_covers(form):
    rows = [
        [*COUNTS[:4], "operator"],
        ["2021-05", "A", 100, 2, "One"],
        [ABOVE, ABOVE, ABOVE, 3, "Two"],
        ["2021-06", ABOVE, ABOVE, 1, "One"],
    ]
    file = book(form, {"Sheet": rows})
    assert counts(file) == [("2021-05", "A", 100, 5, 0), ("2021-06", "A", 100, 1, 0)]
    assert '"100" is from row 2, counts in full for each' in read(file)[1].text()


@each_form
def test_a_hidden_sheet_is_left_out_with_a_note(form):
    rows = [LOG, ["2021-05-20", "A", "strike"]]
    file = book(form, {"Log": rows, "Old": rows}, hidden=["Old"])
    assert counts(file) == [("2021-05", "A", None, 1, 0)]
    assert f'Left out book.{form}, sheet "Old", which is hidden' in read(file)[1].text()
    with pytest.raises(RiskcoreError, match=r'sheet "Old": the sheet is hidden.* Unhide it'):
        read(book(form, {"Empty": [], "Old": rows}, hidden=["Old"]))
    with pytest.raises(RiskcoreError, match='sheet "Old", which is hidden'):
        read(book(form, {"Chart": [["This year"]], "Old": rows}, hidden=["Old"]))


@each_form
@pytest.mark.parametrize(("in_1904", "number"), [(True, 42875), (False, 44337.5)])
def test_a_bare_date_number_counts_from_the_workbook_s_first_day(form, in_1904, number):
    """21 May 2021 is 42,875 days after 1 January 1904, and 44,337 after 30 December 1899."""
    rows = [["date", "aerodrome", "movements"], [dt.date(2021, 5, 20), "A", 40000], [number, "A", 1]]
    assert counts(book(form, {"Sheet": rows}, in_1904=in_1904)) == [("2021-05", "A", 40001, 0, 0)]


def test_repeated_cells_cannot_make_an_ods_sheet_endless():
    file = book("ods", {"Sheet": [list("abcdefghij") * 10]})
    row = b'<table:table-row table:number-rows-repeated="1000000">'
    with pytest.raises(RiskcoreError, match="spans 1,000,000 rows by 51 columns"):
        read(rewritten(file, "content.xml", b"<table:table-row>", row))
