"""No argument, however odd, brings out an internal error in the functions of numbers."""

import random
import sys
import warnings
from itertools import product

import numpy as np
import pytest

from sptool.mfile import ScriptError, _limits
from sptool.mfile._library.registry import BUILTINS
from sptool.mfile._python import new_session
from sptool.mfile._runtime.values import class_of
from sptool.mfile._syntax.source import Source

ODD = """{[], zeros(1, 0), zeros(0, 3), ones(2, 0, 2), 0, 1, 2, 3, -1, 0.5, 1e300, 1e18, NaN, Inf,
-Inf, 1i, true, [1 2], [1 2 3], [3; 1; 2], [1 1 NaN], [1i 2 3], [2 1; 1 3], [1 Inf; 0 1],
ones(2, 3, 2), [true false], int8([-128 5 127]), uint64(3), intmin('int64'), single([1 2 3]),
single(1i), '', 'a', ['ab'; 'cd'], 'all', 'like', 'int8', 'omitnan', 'native', 'spline', 'rows',
'same', "text", ["a" "b"], {}, {1}, {'b', 'a'}, struct('a', 1), struct('a', {1, 2}), @sin}"""
TOPICS = {"numbers", "statistics", "algebra", "solvers", "signals", "wavelets"}
NAMES = [name for name, x in BUILTINS.items() if TOPICS & set(x.body.__module__.split("."))]
DRAWS = 40


@pytest.fixture(scope="module")
def session():
    session = new_session()
    session.execute(Source.of(f"odd = {ODD.replace(chr(10), ' ')};", "<odd>"))
    return session


@pytest.mark.parametrize("name", NAMES)
def test_odd_arguments(session, name, monkeypatch):
    monkeypatch.setattr(_limits, "ELEMENTS", 10**5)  # the codes of characters make large sizes
    builtin, odd, draw = BUILTINS[name], list(session.variables["odd"].flat), random.Random(name)
    calls = [[], *([x] for x in odd)]
    counts = range(max(builtin.least, 2), (4 if builtin.most == sys.maxsize else builtin.most) + 1)
    calls += [draw.choices(odd, k=count) for count in counts for _ in range(DRAWS)]
    with np.errstate(all="ignore"), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for arguments, count in product(calls, (1, 2) if "nargout" in builtin.keywords else (1,)):
            try:
                results = builtin.call(session.variables, arguments, count)
            except ScriptError as error:
                assert error.message.startswith((f"{name}: ", "sin: "))  # or of the handle given
            except Exception as error:
                pytest.fail(f"{name}{tuple(arguments)}, {count} outputs: {error!r}")
            else:
                assert all(class_of(x) for x in results)


def test_each_has_help_that_names_it():
    assert [name for name in NAMES if name not in BUILTINS[name].help.partition("\n")[0]] == []
