"""What differs between two records: in their inputs, their data and their results."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any, TypeGuard

from pydantic import Field, JsonValue

from bondline.models.base import Model
from bondline.models.results import Record
from bondline.service.ledger.leaves import revisions_in

RELATIVE_TOLERANCE = 1e-6
ABSOLUTE_TOLERANCE = 1e-9
"""Together they absorb the last bits, which differ between BLAS builds and thread counts."""

_LONGEST_LISTED = 12
_RESULT_KEYS = ("verdict", "governing", "checks", "analyses", "assumptions", "inline")
_IDENTIFIED_BY = {
    "loads": ("name",),
    "knowledge": ("kind", "name"),
    "checks": ("rule", "load"),
    "analyses": ("model", "load"),
}
_WORDING = {"message", "remedy", "gaps", "source", "version", "picture"}
_WORDING |= {"working", "formula", "steps"}

Document = Mapping[str, Any]


class Change(Model):
    path: str = Field(description="Such as `checks[peak_stress, service].utilisation`.")
    before: JsonValue = Field(description="Null if it was absent.")
    after: JsonValue
    wording: bool = Field(description="It explains or illustrates a result, and is not one.")


class RecordDiff(Model):
    before: str
    after: str
    verdict_before: str
    verdict_after: str
    inputs: tuple[Change, ...]
    data: tuple[Change, ...]
    results: tuple[Change, ...]
    engine: tuple[Change, ...]


def diff_records(earlier: Record, later: Record) -> RecordDiff:
    before, after = earlier.model_dump(mode="json"), later.model_dump(mode="json")

    def exact(old: object, new: object, path: tuple[str, ...] = ()) -> tuple[Change, ...]:
        return tuple(_changes(old, new, path, results=False))

    return RecordDiff(
        before=before["id"],
        after=after["id"],
        verdict_before=before["verdict"],
        verdict_after=after["verdict"],
        inputs=exact(before["submission"], after["submission"]),
        data=exact(revisions_in(before), revisions_in(after), ("knowledge",)),
        results=result_changes(before, after),
        engine=exact(before["engine"], after["engine"]),
    )


def result_changes(before: Document, after: Document) -> tuple[Change, ...]:
    old, new = ({key: side.get(key) for key in _RESULT_KEYS} for side in (before, after))
    return tuple(_changes(old, new, (), results=True))


def _changes(old: Any, new: Any, path: tuple[str, ...], *, results: bool) -> Iterator[Change]:
    def change(before: Any, after: Any) -> Change:
        return Change(
            path="".join(step if step[:1] == "[" else f".{step}" for step in path).lstrip("."),
            before=before,
            after=after,
            wording=results and (path[0] == "assumptions" or not _WORDING.isdisjoint(path[2:])),
        )

    if isinstance(old, list) and isinstance(new, list):
        if path == ("assumptions",):
            yield from (change(text, None) for text in old if text not in new)
            yield from (change(None, text) for text in new if text not in old)
            return
        if results and "curves" in path and all(map(_is_number, old + new)):
            if not _same_curve(old, new):
                yield change(_outline(old), _outline(new))
            return
        old, new = _by_identity(old, path), _by_identity(new, path)
    if results and path[-1:] == ("picture",):
        if old != new:
            yield change(old and "a stress field", new and "another stress field")
    elif isinstance(old, dict) and isinstance(new, dict):
        for key in dict.fromkeys([*old, *new]):
            yield from _changes(old.get(key), new.get(key), (*path, key), results=results)
    elif results and _is_number(old) and _is_number(new):
        if not _same_curve([old], [new]):
            yield change(old, new)
    elif old != new or isinstance(old, bool) != isinstance(new, bool):
        yield change(*(_brief(side) if results else side for side in (old, new)))


def _by_identity(items: list[Any], path: tuple[str, ...]) -> dict[str, Any]:
    """Items under what names them, so that a new order is no change."""
    keys = _IDENTIFIED_BY.get(path[0], ()) if len(path) == 1 else ()
    seen: Counter[str] = Counter()
    named = {}
    for position, item in enumerate(items):
        parts = [str(item[key]) for key in keys if isinstance(item, dict) and item.get(key)]
        name = ", ".join(parts) or str(position)
        seen[name] += 1
        named[f"[{name}]" if seen[name] == 1 else f"[{name}][{seen[name]}]"] = item
    return named


def _is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _same_curve(old: list[float], new: list[float]) -> bool:
    """Measured against the curve's peak, since near a zero crossing all is rounding."""
    allowed = ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * max(map(abs, old + new), default=0)
    return len(old) == len(new) and all(
        abs(a - b) <= allowed for a, b in zip(old, new, strict=True)
    )


def _outline(points: list[float]) -> str:
    span = f" from {min(points):.6g} to {max(points):.6g}" if points else ""
    return f"{len(points)} points{span}"


def _brief(value: Any) -> Any:
    """A whole check or analysis that came or went, without its bulk."""
    if isinstance(value, dict):
        return {
            key: _brief(item) for key, item in value.items() if key not in ("curves", "picture")
        }
    if isinstance(value, list) and len(value) > _LONGEST_LISTED:
        return f"{len(value)} items"
    return value
