"""The report of a stored record."""

import re

from bondline.service.context import Service
from bondline.service.records import store
from bondline.service.review import signoff


def record_report(service: Service, id: str) -> tuple[str, bytes]:
    """The file's name and the PDF, with the signatures as they stand now."""
    from bondline.service.reports.pdf import report  # Matplotlib is slow to import.

    stored = store.get(service, id)
    part = stored.record.submission.get("part", {})
    words = (part.get("number"), part.get("revision"), stored.id[:8])
    name = re.sub(r"[^A-Za-z0-9]+", "-", " ".join(filter(None, words))).strip("-")
    return f"report-{name}.pdf", report(stored.body, signoff.sign_off(service, stored.id))
