"""Every argument of every function, spoiled in every way, starting from its docstring's example."""

import copy
import doctest
import re
import warnings

import numpy as np
import pytest

import sptool
from sptool import SptoolError, SptoolWarning
from sptool._calling.declaration import DECLARATIONS, Declaration

NONSENSE = ["nonsense", {"a": 1}, object(), [1, "x"], [[1, 2], [3]]]
ODD = [
    *(None, [], 0, -1, 1, 2.5, 1e9, 1e300, 1e-300, 1j, True, 10**400, np.nan, np.inf, -np.inf),
    *([0, 0], [0.5, 0.5], [0.7, 0.2], [1, np.nan], [1, np.inf], [1e300, 1e-300], [1j, 2]),
    *(np.ones((2, 2)), np.ones((2, 6)), np.ones((2, 2, 2)), np.zeros((0, 3))),
    *(np.zeros((3, 0)), np.zeros((0, 6)), np.zeros((2, 0, 2)), [[]], "", len, iter([1]), set()),
    *([1e308, -1e308, 1e308, -1e308], [5e-324, 1e-320]),
]


def example_call(name, monkeypatch):
    """The arguments and output count of the function's first call in its own example."""
    calls, call = [], Declaration.call

    def recording(self, args, kwargs, count):
        if self.name == name:
            calls.append((list(args), max(count, 1)))
        return call(self, args, kwargs, count)

    with monkeypatch.context() as patch:
        patch.setattr(Declaration, "call", recording)
        scope = vars(sptool).copy()
        for example in doctest.DocTestParser().get_examples(getattr(sptool, name).__doc__):
            exec(example.source, scope)
    return calls[0]


def is_finite(value):
    if isinstance(value, tuple):
        return all(map(is_finite, value))
    return not isinstance(value, float | complex | np.ndarray) or not np.isnan(value).any()


@pytest.mark.parametrize("name", DECLARATIONS)
def test_nonsense_is_refused_by_name(name, monkeypatch):
    args, count = example_call(name, monkeypatch)
    function = getattr(sptool, name)
    for place in range(len(args)):
        for bad in NONSENSE:
            with pytest.raises(SptoolError, match=f"^{name}: "):
                function(*args[:place], bad, *args[place + 1 :], nargout=count)
    for wrong in ([], [*args, *["nonsense"] * 9]):
        with pytest.raises(SptoolError, match=f"^{name}: "):
            function(*wrong, nargout=count)
    with pytest.raises(SptoolError, match=f"^{name}: gives .* 9 asked for"):
        function(*args, nargout=9)


@pytest.mark.parametrize("name", DECLARATIONS)
def test_odd_values_give_a_result_or_a_refusal_but_no_silent_nan(name, monkeypatch):
    args, count = example_call(name, monkeypatch)
    for place in range(len(args) + 1):
        for odd in ODD[:: 6 if name.endswith("vtool") else 1]:
            spoiled = [*args[:place], odd, *args[place + 1 :]]
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                try:
                    result = getattr(sptool, name)(*spoiled, nargout=count)
                except SptoolError as error:
                    assert str(error).startswith(f"{name}: ")
                    assert not re.search(r"positional|array\(|dtype|<[a-z]", str(error))
                    continue
                finally:
                    if name.endswith("vtool"):
                        sptool._plots.canvas.pyplot().close("all")
            assert {warning.category for warning in caught} <= {SptoolWarning}, spoiled
            passes_through = isinstance(odd, float | list) and not np.isfinite(odd).all()
            no_phase = name == "phasez"  # documented to be NaN where the response is 0
            assert is_finite(result) or caught or passes_through or no_phase, spoiled


@pytest.mark.parametrize("name", DECLARATIONS)
def test_inputs_are_neither_changed_nor_aliased(name, monkeypatch):
    args, count = example_call(name, monkeypatch)
    args = [np.array(x) + 0.0 if isinstance(x, list) else x for x in args]
    before = copy.deepcopy(args)
    result = getattr(sptool, name)(*args, nargout=count)
    np.testing.assert_equal(args, before)
    for output in result if count > 1 else [result]:
        arrays = [x for x in args if isinstance(x, np.ndarray)]
        assert not any(
            np.shares_memory(output, x) for x in arrays if isinstance(output, np.ndarray)
        )


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("butter(4, 1000)", r"Wn must lie between 0 and 1.*got 1000\. .*pass 1000/\(fs/2\)"),
        ("butter(501, 0.2)", "n must be a whole number from 1 to 500; got 501"),
        ("butter(2, np.nan)", "Wn must be finite; got NaN"),
        ("butter(2, [0.2, 0.3], 'high')", r"Wn must have one edge.*\[0.2, 0.3\]"),
        ("butter(2, 0.2, 'low', 'high')", "'low' and 'high' exclude each other"),
        ("butter(2, 0.2, 's', 'ctf')", "'ctf' is for digital filters"),
        ("cheby1(2, -1, 0.2)", "Rp must be above 0.*got -1"),
        ("buttord(0.2, [0.3, 0.4], 1, 40)", "both have one edge"),
        (
            "bilinear([1, 2], [1, 2, 3], 1, 0.2)",
            r"bilinear\(num, den, fs, fp\).*bilinear\(z, p, k, fs\)",
        ),
        ("bilinear(1, [1, -2], 1)", "pole at s = 2"),
        ("lp2bp(1, [1, 1], 2)", "It is called as"),
        ("butter(2)", r"Wn is missing. It is called as:\n    \[b, a\] = butter"),
        ("ellip(2, 1)", "Rs, Wp are missing"),
        ("roots(1, 2)", "takes 1 argument; got 2"),
        ("deconv(1, 2, 3)", "takes at most 2 arguments; got 3"),
        ("butter(2, 0.2, fs=8)", "has no argument named fs"),
        ("butter(2, 0.2, n=2)", "n is given twice"),
        ("conv(map(abs, [1]), 1)", "got an iterator"),
        ("conv({'a': np.ones(2)}, 1)", r"got a struct or dict with \['a'\]"),
        ("conv(object(), 1)", "got an object of class object"),
        ("freqz(1, 1, [1e300, 1], 1e-300)", "f/fs must be below"),
        ("firpm(9, [0, 1], lambda n: n)", "fresp is called with.*takes 1 argument; got 4"),
        ("firpm(9, [0, 1], lambda *args: 1)", "fresp must give two vectors.*got 1"),
        ("cheb1ord(1, 1.6 + 1e-9j, 1, 20, 's')", r"Ws must be real; got 1.6\+1e-09j"),
        ("pow2db([1, 1j])", "must be real"),
        ("impinvar(1, [1] * 66)", "order 65; the limit is 64"),
        ("freqz([1, 1], 1, 0.5)", "n must be a whole number.*got 0.5"),
        ("filter(1, [0, 1], [1, 2])", r"first coefficient of a must not be 0; got \[0, 1\]"),
        ("filter(1, [1, 0.5], [1, 2], [1, 2])", "zi must have one entry for each of 1 delays"),
        ("firpm(20, [0, 0.5, 0.5, 1], [1, 1, 0, 0])", "meet at 0.5"),
        ("zplane([1, 2], [1j, -1j])", r"zplane\(b, a\).*zplane\(z, p\)"),
    ],
)
def test_a_message_names_function_argument_and_value(code, message):
    with pytest.raises(SptoolError, match=f"^{code.split('(')[0]}: .*{message}"):
        exec(code, vars(sptool) | {"np": np})


@pytest.mark.parametrize("name", DECLARATIONS)
def test_rounding_in_an_imaginary_part_is_no_reason_to_refuse(name, monkeypatch):
    args, count = example_call(name, monkeypatch)
    for place, value in enumerate(args):
        if isinstance(value, str) or not np.any(value) or name in ("zplane", "fvtool", "wvtool"):
            continue
        spoiled = [*args[:place], np.multiply(value, 1 + 1e-17j), *args[place + 1 :]]
        with warnings.catch_warnings(action="ignore", category=SptoolWarning):
            got = getattr(sptool, name)(*spoiled, nargout=count)
        want = getattr(sptool, name)(*args, nargout=count)
        if isinstance(want, sptool.digitalFilter):
            assert got == want
        elif name not in ("periodogram", "pwelch"):  # which give a complex signal two sides
            np.testing.assert_allclose(*(x[0] if count > 1 else x for x in (got, want)), atol=1e-12)


@pytest.mark.parametrize(
    ("code", "argument"),
    [
        ("cheb1ord(1, 1.6 + {}, 1, 20, 's')", "Ws"),
        ("bilinear([], [-1, -2], 2 + {}, 1, nargout=3)[2]", "k"),
        ("butter(4 + {}, 0.2)", "n"),
        ("pow2db([2, {}])", "the power y"),
        ("periodogram([2, {}], 'onesided')", "for 'onesided', x"),
        ("findpeaks([0, 3, {}])", "y"),
    ],
)
def test_rounding_in_an_imaginary_part_is_dropped_with_a_warning(code, argument):
    message = f"^{code.split('(')[0]}: {argument} must be real, so its imaginary part, 1.0e-16,"
    with pytest.warns(SptoolWarning, match=message):
        got = eval(code.format("1e-16j"), vars(sptool).copy())
    np.testing.assert_equal(got, eval(code.format(0), vars(sptool).copy()))


def test_any_container_and_numeric_type_will_do():
    want = sptool.conv([1.0, 2.0, 3.0], [1.0, 1.0])
    for u in (range(1, 4), (1, 2, 3), np.int8([1, 2, 3]), np.float32([[1, 2, 3]]), [[1], [2], [3]]):
        got = sptool.conv(u, [True, True])
        assert got.dtype == float and got.tolist() == want.tolist()


def test_flags_ignore_case_and_may_be_shortened():
    want = sptool.butter(4, 0.2, "high").tolist()
    assert sptool.butter(4.0, [0.2], "HI").tolist() == sptool.butter(4, 0.2, "highpass").tolist()
    assert sptool.butter(np.int64(4), 0.2, ftype="h").tolist() == want


def test_a_warning_points_at_the_callers_line():
    with pytest.warns(SptoolWarning, match="^fir1: ") as caught:
        sptool.fir1(9, 0.4, "high")
    assert caught[0].filename == __file__
