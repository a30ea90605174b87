"""Bits, quantisation and modulation."""

from __future__ import annotations

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.scope import Scope
from ..._runtime.values import (
    Value,
    as_matrix,
    as_number,
    as_numbers,
    as_reals,
    check_size,
    flat,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..numbers.readers import (
    columns,
    counted,
    filled,
    finite,
    library,
    optional,
    oriented,
    positive,
    real_vector,
)
from ..registry import Result, choice, topic

builtin = topic("Signals")


def _symbols(x: Value, count: float, what: str = "The symbols") -> Array:
    values = as_reals(x)
    if not ((values >= 0) & (values < count) & (values % 1 == 0)).all():
        raise ScriptError(f"{what} must be whole numbers from 0 to {count - 1:g}.")
    return values.astype(np.int64)


def _is_first_highest(options: list[Value]) -> bool:
    """Takes the word off the end."""
    has_word = bool(options) and isinstance(options[-1], str)
    return has_word and choice(options.pop(), "left-msb", "right-msb") == "left-msb"


@builtin()
def de2bi(d: Value, *options: Value) -> Result:
    """de2bi(d, n, 'left-msb'): a row of bits for each number, by default the lowest first."""
    rest, numbers = list(options), flat(filled(_symbols(d, 2**53, "d"), "d"))
    is_turned, needed = _is_first_highest(rest), max(int(numbers.max()).bit_length(), 1)
    (n,) = optional(rest, 1)
    count = needed if n is None else counted(n, "n", needed, 63)
    check_size(len(numbers), count)
    return np.asarray(numbers[:, None] >> np.arange(count)[:: -1 if is_turned else 1] & 1)


@builtin()
def bi2de(b: Value, *options: Value) -> Result:
    """bi2de(b, 'left-msb'): the number of each row of bits, by default the lowest first."""
    rest, bits = list(options), _symbols(as_matrix(b), 2, "The bits")
    step = -1 if _is_first_highest(rest) else 1
    optional(rest, 0)
    return np.asarray(bits[:, ::step] @ 2.0 ** np.arange(bits.shape[1]))[:, None]


def _pair(x: Value, y: Value) -> tuple[Array, Array]:
    if shape_of(x) != shape_of(y):
        raise ScriptError("x and y must be of one size.")
    return filled(as_reals(x), "x"), as_reals(y)


@builtin()
def symerr(x: Value, y: Value) -> Result:
    """[number, ratio] = symerr(x, y): how many elements differ."""
    wrong = np.not_equal(*_pair(x, y))
    return wrong.sum(), wrong.mean()


@builtin()
def biterr(x: Value, y: Value, k: Value | None = None) -> Result:
    """[number, ratio] = biterr(x, y, k): how many bits differ, of k for each element."""
    first, second = (_symbols(each, 2**53) for each in _pair(x, y))
    needed = max(int((first | second).max()).bit_length(), 1)
    wrong = sum(int(each).bit_count() for each in (first ^ second).flat)
    return wrong, wrong / first.size / (needed if k is None else counted(k, "k", needed))


@builtin()
def quantiz(x: Value, partition: Value, codebook: Value | None = None) -> Result:
    """[index, values, distortion] = quantiz(x, partition, codebook): an edge counts below."""
    signal, edges = real_vector(x, "The signal"), real_vector(partition, "The partition")
    index = np.searchsorted(np.sort(edges), signal)
    if codebook is None:
        return oriented(index, x)
    levels = real_vector(codebook, "The codebook")
    if len(levels) != len(edges) + 1:
        raise ScriptError(f"The codebook must have {len(edges) + 1} values; got {len(levels)}.")
    return oriented(index, x), levels[index], np.mean((signal - levels[index]) ** 2)


@builtin()
def compand(x: Value, parameter: Value, peak: Value, method: Value = "mu/compressor") -> Result:
    """compand(x, mu, peak, 'mu/compressor'): also 'mu/expander', and both with 'A/'."""
    c, top = positive(parameter, "The parameter"), positive(peak, "The peak")
    u, knee = abs(as_reals(x)) / top, 1 + np.log(c)
    laws = {
        "mu/compressor": np.log1p(c * u) / np.log1p(c),
        "mu/expander": np.expm1(u * np.log1p(c)) / c,
        "a/compressor": np.where(u <= 1 / c, c * u, 1 + np.log(c * u)) / knee,
        "a/expander": np.where(u <= 1 / knee, u * knee, np.exp(u * knee - 1)) / c,
    }
    return np.asarray(top * np.sign(as_reals(x)) * laws[choice(method, *laws)])


@builtin()
def rectpulse(x: Value, n: Value) -> Result:
    """rectpulse(x, n): each sample n times."""
    check_size(columns(x).size, count := counted(n, "n"))
    return oriented(columns(x).repeat(count, 0), x)


def _carrier(x: Value, fc: Value, fs: Value) -> Array:
    """Its phase at each sample."""
    frequency, rate = positive(fc, "Fc"), positive(fs, "Fs")
    if rate < 2 * frequency:
        raise ScriptError(f"Fs must be at least 2*Fc = {2 * frequency:g}; got {rate:g}.")
    return 2 * np.pi * frequency / rate * np.arange(len(columns(x)))[:, None]


@builtin()
def ammod(x: Value, fc: Value, fs: Value, phase: Value = 0.0, amplitude: Value = 0.0) -> Result:
    """ammod(x, Fc, Fs, phase, amplitude): (x + amplitude) times a cosine."""
    return oriented(
        (columns(x) + as_number(amplitude)) * np.cos(_carrier(x, fc, fs) + as_number(phase)), x
    )


@builtin()
def amdemod(
    y: Value, fc: Value, fs: Value, phase: Value = 0.0, amplitude: Value = 0.0, *, scope: Scope
) -> Result:
    """amdemod(y, Fc, Fs, phase, amplitude): undoes ammod, with butter(5, 2*Fc/Fs) both ways."""
    mixed = columns(y) * np.cos(_carrier(y, fc, fs) + as_number(phase))
    b, a = library(scope, "butter", 5.0, 2 * as_number(fc) / as_number(fs), count=2)
    return oriented(
        2 * as_matrix(library(scope, "filtfilt", b, a, mixed)[0]) - as_number(amplitude), y
    )


@builtin()
def fmmod(x: Value, fc: Value, fs: Value, deviation: Value, phase: Value = 0.0) -> Result:
    """fmmod(x, Fc, Fs, deviation, phase): a cosine whose frequency is Fc + deviation*x."""
    turned = 2 * np.pi * positive(deviation, "The deviation") * columns(x).cumsum(0) / as_number(fs)
    return oriented(np.cos(_carrier(x, fc, fs) + turned + as_number(phase)), x)


@builtin()
def fmdemod(
    y: Value, fc: Value, fs: Value, deviation: Value, phase: Value = 0.0, *, scope: Scope
) -> Result:
    """fmdemod(y, Fc, Fs, deviation, phase): undoes fmmod, through the analytic signal."""
    analytic = as_matrix(library(scope, "hilbert", columns(y))[0])
    turned = np.unwrap(
        np.angle(analytic * np.exp(-1j * (_carrier(y, fc, fs) + as_number(phase)))), axis=0
    )
    steps = np.diff(turned, axis=0, prepend=turned[:1])
    return oriented(steps * as_number(fs) / (2 * np.pi * positive(deviation, "The deviation")), y)


_ANALOG = "am", "amdsb-sc", "amdsb-tc", "amssb", "fm", "pm"


@builtin()
def modulate(
    x: Value, fc: Value, fs: Value, method: Value = "am", opt: Value | None = None, *, scope: Scope
) -> Result:
    """[y, t] = modulate(x, fc, fs, method, opt): by 'am', 'amdsb-tc', 'amssb', 'fm' or 'pm'.

    opt is the offset of 'amdsb-tc', or the factor of 'fm' or 'pm'.
    """
    signal, phase, how = as_reals(columns(x)), _carrier(x, fc, fs), choice(method, *_ANALOG)
    given, peak = None if opt is None else as_number(opt), abs(signal).max() or 1
    if how == "fm":
        factor = 2 * np.pi * as_number(fc) / as_number(fs) / peak if given is None else given
        y = np.cos(phase + factor * signal.cumsum(0))
    elif how == "pm":
        y = np.cos(phase + (np.pi / peak if given is None else given) * signal)
    elif how == "amdsb-tc":
        y = (signal - (signal.min() if given is None else given)) * np.cos(phase)
    elif given is not None:
        raise ScriptError(f"The method '{how}' takes no further argument.")
    else:
        y = signal * np.cos(phase)
        if how == "amssb":
            y += as_matrix(library(scope, "hilbert", signal)[0]).imag * np.sin(phase)
    return oriented(y, x), oriented(np.arange(len(signal)) / as_number(fs), x)


def _square(M: Value, order: Value) -> Array:
    """The point of each symbol: down the columns, from the top left."""
    side = round(counted(M, "M", 4, 4096) ** 0.5)
    if side**2 != as_number(M) or side & (side - 1):
        raise ScriptError(f"M must be a power of 4; got {as_number(M):g}.")
    places = np.arange(side)
    codes = places ^ (places >> 1) if choice(order, "gray", "bin") == "gray" else places
    levels = 2 * np.argsort(codes) - (side - 1)
    return np.asarray(levels[:, None] - 1j * levels).ravel()


@builtin()
def qammod(x: Value, M: Value, order: Value = "gray") -> Result:
    """qammod(x, M, order): the points of a square constellation; order is 'gray' or 'bin'."""
    points = _square(M, order)
    return np.asarray(points[_symbols(x, len(points))])


@builtin()
def qamdemod(y: Value, M: Value, order: Value = "gray") -> Result:
    """qamdemod(y, M, order): the symbol of the nearest point of qammod."""
    points, values = _square(M, order), finite(as_numbers(y), "y")
    check_size(values.size, len(points))
    return np.asarray(abs(values[..., None] - points).argmin(-1))
