"""Turning any failure into an error in the script's terms."""

from pathlib import Path

from ..._calling.errors import InternalError, Refusal, SptoolError
from .._syntax.source import ScriptError
from .values import Opaque, Value

_PACKAGE = Path(__file__).parents[2]


def _internal(error: Exception, where: str) -> InternalError:
    import traceback

    frames = traceback.extract_tb(error.__traceback__)
    ours = [x for x in frames if _PACKAGE in Path(x.filename).parents] or frames
    place = f" in {Path(ours[-1].filename).name}, line {ours[-1].lineno}" if ours else ""
    return InternalError(
        f"{where}Internal error in sptool ({type(error).__name__}{place}). This is a bug of "
        "sptool's; please report it with the script."
    )


def as_script_error(error: Exception, where: str = "") -> ScriptError:
    """What a script may catch. Anything else is our bug, and is raised as an InternalError."""
    if isinstance(error, InternalError):
        raise error
    if isinstance(error, ScriptError):
        return error
    if isinstance(error, SptoolError | Refusal | Warning):
        return ScriptError(str(error))
    if isinstance(error, BrokenPipeError):  # the reader of the output has left, as `head` does
        raise Exit(0)
    if isinstance(error, MemoryError):
        return ScriptError("Out of memory.")
    if isinstance(error, RecursionError):
        return ScriptError("Calls or values are nested too deeply.")
    if isinstance(error, OSError):
        file = f" for '{error.filename}'" if error.filename else ""
        return ScriptError(f"{error.strerror or 'Input or output failed'}{file}.")
    raise _internal(error, where) from error


class Caught(Opaque):
    """What `catch` hands to the script."""

    class_name = "MException"

    def __init__(self, error: ScriptError) -> None:
        self.identifier, self.message, self.report = error.identifier, error.message, str(error)
        self.places = list(error._places)
        self.stack = {"file": error.file or "", "name": Path(error.file or "").stem}

    def again(self) -> ScriptError:
        error = ScriptError(self.message, self.identifier)
        error._places, error._placed = list(self.places), bool(self.places)
        return error

    def field(self, name: str) -> Value:
        if name == "stack" and self.places:
            return {**self.stack, "line": float(self.places[0][1].line)}
        return getattr(self, name) if name in ("identifier", "message") else super().field(name)

    def lines(self) -> list[str]:
        fields = [f"    identifier: '{self.identifier}'", f"       message: '{self.message}'"]
        return ["  MException with properties:", "", *fields]


class Exit(BaseException):
    """The script has called `exit` or `quit`. No `try` in it catches this."""

    def __init__(self, status: int) -> None:
        self.status = status
