"""MATLAB's functions in Octave: which exist there, and what stands in for each.

Code for Octave calls sptool_NAME in the place of NAME. Renaming, rather than shadowing, leaves
Octave's own functions to call each other as they expect: its butter passes a period to bilinear.
"""

import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import numpy as np

from .._calling.declaration import DECLARATIONS
from ..mfile._library.registry import BUILTINS
from ..mfile._runtime.values import Value, cell_of, flat
from ._process import Died, Octave

PREFIX = "sptool_"
_DRAW_OR_COMPUTE = {"impulse", "step", "bode", "pzmap", "hist", "dstep", "dimpulse"}
_ONLY_EFFECTS = {
    "zplane",
    "fvtool",
    "sound",
    "soundsc",
    "wavplay",
    "audioplayer",
    "play",
    "playblocking",
    "echo",
    "more",
    "home",
    "printsys",
    "pause",
    "clc",
    "format",
    "addpath",
    "pkg",
    "warning",
    "help",
    "who",
    "whos",
    "disp",
    "display",
    "exit",
    "quit",
}


@cache
def adapters() -> dict[str, str]:
    """The adapter of each function that has one, from the first lines of the .m files."""
    files = sorted((Path(__file__).parent / "_adapters").glob("*.m"))
    return {
        name: file.stem
        for file in files
        for name in file.read_text("utf-8").partition("\n")[0].split()[2:]
    }


def is_switched_off(name: str) -> bool:
    draws = name in BUILTINS and BUILTINS[name].topic == "Graphics"
    return name in _ONLY_EFFECTS or (draws and name not in _DRAW_OR_COMPUTE)


def _draws_without_outputs(name: str) -> bool:
    return name in _DRAW_OR_COMPUTE or (name in DECLARATIONS and DECLARATIONS[name].plots)


class Bridge:
    def __init__(self, octave: Octave, *, plain: bool) -> None:
        self.octave = octave
        self.adapters = {} if plain else adapters()

    def is_renamed(self, name: str) -> bool:
        return (
            name in ("input", "clearvars")
            or name in self.adapters
            or is_switched_off(name)
            or _draws_without_outputs(name)
        )

    def provide(self, name: str) -> str:
        """The name to call in Octave."""
        if not self.is_renamed(name):
            return name
        call = (
            f"{self.adapters[name]}('{name}', varargin{{:}})"
            if name in self.adapters
            else f"{name}(varargin{{:}})"
        )
        if is_switched_off(name):
            body = "varargout = repmat({struct()}, 1, nargout);"
        elif name == "clearvars":  # Octave's own works on the workspace of its caller
            body = "evalin('caller', ['clearvars ' strjoin(varargin)]);"
        elif _draws_without_outputs(name):
            body = f"if nargout, [varargout{{1:nargout}}] = {call}; end"
        else:
            body = f"[varargout{{1:max(nargout, 1)}}] = {call};"
        text = f"function varargout = {PREFIX}{name}(varargin)\n  {body}\nend\n"
        file = self.octave.code / f"{PREFIX}{name}.m"
        if name != "input" and not (file.exists() and file.read_text() == text):
            file.write_text(text)
            self.octave.ask({"name": "clear", "count": 0.0, "args": cell_of(["-f", PREFIX + name])})
        return PREFIX + name

    def lacking(self, names: Iterable[str]) -> set[str]:
        asked = sorted(x for x in names if x not in self.adapters and not is_switched_off(x))
        if not asked:
            return set()
        reply = self.octave.ask(
            {"name": "cellfun", "count": 1.0, "args": cell_of(["exist", cell_of(asked)])}
        )
        return {name for name, found in zip(asked, np.ravel(reply["outputs"][0, 0])) if not found}

    def call(self, name: str, arguments: list[Value], count: int) -> list[Value] | str:
        """Octave's outputs, or why there are none."""
        if is_switched_off(name):
            return f"{name} only draws"
        try:
            reply = self.octave.ask(
                {"name": self.provide(name), "count": float(count), "args": cell_of(arguments)}
            )
        except Died as cause:
            return f"Octave stopped: {cause}"
        if re.search(f"'{name}' (undefined|not found)", reply["error"]):
            return f"Octave has no {name}"
        if reply["error"]:
            return str(
                reply["error"]
                if reply["identifier"] == "sptool:none"
                else f"Octave stopped: {reply['error']}"
            )
        return list(flat(reply["outputs"]))
