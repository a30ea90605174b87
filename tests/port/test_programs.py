"""The ports of generated programs agree with the runner."""

import pytest

from sptool.port import port
from tests.port.programs import program, text_of
from tests.port.proving import fork


@pytest.mark.parametrize("seed", range(40))
def test_the_port_agrees(seed, monkeypatch):
    fork(monkeypatch)
    text = text_of(program(seed))
    code, report = port(text)
    assert report.proved and report.variables, f"{text}\n{code}"
