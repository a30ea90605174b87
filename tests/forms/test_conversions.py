import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sptool as sp
from tests.support import close, design, designs, same_roots, seeded, state_response, zpk_response

W = np.linspace(0.02, 3.1, 30)
X = np.exp(1j * W)
reflections = st.lists(st.floats(-0.9, 0.9).filter(lambda k: abs(k) > 0.01), min_size=1, max_size=8)


@seeded
@given(designs(most=4))
def test_conversions_go_there_and_back(case):
    z, p, k = design(*case, nargout=3)
    b, a = sp.zp2tf(z, p, k)
    want = zpk_response(z, p, k, X)
    sos, g = sp.zp2sos(z, p, k)
    close(sp.sos2tf(sos, g, nargout=2)[0][: len(b)], b)
    same_roots(sp.sos2zp(sos, g, nargout=3)[1], p)
    same_roots(sp.tf2zp(b, a, nargout=3)[1], p, 1e-8)
    close(sp.ss2tf(*sp.tf2ss(b, a), nargout=2), (b, a))
    close(sp.ss2tf(*sp.zp2ss(z, p, k), nargout=2), (b, a))
    close(sp.latc2tf(*sp.tf2latc(b, a), nargout=2), (b, a), 1e-11)
    if abs(p).min() > 0.05:  # nearer the origin, residues in 1/z grow without bound
        close(sp.residuez(*sp.residuez(b, a), nargout=2), (b, a), 1e-8)
    close(sp.residue(*sp.residue(b, a), nargout=2), (b, a), 1e-8)
    close(state_response(*sp.sos2ss(sos, g), X), want, 1e-8, floor=1e-4)
    close(zpk_response(*sp.ss2zp(*sp.zp2ss(z, p, k)), X), want, 1e-8, floor=1e-4)
    close(zpk_response(*sp.tf2zpk(b, a), X), want, 1e-8, floor=1e-4)
    close(sp.freqz(*sp.sos2tf(sp.tf2sos(b, a)), W), want, 1e-8, floor=1e-4)


@pytest.mark.parametrize("order", ["up", "down"])
@pytest.mark.parametrize("scale", ["inf", "two"])
@seeded
@given(designs(most=6))
def test_scaled_sections_have_the_promised_norms(order, scale, case):
    z, p, k = design(*case, nargout=3)
    sos, g = sp.zp2sos(z, p, k, order, scale)
    x = np.exp(-2j * np.pi * np.arange(2**15) / 2**15)
    signal = g * np.ones(len(x))
    for row in sos:
        node = signal / np.polyval(row[:2:-1], x)
        if scale == "two":
            assert np.mean(abs(node) ** 2) == pytest.approx(1, rel=1e-9)
        else:  # MATLAB takes the peak on a grid, which may miss it by a little
            assert 1 - 1e-4 < abs(node).max() < 1.0011
        signal = node * np.polyval(row[2::-1], x)
    close(signal[::500], zpk_response(z, p, k, 1 / x[::500]), 1e-9)


def test_the_order_of_sections_and_the_embedded_gain():
    z, p, k = sp.ellip(6, 1, 40, 0.3)
    up, g = sp.zp2sos(z, p, k)
    assert g == k and (np.diff(up[:, 5]) > 0).all()
    close(sp.zp2sos(z, p, k, "down", nargout=2)[0], up[::-1])
    close(sp.zp2sos(z, p, k)[0, :3], k * up[0, :3])


def test_zeroflag_keeps_opposite_zeros_together():
    z, p, k = sp.butter(3, [0.2, 0.4])
    sos, _ = sp.zp2sos(z, p, k, "up", "none", True)
    assert sos[:, :3].tolist() == [[1, 0, -1]] * 3


@seeded
@given(reflections)
def test_lattices_go_there_and_back(k):
    a, efinal = sp.rc2poly(k, 2)
    back, r0 = sp.poly2rc(a, efinal)
    close(back, k, 1e-8)
    assert r0 == pytest.approx(2)
    for phase in ("min", "max"):
        close(sp.tf2latc(3 * sp.latc2tf(k, phase), phase), k, 1e-8)
    close(sp.tf2latc(*sp.latc2tf(k, "allpole"), nargout=1), k, 1e-8)
    assert sp.isallpass(*sp.latc2tf(k, "allpass", nargout=2))


@pytest.mark.parametrize(
    "poles",
    [
        [-2.0] * 5,
        [-1 + 2j, -1 - 2j] * 3,
        [-0.3] * 3 + [-0.7] * 2 + [-5],
        [-1e-4, -5e-4],
        [-1, -1.0005],
    ],
)
@pytest.mark.parametrize("function", [sp.residue, sp.residuez])
def test_repeated_poles_are_recognised_and_close_ones_kept_apart(poles, function):
    a = sp.poly(poles)
    r, p, k = function([1, 3], a)
    assert len(set(p)) == len(set(poles))
    same_roots(p, poles, 1e-11)
    b, _ = function(r, p, k)
    close(b[-2:] if function is sp.residue else b[:2], [1, 3], 1e-9)


def test_several_outputs_and_inputs():
    b, a = [[0, 2, 3], [1, 2, 1]], [1, 0.4, 1]
    A, B, C, D = sp.tf2ss(b, a)
    close(sp.ss2tf(A, np.column_stack([0 * B, B]), C, np.column_stack([0 * D, D]), 2), b)
    z, p, k = sp.tf2zp(b, a)
    assert z[1, 0] == np.inf
    close(sp.zp2tf(z, p, k), b, 1e-7)


def test_polynomial_arithmetic():
    q, r = sp.deconv([2, 7, 4, 9], [1, 0, 1])
    close(sp.conv(q, [1, 0, 1]) + r, [2, 7, 4, 9])
    assert sp.conv([1, 2, 3, 4], [1, 1], "same").tolist() == [3, 5, 7, 4]
    assert sp.conv([1, 2, 3, 4], [1, 1], "valid").tolist() == [3, 5, 7]
    assert sp.roots([0, 1, -1, 0]).tolist() == [0, 1]
    close(sp.poly([[1, 2], [3, 4]]), [1, -5, -2])
    assert sp.polyval([1, 0], [[3, 5], [7, 9]], [], [1, 2]).tolist() == [[1, 2], [3, 4]]
    assert sp.eqtflength([1, 0, 0], [1, 2, 0], nargout=4)[2:] == (0, 1)
    assert sp.cplxpair([[2, 1j], [1, -1j]]).tolist() == [[1, -1j], [2, 1j]]


def test_outputs_with_one_zero_each_go_there_and_back():
    z, p, k = sp.tf2zp([[1, 2], [0, 3]], [1, 2, 3])
    close(sp.zp2tf(z, p, k), [[0, 1, 2], [0, 0, 3]])


def test_tf2latc_tells_fir_from_iir_by_a_and_the_outputs():
    b = [4, 2, 1]
    for a in ([], 1, [1, 0], [1, 0, 0, 0]):
        close(sp.tf2latc([*b, 0], a), [0.4, 0.25])
        k, v = sp.tf2latc([*b, 0], a)
        assert (k.tolist(), v.tolist()) == ([0, 0], b)
    close(sp.tf2latc(1, [*b, 0]), [0.4, 0.25])
    close(sp.tf2latc(b[::-1], "max"), [0.4, 0.25])
    assert [len([*sp.tf2latc(b, a)]) for a in (1, [1, 0])] == [1, 2]


def test_latc2tf_pads_the_shorter_of_k_and_v():
    close(sp.latc2tf([0.5], [0, 0, 2], nargout=2), ([0, 1, 2], [1, 0.5, 0]))
    close(sp.latc2tf([0.5, 0], 2, nargout=2), ([2, 0, 0], [1, 0.5, 0]))
