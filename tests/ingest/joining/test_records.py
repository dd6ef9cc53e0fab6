"""Which records are one, which are strikes, and how grave. The rows are invented."""

import pandas as pd
import pytest

from riskcore.ingest.joining.identity import once_by_id
from riskcore.ingest.joining.join import join
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import RawTables, typed
from tests.ingest.files import read

_USUAL = {
    "month": "2025-01",
    "date": "2025-01-20",
    "aerodrome": "A",
    "id": "",
    "source": "log",
    "killed": False,
}


def tables(*records):
    table = pd.DataFrame([_USUAL | record for record in records])
    texts = table.columns.difference(["killed", "injuries"])
    table = table.astype(dict.fromkeys(table.columns.intersection(["reclassified"]), "category"))
    texts = texts.drop("reclassified", errors="ignore")
    return RawTables(
        records=typed("records", table.fillna(dict.fromkeys(texts, "")).assign(row=table.index + 2))
    )


def dataset_of(*records, **mapping):
    return join(tables(*records), ImportMapping(**mapping))[0]


@pytest.mark.parametrize(
    ("record", "severity", "to_classify"),
    [
        ({"category": "BIRD", "damage": "M"}, "incident", False),
        ({"category": "BIRD", "injuries": 2}, "strike", True),
        ({"category": "BIRD", "injuries": 0}, "strike", False),
        ({"category": "BIRD", "injuries": 2, "stated_severity": "incident"}, "incident", False),
        ({"category": "BIRD", "injuries": 2, "reclassified": "accident"}, "accident", False),
        ({"category": "RAMP", "damage": "M", "effect": "Aborted take-off"}, "strike", False),
        ({"category": "RAMP", "damage": "S"}, "strike", True),
        ({"category": "TURB", "injuries": 1}, "strike", True),
        ({"category": "RE", "damage": "D"}, "accident", False),
        ({"category": "RE", "killed": True}, "catastrophe", False),
        ({"category": "RE", "stated_severity": "serious incident"}, "serious incident", False),
        ({"category": "RE", "stated_severity": "Not determined"}, "strike", True),
        ({"category": "RE", "stated_severity": "incident", "killed": True}, "incident", True),
        ({"category": "RE", "stated_severity": "accident", "killed": True}, "accident", False),
    ],
)
def test_severity(record, severity, to_classify):
    (found,) = dataset_of(record).occurrences.itertuples()
    assert (found.severity, found.to_classify) == (severity, to_classify)


def test_only_wildlife_feeds_the_counts_and_once_each():
    kinds = ["BIRD", "WILD", "BIRD | WILD | SCF-PP", "Lightning strike", "Tail strike", "", "Fauna X"]
    records = [*({"category": kind} for kind in kinds), {"category": "", "species": "Gull"}]
    dataset = dataset_of(*records, category_words={"Fauna X": "WILD"})
    assert dataset.occurrences["wildlife"].tolist() == [True] * 3 + [False] * 3 + [True] * 2
    assert (dataset.counts["strikes"].sum(), len(dataset.records)) == (5, 5)


def test_an_export_without_birds_speaks_for_them_only_if_nothing_else_does():
    export = [{"category": "RE"}, {"category": "RE", "month": "2025-02", "date": "2025-02-20"}]
    alone = dataset_of(*export)
    assert alone.counts.empty
    assert alone.covered_months() == alone.months == ["2025-01", "2025-02"]
    beside = dataset_of(*export, {"category": "BIRD", "source": "strikes"})
    assert (beside.covered_months(), beside.covered_months("RE")) == (["2025-01"], ["2025-01", "2025-02"])


def test_a_row_for_each_category_is_one_occurrence_of_them_all_at_its_gravest():
    parts = tables({"id": "7", "category": "BIRD", "damage": "M"}, {"id": "7", "category": "SCF-PP"})
    records, repeats, _ = once_by_id(parts, ImportMapping())
    assert records[["category", "damage"]].to_numpy().tolist() == [["BIRD | SCF-PP", "M"]]
    assert repeats["row"].tolist() == [3]


@pytest.mark.parametrize(
    ("files", "events"),
    [
        (["1,2025-01-03,KSMF,Gull\n1,2025-01-03,KDEN,Lark"], 2),
        (["1,2025-01-03,KSMF,Gull\n1,2025-01-03,KDEN,Gull"], 2),
        (["1,2024-01-03,KSMF,Gull\n1,2025-01-09,KSMF,Gull"], 2),
        (["1,2025-01-03,KSMF,Gull\n1,2025-01-03,SMF,Gull"], 1),
        (["1,2025-01-03,KSMF,Gull\n1,2025-01-03,ZZZZ,Gull"], 1),
        (["1,2025-01-03,KSMF,Gull", "1,2025-01-03,KDEN,Lark"], 2),
        (["1,2025-01-03,KSMF,Gull", "1,2025-02-09,KSMF,Gull"], 2),
        (["1,2025-01-03,KSMF,Gull", "1,2025-01-03,KDEN,Gull\n2,2025-02-03,KSMF,Gull"], 2),
        (["1,2025-01-03,KSMF,Gull", "1,2025-01-04,KSMF,Gull\n2,2025-02-03,KSMF,Gull"], 2),
        (
            [
                "1,2025-01-03,KSMF,Gull\n2,2025-01-05,KSMF,Gull",
                "1,2025-01-13,KSMF,Gull\n2,2025-01-15,KSMF,Gull",
            ],
            4,
        ),
    ],
)
def test_rows_with_one_id(files, events):
    logs = [f"id,date,aerodrome,species\n{rows}" for rows in files]
    assert len(read(*logs)[0].records) == len(read(*reversed(logs))[0].records) == events


def test_one_id_at_two_aerodromes_is_named():
    told = read("id,date,aerodrome,damage\nS-1,2025-01-03,KSMF,M\nS-1,2025-01-03,KDEN,N")[1].text()
    assert "Rows with one id differ in aerodrome or date, so each counts as a record: S-1." in told
