"""Errors say where and why, limits hold, and no input gives a Python traceback."""

import itertools
import random
import re
from pathlib import Path

import pytest

from sptool.mfile import InternalError, ScriptError, evaluate, run
from sptool.mfile._library import Library
from sptool.mfile._python import new_session
from sptool.mfile._runtime.lacking import UNSUPPORTED
from sptool.mfile._syntax.parser import parse
from sptool.mfile._syntax.source import Source


def failure(code):
    with pytest.raises(ScriptError) as caught:
        evaluate(code)
    return caught.value


def test_an_error_shows_its_line_with_a_caret():
    error = failure("x = 1:3;\ny = 2 * x(4);")
    assert (error.file, error.line, error.column) == ("<text>", 2, 9)
    assert str(error) == (
        "<text>:2:9: Index 4 exceeds the number of elements, which is 3.\n"
        "    y = 2 * x(4);\n"
        "            ^"
    )


def test_an_error_in_a_function_names_its_caller(tmp_path):
    (tmp_path / "main.m").write_text("\nhelper(2)")
    (tmp_path / "helper.m").write_text("function helper(w)\n\nbutter(4, w);")
    with pytest.raises(ScriptError, match=r"(?s)helper.m:3:1: butter: Wn.*from .*main.m:2:1"):
        run(tmp_path / "main.m")


def test_nothing_runs_before_the_whole_text_is_parsed(capsys):
    assert failure("disp(1)\nx = (1").line == 2
    assert not capsys.readouterr().out


CAUSES = {
    "buter(4, 0.2)": "Did you mean 'butter'?",
    "Fs = 8000; t = 1 / fs": "Did you mean 'Fs'?",
    "x = 1:3; x(0)": "positive integers",
    "x = 1:3; x(1.5) = 1": "got 1.5",
    "[1 2] * [3 4]": "use '.*'",
    "[1 2] ^ 2": "use '.^'",
    "[1 2] + [1 2 3]": "1x2 and 1x3",
    "[1 2; 3]": "not consistent",
    "x = 1:3; x(1:2) = 1:3": "differ in size",
    "[1 2] && 1": "must be scalars",
    "[a, b] = sin(1)": "Too many output arguments",
    "f()\nfunction f(x)\nx\nend": "Not enough input arguments",
    "y = f()\nfunction y = f()\nend": "'y' is not assigned",
    "if 1\nx = 1": "no matching 'end'",
    "x = [1 2": "no matching ']'",
    "x = 'abc": "no closing '",
    "x = 2pi": "operator is missing",
    "continue": "only allowed in a loop",
    "x = ‘high’": "U+2018, LEFT SINGLE QUOTATION MARK). Type ' instead",
    "x = 3 – 1": "U+2013, EN DASH). Type - instead",
    "x = sin（1）": "Type ( instead",
    "sum = 3; sum(1:4)": "'sum' is a variable, which hides the function",
    "freqz(ones(1, 3) .* hamming(3), 1)": "a row times a column",
    "n = -2:2; freqz(sin(n) ./ n)": "0/0",
    "freqz(tf(1, [1 1]))": "from tfdata",
    "wavedec2(1)": "sptool lacks the function of that name in the Wavelet Toolbox",
    "load handel": "sample data",
    "imread('a.png')": "Image Processing Toolbox",
    "d = comm.AGC": "not supported",
    "classdef A\nend": "not supported",
    "!ls": "starts a process",
    "system('ls')": "starts a process",
    "delete('a')": "deletes",
    "webread('a')": "network",
    "zeros(1e6)": "limit",
    "1:1e12": "limit",
    "1:Inf": "limit",
    "x(1e12) = 1": "limit",
    "(1:1e6)' * (1:1e6)": "limit",
    "repmat(1, 1e6, 1e6)": "limit",
    "sprintf('%999999999d', 1)": "at most",
    "f(1)\nfunction f(n)\nf(n + 1)\nend": "recursion limit of 500",
    "s = 'eval(s)'; eval(s)": "recursion limit of 500",
    "(" * 5000 + "1" + ")" * 5000: "limit of 200",
    "if 1\n" * 5000: "limit of 200",
    "1" + "+1" * 50_000: "limit",
}


@pytest.mark.parametrize("code", CAUSES, ids=lambda code: code[:30])
def test_the_cause_is_named(code):
    error = failure(code)
    assert CAUSES[code].lower() in error.message.lower() and error.line


def test_what_lies_within_the_limits_runs():
    deep, long = "(" * 190 + "1" + ")" * 190, "1" + "+1" * 1900
    recursive = "function y = f(n)\ny = 0; if n, y = 1 + f(n - 1); end\nend"
    found = evaluate(f"a = {deep}; for k = 1:99, b = {long}; end, c = f(490);\n{recursive}")
    assert (found["a"], found["b"], found["c"]) == (1, 1901, 490)


def test_characters_pasted_from_slides_work():
    assert evaluate("x\u00a0=\u00a0[1\u00a0\u22122e\u22121];\x1a")["x"].tolist() == [1, -0.2]


def test_damaged_scripts_fail_cleanly(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rng = random.Random(1)
    texts = [x.read_text() for x in sorted(Path(__file__).with_name("scripts").glob("*.m"))]
    texts = [text for text in texts if "while" not in text]  # a damaged loop may never end
    pieces = [*"()[]{}'\";:,.@~=%\\^\n é\0", "...", "end", "%{\n", "if ", "function ", "1e9", "[]"]
    failures = 0
    for _ in range(600):
        words = re.findall(r"\w+|\W", rng.choice(texts))
        for _ in range(rng.randint(1, 3)):
            place = rng.randrange(len(words))
            words[place : place + rng.randint(0, 2)] = [rng.choice([*pieces, rng.choice(words)])]
        try:
            evaluate("".join(words))
        except ScriptError as error:
            failures += 1
            assert error.line and "^" in str(error)
    assert 300 < failures < 600


def test_nothing_that_is_called_unsupported_exists():
    assert UNSUPPORTED.keys() & Library().keys() == {"delete"}  # of graphics objects only


@pytest.mark.parametrize("bug", [NameError, ValueError, TypeError, IndexError, AttributeError])
@pytest.mark.parametrize("code", ["x = [1 2] + [3; 4];", "x = plus([1 2], [3; 4]);"])
def test_a_bug_of_ours_is_called_ours_and_no_script_catches_it(bug, code, monkeypatch):
    def broken(*arguments):
        raise bug("Python's own words")

    monkeypatch.setattr("sptool.mfile._runtime.operators.expanded", broken)
    for text in (f"\ntry, {code} catch, end", f"\nfor k = 1:99, try, eval('{code}'); end, end"):
        with pytest.raises(InternalError, match="bug of sptool's") as caught:
            evaluate(text)
        assert "own words" not in str(caught.value) and not isinstance(caught.value, ValueError)
        assert isinstance(caught.value.__cause__, bug)


ODD = ["[]", "''", "zeros(0, 3)", "-1.5", "NaN", "Inf", "2i", "true", "'ab'", "['a'; 'b']", '"s"']
ODD += ["int8(2)", "uint64(7)", "single(2)", "[1 2; 3 4]", "ones(1, 2, 2)", "{}", "{1, 'a'}"]
ODD += ["@sin", "struct('a', 1)", "struct('a', {1, 2})", "struct('a', {})", '["a" "b"]', "1e9"]
FORMS = [f"a {sign} b" for sign in r"+ * / \ ^ .^ .\ == < & && :".split()]
FORMS += ["-a", "~a", "a'", "[a b]", "[a; b]", "{a; b}", "a(b)", "a(b, :)", "a{b}", "a.(b)"]
FORMS += ["a(b) = 1", "a(1) = b", "a(3, 1, 2) = b", "a(:) = b", "a(b) = []", "a{2} = b", "a.x = b"]
FORMS += ["a:b:3", "fullfile(a)"]
FORMS += ["a(2).a = b", "a(b, 1) = a", "[a{1:2}] = deal(b)", "[a.a] = deal(b)", "a(1)(1) = b"]
FORMS += ["if a, end", "for k = a, end", "switch a, case b, end", "postpad(a, b)", "inline(a, b)"]
FORMS += [f"{name}(a, b)" for name in "error warning assert exist MException nargchk eval".split()]
FORMS += [f"{name}(a)" for name in "eval toc pause help run addpath str2func format".split()]


@pytest.mark.filterwarnings("ignore::sptool.SptoolWarning")
def test_odd_values_give_no_internal_error(capsys):
    session, bugs = new_session(), {}
    values = [evaluate_in(session, text) for text in ODD]
    for form in FORMS:
        program = parse(Source.of(f"{form};", "<odd>"))
        for pair in itertools.product(range(len(ODD)), repeat=2 if "b" in form else 1):
            if "1e9" in (ODD[k] for k in pair) and ":" in form:
                continue  # a range of that length is within the limit, and slow
            session.variables.update(zip("ab", (values[k] for k in pair)))
            try:
                session.execute(program)
            except ScriptError:
                pass
            except InternalError as bug:
                bugs.setdefault(str(bug)[35:85], (form, *(ODD[k] for k in pair)))
    assert not bugs


def evaluate_in(session, text):
    session.execute(Source.of(f"value = {text};", "<odd>"))
    return session.variables["value"]


def test_an_expansion_beyond_the_limit_is_refused_before_it_is_made():
    with pytest.raises(ScriptError, match="A 1000000x1000000 array is larger than the limit"):
        evaluate("zeros(1e6, 1) + zeros(1, 1e6);")
