"""Tables of values for the builtins that Octave lacks, or computes in another way.

A line is `statements; got => want`, and may end in `within 1e-6`; or `call !! message`.
An indented line continues the one above.
"""

import numpy as np
import pytest

from sptool.mfile import ScriptError, evaluate


def lines(table):
    return pytest.mark.parametrize(
        "line", [x for x in table.replace("\n    ", " ").splitlines() if x]
    )


def check(line, setup=""):
    if " !! " in line:
        code, message = line.split(" !! ")
        with pytest.raises(ScriptError) as refusal:
            evaluate(f"{setup}\n{code};")
        assert message in refusal.value.message
        return
    line, _, slack = line.partition(" within ")
    code, want = line.split(" => ")
    before, got = _last_statement(code)
    found = evaluate(
        f"{setup}\n{before}\ngot = double({got}); want = double({want});"
        "sizes = {mat2str(size(got)), mat2str(size(want))};"
    )
    assert found["sizes"][0] == found["sizes"][1]
    np.testing.assert_allclose(found["got"], found["want"], rtol=0, atol=float(slack or 1e-11))


def _last_statement(code):
    depth = 0
    for place in range(len(code) - 1, -1, -1):
        depth += (code[place] in ")]}") - (code[place] in "([{")
        if code[place] == ";" and not depth:
            return code[: place + 1], code[place + 1 :]
    return "", code
