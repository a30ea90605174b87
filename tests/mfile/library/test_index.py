"""The index of builtins is current. To rewrite it: python -m tests.mfile.library.test_index"""

import importlib
import pkgutil
import subprocess
import sys
import textwrap
from pathlib import Path

from sptool.mfile import _library
from sptool.mfile._library import index
from sptool.mfile._library.registry import REGISTERED

# The packages whose modules load together, and the module that loads them.
WHOLE = {x: x for x in ("filters", "records", "symbolic", "systems")}
WHOLE["graphics"] = "graphics.everything"
PREFIX = f"{_library.__name__}."


def found():
    for module in pkgutil.walk_packages(_library.__path__, PREFIX):
        importlib.import_module(module.name)
    modules = {}
    for name, builtin in sorted(REGISTERED.items()):
        module = builtin.module.removeprefix(PREFIX)
        modules.setdefault(WHOLE.get(module.partition(".")[0], module), []).append(name)
    return dict(sorted(modules.items()))


def test_the_index_is_current():
    assert {module: names.split() for module, names in index.MODULES.items()} == found()


def test_each_module_loads_by_itself():
    code = f"""if True:
        import importlib, sys
        for module, names in {index.MODULES}.items():
            for loaded in [x for x in sys.modules if x.startswith({_library.__name__!r})]:
                del sys.modules[loaded]
            builtins = importlib.import_module("{PREFIX}registry").BUILTINS
            assert all(builtins[name].name == name for name in names.split())
    """
    subprocess.run([sys.executable, "-c", code], check=True)


def test_a_script_loads_only_what_it_calls():
    code = "import sys, sptool.mfile as m; m.evaluate('x = sin(1:3);'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert f"{PREFIX}numbers.elementary" in loaded
    assert not [x for x in ("systems", "records", "graphics.charts") if PREFIX + x in loaded]


if __name__ == "__main__":
    lines = [f'"""The module of each builtin. Written by python -m {__spec__.name}."""', ""]
    lines.append("MODULES = {")
    for module, names in found().items():
        first, *rest = textwrap.wrap(" ".join(names), 92, initial_indent=" " * (len(module) + 4))
        parts = [f'"{module}": "{first.strip()}', *(f'"{line}' for line in rest)]
        lines += [f'    {part} "' for part in parts[:-1]] + [f'    {parts[-1]}",']
    Path(index.__file__).write_text("\n".join([*lines, "}", ""]), "utf-8")
