"""What a rendered document or a page says."""

import html
import io
import re

import openpyxl
import pandas as pd
import pypdf


def pages(content):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(io.BytesIO(content)).pages]


def words(content, form):
    if form == "pdf":
        return " ".join(pages(content))
    if form == "html":
        body = content.decode().partition("<body>")[2].partition("<script>")[0]
        return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", body)).split())
    book = openpyxl.load_workbook(io.BytesIO(content))
    return " ".join(
        cell.value for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "s"
    )


def on_page(app):
    """The texts of a page's main column, as a visitor reads them."""
    return [text.value.replace("\\", "").replace("\u2060", "") for text in app.main.markdown]


def short_tables(app):
    """A page's tables of a few rows, as texts under their headings."""
    found = []
    for markup in (element.proto.body for element in app.main.get("html")):
        if "written-table" in markup:
            lines = (re.findall(r">([^<>]*)</t[hd]>", line) for line in markup.split("<tr>")[1:])
            head, *rows = ([*map(html.unescape, cells)] for cells in lines)
            found.append(pd.DataFrame(rows, columns=head))
    return found
