"""Loading the recorded cases, and comparing variables with them. cases/README.md has the format."""

import json
from pathlib import Path

import numpy as np

FOLDER = Path(__file__).parent / "cases"
CASES = [
    json.loads(line) | {"file": path.stem}
    for path in sorted(FOLDER.glob("*.jsonl"))
    for line in path.read_text("utf-8").splitlines()
]


def decode(value):
    """A JSON value as an array, with the places of its nulls."""
    entries = np.array(value, dtype=object)
    values = np.vectorize(lambda x: complex(x or 0), otypes=[complex])(entries)
    return values if values.imag.any() else values.real, np.equal(entries, None)


def given(case):
    return {name: decode(value)[0][()] for name, value in case.get("given", {}).items()}


def _lined_up(case, name, got, want):
    got = np.asarray(got)
    if want.ndim < 2:
        assert got.ndim < 2, f"{name} must be 1-D"
        got = got.ravel()
        if name in case.get("open_tail", ()) and got.size == want.size + 1 and got[-1] == 0:
            got = got[:-1]
    elif got.ndim == 1 and min(want.shape) == 1 and got.size == want.size:
        got = got.reshape(want.shape)  # the runner hands every vector over as 1-D
    if name in case.get("unordered", ()) and got.size == want.size:
        left = list(got)
        got = np.array([left.pop(np.argmin(np.abs(np.array(left) - x))) for x in want.ravel()])
    assert got.shape == np.atleast_1d(want).shape, name
    return got.reshape(want.shape)


def assert_agrees(case, variables):
    def setting(key, name):
        value = case.get(key, 0)
        return value.get(name, 0) if isinstance(value, dict) else value

    for key in ("expect", "printed"):
        for name, recorded in case.get(key, {}).items():
            want, skipped = decode(recorded)
            got = _lined_up(case, name, variables[name], want)
            rtol, atol = setting("rtol", name), setting("atol", name)
            if key == "printed":
                rtol, atol = 0, setting("printed_tol", name) * np.abs(got).max(initial=0)
            np.testing.assert_allclose(
                got[~skipped], want[~skipped], rtol, atol, err_msg=f"{key} {name}"
            )
