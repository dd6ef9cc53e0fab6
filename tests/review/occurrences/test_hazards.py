"""Counts and cells are worked out by hand."""

import datetime as dt

import pytest

from riskcore import RiskcoreError
from riskcore.matrix import Matrix
from riskcore.occurrences.hazards import Assessment, Cell, Hazard, HazardEntry
from riskcore.review.occurrences import hazard_words, sections, tables
from riskcore.review.occurrences.findings import findings
from tests.occurrences.logs import MONTHS, monitored, reports, steady

MEETING = dt.date(2025, 1, 20)
LOW, MIDDLE, HIGH = (Cell(severity=severity, weight=weight) for severity, weight in ((2, 2), (3, 3), (4, 4)))


def hazard(**fields):
    return Hazard(**{"description": "Loaders hit doors", "owner": "Ramp lead", "review_on": MEETING} | fields)


def judged(current=MIDDLE, **fields):
    return Assessment(**{"current": current, "residual": LOW, "matrix": Matrix()} | fields)


def entry(*assessments, **fields):
    return HazardEntry(number=1, hazard=hazard(**fields), assessments=assessments or [judged()])


def found(*entries):
    return [
        (f.kind, f.text) for f in findings(monitored(reports("RAMP", 1), register=entries, as_of=MEETING))
    ]


def test_a_hazard_is_a_finding_from_the_day_after_its_review_date():
    late = {"review_on": dt.date(2025, 1, 19)}
    assert found(entry()) == found(entry(judged(HIGH), status="closed", **late)) == []
    assert found(entry(**late)) == [
        (
            "overdue",
            'Hazard 1, "Loaders hit doors", was due for review on 2025-01-19. Its owner is Ramp lead.',
        )
    ]


def test_an_unacceptable_hazard_is_never_an_all_clear():
    assert found(entry(judged(HIGH))) == [
        (
            "unacceptable",
            'Hazard 1, "Loaders hit doors", is judged 4B, unacceptable (hazardous and occasional).',
        )
    ]


def test_a_past_meeting_knows_no_later_assessment():
    later = judged(HIGH, at=dt.datetime(2025, 3, 1, tzinfo=dt.UTC))
    assert found(entry(judged(), later)) == found(entry(later)) == []


def test_each_assessment_keeps_the_matrix_it_was_made_with():
    strict = Matrix(cells={"3C": "unacceptable"}, cell_names="icao")
    assert tables.assessments(entry(judged(), judged(matrix=strict)))["current"].tolist() == [
        "3C, unacceptable (major and remote)",
        "3C, tolerable (major and remote)",
    ]


@pytest.mark.parametrize(
    ("entries", "said"),
    [
        ([], "No hazard is on the register yet."),
        ([entry(status="closed")], "Every hazard on the register is closed."),
        (
            [entry(judged(HIGH)), entry()],
            "2 open hazards: 1 judged unacceptable, none past the date for review.",
        ),
        (
            [entry(review_on="2024-01-01")],
            "1 open hazard: none judged unacceptable, 1 past the date for review.",
        ),
    ],
)
def test_the_registers_opening_sentence(entries, said):
    assert hazard_words.overview(entries, MEETING) == said


def test_the_data_speaks_of_the_hazards_own_categories_and_aerodromes():
    log = steady("RAMP; GCOL", 1, last=12) + steady("RAMP", 1, at="QBBB") + steady("TURB", 3)
    monitoring = monitored(log + reports("GCOL", 1, severity="incident", score="major,limited"))
    says = hazard_words.what_the_data_says
    assert says(monitoring, hazard(categories=["RAMP", "GCOL"], aerodromes=["qaaa"])) == (
        "24 occurrences in the 12 months to December 2024, against 12 the year before; "
        "incidents or worse: 1; highest event score: 21, yellow. "
        "Triggered across the network: Ground collision and Ground handling."
    )
    assert says(monitoring, hazard()) == "No category is linked, so the data cannot speak to it."
    assert (
        says(monitored(reports("RAMP", 1, MONTHS[-4:])), hazard(categories=["ICE"]))
        == "No occurrences in the 4 months logged in the year to December 2024."
    )
    assert says(
        monitored("", "date,aerodrome,species\n2024-12-01,QAAA,Gull\n"), hazard(categories=["ICE"])
    ).startswith("No log")


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: hazard(owner="  "), "owner: a hazard needs one; name the person or post"),
        (lambda: hazard(description=""), "description: a hazard needs one"),
        (lambda: Cell(severity=6, weight=1), "severity: 6 is out of range; it must be from 1 to 5"),
        (lambda: judged(residual=HIGH), r"residual risk \(16\) is above the current one \(9\)"),
    ],
)
def test_bad_input_is_named(make, message):
    with pytest.raises(RiskcoreError, match=message):
        make()


def test_a_hazard_raised_from_a_past_month_is_in_its_pack_but_is_no_finding():
    raised = entry(judged(HIGH, at=dt.datetime(2025, 6, 1, tzinfo=dt.UTC)))
    opening, listed, _ = sections.sections(monitored(reports("RAMP", 1), register=[raised], as_of=MEETING))[
        -1
    ].blocks
    assert opening.text == "Raised after 2025-01-20, and so no finding of this month: 1 hazard."
    assert {"Loaders hit doors", "raised later"} <= set(listed.rows[0])
    assert found(raised) == []
