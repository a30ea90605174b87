"""Imports go one way, and the toolbox loads nothing heavy."""

import ast
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import sptool

ROOT = Path(sptool.__file__).parent
TOOLBOX = {"_calling", "_forms", "_iir", "_fir", "_analysis", "_plots"}
MAY_IMPORT = {
    "_calling": set(),
    "_plots": {"_calling"},
    "_forms": {"_calling"},
    "_iir": {"_forms", "_calling", "_plots"},
    "_fir": {"_forms", "_calling", "_plots"},
    "_analysis": {"_forms", "_calling", "_plots"},
    "_signals": TOOLBOX,
    "_specified": TOOLBOX,
    "course": TOOLBOX,
    "symbolic": {"_calling"},
    "systems": TOOLBOX,
    "mfile": TOOLBOX | {"systems", "_signals", "_specified", "symbolic", "base"},
    "_compare": TOOLBOX | {"symbolic", "systems", "mfile"},
    "octave": TOOLBOX | {"mfile", "_compare"},
    "base": TOOLBOX,
    "port": TOOLBOX | {"_specified", "mfile", "_compare", "base"},
    "_cli": TOOLBOX | {"mfile", "_compare", "octave", "course", "port"},
    "cli": {"_cli", "_calling", "__version__"},
    "__main__": {"cli"},
}


def imported_parts(path):
    package = ".".join(path.relative_to(ROOT.parent).parent.parts)
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            names = [f"{module}.{alias.name}" for alias in node.names]
        else:
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        yield from (name.split(".")[1] for name in names if name.startswith("sptool."))


def test_imports_go_one_way():
    for path in ROOT.rglob("*.py"):
        part = path.relative_to(ROOT).parts[0].removesuffix(".py")
        if part != "__init__":
            assert set(imported_parts(path)) <= MAY_IMPORT[part] | {part}, path


def test_a_design_loads_numpy_and_nothing_heavier():
    code = (
        "import sys; from sptool import *; b, a = ellip(4, 1, 40, 0.3); h, w = freqz(b, a)\n"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    heavy = ("scipy", "matplotlib", "oct2py", "sptool.mfile", "sptool.course", "sptool.octave")
    assert "numpy" in loaded
    assert not [name for name in loaded if name.startswith(heavy)]
