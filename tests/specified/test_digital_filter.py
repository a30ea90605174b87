"""The filter object, and the functions that accept it."""

import copy
import pickle

import numpy as np
import pytest
from matplotlib import pyplot

import sptool as sp
from sptool import (
    SptoolError,
    SptoolWarning,
    cascade,
    ctf,
    designfilt,
    digitalFilter,
    info,
    ss,
    tf,
    zpk,
)
from sptool._calling.declaration import METHODS
from tests.calling.test_docstrings import run_examples
from tests.support import close, state_response, zpk_response

IIR = designfilt("lowpassiir", FilterOrder=5, PassbandFrequency=150, SampleRate=1000)
FIR = designfilt("lowpassfir", FilterOrder=12, CutoffFrequency=0.3)
X = np.random.default_rng(0).standard_normal((80, 2))
PAIRS = [(IIR, sp.cheby1(5, 1, 0.3, nargout=2)), (FIR, (sp.fir1(12, 0.3), [1.0]))]
both = pytest.mark.parametrize(("d", "sides"), PAIRS, ids=["iir", "fir"])


@both
def test_every_function_gives_what_it_gives_for_b_and_a(d, sides):
    calls = {"filter": [X], "filtfilt": [X], "impz": [30], "stepz": [30]}
    calls |= dict.fromkeys(
        ["freqz", "grpdelay", "phasez", "phasedelay", "zerophase"], ([0.1, 0.7],)
    )
    questions = "isstable isminphase ismaxphase isallpass islinphase isfir filtord impzlength"
    questions += " filternorm"
    for name, rest in (calls | dict.fromkeys(questions.split(), ())).items():
        if name == "isminphase" and d is IIR:  # rounding scatters the fivefold zero of b
            continue
        want = getattr(sp, name)(*sides, *rest)
        close(getattr(sp, name)(d, *rest), want, 1e-9, floor=1)
        close(getattr(d, name)(*rest), want, 1e-9, floor=1)


@both
def test_the_other_forms(d, sides):
    b, a = tf(d)
    close(b, sides[0]), close(a, sides[1])
    x, want = np.exp([0.3j, 1j]), sp.freqz(*sides, [0.3, 1])
    z, p, k = d.zpk()
    close(zpk_response(z, p, k, x), want, 1e-9)
    A, B, C, D = ss(d)
    close(state_response(A, B, C, D, x), want, 1e-9)
    assert len(A) == len(p) == sp.filtord(d)
    np.testing.assert_equal(sp.zplane(d, nargout=3), zpk(d, nargout=3))


def test_sections_as_cascaded_transfer_functions():
    B, A = ctf(IIR)
    close(np.hstack([B, A]), IIR.Coefficients)
    B, A, g = IIR.ctf()
    assert (B[:, 0] == 1).all()
    close(sp.ctffilt((B, A, g), X), sp.filter(IIR, X), floor=1)


def test_a_transfer_function_that_rounding_spoils_is_warned_of():
    with pytest.warns(SptoolWarning, match="^tf: rounding to .b, a. spoils"):
        _ = tf(designfilt("lowpassiir", FilterOrder=12, HalfPowerFrequency=0.01))
    _ = tf(designfilt("lowpassiir", FilterOrder=12, HalfPowerFrequency=0.1))
    _ = tf(digitalFilter([[1, 0], [1, 0]], [1, -1]))  # which has no finite gain to spoil


def test_each_filter_is_drawn_at_its_own_rate():
    figure = sp.fvtool(digitalFilter([1, 1], SampleRate=100), FIR, IIR, "magnitude")
    ends = [line.get_xdata().max() for line in figure.axes[0].lines]
    assert np.round(ends).tolist() == [50, 500, 500]
    pyplot.close("all")


def test_what_only_an_fir_filter_has():
    close(sp.fftfilt(FIR, X), sp.filter(FIR, X), floor=1)
    assert sp.firtype(FIR) == 1
    with pytest.raises(SptoolError, match=r"^fftfilt: d must be an FIR filter"):
        sp.fftfilt(IIR, X)


def test_filtering_along_a_dimension():
    for function in (sp.filter, sp.sosfilt, sp.ctffilt):
        close(function(IIR, X.T, 2), sp.sosfilt(IIR.Coefficients, X).T)


def test_figures_are_in_hertz_and_outputs_in_radians():
    assert sp.freqz(IIR, nargout=2)[1].max() < np.pi
    for draw in (sp.freqz, sp.grpdelay, sp.fvtool):
        draw(IIR, nargout=0)
        assert 499 < pyplot.gcf().axes[0].lines[0].get_xdata().max() < 500
        pyplot.close("all")
    sp.impz(IIR, nargout=0)
    assert "second" in pyplot.gca().get_xlabel()
    pyplot.close("all")


def test_it_cannot_be_changed():
    with pytest.raises(AttributeError, match="FilterOrder is read-only"):
        IIR.FilterOrder = 4
    with pytest.raises(SptoolError):
        del IIR.FilterOrder
    for d in (IIR, FIR):
        before = copy.deepcopy(d)
        for array in (d.Coefficients, d.Numerator, d.Denominator, *tf(d, nargout=2)):
            array[:] = 7
        assert d == before == pickle.loads(pickle.dumps(d))
    assert IIR != FIR


def test_properties_and_text():
    assert (IIR.SampleRate, IIR.PassbandRipple, IIR.DesignMethod) == (1000, 1, "cheby1")
    assert (FIR.SampleRate, FIR.NormalizedFrequency, FIR.Window) == (2, True, "hamming")
    close(np.hstack([IIR.Numerator, IIR.Denominator]), IIR.Coefficients)
    close(sp.sos2tf(IIR.sosMatrix, IIR.ScaleValues), tf(IIR))
    assert "Coefficients: [3x6 double]" in repr(IIR) and "PassbandFrequency" in dir(IIR)
    text = info(IIR)
    assert "Number of Sections : 3" in text and "PassbandFrequency : 150" in text
    with pytest.raises(AttributeError, match=r"no property 'Window'\. It has Coefficients"):
        IIR.Window  # noqa: B018


def test_from_coefficients_and_in_cascade():
    d = digitalFilter([[1, 1], [1, -1]], [[1, 0.5], [2, 0]], [2, 3, 5])
    close(sp.filter(d, X), sp.filter([15, 0, -15], [1, 0.5], X), floor=1)
    close(sp.filter(cascade(FIR, IIR), X), sp.filter(IIR, sp.filter(FIR, X)), floor=1)
    assert digitalFilter([[1], [2]]) == digitalFilter([1, 2])
    with pytest.raises(SptoolError, match=r"one sample rate; got \[8, 1000\]"):
        cascade(IIR, digitalFilter(1, SampleRate=8))


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("tf([1], nargout=2)", r"d must be a filter object.*got \[1\]"),
        ("conv(d, 1)", "must be numeric; got a filter object"),
        ("filter(d)", "x is missing"),
        ("filter(d, [1], nargout=2)", "gives 1 output with these arguments"),
        ("filtfilt(d, [1], 2)", "takes at most 2 arguments"),
        ("digitalFilter(1, 0)", "first coefficient of a"),
        ("digitalFilter('b')", "b must be numeric"),
    ],
)
def test_refusals(code, message):
    with pytest.raises(SptoolError, match=f"^{code.split('(')[0]}: .*{message}"):
        exec(code, vars(sp) | {"d": IIR})


@pytest.mark.parametrize("name", METHODS)
def test_methods_can_be_imported_but_replace_no_other_librarys_names(name):
    assert name not in sp.__all__ and METHODS[name].call_forms()
    run_examples(getattr(sp, name))


def test_the_example_of_the_class():
    run_examples(digitalFilter)
