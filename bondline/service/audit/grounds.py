"""What a filtered bundle must show with an entry."""

from collections.abc import Iterator

from bondline.service.ledger.leaves import Document, revisions_in, text_at


def grounds_of(kind: str, subject: str, document: Document) -> Iterator[str]:
    """The topics that must be shown with an entry, for it to be judged."""
    if kind == "signature":
        yield f"user:{text_at(document, 'signer')}"
        if isinstance(authors := document.get("authors"), list):
            yield from (f"user:{author}" for author in authors)
    elif kind == "record":
        yield f"record:{subject}"
        yield f"user:{text_at(document, 'submitted_by')}"
        if older := text_at(document, "supersedes"):
            yield f"record:{older}"
        for used in revisions_in(document):
            yield f"knowledge:{text_at(used, 'kind')}/{text_at(used, 'name')}"
        yield from _series_in([revisions_in(document), document.get("submission")])


def _series_in(node: object) -> Iterator[str]:
    pending = [node]
    while pending:
        node = pending.pop()
        if isinstance(node, dict):
            if isinstance(node.get("series"), str):
                yield f"series:{node['series']}"
            pending.extend(node.values())
        elif isinstance(node, list):
            pending.extend(node)
