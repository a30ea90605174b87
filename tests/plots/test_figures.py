import numpy as np
import pytest
from matplotlib import pyplot as plt

import sptool as sp
from sptool.base import axis_limits
from tests.support import close

B, A = sp.butter(4, 0.3)
NORMALIZED = "Normalized Frequency (×π rad/sample)"


def labels():
    plt.gcf().canvas.draw()
    return [(axes.get_xlabel(), axes.get_ylabel()) for axes in plt.gcf().axes]


def test_freqz_draws_decibels_and_degrees():
    sp.freqz(B, A, 64)
    assert labels() == [(NORMALIZED, "Magnitude (dB)"), (NORMALIZED, "Phase (degrees)")]
    top, bottom = (axes.lines[0] for axes in plt.gcf().axes)
    close(top.get_xdata(), np.arange(64) / 64)
    close(top.get_ydata(), sp.db(sp.freqz(B, A, 64)))
    close(bottom.get_ydata(), np.degrees(sp.phasez(B, A, 64)))
    assert plt.gca().xaxis.get_gridlines()[0].get_visible()


@pytest.mark.parametrize(
    ("function", "x", "y"),
    [
        (sp.grpdelay, "Frequency (Hz)", "Group delay (samples)"),
        (sp.phasez, "Frequency (Hz)", "Phase (radians)"),
        (sp.phasedelay, "Frequency (Hz)", "Phase delay (rad/Hz)"),
        (sp.zerophase, "Frequency (Hz)", "Amplitude"),
        (sp.impz, "nT (seconds)", "Amplitude"),
        (sp.stepz, "nT (seconds)", "Amplitude"),
    ],
)
def test_a_response_draws_what_it_would_return(function, x, y):
    values = function(B, A, 32, 8000)
    assert not plt.get_fignums()
    function(B, A, 32, 8000)
    assert labels() == [(x, y)]
    close(plt.gca().lines[-1].get_ydata(), values)


def test_freqs_is_logarithmic():
    sp.freqs(1, [1, 1])
    assert [(x.get_xscale(), x.get_yscale()) for x in plt.gcf().axes] == [
        ("log", "log"),
        ("log", "linear"),
    ]


def test_a_figure_replaces_the_toolboxs_last_but_not_the_users():
    sp.freqz(B, A)
    sp.grpdelay(B, A)
    assert len(labels()) == len(plt.gca().lines) == 1
    plt.figure()
    plt.plot([0, 1], [0, 1])
    sp.grpdelay(B, A)
    assert len(plt.gca().lines) == 2


def test_figures_stay_in_their_subplot():
    plt.subplot(1, 2, 1)
    sp.zplane(B, A)
    plt.subplot(1, 2, 2)
    sp.freqz(B, A)
    assert len(labels()) == 3
    assert [axes.get_position().x0 > 0.5 for axes in plt.gcf().axes] == [False, True, True]


def test_zplane_marks_multiplicities_and_tells_roots_from_coefficients():
    hz, hp, guides = sp.zplane(B, A)
    close(hz.get_xdata(), [-1] * 4)
    assert [text.get_text() for text in plt.gca().texts] == ["4"]
    close(np.hypot(*guides[2].get_data()), np.ones(361))
    for z, p in ((np.array([0.5, 0.25], complex), []), ([[0.5], [0.25]], 0.1)):
        assert sp.zplane(z, p).get_xdata().tolist() == [0.5, 0.25]
    assert sp.zplane([1, 0.5, 0.1], 1, nargout=2)[1].get_xdata().tolist() == [0, 0]


def test_the_frequency_axis_starts_at_0_where_the_response_has_no_value():
    sp.freqz([1, -1])
    assert [axes.get_xlim() for axes in plt.gcf().axes] == [(0, 1), (0, 1)]


def test_zplane_says_that_a_gain_is_not_drawn():
    with pytest.warns(sp.SptoolWarning, match="zplane: the gain 3"):
        assert sp.zplane([0.5j, -0.5j], [0.25j], 3).get_ydata().tolist() == [0.5, -0.5]


def test_fvtool_takes_a_filter_whose_roots_are_too_many():
    with pytest.warns(sp.SptoolWarning, match="above order 4000"):
        figure = sp.fvtool(np.ones(4002))
    assert "Phase Delay" in figure.axes[-1].get_title()


@pytest.mark.parametrize(
    "options, said, panels",
    [
        (("Legend", "on", "phase"), "'Legend' only changes the look", 1),
        (("Analysis", "Info"), "no view 'Info'", 6),
        (("coefficients",), "no view 'coefficients'", 6),
    ],
)
def test_fvtool_skips_what_it_cannot_draw(options, said, panels):
    with pytest.warns(sp.SptoolWarning, match=said):
        assert len(sp.fvtool(B, A, *options).axes) == panels


def test_fvtool_overlays_filters_and_spares_a_figure_in_use():
    sp.fvtool(B, A, sp.fir1(10, 0.3), 1)
    first = plt.gcf()
    assert len(labels()) == 6 and len(first.axes[0].get_legend().texts) == 2
    figure = sp.fvtool(B, A, "Analysis", "grpdelay", "Fs", 100)
    assert figure is not first and labels() == [("Frequency (Hz)", "Group delay (samples)")]


def test_zplane_draws_each_column_of_roots_in_its_own_colour():
    zeros = np.array([[0.1, 0.2], [0.3, 0.4], [0.5, 0.6]])
    sp.zplane(zeros, -zeros)
    marked = [line for line in plt.gca().lines if line.get_marker() == "o"]
    close([line.get_xdata() for line in marked], zeros.T)
    assert marked[0].get_color() != marked[1].get_color()


def test_automatic_limits_are_round_except_around_an_image():
    plt.plot([0.13, 0.92], [1.1, 8.7])
    close(axis_limits(), [0.1, 1, 1, 9])
    plt.figure()
    plt.imshow(np.eye(3), extent=(0.13, 0.92, 1.1, 8.7))
    plt.autoscale()
    close(axis_limits(), [0.13, 0.92, 1.1, 8.7])


def test_ticks_show_whole_values_with_no_offset():
    plt.plot([1000.001, 1000.002])
    axis_limits()
    plt.gcf().canvas.draw()
    assert plt.gca().yaxis.get_offset_text().get_text() == ""


def test_the_panels_of_a_whole_figure_are_subplots_that_the_layout_reaches():
    sp.freqz(B, A)
    places = [axes.get_subplotspec().get_topmost_subplotspec() for axes in plt.gcf().axes]
    assert [place.get_geometry() for place in places] == [(2, 1, 0, 0), (2, 1, 1, 1)]
