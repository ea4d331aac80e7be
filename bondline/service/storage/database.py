"""Connections and transactions that behave alike on SQLite and PostgreSQL."""

import json
import selectors
import sqlite3
import threading
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import Any, Self

from sqlalchemy import (
    URL,
    Connection,
    Dialect,
    Engine,
    LargeBinary,
    Row,
    Table,
    create_engine,
    event,
    exc,
    make_url,
    text,
)

from bondline.service.errors import (
    DatabaseUnavailableError,
    SetupError,
    UnavailableError,
    attempting,
)
from bondline.service.settings import Settings

Rows = Sequence[Mapping[str, Any]]
_Names = list[str]

_PATIENCE_SECONDS = 30
_POSTGRESQL_OPTIONS = {
    "connect_timeout": "5",
    "keepalives_idle": "30",
    "tcp_user_timeout": "30000",
    "application_name": "bondline",
    "client_encoding": "UTF8",
}
_SILENT_SECONDS = 15
"""A process that is silent for so long in the middle of a write loses its transaction."""
# LOCAL, because a pooler lends the session to others afterwards.
_BEGIN_WRITING = (
    "BEGIN ISOLATION LEVEL READ COMMITTED; "
    f"SET LOCAL idle_in_transaction_session_timeout = '{_SILENT_SECONDS}s'; "
    f"SET LOCAL lock_timeout = '{_SILENT_SECONDS + 5}s'"
)
_SILENT_WRITERS = """
    FROM pg_stat_activity
    WHERE datname = current_database() AND application_name = 'bondline'
    AND wait_event_type = 'Client' AND state_change < now() - :seconds * interval '1 s'
    AND (backend_xid IS NOT NULL
        OR pid IN (SELECT pid FROM pg_locks WHERE granted AND locktype = 'advisory'))
"""
_READY_SECONDS = 5
_Selector = getattr(selectors, "PollSelector", selectors.SelectSelector)
"""One system call, where the default makes four. Each hands the GIL to another thread."""
_ADVISORY_LOCK = text("SELECT pg_advisory_xact_lock(:key)")


class _LockTimeoutError(UnavailableError):
    pass


class Database:
    """Each method raises an UnavailableError when the database cannot be used."""

    def __init__(self, url: URL) -> None:
        self.embedded = url.get_backend_name() == "sqlite"
        self.engine = _sqlite(url) if self.embedded else _postgresql(url)
        # SQLite polls for its write lock, which starves some of many threads. A lock is fair.
        self._writer = threading.Lock()

    @classmethod
    def of(cls, settings: Settings) -> Self:
        if settings.database_url is None:
            make_private(settings.home)
            return cls(URL.create("sqlite", database=str(settings.home / "bondline.db")))
        try:
            url = make_url(settings.database_url)
        except (exc.ArgumentError, ValueError):
            url = URL.create("unreadable")
        if url.get_backend_name() in ("postgres", "postgresql"):
            return cls(url.set(drivername="postgresql+psycopg"))
        if url.get_backend_name() == "sqlite" and url.database not in (None, "", ":memory:"):
            return cls(url.set(drivername="sqlite"))
        raise SetupError(
            "BONDLINE_DATABASE_URL must be postgresql://user:password@host/name or sqlite:///file."
        )

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """For queries that stand alone: each sees what is committed when it starts."""
        with _outages(), self.engine.connect() as connection:
            yield connection

    @contextmanager
    def snapshot(self) -> Iterator[Connection]:
        """For queries that must agree with each other. On SQLite, writers wait meanwhile."""
        begin = "BEGIN" if self.embedded else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"
        with self._transaction(begin) as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """One transaction, committed on leaving. Compute first, and open no other inside it."""
        if not self.embedded:
            try:
                with self._transaction(_BEGIN_WRITING) as connection:
                    yield connection
            except _LockTimeoutError:
                self._end_silent_writers()
                raise
            return
        if not self._writer.acquire(timeout=_PATIENCE_SECONDS):
            raise UnavailableError("The database is busy. Try again.")
        try:
            # A deferred transaction that turns into a write fails at once if another is under way.
            with self._transaction("BEGIN IMMEDIATE") as connection:
                yield connection
        finally:
            self._writer.release()

    @contextmanager
    def _transaction(self, begin: str) -> Iterator[Connection]:
        # The drivers are in autocommit mode, and still end a transaction that was begun by hand.
        with _outages(), self.engine.begin() as connection:
            connection.exec_driver_sql(begin)
            yield connection

    def _end_silent_writers(self) -> None:
        """The server's own timeout misses one that fell silent halfway through a statement."""
        with self.reading() as connection:
            ending = text(f"SELECT pg_terminate_backend(pid) {_SILENT_WRITERS}")
            connection.execute(ending, {"seconds": _SILENT_SECONDS})

    def require_writable(self) -> None:
        """Raises if a process has been holding up the writers."""
        with self.reading() as connection:
            if self.embedded:
                is_blocked = _is_locked(connection)
            else:
                silent = text(f"SELECT count(*) {_SILENT_WRITERS}")
                is_blocked = bool(connection.scalar(silent, {"seconds": _READY_SECONDS}))
        if is_blocked:
            if not self.embedded:
                self._end_silent_writers()
            raise UnavailableError("Nothing can be stored: a process holds the database's lock.")

    def close(self) -> None:
        self.engine.dispose()


def lock(connection: Connection, name: str) -> None:
    """Hold a named lock until a `writing` transaction ends. SQLite has one writer anyway."""
    if connection.dialect.name == "postgresql":
        connection.execute(_ADVISORY_LOCK, {"key": zlib.crc32(f"bondline {name}".encode())})


def insert_all(connection: Connection, table: Table, rows: Rows, then: str = "") -> list[Row[Any]]:
    """Rows with the same keys. `then` is further SQL, and what it returns is the answer."""
    if not rows:
        return []
    insert, plain, binary = _insert(table, tuple(rows[0]), connection.dialect)
    if connection.dialect.name == "postgresql":
        data = json.dumps([{name: row[name] for name in plain} for row in rows])
        calls = [(data, *([row[name] for row in rows] for name in binary))]
    else:
        calls = [tuple(row[name] for name in plain + binary) for row in rows]
    results = (connection.exec_driver_sql(f"{insert} {then}", values) for values in calls)
    return [row for result in results if result.returns_rows for row in result]


@lru_cache
def _insert(table: Table, keys: tuple[str, ...], dialect: Dialect) -> tuple[str, _Names, _Names]:
    """The statement, and the columns that it takes: first the plain ones, then the binary."""
    binary = [name for name in keys if isinstance(table.c[name].type, LargeBinary)]
    plain = [name for name in keys if name not in binary]
    columns = ", ".join(f'"{name}"' for name in plain + binary)
    source = f"VALUES ({', '.join('?' * len(keys))})"
    if dialect.name == "postgresql":
        # One statement with few parameters: the driver takes longer over many than the server does.
        types = ", ".join(f'"{name}" {table.c[name].type.compile(dialect)}' for name in plain)
        arrays = ", unnest(%b::bytea[])" * len(binary)
        source = f"SELECT * FROM ROWS FROM (json_to_recordset(%s) AS ({types}){arrays})"
    return f"INSERT INTO {table.name} ({columns}) {source}", plain, binary


def insert_if_new(connection: Connection, table: Table, row: Mapping[str, Any]) -> bool:
    """False if a unique key is taken. It waits for a transaction that is about to take it."""
    return bool(insert_all(connection, table, [row], "ON CONFLICT DO NOTHING RETURNING 1"))


@contextmanager
def _outages() -> Iterator[None]:
    try:
        yield
    except exc.TimeoutError as error:
        raise UnavailableError("The database is busy. Try again.") from error
    except exc.DBAPIError as error:
        damaged = type(error.orig) is sqlite3.DatabaseError
        if not (
            damaged
            or error.connection_invalidated
            or isinstance(error, exc.OperationalError | exc.InterfaceError)
        ):
            raise
        if getattr(error.orig, "sqlstate", None) == "55P03":
            raise _LockTimeoutError("The database is busy. Try again.") from error
        cause = str(error.orig).partition("\n")[0]
        raise DatabaseUnavailableError(f"The database is not available: {cause}") from error


def _is_locked(sqlite: Connection) -> bool:
    run = sqlite.exec_driver_sql
    run(f"PRAGMA busy_timeout = {_READY_SECONDS * 1000}")
    try:
        run("BEGIN IMMEDIATE")
        run("ROLLBACK")
    except exc.OperationalError:
        return True
    finally:
        run(f"PRAGMA busy_timeout = {_PATIENCE_SECONDS * 1000}")
    return False


def make_private(home: Path) -> None:
    with attempting(f"BONDLINE_HOME: cannot use {home}", SetupError):
        home.mkdir(mode=0o700, parents=True, exist_ok=True)


def _postgresql(url: URL) -> Engine:
    engine = create_engine(
        url.set(query={**_POSTGRESQL_OPTIONS, **url.query}),
        isolation_level="AUTOCOMMIT",
        hide_parameters=True,
        pool_size=10,
        max_overflow=5,
        pool_timeout=_PATIENCE_SECONDS,
        # Behind a pooler such as PgBouncer, the next statement may run in another session.
        connect_args={"prepare_threshold": None},
    )

    @event.listens_for(engine, "connect", insert=True)
    def require_unicode(connection: Any, _: object) -> None:
        if (encoding := connection.info.parameter_status("server_encoding")) != "UTF8":
            connection.close()
            raise SetupError(
                f"The database has the encoding {encoding}, and Bondline needs UTF8. "
                "Make one with `createdb --encoding=UTF8 --template=template0 NAME`."
            )

    @event.listens_for(engine, "checkout")
    def replace_if_cut(connection: Any, *_: object) -> None:
        # A server says nothing to an idle connection but goodbye. Looking spares a ping.
        with _Selector() as selector:
            selector.register(connection.fileno(), selectors.EVENT_READ)
            if selector.select(0):
                raise exc.InvalidatePoolError

    return engine


def _sqlite(url: URL) -> Engine:
    engine = create_engine(
        url,
        isolation_level="AUTOCOMMIT",
        hide_parameters=True,
        max_overflow=-1,
        connect_args={"timeout": _PATIENCE_SECONDS},
    )

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _: object) -> None:
        # The rollback journal stays: WAL can corrupt a file under concurrent writers before
        # SQLite 3.51.3, and a file keeps that mode for whichever version opens it next.
        connection.execute("PRAGMA synchronous = FULL")
        connection.execute("PRAGMA foreign_keys = ON")
        # Without this, INSERT OR REPLACE would pass the triggers that refuse a delete.
        connection.execute("PRAGMA recursive_triggers = ON")

    return engine
