import io
import sys

import numpy as np
import pytest
from scipy import signal

from sptool.cli import main
from sptool.course import solve
from tests.course.drawing import Drawing
from tests.support import close

LOWPASS = "butter --pass 0.2pi --stop 0.6pi --ripple 1 --attenuation 40"


def panels(figure):
    return {axes.get_label(): axes for axes in figure.axes}


def test_the_figure_has_the_response_the_mask_and_the_roots():
    solution = solve("ellip", [800, 1600], [400, 2000], 2, 20, fs=8000)
    drawn = panels(solution.plot())
    hertz, gain = drawn["gain"].lines[0].get_data()
    seen = gain > -40
    close(
        gain[seen], 20 * np.log10(abs(signal.sosfreqz(solution.sos, hertz[seen], fs=8000)[1])), 1e-9
    )
    boxes = [shape.get_paths()[0].get_extents() for shape in drawn["gain"].collections]
    close([box.intervalx for box in boxes], [[0, 400], [800, 1600], [800, 1600], [2000, 4000]])
    assert [boxes[0].y0, boxes[1].y1, boxes[2].y0, boxes[3].y0] == [-20, -2, 0, -20]
    for marker, roots in (("o", solution.z), ("x", solution.p)):
        (line,) = [line for line in drawn["roots"].lines if line.get_marker() == marker]
        close(line.get_xdata() + 1j * line.get_ydata(), roots)


def test_a_miss_is_marked():
    solution = solve("butter", 0.2, 0.6, 1, 40, order=2)
    figure = solution.plot()
    (mark,) = [line for line in panels(figure)["gain"].lines if line.get_label() == "missed"]
    close(mark.get_xydata(), [[0.6, -solution.values["stopband_attenuation"]]])
    assert "does not meet" in figure.get_suptitle()


@pytest.mark.filterwarnings("error::UserWarning", "ignore::DeprecationWarning")
@pytest.mark.parametrize(
    "arguments",
    [
        "'cheby2', ['100Hz', '600Hz'], ['200Hz', '400Hz'], 1, 20, method='analog'",
        "'butter', 10, 20, 1, 40, fs=48000",
        "'butter', 0.2, 0.6, 1, 20, method='impulse', T=0.01, scaled=False",
        "'cheby1', 2, 1, 1, order=2, method='analog'",
        "'hann', 0.25, order=10, ftype='high'",
    ],
)
def test_the_gain_stays_in_view(arguments):
    figure = eval(f"solve({arguments})").plot()
    figure.canvas.draw()
    axes = panels(figure)["gain"]
    low, high = axes.get_ylim()
    assert low < axes.lines[0].get_ydata().max() < high


@pytest.mark.parametrize(
    "words, arguments",
    [
        (LOWPASS, "'butter', 0.2, 0.6, 1, 40"),
        (
            "cheby1 --pass .2 --stop .6 --pass-gain .8 --stop-gain .2 "
            "--method impulse -T 2 --unscaled",
            "'cheby1', .2, .6, .8, .2, gains=True, method='impulse', T=2, scaled=False",
        ),
        (
            "ellip --pass 800Hz 1.6kHz --stop 400,2000 --fs 8kHz --ripple 2dB --attenuation 20 "
            "--keep stop --match stop --route digital",
            "'ellip', [800, 1600], [400, 2000], 2, 20, fs=8000, keep='stop', match='stop', "
            "route='digital'",
        ),
        (f"{LOWPASS} --structure cascade", "'butter', 0.2, 0.6, 1, 40, structure='cascade'"),
        ("hann --pass pi/4 --order 10 --ftype high", "'hann', 0.25, order=10, ftype='high'"),
    ],
)
def test_the_command_prints_what_solve_gives(words, arguments, capsys):
    solution = eval(f"solve({arguments})")
    assert main(["solve", *words.split()]) == 0
    assert capsys.readouterr().out == f"{solution}\n"
    assert main(["solve", *words.split(), "--markdown", "--digits", "3"]) == 0
    assert capsys.readouterr().out == f"{solution.markdown(3)}\n"


def test_the_command_saves_the_figure(tmp_path):
    path = tmp_path / "$x^{2$ %d.png"
    assert main(["solve", *LOWPASS.split(), "--plot", str(path)]) == 0
    assert path.read_bytes().startswith(b"\x89PNG")


def test_the_command_saves_the_diagram_and_links_it(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    words = ["solve", *LOWPASS.split(), "--structure", "df2", "--markdown"]
    assert main(words) == 0
    assert "add --diagram FILE" in capsys.readouterr().err
    assert main([*words, "--diagram", "form (2).svg"]) == 0
    assert capsys.readouterr().out.endswith("![Block diagram](form%20%282%29.svg)\n")
    assert 'id="adders"' in (tmp_path / "form (2).svg").read_text("utf-8")


def test_the_figure_of_a_solution_has_its_diagram():
    solution = solve("cheby1", 0.2, 0.3, 1, 15, structure="cascade")
    figure = solution.plot(9)
    figure.draw_without_rendering()
    drawing, x = Drawing(figure), np.ones(30)
    assert {"gain", "roots"} < set(panels(figure)) and not drawing.clashes()
    close(drawing.signals(x)["y"], signal.sosfilt(solution.sos, x), 1e-6)


def test_a_terminal_without_greek_gets_the_letters_by_name(monkeypatch):
    written = io.BytesIO()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(written, "cp1252"))
    assert main(["solve", *LOWPASS.split()]) == 0
    assert b"Omega_c = Omega_p/epsilon^(1/N)" in written.getvalue()
    assert b"?" not in written.getvalue()


@pytest.mark.parametrize(
    "words, message",
    [
        ("butter --pass 0.2pi --ripple 1", "--stop must be given unless order is given."),
        ("butter --pass 1kHz --stop 2kHz", "--pass = '1kHz' needs the sample rate --fs"),
        ("butter --pass Rp --stop .4", "got 'Rp'"),
        ("butter --pass .2 --stop .4 --ripple .8 --attenuation .2", "use --pass-gain and"),
        (f"{LOWPASS} --stop-gain 0.2", "not a mixture"),
        (f"{LOWPASS} --unscaled", "--unscaled applies only to the method 'impulse'."),
        (f"{LOWPASS} --digits 0", "digits must be a whole number"),
        (f"{LOWPASS} --structure ladder", "--structure must be 'df1', 'df2'"),
        (f"{LOWPASS} --diagram a.png", "--diagram needs a form to draw"),
        (f"{LOWPASS} --structure df1 --diagram a.txt", "--diagram must end in .png"),
        (f"{LOWPASS} --structure df1 --diagram a.png --plot ./a.png", "must differ"),
        (f"{LOWPASS} --structure df1 --diagram no/a.png", "cannot write --diagram 'no/a.png'"),
        (f"{LOWPASS} --plot figure", "--plot must end in .png"),
        (f"{LOWPASS} --plot no/such/folder.png", "cannot write --plot 'no/such/folder.png'"),
    ],
)
def test_bad_usage(words, message, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["solve", *words.split()]) == 2
    printed = capsys.readouterr()
    assert message in printed.err and not printed.out
