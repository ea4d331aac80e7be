"""Every route, page, command and kind of job that the service has.

They are listed by name, so that a command loads no web framework and a worker no command.
"""

from importlib import import_module
from types import ModuleType


def _in(package: str, modules: str) -> list[str]:
    return [f"{package}.{module}" for module in modules.split()]


ROUTES = _in(
    "api.routes",
    "verifications batches coupons design exports health jobs "
    "knowledge ledger records review users",
)
"""Each has a `router`. They are tried in turn, so the busiest comes first."""

PAGES = _in(
    "web.pages",
    "adhesives check impact jobs knowledge ledger record remedies "
    "search series sign_in upload users",
)
"""Each has a `router`."""

COMMANDS = _in(
    "cli.commands",
    "analyse audit backup check coupon_series coupons export jobs "
    "knowledge predict rechecks records release remedies report review serve setup size sweep "
    "users worker",
)
"""Each adds its commands to `cli.app`."""

JOB_KINDS = [
    "batches.jobs",
    *_in("coupons", "calibration importing jobs life matching reading"),
    "design.jobs",
    "review.jobs",
    "verifications.exports",
    "verifications.jobs",
]
"""Each has functions that are marked `@kind`."""

WORKER = "bondline.service.cli.worker_process"
"""The program that runs the jobs."""


def load(names: list[str]) -> list[ModuleType]:
    return [import_module(f"bondline.service.{name}") for name in names]
