"""Ways to prove a port quickly, and to prove one that was written by hand."""

import os
import pickle
import re
import warnings

import pytest

from sptool._compare import python_run
from sptool.base import rng
from sptool.port import _porting, _watched, port
from sptool.port._translate import Cell, Line, Translation


class Forked:
    """In place of the fresh process, whose imports take a second."""

    def __init__(self, draws):
        pass

    def run(self, job, result, seconds):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # about the idle timer's thread
            child = os.fork()
        if not child:
            try:
                rng()  # as in a fresh process
                python_run.answer(job, result)
            finally:
                os._exit(0)
        os.waitpid(child, 0)
        return pickle.loads(result.read_bytes())

    def close(self):
        pass


def fork(monkeypatch):
    if hasattr(os, "fork"):
        monkeypatch.setattr(_porting, "Fresh", Forked)


def by_hand(monkeypatch, code, exempt=None):
    """Makes `code` the translation. A line ends in #3 to stand for the script's line 3."""

    def translate(program, files, watch, session):
        marks = ((text, re.search(r"#(\d+)$", text)) for text in code.split("\n"))
        lines = [Line(text, program.source.name, mark and int(mark[1])) for text, mark in marks]
        return Translation(cells=[Cell(lines)], exempt=exempt or {})

    monkeypatch.setattr(_watched, "translate", translate)


def proved(text, **options):
    """The port of MATLAB text, which must be proved."""
    with pytest.MonkeyPatch.context() as monkeypatch:
        fork(monkeypatch)
        code, report = port(text, **options)
    assert report.proved, f"{text}\n{code}"
    return code
