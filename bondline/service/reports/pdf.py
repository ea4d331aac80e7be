"""The calculation report. Users' text reaches Typst only as JSON data, and never as markup."""

import hashlib
import json
from dataclasses import asdict
from datetime import datetime
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

import matplotlib
import typst

from bondline.models.results import Record
from bondline.service import clock
from bondline.service.reports import life_plots, plots, sketch, tables
from bondline.service.reports.outline import by_load, outline_of
from bondline.service.reports.references import references_of
from bondline.service.reports.wording import label
from bondline.service.review.schemas import Signature, SignOff
from bondline.service.review.signatures import decision_of

MOST_PLOTTED_LOADS = 4


def report(body: bytes, signed: SignOff) -> bytes:
    """A PDF/A-3 file from a record's stored bytes, which are attached to it, and its signatures."""
    record = Record.model_validate_json(body)
    figures = {"sketch.svg": sketch.sketch(record.submission).encode()} | _plots(record)
    outline = outline_of(record)
    content = asdict(outline) | _identity(record, body, signed)
    content |= {"figures": list(figures), "caption": sketch.CAPTION}
    content["references"] = asdict(references_of(record, outline))
    # Dated by its last event, so that the same record and signatures give the same file.
    latest = max([record.created_at, *(each.signed_at for each in signed.signatures)])
    dated = int(datetime.fromisoformat(latest).timestamp())
    attached = figures | {"record.json": body}
    return typeset("report.typ", content, attached, pdf_standards=["a-3b"], timestamp=dated)


def typeset(template: str, content: object, attached: dict[str, bytes], **options: Any) -> bytes:
    sources: Any = attached | {
        "main.typ": files(__package__).joinpath(template).read_bytes(),
        "content.json": json.dumps(content).encode(),
    }
    pdf: bytes = typst.compile(sources, **options | {"font_paths": _fonts()})
    return pdf


def _plots(record: Record) -> dict[str, bytes]:
    """For the governing load case, and then those with the highest utilisation."""
    groups = by_load(record.analyses)

    def rank(position: int) -> tuple[bool, float]:
        load = groups[position][0].load
        shares = (check.utilisation or 0 for check in record.checks if check.load == load)
        return load != record.governing.load, -max(shares, default=0)

    figures = {f"{c.rule}.svg": life_plots.life_plot(c.life) for c in record.checks if c.life}
    for position in sorted(range(len(groups)), key=rank)[:MOST_PLOTTED_LOADS]:
        for name in ("curves", "picture"):
            if svg := plots.stress_plot(groups[position], name):
                figures[f"{name}-{position}.svg"] = svg
    return figures


def _identity(record: Record, body: bytes, signed: SignOff) -> dict[str, Any]:
    loads = record.submission["loads"]
    decision = signed.objection or decision_of(signed.signatures)
    return {
        "id": record.id,
        "digest": hashlib.sha256(body).hexdigest(),
        "project": record.submission.get("part", {}).get("project"),
        "type": label(record.submission["joint"]["type"]),
        "analysis": label(record.submission["analysis"]),
        "materials": tables.materials(record.submission),
        "loads": tables.loading(loads[0]) if len(loads) == 1 else f"{len(loads)} load cases",
        "submitted_by": record.submitted_by,
        "supersedes": record.supersedes,
        "superseded_by": signed.superseded_by,
        "standing": label(signed.standing),
        "is_refused": signed.standing in ("rejected", "revoked"),
        "decision": decision and _signature(decision) | {"record": decision.record.id},
        "several_loads": len(loads) > 1,
        "signatures": [_signature(each) for each in signed.signatures],
    }


def _signature(signature: Signature) -> dict[str, str | None]:
    return {
        "meaning": label(signature.label),
        "signer": f"{signature.full_name} ({signature.signer}, {signature.role})",
        "time": clock.to_the_minute(signature.signed_at),
        "comment": signature.comment,
        "concession": signature.concession,
    }


@cache
def _fonts() -> typst.Fonts:
    """Typst's and Matplotlib's own, and the machine's for scripts that those lack."""
    return typst.Fonts(font_paths=[Path(matplotlib.get_data_path()) / "fonts" / "ttf"])
