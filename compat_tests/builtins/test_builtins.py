"""Each table against Octave, and that no builtin goes without a test."""

import ast
import re

import pytest

from compat_tests.builtins.sweeping import HERE, REFUSED, TABLES, Table, faults
from sptool.mfile._library.registry import BUILTINS

TESTS = HERE.parents[1] / "tests" / "mfile"


@pytest.mark.parametrize("path", TABLES, ids=lambda path: path.stem)
def test_table(path, tmp_path):
    found = faults(Table.read(path), tmp_path)
    if found:
        pytest.fail("\n".join([f"{len(found)} calls:", *found]), pytrace=False)


def test_the_sweep_sees_each_kind_of_fault(tmp_path):
    wrong = {
        "1": "1 + 1e-11",
        "[1 1e-9]": "[1 2e-9]",
        "[1 2]": "[1; 2]",
        "true": "1",
        "2": "2 + 1e-20i",
        "1 + 1i": "1 - 1i",
        "NaN": "Inf",
        "{1, 'a'}": "{1, 'b'}",
        "struct('a', 1)": "struct('b', 1)",
        "struct('a', 2)": "struct('a', 3)",
        "[a, b] = deal(1, 2)": "[a, b] = deal(1, 3)",
        "3": REFUSED,
        "[1 2] * [1 2]": "5",
        "4": "2 + 2",  # no difference any more
    }
    right = ["{mat, chars, struct('a', {cplx, wild})}", "[1 2 3] * [1 2]", "x = 1; y = x + 1"]
    differences = {call: (instead, "planted") for call, instead in wrong.items()}
    table = Table("mat = eye(2); chars = 'ab'; cplx = 1i; wild = [NaN -Inf];", [], differences)
    table.calls = [*right, *wrong, "misspelt(1)"]
    assert [x.partition("\n")[0] for x in faults(table, tmp_path)] == [*wrong, "misspelt(1)"]


def _code_in(path):
    """The texts of a test file that may be MATLAB code: all but docstrings and refusals."""
    if path.suffix == ".m":
        return [re.sub(r"(?m)^\s*%.*", "", path.read_text("utf-8"))]
    texts, nodes = [], [ast.parse(path.read_text("utf-8"))]
    while nodes:
        node = nodes.pop()
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            texts.append(node.value)
        elif isinstance(node, ast.FunctionDef) and re.search("refus|odd_arg", node.name):
            continue
        elif not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
            nodes.extend(ast.iter_child_nodes(node))
    return texts


def _called(code):
    """Names that are called with brackets, made a handle, or begin a statement or its value."""
    found = re.findall(r"(?m)(?<![\w.])(\w+)\(|(?:^|[;,=@(])\s*(\w+)\b(?! = )", code)
    return {name for names in found for name in names}


def test_every_builtin_is_swept_or_tested_by_value():
    code = [call for path in TABLES for call in Table.read(path).calls]
    for path in [*TESTS.rglob("test_*.py"), *TESTS.glob("scripts/*.m")]:
        code += _code_in(path)
    missing = {}
    for name in sorted(BUILTINS.keys() - _called("\n".join(code))):
        missing.setdefault(BUILTINS[name].topic, []).append(name)
    if missing:
        lines = [f"{topic}: {' '.join(names)}" for topic, names in missing.items()]
        pytest.fail("\n".join(["Neither swept nor tested by value:", *lines]), pytrace=False)
