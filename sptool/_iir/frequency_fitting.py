"""Filters fitted to a complex frequency response."""

import numpy as np

from .._calling import limits
from .._calling.arguments import (
    Arg,
    Array,
    integer,
    is_default,
    refuse_extra,
    scalar,
    split_flags,
    vector,
)
from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.errors import Refusal, show
from .._calling.parameters import Option, Order, Vector
from .._forms.stabilising import stabilised
from .fitting import basic_solution, check_fit_size, read_orders

_HALVINGS = 30
_REWEIGHTINGS = 20
_MARGIN = 1e-7  # of stability: the best stable fit to an unstable response has poles on the border


class _Fit:
    """The data, and the powers of s or 1/z that multiply b and a at each frequency."""

    def __init__(self, h: Array, w: Array, wt: Array, nb: int, na: int, analog: bool, real: bool):
        self.h, self.scale, self.analog, self.real = h, np.sqrt(wt), analog, real
        self.top, self.bottom = (
            np.vander(1j * w, n + 1) if analog else np.exp(-1j * np.outer(w, range(n + 1)))
            for n in (nb, na)
        )

    def least_squares(self, columns: Array, target: Array, scale: Array) -> Array:
        rows = np.column_stack([columns, target]) * scale[:, None]
        rows = np.vstack([rows.real, rows.imag]) if self.real else rows
        sizes = abs(rows[:, :-1]).max(axis=0)  # powers of s differ by many orders of magnitude
        sizes[sizes == 0] = 1
        return np.asarray(basic_solution(rows[:, :-1] / sizes, rows[:, -1]) / sizes)

    def solve(self, h: Array, target: Array, scale: Array) -> tuple[Array, Array]:
        """b and a[1:] that bring B - h (A less its first term) nearest the target."""
        columns = np.column_stack([self.top, -h[:, None] * self.bottom[:, 1:]])
        fit = self.least_squares(columns, target, scale)
        return fit[: self.top.shape[1]], fit[self.top.shape[1] :]

    def linear(self, scale: Array) -> tuple[Array, Array]:
        """Levi, Complex-curve fitting, 1959: the least equation error B - h A."""
        b, tail = self.solve(self.h, self.h * self.bottom[:, 0], scale)
        return b, np.append(1.0, tail)

    def stable(self, a: Array) -> Array:
        return stabilised(a, analog=self.analog, margin=_MARGIN)

    def reweighted(self, a: Array) -> tuple[Array, Array]:
        """The best of Levi's fits when each is weighted by 1/|A| of the last, starting from a.

        Sanathanan and Koerner, 1963. Levi's alone favours the frequencies at which A is large, and
        can be too far off to descend from.
        """
        fits = [(np.zeros(self.top.shape[1]), a)]
        for _ in range(_REWEIGHTINGS):
            below = self.bottom @ a
            if not below.all():
                break
            fits.append((self.least_squares(self.top / below[:, None], self.h, self.scale), a))
            a = self.stable(self.linear(self.scale / abs(below))[1])
        return min(fits, key=lambda fit: self.error(*fit))

    def error(self, b: Array, a: Array) -> float:
        with np.errstate(all="ignore"):
            total = np.sum(abs((self.top @ b / (self.bottom @ a) - self.h) * self.scale) ** 2)
        return float(np.nan_to_num(total, nan=np.inf, posinf=np.inf))

    def descend(
        self, b: Array, a: Array, steps: int, tolerance: float
    ) -> tuple[Array, Array, list[float]]:
        """Damped Gauss-Newton steps on the error B/A - h among stable filters, and each error."""
        errors = [self.error(b, a)]
        for _ in range(steps if errors[0] < np.inf else 0):
            above, below = self.top @ b, self.bottom @ a
            db, da = self.solve(above / below, self.h * below - above, self.scale / abs(below))
            for share in 0.5 ** np.arange(_HALVINGS):
                trial = b + share * db, self.stable(a + share * np.append(0, da))
                if (error := self.error(*trial)) < errors[-1]:
                    break
            else:
                break
            b, a = trial
            errors.append(error)
            if np.linalg.norm(np.append(db, da)) <= tolerance:
                break
        return b, a, errors

    def refined(self, steps: int, tolerance: float, trace: bool) -> tuple[Array, Array]:
        b, a = self.linear(self.scale)
        a = self.stable(a)
        starts = [(b, a), self.reweighted(a)] if steps else [(b, a)]
        ends = [self.descend(*start, steps, tolerance) for start in starts]
        b, a, errors = min(ends, key=lambda end: end[2][-1])
        for step, error in enumerate(errors if trace else []):
            print(f"step {step}: squared error {error:.6g}")
        return b, a


def _fitted(h: Arg, w: Arg, args: tuple[Arg, ...], *, analog: bool) -> tuple[Array, Array]:
    response, frequencies = vector("h", h), vector("w", w, real=True)
    rest, flags = split_flags(args, kind=("real", "complex"), show=("trace",))
    nb, na, wt, steps, tol, *extra = [*rest, None, None, None, None, None]
    refuse_extra(extra)
    nb, na = read_orders(nb, na)
    weights = np.ones(len(response)) if is_default(wt) else vector("wt", wt, real=True)
    for name, values in (("w", frequencies), ("wt", weights)):
        if len(values) != len(response):
            raise Refusal(f"{name} must have {len(response)} entries, like h; got {len(values)}.")
    if weights.min() < 0 or not weights.any():
        raise Refusal(f"wt must hold weights, none negative and not all 0; got {show(wt)}.")
    check_fit_size(len(response), nb + na + 1)
    tolerance = 0.01 if is_default(tol) else scalar("tol", tol)
    if tolerance < 0:
        raise Refusal(f"tol must not be negative; got {show(tol)}.")
    fit = _Fit(response, frequencies, weights, nb, na, analog, flags.get("kind") != "complex")
    if len(rest) < 4 and "show" not in flags:
        return fit.linear(fit.scale)
    count = 30 if is_default(steps) else integer("iter", steps, 0, limits.ITERATIONS)
    return fit.refined(count, tolerance, "show" in flags)


@matlab("b a")
def invfreqz(
    h: Vector, w: Vector, nb: Order, na: Order, *options: Option, nargout: int = INFERRED
) -> Outputs:
    """Digital filter of orders nb and na whose response at w, in rad/sample, is nearest h.

        [b, a] = invfreqz(h, w, nb, na)
        [b, a] = invfreqz(h, w, nb, na, wt)
        [b, a] = invfreqz(h, w, nb, na, wt, iter, tol)
        [b, a] = invfreqz(h, w, nb, na, wt, iter, tol, 'trace')
        [b, a] = invfreqz(h, w, 'complex', nb, na, ...)

    Arguments:
        h: the complex response wanted.
        w: its frequencies in rad/sample, from 0 to pi. With 'complex', the coefficients may be
            complex, and w runs from -pi to pi.
        nb, na: the orders of the numerator and the denominator.
        wt: a weight for the squared error at each of w; by default all 1.
        iter: the most steps of a search among stable filters; [] is 30.
        tol: the search ends when a step would move the coefficients by less than this, 0.01 by
            default. 'trace' prints the error after each step.
    Outputs:
        b, a: numerator and denominator, in powers of 1/z.

    Without iter, the sum of wt*|B - h*A|^2 is made least, which may give an unstable filter. The
    search starts there, and lowers the true error, the sum of wt*|B/A - h|^2.

    >>> [h, w] = freqz([1, 1], [1, -0.5], 8)
    >>> [b, a] = invfreqz(h, w, 1, 1)
    >>> b.round(4), a.round(4)
    (array([1., 1.]), array([ 1. , -0.5]))
    """
    return _fitted(h, w, (nb, na, *options), analog=False)


@matlab("b a")
def invfreqs(
    h: Vector, w: Vector, nb: Order, na: Order, *options: Option, nargout: int = INFERRED
) -> Outputs:
    """Analog filter of orders nb and na whose response at w, in rad/s, is nearest h.

        [b, a] = invfreqs(h, w, nb, na)
        [b, a] = invfreqs(h, w, nb, na, wt)
        [b, a] = invfreqs(h, w, nb, na, wt, iter, tol)
        [b, a] = invfreqs(h, w, nb, na, wt, iter, tol, 'trace')
        [b, a] = invfreqs(h, w, 'complex', nb, na, ...)

    Arguments:
        h: the complex response wanted.
        w: its frequencies in rad/s. With 'complex', the coefficients may be complex, and w should
            cover negative frequencies too.
        nb, na: the orders of the numerator and the denominator.
        wt: a weight for the squared error at each of w; by default all 1.
        iter, tol: the most steps, and the least step, of a search among stable filters, as for
            `invfreqz`.
    Outputs:
        b, a: numerator and denominator, in falling powers of s. a starts with 1.

    Without iter the filter may be unstable, and the high frequencies count most.

    >>> [b, a] = invfreqs([1.5, 1.2 - 0.6j, 0.75 - 0.75j], [0, 1, 2], 0, 1)
    >>> b.round(4), a.round(4)
    (array([3.]), array([1., 2.]))
    """
    return _fitted(h, w, (nb, na, *options), analog=True)
