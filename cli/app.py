"""Puts the commands together, and turns their errors into messages and exit codes."""

import traceback
from collections.abc import Sequence
from importlib.util import find_spec
from typing import Annotated, Any, cast

import typer

from .. import api
from ..api.version import __version__
from ..core.collector import lazy_collector
from . import terminal
from .arguments import VerifyArguments, chosen_problem, review_flags, scan_verify
from .candidates import candidates_command
from .curve import curve_command
from .flags import with_flags
from .problems import problems
from .solve import solve
from .solve_help import problem_list, shared_flags, solve_epilog
from .verify import verify_command

REJECTED, BAD_INPUT, INTERRUPTED = 1, 2, 130


def run(arguments: list[str]) -> int:
    """Run a command, and return the exit status."""
    try:
        with terminal.prepared(), lazy_collector():
            scanned = VerifyArguments()
            if arguments[:1] == ["verify"]:
                scanned = scan_verify(arguments[1:])
                arguments[1:] = scanned.kept
            command = typer.main.get_command(_app(arguments, scanned))
            if arguments[:1] in (["solve"], ["curve"], ["verify"]):
                review_flags(arguments[1:], cast(Any, command).commands[arguments[0]].params)
            command(arguments or ["--help"], prog_name="cover")
    except SystemExit as exit:
        return int(exit.code or 0)
    except api.VerificationError as error:
        terminal.tell(f"Rejected: {error}")
        return REJECTED
    except api.CoverError as error:
        if isinstance(error, api.PluginError) and error.__cause__:  # its author needs to see where
            terminal.tell("".join(traceback.format_exception(error.__cause__)).rstrip())
        terminal.tell(f"Error: {error}")
        return BAD_INPUT
    except MemoryError:
        terminal.tell("Error: this machine has too little memory for the input.")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    return 0


def _app(arguments: Sequence[str], scanned: VerifyArguments) -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    # Listing the problems imports every plugin, which a command that runs can do without.
    listing = problem_list() if not arguments or arguments[0].startswith("-") else ""
    app.callback(epilog=f"{listing}\n\nTry: cover solve --problem vertex")(_cover)
    problem = chosen_problem(arguments[1:]) if arguments[:1] == ["solve"] else None
    flagged = with_flags(solve, problem, shared_flags(problem, arguments))
    app.command(epilog=solve_epilog(problem))(flagged)
    app.command()(curve_command(is_chosen=arguments[:1] == ["curve"]))
    app.command()(verify_command(scanned))
    app.command()(candidates_command(is_chosen=arguments[:1] == ["candidates"]))
    app.command()(problems)
    return app


def _show_version(wanted: bool) -> None:
    if wanted:
        kernel = find_spec("cover.plugins.connectivity.exact.network")
        interpreted = kernel is None or str(kernel.origin).endswith(".py")
        kernels = "interpreted: install with a C compiler for speed" if interpreted else "compiled"
        terminal.show([f"cover {__version__} ({kernels})"])
        raise typer.Exit


def _cover(
    version: Annotated[
        bool,
        typer.Option(
            "--version",
            callback=_show_version,
            is_eager=True,
            help="Show the version, and whether the kernels are compiled.",
        ),
    ] = False,
) -> None:
    """Plan the fewest or the cheapest new links that let a network survive failures.

    It reads water, power and fibre networks, and any other graph. It also solves related covering
    problems on orders, intervals and shapes. Every answer comes with a proof of how good it is,
    which cover verify checks.
    """
