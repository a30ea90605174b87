"""Symbolic mathematics in scripts. The texts are worked by hand, and spelled as MATLAB spells."""

import builtins
import subprocess
import sys

import matplotlib.pyplot as plt
import numpy as np
import pytest

from sptool import SptoolWarning
from sptool.mfile import ScriptError, evaluate
from tests.support import close

sympy = pytest.importorskip("sympy")
SYMS = "syms a b k n s t w x y z; "


def text(code):
    *before, last = code.split(";; ")
    return evaluate(f"{SYMS}{''.join(x + '; ' for x in before)}found = char({last});")["found"]


TEXTS = """\
sym(0.1) + sym(1/3)                                 -> 13/30
[sym(pi/4), sym(sqrt(2)), sym(2 - 0.5i)]            -> [pi/4, 2^(1/2), 2 - 1i/2]
sym(0.1, 'f')                                       -> 3602879701896397/36028797018963968
sym('c', [2 2])                                     -> [c1_1, c1_2; c2_1, c2_2]
str2sym('2*x^2 - sin(y)/3')                         -> 2*x^2 - sin(y)/3
-x^2 + 2*x + 1                                      -> - x^2 + 2*x + 1
1 - exp(-t)                                         -> 1 - exp(-t)
3 * 0.5^n                                           -> 3*(1/2)^n
int(heaviside(x), x, -1, a)                         -> a*heaviside(a)
mean([x, 3*x])                                      -> 2*x
vpa(pi)                                             -> 3.1415926535897932384626433832795
vpa(x/3 + 2, 4)                                     -> 0.3333*x + 2.0
digits(5);; vpa(sym(2)/3)                           -> 0.66667
subs(x^2 + y, [x y], [y 2])                         -> y^2 + 2
subs(x^2, 1:3)                                      -> [1, 4, 9]
f = a*x; a = 3;; subs(f)                            -> 3*x
subs(x + y, {x, y}, {[1 2], [3 4]})                 -> [4, 6]
simplify(subs(1/(s + 1), s, (z - 1)/(z + 1)))       -> (z + 1)/(2*z)
simplify(sin(x)^2 + cos(x)^2)                       -> 1
simplifyFraction((x^2 - 1)/(x + 1))                 -> x - 1
expand((x + 1)^3)                                   -> x^3 + 3*x^2 + 3*x + 1
collect(a*x + b*x + x^2, x)                         -> x^2 + x*(a + b)
partfrac(1/(x^2 + 3*x + 2))                         -> 1/(x + 1) - 1/(x + 2)
rewrite(exp(1i*x), 'sincos')                        -> sin(x)*1i + cos(x)
[p, q] = numden(1/x + x/2);; [p q]                  -> [x^2 + 2, 2*x]
[p, q] = numden([1/x, x/3]);; [p; q]                -> [1, x; x, 3]
[c, m] = coeffs(a*x^2 + 3, x);; [c; m]              -> [a, 3; x^2, 1]
coeffs(2*x^2 + 3, 'All')                            -> [2, 0, 3]
poly2sym([1 0.5 0], z)                              -> z^2 + z/2
symvar(z*a + x)                                     -> [a, x, z]
e = x + 1 == y;; [lhs(e), rhs(e)]                   -> [x + 1, y]
subs(piecewise(x < 0, -1, 2), [-3 3])               -> [-1, 2]
solve(x^2 - 3*x + 2 == 0)                           -> [1; 2]
solve(x^3 == 1, x, 'Real', true)                    -> 1
S = solve([x + y == 3, x - y == 1]);; [S.x S.y]     -> [2, 1]
assume(x > 0);; solve(x^2 == 4)                     -> 2
assume(k, 'real'); assumeAlso(in(k, 'integer'));; cos(k*pi) -> (-1)^k
syms x positive; syms x;; sqrt(x^2)                 -> (x^2)^(1/2)
vpa(vpasolve(cos(x) == x), 6)                       -> 0.739085
syms y(t); D = diff(y);; dsolve(diff(y, 2) == -4*y, [y(0) == 0, D(0) == 2]) -> sin(2*t)
diff(x^3*y, x, 2)                                   -> 6*x*y
int(x*exp(-2*x), 0, Inf)                            -> 1/4
int(cos(a*t), t)                                    -> sin(a*t)/a
int(dirac(t - 2)*t^2, t, -Inf, Inf)                 -> 4
int(triangularPulse(t), -3, 3)                      -> 1
[limit(sin(x)/x), limit(1/x, x, 0, 'left'), limit(1/x)] -> [1, -Inf, NaN]
symsum(1/k^2, k, 1, Inf)                            -> pi^2/6
symsum(n*0.5^n, n, 0, Inf)                          -> 2
taylor(sin(x), 'Order', 4)                          -> x - x^3/6
laplace(exp(-a*t)*sin(w*t))                         -> w/(w^2 + (a + s)^2)
laplace(heaviside(t - 2) + dirac(t))                -> exp(-2*s)/s + 1
ilaplace(1/(s^2 + 2*s + 5))                         -> (exp(-t)*sin(2*t))/2
ztrans(sin(w*n))                                    -> (z*sin(w))/(z^2 - 2*z*cos(w) + 1)
ztrans(kroneckerDelta(n, 2))                        -> 1/z^2
iztrans(1/(1 - 1.5/z + 0.5/z^2))                    -> 2 - (1/2)^n
fourier(rectangularPulse(t))                        -> (2*sin(w/2))/w
fourier(cos(3*t))                                   -> pi*dirac(w - 3) + pi*dirac(w + 3)
ifourier(1/(2 + 1i*w), w, t)                        -> exp(-2*t)*heaviside(t)
chebyshevT(3, x)                                    -> 4*x^3 - 3*x
diff(sinint(x))                                     -> sin(x)/x
f(x, y) = x^2 + y;; f([1 2], 3)                     -> [4, 7]
formula(2*symfun([x, 1], x))                        -> [2*x, 2]
inv([1 a; 0 2]) * [2; 2]                            -> [2 - a; 1]
v = sym(zeros(1, 3)); v(2) = x; v(1) = [];; fliplr(v) -> [0, x]
conv([1 a], [1 b])                                  -> [1, a + b, a*b]
sum([x 1; y 2])                                     -> [x + y, 3]
latex(1/(x + 1))                                    -> \\frac{1}{x + 1}
int(@(u) u.^2, 0, 1)                                -> 1/3
arrayfun(@(u) u^2, [x y; 1 z])                      -> [x^2, y^2; 1, z^2]
syms c [1 2];; [c, c2]                              -> [c1, c2, c2]
chebyshevU(2, x)                                    -> 4*x^2 - 1
dsolve('D2y + 4*y = 0', 'y(0) = 0, Dy(0) = 2', 'x') -> sin(2*x)
laplace(sym('t*Heaviside(t) + Dirac(t)'))           -> 1/s^2 + 1
simple(sym('0.25') + x - x)                         -> 0.25
findsym(z*a + x)                                    -> a,x,z
sympref('default');; x                              -> x
"""


@pytest.mark.parametrize("line", TEXTS.splitlines())
def test_text(line):
    code, wanted = line.split(" -> ")
    assert text(code.strip()) == wanted


@pytest.mark.parametrize(
    "code, wanted",
    [
        ("sym2poly((x + 0.5)^2)", [1, 1, 0.25]),
        ("double(subs(1/(1 + 1i*w), [0 1]))", [1, 0.5 - 0.5j]),
        ("double(solve(1 - exp(-t/1e-6) == 0.5))", 1e-6 * np.log(2)),
        ("double(subs(symsum(2^-k*heaviside(n - k + 0.5), k, 0, Inf), n, 2))", 1.75),
        ("1:sym(3)", [1, 2, 3]),
        ("feval(matlabFunction(y/x), [1 2], 4)", [4, 2]),
        ("feval(matlabFunction(y/x, 'Vars', [y x]), [1 2], 4)", [0.25, 0.5]),
        ("isAlways([(x + 1)^2 == x^2 + 2*x + 1, x == 1])", [1, 0]),
        ("dirac([-1 0])", [0, np.inf]),
        ("rectangularPulse(0, 2, [0 1 3])", [0.5, 1, 0]),
        ("triangularPulse(0, 1, 3, [0.5 2 4])", [0.5, 0.5, 0]),
    ],
)
def test_numbers(code, wanted):
    close(evaluate(f"{SYMS}found = {code};")["found"], wanted)


def test_the_bilinear_transform_by_hand_is_butter():
    found = evaluate(
        "syms s z; W = tan(0.2*pi); H = W^2/(s^2 + sqrt(2)*W*s + W^2);"
        "[N, D] = numden(subs(H, s, (1 - z^-1)/(1 + z^-1))); b = sym2poly(N); a = sym2poly(D);"
        "ours = [b a]/a(1); [b, a] = butter(2, 0.4); theirs = [b a];"
    )
    close(found["ours"], found["theirs"])


def test_display(capsys):
    evaluate("syms x; f(x) = x^2, A = [x 10; 1/x 2], disp(x + 1), pretty(1/(x + 1))")
    assert [x for x in capsys.readouterr().out.splitlines() if x.strip()] == [
        *("f(x) =", "x^2", "A =", "[  x, 10]", "[1/x,  2]", "x + 1"),
        *("  1", "-----", "x + 1"),
    ]


def test_what_the_table_lacks_stays_a_call():
    with pytest.warns(SptoolWarning, match="ztrans: the table has no entry for dirac"):
        assert text("ztrans(dirac(n))") == "ztrans(dirac(n), n, z)"


def test_save_and_load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    before = evaluate(
        f"{SYMS} A = [x/3, exp(1i*w); heaviside(t), x == 1]; f(y, x) = x - y; E = sym(zeros(0, 2));"
        "syms g(t); c = {vpa(pi*x, 5), diff(g)}; save kept"
    )
    after = evaluate("load kept; d = char(c{1}); e = sym2poly(c{1}); v = f(1, 3); m = size(E);")
    assert (after["A"] == before["A"]).all()
    assert after["c"][1].formula == before["c"][1].formula
    assert (after["d"], after["v"], list(after["m"])) == ("3.1416*x", 2, [0, 2])
    close(after["e"], [np.pi, 0], 1e-14)


def test_charts_draw_expressions():
    evaluate(f"{SYMS} close all; fplot([t^2, sym(1)], [0 2]); figure; ezplot(heaviside(t)*t)")
    first, second = (plt.figure(k).axes[0] for k in (1, 2))
    square, level = (line.get_xydata().T for line in first.lines)
    close(square[1], square[0] ** 2)
    assert (square[0, -1], set(level[1])) == (2, {1})
    assert (second.get_title(), second.get_xlabel()) == ("t*heaviside(t)", "t")


def test_values_pass_to_and_from_python():
    x = sympy.Symbol("x")
    found = evaluate("g = diff(f); v = [f 1];", variables={"f": x**3})
    assert found["g"] == 3 * x**2
    assert list(found["v"]) == [x**3, 1]


@pytest.mark.parametrize(
    "code, message",
    [
        ("double(x + 1)", "double: x \\+ 1 cannot be converted to a number"),
        ("sym2poly(sin(x))", "sym2poly: sin\\(x\\) is not a polynomial"),
        ("if x > 1, end", "depends on its variables"),
        ("[x 1] * [x 1]", "1x2 and 1x2 do not fit"),
        ("[x 1] + [x 1 2]", "incompatible sizes"),
        ("diff(x, x + 1)", "Expected a symbolic variable"),
        ("sym(3)^1e9", "too large"),
        ("syms 2x", "cannot be the name"),
        ("sympref('HeavisideAtOrigin', 1)", "cannot be changed"),
    ],
)
def test_refusals(code, message):
    with pytest.raises(ScriptError, match=message):
        evaluate(SYMS + code)


ATTEMPTS = [
    "sym('{}')",
    "str2sym('{}')",
    "syms('{}')",
    "subs(x, x, '{}')",
    "subs(x, '{}', 1)",
    "solve('{}')",
    "dsolve('Dy = {}')",
    "vpa('{}')",
    "x + '{}'",
    "laplace('{}')",
    "assume(x, '{}')",
    "rewrite(x, '{}')",
    "double(subs(diff(str2sym('{}')), x, 1))",
    "feval(matlabFunction(str2sym('{}')), 1)",
    "pretty(simplify(str2sym('{}')))",
]


@pytest.mark.parametrize("payload", ['__import__("os").marker()', "marker(x)", "marker.x"])
@pytest.mark.filterwarnings("ignore::sptool.SptoolWarning")
def test_no_text_of_a_script_is_run_as_python(payload, monkeypatch):
    seen = []

    def watch(owner, name):
        original = getattr(owner, name)

        def watched(code, *rest, **options):
            if isinstance(code, str) and "marker" in code:
                seen.append(code)
            if name in ("eval", "exec") and not rest:
                rest = sys._getframe(1).f_globals, sys._getframe(1).f_locals
            return original(code, *rest, **options)

        monkeypatch.setattr(owner, name, watched)

    for name in ("eval", "exec", "compile"):
        watch(builtins, name)
    watch(sympy.parsing.sympy_parser, "parse_expr")  # where sympify sends a text
    for attempt in ATTEMPTS:
        evaluate(f"syms x; try, {attempt.format(payload)}; end")
    assert not seen
    sympy.sympify("marker")
    assert seen


def test_sympy_loads_only_when_needed_and_its_absence_gives_the_command():
    code = (
        "import sys; from sptool.mfile import evaluate\n"
        "evaluate('x = heaviside(1) + dirac(1);'); assert 'sympy' not in sys.modules\n"
        "sys.modules['sympy'] = None; evaluate('syms x')"
    )
    said = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr
    assert "syms: Symbolic mathematics needs SymPy" in said
    assert 'pip install ".[all]"' in said


def test_an_empty_matrix_takes_a_symbolic_number_as_a_double():
    found = evaluate("a = []; a(1) = sym(1) / 4; b(1) = sym(1) / 4; k = {class(a), class(b)};")
    assert found["k"] == ["double", "sym"]
