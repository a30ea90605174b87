"""Showing values, and formatting them."""

from ..._runtime import formatting
from ..._runtime.display import as_output, disp_lines
from ..._runtime.scope import Scope
from ..._runtime.values import String, Value, as_text
from ..registry import Result, topic

builtin = topic("Text and printing")


@builtin()
def disp(X: Value, *, scope: Scope) -> None:
    """disp(X) shows a value without its name."""
    style = scope.session.style
    if isinstance(X, str):
        scope.session.write(formatting.printable(f"{X}\n"))
    else:
        scope.session.write(as_output(disp_lines(X, style), style))


@builtin()
def display(X: Value, *, scope: Scope) -> None:
    """display(X) shows a value with its name, as a statement without a semicolon does."""
    if name := scope.session.argument_name(0):
        scope.session.display(name, X)
    else:
        disp(X, scope=scope)


@builtin()
def sprintf(template: Value, *values: Value) -> Result:
    """sprintf(format, A, ...) writes values into a text, repeating the format while any remain."""
    text = formatting.sprintf(as_text(template), values)
    return String(text) if type(template) is String else text
