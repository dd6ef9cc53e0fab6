"""Columns that only their values explain. Every file is invented, and every total is added up by hand."""

import pytest

from riskcore import RiskcoreError
from tests.ingest.files import counts, read, text
from tests.ingest.layouts.test_recognition import PLAIN, asked


def movements(*files, **mapping):
    return {row[1]: row[2] for row in counts(*files, **mapping)}


@pytest.mark.parametrize(
    ("table", "each_end"),
    [
        ("Date,Flight,Route\n2025-03-13,XX1,VIE-GRZ\n2025-03-14,XX2,GRZ - VIE", 2),
        ("Month,Sector,Flights\n2025-03,VIE/GRZ,30\n2025-03,GRZ/VIE,20\n2025-03,Total,50", 50),
        ("Fecha;Origen;Destino;Estado\n13/03/2025;VIE;GRZ;Operado\n14/03/2025;VIE;GRZ;Cancelado", 1),
        ("Date,From,To,Remarks\n2025-03-13,VIE,GRZ,\n2025-03-14,VIE,GRZ,Cancelled", 1),
        ("Date,From,To,Partner\n2025-03-13,VIE,GRZ,CX", 1),
        ("from,to,std_utc,sta_utc\nVIE,GRZ,2025-03-31T23:30Z,2025-04-01T00:20Z", 1),
        (
            "Aeroporto Origem;Descrição Aeroporto Origem;Partida Real;Partida Prevista;Aeroporto Destino;"
            "Situação Voo\nVIE;Viena;;13/06/2024 10:00;GRZ;CANCELADO\n"
            "VIE;Viena;14/06/2024 10:05;14/06/2024 10:00;GRZ;REALIZADO",
            1,
        ),
    ],
)
def test_flights_by_their_route_status_and_times(table, each_end):
    assert movements(table) == {"GRZ": each_end, "VIE": each_end}


def test_a_route_of_two_legs_is_named():
    with pytest.raises(RiskcoreError, match=r'row 5.*"VIE-GRZ-VIE" is not a route'):
        read("Date,Route\n" + "2025-03-13,VIE-GRZ\n" * 3 + "2025-03-14,VIE-GRZ-VIE")


def test_a_logs_route_and_phase_place_its_strikes():
    log = "Date,Route,Phase,Species\n2025-03-13,VIE-GRZ,Landing,Gull"
    assert counts(log) == [("2025-03", "GRZ", None, 1, 0)]


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        (
            "month,aerodrome,species,strikes\n2025-03,VIE,Gull,4\n2025-03,VIE,Lark,2\n2025-03,VIE,Owl,0",
            (6, 0),
        ),
        ("month,aerodrome,damage,strikes\n2025-03,VIE,None,5\n2025-03,VIE,Minor,2", (5, 2)),
        ("month,aerodrome,severity,count\n2025-03,VIE,strike,5\n2025-03,VIE,incident,2", (5, 2)),
        ("month,aerodrome,category,events\n2025-03,VIE,BIRD,4\n2025-03,VIE,RE,2", (4, 0)),
        ("month,aerodrome,species,strikes,incidents\n2025-03,VIE,Gull,4,1\n2025-03,VIE,Lark,2,1", (6, 2)),
        ("month,aerodrome,bird strikes,damaging strikes\n2025-03,VIE,5,1", (4, 1)),
        ("Strike #,Date,Airport,Wing strike\n1,2025-03-13,VIE,1\n2,2025-03-14,VIE,0", (2, 0)),
    ],
)
def test_a_row_counts_as_many_strikes_as_it_stands_for(table, expected):
    assert counts(table) == [("2025-03", "VIE", None, *expected)]


def test_counts_by_category_are_the_networks_and_keep_every_category():
    table = "month,category,count\n2025-03,BIRD,4\n2025-03,RE,2"
    dataset, account = read(table, "month,movements\n2025-03,900")
    assert dataset.counts.iloc[0, :4].tolist() == ["2025-03", "ALL", 900, 4]
    assert len(dataset.occurrences) == 6
    assert "Wildlife strikes: 4. Other occurrences, kept apart from them: 2" in account.text()
    with pytest.raises(RiskcoreError, match="past the limit of 1,000,000"):
        read(table.replace("RE,2", "RE,999999"))


@pytest.mark.parametrize("header", ["Event", "Número", "Count"])
def test_a_number_that_may_be_an_id_or_of_birds_is_asked_about(header):
    table = f"month,aerodrome,species,{header}\n2025-03,VIE,Gull,104\n2025-03,VIE,Lark,109"
    assert ("columns", header) in asked(table)
    assert counts(table, columns={header: "events"})[0][3] == 213


def test_unordered_counts_in_a_dated_log_are_no_serial_numbers():
    log = "date,aerodrome,species,strikes\n2025-03-13,VIE,Gull,4\n2025-03-14,VIE,Owl,2\n2025-03-15,VIE,Tit,3"
    assert ("columns", "strikes") in asked(log)


@pytest.mark.parametrize("halves", ["Inbound,Outbound", "Arriving flights,Departing flights"])
def test_flights_that_are_the_sum_of_both_directions_are_not_doubled(halves):
    assert movements(f"Month,Airport,{halves},Total flights\n2025-03,VIE,100,101,201") == {"VIE": 201}


def test_parts_that_are_mapped_alike_add_up():
    table = "Month,Airport,Scheduled flights,Charter flights,Cargo flights\n2025-03,VIE,100,10,5"
    answers = {key[1]: "flights" for key in asked(table)}
    assert movements(table, columns=answers) == {"VIE": 230}


def test_a_country_is_the_total_of_its_airports_but_a_hub_is_not():
    table = "month,airport,movements\n" + "".join(
        f"2025-0{n},LNZ,{10 + n}\n2025-0{n},GRZ,20\n2025-0{n},Austria,{30 + n}\n" for n in (1, 2, 3)
    )
    assert sum(row[2] for row in counts(table)) == 96
    assert sum(row[2] for row in counts(table.replace("Austria", "VIE"))) == 192


@pytest.mark.parametrize(
    ("table", "says"),
    [
        ("Month,Airport,Movements YTD\n2025-01,VIE,100\n2025-02,VIE,200", "these are running totals"),
        ("Financial year,Airport,Movements\n2009-10,SYD,1000\n2010-11,SYD,1000", "figures are yearly"),
        ("Okres,Airport,Airport name,Ruch\n202301,LFPG,Paris,3000", "Proposed: month"),
    ],
)
def test_figures_that_are_not_plainly_a_months_are_refused(table, says):
    with pytest.raises(RiskcoreError, match=says):
        read(table)


@pytest.mark.parametrize(
    "log",
    [
        "Date,Airport,Remarks\n2025-03-13,VIE,Bird hit radome\n2025-03-14,VIE,Birdstrike on final",
        "date,aerodrome,severity,flight\n2025-03-13,VIE,strike,XX1\n2025-03-14,VIE,strike,XX1",
        "Date,Airport,Type\n2025-03-13,VIE,Bird strike\n2025-03-13,VIE,Bird\n2025-03-14,VIE,Bird activity",
    ],
)
def test_values_say_which_rows_are_strikes(log):
    assert counts(log) == [("2025-03", "VIE", None, 2, 0)]


def test_a_kind_is_proposed_only_on_a_sign():
    assert asked(PLAIN) == {("kind",): None}
    assert asked("Occurrence date,Airport,Reg\n2025-03-14,KSMF,N1") == {("kind",): "occurrence log"}
    assert asked(text("Date,Airport,Species\n2025-03-14,KSMF,Gull", "sightings.csv")) == {("kind",): "ignore"}


def test_a_column_of_cities_is_proposed_as_the_aerodrome():
    log = "date,Miasto,species\n2025-03-13,Vienna,Gull\n2025-03-14,Graz,Gull"
    assert asked(log) == {("columns", "Miasto"): "aerodrome"}


def test_a_name_joins_by_the_code_in_it_or_by_its_english_form():
    names = ["LHR/EGLL", "Schwechat (VIE)", "München", "LHR/VIE"]
    log = "date,airport,species\n" + "".join(f"2025-03-13,{name},Gull\n" for name in names)
    traffic = "month,airport,movements\n2025-03,LHR,10\n2025-03,VIE,20\n2025-03,MUC,30"
    assert sorted((row[2] or 0, row[3]) for row in counts(log, traffic)) == [
        (0, 1),
        (10, 1),
        (20, 1),
        (30, 1),
    ]


def test_a_log_with_no_category_at_all_does_not_vouch_for_a_month_without_strikes():
    traffic = "month,airport,movements\n2025-03,KSMF,900"
    assert not read(PLAIN, traffic, kind="occurrence log")[0].counts["covered"].any()
    assert read("Date,Airport,Category\n2025-03-14,KSMF,RE", traffic)[0].counts["covered"].all()
