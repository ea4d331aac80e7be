"""A batch in the terminal, and as JSON."""

import json
import sys
from collections.abc import Iterator

from rich.text import Text

from bondline.service.batches.schemas import Batch, JointOutcome, worst_first
from bondline.service.cli import output
from bondline.service.cli.record_view import COLOURS, status_text
from bondline.service.reports import rounding

_MOST_LISTED = 200


def print_batch(batch: Batch, *, dry_run: bool = False) -> None:
    """The verdict comes last, where a long log is read."""
    console = output.console()
    for file, reading in batch.readings:
        console.print(Text("\n  ".join([file, *reading.sentences()]) + "\n"), soft_wrap=True)
    listed = [joint for joint in batch.joints if not joint.error]
    left_out = len(listed) - _MOST_LISTED
    if left_out > 0:
        listed = worst_first(listed)[:_MOST_LISTED]
    table = output.table(
        "Joint", "Part", "Verdict", "Policy", "Utilisation>", "Governing", "Load", "Record"
    )
    for joint in listed:
        table.add_row(
            joint.name,
            joint.part,
            status_text(joint.status),
            joint.policy,
            rounding.judged_utilisation(joint.utilisation, joint.status),
            joint.rule,
            joint.load,
            (joint.record or "none")[:8],
        )
    if listed:
        console.print(table)
    if left_out > 0:
        option = "--json" if dry_run else "--results"
        console.print(f"These are the worst. {option} lists the other {left_out:,} as well.")
    for joint in [*listed, *(joint for joint in batch.joints if joint.error)]:
        if joint.message:
            title = f" {joint.name} ({joint.place})" if joint.name else f" {joint.place}"
            reasons = "".join(f"\n  {line}" for line in joint.message.split("\n"))
            text = Text.assemble("\n", status_text(joint.status), (title, "bold"), reasons)
            console.print(text, soft_wrap=True)
    console.print()
    for warning in batch.warnings:
        console.print(f"Warning: {warning}", soft_wrap=True)
    badge = f" {batch.status.replace('_', ' ').upper()} "
    style = f"bold reverse {COLOURS.get(batch.status, 'red')}"
    warning = "Dry run, not stored: " if dry_run else ""
    console.print(Text.assemble(warning, (badge, style), f" {batch.headline}"))


def print_records(batch: Batch, bodies: Iterator[bytes]) -> None:
    """One record at a time. A joint without one has a problem document in its place."""
    many = len(batch.joints) > 1
    sys.stdout.flush()
    write = sys.stdout.buffer.write
    for at, joint in enumerate(batch.joints):
        write(b",\n" if at else b"[\n" * many)
        write(_problem(joint) if joint.error else next(bodies))
    write(b"\n]\n" if many else b"\n")
    for joint in batch.joints:
        if joint.error:
            print(joint.error.detail, file=sys.stderr)
    for file, reading in batch.readings:
        for assumption in reading.assumptions():
            print(f"{file}: {assumption}", file=sys.stderr)
    for warning in batch.warnings:
        print(f"Warning: {warning}", file=sys.stderr)


def _problem(joint: JointOutcome) -> bytes:
    problem = joint.error.model_dump() if joint.error else {}
    whose = {"verdict": None, "name": joint.name, "file": joint.file, "rows": joint.rows}
    return json.dumps(problem | whose, ensure_ascii=False).encode()
