"""Invented workbooks with errors, formulas, merged cells and hidden sheets, from each format's own writer."""

import datetime as dt
import io

import openpyxl
import xlwt
from odf import opendocument, style, table, text
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from riskcore.ingest.sheets.input_file import InputFile

FORMS = ["xlsx", "xls", "ods"]
ABOVE = object()
"""The cell is merged with the one above it."""


def book(form, sheets, hidden=(), in_1904=False):
    """A text that starts with "#" is an error, and one with "=" a formula that was never calculated."""
    stream = io.BytesIO()
    {"xlsx": _xlsx, "xls": _xls, "ods": _ods}[form](sheets, hidden, in_1904).save(stream)
    return InputFile(f"book.{form}", stream.getvalue())


def _cells(rows):
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            below = [*(other[column] is ABOVE for other in rows[row + 1 :]), False]
            yield row, column, cell, row + below.index(False)


def _xlsx(sheets, hidden, in_1904):
    made = openpyxl.Workbook()
    made.remove(made.active)
    if in_1904:
        made.epoch = CALENDAR_MAC_1904
    for name, rows in sheets.items():
        sheet = made.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row, column, cell, last in _cells(rows):
            if cell is not ABOVE and cell != "":
                sheet.cell(row + 1, column + 1, cell)
                if last > row:
                    sheet.merge_cells(None, row + 1, column + 1, last + 1, column + 1)
    return made


def _xls(sheets, hidden, in_1904):
    made = xlwt.Workbook()
    made.dates_1904 = in_1904
    for name, rows in sheets.items():
        sheet = made.add_sheet(name)
        sheet.visibility = int(name in hidden)
        for row, column, cell, last in _cells(rows):
            if str(cell).startswith("#"):
                sheet.row(row).set_cell_error(column, {"#REF!": 23, "#N/A": 42}[cell])
            elif cell is not ABOVE:
                look = xlwt.easyxf(num_format_str="yyyy-mm-dd" if isinstance(cell, dt.date) else "General")
                value = xlwt.Formula(cell[1:]) if str(cell).startswith("=") else cell
                sheet.write_merge(row, last, column, column, value, look)
    return made


def _ods(sheets, hidden, in_1904):
    made = opendocument.OpenDocumentSpreadsheet()
    unseen = style.Style(name="unseen", family="table")
    unseen.addElement(style.TableProperties(display="false"))
    made.automaticstyles.addElement(unseen)
    if in_1904:
        settings = table.CalculationSettings()
        settings.addElement(table.NullDate(datevalue="1904-01-01"))
        made.spreadsheet.addElement(settings)
    for name, rows in sheets.items():
        sheet = table.Table(name=name, **({"stylename": unseen} if name in hidden else {}))
        for row, column, cell, last in _cells(rows):
            if column == 0:
                sheet.addElement(table.TableRow())
            sheet.lastChild.addElement(_ods_cell(cell, last - row + 1))
        made.spreadsheet.addElement(sheet)
    return made


def _ods_cell(cell, height):
    if cell is ABOVE:
        return table.CoveredTableCell()
    if isinstance(cell, dt.date):
        about = {"valuetype": "date", "datevalue": cell.isoformat()}
    elif not isinstance(cell, str):
        about = {"valuetype": "float", "value": cell}
    elif cell.startswith("=") or not cell:
        return table.TableCell(**({"formula": f"of:{cell}"} if cell else {}))
    elif cell.startswith("#"):
        about = {"valuetype": "float", "value": 0, "formula": "of:=NA()"}  # as Excel and OpenOffice save it
    else:
        about = {"valuetype": "string"}
    made = table.TableCell(numberrowsspanned=height, **about)
    made.addElement(text.P(text=str(cell)))
    return made
