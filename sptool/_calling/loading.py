"""When SciPy's compiled loops pay for the time that `scipy.signal` takes to load.

That is about a second, in which plain Python filters a million samples. So the slow route is taken
until it has cost the process half of that, and a run never takes much longer than it had to.
"""

import sys

_ALLOWANCE = 0.5  # seconds
_spent = 0.0


def worth_loading_scipy(seconds: float) -> bool:
    """Whether to hand SciPy a job that would otherwise take about this long."""
    global _spent
    _spent += seconds
    return _spent > _ALLOWANCE or "scipy.signal" in sys.modules
