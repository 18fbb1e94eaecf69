"""Parses the command line and turns NietCAD's errors into exit status 2."""

import argparse
import io
import os
import sys
from contextlib import suppress
from importlib import import_module
from types import ModuleType

from nietcad.cli.console import BAD_INPUT, report
from nietcad.model.catalogue import LANGUAGES
from nietcad.model.errors import NietcadError
from nietcad.model.style import Style
from nietcad.model.version import __version__

# Each is a module of this package with `add_arguments` and `run`, imported only when it is asked for.
COMMANDS = {
    "check": "check every item of the projects",
    "export": "write shop drawings, calculation sheets and files for the machines",
    "compare": "show each item under every rule set that applies",
    "design": "rank the seams or splices that pass",
    "table": "print the lightest seam for a range of diameters and pressures",
    "import": "read hole positions, thickness readings or a list of seams",
}


def _module(command: str) -> ModuleType:
    # `import` is a keyword, and so no name for a module.
    return import_module(f"nietcad.cli.{'imports' if command == 'import' else command}")


def command_parser(name: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=f"nietcad {name}", description=COMMANDS[name].capitalize() + ".")
    _module(name).add_arguments(parser)
    parser.add_argument(
        "--language", choices=LANGUAGES, default="en", help="of messages and documents (default: en)"
    )
    return parser


def _window_parser() -> argparse.ArgumentParser:
    commands = "\n".join(f"  {name:8} {summary}" for name, summary in COMMANDS.items())
    parser = argparse.ArgumentParser(
        prog="nietcad",
        usage="nietcad [FILE] | nietcad COMMAND ...",
        description="Lay out, check and draw riveted joints. Without a command, opens the window.",
        epilog=f"commands, each with its own --help:\n{commands}\n\nexit status: 0 all passes, 1 a check fails, 2 bad input,\n"
        "3 with --strict, no plain pass",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("file", nargs="?", metavar="FILE", help="a project to open")
    parser.add_argument("--language", choices=LANGUAGES, help="of the window (default: as last chosen)")
    parser.add_argument("--version", action="version", version=f"NietCAD {__version__}")
    return parser


def main(arguments: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    # Under pythonw there are no such streams.
    sys.stdout = sys.stdout or io.StringIO()
    sys.stderr = sys.stderr or io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        # A console in a legacy code page must not turn a Greek letter into a crash.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # No matrix here is large enough to gain from the threads that numpy would start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    command = arguments[0] if arguments and arguments[0] in COMMANDS else None
    options = (
        command_parser(command).parse_intermixed_args(arguments[1:])
        if command
        else _window_parser().parse_args(arguments)
    )
    try:
        if not command:
            from nietcad.gui.launch import launch

            return launch(options.file, options.language)
        status = int(_module(command).run(options))
        sys.stdout.flush()
        return status
    except NietcadError as error:
        report(error.message, Style(language=options.language or "en"))
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        # Standard output is closed or full. Python would complain again as it exits.
        with suppress(io.UnsupportedOperation):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            report(str(error), Style())
    return BAD_INPUT
