"""Each chart by its data, scales and limits."""

import matplotlib.pyplot as plt
import numpy as np
import pytest

from sptool import SptoolWarning
from sptool.mfile import ScriptError, evaluate


def drawn(code):
    evaluate(code)
    return plt.gca()


def points(axes):
    return [line.get_xydata().T.tolist() for line in axes.lines if not line.get_gid()]


def bars(axes):
    return np.array([[*x.get_xy(), x.get_width(), x.get_height()] for x in axes.patches])


@pytest.mark.parametrize(
    "code, x, y",
    [
        ("plot([1 10], [2 30])", "linear", "linear"),
        ("semilogx([1 10], [2 30])", "log", "linear"),
        ("semilogy([1 10], [2 30])", "linear", "log"),
        ("loglog([1 10], [2 30])", "log", "log"),
        ("stem([1 10], [2 30])", "linear", "linear"),
        ("stairs([1 10], [2 30])", "linear", "linear"),
        ("line([1 10], [2 30])", "linear", "linear"),
        ("line('XData', [1 10], 'YData', [2 30])", "linear", "linear"),
        ("loglog(1:3); plot([1 10], [2 30])", "linear", "linear"),
        ("hold on; semilogy([1 10], [2 30])", "linear", "linear"),
        ("plot(int8([1 10]), single([2 30]))", "linear", "linear"),
        ("stem(uint8([1 10]), int64([2; 30]))", "linear", "linear"),
        ("semilogx([1 10], reshape([2 30], 1, 1, 2))", "log", "linear"),
        ("h = plot(1:3); set(h, 'XData', [1 10], 'YData', [2 30])", "linear", "linear"),
        ("h = stem(1:3); h.XData = [1 10]; h.YData = [2 30];", "linear", "linear"),
    ],
)
def test_data_and_scales(code, x, y):
    axes = drawn(code)
    assert (points(axes), axes.get_xscale(), axes.get_yscale()) == ([[[1, 10], [2, 30]]], x, y)


def test_only_a_vector_may_have_a_third_dimension():
    with pytest.raises(ScriptError, match="more than 2 dimensions; got a 2x2x2"):
        evaluate("plot(ones(2, 2, 2))")


def test_line_adds_and_a_named_axes_does_not_become_current():
    assert len(drawn("plot(1:2); line([0 1], [0 1])").lines) == 2
    bottom = drawn("a = subplot(211); subplot(212); plot(a, [5 6]); title here")
    assert (points(plt.gcf().axes[0]), bottom.get_title()) == ([[[1, 2], [5, 6]]], "here")


def test_stairs():
    assert drawn("stairs([4 5])").lines[0].get_drawstyle() == "steps-post"
    found = evaluate("[x, y] = stairs([1 2 4], [5 6 7]);")
    assert (found["x"].tolist(), found["y"].tolist()) == ([1, 2, 2, 4, 4], [5, 5, 6, 6, 7])


def test_stems_stand_on_zero_and_take_their_style():
    (stem,) = drawn("h = stem([2 3], [4 -5], 'r--', 'filled'); h.Marker = 's';").containers
    stalks = stem.stemlines.get_xydata()
    assert stalks[[0, 1, 3, 4]].tolist() == [[2, 0], [2, 4], [3, 0], [3, -5]]
    assert (stem.stemlines.get_linestyle(), stem.stemlines.get_marker()) == ("--", "None")
    assert (stem.markerline.get_marker(), stem.markerline.get_markerfacecolor()) == ("s", "r")


def test_of_very_many_stems_the_stalks_that_can_be_seen_are_drawn():
    axes = drawn("y = sin(1:50000); y(30001) = 7; y(30002) = -9; stem(y)")
    (stem,) = axes.containers
    tips = stem.stemlines.get_xydata()[1::3].tolist()
    assert len(stem.markerline.get_xdata()) == 50000 and 3000 < len(tips) <= 4000
    assert [30001, 7] in tips and [30002, -9] in tips
    axes.set_xlim(100, 103)
    assert stem.stemlines.get_xdata()[1::3].tolist() == [100, 101, 102, 103]


@pytest.mark.parametrize(
    "code, want",
    [
        ("bar([3 -4])", [[0.6, 0, 0.8, 3], [1.6, 0, 0.8, -4]]),
        ("bar([0 10], int8([3 4]), 0.5, 'r')", [[-2.5, 0, 5, 3], [7.5, 0, 5, 4]]),
        ("bar([3 4], 1)", [[0.5, 0, 1, 3], [1.5, 0, 1, 4]]),
        (
            "bar([1 2; 3 -4], 1, 'stacked')",
            [[0.5, 0, 1, 1], [1.5, 0, 1, 3], [0.5, 1, 1, 2], [1.5, 0, 1, -4]],
        ),
        (
            "bar([0 7], [1 2; 3 4], 1)",
            [[-2, 0, 2, 1], [5, 0, 2, 3], [0, 0, 2, 2], [7, 0, 2, 4]],
        ),
        ("hist([0 1 4], 2)", [[0, 0, 2, 2], [2, 0, 2, 1]]),
        ("histogram([0 1 4], [0 1 5])", [[0, 0, 1, 1], [1, 0, 4, 2]]),
    ],
)
def test_bars(code, want):
    np.testing.assert_allclose(bars(drawn(code)), want, atol=1e-12)


def test_many_bars_are_one_outline():
    (outline,) = drawn("bar(1:600)").collections
    assert outline.get_paths()[0].get_extents().extents.tolist() == [0.6, 0, 600.4, 600]


@pytest.mark.parametrize(
    "call, counts, centres",
    [
        ("hist([0 1 2 4], 2)", [3, 1], [1, 3]),
        ("hist([-9 0.5 0.6 Inf NaN], [0 1 2])", [2, 1, 1], [0, 1, 2]),
        ("hist([5 5], 3)", [0, 2, 0], [4, 5, 6]),
        ("hist(uint8([0 4; 1 4]), 2)", [[2, 0], [0, 2]], [1, 3]),
    ],
)
def test_hist_counts_around_centres(call, counts, centres):
    found = evaluate(f"[n, c] = {call};")
    assert (found["n"].tolist(), found["c"].tolist()) == (counts, centres)
    assert not plt.get_fignums()


@pytest.mark.parametrize(
    "arguments, values, edges",
    [
        ("[0.2 0.4 1.7], 0:2", [2, 1], [0, 1, 2]),
        ("[-1 0 1 2 3 NaN], 0:2", [1, 2], [0, 1, 2]),
        ("[-5 1 2], [-Inf 0 Inf]", [1, 2], [-np.inf, 0, np.inf]),
        ("int8([1 1 3])", [2, 0, 1], [0.5, 1.5, 2.5, 3.5]),
        # The example on the page of histcounts in MATLAB's documentation.
        ("[2 3 5 7 11 13 17 19 23 29], 6", [2, 2, 2, 2, 1, 1], 4.9 * np.arange(7)),
        ("0.5:1:99.5", [20] * 5, 20 * np.arange(6)),  # Scott's width is 21.9
        ("[1 2 7], 'BinWidth', 5", [2, 1], [0, 5, 10]),
        ("[1 2 7], 2, 'BinLimits', [0 4]", [1, 1], [0, 2, 4]),
        ("[0 1 1 3], [0 2 4], 'Normalization', 'pdf'", [3 / 8, 1 / 8], [0, 2, 4]),
        ("[0 1 1 3], [0 2 4], 'Normalization', 'cdf'", [3 / 4, 1], [0, 2, 4]),
        ("[0 1 3 9], [0 2 4], 'Normalization', 'probability'", [2 / 4, 1 / 4], [0, 2, 4]),
    ],
)
def test_histogram_counts_between_edges(arguments, values, edges):
    found = evaluate(f"h = histogram({arguments}); v = h.Values; e = h.BinEdges;")
    np.testing.assert_allclose(found["v"], values)
    np.testing.assert_allclose(found["e"], edges)
    np.testing.assert_allclose(bars(plt.gca())[:, 3], values)


def test_areas_are_stacked():
    lower, upper = drawn("area([1 2], [1 10; 2 20], -1)").collections
    corners = [set(map(tuple, x.get_paths()[0].vertices.tolist())) for x in (lower, upper)]
    assert corners == [{(1, -1), (2, -1), (1, 1), (2, 2)}, {(1, 1), (2, 2), (1, 11), (2, 22)}]


def test_fill_replaces_and_patch_adds():
    axes = drawn("plot(1:2); fill([0 1 1], [0 0 2], 'g'); patch([3 4 4], [0 0 1], [0 0 1])")
    assert not axes.lines and axes.patches[0].get_xy()[:3].tolist() == [[0, 0], [1, 0], [1, 2]]
    assert [x.get_facecolor() for x in axes.patches] == [(0, 1, 0, 1), (0, 0, 1, 1)]


def test_scatter_has_a_size_and_a_colour_for_each_point():
    (dots,) = drawn("scatter([1 2], [3 4], [10 20], [5 6], 'filled')").collections
    assert dots.get_offsets().tolist() == [[1, 3], [2, 4]]
    assert (dots.get_sizes().tolist(), dots.get_array().tolist()) == ([10, 20], [5, 6])
    (rings,) = drawn("scatter(1:2, 3:4, [], 'r')").collections
    assert rings.get_edgecolor().tolist() == [[1, 0, 0, 1]] and not len(rings.get_facecolor())


def test_rules():
    axes = drawn("xline(2, '--', 'cut'); yline([3 4], 'r', {'a', 'b'})")
    assert points(axes) == [[[2, 2], [0, 1]], [[0, 1], [3, 3]], [[0, 1], [4, 4]]]
    assert [(x.get_text(), x.get_position()) for x in axes.texts] == [
        ("cut", (2, 0.98)),
        ("a", (0.98, 3)),
        ("b", (0.98, 4)),
    ]


def test_an_image_with_its_colours():
    code = "colormap hot; imagesc([0 4], [1 2], [1 2 3; 4 5 6], [0 9]); c = colorbar;"
    axes = drawn(code + "c.Label.String = 'dB';")
    (mesh,) = axes.collections
    assert mesh.get_array().tolist() == [[1, 2, 3], [4, 5, 6]]
    assert (axes.get_xlim(), axes.get_ylim()) == ((-1, 5), (2.5, 0.5))
    assert (mesh.get_cmap().name, mesh.get_clim()) == ("hot", (0, 9))
    assert (mesh.colorbar.ax.get_ylim(), mesh.colorbar.ax.get_ylabel()) == ((0, 9), "dB")
    evaluate("colormap([0 0 0; 1 0 0])")
    assert mesh.get_cmap()(1.0) == (1, 0, 0, 1)


def test_rounding_leaves_no_imaginary_limit():
    with pytest.warns(SptoolWarning, match="imaginary"):
        assert drawn("plot(1:3); axis([0 4 0 3 + 1e-16i])").get_ylim() == (0, 3)
