import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sptool as sp
from tests.support import (
    FAMILIES,
    close,
    design,
    rising_edges,
    seeded,
    state_response,
    zpk_response,
)

W = np.linspace(0.05, 3, 25)
MAPS = {
    "lp2lp": ((2.5,), lambda s: s / 2.5),
    "lp2hp": ((2.5,), lambda s: 2.5 / s),
    "lp2bp": ((2.5, 0.7), lambda s: (s * s + 6.25) / (0.7 * s)),
    "lp2bs": ((2.5, 0.7), lambda s: 0.7 * s / (s * s + 6.25)),
}


@pytest.mark.parametrize("name", MAPS)
@pytest.mark.parametrize("family", FAMILIES)
def test_lp2_substitutes_for_s_in_both_forms(name, family):
    frequencies, mapping = MAPS[name]
    z, p, k = design(family, 3, 1, "s", nargout=3)
    want = zpk_response(z, p, k, mapping(1j * W))
    bt, at = getattr(sp, name)(*sp.zp2tf(z, p, k), *frequencies)
    assert bt[0] != 0 and at[0] == 1
    close(sp.freqs(bt, at, W), want)
    A, B, C, D = getattr(sp, name)(*sp.zp2ss(z, p, k), *frequencies)
    close(state_response(A, B, C, D, 1j * W), want, floor=0.01)


@pytest.mark.parametrize("prewarp", [(), (1.3,)])
def test_bilinear_is_one_filter_in_three_forms(prewarp):
    z, p, k = sp.ellip(5, 1, 40, 6, "s")
    c = 2 * np.pi * 1.3 / np.tan(np.pi * 1.3 / 4) if prewarp else 8
    want, x = zpk_response(z, p, k, 1j * c * np.tan(W / 2)), np.exp(1j * W)
    num, den = sp.bilinear(*sp.zp2tf(z, p, k), 4, *prewarp)
    zd, pd, kd = sp.bilinear(z, p, k, 4, *prewarp)
    A, B, C, D = sp.bilinear(*sp.zp2ss(z, p, k), 4, *prewarp)
    for got in (sp.freqz(num, den, W), zpk_response(zd, pd, kd, x), state_response(A, B, C, D, x)):
        close(got, want, 1e-11)
    assert zd[-1] == -1


def test_rows_and_columns_decide_before_the_number_of_outputs():
    close(sp.bilinear([[-1], [-2]], [[-3], [-4]], 1, 1), [1 / 3, 0])
    close(
        sp.bilinear([[1, 2]], [[1, 3]], 1, 0.2), sp.bilinear([1, 2], [1, 3], 1, 0.2, nargout=2)[0]
    )
    with pytest.raises(sp.SptoolError, match="cannot tell"):
        sp.bilinear([[1, 2]], [[1], [3]], 1, 0.2, nargout=2)


@pytest.mark.parametrize(
    ("b", "a", "response"),
    [
        (1, [1, 0], lambda t: 1 + 0 * t),
        (2, [1, 0, 0, 0], lambda t: t**2),
        (1, [1, 2, 1], lambda t: t * np.exp(-t)),
        ([1, 0], [1, 0, 4], lambda t: np.cos(2 * t)),
        (1, [1, 1, 0], lambda t: 1 - np.exp(-t)),
        (1, [1, 1 - 1j], lambda t: np.exp((1j - 1) * t)),
        ([1, 0], [1, 1], lambda t: (t == 0) - np.exp(-t)),
    ],
)
def test_impinvar_samples_the_impulse_response(b, a, response):
    bz, az = sp.impinvar(b, a, 4)
    assert len(bz) == len(az) - (np.size(b) < len(a))
    close(sp.impz(bz, az, 30), response(np.arange(30) / 4) / 4, 1e-11)


@pytest.mark.parametrize(
    "code",
    [
        "lp2lp(1, [1] * 21, 1e20)",
        "lp2hp(1, [1] * 21, 1e-20)",
        "bilinear(1, [1] * 21, 1e20)",
        "impinvar(1, [1] * 21, 1e20)",
        "impinvar(1, [1, -1000], 1)",
    ],
)
def test_a_result_outside_the_range_of_doubles_warns(code):
    with pytest.warns(sp.SptoolWarning, match="outside the range of doubles"):
        exec(code, vars(sp).copy())


@pytest.mark.parametrize("kind", ["lp", "hp", "bp", "bs"])
@seeded
@given(wo=st.floats(0.15, 0.85), edges=rising_edges(2), n=st.integers(1, 4))
def test_a_transformed_lowpass_is_the_direct_design(kind, wo, edges, n):
    wt = edges if kind[0] == "b" else edges[0]
    ftype = {"lp": "low", "hp": "high", "bp": "bandpass", "bs": "stop"}[kind]
    b, a = sp.cheby1(n, 1, wo)
    num, den, top, bottom = getattr(sp, f"iirlp2{kind}")(b, a, wo, wt)
    close((num, den), sp.cheby1(n, 1, wt, ftype, nargout=2), 1e-9)
    close(getattr(sp, f"allpasslp2{kind}")(wo, wt, nargout=2), (top, bottom))
    close(sp.iirftransf(b, a, top, bottom, nargout=2), (num, den))


def test_sections_are_transformed_one_by_one():
    B, A = sp.iirlp2bp(*sp.butter(4, 0.3, "ctf"), 0.3, [0.2, 0.4])
    close(sp.freqz(B, A, "ctf", W), sp.freqz(*sp.butter(4, [0.2, 0.4]), W), 1e-10)


@pytest.mark.parametrize(("function", "centre"), [(sp.iirnotch, 0), (sp.iirpeak, 1)])
@pytest.mark.parametrize("level", [None, 1, -10])
def test_notch_and_peak_have_their_width_at_their_level(function, centre, level):
    b, a = function(0.3, 0.05, level)
    middle = np.arccos(np.cos(0.3 * np.pi) * np.cos(0.025 * np.pi))
    gain = 0.5**0.5 if level is None else 10 ** (-abs(level) / 20)
    w = [middle - 0.025 * np.pi, 0.3 * np.pi, middle + 0.025 * np.pi]
    close(abs(sp.freqz(b, a, w)), [gain, centre, gain])


@pytest.mark.parametrize(
    "call",
    [
        lambda: sp.impinvar(*sp.butter(10, 600 * np.pi, "s"), 48000),
        lambda: sp.bilinear(*sp.butter(10, 100 * np.pi, "s"), 48000),
        lambda: sp.iirlp2lp(*sp.butter(10, 0.3), 0.3, 0.005),
    ],
)
def test_rounding_that_makes_a_stable_filter_unstable_warns(call):
    with pytest.warns(sp.SptoolWarning, match="makes this stable filter unstable"):
        b, a = call()
    assert not sp.isstable(b, a)


@pytest.mark.parametrize("a", [[1, -1], [1, 0], [1, 0, 4], [1, 1, 1, 2]])
def test_a_filter_that_was_not_stable_gives_no_such_warning(a):
    assert not sp.isstable(*sp.bilinear(1, a, 10, nargout=2))
