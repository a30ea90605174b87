"""lowpass and its kin keep their documented promises."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib import pyplot

import sptool as sp
from sptool import SptoolError, SptoolWarning, bandpass, bandstop, highpass, lowpass
from sptool._specified.parameters import spelled_out
from tests.specified.test_designfilt import EDGES, LEVELS, margins
from tests.support import close, rising_edges

NOISE = np.random.default_rng(0).standard_normal(2000)
# A function, its edges, and tones at the edges of the passband and of the stopband.
CASES = [
    (lowpass, 0.3, [0.05, 0.3], [0.3 + 0.157 * 0.7, 0.9]),
    (highpass, 0.4, [0.4, 0.9], [0.4 - 0.157 * 0.4, 0.1]),
    (bandpass, [0.4, 0.6], [0.4, 0.6], [0.4 - 0.157 * 0.4, 0.6 + 0.157 * 0.4]),
    (bandstop, [0.3, 0.7], [0.3, 0.7], [0.3 + 0.157 * 0.2, 0.7 - 0.157 * 0.2]),
]


@pytest.mark.parametrize("kind", ["fir", "iir"])
@pytest.mark.parametrize(("function", "edges", "passed", "stopped"), CASES)
def test_tones_pass_without_delay_or_fall_by_60_db(function, edges, passed, stopped, kind):
    x = np.cos(np.pi * np.outer(np.arange(4000), passed + stopped) + 1)
    y, d = function(x, edges, ImpulseResponse=kind)
    middle = slice(1500, 2500)
    assert abs(y - x)[middle, :2].max() < (0.006 if kind == "fir" else 0.023)
    assert abs(y[middle, 2:]).max() <= 1e-3
    assert (d.ImpulseResponse, d.FrequencyResponse) == (kind, function.__name__)


@pytest.mark.parametrize("kind", ["fir", "iir"])
@pytest.mark.parametrize("function", [lowpass, highpass, bandpass, bandstop])
@settings(max_examples=5)
@given(edges=rising_edges(2), steepness=st.floats(0.5, 0.9), loss=st.floats(20, 100))
def test_the_filter_meets_what_it_states(function, kind, edges, steepness, loss):
    band, options = function.__name__, {"Steepness": steepness, "StopbandAttenuation": loss}
    wpass = edges if band.startswith("band") else edges[0]
    _, d = function(np.zeros(20_000), wpass, ImpulseResponse=kind, **options)
    stated = {x: getattr(d, name) for x in EDGES[band].split() for name in spelled_out(x)}
    close([edge for x, edge in stated.items() if x.startswith("Fp")], np.ravel(wpass))
    levels = [loss if x.startswith("Ast") else 0.1 for x in LEVELS[band].split()]
    assert margins(d.Coefficients, band, list(stated.values()), levels).min() > -1e-3


def test_y_is_what_d_gives():
    for steepness in (0.85, 0.99):  # a short filter and a long one
        y, d = lowpass(NOISE, 150, 1000, "Steepness", steepness + 0.005)
        close(y, np.convolve(NOISE, d.Coefficients, "same"), floor=1)
    y, d = lowpass(NOISE[:60], 150, 1000)
    assert (d.DesignMethod, d.PassbandRipple, d.SampleRate) == ("ellip", 0.1, 1000)
    close(y, sp.filtfilt(d, NOISE[:60]))
    close(lowpass(NOISE[None], 0.3), lowpass(NOISE, 150, 1000), floor=1)


def test_a_filter_too_long_to_design_gives_way_to_the_elliptic_one(monkeypatch):
    monkeypatch.setattr("sptool._calling.limits.KAISER_ORDER", 60)
    assert lowpass(NOISE, 0.3, nargout=2)[1].DesignMethod == "ellip"
    with pytest.raises(SptoolError, match="order would be about 66, which is too high"):
        _ = lowpass(NOISE, 0.3, ImpulseResponse="fir")


def test_options():
    _, d = bandpass(NOISE, [200, 300], 1000, Steepness=[0.5, 0.9], StopbandAttenuation=80)
    close([d.StopbandFrequency1, d.StopbandFrequency2], [100, 300 + 0.108 * 200])
    assert abs(sp.freqz(d, np.linspace(322, 500, 999), 1000)).max() <= 1e-4


def test_short_signals_and_edges_out_of_reach_are_warned_of():
    with pytest.warns(SptoolWarning, match="^lowpass: 12 samples .* order 3 is used"):
        assert lowpass(NOISE[:12], 0.3).shape == (12,)
    with pytest.warns(SptoolWarning, match="returned as it is"):
        close(bandpass([1, 2, 3], [0.2, 0.3]), [1, 2, 3])
    with pytest.warns(SptoolWarning, match="reaches fs/2 = 500"):
        close(lowpass(NOISE, 600, 1000), NOISE)
        assert not highpass(NOISE, 500, 1000).any()
        close(bandpass(NOISE, [200, 600], 1000), highpass(NOISE, 200, 1000))
        close(bandstop(NOISE, [200, 600], 1000), lowpass(NOISE, 200, 1000))


def test_the_figure():
    x = 2 * np.sin(2 * np.pi * np.outer(np.arange(1000) / 1000, [50, 250])).sum(axis=1)
    lowpass(x, 150, 1000)
    top, bottom = pyplot.gcf().axes
    assert top.get_title() == "Lowpass Filtering (Fpass = 150 Hz)"
    close(top.lines[1].get_ydata(), lowpass(x, 150, 1000))
    before, after = (np.interp([50, 250], *line.get_data()) for line in bottom.lines)
    assert abs(before - 3.01).max() < 0.1 and abs(after[0] - 3.01) < 0.1 and after[1] < -55
    pyplot.close("all")


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("lowpass(x, 150)", r"wpass must lie between 0 and 1.*got 150"),
        ("bandpass(x, 0.2)", "wpass must be two edges"),
        ("bandstop(x, [0.4, 0.2])", "rising order"),
        ("highpass(x, 0.2, 'Steepness', 1)", "Steepness must be one number from 0.5"),
        ("highpass(x, 0.2, 'Steepness')", "must be followed by its value"),
        ("lowpass(x, 0.2, order=4)", "no parameter 'order'"),
        ("lowpass(x[:50], 0.2, ImpulseResponse='fir')", "x must have 116 samples"),
        ("lowpass(x, 0.2, StopbandAttenuation=0.01)", "must exceed"),
    ],
)
def test_refusals(code, message):
    with pytest.raises(SptoolError, match=f"^{code.split('(')[0]}: .*{message}"):
        exec(f"y = {code}", vars(sp) | {"x": NOISE})


@pytest.mark.parametrize("function", [lowpass, highpass, bandpass, bandstop])
def test_each_draws_only_without_outputs(function):
    edges = 0.3 if function in (lowpass, highpass) else [0.3, 0.6]
    assert function(NOISE, edges).shape == NOISE.shape and not pyplot.get_fignums()
    function(NOISE, edges)
    assert len(pyplot.gcf().axes) == 2
