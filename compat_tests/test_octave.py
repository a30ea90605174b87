"""The toolbox, the language and the examples against Octave, by the machinery of `sptool check`."""

import zlib
from pathlib import Path

import numpy as np
import pytest

from compat_tests.sweep import LINES, draw, function_of
from sptool._compare import TOLERANCE, Verdict
from sptool.mfile._python import new_session
from sptool.mfile._syntax.reading import read_source
from sptool.mfile._syntax.source import Source
from sptool.octave._bridge import Bridge
from sptool.octave._calls import judge
from sptool.octave._scripts import check_script

ROOT = Path(__file__).parents[1]
DRAWS = 3


@pytest.mark.filterwarnings("ignore::sptool.SptoolWarning")
@pytest.mark.parametrize("line", LINES)
def test_sweep(octave, line):
    name, rng = function_of(line), np.random.default_rng(zlib.crc32(line.encode()))
    calls = []
    for _ in range(DRAWS):
        session = new_session(variables=draw(rng))

        def recorded(scope, arguments, count, function=session.library[name]):
            calls.append((list(arguments), function(scope, arguments, count)))
            return calls[-1][1]

        session.library = {**session.library, name: recorded}
        session.execute(Source.of(f"{line};", "<sweep>"))
    assert len(calls) == DRAWS
    for arguments, ours in calls:
        bridge = Bridge(octave, plain=False)
        theirs = bridge.call(name, arguments, len(ours))
        assert not isinstance(theirs, str), theirs
        verdict, _, gap = judge(bridge, name, arguments, ours, theirs, TOLERANCE)
        assert verdict != Verdict.DIFFERS, (gap, arguments, ours, theirs)


def _checked(octave, path):
    bridge = Bridge(octave, plain=False)
    report = check_script(bridge, read_source(path), path.parent, tolerance=TOLERANCE)
    assert report.passed and not report.octave_stopped, report
    return report


@pytest.mark.parametrize("path", sorted(ROOT.glob("docs/examples/*.m")), ids=lambda x: x.stem)
def test_example(octave, path):
    assert Verdict.UNCHECKED not in {row.verdict for row in _checked(octave, path).rows}


@pytest.mark.parametrize("path", sorted(ROOT.glob("tests/mfile/scripts/*.m")), ids=lambda x: x.stem)
def test_language_script(octave, path):
    rows = _checked(octave, path).rows
    assert [row for row in rows if row.verdict != Verdict.AGREES] == []
