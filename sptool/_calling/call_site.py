"""How many outputs a call site asks for, read from the caller's bytecode.

The value that a call leaves on the stack is followed, instruction by instruction, until something
takes it. Only `dis` decodes, so no offset or opcode number is assumed, and the reading is tried on
a probe before it is first trusted.
"""

import dis
import sys
from bisect import bisect_right
from functools import cache
from types import CodeType, FrameType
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
# In `x, y = list(map(butter, ...))` the unpacking is of the list, not of butter's outputs.
_COLLECTORS = {"list", "tuple", "set", "dict", "sorted", "next", "min", "max", "sum", "any", "all"}

# Keyed by id because hashing a code object reads all of it; the entry keeps the object alive.
_readings: dict[int, tuple[CodeType, list[dis.Instruction], dict[int, int]]] = {}
_MOST_READINGS = 512


def outputs_wanted(frame: FrameType | None, name: str) -> int:
    """The count that the call now running in `frame` asks for, or USUAL or ONE_UNPACKED."""
    if not _reading_works():
        raise SptoolError(
            f"{name}: cannot tell how many outputs are wanted on Python {sys.version.split()[0]}; "
            "pass the number, as in nargout=2."
        )
    return _read(frame)


def _read(frame: FrameType | None) -> int:
    returned = False
    while frame is not None:
        code = frame.f_code
        reading = _readings.get(id(code))
        if reading is None:
            if len(_readings) >= _MOST_READINGS:
                _readings.clear()
            reading = _readings[id(code)] = (code, list(dis.get_instructions(code)), {})
        count = reading[2].get(frame.f_lasti)
        if count is None:
            count = reading[2][frame.f_lasti] = _decode(reading[1], frame.f_lasti)
        if count != _RETURNED:
            return 1 if returned and count == 0 else count
        frame, returned = frame.f_back, True
    return 1


def _index_at(instructions: list[dis.Instruction], offset: int) -> int:
    return bisect_right(instructions, offset, key=lambda instruction: instruction.offset) - 1


def _decode(instructions: list[dis.Instruction], offset: int) -> int:
    at = _index_at(instructions, offset)
    if not instructions[at].opname.startswith(_YIELDS_RESULT):
        return 1
    if instructions[at].opname == "PRECALL":
        at += 1
    if _calls_collector(instructions, at):
        return 1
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


def _calls_collector(instructions: list[dis.Instruction], at: int) -> bool:
    """Whether the call at `at` is to a builtin that runs other calls to gather their results."""
    call = instructions[at].positions
    if call is None or call.col_offset is None:
        return False
    start = (call.lineno, call.col_offset)
    for step in reversed(instructions[max(0, at - 200) : at]):
        place = step.positions
        if place and (place.lineno, place.col_offset) == start and step.opname.startswith("LOAD_"):
            return step.opname in ("LOAD_NAME", "LOAD_GLOBAL") and step.argval in _COLLECTORS
    return False


_PROBE = """
def passed_on(): return f()
a, b = f(); [a, b, c] = f() if a else f(); r = a, b = f(); a, b = passed_on()
f(); r = f(); r = f()[0]; a, *r = f(); g(*f()); g(*f(), k=1)
"""


@cache
def _reading_works() -> bool:
    seen = []

    def record() -> tuple[int, ...]:
        seen.append(_read(sys._getframe(1)))
        return (1,) * max(seen[-1], 2)

    def swallow(*args: Any, **kwargs: Any) -> None:
        return None

    try:
        exec(_PROBE, {"f": record, "g": swallow})
    except Exception:
        return False
    return seen == [2, 3, 2, 2, 0, 1, 1, USUAL, USUAL, USUAL]
