import doctest
import inspect
import re

import pytest

import sptool
from docs._reference import described
from sptool._calling.declaration import DECLARATIONS


def test_the_flat_module_exports_every_declared_function_and_little_else():
    others = {"pi", "digitalFilter", "SptoolError", "SptoolWarning"}
    assert set(sptool.__all__) == {*DECLARATIONS, *others}
    assert issubclass(sptool.SptoolError, ValueError)


def run_examples(documented):
    scope = vars(sptool).copy()
    (test,) = doctest.DocTestFinder(recurse=False).find(documented, globs=scope)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test)
    assert attempted and not failed


def test_the_module_example():
    run_examples(sptool)


@pytest.mark.parametrize("name", DECLARATIONS)
def test_call_forms_and_example(name):
    function = getattr(sptool, name)
    assert DECLARATIONS[name].call_forms()
    first = next(iter(inspect.signature(function).parameters.values()))
    assert first.kind is first.POSITIONAL_OR_KEYWORD
    run_examples(function)


@pytest.mark.parametrize("name", DECLARATIONS)
def test_every_argument_and_output_is_explained(name):
    doc = described(DECLARATIONS[name].body)
    used = re.findall(r"[A-Za-z]\w*", re.sub(r"'[^']*'", "", " ".join(doc.forms)))
    explained = {x for names in (*doc.arguments, *doc.outputs) for x in names.split(", ")}
    assert set(used) - {name, "true", "false"} <= explained
