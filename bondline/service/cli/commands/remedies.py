"""`bondline remedies`, and `bondline records remedies`."""

from pathlib import Path

import typer

from bondline.service.cli import output
from bondline.service.cli.app import EXIT_CODES, AsJson, JointFile, app, group
from bondline.service.cli.commands.records import RecordId
from bondline.service.cli.place import local, operator, remote


@app.command()
def remedies(file: JointFile, as_json: AsJson = False) -> None:
    """List checked changes that make a joint pass. The exit status is its verdict as it is."""
    _list_for(file, as_json)


@group("records").command("remedies")
def record_remedies(id: RecordId, as_json: AsJson = False) -> None:
    """List checked changes that make a record's joint pass, on today's knowledge."""
    _list_for(id, as_json)


def _list_for(joint: Path | str, as_json: bool) -> None:
    """A document, or a record's id."""
    from bondline.service.cli.design_view import print_remedies
    from bondline.service.files.documents import read_file, read_joint

    with output.progress() as progress:
        if server := remote():
            from bondline.service.client import design

            if isinstance(joint, Path):
                found = design.remedies(server, (str(joint), read_joint(joint)), progress)
            else:
                found = design.record_remedies(server, joint, progress)
        else:
            from bondline.service.design import jobs, studies
            from bondline.service.jobs.foreground import run_here

            source = read_file(joint) if isinstance(joint, Path) else joint
            task = studies.remedies_task(local(), operator(), source)
            found = run_here(local(), operator(), jobs.remedies, task, progress)
    (output.print_json if as_json else print_remedies)(found)
    raise typer.Exit(EXIT_CODES[found.verdict])
