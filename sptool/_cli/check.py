"""sptool check"""

import argparse
import json
import math
import os
import signal
import sys
from collections import Counter

from .._compare import TOLERANCE
from ..mfile._syntax.reading import read_source
from ..mfile._syntax.source import ScriptError
from ..octave._bridge import Bridge
from ..octave._process import Octave
from ..octave._scripts import Report, check_script
from .run import add_script_arguments, positive, report, script_path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Octave runs the script with your full rights."
    add_script_arguments(parser, "a .m or .mlx file")
    parser.add_argument(
        "--tolerance",
        "--tol",
        type=positive,
        default=TOLERANCE,
        metavar="X",
        help="the largest relative difference that agrees (default %(default)g)",
    )
    parser.add_argument(
        "--timeout",
        type=positive,
        default=60,
        metavar="SECONDS",
        help="for each side's run (default %(default)g)",
    )
    parser.add_argument("--plain", action="store_true", help="use Octave without the adapters")
    parser.add_argument("--json", action="store_true", help="print the report as JSON")


def _ask(prompt: str) -> str:
    print(prompt, end="", file=sys.stderr, flush=True)
    return input()


def _as_table(found: Report) -> str:
    rows = [("variable", "size", "difference", "verdict")]
    for name, size, gap, verdict, reason in found.rows:
        rows.append(
            (
                name,
                size,
                "-" if gap is None else f"{gap:.1e}" if gap else "0",
                f"{verdict} ({reason})" if reason else verdict,
            )
        )
    widths = [max(len(row[column]) for row in rows) for column in range(3)]
    lines = (
        ["{0:<{4}}  {1:<{5}}  {2:>{6}}  {3}".format(*row, *widths) for row in rows]
        if found.rows
        else []
    )
    if found.sptool_stopped:
        lines += ["", f"sptool stopped: {found.sptool_stopped}"]
    if found.octave_stopped:
        lines += ["", f"Octave stopped at {found.octave_stopped}"]
    counts = "; ".join(
        f"{verdict}: {n}" for verdict, n in Counter(x.verdict for x in found.rows).items()
    )
    summary = (
        f"Against {found.octave}, {counts}."
        if found.compared
        else "Nothing was compared that the script computes, so the check does not pass."
    )
    return "\n".join([*lines, "", summary]).lstrip("\n")


def _as_json(found: Report) -> str:
    rows = [
        row._replace(difference=None) if row.difference == math.inf else row for row in found.rows
    ]
    fields = {
        name: getattr(found, name)
        for name in ("octave", "passed", "sptool_stopped", "octave_stopped")
    }
    return json.dumps(fields | {"variables": [row._asdict() for row in rows]}, indent=2)


def main(options: argparse.Namespace) -> int:
    path = script_path(options.file)
    os.environ["MPLBACKEND"] = "agg"
    before = signal.signal(
        signal.SIGTERM, signal.default_int_handler
    )  # so that Octave is ended too
    try:
        with Octave(options.timeout) as octave:
            source, bridge = (
                read_source(path, options.encoding),
                Bridge(octave, plain=options.plain),
            )
            found = check_script(
                bridge,
                source,
                path.parent,
                tolerance=options.tolerance,
                ask=_ask,
                encoding=options.encoding,
            )
    except ScriptError as error:
        report(error)
        return 1
    finally:
        signal.signal(signal.SIGTERM, before)
    print(_as_json(found) if options.json else _as_table(found))
    return 0 if found.passed else 1
