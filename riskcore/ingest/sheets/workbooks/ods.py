"""A survey of an ODS workbook's XML (OpenDocument 1.3, part 3)."""

import datetime as dt
from itertools import product
from xml.etree import ElementTree
from zipfile import ZipFile

from riskcore.ingest.sheets.sheet import UNCALCULATED, is_error
from riskcore.ingest.sheets.workbooks.survey import Survey, refuse_sprawl

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_USUAL_FIRST_DAY = "1899-12-30"


def survey_ods(archive: ZipFile, file_name: str) -> Survey:
    survey, name, row, widest = Survey(), "", 0, 0
    with archive.open("content.xml") as xml:
        for event, element in ElementTree.iterparse(xml, ("start", "end")):
            if (event, element.tag) == ("start", f"{_TABLE}table"):
                name, row, widest = element.get(f"{_TABLE}name", ""), 0, 0
                survey.errors[name], survey.merged[name] = {}, []
            elif element.tag == f"{_TABLE}null-date":
                first_day = dt.date.fromisoformat(element.get(f"{_TABLE}date-value", _USUAL_FIRST_DAY)[:10])
                survey.days_late = (first_day - dt.date.fromisoformat(_USUAL_FIRST_DAY)).days
            elif (event, element.tag) == ("end", f"{_TABLE}table-row"):
                rows, column = range(row, row + _number(element, "rows-repeated")), 0
                for cell in element:
                    columns = range(column, column + _number(cell, "columns-repeated"))
                    error = _error(cell)
                    if error or cell.get(f"{_OFFICE}value-type"):
                        widest = max(widest, columns.stop)
                        refuse_sprawl(f'{file_name}, sheet "{name}"', rows.stop, widest)
                    if error:
                        survey.errors[name] |= dict.fromkeys(product(rows, columns), error)
                    if (height := _number(cell, "rows-spanned")) > 1:
                        survey.merged[name].append(((row, column), (row + height - 1, column)))
                    column = columns.stop
                row = rows.stop
                element.clear()
    return survey


def _number(element: ElementTree.Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))


def _error(cell: ElementTree.Element) -> str | None:
    marked = cell.get(f"{_CALC}value-type") == "error"
    if not marked and cell.get(f"{_TABLE}formula") is None:
        return None
    paragraphs = cell.findall("{*}p")
    shown = "".join(text for paragraph in paragraphs for text in paragraph.itertext())
    if is_error(shown):
        return shown
    if marked:
        return "#VALUE!"
    # A formula that gave an empty text has no value either, but it has its empty paragraph.
    stored = any(key.startswith(_OFFICE) and key.endswith("value") for key in cell.attrib)
    return None if stored or paragraphs else UNCALCULATED
