"""Revisions never change. Their state is that of their latest event."""

from sqlalchemy import Column, ForeignKey, Integer, Table, Text, UniqueConstraint

from bondline.service.storage.tables import Serial, Stamp, metadata

revisions = Table(
    "knowledge_revisions",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("kind", Text, nullable=False),
    Column("name", Text, nullable=False),
    Column("revision", Integer, nullable=False),
    # Its number in the package, which differs where a user's own revision took that number first.
    Column("shipped_revision", Integer),
    Column("author", Text, nullable=False),
    Column("created_at", Stamp, nullable=False),
    Column("reason", Text, nullable=False),
    Column("card", Text, nullable=False),
    UniqueConstraint("kind", "name", "revision", name="uq_knowledge_revisions"),
    info={"append_only": True},
)

events = Table(
    "knowledge_events",
    metadata,
    Column("id", Serial, primary_key=True),
    Column("revision_id", Serial, ForeignKey("knowledge_revisions.id"), nullable=False),
    Column("state", Text, nullable=False),
    Column("actor", Text, nullable=False),
    Column("created_at", Stamp, nullable=False),
    Column("reason", Text, nullable=False),
    UniqueConstraint("revision_id", "state", name="uq_knowledge_events"),
    info={"append_only": True},
)

shipments = Table(
    "knowledge_shipments",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("loaded_at", Stamp, nullable=False),
)
