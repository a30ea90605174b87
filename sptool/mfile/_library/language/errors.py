"""Errors, warnings, and the checks of a function's arguments."""

import re

from ..._runtime import formatting
from ..._runtime.faults import Caught
from ..._runtime.scope import Scope
from ..._runtime.values import EMPTY, Value, as_number, as_text, describe, is_true
from ..._syntax.source import ScriptError
from ..registry import Result, topic

builtin = topic("Workspace, errors and input")


_IDENTIFIER = re.compile(r"[A-Za-z][\w-]*(:[\w-]+)+")


def _message(arguments: tuple[Value, ...]) -> tuple[str, str]:
    """The text and the identifier. One argument alone is no template."""
    first = arguments[0]
    if type(first) is dict:
        return as_text(first.get("message", "")), as_text(first.get("identifier", ""))
    if len(arguments) == 1:
        return as_text(first), ""
    named = bool(_IDENTIFIER.fullmatch(as_text(first)))
    template, *values = arguments[1:] if named else arguments
    return formatting.sprintf(as_text(template), values), as_text(first) if named else ""


@builtin("error rethrow throw")
def _error(first: Value, *more: Value) -> None:
    """error(text), error(template, ...), error(identifier, template, ...), rethrow(e): stop."""
    if type(first) is Caught:
        raise first.again()
    message, identifier = _message((first, *more))
    if message:
        raise ScriptError(message, identifier)


@builtin("MException")
def _exception(identifier: Value, template: Value, *values: Value) -> Result:
    """MException(identifier, template, ...): an error to throw later."""
    return Caught(ScriptError(*_message((identifier, template, *values))))


@builtin("getReport")
def _report(error: Value) -> Result:
    """getReport(e): a caught error's message, with its place."""
    if type(error) is not Caught:
        raise ScriptError(f"Expected a caught error, but got a {describe(error)}.")
    return error.report


@builtin()
def assert_(condition: Value, *message: Value) -> None:
    """assert(condition), assert(condition, template, ...): an error unless all of it is true."""
    if not is_true(condition):
        _error(*message or ["Assertion failed."])


@builtin()
def warning(first: Value, *more: Value, scope: Scope) -> None:
    """warning(text, ...), or warning off and on, for all or for an identifier of the script's."""
    if as_text(first) in ("on", "off"):
        scope.session.mute(as_text(more[0]) if more else "all", as_text(first) == "off")
        return
    message, identifier = _message((first, *more))
    if identifier not in scope.session.muted:
        scope.session.warn(message)


def _in_function(scope: Scope) -> Scope:
    if not scope.function:
        raise ScriptError("It is only allowed in a function.")
    return scope


builtin("nargin", help="nargin: how many arguments this function was given.")(
    lambda *, scope: _in_function(scope).nargin
)
builtin("nargout", help="nargout: how many outputs this function is asked for.")(
    lambda *, scope: _in_function(scope).nargout
)


@builtin()
def nargchk(least: Value, most: Value, count: Value) -> Value:
    """nargchk(least, most, count): the message for a wrong count of arguments, or []."""
    if as_number(count) < as_number(least):
        return "Not enough input arguments."
    return "Too many input arguments." if as_number(count) > as_number(most) else EMPTY


builtin("narginchk", help="narginchk(least, most): an error for a wrong count of arguments.")(
    lambda least, most, *, scope: _error(nargchk(least, most, float(_in_function(scope).nargin)))
)


@builtin()
def nargoutchk(least: Value, most: Value, *, scope: Scope) -> None:
    """nargoutchk(least, most): an error for a wrong count of outputs."""
    if message := as_text(nargchk(least, most, float(_in_function(scope).nargout))):
        raise ScriptError(message.replace("input", "output"))
