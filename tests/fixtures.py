"""The `octave` fixture: one process for the whole run, or a skip with the reason."""

import os

import pytest

from sptool.octave import OctaveUnavailable
from sptool.octave._process import Octave


@pytest.fixture(scope="session")
def octave():
    with Octave(60) as process:
        try:
            process.start()
        except OctaveUnavailable as missing:
            (pytest.fail if os.environ.get("SPTOOL_REQUIRE_OCTAVE") else pytest.skip)(str(missing))
        yield process
