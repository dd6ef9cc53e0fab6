"""Invented tables in archives and web pages, and files that hold no table."""

import bz2
import gzip
import lzma

import pytest

from riskcore import RiskcoreError
from riskcore.ingest.sheets import archives
from riskcore.ingest.sheets.containers import read_sheets
from riskcore.ingest.sheets.input_file import InputFile
from tests.ingest.files import counts, read, workbook, zipped

MAY = b"month,aerodrome,movements,strikes\n2021-05,UKBB,100,2\n"
JUNE = [["month", "aerodrome", "movements", "strikes"], ["2021-06", "UKBB", 120, 1]]
ROWS = [("2021-05", "UKBB", 100, 2, 0), ("2021-06", "UKBB", 120, 1, 0)]
ACCESS = b"\0\1\0\0Standard ACE DB\0"


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_a_compressed_file_reads(pack):
    assert counts(InputFile("may.csv.gz", pack(MAY))) == ROWS[:1]


def test_every_table_in_an_archive_is_read_once_and_the_rest_is_named():
    file = zipped(
        {
            "export/": "",
            "export/may.csv": MAY,
            "export/spare.csv": MAY,
            "june.zip": zipped({"june.xlsx": workbook({"June": JUNE}).content}).content,
            "__MACOSX/export/._may.csv": b"\0\5\x16\7",
            "export/.DS_Store": b"\0\0\0\1Bud1",
            "guide.pdf": b"%PDF-1.7",
            "readme.html": "<html>",
            "README.txt": '"An open quotation\nof two lines" stops nothing\n',
            "logo.bin": b"\1\2\0\3",
        }
    )
    assert counts(file) == ROWS
    told = read(file)[1].text()
    assert "files.zip, export/may.csv: counts" in told
    assert "export/spare.csv is the same as export/may.csv, so it was read once" in told
    assert "Left out: files.zip, guide.pdf is a PDF" in told
    assert "MACOSX" not in told
    assert "DS_Store" not in told


def test_a_fault_in_an_archive_names_the_member():
    with pytest.raises(RiskcoreError, match=r'files\.zip, b\.csv, row 2, column "strikes"'):
        read(zipped({"a.csv": MAY, "b.csv": MAY.replace(b",2\n", b",-2\n")}))


@pytest.mark.parametrize(
    ("file", "words"),
    [
        (zipped({"a.csv": b"0" * 2**21}), "unpacks to 2 MB; the limit is 1 MB"),
        (InputFile("a.gz", gzip.compress(b"0" * 2**23)), "unpacks to at least 4 MB"),
        (
            zipped({f"{n}.gz": gzip.compress(MAY + b"\n" * (600_000 + n)) for n in range(2)}),
            "the limit is 1 MB",
        ),
        (zipped({f"{n}.csv": MAY for n in range(1001)}), "holds 1,001 files; the limit is 1,000"),
    ],
)
def test_all_that_an_archive_holds_shares_the_limits(monkeypatch, file, words):
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 2**20)
    with pytest.raises(RiskcoreError, match=words):
        read(file)


def with_password(file):
    content = bytearray(file.content)
    content[content.index(b"PK\1\2") + 8] |= 1
    return InputFile(file.name, bytes(content))


@pytest.mark.parametrize(
    ("file", "words"),
    [
        (InputFile("wildlife.accdb", ACCESS), "is an Access database.* External Data"),
        (zipped({"read_me.csv": MAY, "wildlife.accdb": ACCESS}), "wildlife.accdb is an Access database"),
        (InputFile("report.csv", b"%PDF-1.4"), "is a PDF.* CSV or XLSX"),
        (zipped({"1.xml": "<?xml ?>"}, "march.E5X"), r"is an ECCAIRS file \(E5X\).* export the occurrences"),
        (zipped({"1.xml": '<?xml version="1.0"?><SET TaxonomyName="ECCAIRS Aviation">'}), "ECCAIRS file"),
        (zipped({"word/document.xml": ""}, "minutes.docx"), "is a Word document"),
        (InputFile("log.7z", b"7z\xbc\xaf\x27\x1c"), "Unpack it"),
        (InputFile("log.xls", b"<html><p>Please log in"), "a web page with no table"),
        (zipped({}), "is empty"),
        (with_password(zipped({"a.csv": MAY})), "has a password"),
        (InputFile("cut.zip", zipped({"a.csv": MAY}).content[:60]), "is damaged.* Download it again"),
        (InputFile("cut.gz", gzip.compress(MAY)[:30]), "is damaged"),
        (InputFile("deep.gz", gzip.compress(gzip.compress(gzip.compress(gzip.compress(MAY))))), "too many"),
    ],
)
def test_what_cannot_be_read_is_named_with_its_remedy(file, words):
    with pytest.raises(RiskcoreError, match=words):
        read(file)


def test_a_web_page_s_table_keeps_its_cells_in_their_columns():
    page = """<html><style>td {color: red}</style><table>
    <tr><th rowspan=2>month<th rowspan="2">aerodrome<th colspan=2>Counted
    <tr><th>total<br>movements</th><th>strikes</th>
    <tr><td>2021-05</td><td rowspan=2>A&amp;<b>B</b></td><td>1,100</td><td>&nbsp;2</td>
    <tr><td>2021-06</td><td>120</td><td>1</td></table>"""
    file = InputFile("report.xls", page.encode())
    assert read_sheets(file)[0].head[1] == ["month", "aerodrome", "total movements", "strikes"]
    assert counts(file) == [("2021-05", "A&B", 1100, 2, 0), ("2021-06", "A&B", 120, 1, 0)]
