"""A batch on paper: what does not pass and why, and a register of every record."""

from bondline.service import clock
from bondline.service.batches.schemas import STATUSES, Batch, JointOutcome
from bondline.service.reports.pdf import typeset
from bondline.service.reports.rounding import judged_utilisation
from bondline.service.reports.wording import label


def batch_report(batch: Batch) -> bytes:
    """Users' text reaches Typst only as JSON data."""
    blocked = [joint for joint in batch.joints if joint.status != "pass"]
    blocked.sort(key=lambda joint: STATUSES.index(joint.status), reverse=True)
    content = {
        "status": batch.status,
        "status_text": label(batch.status),
        "headline": batch.headline,
        "warnings": batch.warnings,
        "printed": clock.to_the_minute(clock.now()),
        "blocked": [_line(joint) | {"message": joint.message} for joint in blocked],
        "joints": list(map(_line, batch.joints)),
    }
    return typeset("batch_report.typ", content, {})


def _line(joint: JointOutcome) -> dict[str, str]:
    return {
        "name": joint.name or "No name",
        "part": joint.part,
        "place": joint.place,
        "status": joint.status,
        "status_text": label(joint.status),
        "policy": joint.policy or "",
        "rule": label(joint.rule),
        "load": joint.load or "",
        "utilisation": judged_utilisation(joint.utilisation, joint.status),
        "record": joint.record or "",
        "digest": joint.digest or "",
    }
