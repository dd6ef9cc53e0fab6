"""Invented traffic, split in the ways that airlines split it. The sums are by hand."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskcore import RiskcoreError
from tests.ingest.files import counts
from tests.ingest.layouts.traffic.reading import movements, question, told


def split(header, *rows, figure="movements"):
    return "\n".join([f"month,aerodrome,{header},{figure}", *(f"2025-03,VIE,{row}" for row in rows)])


@pytest.mark.parametrize(
    ("header", "one", "other"),
    [
        ("Aircraft type", "A320", "B738"),
        ("Model", "737", "320"),
        ("Fleet", "Narrow", "Wide"),
        ("carrier", "One", "Two"),
        ("Destination", "GRZ", "INN"),
        ("Dom/Intl", "D", "I"),
        ("Terminal", "1", "3"),
        ("Service", "Passenger", "All cargo"),
        ("airline", "One", "All Nippon Airways"),
        ("Tipo de aeronave", "A320", "B738"),
    ],
)
def test_parts_add_up(header, one, other):
    assert movements(split(header, f"{one},100", f"{other},100")) == {"VIE": 200}


def test_hours_add_up():
    assert movements("date,aerodrome,movements\n2025-03-20 08:00,VIE,10\n2025-03-20 09:00,VIE,12") == {
        "VIE": 22
    }


@pytest.mark.parametrize("total", ["Total", "All types", "ALL", "Gesamt", ""])
@pytest.mark.parametrize("header", ["Aircraft type", "airline"])
def test_a_total_beside_its_parts_counts_once(header, total):
    assert movements(split(header, f"{total},150", "One,100", "Two,50")) == {"VIE": 150}


def test_a_total_that_exceeds_its_parts_is_used_and_named():
    file = split("Aircraft type", "A320,100", "Total,150")
    assert movements(file) == {"VIE": 150}
    assert "The parts do not add up to 1 total; the totals are used" in told(file)


def test_a_label_that_is_always_the_sum_of_the_rest_is_a_total():
    rows = [
        f"2025-0{n},VIE,{name},{n * size}"
        for n in (1, 2, 3)
        for name, size in [("A", 10), ("B", 20), ("Yht", 30)]
    ]
    assert movements("\n".join(["month,aerodrome,fleet,movements", *rows])) == {"VIE": 180}
    assert movements(split("fleet", "A,100", "B,50", "C,50")) == {"VIE": 200}


@pytest.mark.parametrize(
    "rows",
    [
        ["North,A320,60", "North,B738,40", "North,Total,100", "South,A320,50"],
        ["North,A320,60", "North,B738,40", "North,Total,100", "South,A320,50", "Total,,150"],
        ["North,All,100", "South,All,50", "All,A320,110", "All,B738,40"],
    ],
)
def test_subtotals_count_once(rows):
    assert movements(split("region,fleet", *rows)) == {"VIE": 150}


def test_all_carriers_beside_one_keeps_both_figures():
    file = split("carrier", "All carriers,1000", "One,100")
    assert movements(file) == {"VIE": 1000}
    assert movements(file, operator="One") == {"VIE": 100}


def test_a_month_beside_its_days_counts_once():
    assert movements("date,aerodrome,movements\n2025-03-20,VIE,10\n2025-03-21,VIE,12\n2025-03,VIE,22") == {
        "VIE": 22
    }


@pytest.mark.parametrize(
    ("figure", "rows", "expected", "why"),
    [
        ("flights", ["Arrival,100", "Departure,101"], 201, "gives arrivals and departures rows of their own"),
        ("flights", ["A,100", "D,101", "Total,201"], 201, "rows of their own"),
        ("flights", ["Outbound,100"], 200, "shows only departures"),
        ("movements", ["Landing,100"], 200, "shows only arrivals"),
    ],
)
def test_rows_of_arrivals_or_departures_are_halves(figure, rows, expected, why):
    file = split("Direction", *rows, figure=figure)
    assert movements(file) == {"VIE": expected}
    assert why in told(file)


def test_a_terminal_s_letter_is_no_direction():
    assert movements(split("Terminal", "A,100", "D,50", figure="flights")) == {"VIE": 300}


@pytest.mark.parametrize("header", ["Version", "Type", "Remarks"])
def test_two_versions_of_a_figure_are_not_added_unasked(header):
    file = split(header, "provisional,100", "final,110")
    asked = question(file)
    assert (asked.key, asked.choices) == (("rows", header), ("add them up", "final", "provisional"))
    assert "VIE in March 2025 twice: it is in row 2 too" in asked.text
    assert movements(file, rows={header: "final"}) == {"VIE": 110}
    assert movements(file, rows={header: "add them up"}) == {"VIE": 210}
    with pytest.raises(RiskcoreError, match='no row has "draft"'):
        counts(file, rows={header: "draft"})


@pytest.mark.parametrize(
    "file", [split("passengers", "9000,100", "9100,110"), split("fleet", "A,100", "B,0", "A,110")]
)
def test_a_repeat_that_no_label_explains_is_asked_about(file):
    assert question(file).key == ("rows", "repeated")
    assert movements(file, rows={"repeated": "add them up"}) == {"VIE": 210}


def test_traffic_repeated_beside_each_part_of_the_strikes_counts_once():
    file = split("fleet", "A,1000,2", "B,1000,3", figure="movements,strikes")
    assert counts(file) == [("2025-03", "VIE", 1000, 5, 0)]
    assert counts(file.replace("B,1000", "B,500")) == [("2025-03", "VIE", 1500, 5, 0)]


def test_a_wide_table_s_parts_add_up_too():
    rows = "Airport,Fleet,2025-03,2025-04\nVIE,A320,100,110\nVIE,B738,50,\nVIE,All,150,110\nGRZ,A320,10,20"
    assert movements(rows) == {"GRZ": 30, "VIE": 260}


def test_a_wide_table_s_passengers_are_not_its_movements():
    file = "Airport,Measure,2025-03,2025-04\nVIE,Passengers,9000,9100\nVIE,Flights,100,110"
    assert question(file).proposed == "Flights"
    assert movements(file, rows={"Measure": "Flights"}) == {"VIE": 420}


@settings(max_examples=25)
@given(
    st.lists(st.integers(1, 500), min_size=1, max_size=5), st.booleans(), st.randoms(use_true_random=False)
)
def test_neither_a_total_nor_the_order_of_rows_changes_the_sum(sizes, with_total, random):
    rows = [f"Type {n},{size}" for n, size in enumerate(sizes)] + [f"Total,{sum(sizes)}"] * with_total
    random.shuffle(rows)
    assert movements(split("aircraft type", *rows)) == {"VIE": sum(sizes)}


@pytest.mark.parametrize(
    "file",
    [
        split("fleet", "A320,300", "B737,400", "Razem,700"),
        split("airline", "Razem,700", "One,300", "Two,400"),
        "month,airport,movements\n2025-03,VIE,300\n2025-03,GRZ,400\n2025-03,Razem,700",
        "month,airport,movements\n2025-03,Vienna,300\n2025-03,Graz,400\n2025-03,Razem,700",
        "airport,2025-03,2025-04\nVIE,100,200\nGRZ,150,250\nRazem,250,450",
    ],
)
def test_a_word_beside_the_sum_of_the_rest_is_asked_about(file):
    assert question(file).key == ("rows", "Razem")
    assert sum(movements(file, rows={"Razem": "a total"}).values()) == 700
    assert sum(movements(file, rows={"Razem": "add them up"}).values()) == 1400
    # Next month, the answer holds though the sum is not exact.
    assert sum(movements(file.replace("700", "701"), rows={"Razem": "a total"}).values()) in (700, 701)


def test_a_word_for_everything_among_the_aerodromes_is_their_total():
    rows = (f"\n2025-0{n},GRZ,300\n2025-0{n},LNZ,400\n2025-0{n},Ensemble,700" for n in (1, 2, 3))
    assert movements("month,airport,movements" + "".join(rows)) == {"GRZ": 900, "LNZ": 1200}


@pytest.mark.parametrize("hub", ["VIE", "Vienna"])
def test_a_hub_is_no_total_of_its_spokes(hub):
    rows = (f"\n2025-0{n},GRZ,300\n2025-0{n},LNZ,400\n2025-0{n},{hub},700" for n in (1, 2, 3))
    assert movements("month,airport,movements" + "".join(rows))[hub] == 2100
