"""The first format."""

import sqlalchemy as sa
from alembic import op

revision, down_revision = "1", None

_APPEND_ONLY = ("log", "sign_offs")


def _columns(kind: type[sa.types.TypeEngine], names: str) -> list[sa.Column]:
    return [sa.Column(name, kind) for name in names.split()]


def _numbered(name: str, *columns: sa.Column) -> None:
    op.create_table(name, sa.Column("number", sa.Integer, primary_key=True, autoincrement=False), *columns)


def _imported(name: str, *columns: sa.Column) -> None:
    _numbered(name, *_columns(sa.Integer, "added_by retired_by"), *columns)


def upgrade() -> None:
    _imported(
        "traffic", *_columns(sa.Text, "month aerodrome source"), *_columns(sa.BigInteger, "movements row")
    )
    _imported(
        "tallies",
        *_columns(sa.Text, "month aerodrome source"),
        *_columns(sa.BigInteger, "strikes incidents serious_incidents accidents catastrophes row"),
    )
    _imported(
        "records",
        *_columns(sa.Text, "key month aerodrome id date stated_severity damage damage_flag effect"),
        *_columns(sa.Text, "species phase operator source"),
        sa.Column("killed", sa.Boolean),
        sa.Column("row", sa.BigInteger),
    )
    _imported(
        "aerodromes",
        *_columns(sa.Text, "aerodrome name aliases"),
        *_columns(sa.Double, "latitude longitude"),
        sa.Column("listed", sa.Boolean),
    )
    _numbered("imports", *_columns(sa.Text, "files digests summary"), sa.Column("undone", sa.Boolean))
    _numbered("reclassifications", *_columns(sa.Text, "key severity reason"))
    _numbered("actions", sa.Column("version", sa.Integer), sa.Column("commitment", sa.Text))
    _numbered("log", *_columns(sa.Text, "at who what detail"), sa.Column("alters_data", sa.Boolean))
    op.create_table("sign_offs", sa.Column("month", sa.Text, primary_key=True), sa.Column("review", sa.Text))
    op.create_table("settings", sa.Column("name", sa.Text, primary_key=True), sa.Column("value", sa.Text))
    _forbid_rewriting()


def _forbid_rewriting() -> None:
    if op.get_bind().dialect.name == "sqlite":
        for table in _APPEND_ONLY:
            for verb in ("update", "delete"):
                op.execute(
                    f"CREATE TRIGGER {table}_no_{verb} BEFORE {verb} ON {table} "
                    "BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END"
                )
        return
    op.execute(
        "CREATE OR REPLACE FUNCTION riskcore_append_only() RETURNS trigger LANGUAGE plpgsql AS "
        "$$ BEGIN RAISE EXCEPTION 'this table is append-only'; END $$"
    )
    for table in _APPEND_ONLY:
        op.execute(
            f"CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} "
            "EXECUTE FUNCTION riskcore_append_only()"
        )
