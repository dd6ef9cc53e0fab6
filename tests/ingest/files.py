"""Invented files, made in memory."""

import csv
import io
import zipfile

import pandas as pd
import xlwt

from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.reading import read_files
from riskcore.ingest.sheets.input_file import InputFile


def text(content, name="file.csv", encoding="utf-8"):
    return InputFile(name, content.encode(encoding))


def delimited(rows, delimiter=",", encoding="utf-8", before="", newline="\r\n"):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter, lineterminator=newline).writerows(rows)
    return text(before + stream.getvalue(), encoding=encoding)


def workbook(sheets, form="xlsx"):
    stream = io.BytesIO()
    if form == "xls":
        book = xlwt.Workbook()
        for name, rows in sheets.items():
            sheet = book.add_sheet(name)
            for number, row in enumerate(rows):
                for column, cell in enumerate(row):
                    sheet.write(number, column, cell)
        book.save(stream)
    else:
        with pd.ExcelWriter(stream, engine={"xlsx": "openpyxl", "ods": "odf"}[form]) as writer:
            for name, rows in sheets.items():
                pd.DataFrame([dict(enumerate(row)) for row in rows], dtype=object).to_excel(
                    writer, sheet_name=name, header=False, index=False
                )
    return InputFile(f"book.{form}", stream.getvalue())


def zipped(members, name="files.zip"):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, content in members.items():
            archive.writestr(path, content)
    return InputFile(name, stream.getvalue())


def read(*files, **mapping):
    """The dataset and the account. A string stands for a CSV's content."""
    sources = [
        text(file, f"file{n}.csv") if isinstance(file, str) else file for n, file in enumerate(files, 1)
    ]
    return read_files(sources, ImportMapping(**mapping)).joined()


def counts(*files, **mapping):
    """Month, aerodrome, movements, strikes and incidents, a tuple a row."""
    table = read(*files, **mapping)[0].counts.iloc[:, :5].astype(object)
    return [tuple(row) for row in table.where(table.notna(), None).to_numpy()]
