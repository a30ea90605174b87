"""The resolver: what each name of a script or function stands for."""

import re
from collections.abc import Collection, Iterable
from enum import Enum, auto

# These read or change variables that the text does not name, or change what names mean.
REACHING = frozenset(
    "eval evalc evalin assignin run input load save clear clearvars who whos exist "
    "addpath cd".split()
)
ASSUMPTIONS = ("real", "positive", "integer", "rational", "clear")


def declared_by_syms(words: Iterable[str]) -> list[str]:
    """The variables that `syms x y(t) real` makes."""
    return re.findall(r"[A-Za-z]\w*", " ".join(x for x in words if x not in ASSUMPTIONS), re.ASCII)


class Meaning(Enum):
    VARIABLE = auto()
    LOCAL_FUNCTION = auto()
    FILE = auto()
    LIBRARY = auto()
    UNKNOWN = auto()  # until the run: load, eval or another script may make it a variable


class Names:
    """Those of one script or function. The parser adds them as it reads, and the lexer asks."""

    def __init__(self, functions: set[str], variables: Collection[str] = ()) -> None:
        self.functions = functions  # of the file, and shared by all of its Names
        self.variables = set(variables)  # parameters, and all that is assigned or declared

    def meaning(self, name: str) -> Meaning:
        """As far as the text tells; `Session.meaning` also knows the files and the library."""
        if name in self.variables:
            return Meaning.VARIABLE
        return Meaning.LOCAL_FUNCTION if name in self.functions else Meaning.UNKNOWN
