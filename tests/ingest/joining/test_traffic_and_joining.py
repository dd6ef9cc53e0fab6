import pytest

from riskcore import RiskcoreError
from tests.ingest.files import counts, read, workbook

TRAFFIC = [("2021-05", "UKBB", 1200, 0, 0), ("2021-05", "UKLL", 300, 0, 0), ("2021-06", "UKBB", 1400, 0, 0)]
BTS = """year,month,carrier,carrier_name,airport,airport_name,\
arr_flights,arr_del15,carrier_ct,arr_cancelled,arr_diverted,arr_delay
2021,5,QA,Invented Air Lines Inc.,SMF,"Sacramento, CA",100.00,9,1.5,3,1,70
2021,5,QB,Other Airways,SMF,"Sacramento, CA",50.00,2,0.5,0,0,20
2021,5,QB,Other Airways,PBI,"Palm Beach, FL",10.00,2,0.5,0,0,20
"""


@pytest.mark.parametrize(
    "file",
    [
        "Airport,May-21,Jun-21,Total\nUKBB,1200,1400,2600\nUKLL,300,,300\nTotal,1500,1400,2900",
        ",2021-05,2021-06\nUKBB,1200,1400\nUKLL,300,",
        "Flights by month\naerodrome,05/2021,06/2021\nUKBB,600,700\nUKLL,150,-",
        "Аэродром;Год;май;июнь\nUKBB;2021;1 200;1 400\nUKLL;2021;300;",
        "Movements in 2021\nICAO,Name,May,June\nUKBB,Boryspil,1200,1400\nUKLL,Lviv,300,",
        "month,UKBB,UKLL\n2021-05,1200,300\n2021-06,1400,",
        "Year,Month,Airport,Arrivals,Departures\n2021,May,UKBB,600,600\n2021,May,UKLL,149,151\n2021,June,UKBB,700,700",
        "date,airport,flights\n2021-05-01,UKBB,100\n2021-05-02,UKBB,500\n2021-05-09,UKLL,150\n2021-06-30,UKBB,700",
    ],
)
def test_forms_of_traffic(file):
    assert counts(file) == TRAFFIC


def test_a_mistyped_month_across_the_top_is_not_dropped():
    with pytest.raises(RiskcoreError, match='"2021-13" is not a month'):
        read("aerodrome,2021-11,2021-12,2021-13\nA,1,2,3")


def test_bts_is_summed_over_carriers_and_codes_meet_even_when_renamed():
    """2 × (100 − 3 − 1 + 50) = 292."""
    log = "date,aerodrome\n2021-05-20,KSMF\n2021-05-21,KPBI\n2021-05-22,Farm strip\n2021-05-23,"
    assert counts(BTS, log) == [
        ("2021-05", "Farm strip", None, 1, 0),
        ("2021-05", "KPBI", 20, 1, 0),
        ("2021-05", "KSMF", 292, 1, 0),
        ("2021-05", "Unknown", None, 1, 0),
    ]


@pytest.mark.parametrize("operator", ["QA", "invented", "INVENTED AIRLINES"])
def test_the_operator_filter_links_a_code_to_a_name(operator):
    log = "date,aerodrome,operator\n2021-05-20,KSMF,INVENTED AIR LINES\n2021-05-21,KSMF,OTHER AIRWAYS"
    assert counts(log, BTS, operator=operator) == [("2021-05", "KSMF", 192, 1, 0)]


def test_an_unknown_operator_lists_those_present():
    with pytest.raises(RiskcoreError, match="Choose from Other Airways and Invented"):
        read(BTS, operator="Nobody")


def test_an_aerodrome_list_gives_aliases_names_and_coordinates():
    book = workbook(
        {
            "List": [
                ["Code", "Name", "Lat", "Lon", "Aliases"],
                ["QHUB", "Main base", "50°30′N", "30,25 W", "HB1; Old hub"],
            ],
            "Log": [
                ["date", "aerodrome"],
                ["2021-05-20", "QHUB"],
                ["2021-05-21", "old hub"],
                ["2021-05-22", "QHUB"],
            ],
            "Traffic": [["month", "aerodrome", "movements"], ["2021-05", "Main Base", 100]],
        }
    )
    assert counts(book) == [("2021-05", "QHUB", 100, 3, 0)]
    assert read(book)[0].aerodromes.loc["QHUB"].tolist() == ["Main base", 50.5, -30.25]


def test_all_is_the_network_and_never_albenga():
    log = "date,aerodrome\n2021-05-20,LIMG\n2021-05-21,Riga"
    assert counts(log, "month,flights\n2021-05,50") == [("2021-05", "ALL", 100, 2, 0)]
    assert [
        row[1] for row in counts("month,aerodrome,movements,strikes\n2021-05,all,9,1\n2021-05,LIMG,5,0")
    ] == ["ALL", "LIMG"]


def test_counts_and_a_log_of_the_same_strikes_are_not_added():
    table, log = (
        "month,aerodrome,movements,strikes\n2021-05,A,100,2",
        "date,aerodrome,damage\n2021-05-20,A,M\n2021-05-21,A,N",
    )
    assert counts(table, log) == [("2021-05", "A", 100, 1, 1)]


def test_two_files_may_repeat_traffic_but_not_contradict_each_other():
    one = "month,aerodrome,movements\n2021-05,A,100"
    assert counts(one, "month,aerodrome,flights\n2021-05,A,50") == [("2021-05", "A", 100, 0, 0)]
    with pytest.raises(RiskcoreError, match=r"120 here and 100 in file1\.csv, row 2"):
        read(one, one.replace("100", "120"))


def test_months_that_look_incomplete_are_named():
    rows = [
        f"2021-{n:02d},{300 if n == 4 else 9000},{0 if n in (4, 9) else 20}" for n in range(1, 10) if n != 6
    ]
    told = read("\n".join(["month,movements,strikes", *rows]))[1].text()
    for words in (
        "usual traffic: April 2021",
        "no traffic: June 2021",
        "fewer strikes than usual: September 2021",
    ):
        assert words in told


@pytest.mark.parametrize("longitude", ["9.5-", "(9.5)", "200", "9°75′"])
def test_a_doubtful_coordinate_is_refused(longitude):
    with pytest.raises(RiskcoreError, match="is not a longitude"):
        read(f"code,latitude,longitude\nQAAA,50,{longitude}")


def test_a_code_in_another_unicode_form_is_the_same_aerodrome():
    log = "date,aerodrome\n2021-05-20,ＫＳＭＦ\n2021-05-21,KSMF\n2021-05-22,Su\u0308d\n2021-05-23,Süd"
    assert counts(log) == [("2021-05", "KSMF", None, 2, 0), ("2021-05", "Süd", None, 2, 0)]
