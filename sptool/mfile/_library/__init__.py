"""The functions that a script can call: the toolbox's, and those of base MATLAB."""

from collections.abc import Iterator, Mapping

from ..._calling.declaration import DECLARATIONS
from .._runtime.scope import Call
from .registry import BUILTINS
from .toolbox import for_scripts


class Library(Mapping[str, Call]):
    def __getitem__(self, name: str) -> Call:
        return for_scripts(DECLARATIONS[name]) if name in DECLARATIONS else BUILTINS[name].call

    def __contains__(self, name: object) -> bool:
        return name in DECLARATIONS or name in BUILTINS

    def __iter__(self) -> Iterator[str]:
        return iter([*BUILTINS, *DECLARATIONS])

    def __len__(self) -> int:
        return len(BUILTINS) + len(DECLARATIONS)
