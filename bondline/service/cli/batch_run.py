"""The files that `check` was given, checked here or on a server."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from bondline.models.faults import InputError
from bondline.service.batches import outcomes
from bondline.service.batches.entries import Entry, entries_of, refused
from bondline.service.batches.schemas import Batch, JointOutcome
from bondline.service.cli.coupon_options import form, upload
from bondline.service.cli.place import local, operator, remote
from bondline.service.errors import Problem, ProblemError
from bondline.service.files import histories
from bondline.service.files.documents import history_files, with_histories
from bondline.service.files.kinds import DOCUMENT_ENDINGS, is_joint_list, joint_files
from bondline.service.files.table_options import TableOptions
from bondline.service.files.uploads import Upload
from bondline.service.jobs.schemas import Progress

if TYPE_CHECKING:
    from bondline.service.client.connection import Client

_MOST_FILES_SENT = 500
_MOST_BYTES_SENT = 64 * 2**20


def expanded(paths: Sequence[Path]) -> list[Path]:
    """A folder with nothing to check stays, and is refused in its place."""
    files = [
        file for path in paths for file in (path.is_dir() and list(joint_files(path))) or [path]
    ]
    if not any(file.suffix.lower() in histories.ENDINGS for file in files):
        return files
    # A load history looks like a joint list, and belongs to the document that names it.
    documents = (file for file in files if file.suffix.lower() in DOCUMENT_ENDINGS)
    named = {each.resolve() for file in documents for each in history_files(file)}
    return [file for file in files if not (named and file.resolve() in named)]


def check_files(files: Sequence[Path], options: TableOptions, progress: Progress) -> Batch:
    progress(0, "Reading")
    if server := remote():
        joints = []
        for part in _requests(files):
            if isinstance(part, list):
                joints += _sent(server, part, options, progress)
            elif part.error:
                joints.append(outcomes.unchecked(part, part.error))
        return Batch(joints=joints)
    from bondline.service.batches import submitting

    return submitting.check(local(), operator(), entries_in(files, options), progress)


def entries_in(files: Sequence[Path], options: TableOptions) -> Iterator[Entry]:
    for file in map(_read, files):
        yield from [file] if isinstance(file, Entry) else entries_of([file], options)


def _read(path: Path) -> Upload | Entry:
    try:
        if path.is_dir():
            raise InputError("No joint document and no joint list can be read in this folder.")
        file = upload(path, str(path))
        if is_joint_list(file.name, file.data):
            return file
        return Upload.of(file.name, with_histories(file.data, path))
    except InputError as error:
        return refused(str(path), error)


def _requests(files: Sequence[Path]) -> Iterator[list[Upload] | Entry]:
    """As many files at once as a server takes, and in their place those that cannot be read."""
    waiting: list[Upload] = []
    for file in map(_read, files):
        is_full = len(waiting) == _MOST_FILES_SENT
        is_full |= sum(len(each.data) for each in waiting) > _MOST_BYTES_SENT
        if waiting and (is_full or isinstance(file, Entry)):
            yield waiting
            waiting = []
        if isinstance(file, Entry):
            yield file
        else:
            waiting.append(file)
    if waiting:
        yield waiting


def _sent(
    server: "Client", files: list[Upload], options: TableOptions, progress: Progress
) -> list[JointOutcome]:
    fields = {
        key: [f"{role}={text}" for role, text in value.items()]
        if isinstance(value, dict)
        else value
        for key, value in options.plain().items()
    }
    try:
        return server.outcome(Batch, "/v1/batches", progress, **form(fields, files)).joints
    except ProblemError as error:
        faults = error.problem.errors
        if not faults or not all(fault.file for fault in faults):
            raise
        return [
            outcomes.unchecked(Entry(file=str(file)), Problem.of_fields(list(its_faults)))
            for file, its_faults in groupby(faults, lambda fault: fault.file)
        ]
