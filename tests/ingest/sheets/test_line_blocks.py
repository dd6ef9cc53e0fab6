"""Wherever a file is cut, and whichever parser takes a piece, the cells are those of one plain reading.

Expected values come from the standard library's `csv`, run once over the whole text.
"""

import csv
import io
import subprocess
import sys
import threading
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskcore import RiskcoreError
from riskcore.demo.airline import FILES
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.reading import read_files
from riskcore.ingest.sheets import arrow_parser, line_blocks
from riskcore.ingest.sheets.delimited import DelimitedSheet
from riskcore.ingest.sheets.sheet import Selection
from riskcore.progress import unwatched
from tests.ingest.files import counts, read, text

EVERYTHING = Selection(1, 3, (0, 1, 2), labels=frozenset(), varied=frozenset({0}), compared=True)
SOUND = ["", "a", "птах", " b ", '"c,d"', '"say ""e"""', '"two\nlines"', '"f\r\n\r\ng"', '""']
ODD = ['5" wing', ' "h"', ' "i,j"', '"k"l', '"never closed', 'closed"', '"bare\rreturn"', "\ufeffm"]
LOG = "date,aerodrome,bird notes\n"


def in_pieces_of(size):
    return mock.patch.object(line_blocks, "PIECE_BYTES", size)


def plain_reading(content):
    """Rows of three cells; None if one is wider, or runs over several lines and is badly quoted."""
    lines = [line.lstrip("\ufeff") for line in io.StringIO(content, newline="")]
    reader, rows, start = csv.reader(lines, skipinitialspace=True), [], 0
    for row in reader:
        if reader.line_num - start > 1:
            try:
                next(csv.reader(lines[start:], skipinitialspace=True, strict=True))
            except csv.Error:
                return None
        if any(map(str.strip, row[3:])):
            return None
        rows.append(trimmed([*row, "", "", ""][:3]))
        start = reader.line_num
    return rows


def trimmed(row):
    return [cell.replace("\r", "\n").strip(" \ufeff\n") for cell in row]


@st.composite
def bodies(draw):
    cells = st.sampled_from(draw(st.sampled_from([SOUND, SOUND * 5 + ODD])))
    row = st.one_of(*[st.lists(cells, min_size=3, max_size=3)] * 5, st.lists(cells, max_size=4))
    newline = draw(st.sampled_from(["\n", "\r\n", "\r"]))
    return newline.join(map(",".join, draw(st.lists(row, max_size=14)))) + draw(
        st.sampled_from(["", newline])
    )


@settings(max_examples=400)
@given(bodies(), st.integers(70, 300), st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]))
def test_the_cells_do_not_depend_on_the_cuts(body, size, encoding):
    expected = plain_reading(body)
    try:
        with in_pieces_of(size):
            sheet = DelimitedSheet(text("sep=,\nx,y,z\n" + body, encoding=encoding))
        with sheet.reading(EVERYTHING) as to_come:
            cells = to_come(unwatched)
    except RiskcoreError:
        assert expected is None
    else:
        assert [trimmed(row) for row in zip(*(c.to_pylist() for c in cells.columns), strict=True)] == expected
        assert len(cells.digests) == len(expected)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("size", [64, 150, 2**22])
@pytest.mark.parametrize("id_column", ["", ",id"])
def test_identical_rows_are_found_across_pieces_of_every_kind(newline, size, id_column):
    rows = ["2021-05-20,A,plain", '2021-05-20,A,"two\nlines"', '2021-05-20,A,"two\nothers"', "2021-05-21,B,"]
    rows = [row + "," * bool(id_column) for row in rows]
    content = "\n".join([LOG.strip() + id_column, *rows * 5, "Total,20"]).replace("\n", newline)
    with in_pieces_of(size):
        dataset, account = read(content)
    assert len(dataset.records) == 20
    assert "16 rows with no record id are identical" in account.text()  # 20 rows of 4 kinds


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("2021-05-20,A,x,stray", 'row 152: "stray" stands beyond'),
        ('2021-05-20,A,"never closed', "row 152: a quotation mark opens here"),
        ("2021-15-40,A,x", 'row 152, column "date"'),
    ],
)
def test_a_fault_in_a_late_piece_names_its_row(fault, words):
    sound = '2021-05-20,A,"two\nlines"\n' * 150
    with in_pieces_of(200), pytest.raises(RiskcoreError, match=words):
        read(f"{LOG}{sound}{fault}\n{sound}")


def test_a_space_before_a_quoted_cell_is_no_part_of_it():
    assert counts('month, aerodrome, movements, strikes\n2021-05, "UKBB", 10, 1') == [
        ("2021-05", "UKBB", 10, 1, 0)
    ]


def test_an_odd_row_sends_only_its_own_piece_the_slow_way():
    content = LOG + '2021-05-20,A,"two\nlines"\n' * 200 + "Total,200\n"
    with in_pieces_of(500), mock.patch.object(arrow_parser, "decoded", wraps=arrow_parser.decoded) as quick:
        assert counts(content) == [("2021-05", "A", None, 200, 0)]
    assert sum(call.args[0].num_rows for call in quick.call_args_list) >= 180  # a piece holds 20 rows


def test_progress_rises_to_one():
    shares = []
    with in_pieces_of(100):
        read_files(
            [text(LOG + "2021-05-20,A,x\n" * 50)], ImportMapping(), lambda _, share: shares.append(share)
        )
    assert len(shares) > 5
    assert shares == sorted(shares)
    assert shares[-1] == 1


def test_no_parser_outlives_a_refusal():
    before = set(threading.enumerate())
    with in_pieces_of(100), pytest.raises(RiskcoreError, match=r"file2\.csv"):
        read(LOG + "2021-05-20,A,x\n" * 5000, "this,is\nno,table")
    assert set(threading.enumerate()) <= before


def run(script, *arguments):
    done = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_a_file_on_disk_reads_as_an_upload_does(tmp_path):
    content = LOG + '2021-05-20,A,"two\nlines"\n2021-06-01,B,x\n' * 40 + "Total,80\n"
    (tmp_path / "log.csv").write_bytes(content.encode())
    with in_pieces_of(100):
        assert counts(tmp_path / "log.csv") == [("2021-05", "A", None, 40, 0), ("2021-06", "B", None, 40, 0)]


def test_more_files_are_read_than_may_be_open_at_once(tmp_path):
    pytest.importorskip("resource", reason="the limit is set in a way that only Unix has")
    for number in range(40):
        (tmp_path / f"{number}.csv").write_text(f"{LOG}2021-05-20,Field {number},x\n", encoding="utf-8")
    script = """
import resource, sys
from riskcore.ingest import read_counts

resource.setrlimit(resource.RLIMIT_NOFILE, (30, 30))
print(read_counts(*sys.argv[1:])["strikes"].sum())
"""
    assert run(script, *tmp_path.iterdir()) == "40\n"


def test_a_command_starts_parsing_before_it_loads_pandas():
    script = """
import sys
from riskcore.cli.app import main
from riskcore.ingest.sheets.delimited import DelimitedSheet

def reading(*given, real=DelimitedSheet.reading):
    print("pandas" in sys.modules)
    return real(*given)

DelimitedSheet.reading = reading
main(["assess", *sys.argv[1:]])
"""
    assert run(script, *FILES).startswith("False\nFalse\n")
