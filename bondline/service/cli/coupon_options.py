"""The options that the coupon commands share, and how they reach a use case or a server."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, TypeVar

import typer
from pydantic import BaseModel

from bondline.models.faults import InputError, parse
from bondline.service.cli.place import local, operator, remote
from bondline.service.files.uploads import Upload

if TYPE_CHECKING:
    from bondline.service.files.coupon_series import SeriesOptions
    from bondline.service.jobs.kind import Kind

_Answer = TypeVar("_Answer", bound=BaseModel)


def _text(help: str, metavar: str, *names: str) -> Any:
    return typer.Option(*names, help=help, metavar=metavar, show_default=False)


TableFile = Annotated[Path, typer.Argument(metavar="FILE", help="CSV, TSV, xlsx, xls or ods.")]
Dimension = Annotated[str | None, _text("Of every specimen, in place of a column.", "VALUE")]
Standard = Annotated[str, _text("The specimen standard, such as din-en-1465.", "NAME")]
Substrate = Annotated[str | None, _text("The adherends' material.", "NAME")]
Draft = Annotated[
    bool, typer.Option("--draft", help="Store the series, and draft the adhesive's revision.")
]


class Table:
    columns: Annotated[
        list[str] | None,
        _text(
            "A column by heading or number: force=3, width=b0. Repeatable.", "ROLE=NAME", "--column"
        ),
    ]
    units: Annotated[
        list[str] | None, _text("A column's unit: force=kN. Repeatable.", "ROLE=UNIT", "--unit")
    ]
    decimal: Annotated[Literal["point", "comma"] | None, typer.Option(help="The decimal mark.")]
    sheet: Annotated[str | None, _text("The workbook's sheet.", "NAME")]
    encoding: Annotated[str | None, _text("A text file's, such as cp1252 or gbk.", "NAME")]
    ignore: Annotated[
        list[str] | None,
        _text("Leave a column out, by heading or number. Repeatable.", "COLUMN", "--ignore"),
    ]
    skip_lines: Annotated[
        list[int] | None,
        _text("Leave a line of the file out. Repeatable.", "NUMBER", "--skip-line"),
    ]


class Exports(Table):
    first_drop: Annotated[
        bool, typer.Option("--first-drop", help="In exports, take the first load drop as the peak.")
    ] = False
    drop: Annotated[
        float | None,
        typer.Option(min=0.1, max=99, metavar="PERCENT", help="The least such drop. Default: 5."),
    ]


class Series(Exports):
    exclude: Annotated[
        list[str] | None, _text("Leave a specimen out. Repeatable.", "SPECIMEN=REASON", "--exclude")
    ]
    width: Dimension
    overlap: Dimension


class Coupon:
    substrate: Substrate
    bondline: Dimension
    thickness: Dimension
    second_substrate: Annotated[str | None, _text("Of the second or outer adherend.", "NAME")]
    second_thickness: Annotated[
        str | None, _text("Of the second, or of one outer adherend.", "VALUE")
    ]
    free_length: Annotated[str | None, _text("From the overlap to the grip.", "VALUE")]
    gap: Annotated[str | None, _text("A strap joint's gap, or the slots' width.", "VALUE")]
    condition: Annotated[str | None, _text("The conditioning to take, of several.", "NAME")]
    basis: Annotated[
        Literal["mean", "characteristic", "b_basis", "a_basis"] | None,
        typer.Option(help="Refused unless the series supports it."),
    ]


class Revising:
    new: Annotated[
        bool, typer.Option("--new", help="Start a card for an adhesive that has none.")
    ] = False
    reason: Annotated[str | None, _text("Why the adhesive is revised.", "TEXT")]


_NOT_SENT = ("file", "files", "as_json", "plot", "first_drop", "drop")
_USUAL_DROP = 5.0


def fields_of(context: typer.Context) -> dict[str, Any]:
    """The options that were given. Each is named like its field in the request."""
    given = context.params
    fields = {
        key: list(value) if isinstance(value, tuple) else value
        for key, value in given.items()
        if key not in _NOT_SENT and value is not False and value not in (None, (), [])
    }
    if given.get("first_drop") or given.get("drop"):
        fields["first_drop"] = (given.get("drop") or _USUAL_DROP) / 100
    return fields


def upload(path: Path, name: str | None = None) -> Upload:
    from bondline.service.files.documents import read_bytes
    from bondline.service.files.table_cells import MOST_BYTES

    return Upload.of(name or path.name, read_bytes(path, MOST_BYTES))


def _series_files(path: Path, options: "SeriesOptions") -> list[Upload]:
    """The table, and the exports that it points to from its own folder.

    Reading the series here first means that only files which are exports ever leave this machine.
    """
    from bondline.service.files.coupon_series import read_series

    table, exports = upload(path), []

    def export(name: str) -> bytes:
        place = path.parent / name.replace("\\", "/")
        if not place.is_file():
            raise InputError(f"The table points to {name!r}, but there is no file {place}.")
        exports.append(upload(place, name))
        return exports[-1].data

    read_series(table.name, table.data, options, export)
    return [table, *exports]


def form(
    fields: Mapping[str, Any], files: Sequence[Upload], exports: Sequence[Upload] = ()
) -> dict[str, Any]:
    """The arguments for `Client.post`."""
    parts = [("file", file) for file in files] + [("exports", file) for file in exports]
    return {"data": fields, "files": [(key, (file.name, file.data)) for key, file in parts]}


def answer(context: typer.Context, kind: "Kind[Any, _Answer]", route: str, path: Path) -> _Answer:
    """About a laboratory's table: from the server's route, or by the same work done here."""
    from bondline.service.files.coupon_series import SeriesOptions
    from bondline.service.jobs.foreground import run_here

    fields, sent = fields_of(context), kind.task.type
    request = parse(sent.model_fields["request"].annotation, fields)
    is_series = isinstance(request, SeriesOptions) and fields.get("purpose") != "drucker_prager"
    files = _series_files(path, request) if is_series else [upload(path)]
    if server := remote():
        return server.post(kind.result.type, route, **form(fields, files[:1], files[1:]))
    return run_here(local(), operator(), kind, sent(request=request, files=files))
