"""Probability distributions: densities, cumulative probabilities, their inverses, and draws."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ...._calling.arguments import Array
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_array, as_reals, check_size, flat, is_true, shape_of
from ..._syntax.source import ScriptError
from ..numbers.arguments import dimensions, floated
from ..numbers.randomness import _Stream
from ..numbers.readers import broadcast, counted, finite, real_vector, same_length, square
from ..registry import Result, choice, topic

builtin = partial(topic("Distributions"), keeps_class=True)


class _Family(NamedTuple):
    title: str
    parameters: str
    scipy_name: str
    in_scipy: Callable[..., tuple[Any, ...]]  # SciPy's shapes, location and scale
    defaults: tuple[float, ...] = ()


FAMILIES = {
    "norm": _Family("normal", "mu sigma", "norm", lambda mu, sigma: (mu, sigma), (0, 1)),
    "unif": _Family("uniform", "a b", "uniform", lambda a, b: (a, b - a), (0, 1)),
    "exp": _Family("exponential", "mu", "expon", lambda mu: (0, mu), (1,)),
    "rayl": _Family("Rayleigh", "b", "rayleigh", lambda b: (0, b), (1,)),
    "logn": _Family("lognormal", "mu sigma", "lognorm", lambda m, s: (s, 0, np.exp(m)), (0, 1)),
    "wbl": _Family("Weibull", "a b", "weibull_min", lambda a, b: (b, 0, a), (1, 1)),
    "gam": _Family("gamma", "a b", "gamma", lambda a, b: (a, 0, b), (1,)),
    "beta": _Family("beta", "a b", "beta", lambda a, b: (a, b)),
    "chi2": _Family("chisquare", "nu", "chi2", lambda nu: (nu,)),
    "t": _Family("t", "nu", "t", lambda nu: (nu,)),
    "f": _Family("F", "nu1 nu2", "f", lambda first, second: (first, second)),
    "bino": _Family("binomial", "n p", "binom", lambda n, p: (n, p)),
    "poiss": _Family("Poisson", "lambda", "poisson", lambda rate: (rate,)),
    "geo": _Family("geometric", "p", "geom", lambda p: (p, -1)),
    "unid": _Family("discrete uniform", "n", "randint", lambda n: (1, n + 1)),
}
_KINDS = {"pdf": "the density", "cdf": "the cumulative probability", "inv": "the quantile"}
_LARGEST_COUNT = 1e15  # SciPy's search for a discrete quantile does not end far above this


def _parameters(family: _Family, values: Sequence[Value]) -> list[Array]:
    names = family.parameters.split()
    missing = len(names) - len(values)
    if not 0 <= missing <= len(family.defaults):
        raise ScriptError(f"The parameters are {' and '.join(names)}; got {len(values)}.")
    defaults = map(float, family.defaults[len(family.defaults) - missing :])
    return [as_reals(x) for x in (*values, *defaults)]


def _evaluated(family: _Family, method: str, x: Array, parameters: Sequence[Array]) -> Array:
    from scipy import stats

    law = getattr(stats, family.scipy_name)
    x, *parameters = broadcast(x, *parameters)
    is_discrete = hasattr(law, "pmf")
    if is_discrete:
        parameters = [np.where(abs(p) > _LARGEST_COUNT, np.nan, p) for p in parameters]
    shapes = family.in_scipy(*parameters)
    result = getattr(law, "pmf" if is_discrete and method == "pdf" else method)(x, *shapes)
    if is_discrete and method == "ppf":  # SciPy's quantile of 0 lies below the support
        result = np.maximum(result, law.support(*shapes)[0])
    return np.asarray(result, float)


def _function(family: _Family, kind: str) -> Callable[..., Result]:
    def body(x: Value, *values: Value) -> Result:
        method = "ppf" if kind == "inv" else kind
        if kind == "cdf" and values and isinstance(values[-1], str):
            method, values = choice(values[-1], "upper") and "sf", values[:-1]
        return floated(_evaluated(family, method, as_reals(x), _parameters(family, values)), x)

    return body


def _drawn(family: _Family, parameters: Sequence[Array], stream: _Stream) -> Array:
    """One draw for each set of parameters, or NaN where these are not valid."""
    from scipy import stats

    law, result = getattr(stats, family.scipy_name), np.full(parameters[0].shape, np.nan)
    most = _LARGEST_COUNT if hasattr(law, "pmf") else np.finfo(float).max
    valid = np.logical_and.reduce([abs(p) <= most for p in parameters])
    valid &= ~np.isnan(law.support(*family.in_scipy(*parameters))[0])
    if valid.any():
        shapes = family.in_scipy(*(p[valid] for p in parameters))
        if family.scipy_name in ("binom", "randint"):
            shapes = tuple(np.asarray(x, int) if np.all(x % 1 == 0) else x for x in shapes)
        result[valid] = law.rvs(*shapes, size=valid.sum(), random_state=stream.generator)
    return result


def _drawing(family: _Family) -> Callable[..., Result]:
    def body(*values: Value, scope: Scope) -> Result:
        count, stream = len(family.parameters.split()), scope.session.kept(_Stream)
        if len(values) < count:
            raise ScriptError(f"Not enough input arguments; it needs {count}.")
        parameters = broadcast(*_parameters(family, values[:count]))
        shape = dimensions(values[count:]) if values[count:] else parameters[0].shape
        if parameters[0].shape not in (shape, (1, 1)):
            raise ScriptError(f"The parameters must be scalars or of the size {list(shape)}.")
        if family.title == "normal":  # from the stream of randn, and without loading SciPy
            z, mu, sigma = broadcast(stream.normal(shape), *parameters)
            return np.where(sigma >= 0, mu + sigma * z, np.nan)
        return _drawn(family, broadcast(np.zeros(shape), *parameters)[1:], stream)

    return body


def _by_name(kind: str) -> Callable[..., Result]:
    def body(name: Value, *values: Value, scope: Scope) -> Result:
        known = {x.title.lower(): x for x in FAMILIES.values()} | FAMILIES
        family = known[choice(name, *known)]
        if kind == "rnd":
            return _drawing(family)(*values, scope=scope)
        if not values:
            raise ScriptError("Not enough input arguments; it needs 2.")
        return _function(family, kind)(*values)

    return body


for _prefix, _family in FAMILIES.items():
    _names, _of = ", ".join(_family.parameters.split()), f"the {_family.title} distribution"
    for _kind, _what in _KINDS.items():
        _help = f"{_prefix}{_kind}(x, {_names}): {_what} of {_of}."
        builtin(_prefix + _kind, help=_help)(_function(_family, _kind))
    _help = f"{_prefix}rnd({_names}, rows, columns): draws from {_of}."
    builtin(f"{_prefix}rnd", help=_help)(_drawing(_family))
for _name, _kind in {"pdf": "pdf", "cdf": "cdf", "icdf": "inv", "random": "rnd"}.items():
    builtin(_name, help=f"{_name}('normal', ...): norm{_kind}(...), and so on.")(_by_name(_kind))


def _spread(sigma: Value, count: int) -> tuple[Array, Array]:
    """The variances and principal axes of a covariance matrix, or of a row of variances."""
    is_row = shape_of(sigma) == (1, count)
    matrix = finite(as_reals(np.diag(flat(as_reals(sigma))) if is_row else square(sigma)), "Sigma")
    if len(matrix) != count or not count:
        raise ScriptError(f"Sigma must be {count}x{count}; got {len(matrix)}x{len(matrix)}.")
    variances, axes = np.linalg.eigh(matrix)
    if not np.allclose(matrix, matrix.T) or variances[0] < -1e-10 * variances[-1]:
        raise ScriptError("Sigma must be symmetric and positive semidefinite.")
    return variances.clip(0), axes


@builtin()
def mvnrnd(mu: Value, sigma: Value, n: Value = 1.0, *, scope: Scope) -> Result:
    """mvnrnd(mu, Sigma, n): draws n rows from a multivariate normal distribution."""
    centre = real_vector(mu, "mu")
    variances, axes = _spread(sigma, len(centre))
    z = scope.session.kept(_Stream).normal(dimensions([n, float(len(centre))]))
    return np.asarray(centre + z * np.sqrt(variances) @ axes.T)


@builtin()
def mvnpdf(X: Value, mu: Value = 0.0, sigma: Value | None = None) -> Result:
    """mvnpdf(X, mu, Sigma): the multivariate normal density at each row of X."""
    offsets = np.subtract(*broadcast(as_reals(X), as_reals(mu)))
    if offsets.ndim > 2:
        raise ScriptError("X and mu must be rows or matrices.")
    count = offsets.shape[1]
    variances, axes = _spread(np.ones((1, count)) if sigma is None else sigma, count)
    exponents = ((offsets @ axes) ** 2 / variances).sum(axis=1, keepdims=True)
    return np.asarray(np.exp(-exponents / 2) / np.sqrt(np.prod(2 * np.pi * variances)))


@builtin()
def randsample(
    n: Value, k: Value, replace: Value = False, w: Value | None = None, *, scope: Scope
) -> Result:
    """randsample(n, k, replace, w): draws k of 1:n, or of a vector; w weighs, with replacement."""
    is_count = shape_of(n) == (1, 1)
    items = np.arange(1.0, counted(n, "n") + 1) if is_count else flat(as_array(n))
    again, stream = is_true(replace), scope.session.kept(_Stream)
    count = counted(k, "k", 0, None if again and len(items) else len(items))
    weights = np.ones(len(items)) if w is None else real_vector(w, "w")
    same_length(items, weights, "The population and w")
    if (w is not None and not again) or (weights < 0).any() or not weights.sum() > 0:
        raise ScriptError("The weights need replacement, and must be positive or 0, not all 0.")
    check_size(1, count)
    if again:
        places = np.searchsorted(np.cumsum(weights)[:-1] / weights.sum(), stream.uniform([count]))
    else:
        places = np.argsort(stream.uniform([len(items)]))[:count]
    return np.asarray(items[places]).reshape((-1, 1) if is_count or shape_of(n)[0] > 1 else (1, -1))
