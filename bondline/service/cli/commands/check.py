"""`bondline check` and `bondline template`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from bondline.models.faults import InputError, parse
from bondline.service.cli import output
from bondline.service.cli.app import EXIT_CODES, AsJson, Working, app, taking
from bondline.service.cli.commands.records import fetch_body
from bondline.service.cli.commands.report import write_file, write_report
from bondline.service.cli.coupon_options import Table
from bondline.service.cli.place import local, operator, remote
from bondline.service.errors import EXPECTED, attempting, problem_of
from bondline.service.jobs.schemas import Progress

if TYPE_CHECKING:
    from bondline.models.results import Record, Result
    from bondline.service.batches.schemas import Batch
    from bondline.service.reports.batch_files import Output

Targets = Mapping["Output", Path]
_ENDINGS = {"junit": ".xml", "results": ".xlsx", "report": ".pdf"}


def _target(metavar: str, help: str) -> Any:
    return typer.Option(metavar=metavar, help=help)


@app.command()
@taking(Table)
def check(
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="FILE...", help="Joint documents, joint lists in CSV or a workbook, or folders."
        ),
    ],
    junit: Annotated[Path | None, _target("F", "Write JUnit XML, with a test a joint.")] = None,
    results: Annotated[Path | None, _target("F.xlsx", "Write a workbook of results.")] = None,
    report: Annotated[
        Path | None, _target("F.pdf", "Write one joint's calculation report, or a summary of many.")
    ] = None,
    supersedes: Annotated[
        str | None, typer.Option(metavar="ID", help="The record that this one replaces.")
    ] = None,
    working: Working = False,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show the result, and store no record.")
    ] = False,
    as_json: AsJson = False,
    **table: Any,
) -> None:
    """Verify joints and store their records. The exit status is the worst joint's."""
    wanted: dict[Output, Path | None] = {"junit": junit, "results": results, "report": report}
    targets = {name: path for name, path in wanted.items() if path}
    if dry_run and (targets or supersedes is not None):
        option = next(iter(targets), "supersedes")
        raise InputError(f"--{option} needs a record, and --dry-run stores none.")
    if len(files) == 1 and _is_document(files[0]):
        _clear(targets, files)
        result = _check_one(files[0], table["encoding"], supersedes, targets, dry_run)
        _show(result, working, as_json)
        raise typer.Exit(EXIT_CODES[result.verdict])
    if supersedes is not None:
        raise InputError("--supersedes needs one joint document, and not a batch.")
    reading = {key: value for key, value in table.items() if value is not None}
    raise typer.Exit(_check_many(files, reading, targets, dry_run, working, as_json))


@app.command()
def template(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A new .xlsx or .csv file.")],
    as_json: AsJson = False,
) -> None:
    """Write a joint list to fill in."""
    from bondline.service.batches import template

    if file.suffix.lower() not in (".xlsx", ".csv"):
        raise InputError(f"A template's name ends in .xlsx or .csv, and {file} does not.")
    if file.exists():
        raise InputError(f"{file} is already there. Choose another name.")
    size = write_file(file, template.template("csv" if file.suffix.lower() == ".csv" else "xlsx"))
    output.tell(as_json, {"file": str(file), "bytes": size}, f"Wrote {file}")


def _is_document(path: Path) -> bool:
    from bondline.service.files.kinds import is_joint_list

    try:
        if not path.is_file():  # A pipe can be read only once.
            return not path.is_dir()
        with path.open("rb") as file:
            return not is_joint_list(path.name, file.read(2**20))
    except OSError:
        return True  # Reading it says why.


def _clear(targets: Targets, files: Sequence[Path]) -> None:
    """Before any work: refuses a mistaken name, and removes what could pass for this run's file."""
    from bondline.service.files.kinds import DOCUMENT_ENDINGS, LIST_ENDINGS

    inputs = {file.resolve() for file in files} if targets else set()
    for name, path in targets.items():
        ending = path.suffix.lower()
        is_free = name == "junit" and ending not in DOCUMENT_ENDINGS + LIST_ENDINGS
        if ending != _ENDINGS[name] and not is_free:
            raise InputError(
                f"The name for --{name} ends in {_ENDINGS[name]}, and {path} does not."
            )
        if path.resolve() in inputs:
            raise InputError(f"--{name} would overwrite {path}, which is to be checked.")
        if path.is_dir() or not path.parent.is_dir():
            why = "it is a folder" if path.is_dir() else "there is no such folder"
            raise InputError(f"Cannot write {path}: {why}.")
    for path in targets.values():
        if path.is_file() and not path.is_symlink():
            with attempting(f"Cannot write {path}"):
                path.unlink()


def _show(result: "Result", working: bool, as_json: bool) -> None:
    if as_json:
        output.print_json(result)
    else:
        from bondline.service.cli.record_view import print_record

        print_record(result, working=working)


def _check_one(
    file: Path, encoding: str | None, supersedes: str | None, targets: Targets, dry_run: bool
) -> "Result":
    from bondline.service.files.documents import read_joint

    try:
        content = read_joint(file, encoding)
        with output.progress() as progress:
            if dry_run:
                from bondline.service.cli.dry_runs import try_joint

                return try_joint(content, str(file), progress)
            record = _verified(content, str(file), supersedes, progress)
    except EXPECTED as error:
        if targets:
            _write(_batch_of_one(file, error), targets)
        raise
    if targets:
        _write(_batch_of_one(file, record), targets)
    return record


def _verified(content: bytes, file: str, supersedes: str | None, progress: Progress) -> "Record":
    if server := remote():
        return server.check(content, file, supersedes, progress)
    from bondline.service.files.documents import read_document
    from bondline.service.verifications.checking import check

    source = read_document(content, file)
    return check(local(), operator(), source, supersedes=supersedes, progress=progress).record


def _batch_of_one(file: Path, found: "Record | Exception") -> "Batch":
    from bondline.service.batches import outcomes
    from bondline.service.batches.entries import Entry
    from bondline.service.batches.schemas import Batch

    entry = Entry(file=str(file))
    if isinstance(found, Exception):
        return Batch(joints=[outcomes.unchecked(entry, problem_of(found))])
    return Batch(joints=[outcomes.checked(entry, found, found.id, None)])


def _check_many(
    paths: list[Path], table: object, targets: Targets, dry_run: bool, working: bool, as_json: bool
) -> int:
    from bondline.models.results import Record
    from bondline.service.batches import schemas
    from bondline.service.cli import batch_run, batch_view, dry_runs
    from bondline.service.files.table_options import TableOptions

    options, files = parse(TableOptions, table), batch_run.expanded(paths)
    _clear(targets, files)
    with output.progress() as progress:
        if dry_run:
            batch, tried = dry_runs.try_files(files, options, progress)
            bodies = (each.model_dump_json().encode() for each in tried)
        else:
            batch = batch_run.check_files(files, options, progress)
            bodies = (fetch_body(joint.record) for joint in batch.joints if joint.record)
            progress(1, "Writing")
            _write(batch, targets)
    if as_json:
        batch_view.print_records(batch, bodies)
    else:
        results = tried if dry_run else map(Record.model_validate_json, bodies)
        for result in results if working else ():
            _show(result, working=True, as_json=False)
            print()
        batch_view.print_batch(batch, dry_run=dry_run)
    return schemas.EXIT_CODES[batch.status]


def _write(batch: "Batch", targets: Targets) -> None:
    from bondline.service.reports.batch_files import FORMATS

    for name, path in targets.items():
        if name == "report" and len(batch.joints) == 1 and (id := batch.joints[0].record):
            write_report(id, path)
        else:
            write_file(path, FORMATS[name].render(batch))
