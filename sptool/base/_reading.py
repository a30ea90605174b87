"""Numbers from the keyboard and from files."""

import ast
import itertools
import math
import operator
import os
import re
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np

from .._calling.errors import SptoolError
from ._arrays import colon

_CONSTANTS = {"pi": math.pi, "Inf": math.inf, "inf": math.inf, "i": 1j, "j": 1j}
_OPERATIONS: dict[object, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    **{name: getattr(np, name) for name in ("sqrt", "exp", "sin", "cos", "tan", "log10")},
}


def _value(node: ast.expr) -> Any:
    match node:
        case ast.Constant(int() | float() | complex() as number):
            return 1.0 * number
        case ast.Name(name):
            return _CONSTANTS[name]
        case ast.UnaryOp(sign, operand) | ast.Call(ast.Name(sign), [operand]):
            return _OPERATIONS[sign if isinstance(sign, str) else type(sign)](_value(operand))
        case ast.BinOp(left, operation, right):
            return _OPERATIONS[type(operation)](_value(left), _value(right))
    raise SyntaxError


def _entry(text: str) -> Any:
    text = re.sub(r"(?<=[\d.])i\b", "j", text.replace("^", "**"))
    parts = [_value(ast.parse(part.strip(), mode="eval").body) for part in text.split(":")]
    return parts[0] if len(parts) == 1 else colon(*parts)


def input_numbers(prompt: str = "") -> Any:
    """Ask for a number or an array, typed as in MATLAB: 0.3*pi, [1 2 3] or 0:0.1:1."""
    answer = input(prompt).strip()
    try:
        if answer and answer[0] + answer[-1] != "[]":
            return _entry(answer)
        joined = re.sub(r"\s*([*/^:])\s*|\s+([-+])\s+", r"\1\2", answer[1:-1])
        rows = [row.replace(",", " ").split() for row in joined.split(";")]
        array = np.array([np.hstack([*map(_entry, row)]) for row in rows if row])
    except (SyntaxError, ArithmeticError, KeyError, TypeError, ValueError, RecursionError):
        raise SptoolError(f"input_numbers: expected numbers; got {answer[:60]!r}.") from None
    return array.squeeze()[()]


class _File(int):
    """MATLAB's number of an open file, with the methods of Python's file."""

    _file: Any

    def __getattr__(self, name: str) -> Any:
        return getattr(self._file, name)


_FILES: dict[int, Any] = {}


def fopen(file: str | os.PathLike[str], mode: str = "r") -> Any:
    """open(), whose file is also a number from 3 on, as scripts expect; -1 if it fails."""
    number = _File(next(k for k in itertools.count(3) if k not in _FILES or _FILES[k].closed))
    try:
        number._file = _FILES[number] = open(file, mode, encoding=None if "b" in mode else "utf-8")  # noqa: SIM115
    except OSError:
        return -1
    return number


def _converted(value: Any) -> Any:
    if isinstance(value, dict):
        fields = {name: _converted(x) for name, x in value.items() if not name.startswith("__")}
        return SimpleNamespace(**fields)
    if isinstance(value, list) or getattr(value, "dtype", None) == "O":
        return [_converted(entry) for entry in value]
    if isinstance(value, str) or getattr(value, "dtype", np.dtype(float)).kind not in "biufc":
        return value
    array = np.asarray(value)
    return array.astype(np.result_type(array, float))[()]


def load(file: str | os.PathLike[str]) -> Any:
    """A .mat file's variables as attributes, or the array of numbers in a text file."""
    path = Path(file)
    path = path if path.is_file() else path.with_name(f"{path.name}.mat")
    if not path.is_file():
        raise SptoolError(f"load: there is no file {os.fspath(file)!r}.")
    from scipy.io import loadmat, matlab

    data = path.read_bytes()
    try:
        if path.suffix.lower() == ".mat" or data.startswith(b"MATLAB"):
            return _converted(loadmat(path, appendmat=False, simplify_cells=True))
        lines = re.sub("[,;]", " ", data.decode("utf-8-sig", "replace")).splitlines()
        return np.loadtxt(lines, comments=["%", "#"])[()]
    except (ValueError, OSError, NotImplementedError, matlab.MatReadError):
        raise SptoolError(
            f"load: {path.name!r} is no table of numbers, and no .mat file up to version 7."
        ) from None
