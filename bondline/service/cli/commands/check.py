"""`bondline check`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bondline.service.cli import output
from bondline.service.cli.app import EXIT_CODES, AsJson, JointFile, app
from bondline.service.cli.place import local, operator, remote

if TYPE_CHECKING:
    from bondline.models.results import Record


@app.command()
def check(
    file: JointFile,
    supersedes: Annotated[
        str | None, typer.Option(metavar="ID", help="The record that this one replaces.")
    ] = None,
    working: Annotated[
        bool, typer.Option("--working", help="Show every load case, formula, factor and source.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Verify a joint and store its record."""
    record = _verified(file, supersedes)
    if as_json:
        output.print_json(record)
    else:
        from bondline.service.cli.record_view import print_record

        print_record(record, working=working)
    raise typer.Exit(EXIT_CODES[record.verdict])


def _verified(file: Path, supersedes: str | None) -> "Record":
    from bondline.service.files.documents import read_bytes, read_file

    with output.progress() as progress:
        if server := remote():
            return server.check(read_bytes(file), str(file), supersedes, progress)
        from bondline.service import verifications

        source = read_file(file)
        return verifications.check(
            local(), operator(), source, supersedes=supersedes, progress=progress
        ).record
