"""A survey of an XLSX workbook's XML (ECMA-376, part 1)."""

import io
import posixpath
import re
from collections.abc import Iterator
from xml.etree import ElementTree
from zipfile import ZipFile

from riskcore.ingest.sheets.sheet import UNCALCULATED
from riskcore.ingest.sheets.workbooks.survey import DAYS_TO_1904, Place, Survey, refuse_sprawl

_FILLED_CELL = re.compile(rb'<(?:\w+:)?c\s[^>]*?\br="([A-Z]+)(\d+)"[^>/]*>')
_ERROR_OR_FORMULA = re.compile(rb"""t=["']e["']|<(?:\w+:)?f[\s>/]""")
_TRUE = ("1", "true")


def survey_xlsx(archive: ZipFile, file_name: str) -> Survey:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    in_1904 = any(part.get("date1904") in _TRUE for part in book.iterfind("{*}workbookPr"))
    survey, results = Survey(days_late=DAYS_TO_1904 * in_1904), {}
    for name, path in _sheet_paths(archive, book):
        xml = archive.read(path)
        refuse_sprawl(f'{file_name}, sheet "{name}"', *_extent(xml))
        if _ERROR_OR_FORMULA.search(xml):
            survey.errors[name], results[name] = _errors_and_results(xml)
    # Some programs store 0 for every formula, and ask for the workbook to be calculated when it is opened.
    stale = any(part.get("fullCalcOnLoad") in _TRUE for part in book.iterfind("{*}calcPr"))
    if stale and all(value == "0" for sheet in results.values() for value in sheet.values()):
        for name, places in results.items():
            survey.errors[name] |= dict.fromkeys(places, UNCALCULATED)
    return survey


def _sheet_paths(archive: ZipFile, book: ElementTree.Element) -> Iterator[tuple[str, str]]:
    members = set(archive.namelist())
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in book.iterfind(".//{*}sheet"):
        link_id = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        path = posixpath.join("xl", targets.get(link_id, "")).lstrip("/")
        if path in members:
            yield sheet.get("name", ""), path


def _extent(xml: bytes) -> tuple[int, int]:
    height, letters = 0, set()
    for cell in _FILLED_CELL.finditer(xml):
        letters.add(cell[1])
        height = max(height, int(cell[2]))
    return height, max((_column_number(column.decode()) for column in letters), default=0)


def _errors_and_results(xml: bytes) -> tuple[dict[Place, str], dict[Place, str]]:
    """The cells with no usable value, and what the other formulas have stored."""
    errors, results = {}, {}
    for place, kind, has_formula, value in _cells(xml):
        if kind == "e":
            errors[place] = value or UNCALCULATED
        elif has_formula and (value or (kind == "str" and value is not None)):
            results[place] = value
        elif has_formula and kind != "inlineStr":
            errors[place] = UNCALCULATED
    return errors, results


def _cells(xml: bytes) -> Iterator[tuple[Place, str | None, bool, str | None]]:
    """A row or a cell that gives no address follows the one before it."""
    row = 0
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        namespace, _, tag = element.tag.rpartition("}")
        if tag == "row":
            row, column = int(element.get("r", row + 1)), 0
            formula, value = (f"{namespace}}}{name}".lstrip("}") for name in "fv")
            for cell in element:
                column = _column_number(cell.get("r", "").rstrip("0123456789")) or column + 1
                yield (
                    (row - 1, column - 1),
                    cell.get("t"),
                    cell.find(formula) is not None,
                    cell.findtext(value),
                )
            element.clear()


def _column_number(letters: str) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number
