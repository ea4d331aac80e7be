"""`bondline coupons`. The options reach their request by name, through `fields_of`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from bondline.models.faults import parse
from bondline.service.cli import coupon_options as opt
from bondline.service.cli import coupon_view as view
from bondline.service.cli import output
from bondline.service.cli.app import AsJson, group, taking
from bondline.service.cli.commands.report import plot_format, plot_option, write_file
from bondline.service.cli.place import local, operator, remote

coupons = group("coupons", "From the laboratory's tests to design allowables.")


@coupons.command()
@taking(opt.Series)
def evaluate(
    context: typer.Context,
    file: opt.TableFile,
    standard: opt.Standard,
    diameter: opt.Dimension = None,
    as_json: AsJson = False,
    **_: object,
) -> None:
    """Strengths, statistics and basis values of a test series."""
    from bondline.service.coupons.reading import evaluate

    found = opt.answer(context, evaluate, "/v1/coupons/evaluate", file)
    (output.print_json if as_json else view.print_evaluation)(found)


@coupons.command()
@taking(opt.Exports)
def peak(
    context: typer.Context,
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="A machine's raw export.")],
    as_json: AsJson = False,
    **_: object,
) -> None:
    """The signed peak force in N, from Zwick, Instron, MTS and Shimadzu exports."""
    from bondline.coupons.results import Peaks
    from bondline.service.coupons.requests import PeakRequest
    from bondline.service.files.machine_exports import read_peaks

    fields, exports = opt.fields_of(context), (opt.upload(path, str(path)) for path in files)
    if server := remote():
        answers = (server.post(Peaks, "/v1/coupons/peak", **opt.form(fields, [e])) for e in exports)
        found = [answer.items[0] for answer in answers]
    else:
        request = parse(PeakRequest, fields)
        found = read_peaks(exports, request, request.first_drop).items
    if as_json:
        output.print_json(found if len(found) > 1 else found[0])
    else:
        view.print_peaks(found)


@coupons.command("import")
@taking(opt.Coupon, opt.Revising, opt.Series)
def import_(
    context: typer.Context,
    file: opt.TableFile,
    standard: opt.Standard,
    adhesive: Annotated[str, typer.Option(metavar="NAME", help="The adhesive to revise.")],
    diameter: opt.Dimension = None,
    as_json: AsJson = False,
    **_: object,
) -> None:
    """Store a series with its files, and draft the adhesive's lap-shear strength from it."""
    from bondline.service.coupons.importing import import_series

    found = opt.answer(context, import_series, "/v1/series", file)
    (output.print_json if as_json else view.print_import)(found)


@coupons.command()
@taking(opt.Coupon, opt.Revising, opt.Series)
def calibrate(
    context: typer.Context,
    file: opt.TableFile,
    purpose: Annotated[
        Literal["shear_lag", "drucker_prager", "tresca"],
        typer.Option("--for", help="Szépe and Platthy's constants, a yield surface, or FE peaks."),
    ] = "shear_lag",
    standard: Annotated[
        str | None, typer.Option(metavar="NAME", help="For shear_lag and tresca.")
    ] = None,
    adhesive: Annotated[
        str | None, typer.Option(metavar="NAME", help="For tresca, and for --draft.")
    ] = None,
    draft: opt.Draft = False,
    form: Annotated[
        Literal["linear", "exponent"] | None,
        typer.Option(help="The Drucker-Prager form to draft. Default: linear."),
    ] = None,
    poissons_ratio: Annotated[
        str | None, typer.Option(metavar="VALUE", help="The adhesive's, for butt joints.")
    ] = None,
    as_json: AsJson = False,
    **_: object,
) -> None:
    """Fit an adhesive's constants to its tests."""
    from bondline.service.coupons.calibration import calibrate

    found = opt.answer(context, calibrate, "/v1/coupons/calibrate", file)
    (output.print_json if as_json else view.print_calibration)(found)


@coupons.command("creep", help="Fit load against time to rupture, with run-outs and a lower bound.")
@coupons.command("fatigue", help="Fit load against cycles, with run-outs and a lower bound.")
@taking(opt.Revising, opt.Table)
def fit_life(
    context: typer.Context,
    file: opt.TableFile,
    static: Annotated[
        str | None,
        typer.Option(metavar="VALUE", help="The specimens' mean static failure load, as 55kN."),
    ] = None,
    ratio: Annotated[
        str | None, typer.Option(metavar="R", help="Fatigue: the least load over the greatest.")
    ] = None,
    basis: Annotated[
        Literal["b_basis", "a_basis"] | None,
        typer.Option(help="Of the lower bound. Default: b_basis."),
    ] = None,
    plot: Annotated[Path | None, plot_option("the curves")] = None,
    draft: opt.Draft = False,
    adhesive: Annotated[str | None, typer.Option(metavar="NAME", help="For --draft.")] = None,
    curve: Annotated[
        int | None, typer.Option(metavar="NUMBER", help="The curve to draft, of several.")
    ] = None,
    as_json: AsJson = False,
    **_: object,
) -> None:
    from bondline.service.coupons import life

    kind = life.fit_creep if context.info_name == "creep" else life.fit_fatigue
    file_format = plot and plot_format(plot)
    found = opt.answer(context, kind, f"/v1/coupons/{context.info_name}", file)
    (output.print_json if as_json else view.print_life)(found)
    if plot and file_format:
        from bondline.service.reports.life_plots import curves_plot

        write_file(plot, curves_plot(found, file_format))


@coupons.command()
@taking(opt.Table)
def match(
    context: typer.Context,
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE", help="A joint document, or a table of stresses along a bond."
        ),
    ],
    adhesive: Annotated[str | None, typer.Option(metavar="NAME", help="For a table.")] = None,
    bondline: Annotated[str | None, typer.Option(metavar="VALUE", help="For a table.")] = None,
    substrate: opt.Substrate = None,
    load: Annotated[str | None, typer.Option(metavar="NAME", help="Of several.")] = None,
    plane: Annotated[
        Literal["mid_plane", "interface"], typer.Option(help="Where the paths run.")
    ] = "mid_plane",
    loaded_end: Annotated[
        bool, typer.Option("--loaded-end", help="Compare only the end where a crack would start.")
    ] = False,
    end_length: Annotated[
        str | None, typer.Option(metavar="VALUE", help="Default: half the path, up to 6.25 mm.")
    ] = None,
    mean_shear: Annotated[
        str | None, typer.Option(metavar="VALUE", help="The candidates' load. Default: 8 MPa.")
    ] = None,
    as_json: AsJson = False,
    **_: object,
) -> None:
    """Find the specimen that stresses its adhesive as the part does."""
    from bondline.coupons.matching import Match
    from bondline.service.coupons.requests import MatchRequest
    from bondline.service.files.uploads import Sent

    fields, part = opt.fields_of(context), opt.upload(file)
    request = parse(MatchRequest, fields)
    with output.progress() as progress:
        if server := remote():
            found = server.outcome(Match, "/v1/coupons/match", progress, **opt.form(fields, [part]))
        else:
            from bondline.service.coupons.jobs import match_part
            from bondline.service.coupons.matching import read_part
            from bondline.service.jobs.foreground import run_here

            task = run_here(local(), operator(), read_part, Sent(request=request, files=[part]))
            found = run_here(local(), operator(), match_part, task, progress)
    (output.print_json if as_json else view.print_match)(found)
