"""Seeded calls of each function that Octave has or can compose.

A sweep is a line of MATLAB over the variables of `draw`. Several lines are several call forms.
"""

import numpy as np
from scipy import signal


def draw(rng):
    """Ordinary inputs, none of them made by the toolbox."""
    n = int(rng.integers(2, 7))
    edges = np.cumsum(rng.uniform(1, 3, 5))
    edges = edges[:4] / edges[4]
    b, a = signal.cheby1(n, 1, rng.uniform(0.25, 0.7))
    z, p, k = signal.ellip(2 * (n // 2) + 2, 1, 40, rng.uniform(0.25, 0.7), output="zpk")
    bs, As = signal.cheby2(n | 1, 30, rng.uniform(0.5, 3), analog=True)
    return {
        "n": n,
        "m": 2 * int(rng.integers(8, 20)),
        "L": int(rng.integers(5, 40)),
        "Rp": rng.uniform(0.1, 2),
        "Rs": rng.uniform(30, 70),
        "e": edges,
        **dict(zip(("w1", "w2", "w3", "w4"), edges)),
        "b": b,
        "a": a,
        "c": rng.normal(size=len(a)),
        "bs": bs,
        "as": As,
        "z": np.c_[z],
        "p": np.c_[p],
        "k": k,
        "sos": signal.zpk2sos(z, p, k),
        "fs": rng.uniform(2, 20),
        "x": rng.normal(size=120),
        "X": rng.normal(size=(60, 3)),
        "t": np.sort(rng.uniform(-9, 9, 40)),
    }


def _orders(name):
    pairs = ("w1, w2", "w3, w2", "[w2 w3], [w1 w4]", "[w1 w4], [w2 w3]")
    return [f"[n, Wn] = {name}({x}, Rp, Rs{s})" for x in pairs for s in ("", ", 's'")]


def _designs(name, levels):
    bands = ("w2", "w3, 'high'", "[w1 w3]", "[w2 w4], 'stop'", "fs, 's'", "[1 fs], 'stop', 's'")
    calls = [f"{name}(n, {levels}{band})" for band in bands]
    return [f"{outputs} = {call}" for call in calls for outputs in ("[b, a]", "[z, p, k]")]


_WINDOWS = "rectwin boxcar bartlett triang hann hanning hamming blackman blackmanharris nuttallwin"
_WINDOWS += " barthannwin flattopwin gausswin tukeywin chebwin"

LINES = [
    *(x for name in ("buttord", "cheb1ord", "cheb2ord", "ellipord") for x in _orders(name)),
    *_designs("butter", ""),
    *_designs("cheby1", "Rp, "),
    *_designs("cheby2", "Rs, "),
    *_designs("ellip", "Rp, Rs, "),
    *(f"w = {name}(L)" for name in _WINDOWS.split()),
    *(f"w = {name}(L, 'periodic')" for name in ("hann", "hanning", "hamming", "blackman")),
    *"""
    [b, a] = besself(n, fs)
    [z, p, k] = buttap(n)
    [z, p, k] = cheb1ap(n, Rp)
    [z, p, k] = cheb2ap(n, Rs)
    [z, p, k] = ellipap(n, Rp, Rs)
    [z, p, k] = besselap(n)
    [b, a] = lp2lp(bs, as, fs)
    [b, a] = lp2hp(bs, as, fs)
    [b, a] = lp2bp(bs, as, fs, 2)
    [b, a] = lp2bs(bs, as, fs, 2)
    [b, a] = bilinear(bs, as, fs)
    [b, a] = bilinear(bs, as, fs, 0.3)
    [z, p, k] = bilinear(z - 1, p - 1, k, fs)
    [b, a] = impinvar(bs, as, fs)
    [b, a] = impinvar(1, as)
    [sos, g] = zp2sos(z, p, k)
    [sos, g] = tf2sos(c, a)
    [b, a] = sos2tf(sos, k)
    [z, p, k] = sos2zp(sos)
    [A, B, C, D] = sos2ss(sos)
    [b, a] = zp2tf(z, p, k)
    [z, p, k] = tf2zp(bs, as)
    [z, p, k] = tf2zpk(c(2:end), a)
    [A, B, C, D] = tf2ss(bs, as)
    [A, B, C, D] = zp2ss(z, p, k)
    [b, a] = ss2tf(X(1:3, :), X(4:6, 1), X(7, :), k)
    [z, p, k] = ss2zp(X(1:3, :), X(4:6, 1), X(7, :), 1)
    y = cplxpair([p; 0.5; z])
    r = roots(c)
    y = poly(p)
    y = polyval(c, X)
    y = conv(x, c)
    y = conv(x, c, 'same')
    [q, r] = deconv(x(1:12), a)
    [r, p, k] = residue(bs, as)
    [r, p, k] = residuez([c 1 2], a)
    b = fir1(m, w2)
    b = fir1(m, w3, 'high')
    b = fir1(m, [w1 w3], 'stop')
    b = fir1(m, [w2 w4], 'bandpass', 1 + x(1:m + 1) / 9, 'noscale')
    b = fir2(m, [0 w1 w3 1], [1 1 0 0])
    b = firls(m, [0 w2 w3 1], [1 1 0 0], [1 fs])
    b = firls(m, [0 e 1], [0 0 1 0.5 0 0])
    b = firpm(m, [0 w2 w2 + 0.1 1], [1 1 0 0], [1 fs])
    b = firpm(m + 1, [0.1 1], [1 1], 'hilbert')
    b = remez(m, [0 w2 w2 + 0.1 1], [0 0 1 1])
    [n, Wn, beta] = kaiserord([w1 w2], [1 0], [0.05 0.001])
    w = kaiser(L, fs)
    w = chebwin(L, Rs)
    w = tukeywin(L, w2)
    [h, w] = freqz(b, a)
    [h, f] = freqz(sos, L, 'whole', fs)
    h = freqz(b, a, t)
    h = freqs(bs, as, t)
    [gd, w] = grpdelay(c, a, L)
    [gd, w] = grpdelay(b, a, L)
    [h, t] = impz(b, a, L, fs)
    [h, t] = stepz(b, a, L)
    y = pow2db(abs(x))
    y = db2pow(x)
    y = mag2db(abs(x))
    y = db2mag(x)
    [y, zf] = filter(b, a, x, c(2:end))
    y = filter(b, a, X, [], 2)
    z = filtic(b, a, x(1:2), x(3:4))
    y = filtfilt(b, a, x)
    y = filtfilt(b, a, X)
    y = sosfilt(sos, x)
    y = fftfilt(c, x)
    y = upsample(X, n, 1)
    y = downsample(x, n, 1)
    y = decimate(x, 2)
    y = detrend(X)
    y = medfilt1(x, n)
    [r, lags] = xcorr(x, x(1:L))
    r = xcorr(x, n, 'unbiased')
    y = cconv(x, c, L)
    [a, e] = levinson(0.8 .^ (0:n) + [1 zeros(1, n)] * w1)
    y = hilbert(x)
    y = resample(x, 3, n + 2)
    [a, g] = lpc(x, n)
    [pxx, w] = pwelch(x)
    [pxx, f] = pwelch(x, L, 2, 64, fs)
    y = convmtx(c, n)
    y = convmtx(z, n)
    y = buffer(x, L)
    y = buffer(x, L, 2)
    y = buffer(x, L, 2, 'nodelay')
    y = dftmtx(n)
    y = sinc(t)
    y = square(t, 100 * w2)
    y = sawtooth(t, w2)
    y = chirp(t, w1, 2, fs)
    [pxx, f] = periodogram(x, 1 + x.^2, 128, fs)
    """.strip().split("\n    "),
]


def function_of(line):
    return line.partition(" = ")[2].partition("(")[0]


SWEPT = set(map(function_of, LINES))
