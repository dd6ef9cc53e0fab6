"""Exports of every kind of occurrence. The rows are invented; the headers follow real systems."""

import pytest

from riskcore import RiskcoreError
from riskcore.ingest.questions import OpenQuestions
from tests.ingest.files import counts, read, text, workbook

EXPORT = "Report no,Date,Airport\n1,2025-03-14,KSMF\n2,2025-03-15,KSMF\n3,2025-03-16,KSMF"


def categories(*files, **mapping):
    return read(*files, **mapping)[0].occurrences["categories"].tolist()


def log(header, *cells):
    return "\n".join([f"Date,Airport,{header}", *(f"2025-03-14,KSMF,{cell}" for cell in cells)])


def test_an_eccairs_export():
    dataset, account = read(
        "File number,UTC date,Local date,Location name,Location indicator,Occurrence class,"
        "Occurrence category,Highest damage,Injury level\n"
        "1,2025-03-01,2025-02-28,Dublin,EIDW,Occurrence without safety effect,BIRD: Birdstrike,None,None\n"
        "2,2025-03-14,2025-03-14,Cork,EICK,Serious incident,ARC: Abnormal runway contact,Minor,None\n"
        "3,2025-03-15,2025-03-15,Cork,EICK,Not determined,SCF-PP; BIRD,Minor,None"
    )
    assert dataset.occurrences[["month", "categories", "severity", "to_classify"]].to_numpy().tolist() == [
        ["2025-02", "BIRD", "strike", False],
        ["2025-03", "ARC", "serious incident", False],
        ["2025-03", "SCF-PP | BIRD", "incident", True],
    ]
    assert "Wildlife strikes: 2. Other occurrences, kept apart from them: 1 (ARC 1)." in account.text()


@pytest.mark.parametrize("header", ["Event type", "Descriptor", "Event", "Incident", "What happened"])
def test_lightning_and_tail_strikes_are_not_birds(header):
    export = log(f"Damage,{header}", "N,Bird strike", "M,Lightning strike", "M,Tail strike")
    assert counts(export) == [("2025-03", "KSMF", None, 1, 0)]


def test_a_strike_is_found_in_any_of_the_category_columns_however_far_down():
    rows = ["Technical,Engine failure"] * 120 + ["Environment,Bird strike"]
    assert len(read(log("Category,Sub-category", *rows))[0].records) == 1


@pytest.mark.parametrize(
    ("export", "strikes"),
    [
        (log("Species,Category", "Gull,Confirmed", "Gull,Unconfirmed"), 2),
        (log("Damage,Type", "N,Bird", "N,Bat"), 2),
        (log("Species,Category", "Gull,", ",RE", ","), 1),
        (log("Species,Strike type", "Gull,Confirmed", "Gull,Near miss"), 1),
        (log("Bird strike?,Species", "Yes,", "No,Gull", "No,"), 1),
        (log("Damage,Weather", "N,Icing", "N,Thunderstorm"), 2),
        (log("Category", "Laser", "Unstable approach"), 0),
        (log("Category,Species", "Bird strike,Gull", "Bird near miss,Gull"), 1),
    ],
)
def test_which_rows_are_strikes(export, strikes):
    assert len(read(export)[0].records) == strikes


def test_an_airlines_own_word_for_a_strike_is_asked_about():
    export = log("Category,Species", "B/S,Gull", "Laser,", "RE,")
    with pytest.raises(OpenQuestions) as caught:
        read(export)
    assert [(each.key, each.proposed) for each in caught.value.questions] == [
        (("category_words", "B/S"), "BIRD")
    ]
    assert categories(export, category_words={"B/S": "BIRD"}) == ["BIRD", "Laser", "RE"]


def test_categories_that_are_bare_codes_are_asked_about():
    export = log("Category,Damage", "A,N", "B,N")
    with pytest.raises(OpenQuestions, match="none is a wildlife strike"):
        read(export)
    assert categories(export, kind="strike log") == ["BIRD", "BIRD"]
    assert categories(export, category_words={"A": "BIRD"}) == ["BIRD", "B"]


def test_a_second_table_gives_categories_by_id_in_either_order():
    table = "Report no,Occurrence category\n1,SCF-PP\n1,BIRD\n1,BIRD\n2,RE\n9,BIRD"
    assert categories(EXPORT, table) == categories(table, EXPORT) == ["SCF-PP | BIRD", "RE", ""]
    dataset, account = read(EXPORT, table)
    assert dataset.counts["strikes"].sum() == 1
    assert account.set_aside()[["row", "reason"]].to_numpy().tolist() == [[6, "no occurrence has its id"]]


@pytest.mark.parametrize("others", [(), (EXPORT,)])
def test_a_table_of_categories_that_fits_no_log_is_refused(others):
    with pytest.raises(RiskcoreError, match="no other table has these ids"):
        read("Report no,Occurrence category\n77,BIRD", *others)


def test_a_table_of_categories_takes_no_strike_from_a_strike_log():
    strikes = text("Report no,Date,Airport,Species\n2,2025-04-14,KDEN,Gull", "strikes.csv")
    assert categories(strikes, EXPORT, "Report no,Category\n2,RE") == ["BIRD", "", "RE", ""]


def test_an_occurrence_with_a_row_for_each_category_counts_once_and_keeps_them_all():
    export = "id,date,aerodrome,category\n1,2025-03-14,KSMF,BIRD\n1,2025-03-14,KSMF,SCF-PP"
    assert categories(export) == ["BIRD | SCF-PP"]


def test_without_an_aerodrome_the_phase_tells_which_end_of_the_flight():
    rows = "".join(f"\n2025-03-14,EDDF,EDDM,{phase},BIRD" for phase in ("Climb", "Approach", "Cruise"))
    places = read(f"Date,Departure,Destination,Phase,Category{rows}")[0].records["aerodrome"]
    assert places.tolist() == ["EDDF", "EDDM", "Unknown"]


def test_a_severity_beside_a_likelihood_is_not_taken_for_what_happened():
    with pytest.raises(OpenQuestions, match="what could have happened"):
        read(log("Category,Severity,Likelihood", "BIRD,5,1"))


def test_a_workbooks_list_of_choices_is_no_table_of_categories():
    choices = [["id", "category"], [1, "BIRD"], [2, "RE"]]
    book = workbook(
        {"Log": [["id", "date", "aerodrome", "category"], [1, "2025-03-14", "A", "RE"]], "Lists": choices}
    )
    assert categories(book) == ["RE"]


def test_a_bare_strike_among_other_occurrences_is_asked_about():
    with pytest.raises(OpenQuestions, match='is the category "Strike" a wildlife strike'):
        read(log("Event type", "Strike", "Runway excursion"))


def test_daily_traffic_split_by_a_category_of_its_own_is_traffic():
    assert counts(log("Category,Movements", "Scheduled,100", "Charter,20")) == [
        ("2025-03", "KSMF", 120, 0, 0)
    ]
