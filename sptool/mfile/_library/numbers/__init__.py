"""Arrays and mathematics."""

from . import (  # noqa: F401 (each registers its functions)
    arranging,
    arrays,
    bits,
    creation,
    differences,
    elementary,
    fitting,
    geometry,
    higher,
    integers,
    linear_algebra,
    operator_names,
    ordering,
    planes,
    randomness,
    reductions,
    sets,
    special,
    transforms,
)
