"""Variables, and the functions that a script can hold or call."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from .._syntax.source import ScriptError
from .values import Opaque, Value, cell_of

if TYPE_CHECKING:
    from .session import Session

Call = Callable[["Scope", list[Value], int], list[Value]]  # caller, arguments, outputs wanted
_NO_FRAMES: Mapping[str, "Scope"] = {}


class Scope(dict[str, Value]):
    """The variables of a script or of one call of a function."""

    __slots__ = ("ends", "frames", "function", "linked", "missing", "nargin", "nargout", "session")

    def __init__(
        self, session: "Session", function: str = "", nargin: int = 0, nargout: int = 0
    ) -> None:
        self.session, self.function, self.nargin, self.nargout = session, function, nargin, nargout
        self.ends: list[float] = []  # what `end` means in each open index
        self.missing: tuple[str, ...] = ()  # the parameters that the caller left out
        self.linked: dict[str, dict[str, Value]] = {}  # where shared variables live
        self.frames: Mapping[str, Scope] = _NO_FRAMES  # by name, the calls that have nested ones

    def publish(self) -> None:
        for name, home in self.linked.items():
            if name in self:
                home[name] = self[name]

    def refresh(self) -> None:
        for name, home in self.linked.items():
            if name in home:
                self[name] = home[name]


class Called(Opaque):
    """A value that (...) calls, where it would index any other."""

    call: Call


class Handle(Called):
    class_name = "function_handle"

    def __init__(self, text: str, call: Call, on_numbers: Callable[[], Any] = lambda: None) -> None:
        """`on_numbers` gives compiled loops the same as a function of numbers, if there is one."""
        self.text, self.call, self.on_numbers = text, call, on_numbers

    def __repr__(self) -> str:
        return self.text

    def lines(self) -> list[str]:
        return [f"    {self.text}"]


class Method(Called):
    """A field that is a function, like dfilt.df2 or d.freqz. It is called even with no (...)."""

    class_name = "method"

    def __init__(self, text: str, call: Call) -> None:
        self.text, self.call = text, call


def dispatching(name: str, function: Call) -> Call:
    """A function of the library, before which come the methods of its arguments, from the left."""

    def call(scope: Scope, arguments: list[Value], count: int) -> list[Value]:
        for argument in arguments:
            if isinstance(argument, Opaque) and (method := argument.method(name)):
                return method(scope, arguments, count)
        return function(scope, arguments, count)

    return call


def within(frames: Mapping[str, Scope], function: Call) -> Call:
    """For a handle: wherever it is called, a nested function sees the variables of its maker."""

    def call(caller: Scope, arguments: list[Value], count: int) -> list[Value]:
        scope = Scope(caller.session)
        scope.frames = frames
        return caller.session.descend(caller, lambda s, n: function(s, arguments, n), scope, count)

    return call


def bind(scope: Scope, name: str, parameters: tuple[str, ...], arguments: list[Value]) -> None:
    if parameters[-1:] == ("varargin",):
        parameters, rest = parameters[:-1], arguments[len(parameters) - 1 :]
        scope["varargin"] = cell_of(rest) if rest else cell_of([]).reshape(0, 0)
    elif len(arguments) > len(parameters):
        raise ScriptError(
            f"Too many input arguments: {name} takes {len(parameters)}; got {len(arguments)}."
        )
    scope.missing = parameters[len(arguments) :]
    scope.update(zip(parameters, arguments))
    scope.pop("~", None)
