"""Invented lists of flights. The expected movements are counted by hand."""

from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskcore import RiskcoreError
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.reading import read_files
from tests.ingest.files import counts, text
from tests.ingest.layouts.traffic.reading import movements, question, told


@pytest.mark.parametrize(
    "header",
    [
        "date,flight,origin,destination",
        "Flight date,Flight No,From,To",
        "DOF,Callsign,ADEP,ADES",
        "Date,Flt,Dep,Arr",
        "STD,Flight,Departure airport,Arrival airport",
        "Fecha,Vuelo,Origen,Destino",
        "DATE,FLIGHT_NUMBER,ORIGIN_AIRPORT,DESTINATION_AIRPORT",
        "Date,Departure,Origin,Destination",
        "Datum,Flug,Von,Nach",
    ],
)
def test_a_flight_is_a_movement_at_each_end(header):
    rows = "2025-03-20,101,VIE,GRZ\n2025-03-20,102,GRZ,VIE\n2025-03-21,103,VIE,INN\n2025-03-21,104,VIE,VIE"
    assert counts(f"{header}\n{rows}") == [
        ("2025-03", "GRZ", 2, 0, 0),
        ("2025-03", "INN", 1, 0, 0),
        ("2025-03", "VIE", 5, 0, 0),
    ]


@pytest.mark.parametrize(
    ("column", "flown", "cancelled"),
    [
        ("cancelled", "0.00", "1.00"),
        ("Cancelled", "No", "Yes"),
        ("cancelled", "", "X"),
        ("Cancellation code", "", "WX"),
        ("status", "Landed 10:42", "Cancelled"),
        ("status", "", "CNL"),
        ("status", "Realizado", "Cancelado"),
        ("status", "Arrived", "Scheduled"),
        ("ATD", "08:05", ""),
    ],
)
def test_a_flight_that_was_not_flown_is_no_movement(column, flown, cancelled):
    file = f"date,origin,destination,{column}\n2025-03-20,VIE,GRZ,{flown}\n2025-03-21,VIE,INN,{cancelled}"
    assert movements(file) == {"GRZ": 1, "VIE": 1}
    assert "2 rows read = 1 counted + 1 set aside" in told(file)


def test_a_schedule_counts_its_planned_flights():
    assert movements("date,origin,destination,status\n2025-03-20,VIE,GRZ,Scheduled") == {"GRZ": 1, "VIE": 1}


@pytest.mark.parametrize(
    ("column", "usual", "diverted", "expected"),
    [
        ("diverted", "0", "1", {"GRZ": 1, "VIE": 2}),
        ("status", "Flown", "Diverted", {"GRZ": 1, "VIE": 2}),
        ("status", "Flown", "Air return", {"GRZ": 1, "VIE": 3}),
        ("Diverted to", "", "SZG", {"GRZ": 1, "SZG": 1, "VIE": 2}),
        ("Diversion airport", "GRZ", "SZG", {"GRZ": 1, "SZG": 1, "VIE": 2}),
    ],
)
def test_a_diverted_flight_lands_where_it_landed(column, usual, diverted, expected):
    file = f"date,origin,destination,{column}\n2025-03-20,VIE,GRZ,{usual}\n2025-03-21,VIE,INN,{diverted}"
    assert movements(file) == expected
    assert ("Only the take-off counts for 1 diverted flight" in told(file)) == (sum(expected.values()) == 3)


def test_a_status_of_the_airline_s_own_is_asked_about():
    file = "date,origin,destination,status\n2025-03-20,VIE,GRZ,Landed\n2025-03-21,VIE,INN,Z9"
    assert question(file).key == ("status_words", "Z9")
    assert movements(file, status_words={"Z9": "cancelled"}) == {"GRZ": 1, "VIE": 1}
    assert movements(file, status_words={"Z9": "flown"}) == {"GRZ": 1, "INN": 1, "VIE": 2}


def test_a_missing_end_and_a_repeated_row_are_named():
    file = (
        "date,flight,origin,destination\n"
        + "2025-03-20,ZZ1,VIE,NAN\n" * 2
        + "2025-03-20,ZZ2,VIE,NAN\n2025-03-21,ZZ3,VIE,"
    )
    assert movements(file) == {"NAN": 3, "VIE": 4}
    assert "names no aerodrome: 1 movement" in told(file)
    assert "counted all the same: 1 flight" in told(file)


def test_a_route_s_row_stands_for_its_flights():
    file = (
        "month,origin,destination,flights,cancelled,diverted\n2025-03,VIE,GRZ,30,2,1\n2025-03,GRZ,VIE,28,0,0"
    )
    assert movements(file) == {"GRZ": 27 + 28, "VIE": 28 + 28}


def test_an_origin_s_total_is_no_route():
    assert movements("month,from,to,flights\n2025-03,VIE,GRZ,3\n2025-03,VIE,Total,3") == {"GRZ": 3, "VIE": 3}


def test_a_route_s_row_never_passes_for_one_flight():
    file = "date,origin,destination,count\n2025-03-20,VIE,GRZ,3\n2025-03-21,VIE,GRZ,4"
    assert question(file).proposed == "flights"
    assert movements(file, columns={"count": "flights"}) == {"GRZ": 7, "VIE": 7}
    with pytest.raises(RiskcoreError, match="no single flight"):
        counts("month,origin,destination,passengers\n2025-03,VIE,GRZ,3000")


def test_flights_keep_their_day_and_operator():
    file = text("date,airline,origin,destination\n2025-03-01,One,VIE,GRZ\n2025-04-30,Two,VIE,GRZ")
    traffic = read_files([file], ImportMapping()).parts.traffic.query("aerodrome == 'VIE'")
    assert traffic[["month", "day", "operator"]].to_numpy().tolist() == [
        ["2025-03", 1, "One"],
        ["2025-04", 30, "Two"],
    ]
    assert counts(file, operator="Two") == [("2025-04", "GRZ", 1, 0, 0), ("2025-04", "VIE", 1, 0, 0)]


def test_a_garbled_name_is_no_new_aerodrome():
    with pytest.raises(RiskcoreError, match=r'row 2, column "origin".* not text'):
        counts("date,origin,destination\n2025-03-20,Z\ufffdrich,Graz")


def test_a_list_of_cancelled_flights_is_no_traffic():
    with pytest.raises(RiskcoreError, match="no strikes and no traffic"):
        counts("date,origin,destination,cancelled\n2025-03-20,VIE,GRZ,1")


codes = st.sampled_from(["VIE", "GRZ", "INN"])


@settings(max_examples=25)
@given(st.lists(st.tuples(st.integers(1, 28), codes, codes, st.booleans()), max_size=12))
def test_the_movements_are_those_of_a_plain_count(flights):
    flights = [(1, "VIE", "GRZ", False), *flights]
    rows = [f"2025-03-{day:02d},{origin},{to},{cancelled}" for day, origin, to, cancelled in flights]
    expected = Counter(end for _, *ends, cancelled in flights for end in ends if not cancelled)
    assert movements("\n".join(["date,origin,destination,cancelled", *rows])) == expected


@pytest.mark.parametrize(
    ("column", "early", "late"),
    [
        ("STD", "08:00", "17:30"),
        ("Dep time", "0800", "1730"),
        ("Odlot", "20.03.2025 8:00", "20.03.2025 17:30"),
    ],
)
def test_rows_that_leave_together_are_asked_about(column, early, late):
    rows = [f"ZZ1,{early},10:01", f"YY61,{early},10:02", f"ZZ3,{late},10:03"]
    file = f"date,origin,destination,flight,{column},Updated" + "".join(
        f"\n2025-03-20,VIE,GRZ,{r}" for r in rows
    )
    asked = question(file.replace("VIE", "vie", 1))
    assert (asked.key, asked.proposed) == (("rows", "same_departure"), None)
    assert "row 3" in asked.place and "time of row 2" in asked.text
    assert movements(file, rows={"same_departure": "count once"}) == {"GRZ": 2, "VIE": 2}
    assert movements(file, rows={"same_departure": "add them up"}) == {"GRZ": 3, "VIE": 3}


@pytest.mark.parametrize(
    ("column", "flown", "copy"),
    [
        ("Codeshare", "N", "Y"),
        ("codeshareStatus", "IsOperator", "IsCodeshared"),
        ("Code share of", "", "ZZ1"),
        ("Flight type", "Operating", "Codeshare"),
    ],
)
def test_a_column_of_codeshares_says_which_rows_were_flown(column, flown, copy):
    leg = "\n2025-03-20,VIE,GRZ"
    file = f"date,origin,destination,airline,{column}{leg},Two,{copy}{leg},One,{flown}"
    assert (flown or "-") in question(file).choices
    assert question(file, rows={"same_departure": "count once"}).key == ("rows", column)  # there are no times
    assert movements(file, rows={column: flown or "-"}, operator="One") == {"GRZ": 1, "VIE": 1}
    assert movements(file, rows={column: "add them up"}) == {"GRZ": 2, "VIE": 2}


@pytest.mark.parametrize(
    ("columns", "one", "other"),
    [
        ("STD,Codeshare", "08:00,YY61", "17:30,"),
        ("STD,ATD", "08:00,08:02", "08:00,08:09"),
        ("flight,Block time", "ZZ1,0:45", "ZZ3,0:45"),
        ("flight,STD", "ZZ1,", "ZZ3,"),
        ("flight,Day of origin", "ZZ1,2025-03-20 00:00:00", "ZZ3,2025-03-20 00:00:00"),
    ],
)
def test_two_flights_on_one_route_and_day_raise_no_question(columns, one, other):
    file = f"date,origin,destination,{columns}\n2025-03-20,VIE,GRZ,{one}\n2025-03-20,VIE,GRZ,{other}"
    assert movements(file) == {"GRZ": 2, "VIE": 2}
