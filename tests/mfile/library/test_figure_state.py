"""What a session keeps of its figures, their look, and what only changes the look."""

import random
import warnings

import matplotlib.image
import matplotlib.pyplot as plt
import pytest

from sptool import SptoolWarning
from sptool._plots.scaling import arrange
from sptool.cli import main
from sptool.mfile import ScriptError, evaluate
from sptool.mfile._library.graphics.state import Figures, Keeping
from sptool.mfile._library.graphics.tex import matplotlib_text
from sptool.mfile._library.registry import BUILTINS
from sptool.mfile._python import new_session
from sptool.mfile._syntax.source import Source


def test_hold_ends_with_its_run():
    assert evaluate("freqz([1 1]); hold on; a = ishold; hold; b = ishold; hold;")["a"] is True
    assert evaluate("a = ishold; plot(1:4); plot(1:5)")["a"] is False
    assert len(plt.gca().lines) == 1


def test_nothing_of_ours_hangs_on_matplotlib():
    evaluate("tiledlayout(1, 2); nexttile; h = stem(1:2); hold on; title x; nexttile; freqz(1:2)")
    assert not [name for x in plt.gcf().findobj() for name in vars(x) if "sptool" in name]


def test_the_look_is_matlabs_and_the_users_figures_keep_theirs():
    settings = dict(plt.rcParams)
    evaluate("plot(1:2); semilogy([1 2; 30 40]); title x; grid on")
    axes = plt.gca()
    assert [x.get_color() for x in axes.lines] == [(0, 0.447, 0.741), (0.85, 0.325, 0.098)]
    assert axes.title.get_fontweight() == "bold"
    assert axes.yaxis.get_minor_ticks()[0].gridline.get_visible()
    assert not axes.xaxis.get_tick_params("minor").get("gridOn")
    own = plt.figure()
    plt.plot([0.1, 0.93])
    limits = plt.axis()
    arrange(own)
    assert plt.axis() == limits and dict(plt.rcParams) == settings
    evaluate("plot(1:2)")
    assert len(plt.gca().lines) == 2


@pytest.mark.parametrize(
    "code",
    [
        "plot(1:3, 'LineSmoothing', 'on')",
        "plot(1:3, 'Color', 'mauve')",
        "plot(1:3, 'LineWidth', -1)",
        "xlabel('w', 'Units', 'normalized', 'Position', [1.03 0.08])",
        "colormap nosuch",
        "annotation('ellipse', [0 0 1 1], 'Color', 'r')",
        "plot(1:2); legend('a', 'Location', 'nowhere')",
        "ax = gca; ax.XAxis.Exponent = 0",
        "ax = gca; ax.Toolbar.Visible = 'off'",
        "axis vis3d",
        "orient tall",
        "zoom on",
        "pan on",
        "datacursormode on",
        "set(groot, 'DefaultAxesFontSize', 9)",
    ],
)
def test_the_look_is_skipped_with_one_warning(code):
    with pytest.warns(SptoolWarning, match="only changes the look") as said:
        evaluate(f"{code}; {code}; snapnow; drawnow; shg; refresh")
    assert len(said) == 1


@pytest.mark.filterwarnings("ignore:.*only changes the look")
def test_closing_a_waitbar_leaves_the_figure():
    assert evaluate("plot(1:3); close(waitbar(0)); n = numel(get(gca, 'Children'));")["n"] == 1


def test_each_command_that_is_skipped_says_so():
    code = (
        "rotate3d on; brush on; plotedit on; plottools; axtoolbar; movegui center; commandwindow;"
        "light; hidden off; lighting none; camlight; material dull; whitebg; colordef white;"
        "datetick; fontsize(9); fontname Arial; xtickformat eur; ytickformat eur;"
        "pbaspect([1 1 1]); daspect([1 1 1]); uistack(gca); ztickformat eur; brighten(1);"
        "lightangle(1, 2); beep; movie(1); getframe; waitbar(0); msgbox('a'); newplot;"
        "filterAnalyzer(1); datatip(gca, 1, 2);"
        "waitfor(1); uiwait; warndlg('a'); helpdlg('a'); errordlg('a');"
        "xregion(1, 2); yregion(1, 2); spinmap; doc butter; edit lab;"
    )
    with pytest.warns(SptoolWarning, match="only changes the look") as said:
        evaluate(code)
    assert len(said) == code.count(";")


@pytest.mark.parametrize(
    "code, want",
    [
        ("v = get(gca, 'FontName');", "Helvetica"),
        ("set(gca, 'FontName', 'Arial'); v = get(gca, 'fontname');", "Arial"),
        ("plot(1:2, 'Tag', 'a'); v = get(findobj('Tag', 'a'), 'YData') * [1; 1];", 3),
        ("h = plot(1:3, 'g*'); v = [h.Marker, h.LineStyle, num2str(h.Color(2))];", "*none1"),
        ("grid; a = get(gca, 'YGrid'); grid; v = [a, get(gca, 'XGrid')];", "onoff"),
        ("grid minor; v = [get(gca, 'YMinorGrid'), get(gca, 'YGrid')];", "onoff"),
        ("box off; a = get(gca, 'Box'); box; v = [a, get(gca, 'Box')];", "offon"),
        ("xticks([0 1]); yticks(0.5); v = mat2str([xticks yticks]);", "[0 1 0.5]"),
        ("xticks(0:1); xticklabels({'a', 'b'}); c = xticklabels; v = [c{:}];", "ab"),
        ("yticks(0:1); yticklabels({'c', 'd'}); c = yticklabels; v = [c{:}];", "cd"),
        (
            "xlim([1 2]); ylim([3 4]); v = [mat2str([axis ylim]) xlim('mode')];",
            "[1 2 3 4 3 4]manual",
        ),
        ("v = get(groot, 'ScreenSize') * [0; 0; 1; 0];", 1280),
        ("axis ij; v = get(gca, 'YDir');", "reverse"),
        (
            "a = axes('Position', [0 0 0.5 0.25]); axes; axes(a); v = sum(get(gca, 'Position'));",
            0.75,
        ),
        ("figure('Name', 'a'); figure; close a; v = get(get(0, 'Children'), 'Number');", 2),
        (
            "stem(1:2); title a; cla; v = [get(get(gca, 'Title'), 'String'), get(gca, 'Chi')];",
            "a",
        ),
        ("title a; hold on; cla reset; v = ishold + numel(get(get(gca, 'Title'), 'String'));", 0),
        ("plot(1:2); clf; plot(1:2); clg; v = numel(get(gcf, 'Children'));", 0),
        ("nexttile; nexttile; nexttile; v = numel(get(gcf, 'Children'));", 3),
    ],
)
def test_what_is_read_back(code, want):
    with warnings.catch_warnings(action="ignore"):
        assert evaluate(code)["v"] == want


def test_labels_go_to_their_places():
    with pytest.warns(SptoolWarning, match="gtext"):
        evaluate(
            "title t; subtitle s; xlabel x; ylabel y; suptitle a; sgtitle all; xtickangle(30);"
            "text([1 2], [3 4], {'p', 'q'}); gtext g; ytickangle(60);"
            "annotation('textarrow', [0.1 0.2], [0.3 0.4], 'String', 'n')"
        )
    axes, (note,) = plt.gca(), plt.gcf().artists
    assert (axes.get_title(), axes.get_xlabel(), axes.get_ylabel()) == ("t\ns", "x", "y")
    assert [x.get_text() for x in axes.texts] == [
        "p",
        "q",
        "g",
    ] and plt.gcf().get_suptitle() == "all"
    assert axes.texts[1].get_position() == (2, 4)
    assert (note.get_text(), note.xyann, note.xy) == ("n", (0.1, 0.3), (0.2, 0.4))
    assert [x.get_ticklabels()[0].get_rotation() for x in (axes.xaxis, axes.yaxis)] == [30, 60]


def test_a_label_is_plain_text_for_matplotlib():
    assert matplotlib_text(r"\omega / \pi, $5") == r"ω / π, \$5"
    assert matplotlib_text("a_b $x$", "none") == r"a_b \$x\$"
    assert matplotlib_text("x^2") == r"x$^{\mathregular{2}}$"


def test_exportgraphics_takes_a_resolution(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    evaluate("plot(1:2); exportgraphics(gca, 'a.png', 'Resolution', 20)")
    assert matplotlib.image.imread("a.png").shape[:2] == (96, 128)


def test_closed_figures_are_saved_too(tmp_path):
    script = tmp_path / "t.m"
    script.write_text("figure; close all; plot(1:3); close all; stem(1:4)")
    assert main(["run", str(script), "--figures", str(tmp_path)]) == 0
    assert sorted(x.name for x in tmp_path.glob("*.png")) == ["t-1-earlier1.png", "t-1.png"]


def test_what_a_later_section_replaces_is_kept_and_what_it_adds_to_is_not():
    session = new_session()
    figures = session.kept(Figures)
    figures.keeping = Keeping.ALL
    for code in (
        "plot(1:9); plot(1:2); title('x_1')",
        "x = 1;",
        "hold on; plot(1:3); hold off",
        "freqz(1:2, 1, 4)",
        "clf; stem(1:5000); legend a",
        "plot(1:6); close",
        "plot(1:7)",
    ):
        figures.section()
        session.execute(Source.of(code, "<section>"))
    lengths = [[len(x.get_xdata()) for x in lost.axes[0].lines] for _, lost in figures.lost()]
    assert lengths[:2] == [[2, 3], [4]] and lengths[2][-1] == 5000 and lengths[3:] == [[6]]
    assert plt.get_fignums() == [1] and len(plt.gca().lines[0].get_xdata()) == 7


ODD = (
    "[]|''|'x'|{}|{1}|{1, 2}|struct('a', 1)|@sin|NaN|Inf|-1|0|2|1i|true|int8(3)|single([1 2])|1:4|"
    "[1 NaN Inf]|[1 2; 3 4]|ones(2, 2, 2)|zeros(0, 3)|1e300|gca|gcf|line|tf(1, [1 1])|[0 1]|[0 1]"
).split("|")


def odd_calls(seed, count):
    rng = random.Random(seed)
    for name, function in BUILTINS.items():
        if function.topic in ("Graphics", "Systems") and "skipped" not in function.help:
            for _ in range(count):
                arguments = rng.choices(ODD, k=rng.choice([0, 1, 1, 1, 2, 2, 2, 3, 3, 4]))
                yield f"{rng.choice(['', '', 'v = '])}{name}({', '.join(arguments)});"


@pytest.mark.filterwarnings("ignore")
def test_odd_arguments_are_refused_as_the_scripts_mistake(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    refused = 0
    for code in odd_calls(0, 4):
        try:
            evaluate(code)
        except ScriptError:
            refused += 1
    assert refused > 100
