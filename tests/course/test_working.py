"""The printed working is true: a calculator given its numbers gets its results."""

import re

import mpmath
import numpy as np
import pytest

import sptool as sp
from sptool.course import solve
from sptool.course._writing.lines import Equation, Ratio, Recurrences, Rule
from sptool.course._writing.notation import Style, to_ascii
from sptool.course._writing.typesetting import typeset
from tests.support import FAMILIES, close, zpk_response

EXACT = Style(digits=17)
SPECIFICATIONS = {
    "low": ((0.2, 0.4, 1, 28), {}),
    "low, gains": ((0.2, 0.6, 0.8, 0.05), {"gains": True, "match": "stopband", "T": 2}),
    "low, digital route": ((0.2, 0.4, 1, 20), {"route": "digital", "match": "passband"}),
    "low, impulse": ((500, 1500, 1, 30), {"method": "impulse", "fs": 8000, "scaled": False}),
    "low, no stopband": ((0.2, None, 1, None), {"order": 3}),
    "high, analog": (("4kHz", "1kHz", 0.1, 40), {"method": "analog", "match": "stopband"}),
    "high, digital route": ((0.7, 0.5, 1, 32), {"route": "digital", "match": "passband"}),
    "bandpass, impulse": (([0.2, 0.3], [0.1, 0.6], 1, 15), {"method": "impulse", "T": 0.5}),
    "bandpass": (([0.45, 0.65], [0.3, 0.75], 1, 20), {"keep": "stopband", "route": "digital"}),
    "stop": (([0.3, 0.75], [0.45, 0.65], 1, 20), {}),
    "stop, digital route": (([0.2, 0.9], [0.3, 0.6], 1, 9), {"keep": "stop", "route": "digital"}),
    "stop, no stopband": (([0.3, 0.6], None, 1, None), {"order": 1, "ftype": "stop"}),
}
PROBLEMS = {
    f"{family}, {name}": (
        family,
        *given[:3],
        given[3] or (30 if family in FAMILIES[2:] else None),
        options,
    )
    for name, (given, options) in SPECIFICATIONS.items()
    for family in FAMILIES
} | {
    "kaiser, low": ("kaiser", 0.4, 0.6, 0.1, 40, {}),
    "kaiser, high": ("kaiser", 2000, 1500, 0.99, 0.001, {"gains": True, "fs": 8000}),
    "kaiser, rectangular": ("kaiser", [0.3, 0.5], [0.2, 0.7], 3, 15, {}),
    "rectwin": ("rectwin", 0.3, None, None, None, {"order": 7}),
    "bartlett": ("bartlett", [0.3, 0.6], None, None, None, {"order": 8}),
    "hann": ("hann", 0.5, 0.3, 1, 40, {}),
    "hamming": ("hamming", [0.1, 0.9], [0.4, 0.6], 1, 50, {}),
    "blackman": ("blackman", 0.2, 0.6, 0.1, 70, {}),
}
CALCULATOR = {
    name: getattr(mpmath, name)
    for name in "sqrt log10 cos sin tan cot cosh acosh atan exp pi j".split()
} | {
    "cd": lambda u, k: mpmath.ellipfun("cd", u, k=k),
    "arcsn": lambda x, k: mpmath.ellipf(mpmath.asin(x), k * k),
    "I0": lambda x: mpmath.besseli(0, x),
    "inf": mpmath.inf,
}


@pytest.fixture(params=PROBLEMS.values(), ids=PROBLEMS, scope="module")
def solution(request):
    return solve(*request.param[:5], **request.param[5])


def lines(solution, kind):
    return [line for step in solution.steps for line in step._lines if isinstance(line, kind)]


def calculate(text, **variables):
    """The value of a printed expression."""
    text = re.sub(r"([\d.]+)°", r"(\1*pi/180)", text.replace("^", "**"))
    text = re.sub(r"\|([^|]+)\|", r"abs(\1)", text.replace("′", "_new"))
    text = re.sub(r"(?<=\d)(?=[πnskNMασ])|(?<=j)(?=[\dbv])|(?<=[\w)]) (?=[(a-z])", "*", text)
    return complex(eval(to_ascii(text), CALCULATOR | variables))


def test_each_formula_with_its_numbers_gives_its_result(solution):
    equations = [line for line in lines(solution, Equation) if line.formula]
    assert equations
    for line in equations:
        numbers = typeset(line.formula, EXACT, line.known)
        assert calculate(numbers) == pytest.approx(calculate(EXACT.number(*line.result))), numbers


def test_each_printed_transfer_function_is_the_named_one(solution):
    for line in lines(solution, Ratio):
        name, x = line.left[:-3], 0.9 + 0.7j
        if name in solution.values:
            transfer = solution.values[name]
            x *= abs(transfer.p).max() if transfer.analog else 1
            wanted = zpk_response(transfer.z, transfer.p, transfer.k, [x])[0]
        else:
            b, a = solution.values["sections"][int(name[2:]) - 1]
            wanted = np.polyval(b[::-1], 1 / x) / np.polyval(a[::-1], 1 / x)
        text = (
            re.sub(r"\n +(?=[(+-])", " ", line.write(EXACT))
            if "─" not in line.write(EXACT)
            else line.write(EXACT)
        )
        rows = text.splitlines()
        sides = rows[::2] if "─" in text else [row.partition(" = ")[2] for row in rows[-2:]]
        top, bottom, *_ = [calculate(side.strip(), s=x, z=x) for side in sides] + [1]
        assert top / bottom == pytest.approx(wanted, rel=1e-8), text


def test_each_substitution_leads_to_the_next_transfer_function(solution):
    values, x = solution.values, 0.9 + 0.7j
    stages = [values[name] for name in ("H_LP", "H_a", "G_LP", "H") if name in values]
    rules = [line.formula.split(" is ") for line in lines(solution, Rule) if " is " in line.formula]
    assert len(rules) == len(stages) - 1 - ("sections" in values)
    for (left, right), before, after in zip(rules, stages, stages[1:]):
        point = x * abs(after.p).max()
        mapped = eval(right, values | {"s": point, "z": point})
        mapped = mapped if left == "s" else 1 / mapped
        got, wanted = (
            zpk_response(f.z, f.p, f.k, [p]) for f, p in ((before, mapped), (after, point))
        )
        close(got, wanted, 1e-9)


def test_each_general_formula_gives_its_whole_table(solution):
    values = solution.values
    rules = dict(
        line.formula.split(" == ") for line in lines(solution, Rule) if " == " in line.formula
    )

    def value(name, **more):
        scope = CALCULATOR | values | {"I_0": CALCULATOR["I0"], "lambda_": values.get("lambda")}
        return complex(eval(rules[name].replace("lambda", "lambda_"), scope | more))

    if "M" in values:
        half = range((solution.order + 1) // 2)
        close([value("w[n]", n=n) for n in half], values["w"][half])
        close([value("h_d[n]", m=n - solution.order / 2) for n in half], values["h_d"][half])
        return
    place, index = ("u_i", "i") if "u_i" in rules else ("phi_k", "k")
    places = [value(place, **{index: k + 1}).real for k in range(solution.order)]
    close([value(f"s_{index}", **{place: x}) for x in places], values["poles"], 1e-9)
    if "zeros" in values:
        finite = [x for k, x in enumerate(places) if 2 * k + 1 != solution.order]
        close([value(f"z_{index}", **{place: x}) for x in finite], values["zeros"], 1e-9)
    if place == "phi_k":
        lowpass, w = values.get("H_LP") or values["H_a"], 0.8 * abs(values["poles"][0])
        gain = abs(zpk_response(lowpass.z, lowpass.p, lowpass.k, [1j * w])[0])
        chebyshev = np.polynomial.Chebyshev.basis(solution.order)
        assert value("abs(H(j*Omega))**2", Omega=w, C_N=chebyshev) == pytest.approx(gain**2)


@pytest.mark.parametrize(
    "given", [("cheby1", 0.2, 0.4, 1, 30), ("ellip", 0.02, 0.03, 1, 60), ("hann", 0.2, 0.6, 1, 30)]
)
def test_the_difference_equations_run_the_filter(given):
    solution = solve(*given)
    (line,) = lines(solution, Recurrences)
    equations = re.sub(r"\n +", " ", line.write(EXACT)).splitlines()
    samples = {("x", 0): 1.0}
    for n in range(60):
        for equation in equations:
            left, right = equation.split(" = ")
            right = re.sub(r"(\w+)\[([^]]*)\]", r"at.get(('\1', \2), 0)", right)
            samples[left[:-3], n] = eval(
                re.sub(r"(\d) at", r"\1*at", right), {"at": samples, "n": n}
            )
    close([samples["y", n] for n in range(60)], sp.sosfilt(solution.sos, np.eye(60)[0]), 1e-9)


def test_text_is_narrow_and_has_an_ascii_form(solution):
    text = str(solution)
    assert max(map(len, text.splitlines())) <= 100
    assert to_ascii(text).isascii() and not re.search(r"[$@\0]|\*\*|nan", text)


def test_markdown_has_every_step_and_balanced_latex(solution):
    text = solution._repr_markdown_()
    assert re.findall(r"^### \d+\. (.*)", text, re.MULTILINE) == [x.title for x in solution.steps]
    assert text.isascii() and text.count("$") % 2 == 0
    for formula in text.replace("$$", "$").split("$")[1::2]:
        for opening, closing in ("{}", "()", (r"\left", r"\right"), (r"\begin", r"\end")):
            assert formula.count(opening) == formula.count(closing), formula


def test_a_step_as_text_and_as_latex():
    step = solve("butter", 0.2, 0.6, 0.8, 0.2, gains=True).steps[4]
    assert repr(step).splitlines()[:2] == [
        "Order",
        "   N ≥ log10(λ/ε)/log10(Ωr) = log10(4.899/0.75)/log10(4.2361) = 1.3",
    ]
    latex = (
        r"N \geq \frac{\log_{10}\left(\frac{\lambda}{\varepsilon}\right)}{\log_{10}(\Omega_{r})}"
    )
    assert latex in step._repr_markdown_()
    assert step.values.keys() == {"N_exact", "N"}


def test_digits():
    solution = solve("butter", 0.2, 0.6, 1, 40)
    assert "= 0.65 rad/s" in solution.text(2) and "= 0.6498393925 rad/s" in solution.text(10)
    with pytest.raises(sp.SptoolError, match="^Solution.text: digits must be .*got 0"):
        solution.text(0)
