"""What the toolbox needs to know of a filter object, in order to accept one."""

from collections.abc import Callable, Mapping
from typing import Any, ClassVar


class FilterObject:
    """The reader of filter arguments takes `_stages`, so an analysis function accepts any of these.

    A function whose arguments differ for an object, like filter(d, x), has a second body in
    `_overloads`, which its declaration calls instead.
    """

    _overloads: ClassVar[Mapping[str, Callable[..., Any]]] = {}
    _stages: tuple[Any, ...]  # (b, a) of each factor, in the order in which they run
    _rate: float | None  # in hertz; None if the frequencies are normalised

    def _properties(self) -> dict[str, Any]:
        """All that can be read, as copies."""
        raise NotImplementedError


def drawn_rate(first: object, nargout: int) -> float | None:
    """The sample rate that a figure takes from its filter. Outputs never do."""
    return first._rate if isinstance(first, FilterObject) and not nargout else None
