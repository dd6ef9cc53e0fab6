"""The renderers, on an invented document that has one of every block."""

import datetime as dt
import io
import math

import openpyxl
import pandas as pd
import plotly.graph_objects as go
import pytest

from riskcore.charts import Band, BarChart, LineChart, Series
from riskcore.palette import BLUE, GREY
from riskcore.review.document import blocks
from riskcore.review.document.document import Document, Section
from riskcore.review.document.rendering import MEDIA_TYPES, render
from riskcore.review.document.tables import sheet, table
from tests.review.reading import pages, words

TYPED = "<b>#[$\\x$]=1+1"
SERIES = [Series(TYPED, [1, math.nan, 3], BLUE, marked=True), Series("_b", [2, 2, None], GREY)]
CHARTS = [
    LineChart(["a", "b", TYPED], SERIES, TYPED),
    LineChart(["a", "b", "c"], SERIES[:1], "Rate", [Band(0.5, 2, "low", GREY), Band(2, 9, "high", BLUE)]),
    BarChart(["a", "b", TYPED], SERIES, "Loaves"),
    BarChart(["a", "b", TYPED], SERIES, "Loaves", horizontal=True),
]
ROWS = pd.DataFrame({"name": [f"cell {TYPED}", "b", "c"], "date": "2021-05-20", "part": [0.25, None, 1]})
LABELS = {"name": "Name", "date": "Date", "part": "Share"}
CELL = blocks.MatrixCell(name="Burnt", tolerability="tolerable", value="7")
EVERYTHING = Document(
    title="Bakery",
    mark="Invented & so on",
    front=[
        blocks.text(f"lead {TYPED}", style="lead"),
        blocks.Tiles(tiles=[blocks.Tile(label="Loaves", value="12", notes=[f"note {TYPED}"])]),
        blocks.Matrix(columns=["Crust"], rows=[blocks.MatrixRow(label="Often", cells=[CELL])]),
        blocks.HeatGrid(columns=["Jan", "Feb"], rows=["Rye"], values=[[2, None]], texts=[["2", "–"]]),
        blocks.Picture(svg='<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 1"/>'),
    ],
    sections=[
        Section(
            title="Charts",
            blocks=[blocks.Beside(blocks=[blocks.Chart(chart=chart) for chart in CHARTS[::2]])],
        ),
        Section(
            title="More", blocks=[blocks.Chart(chart=chart) for chart in CHARTS[1::2]], stays_with_next=True
        ),
        Section(
            title="Lists",
            blocks=[
                blocks.Together(blocks=[blocks.heading("Kept"), blocks.Bullets(lines=[f"line {TYPED}"])]),
                table(ROWS, LABELS, most=2, shares=["part"]),
                blocks.Form(fields={"Baker": f"field {TYPED}", "Signed": ""}),
            ],
        ),
    ],
    sheets=[sheet("All: loaves?", ROWS, LABELS, shares=["part"])],
)


@pytest.mark.parametrize("form", MEDIA_TYPES)
def test_every_form_says_everything_as_typed(form):
    said = words(render(EVERYTHING, form), form)
    for line in (
        *(f"{block} {TYPED}" for block in ("lead", "note", "line", "cell", "field")),
        "Burnt",
        "25%",
    ):
        assert line in said


def test_a_document_survives_json():
    assert Document.model_validate_json(EVERYTHING.model_dump_json()) == EVERYTHING


@pytest.mark.parametrize("lines", [1, 62, 300])
def test_the_front_is_one_page_however_long(lines):
    front = [blocks.Bullets(lines=[f"Line {number}." for number in range(lines)])]
    (only,) = pages(render(Document(title="Sheet", front=front), "pdf"))
    assert f"Line {lines - 1}." in only
    longer = Document(title="Sheet", front=front, sections=[Section(title="Overleaf", blocks=[])])
    assert ["Overleaf" in page for page in pages(render(longer, "pdf"))] == [False, True]


def test_a_printed_table_says_what_it_leaves_out_and_a_sheet_leaves_out_nothing():
    assert table(ROWS, LABELS, most=2).more == "And 1 more: the XLSX pack lists them all."
    assert table(ROWS, LABELS, most=3).more == ""
    assert table(ROWS.head(0), LABELS, empty="None.") == blocks.text("None.")
    first = openpyxl.load_workbook(io.BytesIO(render(EVERYTHING, "xlsx"))).worksheets[0]
    day = dt.datetime(2021, 5, 20)
    assert [row[1:3] for row in first.values][1:] == [(day, 0.25), (day, None), (day, 1)]


@pytest.mark.parametrize("chart", CHARTS)
def test_a_chart_on_screen_keeps_its_gaps_and_shows_no_markup(chart):
    trace = go.Figure(chart.for_plotly()).data[0]
    assert (1, None, 3) in (trace.x, trace.y)
    assert trace.name.startswith("&lt;b&gt;")


@pytest.mark.parametrize("paragraphs", range(36, 52, 3))
def test_a_form_to_sign_is_never_split_between_pages(paragraphs):
    form = blocks.Form(fields=dict.fromkeys(["Attendees", "Decisions", "Gaps", "Signed by", "Signed on"], ""))
    long = Section(title="Method", blocks=[*(blocks.text(f"Line {n}") for n in range(paragraphs)), form])
    printed = pages(render(Document(title="Bakery", sections=[long]), "pdf"))
    assert "Attendees Decisions Gaps Signed by Signed on" in printed[-1]


def test_a_workbooks_row_is_as_tall_as_its_wrapped_text():
    """By hand: a column holds 70 letters a line, and a line is 15 points."""
    texts = pd.DataFrame({"name": ["short", "word " * 40, "two\nlines"]})
    document = Document(title="Bakery", sheets=[sheet("Notes", texts, {"name": "Name"})])
    rows = openpyxl.load_workbook(io.BytesIO(render(document, "xlsx")))["Notes"].row_dimensions
    assert [rows[number].height or 15 for number in (2, 3, 4)] == [15, 45, 30]
