"""Every recorded case, as Python code and as a MATLAB script."""

import warnings

import numpy as np
import pytest

import sptool
from compat_tests.recorded import CASES, assert_agrees, given

NUMPY_NAMES = (
    "abs",
    "cos",
    "exp",
    "log",
    "log10",
    "max",
    "min",
    "real",
    "sin",
    "sqrt",
    "sum",
    "tan",
)


def in_python(case):
    scope = {name: getattr(np, name) for name in NUMPY_NAMES} | {"length": np.size}
    scope |= {name: getattr(sptool, name) for name in [*sptool.__all__, "tf"]} | given(case)
    exec(case["code"], scope)
    return scope


def in_a_script(case):
    """Given roots are columns, as MATLAB wants them; other vectors are rows."""
    variables = {
        name: np.c_[value] if name in ("z", "p") and np.ndim(value) == 1 else value
        for name, value in given(case).items()
    }
    return sptool.mfile.evaluate(case["code"], variables)


@pytest.mark.parametrize("run", [in_python, in_a_script])
@pytest.mark.parametrize("case", CASES, ids=[case["id"] for case in CASES])
def test_case(case, run):
    if "refused_by" in case:
        with pytest.raises(sptool.SptoolError, match=case["refused_by"]):
            run(case)
        return
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        variables = run(case)
    assert {warning.category for warning in caught} <= {sptool.SptoolWarning}
    assert caught or not case.get("warns")
    assert_agrees(case, variables)
