import io

import matplotlib.pyplot as plt
import numpy as np
import pytest

from sptool import SptoolWarning
from sptool.mfile import ScriptError, evaluate


def drawn(code):
    evaluate(code)
    plt.gcf().savefig(io.BytesIO(), format="raw", dpi=30)
    return plt.gcf().axes


def test_line_specs_and_properties():
    (axes,) = drawn("plot(1:3, [4 5 6], 'r--o', [1 2], [3 4], 'k', 'LineWidth', 2)")
    first, second = axes.lines
    assert (first.get_color(), first.get_linestyle(), first.get_marker()) == ("r", "--", "o")
    assert first.get_ydata().tolist() == [4, 5, 6] and second.get_linewidth() == 2


def test_a_matrix_draws_a_line_a_column_and_a_complex_vector_its_plane():
    assert len(drawn("plot([1 2; 3 4; 5 6])")[0].lines) == 2
    assert drawn("plot([1+2i 3+4i])")[0].lines[0].get_xydata().tolist() == [[1, 2], [3, 4]]


def test_a_plot_replaces_the_last_unless_it_is_held():
    assert len(drawn("plot(1:2); plot(1:3)")[0].lines) == 1
    assert len(drawn("plot(1:2); hold on; plot(1:3)")[0].lines) == 2


def test_subplots_are_reused_and_overlapped_ones_removed():
    assert len(drawn("subplot(211); plot(1:2); subplot(2,1,2); subplot(2,1,1); title x")) == 2
    assert len(drawn("subplot(1,1,1); plot(1:2)")) == 1
    assert len(drawn("subplot(121); subplot(122); subplot; plot(1:2)")) == 1


def test_limits_ticks_and_handles():
    found = evaluate(
        "h = semilogx(1:9); axis([1 5 0 2]); set(gca, 'YTick', [0 1], 'YTickLabels', ['a'; 'b']);"
        "h.LineWidth = 3; width = get(h, 'LineWidth'); limits = axis;"
    )
    assert (found["width"], found["limits"].tolist()) == (3, [1, 5, 0, 2])
    assert [x.get_text() for x in plt.gca().get_yticklabels()] == ["a", "b"]
    assert plt.gca().get_xscale() == "log"


def test_linked_axes_share_their_limits():
    panels = drawn(
        "a = subplot(211); plot(0:1, 0:1); b = subplot(212); plot(3:4, 0:1); linkaxes([a b], 'x')"
    )
    assert [axes.get_xlim() for axes in panels] == [(0, 4), (0, 4)]
    evaluate("xlim([1 2])")
    assert [axes.get_xlim() for axes in panels] == [(1, 2), (1, 2)]


LIMITS = {
    "plot(0:0.01:0.99, 0:0.01:0.99)": [0, 1, 0, 1],
    "plot(0:512, linspace(-pi, pi, 513))": [0, 600, -4, 4],
    "stem(1:10)": [1, 10, 0, 10],
    "plot(5 + [0 1e-14])": [1, 2, 4, 6],
    "plot([NaN 2 Inf 4])": [2, 4, 2, 4],
    "loglog([0 2 300], [1 0.5 0.002])": [1, 1000, 0.001, 1],
    "plot(0:0.01:0.99, 0:0.01:0.99); axis tight": [0, 0.99, 0, 0.99],
    "plot(0:100, (0:100).^2); xlim([0 3])": [0, 3, 0, 9],
    "plot([0 100], [0 100]); axis([1 2.5 -Inf Inf])": [1, 2.5, 1, 2.5],
    "plot(0:100, 0:100); xlim([0 3]); yline(8)": [0, 3, 0, 8],
    "plot(1:2); v = axis; hold on; plot(1:10)": [1, 10, 1, 10],
    "plot(1:2); axis manual; hold on; plot(1:10)": [1, 2, 1, 2],
    "plot(1:9); axis([0 5 0 5]); set(gca, 'XScale', 'log')": [1, 5, 0, 5],
}


@pytest.mark.parametrize("code", LIMITS)
def test_automatic_limits_are_round_and_fit_what_is_shown(code):
    assert evaluate(f"{code}; v = axis;")["v"].tolist() == pytest.approx(LIMITS[code])


def test_a_number_stands_for_its_figure():
    evaluate("for k = 1:4, figure(k); end, set(1, 'Color', 'r'); close([2 3]); close 4")
    assert plt.get_fignums() == [1] and plt.gcf().get_facecolor() == (1, 0, 0, 1)
    with pytest.raises(ScriptError, match="there is no figure 7"):
        evaluate("close(7)")


def test_objects_are_found_restyled_and_deleted():
    top, bottom = drawn(
        "freqz([1 1]); set(findobj(gcf, 'Type', 'line'), {'Color'}, {'r'; 'g'}); hold on;"
        "h = zeros(1, 2); h(1) = plot(1:2, 'k'); h(2) = stem(1:2); delete(h(2));"
        "delete(findobj(gca, 'Color', 'k'));"
        "set(findall(0, '-property', 'FontSize'), 'FontSize', 7)"
    )
    assert [line.get_color() for line in top.lines if not line.get_gid()] == ["#00ff00"]
    assert bottom.lines[0].get_color() == "r" and bottom.xaxis.label.get_fontsize() == 7


def test_legends_go_where_they_are_told():
    def place(options):
        (axes,) = drawn(f"plot(1:2); legend('a', {options})")
        box = axes.get_legend().get_window_extent().transformed(axes.transAxes.inverted())
        return round(box.x0 * 2), round(box.y0 * 2)

    assert place("3") == (0, 0) and place("'Location', 'southeastoutside'") == (2, 0)
    (first, *_) = drawn("close all; h = fvtool(1:2, 1, 1:3, 1); legend(h, 'a', 'b')")
    assert [text.get_text() for text in first.get_legend().get_texts()] == ["a", "b"]


def test_tiles_may_span():
    axes = drawn("t = tiledlayout(2, 2); nexttile; nexttile([2 1]); nexttile(t); title(t, 'all')")
    assert [(x.get_subplotspec().num1, x.get_subplotspec().num2) for x in axes] == [
        (0, 0),
        (1, 3),
        (2, 2),
    ]
    assert plt.gcf().get_suptitle() == "all"


def test_latex_that_mathtext_spells_otherwise():
    code = r"title('\textbf{dB} $\displaystyle x \le \tfrac12$', 'Interpreter', 'latex')"
    assert drawn(code)[0].get_title() == r"dB $ x \leq \frac{1}{2}$"


@pytest.mark.parametrize(
    "label, shown, as_math",
    [
        (r"\omega / \pi", "ω / π", False),
        (r"\omega_c", "ω$_", True),
        (r"e^{j\omega}", "jω", True),
        ("Y_d_e_c", "Y$_", True),
    ],
)
def test_tex(label, shown, as_math):
    title = drawn(f"title('{label}')")[0].title
    assert shown in title.get_text() and ("$" in title.get_text()) == as_math


def test_no_label_crashes_a_run():
    rng = np.random.default_rng(0)
    pieces = [*"$\\{}^_%#& a1", r"\pi", r"\frac", r"\left(", "$$"]
    for _ in range(25):
        label = "".join(rng.choice(pieces, 8))
        code = f"title('{label}'); xlabel('{label}', 'Interpreter', 'latex');"
        code += "t = get(get(gca, 'Title'), 'String');"
        assert evaluate(code)["t"] == label
        plt.gcf().canvas.draw()


def test_legend_names_the_series_but_not_the_baseline():
    (axes,) = drawn("stem(1:3); hold on; plot(1:3); legend('a', 'b', 'Location', 'best')")
    assert [text.get_text() for text in axes.get_legend().get_texts()] == ["a", "b"]


def test_only_cosmetic_properties_are_skipped():
    with pytest.warns(SptoolWarning, match="'fontname' only changes the look"):
        evaluate("title('x', 'FontName', 'Arial')")
    with pytest.raises(ScriptError, match="property 'cdata' is not supported"):
        evaluate("plot(1:2, 'CData', 1:2)")
    with pytest.raises(ScriptError, match="same length; got 1x2 and 1x3"):
        evaluate("plot(1:2, 1:3)")


def test_figures_are_saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    evaluate("plot(1:2); saveas(gcf, 'a.png'); print -dpdf b")
    assert (tmp_path / "a.png").read_bytes()[1:4] == b"PNG"
    assert (tmp_path / "b.pdf").read_bytes()[:4] == b"%PDF"
    with pytest.warns(SptoolWarning, match="saved as 'a.fig.png'"):
        evaluate("savefig('a.fig')")
    assert (tmp_path / "a.fig.png").exists()


def test_a_tile_that_spans_takes_its_neighbours_place():
    drawn("tiledlayout(2, 3); nexttile([2 2]); nexttile; nexttile")
    places = [axes.get_subplotspec().get_geometry()[2:] for axes in plt.gcf().axes]
    assert places == [(0, 4), (2, 2), (5, 5)]


def test_tick_labels_fix_the_ticks_that_they_name():
    found = evaluate(
        "plot(0:10, 0:10); a = xticks; xticklabels({'p'}); xlim([0 1000]); b = xticks;"
    )
    assert found["a"].tolist() == found["b"].tolist()
