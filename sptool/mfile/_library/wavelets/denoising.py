"""Denoising by thresholds on wavelet coefficients, and signals to try it on.

The rules and the signals are Donoho and Johnstone's (Biometrika 81, 1994; JASA 90, 1995). The
empirical Bayes rule is Johnstone and Silverman's (Annals of Statistics 33, 2005).
"""

from __future__ import annotations

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_number, as_numbers, as_reals, check_size, flat
from ..._syntax.source import ScriptError
from ..numbers.arguments import wholes
from ..numbers.readers import counted, library, named, optional, positive, real_vector, same_length
from ..registry import Result, choice, topic
from .discrete import MOST_LEVELS, Bank, Levels

builtin = topic("Wavelets")
_RULES = "rigrsure", "heursure", "sqtwolog", "minimaxi"
_METHODS = {
    "Bayes": "bayes",
    "SURE": "rigrsure",
    "Minimax": "minimaxi",
    "UniversalThreshold": "sqtwolog",
}
_QUARTILE = 0.6745  # of the normal distribution
_PLACES = np.array([0.1, 0.13, 0.15, 0.23, 0.25, 0.4, 0.44, 0.65, 0.76, 0.78, 0.81])
_STEPS = [4, -5, 3, -4, 5, -4.2, 2.1, 4.3, -3.1, 2.1, -4.2]
_HEIGHTS = [4, 5, 3, 4, 5, 4.2, 2.1, 4.3, 3.1, 5.1, 4.2]
_WIDTHS = np.array([5, 5, 6, 10, 10, 30, 10, 10, 5, 8, 5]) / 1000
_SIGNALS = {
    "blocks": lambda t: (1 + np.sign(t[:, None] - _PLACES)) / 2 @ _STEPS,
    "bumps": lambda t: (1 + abs(t[:, None] - _PLACES) / _WIDTHS) ** -4 @ _HEIGHTS,
    "heavy sine": lambda t: 4 * np.sin(4 * np.pi * t) - np.sign(t - 0.3) - np.sign(0.72 - t),
    "doppler": lambda t: np.sqrt(t * (1 - t)) * np.sin(2 * np.pi * 1.05 / (t + 0.05)),
    "quadchirp": lambda t: np.sin(np.pi / 3 * len(t) * t**3),
    "mishmash": lambda t: np.sin(np.pi * len(t) * np.array([t**3 / 3, 0.6902 * t, t**2 / 8])).sum(
        0
    ),
}


@builtin()
def wnoise(which: Value, n: Value, *options: Value, scope: Scope, nargout: int) -> Result:
    """[x, noisy] = wnoise('doppler', n, deviation, seed): a test signal of 2^n samples.

    The others are 'blocks', 'bumps', 'heavy sine', 'quadchirp' and 'mishmash'; or 1 to 6. x is
    scaled to the standard deviation, and the noise has 1.
    """
    if not isinstance(which, str):
        which = list(_SIGNALS)[counted(which, "The signal's number", 1, 6) - 1]
    count, (deviation, seed) = 2 ** counted(n, "n", 1, 27), optional(options, 2)
    check_size(count, len(_PLACES))
    x = _SIGNALS[choice(which, *_SIGNALS)](np.linspace(0, 1, count))
    if deviation is not None:
        x = x * positive(deviation, "The deviation") / x.std(ddof=1)
    if seed is not None:
        library(scope, "rng", seed, count=0)
    return (x, x + as_numbers(library(scope, "randn", 1, count)[0])) if nargout > 1 else (x,)


def _threshold(x: Array, rule: str) -> float:
    """For noise of deviation 1."""
    n, universal = len(x), float(np.sqrt(2 * np.log(len(x))))
    if rule == "minimaxi":
        return float(0.3936 + 0.1829 * np.log2(n)) if n > 32 else 0.0
    is_sparse = (x @ x - n) / n < np.log2(n) ** 1.5 / np.sqrt(n)
    if rule == "sqtwolog" or (rule == "heursure" and is_sparse):
        return universal
    squares, counts = np.sort(x**2), np.arange(1, n + 1)
    risks = np.cumsum(squares) + (n - counts) * squares - 2 * counts  # Stein's, less a constant
    best = float(np.sqrt(squares[risks.argmin()]))
    return min(best, universal) if rule == "heursure" else best


@builtin()
def thselect(x: Value, rule: Value) -> Result:
    """thselect(x, rule): a threshold by 'rigrsure', 'heursure', 'sqtwolog' or 'minimaxi'."""
    return _threshold(real_vector(x, "x"), choice(rule, *_RULES))


def _shrunk(x: Array, threshold: float, is_soft: bool) -> Array:
    return np.where(abs(x) > threshold, x - is_soft * threshold * np.sign(x), 0)


def _deviation(details: Array) -> float:
    return float(np.median(abs(details))) / _QUARTILE


@builtin()
def wnoisest(C: Value, L: Value, n: Value = 1.0) -> Result:
    """wnoisest(C, L, levels): the noise's deviation at each level, from the details' median."""
    levels = Levels.read(C, L)
    return np.array([_deviation(levels.parts[-levels.level(float(x))]) for x in wholes(n)])


@builtin()
def wthcoef(kind: Value, C: Value, L: Value, *options: Value) -> Result:
    """wthcoef('d', C, L, levels), wthcoef('a', C, L): C with these parts set to 0.

    wthcoef('t', C, L, levels, thresholds, 's' or 'h') shrinks them.
    """
    levels, word = Levels.read(C, L), choice(kind, "a", "d", "t")
    if len(options) != (needed := {"a": 0, "d": 1, "t": 3}[word]):
        raise ScriptError(f"'{word}' takes {needed + 3} arguments; got {len(options) + 3}.")
    places = [-levels.level(float(x)) for x in wholes(options[0])] if options else [0]
    limits = flat(as_reals(options[1])) if word == "t" else np.full(len(places), np.inf)
    same_length(np.array(places), limits, "The levels and the thresholds")
    is_soft = word == "t" and choice(options[2], "s", "h") == "s"
    for place, limit in zip(places, limits):
        levels.parts[place] = _shrunk(levels.parts[place], limit, is_soft)
    return levels.packed()[0]


def _tail(m: Array, x: Array) -> Array:
    """The integral from m > 0 on of the quasi-Cauchy prior times the likelihood of x > 0."""
    from scipy.special import erfcx, ndtr

    bell = np.exp(-((x - m) ** 2) / 2)
    rest = (m * x - 1) * erfcx(m / np.sqrt(2)) / 2 - x / np.sqrt(2 * np.pi)
    return np.asarray((ndtr(x - m) + bell * rest) / x**2 / np.sqrt(2 * np.pi))


def posterior_medians(details: Array) -> Array:
    """For noise of deviation 1. The prior is 0 or quasi-Cauchy, in the likeliest shares."""
    from scipy.optimize import brentq

    def densities(x: Array) -> tuple[Array, Array]:  # of noise alone, and with a signal
        root = np.sqrt(2 * np.pi)
        return np.exp(-(x**2) / 2) / root, -np.expm1(-(x**2) / 2) / x**2 / root

    def slope(share: float) -> float:  # of the likelihood's logarithm
        return float(np.sum((mixed - noise) / ((1 - share) * noise + share * mixed)))

    x = abs(details).clip(1e-3, 1e100)
    noise, mixed = densities(x)
    edge = np.sqrt(2 * np.log([max(len(x), 2)]))  # the threshold may not exceed the universal one
    quiet, loud = densities(edge)
    least = min((quiet / (2 * _tail(0 * edge, edge) - loud + quiet)).item(), 1.0)
    share = 1.0 if slope(1) >= 0 else least if slope(least) <= 0 else brentq(slope, least, 1)
    half = ((1 - share) * noise / share + mixed) / 2
    low, high = np.zeros(len(x)), x
    for _ in range(52):
        middle = (low + high) / 2
        is_below = _tail(middle, x) > half
        low, high = np.where(is_below, middle, low), np.where(is_below, high, middle)
    return np.asarray(np.sign(details) * low)


def _denoised(
    levels: Levels, bank: Bank, rule: str, is_soft: bool, scaling: str
) -> tuple[Array, ...]:
    whole, finest = np.concatenate(levels.parts), _deviation(levels.parts[-1])
    for place, details in enumerate(levels.parts[1:], 1):
        scale = {"one": 1.0, "sln": finest, "mln": _deviation(details)}[scaling]
        if scale <= 1e-12 * abs(details).max():  # there is no noise
            continue
        if rule == "bayes":
            levels.parts[place] = scale * posterior_medians(details / scale)
        else:
            limit = _threshold(details / scale if rule.endswith("sure") else whole, rule)
            levels.parts[place] = _shrunk(details, scale * limit, is_soft)
    return levels.approximation(0, bank), *levels.packed()


@builtin()
def wden(
    x: Value, rule: Value, kind: Value, scaling: Value, n: Value, wavelet: Value, *, scope: Scope
) -> Result:
    """[y, C, L] = wden(x, rule, 's' or 'h', scaling, n, wavelet): denoises by a rule of thselect.

    The noise's deviation is 'one', 'sln' from the finest level, or 'mln' from each level.
    """
    real_vector(x, "x", 2)
    bank = Bank([wavelet], scope)
    levels = Levels.of_signal(x, counted(n, "The level", 1, MOST_LEVELS), bank)
    is_soft, scale = choice(kind, "s", "h") == "s", choice(scaling, "one", "sln", "mln")
    return _denoised(levels, bank, choice(rule, *_RULES), is_soft, scale)


@builtin()
def wdenoise(x: Value, *options: Value, scope: Scope) -> Result:
    """wdenoise(x, level, name, value, ...): denoises a vector, by default by empirical Bayes.

    The options are 'Wavelet', 'ThresholdRule', 'NoiseEstimate' and 'DenoisingMethod', which is
    'Bayes', 'SURE', 'Minimax' or 'UniversalThreshold'.
    """
    rest, found = named(options, "Wavelet", "DenoisingMethod", "ThresholdRule", "NoiseEstimate")
    (n,), count = optional(rest, 1), len(real_vector(x, "x", 2))
    name = found.get("Wavelet", "sym4")
    usual = max(as_number(library(scope, "wmaxlev", count, name)[0]), 1.0)
    depth = counted(usual if n is None else n, "The level", 1, count.bit_length() - 1)
    rule = _METHODS[choice(found.get("DenoisingMethod", "Bayes"), *_METHODS)]
    kinds = ["Median"] if rule == "bayes" else ["Soft", "Hard"]
    is_soft = choice(found.get("ThresholdRule", kinds[0]), *kinds) == "Soft"
    scalings = {"LevelIndependent": "sln", "LevelDependent": "mln"}
    scaling = scalings[choice(found.get("NoiseEstimate", "LevelIndependent"), *scalings)]
    bank = Bank([name], scope)
    return _denoised(Levels.of_signal(x, depth, bank), bank, rule, is_soft, scaling)[0]
