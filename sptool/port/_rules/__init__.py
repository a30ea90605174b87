"""How each function of base MATLAB is written in Python. Every module here is one topic's rules.

The toolbox's functions need none: they are called as they are. A call takes the first of its
function's rules that fits, and is marked as untranslated if none does.

    rule("cumsum", "vector", "np.cumsum({0})", "first like")
    rule("max", "vector+real", ["{0}.max()", "{0}.argmax() + 1"], "first, int")    # two outputs
    rule("sin cos", "number", "np.{name}({0})", "inexact like")
    rule("drawnow", "", "plt.draw()")                                   # no value; "" for no line
    no_rule("eval", "the text is known only when the script runs")

The form has a word for each argument, or several joined by +. A word tests the argument and
converts it: `count` makes a Python int, `vector` a 1-D array, `matrix` a 2-D one; `table.WORDS` has
them all. Besides those, 'all' is that constant text, 2 that number, and <tf> an object of that
class.

The template is formatted Python. Parentheses are added where an argument needs them, and an
argument that is used twice is evaluated once. Imports follow from its names: those in
`_translate.naming.MODULES` (np, plt, math, scipy ...), of `sptool.base` and of `sptool`.

The last part says how Python holds the result. The sort is bool, int, float, complex, text, texts,
list, struct, <class>, or unknown for what the run saw; or `first` (as the first argument), `same`
(the widest of all arguments) or `inexact` (the same, but at least float). The shape is scalar if
left out, row, column, matrix, `like` (the first argument) or `each` (all arguments broadcast). Say
int only for what is always one.

What a template cannot say is a function under `@handler("names")`. It takes a `Call`, builds its
result with `_python.code`, `.forms` and `.texts`, and returns None for a form that it does not
take.

Operators and fields of objects are rules too, under the names "+", "*", "^", "unary-", "'" and
".field"; so are their methods, with the object as the first argument. A function of a package
has its whole name, as in "dfilt.df2".
"""

import importlib
import pkgutil

from .table import REASONS, RULES, SEVERAL, Call, Effect, applied, refusal

__all__ = ["REASONS", "RULES", "SEVERAL", "Call", "Effect", "applied", "refusal"]

for _module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_module.name}")
