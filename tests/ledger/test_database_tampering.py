"""Someone with full rights to the database changes it. Each change must be found and named."""

import json

import pytest
from sqlalchemy import select

from bondline.service.actors import Actor
from bondline.service.audit.live import verify_live
from bondline.service.audit.offline import verify_bundle
from bondline.service.errors import SetupError
from bondline.service.ledger import checkpoints, log
from bondline.service.ledger.canonical import canonical
from bondline.service.ledger.leaves import digest_of
from bondline.service.ledger.notes import Checkpoint
from bondline.service.records import store
from bondline.service.review import signoff
from bondline.service.review.release import release_status
from bondline.service.review.schemas import ReleaseQuery
from bondline.service.storage.tables.knowledge import events, revisions
from bondline.service.storage.tables.ledger import entries
from bondline.service.storage.tables.records import record_knowledge, record_search, records
from bondline.service.storage.tables.users import users
from tests.support import ledger
from tests.support.documents import checked, joint
from tests.support.ledger import names, position_of, unguarded

sqlite_only = pytest.mark.parametrize("backend", ["sqlite"])


@pytest.fixture
def made(service):
    return ledger.history(service)


def change(service, table, where, **values):
    with unguarded(service) as connection:
        assert connection.execute(table.update().filter_by(**where).values(values)).rowcount


def read(service, column, **where):
    with service.database.reading() as connection:
        return connection.scalar(select(column).filter_by(**where))


def kept(service):
    return Checkpoint.parse(checkpoints.checkpoint(service).checkpoint)


def test_an_untouched_database_verifies(service, made):
    with unguarded(service):
        pass
    report = verify_live(service)
    assert (report.ok, report.trust) == (True, "key_directory")
    assert (report.checked["record"], report.checked["signature"]) == (3, 3)


def test_a_changed_record(service, made):
    index = position_of(service, "record", made.approved)
    body = store.get(service, made.approved).body.replace(b'"force":1000', b'"force":9000')
    change(service, records, {"id": made.approved}, body=body, digest=digest_of(body))
    assert names(verify_live(service), "altered", f"Entry {index} ", made.approved)
    assert names(verify_bundle(ledger.exported(service)), "altered", made.approved)
    with pytest.raises(SetupError, match="damaged"):
        release_status(service, ReleaseQuery(part="BR-1", revision="A"))

    leaf = read(service, entries.c.leaf, position=index)
    leaf = leaf[:11] + digest_of(body).encode() + leaf[75:]
    change(service, entries, {"position": index}, leaf=leaf)
    report = verify_live(service)
    assert names(report, "altered", made.approved, "leaf")
    assert names(report, "signature", made.approved)
    assert names(report, "rewritten")


def test_a_changed_signature(service, made):
    index = position_of(service, "signature", made.revoked)
    content = read(service, entries.c.content, position=index).replace(b"revoked", b"reviewed")
    change(service, entries, {"position": index}, content=content)
    assert names(verify_live(service), "altered", f"Entry {index} (signature", made.revoked)
    with pytest.raises(SetupError, match="damaged"):
        signoff.sign_off(service, made.revoked)


@sqlite_only
@pytest.mark.parametrize("values", [{"subject": "x"}, {"kind": "note"}, {"meaning": "reviewed"}])
def test_a_revocation_hidden_from_queries(service, made, values):
    index = position_of(service, "signature", made.revoked)
    change(service, entries, {"position": index}, **values)
    assert [finding.index for finding in verify_live(service).findings] == [index]


def test_a_changed_knowledge_revision(service, made):
    where = {"name": "house-epoxy"}
    card = read(service, revisions.c.card, **where)
    change(service, revisions, where, card=card.replace("25", "52"))
    assert names(verify_live(service), "altered", "house-epoxy@1", "card")


@sqlite_only
def test_knowledge_that_was_changed_for_one_record_and_changed_back(service):
    ledger.staff(service)
    where = {"name": "house-epoxy"}
    card = read(service, revisions.c.card, **where)
    change(service, revisions, where, card=card.replace("25", "52"))
    id = ledger.submit(service, force="4 kN")
    change(service, revisions, where, card=card)
    assert store.get(service, id).record.verdict == "pass"
    assert names(verify_live(service), "unlogged", id, "house-epoxy@1")


@sqlite_only
def test_a_family_that_was_changed_for_one_record_and_changed_back(service):
    where = {"kind": "family", "name": "epoxy"}
    card = read(service, revisions.c.card, **where)
    change(service, revisions, where, card=json.dumps(json.loads(card) | {"title": "Other"}))
    id = checked(service, joint("1 kN", adhesive="araldite-2015")).id
    change(service, revisions, where, card=card)
    assert names(verify_live(service), "unlogged", id, "family epoxy@")


@sqlite_only
def test_a_changed_approval_of_knowledge_and_a_changed_user(service, made):
    revision = read(service, revisions.c.id, name="house-epoxy")
    change(service, events, {"revision_id": revision, "state": "approved"}, actor="rita")
    change(service, users, {"name": "dora"}, role="quality")
    change(service, users, {"name": "quinn"}, password_hash="another")
    with service.database.writing() as connection:
        connection.execute(users.delete().filter_by(name="rita"))
        row = {"full_name": "M", "role": "admin", "disabled": False, "created_at": "2026"}
        connection.execute(users.insert(), row | {"name": "mallory"})
    report = verify_live(service)
    assert names(report, "altered", "house-epoxy@1", "events")
    assert names(report, "altered", "dora", "role")
    assert names(report, "altered", "quinn", "password")
    assert names(report, "missing", "rita")
    assert names(report, "unlogged", "mallory")


def test_every_searchable_column(service, made):
    copied = [column for column in records.c if column.name not in ("sequence", "id", "body")]
    wrong = {column.name: 0.01 if column.name == "utilisation" else "x" for column in copied}
    change(service, records, {"id": made.other}, **wrong)
    change(service, record_knowledge, {"name": "house-epoxy"}, revision=2)
    texts = "recorded_at", "words", "part_key", "rules_key"
    change(service, record_search, {}, **dict.fromkeys(texts, "x"), policy_overridden=True)
    report = verify_live(service)
    for column in [*wrong, *texts, "policy_overridden"]:
        assert names(report, "column", made.other, f"column {column} ")
    assert names(report, "column", made.approved, "house-epoxy@2")


def test_dropped_entries(service, made):
    index = position_of(service, "record", made.other)
    with unguarded(service) as connection:
        connection.execute(entries.delete().filter_by(position=index))
        sequence = connection.scalar(select(records.c.sequence).filter_by(id=made.revoked))
        connection.execute(record_knowledge.delete().filter_by(record_sequence=sequence))
        connection.execute(records.delete().filter_by(id=made.revoked))
    report = verify_live(service)
    assert names(report, "missing", f"Entry {index} is missing")
    assert names(report, "unlogged", made.other)
    assert names(report, "missing", made.revoked, "lost its content")


def test_reordered_entries(service, made):
    last = position_of(service, "signature", made.revoked)
    for old, new in (last, 10**6), (last - 1, last), (10**6, last - 1):
        change(service, entries, {"position": old}, position=new)
    assert names(verify_live(service), "reordered", f"Entry {last} ", made.revoked)


@sqlite_only
def test_changed_hashes_of_the_tree(service, made):
    hashes = read(service, entries.c.hashes, position=7)
    change(service, entries, {"position": 7}, hashes=hashes[:-32] + bytes(32))
    assert names(verify_live(service), "altered", "hashes", "Entry 7 ")


def test_truncation(service, made):
    earlier = kept(service)
    ledger.cut_back(service, earlier.size - 1)
    assert signoff.sign_off(service, made.revoked).standing == "approved"
    assert names(verify_live(service), "truncated", ".checkpoint")
    with pytest.raises(SetupError, match="does not continue"):
        checkpoints.checkpoint(service)

    ledger.forget_checkpoints(service)
    assert verify_live(service).ok
    assert names(verify_live(service, since=earlier), "truncated", f"has {earlier.size}")
    assert names(verify_bundle(ledger.exported(service), since=earlier), "truncated")


def test_a_history_that_was_signed_again(service, made):
    earlier = kept(service)
    index = position_of(service, "signature", made.approved)
    ledger.rewrite_from(service, index, lambda content: content.replace(b"Wrong", b"Other"))
    ledger.submit(service, "Later")
    assert names(verify_live(service), "rewritten", ".checkpoint")
    with pytest.raises(SetupError, match="does not continue"):
        checkpoints.checkpoint(service)

    ledger.forget_checkpoints(service)
    bundle = ledger.exported(service)
    assert verify_bundle(bundle).ok
    assert names(verify_bundle(bundle, since=earlier), "rewritten", "earlier checkpoint")
    assert names(verify_live(service, since=earlier), "rewritten", "earlier checkpoint")


@sqlite_only
def test_a_history_under_a_new_key(service, made):
    earlier, signed = kept(service), checkpoints.sign(service)
    ledger.cut_back(service, position_of(service, "key", signed[1].public.label))
    ledger.forget_checkpoints(service)
    bundle = ledger.exported(service)
    assert names(verify_bundle(bundle, key=signed[1].public), "key", "not signed by the given key")
    assert names(verify_bundle(bundle, since=earlier), "rewritten", "replaced")


@sqlite_only
@pytest.mark.parametrize(
    ("forged", "words"),
    [
        ({"signer": "rita"}, "own submitter"),
        ({"signer": "dora"}, "role quality"),
        ({"concession": None}, "without a concession"),
    ],
)
def test_a_signature_against_the_rules(service, forged, words):
    ledger.staff(service)
    id = checked(service, joint("4 kN"), Actor("rita", "quality")).id
    [signature] = ledger.sign(service, id, concession="Tested.").signatures
    with service.database.writing() as connection:
        log.append(connection, "signature", id, canonical(signature.model_dump() | forged))
    assert names(verify_bundle(ledger.exported(service)), "signature", words)


def test_a_removed_trigger(service):
    on = "" if service.database.embedded else " ON records"
    with service.database.writing() as connection:
        connection.exec_driver_sql(f"DROP TRIGGER records_no_delete{on}")
    assert names(verify_live(service), "unprotected", "records", "delete")
