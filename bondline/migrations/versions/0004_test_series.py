"""Test series, and the laboratory's files behind them."""

import sqlalchemy as sa
from alembic import op

from bondline.migrations.columns import Stamp, make_append_only

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.create_table(
        "series",
        sa.Column("id", Stamp, primary_key=True),
        sa.Column("adhesive", sa.Text, nullable=False),
        sa.Column("property", sa.Text, nullable=False),
        sa.Column("file", sa.Text, nullable=False),
        sa.Column("imported_by", sa.Text, nullable=False),
        sa.Column("created_at", Stamp, nullable=False),
        sa.Column("body", sa.LargeBinary, nullable=False),
    )
    op.create_index("ix_series_created_at", "series", ["created_at", "id"])
    op.create_table(
        "series_files",
        sa.Column("series_id", Stamp, sa.ForeignKey("series.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )
    make_append_only("series")
    make_append_only("series_files")
