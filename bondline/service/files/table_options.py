"""What a user can say about a table that does not explain itself."""

from typing import Literal

from pydantic import Field

from bondline.models.base import Document, Name, Text


class TableOptions(Document):
    columns: dict[Name, Text] = Field(
        default_factory=dict,
        description="For a kind of column, its heading or its number from 1. Empty for none.",
    )
    units: dict[Name, Name] = Field(default_factory=dict, description="For a kind of column.")
    decimal: Literal["point", "comma"] | None = None
    sheet: Name | None = None
