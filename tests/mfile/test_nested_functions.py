"""Nested functions, whose rules are those of MATLAB's documentation."""

import pytest

from sptool.cli import main
from sptool.mfile import ScriptError, evaluate


def result(body, others=""):
    return evaluate(f"r = f(3);\nfunction r = f(a)\n{body}\nend\n{others}")["r"]


@pytest.mark.parametrize(
    "body, expected",
    [
        ("b = 2; r = g(5); function y = g(x), y = a * x + b; end", 17),
        ("g; r = b; function g, b = a + 1; end", 4),
        ("function g, a = a + 1; end, g; g; r = a;", 5),
        ("g(9); r = a; function g(a), a = a + 1; end", 3),
        ("y = 1; g(); r = y; function y = g(), y = 7; end", 1),
        ("g; r = h(); function g, own = 1; end, function y = h, y = exist('own'); end", 0),
        ("g; r = a; function g, a = 4; h; a = a * 2; end, function h, a = a + 1; end", 10),
        ("g; r = a; function g, h; function h, a = 8; end, end", 8),
        ("r = g(5); function y = g(a), y = h(); function z = h, z = a; end, end", 5),
        ("n = 0; g(4); r = n; function g(d), n = n + d; if d, g(d - 1); end, end", 10),
        ("global G; G = 1; g; r = G; function g, G = G + 1; end", 2),
        ("r = 0; for k = 1:99, g; r = r + a; end, function g, a = k; end", 4950),
        ("for k = 1:99, b = g(k); end, r = a; function y = g(x), a = x; y = x; end", 99),
        ("h = @(x) g(x); a = 4; r = h(2); function y = g(x), y = a * x; end", 8),
        ("r = fzero(@g, 0); function y = g(x), y = x - a; end", 3),
        ("r = g(); function y = g, a -1; y = ans; end", 2),
        ("g; r = exist('a', 'var'); function g, clear a, end", 0),
        ("try, g; catch, end, r = a; function g, a = 6; error('no'); end", 6),
    ],
)
def test_variables_are_shared_where_both_functions_use_them(body, expected):
    assert result(body) == pytest.approx(expected)


def test_a_handle_keeps_the_variables_of_the_call_that_made_it():
    found = evaluate("""a = counter(0); b = counter(10);
        for k = 1:99, last = a(); end
        r = [last, b(), a()];
        function next = counter(n)
            next = @step;
            function y = step(), n = n + 1; y = n; end
        end""")
    assert found["r"].tolist() == [99, 11, 100]


def test_a_handle_that_another_function_calls():
    body = "g; r = a; function g, a = 5; twice(@h); a = -a; end, function h, a = a + 1; end"
    assert result(body, "function twice(h), h(); h(); end") == -7


def test_a_nested_function_is_hidden_from_the_others():
    other = "function y = other, y = sum(1:3) + g(); function z = g, z = 10; end, end"
    inner = "function y = sum, y = 100; end, function y = g, h = @sum; y = 10 * h(); end"
    assert result(f"r = other() + sum() + g(); {inner}", other) == 1116
    with pytest.raises(ScriptError, match="Unrecognized function or variable 'g'"):
        result("r = other(); function y = g, y = 1; end", "function y = other, y = g(); end")
    with pytest.raises(ScriptError, match="'g' can be called only inside f"):
        result("r = other(); function y = g, y = 1; end", "function y = other, y = eval('g'); end")


def test_an_end_too_many_is_still_named():
    with pytest.raises(ScriptError, match=":4:1: This 'end' belongs to no block"):
        evaluate("1;\nfunction f, end\nfunction g, end\nend")


@pytest.mark.parametrize("term, status", [("2", 0), ("a", 1)])
def test_a_port_takes_those_that_share_nothing(tmp_path, capsys, term, status):
    script, inner = tmp_path / "lab.m", f"function y = g(x)\ny = x * {term};\nend"
    script.write_text(f"r = f(3)\nfunction r = f(a)\nr = g(a);\n{inner}\nend")
    assert main(["port", str(script)]) == status
    assert ("g shares a with f" in capsys.readouterr().out) == bool(status)
