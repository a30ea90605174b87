import pytest

from sptool.mfile._syntax.reading import read_source
from sptool.octave._bridge import Bridge
from sptool.octave._scripts import check_script


@pytest.fixture
def check(octave, tmp_path):
    def run(text, plain=False, answers=(), tolerance=1e-9):
        (path := tmp_path / "lab.m").write_text(text, "utf-8")
        queue = iter(answers)
        options = {"tolerance": tolerance, "ask": lambda prompt: next(queue)}
        return check_script(Bridge(octave, plain=plain), read_source(path), tmp_path, **options)

    return run
