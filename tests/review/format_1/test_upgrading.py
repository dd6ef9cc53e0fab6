"""as_released.json holds invented sign-offs, and the packs that release 1.0.0 itself made of them."""

import ast
import io
import json
import sys
from pathlib import Path

import openpyxl
import pytest

from riskcore.review import format_1
from riskcore.review.document.blocks import Chart, flattened
from riskcore.review.pack.building import build_pack
from riskcore.review.report import Report
from tests.review.reading import pages, words

RELEASED = json.loads(Path(__file__).with_name("as_released.json").read_text(encoding="utf-8"))
each_sign_off = pytest.mark.parametrize("name", RELEASED)


def opened(name):
    return Report.model_validate_json(format_1.upgraded(json.dumps(RELEASED[name]["stored"])))


@each_sign_off
def test_the_pack_has_the_releases_words_exactly(name):
    assert words(build_pack(opened(name), "html"), "html") == RELEASED[name]["html"]


@each_sign_off
def test_the_charts_have_the_releases_points(name):
    blocks = flattened([block for section in opened(name).document.sections for block in section.blocks])
    charts = [block.chart for block in blocks if isinstance(block, Chart)]
    drawn = [[[series.name, list(series.values)] for series in chart.series] for chart in charts]
    assert drawn == RELEASED[name]["charts"]


@each_sign_off
def test_the_workbook_has_the_releases_cells(name):
    book = openpyxl.load_workbook(io.BytesIO(build_pack(opened(name), "xlsx")))
    for title, cells in RELEASED[name]["xlsx"].items():
        assert json.loads(json.dumps(list(book[title].values), default=str)) == cells, title


def test_its_first_printed_page_opens_with_its_verdict():
    report = opened("flags and actions")
    assert report.verdict in pages(build_pack(report, "pdf"))[0]


def test_a_bad_month_does_not_become_an_empty_list():
    bad = opened("an accident in counts")
    assert [(finding.kind, finding.text) for finding in bad.findings[:2]] == [
        ("grave_event", "2021-09, QAAA: 1 accident."),
        ("unacceptable", "Act now on the unacceptable risk at QAAA."),
    ]
    assert "gap" in [finding.kind for finding in bad.findings]
    assert opened("a quiet first month").findings == []


def test_it_depends_on_nothing_that_could_change():
    for path in Path(format_1.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                module = getattr(node, "module", node.names[0].name)
                assert module.startswith(format_1.__name__) or module.split(".")[0] in sys.stdlib_module_names
