"""On steady hand-made histories, so that what is expected is simply the usual month."""

import numpy as np
import pandas as pd
import pytest

from riskcore.dataset.by_category import counts_of, resolve_category
from riskcore.errors import RiskcoreError
from riskcore.review.occurrences import indicator_words, score_words, sections, tables
from riskcore.review.occurrences import indicator_words as words
from riskcore.review.occurrences.findings import findings
from tests.occurrences.logs import (
    HEADER,
    LAST,
    MONTHS,
    dataset_of,
    monitored,
    reports,
    row_of,
    steady,
    traffic,
)


def test_a_usual_month_has_its_rate_and_no_finding():
    monitoring = monitored(steady("RAMP", 10), traffic())
    row = row_of(monitoring, "RAMP")
    assert (row["events"], row["rate"], row["expected"]) == (10, 100, pytest.approx(10, rel=0.01))
    assert (
        words.explained(row)
        == "Ground handling (RAMP) is not triggered: 10 in December 2024, where 10 were expected."
    )
    assert words.in_brief(row) == "Not triggered: 10, expected 10"
    assert words.overview(monitoring) == "No indicator is triggered in December 2024."
    assert (words.traffic_note(monitoring), findings(monitoring)) == ("", [])


@pytest.mark.parametrize(
    ("graver_before", "graver_now", "cause", "decision"),
    [
        (
            2,
            8,
            "Graver events rose too (8 against a usual 2.0), so this looks like a rise in risk.",
            "Name a",
        ),
        (
            2,
            2,
            "Graver events did not rise with them (2 against a usual 2.0), so this may be better",
            "Check",
        ),
        (0, 0, "There are too few graver events to tell a rise in risk from better reporting.", "Name a"),
    ],
)
def test_a_rise_is_told_from_better_reporting_by_the_graver_events(
    graver_before, graver_now, cause, decision
):
    log = steady("RAMP", 10 - graver_before, 40 - graver_now) + steady(
        "RAMP", graver_before, graver_now, severity="incident"
    )
    monitoring = monitored(log + steady("TURB", 20))
    (finding,) = findings(monitoring)
    assert finding.text.startswith(
        f"Ground handling (RAMP) is triggered: 40 in December 2024, where 10 were expected. {cause}"
    )
    assert finding.text.endswith("Most were at QAAA.")
    assert (finding.kind, finding.category, finding.decision[: len(decision)]) == (
        "trigger",
        "RAMP",
        decision,
    )
    assert words.overview(monitoring) == "Ground handling is triggered in December 2024."
    assert monitoring.indicators.table["category"].tolist() == ["RAMP", "TURB"]


def test_where_every_report_is_an_incident_graver_means_worse_than_that():
    log = steady("RE", 9, 60, severity="incident") + steady("RE", 1, severity="accident")
    assert row_of(monitored(log), "RE")["possible_cause"] == "reporting"


def test_a_new_category_is_said_to_be_new():
    (finding,) = findings(monitored(steady("RAMP", 5) + reports("Drone", 2) + reports("Drone", 2, at="QBBB")))
    assert finding.text.endswith(
        "None was on record before, so this may be a new risk, or a change in reporting."
    )


def test_three_high_months_are_quoted_together():
    row = row_of(monitored(steady("RAMP", 10) + reports("RAMP", 7, MONTHS[-3:])), "RAMP")
    assert "51 from October 2024 to December 2024, where 30 were expected" in words.explained(row)
    assert words.in_brief(row) == "Triggered: 51 in 3 months, expected 30"


def test_a_category_that_falls_silent_is_a_gap():
    monitoring = monitored(steady("RAMP", 20, last=0) + steady("TURB", 2, last=0) + steady("MED", 30))
    (finding,) = findings(monitoring)
    assert (finding.kind, finding.decision) == (
        "gap",
        "Check that reports of Ground handling (RAMP) are still arriving.",
    )
    assert finding.text.endswith(
        "0 in December 2024, where 20 were expected. A feed of reports may have stopped."
    )
    assert (
        words.overview(monitoring)
        == "No indicator is triggered in December 2024; Ground handling fell sharply."
    )


def test_a_month_with_no_log_is_unknown_and_not_zero():
    monitoring = monitored(reports("RAMP", 20, MONTHS[:-1]), traffic())
    row = row_of(monitoring, "RAMP")
    assert pd.isna([row["events"], row["rate"], row["expected"], row["erc_sum"]]).all()
    assert words.overview(monitoring) == "No log covers December 2024, so its indicators are unknown."
    assert (words.status(row), words.explained(row)[-17:]) == ("no log", "no log covers it.")


def test_a_short_history_is_not_judged():
    monitoring = monitored(reports("RAMP", 5, MONTHS[-8:]))
    assert (
        words.overview(monitoring) == "No indicator can be judged yet: a trigger needs 9 months of records."
    )
    assert words.explained(row_of(monitoring, "RAMP")).endswith("too few earlier months to judge that.")
    assert words.overview(monitored(reports("RAMP", 5, MONTHS[-9:]))).startswith("No indicator is triggered")


def test_an_occurrence_stands_under_each_category_and_counts_once_in_the_total():
    log = (
        reports("RE; ARC", 2) + reports("RE", 1) + reports("", 1) + reports("laser", 1) + reports("Laser", 1)
    )
    monitoring = monitored(log)
    assert dict(monitoring.indicators.table[["category", "events"]].to_numpy()) == {
        "RE": 3,
        "ARC": 2,
        "Laser": 2,
        "Uncategorised": 1,
    }
    assert words.totals(monitoring) == "6 occurrences on record this month, 1 of them without a category."


@pytest.mark.parametrize(
    ("flown", "has_rate", "note"),
    [
        ([], False, "There is no traffic, so the indicators are counts, not rates"),
        (
            [traffic(at="QBBB")],
            False,
            "The traffic covers only 20% of the occurrences at known aerodromes, so",
        ),
        ([traffic(MONTHS[:-1])], False, "There is no traffic for December 2024, so"),
        (
            [traffic(MONTHS[-4:])],
            True,
            "Triggers rest on counts, since too few of the earlier months have traffic.",
        ),
    ],
)
def test_without_enough_traffic_the_work_is_on_counts_and_says_so(flown, has_rate, note):
    monitoring = monitored(steady("RAMP", 8) + steady("RAMP", 2, at="QBBB"), *flown)
    row = row_of(monitoring, "RAMP")
    assert (row["judged_on"], not np.isnan(row["rate"]), round(row["expected"])) == ("counts", has_rate, 10)
    assert words.traffic_note(monitoring).startswith(note)


def test_bird_strikes_given_as_counts_are_an_indicator_too():
    counts = "month,movements,strikes\n" + "".join(f"{m},10000,{40 if m == LAST else 8}\n" for m in MONTHS)
    monitoring = monitored("", counts)
    assert [(finding.kind, finding.category) for finding in findings(monitoring)] == [("trigger", "BIRD")]
    assert (sections.sections(monitoring), sections.sheets(monitoring)) == ([], [])


def test_later_months_change_nothing():
    tables = [monitored(steady("RAMP", 6, last), month=MONTHS[-2]).indicators.table for last in (6, 90)]
    pd.testing.assert_frame_equal(*tables)


@pytest.mark.parametrize(
    ("flown", "said"),
    [
        ([traffic()], "At 100 per 100,000 movements, it is above the target of 90."),
        ([], "At 10 a month, it is within the target of 10."),
    ],
)
def test_a_target_is_in_the_indicators_own_unit(flown, said):
    monitoring = monitored(steady("RAMP", 10), *flown, rate_targets={"RAMP": 90}, count_targets={"RAMP": 10})
    row = row_of(monitoring, "RAMP")
    assert (words.against_target(row), words.status(row)) == (
        said,
        "above target" if flown else "not triggered",
    )


def test_icaos_lines_are_drawn_for_any_category():
    monitoring = monitored(steady("RAMP", 4, last=5) + steady("TURB", 4))
    said = [
        words.icao_alert(tables.with_alert_lines(monitoring, row_of(monitoring, name)).iloc[-1])
        for name in ("RAMP", "TURB")
    ]
    assert said == [
        "ICAO's alert is tripped by one month above the third line.",
        "ICAO's alert is not tripped.",
    ]


def test_scores_are_summed_and_the_missing_ones_counted():
    log = reports("RI", 1, score="catastrophic,minimal") + reports("RI; MAC", 2, score="major,limited")
    monitoring = monitored(log + reports("RI", 1) + reports("MED", 1))
    assert [row_of(monitoring, name)["erc_sum"] for name in ("RI", "MAC")] == [502 + 2 * 21, 2 * 21]
    assert np.isnan(row_of(monitoring, "MED")["erc_sum"])
    assert (
        score_words.overview(monitoring.this_month, "in May")
        == "1 red event and 2 yellow in May, for a summed score of 544; 2 of 5 have no score."
    )
    assert (
        score_words.overview(monitoring.records_between(LAST, "MED"), "in May")
        == "1 occurrence in May, and none has a score yet."
    )
    assert [section.title for section in sections.sections(monitoring)] == ["Indicators", "Event risk"]
    assert tables.reports(monitoring.this_month)["colour"].tolist() == ["red", "yellow", "yellow", "", ""]


def test_any_category_gives_a_counts_table():
    log = reports("RAMP", 2) + reports("RAMP; GCOL", 1, at="QBBB", severity="accident") + reports("BIRD", 5)
    dataset = dataset_of(log, traffic([LAST]))
    counts = counts_of(dataset, resolve_category(dataset, "ground handling")).fillna({"movements": 0})
    assert counts[["aerodrome", "movements", "strikes", "accidents"]].to_numpy().tolist() == [
        ["QAAA", 10_000, 2, 0],
        ["QBBB", 0, 0, 1],
    ]
    with pytest.raises(
        RiskcoreError, match=r'No occurrence has the category "ICE". Choose BIRD, GCOL or RAMP'
    ):
        resolve_category(dataset, "ICE")


def test_an_export_that_stops_while_the_strike_log_goes_on_is_a_gap():
    birds = "date,aerodrome,species\n" + "".join(f"{month}-15,QAAA,Gull\n" for month in MONTHS)
    (gap,) = findings(monitored(reports("RAMP", 5, MONTHS[:-2]) + reports("TURB", 1, MONTHS[:-2]), birds))
    assert (gap.kind, gap.text) == (
        "gap",
        "No log covers Ground handling and Turbulence in December 2024, so a rise or a grave event there "
        "would go unseen.",
    )


def test_one_departments_log_does_not_vouch_for_anothers_categories():
    flying = steady("TURB", 4)
    begun_late = monitored(flying, HEADER + reports("RAMP", 8, MONTHS[-4:]), traffic())
    assert (words.status(row_of(begun_late, "RAMP")), findings(begun_late)) == ("too new to judge", [])
    assert counts_of(begun_late.known, "RAMP")["covered"].sum() == 4
    stopped = monitored(flying, HEADER + reports("RAMP", 1, MONTHS[:-1]), traffic())
    assert [(found.kind, found.category) for found in findings(stopped)] == [("gap", "RAMP")]


def test_a_years_file_without_a_category_still_covers_it():
    earlier = reports("TURB", 4, MONTHS[:24]) + reports("RAMP", 1, MONTHS[:24:2])
    assert row_of(monitored(earlier, HEADER + reports("TURB", 4, MONTHS[24:])), "RAMP")["events"] == 0


@pytest.mark.parametrize(
    ("answers", "waits"),
    [("catastrophic,", True), ("major,", True), (",minimal", True), ("minor,", False), (",limited", False)],
)
def test_half_a_score_that_may_be_red_is_no_all_clear(answers, waits):
    """By the ARMS table: only those rows and columns hold a cell of 500 or more."""
    found = findings(monitored(steady("RAMP", 5) + reports("RAMP", 1, score=answers)))
    said = (
        "1 event of the last 3 months may be red, but only one of the two risk questions is answered: "
        "2024-12-15."
    )
    assert [(one.kind, one.text) for one in found] == [("to_classify", said)] * waits


def test_own_categories_count_together_however_they_are_spelt_or_listed():
    cells = ["Go-around", "go around", "Laser", "Laser, Go-around", "Turbulence / Laser", "Slips, trips"]
    monitoring = monitored("".join(reports(cell, 1) for cell in cells), count_targets={"Go Around": 2})
    table = monitoring.indicators.table.set_index("category")
    assert table["events"].to_dict() == {"Go-around": 3, "Laser": 3, "TURB": 1, "Slips, trips": 1}
    assert table.index[table["above_target"]].tolist() == ["Go-around"]
    assert resolve_category(monitoring.known, "goaround") == "Go-around"


@pytest.mark.parametrize(("last_day", "gaps"), [(9, 1), (24, 0)])
def test_an_export_made_before_the_month_ended_is_one_gap(last_day, gaps):
    days = [f"{month}-{day:02}" for month in MONTHS for day in range(1, 29)]
    log = "".join(f"{day},QAAA,RAMP,,,\n" * 2 for day in days if day <= f"{LAST}-{last_day:02}")
    said = "The occurrences of December 2024 end on day 9, so the export may stop there, and the indicators"
    assert [found.text for found in findings(monitored(log))] == [f"{said} may be too low."] * gaps
    caution = "; but its records end on day 9, so all may be too low."
    assert indicator_words.overview(monitored(log)).endswith(caution) == bool(gaps)


def test_the_pack_names_rare_and_silent_indicators_in_one_line():
    (section,) = sections.sections(monitored(steady("RAMP", 3) + reports("ICE", 1, MONTHS[:1])))
    assert [row[:3] for row in section.blocks[1].rows] == [["Ground handling (RAMP)", "not triggered", "3"]]
    assert section.blocks[2].text == "None this month, and under one expected: Icing."
