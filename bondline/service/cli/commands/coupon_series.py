"""`bondline coupons list` and `show`: the stored test series."""

import io
from pathlib import Path
from typing import Annotated

import typer

from bondline.models.faults import InputError
from bondline.service import clock
from bondline.service.cli import coupon_view as view
from bondline.service.cli import output
from bondline.service.cli.app import AsJson, group
from bondline.service.cli.place import local, remote
from bondline.service.storage.paging import Page

coupons = group("coupons")


@coupons.command("list")
def list_(
    adhesive: Annotated[str | None, typer.Option(help="Only this adhesive's.")] = None,
    limit: Annotated[int, typer.Option(min=1, max=1000)] = 100,
    cursor: Annotated[str | None, typer.Option(help="The `next` of the page before.")] = None,
    as_json: AsJson = False,
) -> None:
    """List the stored test series, newest first."""
    from bondline.service.coupons import store
    from bondline.service.coupons.responses import SeriesSummary

    if server := remote():
        params = {"adhesive": adhesive, "cursor": cursor, "limit": limit, "life": True}
        page = server.get(Page[SeriesSummary], "/v1/series", params=params)
    else:
        page = store.search(local(), adhesive, cursor, limit)
    if as_json:
        return output.print_json(page)
    table = output.table("Series", "Imported", "By", "Adhesive", "Property", "File")
    for each in page.items:
        when = clock.to_the_minute(each.created_at)
        table.add_row(each.id[:8], when, each.imported_by, each.adhesive, each.property, each.file)
    output.console().print(table)
    return print(f"More: --cursor {page.next}") if page.next else None


@coupons.command()
def show(
    id: Annotated[str, typer.Argument(metavar="SERIES", help="Its id, or the start of it.")],
    save: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Write its original files there.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Show a stored series with its specimens, as a record's `series` names it."""
    from bondline.service.coupons import store
    from bondline.service.coupons.responses import StoredSeries

    server = remote()
    series = (
        server.get(StoredSeries, server.path("series", id)) if server else store.get(local(), id)
    )
    if save:
        save.mkdir(parents=True, exist_ok=True)
        # A stored name may have folders, but never chooses where its file lands.
        names = [file.name.replace("/", "_").replace(":", "_").lstrip(".") for file in series.files]
        if taken := [name for name in names if (save / name).exists()]:
            raise InputError(f"{save / taken[0]} exists already. Choose another folder.")
        for position, name in enumerate(names):
            (save / name).write_bytes(_original(series.id, position))
    (output.print_json if as_json else view.print_series)(series)


def _original(id: str, position: int) -> bytes:
    from bondline.service.coupons import store

    if server := remote():
        server.download(server.path("series", id, "files", str(position)), content := io.BytesIO())
        return content.getvalue()
    return store.original(local(), id, position).data
