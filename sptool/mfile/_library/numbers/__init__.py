"""Arrays and mathematics."""

from . import (  # noqa: F401 (each registers its functions)
    arrays,
    bits,
    creation,
    differences,
    elementary,
    fitting,
    integers,
    linear_algebra,
    operator_names,
    ordering,
    randomness,
    reductions,
    sets,
    special,
    transforms,
)
