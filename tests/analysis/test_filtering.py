import numpy as np
import pytest
from hypothesis import given
from scipy import signal

import sptool as sp
from tests.support import close, design, designs, seeded

X = np.random.default_rng(0).normal(size=(400, 3))
B, A = [1, 0.5, 0.3], [2, -0.8, 0.4]


@seeded
@given(designs(most=3))
def test_every_structure_gives_the_same_output(case):
    b, a = design(*case, nargout=2)
    sos = sp.zp2sos(*design(*case, nargout=3))
    want = signal.lfilter(b, a, X, axis=0)
    close(sp.filter(b, a, X), want)
    close(sp.sosfilt(3 * sos, X), want, 1e-10)
    close(sp.latcfilt(*sp.tf2latc(b, a), X), want, 1e-10)
    both_ways = signal.filtfilt(b, a, X, axis=0, padlen=3 * (len(a) - 1))
    close(sp.filtfilt(b, a, X), both_ways, 1e-9)
    close(sp.filtfilt(sos[:, :3], sos[:, 3:], X, "ctf"), both_ways, 1e-9)
    if len(sos) > 1:
        close(sp.filtfilt(sos, [2, 0.5], X), both_ways, 1e-9)


def test_the_working_dimension():
    want = sp.filter(B, A, X)
    close(sp.filter(B, A, X.T, [], 2), want.T)
    close(sp.filter(B, A, X[:, :1].T), want[:, 0])
    close(sp.filter(B, A, X[None]), want[None])
    close(sp.sosfilt([*B, *A], X.T, 2), want.T)
    assert sp.filter(B, A, 4) == 2 and sp.filter(B, A, []).shape == (0,)


@pytest.mark.parametrize(("b", "a"), [(B, A), (B, 2), (1, [1, 0.5]), (2, 1), ([1j, 1], A)])
@pytest.mark.parametrize("x", [X, X[:, 0]])
def test_final_states_continue_the_signal(b, a, x):
    first, state = sp.filter(b, a, x[:1] if x.ndim == 1 else x[:7])
    rest = sp.filter(b, a, x[len(first) :], state)
    close(np.concatenate([first, rest]), sp.filter(b, a, x))


def test_filtic_and_a_state_shared_by_all_columns():
    x = X[:, 0]
    y = sp.filter(B, A, x)
    state = sp.filtic(B, A, y[9::-1], x[9::-1])
    close(sp.filter(B, A, np.column_stack([x[10:]] * 3), state)[:, 2], y[10:])


def test_integers_do_not_overflow():
    x = np.full(40, 32000, np.int16)
    x[0] = -32000
    for run in (sp.filter, sp.filtfilt):
        close(run(np.int16([2, 2]), 1, x), run([2, 2], 1, x.astype(float)))
    assert sp.fftfilt(np.int16([2, 2]), x)[5] == pytest.approx(128000)


def test_nan_in_a_signal_passes_through_but_overflow_warns():
    assert np.isnan(sp.filter([1, 1], 1, [1, np.nan, 1, 1])).tolist() == [0, 1, 1, 0]
    with pytest.warns(sp.SptoolWarning, match="unstable"):
        sp.filter(1, [1, -10], np.ones(400))


def test_fftfilt_with_several_filters_or_signals():
    close(sp.fftfilt(B, X, 64), sp.filter(B, 1, X))
    close(sp.fftfilt(np.transpose([B, A]), X[:, 0])[:, 1], sp.filter(A, 1, X[:, 0]))


@pytest.mark.parametrize("ladder", [(), (1,), ([1, 2, 3],)])
def test_lattice_outputs_and_states(ladder):
    k = [0.5, -0.3]
    a = sp.rc2poly(k)
    f, g = sp.latcfilt(k, *ladder, X)
    close(f, sp.filter(*sp.latc2tf(k, *ladder), X))
    close(g, sp.filter(a[::-1], a if ladder else 1, X))
    _, _, state = sp.latcfilt(k, *ladder, X[:300])
    close(sp.latcfilt(k, *ladder, X[300:].T, "ic", state, 2), f[300:].T)
    close(sp.latcfilt(np.transpose([k[::-1], k]), *ladder, X[:, 0])[:, 1], f[:, 0])


def test_filtfilt_reads_one_row_as_a_section():
    x, row = X[:, 0], np.array([1, 2, 1, 1, -0.4, 0.2])
    for b, g in (([row], 0.5), (row, 0.5), ([row], [2, 0.25])):
        with pytest.warns(sp.SptoolWarning, match="read as a second-order section"):
            close(sp.filtfilt(b, g, x), signal.filtfilt(row[:3] / 2, row[3:], x, padlen=6), floor=1)


@pytest.mark.parametrize(
    ("b", "a"),
    [
        (np.ones(6), 6),
        ([0.2, 0.5, 1, 1, 0.5, 0.2], 1),
        (np.c_[[1, 2, 1, 1, -0.4, 0.2]], 1),
        ([[1, 2, 1, 2, -0.4, 0.2]], 1),
        ([[1, 2, 1, 1, -0.4, 0.2]], [1, 0.5, 0.1]),
    ],
)
def test_filtfilt_keeps_other_six_taps_a_numerator(b, a):
    want = signal.filtfilt(np.ravel(b), a, X[:, 0], padlen=15)
    close(sp.filtfilt(b, a, X[:, 0]), want, floor=abs(want).max())


@pytest.mark.parametrize("shape", [(0,), (3, 0), (0, 3), (1, 0)])
def test_an_empty_lattice_passes_the_signal(shape):
    close(sp.latcfilt(np.zeros(shape), [1, 2, 3]), [1, 2, 3])
