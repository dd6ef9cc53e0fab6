"""The tables as they are today. Changing one takes a migration and a new `FORMAT_VERSION`.

What a batch holds is listed in `batches.py`, and what the JSON texts hold in `shapes.py`.
"""

from sqlalchemy import Boolean, Column, Integer, LargeBinary, MetaData, Table, Text

FORMAT_VERSION = 2
VERSION_TABLE = "alembic_version"

metadata = MetaData()


def _numbered(name: str, *columns: Column) -> Table:
    return Table(name, metadata, Column("number", Integer, primary_key=True, autoincrement=False), *columns)


def _texts(*names: str) -> list[Column]:
    return [Column(name, Text) for name in names]


imports = _numbered("imports", *_texts("files", "summary"), Column("undone", Boolean))

receipts = _numbered(
    "receipts",
    Column("added_by", Integer),
    *_texts("source", "mode"),
    Column("source_told", Boolean),
    Column("mode_told", Boolean),
    Column("repeating", Boolean),
    Column("undated", Integer),
    *_texts("file", "digest", "layout", "fingerprint", "first_month", "last_month"),
)
"""Each file that was taken in, and how. A source is the files that bear its name."""

batches = _numbered(
    "batches",
    Column("added_by", Integer),
    Column("retired_by", Integer),
    *_texts("source", "part", "year"),
    Column("content", LargeBinary),
)
"""One year of one source's rows. An import retires a batch and adds another, so that it can be undone."""

reclassifications = _numbered("reclassifications", *_texts("key", "severity", "reason"))
merges = _numbered("merges", *_texts("key", "other_key"), Column("same", Boolean))
event_scores = _numbered("event_scores", *_texts("key", "outcome", "barriers", "reason", "who", "at"))

actions = _numbered("actions", Column("version", Integer), *_texts("commitment"))
hazards = _numbered(
    "hazards",
    Column("version", Integer),
    *_texts("description", "owner", "categories", "aerodromes", "actions", "review_on", "status"),
)
hazard_assessments = _numbered(
    "hazard_assessments",
    Column("hazard", Integer),
    *(
        Column(f"{when}_{what}", Integer)
        for when in ("current", "residual")
        for what in ("severity", "weight")
    ),
    *_texts("at", "who", "reason", "matrix"),
)

log = _numbered("log", *_texts("at", "who", "what", "detail"), Column("alters_data", Boolean))
sign_offs = Table("sign_offs", metadata, Column("month", Text, primary_key=True), *_texts("document"))
settings = Table("settings", metadata, Column("name", Text, primary_key=True), *_texts("value"))
