"""Five bad months that once opened with an all-clear, and a quiet one: in the command, page and pack."""

from functools import partial

import pytest

from riskcore.review.sentences.verdict import verdict
from riskcore.workspace.contents import stored_dataset
from riskcore.workspace.holdings import open_workspace
from riskcore.workspace.location import Location
from tests.dashboard.conftest import open_page  # noqa: F401
from tests.review import histories
from tests.review.reading import on_page, pages
from tests.workspace.history import add

MONTHS = histories.MONTHS[-12:]
log, traffic = partial(histories.log, months=MONTHS), partial(histories.traffic, months=MONTHS)
MONTHS_THAT_ARE_BAD = {
    "a fatal crash at a large aerodrome": (
        [traffic(), log("X1,2021-12-20,KATL,catastrophe")],
        "grave_event",
        "1 catastrophe",
        "Catastrophe on 2021-12-20 at Hartsfield",
    ),
    "a serious incident": (
        [traffic(), log("X1,2021-12-20,KDEN,serious incident")],
        "grave_event",
        "1 serious incident",
        "Serious incident on 2021-12-20 at Denver",
    ),
    "a log that was never imported": (
        [traffic(), log(months=MONTHS[:-1])],
        "gap",
        "1 gap in the data",
        "No strike log covers December 2021",
    ),
    "a log that joins no traffic": (
        [traffic(), log(places=("EGLL", "EGKK", "EGCC"))],
        "gap",
        "in the data",
        "joins none of the traffic",
    ),
    "a row mistyped as 2091": (
        [traffic() + "2091-12,KATL,400000\n", log()],
        "gap",
        "1 gap in the data",
        "December 2091",
    ),
}
bad_months = pytest.mark.parametrize(
    ("files", "kind", "headline", "finding"), MONTHS_THAT_ARE_BAD.values(), ids=MONTHS_THAT_ARE_BAD
)


@pytest.fixture
def saved(tmp_path):
    def save(files):
        paths = [tmp_path / f"file{number}.csv" for number in range(len(files))]
        for path, content in zip(paths, files, strict=True):
            path.write_text(content, encoding="utf-8")
        return paths

    return save


@bad_months
def test_the_command_leads_with_it(cli, saved, files, kind, headline, finding):
    outcome = cli("review", *saved(files), "--format", "json")
    assert (outcome.rows[0]["kind"], outcome.rows[0]["month"]) == (kind, "2021-12")
    assert any(finding in row["text"] for row in outcome.rows)
    assert "December 2021 needs attention" in outcome.err


@bad_months
def test_the_first_page_leads_with_it(cli, saved, tmp_path, files, kind, headline, finding):
    assert cli("pack", *saved(files), "--out", tmp_path / "pack.pdf").status == 0
    first = pages((tmp_path / "pack.pdf").read_bytes())[0]
    assert headline in first.partition("December 2021 needs attention: ")[2].partition(".")[0]
    assert finding in first.partition("Decisions asked for")[0]
    assert "All clear" not in first and "No decision is needed" not in first


@bad_months
def test_the_page_leads_with_it(open_page, own_workspace, files, kind, headline, finding):  # noqa: F811
    add(open_workspace(Location.of(own_workspace)), *files)
    opening, *rest = on_page(open_page("review"))
    assert opening.startswith("#### December 2021 needs attention: ") and headline in opening
    assert any(finding in line for line in rest)


def test_a_quiet_month_is_quiet_everywhere(cli, saved, tmp_path, open_page, own_workspace):  # noqa: F811
    files, all_clear = [traffic(), log()], "All clear in December 2021: no findings."
    table, csv, json = (cli("review", *saved(files), "--format", form) for form in ("table", "csv", "json"))
    assert (table.status, table.out, len(csv.out.splitlines()), json.rows) == (0, "", 1, [])
    assert all_clear in table.err
    cli("pack", *saved(files), "--out", tmp_path / "pack.pdf")
    first = pages((tmp_path / "pack.pdf").read_bytes())[0]
    assert f"{all_clear} Decisions asked for • No decision is needed" in first
    add(open_workspace(Location.of(own_workspace)), *files)
    app = open_page("review")
    assert (on_page(app)[0], len(app.info), len(app.checkbox)) == (f"#### {all_clear}", 0, 0)


def test_traffic_alone_is_a_gap_and_no_error(cli, saved):
    assert [row["kind"] for row in cli("review", *saved([traffic()]), "--format", "json").rows] == ["gap"]


def test_an_accident_after_the_last_traffic_is_pointed_to(cli, saved):
    files = saved([traffic(months=MONTHS[:-1]), log("X1,2021-12-20,KATL,accident")])
    (by_default,) = cli("review", *files, "--format", "json").rows
    assert by_default["kind"] == "grave_event" and "2021-12-20 at Hartsfield" in by_default["text"]
    november = cli("review", *files, "--month", "2021-11", "--format", "json")
    assert november.rows == [] and "the records go on to December 2021, with 1 grave event" in november.err
    later = cli("review", *files, "--month", "2021-12", "--format", "json")
    assert [row["kind"] for row in later.rows] == ["grave_event", "gap"]
    assert "records go on" not in later.err


def test_the_page_opens_with_an_accident_after_the_last_traffic(open_page, own_workspace):  # noqa: F811
    files = traffic(months=MONTHS[:-1]), log("X1,2021-12-20,KATL,accident")
    add(open_workspace(Location.of(own_workspace)), *files)
    assert "November 2021 needs attention: 1 accident in December 2021" in on_page(open_page("review"))[0]


def test_a_backlog_of_later_grave_events_is_one_finding_after_the_months_own():
    def made(december):
        rows = [
            "X0,2021-10-09,KATL,serious incident",
            "X1,2021-11-02,KATL,accident",
            *(f"Y{day},2021-12-{day:02d},KATL,serious incident" for day in range(1, december + 1)),
        ]
        return histories.review(traffic(months=MONTHS[:-2]), log("\n".join(rows)))

    assert [finding.kind for finding in made(11).findings].count("grave_event") == 13
    review = made(12)
    assert verdict(review).startswith(
        "October 2021 needs attention: 1 serious incident, 13 grave events in later months and 1 gap"
    )
    assert review.findings[1].text.startswith(
        "After the last traffic, from November 2021 on, there were 1 accident and 12 serious incidents. "
        "The latest: Serious incident on 2021-12-12 at Hartsfield"
    )
    assert review.findings[1].decision == "Review each later month, up to December 2021."


def test_a_row_of_traffic_just_ahead_does_not_hide_an_accident():
    first = histories.review(
        traffic() + "2022-02,KATL,400000\n", log("X1,2021-12-20,KATL,accident")
    ).findings[0]
    assert (first.headline, first.further_decision) == (
        "accident in December 2021",
        "Review December 2021 now.",
    )


def test_traffic_may_lag_the_log_by_a_month_and_no_more():
    assert histories.review(traffic(months=MONTHS[:-1]), log()).findings == []
    (gap,) = histories.review(traffic(months=MONTHS[:-2]), log()).gaps
    assert gap.startswith("The records go on to December 2021, but the traffic ends with October 2021")


def test_many_incidents_among_the_usual_number_of_strikes_trigger():
    def found(*last):
        return histories.review(histories.HEADER + histories.rows("ALL", (100_000, 39, 1), [last])).findings

    (trigger,) = found(100_000, 32, 8)
    assert "8 incidents or worse in December 2021, where 1.0 were expected" in trigger.text
    assert found(100_000, 37, 3) == []


def test_counts_for_the_network_beside_traffic_by_aerodrome_can_be_reviewed():
    counts = "month,strikes,incidents\n" + "".join(f"{month},9,0\n" for month in MONTHS)
    made = histories.review(counts, traffic())
    assert (made.findings, made.current["level"]) == ([], 5)


def test_presumed_quiet_months_withdraw_nothing(own_workspace):
    header, workspace = "id,date,aerodrome,severity\n", open_workspace(Location.of(own_workspace))
    add(workspace, header + "A,2021-01-05,KATL,accident\nB,2021-03-05,KATL,strike\nC,2021-05-05,KATL,strike")
    later = header + "B,2021-03-05,KATL,strike\nC,2021-05-05,KATL,strike\nD,2021-12-05,KATL,strike"
    add(workspace, later, traffic(), replace=True)
    assert sorted(stored_dataset(workspace).records["id"]) == ["A", "B", "C", "D"]
