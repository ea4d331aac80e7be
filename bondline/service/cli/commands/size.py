"""`bondline size`."""

import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from bondline.models.faults import InputError
from bondline.models.targets import PROFILE_KINDS, Bore, Target
from bondline.service.cli import output
from bondline.service.cli.app import EXIT_CODES, AsJson, JointFile, app
from bondline.service.cli.commands.report import write_file
from bondline.service.cli.place import local, operator, remote

if TYPE_CHECKING:
    from bondline.models.design import Sizing


@app.command()
def size(
    file: JointFile,
    target: Annotated[Target, typer.Option("--for", help="What to find.")],
    bore: Annotated[
        Bore | None, typer.Option(help="The shaft under a sleeve. Default: conical.")
    ] = None,
    sized: Annotated[
        Path | None,
        typer.Option("--output", metavar="F", help="Write the sized joint, as YAML or JSON."),
    ] = None,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print the profile as CSV.")] = False,
    as_json: AsJson = False,
) -> None:
    """Find the dimension, load, adhesive or profile that a joint needs. Exit 1 if none passes."""
    if as_csv and as_json:
        raise InputError("Give either --csv or --json.")
    if as_csv and target not in PROFILE_KINDS:
        raise InputError(f"--csv prints a profile, so it needs --for {', '.join(PROFILE_KINDS)}.")
    if sized:
        _refuse_mistaken(sized, file)
    found = _sized(file, target, bore)
    if sized and found.document:
        write_file(sized, _text_of(found.document, sized).encode())
    _print(found, as_csv=as_csv, as_json=as_json)
    if sized and found.document and not (as_csv or as_json):
        output.console().print(f"Wrote {sized}")
    raise typer.Exit(EXIT_CODES["pass" if found.document else "fail"])


def _refuse_mistaken(sized: Path, file: Path) -> None:
    if sized.suffix.lower() not in (".yaml", ".yml", ".json"):
        raise InputError(f"A joint document's name ends in .yaml or .json, and {sized} does not.")
    if sized.exists() and file.exists() and sized.samefile(file):
        raise InputError(f"{sized} is the joint document: choose another --output.")
    if not sized.parent.is_dir():
        raise InputError(f"Cannot write {sized}: there is no such folder.")


def _sized(file: Path, target: Target, bore: Bore | None) -> "Sizing":
    from bondline.service.files.documents import read_file, read_joint

    with output.progress() as progress:
        if server := remote():
            from bondline.service.client import design as studies_there

            return studies_there.size(server, (str(file), read_joint(file)), target, bore, progress)
        from bondline.service.design.jobs import sizing
        from bondline.service.design.studies import sizing_task
        from bondline.service.jobs.foreground import run_here

        task = sizing_task(local(), operator(), read_file(file), target, bore)
        return run_here(local(), operator(), sizing, task, progress)


def _print(found: "Sizing", *, as_csv: bool, as_json: bool) -> None:
    from bondline.models.design import UniformProfile
    from bondline.service.design.tables import profile_csv

    if as_json:
        output.print_json(found)
    elif as_csv and isinstance(found, UniformProfile):
        sys.stdout.buffer.write(profile_csv(found.profile))
        print(found.message, file=sys.stderr)  # The table alone would hide a failing verdict.
    else:
        from bondline.service.cli.design_view import print_sizing

        print_sizing(found)


def _text_of(document: dict[str, Any], path: Path) -> str:
    import yaml

    if path.suffix.lower() == ".json":
        return json.dumps(document, indent=2, ensure_ascii=False) + "\n"
    return yaml.safe_dump(document, sort_keys=False, allow_unicode=True, default_flow_style=None)
