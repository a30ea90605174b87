"""sptool port"""

import argparse
import json
import os
import signal

from ..port import port
from ..port._request import default_output
from .run import add_script_arguments, positive, script_path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "The status is 0 if the port is proved, 1 if it is written but not, 2 for bad usage."
    )
    add_script_arguments(parser, "a .m or .mlx file")
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        help="a .py file or a notebook (.ipynb); by default, FILE's name with .py",
    )
    parser.add_argument(
        "--call", help='an example call of a function file, such as "taps(0.3, 21)"'
    )
    parser.add_argument("--force", action="store_true", help="replace OUT if it exists")
    parser.add_argument(
        "--timeout",
        type=positive,
        default=60,
        metavar="SECONDS",
        help="for each side's run (default %(default)g)",
    )
    parser.add_argument("--json", action="store_true", help="print the report as JSON")


def main(options: argparse.Namespace) -> int:
    path = script_path(options.file)
    os.environ["MPLBACKEND"] = "agg"
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)  # to end the port's run too
    try:
        _, report = port(
            path,
            default_output(path) if options.output is None else options.output,
            call=options.call,
            force=options.force,
            timeout=options.timeout,
            encoding=options.encoding,
        )
    finally:
        signal.signal(signal.SIGTERM, before)
    print(json.dumps(report.as_dict(), indent=2) if options.json else report)
    return 0 if report.proved else 1
