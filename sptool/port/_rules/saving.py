"""Figures into files."""

from .._python import forms
from .._python.code import called, fill, number, statements
from .._python.kinds import Sort
from .files import with_suffix
from .table import Call, Outcome, handler


@handler("saveas exportgraphics print savefig")
def _saving(call: Call) -> Outcome:
    arguments = list(call.arguments)
    owner = arguments.pop(0) if arguments and arguments[0].kind.sort is not Sort.TEXT else None
    options = [str(x.constant) for x in arguments if str(x.constant).startswith("-")]
    names = [x for x in arguments if not str(x.constant).startswith("-")]
    if not names:
        return None
    kinds = [x[2:] for x in options if x.startswith("-d")]
    kinds += [str(x.constant) for x in names[1:2] if call.name == "saveas" and x.constant]
    kind = {"epsc": "eps", "epsc2": "eps", "jpeg": "jpg"}.get(kinds[0], kinds[0]) if kinds else ""
    name = with_suffix(names[0], f".{kind or 'png'}")
    last = name.parts[-1] if name.parts else ""
    if call.name == "savefig" or kind == "fig" or (isinstance(last, str) and last.endswith(".fig")):
        call.place.remark("Left out: only MATLAB writes .fig files.")
        return statements()
    dots = [int(x[2:]) for x in options if x[:2] == "-r" and x[2:].isdecimal()]
    keywords = {"dpi": number(dots[0])} if any(dots) else {}
    if owner is None or owner.text in ("plt.gcf()", "plt.gca()"):
        function = "plt.savefig"
    elif owner.kind.is_numeric:
        function = fill("plt.figure({0}).savefig", forms.count(owner)).text
    else:
        function = fill(
            "{0}.savefig" if owner.kind.label == "figure" else "{0}.figure.savefig", owner
        ).text
    return statements(called(function, name, **keywords))
