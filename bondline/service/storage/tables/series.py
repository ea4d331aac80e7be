"""A test series is its `body`, which also holds the name and digest of each of its files."""

from sqlalchemy import Column, ForeignKey, Index, Integer, LargeBinary, Table, Text

from bondline.service.storage.tables import Stamp, metadata

series = Table(
    "series",
    metadata,
    Column("id", Stamp, primary_key=True),
    Column("adhesive", Text, nullable=False),
    Column("property", Text, nullable=False),
    Column("file", Text, nullable=False),
    Column("imported_by", Text, nullable=False),
    Column("created_at", Stamp, nullable=False),
    Column("body", LargeBinary, nullable=False),
    Index("ix_series_created_at", "created_at", "id"),
    info={"append_only": True},
)

series_files = Table(
    "series_files",
    metadata,
    Column("series_id", Stamp, ForeignKey("series.id"), primary_key=True),
    Column("position", Integer, primary_key=True),
    Column("content", LargeBinary, nullable=False),
    info={"append_only": True},
)
