"""Laboratory files for tests."""

import io

import openpyxl

from bondline.coupons.evaluation import evaluate
from bondline.models.standard import Standard
from bondline.service.files.coupon_series import SeriesOptions, read_series

SINGLE_LAP = Standard(
    name="lap",
    specimen="single_lap",
    overlap=12.5,
    width=25,
    tolerances={"overlap": 0.25},
    least_specimens=3,
)


def series_of(content, exports=None, **options):
    data = content.encode() if isinstance(content, str) else content
    return read_series("lab.csv", data, SeriesOptions(**options), (exports or {}).__getitem__)


def evaluated(content, standard=SINGLE_LAP, exports=None, **options):
    return evaluate(series_of(content, exports, **options), standard)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def curve(*forces):
    """An export in the layout of Shimadzu's Trapezium."""
    rows = (f'"{time}","{force}","{time / 100}"' for time, force in enumerate(forces))
    return "\r\n".join(['"Time","Force","Stroke"', '"sec","N","mm"', *rows]).encode()
