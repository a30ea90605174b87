"""The command: prints the report, and with --write puts it into docs/benchmark.md."""

import argparse
import os
import platform
import re
import tempfile
import textwrap
from collections.abc import Iterator, Sequence
from importlib.metadata import version
from pathlib import Path

import sptool

from . import accuracy, calls, large, loops, scripts, signals
from .octave import Octave, started
from .timing import Effort

PAGE = Path(__file__).parents[2] / "docs" / "benchmark.md"
START, END = "<!-- generated -->", "<!-- /generated -->"
PARTS = ("start", "calls", "signals", "loops", "large", "accuracy")


def _processor() -> str:
    details = Path("/proc/cpuinfo")
    found = details.exists() and re.search(r"model name\s*: (.*)", details.read_text())
    return found[1] if found else platform.processor() or "an unknown processor"


def _setting(octave: Octave | None) -> str:
    versions = [f"sptool {sptool.__version__}", f"Python {platform.python_version()}"]
    versions += [f"{name} {version(name)}" for name in ("NumPy", "SciPy", "mpmath")]
    missing = "Octave with its signal package was not found, so its column is left out."
    return f"""## Machine and method

{_processor()}, {os.cpu_count()} logical cores, {platform.system()} on {platform.machine()}.
{", ".join(versions)}. {f"{octave.versions()}." if octave else missing}

All figures come from one run of `python -m compat_tests.benchmark`. The contestants take turns, and
the least time of each counts. Their results are compared, and the run stops if they differ. Except
for the cold start, Octave times itself with `tic` and `toc`."""


def _rewrapped(section: str) -> str:
    blocks = section.split("\n\n")
    return "\n\n".join(x if x.startswith(("|", "#")) else textwrap.fill(x, 100) for x in blocks)


def sections(parts: Sequence[str], effort: Effort) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as name, started(Path(name)) as octave:
        reports = {
            "start": lambda: scripts.cold_starts(Path(name), octave, effort),
            "calls": lambda: calls.report(octave, effort),
            "signals": lambda: signals.report(octave, effort),
            "loops": lambda: loops.report(Path(name), octave, effort),
            "large": lambda: large.report(Path(name), effort),
            "accuracy": lambda: accuracy.report(octave),
        }
        yield _rewrapped(_setting(octave))
        for part in parts:
            yield _rewrapped(reports[part]())


def with_generated(page: str, text: str) -> str:
    return f"{page[: page.index(START)]}{START}\n\n{text}\n\n{page[page.index(END) :]}"


def main(argv: Sequence[str] | None = None, effort: Effort | None = None) -> None:
    parser = argparse.ArgumentParser(
        prog="python -m compat_tests.benchmark",
        description="Measure sptool, SciPy and Octave side by side.",
    )
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--write", action="store_true", help="also rewrite docs/benchmark.md")
    choice.add_argument("--only", nargs="+", choices=PARTS, default=PARTS, help="just these parts")
    options = parser.parse_args(argv)
    printed = []
    for section in sections(options.only, effort or Effort()):
        print(section, end="\n\n", flush=True)
        printed.append(section)
    if options.write:
        PAGE.write_text(with_generated(PAGE.read_text("utf-8"), "\n\n".join(printed)), "utf-8")


if __name__ == "__main__":
    main()
