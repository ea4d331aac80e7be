"""`bondline records report`, and the files that other commands write."""

from pathlib import Path
from typing import Annotated

import typer

from bondline.models.faults import InputError
from bondline.service.cli import output
from bondline.service.cli.app import AsJson, group
from bondline.service.cli.commands.records import RecordId
from bondline.service.cli.place import local, remote
from bondline.service.errors import attempting


@group("records").command()
def report(
    id: RecordId,
    target: Annotated[Path, typer.Option("--output", metavar="F.pdf", help="The file to write.")],
    as_json: AsJson = False,
) -> None:
    """Write a record's calculation report, with the signatures that it has now."""
    # Before any work is done, and before a mistaken name overwrites a document.
    if target.suffix.lower() != ".pdf":
        raise InputError(f"A report's name ends in .pdf, and {target} does not.")
    if not target.parent.is_dir():
        raise InputError(f"Cannot write {target}: there is no such folder.")
    size = write_report(id, target)
    output.tell(as_json, {"file": str(target), "bytes": size}, f"Wrote {target}")


def plot_option(what: str) -> object:
    return typer.Option(metavar="F", help=f"Plot {what} to a PNG, SVG or PDF file.")


def plot_format(path: Path) -> str:
    if (ending := path.suffix.lower()) not in (".png", ".svg", ".pdf"):
        raise InputError(f"A plot's name ends in .png, .svg or .pdf, and {path} does not.")
    return ending.removeprefix(".")


def write_report(id: str, target: Path) -> int:
    if server := remote():
        pdf = server.request("GET", server.path("records", id, "report")).content
    else:
        from bondline.service.reports.filing import record_report

        pdf = record_report(local(), id)[1]
    return write_file(target, pdf)


def write_file(target: Path, content: bytes) -> int:
    with attempting(f"Cannot write {target}"):
        return target.write_bytes(content)
