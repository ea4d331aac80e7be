"""Column types and triggers that migrations share."""

from alembic import op
from sqlalchemy import BigInteger, Integer, Text

Serial = BigInteger().with_variant(Integer(), "sqlite")
Stamp = Text().with_variant(Text(collation="C"), "postgresql")


def make_append_only(table: str) -> None:
    """Refuse update, delete and truncate. On SQLite, call it again after rebuilding a table."""
    if op.get_bind().dialect.name == "sqlite":
        for action in ("update", "delete"):
            op.execute(
                f"CREATE TRIGGER {table}_no_{action} BEFORE {action} ON {table} "
                f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
            )
        return
    op.execute(
        "CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
        "RAISE EXCEPTION USING MESSAGE = TG_TABLE_NAME || ' is append-only', "
        "ERRCODE = 'restrict_violation'; END $$"
    )
    for action in ("update", "delete", "truncate"):
        op.execute(
            f"CREATE TRIGGER {table}_no_{action} BEFORE {action} ON {table} "
            "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
        )
