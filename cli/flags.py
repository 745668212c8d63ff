"""A problem's typed options as flags of ``cover solve`` and ``cover verify``."""

import csv
import functools
import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from .. import api, formats
from ..core.input_files import recording
from ..core.options import Option, declared_options

# Keeps a plugin's option apart from the command's own parameters.
_PREFIX = "option_"


def flag_options(problem: type[api.Problem]) -> list[Option]:
    """Return the options that can be typed: all but those that take only Python's values."""
    options = declared_options(problem.Options)
    python_only = {Mapping, Iterable, type(None)}
    typed = [x for x in options if x.choices or x.repeat or not set(x.kinds) <= python_only]
    # The problem's own options come first in the help, and those that it inherits last.
    order = [name for base in problem.Options.__mro__ for name in inspect.get_annotations(base)]
    return sorted(typed, key=lambda option: order.index(option.name))


def with_flags(
    command: Callable[..., None],
    problem: type[api.Problem] | None,
    shared_flags: Mapping[str, object],
) -> Callable[..., None]:
    """Return `command` with the problem's flags in place of its parameter `options`.

    Its parameter `list_files` gets the files that were read for values of the form ``@FILE``.
    `shared_flags` replaces the annotations of some of its other parameters.
    """
    declared = flag_options(problem) if problem else []

    @functools.wraps(command)
    def flagged(**values: Any) -> None:
        typed = [values.pop(_PREFIX + option.name) for option in declared]
        with recording() as list_files:
            options = {
                option.name: _parsed(option, text)
                for option, text in zip(declared, typed, strict=True)
                if text not in (None, [])
            }
        command(**values, options=options, list_files=list_files)

    parameters = list(map(_parameter, declared))
    # A plugin that has a flag such as --gap of its own keeps it.
    taken = {flag for option in declared for flag in option.flags}
    for name, parameter in inspect.signature(command).parameters.items():
        if name not in ("options", "list_files") and not (name == "gap" and "--gap" in taken):
            annotation = shared_flags.get(name, parameter.annotation)
            parameters.append(parameter.replace(annotation=annotation))
    flagged.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    flagged.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return flagged


def _parameter(option: Option) -> inspect.Parameter:
    *aliases, flag = option.flags
    help = option.help
    annotation: object
    if bool in option.kinds:
        flag += "" if option.default is False else f"/--no-{flag[2:]}"
        info = typer.Option(*aliases, flag, help=help, show_default=False)
        annotation = Annotated[bool | None, info]
    else:
        if option.default not in (None, (), ""):
            help += f"  [default: {option.default}]"
        info = typer.Option(*aliases, flag, help=help, metavar=_metavar(option), show_default=False)
        annotation = Annotated[str | None, info]
        if option.repeat or Sequence in option.kinds:
            annotation = Annotated[list[str] | None, info]
    return inspect.Parameter(
        _PREFIX + option.name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation
    )


def _metavar(option: Option) -> str:
    by_kind = {Sequence: "A,B|@FILE", Path: "FILE", int: "N", float: "NUMBER"}
    kinds = () if option.repeat or option.verbatim else option.kinds
    fitting = [metavar for kind, metavar in by_kind.items() if kind in kinds]
    return option.metavar or "|".join([*option.choices, *fitting[:1]]) or "TEXT"


def _parsed(option: Option, typed: list[str] | str | bool) -> object:
    if isinstance(typed, list):
        return tuple(typed) if option.repeat else _joined(option, typed)
    return typed if option.verbatim else _value(option, typed)


def _joined(option: Option, texts: list[str]) -> object:
    """Make one list of a flag that was given several times."""
    parts: list[Any] = [_value(option, text) for text in texts]
    if len(parts) == 1:
        return parts[0]
    if any(isinstance(part, str) for part in parts):
        raise api.InputError(f"{option.flags[-1]} takes a list or one choice. Give it once.")
    return [
        x for part in parts for x in (formats.read_names(part) if isinstance(part, Path) else part)
    ]


def _value(option: Option, text: str | bool) -> object:
    """Convert `text` to the first type that fits. If none does, validation will refuse it."""
    if isinstance(text, bool) or text in option.choices:
        return text
    if Sequence in option.kinds:
        if text.startswith("@"):
            return Path(text[1:]) if Path in option.kinds else formats.read_names(Path(text[1:]))
        cells = next(csv.reader([" ".join(text.splitlines())], skipinitialspace=True), [])
        return [cell.strip() for cell in cells if cell.strip()]
    if Path in option.kinds:
        return Path(text)
    # An option that also takes text gets a decimal as text, which keeps every digit.
    for kind in (int,) if str in option.kinds else (int, float):
        if kind in option.kinds:
            try:
                return kind(text)
            except ValueError:
                continue
    return text
