"""The rules for single numbers equal those for arrays, and a compiled loop the general way."""

import itertools
import math
import random

import numpy as np
import pytest

from sptool.mfile import ScriptError, evaluate, run
from sptool.mfile._library.registry import BUILTINS
from sptool.mfile._runtime import operators, scalars, statements, storage
from sptool.mfile._runtime.arithmetic import ELEMENTWISE
from sptool.mfile._runtime.loops import running

NUMBERS = [0.0, -0.0, 2.0, -3.0, 0.5, -0.5, 2.5, -0.1, 0.49999999999999994, 2.0**52 + 1, 1e308]
NUMBERS += [math.inf, -math.inf, math.nan, 1j, 1 - 2j, complex(math.inf, 1), True, False]


def agree(rule, count, general):
    answered = 0
    for numbers in itertools.product(NUMBERS, repeat=count):
        got = scalars.applied(rule, *numbers)
        if got is None:
            continue
        answered += 1
        with np.errstate(all="ignore"):
            want = general(*numbers)
        assert type(got) is type(want) and rule.is_logical == (type(got) is bool), numbers
        # The phase of 1e308 ^ 1i is 709 radians, and has that number's rounding.
        assert got == pytest.approx(want, rel=1e-12, abs=0, nan_ok=True), numbers
        if got == 0 and complex not in map(type, numbers):
            assert math.copysign(1, got) == math.copysign(1, want), numbers
    assert answered > len(NUMBERS) ** count / 6


@pytest.mark.parametrize("sign", scalars.BINARY)
def test_binary_rules(sign):
    agree(scalars.BINARY[sign], 2, lambda a, b: operators.on_arrays(sign, a, b))


@pytest.mark.parametrize("sign", ["*", "/", "^", "\\", "&", *ELEMENTWISE])
def test_the_short_cuts_for_arrays(sign):
    def result(function, a, b):
        try:
            with np.errstate(all="ignore"):
                return repr(function(sign, a, b))
        except ScriptError as error:
            return error.message

    row = np.array([[-2, math.inf]])
    arrays = [row, row.T, row + 1j, (row - 1j).T, np.eye(2) * 1j, row > 0, row.astype("f")]
    arrays += [np.zeros((0, 0)), np.ones((1, 2, 2)), np.ones((1, 3))]
    arrays += [np.array([[math.nan, 0.5]]), np.array([[1j, 2]]), np.ones((2, 0))]
    for array, other in itertools.product(arrays, [*arrays, 0.5, 2.0, math.inf, -1j, True]):
        for pair in (array, other), (other, array):
            assert result(operators.binary, *pair) == result(operators.on_arrays, *pair), pair


@pytest.mark.parametrize("x", ["1:6", "(1:6)'", "[1i 2:6]", "[1:3; 4:6]", "single(1:6)", "[]"])
@pytest.mark.parametrize("span", ["2:4", "end:-2:2", "5:7", "3:-1:1", "0:2", "2:0.5:3", "2:1"])
def test_storing_in_a_range_is_storing_at_its_places(x, span):
    def stored(index, value):
        code = f"x = {x}; y = {x}; kept = y; try, x({index}) = {value}; y({index}) = {value};"
        return repr(evaluate(f"{code} catch e, why = e.message; clear e, end"))

    for value in ["[7 8 9]", "[7; 8; 9]", "[7 8 9i]", "[7 8]", "7", "[]", "x(1:3)", "'abc'"]:
        assert stored(span, value) == stored(f"[{span}]", value), value


@pytest.mark.parametrize("gap", [",", ";"])
def test_joining_vectors_is_joining_any_arrays(gap):
    def joined(*parts):
        code = f"try, x = [{gap.join(parts)}]; catch e, x = e.message; end"
        return repr(evaluate(code)["x"])

    parts = ["2", "1i", "[1 2]", "[1i; 2]", "eye(2)", "zeros(1, 0)", "ones(1, 1, 2)", "true"]
    for first, second in itertools.product(parts, repeat=2):
        if "true" not in (first, second):  # [] is a double, and takes the general way
            assert joined(first, second) == joined(first, second, "[]"), (first, second)


def test_a_call_finds_the_function_that_its_name_now_means(tmp_path):
    (tmp_path / "own").mkdir()
    (tmp_path / "own" / "sum.m").write_text("function y = sum(x), y = -1; end")
    script = tmp_path / "lab.m"
    script.write_text("for k = 1:2, y(k) = sum([1 2]); addpath own, end")
    assert run(script)["y"].tolist() == [3, -1]
    with pytest.raises(ScriptError, match="f needs 'pi'"):
        evaluate("f(1); f(); function f(pi), if nargin, clear pi, end, x = pi; end")


def test_infinite_parts_stay_apart():
    found = evaluate("p = [-Inf -4] .^ 0.5; q = [1; 2] * [1i Inf];")
    assert (found["p"][0].imag, found["q"][1, 1].real) == (0, math.inf)


def test_a_range_in_an_index_is_evaluated_once():
    found = evaluate("""global n; n = 0; z = [1 2 3i];
        a = z(1:next()); b = z(1:next()); c = z(min(end, 9):-1:2); d = isreal(b); e = [b, c];
        function k = next(), global n; n = n + 1; k = n; end""")
    assert (found["n"], found["a"], found["d"]) == (2, 1, True)
    assert found["e"].tolist() == [1, 2, 3j, 2]


@pytest.mark.parametrize("sign", scalars.UNARY)
def test_unary_rules(sign):
    agree(scalars.UNARY[sign], 1, lambda a: operators.unary(sign, a))


@pytest.mark.parametrize("name, count", scalars.FUNCTIONS)
def test_function_rules(name, count):
    general = BUILTINS[name].call_body
    agree(scalars.FUNCTIONS[name, count], count, lambda *x: general(None, list(x), 1)[0])


def outcome(code, hot, monkeypatch):
    monkeypatch.setattr(running, "HOT", hot)
    found = evaluate(f"try\n{code}\ncatch e, why = e.message; clear e, end\n{FUNCTIONS}")
    with np.printoptions(precision=17):
        return {name: repr(value) for name, value in found.items()}


FUNCTIONS = """function y = clip(x, top)
y = x;
if x > top, y = top; return, elseif x < -top, y = -top; end
y = y / pi;
end
function y = kept(x)
persistent old
y = sum(old); old = x;
end"""
SETUP = "a = 1; w = [1 2]; b = -2.5; x = 1:9; y = [0; 0]; A = eye(3); z = [];"
SETUP += "L = x > 4; f = @(v) v * b + 1;"


def expression(rng, depth=2):
    if not depth or rng.random() < 0.2:
        return rng.choice(
            "a b k k 2 0.5 x(k) x(k+1) x(end) y(end) y(2) A(2,3) "
            "A(k) L(k) length(y) numel(x) pi".split()
        )
    left, right = expression(rng, depth - 1), expression(rng, depth - 1)
    if rng.random() < 0.6:
        return f"({left} {rng.choice('+ - * + - * > <= == ~= | & && ||'.split())} {right})"
    form = "-{} ~{} round({}) ceil({}) abs({}) f({}) clip({},2) max({},{}) mod({},3) {}/4 kept(x)"
    return rng.choice(form.split()).format(left, right)


def statement(rng, depth):
    value, kind = expression(rng), rng.random()
    if depth and kind < 0.2:
        return f"if {value}, {block(rng, depth - 1)} else, {block(rng, depth - 1)} end,"
    if depth and kind < 0.3:
        values = rng.choice("1:2 k:-1:3 1:numel(w) 1:k-4:2 A 0:0.5:1 []".split())
        return f"for m = {values}, {block(rng, 0)} end,"
    if kind < 0.5:
        return rng.choice(
            "c = x;|c = y; c(1) = 7;|x = x + 1;|s = {x y};|c = x(:);|c = A';|y = y.';|a = int8(k);"
            "|x(2) = 1 + 2i;|x(2) = 0;|if k == 5, continue, end,|if k == 7, break, end,|b = true;"
            "|u = x(k+1:-1:k); a = u * w';|w = w + a * x(1:2) / 4;|b = sum(w .* x(end-1:end));"
            "|w = [a -w(1)];|y = [b; y(1:end-1)];|c = 2 ./ w - w';|c = [x(1:2:k) w];|c = w' * w;"
            "|c = x(k:-1:1);|y(end) = []; y(end+1) = 3;|if k == 8, x(k-8) = 1; end,".split("|")
        )
    if kind < 0.6:
        return rng.choice(["z = [z {}];", "y = [y; {}];", "x = [x, {}];"]).format(value)
    target = rng.choice(
        "a b a b x(k) y(k) y(end+1) y(k+3) A(2,k) A(3,3) A(k) L(k) v(k) w(2)".split()
    )
    return f"{target} = {value};"


def block(rng, depth):
    return " ".join(statement(rng, depth) for _ in range(rng.randint(1, 4)))


@pytest.mark.parametrize("seed", range(10))
def test_a_compiled_loop_does_what_the_general_way_does(seed, monkeypatch):
    rng = random.Random(seed)
    for _ in range(30):
        head = rng.choice(["for k = 1:8,", "k = 0; while k < 8, k = k + 1;"])
        code = f"{SETUP} {head} {block(rng, 2)} end"
        assert outcome(code, 1, monkeypatch) == outcome(code, -1, monkeypatch), code


@pytest.mark.parametrize(
    "code",
    [
        "for k = 1:4, if k > 2, round = [5 6 7 8]; end, y(k) = round(k); end",
        "for n = 1:2, for k = 1:4, y(k, n) = abs(k); end, eval('abs = 4:-1:1;'); end",
        "for k = 1:4, y(k) = 2 * j; j = k; end",
        "for k = 1:4, y(k) = k; clear y, end",
        "for k = 1:4, for m = k:2, y = m; end, z(k) = isempty(m); end",
        "x = 1:3; for k = 1:4, for m = 1:length(x), x(m) = k; end, x = x(2:end); end",
        "a = 'a'; y = []; for c = a:'e', y = [y c]; end",
        "for k = int8(120):125, y = k * 2; end",
        "y = ones(2, 2, 2); for k = 1:4, y(1, 2, k) = y(k) + k; z(k) = y(1, k); end",
        "y = 1:5; for k = 4:-1:-2, y(5) = y(k); end",
        "y = ones(3); for k = 3:-1:-2, y(1, k) = 5; end",
        "y = 1; for k = 1:200, y = y * k; end",
        "y = [1i 2]; for k = 1:4, y(1) = 3 * 1i^k; r(k) = isreal(y); end",
        "for k = 1:4, y(k) = ceil(-0.5); z(k) = 1 / y(k); end",
        "for k = 1:5, switch k, case 3, continue, case 4, break, end, y(k) = k; end",
    ],
)
def test_odd_loops(code, monkeypatch):
    assert outcome(code, 1, monkeypatch) == outcome(code, -1, monkeypatch)


@pytest.mark.parametrize(
    "step",
    [
        "y(n) = 0.5 * x(n) - 0.25 * y(n - 1);",
        "a = a + x(n) * exp(-2j * pi * n / 8);",
        "if n > 5 && x(n) ~= 3 | a, a = min(max(round(a + x(end)), -9), 9); end",
        "y = [y x(n)];",
        "u = x(n:-1:n-1); a = sum(u) / 9e3 - w * u'; w = w + 1e-9 * a * u;",
        "y(end + 1) = clip(f(n), length(x));",
        "A(2, n) = A(2, n - 1) + 1;",
    ],
)
def test_usual_loops_leave_the_general_way(step, monkeypatch):
    general, original = [], statements.Compiler._statement

    def counted(self, node):
        run = original(self, node)
        return lambda scope: general.append(node) or run(scope)

    monkeypatch.setattr(statements.Compiler, "_statement", counted)
    setup = "w = [0 0]; x = 1:3000; y = 0; a = 0; A = zeros(2, 3000); f = @(v) v + a;"
    evaluate(f"{setup} for n = 2:3000, {step} end\n{FUNCTIONS}")
    assert running.HOT <= len(general) < 500


@pytest.mark.parametrize(
    "step", ["x(n) = n", "x(end+1) = n", "x(n, :) = [n n]", "x(:, n) = [n; n]", "x{n} = n"]
)
def test_growth_in_a_loop_copies_a_linear_amount(step, monkeypatch):
    from sptool.mfile._runtime import changing

    copied = []

    def counting(array, *size):
        result = storage.grown(array, *size)
        copied.append(0 if np.may_share_memory(array, result) else array.size)
        return result

    monkeypatch.setattr(changing, "grown", counting)
    monkeypatch.setattr(
        changing, "is_unshared", lambda *a: storage.is_unshared(*a) or copied.append(2000)
    )
    assert evaluate(f"x = []; for n = 1:2000, {step}; end, n = length(x);")["n"] == 2000
    assert 0 < sum(copied) < 20 * 2000


def test_an_error_in_a_compiled_loop_has_its_place():
    with pytest.raises(ScriptError, match="Index 501 exceeds") as caught:
        evaluate("x = 1:500; s = 0;\nfor k = 1:600\n  s = s + x(k);\nend")
    assert (caught.value.line, caught.value.column) == (3, 11)
