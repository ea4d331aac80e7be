"""`bondline sweep`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from bondline.models.faults import InputError
from bondline.models.targets import VARY_HELP
from bondline.service.cli import output
from bondline.service.cli.app import AsJson, JointFile, app
from bondline.service.cli.commands.report import plot_format, plot_option, write_file
from bondline.service.cli.place import local, operator, remote


@app.command()
def sweep(
    file: JointFile,
    vary: Annotated[list[str], typer.Option(metavar="NAME=VALUES", help=VARY_HELP)],
    plot: Annotated[Path | None, plot_option("the sweep")] = None,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print every point as CSV.")] = False,
    as_json: AsJson = False,
) -> None:
    """Check a joint over a grid of one or two parameters, with no record."""
    from bondline.service.files.documents import read_file, read_joint

    if as_csv and as_json:
        raise InputError("Give either --csv or --json.")
    file_format = plot and plot_format(plot)
    if plot and not plot.parent.is_dir():
        raise InputError(f"Cannot write {plot}: there is no such folder.")
    with output.progress() as progress:
        if server := remote():
            from bondline.service.client import design as studies_there

            found = studies_there.sweep(server, (str(file), read_joint(file)), vary, progress)
        else:
            from bondline.service.design import jobs, studies
            from bondline.service.jobs.foreground import run_here

            task = studies.sweep_task(local(), operator(), read_file(file), vary)
            found = run_here(local(), operator(), jobs.sweep, task, progress)
    if plot and file_format:
        from bondline.service.reports.sweep_plot import sweep_plot

        write_file(plot, sweep_plot(found, file_format))
    if as_json:
        output.print_json(found)
    elif as_csv:
        from bondline.service.design.tables import sweep_csv

        sys.stdout.buffer.write(sweep_csv(found))
    else:
        from bondline.service.cli.design_view import print_sweep

        print_sweep(found)
