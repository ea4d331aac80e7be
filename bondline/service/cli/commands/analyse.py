"""`bondline analyse`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bondline.models.results import ModelName
from bondline.service.cli import output
from bondline.service.cli.app import AsJson, JointFile, app
from bondline.service.cli.commands.report import plot_format, plot_option, write_file
from bondline.service.cli.place import local, remote

if TYPE_CHECKING:
    from bondline.service.verifications.schemas import Analyses


@app.command()
def analyse(
    file: JointFile,
    model: Annotated[
        ModelName | None, typer.Option(help="Default: the one that a check would use.")
    ] = None,
    plot: Annotated[Path | None, plot_option("the stresses")] = None,
    as_json: AsJson = False,
) -> None:
    """Compute the stresses in a joint, with no verdict and no record."""
    from bondline.service.files.documents import read_file, read_joint

    file_format = plot and plot_format(plot)
    with output.progress() as progress:
        if server := remote():
            found = server.analyse(read_joint(file), str(file), model, progress)
        else:
            from bondline.service.verifications import checking

            source = read_file(file)
            found = checking.analyse(local(), source, model, progress)
    if plot and file_format:
        from bondline.service.reports.plots import analyses_plot

        write_file(plot, analyses_plot(found.analyses, file_format))
    (output.print_json if as_json else _print)(found)


def _print(found: "Analyses") -> None:
    fields = ["peak_shear", "peak_peel"]
    if any(analysis.interface_shear is not None for analysis in found.analyses):
        fields += ["interface_shear", "interface_peel"]
    headings = (f"{field.replace('_', ' ').capitalize()}>" for field in fields)
    table = output.table("Load", "Model", *headings, "At")
    for analysis in found.analyses:
        stresses = (output.figure(getattr(analysis, field), "MPa") or "-" for field in fields)
        corner = ", ".join(f"{name} {value:g}" for name, value in analysis.corner.items())
        table.add_row(analysis.load, analysis.model, *stresses, corner or "nominal")
    output.console().print(table)
