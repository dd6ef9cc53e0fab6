"""Sources and coverage, rows in batches, merges, event scores, hazards, and sign-offs as documents."""

import itertools
import json
import unicodedata
from collections.abc import Iterator
from dataclasses import replace

import pandas as pd
import sqlalchemy as sa
from alembic import op

from riskcore.ingest.joining.coverage import with_coverage
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.raw_tables import RawTables, typed
from riskcore.review.format_1 import upgraded
from riskcore.workspace.batches import packed

revision, down_revision = "2", "1"

_SOURCE = "Earlier imports"
"""Format 1 did not know where a row came from, so all are in one source until a file claims them."""
_PARTS = ("traffic", "tallies", "records", "aerodromes")


def _columns(kind: type[sa.types.TypeEngine], names: str) -> list[sa.Column]:
    return [sa.Column(name, kind) for name in names.split()]


def _numbered(name: str, *columns: sa.Column) -> sa.Table:
    number = sa.Column("number", sa.Integer, primary_key=True, autoincrement=False)
    return op.create_table(name, number, *columns)


def upgrade() -> None:
    receipts = _numbered(
        "receipts",
        *_columns(sa.Integer, "added_by undated"),
        *_columns(sa.Text, "source mode"),
        *_columns(sa.Boolean, "source_told mode_told repeating"),
        *_columns(sa.Text, "file digest layout fingerprint first_month last_month"),
    )
    batches = _numbered(
        "batches",
        *_columns(sa.Integer, "added_by retired_by"),
        *_columns(sa.Text, "source part year"),
        *_columns(sa.LargeBinary, "content"),
    )
    _numbered("merges", *_columns(sa.Text, "key other_key"), *_columns(sa.Boolean, "same"))
    _numbered("event_scores", *_columns(sa.Text, "key outcome barriers reason who at"))
    _numbered(
        "hazards",
        *_columns(sa.Integer, "version"),
        *_columns(sa.Text, "description owner categories aerodromes actions review_on status"),
    )
    _numbered(
        "hazard_assessments",
        *_columns(sa.Integer, "hazard current_severity current_weight residual_severity residual_weight"),
        *_columns(sa.Text, "at who reason matrix"),
    )
    _move_rows(receipts, batches, operator=_update_mapping())
    for part in _PARTS:
        op.drop_table(part)
    op.drop_column("imports", "digests")
    _finish_sign_offs()


def _table(name: str, order: str = "number") -> pd.DataFrame:
    result = op.get_bind().execute(sa.text(f"SELECT * FROM {name} ORDER BY {order}"))
    return pd.DataFrame(map(tuple, result.all()), columns=list(result.keys()))


def _update_mapping() -> str:
    """The aerodrome of one import is no longer kept for the next. Returns the chosen operator, if any."""
    settings = _table("settings", "name").set_index("name")["value"]
    mapping = json.loads(settings.get("mapping", "{}"))
    if mapping.pop("aerodrome", None):
        update = sa.text("UPDATE settings SET value = :value WHERE name = 'mapping'")
        op.get_bind().execute(update, {"value": json.dumps(mapping)})
    return mapping.get("operator", "")


def _old_rows(part: str, operator: str) -> pd.DataFrame:
    rows = _table(part)
    if part == "records":
        # They were filtered before they were stored, so the filter must go on showing them.
        rows = rows.assign(category="BIRD", operator_code=operator)
    for name in rows.select_dtypes("str").columns.drop("key", errors="ignore"):
        # Some releases of pyarrow took accents apart when asked to put them together.
        rows[name] = rows[name].map(
            {text: unicodedata.normalize("NFC", text) for text in rows[name].unique()}
        )
    return typed(part, rows.astype({"retired_by": float}))


def _move_rows(receipts: sa.Table, batches: sa.Table, operator: str) -> None:
    """Each import is played again, so that each can still be undone."""
    old = {part: _old_rows(part, operator) for part in _PARTS}
    imports, noted = _table("imports"), list[dict[str, object]]()
    imports = imports[~imports["undone"].astype(bool)]
    for number, marks in zip(imports["number"].tolist(), imports["digests"], strict=True):
        noted += _receipts(old, number, json.loads(marks), first=len(noted) + 1)
    op.bulk_insert(receipts, noted)
    numbers = {(receipt["added_by"], receipt["file"]): receipt["number"] for receipt in noted}
    for part in _PARTS[:3]:
        files = zip(old[part]["added_by"].tolist(), old[part]["source"].tolist(), strict=True)
        old[part]["receipt"] = [numbers[file] for file in files]
    turns, covered = itertools.count(1), dict[str, bytes]()
    for number in imports["number"].tolist():
        for part, year, content in _altered_batches(old, number, covered):
            place = {"source": _SOURCE if year else "", "part": part, "year": year}
            op.execute(batches.update().filter_by(retired_by=None, **place).values(retired_by=number))
            if content:
                op.bulk_insert(
                    batches, [{"number": next(turns), "added_by": number, "content": content, **place}]
                )


def _receipts(
    old: dict[str, pd.DataFrame], number: int, marks: list[str], first: int
) -> list[dict[str, object]]:
    """Format 1 does not say which mark is which file's, and nothing depends on it."""
    rows = pd.concat(
        old[part].loc[old[part]["added_by"] == number, ["source", "month"]] for part in _PARTS[:3]
    )
    months = rows["month"].unique().tolist()
    files = itertools.zip_longest(rows["source"].unique(), marks, fillvalue="")
    return [
        {
            "number": first + turn, "added_by": number, "source": _SOURCE, "mode": "add",
            "source_told": False, "mode_told": False, "repeating": False, "undated": 0,
            "file": file, "digest": mark.partition(" ")[0], "layout": "unknown",
            "fingerprint": mark.partition(" ")[2],
            "first_month": min(months, default=""), "last_month": max(months, default=""),
        }
        for turn, (file, mark) in enumerate(files)
    ]  # fmt: skip


def _altered_batches(
    old: dict[str, pd.DataFrame], number: int, covered: dict[str, bytes]
) -> Iterator[tuple[str, str, bytes]]:
    """Their part, year and content after that import. `covered` is brought up to date with its coverage."""
    held = {
        part: rows[(rows["added_by"] <= number) & ~(rows["retired_by"] <= number)]
        for part, rows in old.items()
    }
    for part, rows in old.items():
        touched = rows[(rows["added_by"] == number) | (rows["retired_by"] == number)]
        if part == "aerodromes":
            yield from [(part, "", packed(part, held[part]))] * bool(len(touched))
            continue
        for year in sorted({month[:4] for month in touched["month"].unique()}):
            of_year = held[part][held[part]["month"].str.startswith(year)]
            yield part, year, packed(part, of_year) if len(of_year) else b""
    # Format 1 took its logs for one log, and a month between them for a quiet one.
    tables = RawTables(**{part: rows.reset_index(drop=True) for part, rows in held.items()})
    one_log = replace(tables, records=typed("records", tables.records.assign(source=_SOURCE)))
    coverage = with_coverage(one_log, ImportMapping()).coverage.assign(receipt=0)
    now = {year: packed("coverage", rows) for year, rows in coverage.groupby(coverage["month"].str[:4])}
    for year in sorted(covered.keys() | now.keys()):
        if covered.get(year, b"") != now.get(year, b""):
            covered[year] = now.get(year, b"")
            yield "coverage", year, covered[year]


def _finish_sign_offs() -> None:
    """The table refuses updates, so it is made anew."""
    signed = _table("sign_offs", "month").to_numpy().tolist()
    op.drop_table("sign_offs")
    table = op.create_table(
        "sign_offs", sa.Column("month", sa.Text, primary_key=True), sa.Column("document", sa.Text)
    )
    op.bulk_insert(table, [{"month": month, "document": upgraded(review)} for month, review in signed])
    if op.get_bind().dialect.name == "sqlite":
        for verb in ("update", "delete"):
            op.execute(
                f"CREATE TRIGGER sign_offs_no_{verb} BEFORE {verb} ON sign_offs "
                "BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END"
            )
    else:
        op.execute(
            "CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON sign_offs "
            "EXECUTE FUNCTION riskcore_append_only()"
        )
