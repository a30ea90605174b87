"""Cross-check a call against real Octave. `sptool check` does the same for a whole script."""

from typing import Any

from .._calling.arguments import integer as _integer
from .._calling.arguments import positive as _positive
from .._calling.errors import run_as as _run_as
from .._compare import TOLERANCE as _TOLERANCE
from ._calls import Comparison
from ._process import OctaveUnavailable
from ._single import check_call as _check_call

__all__ = ["Comparison", "OctaveUnavailable", "check"]


def check(
    function: str,
    *args: Any,
    nargout: int = 1,
    plain: bool = False,
    tolerance: float = _TOLERANCE,
    timeout: float = 60,
) -> Comparison:
    """Call a toolbox function in sptool and in Octave, and compare the results.

        check("butter", 4, 0.2, nargout=2)

    The result has both sides (`sptool`, `octave`), the `verdict`, its `reason`, the largest
    relative `difference`, and `ok`. With `plain`, Octave's functions are called as they are,
    without the adapters that give them MATLAB's conventions. `timeout` is in seconds.
    """

    def checked() -> tuple[int, float, float]:
        count = _integer("nargout", nargout, 1, 9)
        return count, _positive("tolerance", tolerance), min(_positive("timeout", timeout), 1e6)

    return _check_call(function, args, *_run_as("check", checked, (), {}), plain=plain)
