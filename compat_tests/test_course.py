"""The course documents' designs through `solve`, and their other examples through `course`."""

import math
import re
from decimal import Decimal

import numpy as np
import pytest
from matplotlib import pyplot

from compat_tests.course_designs import DESIGNS
from compat_tests.recorded import CASES, decode
from sptool import course

CASE = {case["id"]: case for case in CASES}


def solved(design):
    scope = {"solve": course.solve, "HALF": 10 * math.log10(2), "ROOT_HALF": math.sqrt(0.5)}
    return eval(f"solve({design.arguments})", scope)


def below(transfer, *chosen):
    """The denominator's real factors one after another, or the product of the chosen ones."""
    reals = [[pole] for pole in transfer.p if not pole.imag]
    pairs = [[pole, pole.conjugate()] for pole in transfer.p if pole.imag > 0]
    groups = reals + pairs
    if chosen:
        return np.poly([pole for index in chosen for pole in groups[index]]).real
    return np.concatenate([np.poly(group).real for group in groups])


def assert_printed(got, printed, percent, where):
    """Each part of a number has its own last digit. 0 and 1 are exact."""
    parts = {"real": "0", "imag": "0"}
    for digits, imaginary in re.findall(r"([-+]?[\d.]+(?:e\d+)?)(j?)", printed):
        parts["imag" if imaginary else "real"] = digits
    for part, digits in parts.items():
        unit = 10.0 ** Decimal(digits).as_tuple().exponent
        if digits.lstrip("+-") in ("0", "1"):
            unit = 1e-9
        elif "." not in digits:
            unit /= 2
        allowed = max(unit, percent / 100 * abs(float(digits)))
        assert abs(getattr(complex(got), part) - float(digits)) <= allowed, f"{where}: got {got}"


@pytest.mark.parametrize("design", [x for x in DESIGNS if x.figures], ids=lambda x: x.source)
def test_printed_figures(design):
    values = solved(design).values
    scope = values | {
        "lambda_": values.get("lambda"),
        "below": below,
        "degrees": np.degrees,
        "pi": np.pi,
    }
    for figure in re.split(r"[;\n]", design.figures):
        expression, _, printed = figure.strip().rpartition(": ")
        printed, _, percent = printed.removeprefix("!").partition("~")
        got = np.atleast_1d(eval(expression, scope))
        assert len(got) == len(printed.split()), figure
        for value, text in zip(got, printed.split()):
            assert_printed(value, text, float(percent or 0), figure)


def assert_recorded(got, case, names, analog=False):
    for mine, name in zip(got, names):
        wanted = decode(CASE[case]["expect"][name])[0]
        missing = len(mine) - len(wanted)  # lp2bp drops a first 0, and impinvar a last one
        wanted = np.pad(wanted, (missing, 0) if analog else (0, missing))
        np.testing.assert_allclose(mine, wanted, rtol=1e-7, atol=1e-12)


@pytest.mark.parametrize("design", [x for x in DESIGNS if x.exact], ids=lambda x: x.source)
def test_exact_coefficients(design):
    solution, (case, *names) = solved(design), design.exact.split()
    assert_recorded((solution.b, solution.a), case, names, "analog" in solution.title)


def test_drawing_in_the_passband_of_textbook_5_35a_saves_an_order():
    arguments = "butter", ["100Hz", "600Hz"], ["200Hz", "400Hz"], 3, 20
    assert "only order 3" in course.solve(*arguments, method="analog").text()
    assert course.solve(*arguments, method="analog", keep="stopband").order == 3


@pytest.mark.parametrize(
    "a, T, printed_b, printed_a, percent",
    [
        ([1, 4, 3], 1, "0 0.3181", "1 -0.4175 0.0182", 0.7),  # from exp(-3) cut to 0.0497
        ([1, 4, 3], 0.5, "0 0.383", "1 -0.829 0.135", 0),
        ([1, 2, 0], 0.25, "0 0.394", "1 -1.606 0.606", 0),
    ],
    ids=["8.4a", "8.4b", "8.7"],
)
def test_unscaled_impulse_invariance_of_unit_5(a, T, printed_b, printed_a, percent):
    got = np.concatenate(course.impulse_invariance(2, a, T, scaled=False))
    for value, text in zip(got, f"{printed_b} {printed_a}".split(), strict=True):
        assert_printed(value, text, percent, text)


def test_lattice_ladder_of_textbook_5_29():
    found = course.realize([1, 2, 2, 1], [1, 13 / 24, 5 / 8, 1 / 3], "lattice").coefficients
    assert_recorded((found["k"], found["v"]), "tf2latc-textbook-5-29", "kv")


def test_parallel_form_of_textbook_5_30b():
    b, a = (CASE["impinvar-textbook-5-30b"]["expect"][name] for name in ("bz", "az"))
    (top, bottom), _ = course.realize(b, a, "parallel").coefficients["sections"]
    for value, text in zip([*top, *bottom[::2]], ["-1.4512", "-0.2323", "1", "0.301"], strict=True):
        assert_printed(value, text, 0, text)


def textbook(example, structure):
    (design,) = [x for x in DESIGNS if x.source == f"textbook {example}"]
    return solved(
        design._replace(arguments=f"{design.arguments}, structure={structure!r}")
    ).structure


@pytest.mark.parametrize(
    "structure, printed, percent",
    [
        (  # Fig. 5.61
            lambda: course.realize([1, 2, 2, 1], [1, 13 / 24, 5 / 8, 1 / 3], "lattice"),
            "-0.3333 -0.5000 0.5000 -0.2500 0.2500 0.3333 -0.2695 0.8281 1.4583",
            0,
        ),
        # Fig. 5.62, with 0.2929 (1 + 1/z)^2 multiplied out
        (lambda: textbook("5.30a", "df2"), "0.2929 0.5858 0.2929 -0.1716", 0),
        (  # Fig. 5.63, with the three figures that the errata correct
            lambda: textbook("5.30b", "parallel"),
            "1.454 0.1839 0.387 -0.055 -1.4512 -0.2323 0.1308 -0.301",
            0.3,
        ),
        (lambda: textbook("5.31a", "cascade"), "0.001836 2 2 1.499 -0.8482 1.5548 -0.6493", 0),
        (
            lambda: textbook("5.31b", "parallel"),
            "-0.083 -0.0245 1.49 -0.839 0.083 0.0238 1.56 -0.655",
            1,
        ),
        (
            lambda: course.realize(*course.impulse_invariance(2, [1, 3, 2]), "parallel"),
            "2 0.3678 -2 0.1353",
            0,
        ),
        (
            lambda: course.realize(*course.impulse_invariance(1, [1, 2, 2, 1]), "parallel"),
            "0.368 -1 0.66 0.786 -0.368",
            0,
        ),
        (
            lambda: course.realize(*course.impulse_invariance(10, [1, 7, 10], 0.2), "parallel"),
            "-0.666 0.3678 0.666 0.67",
            0,
        ),
    ],
    ids=["5.29", "5.30a", "5.30b", "5.31a", "5.31b", "5.11", "5.13", "5.15"],
)
def test_the_multipliers_drawn_are_those_of_the_textbook(structure, printed, percent):
    """A denominator's coefficients are fed back, and so change their sign."""
    figure = structure().plot(8)
    pyplot.close(figure)
    labels = [text.get_text().replace("−", "-") for text in figure.axes[0].texts]
    drawn = sorted(float(label) for label in labels if re.fullmatch(r"[-\d.e]+", label))
    for value, text in zip(drawn, sorted(printed.split(), key=float), strict=True):
        assert_printed(value, text, percent, text)


def test_chebyshev_polynomials_of_the_slides():
    printed = [[1], [1, 0], [2, 0, -1], [4, 0, -3, 0], [8, 0, -8, 0, 1], [16, 0, -20, 0, 5, 0]]
    assert [course.chebyshev_polynomial(n).tolist() for n in range(6)] == printed
