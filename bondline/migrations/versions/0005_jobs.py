"""Queued work."""

import sqlalchemy as sa
from alembic import op

from bondline.migrations.columns import Stamp

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.create_table(
        "jobs",
        sa.Column("id", Stamp, primary_key=True),
        sa.Column("parent_id", Stamp),
        sa.Column("position", sa.Integer, nullable=False),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("queue", sa.Text, nullable=False),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("submitted_by", sa.Text, nullable=False),
        sa.Column("role", sa.Text, nullable=False),
        sa.Column("created_at", Stamp, nullable=False),
        sa.Column("started_at", Stamp),
        sa.Column("ended_at", Stamp),
        sa.Column("attempt", sa.Integer, nullable=False),
        sa.Column("losses", sa.Integer, nullable=False),
        sa.Column("worker", sa.Text),
        sa.Column("leased_until", Stamp),
        sa.Column("progress", sa.Double, nullable=False),
        sa.Column("stage", sa.Text),
        sa.Column("error", sa.Text),
        sa.Column("task", sa.Text),
        sa.Column("result", sa.Text),
    )
    op.create_index("ix_jobs_state", "jobs", ["state", "queue", "created_at", "position"])
    op.create_index("ix_jobs_parent_id", "jobs", ["parent_id", "created_at"])
