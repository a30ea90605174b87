"""The number of outputs at each kind of call site. CI runs this file on every Python it finds."""

import asyncio
import sys

import pytest

import sptool
from sptool import SptoolError, butter, roots
from sptool._calling import call_site
from sptool._calling.call_site import ONE_UNPACKED, USUAL, outputs_wanted

SITES = {
    "a, b = f()": 2,
    "[a, b, c] = f();": 3,
    "(a, b, c, d) = f()": 4,
    "[a] = f()": ONE_UNPACKED,
    "a, b = f() if yes else None": 2,
    "a, b, c = None if not yes else f()": 3,
    "r = a, b = f()": 2,
    "a, b = r = f()": 2,
    "a, b = c, d = f()": 2,
    "box.a, items[0] = f()": 2,
    "a, b = f(*items, **{})": 2,
    "a, b = box.f(1, k=2)": 2,
    "g(*f())": USUAL,
    "g(1, *f())": USUAL,
    "g(*f(), 1)": USUAL,
    "g(*f(), k=g(1))": USUAL,
    "a, *rest = f()": USUAL,
    "r = [*f()]": USUAL,
    "a, b, c = passed_on()": 3,
    "a, b = (lambda: passed_on())()": 2,
    "g(*passed_on())": USUAL,
    "a, b = guarded()": 2,
    "a, b, c = within()": 3,
    "passed_on()": 1,
    "f()": 0,
    "f();": 0,
    "if yes: f()": 0,
    "for _ in [1]: f()": 0,
    "r = f()": 1,
    "r = s = f()": 1,
    "r = f()[0]": 1,
    "g(f())": 1,
    "a, b = f(), 2": 1,
    "a, b = 2, f()": 1,
    "a, b = g(f())": 1,
    "a, b = f() + (2,)": 1,
    "r = [f() for _ in [1]]": 1,
    "[a] = list(map(f, [1]))": 1,
    "items.extend(map(f, [1]))": 1,
    "[].extend(map(f, [1]))": 1,
    "later = map(f, [1]); items.extend(later)": 1,
    "collections.deque(map(f, [1]), 0)": 1,
    "g(*map(f, [1]))": 1,
    "a, b = g(*map(lambda x: f(x), [1]))": 1,
    "[a] = frozenset(map(f, [1]))": 1,
    "a, b = f(list(map(abs, [1])))": 2,
    "a, b = functools.partial(f, 1)()": 2,
    "other = functools.partial(f, 1); a, b = other()": 2,
    "other = f; a, b = other()": 2,
    "other = passed_on; a, b, c = other()": 3,
    "a, b = eval('f()')": 2,
    "(r := f())": 1,
    "for r in f(): pass": 1,
    "r = f() and 1": 1,
    "".join(f"v{i} = {i}.5\n" for i in range(300)) + "a, b, c = f()": 3,
}
PRELUDE = """
import collections, contextlib, functools, types
yes, items, box = True, [0], types.SimpleNamespace(f=f)
def g(*args, **kwargs): return 1, 2
def passed_on(): return f()
def guarded():
    try:
        return f()
    finally:
        g(1)
def within():
    with contextlib.nullcontext():
        return f()
"""


def counts_at(site, *, in_function, repeats=1):
    seen = []

    def f(*args, **kwargs):
        seen.append(outputs_wanted(sys._getframe(), "f"))
        return (1,) * {USUAL: 2, ONE_UNPACKED: 1}.get(seen[-1], max(seen[-1], 1))

    scope = {"f": f}
    exec(PRELUDE, scope)
    if in_function:
        exec("def run():\n" + "".join(f"    {line}\n" for line in site.splitlines()), scope)
    code = compile("run()" if in_function else site, "<site>", "exec")
    for _ in range(repeats):
        exec(code, scope)
    return set(seen)


every_site = pytest.mark.parametrize("site", SITES, ids=[site[-40:] for site in SITES])


@every_site
@pytest.mark.parametrize("in_function", [False, True])
def test_site_also_once_the_interpreter_has_specialised_it(site, in_function):
    assert counts_at(site, in_function=in_function, repeats=100) == {SITES[site]}


@every_site
def test_site_under_tracing(site):
    def tracer(frame, event, arg):
        return tracer

    before = sys.gettrace()
    sys.settrace(tracer)
    try:
        counts = counts_at(site, in_function=True, repeats=3)
    finally:
        sys.settrace(before)
    assert counts == {SITES[site]}


def test_the_count_chooses_the_form():
    b = butter(3, 0.2)
    [num, den] = butter(3, 0.2)
    [z, p, k] = butter(3, 0.2)
    [A, B, C, D] = butter(3, 0.2)
    assert b.tolist() == num.tolist()
    assert (den.shape, z.dtype, type(k), A.shape, B.shape) == ((4,), complex, float, (3, 3), (3,))


def test_nargout_overrides_the_site():
    assert len(butter(3, 0.2, nargout=3)) == 3
    first, second, third, fourth = butter(3, 0.2, nargout=1)
    assert first == fourth


def test_a_function_with_one_output_is_plainly_unpacked():
    first, second = roots([1, -3, 2])
    assert (first, second) == pytest.approx((2, 1))


def test_in_a_coroutine_and_a_class_body():
    async def design():
        z, p, k = butter(2, 0.2)
        return k

    class Holder:
        z, p, k = butter(2, 0.2)

    assert asyncio.run(design()) == Holder.k


def test_a_failed_probe_asks_for_nargout(monkeypatch):
    monkeypatch.setattr(call_site, "_read", lambda frame: 1)
    call_site._reading_works.cache_clear()
    try:
        with pytest.raises(SptoolError, match="butter: .*nargout=2"):
            b, a = butter(2, 0.2)
        assert len(butter(2, 0.2, nargout=2)) == 2
    finally:
        call_site._reading_works.cache_clear()


def test_the_interactive_prompt_asks_for_no_output():
    exec(compile("freqz([1, 1], 1)", "<stdin>", "single"), vars(sptool).copy())
    assert len(sys.modules["matplotlib.pyplot"].gcf().axes) == 2


def test_in_ipython(tmp_path, monkeypatch):
    from IPython.core.interactiveshell import InteractiveShell

    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
    shell = InteractiveShell.instance()
    try:
        shell.run_cell("from sptool import *\n[z, p, k] = butter(2, 0.2);\nb, a = butter(2, 0.2)")
        assert (type(shell.user_ns["k"]), len(shell.user_ns["a"])) == (float, 3)
        assert shell.run_cell("x = 1\nbutter(2, 0.2)").result.shape == (3,)
        assert shell.run_cell("freqz(b, a)").result is None
        assert len(sys.modules["matplotlib.pyplot"].gcf().axes) == 2
    finally:
        InteractiveShell.clear_instance()


def test_a_starred_call_gives_the_usual_outputs():
    (y,) = [*sptool.polyval([1, 0], [3, 4])]
    assert y.tolist() == [3, 4]
