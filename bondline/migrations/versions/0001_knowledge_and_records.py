"""The knowledge base and the records."""

import sqlalchemy as sa
from alembic import op

from bondline.migrations.columns import Serial, Stamp, make_append_only

revision = "0001"
down_revision = None


def upgrade() -> None:
    _knowledge()
    _records()
    for table in ("knowledge_revisions", "knowledge_events", "records", "record_knowledge"):
        make_append_only(table)


def _knowledge() -> None:
    op.create_table(
        "knowledge_revisions",
        sa.Column("id", Serial, primary_key=True),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("revision", sa.Integer, nullable=False),
        sa.Column("shipped_revision", sa.Integer),
        sa.Column("author", sa.Text, nullable=False),
        sa.Column("created_at", Stamp, nullable=False),
        sa.Column("reason", sa.Text, nullable=False),
        sa.Column("card", sa.Text, nullable=False),
        sa.UniqueConstraint("kind", "name", "revision", name="uq_knowledge_revisions"),
    )
    op.create_table(
        "knowledge_events",
        sa.Column("id", Serial, primary_key=True),
        sa.Column("revision_id", Serial, sa.ForeignKey("knowledge_revisions.id"), nullable=False),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("actor", sa.Text, nullable=False),
        sa.Column("created_at", Stamp, nullable=False),
        sa.Column("reason", sa.Text, nullable=False),
        sa.UniqueConstraint("revision_id", "state", name="uq_knowledge_events"),
    )
    op.create_table(
        "knowledge_shipments",
        sa.Column("digest", sa.Text, primary_key=True),
        sa.Column("loaded_at", Stamp, nullable=False),
    )


def _records() -> None:
    op.create_table(
        "records",
        sa.Column("sequence", Serial, primary_key=True),
        sa.Column("id", Stamp, nullable=False),
        sa.Column("digest", sa.Text, nullable=False),
        sa.Column("created_at", Stamp, nullable=False),
        sa.Column("submitted_by", sa.Text, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("part_number", sa.Text),
        sa.Column("part_revision", sa.Text),
        sa.Column("project", sa.Text),
        sa.Column("joint_type", sa.Text, nullable=False),
        sa.Column("verdict", sa.Text, nullable=False),
        sa.Column("governing_rule", sa.Text),
        sa.Column("utilisation", sa.Double),
        sa.Column("adhesive", sa.Text, nullable=False),
        sa.Column("first_substrate", sa.Text, nullable=False),
        sa.Column("second_substrate", sa.Text, nullable=False),
        sa.Column("policy", sa.Text, nullable=False),
        sa.Column("supersedes", Stamp),
        sa.Column("body", sa.LargeBinary, nullable=False),
    )
    op.create_index("ix_records_id", "records", ["id"], unique=True)
    op.create_index("ix_records_supersedes", "records", ["supersedes"], unique=True)
    op.create_index("ix_records_created_at", "records", ["created_at", "id"])
    op.create_index("ix_records_utilisation", "records", ["utilisation"])
    for column in (
        "submitted_by",
        "part_number",
        "part_revision",
        "project",
        "verdict",
        "governing_rule",
        "adhesive",
        "first_substrate",
        "second_substrate",
        "policy",
    ):
        op.create_index(f"ix_records_{column}", "records", [column, "created_at"])
    op.create_table(
        "record_knowledge",
        sa.Column("record_sequence", Serial, sa.ForeignKey("records.sequence"), primary_key=True),
        sa.Column("kind", sa.Text, primary_key=True),
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("revision", sa.Integer, primary_key=True),
    )
    op.create_index("ix_record_knowledge_entry", "record_knowledge", ["kind", "name", "revision"])
