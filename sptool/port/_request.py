"""What is to be ported, and where to: the arguments of `port`, read and checked."""

import os
import re
import sys
from pathlib import Path

from .._calling.errors import SptoolError, show
from ..mfile._syntax import tree
from ..mfile._syntax.parser import parse
from ..mfile._syntax.reading import read_source
from ..mfile._syntax.source import ScriptError, Source

CALL = "<call>"
_LIBRARIES = "sptool numpy scipy matplotlib soundfile PIL cycler dateutil packaging six".split()
_CUTS = 200  # lines before a syntax error among which the start of its statement is sought


def read(script: object, encoding: str | None) -> tuple[Source, Path | None]:
    """The text, and its file if it has one."""
    if not isinstance(script, str | os.PathLike):
        raise SptoolError(f"port: script must be a path or MATLAB text; got {show(script)}.")
    if not isinstance(encoding, str | None):
        raise SptoolError(f"port: encoding must be a name such as 'gbk'; got {show(encoding)}.")
    if isinstance(script, str):
        is_named = re.fullmatch(r"[^\n=;%]*\.(m|mlx)", script, re.IGNORECASE)
        if not (is_named or os.path.isfile(script)):
            if encoding:
                raise SptoolError(f"port: encoding is for a file, not a text; got {encoding!r}.")
            return Source.of(script, "<text>"), None
    return read_source(Path(script), encoding), Path(script)


def default_output(script: Path) -> Path:
    """A file signal.py would be taken for Python's module by every program in its folder."""
    hides = script.stem in sys.stdlib_module_names or script.stem in _LIBRARIES
    return script.with_name(f"{script.stem}{'_' if hides else ''}.py")


def checked_output(output: object, script: Path | None, force: bool) -> Path:
    if not isinstance(output, str | os.PathLike):
        raise SptoolError(f"port: output must be a path; got {show(output)}.")
    path = Path(output)
    if path.suffix not in (".py", ".ipynb"):
        raise SptoolError(f"port: the output must end in .py or .ipynb; got '{path}'.")
    if os.path.isdir(path) or not os.path.isdir(path.parent) or "\0" in path.name:
        raise SptoolError(f"port: the output must be a file in an existing folder; got '{path}'.")
    if script and os.path.exists(path) and path.samefile(script):
        raise SptoolError(f"port: the output '{path}' is the script itself.")
    if os.path.lexists(path) and not force:
        raise SptoolError(f"port: '{path}' exists. Replace it with --force, or name another file.")
    return path


def parsed(source: Source) -> tuple[tree.Program, ScriptError | None]:
    """The program; or as many of its first lines as make one, and the error in the rest."""
    try:
        return parse(source), None
    except ScriptError as error:
        lines = source.text.split("\n")[: (error.line or 1) - 1]
        for count in range(len(lines), max(len(lines) - _CUTS, 0), -1):
            text = "\n".join([*lines[:count], ""])
            remarks = tuple(x for x in source.remarks if x.offset < len(text))
            try:
                return parse(source._replace(text=text, remarks=remarks)), error
            except ScriptError:
                continue
        return parse(source._replace(text="", remarks=())), error


def example(call: object, program: tree.Program, name: str) -> tree.Program:
    """The script that makes an example call. A bare call is given all the function's outputs."""
    if not isinstance(call, str):
        raise SptoolError(f"port: call must be MATLAB text; got {show(call)}.")
    if not program.is_function:
        raise SptoolError(
            f"port: call is for a function file; '{program.source.name}' is a script."
        )
    try:
        found = parse(Source.of(call, CALL))
    except ScriptError as error:
        raise SptoolError(f"port: call is not MATLAB: {error.message} Got {call!r:.80}.") from None
    if name not in tree.mentioned(found.body):
        raise SptoolError(f"port: call must call {name}, as in '{name}(...)'; got {call!r:.80}.")
    last, outputs = found.body[-1], [x for x in program.functions[0].outputs if x != "varargout"]
    if isinstance(last, tree.Evaluate) and tree.root_name(last.value) == name and outputs:
        names = ", ".join(f"{x}_out" if x == name else x for x in outputs)
        text, start = found.source.text, last.span[0]
        targets = f"[{names}]" if len(outputs) > 1 else names
        return parse(Source(f"{text[:start]}{targets} = {text[start:]}", CALL))
    return found
