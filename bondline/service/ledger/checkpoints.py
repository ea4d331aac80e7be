"""Signing checkpoints, changing the key, and proving things against a checkpoint."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from secrets import token_hex

from sqlalchemy import Connection, select

from bondline.models.faults import InputError
from bondline.service import clock
from bondline.service.actors import Actor
from bondline.service.errors import ConflictError, NotFoundError, ServiceError, SetupError
from bondline.service.ledger import holders, log, merkle
from bondline.service.ledger.keys import KeyDirectory
from bondline.service.ledger.leaves import read_object
from bondline.service.ledger.notes import Checkpoint, PrivateKey, PublicKey
from bondline.service.ledger.schemas import (
    ConsistencyProof,
    InclusionProof,
    LedgerStatus,
    Rotation,
    SignedCheckpoint,
)
from bondline.service.ledger.succession import Succession, key_entry
from bondline.service.storage.database import insert_if_new, lock
from bondline.service.storage.installation import Installation
from bondline.service.storage.tables.ledger import checkpoints, entries

_LAST_CHECKPOINT = select(checkpoints).order_by(checkpoints.c.size.desc()).limit(1)


def key_directory(service: Installation) -> KeyDirectory:
    home, database = service.settings.home, service.database.engine.url.database or ""
    return KeyDirectory(home / "keys", database.removeprefix(str(home)))


def current_key(connection: Connection) -> PublicKey | None:
    succession = Succession()
    query = select(entries.c.position, entries.c.content).filter_by(kind="key")
    for position, content in connection.execute(query.order_by(entries.c.position)).all():
        try:
            succession.follow(read_object(content or b"") or {})
        except InputError:
            raise log.DamagedLedgerError(f"entry {position} is not a valid key change") from None
    return succession.current


def status(service: Installation) -> LedgerStatus:
    with service.database.reading() as connection:
        last = connection.execute(_LAST_CHECKPOINT).first()
        key, size = current_key(connection), log.size_of(connection)
    return LedgerStatus(
        size=size,
        key=key and str(key),
        signed_size=last.size if last else 0,
        signed_at=last and last.created_at,
    )


def checkpoint(service: Installation) -> SignedCheckpoint:
    """Sign the ledger as it is now. The first checkpoint makes the key."""
    signed, key = sign(service)
    return SignedCheckpoint.of(signed, key.public)


def sign(service: Installation) -> tuple[Checkpoint, PrivateKey]:
    directory = key_directory(service)
    with _signing(service, directory) as (connection, public):
        if (key := directory.private_key(public)) is None:
            raise SetupError(missing_key(connection, directory, public))
        holders.note(connection, directory, public)
        size = _consistent_size(connection, directory, key.name)
        signed = Checkpoint.sign(size, log.root_of(connection, size), key)
        row = {"size": size, "created_at": clock.now(), "note": str(signed)}
        insert_if_new(connection, checkpoints, row)
        directory.remember(signed)
    return signed, key


def missing_key(connection: Connection, directory: KeyDirectory, key: PublicKey) -> str:
    lack = f"The ledger's private key is not in {directory.path}."
    if place := holders.elsewhere(connection, directory, key):
        return (
            f"{lack} It is not lost: {place} had it within the last {holders.MINUTES} minutes. "
            "Give every server that same directory."
        )
    return (
        f"{lack} Copy it from another server, or restore a backup. Only if no copy is left, run "
        "`bondline audit rotate-key --lost`: the key that auditors hold then stops vouching."
    )


@contextmanager
def announcing_key(service: Installation) -> Iterator[None]:
    """For a server. It tells the others each minute that the key is here, if it is."""

    def announce() -> None:
        directory = key_directory(service)
        with suppress(ServiceError, OSError), service.database.writing() as connection:
            lock(connection, "checkpoint")
            if (key := current_key(connection)) and directory.private_key(key):
                holders.note(connection, directory, key)

    def repeat() -> None:
        while not stopping.wait(60):
            announce()

    stopping = threading.Event()
    announce()
    threading.Thread(target=repeat, name="key", daemon=True).start()
    try:
        yield
    finally:
        stopping.set()


@contextmanager
def _signing(service: Installation, keys: KeyDirectory) -> Iterator[tuple[Connection, PublicKey]]:
    """A transaction with the current key. The first key is committed before it signs anything."""
    with service.database.writing() as connection:
        lock(connection, "checkpoint")
        if current_key(connection) is None:
            _consistent_size(connection, keys, None)
            key = PrivateKey.generate(f"bondline/{token_hex(8)}")
            _introduce(connection, keys, key, key_entry(key, None, by="", reason="First key."))
    with service.database.writing() as connection:
        lock(connection, "checkpoint")
        if (public := current_key(connection)) is None:
            raise log.DamagedLedgerError("it has no key")
        yield connection, public


def _introduce(connection: Connection, keys: KeyDirectory, key: PrivateKey, content: bytes) -> None:
    keys.store(key)
    log.append(connection, "key", key.public.label, content)


def _consistent_size(connection: Connection, directory: KeyDirectory, origin: str | None) -> int:
    """The key never signs two histories, whatever was done to the database."""
    size = log.size_of(connection)
    for file, old in directory.remembered(origin).items():
        if not continues(connection, old):
            raise SetupError(
                f"The ledger does not continue the checkpoint of {old.size} entries in {file}, "
                "so nothing is signed. Run `bondline audit verify`. If an older backup was "
                "restored on purpose, keep that file elsewhere as a record of the loss."
            )
        proof = log.hashes_of(connection, merkle.consistency_spans(old.size, size))
        if not merkle.extends(log.root_of(connection, size), size, old.root, old.size, proof):
            raise log.DamagedLedgerError("its hashes contradict each other")
    return size


def continues(connection: Connection, old: Checkpoint) -> bool:
    return old.size <= log.size_of(connection) and log.root_of(connection, old.size) == old.root


def rotate_key(service: Installation, actor: Actor, wanted: Rotation) -> SignedCheckpoint:
    """The old key endorses the new one, and is then destroyed."""
    actor.require("admin")
    if wanted.lost and not actor.local:
        raise InputError("Replace a lost key on the server itself.", field="lost")
    directory = key_directory(service)
    with _signing(service, directory) as (connection, old):
        private = directory.private_key(old)
        if private and wanted.lost:
            raise ConflictError(f"The key is not lost: it is in {directory.path}.")
        if not private and (not wanted.lost or holders.elsewhere(connection, directory, old)):
            raise ConflictError(missing_key(connection, directory, old))
        _consistent_size(connection, directory, old.name)
        key = PrivateKey.generate(old.name)
        content = key_entry(key, private or old, by=actor.name, reason=wanted.reason)
        _introduce(connection, directory, key, content)
    signed = checkpoint(service)
    directory.destroy(old)
    return signed


def inclusion(service: Installation, kind: str, subject: str) -> InclusionProof:
    with service.database.reading() as connection:
        query = select(entries.c.position, entries.c.leaf).filter_by(kind=kind, subject=subject)
        if (row := connection.execute(query).first()) is None:
            raise log.DamagedLedgerError(f"it has no entry for the {kind} {subject}")
    signed, _ = sign(service)
    return InclusionProof(
        index=row.position,
        leaf=row.leaf.decode(errors="replace"),
        proof=_proof(service, merkle.inclusion_spans(row.position, signed.size)),
        checkpoint=str(signed),
    )


def consistency(service: Installation, old_size: int) -> ConsistencyProof:
    signed, _ = sign(service)
    if old_size > signed.size:
        raise NotFoundError(
            f"The ledger has {signed.size} entries, which is fewer than {old_size}."
        )
    proof = _proof(service, merkle.consistency_spans(old_size, signed.size))
    return ConsistencyProof(old_size=old_size, proof=proof, checkpoint=str(signed))


def _proof(service: Installation, spans: list[merkle.Span]) -> tuple[str, ...]:
    with service.database.reading() as connection:
        return tuple(node.hex() for node in log.hashes_of(connection, spans))
