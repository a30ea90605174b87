"""The `sptool` command."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from functools import cache
from importlib import import_module
from types import ModuleType

from . import __version__
from ._calling.errors import InternalError, SptoolError

__all__ = ["main"]

_COMMANDS = {
    "port": "translate a MATLAB script to Python, and prove that the two agree",
    "run": "run a MATLAB script",
    "check": "run a script in sptool and in Octave, and compare the variables",
    "solve": "work a filter design step by step",
}


@cache
def _command(name: str) -> ModuleType:
    """Searching the loaded code for garbage, now and at exit, would be a tenth of a short run."""
    gc.disable()
    try:
        return import_module(f"sptool._cli.{name}")
    finally:
        gc.freeze()
        gc.enable()


def main(argv: Sequence[str] | None = None) -> int:
    """Returns 0; 1 if a script fails or a check differs; 2 for bad usage; 70 for a bug of ours."""
    words = list(sys.argv[1:] if argv is None else argv)
    parser = argparse.ArgumentParser(
        prog="sptool",
        description="MATLAB's filter-design toolbox. With no command, a prompt for MATLAB code.",
    )
    parser.add_argument("--version", action="version", version=f"sptool {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name, summary in _COMMANDS.items():
        command = commands.add_parser(
            name, help=summary, description=f"{summary[0].upper()}{summary[1:]}."
        )
        if words[:1] == [name]:
            _command(name).add_arguments(command)
    options = parser.parse_args(words)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        status = _command(options.command or "prompt").main(options)
        sys.stdout.flush()
    except SptoolError as error:
        print(f"sptool: {error}", file=sys.stderr)
        return 2
    except InternalError as error:
        print(error, file=sys.stderr)
        return 70
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return 130
    except BrokenPipeError:  # the reader has left, as `head` does
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return int(status)
