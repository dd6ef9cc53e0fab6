"""Any bytes give a table or a clear error, and limits are enforced."""

import gzip
import io
import zipfile

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from riskcore import RiskcoreError
from riskcore.export import to_csv
from riskcore.ingest.sheets import archives, line_blocks
from riskcore.ingest.sheets.input_file import MAX_FILE_BYTES, InputFile
from tests.ingest.files import counts, delimited, read, workbook, zipped

HEADERS = [
    ["month", "aerodrome", "movements", "strikes", "incidents"],
    ["id", "date", "aerodrome", "damage", "effect", "severity", "fatalities"],
    ["year", "month", "day", "airport id", "airport", "species", "operator"],
    ["aerodrome", "year", "2021-05", "Jun"],
    ["year", "month", "carrier", "airport", "arr_flights", "arr_cancelled"],
    ["code", "name", "latitude", "longitude", "aliases"],
    ["month", "UKBB", "UKLL"],
]
CELLS = [
    "",
    "2021-05",
    "2021-05-20",
    "03/04/21",
    "2021",
    "5",
    "0",
    "1,234",
    "-1",
    "1e400",
    "²",
    "٣",
    "ALL",
    "KSMF",
    "SMF",
    "Total",
    "M",
    "May",
    '"',
]
cells = st.sampled_from(CELLS) | st.text(st.characters(codec="utf-8"), max_size=6)


@st.composite
def tables(draw):
    header = draw(st.sampled_from(HEADERS))
    header = draw(
        st.just(header)
        | st.lists(st.sampled_from([name for names in HEADERS for name in names]), min_size=1, max_size=5)
    )
    rows = draw(st.lists(st.lists(cells, min_size=len(header) - 1, max_size=len(header)), max_size=3))
    return delimited(
        [header, *rows], draw(st.sampled_from(",;\t")), draw(st.sampled_from(["utf-8", "utf-16"]))
    )


SOUND = [
    b"month,aerodrome,movements,strikes\n2021-05,A,100,2\n2021-06,A,120,0\n",
    b"id,date,aerodrome,damage\n1,2021-05-20,A,M\n2,2021-05-21,B,\n",
    b"aerodrome,2021-05,2021-06\nA,100,120\n",
    workbook({"Sheet": [HEADERS[0], ["2021-05", "A", 100, 2, 0]]}).content,
    workbook({"Sheet": [HEADERS[0], ["2021-05", "A", 100, 2, 0]]}, "xls").content,
    zipped({"counts.csv": "month,movements,strikes\n2021-05,100,2\n"}).content,
    gzip.compress(b"month,movements,strikes\n2021-05,100,2\n", mtime=0),
    b"<table><tr><td rowspan=2>month<td>movements<tr><td>x<tr><td>2021-05<td>100</table>",
]


@st.composite
def damaged(draw):
    content = draw(st.sampled_from(SOUND))
    start = draw(st.integers(0, len(content)))
    return InputFile(
        "file", content[:start] + draw(st.binary(max_size=3)) + content[start + draw(st.integers(0, 3)) :]
    )


@settings(max_examples=600)
@example(InputFile("file", b"\xef\xbb\xbf" + gzip.compress(b"month", mtime=0)))
@given(st.binary(max_size=100).map(lambda content: InputFile("file", content)) | tables() | damaged())
def test_any_bytes_give_a_table_or_an_error_that_names_the_file(source):
    try:
        dataset, account = read(source)
    except RiskcoreError as error:
        assert source.name in str(error)
    else:
        assert (dataset.counts.iloc[:, 2:].fillna(0) >= 0).all(axis=None)
        assert len(account.set_aside()) == sum(
            sheet.rows_read - sheet.rows_counted for sheet in account.sheets
        )


def test_a_file_past_the_size_limit_is_refused_unread(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as sparse:
        sparse.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(RiskcoreError, match="the limit is 2,048 MB"):
        read(tmp_path / "huge.csv")


def test_too_many_rows_are_refused(monkeypatch):
    monkeypatch.setattr(line_blocks, "MAX_ROWS", 50)
    with pytest.raises(RiskcoreError, match="more than 50 rows"):
        read("date,aerodrome\n" + "2021-05-20,A\n" * 200)


def test_a_workbook_that_unpacks_too_far_is_refused(monkeypatch):
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 2**20)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("content.xml", b" " * 2**22)
    with pytest.raises(RiskcoreError, match="unpacks to 4 MB"):
        read(InputFile("book.ods", packed.getvalue()))


@pytest.mark.parametrize("name", ["=1+1", "+A", "-B", "@C"])
def test_formula_like_text_is_guarded_in_a_download_and_reads_back(name):
    original = f"month,aerodrome,movements,strikes\n2021-05,{name},10,1"
    download = to_csv(read(original)[0].counts)
    assert f",'{name}," in download
    assert counts(download) == counts(original)
