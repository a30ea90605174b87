"""designfilt: least orders meet their specification, and given orders are the designers' own."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import signal

import sptool as sp
from sptool import SptoolError, SptoolWarning, designfilt
from sptool._specified.parameters import FORMS, spelled_out
from tests.support import close, rising_edges

EDGES = {
    "lowpass": "Fp Fst",
    "highpass": "Fst Fp",
    "bandpass": "Fst1 Fp1 Fp2 Fst2",
    "bandstop": "Fp1 Fst1 Fst2 Fp2",
}
LEVELS = {
    "lowpass": "Ap Ast",
    "highpass": "Ast Ap",
    "bandpass": "Ast1 Ap Ast2",
    "bandstop": "Ap1 Ast Ap2",
}


def design(response, symbols, *values, **options):
    return designfilt(response, **dict(zip(spelled_out(symbols), values, strict=True)), **options)


def margins(coefficients, band, edges, levels):
    """What each band has to spare in dB, measured by SciPy."""
    found, ends = [], [0, *edges, 1]
    for name, level, low, high in zip(LEVELS[band].split(), levels, ends[::2], ends[1::2]):
        w = np.linspace(low, high, 8000) * np.pi
        respond = signal.sosfreqz if coefficients.ndim == 2 else signal.freqz
        gain = 20 * np.log10(abs(respond(coefficients, worN=w)[1]) + 1e-300)
        if name.startswith("Ast"):
            found.append(-gain.max() - level)
        else:
            found.append(level - max(np.ptp(gain), abs(gain).max()))
    return np.array(found)


@st.composite
def masks(draw, band):
    ripples, losses = st.floats(0.05, 3), st.floats(20, 90)
    levels = [draw(losses if x.startswith("Ast") else ripples) for x in LEVELS[band].split()]
    return band, draw(rising_edges(len(EDGES[band].split()))), levels


def least(kind, mask, **options):
    band, edges, levels = mask
    return design(band + kind, f"{EDGES[band]} {LEVELS[band]}", *edges, *levels, **options)


IIR_WAYS = [*product(["butter", "cheby1", "cheby2", "ellip"], ["passband", "stopband"])]


@pytest.mark.parametrize(("method", "match"), [*IIR_WAYS, ("ellip", "both")])
@pytest.mark.parametrize("band", EDGES)
@settings(max_examples=5)
@given(data=st.data())
def test_a_least_iir_design_meets_its_mask_and_matches_the_band_it_names(band, method, match, data):
    _, edges, levels = mask = data.draw(masks(band))
    d = least("iir", mask, DesignMethod=method, MatchExactly=match)
    spare = margins(d.Coefficients, *mask)
    assert spare.min() > -1e-7 and sp.isstable(d)
    stops = np.array([x.startswith("Ast") for x in LEVELS[band].split()])
    levels = np.array(levels)
    strictest = np.where(stops, levels[stops].max(), levels[~stops].min())
    spare = margins(d.Coefficients, band, edges, strictest)
    assert spare[stops == (match == "stopband")].min() < 1e-3
    is_stop = np.array([x.startswith("Fst") for x in EDGES[band].split()])
    Wp, Ws = np.array(edges)[~is_stop], np.array(edges)[is_stop]
    order = {"cheby1": "cheb1", "cheby2": "cheb2", "butter": "butt"}.get(method, method) + "ord"
    order = getattr(sp if method == "ellip" else signal, order)
    n, _ = order(Wp.squeeze(), Ws.squeeze(), strictest[~stops][0], strictest[stops][0])
    assert sp.filtord(d) == n * len(Wp)


@pytest.mark.filterwarnings("ignore:designfilt. between the bands")
@pytest.mark.parametrize("method", ["equiripple", "kaiserwin"])
@pytest.mark.parametrize("band", EDGES)
@settings(max_examples=6)
@given(data=st.data())
def test_a_least_fir_design_meets_its_mask(band, method, data):
    mask = data.draw(masks(band))
    d = least("fir", mask, DesignMethod=method)
    assert margins(d.Coefficients, *mask).min() > -1e-3
    assert sp.firtype(d) in (1, 2)


@pytest.mark.parametrize("edges", [(0.2, 0.24), (0.25, 0.35), (0.05, 0.07), (0.7, 0.9)])
def test_no_lower_equiripple_order_from_the_estimate_on_would_do(edges):
    d = least("fir", ("lowpass", edges, [0.5, 60]))
    n = sp.filtord(d)
    assert margins(d.Coefficients, "lowpass", edges, [0.5, 60]).min() > -1e-3
    allowed = [(10**0.025 - 1) / (10**0.025 + 1), 1e-3]
    estimate, f, a, w = sp.firpmord(edges, [1, 0], allowed)
    assert n >= estimate
    for lower in range(estimate, n):
        assert margins(sp.firpm(lower, f, a, w), "lowpass", edges, [0.5, 60]).min() < 0
    even = sp.filtord(least("fir", ("lowpass", edges, [0.5, 60]), MinOrder="even"))
    assert even % 2 == 0 and n <= even <= n + 3


@pytest.mark.parametrize(
    ("response", "symbols", "values", "code"),
    [
        ("lowpassiir", "N F3dB", (5, 0.3), "butter(5, 0.3)"),
        ("highpassiir", "N Fp", (4, 0.3), "cheby1(4, 1, 0.3, 'high')"),
        ("highpassiir", "N Fst", (5, 0.3), "cheby2(5, 60, 0.3, 'high')"),
        ("lowpassiir", "N Fp Ast", (4, 0.3, 40), "ellip(4, 1, 40, 0.3)"),
        ("bandpassiir", "N F3dB1 F3dB2", (6, 0.1, 0.8), "butter(3, [0.1, 0.8])"),
        ("bandpassiir", "N Fp1 Fp2 Ap", (8, 0.3, 0.5, 2), "cheby1(4, 2, [0.3, 0.5])"),
        ("bandpassiir", "N Fp1 Fp2 Ast1", (6, 0.3, 0.5, 70), "ellip(3, 1, 70, [0.3, 0.5])"),
        ("bandstopiir", "N Fp1 Fp2 Ast", (8, 0.3, 0.5, 30), "ellip(4, 1, 30, [0.3, 0.5], 'stop')"),
        ("bandstopiir", "N Fst1 Fst2", (6, 0.1, 0.9), "cheby2(3, 60, [0.1, 0.9], 'stop')"),
        ("lowpassfir", "N Fc", (11, 0.3), "fir1(11, 0.3)"),
        ("highpassfir", "N Fc Window", (8, 0.3, "hann"), "fir1(8, 0.3, 'high', hann(9))"),
        ("lowpassfir", "N Fc Window", (8, 0.3, (sp.kaiser, 3)), "fir1(8, 0.3, kaiser(9, 3))"),
        ("lowpassfir", "N Fc Window", (2, 0.3, [1, 3, 1]), "fir1(2, 0.3, [1, 3, 1])"),
        ("lowpassfir", "N Fc ScalePassband", (8, 0.3, False), "fir1(8, 0.3, 'noscale')"),
        ("bandpassfir", "N Fc1 Fc2", (9, 0.3, 0.6), "fir1(9, [0.3, 0.6])"),
        ("bandstopfir", "N Fc1 Fc2", (8, 0.3, 0.6), "fir1(8, [0.3, 0.6], 'stop')"),
        (
            "highpassfir",
            "N Fst Fp Wst DensityFactor",
            (20, 0.3, 0.4, 5, 30),
            "firpm(20, [0, 0.3, 0.4, 1], [0, 0, 1, 1], [5, 1], {30})",
        ),
        (
            "bandstopfir",
            "N Fp1 Fst1 Fst2 Fp2 Wp2 DesignMethod",
            (20, 0.2, 0.3, 0.5, 0.6, 4, "ls"),
            "firls(20, [0, 0.2, 0.3, 0.5, 0.6, 1], [1, 1, 0, 0, 1, 1], [1, 1, 4])",
        ),
        ("differentiatorfir", "N", (9,), "firpm(9, [0, 1], [0, pi], 'd')"),
        (
            "differentiatorfir",
            "N Fp Fst Wp",
            (20, 0.3, 0.5, 2),
            "firpm(20, [0, 0.3, 0.5, 1], [0, 0.3*pi, 0, 0], [2, 1], 'd')",
        ),
        ("hilbertfir", "N TW", (30, 0.2), "firpm(30, [0.1, 0.9], [1, 1], 'h')"),
        (
            "arbmagfir",
            "N F A",
            (20, [0, 0.4, 1], [1, 2, 0]),
            "fir2(20, [0, 0.4, 1], [1, 2, 0], rectwin(21))",
        ),
        (
            "arbmagfir",
            "N F A DesignMethod",
            (20, [0, 0.4, 1], [1, 2, 0], "ls"),
            "firls(20, [0, 0.4, 0.4, 1], [1, 2, 2, 0])",
        ),
        (
            "arbmagfir",
            "N B BandFrequencies1 BandAmplitudes1 BandFrequencies2 BandAmplitudes2 BandWeights2",
            (20, 2, [0, 0.4], [1, 2], [0.6, 1], [0, 0], 3),
            "firpm(20, [0, 0.4, 0.6, 1], [1, 2, 0, 0], [1, 3])",
        ),
        (
            "lowpassfir",
            "N Fc Ast",
            (30, 0.3, 40),
            "fircls1(30, 0.3, (10**0.05 - 1) / (10**0.05 + 1), 0.01)",
        ),
        ("lowpassfir", "N F3dB", (12, 0.4), "maxflat(12, 'sym', 0.4)"),
        ("lowpassiir", "Nb Na F3dB", (8, 3, 0.3), "maxflat(8, 3, 0.3)"),
    ],
)
def test_a_given_order_is_the_designers_filter(response, symbols, values, code):
    scope, is_fir = vars(sp).copy(), response.endswith("fir")
    exec(f"b, a = {code}, [1]" if is_fir else f"b, a = {code}", scope)
    d = design(response, symbols, *values)
    close(sp.freqz(d, 64), sp.freqz(scope["b"], scope["a"], 64), 1e-9, floor=1)
    assert d.ImpulseResponse == response[-3:] and d.FrequencyResponse == response[:-3]


@pytest.mark.parametrize(
    ("kind", "symbols", "orders"), [("fir", "N", [12]), ("iir", "Nb Na", [8, 3])]
)
def test_a_maximally_flat_highpass(kind, symbols, orders):
    d = design(f"highpass{kind}", f"{symbols} F3dB", *orders, 0.6)
    close(abs(sp.freqz(d, [0, 0.6 * np.pi, np.pi])), [0, 0.5**0.5, 1], 1e-8, floor=1)


def test_the_options_of_constrained_least_squares():
    d = design("lowpassfir", "N Fc Ap Ast", 40, 0.4, 0.1, 40, PassbandOffset=6, ZeroPhase=True)
    amplitude, w = sp.zerophase(d)
    assert amplitude.min() > -1e-5 and amplitude[w > 0.55 * np.pi].max() < 0.0101
    assert abs(20 * np.log10(amplitude[w < 0.25 * np.pi]) - 6).max() < 0.051


def test_sections_run_sharpest_first_with_gain_one_each():
    sos = design("lowpassiir", "N F3dB", 7, 0.2).Coefficients
    close(sos[:, :3].sum(1) / sos[:, 3:].sum(1), np.ones(4))
    assert (np.diff(sos[:, 5]) < 0).all()


def test_a_narrow_filter_of_high_order_survives():
    d = design("lowpassiir", "N F3dB", 300, 10, SampleRate=48000)
    close(abs(sp.freqz(d, [0, 10], 48000)), [1, 0.5**0.5], 1e-6)


def test_names_ignore_case_may_be_shortened_and_may_be_keywords():
    want = designfilt("lowpassfir", "FilterOrder", 8, "CutoffFrequency", 100, "SampleRate", 1000)
    assert designfilt("LowpassFIR", "filterorder", 8.0, "cutoff", 100, samplerate=1000) == want
    close(want.Coefficients, sp.fir1(8, 0.2))


def test_an_overshoot_between_the_bands_is_warned_of():
    with pytest.warns(SptoolWarning, match="between the bands, near 3.*rises to") as caught:
        d = least("fir", ("bandpass", [100, 110, 250, 400], [60, 1, 60]), SampleRate=1000)
    peak = sp.mag2db(abs(sp.freqz(d, 4096)).max())
    assert peak > 20 and f"{peak:.1f} dB" in str(caught[0].message)


def test_an_order_that_is_raised_says_so():
    with pytest.warns(SptoolWarning, match="^designfilt: .*raised to 10"):
        assert design("highpassfir", "N Fc", 9, 0.3).FilterOrder == 10


@pytest.mark.parametrize(
    ("response", "symbols", "values", "message"),
    [
        ("lowpass", "N Fc", (4, 0.3), "the response must be 'lowpassfir'"),
        ("lowpassiir", "N Fc", (4, 0.3), r"(?s)takes FilterOrder, Cut.*HalfPowerFrequency: butter"),
        ("lowpassiir", "N Fp DesignMethod", (4, 0.3, "butter"), "with the method 'butter'"),
        ("lowpassiir", "N Fp DesignMethod", (4, 0.3, "window"), "DesignMethod must be 'butter'"),
        ("lowpassiir", "N Fp Window", (4, 0.3, "hann"), "Window is no option of this 'cheby1'"),
        ("lowpassiir", "FilterOder Fp", (4, 0.3), "'FilterOder'. Did you mean FilterOrder"),
        ("lowpassfir", "N Fc", (4, 300), "between 0 and 1.*got 300.*give SampleRate"),
        ("highpassfir", "Fp Fst", (0.2, 0.3), "StopbandFrequency must lie below PassbandF"),
        ("bandpassiir", "N F3dB1 F3dB2", (5, 0.2, 0.3), "must be even; got 5"),
        ("lowpassiir", "Fp Fst", (0.2, 0.2001), "needs order 1.* the limit is 500"),
        ("lowpassfir", "Fp Fst", (0.2, 0.2001), "order of about 3.* is 6000"),
        ("lowpassfir", "Fp Fst Ast", (0.2, 0.3, 400), "StopbandAttenuation is beyond"),
        ("lowpassiir", "Fp Fst Ap Ast", (0.2, 0.3, 40, 1), "must exceed PassbandRipple"),
        ("lowpassiir", "N F3dB", (4, 1e-12), "pole of this design on the unit circle"),
        ("lowpassfir", "N Fc Window", (4, 0.3, [1, 1]), "Window must have .* 5 entries; got 2"),
        ("lowpassfir", "N Fc Window", (4, 0.3, ("hann", 1, 2)), "Window is called with"),
        ("differentiatorfir", "N", (8,), "must be odd; got 8"),
        ("lowpassfir", "", (), "'lowpassfir' needs a specification. These sets do"),
        ("highpassfir", "N F3dB SampleRate", (4, 90, 200), "between 47.37.* and 73.87.*got 90"),
        ("lowpassiir", "Nb Na F3dB", (6, 0, 0.1), "HalfPowerFrequency must lie between 0.214303"),
        ("lowpassiir", "Nb Na F3dB", (0, 0, 0.1), "NumeratorOrder must be a whole number from 1"),
        ("arbmagfir", "N B", (8, 1), "BandFrequencies1 is missing"),
        ("arbmagfir", "N F A", (8, [0, 1], [1]), "Amplitudes must have 2 entries"),
    ],
)
def test_refusals(response, symbols, values, message):
    with pytest.raises(SptoolError, match=message):
        design(response, symbols, *values)


@pytest.mark.filterwarnings("ignore::sptool.SptoolWarning")
@pytest.mark.parametrize("response", FORMS)
def test_every_parameter_of_every_form_bears_odd_values(response):
    usual = {"FilterOrder": 10, "NumeratorOrder": 4, "DenominatorOrder": 4, "NumBands": 1}
    usual |= {"Frequencies": [0, 1], "Amplitudes": [1, 0]}
    for form in FORMS[response]:
        good = {x: usual.get(x, 0.2 * k + 0.15) for k, x in enumerate(form.required)}
        if "NumBands" in good:
            good |= {"BandFrequencies1": [0, 1], "BandAmplitudes1": [1, 0]}
        for method, options in form.methods.items():
            for name in (*form.names, *options):
                for odd in (0, -1, 1e300, 1e-300, np.nan, 1j, "x", [1, "x"], [[1, 2]] * 2, {}):
                    if (method, odd) == ("cls", 1e-300) and "Cutoff" in name:
                        continue  # fircls takes seconds to give up on a band of no width
                    try:
                        d = designfilt(response, **good | {name: odd}, DesignMethod=method)
                    except SptoolError as error:
                        assert str(error).startswith("designfilt: ")
                    else:
                        assert np.isfinite(d.Coefficients).all(), (name, odd)
