"""A workbook's sheets, with the cells in error put back."""

from typing import Any
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, SheetMetadata, SheetTypeEnum, SheetVisibleEnum

from riskcore.errors import RiskcoreError
from riskcore.ingest.sheets.grid import GridSheet
from riskcore.ingest.sheets.input_file import InputFile
from riskcore.ingest.sheets.sheet import Sheet
from riskcore.ingest.sheets.workbooks.ods import survey_ods
from riskcore.ingest.sheets.workbooks.survey import Survey
from riskcore.ingest.sheets.workbooks.xls import survey_xls
from riskcore.ingest.sheets.workbooks.xlsx import survey_xlsx


def workbook_sheets(source: InputFile) -> list[Sheet]:
    try:
        zipped = source.read(2) == b"PK"
        survey = _survey_zipped(source) if zipped else None  # first, since it refuses what would not fit
        with source.open() as stream:
            book = CalamineWorkbook.from_filelike(stream)
        if not zipped:
            survey = survey_xls(source.read(), book.sheet_names)
        return [
            _sheet(source.name, book, about, survey)
            for about in book.sheets_metadata
            if about.typ == SheetTypeEnum.WorkSheet
        ]
    except (RiskcoreError, KeyboardInterrupt):
        raise
    except BaseException:  # on a damaged file the Rust reader may panic, which is no `Exception`
        raise RiskcoreError(
            f"{source.name} is damaged, protected by a password, or not a spreadsheet. "
            "Open it and save it again as XLSX or CSV, with no password."
        ) from None


def _survey_zipped(source: InputFile) -> Survey | None:
    """None for XLSB."""
    with source.open() as stream, ZipFile(stream) as archive:
        if "xl/workbook.xml" in archive.namelist():
            return survey_xlsx(archive, source.name)
        return survey_ods(archive, source.name) if "content.xml" in archive.namelist() else None


def _sheet(file_name: str, book: CalamineWorkbook, about: SheetMetadata, survey: Survey | None) -> Sheet:
    name, found = about.name, survey or Survey()
    values = book.get_sheet_by_name(name)
    rows: list[list[Any]] = values.to_python(skip_empty_area=False)
    for (row, column), error in found.errors.get(name, {}).items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = error
    merged = values.merged_cell_ranges or found.merged.get(name, [])
    sheet = GridSheet(f'{file_name}, sheet "{name}"', name, "workbook", rows, merged, found.days_late)
    sheet.hidden = about.visible != SheetVisibleEnum.Visible
    if survey is None:
        sheet.notes = [
            "In this format, merged cells and cells in error read as empty. Save it as XLSX to be sure."
        ]
    return sheet
