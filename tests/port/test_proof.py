"""Ports written by hand: right ones are proved, and each planted error is found at its line."""

import re
import signal

import numpy as np
import pytest
from scipy.io import savemat

from sptool.port import port
from tests.port.proving import by_hand, fork

IMPORTS = "import matplotlib.pyplot as plt\nimport numpy as np\nfrom sptool import *\n"
SCRIPT = r"""n = 0:99;
x = sin(0.3*n); C = 1e-12;
[b, a] = butter(4, 0.0005*100)
y = x + 1;
y = filter(b, a, x);
s.gain = 2; s.name = 'low'; c = {1, 'two', [3 4]};
for k = 1:3
  M(k, :) = [k, 2i*k];
  fprintf('%d: %.3f stable\n', k, k/7);
end
disp(y*1000)
figure; plot(x); close
subplot(2, 1, 1); semilogx(n + 1, y, 'r');
title('H(e^{j\omega})'); xlabel('f');
ylim([-2 2]); legend('out');
subplot(2, 1, 2); bar(n(1:3), b(1:3));
stem(n, x);
none = [];
"""
PORT = r"""from types import SimpleNamespace
n = np.arange(100)  #1
x = np.sin(n * 3 / 10); C = 1e-12  #2
b, a = butter(4, 0.05); print("b =", b); print("a =", a)  #3
y = x + 1  #4
y = filter(b, a, x)  #5
s = SimpleNamespace(gain=2, name="low"); c = [1, "two", np.array([3, 4])]  #6
M = np.zeros((3, 2), complex)
for k in range(3):  #7
    M[k] = [k + 1, 2j * (k + 1)]  #8
    print(f"{k + 1}: {(k + 1) / 7:.3f} stable")  #9
print(y * 1000)  #11
plt.figure(); plt.plot(n + 1, x); plt.close()  #12
plt.subplot(2, 1, 1); plt.semilogx(n + 1, y, "g--", linewidth=3)  #13
plt.title(r"$H(e^{j\omega})$"); plt.xlabel("f")  #14
plt.ylim(-2, 2); plt.legend(["out"], loc="lower left")  #15
plt.subplot(2, 1, 2); plt.bar(n[:3], b[:3], width=0.3)  #16
plt.cla(); plt.stem(n, x); plt.grid()  #17
none = np.array([])  #18
plt.show()
"""


@pytest.fixture
def prove(monkeypatch, tmp_path):
    fork(monkeypatch)
    monkeypatch.chdir(tmp_path)

    def prove(script, code, exempt=None):
        by_hand(monkeypatch, IMPORTS + code, exempt)
        return port(script)[1]

    return prove


def test_a_right_port_is_proved_whatever_its_look_and_rounding(prove):
    report = prove(SCRIPT, PORT, {"k": "counts from 0"})
    assert report.proved, report
    assert report.variables == ["C", "M", "a", "b", "c", "n", "none", "s", "x", "y"]
    assert (report.printed_numbers, report.figures) == (116, 3)
    assert report.not_compared == {"k": "counts from 0"}


@pytest.mark.parametrize(
    ("old", "new", "line", "said"),
    [
        ("arange(100)", "arange(1, 101)", 1, "n("),
        ("n * 3 / 10", "n * 3.0000001 / 10", 2, "x("),
        ("C = 1e-12", "C = 2e-12", 2, "C is 1e-12 in the script, 2e-12 in the port"),
        ("; C = 1e-12", "", 2, "C is missing"),
        ("y = x + 1", "y = x + 2", 4, "y("),  # and overwritten later
        ("gain=2", "gain=3", 6, "s.gain"),
        ('"low")', '"high")', 6, "s.name"),
        ('"two"', '"too"', 6, "c{2}"),
        ("2j *", "-2j *", 8, "M("),
        ("none = np.array([])", "none = None", 18, "none is missing"),
        ("none = np.array([])", "none = ''", 18, "none is an empty array"),
        ("plt.show()", "M = M.T", 8, "M is 3x2"),
        ("plt.show()", "x_ = x + 1", 2, "x("),
        (":.3f", ":.2f", 9, "a printed number is 0.143 in the script, 0.14"),
        ('f"{k + 1}:', 'f"{k}:', 9, "a printed number"),
        ("} stable", "} unstable", 9, "prints 'stable' where the port prints 'unstable'"),
        ('print("a =", a)', 'print("a =", b)', 3, "a printed number"),
        ("print(y * 1000)", "print(y[:-1] * 1000)", 11, "fewer numbers"),
        ("print(y * 1000)", "print(y * 1000, 7)", 11, "more numbers"),
        ("plt.plot(n + 1, x)", "plt.plot(x)", 12, "in line 1, x"),  # a closed figure
        ("plt.semilogx", "plt.plot", 13, "x scale"),
        ('y, "g--"', '-y, "g--"', 13, "in line 1, y"),
        (r"\omega", r"\Omega", 14, "title"),
        ("plt.xlabel", "plt.ylabel", 14, "x label"),
        ("ylim(-2, 2)", "ylim(-3, 3)", 15, "y limits"),
        ("plt.ylim(-2, 2)", "pass", 15, "y limits"),
        ("plt.ylim(-2, 2)", "plt.ylim(2, -2)", 15, "y direction"),
        ("plt.ylim(-2, 2)", "plt.axis([1, 50, -2, 2])", 15, "x limits"),
        ('["out"]', '["in"]', 15, "legend"),
        ("b[:3]", "a[:3]", 16, "in bar 1, y"),  # drawn over
        ("plt.subplot(2, 1, 2)", "plt.subplot(2, 2, 4)", 16, "other panels"),
        ("plt.cla(); ", "", 13, "closes or draws over: 2 in the script, 1 in the port"),
        ("plt.stem", "plt.plot", 17, "is stem in the script, line in the port"),
        ("plt.grid()", "plt.figure(); plt.plot([])", 17, "leaves open: 1 in the script, 2"),
    ],
)
def test_a_planted_error_is_found_at_its_line(prove, old, new, line, said):
    assert old in PORT
    script, code = SCRIPT, PORT.replace(old, new)
    if not 12 <= line <= 17:  # figures take time
        script, code = re.sub(r"(?s)figure;.*x\);", "\n" * 5, script), re.sub(".*#1[2-7]", "", code)
    report = prove(script, code, {"k": "counts from 0"})
    assert not report.proved
    assert report.differences[0].line == line and said in report.differences[0].what, report


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("x = [][1]  #2", "IndexError"),
        ("x = (  #2", "SyntaxError"),
        ("raise SystemExit(3)  #2", "SystemExit"),
        ("x = input()  #2", "EOFError"),
        ("import subprocess; subprocess.run(['true'])  #2", "starts no process"),
        ("plt.savefig('a.bmp')  #2", "not supported"),
        (r"plt.title(r'$\nothing$'); plt.savefig('a.png')  #2", "ValueError"),
    ],
)
def test_a_port_that_stops_is_not_proved(prove, code, said):
    report = prove("w = 1;\nx = 2;", f"w = 1  #1\n{code}")
    assert not report.proved
    assert report.obstacles[0].line == 2 and said in report.obstacles[0].what


def test_the_translation_cannot_exempt_a_number(prove):
    assert not prove("x = 1;", "x = 2", {"x": "trust me"}).proved
    assert not prove("for k = 1:2, end", "k = 1").proved


def test_rounding_noise_is_told_from_a_small_value(prove):
    script = "x = sin(0.3*(1:200));\ne = max(abs(x - ifft(fft(x))))"
    code = "x = np.sin(np.arange(1, 201) * 3 / 10)  #1\ne = {}; print('e =', e)  #2\n"
    assert prove(script, code.format("abs(x - np.fft.irfft(np.fft.rfft(x))).max()")).proved
    assert not prove(script, code.format("1e-12")).proved


def test_a_null_in_decibels_may_lie_anywhere_far_down(prove):
    script = "w = (0:100)*pi/100;\nplot(w, 20*log10(abs(cos(w))));"
    code = "w = np.arange(101) * np.pi / 100  #1\nplt.plot(w, 20 * np.log10(abs({})))  #2"
    assert prove(script, code.format("np.cos(w * (1 + 3e-16))")).proved
    assert not prove(script, code.format("np.cos(w) + 1e-6")).proved


def test_noise_does_not_excuse_a_final_value(prove):
    script = "N = ceil(0.3*pi/(0.1*pi));"  # a nudge makes it 3 or 4
    assert [prove(script, f"N = {n}  #1").proved for n in (3, 4)].count(True) == 1


def test_a_time_is_left_out_only_while_it_is_one(prove):
    script = "tic;\nt = toc\nu = t;\nt = 5\nclear u"
    report = prove(script, "t = 9.9; print('t =', t)  #2\nt = 5; print('t =', t)  #4")
    assert report.proved and "what line 2 prints" in report.not_compared
    assert not prove(script, "t = 9.9  #2\nt = 6; print('t =', 5)  #4").proved


@pytest.mark.parametrize(
    ("script", "right", "wrong"),
    [
        ("stairs([1 3 2])", "plt.step([1, 2, 3], [1, 3, 2], where='post')", ("step", "plot")),
        ("scatter([1 2], [3 4])", "plt.scatter([1, 2], [3, 4])", ("3", "5")),
        ("bar(1:600)", "plt.bar(np.arange(600) + 1, np.arange(1, 601))", ("+ 1", "")),
        ("plot(ones(2, 300))", "plt.plot([1, 2], np.ones((2, 300)))", ("300", "301")),
        ("area([1 3])", "plt.fill_between([1, 2], [1, 3])", ("3", "4")),
        ("fill([0 1 1], [0 0 2], 'r')", "plt.fill([0, 1, 1], [0, 0, 2])", ("2", "3")),
        (
            "imagesc([1 2; 3 4]); colorbar",
            "plt.imshow([[1, 2], [3, 4]], extent=(0.5, 2.5, 2.5, 0.5)); plt.colorbar()",
            ("2], [3", "3], [2"),
        ),
        ("plot([1 2]); yline(3)", "plt.plot([1, 2], [1, 2]); plt.axhline(3)", ("axh", "axv")),
        (
            "plot([1 2]); text(1, 1, 'a')",
            "plt.plot([1, 2], [1, 2]); plt.text(1, 1, 'a')",
            ("'a", "'b"),
        ),
        (
            "plot([1 2]); axis tight",
            "plt.plot([1, 2], [1, 2]); plt.axis('tight')",
            ("'tight'", "[1, 2, 1, 1.5]"),
        ),
        (
            "plot([1 2]); xlim([0 inf])",
            "plt.plot([1, 2], [1, 2]); plt.xlim(left=0)",
            ("left=0", "0, 3"),
        ),
        (
            "plot([1 2]); xticks([1 2]); xticklabels({'a', 'b'})",
            "plt.plot([1, 2], [1, 2]); plt.xticks([1, 2], ['a', 'b'])",
            ("'b", "'c"),
        ),
        (
            "freqz([1 2], 1); zplane([1 2], 1)",
            "freqz([1, 2], 1); zplane([1, 2], 1)",
            ("zplane([1, 2", "zplane([1, 3"),
        ),
    ],
)
def test_each_kind_of_chart(prove, script, right, wrong):
    report = prove(script, right + "  #1")
    assert report.proved and report.figures == 1, report
    assert not prove(script, right.replace(*wrong) + "  #1").proved


def test_neither_run_changes_a_file_and_each_reads_back_its_own(prove, tmp_path):
    (tmp_path / "log.txt").write_text("1\n")
    (tmp_path / "link.txt").symlink_to("log.txt")
    (tmp_path / "sub").mkdir()
    savemat(tmp_path / "data.mat", {"v": np.array(1.0)})
    before = {x: x.is_file() and x.read_bytes() for x in tmp_path.rglob("*")}
    script = f"""f = fopen('link.txt', 'a'); fprintf(f, '2\\n'); fclose(f); clear f
        total = sum(load('log.txt'));
        v = 5; save('{tmp_path}/data.mat', 'v'); clear v; load data
        audiowrite('sub/a.wav', [0 0.5], 8000); y = audioread('sub/a.wav'); sound(y)
        plot(y); saveas(gcf, 'a.png'); savefig('b')"""
    code = f"""import os, pathlib, shutil, soundfile, scipy.io
with open("link.txt", "a") as f: print(2, file=f)
total = np.loadtxt("log.txt").sum()
scipy.io.savemat({str(tmp_path / "data.mat")!r}, dict(v=5)); v = scipy.io.loadmat("data")["v"]
soundfile.write("sub/a.wav", [0, 0.5], 8000); y = soundfile.read("sub/../sub/a.wav")[0]
plt.plot([1, 2], y); plt.savefig("a.png")
np.savetxt("t.txt", y); np.save("t", y); y.tofile("t.bin"); np.savez("t", y)
pathlib.Path("new/deep").mkdir(parents=True); pathlib.Path("new/deep/x").write_text("x")
os.close(os.open("log.txt", os.O_WRONLY | os.O_TRUNC)); shutil.copy("t.txt", "u.txt")
os.replace("data.mat", "moved.mat"); os.remove("log.txt")
assert os.path.exists("moved.mat") and not os.path.exists("log.txt")
assert "u.txt" in os.listdir() and "data.mat" not in os.listdir()
os.mkdir("gone"); os.rmdir("gone"); os.unlink("u.txt"); os.remove("sub/a.wav")
assert all(x in os.listdir() for x in ("link.txt", "sub", "t.txt"))
assert "gone" not in os.listdir() and "u.txt" not in os.listdir()"""
    report = prove(script, code)
    assert report.proved and report.variables == ["total", "v", "y"], report
    assert {x: x.is_file() and x.read_bytes() for x in tmp_path.rglob("*")} == before


def test_a_write_that_cannot_be_redirected_is_refused(prove, tmp_path):
    report = prove("", "import io; io.FileIO('new.txt', 'w')")
    assert "changes no file" in report.obstacles[0].what and not list(tmp_path.iterdir())


def test_the_time_limit_holds_where_interrupts_are_ignored(monkeypatch):
    fork(monkeypatch)
    by_hand(monkeypatch, "")
    before = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        report = port("x = 1;\nstart = tic; while toc(start) < 5, end", timeout=0.1)[1]
        assert signal.getsignal(signal.SIGINT) is signal.SIG_IGN
    finally:
        signal.signal(signal.SIGINT, before)
    assert report.obstacles == [("<text>", 2, "the script stops: It took over 0.1 s.")]


def test_a_callers_figures_are_left_alone(prove):
    import matplotlib.pyplot as plt

    (line,) = plt.plot([1, 2])
    prove("plot([3 4]); close all", "")
    assert plt.get_fignums() == [1] and list(plt.gca().lines) == [line]


def test_a_label_that_could_not_be_drawn_is_found_without_drawing(prove):
    report = prove("", r"plt.title(r'$\nothing$')")
    assert "ValueError" in report.obstacles[0].what
