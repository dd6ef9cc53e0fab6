import pandas as pd
import pytest

from riskcore import RiskcoreError
from riskcore.ingest import read_counts
from riskcore.ingest.questions import OpenQuestions
from tests.ingest.files import counts, read
from tests.support import real, shared_file


def severity(column, value, **mapping):
    return read(f'date,aerodrome,{column}\n2021-05-20,A,"{value}"', **mapping)[0].records["severity"][0]


@pytest.mark.parametrize(
    ("column", "value", "expected"),
    [
        *(
            ("damage", value, "strike")
            for value in ("N", "None", "no damage", "", "NA", "0", "FALSE", "нет", "без пошкоджень")
        ),
        *(
            ("damage", value, "incident")
            for value in ("M", "m?", "S", "Yes", "Minor", "Substantial", "Caused damage", "1", "да")
        ),
        ("DAMAGE_LEVEL", "D", "accident"),
        ("Effect: Amount of damage", "Destroyed", "accident"),
        ("Effect: Indicated Damage", "Caused damage", "incident"),
        *(
            ("Flight Impact", value, "incident")
            for value in (" Other, PRECAUTIONARY LANDING", "Aborted Takeoff", "engine shut down")
        ),
        *(("effect", value, "strike") for value in ("None", "Other", "no engine shutdown")),
        ("Последствия", "Прерванный взлёт", "incident"),
        ("NR_FATALITIES", "2", "catastrophe"),
        ("severity", "Serious_Incident", "serious incident"),
    ],
)
def test_the_documented_rules(column, value, expected):
    assert severity(column, value) == expected


def test_a_yes_beside_an_empty_level_is_damage():
    assert severity("Damage level,Damage (yes/no)", '","yes') == "incident"


def test_a_stated_severity_wins_and_rules_and_words_can_be_changed():
    assert severity("damage,severity", 'D","strike') == "strike"
    assert severity("damage", "S", rules={"substantial_damage": "accident"}) == "accident"
    assert severity("damage", "Dent", damage_words={"dent": "minor"}) == "incident"
    with pytest.raises(OpenQuestions, match='"amber" is not a severity'):
        severity("severity", "amber")


def test_substantial_and_strange_damage_wait_for_a_person():
    dataset, account = read(
        "date,aerodrome,damage\n2021-05-20,A,S\n2021-05-21,A,Dent\n2021-05-22,A,\n2021-05-23,A,N"
    )
    assert dataset.records["to_classify"].tolist() == [True, True, False, False]
    assert '"Dent"' in account.text()
    assert "Damage is unknown in 2 records" in account.text()


@pytest.mark.parametrize(
    "log",
    [
        "Record ID,Airport: Name,Airport: Code,FlightDate,Effect: Indicated Damage,Cost: Total "
        "$\n1,SACRAMENTO,KSMF,5/20/2021 0:00,Caused damage,5",
        "Record ID,Incident Year,Incident Month,Incident Day,Airport ID,Airport,Radome Damage,Aircraft "
        "Damage,Engine1 Damage,Radome Strike\n1,2021,5,20,KSMF,SACRAMENTO,0,1,0,1",
        "damage_level,AIRPORTID,IncidentDate,Flight Number,Reported Date\nM,ksmf,20-May-21,1234,2021-07-01",
        "Дата;Аэропорт;Вид птицы;Повреждения ВС;Этап полёта\n20.05.2021;KSMF;Чайка;да;взлёт",
    ],
)
def test_reworded_copies_of_the_faa_layout(log):
    assert counts(log) == [("2021-05", "KSMF", None, 0, 1)]


def months_of(*dates, **mapping):
    return (
        read("date,aerodrome\n" + "".join(f"{date},A\n" for date in dates), **mapping)[0]
        .records["month"]
        .tolist()
    )


def test_day_against_month_is_settled_by_the_column_or_asked():
    assert months_of("03/04/2021", "25/04/2021") == ["2021-04", "2021-04"]
    assert months_of("03/04/21", "03/25/21", date_order="day-first") == ["2021-03", "2021-03"]
    assert counts("date,month,aerodrome\n03/04/2021,3,A")[0][0] == "2021-03"
    with pytest.raises(OpenQuestions, match="3 April 2021 or 4 March 2021"):
        months_of("03/04/2021", "05/06/2021")
    assert months_of("03/04/2021", date_order="day-first") == ["2021-04"]
    with pytest.raises(RiskcoreError, match="one way"):
        months_of("25/04/2021", "04/25/2021")
    with pytest.raises(RiskcoreError, match=r'row 3, column "date": "31\.02\.2025" is not a date'):
        months_of("13.02.2025", "31.02.2025")


def test_dates_that_a_spreadsheet_half_converted_are_refused():
    with pytest.raises(RiskcoreError, match="swapped"):
        months_of(*(f"2021-0{n}-05" for n in range(1, 5)), *(f"2{n}/05/2021" for n in range(4)))


def test_a_log_without_an_aerodrome_column_belongs_to_the_one_named():
    log = "date,species\n2021-05-20,Gull"
    with pytest.raises(OpenQuestions, match="--aerodrome"):
        read(log)
    assert counts(log, aerodrome="UKBB") == [("2021-05", "UKBB", None, 1, 0)]


def test_an_unknown_header_can_be_mapped():
    log = "Wann,Wo,Schaden\n2021-05-20,EDDF,M"
    with pytest.raises(OpenQuestions, match='"Wann", "Wo" and "Schaden"'):
        read(log)
    assert counts(log, columns={"wann": "date", "Wo": "aerodrome", "Schaden": "damage"})[0][3:] == (0, 1)


def test_a_serial_number_is_not_taken_for_a_count():
    assert counts("Strike No.,Date,Airport\n7,2021-05-20,A\n8,2021-05-21,A")[0][3] == 2


def test_an_id_counts_once_in_any_order_and_the_later_export_wins():
    may, june = (
        "id,date,aerodrome,damage\n1,2021-05-20,A,\n",
        "id,date,aerodrome,damage\n1,2021-05-20,A,M\n2,2021-06-20,A,N",
    )
    assert (
        counts(may, june) == counts(june, may) == [("2021-05", "A", None, 0, 1), ("2021-06", "A", None, 1, 0)]
    )
    assert read(may, june)[1].set_aside()["reason"].tolist() == ["its record id is counted already"]


def test_ids_that_start_again_in_each_file_are_not_taken_for_repeats():
    may, june = (f"id,date,aerodrome\n1,2021-{month}-20,A\n2,2021-{month}-21,A" for month in ("05", "06"))
    assert [row[3] for row in counts(may, june)] == [2, 2]


def test_identical_rows_without_an_id_are_kept_with_a_note():
    dataset, account = read("date,aerodrome,height\n2021-05-20,A,0\n2021-05-20,A,0\n2021-05-20,A,50\n,A,7")
    assert dataset.counts["strikes"].sum() == 3
    assert "1 row with no record id is identical" in account.text()
    assert account.set_aside()[["row", "reason"]].to_numpy().tolist() == [[5, "no date"]]


def test_the_raw_real_files_give_their_described_totals_and_the_counts_file():
    dataset, account = read(real("traffic"), real("strikes"))
    table = dataset.counts
    assert table[["movements", "strikes", "incidents"]].sum().tolist() == [37_836_756, 11_579, 872]
    assert (dataset.records["damage_unknown"].sum(), len(dataset.records_of("ZZZZ"))) == (870, 2083)
    assert "120 rows with no record id" in account.text()
    pd.testing.assert_frame_equal(
        table.iloc[:, :8].dropna().reset_index(drop=True), read_counts(real("counts"))
    )


def test_the_washington_export_reads_with_no_mapping():
    table = read_counts(shared_file("data", "faa-export-washington.csv"))
    assert table[["strikes", "incidents"]].sum().tolist() == [438, 41]
