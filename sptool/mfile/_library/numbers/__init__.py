"""Arrays and mathematics."""

from . import arrays, elementary, numerics, randomness, reductions  # noqa: F401 (each registers its functions)
