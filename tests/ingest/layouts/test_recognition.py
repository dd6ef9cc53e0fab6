"""What a table is taken for, and which column for what. Every file here is invented."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskcore import RiskcoreError
from riskcore.ingest.layouts.layout import signature_of
from riskcore.ingest.questions import OpenQuestions
from tests.ingest.files import counts, read, text, workbook
from tests.ingest.layouts.traffic.reading import question

PLAIN = "Date,Airport,Reg\n2025-03-14,KSMF,N1"


def asked(*files, **mapping):
    with pytest.raises(OpenQuestions) as caught:
        read(*files, **mapping)
    return {question.key: question.proposed for question in caught.value.questions if question.key}


def sheet_of(*files, **mapping):
    return read(*files, **mapping)[1].sheets[0]


@pytest.mark.parametrize(
    ("file", "reason"),
    [
        ("Date,Airport,Reg,Species\n2025-03-14,KSMF,N1,Gull", 'the column "Species"'),
        ("Date,Airport,Reg,Birds seen\n2025-03-14,KSMF,N1,4", 'the column "Birds seen"'),
        ("Date,Airport,Reg,Damage\n2025-03-14,KSMF,N1,N", 'the column "Damage"'),
        (f"Bird strikes in March\n{PLAIN}", 'its title, "Bird strikes in March"'),
        (text(PLAIN, "birdstrikes2025.csv"), 'its title, "birdstrikes2025.csv"'),
        (workbook({"Vogelschläge": [row.split(",") for row in PLAIN.split()]}), 'its title, "Vogelschläge"'),
        ("id,date,aerodrome,severity,phase\n1,2025-03-14,KSMF,strike,Climb", "riskcore's own columns"),
    ],
)
def test_a_strike_log_needs_evidence_and_the_account_gives_it(file, reason):
    sheet = sheet_of(file)
    assert sheet.kind == "strike log"
    assert f"Its kind is known from {reason}." in sheet.notes


@pytest.mark.parametrize(
    "file",
    [
        PLAIN,
        "Occurrence date,Location,Occurrence class\n2025-03-14,KSMF,Accident",
        "Date,Flight,Airport,Aircraft type,Time\n2025-03-14,XX1,KSMF,A320,10:00",
        "Report,Date,Airport,From,To,Title\n1,2025-03-14,KSMF,SMF,DEN,Late push",
        text("Date,Airport,Damage\n2025-03-14,KSMF,M", "lightning strikes.csv"),
        text("Date,Airport,Species\n2025-03-14,KSMF,Gull", "wildlife sightings.csv"),
        "Date,Airport,Damage,Summary\n2025-03-14,KSMF,M,A baggage loader hit the sill of the door",
        "Date,Airport,Owner,Damage\n" + "2025-03-14,KSMF,Cessna,Substantial\n" * 5 + "2025-03-15,KSMF,x,N",
    ],
)
def test_without_evidence_it_asks_what_the_table_is(file):

    assert asked(file)[("kind",)] != "strike log"


def test_the_answer_decides_whether_the_rows_are_strikes():
    assert counts(PLAIN, kind="strike log") == [("2025-03", "KSMF", None, 1, 0)]
    dataset, account = read(PLAIN, kind="occurrence log")
    assert (len(dataset.records), len(dataset.occurrences)) == (0, 1)
    assert "With no category, and so not counted as strikes: 1 row." in account.text()


def test_a_kind_said_of_every_file_does_not_overrule_evidence():
    traffic = "month,aerodrome,movements\n2025-03,KSMF,900"
    assert counts(PLAIN, traffic, kind="strike log") == [("2025-03", "KSMF", 900, 1, 0)]


def test_remarks_about_birds_make_a_strike_log_the_proposal():
    assert asked("Date,Airport,Remarks\n2025-03-14,KSMF,Hit a gull on final") == {("kind",): "strike log"}


def test_a_workbooks_name_speaks_only_where_no_sheet_is_a_log():
    rows = [row.split(",") for row in PLAIN.split()]
    log = [["Date", "Airport", "Species"], ["2025-03-15", "KSMF", "Gull"]]

    def named(sheets):
        book = workbook(sheets)
        return type(book)("bird strikes.xlsx", book.content)

    assert counts(named({"Sheet1": rows}))[0][3] == 1
    assert ("kind",) in asked(named({"Log": log, "Inspections": rows}))


@pytest.mark.parametrize(
    "table",
    ["Month,Airport,Species,Count\n2025-03,KSMF,Gull,7", "Date,Airport,Number\n2025-03-14,KSMF,7"],
)
def test_a_row_that_counts_several_events_is_not_one_strike(table):
    assert ("columns", table.split("\n")[0].split(",")[-1]) in asked(text(table, "strikes.csv"))


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Airport,Location", "Sacramento International,KSMF"),
        ("Aerodrome,Airport", "Sacramento International,KSMF"),
        ("Airport ID,Airport", "14893,KSMF"),
        ("Runway,Lotnisko", "16L,KSMF"),
        ("Runway,Airport", "16L,KSMF."),
    ],
)
def test_codes_are_taken_over_names_and_numbers(header, row):
    assert counts(f"Date,Species,{header}\n2025-03-14,Gull,{row}")[0][1] == "KSMF"


def test_values_settle_what_a_header_leaves_open():
    log = (
        "Data,Occurrence day,Airport,Occurrence category,Occurrence type,Radome strike,Time\n"
        "x,2025-03-14,KSMF,Serious incident,Birdstrike,3,Dusk"
    )
    assert sheet_of(log).columns == {
        "Occurrence day": "date",
        "Airport": "aerodrome",
        "Occurrence category": "severity",
        "Occurrence type": "category",
        "Time": "time_of_day",
    }


def test_a_yes_for_any_part_of_the_aircraft_is_damage():
    log = "Date,Airport,Engine damage,Wing damage\n2025-03-14,A,0,1\n2025-03-15,A,1,0\n2025-03-16,A,0,0"
    assert counts(log)[0][3:] == (1, 2)


def test_two_columns_that_agree_are_no_question_until_they_part():
    rows = [f"2025-03,Mar 2025,A{number},100,100.0" for number in range(150)]
    table = "\n".join(["month,period,aerodrome,movements,operations", *rows])
    assert sum(row[2] for row in counts(table)) == 15_000
    with pytest.raises(OpenQuestions, match=r'row 152, column "movements": "100" differs from "operations"'):
        read(f"{table}\n2025-03,Mar 2025,B,100,900")


def test_of_two_dates_that_differ_the_earlier_is_proposed():
    log = "Date entered,Date happened,Airport,Species\n2025-04-20,2025-03-14,KSMF,Gull"
    assert asked(log) == {("columns", "Date entered"): "ignore", ("columns", "Date happened"): "date"}


def test_a_part_of_the_traffic_is_not_taken_for_all_of_it():
    table = "month,airport,positioning flights,grand total\n2025-03,EGLL,120,35965"
    assert asked(table) == {
        ("columns", "positioning flights"): "ignore",
        ("columns", "grand total"): "movements",
    }
    assert counts("month,airport,commercial flights,passengers\n2025-03,EGLL,120,9000")[0][2] == 240


def test_a_row_of_data_does_not_pass_for_the_header_of_an_unknown_language():
    log = "Kiedy,Gdzie,Co,Klasa\n2025-03-14,EPWA,Bird strike,Incident\n2025-03-15,EPWA,Tail strike,Incident"
    assert asked(log) == {
        ("columns", "Kiedy"): "date",
        ("columns", "Gdzie"): "aerodrome",
        ("columns", "Co"): "category",
        ("columns", "Klasa"): "severity",
    }


@pytest.mark.parametrize(
    ("latitude", "longitude"),
    [("-31.100(S)", "141.200(W)"), ("S 31°06′", "141°12′00″W"), ("310600S", "1411200W"), ("-31,1", "-141.2")],
)
def test_an_aerodrome_list_has_hemispheres_and_an_altitude_that_is_no_latitude(latitude, longitude):
    listed = f"code;altitude;latitude;longitude\nQAAA;1200;{latitude};{longitude}"
    place = read(listed, "month,aerodrome,movements\n2025-03,QAAA,5")[0].aerodromes.loc["QAAA"]
    assert [place["latitude"], place["longitude"]] == pytest.approx([-31.1, -141.2])


@pytest.mark.parametrize(
    ("label", "figure", "total"), [("Total E&P airstrip", 70, 670), ("Total Europe", 300, 600)]
)
def test_a_name_that_begins_like_a_total_is_told_by_its_figure(label, figure, total):
    table = f"month,airport,movements\n2025-03,A,100\n2025-03,B,200\n2025-03,{label},{figure}\n2025-03,C,300"
    assert sum(row[2] for row in counts(table)) == total


def test_a_spreadsheets_error_is_unknown_and_named():
    dataset, account = read(
        "id,date,aerodrome,damage\n#REF!,2025-03-14,KSMF,#VALUE!\n#REF!,2025-03-14,KSMF,N\n3,2025-03-15,#N/A,N",
        "month,aerodrome,movements\n2025-03,KSMF,#DIV/0!",
    )
    assert dataset.records["to_classify"].tolist() == [True, False, False]
    assert dataset.counts["movements"].isna().all()
    for place in (
        'row 2, column "damage": "#VALUE!"',
        'row 4, column "aerodrome": "#N/A"',
        '"movements": "#DIV/0!"',
    ):
        assert f"{place} is a spreadsheet's error" in account.text()
    with pytest.raises(RiskcoreError, match='"#N/A" is a spreadsheet'):
        read("month,movements,strikes\n2025-03,5,#N/A")


@given(st.permutations(["Date", "Airport ID", "Species", "May-21"]), st.sampled_from([str.upper, str.lower]))
def test_a_signature_ignores_order_case_and_which_months_are_across_the_top(header, spelt):
    same = signature_of(["date", "airport_id", "species", "2021-06", "2021-07", ""])
    assert signature_of([spelt(name) for name in header]) == same != signature_of([*header, "Damage"])


HEADERS = [
    "date",
    "month",
    "Airport",
    "From",
    "To",
    "Species",
    "Category",
    "Severity",
    "Damage",
    "flights",
    "x",
]
CELLS = [
    "",
    "2025-03-14",
    "03/04/2025",
    "KSMF",
    "Gull",
    "BIRD",
    "Laser",
    "Incident",
    "7",
    "yes",
    "#REF!",
    "Total",
]


@settings(max_examples=80)
@given(st.data())
def test_any_small_table_is_read_or_refused_in_words(data):
    header = [
        "date",
        *data.draw(st.lists(st.sampled_from([*HEADERS, "id", "Height", "Injuries"]), max_size=5)),
    ]
    cells = st.lists(st.sampled_from(CELLS), min_size=len(header) - 1, max_size=len(header) - 1)
    rows = [["2025-03-14", *row] for row in data.draw(st.lists(cells, max_size=3))]
    try:
        sheet = sheet_of("\n".join(map(",".join, [header, *rows])), aerodrome="KSMF")
    except RiskcoreError as error:
        assert "file1.csv" in str(error)
    else:
        assert sheet.rows_read == len(rows)


def test_a_slip_in_a_count_is_named_and_a_month_may_be_written_as_a_float():
    with pytest.raises(RiskcoreError, match='column "strikes": "x" is not a number'):
        read("month,aerodrome,movements,strikes\n2021-05,A,100,x")
    assert counts("month,movements\n202304.0,5")[0][0] == "2023-04"


@pytest.mark.parametrize(
    "table",
    [
        "Event date,Airport,Aircraft damage,Weather\n2025-01-02,KSMF,Substantial,VMC",
        "Event date,Airport,Aircraft damage,Total fatal injuries\n2025-01-02,KSMF,Destroyed,2",
        "NtsbNo,Event date,Airport,Aircraft damage\nXXX25LA001,2025-01-02,KSMF,Minor",
    ],
)
def test_a_short_table_of_accidents_is_no_strike_log(table):
    asked = question(table)
    assert (asked.key, asked.proposed in (None, "occurrence log")) == (("kind",), True)
    assert len(counts(table, kind="strike log")) == 1


@pytest.mark.parametrize(
    "parts", ["Radome damaged,Wing damaged", "Radome damage,Wing damaged", "Tail hit,Wing damaged"]
)
def test_a_damaged_part_is_damage(parts):
    log = f"date,aerodrome,species,{parts}\n2025-01-02,VIE,Gull,no,yes\n2025-01-03,VIE,Gull,no,unknown"
    assert counts(log) == [("2025-01", "VIE", None, 1, 1)]
