"""Heights, speeds, costs and the like. Conversions are by hand, from 0.3048 m a foot and 1.852 km a mile."""

import math

import pytest

from riskcore import RiskcoreError
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.reading import read_files
from tests.ingest.files import delimited, text, workbook

NAN = math.nan


def reading(header, *cells, **mapping):
    rows = [["date", "aerodrome", "species", header], *(["2025-03-14", "A", "Gull", cell] for cell in cells)]
    return read_files([delimited(rows)], ImportMapping(**mapping))


@pytest.mark.parametrize(
    ("header", "cells", "column", "expected"),
    [
        (
            "HEIGHT",
            ["0", "1,500", "", "FL100", "0-100", "> 1000 ft"],
            "height_ft",
            [0, 1500, NAN, 10000, NAN, NAN],
        ),
        ("Feet above ground", ["50", "1.5E+03", "５０"], "height_ft", [50, 1500, 50]),
        ("Höhe (m)", ["304,8", "100 ft"], "height_ft", [1000, 100]),
        ("Altura", ["30.48 m", "60.96"], "height_ft", [100, 200]),
        ("Высота", ["300"], "height_ft", [NAN]),
        ("Speed (IAS) in knots", ["140"], "speed_kt", [140]),
        ("Velocidad (km/h)", ["185,2"], "speed_kt", [100]),
        ("Speed", ["115.07 mph"], "speed_kt", [99.99]),
        ("AOS", ["6", "1:30"], "hours_out_of_service", [6, 1.5]),
        ("Days out of service", ["2"], "hours_out_of_service", [48]),
        ("Repair cost", ["$1,200.50", "1.200,50 €", "tbc", "2k"], "repair_cost", [1200.5, 1200.5, NAN, NAN]),
        ("NR_INJURIES", ["2", "0", ""], "injuries", [2, 0, NAN]),
        ("Injury level", ["Serious", "None", "Unknown", "Cut hand"], "injuries", [1, 0, NAN, 1]),
    ],
)
def test_figures_are_kept_in_standard_units(header, cells, column, expected):
    found = reading(header, *cells).parts.records[column].tolist()
    assert found == pytest.approx(expected, nan_ok=True, abs=0.01)


@pytest.mark.parametrize(
    ("header", "cells", "column", "expected"),
    [
        (
            "Time",
            ["930", "4:05 PM", "1200 Z", "16h05", "0.75"],
            "time",
            ["09:30", "16:05", "12:00", "16:05", "18:00"],
        ),
        ("When: Time of day", ["Dusk"], "time_of_day", ["Dusk"]),
        ("Wildlife: Size", ["Large"], "bird_size", ["Large"]),
        ("NUM_STRUCK", ["2-10"], "number_struck", ["2-10"]),
        ("Aircraft: Make/Model", ["B-737"], "aircraft_type", ["B-737"]),
        ("Repair cost (EUR)", ["5", "£7"], "currency", ["EUR", "GBP"]),
        ("COST_REPAIRS", ["5"], "currency", ["USD"]),
        (
            "Most credible accident outcome",
            ["Major Accident", "No accident outcome"],
            "outcome",
            ["major", "none"],
        ),
        (
            "Effectiveness of barriers",
            ["Not Effective", "effective"],
            "barriers",
            ["not effective", "effective"],
        ),
        ("ERC score", ["2,500", "21.0"], "erc", ["2500", "21"]),
        ("Narrative", ["The captain said..."], "narrative", [""]),
    ],
)
def test_words_are_kept(header, cells, column, expected):
    assert reading(header, *cells).parts.records[column].tolist() == expected


def test_a_narrative_is_kept_only_when_mapped():
    records = reading("Narrative", "A bang", columns={"Narrative": "narrative"}).parts.records
    assert records["narrative"].tolist() == ["A bang"]


def test_the_account_names_the_unit_taken_and_what_was_not_understood():
    told = reading("Height", "50", "low").account.text()
    assert 'Units taken: "Height" in ft.' in told
    assert 'Not understood under "Height", and so unknown: "low".' in told
    assert reading("Height", "30.48", units={"Height": "m"}).parts.records["height_ft"][0] == 100


def test_serious_and_minor_injuries_add_up_and_a_fatal_one_is_a_death():
    log = "date,aerodrome,species,Fatal injuries,Serious injuries,Minor injuries\n2025-03-14,A,Gull,1,2,3"
    records = read_files([text(log)], ImportMapping()).parts.records
    assert records[["killed", "injuries"]].to_numpy().tolist() == [[True, 5]]


def test_a_digest_tells_rows_apart_by_unused_columns_in_any_format_and_order():
    header, first = ["date", "aerodrome", "species", "reg", "gate"], ["2025-03-14", "A", "Gull"]
    rows = [header, [*first, "N1", 7], [*first, "N2", 7], [*first, "n1 ", "7.0"], [*first, "", ""]]

    def digests(file):
        return read_files([file], ImportMapping()).digested().records["digest"].tolist()

    one, other, again, blank = found = digests(delimited(rows))
    assert (one == again, one == other, blank) == (True, False, 0)
    assert found == digests(workbook({"Log": [row[::-1] for row in rows]}))


def scored(*rows):
    lines = (f"2025-03-14,A,RE,{row}" for row in rows)
    return read_files(
        [text("\n".join(["date,aerodrome,category,outcome,barriers,erc", *lines]))], ImportMapping()
    )


def test_a_score_far_down_the_log_is_kept():
    records = scored(*[",,"] * 120, "Catastrophic,Minimal,502").parts.records
    assert records[["outcome", "barriers", "erc"]].iloc[-1].tolist() == ["catastrophic", "minimal", "502"]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("majr,limited,", 'row 3, column "outcome": "majr" is not an ARMS answer. Write catastrophic, major'),
        ("major,ok,", 'column "barriers": "ok" is not an ARMS answer'),
        (",,37", '"37" is not an ARMS score. Write 1, 2, 4'),
        ("major,limited,500", '"500" is not the score of "major" and "limited", which is 21'),
    ],
)
def test_a_slip_in_a_score_is_refused(row, words):
    with pytest.raises(RiskcoreError, match=words):
        scored("minor,effective,2", row)


def test_an_outcome_of_another_sort_is_left_unused():
    assert reading("Outcome", "Closed", "None").account.sheets[0].unused == ["Outcome"]
