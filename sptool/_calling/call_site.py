"""How many outputs a call site asks for, read from the caller's bytecode.

The value that a call leaves on the stack is followed, instruction by instruction, until something
takes it. Only `dis` decodes, so no offset or opcode number is assumed, and the reading is tried on
a probe before it is first trusted.
"""

import dis
import inspect
import operator
import sys
from bisect import bisect_right
from functools import cache
from types import BuiltinFunctionType, CodeType, FrameType, FunctionType, MethodDescriptorType
from typing import Any

from .errors import SptoolError

USUAL = -1  # starred: the function's usual outputs
ONE_UNPACKED = -2  # `[h] = f()`: one output, in a sequence
_RETURNED = -3

_YIELDS_RESULT = ("CALL", "PRECALL", "LOAD_ATTR", "BINARY_")
_LEAVES_NOTHING = (
    *("POP_", "STORE_", "DELETE_", "JUMP", "NOP", "NOT_TAKEN", "EXTENDED_ARG", "KW_NAMES"),
    *("END_FOR", "LIST_APPEND", "LIST_EXTEND", "SET_ADD", "SET_UPDATE", "MAP_ADD", "DICT_"),
)
_READS_TOP = ("LOAD_ATTR", "LOAD_METHOD", "LOAD_SPECIAL", "BEFORE_", "FOR_ITER", "GET_", "MATCH_")
_ALWAYS_JUMPS = ("JUMP_FORWARD", "JUMP_BACKWARD")
_LOADS_NAME = ("LOAD_NAME", "LOAD_GLOBAL", "LOAD_FAST", "LOAD_DEREF")
_COLLECTING_METHODS = ("extend", "extendleft", "update")

# Keyed by id because hashing a code object reads all of it; the entry keeps the object alive.
_readings: dict[int, tuple[CodeType, list[dis.Instruction], dict[int, tuple[int, list[str]]]]] = {}
_MOST_READINGS = 512


def outputs_wanted(called: FrameType, name: str) -> int:
    """The count that the caller of the frame `called` asks for, or USUAL or ONE_UNPACKED."""
    if not _reading_works():
        raise SptoolError(
            f"{name}: cannot tell how many outputs are wanted on Python {sys.version.split()[0]}; "
            "pass the number, as in nargout=2."
        )
    return _read(called, name)


def _read(called: FrameType, name: str) -> int:
    returned = False
    while (frame := called.f_back) is not None:
        code = frame.f_code
        reading = _readings.get(id(code))
        if reading is None:
            if len(_readings) >= _MOST_READINGS:
                _readings.clear()
            reading = _readings[id(code)] = (code, list(dis.get_instructions(code)), {})
        site = reading[2].get(frame.f_lasti)
        if site is None:
            at = _index_at(reading[1], frame.f_lasti)
            site = reading[2][frame.f_lasti] = _decode(reading[1], at), _callee(reading[1], at)
        count, path = site
        if count == 1 or (path and path[-1] != name and _is_another(path, frame, called)):
            return 1
        if count != _RETURNED:
            return 1 if returned and count == 0 else count
        called, name, returned = frame, code.co_name, True
    return 1


def _index_at(instructions: list[dis.Instruction], offset: int) -> int:
    return bisect_right(instructions, offset, key=lambda instruction: instruction.offset) - 1


def _decode(instructions: list[dis.Instruction], at: int) -> int:
    if not instructions[at].opname.startswith(_YIELDS_RESULT):
        return 1
    if instructions[at].opname == "PRECALL":
        at += 1
    above, copied = 0, False  # stack entries above our value; whether a copy of it was stored
    for _ in instructions:
        at += 1
        step = instructions[at]
        name = step.opname
        if above == 0:
            if name == "COPY" and step.arg == 1:
                count = _unpacked(instructions[at + 1])
                if count is not None:
                    return count
                above, copied = 1, True
                continue
            count = _unpacked(step)
            if count is not None:
                return count
            if name == "RETURN_VALUE":
                return 1 if copied else _RETURNED
            if name in ("POP_TOP", "PRINT_EXPR") or step.argrepr == "INTRINSIC_PRINT":
                return 1 if copied else 0
            if name.startswith(_READS_TOP):
                return 1
        if name == "CALL_FUNCTION_EX" and above == (1 if step.arg is None else step.arg & 1):
            return USUAL
        if name == "SWAP":
            other = step.argval - 1
            above = other if above == 0 else 0 if above == other else above
        elif name.startswith(("RETURN_", "RAISE_", "RERAISE")):
            return 1
        else:
            jumps = name.startswith(_ALWAYS_JUMPS) or name == "FOR_ITER"
            above += dis.stack_effect(step.opcode, step.arg, jump=jumps)
            if above < (0 if jumps or name.startswith(_LEAVES_NOTHING) else 1):
                return 1
            if jumps:
                at = _index_at(instructions, step.argval) - 1
    return 1


def _unpacked(step: dis.Instruction) -> int | None:
    if step.opname == "UNPACK_SEQUENCE":
        return ONE_UNPACKED if step.arg == 1 else int(step.argval)
    return USUAL if step.opname in ("UNPACK_EX", "LIST_EXTEND") else None


def _callee(instructions: list[dis.Instruction], at: int) -> list[str]:
    """The dotted name that the instruction at `at` calls, with "" for a start that is no name."""
    call = instructions[at].positions
    if "CALL" not in instructions[at].opname or call is None or call.col_offset is None:
        return []
    path: list[str] = []
    for step in reversed(instructions[max(0, at - 200) : at]):
        place, name = step.positions, step.opname
        if not place or (place.lineno, place.col_offset) != (call.lineno, call.col_offset):
            continue  # an argument, which starts further on
        if name in ("LOAD_ATTR", "LOAD_METHOD"):
            path.insert(0, step.argval)
        elif name.startswith(_LOADS_NAME):
            return [step.argval if isinstance(step.argval, str) else step.argval[0], *path]
        elif place != call and name not in ("PUSH_NULL", "EXTENDED_ARG"):
            break
    return ["", *path]


def _is_another(path: list[str], frame: FrameType, called: FrameType) -> bool:
    """Whether `frame` calls something else, which runs `called` to gather its results.

    In `x, y = list(map(butter, ...))` the unpacking is of the list, not of butter's outputs.
    """
    scopes = (frame.f_locals, frame.f_globals, frame.f_builtins)
    callee = next((scope[path[0]] for scope in scopes if path[0] in scope), None)
    for attribute in path[1:]:
        callee = inspect.getattr_static(callee, attribute, None)
    if callee is None:
        return path[-1] in _COLLECTING_METHODS
    if isinstance(callee, FunctionType):
        return callee.__code__ is not called.f_code
    passes_on = callee is eval or callee is operator.call
    return isinstance(callee, type | BuiltinFunctionType | MethodDescriptorType) and not passes_on


_PROBE = """
def passed_on(): return f()
a, b = f(); [a, b, c] = f() if a else f(); r = a, b = f(); a, b = passed_on()
f(); r = f(); r = f()[0]; a, *r = f(); g(*f()); g(*f(), k=1)
"""


@cache
def _reading_works() -> bool:
    seen = []

    def record() -> tuple[int, ...]:
        seen.append(_read(sys._getframe(), "f"))
        return (1,) * max(seen[-1], 2)

    def swallow(*args: Any, **kwargs: Any) -> None:
        return None

    try:
        exec(_PROBE, {"f": record, "g": swallow})
    except Exception:
        return False
    return seen == [2, 3, 2, 2, 0, 1, 1, USUAL, USUAL, USUAL]
