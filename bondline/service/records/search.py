"""Finding records, newest first. Pages are cut by key, so a late page costs what the first does."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from sqlalchemy import ColumnElement, Label, exists, func, or_, select, tuple_

from bondline.models.faults import InputError, suggestion
from bondline.models.knowledge import Kind, split_reference
from bondline.service.actors import user_name
from bondline.service.context import Service
from bondline.service.files.csv_output import csv_chunks
from bondline.service.records.schemas import RecordFilter, RecordQuery, RecordSummary
from bondline.service.records.spelling import searchable
from bondline.service.storage.paging import Page
from bondline.service.storage.tables.records import record_knowledge, record_search, records

Condition = ColumnElement[bool]

_CURSOR = re.compile(r"([0-9T:.Z-]{27})_([0-9a-f-]{36})")
_later = records.alias("later")
_successor = select(_later.c.id).where(_later.c.supersedes == records.c.id)
_its_own = record_search.c.record_sequence == records.c.sequence


def search_column(name: str) -> Label[Any]:
    """A column of `record_search`, for a query on `records`."""
    own = record_search.alias("own")
    query = select(own.c[name]).where(own.c.record_sequence == records.c.sequence)
    return query.scalar_subquery().label(name)


_SUMMARIES = select(
    *(records.c[field] for field in RecordSummary.model_fields if field in records.c),
    _successor.scalar_subquery().label("superseded_by"),
    func.coalesce(search_column("policy_overridden"), False).label("policy_overridden"),
)


def search(
    service: Service, query: RecordQuery, also: Iterable[Condition] = ()
) -> Page[RecordSummary]:
    """`also` narrows it by further conditions on the `records` table."""
    statement, time = _SUMMARIES, records.c.created_at
    if query.search:
        # Going back in time through the narrow table finds old matches without reading the rest.
        statement = statement.join_from(records, record_search, _its_own)
        statement, time = statement.where(*_has_words(query.search)), record_search.c.recorded_at
    filters = conditions(service, query.model_copy(update={"search": None}))
    statement = statement.where(*filters, *also).order_by(time.desc(), records.c.id.desc())
    if query.cursor is not None:
        if not (found := _CURSOR.fullmatch(query.cursor)):
            raise InputError("Pass the `next` of the last page, unchanged.", field="cursor")
        statement = statement.where(time <= found[1], tuple_(time, records.c.id) < found.groups())
    with service.database.reading() as connection:
        rows = connection.execute(statement.limit(query.limit + 1)).mappings().all()
    items = [RecordSummary(**row) for row in rows[: query.limit]]
    cursor = f"{items[-1].created_at}_{items[-1].id}" if len(rows) > query.limit else None
    return Page[RecordSummary](items=items, next=cursor)


def every(
    service: Service, wanted: RecordFilter, also: Iterable[Condition] = ()
) -> Iterator[RecordSummary]:
    """All matches. No connection is held between pages."""
    query, also = RecordQuery(**(vars(wanted) | {"limit": 1000, "cursor": None})), list(also)
    while True:
        page = search(service, query, also)
        yield from page.items
        if page.next is None:
            return
        query = query.model_copy(update={"cursor": page.next})


def as_csv(service: Service, wanted: RecordFilter) -> Iterator[bytes]:
    rows = (vars(summary).values() for summary in every(service, wanted))
    return csv_chunks(list(RecordSummary.model_fields), rows)


def conditions(service: Service, wanted: RecordFilter) -> list[Condition]:
    """The filter as conditions on the `records` table."""
    column = records.c
    _refuse_unknown_rule(wanted.rule)
    equal = {
        column.part_number: wanted.part,
        column.part_revision: wanted.revision,
        column.project: wanted.project,
        column.verdict: wanted.verdict,
        column.governing_rule: wanted.rule,
        column.submitted_by: wanted.submitter and user_name(wanted.submitter),
    }
    least = {column.utilisation: wanted.min_utilisation, column.created_at: wanted.since}
    most = {column.utilisation: wanted.max_utilisation, column.created_at: wanted.until}
    found: list[Condition] = [key == value for key, value in equal.items() if value is not None]
    found += [key >= value for key, value in least.items() if value is not None]
    found += [key <= value for key, value in most.items() if value is not None]
    if wanted.search:
        found.append(exists().where(_its_own, *_has_words(wanted.search)))
    if wanted.adhesive:
        found += _naming(service, "adhesive", wanted.adhesive, "adhesive")
    if wanted.substrate:
        columns = ("first_substrate", "second_substrate")
        found += _naming(service, "substrate", wanted.substrate, *columns)
    if wanted.policy:
        found += _naming(service, "policy", wanted.policy, "policy")
    if wanted.superseded is not None:
        found.append(_successor.exists() if wanted.superseded else ~_successor.exists())
    return found


def uses(kind: Kind, name: str, revision: int | None = None) -> Condition:
    """The records that embed an entry, for whatever purpose."""
    used = record_knowledge.c
    found = exists().where(
        used.record_sequence == records.c.sequence, used.kind == kind, used.name == name
    )
    return found if revision is None else found.where(used.revision == revision)


def _has_words(text: str) -> list[Condition]:
    words = dict.fromkeys(searchable(text).split())
    return [record_search.c.words.contains(word, autoescape=True) for word in words]


def _naming(service: Service, kind: Kind, reference: str, *columns: str) -> list[Condition]:
    typed, revision = split_reference(reference)
    name = service.catalogue().name_of(kind, typed) or typed
    # An inline material is found by the name that it was given.
    names = sorted({name, typed})
    named = or_(*(records.c[column].in_(names) for column in columns))
    return [named] if revision is None else [named, uses(kind, name, revision)]


def _refuse_unknown_rule(rule: str | None) -> None:
    """A mistyped rule would otherwise read as: no joint is governed by it."""
    if rule is None:
        return
    from bondline.rules.catalogue import RULES

    if rule not in RULES:
        message = f"Unknown rule.{suggestion(rule, RULES)} Accepted: {', '.join(RULES)}."
        raise InputError(message, field="rule")
