"""An invented log of 150 harmless reports, and then one that is graver than it first seems."""

import pytest

from tests.review import histories

QUIET = "Occurrence without safety effect"


@pytest.fixture
def review(cli, tmp_path):
    def run(headers, usual, last, mapping="[columns]"):
        rows = [f"R{n},2021-{1 + n % 12:02d}-{1 + n % 28:02d},KATL,RAMP,{usual}" for n in range(150)]
        log = "\n".join([f"Report No,Date,Airport,Category,{headers}", *rows, f"X,2021-12-15,KATL,RE,{last}"])
        files = {
            "log.csv": log,
            "traffic.csv": histories.traffic(months=histories.MONTHS[-12:]),
            "m.toml": mapping,
        }
        for name, text in files.items():
            (tmp_path / name).write_text(text, encoding="utf-8")
        paths = [tmp_path / name for name in files]
        return cli("review", *paths[:2], "--mapping", paths[2], "--format", "json")

    return run


def kinds(result):
    assert result.status == 0, result.err
    return [row["kind"] for row in result.rows if row["kind"] != "gap"]


@pytest.mark.parametrize(
    ("headers", "usual", "last", "answer", "found"),
    [
        (
            "Event type",
            "Hazard",
            "Accident",
            '"severity"\n[severity_words]\nHazard = "strike"',
            "grave_event",
        ),
        ("Severity,Annex 13", f"{QUIET},", "Incident,Accident", '"severity"', "grave_event"),
        (
            "Severity,Crew injuries,Passenger injuries",
            f"{QUIET},None,None",
            "Incident,None,Fatal",
            '"injuries"',
            "to_classify",
        ),
        ("Severity,Outcome", f"{QUIET},None", "Incident,Serious injury", '"injuries"', "to_classify"),
        ("ICAO class", QUIET, "Accident", '"severity"', "grave_event"),
        ("Severity,Occurrence class", f"{QUIET},{QUIET}", "Incident,Accident", '"severity"', "grave_event"),
        ("Accident?", "N", "Y", '"severity"\n[severity_words]\nY = "accident"\nN = "strike"', "grave_event"),
        (
            "Severity,Crew fatalities,Passenger fatalities",
            f"{QUIET},,",
            "Incident,0,2",
            '"killed"',
            "to_classify",
        ),
    ],
)
def test_a_graver_word_in_a_column_that_is_not_read_is_a_question(
    review, headers, usual, last, answer, found
):
    header = headers.split(",")[-1]
    asked = review(headers, usual, last)
    assert asked.status == 2
    assert (
        f'row 152, column "{header}": "{last.split(",")[-1]}" is graver than anything that is read'
        in asked.err
    )
    assert kinds(review(headers, usual, last, f'[columns]\n"{header}" = {answer}')) == [found]
    assert kinds(review(headers, usual, last, f'[columns]\n"{header}" = "ignore"')) == []


def test_deaths_in_either_of_two_mapped_columns_count(review):
    mapping = '[columns]\n"Crew lost" = "killed"\n"Guests lost" = "killed"'
    for last in ("1,0", "0,1"):
        assert kinds(review("Crew lost,Guests lost", "0,0", last, mapping)) == ["grave_event"]


@pytest.mark.parametrize(
    ("headers", "usual", "last", "found"),
    [
        ("Severity,Occurrence class", f"{QUIET},{QUIET}", "Accident,Serious incident", ["grave_event"]),
        ("Severity,Potential severity", f"{QUIET},", "Incident,Catastrophic", []),
        ("Severity,Birds killed", f"{QUIET},", "Incident,3", []),
        ("Severity,Serious injuries", f"{QUIET},0", "Incident,2", ["to_classify"]),
        ("Severity,Injury level", f"{QUIET},", "Incident,Serious", ["to_classify"]),
        ("Severity,Injury level", f"{QUIET},", "Incident,Minor", []),
        ("Severity,Serious injuries", f"{QUIET},0", "Accident,2", ["grave_event"]),
        ("Severity,Schwerverletzte", f"{QUIET},0", "Incident,2", ["to_classify"]),
        ("Severity,Consequence", f"{QUIET},None", "Incident,Fatality", ["to_classify"]),
        ("Severity,Casualties", f"{QUIET},", "Incident,1 dead", ["to_classify"]),
        ("Severity,Accident report required", f"{QUIET},No", "Incident,Yes", []),
        ("Severity", QUIET, "", ["to_classify"]),
        ("Severity", "", "", []),
    ],
)
def test_what_needs_no_question(review, headers, usual, last, found):
    """ICAO Annex 13: a serious injury makes an accident, and a minor one does not."""
    assert kinds(review(headers, usual, last)) == found


def test_a_damaging_strike_with_an_effect_that_is_not_understood_is_for_a_person():
    log = "date,aerodrome,species,damage,effect\n2021-12-03,KATL,Gull,minor,Ditched\n"
    assert len(histories.review(log).to_classify) == 1
