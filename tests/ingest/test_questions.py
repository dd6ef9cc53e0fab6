"""Asking once, and remembering the answers. Every file here is invented."""

import tomllib

import pytest

from riskcore import RiskcoreError
from riskcore.ingest import dump_scenario
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.questions import OpenQuestions, answered
from riskcore.ingest.reading import read_files
from tests.ingest.files import text, workbook

LOG = (
    "Kiedy;Gdzie;Co;Severity\n03.04.2025;WAW;Gull;Low\n05.04.2025;WAW;Barn owl;Medium\n"
    '06.04.2025;KRK;Gull;Red "hot"\n'
)
TRAFFIC = "Miesiac,Port,Ruch\n2025-04,WAW,9000\n2025-04,KRK,4000\n"
NOWHERE = "date,species\n2025-03-14,Gull"
NOTHING = ImportMapping()


def proposals(asked):
    return {question: question.proposed for question in asked}


def questions(*files, mapping=NOTHING):
    with pytest.raises(OpenQuestions) as caught:
        read_files(files, mapping)
    return caught.value.questions


def places(*files, mapping):
    return read_files(files, mapping).parts.records["aerodrome"].tolist()


def test_the_printed_mapping_answers_every_question_of_every_file_at_once(cli, tmp_path):
    files = [tmp_path / "a.csv", tmp_path / "b.csv"]
    for path, content in zip(files, (LOG, TRAFFIC), strict=True):
        path.write_text(content, "utf-8")
    refusal = cli("counts", *files)
    told, _, toml = refusal.err.partition("name it with --mapping:\n")
    assert refusal.status == 2
    for words in ('column "Kiedy"', 'For example: "03.04.2025"', "is ambiguous", '"Medium" is not', '"Ruch"'):
        assert words in told
    (tmp_path / "m.toml").write_text(toml, "utf-8")
    shown = cli("counts", *files, "--mapping", tmp_path / "m.toml", "--format", "json")
    assert [list(row.values())[:5] for row in shown.rows] == [
        ["2025-04", "KRK", 4000, 1, 0],
        ["2025-04", "WAW", 9000, 1, 1],
    ]
    assert "to classify: 1 record" in shown.err


def test_a_question_with_no_proposal_is_a_line_to_complete():
    asked = OpenQuestions(questions(text("date,aerodrome\n03/04/2021,A")))
    assert '\n# date_order = "day-first or month-first"' in str(asked)
    assert "Proposed" not in str(asked)


@pytest.mark.parametrize(
    ("dates", "proposed"), [("03/04/2021 05/04/2021", "day-first"), ("04/03/2021 04/05/2021", "month-first")]
)
def test_the_date_order_that_keeps_a_log_together_is_proposed(dates, proposed):
    log = text("date,aerodrome\n" + "".join(f"{date},A\n" for date in dates.split()))
    assert [question.proposed for question in questions(log)] == [proposed]


def test_faults_of_several_files_come_together_and_are_no_questions():
    with pytest.raises(RiskcoreError, match=r"a\.csv, row 2.*\nb\.csv, row 2") as caught:
        read_files(
            [text("date,aerodrome\nsoon,A", "a.csv"), text("month,flights\n2025-01,x", "b.csv")], NOTHING
        )
    assert not isinstance(caught.value, OpenQuestions)


def test_answers_hold_for_their_layout_in_any_format_and_for_no_other():
    mapping = answered(NOTHING, proposals(questions(text(LOG))))
    mapping = ImportMapping.parse(tomllib.loads(dump_scenario(mapping)))
    next_month = workbook(
        {"May": [["SEVERITY", "co", "gdzie", "kiedy"], ["Medium", "Gull", "WAW", "02.05.2025"]]}
    )
    assert read_files([next_month], mapping).counts()[["month", "incidents"]].to_numpy().tolist() == [
        ["2025-05", 1]
    ]
    other = text("date,aerodrome,species,Severity\n02/05/2025,WAW,Gull,Medium")
    assert {each.key for each in questions(other, mapping=mapping)} == {
        ("date_order",),
        ("severity_words", "Medium"),
    }


def test_what_was_said_of_every_file_is_remembered_only_for_those_read():
    log = text("Kiedy,Airport,Species\n03/04/2025,A,Gull")
    said = ImportMapping(columns={"Kiedy": "date"}, date_order="day-first", operator="QA")
    kept = read_files([log], said).remembered(NOTHING)
    assert (kept.columns, kept.date_order, kept.operator) == ({}, None, "QA")
    assert read_files([log], kept).counts()["month"].tolist() == ["2025-04"]
    assert [each.key for each in questions(text("date,aerodrome\n03/04/2025,A"), mapping=kept)] == [
        ("date_order",)
    ]
    corrected = kept.overlaid(ImportMapping(date_order="month-first"))
    assert read_files([log], corrected).counts()["month"].tolist() == ["2025-03"]


def test_an_option_for_other_files_does_not_wipe_what_was_remembered():
    kept = read_files([text(NOWHERE)], ImportMapping(aerodrome="KSMF")).remembered(NOTHING)
    other = read_files([text("date,damage\n2025-03-14,N")], kept.overlaid(ImportMapping(aerodrome="KDEN")))
    assert places(text(NOWHERE), mapping=other.remembered(kept)) == ["KSMF"]


def test_a_mapping_from_before_layouts_still_holds_for_every_file_and_declares_a_strike_log():
    old = ImportMapping(columns={"Kiedy": "date", "Gdzie": "aerodrome"}, date_order="day-first")
    reading = read_files([text("Kiedy,Gdzie,Uwagi\n03/04/2025,A,x")], old)
    assert reading.counts()["strikes"].tolist() == [1]
    assert reading.remembered(old) == old


def test_one_aerodromes_answer_is_not_applied_to_a_file_named_for_another():
    (question,) = questions(text(NOWHERE, "march.csv"))
    mapping = answered(NOTHING, {question: "KSMF"})
    assert places(text(NOWHERE, "april.csv"), text(NOWHERE + "s", "smf.csv"), mapping=mapping) == ["KSMF"] * 2
    again = questions(text(NOWHERE, "den.csv"), mapping=mapping)
    assert places(text(NOWHERE, "den.csv"), mapping=answered(mapping, proposals(again))) == ["DEN"]


def test_sheets_of_one_layout_each_get_their_own_aerodrome():
    rows = [row.split(",") for row in NOWHERE.split()]
    book = workbook({"North": rows, "South": rows, "KSMF": rows})
    mapping = answered(NOTHING, dict(zip(questions(book), ["QAAA", "QBBB"], strict=True)))
    assert places(book, mapping=mapping) == ["QAAA", "QBBB", "KSMF"]


def test_a_sheet_can_be_left_out():
    book = workbook(
        {
            "Log": [["date", "aerodrome"], ["2025-03-14", "A"]],
            "Audits": [["date", "aerodrome", "auditor"], ["2025-03-15", "A", "x"]],
        }
    )
    reading = read_files([book], answered(NOTHING, {questions(book)[0]: "ignore"}))
    assert len(reading.parts.records) == 1
    assert 'Left out book.xlsx, sheet "Audits", as chosen.' in reading.account.notes


def test_the_encoding_option_decides_the_spelling(cli, tmp_path):
    path = tmp_path / "counts.csv"
    path.write_bytes("month,aerodrome,movements,strikes\n2025-03,Šiauliai Ķ,5,1".encode("cp1257"))
    assert (
        cli("counts", path, "--encoding", "cp1257", "--format", "json").rows[0]["aerodrome"] == "Šiauliai Ķ"
    )
    assert "is not an encoding" in cli("counts", path, "--encoding", "baltic?").err


def test_a_file_joins_those_already_read_and_replaces_its_namesake():
    first = read_files(
        [text("date,aerodrome\n2025-03-14,A", "a.csv"), text("month,flights\n2025-03,5", "b.csv")], NOTHING
    )
    both = first.plus(read_files([text("date,aerodrome\n2025-03-14,A\n2025-03-15,A", "a.csv")], NOTHING))
    assert (both.names, both.counts()[["movements", "strikes"]].sum().tolist()) == (
        "b.csv and a.csv",
        [10, 2],
    )


@pytest.mark.parametrize(
    ("header", "place", "proposed"),
    [
        ("Ort X", "Sacramento", "aerodrome"),
        ("Gdzie", "DENVER INTL", "aerodrome"),
        ("Gdzie", "Okęcie", "ignore"),
    ],
)
def test_a_column_that_may_be_the_aerodrome_is_asked_about_first(header, place, proposed):
    first = questions(text(f"date,species,{header}\n2025-03-14,Gull,{place}"))[0]
    assert (first.key, first.proposed) == (("columns", header), proposed)


def test_a_log_declared_by_its_mapping_is_still_one_next_month():
    log = text("Kiedy,Airport,Uwagi\n2025-03-14,A,x")
    kept = read_files([log], ImportMapping(columns={"Kiedy": "date"})).remembered(NOTHING)
    assert read_files([log], kept).account.sheets[0].kind == "strike log"
