"""Arrays and mathematics."""

from . import arrays, elementary, integers, numerics, randomness, reductions  # noqa: F401 (each registers its functions)
