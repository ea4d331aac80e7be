"""From a result to the bytes that are kept. Nothing here touches the database."""

import hashlib
import platform
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from importlib.metadata import version
from typing import Any

from bondline.models.results import Check, Record, Result
from bondline.service import clock
from bondline.service.ledger.acceptance import Acceptance
from bondline.service.ledger.canonical import all_text, canonical, recurring
from bondline.service.ledger.leaves import revisions_in, topics_of
from bondline.service.records.spelling import part_key, searchable
from bondline.service.storage.ids import new_id


@dataclass(frozen=True)
class Sealed:
    """A record that is ready to be stored. It is cheap to send between processes."""

    id: str
    body: bytes
    """RFC 8785 JSON. Never serialise a record again to check its digest: hash these bytes."""
    digest: str
    columns: dict[str, Any]
    knowledge: list[dict[str, Any]]
    search: dict[str, Any]
    topics: list[str]
    accepted: Acceptance | None = None

    @property
    def record(self) -> Record:
        return Record.model_validate_json(self.body)


def seal(
    result: Result,
    submitted_by: str,
    *,
    id: str | None = None,
    supersedes: str | None = None,
    accepted: Acceptance | None = None,
) -> Sealed:
    record = Record.model_construct(
        **{field: getattr(result, field) for field in Result.model_fields},
        id=id or new_id(),
        engine=_engine(),
        submitted_by=submitted_by,
        created_at=clock.now(),
        supersedes=supersedes,
    )
    # These are most of a record, and are written without a dump of them.
    written = {
        "checks": list(map(_prewritten, result.checks)),
        "knowledge": list(map(recurring, result.knowledge)),
    }
    if result.families:
        written["families"] = list(map(recurring, result.families))
    plain = record.model_dump(mode="json", exclude=set(written))
    fields = {key: list(map(vars, getattr(result, key))) for key in written}
    return replace(seal_plain(plain | fields, **written), accepted=accepted)


def seal_plain(record: dict[str, Any], **written: Any) -> Sealed:
    body = canonical(record | written)
    digest = hashlib.sha256(body).hexdigest()
    topics = topics_of("record", record["id"], record)
    rows = columns_of(record), knowledge_of(record), search_of(record)
    return Sealed(record["id"], body, digest, *rows, topics)


def _prewritten(check: Check) -> Any:
    if not check.steps:  # Without arithmetic, it is the same for many joints.
        return recurring(check)
    lists = {"data": recurring(check.data), "factors": recurring(check.factors)}
    lists["steps"] = all_text(check.steps)
    return check.model_dump(mode="json", exclude=set(lists)) | lists


@cache
def _engine() -> dict[str, str]:
    packages = {name: version(name) for name in ("bondline", "numpy", "scipy")}
    return packages | {"python": platform.python_version()}


def columns_of(record: Mapping[str, Any]) -> dict[str, Any]:
    """The searchable columns of a record's plain JSON."""
    submission = record["submission"]
    joint, part, policy = submission["joint"], submission.get("part", {}), submission["policy"]
    governing = record["governing"] or {}
    names = {
        (entry["kind"], typed): entry["name"]
        for entry in record["knowledge"]
        for typed in entry["referenced_as"]
    }

    def name_of(kind: str, choice: str | Mapping[str, Any]) -> Any:
        return names[kind, choice] if isinstance(choice, str) else choice["name"]

    return {
        "id": record["id"],
        "created_at": record["created_at"],
        "submitted_by": record["submitted_by"],
        "name": submission["name"],
        "part_number": part.get("number"),
        "part_revision": part.get("revision"),
        "project": part.get("project"),
        "joint_type": joint["type"],
        "verdict": record["verdict"],
        "governing_rule": governing.get("rule"),
        "utilisation": governing.get("utilisation"),
        "adhesive": name_of("adhesive", joint["adhesive"]),
        "first_substrate": name_of("substrate", joint["adherends"][0]["material"]),
        "second_substrate": name_of("substrate", joint["adherends"][1]["material"]),
        "policy": name_of("policy", policy if isinstance(policy, str) else policy["extends"]),
        "supersedes": record["supersedes"],
    }


def search_of(record: Mapping[str, Any]) -> dict[str, Any]:
    """The row of `record_search`."""
    submission, part = record["submission"], record["submission"].get("part", {})
    return {
        "recorded_at": record["created_at"],
        "words": searchable(submission["name"], part.get("number"), part.get("project")),
        "part_key": part.get("number") and part_key(part["number"]),
        "rules_key": rules_key((check["rule"], check["version"]) for check in record["checks"]),
        "policy_overridden": "policy" in record["inline"],
    }


def rules_key(versions: Iterable[tuple[str, int]]) -> str:
    """Equal for the records that the same rules, in the same versions, have judged."""
    text = " ".join(sorted({f"{rule}@{version}" for rule, version in versions}))
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def knowledge_of(record: dict[str, Any]) -> list[dict[str, Any]]:
    """The rows of `record_knowledge`: every revision that the record embeds."""
    keys = ("kind", "name", "revision")
    return [{key: entry[key] for key in keys} for entry in revisions_in(record)]
