"""Browsers' sessions, and the links that create the first administrator."""

import sqlalchemy as sa
from alembic import op

from bondline.migrations.columns import Stamp

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "sessions",
        sa.Column("digest", sa.Text, primary_key=True),
        sa.Column("user_name", sa.Text, sa.ForeignKey("users.name"), nullable=False),
        sa.Column("credential", sa.Text, nullable=False),
        sa.Column("created_at", Stamp, nullable=False),
        sa.Column("seen_at", Stamp, nullable=False),
    )
    op.create_table(
        "setup_links",
        sa.Column("digest", sa.Text, primary_key=True),
        sa.Column("expires_at", Stamp, nullable=False),
    )
