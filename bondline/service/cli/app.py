"""The command tree, to which the modules in `commands` add themselves."""

from collections.abc import Callable
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import Annotated, TypeVar, get_type_hints

import typer

AsJson = Annotated[bool, typer.Option("--json", help="Print only JSON on standard output.")]
Working = Annotated[
    bool, typer.Option("--working", help="Show every load case, formula, factor and source.")
]
JointFile = Annotated[Path, typer.Argument(metavar="FILE", help="A joint document, YAML or JSON.")]
_Command = TypeVar("_Command", bound=Callable[..., None])
EXIT_CODES = {"pass": 0, "fail": 1, "incomplete": 3}

app = typer.Typer(
    name="bondline",
    add_completion=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="Exit status: 0 pass, 1 fail, 2 bad input, 3 incomplete, 4 anything else.",
)
_groups: dict[str, typer.Typer] = {}


def group(name: str, help: str | None = None) -> typer.Typer:
    """The group of this name, shared by all who ask for it. One of them describes it."""
    if name not in _groups:
        _groups[name] = typer.Typer()
        app.add_typer(_groups[name], name=name)
    if help:
        _groups[name].info.help = help
    return _groups[name]


def taking(*groups: type) -> Callable[[_Command], _Command]:
    """A command's `**` parameter stands for the options of these classes. Their default is None."""
    shared = [
        Parameter(name, Parameter.KEYWORD_ONLY, default=getattr(group, name, None), annotation=hint)
        for group in groups
        for name, hint in get_type_hints(group, include_extras=True).items()
    ]

    def extend(command: _Command) -> _Command:
        *own, _ = signature(command).parameters.values()
        vars(command)["__signature__"] = Signature([*own, *shared])
        return command

    return extend


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"bondline {version('bondline')}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool,
        typer.Option(
            "--version", help="Print the version.", callback=_print_version, is_eager=True
        ),
    ] = False,
) -> None:
    """Design verification for adhesively bonded joints."""
