"""sptool solve"""

import argparse
import re
import sys
from pathlib import Path
from typing import Any
from urllib.parse import quote

from .._calling.errors import SptoolError
from .._plots.canvas import pyplot
from ..course import solve
from ..course._writing.notation import DIGITS, to_ascii

_EXAMPLES = """examples:
  sptool solve butter --pass 0.2pi --stop 0.6pi --ripple 1 --attenuation 40
  sptool solve cheby1 --pass 0.2pi --stop 0.6pi --pass-gain 0.8 --stop-gain 0.2 --method impulse
  sptool solve ellip --pass 800Hz 1.6kHz --stop 400Hz 2kHz --fs 8kHz --ripple 2 --attenuation 20
  sptool solve kaiser --pass 0.4pi --stop 0.6pi --ripple 0.1 --attenuation 60 --plot design.png
  sptool solve butter --pass 0.3pi --ripple 3 --order 4 --structure cascade --diagram cascade.svg"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog, parser.formatter_class = _EXAMPLES, argparse.RawDescriptionHelpFormatter
    parser.add_argument(
        "family",
        metavar="FAMILY",
        help="butter, cheby1, cheby2 or ellip; or a window: kaiser, rectwin, bartlett, hann, "
        "hamming or blackman",
    )
    add = parser.add_argument_group("specification").add_argument
    units = "such as 0.2pi, 3pi/4, 800Hz, 1kHz or 200rad/s; a bare 0.2 is 0.2pi"
    add(
        "--pass",
        dest="Wp",
        nargs="+",
        metavar="EDGE",
        required=True,
        help=f"Wp: one edge or two, {units}",
    )
    add("--stop", dest="Ws", nargs="+", metavar="EDGE", help="Ws: the stopband's edges")
    add("--ripple", type=_decibels, metavar="DB", help="Rp: the passband's largest loss")
    add("--attenuation", type=_decibels, metavar="DB", help="Rs: the stopband's least loss")
    add("--pass-gain", type=float, metavar="GAIN", help="Rp as the passband's least gain")
    add("--stop-gain", type=float, metavar="GAIN", help="Rs as the stopband's largest gain")
    add("--fs", metavar="RATE", help="the sample rate; edges without a unit are then in hertz")
    add("--order", type=int, metavar="N", help="use this order, whatever the specification needs")
    add("--ftype", metavar="TYPE", help="low, high, bandpass or stop, if there is no --stop")
    add = parser.add_argument_group("method").add_argument
    add("--method", help="bilinear (the default), impulse or analog")
    add("-T", "--period", type=float, metavar="T", help="the sampling period; 1 or 1/fs by default")
    add("--match", metavar="BAND", help="meet the passband or the stopband exactly")
    add("--keep", metavar="BAND", help="keep the passband or the stopband in the symmetry step")
    add("--route", help="transform the analog lowpass to the band, or the digital one")
    add("--unscaled", action="store_true", help="leave the factor T out of impulse invariance")
    add(
        "--structure",
        metavar="FORM",
        help="add the equations of df1, df2, df1t, df2t, cascade, parallel or lattice; for a "
        "window also linear-phase or frequency-sampling. --plot then includes its block diagram",
    )
    add = parser.add_argument_group("output").add_argument
    add("--digits", type=int, default=DIGITS, metavar="N", help=f"significant digits ({DIGITS})")
    add("--markdown", action="store_true", help="print Markdown with LaTeX")
    add("--plot", type=Path, metavar="FILE", help="save the figure: .png, .pdf or .svg")
    add("--diagram", type=Path, metavar="FILE", help="save the structure's block diagram by itself")


def _decibels(text: str) -> float:
    try:
        return float(text.lower().removesuffix("db"))
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number of decibels") from None


def _edges(words: list[str] | None) -> str | None:
    return None if words is None else ",".join(word.strip(",") for word in words)


def _check_files(options: argparse.Namespace) -> None:
    for option, path in (("--plot", options.plot), ("--diagram", options.diagram)):
        if path and path.suffix.lower() not in (".png", ".pdf", ".svg"):
            raise SptoolError(f"solve: {option} must end in .png, .pdf or .svg; got '{path}'.")
    if options.diagram and options.structure is None:
        raise SptoolError("solve: --diagram needs a form to draw, as in --structure cascade.")
    if options.diagram and options.plot and options.diagram.resolve() == options.plot.resolve():
        raise SptoolError(f"solve: --plot and --diagram must differ; both are '{options.plot}'.")


def _save(figure: Any, option: str, path: Path) -> None:
    try:
        figure.savefig(path, dpi=120)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise SptoolError(f"solve: cannot write {option} '{path}': {reason}.") from None
    finally:
        pyplot().close(figure)


def main(options: argparse.Namespace) -> int:
    losses, gains = (options.ripple, options.attenuation), (options.pass_gain, options.stop_gain)
    as_gains = gains != (None, None)
    if as_gains and losses != (None, None):
        raise SptoolError(
            "solve: give --ripple and --attenuation, or --pass-gain and --stop-gain, not a mixture."
        )
    _check_files(options)
    names = ("method", "fs", "order", "ftype", "match", "keep", "route", "structure")
    try:
        solution = solve(
            options.family,
            _edges(options.Wp),
            _edges(options.Ws),
            *(gains if as_gains else losses),
            gains=as_gains,
            T=options.period,
            scaled=False if options.unscaled else None,
            **{name: getattr(options, name) for name in names},
        )
    except SptoolError as error:
        raise SptoolError(_in_options(str(error), as_gains)) from None
    text = (solution.markdown if options.markdown else solution.text)(options.digits)
    if options.plot:
        _save(solution.plot(options.digits), "--plot", options.plot)
    if solution.structure and options.diagram:
        _save(solution.structure.plot(options.digits), "--diagram", options.diagram)
        if options.markdown:
            text += f"\n\n![Block diagram]({quote(options.diagram.as_posix())})"
    try:
        text.encode(sys.stdout.encoding or "utf-8")
    except UnicodeEncodeError:
        text = to_ascii(text)
    print(text, flush=True)
    if solution.structure and not (options.plot or options.diagram):
        print("sptool: to draw the structure, add --diagram FILE or --plot FILE.", file=sys.stderr)
    return 0


def _in_options(message: str, as_gains: bool) -> str:
    """A message of `solve`, with its arguments called what the command calls them."""
    names = {
        "Wp": "--pass",
        "Ws": "--stop",
        "Rp": "--pass-gain" if as_gains else "--ripple",
        "Rs": "--stop-gain" if as_gains else "--attenuation",
        "fs": "--fs",
        "structure": "--structure",
        "scaled": "--unscaled",
        "pass gains=True": "use --pass-gain and --stop-gain",
        "; got scaled = False": "",
        "; got None": "",
    }
    pattern = "|".join(
        [r"'[^' ]*'", *(rf"(?<!\w){name}\b" if name[0].isalpha() else name for name in names)]
    )
    return re.sub(pattern, lambda found: names.get(found[0], found[0]), message)
