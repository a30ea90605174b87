import doctest
import inspect

import pytest

import sptool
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
