"""The direction and class that a script gets, which Python's 1-D vectors do not show."""

import pytest

from sptool import mfile


@pytest.mark.parametrize(
    ("code", "size"),
    [
        ("v = grpdelay([1 2], [1 0.5], [0.1 0.2 0.3])", [3, 1]),
        ("[~, v] = grpdelay([1 2], [1 0.5], [0.1 0.2 0.3])", [3, 1]),
        ("v = phasez([1 2], [1 0.5], [0.1 0.2 0.3])", [3, 1]),
        ("v = freqz([1 2], [1 0.5], [0.1 0.2 0.3])", [1, 3]),
        ("[~, v] = kaiserord([0.2 0.3 0.6 0.7], [0 1 0], [0.01 0.05 0.01])", [2, 1]),
        ("[~, v] = buttord([0.3 0.4], [0.2 0.5], 1, 30)", [1, 2]),
        ("[~, v] = fir2(30, [0 0.4 0.4 1], [1 1 0 0])", [1, 1]),
        ("[~, v] = buffer((1:10)', 4)", [2, 1]),
        ("[~, v] = buffer((1:10)', 4, -2, 1)", [1, 3]),
        ("[~, ~, v] = buffer(1:10, 4, 2)", [2, 1]),
        ("[~, ~, v] = buffer(1:10, 4)", [0, 0]),
        ("[~, v] = findpeaks([0 1 0 1 0]')", [2, 1]),
        ("[~, ~, v] = periodogram(1:8, [], 8)", [5, 2]),
        ("[~, v] = resample(1:4, [0 1 2.5 3])", [1, 4]),
        ("[~, v] = resample((1:4)', [0 1 2.5 3])", [4, 1]),
        ("[~, v] = resample(1:4, 2, 1)", [1, 41]),
        ("v = tf2latc([1 0.5 0.3])", [2, 1]),
        ("[~, ~, r] = firpm(4, [0 0.3 0.6 1], [1 1 0 0]); v = r.iextr", [4, 1]),
    ],
)
def test_size(code, size):
    found = mfile.evaluate(f"{code}; s = size(v); c = class(v);")
    assert (found["s"].tolist(), found["c"]) == (size, "double")
