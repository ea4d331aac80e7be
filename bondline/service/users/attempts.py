"""A limit on guessing a password, shared by every process and by every place that asks for one."""

from datetime import timedelta

from sqlalchemy import Connection, func, select

from bondline.service import clock
from bondline.service.errors import BusyError
from bondline.service.storage.database import Database, lock
from bondline.service.storage.tables.users import password_attempts as attempts

MOST_FAILURES = 5
MINUTES = 5


def count(database: Database, name: str) -> None:
    """Before the password is looked at, so that guesses sent together all count."""
    with database.writing() as connection:
        lock(connection, "password attempts")
        long_ago = clock.now(plus=timedelta(minutes=-MINUTES))
        connection.execute(attempts.delete().where(attempts.c.created_at < long_ago))
        recent = select(func.count()).where(attempts.c.user_name == name)
        if connection.execute(recent).scalar_one() >= MOST_FAILURES:
            raise BusyError(f"Too many wrong passwords. Try again in {MINUTES} minutes.")
        connection.execute(attempts.insert(), {"user_name": name, "created_at": clock.now()})


def forget(connection: Connection, name: str) -> None:
    lock(connection, "password attempts")
    connection.execute(attempts.delete().filter_by(user_name=name))
