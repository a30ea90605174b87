"""The %%mfile cell magic."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from .._plots.canvas import open_figures
from .._plots.scaling import arrange
from ._library.graphics.state import Figures, Keeping
from ._python import new_session, to_python, to_value
from ._runtime.faults import Exit
from ._runtime.observer import Talkative
from ._syntax.source import ScriptError, Source


def register(ipython: Any) -> None:
    from IPython.core.error import UsageError
    from IPython.display import display

    observer = Talkative()
    session = new_session(observer=observer)
    figures = session.kept(Figures)
    figures.keeping = Keeping.UNSEEN

    def mfile(line: str, cell: str) -> None:
        """Run MATLAB code. All such cells share their variables and functions.

        `%%mfile -i x,fs -o y` takes x and fs from Python first, and gives y to Python afterwards.
        """
        words = line.split()
        if len(words) % 2 or set(words[::2]) - {"-i", "-o"}:
            raise UsageError(f"%%mfile takes -i NAMES and -o NAMES; got {line!r}.")

        def copy(flag: str, source: Any, target: Any, convert: Any) -> None:
            for names in (names for each, names in zip(words[::2], words[1::2]) if each == flag):
                for name in names.split(","):
                    if name not in source:
                        raise UsageError(f"%%mfile {flag}: there is no variable '{name}'.")
                    target[name] = convert(source[name])

        try:
            copy("-i", ipython.user_ns, session.variables, to_value)
            observer.said.clear()
            session.folder = Path.cwd()
            with suppress(Exit):
                session.execute(Source.of(cell, "<cell>"), keep_functions=True)
        except ScriptError as error:
            raise UsageError(str(error)) from None  # which IPython shows without a traceback
        finally:
            for _, figure in figures.lost():
                display(figure)  # type: ignore[no-untyped-call]
            for figure in open_figures():
                arrange(figure)
        copy("-o", session.variables, ipython.user_ns, to_python)

    ipython.register_magic_function(mfile, "cell")
