"""The tables as they are today. Changing one takes a migration and a new `FORMAT_VERSION`."""

from sqlalchemy import BigInteger, Boolean, Column, Double, Integer, MetaData, Table, Text

FORMAT_VERSION = 1
VERSION_TABLE = "alembic_version"

metadata = MetaData()


def _numbered(name: str, *columns: Column) -> Table:
    return Table(name, metadata, Column("number", Integer, primary_key=True, autoincrement=False), *columns)


def _texts(*names: str) -> list[Column]:
    return [Column(name, Text) for name in names]


def _wholes(*names: str) -> list[Column]:
    return [Column(name, BigInteger) for name in names]


def _part(name: str, *columns: Column) -> Table:
    """An import never alters a row. It retires it and adds another, so that it can be undone."""
    return _numbered(name, Column("added_by", Integer), Column("retired_by", Integer), *columns)


parts = {
    "traffic": _part("traffic", *_texts("month", "aerodrome", "source"), *_wholes("movements", "row")),
    "tallies": _part(
        "tallies",
        *_texts("month", "aerodrome", "source"),
        *_wholes("strikes", "incidents", "serious_incidents", "accidents", "catastrophes", "row"),
    ),
    "records": _part(
        "records",
        *_texts("key", "month", "aerodrome", "id", "date", "stated_severity", "damage", "damage_flag"),
        *_texts("effect", "species", "phase", "operator", "source"),
        Column("killed", Boolean),
        *_wholes("row"),
    ),
    "aerodromes": _part(
        "aerodromes",
        *_texts("aerodrome", "name", "aliases"),
        Column("latitude", Double),
        Column("longitude", Double),
        Column("listed", Boolean),
    ),
}
imports = _numbered("imports", *_texts("files", "digests", "summary"), Column("undone", Boolean))
reclassifications = _numbered("reclassifications", *_texts("key", "severity", "reason"))
actions = _numbered("actions", Column("version", Integer), *_texts("commitment"))
log = _numbered("log", *_texts("at", "who", "what", "detail"), Column("alters_data", Boolean))
sign_offs = Table("sign_offs", metadata, Column("month", Text, primary_key=True), *_texts("review"))
settings = Table("settings", metadata, Column("name", Text, primary_key=True), *_texts("value"))
