"""Secrets that browsers hold. Only their SHA-256 is kept."""

from sqlalchemy import Column, ForeignKey, Table, Text

from bondline.service.storage.tables import Stamp, metadata

sessions = Table(
    "sessions",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("user_name", Text, ForeignKey("users.name"), nullable=False),
    Column("credential", Text, nullable=False),
    Column("created_at", Stamp, nullable=False),
    Column("seen_at", Stamp, nullable=False),
)

setup_links = Table(
    "setup_links",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("expires_at", Stamp, nullable=False),
)
