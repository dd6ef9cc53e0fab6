"""What adds up, what counts once, and whose rows they are. Invented rows, added up by hand."""

import pandas as pd
import pytest

from riskcore import RiskcoreError
from riskcore.birdstrike.counts import COUNTS
from riskcore.dataset.gaps import gaps
from riskcore.ingest.joining.join import join
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import RawTables, typed
from riskcore.ingest.reading import read_files
from tests.ingest.files import counts, read, text


def rows(source, days=(0,), movements=20, month="2025-01", **more):
    table = pd.DataFrame({"day": list(days), "month": month, "aerodrome": "A", "movements": movements})
    return table.assign(source=source, row=table.index + 2, **{"operator": "", "operator_code": "", **more})


def joined(*tables):
    return join(RawTables(traffic=typed("traffic", pd.concat(tables))), ImportMapping())[0]


FIRST_HALF, SECOND_HALF = range(1, 16), range(16, 32)


@pytest.mark.parametrize(
    ("tables", "expected"),
    [
        ([rows("a", FIRST_HALF), rows("b", range(16, 31))], 600),
        ([rows("a", range(1, 21)), rows("b", SECOND_HALF)], 620),
        ([rows("a", movements=620), rows("b", FIRST_HALF)], 620),
        ([rows("a", movements=None), rows("b", FIRST_HALF)], 300),
        ([rows("a", operator="Alpha"), rows("b", operator="Beta")], 40),
        ([rows("a", operator="Alpha Airlines"), rows("b", operator="ALPHA")], 20),
        ([rows("a", operator="Alpha"), rows("b", operator_code="AL")], 20),
        (
            [
                rows("a", operator="Alpha", operator_code="AL"),
                rows("b", operator="Alpha", operator_code="ALP"),
            ],
            20,
        ),
        ([rows("a", movements=40), rows("b", operator="Alpha"), rows("b", operator="Beta")], 40),
        ([rows("a", feed="A320"), rows("a", feed="B737")], 40),
        ([rows("a", feed="A320"), rows("b", feed="B737", movements=None)], 20),
    ],
)
def test_traffic_of_several_files(tables, expected):
    assert joined(*tables).counts["movements"].tolist() == [expected]
    assert joined(*reversed(tables)).counts["movements"].tolist() == [expected]


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ([rows("a", [5]), rows("b", [5], 30)], "on 5 January 2025 appears twice, with 30 here and 20 in a"),
        ([rows("a", movements=100), rows("b", FIRST_HALF)], "with 300 here and 100 in a"),
        ([rows("a", movements=700), rows("b", range(1, 32))], "with 620 here and 700 in a"),
        ([rows("a", movements=50), rows("b", operator="Alpha")], "with 20 here and 50 in a"),
    ],
)
def test_files_that_contradict_each_other_are_refused(tables, words):
    with pytest.raises(RiskcoreError, match=words):
        joined(*tables)


@pytest.mark.parametrize(
    ("days", "missing"),
    [
        (FIRST_HALF, (16, 31)),
        (SECOND_HALF, (1, 15)),
        ([*range(1, 11), *range(21, 32)], (11, 20)),
        (range(1, 30), None),
        (range(3, 32, 7), None),
        ([day for day in range(1, 32) if day % 7 < 5], None),
    ],
)
def test_days_missing_from_a_month_are_told_from_a_thin_schedule(days, missing):
    dataset = joined(rows("a", days))
    assert dataset.part_months.get("2025-01") == missing
    said = [gap.text for gap in gaps(dataset, "2025-01") if gap.kind == "part_traffic"]
    assert said == [
        f"There is no traffic for {first} to {last} January 2025, so the month's rates are too high."
        for first, last in filter(None, [missing])
    ]


@pytest.mark.parametrize(
    ("damages", "expected"),
    [("D", [2, 0, 0, 1, 0]), ("DM", [1, 1, 0, 1, 0]), ("DMMM", [0, 3, 0, 1, 0]), ("N", [2, 1, 0, 0, 0])],
)
@pytest.mark.parametrize("counted_at", ["KSMF", "ALL"])
def test_counts_never_hide_a_graver_record(damages, expected, counted_at):
    log = "\n".join(["date,aerodrome,damage", *(f"2025-01-30,KSMF,{damage}" for damage in damages)])
    dataset, account = read(f"month,aerodrome,movements,strikes,incidents\n2025-01,{counted_at},800,2,1", log)
    assert dataset.counts.set_index("aerodrome").loc[counted_at, COUNTS].tolist() == expected
    assert (f"graver events are counted too: {counted_at} in January 2025" in account.text()) == (
        "D" in damages
    )


CARRIERS = """month,carrier,carrier_name,airport,movements
2010-05,OH,Comair Inc.,CVG,8000
2019-05,OH,PSA Airlines Inc.,CVG,600
2019-05,DL,Delta Air Lines Inc.,CVG,1800"""
BY_CODE = "date,aerodrome,operator,damage\n2010-05-20,CVG,OH,M\n2019-05-21,CVG,OH,N\n2019-05-22,CVG,DL,N"


@pytest.mark.parametrize(
    ("operator", "expected"),
    [
        ("PSA Airlines", ("2019-05", "CVG", 600, 1, 0)),
        ("OH", ("2019-05", "CVG", 600, 1, 0)),
        ("Comair", ("2010-05", "CVG", 8000, 0, 1)),
    ],
)
def test_a_code_that_changed_hands_brings_in_no_other_airline(operator, expected):
    assert counts(BY_CODE, CARRIERS, operator=operator) == [expected]


def test_the_operator_is_a_view_of_rows_that_all_stay():
    reading = read_files([text(BY_CODE, "log.csv"), text(CARRIERS)], ImportMapping(operator="PSA"))
    assert [sheet.rows_counted for sheet in reading.account.sheets] == [1, 1]
    assert "has also been that of Comair, left out here" in reading.account.text()
    assert join(reading.parts, ImportMapping(operator="Delta"))[0].counts["movements"].tolist() == [1800]
    assert join(reading.parts, ImportMapping())[0].counts["movements"].sum() == 10_400


def test_an_operator_that_no_log_knows_has_no_clean_record():
    reading = read_files(
        [text(BY_CODE, "log.csv"), text("month,airport,movements\n2019-05,CVG,9")], ImportMapping()
    )
    assert join(reading.parts, ImportMapping(operator="Nobody"))[0].rated_months == []


def test_another_airlines_log_does_not_speak_for_this_one_but_a_national_log_does():
    flights = "month,airport,movements\n2025-01,A,100\n2025-02,A,100"
    ours = "date,aerodrome,operator,species\n2025-01-20,A,Alpha,Gull"
    theirs = "date,aerodrome,operator,species\n2025-02-20,A,Beta,Gull"
    assert read(ours, theirs, flights, operator="Alpha")[0].rated_months == ["2025-01"]
    national = theirs + "\n2025-02-21,A,Gamma,Gull"
    assert read(ours, national, flights, operator="Alpha")[0].rated_months == ["2025-01", "2025-02"]
