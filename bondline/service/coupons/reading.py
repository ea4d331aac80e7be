"""Reading and evaluating a series. Nothing is stored."""

from collections.abc import Sequence
from typing import TypeVar

from bondline.coupons import evaluation
from bondline.coupons.results import Evaluation
from bondline.models.evidence import Card
from bondline.models.faults import InputError, shown
from bondline.models.knowledge import CARD_TYPES, Entry
from bondline.models.standard import Standard
from bondline.rules.resolve import card_of
from bondline.service.context import Service
from bondline.service.coupons.requests import EvaluateRequest
from bondline.service.errors import placing
from bondline.service.files.coupon_series import SeriesOptions, read_series
from bondline.service.files.uploads import Sent, Upload
from bondline.service.jobs.kind import Run, kind

_Card = TypeVar("_Card", bound=Card)
_KINDS = {card_type: name for name, card_type in CARD_TYPES.items()}


class Sources:
    """The files and the knowledge that one request draws on. It remembers what was used."""

    def __init__(self, service: Service, files: Sequence[Upload]) -> None:
        self.catalogue = service.catalogue()
        self.table, *self.exports = files
        self.used_exports: list[Upload] = []
        self.used_entries: dict[str, Entry] = {}

    def card(self, card_type: type[_Card], reference: str | None, key: str) -> _Card:
        if reference is None:
            raise InputError(f"Give {option(key)}.", field=key)
        with placing(path=(key,)):
            entry = self.catalogue.find(_KINDS[card_type], reference)
        self.used_entries[f"{entry.kind} {entry.reference}"] = entry
        card = card_of(entry)
        assert isinstance(card, card_type)
        return card

    def evaluate(self, options: SeriesOptions, standard: Standard) -> Evaluation:
        series = read_series(self.table.name, self.table.data, options, self._export)
        with placing(self.table.name):
            return evaluation.evaluate(series, standard)

    def _export(self, name: str) -> bytes:
        """By its path as the table has it, or else by its name alone, as browsers send it."""
        path = Upload.of(name, b"").name
        for wanted in (path, path.rpartition("/")[2]):
            found = [upload for upload in self.exports if upload.name == wanted]
            if len(found) == 1 and found[0] not in self.used_exports:
                self.used_exports += found
                return found[0].data
        raise InputError(f"Send the export {shown(name)} with the table, once and by that name.")


def option(key: str) -> str:
    return f"--{key.replace('_', '-')}"


@kind("coupon_evaluation")
def evaluate(run: Run[Service], sent: Sent[EvaluateRequest]) -> Evaluation:
    sources, request = Sources(run.service, sent.files), sent.request
    return sources.evaluate(request, sources.card(Standard, request.standard, "standard"))
