"""Two-axis, polar and 3-D charts, and those of functions, by their data."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from numpy.testing import assert_allclose

from sptool import SptoolWarning
from sptool.mfile import ScriptError, evaluate


def drawn(code):
    evaluate(code)
    return plt.gca()


def points(axes):
    lines = [x for x in axes.lines if not x.get_gid()]
    return [np.array(getattr(x, "get_data_3d", x.get_data)()).tolist() for x in lines]


def test_each_side_of_yyaxis_is_replaced_alone_and_one_handle_serves_both():
    evaluate(
        "ax = gca; yyaxis left; plot([1 2]); ylabel a; yyaxis right; plot(1:9); plot(ax, [5 6]);"
        "ylim([0 7]); ylabel b; xlabel x; title t; legend p q; ax.YAxis(2).Color = 'k';"
        "subplot(111); assert(isequal(ylim, [0 7]))"
    )
    left, right = plt.gcf().axes
    assert (points(left), points(right)) == ([[[1, 2], [1, 2]]], [[[1, 2], [5, 6]]])
    assert [left.get_ylabel(), right.get_ylabel(), left.get_xlabel(), left.get_title()] == [*"abxt"]
    assert [x.get_text() for x in right.get_legend().get_texts()] == ["p", "q"]
    assert right.yaxis.label.get_color() == "k"


def test_plotyy():
    evaluate("[ax, a, b] = plotyy(1:2, 3:4, 1:2, [5 60], @plot, 'semilogy'); ylabel(ax(2), 'r')")
    left, right = plt.gcf().axes
    assert (points(left), points(right)) == ([[[1, 2], [3, 4]]], [[[1, 2], [5, 60]]])
    assert (left.get_yscale(), right.get_yscale(), right.get_ylabel()) == ("linear", "log", "r")


@pytest.mark.parametrize("first", ["plotyy(1, 1, 1, 1)", "polarplot(1:2)", "mesh(eye(2))"])
@pytest.mark.parametrize("second", ["plot(1:2)", "impz(1:2)"])
def test_the_next_chart_has_plain_axes_again(first, second):
    evaluate(f"{first}; {second}")
    assert [x.name for x in plt.gcf().axes] == ["rectilinear"]


def test_a_chart_that_cannot_join_held_axes_says_so():
    with pytest.warns(SptoolWarning, match="replaces that"):
        assert drawn("polarplot(1:2); hold on; bar(1:2)").name == "rectilinear"


@pytest.mark.parametrize(
    "code, theta, r",
    [
        ("polarplot([0 1], [2 3])", [0, 1], [2, 3]),
        ("polarplot([2i -3])", [np.pi / 2, np.pi], [2, 3]),
        ("polar([0 1], [2 -3], 'r')", [0, 1 + np.pi], [2, 3]),
        ("polarplot([0 1], [2 -3]); rlim([-5 5])", [0, 1], [2, -3]),
        ("polar(0, 1); hold on; plot([0 -1], [2 0])", [np.pi / 2, np.pi], [2, 1]),
        ("polaraxes; hold on; plot([0 1], [2 3])", [0, 1], [2, 3]),
        ("rose([0.1 0.2], 1)", [0, 0, 2 * np.pi, 0], [0, 2, 2, 0]),
    ],
)
def test_polar_lines(code, theta, r):
    axes = drawn(code)
    assert axes.name == "polar"
    assert_allclose(points(axes)[-1], [theta, r])


def test_other_polar_charts_and_their_rulers():
    assert_allclose(np.array(points(drawn("compass(0, 2)")))[0, :, 1], [np.pi / 2, 2])
    assert drawn("polarscatter(1, 2)").collections[0].get_offsets().tolist() == [[1, 2]]
    found = evaluate(
        "h = polarhistogram([1 1 4], 2); n = h.Values; thetalim([0 180]); thetaticks([0 90]);"
        "rticks(1); thetaticklabels({'a', 'b'}); rticklabels({'c'}); t = [thetalim thetaticks];"
    )
    assert found["n"].tolist() == [2, 1] and found["t"].tolist() == [0, 180, 0, 90]
    assert [x.get_text() for x in plt.gca().get_yticklabels()] == ["c"]


@pytest.mark.parametrize(
    "code",
    [
        "plot3([1 2], [3 4], [5 6], 'r')",
        "comet3([1; 2], [3 4], [5 6])",
        "stem3([1 2], [3 4], [5 6], 'filled')",
        "hold on; plot3([1 2], [3 4], [5 6]); view(3)",
        "line([1 2], [3 4], [5 6]); view(10, 20)",
        "h = plot3([1 2], [3 4], [5 6]); view(2); view([1 1 1]); assert(h.ZData(2) == 6)",
        "h = plot3(0, 0, 0); set(h, 'XData', [1 2], 'YData', [3 4], 'ZData', [5 6])",
    ],
)
def test_lines_in_space(code):
    axes = drawn(code)
    assert points(axes) == [[[1, 2], [3, 4], [5, 6]]] and axes.get_zlim()[1] >= 6


def test_the_view_and_the_z_axis():
    found = evaluate(
        "scatter3(1, 2, 3); [az, el] = view; view(90, 10); zlabel up; zlim([0 4]); zticks([1 3]);"
        "zticklabels({'a', 'b'}); ztickangle(5);"
    )
    axes = plt.gca()
    assert (found["az"], found["el"], axes.azim, axes.elev) == (-37.5, 30, 0, 10)
    assert (axes.get_zlabel(), axes.get_zlim(), [*axes.get_zticks()]) == ("up", (0, 4), [1, 3])


@pytest.mark.parametrize("call", "surf( surfl( surfc( mesh( meshz( meshc(".split())
def test_surfaces(call):
    axes = drawn(f"{call}[10 20 30], [1 2], [1 2 3; 4 5 6])")
    assert axes.collections[0].get_array().tolist() == [1, 2]
    assert_allclose([axes.get_xlim(), axes.get_zlim()], [(10, 30), (1, 6)], atol=0.5)


@pytest.mark.parametrize(
    "code",
    ["surf(x, y, z); title t; colorbar; view(0, 90)", "pcolor(x, y, z)", "surface(x, y, z)"],
)
def test_from_above_a_surface_is_flat_and_whole(code):
    axes = drawn(f"x = 1:300; y = [5 6]; z = [x; -x]; {code}; shading interp; alpha(0.5)")
    (mesh,) = axes.collections
    assert axes.name == "rectilinear" and mesh.get_array().ravel().tolist() == [*range(1, 300)]
    assert (axes.get_title(), len(axes.child_axes)) == (("t", 1) if "title" in code else ("", 0))
    assert mesh.get_alpha() == 0.5


def test_waterfall_has_a_line_for_each_row():
    assert drawn("waterfall([1 2 3; 4 5 6])").collections[0].get_array().tolist() == [1, 2, 4, 5]


def test_contours():
    found = evaluate("[C, h] = contour([0 10], [1 2], [0 4; 0 4], [1 1]); clabel(C, h)")
    assert found["C"][0].tolist() == [1, 2.5, 2.5] and sorted(found["C"][1]) == [1, 2, 2]
    assert drawn("contourf([0 4; 0 4], 3)").collections[0].levels.tolist() == [0, 1, 2, 3, 4]
    assert drawn("contour3([0 9; 0 9])").collections[0].levels.tolist() == [*range(10)]
    assert_allclose(evaluate("[x, y, z] = sphere(3); r = x.^2 + y.^2 + z.^2;")["r"], 1)


@pytest.mark.parametrize(
    "code, end, f",
    [
        ("fplot(@sin)", 5, np.sin),
        ("fplot(@(x) x^2, [-1 1], 'r')", 1, np.square),
        ("fplot(@(x) x - mean(x), [-1 1])", 1, np.zeros_like),
        ("fplot(@(x) 3)", 5, lambda x: 3),
        ("fplot('sin', [-2 2])", 2, np.sin),
        ("ezplot('t*exp(-t^2)')", 2 * np.pi, lambda t: t * np.exp(-(t**2))),
        ("ezplot('sqrt(x)', -1, 1)", 1, lambda x: np.sqrt(np.where(x < 0, np.nan, x))),
        ("fplot(@(t) 2 * t, @(t) t)", 10, lambda x: x / 2),
    ],
)
def test_curves_of_functions(code, end, f):
    x, y = np.array(points(drawn(code))[0])
    assert (x[0], x[-1]) == (-end, end)
    assert_allclose(y, f(x))


def test_a_pole_does_not_flatten_the_curve_but_a_peak_is_shown():
    assert evaluate("fplot(@(x) 1 ./ x); v = ylim;")["v"][1] < 10
    assert evaluate("fplot(@(x) 1 ./ (1e-3 + x.^2)); v = ylim;")["v"][1] == 1000


def test_functions_in_other_charts():
    assert drawn("ezplot('x^2 + y^2 = 4')").get_title() == "x^2 + y^2 = 4"
    for code in ("ezplot('x^2 + y^2 = 4')", "fimplicit(@(x, y) x^2 + y^2 - 4, [-3 3])"):
        circle = drawn(code).collections[0].get_paths()[0].vertices
        assert_allclose(np.hypot(*circle.T), 2, atol=1e-3)
    for code in ("ezpolar('2*t')", "fpolarplot(@(t) 2 * t)"):
        assert_allclose(np.array(points(drawn(code)))[0, :, -1], [2 * np.pi, 4 * np.pi])
    for code in ("ezplot3('t', '2*t', '3*t', [0 1])", "fplot3(@(t) t, @(t) 2*t, @(t) 3*t, [0 1])"):
        assert np.array(points(drawn(code)))[0, :, -1].tolist() == [1, 2, 3]
    for call in "fsurf( fmesh( fcontour( ezsurf( ezmesh( ezcontour(".split():
        z = evaluate(f"z = get({call}@(x, y) x - y, [0 1 2 4]), 'ZData');")["z"]
        assert (z[0, -1], z[-1, 0]) == (-1, -4)


def test_images_and_their_colours():
    assert drawn("image([1 2; 3 4]); colormap(gray(4))").collections[0].get_clim() == (1, 5)
    pixels = drawn("image(uint8(cat(3, 255, 0, 51)))").collections[0].get_array()
    assert pixels.ravel().tolist() == [1, 0, 0.2]
    assert evaluate("imagesc([1 9]); caxis([2 Inf]); v = clim;")["v"].tolist() == [2, 9]
    assert evaluate("imagesc([1 9], [0 1]); clim auto; v = caxis;")["v"].tolist() == [1, 9]
    assert drawn("colororder({'r', 'b'}); hold on; plot(eye(2))").lines[1].get_color() == (0, 0, 1)


@pytest.mark.parametrize(
    "table, row",
    [
        ("lines(9)", [0.85, 0.325, 0.098]),
        ("copper(3)", [1, 0.7812, 0.4975]),
        ("bone(8)", [1, 1, 1]),
        ("pink(8)", [1, 1, 1]),
        ("turbo(2)", plt.get_cmap("turbo")(1.0)[:3]),
        ("parula(2)", plt.get_cmap("viridis")(1.0)[:3]),
    ],
)
def test_last_colours(table, row):
    assert_allclose(evaluate(f"c = {table};")["c"][-1], row)


def test_small_charts():
    line, bars = drawn("errorbar([1 2], [5 7], [1 2], [3 4], 'o')").lines
    assert line.get_ydata().tolist() == [5, 7] and [*bars.get_ydata()[[0, 1, 3, 4]]] == [
        4,
        8,
        5,
        11,
    ]
    assert drawn("quiver(1, 2, 3, 4, 0)").lines[0].get_xydata()[:2].tolist() == [[1, 2], [4, 6]]
    assert drawn("feather(3i)").lines[0].get_xydata()[:2].tolist() == [[1, 0], [1, 3]]
    assert [x.get_width() for x in drawn("barh([4 5])").patches] == [4, 5]
    assert [round(x.theta2 - x.theta1) for x in drawn("pie([1 3])").patches] == [90, 270]
    assert points(drawn("spy([0 7; 0 0])")) == [[[2], [1]]]
    assert points(drawn("comet([3 4])")) == [[[1, 2], [3, 4]]]
    (oval,) = drawn("clf; rectangle('Position', [-2 -1 4 2], 'Curvature', [1 1])").patches
    assert_allclose(np.hypot(*(oval.get_xy() / [2, 1]).T), 1)


def test_animated_lines_and_handles():
    found = evaluate(
        "h = animatedline('MaximumNumPoints', 2); addpoints(h, 9, 9); clearpoints(h);"
        "for k = 1:3, addpoints(h, k, -k); end; [x, y] = getpoints(h);"
        "v = [ishandle(h) isgraphics(h, 'axes') ishghandle(7) isempty(gco())];"
        "close; v(5) = ishandle(h);"
    )
    assert found["y"].tolist() == [-2, -3] and found["v"].tolist() == [1, 0, 0, 1, 0]


@pytest.mark.parametrize(
    "code, message",
    [
        ("plot3(1:2, 1:2, 1:3)", "same length; got 1x2, 1x2, 1x3"),
        ("surf(1:2, 1:3, ones(2, 3))", "a value for each column"),
        ("mesh(1:3)", "at least 2x2"),
        ("fplot(@sin, [1 0])", "must increase"),
        ("errorbar(1:3, 1:2)", "an error for each"),
        ("plot(1:2); rlim([0 1])", "needs polar axes"),
    ],
)
def test_wrong_data_are_refused(code, message):
    with pytest.raises(ScriptError, match=message):
        evaluate(code)


def test_a_vector_in_space_goes_with_the_rows_of_matrices():
    found = evaluate("h = plot3(1:3, [1:3; 4:6], [7:9; 3:5]); r = [h(2).YData, h(2).ZData];")
    assert found["r"].tolist() == [4, 5, 6, 3, 4, 5]
