import numpy as np
import pytest
from hypothesis import given
from scipy import signal

import sptool as sp
from tests.support import close, design, designs, seeded

B, A = [1, 0.5, 0.3], [1, -0.4, 0.2]
RESPONSES = [sp.freqz, sp.grpdelay, sp.phasez, sp.phasedelay, sp.zerophase]


@pytest.mark.parametrize("function", RESPONSES)
def test_every_way_to_name_the_frequencies(function):
    values, w = function(B, A)
    close(w, np.arange(512) * np.pi / 512)
    close(function(B, A, []), values)
    close(function(B, A, w), values)
    close(function(B, A, 1024, "whole")[:512], values)
    in_hertz, f = function(B, A, 1024, "whole", 2 * np.pi)
    close(in_hertz[:512], values)
    close(function(B, A, f[:512], 2 * np.pi), values)
    close(function(B, A, 4, 8000, nargout=2)[1], [0, 1000, 2000, 3000])


@pytest.mark.parametrize("function", [*RESPONSES, sp.impz, sp.stepz])
def test_sections_and_cascades_give_what_polynomials_give(function):
    sos = [[*B, *A], [2, 1, 0, 2, 0.6, 0.1]]
    want = function(*sp.sos2tf(sos), 40)
    close(function(sos, 40), want)
    close(function(np.array(sos)[:, :3], np.array(sos)[:, 3:], "ctf", 40), want)


def test_a_filter_longer_than_the_grid():
    b = np.random.default_rng(1).normal(size=50)
    h, w = sp.freqz(b, 1, 4)
    close(h, np.polyval(b[::-1], np.exp(-1j * w)))


def test_a_single_section_is_a_numerator_with_a_warning():
    sos = sp.zp2sos(*sp.butter(2, 0.3, nargout=3))
    with pytest.warns(sp.SptoolWarning, match="read as a numerator"):
        close(sp.freqz(sos), sp.freqz(sos[0], 1))


def test_a_pole_on_the_circle_is_infinite_unless_a_zero_cancels_it():
    with pytest.warns(sp.SptoolWarning, match="infinite at"):
        assert sp.freqz(1, [1, -1], 4)[0] == np.inf
    assert sp.freqz([1, 0, 0, 0, -1], [1, -1], 4)[0] == pytest.approx(4)


@seeded
@given(designs(most=4))
def test_group_delay_is_the_sum_over_the_roots(case):
    z, p, k = design(*case, nargout=3)
    gd, w = sp.grpdelay(*design(*case, nargout=2), 64)
    turned = p[:, None] * np.exp(-1j * w)
    close(gd, len(z) / 2 + (turned / (1 - turned)).real.sum(axis=0), 1e-7)


def test_group_delay_at_repeated_zeros_on_the_circle_without_symmetry():
    b = sp.conv(sp.poly([1, 1, -1, -1, -1, 1j, -1j]), [1, 0.5])
    close(sp.grpdelay(b, 1, 8, "whole"), 3.5 + sp.grpdelay([1, 0.5], 1, 8, "whole"))


@pytest.mark.parametrize(
    ("b", "a"),
    [
        (sp.fir1(30, 0.4), 1),
        ([1, 2, 0, -2, -1], 1),
        sp.ellip(5, 1, 40, 0.3, "high", nargout=2),
        (sp.conv([1, 0.3, 1], [-1, 0.4]), A),
    ],
)
def test_zerophase_and_phasedelay_rebuild_the_response(b, a):
    Hr, w, phi = sp.zerophase(b, a, 4096)
    close(Hr * np.exp(1j * phi), sp.freqz(b, a, 4096), 1e-10, floor=1e-4)
    assert abs(np.diff(phi)).max() < 0.1
    close(sp.phasedelay(b, a, 4096)[1:], -phi[1:] / w[1:])


def test_phase_is_unwrapped_also_on_a_coarse_grid():
    phi, w = sp.phasez([0] * 40 + [1], 1, 4)
    close(phi, -40 * w)


def test_freqs_chooses_frequencies_that_show_a_sharp_resonance():
    h, w = sp.freqs([1, 0], [1, 1, 1e6])
    assert len(w) == 200 and w[0] < 1e3 < w[-1] and abs(h).max() > 0.99
    assert len(sp.freqs(1, [1, 1], 17)) == 17
    close(abs(sp.freqs(*sp.butter(60, 1, "high", "s"), [1e8, 1e9])), [1, 1])


def test_sample_numbers_and_times():
    h, t = sp.impz(1, [1, -0.5], [-1, 0, 3], 10)
    assert (h.tolist(), t.tolist()) == ([0, 1, 0.125], [-0.1, 0, 0.3])
    close(sp.stepz(B, A, 20), np.cumsum(sp.impz(B, A, 20)))


@pytest.mark.parametrize(
    ("b", "a", "length"),
    [
        ([1, 2, 3], 1, 3),
        (1, [1, -0.5], 14),
        ([0, 0, 1], [1, -0.5], 16),
        (1, [1, -1, 0.25], 28),
        (1, [1, -2], 19),
        (1, [1, 0, 1], 20),
    ],
)
def test_impzlength(b, a, length):
    assert sp.impzlength(b, a) == len(sp.impz(b, a)) == length


def test_properties():
    z, p, k = sp.butter(6, 0.3)
    sos = sp.zp2sos(z, p, k)
    assert sp.isstable(sos) and sp.isminphase(sos) and sp.filtord(sos) == 6
    assert sp.isminphase(*sp.butter(8, 0.3, nargout=2))
    assert sp.isminphase(*sp.ellip(9, 1, 60, 0.1, nargout=2))
    assert not (sp.isallpass(sos) or sp.islinphase(sos) or sp.isminphase(sp.fir1(10, 0.3)))
    assert not (sp.isstable(1, sp.poly([1, 1, 0.5])) or sp.isminphase([0, 1, 2]))
    assert sp.isallpass([[0.2, -0.4, 1, *A], [0.5, 1, 0, 1, 0.5, 0]])
    assert sp.islinphase([1, 2, 1.001], 1, 0.01) and not sp.islinphase([1, 2, 1.001])
    assert [sp.firtype(b) for b in ([1, 2, 1], [1, 1], [1, 0, -1], [0, 1, -1])] == [1, 2, 3, 4]


def test_decibels():
    close(sp.db2mag(sp.mag2db([0.5, 3])), [0.5, 3])
    close(sp.db2pow(sp.pow2db([0.5, 3])), [0.5, 3])
    assert sp.mag2db(0) == -np.inf and sp.db(10j, 100) == sp.db(10, "voltage", 100) == 0
    with pytest.warns(sp.SptoolWarning, match="negative"):
        assert np.isnan(sp.mag2db(-1))


def test_zeros_at_the_start_of_a_advance_the_response():
    h, w = sp.freqz(B, A)
    close(sp.freqz(B, [0, 0, *A]), h * np.exp(2j * w))
    for function in (sp.grpdelay, sp.phasedelay):
        close(function(B, [0, 0, *A]), function(B, A) - 2)
    close(sp.phasez(B, [0, 0, *A]), sp.phasez(B, A) + 2 * w)
    with pytest.raises(sp.SptoolError, match="freqz: a must not be all zeros"):
        sp.freqz(B, [0, 0])
    with pytest.raises(sp.SptoolError, match="impz: the first coefficient of a"):
        sp.impz(B, [0, *A])


@pytest.mark.parametrize("c", np.arange(-9, 10) / 10)
@pytest.mark.parametrize(
    "ring, w", [([1, -1], 0), ([1, 3, 3, 1], np.pi), ([1, -(2**0.5), 1], np.pi / 4)]
)
def test_a_root_that_rounding_moves_off_the_circle_is_on_it(ring, w, c):
    terms = np.convolve(ring, [1, c])
    wanted = (len(ring) - 1) / 2 + sp.grpdelay([1, c], 1, [w, 1])
    close(sp.grpdelay(terms, 1, [w, 1]), wanted, 1e-10)
    assert not sp.isstable(1, terms)


def test_filtfilt_warns_of_a_single_section_with_a_gain_of_1():
    with pytest.warns(sp.SptoolWarning, match="single row"):
        sp.filtfilt(sp.tf2sos(B, A), 1, np.ones(30))


def test_the_flag_ctf_may_come_before_or_after_n():
    B, A = [[1, 2, 1], [1, 0, -1]], [[1, 0.1, 0.2], [1, -0.3, 0.4]]
    want = signal.sosfreqz(np.hstack([B, A]), 8)[1]
    close(sp.freqz(B, A, 8, "ctf"), want)
    close(sp.freqz(B, A, 8, 100, "ctf"), want)
    close(sp.freqz((B, A), 8, "ctf"), want)
    close(sp.freqz((B, A, 2), 8, "ctf"), 2 * want)
    close(sp.freqz((B[0], A[0], 2), 8, "ctf"), 2 * sp.freqz(B[0], A[0], 8))


@pytest.mark.parametrize(
    ("b", "a"),
    [
        ([1], [1, 3]),
        ([1, 0], [1, 200]),
        ([1, 2e5], [1, 70]),
        ([1, 0.02], [1, 3, 4000]),
        ([1, 40], [1]),
        ([1, 0, 9], [1, 0.01, 5]),
    ],
)
def test_freqs_chooses_the_range_of_findfreqs(b, a):
    w = sp.freqs(b, a, nargout=2)[1]
    assert len(w) == 200 and (np.diff(w) > 0).all()
    close(w[[0, -1]], signal.findfreqs(b, a, 2))


def test_isminphase_ignores_a_delay():
    assert sp.isminphase([0, 0, 2, 1]) and not sp.isminphase([0, 0])
