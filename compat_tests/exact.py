"""Reference results from mpmath, by other routes than the toolbox takes.

The inputs are doubles, taken as exact.
"""

import mpmath as mp
import numpy as np

mp.mp.dps = 60


def _numbers(values):
    return np.array([mp.mpf(float(x)) for x in values], object)


def _power(terms, exponent):
    result = np.array([mp.mpf(1)], object)
    for _ in range(exponent):
        result = np.convolve(result, terms)
    return result


def substituted(b, a, top, bottom):
    """b/a at s = top/bottom, summed term by term; without leading zeros, the denominator monic."""
    order = max(len(b), len(a)) - 1
    top, bottom = np.array(top, object), np.array(bottom, object)
    powers = [np.convolve(_power(top, k), _power(bottom, order - k)) for k in range(order + 1)]
    num, den = (sum(power * x for x, power in zip(_numbers(p)[::-1], powers)) for p in (b, a))
    num, den = (p[np.flatnonzero(p != 0)[0] :] for p in (num, den))
    return num / den[0], den / den[0]


def bilinear(b, a, fs):
    c = 2 * mp.mpf(fs)
    return substituted(b, a, [c, -c], [1, 1])


def lp2(kind, b, a, centre, width=None):
    centre = mp.mpf(centre)
    top, bottom = ([1, 0, centre**2], [0, mp.mpf(width), 0]) if width else ([1, 0], [0, centre])
    return substituted(b, a, *((top, bottom) if kind in ("lp", "bp") else (bottom, top)))


def _from_roots(roots):
    result = np.array([mp.mpf(1)], object)
    for root in roots:
        result = np.convolve(result, np.array([1, -root], object))
    return result


def _real(values):
    return np.array([mp.re(x) for x in values], object)


def impinvar(b, a, fs):
    """By partial fractions, for a strictly proper filter with distinct poles."""
    with mp.workdps(250):
        b, a, period = list(_numbers(b)), list(_numbers(a)), 1 / mp.mpf(fs)
        slope = [x * (len(a) - 1 - k) for k, x in enumerate(a[:-1])]
        size = mp.root(abs(a[-1] / a[0]), len(a) - 1)
        poles = [size * mp.mpc(x) for x in np.roots([float(x / size**k) for k, x in enumerate(a)])]
        for _ in range(8):
            poles = [p - _value(a, p) / _value(slope, p) for p in poles]
        digital = [mp.exp(p * period) for p in poles]
        bz = sum(
            _from_roots(digital[:k] + digital[k + 1 :]) * (period * _value(b, p) / _value(slope, p))
            for k, p in enumerate(poles)
        )
        return _real(bz), _real(_from_roots(digital))


def _value(terms, x):
    total = 0
    for term in terms:
        total = total * x + term
    return total


def ellipap(n, Rp, Rs):
    """The zeros and poles above the real axis or on it, by complex elliptic functions."""
    ripple, floor = (mp.sqrt(mp.mpf(10) ** (mp.mpf(level) / 10) - 1) for level in (Rp, Rs))
    m1 = (ripple / floor) ** 2
    m = mp.mfrom(q=mp.exp(-mp.pi * mp.ellipk(1 - m1) / mp.ellipk(m1) / n))
    K = mp.ellipk(m)
    shift = K * mp.ellipf(mp.atan(1 / ripple), 1 - m1) / (n * mp.ellipk(m1))
    places = [K * odd / n for odd in range(1, n + 1, 2)]
    zeros = [1j / (mp.sqrt(m) * mp.ellipfun("cd", u, m)) for u in places[: n // 2]]
    return zeros, [1j * mp.ellipfun("cd", u - 1j * shift, m) for u in places]


def grpdelay(b, a, frequencies):
    def delay(terms, w):
        parts = [x * mp.expj(-k * mp.mpf(float(w))) for k, x in enumerate(_numbers(terms))]
        return mp.re(sum(k * part for k, part in enumerate(parts)) / sum(parts))

    return np.array([delay(b, w) - delay(a, w) for w in frequencies], object)


def error(got, want):
    """The largest difference, relative to the largest entry. Missing leading entries are zeros."""
    got = np.concatenate([np.zeros(max(len(want) - len(got), 0)), got])
    want = [0] * (len(got) - len(want)) + list(want)
    if not np.isfinite(got).all():
        return np.inf
    return float(
        max(abs(mp.mpmathify(x.item()) - y) for x, y in zip(got, want)) / max(map(abs, want))
    )


def root_error(got, want):
    """The largest relative distance from a wanted root to the nearest one found."""
    return float(max(min(abs(complex(x) - y) for x in got) / abs(y) for y in want))
