"""The builtins about the session itself."""

import io
import os

import pytest

from sptool.mfile import ScriptError, evaluate


def printed(capsys, text):
    evaluate(text)
    return capsys.readouterr().out


def test_who_and_whos_list_what_clearvars_left(capsys):
    setup = "gone = 1; kept = int8([1 2 3]); clearvars gone;"
    assert printed(capsys, f"{setup} who").split()[-1:] == ["kept"]
    assert printed(capsys, f"{setup} whos").split()[-3:] == ["kept", "1x3", "int8"]


def test_commands_about_the_window_print_nothing(capsys):
    assert printed(capsys, "clc; home; x = 1; echo off; more off") == ""


def test_help_gives_the_call_forms(capsys):
    assert "cumsum(" in printed(capsys, "help cumsum")


@pytest.mark.parametrize("text", ["x = 1; exit; x = 2;", "x = 1; quit; x = 2;"])
def test_leaving_ends_the_script(text):
    assert evaluate(text) == {"x": 1}


def test_folders(tmp_path):
    (tmp_path / "a" / "b").mkdir(parents=True)
    found = evaluate("s = filesep; p = genpath(top);", {"top": str(tmp_path / "a")})
    assert found["s"] == os.sep
    assert found["p"].split(os.pathsep)[:2] == [str(tmp_path / "a"), str(tmp_path / "a" / "b")]


def test_the_stopwatch_counts_from_its_own_tic():
    found = evaluate("first = tic; pause(0.01); tic; a = toc; b = toc(first);")
    assert 0 <= found["a"] < found["b"]


def test_input_is_evaluated(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("2 * k\n"))
    assert evaluate("k = 4; x = input('x? ');")["x"] == 8


def test_counting_arguments():
    functions = """
    function [n, complaint] = f(varargin)
      narginchk(1, 2); n = nargout; complaint = nargchk(2, 2, nargin);
    end"""
    found = evaluate("a = f(1); [b, c] = f(1); [~, d] = f(1, 2);" + functions)
    assert (found["a"], found["b"]) == (1, 2)
    assert "Not enough" in found["c"] and not len(found["d"])
    with pytest.raises(ScriptError, match="Too many"):
        evaluate("f(1, 2, 3);" + functions)


def test_a_function_from_text_and_the_report_of_an_error():
    text = "f = str2func('@(x) 2 * x'); y = f(4); try, error('no'), catch e, r = getReport(e); end"
    found = evaluate(text)
    assert found["y"] == 8 and found["r"].startswith("<text>:1:44: no\n")


def test_a_parser_takes_its_arguments_in_order():
    text = "p = inputParser; addRequired(p, 'x'); addOptional(p, 'n', 4); parse(p, 7);"
    assert evaluate(text + "r = p.Results;")["r"] == {"n": 4, "x": 7}


def test_timeit_gives_the_time_of_one_call(monkeypatch):
    ticks = iter([0, 5, 5, 7, 7, 8])
    monkeypatch.setattr("time.perf_counter", lambda: float(next(ticks)))
    assert evaluate("t = timeit(@() sin(1));")["t"] == 2


def test_nargoutchk_counts_the_outputs():
    function = "function [a, b] = f(), nargoutchk(0, 1); a = 1; b = 2; end"
    assert evaluate(f"a = f(); {function}")["a"] == 1
    with pytest.raises(ScriptError, match="Too many output arguments"):
        evaluate(f"[a, b] = f(); {function}")


def test_open_reads_a_mat_file_and_no_other(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert evaluate("v = 5; save a.mat v; s = open('a.mat');")["s"] == {"v": 5}
    with pytest.raises(ScriptError, match="Only a .mat file can be opened; got 'a.txt'"):
        evaluate("v = 5; save a.txt v -ascii; open a.txt")


def test_a_script_is_told_of_a_recent_release():
    found = evaluate("r = [verLessThan('matlab', '8.3.0.532'), verLessThan('signal', '24.2')];")
    assert found["r"].tolist() == [False, True]
