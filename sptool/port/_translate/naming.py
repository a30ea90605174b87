"""The names in a port: what must be imported, and which of the script's must give way."""

import ast
import keyword
import re
import sys
from collections.abc import Iterable

import sptool

from ... import base
from .._python.code import FUNCTION, VARIABLE
from .._python.layout import WIDTH
from .._python.symbols import IMPORTED

# What a rule's template may use, besides the names of sptool and sptool.base.
MODULES = {
    "np": "import numpy as np",
    "plt": "import matplotlib.pyplot as plt",
    "matplotlib": "import matplotlib.patches",
    "scipy": "import scipy",
    "soundfile": "import soundfile",
    "pywt": "import pywt",
    "control": "import control",
    "sympy": "import sympy",
    "SimpleNamespace": "from types import SimpleNamespace",
    "deepcopy": "from copy import deepcopy",
    "Path": "from pathlib import Path",
    **{
        name: f"from scipy.fft import {name}"
        for name in "fft ifft irfft fftshift ifftshift".split()
    },
    "suppress": "from contextlib import suppress",
    **{name: f"import {name}" for name in "itertools math os re shutil sys time warnings".split()},
}
_MARKED = re.compile(rf"([{VARIABLE}{FUNCTION}])(\w+)", re.ASCII)


def own_names(lines: Iterable[str]) -> set[str]:
    """Those that the port itself uses."""
    names: set[str] = set()
    for line in lines:
        if line.startswith(("else", "try", "except", "global", "def ")):
            names.update(re.findall(r"Exception|NotImplementedError|caught", line))
            continue
        text = line.removeprefix("el") if line.startswith("elif ") else line
        parsed = ast.parse(f"{text} pass" if text.endswith(":") else text)
        inner = {
            node.id
            for loop in ast.walk(parsed)
            if isinstance(loop, ast.comprehension)
            for node in ast.walk(loop.target)
            if isinstance(node, ast.Name)
        }
        inner |= {x.arg for x in ast.walk(parsed) if isinstance(x, ast.arg)}
        used = {node.id for node in ast.walk(parsed) if isinstance(node, ast.Name)}
        # A comprehension's own variable matters only if it hides one that is used within it.
        names |= {x for x in used | inner if x not in inner or re.search(rf"{VARIABLE}{x}\b", line)}
    return {name for name in names if not _MARKED.search(name)}


class Names:
    def __init__(self, lines: list[str]) -> None:
        self.own = own_names(lines)
        marked = sorted({pair for line in lines for pair in _MARKED.findall(line)}, reverse=True)
        wanted = {name for _, name in marked}
        taken, self.chosen = set(self.own), {}
        for mark, name in sorted(marked):  # variables before functions
            chosen = name
            while chosen in taken or keyword.iskeyword(chosen) or chosen in wanted - {name}:
                chosen += "_"
            taken.add(chosen)
            self.chosen[mark + name] = chosen

    def spelt(self, text: str) -> str:
        return _MARKED.sub(lambda found: self.chosen.get(found[0]) or found[2], text)

    def imports(self) -> list[str]:
        gathered: dict[str, str] = {}  # the names from one module share a line
        for name in sorted(self.own & MODULES.keys(), key=_import_order):
            line = MODULES[name]
            start = line.partition(" import ")[0]
            gathered[start] = f"{gathered[start]}, {name}" if start in gathered else line
        lines = list(gathered.values())
        lines.sort(key=lambda x: (x.startswith("from"), x.split()[1]))
        standard = [x for x in lines if x.split()[1] in sys.stdlib_module_names]
        ours = []
        offered = {
            "sptool": [*sptool.__all__, "systems"],
            "sptool.base": base.__all__,
            "sptool.symbolic": IMPORTED,
        }
        for module, all_names in offered.items():
            names = sorted(self.own.intersection(all_names), key=_import_order)
            line = f"from {module} import {', '.join(names)}"
            if len(line) > WIDTH:
                ours += [f"from {module} import (", *(f"    {x}," for x in names), ")"]
            elif names:
                ours.append(line)
        groups = [standard, [x for x in lines if x not in standard] + ours]
        return [line for group in groups if group for line in ("", *group)][1:]


def _import_order(name: str) -> tuple[bool, list[tuple[str, int]]]:
    """Classes first, and digits by their value."""
    pieces = re.findall(r"\d+|\D", name.lower())
    return name[0].islower(), [("0", int(x)) if x.isdigit() else (x, 0) for x in pieces]
