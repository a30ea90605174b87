"""load and save."""

import re
from collections.abc import Mapping, Sequence
from fnmatch import fnmatchcase

from ..._files import is_mat_file, load_variables, save_variables
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_array, as_matrix, as_text, describe, normal
from ..._syntax.source import ScriptError
from ..registry import Result, choice, topic
from .paths import existing_file, file_to_change, file_to_write
from .table_reading import read_table
from .tables import write_lines

builtin = topic("Files")
_VERSIONS = ("-mat", "-v6", "-v7", "-v7.3", "-nocompression")


def _split_options(arguments: Sequence[Value], *known: str) -> tuple[list[str], set[str]]:
    words = list(map(as_text, arguments))
    return [x for x in words if x[:1] != "-"], {choice(x, *known) for x in words if x[:1] == "-"}


def _chosen(variables: Mapping[str, Value], patterns: list[str]) -> dict[str, Value]:
    chosen = {} if patterns else dict(variables)
    for pattern in patterns:
        found = {name: value for name, value in variables.items() if fnmatchcase(name, pattern)}
        if not found:
            there = f" There are: {', '.join(variables)}." if variables else ""
            raise ScriptError(f"There is no variable '{pattern}'.{there}")
        chosen |= found
    return chosen


@builtin()
def load(*arguments: Value, scope: Scope, nargout: int) -> Result:
    """load(file, names...) or S = load(...) reads a .mat file, or a text file of numbers.

    '-mat' or '-ascii' says which it is, whatever its name.
    """
    words, options = _split_options(arguments, "-ascii", "-mat")
    path, patterns = existing_file(words[0] if words else "matlab", scope, ".mat"), words[1:]
    result: Value
    if "-mat" in options or (not options and (path.suffix.lower() == ".mat" or is_mat_file(path))):
        there: dict[str, Value] = {}

        def is_wanted(name: str) -> bool:
            there[name] = name
            return not patterns or any(fnmatchcase(name, pattern) for pattern in patterns)

        result = variables = load_variables(path, is_wanted)
        _chosen(there, patterns)
    else:
        result = normal(read_table(path, scope))
        name = re.sub(r"\W", "_", path.stem, flags=re.ASCII)
        variables = {name if name[:1].isalpha() else f"X{name}": result}
    if nargout:
        return result
    scope.update(variables)
    return None


@builtin(keeps_class=True)
def open_(name: Value, *, scope: Scope) -> Result:
    """S = open(file): the variables of a .mat file, as a struct. No other kind is opened."""
    path = existing_file(name, scope, ".mat")
    if not is_mat_file(path):
        raise ScriptError(f"Only a .mat file can be opened; got '{path.name}'.")
    return load_variables(path)


def _ascii_lines(name: str, value: Value, options: set[str]) -> list[str]:
    array = as_array(value)
    if array.dtype.kind in "Oc" or array.ndim > 2:
        raise ScriptError(f"-ascii holds only real matrices; '{name}' is a {describe(value)}.")
    field = "%25.16e" if "-double" in options else "%16.7e"
    gap = "\t" if "-tabs" in options else ""
    rows = as_matrix(array).tolist() if array.size else []
    lines = [gap.join([field] * len(row)) % tuple(row) for row in rows]
    return [line.replace("nan", "NaN").replace("inf", "Inf") for line in lines]


@builtin()
def save(*arguments: Value, scope: Scope) -> None:
    """save(file, names...) writes variables to a .mat file, or with '-ascii' to a text file.

    '-append' adds to a file; '-double' and '-tabs' shape the text. The file is of version 7, also
    for '-v7.3', and of version 6 for '-v6' or '-nocompression'.
    """
    words, options = _split_options(arguments, "-ascii", "-double", "-tabs", "-append", *_VERSIONS)
    name, variables = words[0] if words else "matlab", _chosen(scope, words[1:])
    append = "-append" in options
    place = file_to_change if append else file_to_write
    if "-ascii" in options:
        lines = [line for each in variables.items() for line in _ascii_lines(*each, options)]
        write_lines(place(name, scope), lines, append=append)
        return
    if options & {"-double", "-tabs"}:
        scope.session.warn("save: -double and -tabs have no effect without -ascii.")
    compress = not options & {"-v6", "-nocompression"}
    save_variables(place(name, scope, ".mat"), variables, append=append, compress=compress)
