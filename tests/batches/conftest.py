import pytest
from sqlalchemy import select

from bondline.service.storage.tables.records import records


@pytest.fixture
def stored(service):
    """The names of the stored records."""

    def names():
        with service.database.reading() as connection:
            return sorted(connection.scalars(select(records.c.name)))

    return names
