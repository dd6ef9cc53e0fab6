"""The tables as they are today. Changing one takes a migration and a new `FORMAT_VERSION`."""

from sqlalchemy import BigInteger, Boolean, Column, Double, Integer, MetaData, Table, Text

from riskcore.ingest.raw_tables import COLUMNS

FORMAT_VERSION = 1
VERSION_TABLE = "alembic_version"

metadata = MetaData()
_TYPES = {
    "category": Text,
    "str": Text,
    "int64": BigInteger,
    "Int64": BigInteger,
    "float64": Double,
    "bool": Boolean,
}


def _numbered(name: str, *columns: Column) -> Table:
    return Table(name, metadata, Column("number", Integer, primary_key=True, autoincrement=False), *columns)


def _texts(*names: str) -> list[Column]:
    return [Column(name, Text) for name in names]


def _part(name: str, *more: Column) -> Table:
    """An import never alters a row. It retires it and adds another, so that it can be undone."""
    columns: list[Column] = [Column(column, _TYPES[kind]) for column, kind in COLUMNS[name].items()]
    return _numbered(name, Column("added_by", Integer), Column("retired_by", Integer), *columns, *more)


parts = {name: _part(name, *_texts("key") * (name == "records")) for name in COLUMNS}
imports = _numbered("imports", *_texts("files", "digests", "summary"), Column("undone", Boolean))
reclassifications = _numbered("reclassifications", *_texts("key", "severity", "reason"))
actions = _numbered("actions", Column("version", Integer), *_texts("commitment"))
log = _numbered("log", *_texts("at", "who", "what", "detail"), Column("alters_data", Boolean))
sign_offs = Table("sign_offs", metadata, Column("month", Text, primary_key=True), *_texts("review"))
settings = Table("settings", metadata, Column("name", Text, primary_key=True), *_texts("value"))
