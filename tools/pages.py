"""The generated parts of the pages under docs/. Each lies between two comments with its name."""

import re
from pathlib import Path

DOCS = Path(__file__).parents[1] / "docs"


def with_block(page: str, name: str, text: str) -> str:
    """The page's text with that block replaced."""
    block = re.compile(rf"(<!-- {name} -->\n).*?(<!-- /{name} -->)", re.DOTALL)
    before = (DOCS / page).read_text(encoding="utf-8")
    after, found = block.subn(lambda marks: f"{marks[1]}{text}\n{marks[2]}", before)
    if found != 1:
        raise LookupError(f"{page} has no block named {name}.")
    return after


def write_block(page: str, name: str, text: str) -> None:
    (DOCS / page).write_text(with_block(page, name, text), encoding="utf-8")
