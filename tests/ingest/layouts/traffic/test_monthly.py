"""Invented traffic and counts by month or day, long and wide."""

import pytest

from riskcore import RiskcoreError
from riskcore.export import to_csv
from riskcore.ingest import read_counts
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.reading import read_files
from tests.ingest.files import counts, text, workbook
from tests.ingest.layouts.traffic.reading import movements, question, told
from tests.support import shared_file


@pytest.mark.parametrize(
    ("header", "row", "expected", "account"),
    [
        ("Operations", "100", 100, 'Movements are "Operations", as given.'),
        ("Flights", "100", 200, 'Movements are 2 × "Flights", since a flight is a take-off and a landing.'),
        ("Landings", "100", 200, '2 × "Landings", since each aircraft that lands also takes off'),
        ("Departures", "100", 200, '2 × "Departures", since each aircraft that takes off has also landed'),
        ("Arrivals,Departures", "100,101", 201, 'Movements are "Arrivals" + "Departures".'),
        ("Arrivals,Departures,Total", "100,101,201", 201, '"Arrivals" + "Departures"'),
        (
            "Arrivals,Departures,Movements",
            "100,101,",
            201,
            'Where those are empty, they are "Arrivals" + "Departures"',
        ),
        ("Landings,Take-offs", "10,9", 19, '"Landings" + "Take-offs"'),
        ("Domestic movements,International movements", "10,20", 30, '"Domestic movements" + "International'),
        ("Scheduled flights,Non-scheduled flights", "10,20", 60, '2 × ("Scheduled flights" + "Non-scheduled'),
        (
            "Dom arrivals,Intl arrivals,Dom departures,Intl departures",
            "1,2,4,8",
            15,
            '" + "Intl departures".',
        ),
        ("Jet flights,Prop flights,Piston flights,Total", "10,20,5,35", 70, '2 × "Total", since a flight'),
        ("Flights,Cancelled", "100,3", 194, '2 × ("Flights" − "Cancelled")'),
    ],
)
def test_the_account_says_how_movements_were_worked_out(header, row, expected, account):
    file = f"month,aerodrome,{header}\n2025-03,VIE,{row}"
    assert movements(file) == {"VIE": expected}
    assert account in told(file)


@pytest.mark.parametrize(
    ("title", "expected"),
    [("Landings", 420), ("Departures by month", 420), ("Arrivals and departures", 210), ("Movements", 210)],
)
def test_a_wide_table_s_title_says_what_it_counts(title, expected):
    assert movements(f"{title}\nAirport,2025-03,2025-04\nVIE,100,110") == {"VIE": expected}


@pytest.mark.parametrize("title", ["Passengers", "Passenger traffic", "Arriving passengers"])
def test_a_wide_table_of_passengers_is_asked_about(title):
    assert question(f"{title}\nAirport,2025-03,2025-04\nVIE,9000,9100").key == ("wide_values",)


@pytest.mark.parametrize(
    ("file", "days"),
    [
        ("month,movements\n2025-03,5\n2025-04,6", [0, 0]),
        ("date,movements\n2025-03-01,5\n2025-04-01,6", [0, 0]),
        ("date,movements\n2025-02-28,5\n2025-03-31,6", [0, 0]),
        ("date,movements\n2025-03-01,5\n2025-03-31,6", [1, 31]),
        ("aerodrome,2025-03-01,2025-03-02,2025-03-03\nVIE,5,6,7", [1, 2, 3]),
    ],
)
def test_traffic_keeps_its_day(file, days):
    assert read_files([text(file)], ImportMapping()).parts.traffic["day"].tolist() == days


def test_a_table_with_no_aerodrome_is_the_network_s_or_the_one_named():
    assert movements("month,movements\n2025-03,5") == {"ALL": 5}
    assert movements("month,movements\n2025-03,5", aerodrome="LOWW") == {"LOWW": 5}


@pytest.mark.parametrize("end", ["origin", "destination"])
def test_one_end_of_the_flights_is_their_aerodrome(end):
    assert movements(f"month,{end},flights\n2025-03,VIE,5\n2025-03,GRZ,2") == {"GRZ": 4, "VIE": 10}


@pytest.mark.parametrize(
    ("file", "word"),
    [
        ("Year,Operations\n2015,300000\n2016,301000", "yearly"),
        ("Airport,Year,Movements,Strikes\nVIE,2015,300000,12", "yearly"),
        ("Airport,2015,2016,2017\nVIE,1,2,3", "yearly"),
        ("Airport,FY2015/16,FY2016/17\nVIE,1,2", "yearly"),
        ("Period,Airport,Flights\n2015,VIE,1\n2016,VIE,2\nTotal,,3", "yearly"),
        ("Date,Airport,Flights\n2015-12-31,VIE,1\n2016-12-31,VIE,2\n2017-12-31,VIE,2", "yearly"),
        ("Year,Quarter,Airport,Flights\n2015,1,VIE,1", "quarterly"),
        ("Period,Airport,Flights\n2015-Q1,VIE,1", "quarterly"),
    ],
)
def test_figures_for_longer_than_a_month_are_called_so(file, word):
    with pytest.raises(RiskcoreError, match=f"these figures are {word}.* by month"):
        counts(file)


def test_a_sheet_of_yearly_totals_beside_the_months_is_skipped():
    book = workbook(
        {"Months": [["month", "movements"], ["2025-03", 5]], "Years": [["year", "movements"], [2025, 5]]}
    )
    assert movements(book) == {"ALL": 5}
    assert "yearly" in told(book)


def test_an_error_in_the_traffic_is_unknown_and_named():
    file = "month,aerodrome,movements\n2025-03,VIE,#REF!\n2025-04,VIE,5"
    assert counts(file) == [("2025-03", "VIE", None, 0, 0), ("2025-04", "VIE", 5, 0, 0)]
    assert "#REF!" in told(file)


def test_an_error_in_a_wide_table_of_strikes_is_refused():
    with pytest.raises(RiskcoreError, match='row 2, column "2025-04": "#REF!" is a spreadsheet'):
        counts("Strikes,2025-03,2025-04\nVIE,0,#REF!")


@pytest.mark.parametrize(
    "columns", ["positioning_flights\n2025-03,5", "domestic flights,cargo flights\n2025-03,5,6"]
)
def test_a_part_of_the_traffic_is_not_taken_for_all_of_it(columns):
    assert question(f"month,{columns}").key[0] == "columns"


@pytest.mark.parametrize(
    "file",
    ["month,movements (000)\n2025-03,5", "Movements, in thousands\nairport,2025-03,2025-04\nVIE,10,12"],
)
def test_thousands_are_not_taken_for_units(file):
    with pytest.raises(RiskcoreError, match="figures are in thousands"):
        counts(file)


@pytest.mark.parametrize(
    ("corner", "one", "other"), [("Fleet", "A320", "B738"), ("", "Arrivals", "Departures")]
)
def test_a_wide_table_s_rows_need_not_be_aerodromes(corner, one, other):
    assert movements(f"{corner},2025-03,2025-04,2025-05\n{one},1,2,4\n{other},8,16,32") == {"ALL": 63}


def test_a_counts_table_that_riskcore_wrote_reads_back_the_same():
    log = text("date,aerodrome,damage\n2025-02-20,LOWW,M\n2025-03-20,LOWG,N", "log.csv")
    traffic = text("month,aerodrome,movements\n" + "".join(f"2025-0{n},LOWW,100\n" for n in (1, 2, 3, 4)))
    written = read_counts(log, traffic)
    assert written["covered"].tolist() == [False, True, True, True, False]
    assert to_csv(read_counts(text(to_csv(written)))) == to_csv(written)


def test_the_brazilian_traffic_gives_its_published_totals():
    """From ../shared/data/SOURCES.md."""
    table = read_counts(shared_file("data", "brazil-2019-2021-traffic.csv")).set_index(["month", "aerodrome"])
    assert table["movements"].sum() == 2_692_545
    assert table["movements"]["2019-01", "SBGR"] == 27_002
