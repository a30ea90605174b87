"""Every builtin has a rule or a reason for none, and every rule a port that is proved."""

import re
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

from sptool._calling.declaration import DECLARATIONS
from sptool.mfile._library.registry import BUILTINS
from sptool.port import port
from sptool.port._rules import REASONS, RULES
from sptool.port._translate.calls import SYNTAX
from tests.port.proving import fork, proved

HERE = Path(__file__).parent
EXAMPLES = sorted(HERE.glob("examples/*.m"))


def test_every_builtin_has_a_rule_or_a_reason():
    assert not BUILTINS.keys() - {*RULES, *REASONS, *SYNTAX, *DECLARATIONS}
    assert not RULES.keys() & REASONS.keys()


def test_every_rule_is_in_an_example():
    texts = [path.read_text("utf-8") for path in [*EXAMPLES, HERE / "test_filter_objects.py"]]
    missing = (RULES.keys() & BUILTINS.keys()) - set(re.findall(r"\w+", " ".join(texts)))
    assert not missing, " ".join(sorted(missing))


@pytest.mark.filterwarnings("ignore::sptool.SptoolWarning")
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_example_is_proved(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    proved(path.read_text("utf-8"))
    assert not list(tmp_path.iterdir())


def test_a_reason_is_given_where_the_line_would_be(monkeypatch):
    fork(monkeypatch)
    code, report = port("A = magic(3);")
    assert not report.proved
    assert f"# Not translated: magic: {REASONS['magic']}." in code
    assert 'raise NotImplementedError("A = magic(3);")' in code


def test_roots_that_happen_to_be_real_keep_their_imaginary_parts():
    assert ".real" not in proved("p = roots([1 -3 2]), disp(p), r = abs(p(1)); s = sum(p);")


def test_a_plot_after_zplane_is_not_to_scale():
    assert 'set_aspect("auto")' in proved("zplane(1, [1 -0.5]); plot(0:99, sin(0:99))")


def test_a_comment_stays_with_the_assignment_that_is_displayed():
    assert "b, a = butter(2, 0.3)  # why\n" in proved("[b, a] = butter(2, 0.3) % why")


def test_subplots_get_room():
    assert "autolayout" in proved("subplot(2, 1, 1); plot(1:3)")
    assert "autolayout" not in proved("plot(1:3)")


def test_a_file_is_named_as_the_run_found_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in").mkdir()
    Path("in/Data.txt").write_text("1 2 3")
    assert proved("addpath in; x = load('data.TXT'); load data.txt").count('"in/Data.txt"') == 2


def test_a_surface_is_not_thinned():
    code = proved("Z = zeros(101); Z(50, 50) = 1; surf(Z)")
    exec(code.replace("plt.show()", ""), {})
    assert plt.gca().collections[0].get_array().max() > 0


def test_a_variable_of_the_ports_own_does_not_pass_for_one_of_the_scripts():
    code, report = port("y = 1:8; y2 = 0; plot(abs(fftshift(fft(y))) + y2)")
    assert report.proved and "y3 = " in code and "y_" not in code


def test_one_output_needs_no_nargout_and_a_formula_prints_as_matlabs():
    code = proved("syms x; r = solve(x - 2, x); fprintf('%d %s', 3, x^2);")
    assert "r = solve(x - 2, x)" in code and "char(x**2)" in code


def test_a_switch_in_a_variable_is_compared_with_on():
    assert 'grid(how == "on"' in proved("how = 'off'; plot(1:3); set(gca, 'XGrid', how)")


def test_a_marked_statement_of_several_lines_is_kept_whole(monkeypatch):
    fork(monkeypatch)
    code, _ = port("A = magic(...\n3); B = magic(4);")
    assert "#    A = magic(...\n#    3);" in code and code.count("magic(4)") == 1


def test_a_rate_is_not_taken_for_a_noise(monkeypatch):
    fork(monkeypatch)
    assert "no rule for this form of snr" in port("r = snr(sin(1:64), 100);")[0]
