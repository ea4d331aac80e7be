"""`bondline predict`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from bondline.models.life import ExpectedLife, life_text
from bondline.service.cli import output
from bondline.service.cli.app import AsJson, JointFile, app
from bondline.service.cli.commands.report import plot_format, plot_option, write_file
from bondline.service.cli.place import local, remote

if TYPE_CHECKING:
    from bondline.models.prediction import Predicted, Prediction


@app.command()
def predict(
    file: JointFile,
    plot: Annotated[Path | None, plot_option("load against displacement")] = None,
    as_json: AsJson = False,
) -> None:
    """Estimate the load at which a joint breaks, with no safety factor and no record."""
    from bondline.service.files.documents import read_file, read_joint

    file_format = plot and plot_format(plot)
    with output.progress() as progress:
        if server := remote():
            found = server.predict(read_joint(file), str(file), progress)
        else:
            from bondline.service.verifications import checking

            source = read_file(file)
            found = checking.predict(local(), source, progress)
    (output.print_json if as_json else _print)(found)
    if plot and file_format:
        from bondline.service.reports.prediction_plot import prediction_plot

        write_file(plot, prediction_plot(found, file_format))


def _print(found: "Predicted") -> None:
    table = output.table("Load", "Breaks at", "Times the load>", "Mode", "Model")
    for each in found.predictions:
        factor = output.figure(each.load_factor) or "-"
        table.add_row(each.load, _breaks_at(each), factor, each.mode or "-", each.model)
    console = output.console()
    console.print(table)
    for each in found.predictions:
        if each.life:
            console.print(f"Expected life under '{each.load}' alone: {_life(each.life)}")
    console.print("This is the best estimate, with no safety factor. It is no verdict.")
    for assumption in found.assumptions:
        console.print(f"- {assumption}")


def _life(expected: ExpectedLife) -> str:
    if expected.life is None:
        return "it does no damage."
    beyond = ", which is beyond the longest test" if expected.is_extrapolated else ""
    return f"{life_text(expected.life, expected.unit)}{beyond}. Damage: {expected.damage:.3g}."


def _breaks_at(prediction: "Prediction") -> str:
    if prediction.load_factor is None:
        return "The temperature does not break it."
    if not prediction.load_factor:
        return "The temperature alone breaks it."
    return ", ".join(
        f"{key} {output.figure(load / 1000, 'N·m' if key in ('moment', 'torque') else 'kN')}"
        for key, load in prediction.failure_loads.items()
    )
