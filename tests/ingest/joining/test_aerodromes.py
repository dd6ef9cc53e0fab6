"""Which spellings are one aerodrome. The strikes are invented; the airports' codes and names are real."""

import pandas as pd
import pytest

from tests.ingest.files import counts, read
from tests.support import real


def log(*places):
    rows = (f'2021-05-{day:02d},"{place}",Gull' for day, place in enumerate(places, 1))
    return "\n".join(["date,aerodrome,species", *rows])


def traffic(*places):
    return "\n".join(["month,aerodrome,movements", *(f'2021-05,"{p}",{n}' for n, p in enumerate(places, 1))])


def joined_to(name, flown, *more, **mapping):
    """The place in `flown` whose traffic the strike gets."""
    (row,) = (row for row in counts(log(name), traffic(*flown), *more, **mapping) if row[3])
    return row[2] and flown[row[2] - 1]


@pytest.mark.parametrize(
    ("name", "flown", "expected"),
    [
        ("SACRAMENTO INTL", ["DEN", "SMF"], "SMF"),
        ("CHICAGO O'HARE INTL ARPT", ["MDW", "ORD"], "ORD"),
        ("Heathrow", ["EGKK", "EGLL"], "EGLL"),
        ("Aeropuerto de Málaga", ["LEMG", "LEZL"], "LEMG"),
        ("RIGA", ["EVRA", "EETN"], "EVRA"),
        ("PORTLAND INTL", ["PWM", "PDX"], "PDX"),
        ("KSMF", ["Denver", "Sacramento International"], "Sacramento International"),
        ("Sacramento Intl", ["Sacramento International Airport"], "Sacramento International Airport"),
        ("Chicago", ["MDW", "ORD"], None),
        ("Portland", ["PWM", "PDX"], None),
        ("SACRAMENTO MATHER", ["SMF"], None),
        ("SACRAMENTO EXECUTIVE", ["SMF"], None),
        ("ORLANDO INTL", ["SFB"], None),
        ("JACKSON INTL", ["ATL"], None),
        ("Regional airport", ["ATL", "ROA"], None),
    ],
)
def test_a_name_joins_the_one_candidate_that_the_traffic_leaves(name, flown, expected):
    assert joined_to(name, flown) == expected


def test_real_names_join_as_their_codes_do():
    """The FAA's file gives both, so its codes are an independent answer."""
    strikes = pd.read_csv(real("strikes"), keep_default_na=False).replace(" +", " ", regex=True)
    flown = pd.read_csv(real("traffic")).drop_duplicates("airport")[["airport", "airport_name"]]
    flights = flown.assign(month="2010-12", movements=100).to_csv(index=False)
    pairs = strikes[["airport", "airport_id"]].drop_duplicates("airport")
    by_name = read(pairs[["airport"]].assign(date="2010-12-20", species="Gull").to_csv(index=False), flights)[
        0
    ]
    by_code = read(
        pairs[["airport_id"]].assign(date="2010-12-20", species="Gull").to_csv(index=False), flights
    )[0]
    truth = dict(zip(pairs["airport"], map(by_code.resolve, pairs["airport_id"]), strict=True))
    found = {match.name: by_code.resolve(match.code) for match in by_name.name_matches}
    assert {name: code for name, code in found.items() if truth[name] != code} == {}
    weights = strikes["airport"].value_counts()
    assert weights[list(found)].sum() > 0.95 * weights[[n for n in truth if truth[n] in by_code.flown]].sum()


def test_matches_are_listed_and_can_be_corrected():
    told = read(log("SACRAMENTO INTL"), traffic("SMF", "MHR"))[1].text()
    assert 'Matched by name, for 1 aerodrome: "SACRAMENTO INTL" is SMF. Correct any' in told
    assert joined_to("SACRAMENTO INTL", ["SMF", "MHR"], aerodrome_names={"Sacramento Intl": "KMHR"}) == "MHR"
    assert joined_to("SACRAMENTO INTL", ["SMF", "MHR"], aerodrome_names={"SACRAMENTO INTL": ""}) is None


def test_a_code_is_the_label_where_the_log_has_it_beside_a_name():
    assert counts(log("Sacramento", "Sacramento", "KSMF"), traffic("SMF")) == [("2021-05", "KSMF", 1, 3, 0)]


@pytest.mark.parametrize(
    ("alias", "typed"), [("SAN JOSE", "San Jose"), ("HB1 HB2", "HB2"), ("OLD BASE", "OLD BASE")]
)
def test_an_alias_in_capitals_is_one_name_unless_it_is_codes(alias, typed):
    assert joined_to(typed, ["SAN", "QAAA"], f"code,aliases\nQAAA,{alias}") == "QAAA"


@pytest.mark.parametrize(
    ("struck", "flown", "expected"),
    [
        ("KSAW", ["SEA", "SAW"], "SAW"),
        ("MQT", ["SEA", "DEN", "ORD", "SAW"], "SAW"),
        ("LTFJ", ["SEA", "DEN", "ORD", "SAW"], "SAW"),
        ("KSAW", ["IST", "ESB", "AYT", "SAW"], None),
        ("KSAW", ["SEA", "MQT", "SAW"], "MQT"),
    ],
)
def test_saw_is_marquette_or_istanbul_by_the_rest_of_the_files(struck, flown, expected):
    assert joined_to(struck, flown) == expected


def test_an_faa_identifier_brings_its_own_airports_position_and_is_noted():
    dataset, account = read(log("KSAW"), traffic("SEA", "SAW"))
    assert dataset.aerodromes.loc["KSAW", "longitude"] == pytest.approx(-87.4, abs=0.1)
    assert "Read as FAA identifiers, not IATA codes: SAW is KSAW." in account.text()


UNKNOWN = [
    "", "UNKN", "unk", "Unknown", "UNKNOWN AIRPORT", "N/A", "?", "***", "FAER", "NIID", "Desconocido",
    "não identificado", "Aérodrome inconnu", "unbekannt", "Неизвестно", "невідомий аеродром",
]  # fmt: skip


def test_all_the_spellings_of_unknown_are_one_aerodrome():
    assert counts(log(*UNKNOWN)) == [("2021-05", "Unknown", None, len(UNKNOWN), 0)]
    assert counts(log(*UNKNOWN, "ZZZZ")) == [("2021-05", "ZZZZ", None, len(UNKNOWN) + 1, 0)]


def test_a_record_at_all_is_one_more_strike_and_no_total():
    assert [row[1] for row in counts(log("ALL", "KSMF"))] == ["KSMF", "Unknown"]


def test_unk_is_an_airport_to_an_airline_that_flies_there():
    assert counts(log("UNK", "Unknown"), traffic("UNK")) == [
        ("2021-05", "UNK", 1, 1, 0),
        ("2021-05", "Unknown", None, 1, 0),
    ]


def test_a_code_named_unknown_does_not_take_the_unknown_strikes():
    named = "date,airport_id,airport,species\n2021-05-01,KSMF,UNKNOWN,Gull\n2021-05-02,,UNKNOWN,Gull"
    assert [row[1] for row in counts(named)] == ["KSMF", "Unknown"]
