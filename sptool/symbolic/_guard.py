"""The boundary around SymPy: a limit on its time, and its failures as refusals."""

import ctypes
import functools
import threading
import time
from collections.abc import Callable
from typing import ParamSpec, TypeVar

from .._calling.errors import Refusal, SptoolError

SECONDS = 30.0  # of CPU time, for one operation
SEARCH_SECONDS = 5.0  # for one search that has something to fall back on
TERMS = 10_000  # written out in one sum; also the highest degree, and the most digits
BITS = 2**20  # of an exact power, which Python computes in one step that nothing can interrupt

Result = TypeVar("Result")
Parameters = ParamSpec("Parameters")
_thread = threading.local()


class Unable(Refusal):
    """SymPy gave up, or ran out of time."""


def _is_sympys(error: Exception) -> bool:
    trace = error.__traceback__
    while trace:
        if trace.tb_frame.f_globals.get("__name__", "").startswith(("sympy.", "mpmath.")):
            return True
        trace = trace.tb_next
    return False


def _within(seconds: float, work: Callable[[], Result]) -> Result:
    """SymPy has no limit of its own, so a second thread raises an exception in this one."""

    class Late(BaseException):
        pass

    worker, start = ctypes.c_ulong(threading.get_ident()), time.process_time()
    done, turn = threading.Event(), threading.Lock()

    def watch() -> None:
        while not done.wait(0.1):
            with turn:
                if not done.is_set() and time.process_time() - start > seconds:
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(worker, ctypes.py_object(Late))

    try:
        try:
            threading.Thread(target=watch, daemon=True).start()
            return work()
        finally:
            with turn:
                done.set()
    except Late:
        done.set()
        raise Unable(f"SymPy found no answer in {seconds:g} s.") from None
    except Refusal:
        raise
    except Exception as error:
        if _is_sympys(error):  # which says "I cannot" in exceptions of every class
            raise Unable("SymPy cannot do this with these arguments.") from None
        raise


def attempt(work: Callable[[], Result]) -> Result | None:
    """The result of a search, or None if it fails or takes long."""
    try:
        return _within(SEARCH_SECONDS, work)
    except Unable:
        return None


def limited(work: Callable[[], Result]) -> Result:
    """Do one operation. Those within it share its time, and leave naming it to the caller."""
    if getattr(_thread, "is_busy", False):
        return work()
    _thread.is_busy = True
    try:
        return _within(SECONDS, work)
    finally:
        _thread.is_busy = False


def public(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    @functools.wraps(function)
    def call(*arguments: Parameters.args, **options: Parameters.kwargs) -> Result:
        if getattr(_thread, "is_busy", False):
            return function(*arguments, **options)
        try:
            return limited(lambda: function(*arguments, **options))
        except Refusal as refusal:
            name = function.__qualname__.partition(".")[0]
            raise SptoolError(f"{name}: {refusal}") from None

    return call
