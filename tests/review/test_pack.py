"""The figures are read back out of each form, and matched to the command line's."""

import datetime as dt
import io
import re

import openpyxl
import pytest

from riskcore.birdstrike import Action
from riskcore.birdstrike.actions.register import Commitment, Entry
from riskcore.palette import AMBER
from riskcore.review.document.rendering import MEDIA_TYPES
from riskcore.review.pack import building
from riskcore.review.review import Settings, build_review
from riskcore.review.sentences.notices import INVENTED
from riskcore.wording import figure
from tests.ingest.files import read
from tests.review.reading import pages, words
from tests.support import real

AWKWARD = ["<b>x</b>", "#[1]", "=1+1", "Київ Zürich"]


@pytest.fixture(params=["demo", "real"])
def case(request, cli, tmp_path):
    """A pack builder, the month's assessment and its flags."""
    files, month = (
        ([], "2026-10") if request.param == "demo" else ([real("strikes"), real("traffic")], "2010-10")
    )

    def pack(form):
        assert cli("pack", *files, "--month", month, "--out", tmp_path / f"pack.{form}").status == 0
        return (tmp_path / f"pack.{form}").read_bytes()

    assessed = cli("assess", *files, "--by", "month", "--to", month, "--format", "json").rows[-1]
    return pack, assessed, cli("flags", *files, "--month", month, "--format", "json").rows


def test_pdf_and_html_state_the_command_lines_figures(case):
    pack, assessed, flags = case
    printed = pages(pack("pdf"))
    assert len(printed) <= 10
    for text in (printed[0], words(pack("html"), "html")):
        assert f"is level {assessed['level']}, {assessed['tolerability']}" in text
        assert "Decisions asked for" in text
        for severity in ("strike", "incident", "serious_incident", "accident", "catastrophe"):
            assert (
                f"{assessed[f'{severity}_cell']}: {assessed[f'{severity}_index']} "
                f"{figure(assessed[f'{severity}_rate'])}" in text
            )
        for row in flags[:5]:
            ratios = f"{figure(row['ratio_to_rest'])} {figure(row['ratio'])}"
        assert f"({row['aerodrome']}) {row['flag']} {ratios} {row['reason']}" in text


def test_xlsx_holds_the_command_lines_figures_as_numbers_and_dates(case):
    pack, assessed, flags = case
    book = openpyxl.load_workbook(io.BytesIO(pack("xlsx")))
    header, *_, last = book["Trend"].iter_rows()
    month = {title.value: cell for title, cell in zip(header, last, strict=True)}
    assert month["Month"].value == dt.datetime.strptime(assessed["month"], "%Y-%m")
    assert (month["Level"].value, month["Strikes per 100,000"].value) == pytest.approx(
        (assessed["level"], assessed["strike_rate"])
    )
    assert month["Tolerability"].fill.fgColor.rgb[2:].lower() == AMBER[1:]
    ranked = list(book["Watchlist"].values)[1:]
    assert [(row[0], row[2]) for row in ranked] == [(row["aerodrome"], row["flag"]) for row in flags]
    assert [row[3] for row in ranked] == pytest.approx([row["ratio"] for row in flags])
    assert {sheet.freeze_panes for sheet in book} == {"B2"}


def test_every_page_and_sheet_of_the_demo_is_marked(cli, tmp_path):
    for form in ("pdf", "xlsx"):
        cli("pack", "--out", tmp_path / f"demo.{form}")
    assert all(INVENTED in page for page in pages((tmp_path / "demo.pdf").read_bytes()))
    assert all(INVENTED in next(sheet.values) for sheet in openpyxl.load_workbook(tmp_path / "demo.xlsx"))


@pytest.mark.parametrize("form", MEDIA_TYPES)
def test_names_appear_as_typed(form):
    dataset = read(
        "month,aerodrome,movements,strikes\n" + "".join(f"2021-05,{name},100,1\n" for name in AWKWARD)
    )[0]
    taken = Commitment(action=Action(name="*a* _b_ $c$ @d"), owner="{{ 7 * 7 }}", due=dt.date(2021, 1, 1))
    review = build_review(
        dataset, None, Settings(airline="</title><i>Air"), [Entry(number=1, commitment=taken)]
    )
    text = words(building.build_pack(review, form), form)
    for typed in (*AWKWARD, "*a* _b_ $c$ @d", "{{ 7 * 7 }}", "</title><i>Air"):
        assert typed in text


def test_a_quiet_month_reads_well():
    text = words(
        building.build_pack(build_review(read("month,movements,strikes\n2021-05,500,0")[0]), "pdf"), "pdf"
    )
    for line in (
        "No strikes in 500 movements.",
        "There was no incident this month.",
        "No decision is needed",
        "no trend yet",
        "register is empty",
    ):
        assert line in text
    assert not re.search(r"\b(nan|None|NA)\b", text)


def test_a_failed_build_leaves_the_older_pack(cli, tmp_path, monkeypatch):
    out = tmp_path / "packs" / "pack.xlsx"
    out.parent.mkdir()
    out.write_bytes(b"last month's")

    def disk_full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", disk_full)
    outcome = cli("pack", "--out", out)
    assert (outcome.status, out.read_bytes(), list(out.parent.iterdir())) == (2, b"last month's", [out])
    assert "No space left" in outcome.err
